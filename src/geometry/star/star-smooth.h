#pragma once

#include "star/star-glue.h"

/* Moves the points as little as makes the patches tangent, and improves `glues` to that end. */
void bt_star_make_tangent (BtStarNet *net, BtStarGlue *glues);

/* Moves tangent patches on, to lower the jump in curvature across the seams. They stay tangent.
 * Returns the share of the jump that is left. */
double bt_star_even_curvature (BtStarNet *net, const BtStarGlue *glues, BtProgress *progress);
