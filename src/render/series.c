#include "series.h"

#include "arc-series.h"
#include "digest.h"
#include "squeeze.h"
#include "study.h"
#include "surveying.h"

static void add_sample (BtSeries *series, const BtSample *sample, bool torsion, double size)
{
    const BtDatum datum = { sample->distance,
                            (torsion ? sample->torsion : sample->curvature) * size,
                            sample->after_corner };
    g_array_append_val (series->data, datum);
}

/* Of many samples in one column of the plot only the peaks show. */
static void read_samples (BtSeries *series, const BtPlot *plot, const BtSurvey *survey, double size)
{
    const bool torsion = plot->kind == BT_PLOT_TORSION;
    const GArray *samples = survey->samples;
    const BtPeaks *peaks = bt_digest_peaks (plot->object, torsion);
    const double column = survey->length / fmax (plot->width, 600);

    add_sample (series, bt_samples_get (samples, 0), torsion, size);
    for (size_t i = 1, end; i < samples->len; i = end) {
        size_t found[2];
        end = bt_samples_search (samples, i + 1, bt_samples_get (samples, i)->distance + column);
        bool whole = end - i <= 3 || end == samples->len;
        for (size_t k = i; k < end && end - i < 32; k++)
            whole = whole || bt_samples_get (samples, k)->after_corner;
        if (whole && end - i < 32) {
            for (size_t k = i; k < end; k++)
                add_sample (series, bt_samples_get (samples, k), torsion, size);
            continue;
        }
        bt_peaks_find (peaks, survey, torsion, i, end, found);
        add_sample (series, bt_samples_get (samples, found[0]), torsion, size);
        add_sample (series, bt_samples_get (samples, found[1]), torsion, size);
        if (end == samples->len)
            add_sample (series, bt_samples_get (samples, end - 1), torsion, size);
    }
}

static void read_survey (BtSeries *series, const BtPlot *plot, const BtSurvey *survey)
{
    const bool torsion = plot->kind == BT_PLOT_TORSION;
    const double size = bt_unit_millimetres (plot->unit);

    series->name = torsion ? _ ("Torsion") : _ ("Curvature");
    series->symbol = g_strconcat ("/", bt_unit_symbol (plot->unit), NULL);
    series->knee = bt_squeeze_knee (survey, torsion) * size;
    series->colour = plot->theme->comb;
    read_samples (series, plot, survey, size);
    if (plot->object->shape->arcs != NULL && torsion)
        bt_series_read_impulses (series, plot);
    if (plot->object->shape->arcs != NULL)
        bt_series_read_arc_source (series, plot);
}

static void read_deviation (BtSeries *series, const BtPlot *plot, const BtDeviation *deviation)
{
    const bool position = plot->kind == BT_PLOT_POSITION_ERROR;

    series->name = position ? _ ("Position error") : _ ("Curvature error");
    series->symbol = g_strdup (position ? bt_unit_symbol (plot->unit) : "%");
    series->knee = position ? DBL_MAX : 100;
    series->colour = plot->theme->reference;
    for (size_t i = 0; i < deviation->samples->len; i++) {
        const BtDeviationSample *sample = &g_array_index (deviation->samples, BtDeviationSample, i);
        const BtDatum datum = { sample->distance,
                                position ? sample->position_error / bt_unit_millimetres (plot->unit)
                                         : sample->curvature_error_percent,
                                false };
        g_array_append_val (series->data, datum);
    }
}

/* A section's curvature is negative in a hollow; that of a line in space has no sign. */
static const char *read_trace (BtSeries *series, const BtPlot *plot)
{
    g_autoptr (GArray) distances = bt_plot_trace_distances (plot);
    const double size = bt_unit_millimetres (plot->unit),
                 outwards = bt_shape_relief (bt_study_probed_patch (plot->object))->outwards;
    const bool cut =
        bt_document_display (plot->object->document, BT_DISPLAY_PLOT_ALONG)->integer < BT_LINES_U;

    if (distances->len < 2 || g_array_index (distances, double, distances->len - 1) <=
                                  bt_box_resolution (bt_shape_hull (plot->object->shape)))
        return _ ("No such line passes through this place. Point at another.");
    series->name = _ ("Curvature");
    series->symbol = g_strconcat ("/", bt_unit_symbol (plot->unit), NULL);
    series->knee = 3 * bt_trace_typical_curvature (plot->trace) * size;
    series->colour = plot->theme->comb;
    for (size_t i = 0; i < plot->trace->len; i++) {
        const BtTracePoint *point = &g_array_index (plot->trace, BtTracePoint, i);
        const bool hollow = cut && outwards * bt_vec3_dot (point->bend, point->normal) > 0;
        const BtDatum datum = { g_array_index (distances, double, i),
                                (hollow ? -size : size) * bt_vec3_length (point->bend),
                                point->starts };
        g_array_append_val (series->data, datum);
    }
    return NULL;
}

const char *bt_series_init (BtSeries *series, const BtPlot *plot)
{
    *series = (BtSeries){ .data = g_array_new (false, false, sizeof (BtDatum)) };
    if (plot->trace != NULL)
        return read_trace (series, plot);
    if (!bt_object_is_curve (plot->object))
        return _ ("Select a curve or a surface to see how it bends.");
    if (!bt_object_is_sound (plot->object))
        return _ ("The curve has no shape yet.");

    const BtSurvey *survey = bt_object_shown_survey (plot->object);
    if (plot->kind == BT_PLOT_TORSION && survey->planar)
        return _ ("The curve lies in a plane, so it has no torsion.");
    if (plot->kind == BT_PLOT_CURVATURE || plot->kind == BT_PLOT_TORSION)
        read_survey (series, plot, survey);
    else if (plot->kind >= BT_PLOT_RADIAL_ERROR && plot->object->shape->arcs == NULL)
        return _ ("Only arcs have a radial and a normal error.");
    else if (plot->kind >= BT_PLOT_RADIAL_ERROR)
        bt_series_read_arc_errors (series, plot);
    else if (bt_object_deviation (plot->object) != NULL &&
             (plot->kind == BT_PLOT_POSITION_ERROR ||
              !bt_object_deviation (plot->object)->position_only))
        read_deviation (series, plot, bt_object_deviation (plot->object));
    else
        return _ ("Choose a reference curve in the inspector to measure errors against.");
    return series->data->len >= 2 && survey->length > 0 ? NULL : _ ("The curve has no length.");
}

void bt_series_clear (BtSeries *series)
{
    g_clear_pointer (&series->data, g_array_unref);
    g_clear_pointer (&series->behind, g_array_unref);
    g_clear_pointer (&series->symbol, g_free);
}

double bt_series_value_at (const BtSeries *series, double distance)
{
    const BtDatum *data = (const BtDatum *)series->data->data;
    size_t k = 1;

    while (k + 1 < series->data->len && data[k].distance < distance)
        k++;
    /* Between two spikes, the nearer one. */
    if (series->impulses && series->data->len > 2)
        return k + 1 == series->data->len ||
                       (k > 1 && distance - data[k - 1].distance < data[k].distance - distance)
                   ? data[k - 2].value
                   : data[k + 1].value;
    const double stretch = data[k].distance - data[k - 1].distance;
    return stretch > 0 ? data[k - 1].value + (data[k].value - data[k - 1].value) *
                                                 (distance - data[k - 1].distance) / stretch
                       : data[k].value;
}
