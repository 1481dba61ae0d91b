#pragma once

#include "surface/surface.h"

typedef struct {
    double tolerance; /* mm: how far the panel's edges may lie from the rails */
} BtRailsOptions;

typedef struct {
    /* On [0, 1] x [0, 1] and of degree 1 in v, which runs from the first rail to the second. */
    BtSurface *surface;
    double reached; /* mm: how far its edges lie from the rails */
} BtRailsPanel;

/* The ruled surface between two curves that comes nearest to being developable. Fails with
 * BT_ERROR_DEGENERATE if they coincide or both are points. */
bool bt_rails_panel (const BtCurve *first, const BtCurve *second, BtRailsOptions options,
                     BtRailsPanel *panel, GError **error);
