#pragma once

#include "object.h"

/* The centre, the normal and the fullness of a fill, to drag and to type. */

/* The vector in BT_FILL_CENTRE or BT_FILL_NORMAL. False, with zero, if it is left to the method. */
bool bt_fill_stored (const BtInputs *inputs, size_t property, BtVec3 *vector);
void bt_fill_store (BtInputs *inputs, size_t property, BtVec3 vector);

/* For BtObjectType. */
void bt_fill_handles (const BtObject *object, const BtSelection *selection, GArray *list);
void bt_fill_move (const BtObject *object, const BtMove *moves, size_t count, BtInputs *edited);
bool bt_fill_release (const BtObject *object, const BtHandleKey *keys, size_t count,
                      BtInputs *edited);
void bt_fill_dials (const BtObject *object, const BtSelection *selection, GArray *list);
bool bt_fill_turn (const BtObject *object, const BtDial *dial, double value, BtInputs *edited,
                   GError **error);
