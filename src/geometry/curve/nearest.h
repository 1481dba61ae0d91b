#pragma once

#include "curve/curve.h"

typedef struct {
    double parameter;
    BtVec3 position;
    double distance;
} BtNearest;

/* Finds the nearest point of a whole curve in logarithmic time, through a tree of boxes round its
 * spans. A search allocates nothing, and several threads may search at once. */
typedef struct BtLocator BtLocator;

BtLocator *bt_locator_new (const BtCurve *curve);
void bt_locator_free (BtLocator *locator);
BtNearest bt_locator_nearest (const BtLocator *locator, BtVec3 point);

/* For a single question: one pass over the control points, which allocates nothing. */
BtNearest bt_curve_nearest (const BtCurve *curve, BtVec3 point);

/* The same for the curve's image under `view` (NULL: none), which may flatten it. The position is
 * on the image. */
BtNearest bt_curve_nearest_seen (const BtCurve *curve, const BtTransform *view, BtVec3 point);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtLocator, bt_locator_free)
