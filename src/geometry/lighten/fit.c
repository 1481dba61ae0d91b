#include "lighten/fit.h"

#include "curve/interpolate.h"
#include "curve/refine.h"
#include "lighten/corners.h"
#include "lighten/course.h"
#include "lighten/curve-gap.h"
#include "lighten/fit-search.h"

#include <gio/gio.h>

#define MOST_SPANS 5000

typedef struct {
    const BtFitOptions *options;
    BtProgress *progress;
    GPtrArray *pieces;
    size_t total;
    bool wobbles;
} Work;

void bt_fit_clear (BtFit *fit)
{
    g_clear_pointer (&fit->curve, bt_curve_unref);
    g_clear_pointer (&fit->deviation, bt_deviation_free);
}

static bool check_options (const BtFitOptions *options, BtBox bounds, GError **error)
{
    if (options->degree < 1 || options->degree > BT_FIT_MAX_DEGREE)
        return bt_fail (error, BT_ERROR_INVALID, _ ("degree %d is outside 1 to %d"),
                        options->degree, BT_FIT_MAX_DEGREE);
    return bt_tolerance_check (options->tolerance, bounds, error);
}

static size_t count_inflections (const BtCurve *curve)
{
    g_autoptr (BtSurvey) survey = bt_survey_new (curve);
    return survey->inflections->len;
}

/* `exact`, if there is one, has no error and the right degree. It stands in for a fit that is no
 * lighter. */
static bool fit_piece (Work *work, const BtFitData *data, const BtCurve *exact, GError **error)
{
    const double done = work->pieces->len, total = (double)work->total;
    bool wobbles = false;
    g_autoptr (BtFitSpline) spline = bt_fit_first (
        data, exact != NULL ? MIN (3 * exact->basis.count + 20, MOST_SPANS) : MOST_SPANS,
        work->progress, &wobbles);

    if (spline != NULL && !work->options->quick)
        bt_fit_lighten (&spline, &wobbles, work->progress, done / total, (done + 1) / total);
    if (work->progress != NULL &&
        g_cancellable_set_error_if_cancelled (work->progress->cancellable, error))
        return false;

    g_autoptr (BtCurve) curve = spline != NULL ? bt_fit_spline_curve (spline, true) : NULL;
    if (exact != NULL && (curve == NULL || wobbles || exact->basis.count <= curve->basis.count)) {
        const bool exact_wobbles = data->of_points && data->dimensions == 2 &&
                                   count_inflections (exact) + 1 > MAX (data->bends->len, 1);
        if (curve == NULL || !exact_wobbles) {
            g_clear_pointer (&curve, bt_curve_unref);
            curve = bt_curve_ref (exact);
            wobbles = exact_wobbles;
        }
    }
    if (curve == NULL)
        return bt_fail (error, BT_ERROR_TOLERANCE,
                        _ ("no curve of degree %d with up to %d control points was found within "
                           "the tolerance; raise the tolerance or the degree"),
                        data->degree, MOST_SPANS);
    work->wobbles = work->wobbles || wobbles;
    g_ptr_array_add (work->pieces, g_steal_pointer (&curve));
    return true;
}

static bool finish (const Work *work, GArray *gaps, BtFit *fit, GError **error)
{
    fit->deviation = bt_gaps_deviation (gaps, fit->curve);
    fit->wobbles = work->wobbles;
    if (fit->deviation->position_error <= work->options->tolerance)
        return true;
    bt_fit_clear (fit);
    return bt_fail (error, BT_ERROR_TOLERANCE,
                    _ ("rounding keeps the fit from meeting so fine a tolerance; raise it"));
}

bool bt_fit_curve (const BtCurve *source, const BtFitOptions *options, BtProgress *progress,
                   BtFit *fit, GError **error)
{
    g_auto (BtCourse) course = { 0 };
    if (!check_options (options, source->bounds, error) || !bt_course_init (&course, source, error))
        return false;

    g_autoptr (GPtrArray) pieces = g_ptr_array_new_with_free_func ((GDestroyNotify)bt_curve_unref);
    Work work = { options, progress, pieces, course.pieces->len, false };
    for (size_t i = 0; i < course.pieces->len; i++) {
        const BtCurve *piece = course.pieces->pdata[i];
        /* Raising the degree of several spans would make their knots multiple. */
        const bool is_exact =
            !piece->rational && (piece->basis.degree == options->degree ||
                                 (piece->basis.degree < options->degree &&
                                  piece->basis.count == (size_t)piece->basis.degree + 1));
        g_autoptr (BtCurve) exact = is_exact ? bt_curve_elevate (piece, options->degree) : NULL;
        g_auto (BtFitData) data = { 0 };
        bt_fit_data_init_curve (&data, piece, course.periodic, options->degree, options->tolerance);
        if (!fit_piece (&work, &data, exact, error))
            return false;
    }
    *fit = (BtFit){ bt_pieces_chain (pieces),
                    .corners = pieces->len - (!course.closed || course.periodic) };
    g_autoptr (GArray) gaps = bt_curve_gaps (fit->curve, source);
    return finish (&work, gaps, fit, error);
}

/* Appends the curve through the points of the run to `guides`. */
static bool fit_run (Work *work, const BtRun *run, GPtrArray *guides, GError **error)
{
    const size_t count = bt_run_spans (run) + 1;
    const int degree = work->options->degree;
    g_autofree BtVec3 *positions = g_new (BtVec3, count);
    g_auto (BtPointCurve) guide = { 0 }, other = { 0 };
    g_auto (BtFitData) data = { 0 };

    if (!bt_interpolate (run->points, run->count, &(BtInterpolation){ 3, .closed = run->closed },
                         &guide, error))
        return false;
    if (degree != 3)
        bt_interpolate (run->points, run->count,
                        &(BtInterpolation){ degree, .closed = run->closed }, &other, NULL);
    for (size_t i = 0; i < count; i++)
        positions[i] = run->points[i % run->count].position;
    bt_fit_data_init_points (&data, guide.curve, positions, guide.stations, count, run->closed,
                             degree, work->options->tolerance);
    g_ptr_array_add (guides, bt_curve_ref (guide.curve));
    return fit_piece (work, &data, degree == 3 ? guide.curve : other.curve, error);
}

bool bt_fit_points (const BtPoint *points, size_t count, bool closed, const BtFitOptions *options,
                    BtProgress *progress, BtFit *fit, GError **error)
{
    const BtBox bounds = bt_points_bounds (points, count);
    if (!bt_points_check (points, count, closed, error) || !check_options (options, bounds, error))
        return false;
    if (!closed && count > 3 &&
        bt_vec3_distance (points[0].position, points[count - 1].position) <=
            bt_box_resolution (bounds)) {
        closed = true;
        count--;
    }

    g_autofree BtPoint *plain = g_new (BtPoint, count);
    g_autofree BtVec3 *positions = g_new (BtVec3, count);
    for (size_t i = 0; i < count; i++) {
        positions[i] = points[i].position;
        plain[i] = bt_point (positions[i]);
        plain[i].corner = points[i].corner;
    }
    bt_points_find_corners (plain, count, closed, options->tolerance);

    g_auto (BtRuns) runs = bt_runs_split (plain, count, closed);
    g_autoptr (GPtrArray) pieces = g_ptr_array_new_with_free_func ((GDestroyNotify)bt_curve_unref);
    g_autoptr (GPtrArray) guides = g_ptr_array_new_with_free_func ((GDestroyNotify)bt_curve_unref);
    Work work = { options, progress, pieces, runs.count, false };
    for (size_t i = 0; i < runs.count; i++)
        if (!fit_run (&work, &runs.runs[i], guides, error))
            return false;

    *fit = (BtFit){ bt_pieces_chain (pieces),
                    .corners = runs.count - (!closed || runs.runs[0].closed) };
    g_autoptr (BtCurve) guide = bt_pieces_chain (guides);
    g_autoptr (GArray) between = bt_curve_gaps (fit->curve, guide);
    g_autoptr (GArray) gaps = bt_point_gaps (fit->curve, positions, count);
    fit->between = bt_gaps_largest (between);
    return finish (&work, gaps, fit, error);
}
