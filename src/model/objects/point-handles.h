#pragma once

#include "objects/point-curve.h"

/* The handles of a point curve; see BtObjectType. */
void bt_point_handles_list (const BtObject *object, const BtSelection *selection, GArray *handles);
void bt_point_handles_move (const BtObject *object, const BtMove *moves, size_t count,
                            BtInputs *edited);
bool bt_point_handles_insert (const BtObject *object, double parameter, BtInputs *edited,
                              BtHandleKey *key);
bool bt_point_handles_remove (const BtObject *object, const BtHandleKey *keys, size_t count,
                              BtInputs *edited);

/* What bt_point_handles_list gives for one point. */
BtHandle bt_point_handle (const BtObject *object, size_t index);
void bt_point_list_arms (const BtObject *object, const BtSelection *selection, size_t index,
                         GArray *handles);

/* Whether the curve heeds a tangent on this side of point `index`. */
bool bt_point_has_arm (const BtInputs *inputs, size_t index, BtSide side);

/* Which of the point's tangents rules this side. */
BtSide bt_point_tangent_slot (const BtInputs *inputs, size_t index, BtSide side);

/* The tangent that rules this side: the point's own, or else the one that the curve has there. */
BtTangent bt_point_effective_tangent (const BtObject *object, size_t index, BtSide side);

/* Makes the curve hold a direction, of any length, and a magnitude on this side. */
void bt_point_hold_tangent (const BtObject *object, GArray *points, size_t index, BtSide side,
                            BtTangent tangent);
