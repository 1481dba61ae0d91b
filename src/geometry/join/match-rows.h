#pragma once

#include "join/match-shape.h"

/* One side of match-side.h on its way to another. */
typedef struct {
    const BtSurface *source, *neighbour;
    BtKahmann shape;
    int order;
    double reach;
    double share; /* of the way. Short of 1, it is not worth any knots to be exact. */
    double tolerance;
} BtMatchPull;

/* The source, moved. Where q and s do not fit a space without creases, those are rounded so that
 * the first derivative is off by no more than the angle `tolerance`, and the second would take a
 * tenth of the domain to add up to that angle. Fails with BT_ERROR_TOLERANCE or
 * BT_ERROR_UNSOLVABLE. */
BtSurface *bt_match_rows (const BtMatchPull *pull, GError **error);
