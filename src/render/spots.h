#pragma once

#include "pen.h"

/* Strokes a line through `count` pixels, which may lie anywhere. The path must be empty. */
void bt_pen_polyline (cairo_t *cr, const BtViewport *viewport, const BtVec3 *pixels, size_t count,
                      BtColour colour, double width);

/* A filled circle with an outline. The path must be empty. */
void bt_spot_draw (cairo_t *cr, BtVec3 pixel, double radius, BtColour fill, BtColour outline,
                   double width);
