#pragma once

#include "surface/surface.h"

/* A polynomial patch with the same domain and corners: `patch` itself, or if that is rational a
 * quintic spline that interpolates it. Stores the largest distance between points of equal
 * parameters, found on a grid, in `reached`. */
BtSurface *bt_star_polynomial (const BtSurface *patch, double *reached);
