#include "analysis/compare.h"

#include "analysis/deviation.h"

#include <gio/gio.h>

static void trial_clear (BtTrial *trial)
{
    g_clear_pointer (&trial->curve, bt_curve_unref);
    g_free (trial->problem);
}

static BtTrial run_trial (const BtPoint *points, size_t count, const BtInterpolation *options,
                          const BtSurvey *reference)
{
    BtTrial trial = { .parameters = options->parameters };
    g_auto (BtPointCurve) result = { 0 };
    g_autoptr (GError) error = NULL;

    if (!bt_interpolate (points, count, options, &result, &error)) {
        trial.problem = g_strdup (error->message);
        return trial;
    }
    g_autoptr (BtSurvey) survey = bt_survey_new (result.curve);
    trial.curve = bt_curve_ref (result.curve);
    trial.unfairness = survey->unfairness;
    trial.bending_energy = survey->bending_energy;
    trial.length = survey->length;
    trial.max_curvature = fabs (survey->sharpest.curvature);
    trial.inflections = survey->inflections->len;
    if (reference != NULL) {
        g_autoptr (BtDeviation) deviation = bt_deviation_new (
            survey, result.stations, result.station_count, reference, BT_DEVIATION_PAIRS);
        trial.position_error = deviation->position_error;
        trial.curvature_error_percent = deviation->curvature_error_percent;
    }
    return trial;
}

static double score (const BtTrial *trial, bool by_error)
{
    return trial->curve == NULL ? INFINITY : by_error ? trial->position_error : trial->unfairness;
}

GArray *bt_compare_parameters (const BtPoint *points, size_t count, const BtInterpolation *options,
                               const BtSurvey *reference, GCancellable *cancellable, GError **error)
{
    g_autoptr (GArray) trials = g_array_new (false, false, sizeof (BtTrial));
    BtInterpolation varied = *options;

    g_array_set_clear_func (trials, (GDestroyNotify)trial_clear);
    for (int method = 0; method < BT_PARAMETERS_COUNT; method++) {
        if (g_cancellable_set_error_if_cancelled (cancellable, error))
            return NULL;
        varied.parameters = (BtParameters)method;
        const BtTrial trial = run_trial (points, count, &varied, reference);
        guint place = trials->len;
        while (place > 0 &&
               score (&trial, reference != NULL) <
                   score (&g_array_index (trials, BtTrial, place - 1), reference != NULL))
            place--;
        g_array_insert_vals (trials, place, &trial, 1);
    }
    return g_steal_pointer (&trials);
}
