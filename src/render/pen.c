#include "pen.h"

#include "curve-path.h"
#include "raster.h"
#include "spots.h"

#define CLIP_MARGIN 40

void bt_pen_colour (cairo_t *cr, BtColour colour)
{
    cairo_set_source_rgba (cr, colour.red, colour.green, colour.blue, colour.alpha);
}

void bt_pen_stroke (cairo_t *cr, BtColour colour, double width)
{
    bt_pen_colour (cr, colour);
    cairo_set_line_width (cr, width);
    cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
    if (!bt_raster_stroke (cr, colour, width, 0, 0))
        cairo_stroke (cr);
}

void bt_pen_stroke_dashed (cairo_t *cr, BtColour colour, double width, double dash)
{
    const double gap = 1.5 + dash / 2;

    if (bt_raster_stroke (cr, colour, width, dash, gap))
        return;
    cairo_set_dash (cr, (const double[]){ dash, gap }, 2, 0);
    bt_pen_stroke (cr, colour, width);
    cairo_set_dash (cr, NULL, 0, 0);
}

void bt_pen_paint (cairo_t *cr, BtColour fill, BtColour outline, double width)
{
    bt_pen_colour (cr, fill);
    cairo_fill_preserve (cr);
    bt_pen_stroke (cr, outline, width);
}

void bt_spot_draw (cairo_t *cr, BtVec3 pixel, double radius, BtColour fill, BtColour outline,
                   double width)
{
    if (bt_raster_disc (cr, pixel.x, pixel.y, radius, fill, outline, width))
        return;
    bt_pen_dot (cr, pixel, radius);
    bt_pen_paint (cr, fill, outline, width);
}

double bt_pen_crisp (double coordinate)
{
    return floor (coordinate) + 0.5;
}

/* Narrows `range` to where start + t step lies between the limits (Liang and Barsky). */
static bool clip (double start, double step, double limit, double range[2])
{
    if (step == 0)
        return start >= -CLIP_MARGIN && start <= limit + CLIP_MARGIN;
    const double a = (-CLIP_MARGIN - start) / step, b = (limit + CLIP_MARGIN - start) / step;
    range[0] = fmax (range[0], fmin (a, b));
    range[1] = fmin (range[1], fmax (a, b));
    return range[0] <= range[1];
}

/* Cuts a line to the neighbourhood of the view. False if nothing is left. */
static inline bool cut (const BtViewport *viewport, BtVec3 *start, BtVec3 *end)
{
    const BtVec3 from = *start, to = *end;
    double range[2] = { 0, 1 };

    if (bt_pen_is_visible (viewport, from, CLIP_MARGIN) &&
        bt_pen_is_visible (viewport, to, CLIP_MARGIN))
        return true;
    if (!isfinite (from.x + from.y + to.x + to.y) ||
        !clip (from.x, to.x - from.x, viewport->width, range) ||
        !clip (from.y, to.y - from.y, viewport->height, range))
        return false;
    *start = bt_vec3_lerp (from, to, range[0]);
    *end = bt_vec3_lerp (from, to, range[1]);
    return bt_pen_is_visible (viewport, *start, 1e5) && bt_pen_is_visible (viewport, *end, 1e5);
}

void bt_pen_line (cairo_t *cr, const BtViewport *viewport, BtVec3 from, BtVec3 to)
{
    double x = 0, y = 0;

    if (!cut (viewport, &from, &to))
        return;
    cairo_get_current_point (cr, &x, &y);
    if (!cairo_has_current_point (cr) || fabs (x - from.x) + fabs (y - from.y) > 0.02)
        cairo_move_to (cr, from.x, from.y);
    cairo_line_to (cr, to.x, to.y);
}

void bt_pen_polyline (cairo_t *cr, const BtViewport *viewport, const BtVec3 *pixels, size_t count,
                      BtColour colour, double width)
{
    BtRaster *raster = count > 1 && colour.alpha > 0 ? bt_raster_open (cr) : NULL;

    if (raster != NULL)
        bt_raster_begin (raster, colour, width);
    for (size_t i = 1; i < count && colour.alpha > 0; i++) {
        BtVec3 ends[] = { pixels[i - 1], pixels[i] };
        if (raster == NULL)
            bt_pen_line (cr, viewport, ends[0], ends[1]);
        else if (cut (viewport, &ends[0], &ends[1]))
            bt_raster_segment (raster, ends, (const bool[]){ i == 1, i + 1 == count });
    }
    if (raster != NULL)
        bt_raster_end (raster);
    else if (cairo_has_current_point (cr))
        bt_pen_stroke (cr, colour, width);
}

void bt_pen_dot (cairo_t *cr, BtVec3 pixel, double radius)
{
    cairo_new_sub_path (cr);
    cairo_arc (cr, pixel.x, pixel.y, radius, 0, 2 * G_PI);
    cairo_close_path (cr);
}

void bt_pen_polygon (cairo_t *cr, BtVec3 pixel, double radius, int sides, double turn)
{
    cairo_new_sub_path (cr);
    for (int i = 0; i < sides; i++)
        cairo_line_to (cr, pixel.x + radius * cos (turn + 2 * G_PI * i / sides),
                       pixel.y + radius * sin (turn + 2 * G_PI * i / sides));
    cairo_close_path (cr);
}

void bt_pen_rounded (cairo_t *cr, double x, double y, double width, double height, double radius)
{
    cairo_new_sub_path (cr);
    cairo_arc (cr, x + width - radius, y + radius, radius, -G_PI / 2, 0);
    cairo_arc (cr, x + width - radius, y + height - radius, radius, 0, G_PI / 2);
    cairo_arc (cr, x + radius, y + height - radius, radius, G_PI / 2, G_PI);
    cairo_arc (cr, x + radius, y + radius, radius, G_PI, 3 * G_PI / 2);
    cairo_close_path (cr);
}

void bt_pen_segment (cairo_t *cr, const BtViewport *viewport, BtVec3 from, BtVec3 to)
{
    bt_pen_line (cr, viewport, bt_viewport_project (viewport, from),
                 bt_viewport_project (viewport, to));
}

void bt_pen_curve (cairo_t *cr, const BtViewport *viewport, const BtCurve *curve)
{
    if (bt_pen_is_visible (viewport, bt_viewport_project (viewport, bt_box_centre (curve->bounds)),
                           bt_box_size (curve->bounds) / 2 * viewport->scale + CLIP_MARGIN))
        bt_curve_path_add (cr, viewport, curve, (size_t)curve->basis.degree, curve->basis.count);
}
