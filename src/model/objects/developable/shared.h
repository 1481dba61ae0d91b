#pragma once

#include "objects/common.h"
#include "objects/developable/developable.h"

/* What the developables on a curve have in common. The curve is their first property. */

#define BT_DEVELOPABLE_CURVE_PROPERTY(text)                                                        \
    {                                                                                              \
        .name = "curve", .label = N_ ("Curve"), .help = (text), .initial = {                       \
            .kind = BT_VALUE_LINK                                                                  \
        }                                                                                          \
    }

#define BT_DEVELOPABLE_TOLERANCE_PROPERTY                                                          \
    {                                                                                              \
        .name = "tolerance", .label = N_ ("Tolerance"),                                            \
        .help = N_ ("How far the edges may be from the true ones"),                                \
        .initial = { BT_VALUE_LENGTH, .number = 0.001 }, .min = 1e-9, .max = BT_MAX_COORDINATE,    \
        .advanced = true                                                                           \
    }

/* Inputs with a fresh name, linked to the curve. */
BtInputs *bt_developable_inputs (const BtObjectType *type, const BtObject *curve);

/* Takes over the surface, which may be NULL. */
BtShape *bt_developable_shape (BtSurface *surface, double reached);
void bt_developable_figures (const BtObject *object, GArray *figures);

/* The point and the unit tangent in the middle of the curve, where the handles stand. False while
 * it has no shape. */
bool bt_developable_middle (const BtObject *object, BtVec3 *point, BtVec3 *tangent);

/* Appends the handle of a property, with that property's label and number. */
void bt_developable_add_handle (const BtObject *object, int property, BtVec3 anchor,
                                BtVec3 position, GArray *handles);
