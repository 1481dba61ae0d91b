#pragma once

#include "cone/cone-panel.h"

/* How a flat sheet is rolled into a cone panel. */

typedef enum {
    BT_ROLL_PLANE,
    BT_ROLL_CYLINDER,
    BT_ROLL_CONE,
} BtRollKind;

/* One segment. Of each pair, [0] is at the edge with the greater v, where the rim starts. The radii
 * are taken on the segment's middle ruling. A plane has neither radii nor angles. */
typedef struct {
    BtRollKind kind;
    double half_angle;    /* radians between the axis and the rulings */
    double radii[2];      /* mm from the axis */
    double bend_radii[2]; /* mm: of the sheet's curvature, as a gauge square to the ruling reads */
    double sweep;         /* radians about the axis */
    bool up;              /* it curls towards its normal */
} BtRoll;

BtRoll bt_cone_panel_roll (const BtConePanel *panel, size_t segment);

/* The patches while the sheet is being formed: an array of BtSurface. As `progress` runs from 0 to
 * 1 the segments bend one after the other, and each stays in its final place once it is bent. */
GPtrArray *bt_cone_panel_forming (const BtConePanel *panel, double progress);
