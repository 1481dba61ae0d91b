#include "plot.h"

#include "analysis/trace.h"
#include "label.h"
#include "raster.h"
#include "series.h"
#include "spots.h"
#include "squeeze.h"
#include "surveying.h"

#define LEFT 64.0
#define RIGHT 18.0
#define TOP 12.0
#define BOTTOM 22.0

typedef struct {
    const BtPlot *plot;
    const BtSeries *series;
    BtViewport frame; /* only its size counts */
    double length;    /* of the curve */
    double low, high; /* squeezed */
} Axes;

static double to_x (const Axes *axes, double distance)
{
    return LEFT + (axes->plot->width - LEFT - RIGHT) * distance / axes->length;
}

static double to_y (const Axes *axes, double value)
{
    return TOP + (axes->plot->height - TOP - BOTTOM) *
                     (axes->high - bt_squeeze (value, axes->series->knee)) /
                     (axes->high - axes->low);
}

static Axes make_axes (const BtPlot *plot, const BtSeries *series)
{
    Axes axes = { plot,
                  series,
                  { .width = plot->width, .height = plot->height },
                  plot->trace != NULL
                      ? g_array_index (series->data, BtDatum, series->data->len - 1).distance
                      : bt_object_shown_survey (plot->object)->length,
                  0,
                  0 };

    for (size_t i = 0; i < series->data->len; i++) {
        const double value =
            bt_squeeze (g_array_index (series->data, BtDatum, i).value, series->knee);
        axes.low = fmin (axes.low, value);
        axes.high = fmax (axes.high, value);
    }
    for (size_t i = 0; series->behind != NULL && i < series->behind->len; i++) {
        const double value =
            bt_squeeze (g_array_index (series->behind, BtDatum, i).value, series->knee);
        axes.low = fmin (axes.low, value);
        axes.high = fmax (axes.high, value);
    }
    const double least = series->knee < DBL_MAX ? (axes.high == axes.low ? 1 : 1e-6) * series->knee
                                                : 1e-13 * axes.length;
    if (axes.high - axes.low < least)
        axes.high = axes.low + least;
    const double margin = 0.06 * (axes.high - axes.low);
    axes.low -= axes.low < 0 ? margin : 0;
    axes.high += axes.high > 0 ? margin : 0;
    return axes;
}

static void draw_level (cairo_t *cr, const Axes *axes, double value, double step)
{
    const BtTheme *theme = axes->plot->theme;
    const double y = bt_pen_crisp (to_y (axes, value));
    g_autofree char *text = bt_label_tick (value, step);

    cairo_move_to (cr, LEFT, y);
    cairo_line_to (cr, axes->plot->width - RIGHT, y);
    bt_pen_stroke (cr, value == 0 ? theme->axis : theme->grid_major, 1);
    bt_label_draw (cr, LEFT - 7, y - 1, &(BtLabelStyle){ theme->faint, 10, 1, 0.5, false }, text);
}

/* Even steps up to the knee, then round values that leave room for their labels. */
static void draw_levels (cairo_t *cr, const Axes *axes)
{
    const double span = axes->plot->height - TOP - BOTTOM;
    const double step = bt_round_step ((axes->high - axes->low) * 20 / span);

    draw_level (cr, axes, 0, step);
    for (int sign = -1; sign <= 1; sign += 2) {
        double size = 0, last = to_y (axes, 0);
        for (int i = 0; i < 200; i++) {
            size = size + step <= axes->series->knee ? size + step
                                                     : bt_round_step (fmax (1.01 * size, step));
            const double y = to_y (axes, sign * size);
            if (!(y >= TOP - 1 && y <= TOP + span + 1))
                break;
            if (fabs (y - last) < 16)
                continue;
            draw_level (cr, axes, sign * size, step);
            last = y;
        }
    }
}

static void draw_distances (cairo_t *cr, const Axes *axes)
{
    const BtPlot *plot = axes->plot;
    const double size = bt_unit_millimetres (plot->unit), bottom = plot->height - BOTTOM;
    const double step = bt_round_step (axes->length / size * 70 / (plot->width - LEFT - RIGHT));

    for (int i = 0; i * step * size <= axes->length; i++) {
        const double x = bt_pen_crisp (to_x (axes, i * step * size));
        g_autofree char *number = bt_label_tick (i * step, step);
        g_autofree char *text =
            i == 0 ? g_strconcat ("0 ", bt_unit_symbol (plot->unit), NULL) : g_strdup (number);
        cairo_move_to (cr, x, TOP);
        cairo_line_to (cr, x, bottom + 3);
        bt_pen_stroke (cr, plot->theme->grid, 1);
        bt_label_draw (cr, x, bottom + 4,
                       &(BtLabelStyle){ plot->theme->faint, 10, i == 0 ? 0.1 : 0.5, 0, false },
                       text);
    }
    bt_label_draw (cr, 6, plot->height - 18,
                   &(BtLabelStyle){ axes->series->colour, 10, 0, 0, true }, axes->series->symbol);
}

/* Where many data share a pixel column, only those that widen it are kept. */
static void trace (cairo_t *cr, const Axes *axes, const GArray *data, bool filled)
{
    double column = -1, top = 0, bottom = 0;

    if (filled)
        cairo_move_to (cr, to_x (axes, 0), to_y (axes, 0));
    for (size_t i = 0; i < data->len; i++) {
        const BtDatum *datum = &g_array_index (data, BtDatum, i);
        const double x = to_x (axes, datum->distance), y = to_y (axes, datum->value);
        if (datum->after_gap && !filled)
            cairo_new_sub_path (cr);
        if (x - column >= 0.5 || datum->after_gap || axes->series->impulses) {
            column = x;
            top = bottom = y;
        } else if (y > top - 0.3 && y < bottom + 0.3) {
            continue;
        }
        top = fmin (top, y);
        bottom = fmax (bottom, y);
        cairo_line_to (cr, x, y);
    }
    if (filled)
        cairo_line_to (cr, to_x (axes, axes->length), to_y (axes, 0));
}

/* The designer's points, where there is room, and the inflections. */
static void draw_places (cairo_t *cr, const Axes *axes)
{
    const BtShape *shape = axes->plot->object->shape;
    const BtSurvey *survey = bt_object_shown_survey (axes->plot->object);
    const BtTheme *theme = axes->plot->theme;

    for (size_t i = 0; (double)shape->through.station_count < axes->plot->width / 9 &&
                       i < shape->through.station_count;
         i++) {
        const double distance = bt_arc_length_at (survey->arc_length, shape->through.stations[i]);
        bt_spot_draw (cr,
                      bt_vec3 (to_x (axes, distance),
                               to_y (axes, bt_series_value_at (axes->series, distance)), 0),
                      shape->through.station_count > 30 ? 1.6 : 2.6, theme->paper, theme->accent,
                      1.2);
    }
    for (size_t i = 0;
         axes->plot->kind == BT_PLOT_CURVATURE && i < MIN (survey->inflections->len, 200); i++) {
        const double x = to_x (axes, bt_samples_get (survey->inflections, i)->distance),
                     y = to_y (axes, 0);
        bt_pen_polygon (cr, bt_vec3 (x, y - 4, 0), 4, 3, G_PI / 2);
        bt_pen_polygon (cr, bt_vec3 (x, y + 4, 0), 4, 3, -G_PI / 2);
        bt_pen_colour (cr, theme->notice);
        cairo_fill (cr);
    }
}

static void draw_cursor (cairo_t *cr, const Axes *axes)
{
    const BtPlot *plot = axes->plot;
    const double distance = CLAMP (plot->cursor, 0, axes->length),
                 value = bt_series_value_at (axes->series, distance);
    const BtVec3 pixel = bt_vec3 (to_x (axes, distance), to_y (axes, value), 0);
    g_autofree char *number = bt_number_format (value, 3);
    g_autofree char *text = g_strconcat (number, " ", axes->series->symbol, NULL);

    cairo_move_to (cr, bt_pen_crisp (pixel.x), TOP);
    cairo_line_to (cr, bt_pen_crisp (pixel.x), plot->height - BOTTOM);
    bt_pen_stroke (cr, plot->theme->faint, 1);
    bt_pen_dot (cr, pixel, 3.5);
    bt_pen_paint (cr, plot->theme->ink, plot->theme->paper, 1.5);
    bt_label_tag (cr, &axes->frame, plot->theme, plot->theme->ink, pixel,
                  bt_vec3 (pixel.x < plot->width - 130 ? 1 : -1, -0.4, 0), text);
}

void bt_plot_draw (cairo_t *cr, const BtPlot *plot)
{
    g_auto (BtSeries) series = { 0 };
    const char *excuse = bt_series_init (&series, plot);

    if (excuse != NULL) {
        bt_label_draw (cr, plot->width / 2, plot->height / 2,
                       &(BtLabelStyle){ plot->theme->faint, 13, 0.5, 0.5, false }, excuse);
        return;
    }
    if (plot->width < LEFT + RIGHT + 20 || plot->height < TOP + BOTTOM + 10)
        return;

    const Axes axes = make_axes (plot, &series);
    draw_distances (cr, &axes);
    draw_levels (cr, &axes);
    trace (cr, &axes, series.data, true);
    const BtColour shade = bt_colour_fade (series.colour, 0.14);
    bt_pen_colour (cr, shade);
    if (!bt_raster_shade (cr, shade, to_y (&axes, 0)))
        cairo_fill (cr);
    if (series.behind != NULL) {
        trace (cr, &axes, series.behind, false);
        bt_pen_stroke_dashed (cr, plot->theme->faint, 1, 3);
    }
    trace (cr, &axes, series.data, false);
    bt_pen_stroke (cr, series.colour, 1.5);
    if (plot->trace == NULL)
        draw_places (cr, &axes);
    if (plot->has_cursor)
        draw_cursor (cr, &axes);
}

GArray *bt_plot_trace_distances (const BtPlot *plot)
{
    GArray *distances = g_array_new (false, false, sizeof (double));
    double distance = 0;

    for (size_t i = 0; i < plot->trace->len; i++) {
        const BtTracePoint *point = &g_array_index (plot->trace, BtTracePoint, i);
        distance += point->starts ? 0 : bt_vec3_distance (point->position, point[-1].position);
        g_array_append_val (distances, distance);
    }
    return distances;
}

bool bt_plot_distance_at (const BtPlot *plot, double x, double *distance)
{
    g_autoptr (GArray) distances =
        plot->trace != NULL && plot->trace->len > 0 ? bt_plot_trace_distances (plot) : NULL;

    if ((distances == NULL && !bt_object_is_curve (plot->object)) ||
        !bt_object_is_sound (plot->object) || plot->width <= LEFT + RIGHT || x < LEFT - 12)
        return false;
    *distance = (distances != NULL ? g_array_index (distances, double, distances->len - 1)
                                   : bt_object_shown_survey (plot->object)->length) *
                CLAMP ((x - LEFT) / (plot->width - LEFT - RIGHT), 0, 1);
    return true;
}
