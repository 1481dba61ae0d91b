#pragma once

#include "pen.h"

/* A filled circle with an outline. The path must be empty. */
void bt_spot_draw (cairo_t *cr, BtVec3 pixel, double radius, BtColour fill, BtColour outline,
                   double width);
