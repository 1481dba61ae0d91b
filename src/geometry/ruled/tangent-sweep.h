#pragma once

#include "surface/surface.h"

/* Where the two ends of a ruling lie, seen from a point of a curve with the unit `tangent`. */
typedef struct {
    bool (*offsets) (const void *data, BtVec3 tangent, BtVec3 offsets[2]);
    const void *data;
    const char *refusal; /* translated: why `offsets` returns false */
} BtTangentRule;

/* The ruled surface that the rule sweeps along the curve: with the curve's own knots and weights if
 * that is exact, and otherwise of quintic pieces that meet on true rulings with true tangent
 * planes. The failures are those in developable.h. */
BtSurface *bt_tangent_sweep (const BtCurve *curve, const BtTangentRule *rule, double tolerance,
                             double *reached, GError **error);
