#pragma once

#include "surface/surface.h"

/* Developables that are made from one curve. Each has u along the curve, with its parameters, and
 * degree 1 along the rulings. Lengths are in mm. */

/* The general cone, exactly. Its edges lie at two shares of the way from the curve to the apex.
 * Fails with BT_ERROR_DEGENERATE if it has no area. */
BtSurface *bt_general_cone (const BtCurve *curve, BtVec3 apex, const double shares[2],
                            GError **error);

/* The two that follow are exact for lines, and for arcs square to the axis. Otherwise their edges
 * stay within `tolerance` of the true ones, and the largest distance is stored in `reached`. They
 * fail with BT_ERROR_UNSOLVABLE and the place where the curve has a corner or stops, with
 * BT_ERROR_DEGENERATE if there is no area, or with BT_ERROR_TOLERANCE. */

/* What the curve's tangent sweeps between two distances from its point of contact. */
BtSurface *bt_tangent_surface (const BtCurve *curve, const double distances[2], double tolerance,
                               double *reached, GError **error);

typedef struct {
    BtVec3 axis;   /* a unit vector */
    double angle;  /* radians, to the plane square to the axis; below π/2 it leans to the left */
    double height; /* of each ruling, along the axis */
} BtSlope;

/* The surface through the curve whose tangent planes all have one slope. It also fails, with the
 * place, where the curve itself is steeper. */
BtSurface *bt_slope_surface (const BtCurve *curve, const BtSlope *slope, double tolerance,
                             double *reached, GError **error);
