#pragma once

#include "bridge/bridge.h"

/* One way across a gap: all of a bridge curve, or one line of a bridge surface. */

#define BT_SECTION_MAX_POINTS 6

/* A place on the brink, with the derivatives that lead out over the gap. */
typedef struct {
    BtVec3 position, first, second;
} BtBrink;

/* The fair lengths of the two first derivatives; only the directions of those given count. */
void bt_section_speeds (const BtBrink brinks[2], const BtBridgeEnd ends[2], double speeds[2]);

/* The Bézier points that have these derivatives, with the bulges applied. */
void bt_section_points (const BtBrink brinks[2], const BtBridgeEnd ends[2], BtVec3 *points);

/* Its knots are static. */
BtBasis bt_section_basis (const BtBridgeEnd ends[2]);
