#include "cone/cone-relax.h"

#include "cone/cone-step.h"

#include <string.h>

enum {
    DEFAULT_ITERATIONS = 100,
    HIGHEST_POWER = 128
};

typedef struct {
    const BtConeSamples *samples;
    const BtConeRelaxing *relaxing;
    BtConeMerit merit;
    BtConeTrial *trial;
    double damping;
    double unseen; /* the most that unseen_turn may reach */
} Descent;

static double cutoff_of (const BtConeRelaxing *relaxing)
{
    return relaxing->loss == BT_CONE_LOSS_ROBUST ? relaxing->cutoff : INFINITY;
}

static double extent_of (const BtConeTrial *trial, const BtConeSamples *samples, double cutoff)
{
    double extent = 0;

    for (size_t i = 0; i < samples->count; i++)
        if (fabs (trial->feet[i].height) <= cutoff)
            extent = MAX (extent, bt_vec3_distance (samples->points[i],
                                                    samples->points[trial->misfit.worst]));
    return extent;
}

static BtConeTrial *step_from (const Descent *descent, const BtConeTrial *from)
{
    GArray *cones = bt_cone_step (&descent->merit, from, descent->samples, descent->damping);
    if (cones == NULL)
        return NULL;

    BtConeTrial *trial =
        bt_cone_trial_new (cones, descent->samples, from->segments, descent->merit.cutoff);
    if (isfinite (trial->misfit.rms))
        bt_cone_trial_settle (trial, descent->samples, descent->merit.cutoff);
    else
        g_clear_pointer (&trial, bt_cone_trial_free);
    return trial;
}

/* How far, in radians, segments turn beyond what their samples can vouch for. Unchecked, the sheet
 * would take up a twist by crumpling between the samples. */
static double unseen_turn (const BtConeTrial *trial, const BtConeSamples *samples)
{
    const double row = samples->row > 0 ? (double)samples->row : 5;
    double excess = 0;

    for (size_t i = 0; i < trial->cones->len; i++) {
        const BtCone *cone = bt_cones_at (trial->cones, i);
        const double seen = 0.25 + 0.35 * (double)trial->spreads[i].count / row;
        excess += MAX (fabs (cone->bend) * cone->length - seen, 0);
    }
    return excess;
}

static double merit_of (const Descent *descent, const BtConeTrial *trial)
{
    if (trial == NULL || (descent->trial->misfit.clear && !trial->misfit.clear) ||
        unseen_turn (trial, descent->samples) > descent->unseen)
        return INFINITY;
    return bt_cone_merit (&descent->merit, trial);
}

/* Returns the gain. The valleys are curved, since rulings can swing far with little change of
 * shape; so a step that climbs the side gets a second one to come down again. */
static double advance (Descent *descent)
{
    const double before = merit_of (descent, descent->trial);
    g_autoptr (BtConeTrial) next = step_from (descent, descent->trial);
    double after = merit_of (descent, next);
    const bool direct = after < before;

    if (!direct && next != NULL) {
        g_autoptr (BtConeTrial) first = next;
        next = step_from (descent, first);
        after = merit_of (descent, next);
    }
    if (!(after < before)) {
        descent->damping *= 8;
        return 0;
    }
    descent->damping = MAX (descent->damping / (direct ? 6 : 1.5), 1e-14);
    bt_cone_trial_free (descent->trial);
    descent->trial = g_steal_pointer (&next);
    return before - after;
}

static bool is_enough (BtConeMisfit misfit, const BtConeRelaxing *relaxing)
{
    return misfit.clear && misfit.largest <= relaxing->tolerance;
}

static void descend (Descent *descent, int iterations)
{
    const double slight = isfinite (descent->merit.cutoff) ? 1e-4 : 5e-4;

    descent->damping = MIN (descent->damping, 1e-4);
    for (int idle = 0; iterations > 0 && idle < 3 && descent->damping < 100; iterations--) {
        if (is_enough (descent->trial->misfit, descent->relaxing) ||
            descent->trial->misfit.largest < 1e-14 * descent->merit.size)
            return;

        const double gain = advance (descent);
        if (gain > 0)
            idle = gain < slight ? idle + 1 : 0;
    }
}

static void assign (GArray *cones, const GArray *from)
{
    g_array_append_vals (g_array_set_size (cones, 0), from->data, from->len);
}

static BtConeMisfit hand_back (const Descent *descent, GArray *cones)
{
    assign (cones, descent->trial->cones);
    if (descent->samples->segments != NULL)
        memcpy (descent->samples->segments, descent->trial->segments,
                descent->samples->count * sizeof (size_t));
    return descent->trial->misfit;
}

static bool is_closer (BtConeMisfit a, BtConeMisfit b)
{
    return a.clear != b.clear ? a.clear : a.largest < b.largest;
}

BtConeMisfit bt_cones_relax (GArray *cones, const BtConeSamples *samples,
                             const BtConeRelaxing *relaxing)
{
    if (samples->count == 0)
        return (BtConeMisfit){ .clear = true };

    const double cutoff = cutoff_of (relaxing);
    const int iterations = relaxing->iterations > 0 ? relaxing->iterations : DEFAULT_ITERATIONS;
    BtConeTrial *start =
        bt_cone_trial_new (g_array_copy (cones), samples, samples->segments, cutoff);
    Descent descent = { samples, relaxing, { 2, cutoff, extent_of (start, samples, cutoff) },
                        start,   1e-6,     0 };

    bt_cone_trial_settle (start, samples, cutoff);
    descent.unseen = 1.2 * unseen_turn (start, samples);
    BtConeMisfit best = hand_back (&descent, cones);
    if (relaxing->loss != BT_CONE_LOSS_LARGEST) {
        descend (&descent, iterations);
        best = hand_back (&descent, cones);
    }
    for (int power = 2; relaxing->loss == BT_CONE_LOSS_LARGEST && power <= HIGHEST_POWER;
         power *= 4) {
        descent.merit.power = power;
        descend (&descent, (iterations + 3) / 4);
        if (is_closer (descent.trial->misfit, best))
            best = hand_back (&descent, cones);
        if (power > 2 && relaxing->hopeless > 0 && best.clear && best.largest > relaxing->hopeless)
            break;
    }
    bt_cone_trial_free (descent.trial);
    return best;
}

static size_t worst_segment (const BtConeTrial *trial, double cutoff)
{
    g_autofree double *squares = g_new0 (double, trial->cones->len);
    size_t worst = 0;

    for (size_t i = 0; i < trial->count; i++) {
        const double height = trial->feet[i].height;
        squares[trial->segments[i]] += MIN (height * height, cutoff * cutoff);
    }
    for (size_t i = 0; i < trial->cones->len; i++)
        if (squares[i] > squares[worst])
            worst = i;
    return worst;
}

void bt_cones_split_worst (GArray *cones, const BtConeSamples *samples,
                           const BtConeRelaxing *relaxing)
{
    const double cutoff = cutoff_of (relaxing);
    g_autoptr (BtConeTrial) trial =
        bt_cone_trial_new (g_array_copy (cones), samples, samples->segments, cutoff);
    const size_t worst = worst_segment (trial, cutoff);

    g_array_set_size (cones, (guint)worst + 1);
    bt_cones_at (cones, worst)->length /= 2;
    const BtCone half = *bt_cones_at (cones, worst);
    bt_cones_extend (cones, 0, half.fan, half.bend, half.length);
    g_array_append_vals (cones, bt_cones_at (trial->cones, worst + 1),
                         trial->cones->len - (guint)worst - 1);
    for (size_t i = 0; samples->segments != NULL && i < samples->count; i++) {
        const size_t old = trial->segments[i];
        samples->segments[i] =
            old + (old > worst || (old == worst && trial->feet[i].s > half.length));
    }
}
