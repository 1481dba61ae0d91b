#include "lighten/leg.h"

#include "core/doubles.h"
#include "curve/nearest.h"
#include "lighten/peak.h"
#include "lighten/spacing.h"

#define STEPS 24
#define PLOTTED_STEPS 64

void bt_leg_clear (BtLeg *leg)
{
    g_clear_pointer (&leg->survey, bt_survey_unref);
    g_clear_pointer (&leg->given, g_array_unref);
}

void bt_leg_restrict (BtLeg *leg, const BtPoint *points, size_t count)
{
    const BtSurvey *survey = leg->survey;
    const double hair = 100 * bt_box_resolution (survey->curve->bounds);
    g_autoptr (BtLocator) locator = bt_locator_new (survey->curve);

    leg->given = g_array_new (false, false, sizeof (double));
    g_array_append_vals (leg->given, (double[]){ 0, survey->length }, 2);
    for (size_t i = 0; i < count; i++) {
        if (bt_box_distance (survey->curve->bounds, points[i].position) > hair)
            continue;
        const BtNearest nearest = bt_locator_nearest (locator, points[i].position);
        const double place = bt_arc_length_at (survey->arc_length, nearest.parameter);
        if (nearest.distance <= hair && place > hair && place < survey->length - hair)
            g_array_append_val (leg->given, place);
    }
    g_array_sort (leg->given, bt_doubles_compare);
}

void bt_leg_snap (const BtLeg *leg, double *places, size_t spans)
{
    for (size_t k = 1, i = 1; leg->given != NULL && k < spans; k++, i++) {
        const double *given = (const double *)leg->given->data;
        while (i + 1 + spans - k < leg->given->len &&
               given[i + 1] - places[k] < places[k] - given[i])
            i++;
        places[k] = given[i];
    }
}

void bt_leg_improve_end (BtLeg *leg, const BtPoint *points, size_t count, size_t end)
{
    BtVec3 differences[5], slope = { 0 }, tangents[5] = { 0 };
    double along[5] = { 0 }, product = 1;

    for (size_t i = 0; i < 5; i++) {
        const BtPoint *point = count >= 10 ? &points[end == 0 ? i : count - 1 - i] : NULL;
        if (point == NULL || point->corner || bt_tangent_is_set (&point->tangents[BT_SIDE_OUT]))
            return;
        differences[i] = point->position;
        along[i] = i > 0 ? along[i - 1] + bt_vec3_distance (differences[i], differences[i - 1]) : 0;
    }
    /* Newton's divided differences give the polynomials through ever more points. */
    for (size_t order = 1; order < 5; order++) {
        for (size_t i = 4; i >= order; i--)
            differences[i] = bt_vec3_scale (bt_vec3_sub (differences[i], differences[i - 1]),
                                            1 / (along[i] - along[i - order]));
        slope = bt_vec3_step (slope, product, differences[order]);
        product *= -along[order];
        tangents[order] = bt_vec3_scale (bt_vec3_unit (slope), end == 0 ? 1 : -1);
    }
    const BtVec3 present =
        bt_survey_frame_at (leg->survey, (double)end * leg->survey->length).tangent;
    const double change = bt_vec3_angle (tangents[4], present);
    if (change < 0.01 && bt_vec3_angle (tangents[4], tangents[3]) < change / 3) {
        leg->ends[end].tangent = tangents[4];
        leg->ends[end].reach = along[4];
    }
}

BtPoint bt_leg_point (const BtLeg *leg, const double *places, size_t spans, size_t k)
{
    const double place = places[k];
    const BtCurve *curve = leg->survey->curve;
    const BtFrame frame = bt_survey_frame_at (leg->survey, place);
    BtPoint point = bt_point (place <= 0                     ? curve->points[0]
                              : place >= leg->survey->length ? curve->points[curve->basis.count - 1]
                                                             : frame.position);

    point.tangents[BT_SIDE_OUT].vector = frame.tangent;
    for (size_t end = 0; end < 2; end++)
        if (k == end * spans && leg->ends[end].reach > 0 &&
            fabs (places[end == 0 ? 1 : spans - 1] - place) > leg->ends[end].reach)
            point.tangents[BT_SIDE_OUT].vector = leg->ends[end].tangent;
    point.guide = true;
    return point;
}

/* The curve through the places, and the span of it that is being measured. */
typedef struct {
    const BtLeg *leg;
    const double *places;
    BtPointCurve through;
    BtArcLength *table;
    size_t span;
    double start, end; /* of that span, along the curve */
} Trial;

static void trial_clear (Trial *trial)
{
    bt_point_curve_clear (&trial->through);
    g_clear_pointer (&trial->table, bt_arc_length_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Trial, trial_clear)

static bool trial_interpolate (Trial *trial, size_t spans)
{
    const size_t count = spans + !trial->leg->periodic;
    g_autofree BtPoint *points = g_new (BtPoint, count);
    BtInterpolation method = *trial->leg->method;

    method.closed = trial->leg->periodic;
    for (size_t k = 0; k < count; k++)
        points[k] = bt_leg_point (trial->leg, trial->places, spans, k);
    if (!bt_interpolate (points, count, &method, &trial->through, NULL))
        return false;
    trial->table = bt_arc_length_new (trial->through.curve);
    return true;
}

static void trial_enter (Trial *trial, size_t span)
{
    trial->span = span;
    trial->start = bt_arc_length_at (trial->table, trial->through.stations[span]);
    trial->end = bt_arc_length_at (trial->table, trial->through.stations[span + 1]);
}

static double error_at (double fraction, const void *data)
{
    const Trial *trial = data;
    const BtSurvey *source = trial->leg->survey;
    const double *places = trial->places + trial->span;

    return bt_vec3_distance (
        bt_curve_point (trial->through.curve,
                        bt_arc_length_parameter (
                            trial->table, trial->start + fraction * (trial->end - trial->start))),
        bt_curve_point (source->curve,
                        bt_arc_length_parameter (source->arc_length,
                                                 places[0] + fraction * (places[1] - places[0]))));
}

bool bt_leg_errors (const BtLeg *leg, const double *places, size_t spans, size_t pairs,
                    double *errors)
{
    g_auto (Trial) trial = { .leg = leg, .places = places };

    if (!trial_interpolate (&trial, spans))
        return false;
    for (size_t span = 0; span < spans; span++) {
        trial_enter (&trial, span);
        for (size_t i = 0; i < pairs; i++)
            *errors++ = error_at ((double)(i + 1) / (double)(pairs + 1), &trial);
    }
    return true;
}

/* A span that stands for many of the source's needs as many steps, or it would miss their detail.
 */
static size_t steps_for (const Trial *trial, size_t least)
{
    const BtSurvey *source = trial->leg->survey;
    size_t ends[2];

    for (size_t end = 0; end < 2; end++)
        ends[end] = bt_basis_find_span (
            &source->curve->basis,
            bt_arc_length_parameter (source->arc_length, trial->places[trial->span + end]));
    return MAX (least, MIN (2 * (ends[1] - ends[0]), 2000));
}

static double measure_span (const Trial *trial, size_t least_steps, BtDeviation *deviation,
                            double distance)
{
    const size_t steps = steps_for (trial, least_steps);
    BtPeak before = { 0, 0 }, here = { 0, 0 };
    double largest = 0;

    for (size_t i = 1; i <= steps; i++) {
        const double fraction = (double)i / (double)steps;
        const BtPeak after = { fraction, i < steps ? error_at (fraction, trial) : 0 };
        if (here.value > before.value && here.value >= after.value && here.value > 0.7 * largest)
            here = bt_peak_climb (error_at, trial, before, here, after);
        largest = MAX (largest, here.value);
        if (deviation != NULL)
            bt_deviation_add (deviation,
                              (BtDeviationSample){ distance + trial->start +
                                                       here.place * (trial->end - trial->start),
                                                   here.value, 0 });
        before = here;
        here = after;
    }
    return largest;
}

double bt_leg_error (const BtLeg *leg, const double *places, size_t spans, double *span_errors,
                     BtDeviation *deviation, double *distance)
{
    g_auto (Trial) trial = { .leg = leg, .places = places };
    double largest = 0;

    if (!trial_interpolate (&trial, spans))
        return INFINITY;
    for (size_t span = 0; span < spans; span++) {
        trial_enter (&trial, span);
        const double error = measure_span (&trial, spans < 20 ? PLOTTED_STEPS : STEPS, deviation,
                                           distance != NULL ? *distance : 0);
        largest = MAX (largest, error);
        if (span_errors != NULL)
            span_errors[span] = error;
    }
    if (deviation != NULL && distance != NULL) {
        *distance += trial.end;
        bt_deviation_add (deviation, (BtDeviationSample){ *distance, 0, 0 });
    }
    return largest;
}
