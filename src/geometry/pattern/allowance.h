#pragma once

#include "pattern/chain.h"

/* The closed chain that runs outside `outline`, at widths[i] from its arc i: outside is to the
 * right, or with `clockwise` to the left. Arcs stay arcs. Corners are mitred, or squared off where
 * the mitre would be long, and loops are cut away. Sets `overlaps` if distant parts of the
 * allowance run into each other. */
GArray *bt_allowance_add (const GArray *outline, const double *widths, bool clockwise, double slack,
                          bool *overlaps);
