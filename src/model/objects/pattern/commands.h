#pragma once

#include "editing/editor.h"

/* Gives a pattern to each of the selected cones objects and ruled surfaces, or without any to the
 * panel between each two of the selected curves, and makes what is missing on the way. If one of
 * these then has a problem it is selected, and the error tells of it; the step is kept. */
bool bt_command_unroll (BtEditor *editor, GError **error);

/* Draws the selected curves on the selected patterns, or takes them off if all are there. */
bool bt_command_draw_on_pattern (BtEditor *editor, GError **error);

/* Selects the pattern under the pointer, and drags it about the canvas. May return NULL. */
BtTool *bt_pattern_tool_new (BtEditor *editor, BtId pattern, const BtPointer *pointer);
