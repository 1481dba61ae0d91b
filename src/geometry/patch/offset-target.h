#pragma once

#include "surface/jet.h"

/* The true offset of a surface, which its approximations are made from and measured against. */
typedef struct {
    const BtSurface *surface;
    double distance;
} BtOffsetTarget;

/* One parameter, prepared for the surface and for an approximation on the same domain. */
typedef struct {
    BtGridLine source, result;
} BtOffsetLine;

/* `span` is one of the result's. */
BtOffsetLine bt_offset_line (const BtBasis *source, const BtBasis *result, size_t span,
                             double parameter);

BtVec3 bt_offset_target_point (const BtOffsetTarget *target, const BtGridLine *u,
                               const BtGridLine *v);

/* The distance between the points of equal parameters, and its largest value anywhere. */
double bt_offset_target_miss (const BtOffsetTarget *target, const BtSurface *result,
                              const BtOffsetLine *u, const BtOffsetLine *v);
double bt_offset_target_error (const BtOffsetTarget *target, const BtSurface *result);

/* The widest angle (radians) between the normals on both sides of a knot, and where it is. */
double bt_surface_find_crease (const BtSurface *surface, BtVec3 *place);

/* The smallest radius (mm) with which the surface bends towards the offset, and where it is.
 * Infinite if it bends away everywhere. */
double bt_offset_target_radius (const BtOffsetTarget *target, BtVec3 *place);
