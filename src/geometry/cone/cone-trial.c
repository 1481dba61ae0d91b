#include "cone/cone-trial.h"

double bt_cones_origin_shift (const GArray *cones, size_t segment)
{
    const BtCone *last = bt_cones_at (cones, segment - 1), *cone = bt_cones_at (cones, segment);
    return bt_vec3_dot (bt_vec3_sub (cone->origin, bt_cone_point (last, last->length, 0)),
                        cone->ruling);
}

/* Rulings have no ends, so those of other segments may pass as near. The nearer origin decides. */
static size_t nearest_segment (const GArray *cones, BtVec3 point)
{
    double least = INFINITY;
    size_t nearest = 0;

    for (size_t i = 0; i < cones->len; i++) {
        const BtCone *cone = bt_cones_at (cones, i);
        const BtConeFoot foot = bt_cone_foot (cone, point, cone->length / 2);
        const double distance =
            bt_vec3_distance (point,
                              bt_cone_point (cone, CLAMP (foot.s, 0, cone->length), foot.v)) +
            0.05 * fabs (foot.v);
        if (distance < least) {
            least = distance;
            nearest = i;
        }
    }
    return nearest;
}

static void widen (BtConeSpread *spread, BtConeReach reach)
{
    if (reach.v < spread->low.v)
        spread->low = reach;
    if (reach.v > spread->high.v)
        spread->high = reach;
}

/* Widens the spreads to where the line between two samples crosses joints. */
static void cross_joints (BtConeTrial *trial, const BtConeSamples *samples, size_t a, size_t b)
{
    const BtVec3 start = samples->points[a], way = bt_vec3_sub (samples->points[b], start);
    const size_t from = MIN (trial->segments[a], trial->segments[b]),
                 to = MAX (trial->segments[a], trial->segments[b]);

    for (size_t i = from + 1; i <= to; i++) {
        const BtCone *cone = bt_cones_at (trial->cones, i);
        const double ahead = bt_vec3_dot (way, cone->across);
        if (ahead == 0)
            continue;

        const double share = bt_vec3_dot (bt_vec3_sub (cone->origin, start), cone->across) / ahead;
        const BtVec3 point = bt_vec3_step (start, CLAMP (share, 0, 1), way);
        const double slant = bt_vec3_dot (way, cone->ruling) / ahead;
        BtConeReach reach = { bt_vec3_dot (bt_vec3_sub (point, cone->origin), cone->ruling), point,
                              bt_vec3_step (cone->ruling, -CLAMP (slant, -20, 20), cone->across), i,
                              0 };

        widen (&trial->spreads[i], reach);
        reach.v += bt_cones_origin_shift (trial->cones, i);
        widen (&trial->spreads[i - 1], reach);
    }
}

static void walk_rim (BtConeTrial *trial, const BtConeSamples *samples)
{
    const size_t row = samples->row, last = (samples->count / row - 1) * row;

    for (size_t i = 0; i + 1 < row; i++) {
        cross_joints (trial, samples, i, i + 1);
        cross_joints (trial, samples, last + i, last + i + 1);
    }
    for (size_t i = 0; i < last; i += row) {
        cross_joints (trial, samples, i, i + row);
        cross_joints (trial, samples, i + row - 1, i + 2 * row - 1);
    }
}

/* A segment that falls between the samples is as wide as the one before it. */
static void fill_gaps (BtConeTrial *trial)
{
    for (size_t i = 0; i < trial->cones->len; i++) {
        BtConeSpread *spread = &trial->spreads[i];
        const BtCone *cone = bt_cones_at (trial->cones, i);
        if (spread->low.v <= spread->high.v)
            continue;

        const double shift = i > 0 ? bt_cones_origin_shift (trial->cones, i) : 0;
        spread->low = spread->high = (BtConeReach){ .point = cone->origin, .segment = i };
        spread->low.v = i > 0 ? spread[-1].low.v - shift : 0;
        spread->high.v = i > 0 ? spread[-1].high.v - shift : 0;
    }
}

static void take_sample (BtConeTrial *trial, const BtConeSamples *samples, size_t i)
{
    const BtConeFoot foot = trial->feet[i];
    BtConeSpread *spread = &trial->spreads[trial->segments[i]];
    BtConeMisfit *misfit = &trial->misfit;

    if (foot.v < spread->low.v || foot.v > spread->high.v) {
        const BtCone *cone = bt_cones_at (trial->cones, trial->segments[i]);
        widen (spread,
               (BtConeReach){ foot.v, samples->points[i], bt_cone_from (cone, foot.s, 0).ruling,
                              trial->segments[i], foot.s });
    }
    spread->first = MIN (spread->first, foot.s);
    spread->last = MAX (spread->last, foot.s);
    spread->count++;
    misfit->counted++;
    misfit->rms += foot.height * foot.height;
    if (!(fabs (foot.height) <= misfit->largest)) {
        misfit->largest = fabs (foot.height);
        misfit->worst = i;
    }
}

static void survey (BtConeTrial *trial, const BtConeSamples *samples, double cutoff)
{
    BtConeMisfit *misfit = &trial->misfit;

    *misfit = (BtConeMisfit){ .clear = true };
    for (size_t i = 0; i < trial->cones->len; i++)
        trial->spreads[i] = (BtConeSpread){
            .low.v = INFINITY, .high.v = -INFINITY, .first = INFINITY, .last = -INFINITY
        };
    for (size_t i = 0; i < samples->count; i++)
        if (!(fabs (trial->feet[i].height) > cutoff))
            take_sample (trial, samples, i);
    if (samples->row > 0 && samples->count >= samples->row)
        walk_rim (trial, samples);
    fill_gaps (trial);

    misfit->rms = sqrt (misfit->rms / (double)MAX (misfit->counted, 1));
    for (size_t i = 0; i < trial->cones->len; i++) {
        const double fan = bt_cones_at (trial->cones, i)->fan;
        if (!(1 + fan * (fan > 0 ? trial->spreads[i].low.v : trial->spreads[i].high.v) > -1e-9))
            misfit->clear = false;
    }
}

BtConeTrial *bt_cone_trial_new (GArray *cones, const BtConeSamples *samples, const size_t *segments,
                                double cutoff)
{
    BtConeTrial *trial = g_new (BtConeTrial, 1);

    *trial = (BtConeTrial){ .cones = cones,
                            .count = samples->count,
                            .segments = g_new (size_t, samples->count),
                            .feet = g_new (BtConeFoot, samples->count),
                            .spreads = g_new (BtConeSpread, cones->len) };
    for (size_t i = 0; i < samples->count; i++) {
        trial->segments[i] = segments != NULL ? MIN (segments[i], cones->len - 1)
                                              : nearest_segment (cones, samples->points[i]);
        trial->feet[i] = bt_cones_foot (cones, samples->points[i], &trial->segments[i]);
    }
    survey (trial, samples, cutoff);
    return trial;
}

void bt_cone_trial_free (BtConeTrial *trial)
{
    g_array_unref (trial->cones);
    g_free (trial->segments);
    g_free (trial->feet);
    g_free (trial->spreads);
    g_free (trial);
}

/* Moves a segment's origin and its end. Stores the old place of the origin, and how s stretches. */
static BtConeFoot recentre (BtConeTrial *trial, size_t i, bool is_first, bool is_last)
{
    const BtConeSpread *spread = &trial->spreads[i];
    BtCone *cone = bt_cones_at (trial->cones, i);
    const double start = is_first ? spread->first : 0, end = is_last ? spread->last : cone->length;
    double v = (spread->low.v + spread->high.v) / 2;

    if (1 + cone->fan * v < 0.1)
        v = 0;

    const double stretch = 1 + cone->fan * v;
    cone->length = MAX (end, start + 1e-9 * cone->length);
    *cone = bt_cone_from (cone, start, v);
    return (BtConeFoot){ start, v, stretch };
}

void bt_cone_trial_settle (BtConeTrial *trial, const BtConeSamples *samples, double cutoff)
{
    size_t first = 0, last = trial->cones->len - 1;

    if (trial->misfit.counted == 0)
        return;
    while (trial->spreads[first].count == 0)
        first++;
    while (trial->spreads[last].count == 0)
        last--;

    g_autofree BtConeFoot *moves = g_new0 (BtConeFoot, trial->cones->len);
    for (size_t i = first; i <= last; i++)
        moves[i] = recentre (trial, i, i == first, i == last);
    g_array_set_size (trial->cones, (guint)last + 1);
    g_array_remove_range (trial->cones, 0, (guint)first);

    for (size_t i = 0; i < samples->count; i++) {
        const size_t old = trial->segments[i];
        BtConeFoot *foot = &trial->feet[i];

        trial->segments[i] = CLAMP (old, first, last) - first;
        if (old < first || old > last) {
            *foot = bt_cones_foot (trial->cones, samples->points[i], &trial->segments[i]);
        } else {
            foot->s = (foot->s - moves[old].s) * moves[old].height;
            foot->v -= moves[old].v;
        }
    }
    survey (trial, samples, cutoff);
}
