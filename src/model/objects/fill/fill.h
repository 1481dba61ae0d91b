#pragma once

#include "edge.h"
#include "editing/editor.h"

/* The patches that close a hole. docs/fill.md describes it. */
extern const BtObjectType bt_fill_type;

enum {
    BT_FILL_BOUNDARY, /* curves and surfaces */
    BT_FILL_EDGES,    /* of those surfaces; one that has no row here offers all of its edges */
    BT_FILL_CONTINUITY,
    BT_FILL_LAYOUT,
    BT_FILL_FULLNESS,
    BT_FILL_TOLERANCE,
    BT_FILL_CENTRE, /* one row in the hole's frame, or none to leave it to the method */
    BT_FILL_NORMAL, /* likewise */
};

/* For the hole inside the curves and surfaces `ids`, an array of BtId. If it closes, the inputs
 * keep to its edges from then on, and leave out the surfaces that have no part in it. */
BtInputs *bt_fill_inputs (const BtDocument *document, const GArray *ids);
BtInputs *bt_fill_inputs_from_edges (const BtDocument *document, const BtEdgeRef *edges,
                                     size_t count);

/* Set the centre or the normal of a sound fill, in space, into a copy of its inputs. */
void bt_fill_set_centre (const BtObject *object, BtVec3 centre, BtInputs *edited);
void bt_fill_set_normal (const BtObject *object, BtVec3 normal, BtInputs *edited);

/* Fills the hole that the selection surrounds, or else asks for its edges. */
bool bt_command_fill (BtEditor *editor, GError **error);
