#pragma once

#include "editing/editor.h"

/* As in editing/commands.h. Cones for each selected surface, or else for a new panel between the
 * two selected curves. */
bool bt_command_cones (BtEditor *editor, GError **error);
