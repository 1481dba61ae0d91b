#include "fabrication/arc-spline.h"

#include "fabrication/arc-segments.h"

#include <gio/gio.h>

/* Leaves room for merging arcs and for a peak that lies between the last two samples. */
#define MARGIN 0.999
#define PLOT_SAMPLES 2000
/* A hasty search stops after its first answer beyond these. */
#define HASTY_ARCS 60
#define HASTY_CELLS 1500

/* The likely winner comes first, so that the others can give up early. */
static const BtArcStrategy strategies[] = {
    { BT_ARCS_BIARC, BT_SEGMENTS_LONGEST, 0.85 },     { BT_ARCS_BIARC, BT_SEGMENTS_LONGEST, 1 },
    { BT_ARCS_BIARC, BT_SEGMENTS_LONGEST, 0.6 },      { BT_ARCS_BIARC, BT_SEGMENTS_LONGEST, 0 },
    { BT_ARCS_OSCULATING, BT_SEGMENTS_LONGEST, 0 },   { BT_ARCS_BIARC, BT_SEGMENTS_MINIMA, 0 },
    { BT_ARCS_OSCULATING, BT_SEGMENTS_MINIMA, 0 },    { BT_ARCS_BIARC, BT_SEGMENTS_BISECTION, 0 },
    { BT_ARCS_OSCULATING, BT_SEGMENTS_BISECTION, 0 },
};

static void run_clear (BtArcRun *run)
{
    g_clear_pointer (&run->pieces, g_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (BtArcRun, run_clear)

/* Replaces `best` if the run, which has no pieces yet, comes through with at most `limit` arcs. */
static bool contend (BtArcRun *best, BtArcRun run, const BtArcStretch *stretches, size_t count)
{
    bool done = true;

    run.pieces = g_array_new (false, false, sizeof (BtArcPiece));
    run.stand_ins = 0;
    for (size_t i = 0; i < count && done; i++)
        done = bt_arc_run_follow (&run, &stretches[i]);
    done = done && run.pieces->len <= run.limit;
    best->stuck = run.stuck;
    run_clear (done ? best : &run);
    if (done)
        *best = run;
    return done;
}

/* Longest segments leave a stub at the end. A tighter tolerance that needs no more arcs shares it
 * out. */
static void even_out (BtArcRun *run, const BtArcStretch *stretch)
{
    const double count = run->pieces->len;
    double good = run->tolerance, bad = good * pow (fmax (count - 2, 1) / count, 3);

    for (int i = 0; i < 4; i++) {
        BtArcRun tighter = *run;
        tighter.tolerance = sqrt (good * bad);
        tighter.limit = run->pieces->len;
        *(contend (run, tighter, stretch, 1) ? &good : &bad) = tighter.tolerance;
    }
}

static bool is_allowed (const BtArcStrategy *strategy, const BtArcOptions *options)
{
    return (options->method == BT_ARCS_FEWEST || options->method == strategy->method) &&
           (options->segmentation == BT_SEGMENTS_FEWEST ||
            options->segmentation == strategy->segmentation);
}

/* Follows each stretch again with the strategy that has won, and keeps the more even result. */
static void finish (BtArcRun *best, const GArray *stretches)
{
    GArray *pieces = g_array_new (false, false, sizeof (BtArcPiece));
    size_t stand_ins = 0;

    for (size_t i = 0; i < stretches->len; i++) {
        const BtArcStretch *stretch = &g_array_index (stretches, BtArcStretch, i);
        g_auto (BtArcRun) part = { 0 };
        if (!contend (&part, *best, stretch, 1)) {
            g_array_unref (pieces);
            return;
        }
        if (!stretch->single)
            even_out (&part, stretch);
        g_array_append_vals (pieces, part.pieces->data, part.pieces->len);
        stand_ins += part.stand_ins;
    }
    g_array_unref (best->pieces);
    best->pieces = pieces;
    best->stand_ins = stand_ins;
}

/* False if it has stopped at its first answer. */
static bool search (BtArcRun *best, const GArray *stretches, const BtArcOptions *options)
{
    for (size_t i = 0; i < G_N_ELEMENTS (strategies); i++) {
        if (!is_allowed (&strategies[i], options) || bt_progress_is_cancelled (best->progress))
            continue;
        BtArcRun run = *best;
        run.strategy = strategies[i];
        run.limit = best->pieces != NULL ? best->pieces->len - 1 : BT_MAX_ARCS + stretches->len;
        contend (best, run, (const BtArcStretch *)stretches->data, stretches->len);
        bt_progress_report (best->progress, (double)(i + 1) / (G_N_ELEMENTS (strategies) + 4.0));
        if (best->pieces != NULL && best->pieces->len <= stretches->len)
            return true;
        if (best->pieces != NULL && options->hasty &&
            (best->pieces->len > HASTY_ARCS || best->track->cells->len > HASTY_CELLS))
            return false;
    }
    if (best->pieces != NULL && best->strategy.segmentation == BT_SEGMENTS_LONGEST)
        finish (best, stretches);
    return true;
}

static void record (BtArcSpline *spline, const BtTrack *track, const BtArcPiece *piece,
                    double before, int samples)
{
    double worst;
    const double largest = bt_gauge_error (track, piece, &worst),
                 step = (piece->to - piece->from) / samples;
    const int nearest = step > 0 ? (int)round ((worst - piece->from) / step) : 0;
    double along = 0;

    for (int i = 0; i <= samples; i++) {
        const BtArcFoot foot = bt_arc_foot (
            &piece->arc, bt_track_point (track, i == nearest ? worst : piece->from + i * step));
        /* The ends of a full circle cannot be told apart by position. */
        along = i == 0 ? 0 : i == samples ? piece->arc.length : fmax (along, foot.along);
        const BtArcError sample = { before + along,
                                    i == nearest ? largest : fmin (foot.distance, largest),
                                    foot.radial, foot.normal };
        g_array_append_val (spline->errors, sample);
    }
    spline->reached = fmax (spline->reached, largest);
}

static BtArcSpline *deliver (const BtArcRun *run)
{
    const BtTrack *track = run->track;
    const int samples = CLAMP (PLOT_SAMPLES / (int)run->pieces->len, 4, 48);
    BtArcSpline *spline = g_new (BtArcSpline, 1);
    double before = 0;

    *spline = (BtArcSpline){ .arcs = g_array_new (false, false, sizeof (BtArc)),
                             .errors = g_array_new (false, false, sizeof (BtArcError)),
                             .method = run->strategy.method,
                             .segmentation = run->strategy.segmentation,
                             .stand_ins = run->stand_ins };
    for (size_t i = 0; i < run->pieces->len; i++) {
        const BtArcPiece *piece = &g_array_index (run->pieces, BtArcPiece, i);
        BtArc arc = piece->arc;
        record (spline, track, piece, before, samples);
        before += arc.length;
        arc.start = bt_vec3_add (arc.start, track->origin);
        arc.end = bt_vec3_add (arc.end, track->origin);
        g_array_append_val (spline->arcs, arc);
    }
    return spline;
}

static bool check_tolerance (const BtCurve *curve, double tolerance, GError **error)
{
    const double finest = 4 * bt_box_resolution (curve->bounds);

    if (!(tolerance > 0 && isfinite (tolerance)))
        return bt_fail (error, BT_ERROR_INVALID, _ ("the tolerance must be greater than 0"));
    return tolerance >= finest ||
           bt_fail (error, BT_ERROR_TOLERANCE,
                    _ ("the tolerance is finer than the numbers of this curve can hold; ask for at "
                       "least %.2g mm"),
                    1.05 * finest);
}

BtArcSpline *bt_curve_to_arcs (const BtCurve *curve, const BtArcOptions *options,
                               BtProgress *progress, GError **error)
{
    g_auto (BtTrack) track = { 0 };

    if (!check_tolerance (curve, options->tolerance, error))
        return NULL;
    bt_track_init (&track, curve, options->tolerance);
    /* Moving the arcs back from the origin rounds them. */
    const double tolerance = MARGIN * options->tolerance - 2 * track.rounding;
    g_autoptr (GArray) stretches = bt_track_stretches (&track, tolerance);
    if (stretches->len == 0) {
        bt_fail (error, BT_ERROR_DEGENERATE, _ ("the curve has no length"));
        return NULL;
    }

    g_auto (BtArcRun) best = { .track = &track, .tolerance = tolerance, .progress = progress };
    const bool finished = search (&best, stretches, options);
    if (progress != NULL && g_cancellable_set_error_if_cancelled (progress->cancellable, error))
        return NULL;
    g_autoptr (BtArcSpline) spline = best.pieces != NULL ? deliver (&best) : NULL;
    if (spline == NULL || spline->reached > options->tolerance) {
        bt_fail (error, BT_ERROR_TOLERANCE,
                 _ ("arcs cannot keep this tolerance beyond %d%% of the curve’s length; allow a "
                    "larger one"),
                 (int)(100 * best.stuck / track.length));
        return NULL;
    }
    spline->unfinished = !finished;
    return g_steal_pointer (&spline);
}

void bt_arc_spline_free (BtArcSpline *spline)
{
    g_array_unref (spline->arcs);
    g_array_unref (spline->errors);
    g_free (spline);
}
