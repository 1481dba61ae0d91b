#include "rails/slant.h"

static int find_span (const BtSlant *self, double t, double *x)
{
    const double place = (self->bay->ring ? t - floor (t) : t) * self->spans;
    const int span = (int)CLAMP (place, 0, self->spans - 1);

    *x = place - span;
    return span;
}

static void weigh (double x, double shares[4])
{
    const double y = 1 - x;

    shares[0] = y * y * y / 6;
    shares[1] = (4 + x * x * (3 * x - 6)) / 6;
    shares[2] = (4 + y * y * (3 * y - 6)) / 6;
    shares[3] = x * x * x / 6;
}

int bt_slant_shares (const BtSlant *slant, double t, double shares[4])
{
    double x;
    const int span = find_span (slant, t, &x);

    weigh (x, shares);
    return span;
}

static void evaluate (const BtSlant *self, double t, double d[3])
{
    double x, shares[4];
    const double *v = self->values + find_span (self, t, &x);
    const double bends[] = { v[0] - 2 * v[1] + v[2], v[1] - 2 * v[2] + v[3] };

    weigh (x, shares);
    d[0] = shares[0] * v[0] + shares[1] * v[1] + shares[2] * v[2] + shares[3] * v[3];
    d[1] = self->spans * ((v[2] - v[0]) / 2 + x * (bends[0] + x * (bends[1] - bends[0]) / 2));
    d[2] = self->spans * self->spans * (bends[0] + x * (bends[1] - bends[0]));
}

BtSlantJet bt_slant_at (const BtSlant *slant, double t)
{
    BtSlantJet jet;
    double d[3];

    evaluate (slant, t, d);
    for (int side = 0; side < 2; side++) {
        const double length = bt_bay_length (slant->bay, side), sign = 2 * side - 1;
        jet.rung.at[side] = slant->bay->start.at[side] + length * (t + sign * d[0]);
        jet.speed.at[side] = length * (1 + sign * d[1]);
        jet.acceleration.at[side] = length * sign * d[2];
    }
    return jet;
}

/* Where the ruling is first on both rails, seen from the start (0) or from the end (1). In a ring,
 * where it is at the start of the first rail. */
static double find_entry (const BtSlant *self, int end)
{
    double outside = self->bay->ring ? -2 : 0, inside = self->bay->ring ? 2 : 0.5, d[3];

    for (int i = 0; i < 52; i++) {
        const double middle = (outside + inside) / 2;
        evaluate (self, end ? 1 - middle : middle, d);
        *(middle < (self->bay->ring ? d[0] : fabs (d[0])) ? &outside : &inside) = middle;
    }
    return end ? 1 - inside : inside;
}

void bt_slant_settle (BtSlant *slant, const bool loose[2])
{
    double first[3], last[3];

    if (slant->bay->ring) {
        for (int i = 0; i < 3; i++)
            slant->values[slant->spans + i] = slant->values[i];
        slant->start = find_entry (slant, 0);
        slant->end = slant->start + 1;
        return;
    }
    evaluate (slant, 0, first);
    evaluate (slant, 1, last);
    for (int i = 0; i < slant->spans + 3; i++) {
        const double t = (i - 1.0) / slant->spans;
        slant->values[i] -= (loose[0] ? 0 : (1 - t) * first[0]) + (loose[1] ? 0 : t * last[0]);
    }
    slant->start = loose[0] ? find_entry (slant, 0) : 0;
    slant->end = loose[1] ? find_entry (slant, 1) : 1;
}

void bt_slant_measure (const BtSlant *slant, BtSlantSample *sample)
{
    const BtRung rung = bt_slant_at (slant, sample->t).rung;
    const BtRailPoint a = bt_bay_point (slant->bay, 0, rung.at[0]),
                      b = bt_bay_point (slant->bay, 1, rung.at[1]);
    const double back = -bt_bay_length (slant->bay, 0), ahead = bt_bay_length (slant->bay, 1);
    const BtVec3 chord = bt_vec3_sub (b.point, a.point), e = bt_vec3_unit (chord);

    *sample = (BtSlantSample){ .t = sample->t,
                               .weight = sample->weight,
                               .length = bt_vec3_length (chord) };
    if (sample->length <= 1e-8 * (ahead - back))
        return;

    const BtVec3 da = bt_vec3_scale (a.curvature, back), db = bt_vec3_scale (b.curvature, ahead);
    const BtVec3 de = bt_vec3_scale (
        bt_vec3_reject (bt_vec3_step (bt_vec3_scale (b.tangent, ahead), -back, a.tangent), e),
        1 / sample->length);
    const double cosines[] = { bt_vec3_dot (a.tangent, e), bt_vec3_dot (b.tangent, e) };
    const double rates[] = { bt_vec3_dot (da, e) + bt_vec3_dot (a.tangent, de),
                             bt_vec3_dot (db, e) + bt_vec3_dot (b.tangent, de) };
    const BtVec3 cross = bt_vec3_cross (a.tangent, b.tangent);
    const double y = bt_vec3_dot (cross, e),
                 x = bt_vec3_dot (a.tangent, b.tangent) - cosines[0] * cosines[1];
    const double dy =
        bt_vec3_dot (cross, de) +
        bt_vec3_dot (bt_vec3_add (bt_vec3_cross (da, b.tangent), bt_vec3_cross (a.tangent, db)), e);
    const double dx = bt_vec3_dot (da, b.tangent) + bt_vec3_dot (a.tangent, db) -
                      rates[0] * cosines[1] - cosines[0] * rates[1];

    sample->twist = atan2 (y, x);
    sample->twist_rate = (x * dy - y * dx) / (x * x + y * y + 1e-12);
    for (int side = 0; side < 2; side++) {
        /* The cotangent, but finite where a ruling touches the rail. */
        const double square = 1.02 - cosines[side] * cosines[side];
        sample->skews[side] = cosines[side] / sqrt (square);
        sample->skew_rates[side] = 1.02 * rates[side] / (square * sqrt (square));
    }
}
