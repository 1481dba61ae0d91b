#include "pattern/tracing.h"

#include "pattern/chain.h"

/* Radians. Lesser kinks come from trimming, and are smoothed within the tolerance. */
#define CORNER 0.02
#define SHORTEST_STEP 1e-7
#define MAX_TRIALS 40

/* Tracks in a row. A place on it counts tracks from its start. */
typedef struct {
    BtTracer *tracer;
    const BtTrack *tracks;
    size_t count;
} Run;

typedef struct {
    BtArc arcs[2];
    int count;
    double end, error;
} Stride;

/* With a unit velocity. */
static BtFlatJet jet_at (const Run *run, double place)
{
    const size_t i = MIN ((size_t)place, run->count - 1);
    const double share = place - (double)i;
    BtFlatJet jet = bt_development_follow (run->tracer->development, &run->tracks[i], share);

    if (bt_vec3_length (jet.velocity) < 1e-9 * run->tracer->development->size)
        jet.velocity = bt_development_follow (run->tracer->development, &run->tracks[i],
                                              CLAMP (share, 1e-4, 1 - 1e-4))
                           .velocity;
    jet.velocity = bt_vec3_unit (jet.velocity);
    return jet;
}

static double distance_at (const Run *run, const Stride *stride, double place)
{
    const BtVec3 point = jet_at (run, place).point;
    const double distance = bt_arc_foot (&stride->arcs[0], point).distance;
    return stride->count == 1 ? distance
                              : fmin (distance, bt_arc_foot (&stride->arcs[1], point).distance);
}

/* Each peak among the samples is sought between them by a parabola. A kink can lie only where two
 * tracks meet. */
static double measure (const Run *run, const Stride *stride, double start, int density)
{
    const int count = density * MAX (3, (int)ceil ((stride->end - start) / 2));
    const double step = (stride->end - start) / count;
    double before = 0, last = 0, largest = 0;

    for (int i = 1; i <= count; i++) {
        const double next = i < count ? distance_at (run, stride, start + i * step) : 0;
        if (!run->tracer->draft && last > before && last > next && last > 0.8 * largest) {
            const double shift = (before - next) / (2 * (before - 2 * last + next));
            largest = fmax (largest, distance_at (run, stride, start + (i - 1 + shift) * step));
        }
        largest = fmax (largest, next);
        before = last;
        last = next;
    }
    for (size_t i = (size_t)start + 1; !run->tracer->draft && (double)i < stride->end; i++)
        largest = fmax (largest, distance_at (run, stride, (double)i));
    return largest;
}

/* The biarc with equal chords: its joint lies on the bisector of the whole chord. */
static Stride biarc (const Run *run, double start, double end)
{
    const BtFlatJet from = jet_at (run, start), to = jet_at (run, end);
    const BtVec3 chord = bt_vec3_sub (to.point, from.point), up = bt_vec3 (0, 0, 1);
    const double leaving = bt_plane_rotation (chord, from.velocity, up),
                 arriving = bt_plane_rotation (to.velocity, chord, up);
    const BtVec3 joint = bt_vec3_step (bt_vec3_lerp (from.point, to.point, 0.5),
                                       tan ((leaving + arriving) / 4) / 2, bt_flat_left (chord));
    Stride stride = { .count = 2, .end = end, .error = INFINITY };
    BtArc *arcs = stride.arcs;

    if (fmax (fabs (leaving), fabs (arriving)) < 2 &&
        bt_arc_through (from.point, from.velocity, joint, &arcs[0]) &&
        bt_arc_through (joint, bt_arc_tangent (&arcs[0], arcs[0].length), to.point, &arcs[1]))
        stride.error = measure (run, &stride, start, run->tracer->draft ? 2 : 5);
    return stride;
}

/* The error of a biarc grows with the cube of its length. */
static Stride longest_biarc (const Run *run, double start, double step)
{
    const double tolerance = run->tracer->tolerance, end = (double)run->count;
    const double enough = run->tracer->draft ? 0 : 0.85 * tolerance;
    Stride best = { .end = start };
    double too_far = INFINITY;

    for (int trial = 0; trial < MAX_TRIALS && step > SHORTEST_STEP; trial++) {
        const Stride stride =
            biarc (run, start,
                   start + 1.05 * step > end && isinf (too_far) ? end : fmin (start + step, end));
        if (stride.error <= 0.99 * tolerance)
            best = stride;
        else
            too_far = stride.end;
        if (best.count > 0 && (best.end == end || best.error >= enough ||
                               too_far - best.end < 0.03 * (best.end - start)))
            break;
        const double factor = cbrt ((run->tracer->draft ? 0.5 : 0.93) * tolerance / stride.error);
        step = (stride.end - start) * CLAMP (factor, 0.2, 3);
        if (!(start + step > best.end && start + step < too_far))
            step = (best.end + too_far) / 2 - start;
    }
    if (best.count > 0)
        return best;

    /* At a cusp, or where the curve stands still. */
    best = (Stride){ .count = 1, .end = fmin (start + 1.0 / 64, end) };
    best.arcs[0] = bt_flat_line (jet_at (run, start).point, jet_at (run, best.end).point);
    best.error = measure (run, &best, start, 2);
    return best;
}

static void take (const Run *run, const Stride *stride, GArray *chain)
{
    for (int i = 0; i < stride->count; i++)
        bt_chain_append (chain, stride->arcs[i], bt_tracer_slack (run->tracer));
    run->tracer->reached = fmax (run->tracer->reached, stride->error);
}

static void take_biarcs (const Run *run, GArray *chain)
{
    double start = 0, step = (double)run->count / 4;

    while (start < (double)run->count) {
        const Stride stride = longest_biarc (run, start, step);
        take (run, &stride, chain);
        step = (stride.end - start) * (run->tracer->draft ? 1.2 : 1);
        step = fmax (step, 10 * SHORTEST_STEP);
        start = stride.end;
    }
}

/* The line between the ends, or else the arc through them and the middle, if within `limit`. */
static bool is_one_arc (const Run *run, double limit, Stride *stride)
{
    const double end = (double)run->count;
    const BtVec3 from = jet_at (run, 0).point, middle = jet_at (run, end / 2).point,
                 to = jet_at (run, end).point;
    const BtVec3 near = bt_vec3_sub (middle, from), far = bt_vec3_sub (to, from);
    const BtVec3 tangent = bt_vec3_unit (bt_vec3_step (bt_vec3_scale (near, bt_vec3_dot (far, far)),
                                                       -bt_vec3_dot (near, near), far));

    *stride = (Stride){ { bt_flat_line (from, to) }, 1, end, 0 };
    if (bt_vec3_segment_distance (middle, from, to) > limit &&
        (bt_vec3_is_zero (tangent) || !bt_arc_through (from, tangent, to, &stride->arcs[0])))
        return false;
    if (distance_at (run, stride, end / 4) > limit)
        return false;
    stride->error = measure (run, stride, 0, 3);
    return stride->error <= limit;
}

/* Any short track is nearly an arc, so the test is strict. */
static bool is_true_arc (const Run *run, Stride *stride)
{
    const double size = run->tracer->development->size;
    return !run->tracer->draft && is_one_arc (run, 1e-11 * size, stride) &&
           stride->arcs[0].length > 1e-2 * size;
}

static void take_smooth (const Run *run, GArray *chain)
{
    size_t first = 0;
    Stride stride;

    if (is_one_arc (run, run->tracer->tolerance / 10, &stride)) {
        take (run, &stride, chain);
        return;
    }
    for (size_t i = 0; i < run->count; i++) {
        if (!is_true_arc (&(Run){ run->tracer, run->tracks + i, 1 }, &stride))
            continue;
        take_biarcs (&(Run){ run->tracer, run->tracks + first, i - first }, chain);
        take (run, &stride, chain);
        first = i + 1;
    }
    take_biarcs (&(Run){ run->tracer, run->tracks + first, run->count - first }, chain);
}

static bool ends_run (BtTracer *self, const BtTrack *track)
{
    const BtFlatJet before = jet_at (&(Run){ self, track, 1 }, 1),
                    after = jet_at (&(Run){ self, track + 1, 1 }, 0);
    return bt_vec3_distance (before.velocity, after.velocity) > CORNER ||
           bt_vec3_distance (before.point, after.point) > self->tolerance / 2;
}

void bt_tracer_follow (BtTracer *self, const BtTrack *tracks, size_t count, GArray *chain)
{
    for (size_t first = 0, i = 0; i < count; i++) {
        if (i + 1 < count && !ends_run (self, &tracks[i]))
            continue;
        take_smooth (&(Run){ self, tracks + first, i + 1 - first }, chain);
        first = i + 1;
    }
}
