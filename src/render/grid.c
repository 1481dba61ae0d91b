#include "grid.h"

#include "label.h"

static const char *const axis_names[] = { "x", "y", "z" };

typedef struct {
    double pixel, value;
    bool major;
} Line;

/* The grid lines that cross the horizontal (0) or the vertical (1) edge: an array of Line. */
static GArray *list_lines (const BtViewport *viewport, BtUnit unit, int edge, double *major_step)
{
    GArray *lines = g_array_new (false, false, sizeof (Line));
    BtAxis axes[2];
    int per_major;
    const double step = bt_viewport_grid_step (viewport, unit, &per_major);
    const double half = (edge == 0 ? viewport->width : viewport->height) / 2;

    *major_step = step * per_major;
    if (!bt_viewport_axes (viewport, axes))
        return lines;
    const double centre = bt_vec3_get (viewport->centre, axes[edge]);
    const double first = floor ((centre - half / viewport->scale) / step) - per_major;
    const int count = (int)fmin (2 * half / viewport->scale / step, 4000) + 2 * per_major;
    for (int i = 0; i <= count; i++) {
        const double value = (first + i) * step;
        const Line line = { half + (edge == 0 ? 1 : -1) * (value - centre) * viewport->scale, value,
                            fmod (first + i, per_major) == 0 };
        g_array_append_val (lines, line);
    }
    return lines;
}

static void add_line (cairo_t *cr, int edge, double pixel, double from, double to)
{
    const double at = bt_pen_crisp (pixel);
    cairo_rectangle (cr, edge == 0 ? at - 0.5 : from, edge == 0 ? from : at - 0.5,
                     edge == 0 ? 1 : to - from, edge == 0 ? to - from : 1);
}

void bt_grid_draw (cairo_t *cr, const BtViewport *viewport, BtUnit unit, const BtTheme *theme)
{
    const BtColour colours[] = { theme->grid, theme->grid_major, theme->axis };
    double step;
    g_autoptr (GArray) across = list_lines (viewport, unit, 0, &step);
    g_autoptr (GArray) down = list_lines (viewport, unit, 1, &step);

    for (int rank = 0; rank < 3; rank++) {
        bt_pen_colour (cr, colours[rank]);
        for (int edge = 0; edge < 2; edge++) {
            const GArray *lines = edge == 0 ? across : down;
            for (size_t i = 0; i < lines->len; i++) {
                const Line *line = &g_array_index (lines, Line, i);
                if (line->major + (line->value == 0) == rank)
                    add_line (cr, edge, line->pixel, 0,
                              edge == 0 ? viewport->height : viewport->width);
            }
            cairo_fill (cr);
        }
    }
}

static void draw_ruler (cairo_t *cr, const BtViewport *viewport, BtUnit unit, const BtTheme *theme,
                        int edge)
{
    const BtLabelStyle style = { .colour = theme->faint, .size = 10 };
    const double size = bt_unit_millimetres (unit);
    double step, free_from = edge == 0 ? BT_RULER_SIZE : -INFINITY;
    g_autoptr (GArray) lines = list_lines (viewport, unit, edge, &step);

    for (size_t i = 0; i < lines->len; i++) {
        const Line *line = &g_array_index (lines, Line, i);
        add_line (cr, edge, line->pixel, BT_RULER_SIZE - (line->major ? 11 : 3), BT_RULER_SIZE);
    }
    bt_pen_colour (cr, theme->axis);
    cairo_fill (cr);
    for (size_t i = 0; i < lines->len; i++) {
        const Line *line = &g_array_index (lines, Line, i);
        const double along = edge == 0 ? line->pixel : -line->pixel;
        if (!line->major || along < free_from)
            continue;
        g_autofree char *text = bt_label_tick (line->value / size, step / size);
        /* Half a number, under the corner, would read as another. */
        if (edge == 1 && line->pixel - bt_label_width (cr, text) < BT_RULER_SIZE)
            continue;
        cairo_save (cr);
        if (edge == 1)
            cairo_rotate (cr, -G_PI / 2);
        free_from = along + bt_label_draw (cr, along + 4, 0, &style, text) + 8;
        cairo_restore (cr);
    }
}

void bt_rulers_draw (cairo_t *cr, const BtViewport *viewport, BtUnit unit, const BtTheme *theme,
                     const BtVec3 *pointer)
{
    for (int edge = 0; edge < 2; edge++) {
        const double length = edge == 0 ? viewport->width : viewport->height;
        cairo_rectangle (cr, 0, 0, edge == 0 ? length : BT_RULER_SIZE,
                         edge == 0 ? BT_RULER_SIZE : length);
        bt_pen_colour (cr, theme->margin);
        cairo_fill (cr);
        add_line (cr, 1 - edge, BT_RULER_SIZE - 1, 0, length);
        bt_pen_colour (cr, theme->grid_major);
        cairo_fill (cr);
        draw_ruler (cr, viewport, unit, theme, edge);
        const BtVec3 pixel =
            pointer != NULL ? bt_viewport_project (viewport, *pointer) : bt_vec3 (-1, -1, 0);
        if (bt_pen_is_visible (viewport, pixel, 0)) {
            add_line (cr, edge, edge == 0 ? pixel.x : pixel.y, 0, BT_RULER_SIZE);
            bt_pen_colour (cr, theme->accent);
            cairo_fill (cr);
        }
    }
    cairo_rectangle (cr, 0, 0, BT_RULER_SIZE + 4, BT_RULER_SIZE - 1);
    bt_pen_colour (cr, theme->margin);
    cairo_fill (cr);
    bt_label_draw (cr, 11, 8, &(BtLabelStyle){ theme->faint, 10, 0.5, 0.5, false },
                   bt_unit_symbol (unit));
}

void bt_triad_draw (cairo_t *cr, const BtViewport *viewport, const BtTheme *theme, BtVec3 pixel)
{
    for (BtAxis axis = BT_AXIS_X; axis <= BT_AXIS_Z; axis++) {
        const BtVec3 arm =
            bt_vec3 (bt_vec3_get (viewport->right, axis), -bt_vec3_get (viewport->up, axis), 0);
        if (bt_vec3_length (arm) < 0.1)
            continue;
        const BtVec3 tip = bt_vec3_step (pixel, 18, arm),
                     name = bt_vec3_step (tip, 7, bt_vec3_unit (arm));
        bt_pen_line (cr, viewport, pixel, tip);
        bt_pen_stroke (cr, theme->faint, 1);
        bt_label_draw (cr, name.x, name.y - 1, &(BtLabelStyle){ theme->faint, 0, 0.5, 0.5, false },
                       axis_names[axis]);
    }
}
