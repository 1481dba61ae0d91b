#pragma once

#include "objects/cones/cones.h"

/* What the designer is told, and offered, when cones miss their tolerance. */

/* To `digits` significant digits of the unit shown. */
double bt_cones_round_up (BtUnit shown, double length, int digits);

/* For the best that the full search found. */
void bt_cones_fail_tolerance (BtUnit unit, const BtConePanel *panel, GError **error);

/* For a shape that the full search may yet better. */
void bt_cones_warn_of_miss (BtShape *shape, BtUnit unit);

/* The type's hooks: a button that accepts the least error. */
void bt_cones_dials (const BtObject *object, const BtSelection *selection, GArray *list);
bool bt_cones_turn (const BtObject *object, const BtDial *dial, double value, BtInputs *edited,
                    GError **error);
