#pragma once

#include "curve/curve.h"
#include "theme.h"
#include "viewport.h"

#include <cairo.h>

/* Paths and strokes in pixels. cairo's coordinates overflow near 8e6, so lines are cut to the
 * neighbourhood of the view before it sees them. */

void bt_pen_colour (cairo_t *cr, BtColour colour);
void bt_pen_stroke (cairo_t *cr, BtColour colour, double width);
void bt_pen_stroke_dashed (cairo_t *cr, BtColour colour, double width, double dash);
/* Fills the path and draws its outline. */
void bt_pen_paint (cairo_t *cr, BtColour fill, BtColour outline, double width);
/* The coordinate at which a line one pixel wide covers whole device pixels. */
double bt_pen_crisp (double coordinate);

static inline bool bt_pen_is_visible (const BtViewport *viewport, BtVec3 pixel, double margin)
{
    return pixel.x >= -margin && pixel.y >= -margin && pixel.x <= viewport->width + margin &&
           pixel.y <= viewport->height + margin;
}
/* Adds the line between two pixels, carrying the path on if it ends at `from`. */
void bt_pen_line (cairo_t *cr, const BtViewport *viewport, BtVec3 from, BtVec3 to);
void bt_pen_dot (cairo_t *cr, BtVec3 pixel, double radius);
/* A regular polygon with a vertex at `turn` radians. */
void bt_pen_polygon (cairo_t *cr, BtVec3 pixel, double radius, int sides, double turn);
void bt_pen_rounded (cairo_t *cr, double x, double y, double width, double height, double radius);

/* These two take positions in space. */
void bt_pen_segment (cairo_t *cr, const BtViewport *viewport, BtVec3 from, BtVec3 to);
void bt_pen_curve (cairo_t *cr, const BtViewport *viewport, const BtCurve *curve);
