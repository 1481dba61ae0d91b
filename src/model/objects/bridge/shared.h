#pragma once

#include "bridge/bridge.h"
#include "objects/bridge/bridge.h"

/* What the two types of bridge have in common. Their properties start alike. */

enum {
    BT_BRIDGE_CONTINUITY, /* one for each end */
    BT_BRIDGE_BULGE = BT_BRIDGE_CONTINUITY + 2,
    BT_BRIDGE_OWN = BT_BRIDGE_BULGE + 2
};

#define BT_BRIDGE_MIN_BULGE 0.05
#define BT_BRIDGE_MAX_BULGE 5

extern const BtChoice bt_bridge_continuities[];
bool bt_bridge_first_bulges (const BtObject *object);
bool bt_bridge_second_bulges (const BtObject *object);

#define BT_BRIDGE_CONTINUITY_PROPERTY(name_, label_)                                               \
    {                                                                                              \
        .name = (name_), .label = (label_), .help = N_ ("How smoothly the bridge joins there"),    \
        .initial = { BT_VALUE_CHOICE, .integer = 2 }, .choices = bt_bridge_continuities            \
    }
#define BT_BRIDGE_BULGE_PROPERTY(name_, label_, applies_)                                          \
    {                                                                                              \
        .name = (name_), .label = (label_),                                                        \
        .help = N_ ("How far the bridge keeps its direction there; 1 is the fair default"),        \
        .initial = { BT_VALUE_NUMBER, .number = 1 }, .min = BT_BRIDGE_MIN_BULGE,                   \
        .max = BT_BRIDGE_MAX_BULGE, .slider = true, .logarithmic = true, .applies = (applies_)     \
    }
#define BT_BRIDGE_PROPERTIES                                                                       \
    BT_BRIDGE_CONTINUITY_PROPERTY ("continuity-1", N_ ("Continuity 1")),                           \
        BT_BRIDGE_CONTINUITY_PROPERTY ("continuity-2", N_ ("Continuity 2")),                       \
        BT_BRIDGE_BULGE_PROPERTY ("bulge-1", N_ ("Bulge 1"), bt_bridge_first_bulges),              \
        BT_BRIDGE_BULGE_PROPERTY ("bulge-2", N_ ("Bulge 2"), bt_bridge_second_bulges)

/* `side` is 0 or 1. */
BtBridgeEnd bt_bridge_end (const BtObject *object, size_t side, BtEdge edge);

void bt_bridge_warn_of_fold (BtShape *shape, BtVec3 place);
/* Adds the largest of each figure over the two joins. */
void bt_bridge_add_figures (const BtSeam joins[2], GArray *figures);

void bt_bridge_handles (const BtObject *object, const BtSelection *selection, GArray *handles);
void bt_bridge_move (const BtObject *object, const BtMove *moves, size_t count, BtInputs *edited);
bool bt_bridge_reset (const BtObject *object, const BtHandleKey *keys, size_t count,
                      BtInputs *edited);

/* These fill in fresh inputs. */
void bt_bridge_curve_attach (BtInputs *inputs, const BtEdgeRef pair[2]);
void bt_bridge_surface_attach (BtInputs *inputs, const BtDocument *document,
                               const BtEdgeRef pair[2]);
