#include "core/band.h"
#include "rails/ladder.h"
#include "rails/slant.h"

/* Gauss-Newton on  twist² + price × untidiness,  both as means over the bay. The price follows the
 * twist that is left, so it vanishes where a true developable exists. Elsewhere a little twist is
 * given up for rulings that are evenly spread and square to the rails. */

#define SAMPLES_PER_SPAN 2
#define MAX_SAMPLES (SAMPLES_PER_SPAN * BT_SLANT_SPANS + 1)
#define MAX_ROUNDS 40
#define DRAFT_ROUNDS 8
#define SLIGHT_TWIST 1e-4 /* radians */
#define TIDINESS 0.3
#define SKEW_WEIGHT 0.3
#define SPREAD_REACH 0.06 /* of the bay: the spread should change no faster */
#define ROUGH_START 0.6   /* radians: with more twist, even rulings are no good first guess */

typedef struct {
    BtSlant slant;
    bool loose[2];
    bool draft;
    double slight; /* radians: less twist is not worth untidy rulings */
    int count;
    BtSlantSample samples[MAX_SAMPLES];
} State;

/* The normal equations. Row i holds the entries from the diagonal onwards. */
typedef struct {
    double rows[BT_SLANT_SPANS + 3][4];
    double descent[BT_SLANT_SPANS + 3];
} System;

/* Rulings that dwindle towards a tip count for less. */
static void weigh_samples (State *self)
{
    double width = DBL_MIN;

    for (int i = 0; i < self->count; i++)
        width = fmax (width, self->samples[i].length);
    for (int i = 0; i < self->count; i++) {
        const double share = self->samples[i].length / width;
        self->samples[i].weight = share * share / (share * share + 0.01) / self->count;
    }
}

static void place_samples (State *self)
{
    const BtSlant *slant = &self->slant;
    const int steps = SAMPLES_PER_SPAN * slant->spans;

    self->count = slant->bay->ring ? steps : steps + 1;
    for (int i = 0; i < self->count; i++) {
        const double share = (double)i / steps;
        self->samples[i].t =
            slant->bay->ring ? share : slant->start + share * (slant->end - slant->start);
        bt_slant_measure (slant, &self->samples[i]);
    }
}

static double mean_square_twist (const State *self)
{
    double sum = 0;
    for (const BtSlantSample *sample = self->samples; sample < self->samples + self->count;
         sample++)
        sum += sample->weight * sample->twist * sample->twist;
    return sum;
}

/* For a sum of squared residuals whose derivatives are all multiples of `shares`. */
static void add_term (System *system, int first, const double *shares, int count, double stiffness,
                      double gradient)
{
    for (int i = 0; system != NULL && i < count; i++) {
        system->descent[first + i] -= gradient * shares[i];
        for (int k = i; k < count; k++)
            system->rows[first + i][k - i] += stiffness * shares[i] * shares[k];
    }
}

/* The spread is half the logarithm of the ratio of the speeds on the two rails. It grows without
 * bound as the rulings pinch. */
static double add_spread (const BtSlant *slant, double price, System *system)
{
    const int spans = slant->spans, count = spans + (slant->bay->ring ? 0 : 2);
    const double level = price / spans, change = price * spans * SPREAD_REACH * SPREAD_REACH;
    double spreads[BT_SLANT_SPANS + 2] = { 0 }, rates[BT_SLANT_SPANS + 2] = { 0 }, sum = 0;

    for (int i = 0; i < spans + 2; i++) {
        const double slope = spans * (slant->values[i + 1] - slant->values[i]);
        if (!(fabs (slope) < 0.999))
            return INFINITY;
        spreads[i] = atanh (slope);
        rates[i] = spans / (1 - slope * slope);
    }
    for (int i = 0; i < count; i++) {
        sum += level * spreads[i] * spreads[i];
        add_term (system, i, (const double[]){ -rates[i], rates[i] }, 2, level, level * spreads[i]);
        if (i > spans)
            break;
        const double step = spreads[i + 1] - spreads[i];
        sum += change * step * step;
        add_term (system, i, (const double[]){ rates[i], -rates[i] - rates[i + 1], rates[i + 1] },
                  3, change, change * step);
    }
    return sum;
}

/* The sum to be made least. Its normal equations are added to `system` unless that is NULL. */
static double judge (const State *self, double price, System *system)
{
    double sum = add_spread (&self->slant, price, system);

    for (const BtSlantSample *s = self->samples; s < self->samples + self->count; s++) {
        double shares[4], stiffness = s->twist_rate * s->twist_rate,
                          gradient = s->twist * s->twist_rate;
        const int first = bt_slant_shares (&self->slant, s->t, shares);
        sum += s->weight * s->twist * s->twist;
        for (int side = 0; side < 2; side++) {
            sum += s->weight * price * SKEW_WEIGHT * s->skews[side] * s->skews[side];
            stiffness += price * SKEW_WEIGHT * s->skew_rates[side] * s->skew_rates[side];
            gradient += price * SKEW_WEIGHT * s->skews[side] * s->skew_rates[side];
        }
        add_term (system, first, shares, 4, s->weight * stiffness, s->weight * gradient);
    }
    return sum;
}

/* The change of each value comes back in `x`. */
static bool find_step (const State *self, System *system, BtVec3 *steps)
{
    const BtSlant *slant = &self->slant;
    const int all = slant->spans + 3, size = slant->bay->ring ? slant->spans : all;
    g_autoptr (BtBand) band = bt_band_new ((size_t)size, 3, slant->bay->ring);

    for (int end = 0; end < 2 && !slant->bay->ring; end++) {
        const int first = end * slant->spans;
        if (!self->loose[end])
            add_term (system, first, (const double[]){ 1, 4, 1 }, 3,
                      1e6 * system->rows[first + 1][0], 0);
    }
    for (int i = 0; i < all; i++) {
        const size_t row = (size_t)(i % size);
        steps[row].x += system->descent[i];
        bt_band_add (band, row, row, (1 + 1e-12) * system->rows[i][0]);
        for (int k = 1; k < 4 && i + k < all; k++) {
            bt_band_add (band, row, (size_t)((i + k) % size), system->rows[i][k]);
            bt_band_add (band, (size_t)((i + k) % size), row, system->rows[i][k]);
        }
    }
    return bt_band_solve (band, steps);
}

/* Whether the rulings still meet both rails over a good part of them. */
static bool overlaps (const BtSlant *slant)
{
    return fabs (slant->values[slant->spans / 2 + 1]) < (slant->bay->ring ? 1 : 0.4);
}

/* False once there is no more to gain. */
static bool improve (State *self)
{
    System system = { 0 };
    BtVec3 steps[BT_SLANT_SPANS + 3] = { 0 };

    weigh_samples (self);
    const double price = TIDINESS * (mean_square_twist (self) + self->slight * self->slight);
    const double before = judge (self, price, &system);
    if (!find_step (self, &system, steps))
        return false;

    double longest = 0;
    for (int i = 0; i < self->slant.spans + 3; i++)
        longest = fmax (longest, fabs (steps[i].x));
    for (int halvings = 0; halvings < (self->draft ? 5 : 10) && ldexp (longest, -halvings) > 1e-14;
         halvings++) {
        State trial = *self;
        for (int i = 0; i < self->slant.spans + 3; i++)
            trial.slant.values[i] += ldexp (steps[i].x, -halvings);
        bt_slant_settle (&trial.slant, self->loose);
        if (!overlaps (&trial.slant) || isinf (add_spread (&trial.slant, price, NULL)))
            continue;
        for (int i = 0; i < trial.count; i++)
            bt_slant_measure (&trial.slant, &trial.samples[i]);
        const double after = judge (&trial, price, NULL);
        if (!(after <= before))
            continue;

        *self = trial;
        const double moved = fabs (self->samples[0].t - self->slant.start) +
                             fabs (self->samples[self->count - 1].t - self->slant.end);
        const bool shifts = !self->slant.bay->ring && moved * self->count > 0.03;
        if (shifts)
            place_samples (self);
        return shifts || after < (1 - 1e-4) * before;
    }
    return false;
}

/* Follows the ladder, but not where it slides along a loose end. */
static void start_from_ladder (State *self)
{
    BtSlant *slant = &self->slant;
    const BtBay *bay = slant->bay;
    g_autoptr (BtLadder) ladder = bt_ladder_for_bay (bay);
    const BtLadderStep *steps = (const BtLadderStep *)ladder->steps->data;
    const size_t top = ladder->stops[0]->len - 1;
    size_t step = 0, last = ladder->steps->len - 1;
    double *values = slant->values;

    while (self->loose[0] && MIN (steps[step + 1].stops[0], steps[step + 1].stops[1]) == 0)
        step++;
    while (self->loose[1] && last > step &&
           MAX (steps[last - 1].stops[0], steps[last - 1].stops[1]) == top)
        last--;
    for (int i = 0; i <= slant->spans; i++) {
        while (step < last && (steps[step].stops[0] + steps[step].stops[1]) * (size_t)slant->spans <
                                  2 * top * (size_t)i)
            step++;
        const double wanted =
            ((double)steps[step].stops[1] - (double)steps[step].stops[0]) / (2 * (double)top);
        values[i + 1] = CLAMP (wanted, -0.35, 0.35);
    }
    for (int pass = 0; pass < 6; pass++)
        for (int i = 2; i <= slant->spans; i++)
            values[i] = (values[i - 1] + 2 * values[i] + values[i + 1]) / 4;
    values[0] = bay->ring ? values[slant->spans] : 2 * values[1] - values[2];
    values[slant->spans + 2] = 2 * values[slant->spans + 1] - values[slant->spans];
    while (isinf (add_spread (slant, 0, NULL)))
        for (int i = 0; i < slant->spans + 3; i++)
            values[i] *= 0.8;
}

static bool starts_well (const State *self)
{
    for (int i = 0; i < self->count; i++)
        if (fabs (self->samples[i].twist) > ROUGH_START)
            return false;
    return true;
}

static void descend (State *self)
{
    bt_slant_settle (&self->slant, self->loose);
    place_samples (self);
    for (int round = 0; round < (self->draft ? DRAFT_ROUNDS : MAX_ROUNDS) && improve (self);
         round++)
        continue;
}

/* The same slant on twice as many spans. */
static void halve_spans (BtSlant *slant)
{
    const BtSlant coarse = *slant;

    slant->spans *= 2;
    for (int i = 0; i < slant->spans + 3; i++) {
        const double *v = coarse.values + i / 2;
        slant->values[i] = i % 2 ? (v[0] + 6 * v[1] + v[2]) / 8 : (v[0] + v[1]) / 2;
    }
}

BtSlant bt_slant_solve (const BtBay *bay, double slack, bool draft)
{
    const double longer = fmax (bt_bay_length (bay, 0), bt_bay_length (bay, 1));
    const double share = longer / fmax (bay->rails[0]->length, bay->rails[1]->length);
    State state = { .slant = { .bay = bay,
                               .spans = share > 0.3 ? BT_SLANT_SPANS / 4 : BT_SLANT_SPANS / 8,
                               .end = 1 },
                    .draft = draft,
                    .slight = SLIGHT_TWIST };

    /* Rails that meet have their last ruling there. */
    for (int end = 0; end < 2; end++) {
        const BtRung *corners = end ? &bay->end : &bay->start;
        state.loose[end] = bay->loose[end] &&
                           bt_vec3_distance (bt_bay_point (bay, 0, corners->at[0]).point,
                                             bt_bay_point (bay, 1, corners->at[1]).point) > slack;
    }
    place_samples (&state);
    if (!starts_well (&state)) {
        halve_spans (&state.slant);
        start_from_ladder (&state);
    }
    descend (&state);
    while (!draft && state.slant.spans <= (share > 0.3 ? BT_SLANT_SPANS / 2 : BT_SLANT_SPANS / 4)) {
        halve_spans (&state.slant);
        descend (&state);
    }

    /* What little is left of the twist of a true cone is the price of tidiness. */
    if (!draft && sqrt (mean_square_twist (&state)) < SLIGHT_TWIST / 100) {
        state.slight = SLIGHT_TWIST * SLIGHT_TWIST;
        descend (&state);
    }

    state.loose[0] = state.loose[0] && 2 * state.slant.start * longer > slack;
    state.loose[1] = state.loose[1] && 2 * (1 - state.slant.end) * longer > slack;
    bt_slant_settle (&state.slant, state.loose);
    return state.slant;
}
