#pragma once

#include "fill/sheet.h"

/* How the fill leaves its boundary: the derivatives across the sides with neighbours. */

/* A thin plate on the boundary alone, with one span a patch, in `plate->patches`. Its derivatives
 * across the sides suit the shape of the hole, and the ribbon takes their lengths from it. */
void bt_fill_plate (const BtFillLoop *loop, bool draft, BtFillSheet *sheet, BtFill *plate);

typedef struct {
    BtVec3 *targets; /* at each sample, the derivative out of the hole at fullness 1 */
    BtVec3 *swell;   /* and its change with the fullness */
    double *weights; /* that make the error of a fit one of angle */
} BtFillRibbon;

/* The targets lie in the neighbours' tangent planes, but for a stretch before a corner whose two
 * sides do not. `values` holds the fitted edges. */
BtFillRibbon *bt_fill_ribbon_new (const BtFillRim *rim, const BtFill *plate, const BtVec3 *values);
void bt_fill_ribbon_free (BtFillRibbon *ribbon);

void bt_fill_ribbon_fit (const BtFillRibbon *ribbon, const BtFillRim *rim, double fullness,
                         BtVec3 *values);

/* Changes the second derivatives across the sides along the normal, to bend as the neighbours do.
 */
void bt_fill_ribbon_bend (const BtFillRibbon *ribbon, const BtFillRim *rim, BtVec3 *values);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtFillRibbon, bt_fill_ribbon_free)
