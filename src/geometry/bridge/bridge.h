#pragma once

#include "analysis/seams.h"

/* Curves and surfaces that cross a gap and continue what lies on either side of it. Across the gap
 * they are Bézier, of a degree one more than the two orders together. */

typedef struct {
    BtEdge edge;  /* of a curve: BT_EDGE_U_START or BT_EDGE_U_END */
    int order;    /* of geometric continuity: 0, 1 or 2 */
    double bulge; /* above 0: the factor on the fair length of the tangent */
} BtBridgeEnd;

/* On [0, 1], from the first curve to the second. Fails with BT_ERROR_DEGENERATE if the ends meet
 * already or a curve is a point. */
BtCurve *bt_bridge_curve (const BtCurve *const curves[2], const BtBridgeEnd ends[2],
                          GError **error);

/* Which places of the two edges are joined to each other. */
typedef enum {
    BT_PAIRING_AUTO,      /* by parameter, unless that would shear or crease the bridge */
    BT_PAIRING_PARAMETER, /* equal fractions of the domains */
    BT_PAIRING_LENGTH,    /* equal fractions of the lengths */
} BtPairing;

typedef struct {
    BtBridgeEnd ends[2];
    BtPairing pairing;
    bool flipped;     /* against the direction of least twist */
    double tolerance; /* mm, where it cannot be exact */
} BtBridgeOptions;

/* u runs along the edges and v from the first surface to the second, both on [0, 1]; it faces the
 * way the first does. It is exact if the edges are paired by parameter, the weights of each surface
 * are products of one for the row and one for the column, and BT_MAX_DEGREE suffices. `reached`
 * receives the largest distance found from the exact bridge, which exceeds the tolerance if that
 * is out of reach. Fails with BT_ERROR_DEGENERATE at a pole, or if the edges meet already. */
BtSurface *bt_bridge_surface (const BtSurface *const surfaces[2], const BtBridgeOptions *options,
                              double *reached, GError **error);

/* Whether a bridge doubles back on itself, and where. */
bool bt_bridge_curve_folds (const BtCurve *bridge, BtVec3 *place);
bool bt_bridge_surface_folds (const BtSurface *bridge, BtVec3 *place);
