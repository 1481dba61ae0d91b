#pragma once

#include "curve/point-curve.h"
#include "fair/jet-blossom.h"

/* The curvature-sensitive relaxed spline of Karčiauskas and Peters: a C² cubic that gives up
 * passing exactly through its points in order not to overshoot where the curvature changes. */

/* It passes through the ends and the corners. Fails as bt_points_check does. */
bool bt_relax (const BtPoint *points, size_t count, bool closed, BtPointCurve *result,
               GError **error);
