#pragma once

#include "net/net-surface.h"

/* The interpolating surface of a checked net, straight from its points and the derivatives round
 * its rim: one solve for each row and one for all columns. It is the surface that the jets give.
 * False, with `result` untouched, for a net that needs them: one with repeated points, orthogonal
 * magnitudes or twists that look inside the rim, or one that has no surface. */
bool bt_net_plain_surface (const BtNet *net, const BtNetOptions *options, BtBox bounds,
                           BtNetSurface *result);
