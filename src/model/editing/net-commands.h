#pragma once

#include "editing/commands.h"

/* Commands on nets, in the manner of commands.h. */

/* Adds a flat net that fills the middle of a view along a coordinate axis, and selects it. */
void bt_command_new_net (BtEditor *editor, const BtViewport *viewport);
/* Each selected surface keeps its shape and its id. */
bool bt_command_to_control_net (BtEditor *editor, GError **error);

/* These work on the rows or columns that the selected points lie in. A new line goes halfway to the
 * next one. */
bool bt_command_select_rows (BtEditor *editor, GError **error);
bool bt_command_select_columns (BtEditor *editor, GError **error);
bool bt_command_insert_row (BtEditor *editor, GError **error);
bool bt_command_insert_column (BtEditor *editor, GError **error);
bool bt_command_delete_rows (BtEditor *editor, GError **error);
bool bt_command_delete_columns (BtEditor *editor, GError **error);

/* Those at the points that are selected or have a selected arrow; without any, all. */
bool bt_command_reset_vectors (BtEditor *editor, GError **error);

/* Fails, saying what is needed, unless Delete can do something with these handles of a net. */
bool bt_net_check_removal (const BtObject *net, const BtHandleKey *keys, size_t count,
                           GError **error);

/* A click beside all handles selects the row or column under it, or else a net that is not selected
 * yet. False if there is neither. */
bool bt_command_click_net (BtEditor *editor, const BtViewport *viewport, const BtPointer *pointer);
/* Inserts the lines of a BT_HIT_NET_PLACE and selects the new points. */
bool bt_command_insert_lines (BtEditor *editor, const BtHit *hit, GError **error);

/* Nudges the selected points of nets along their normals. */
void bt_command_lift (BtEditor *editor, double distance);
