#pragma once

#include "editing/editor.h"

/* Commands that choose without a pointer. They change only the selection, and go round at the end.
 * Those for handles are declared in commands.h; while edges are being picked, they step through
 * the edges on offer. */

/* The objects that are not hidden, in the order of the document. */
bool bt_command_next_object (BtEditor *editor, GError **error);
bool bt_command_previous_object (BtEditor *editor, GError **error);

/* Selects the neighbour of the selected points as well. With no point selected, that of the active
 * object. */
bool bt_command_select_more (BtEditor *editor, bool forwards, GError **error);

/* The first of the selected handles. False if there is none. */
bool bt_editor_lead_handle (BtEditor *editor, BtHandle *handle);
