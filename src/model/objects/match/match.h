#pragma once

#include "edge.h"
#include "editing/editor.h"

/* A curve or surface with one end or edge moved to meet a neighbour. It stands in for its source.
 * If the neighbour is to go a share of the way, a companion stands in for that with the shape that
 * the match has worked out for it. */
extern const BtObjectType bt_curve_match_type, bt_surface_match_type;
extern const BtObjectType bt_curve_companion_type, bt_surface_companion_type;

/* The properties that both types of match start with. */
enum {
    BT_MATCH_CONTINUITY,
    BT_MATCH_REACH,
    BT_MATCH_SHARE,
    BT_MATCH_STRETCH,
    BT_MATCH_BIAS,
    BT_MATCH_COMMON_COUNT
};

typedef enum {
    BT_CONTINUITY_G0,
    BT_CONTINUITY_G1,
    BT_CONTINUITY_G2,
    BT_CONTINUITY_C0,
    BT_CONTINUITY_C1,
    BT_CONTINUITY_C2
} BtMatchContinuity;

static inline int bt_match_continuity_order (int continuity)
{
    return continuity % 3;
}

static inline bool bt_object_is_match (const BtObject *object)
{
    return object != NULL &&
           (object->type == &bt_curve_match_type || object->type == &bt_surface_match_type);
}

/* `pair` holds two valid ends or two valid edges: the one to move, and the one to meet. */
BtInputs *bt_match_inputs (const BtDocument *document, const BtEdgeRef pair[2]);
/* The source's for side 0, the neighbour's for 1. */
BtEdgeRef bt_match_edge (const BtObject *match, size_t side);

BtInputs *bt_companion_inputs (const BtObject *match);
/* NULL if there is none. */
const BtObject *bt_match_companion (const BtObject *match);

bool bt_command_match (BtEditor *editor, GError **error);
bool bt_command_match_both (BtEditor *editor, GError **error);
