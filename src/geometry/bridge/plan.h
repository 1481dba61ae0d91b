#pragma once

#include "bridge/bank.h"
#include "bridge/swell.h"

/* The exact bridge surface, as a section for every u. With S′ and S″ the derivatives of a surface
 * across its edge, the bridge leaves with a·S′ and a²·S″ + b·S′: the same surface under another
 * parameter, and hence G² whatever a and b are. */
typedef struct {
    BtBank banks[2];
    BtBridgeEnd ends[2];
    BtSwell speeds[2]; /* a: makes the tangents suit the width of the gap */
    BtSwell brakes[2]; /* b: takes out the surface's own acceleration */
    bool weighted[2];  /* whether the bank's denominator is a factor of the bridge's */
} BtBridgePlan;

/* Fails as bt_bridge_surface does. The caller clears the plan after a failure too. */
bool bt_bridge_plan_init (BtBridgePlan *plan, const BtSurface *const surfaces[2],
                          const BtBridgeOptions *options, GError **error);
void bt_bridge_plan_clear (BtBridgePlan *plan);

/* Stores the section's Bézier points, and returns the denominator that they share. */
double bt_bridge_plan_section (const BtBridgePlan *plan, double u, BtVec3 *points);

/* The degree in u that holds the sections times their denominator, and its breaks strictly inside
 * (0, 1): an ascending array of BtBankBreak. */
int bt_bridge_plan_degree (const BtBridgePlan *plan);
GArray *bt_bridge_plan_breaks (const BtBridgePlan *plan);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (BtBridgePlan, bt_bridge_plan_clear)
