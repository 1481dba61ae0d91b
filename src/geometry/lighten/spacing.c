#include "lighten/spacing.h"

#include "lighten/spread.h"

#include <string.h>

static double turn_before (const BtSurvey *survey, size_t i)
{
    const BtSample *sample = bt_samples_get (survey->samples, i);
    return sample->after_corner ? 0 : bt_vec3_angle (sample[-1].tangent, sample->tangent);
}

double bt_survey_winding (const BtSurvey *survey)
{
    double sum = 0;
    for (size_t i = 1; i < survey->samples->len; i++)
        sum += turn_before (survey, i);
    return sum;
}

BtFrame bt_survey_frame_at (const BtSurvey *survey, double distance)
{
    return bt_curve_frame (survey->curve, bt_arc_length_parameter (survey->arc_length, distance));
}

bool bt_spacing_check (BtSpacing spacing, const BtSurvey *survey, GError **error)
{
    if (spacing != BT_SPACING_AREA)
        return true;
    if (!survey->planar)
        return bt_fail (error, BT_ERROR_UNSOLVABLE,
                        _ ("spacing by area needs a curve in a plane, and this one twists; choose "
                           "another spacing"));
    if (survey->inflections->len == 0)
        return true;
    const BtVec3 place = bt_samples_get (survey->inflections, 0)->position;
    return bt_fail (
        error, BT_ERROR_UNSOLVABLE,
        _ ("spacing by area needs a convex curve, as only that has a largest inscribed polygon, "
           "and this one has an inflection near x %.5g, y %.5g, z %.5g mm; choose another spacing"),
        place.x, place.y, place.z);
}

/* Evenly in the integral of the curvature to the power of `exponent`. A trace of length keeps the
 * places apart on a straight. */
static void space_by_curvature (const BtSurvey *survey, double exponent, size_t spans,
                                double *places)
{
    const size_t intervals = survey->samples->len - 1;
    g_autofree double *edges = g_new0 (double, intervals + 1);
    g_autofree double *shares = g_new0 (double, intervals + 1);

    for (size_t i = 0; i < intervals; i++) {
        edges[i + 1] = fmax (edges[i], bt_samples_get (survey->samples, i + 1)->distance);
        const double share = (edges[i + 1] - edges[i]) / survey->length;
        shares[i] =
            share > 0 ? share * pow (turn_before (survey, i + 1) / share + 1e-6, exponent) : 0;
    }
    edges[intervals] = survey->length;
    bt_spread_evenly (edges, shares, intervals, places, spans);
}

/* Turns the curve beyond each inflection between the two distances over, about the tangent there.
 */
static BtFrame unfold (const BtSurvey *survey, double start, double end, BtFrame frame)
{
    for (size_t i = survey->inflections->len; i-- > 0;) {
        const BtSample *pivot = bt_samples_get (survey->inflections, i);
        if (pivot->distance <= start || pivot->distance >= end)
            continue;
        frame.position = bt_vec3_step (
            frame.position, -2,
            bt_vec3_reject (bt_vec3_sub (frame.position, pivot->position), pivot->tangent));
        frame.tangent =
            bt_vec3_step (frame.tangent, -2, bt_vec3_reject (frame.tangent, pivot->tangent));
    }
    return frame;
}

/* How far `other` is from the tangent of `frame`. */
static double height (const BtFrame *frame, const BtFrame *other)
{
    return bt_vec3_length (
        bt_vec3_cross (bt_vec3_sub (other->position, frame->position), frame->tangent));
}

/* Shares that grow about as the lengths of the spans do, and are equal once the spacing is met. */
static void measure_spans (BtSpacing spacing, const BtSurvey *survey, size_t spans,
                           const double *places, double *shares)
{
    BtFrame start = bt_survey_frame_at (survey, 0);
    double behind = 0;

    for (size_t k = 0; k < spans; k++) {
        const BtFrame end = bt_survey_frame_at (survey, places[k + 1]);
        const BtFrame seen = spacing == BT_SPACING_PROJECTED_INFLECTING
                                 ? unfold (survey, places[k], places[k + 1], end)
                                 : end;
        const double trace =
            1e-6 * pow (places[k + 1] - places[k], 2) / survey->length + 1e-30 * survey->length;
        if (spacing == BT_SPACING_AREA) {
            /* The tangent is parallel to the chord of the neighbours if both are as far from it. */
            const double ratio = k == 0 ? 1 : sqrt ((height (&start, &end) + trace) / behind);
            shares[k] = k == 0 ? 1 : CLAMP (shares[k - 1] * ratio, 1e-6, 1e6);
            behind = height (&end, &start) + trace;
        } else {
            shares[k] = sqrt (height (&start, &seen) + height (&seen, &start) + trace);
        }
        start = end;
    }
}

/* Shares the measure out again and again, in shorter steps whenever that stops helping. */
static void balance (BtSpacing spacing, const BtSurvey *survey, size_t spans, double *places)
{
    g_autofree double *shares = g_new0 (double, spans);
    g_autofree double *trial = g_memdup2 (places, (spans + 1) * sizeof *places);
    g_autofree double *even = g_new0 (double, spans + 1);
    double least = INFINITY, stride = 0.7;

    for (int round = 0; round < 200 && least > 1e-7 && stride > 0.02; round++) {
        double low = INFINITY, high = 0;
        measure_spans (spacing, survey, spans, trial, shares);
        for (size_t k = 0; k < spans; k++) {
            low = MIN (low, shares[k]);
            high = MAX (high, shares[k]);
        }
        if (high / low - 1 < least) {
            least = high / low - 1;
            memcpy (places, trial, (spans + 1) * sizeof *places);
        } else {
            stride *= 0.9;
        }
        bt_spread_evenly (trial, shares, spans, even, spans);
        for (size_t k = 1; k < spans; k++)
            trial[k] += stride * (even[k] - trial[k]);
    }
}

void bt_spacing_places (BtSpacing spacing, const BtSurvey *survey, size_t spans, double *places)
{
    if (spacing == BT_SPACING_DISTANCE || spacing == BT_SPACING_ANGLE ||
        spacing == BT_SPACING_WEIGHTED) {
        const double by_distance = spacing == BT_SPACING_DISTANCE   ? 1
                                   : spacing == BT_SPACING_WEIGHTED ? 1.0 / 3
                                                                    : 0;
        space_by_curvature (survey, 1, spans, places);
        for (size_t k = 1; k < spans; k++)
            places[k] += by_distance * (survey->length * (double)k / (double)spans - places[k]);
    } else {
        /* These are what the two rules come to when the points are many. */
        space_by_curvature (survey, spacing == BT_SPACING_AREA ? 1.0 / 3 : 0.5, spans, places);
        balance (spacing, survey, spans, places);
    }
}
