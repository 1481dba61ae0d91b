#include "analysis/survey.h"

#include "analysis/features.h"
#include "analysis/survey-progress.h"
#include "core/bracket.h"
#include "core/pages.h"
#include "core/plane.h"
#include "curve/frames.h"

#define COSINE_OF_LARGEST_TURN 0.9975 /* 4° between samples */
#define SMALLEST_CORNER 1e-4          /* radians */
#define BATCH 16                      /* frames found at once */

typedef struct {
    double x;
    BtFrame frame;
} Probe;

static BtSample make_sample (const BtSurvey *survey, double parameter, double distance,
                             const BtFrame *frame)
{
    const bool turns_right = survey->planar && bt_vec3_dot (frame->binormal, survey->normal) < 0;
    return (BtSample){
        .parameter = parameter,
        .distance = distance,
        .position = frame->position,
        .tangent = frame->tangent,
        .bend = bt_vec3_scale (frame->normal, frame->curvature),
        .curvature = turns_right ? -frame->curvature : frame->curvature,
        .torsion = survey->planar ? 0 : frame->torsion,
    };
}

BtSample bt_survey_sample_at (const BtSurvey *survey, double parameter)
{
    const BtFrame frame = bt_curve_frame (survey->curve, parameter);
    return make_sample (survey, parameter, bt_arc_length_at (survey->arc_length, parameter),
                        &frame);
}

static Probe probe (const BtSpan *span, double x)
{
    return (Probe){ x, bt_span_frame (span, x) };
}

/* `cursor` is as for bt_arc_length_walk, here and below. */
static void add_sample (BtSurvey *survey, size_t *cursor, const BtSpan *span, const Probe *at)
{
    const double parameter = bt_span_parameter (span, at->x);
    const BtSample *last = survey->samples->len > 0
                               ? bt_samples_get (survey->samples, survey->samples->len - 1)
                               : NULL;
    BtSample sample = make_sample (survey, parameter,
                                   last != NULL && last->parameter == parameter
                                       ? last->distance
                                       : bt_arc_length_walk (survey->arc_length, parameter, cursor),
                                   &at->frame);

    if (last != NULL) {
        /* At a knot any kink is a corner; inside a span only a cusp is. */
        sample.after_corner =
            at->x == -1 ? bt_vec3_distance (last->tangent, sample.tangent) > SMALLEST_CORNER
                        : bt_vec3_dot (last->tangent, sample.tangent) < 0;
    }
    g_array_append_val (survey->samples, sample);
}

static double slope (const BtSurvey *survey, const BtFrame *frame)
{
    return survey->planar && bt_vec3_dot (frame->binormal, survey->normal) < 0
               ? -frame->curvature_slope
               : frame->curvature_slope;
}

/* Adds the samples after `from`, up to and including `to`. */
static void sample_between (BtSurvey *survey, size_t *cursor, const BtSpan *span, const Probe *from,
                            const Probe *to)
{
    const double cosine = bt_vec3_dot (from->frame.tangent, to->frame.tangent);
    if (cosine < COSINE_OF_LARGEST_TURN && cosine != 0 && to->x - from->x > 1e-6) {
        const Probe middle = probe (span, (from->x + to->x) / 2);
        sample_between (survey, cursor, span, from, &middle);
        sample_between (survey, cursor, span, &middle, to);
        return;
    }

    const double start = slope (survey, &from->frame);
    const double end = slope (survey, &to->frame);
    const double negligible = 1e-9 * (from->frame.curvature + to->frame.curvature) / survey->length;
    if (start * end < 0 && fabs (start - end) > negligible) {
        BtBracket bracket = bt_bracket (from->x, start, to->x, end);
        while (bt_bracket_next (&bracket)) {
            const BtFrame frame = bt_span_frame (span, bracket.x);
            bt_bracket_update (&bracket, slope (survey, &frame));
        }
        const Probe extremum = probe (span, bracket.x);
        if (extremum.x > from->x && extremum.x < to->x)
            add_sample (survey, cursor, span, &extremum);
    }
    add_sample (survey, cursor, span, to);
}

static void sample_span (BtSurvey *survey, size_t *cursor, const BtSpan *span, double length)
{
    if (!(length > 0))
        return;

    const int steps = MAX (span->degree + 1, (int)ceil (500 * length / survey->length));
    Probe from = { 0 };
    for (int first = 0; first <= steps; first += BATCH) {
        const int count = MIN (BATCH, steps + 1 - first);
        double xs[BATCH] = { 0 };
        BtFrame frames[BATCH];
        for (int i = 0; i < count; i++)
            xs[i] = 2.0 * (first + i) / steps - 1;
        bt_span_frames (span, xs, (size_t)count, frames);
        for (int i = 0; i < count; i++) {
            const Probe to = { xs[i], frames[i] };
            if (first + i == 0)
                add_sample (survey, cursor, span, &to);
            else
                sample_between (survey, cursor, span, &from, &to);
            from = to;
        }
    }
}

static void sum_up (BtSurvey *survey)
{
    survey->sharpest = *bt_samples_get (survey->samples, 0);
    for (size_t i = 0; i < survey->samples->len; i++) {
        const BtSample *sample = bt_samples_get (survey->samples, i);
        if (fabs (sample->curvature) > fabs (survey->sharpest.curvature))
            survey->sharpest = *sample;
        survey->max_torsion = MAX (survey->max_torsion, fabs (sample->torsion));
        if (sample->after_corner)
            continue;

        /* The first sample of a loop follows the last, at no distance. */
        const BtSample *last = i > 0 ? sample - 1 : sample + survey->samples->len - 1;
        const double a = last->curvature, b = sample->curvature;
        survey->bending_energy +=
            (a * a + a * b + b * b) / 3 * MAX (sample->distance - last->distance, 0);
        survey->unfairness += fabs (b - a) * survey->length;
    }
}

BtSurvey *bt_survey_new (const BtCurve *curve)
{
    return bt_survey_new_with_progress (curve, NULL);
}

BtSurvey *bt_survey_new_with_progress (const BtCurve *curve, BtProgress *progress)
{
    BtSurvey *survey = g_atomic_rc_box_new0 (BtSurvey);

    survey->curve = bt_curve_ref (curve);
    survey->arc_length = bt_arc_length_new (curve);
    survey->length = bt_arc_length_total (survey->arc_length);
    survey->planar = bt_plane_find (curve->points, curve->basis.count, &survey->normal);
    survey->closed = bt_curve_is_closed (curve);
    survey->samples = g_array_sized_new (false, false, sizeof (BtSample),
                                         (guint)MIN (600 + 5 * curve->basis.count, 1U << 24));
    bt_pages_expect (survey->samples->data,
                     MIN (5 * curve->basis.count, 1U << 24) * sizeof (BtSample));

    double distance = 0;
    size_t cursor = 0;
    for (size_t i = (size_t)curve->basis.degree; i < curve->basis.count; i++) {
        BtSpan span;
        if (i % 1024 == 0 && bt_progress_is_cancelled (progress)) {
            bt_survey_unref (survey);
            return NULL;
        }
        if (!bt_span_init (&span, curve, i))
            continue;
        size_t ahead = cursor;
        const double end = bt_arc_length_walk (survey->arc_length, span.end, &ahead);
        sample_span (survey, &cursor, &span, end - distance);
        distance = end;
        cursor = ahead;
    }
    if (survey->samples->len == 0)
        g_array_append_vals (
            survey->samples,
            &(BtSample){ .parameter = bt_curve_start (curve), .position = curve->points[0] }, 1);

    BtSample *first = &g_array_index (survey->samples, BtSample, 0);
    first->after_corner =
        !survey->closed ||
        bt_vec3_distance (first->tangent, first[survey->samples->len - 1].tangent) >
            SMALLEST_CORNER;
    sum_up (survey);
    survey->inflections = bt_survey_find_inflections (survey);
    survey->extrema = bt_survey_find_extrema (survey);
    return survey;
}

BtSurvey *bt_survey_ref (const BtSurvey *survey)
{
    return g_atomic_rc_box_acquire ((BtSurvey *)survey);
}

static void survey_clear (BtSurvey *survey)
{
    bt_curve_unref (survey->curve);
    bt_arc_length_free (survey->arc_length);
    g_array_unref (survey->samples);
    g_clear_pointer (&survey->inflections, g_array_unref);
    g_clear_pointer (&survey->extrema, g_array_unref);
}

void bt_survey_unref (BtSurvey *survey)
{
    g_atomic_rc_box_release_full (survey, (GDestroyNotify)survey_clear);
}
