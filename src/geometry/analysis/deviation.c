#include "analysis/deviation.h"

#include "analysis/walker.h"
#include "curve/nearest.h"

#define MAX_KEPT_SAMPLES 20000

/* The pairs that wait to be compared. */
typedef struct {
    BtDeviation *deviation;
    BtWalker curve, reference;
    double floor; /* see `lifted` */
    size_t count;
    double on_curve[BT_WALKER_BATCH], on_reference[BT_WALKER_BATCH];
    bool merge[BT_WALKER_BATCH];
} Pairs;

/* The distance along the reference to its point nearest to `point`. */
static double locate (const BtWalker *reference, const BtLocator *locator, BtVec3 point)
{
    return bt_arc_length_at (reference->survey->arc_length,
                             bt_locator_nearest (locator, point).parameter);
}

/* Where the reference crosses or touches itself, two places on it are about as near to a station.
 * The right one is on the branch that is also nearest to `beside`, `step` further along the curve.
 */
static double match_station (BtWalker *reference, const BtLocator *locator, BtVec3 station,
                             double nearest, BtVec3 beside, double step)
{
    const BtSurvey *survey = reference->survey;
    double other = locate (reference, locator, beside);

    if (fabs (other - nearest) <= 2 * step)
        return nearest;
    for (int i = 0; i < 8; i++) {
        const BtFrame frame = bt_walker_frame (reference, other);
        other += bt_vec3_dot (bt_vec3_sub (station, frame.position), frame.tangent);
        other =
            survey->closed ? bt_walker_wrap (reference, other) : CLAMP (other, 0, survey->length);
    }
    const double miss = bt_vec3_distance (bt_walker_frame (reference, nearest).position, station);
    const double other_miss =
        bt_vec3_distance (bt_walker_frame (reference, other).position, station);
    return fabs (other - nearest) > step && other_miss <= miss + step / 10 ? other : nearest;
}

/* Of the ways round a closed reference, the one that after a third of its length is nearest to
 * `third`. The middle would not tell the two directions of a whole lap apart. */
static double shortest_way (BtWalker *reference, double from, double to, BtVec3 third)
{
    double best = to - from;
    double best_distance = INFINITY;

    for (int turns = -1; reference->survey->closed && turns <= 1; turns++) {
        const double way = to - from + turns * reference->survey->length;
        const double distance =
            bt_vec3_distance (bt_walker_frame (reference, from + way / 3).position, third);
        if (fabs (way) <= reference->survey->length * (1 + 1e-9) && distance < best_distance) {
            best = way;
            best_distance = distance;
        }
    }
    return best;
}

/* Keeps the relative error finite at inflections. */
static double lifted (double curvature, double floor)
{
    return curvature < floor ? (floor + curvature) / 2 : curvature;
}

static void record (BtDeviation *deviation, BtDeviationSample sample, bool merge)
{
    if (sample.position_error > deviation->position_error) {
        deviation->position_error = sample.position_error;
        deviation->worst_distance = sample.distance;
    }
    deviation->curvature_error_percent =
        MAX (deviation->curvature_error_percent, sample.curvature_error_percent);
    if (!merge) {
        g_array_append_val (deviation->samples, sample);
        return;
    }
    BtDeviationSample *last =
        &g_array_index (deviation->samples, BtDeviationSample, deviation->samples->len - 1);
    if (sample.position_error > last->position_error) {
        last->position_error = sample.position_error;
        last->distance = sample.distance;
    }
    last->curvature_error_percent =
        MAX (last->curvature_error_percent, sample.curvature_error_percent);
}

BtDeviation *bt_deviation_new_empty (bool position_only)
{
    BtDeviation *deviation = g_new0 (BtDeviation, 1);

    deviation->samples = g_array_new (false, false, sizeof (BtDeviationSample));
    deviation->position_only = position_only;
    return deviation;
}

void bt_deviation_add (BtDeviation *deviation, BtDeviationSample sample)
{
    record (deviation, sample, false);
}

static void compare_pairs (Pairs *pairs)
{
    BtFrame a[BT_WALKER_BATCH], b[BT_WALKER_BATCH];

    bt_walker_frames (&pairs->curve, pairs->on_curve, pairs->count, a);
    bt_walker_frames (&pairs->reference, pairs->on_reference, pairs->count, b);
    for (size_t i = 0; i < pairs->count; i++) {
        const double truth = lifted (b[i].curvature, pairs->floor);
        const double error = fabs (lifted (a[i].curvature, pairs->floor) - truth);
        record (pairs->deviation,
                (BtDeviationSample){ pairs->on_curve[i],
                                     bt_vec3_distance (a[i].position, b[i].position),
                                     100 * error / truth },
                pairs->merge[i]);
    }
    pairs->count = 0;
}

static void add_pair (Pairs *pairs, double on_curve, double on_reference, bool merge)
{
    pairs->on_curve[pairs->count] = on_curve;
    pairs->on_reference[pairs->count] = on_reference;
    pairs->merge[pairs->count++] = merge;
    if (pairs->count == BT_WALKER_BATCH)
        compare_pairs (pairs);
}

/* A span that goes as far along the reference as along the curve, and the same way as the span
 * before, has stayed on its branch. A long one could still have gone round the other way. */
static bool carries_on (const BtSurvey *reference, double length, double way, double way_before)
{
    return way * way_before > 0 && fabs (fabs (way) - length) <= length / 16 &&
           length < reference->length / 4;
}

BtDeviation *bt_deviation_new (const BtSurvey *curve, const double *stations, size_t count,
                               const BtSurvey *reference, int pairs)
{
    g_autoptr (BtLocator) locator = bt_locator_new (reference->curve);
    BtWalker on_curve = { .survey = curve }, on_reference = { .survey = reference };
    /* A straight reference has no curvature to compare with; the curve's length stands in. */
    const double sharpest = fabs (reference->sharpest.curvature);
    const double floor =
        0.05 * (sharpest * reference->length > 1e-6 ? sharpest : 1 / MAX (curve->length, 1e-20));
    const bool dense = count * (size_t)pairs > MAX_KEPT_SAMPLES;
    Pairs waiting = { .deviation = bt_deviation_new_empty (false),
                      .curve = on_curve,
                      .reference = on_reference,
                      .floor = floor };
    double start = 0, reference_start = 0, way = 0;

    for (size_t k = 0; k < count; k++) {
        const double end = bt_arc_length_at (curve->arc_length, stations[k]);
        const BtVec3 station = bt_curve_point (curve->curve, stations[k]);
        double reference_end = locate (&on_reference, locator, station);

        if (k > 1 && carries_on (reference, end - start, reference_end - reference_start, way)) {
            way = reference_end - reference_start;
        } else {
            const double neighbour =
                k > 0 || count == 1 ? start : bt_arc_length_at (curve->arc_length, stations[1]);
            const double step = (neighbour - end) / 8;
            reference_end =
                match_station (&on_reference, locator, station, reference_end,
                               bt_walker_frame (&on_curve, end + step).position, fabs (step));
            way = shortest_way (&on_reference, reference_start, reference_end,
                                bt_walker_frame (&on_curve, start + (end - start) / 3).position);
        }
        for (int i = 0; k > 0 && i < pairs; i++) {
            /* A hair inside the span, so that both curves are read on the same side of a corner. */
            const double fraction = CLAMP ((double)i / (pairs - 1), 1e-8, 1 - 1e-8);
            add_pair (&waiting, start + fraction * (end - start), reference_start + fraction * way,
                      dense && i > 0);
        }
        start = end;
        reference_start = reference_end;
    }
    compare_pairs (&waiting);
    return waiting.deviation;
}

void bt_deviation_free (BtDeviation *deviation)
{
    g_array_unref (deviation->samples);
    g_free (deviation);
}
