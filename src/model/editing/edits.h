#pragma once

#include "editing/editor.h"

/* Pieces of edits that tools and commands share. They neither open a transaction nor update. */

/* The selected handles, each with its position as the target: an array of BtMove, grouped by
 * object. */
GArray *bt_editor_selected_moves (BtEditor *editor);

/* False, changing nothing, if a value would leave its range. */
bool bt_apply_moves (BtDocument *document, const GArray *moves);

/* The inputs of the selected objects and of all they are built on: an array of BtInputs. A pattern
 * lies apart from its panel, and does not bring it along. */
GPtrArray *bt_editor_selected_inputs (BtEditor *editor);

/* Gives each object the transformed form of its inputs in `start`. Fails like bt_apply_moves. */
bool bt_apply_transform (BtDocument *document, const GPtrArray *start,
                         const BtTransform *transform);

/* Sets or presses a dial. A slider that is being dragged calls this inside one transaction. */
bool bt_apply_turn (BtDocument *document, BtId id, const BtDial *dial, double value,
                    GError **error);
