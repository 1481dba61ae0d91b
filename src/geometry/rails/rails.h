#pragma once

#include "surface/surface.h"

typedef struct {
    double tolerance;   /* mm: how far the panel's edges may lie from the rails */
    bool straight_ends; /* the first and the last ruling join the ends of the rails */
    bool draft;         /* for a drag: rulings from fewer unknowns, and a looser tolerance */
} BtRailsOptions;

typedef struct {
    /* On [0, 1] x [0, 1] and of degree 1 in v, which runs from the first rail to the second. */
    BtSurface *surface;
    double reached; /* mm: how far its edges lie from the rails */
    double twist;   /* radians: the widest angle between the tangent planes along one ruling */
    BtFault worst;  /* that ruling */
} BtRailsPanel;

/* The ruled surface between two curves that comes nearest to being developable. They may run either
 * way, meet, be closed or have corners, and one may be a point.
 *
 * Where the rulings do not pass through both corners of an end, the last ones stop on a plane curve
 * from corner to corner: the surface's edge has a crease there, and its rulings shrink to a tip.
 *
 * Fails with BT_ERROR_DEGENERATE if there is no area between the curves, BT_ERROR_INVALID if one
 * has too many corners, or BT_ERROR_TOLERANCE. */
bool bt_rails_panel (const BtCurve *first, const BtCurve *second, BtRailsOptions options,
                     BtRailsPanel *panel, GError **error);
