#pragma once

#include "edge.h"
#include "editing/editor.h"

/* Live objects that cross the gap between two curve ends or two surface edges. */

extern const BtObjectType bt_bridge_curve_type, bt_bridge_surface_type;

/* Of the type that suits the pair, which is of one kind. */
BtInputs *bt_bridge_inputs (const BtDocument *document, const BtEdgeRef pair[2]);

/* Bridges the nearest ends or edges of two selected objects, or lets the designer pick them. */
bool bt_command_bridge (BtEditor *editor, GError **error);
