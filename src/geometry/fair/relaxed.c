#include "fair/relaxed.h"

#include "curve/tangents.h"

/* How far, as a logarithm, the evening out may take an interval from its chord. */
#define LARGEST_STRETCH 9.0
/* How far along a chord a control point may lie from its point. */
#define LARGEST_REACH 0.4

/* A long chord beside a short one would carry the short one's direction far out. There the ratio of
 * the intervals moves smoothly from that of the chords to its cube root. */
static void find_intervals (const BtRun *run, double *intervals)
{
    const size_t spans = bt_run_spans (run);
    double stretch = 0;

    for (size_t i = 0; i < spans; i++) {
        const double chord = bt_vec3_length (bt_run_chord (run, i));
        intervals[i] = chord * exp (stretch);
        if (bt_run_is_end (run, i + 1))
            return;
        const double ratio = bt_vec3_length (bt_run_chord (run, i + 1)) / chord;
        stretch -= bt_run_wildness (run, (i + 1) % run->count) * log (ratio) * 2 / 3;
        stretch = CLAMP (stretch, -LARGEST_STRETCH, LARGEST_STRETCH);
    }
    /* What is left over after a full round is shared among all the points. */
    for (size_t i = 0; i < spans; i++)
        intervals[i] *= exp (-stretch * (double)i / (double)spans);
}

typedef struct {
    BtCurveJet jet;
    double curvature;
} Quadratic;

/* From the mean velocities over the intervals before and after `point`. */
static Quadratic quadratic_through (BtVec3 point, BtVec3 in, double before, BtVec3 out,
                                    double after)
{
    const BtCurveJet jet = { point, bt_vec3_lerp (in, out, before / (before + after)),
                             bt_vec3_scale (bt_vec3_sub (out, in), 2 / (before + after)) };
    /* Beyond a right angle the cross product would shrink again and call a hairpin straight. */
    const double scale = bt_vec3_length (in) * bt_vec3_length (out);
    const double turn =
        bt_vec3_dot (in, out) >= 0 ? bt_vec3_length (bt_vec3_cross (in, out)) : scale;
    const double speed = MAX (bt_vec3_length (jet.first), 1e-6 * sqrt (scale));
    return (Quadratic){ jet, 2 * turn / ((before + after) * speed * speed * speed) };
}

static BtVec3 velocity (const BtRun *run, const double *intervals, size_t span)
{
    return bt_vec3_scale (bt_run_chord (run, span), 1 / intervals[span]);
}

/* The velocity at an end of the quadratic through the last three points, by chord length. */
static BtVec3 end_velocity (const BtRun *run, size_t span, double speed)
{
    const BtVec3 own = bt_run_chord (run, span);
    const BtVec3 next = run->count == 2 ? own : bt_run_chord (run, span == 0 ? 1 : span - 1);
    const double share = bt_vec3_length (own) / (bt_vec3_length (own) + bt_vec3_length (next));

    return bt_vec3_scale (bt_vec3_lerp (bt_vec3_unit (own), bt_vec3_unit (next), -share), speed);
}

static Quadratic end_quadratic (const BtRun *run, const double *intervals, size_t end)
{
    const size_t span = end == 0 ? 0 : end - 1;
    const BtPoint *point = &run->points[end];
    const BtTangent *given = &point->tangents[BT_SIDE_OUT];
    const BtVec3 mean = velocity (run, intervals, span);
    BtVec3 first = end_velocity (run, span, bt_vec3_length (mean));

    if (bt_tangent_is_set (given))
        first =
            bt_vec3_scale (bt_vec3_unit (given->vector), given->magnitude * bt_vec3_length (first));
    return end == 0 ? quadratic_through (point->position, first, 0, mean, intervals[span])
                    : quadratic_through (point->position, mean, intervals[span], first, 0);
}

static BtCurveJet mix (BtCurveJet a, BtCurveJet b, double fraction)
{
    return (BtCurveJet){ a.point, bt_vec3_lerp (a.first, b.first, fraction),
                         bt_vec3_lerp (a.second, b.second, fraction) };
}

static double share (double part, double rest, double floor)
{
    return (part + floor) / (part + rest + 2 * floor);
}

/* Each quadratic is weighted by the curvature of its rival. */
static BtCurveJet average (const Quadratic *left, const Quadratic *own, const Quadratic *right,
                           double before, double after)
{
    const double straight = 1e-12 / (before + after);
    /* At a bend between two straights the weights are 0/0, and would jump during a drag. */
    const double tie = MAX (0, 0.02 * own->curvature - left->curvature - right->curvature);

    return mix (mix (own->jet, bt_jet_advance (&left->jet, before),
                     share (own->curvature, left->curvature, straight)),
                mix (own->jet, bt_jet_advance (&right->jet, -after),
                     share (own->curvature, right->curvature, straight)),
                share (left->curvature, right->curvature, straight + tie));
}

/* Keeps a control point from passing its neighbour's, which would make the curve double back. */
static void restrain (BtCurveJet *jet, const BtRun *run, size_t i, double before, double after)
{
    const BtVec3 in = bt_run_chord (run, i + run->count - 1), out = bt_run_chord (run, i);
    const BtVec3 offset =
        bt_jet_blossom (&(BtCurveJet){ .first = jet->first, .second = jet->second }, before, after);
    const double reach = fmax (bt_vec3_dot (offset, out) / bt_vec3_dot (out, out),
                               -bt_vec3_dot (offset, in) / bt_vec3_dot (in, in));

    if (reach > LARGEST_REACH) {
        jet->first = bt_vec3_scale (jet->first, LARGEST_REACH / reach);
        jet->second = bt_vec3_scale (jet->second, LARGEST_REACH / reach);
    }
}

/* Stores the knot interval of each span of `run`, and for each point the average of the quadratics
 * through it, weighted towards the flatter ones; bt_jet_blossom makes the control point of that.
 * The intervals are the chords (mm), evened out where their lengths differ wildly. Of the given
 * tangents only those at the ends count. Neighbouring points must differ. */
static void find_jets (const BtRun *run, double *intervals, BtCurveJet *jets)
{
    const size_t count = run->count;
    g_autofree Quadratic *quadratics = g_new0 (Quadratic, count);

    g_assert (count >= 2);
    find_intervals (run, intervals);
    for (size_t i = 0; i < count; i++) {
        const size_t previous = (i + count - 1) % count;
        if (!bt_run_is_end (run, i))
            quadratics[i] =
                quadratic_through (run->points[i].position, velocity (run, intervals, previous),
                                   intervals[previous], velocity (run, intervals, i), intervals[i]);
    }
    if (!run->closed) {
        quadratics[0] = end_quadratic (run, intervals, 0);
        quadratics[count - 1] = end_quadratic (run, intervals, count - 1);
    }
    for (size_t i = 0; i < count; i++) {
        const size_t previous = (i + count - 1) % count;
        jets[i] = bt_run_is_end (run, i)
                      ? quadratics[i].jet
                      : average (&quadratics[previous], &quadratics[i],
                                 &quadratics[(i + 1) % count], intervals[previous], intervals[i]);
        if (!bt_run_is_end (run, i))
            restrain (&jets[i], run, i, intervals[previous], intervals[i]);
    }
}

static BtPointCurve relax_run (const BtRun *run)
{
    g_autofree double *intervals = g_new0 (double, run->count);
    g_autofree BtCurveJet *jets = g_new (BtCurveJet, run->count);
    BtPointCurve piece = { .stations = g_new (double, run->count + 1),
                           .station_count = bt_run_spans (run) + 1 };

    find_jets (run, intervals, jets);
    piece.curve = bt_jets_spline (jets, intervals, run->count, run->closed, piece.stations);
    return piece;
}

bool bt_relax (const BtPoint *points, size_t count, bool closed, BtPointCurve *result,
               GError **error)
{
    if (!bt_points_check (points, count, closed, error))
        return false;

    g_auto (BtRuns) runs = bt_runs_split (points, count, closed);
    g_autofree BtPointCurve *pieces = g_new (BtPointCurve, runs.count);
    for (size_t i = 0; i < runs.count; i++)
        pieces[i] = relax_run (&runs.runs[i]);
    bt_point_curve_chain (&runs, pieces, result);
    for (size_t i = 0; i < runs.count; i++)
        bt_point_curve_clear (&pieces[i]);
    return true;
}
