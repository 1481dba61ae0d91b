#pragma once

#include "editing/editor.h"

/* The sheet between two curves, its rails: a ruled surface with v along the rulings. */
extern const BtObjectType bt_panel_type;

/* Both curves are in the document. */
BtInputs *bt_panel_inputs (const BtDocument *document, BtId first, BtId second);

/* A command as in editing/commands.h: a panel between each selected curve and the next. */
bool bt_command_panels (BtEditor *editor, GError **error);
