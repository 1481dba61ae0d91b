#include "cone/cone-strip.h"

#include "core/legendre.h"
#include "curve/refine.h"

#include <string.h>

#define MOST_POINTS (BT_STRIP_ORDER + 2)
/* Below this angle t is proportional to s, to rounding. */
#define STRAIGHT 1e-8

const double bt_strip_nodes[BT_STRIP_ORDER] = {
    0, 0.0954915028125263, 0.3454915028125263, 0.6545084971874737, 0.9045084971874737, 1,
};

/* Newton's form, multiplied out in the Bernstein basis. */
void bt_strip_interpolate (BtConeStrip *strip, int side, const double values[BT_STRIP_ORDER])
{
    double differences[BT_STRIP_ORDER], *v = strip->v[side];

    memcpy (differences, values, sizeof differences);
    for (int order = 1; order < BT_STRIP_ORDER; order++)
        for (int i = BT_STRIP_DEGREE; i >= order; i--)
            differences[i] = (differences[i] - differences[i - 1]) /
                             (bt_strip_nodes[i] - bt_strip_nodes[i - order]);
    v[0] = differences[BT_STRIP_DEGREE];
    for (int degree = 1; degree < BT_STRIP_ORDER; degree++) {
        const double node = bt_strip_nodes[BT_STRIP_DEGREE - degree];
        for (int i = degree; i >= 0; i--)
            v[i] = differences[BT_STRIP_DEGREE - degree] +
                   ((i > 0 ? i * (1 - node) * v[i - 1] : 0) -
                    (i < degree ? (degree - i) * node * v[i] : 0)) /
                       degree;
    }
    v[BT_STRIP_DEGREE] = values[BT_STRIP_DEGREE];
}

static double angle_of (const BtConeStrip *strip, const BtCone *cone)
{
    return bt_cone_rate (cone) * (strip->end - strip->start);
}

double bt_strip_s (const BtConeStrip *strip, const BtCone *cone, double t)
{
    const double angle = angle_of (strip, cone),
                 share =
                     angle < STRAIGHT ? t : 0.5 + 2 * atan ((2 * t - 1) * tan (angle / 4)) / angle;
    return strip->start + share * (strip->end - strip->start);
}

double bt_strip_t (const BtConeStrip *strip, const BtCone *cone, double s)
{
    const double angle = angle_of (strip, cone),
                 share = (s - strip->start) / (strip->end - strip->start);
    return angle < STRAIGHT ? share : 0.5 + tan ((share - 0.5) * angle / 2) / tan (angle / 4) / 2;
}

double bt_strip_v (const BtConeStrip *strip, int side, double t)
{
    double v[BT_STRIP_ORDER];

    memcpy (v, strip->v[side], sizeof v);
    for (int degree = BT_STRIP_DEGREE; degree > 0; degree--)
        for (int i = 0; i < degree; i++)
            v[i] += t * (v[i + 1] - v[i]);
    return v[0];
}

double bt_strip_area (const BtConeStrip *strip, const BtCone *cone)
{
    const double angle = angle_of (strip, cone), quarter = tan (angle / 4);
    double sum = 0;

    for (int i = 0; i < BT_GAUSS_POINTS; i++) {
        const double t = (1 + bt_gauss_nodes[i]) / 2, half = bt_gauss_nodes[i] * quarter,
                     speed = angle < STRAIGHT ? 1 : 4 * quarter / (angle * (1 + half * half)),
                     high = bt_strip_v (strip, 0, t), low = bt_strip_v (strip, 1, t);
        sum += bt_gauss_weights[i] * speed * (high - low) * (1 + cone->fan * (high + low) / 2);
    }
    return sum * (strip->end - strip->start) / 2;
}

static int least_degree (const BtConeStrip *strips, size_t count, double noise)
{
    int degree = 0;

    for (size_t k = 0; k < 2 * count; k++) {
        const double *v = strips[k / 2].v[k % 2], rise = v[BT_STRIP_DEGREE] - v[0];
        for (int i = 1; i < BT_STRIP_DEGREE; i++)
            if (fabs (v[0] + rise * i / BT_STRIP_DEGREE - v[i]) > noise)
                return BT_STRIP_DEGREE;
        if (fabs (rise) > noise)
            degree = 1;
    }
    return degree;
}

static double binomial (int n, int k)
{
    double product = 1;

    for (int i = 1; i <= k; i++)
        product = product * (n - k + i) / i;
    return product;
}

/* With c (t) the chord of the circle v = 0, a point is origin + v ruling + (1 + fan v) c. */
static BtCurve *strip_curve (const BtConeStrip *strip, const BtCone *cone, int side, int degree)
{
    BtCone local = bt_cone_from (cone, strip->start, 0);
    const BtVec3 origin = local.origin;
    const double half = angle_of (strip, cone) / 2, width = strip->end - strip->start;

    local.origin = bt_vec3 (0, 0, 0);
    const BtVec3 chords[] = {
        local.origin,
        bt_vec3_scale (local.across, width / 2 * (half < STRAIGHT ? 1 : tan (half) / half)),
        bt_cone_point (&local, width, 0),
    };
    const double circle[] = { 1, 2 * cos (half), 1 };
    BtVec3 points[MOST_POINTS] = { 0 };
    double weights[MOST_POINTS] = { 0 }, knots[2 * MOST_POINTS];

    for (int j = 0; j <= degree; j++) {
        const double v = strip->v[side][degree == 1 ? j * BT_STRIP_DEGREE : j];
        for (int i = 0; i < 3; i++) {
            const double weight = circle[i] * binomial (degree, j) / binomial (degree + 2, i + j);
            weights[i + j] += weight;
            points[i + j] = bt_vec3_step (
                points[i + j], weight,
                bt_vec3_step (bt_vec3_scale (local.ruling, v), 1 + local.fan * v, chords[i]));
        }
    }
    for (int k = 0; k < degree + 3; k++) {
        points[k] = bt_vec3_step (origin, 1 / weights[k], points[k]);
        knots[k] = strip->start;
        knots[k + degree + 3] = strip->end;
    }
    return bt_curve_new_unchecked (&(BtBasis){ degree + 2, (size_t)degree + 3, knots }, points,
                                   weights);
}

BtCurve *bt_strips_curve (const BtConeStrip *strips, size_t count, const BtCone *cone, int side,
                          double noise)
{
    const int degree = least_degree (strips, count, noise);
    if (count == 1)
        return strip_curve (strips, cone, side, degree);

    g_autoptr (GPtrArray) pieces = g_ptr_array_new_with_free_func ((GDestroyNotify)bt_curve_unref);
    g_autofree double *breaks = g_new (double, count + 1);

    for (size_t i = 0; i < count; i++) {
        g_ptr_array_add (pieces, strip_curve (&strips[i], cone, side, degree));
        breaks[i] = strips[i].start;
        breaks[i + 1] = strips[i].end;
    }
    return bt_curve_chain ((BtCurve *const *)pieces->pdata, count, breaks);
}

BtSurface *bt_surface_between (const BtCurve *first, const BtCurve *second)
{
    static const double knots[] = { 0, 0, 1, 1 };
    const size_t count = 2 * first->basis.count;
    g_autofree BtVec3 *points = g_new (BtVec3, count);
    g_autofree double *weights = g_new (double, count);

    for (size_t i = 0; i < count; i++) {
        const BtCurve *curve = i % 2 == 0 ? first : second;
        points[i] = curve->points[i / 2];
        weights[i] = curve->weights[i / 2];
    }
    return bt_surface_new_unchecked ((BtBasis[]){ first->basis, { 1, 2, knots } }, points, weights);
}

GPtrArray *bt_strips_surfaces (const GArray *strips, const GArray *cones, double noise)
{
    GPtrArray *surfaces = g_ptr_array_new_with_free_func ((GDestroyNotify)bt_surface_unref);

    for (size_t i = 0, count = 0; i < strips->len; i += count) {
        const BtConeStrip *first = bt_strips_at (strips, i);
        const BtCone *cone = bt_cones_at (cones, first->segment);
        for (count = 1; i + count < strips->len && first[count].segment == first->segment;)
            count++;
        g_autoptr (BtCurve) high = bt_strips_curve (first, count, cone, 0, noise);
        g_autoptr (BtCurve) low = bt_strips_curve (first, count, cone, 1, noise);
        g_ptr_array_add (surfaces, bt_surface_between (high, low));
    }
    return surfaces;
}
