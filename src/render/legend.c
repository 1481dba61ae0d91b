#include "legend.h"

#include "label.h"
#include "ramp.h"
#include "rulings.h"
#include "study.h"
#include "surface-lines.h"

#define INSET 8.0
#define PADDING 8.0
#define WIDTH 200.0
#define LEGEND_HEIGHT 56.0
#define LINE 15.0
#define BAR_STEPS 32

static void draw_plate (cairo_t *cr, const BtTheme *theme, double top, double height)
{
    bt_pen_rounded (cr, INSET + 0.5, top + 0.5, WIDTH, height, 7);
    bt_pen_paint (cr, bt_colour_fade (theme->paper, 0.92), theme->grid_major, 1);
}

static void draw_pair (cairo_t *cr, double y, BtColour first, const char *left, BtColour second,
                       const char *right)
{
    bt_label_draw (cr, INSET + PADDING, y, &(BtLabelStyle){ .colour = first }, left);
    bt_label_draw (cr, INSET + WIDTH - PADDING, y,
                   &(BtLabelStyle){ .colour = second, .align_x = 1 }, right);
}

static void draw_bar (cairo_t *cr, double top)
{
    cairo_pattern_t *ramp =
        cairo_pattern_create_linear (INSET + PADDING, 0, INSET + WIDTH - PADDING, 0);

    for (int i = 0; i <= BAR_STEPS; i++) {
        const BtColour colour = bt_ramp_colour (2.0 * i / BAR_STEPS - 1);
        cairo_pattern_add_color_stop_rgb (ramp, (double)i / BAR_STEPS, colour.red, colour.green,
                                          colour.blue);
    }
    cairo_rectangle (cr, INSET + PADDING, top, WIDTH - 2 * PADDING, 10);
    cairo_set_source (cr, ramp);
    cairo_fill (cr);
    cairo_pattern_destroy (ramp);
}

void bt_legend_draw (cairo_t *cr, const BtScene *scene)
{
    const BtShadingMode mode = bt_document_shading (scene->document);
    const BtTheme *theme = scene->theme;
    const BtUnit unit = bt_document_unit (scene->document);

    if (!bt_shading_is_map (mode))
        return;
    const int power = mode == BT_SHADING_ERROR ? -1 : mode == BT_SHADING_GAUSSIAN ? 2 : 1;
    const bool share = mode == BT_SHADING_STRAIN;
    const double limit =
        bt_study_limit (scene->document) * (share ? 100 : pow (bt_unit_millimetres (unit), power));
    g_autofree char *symbol = share ? g_strdup ("%")
                                    : g_strconcat (power > 0 ? "/" : "", bt_unit_symbol (unit),
                                                   power == 2 ? "²" : "", NULL);
    g_autofree char *low = bt_number_format (-limit, 3);
    g_autofree char *high = bt_number_format (limit, 3);

    draw_plate (cr, theme, INSET, LEGEND_HEIGHT);
    draw_pair (cr, INSET + 5, theme->ink, _ (bt_shading_choices[mode].label), theme->faint, symbol);
    if (limit == 0) {
        draw_pair (cr, INSET + 22, theme->faint,
                   mode == BT_SHADING_ERROR ? _ ("Give a surface a reference\nin the inspector.")
                                            : _ ("No surface has a shape."),
                   theme->faint, "");
        return;
    }
    draw_bar (cr, INSET + 24);
    draw_pair (cr, INSET + 37, theme->ink, low, theme->ink, high);
    bt_label_draw (cr, INSET + WIDTH / 2, INSET + 37,
                   &(BtLabelStyle){ .colour = theme->ink, .align_x = 0.5 }, "0");
}

static void draw_values (cairo_t *cr, const BtScene *scene, const BtObject *object,
                         const BtProbe *probe)
{
    const BtShape *patch = bt_study_probed_patch (object);
    const BtSurfacePoint point = bt_surface_point (patch->surface, probe->u, probe->v);
    const BtGap *gap = bt_object_gap (object);
    const double outwards = bt_shape_relief (patch)->outwards, a = -outwards * point.minimum,
                 b = -outwards * point.maximum;
    const double top = bt_shading_is_map (bt_document_shading (scene->document))
                           ? INSET + LEGEND_HEIGHT + 5
                           : INSET;
    g_autoptr (GArray) figures = g_array_new (false, false, sizeof (BtFigure));

    bt_figures_add (figures, NULL, N_ ("Gaussian"), BT_FIGURE_GAUSSIAN, a * b);
    bt_figures_add (figures, NULL, N_ ("Mean"), BT_FIGURE_CURVATURE, (a + b) / 2);
    bt_figures_add (figures, NULL, N_ ("Largest"), BT_FIGURE_CURVATURE, fmax (a, b));
    bt_figures_add (figures, NULL, N_ ("Smallest"), BT_FIGURE_CURVATURE, fmin (a, b));
    if (a != 0 || b != 0)
        bt_figures_add (figures, NULL, N_ ("Tightest radius"), BT_FIGURE_LENGTH,
                        1 / fmax (fabs (a), fabs (b)));
    if (gap != NULL)
        bt_figures_add (figures, NULL, N_ ("Error"), BT_FIGURE_LENGTH,
                        outwards * bt_gap_at (gap, probe->u, probe->v));
    if (bt_document_shading (scene->document) == BT_SHADING_STRAIN)
        bt_figures_add (figures, NULL, N_ ("Stretch"), BT_FIGURE_PERCENT,
                        100 * bt_strain_at (bt_shape_strain (patch), probe->u, probe->v));
    draw_plate (cr, scene->theme, top, LINE * figures->len + 10);
    for (size_t i = 0; i < figures->len; i++) {
        const BtFigure *figure = &g_array_index (figures, BtFigure, i);
        g_autofree char *text = bt_figure_format (figure, bt_document_unit (scene->document));
        draw_pair (cr, top + 5 + LINE * (double)i, scene->theme->faint, _ (figure->label),
                   scene->theme->ink, text);
    }
}

void bt_readout_draw (cairo_t *cr, const BtScene *scene)
{
    const BtProbe *probe = bt_study_probe (scene->document);
    const BtObject *object = bt_document_find (scene->document, probe->object);

    if (!(probe->pointed || probe->marked) || !bt_study_shows (object) || object->problem != NULL ||
        bt_document_is_editing (scene->document))
        return;

    BtVec3 place =
        bt_surface_point (bt_study_probed_patch (object)->surface, probe->u, probe->v).position;
    if (scene->selection != NULL && bt_selection_active (scene->selection) == object->id &&
        bt_study_plots (object)) {
        g_autoptr (GArray) trace = bt_study_plotted_line (object, &place);
        bt_trace_draw (cr, scene, trace, scene->theme->comb, 1.8);
    }
    const BtVec3 pixel = bt_viewport_project (scene->viewport, probe->marked ? probe->mark : place);
    if (bt_pen_is_visible (scene->viewport, pixel, 4)) {
        bt_pen_dot (cr, pixel, 3);
        bt_pen_paint (cr, scene->theme->ink, scene->theme->paper, 1.2);
    }
    if (probe->pointed && scene->viewport->solid)
        draw_values (cr, scene, object, probe);
}
