#pragma once

#include "objects/cones/cones.h"

/* Finding the cones of an object, with as much effort as there is time for. */

typedef enum {
    BT_EFFORT_DRAFT, /* for a drag */
    BT_EFFORT_QUICK, /* the fit of a draft, trimmed and measured in full */
    BT_EFFORT_FULL,
} BtConesEffort;

bool bt_shape_is_cloud (const BtShape *shape);

/* The best that was found, which may miss the tolerance. */
BtConePanel *bt_cones_fit (const BtInputs *inputs, const BtShape *source, BtConesEffort effort,
                           BtProgress *progress, GError **error);

/* Whether `panel`, which may be NULL, keeps within the tolerance of `inputs`. */
bool bt_cones_meet (const BtConePanel *panel, const BtInputs *inputs);

/* The type's hooks. */
BtShape *bt_cones_compute (const BtObject *object, GError **error);
BtShape *bt_cones_refine (const BtRefineRequest *request, BtProgress *progress, GError **error);
