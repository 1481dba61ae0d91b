#pragma once

#include "editing/editor.h"

/* Commands on the selection. Each makes one undo step. One that does not apply changes nothing
 * and says, in `error`, what it needs. */
typedef bool (*BtCommand) (BtEditor *editor, GError **error);

/* The selected points or tangents; without any, the selected objects and what is built on them. */
bool bt_command_delete (BtEditor *editor, GError **error);
bool bt_command_toggle_closed (BtEditor *editor, GError **error);
bool bt_command_toggle_corner (BtEditor *editor, GError **error);
/* At the selected points, or at all points of the selected curves. */
bool bt_command_hold_tangents (BtEditor *editor, GError **error);
bool bt_command_free_tangents (BtEditor *editor, GError **error);
/* Halfway along the curve from the selected point to the next. */
bool bt_command_insert_after (BtEditor *editor, GError **error);

/* Builds an object on each selected curve, or else on the curve that the plot shows. False if there
 * is none. */
bool bt_command_build_on_curves (BtEditor *editor, const char *label,
                                 BtInputs *(*make) (const BtObject *curve));

/* These build a live object on each selected curve, and select what they have built. */
bool bt_command_revolve (BtEditor *editor, GError **error);
bool bt_command_extrude (BtEditor *editor, GError **error);
bool bt_command_mirror (BtEditor *editor, GError **error);
bool bt_command_offset (BtEditor *editor, GError **error);
bool bt_command_arcs (BtEditor *editor, GError **error);

/* Offsets of the reversed curves stay where they are. */
bool bt_command_reverse (BtEditor *editor, GError **error);
/* Each selected curve keeps its shape and its id, so what is built on it follows. */
bool bt_command_to_control_curve (BtEditor *editor, GError **error);
/* Cuts a curve in two, of which the first keeps the id; a closed curve is only opened there. A
 * curve made from points keeps its kind, and any other becomes exact control curves. */
bool bt_command_split (BtEditor *editor, BtId id, double parameter, GError **error);

/* Adds the default curve through the active point set, and selects it. */
bool bt_command_curve_through_points (BtEditor *editor, GError **error);

/* Copies the selected objects in place, with what they are built on, and selects the copies. */
bool bt_command_duplicate (BtEditor *editor, GError **error);
/* Hides the selected objects, or shows them if all are hidden. They stay selected. */
bool bt_command_toggle_hidden (BtEditor *editor, GError **error);

/* Moves, rotates, reflects or scales the selected points, or without any the selected objects and
 * what they are built on. Uneven scaling is refused. See core/similarity.h. */
bool bt_command_transform (BtEditor *editor, const BtTransform *transform, const char *label,
                           GError **error);

/* These change only the selection. */
bool bt_command_select_all (BtEditor *editor, GError **error);
bool bt_command_select_next (BtEditor *editor, GError **error);
bool bt_command_select_previous (BtEditor *editor, GError **error);

/* Moves the selected handles, or without any the selected objects. Nudges that follow one another
 * make one undo step. */
void bt_command_nudge (BtEditor *editor, BtVec3 offset);
void bt_command_place_handle (BtEditor *editor, BtHandleKey key, BtVec3 position);
/* A change of a curve's choice leaves the shape that it had as the ghost, until the next edit or
 * change of selection. */
void bt_command_set (BtEditor *editor, BtId id, size_t property, BtValue value);
/* Sets a dial of the object to `value`, or presses it. */
bool bt_command_turn (BtEditor *editor, BtId id, const BtDial *dial, double value, GError **error);
void bt_command_replace (BtEditor *editor, const BtInputs *inputs, const char *label);

/* A new document of the selected objects and what they are built on; NULL if none is selected. */
BtDocument *bt_editor_copy (BtEditor *editor);

/* Adds copies of all that `from` holds and selects them, with the first as the active one. */
void bt_command_import (BtEditor *editor, const BtDocument *from, const char *label);
