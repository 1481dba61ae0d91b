#pragma once

#include "surface/surface.h"

/* The operations of curve/refine.h, along one direction of a surface. */
BtSurface *bt_surface_insert_knot (const BtSurface *surface, BtDirection direction, double value,
                                   int times);
BtSurface *bt_surface_elevate (const BtSurface *surface, BtDirection direction, int degree);
BtSurface *bt_surface_trim (const BtSurface *surface, BtDirection direction, double start,
                            double end);
bool bt_surface_split (const BtSurface *surface, BtDirection direction, double value,
                       BtSurface **before, BtSurface **after);
