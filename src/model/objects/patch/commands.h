#pragma once

#include "editing/editor.h"

/* Commands as in editing/commands.h. They take the selected objects in the order of choosing. */

/* With a loft among the selected objects, the curves are added to that. */
bool bt_command_loft (BtEditor *editor, GError **error);
/* A straight loft between each curve and the next. */
bool bt_command_loft_panels (BtEditor *editor, GError **error);

bool bt_command_coons (BtEditor *editor, GError **error);
/* A flat cubic between three selected handles, or else beside all that is shown. */
bool bt_command_triangle (BtEditor *editor, GError **error);
bool bt_command_blend_surfaces (BtEditor *editor, GError **error);

/* These work on the selected surfaces, or without any as bt_command_offset and bt_command_mirror.
 */
bool bt_command_offset_any (BtEditor *editor, GError **error);
bool bt_command_mirror_any (BtEditor *editor, GError **error);

/* Makes each patch of the selected object an object of its own, which follows it. */
bool bt_command_separate (BtEditor *editor, GError **error);
