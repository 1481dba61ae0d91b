#pragma once

#include "cone/cone-outline.h"
#include "cone/cone-strip.h"

/* Appends to `cones` the segments that the outline covers, cut back or carried on to its first and
 * last ruling, and to `strips` the BtConeStrip that follow it to within `accuracy` (mm). Their
 * `edges` are those of bt_cone_outline_edge. Returns the distance reached. */
double bt_cone_trim (const BtConeOutline *outline, double accuracy, bool draft, GArray *cones,
                     GArray *strips);
