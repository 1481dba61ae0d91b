#pragma once

#include "editing/editor.h"

/* Patches round a vertex, joined smoothly. It takes the place of the surfaces `ids`, an array of
 * BtId, and has their patches in their order. */
extern const BtObjectType bt_star_type;
BtInputs *bt_star_inputs (const BtDocument *document, const GArray *ids);

/* Makes a star of the selected surfaces. */
bool bt_command_star (BtEditor *editor, GError **error);
