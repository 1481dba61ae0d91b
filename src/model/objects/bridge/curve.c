#include "analysis/curve-seams.h"
#include "objects/bridge/shared.h"
#include "objects/common.h"

enum {
    FIRST = BT_BRIDGE_OWN,
    SECOND = FIRST + 2
};

static const BtProperty properties[] = {
    BT_BRIDGE_PROPERTIES,
    [FIRST] = { .name = "curve-1",
                .label = N_ ("Curve 1"),
                .help = N_ ("The curve that the bridge leaves"),
                .initial = { .kind = BT_VALUE_LINK } },
    BT_END_PROPERTY ("end-1", N_ ("End 1")),
    [SECOND] = { .name = "curve-2",
                 .label = N_ ("Curve 2"),
                 .help = N_ ("The curve that the bridge reaches"),
                 .initial = { .kind = BT_VALUE_LINK } },
    BT_END_PROPERTY ("end-2", N_ ("End 2")),
    BT_REFERENCE_PROPERTY,
};

void bt_bridge_curve_attach (BtInputs *inputs, const BtEdgeRef pair[2])
{
    bt_inputs_set_edge (inputs, FIRST, pair[0]);
    bt_inputs_set_edge (inputs, SECOND, pair[1]);
}

static bool gather (const BtObject *object, const BtCurve *curves[2], BtBridgeEnd ends[2],
                    GError **error)
{
    for (size_t side = 0; side < 2; side++) {
        const size_t link = side == 0 ? FIRST : SECOND;
        curves[side] = bt_object_linked_curve (object, link, error);
        ends[side] = bt_bridge_end (object, side, bt_inputs_edge (object->inputs, link).edge);
        if (curves[side] == NULL)
            return false;
    }
    return true;
}

static BtShape *compute (const BtObject *object, GError **error)
{
    const BtCurve *curves[2];
    BtBridgeEnd ends[2];
    BtVec3 place;

    if (!gather (object, curves, ends, error))
        return NULL;
    BtShape *shape = bt_shape_from_curve (bt_bridge_curve (curves, ends, error));
    if (shape != NULL && bt_bridge_curve_folds (shape->curve, &place))
        bt_bridge_warn_of_fold (shape, place);
    return shape;
}

static void figures (const BtObject *object, GArray *list)
{
    const BtCurve *curves[2], *bridge = object->shape->curve;
    BtBridgeEnd ends[2];

    if (bt_object_is_sound (object) && gather (object, curves, ends, NULL))
        bt_bridge_add_figures (
            (const BtSeam[]){
                bt_curve_seam_measure (bridge, BT_EDGE_START, curves[0], ends[0].edge),
                bt_curve_seam_measure (bridge, BT_EDGE_END, curves[1], ends[1].edge) },
            list);
}

const BtObjectType bt_bridge_curve_type = {
    .name = "bridge-curve",
    .label = N_ ("Bridge curve"),
    .icon = "bt-bridge-symbolic",
    .yields = BT_YIELDS_CURVE,
    .properties = properties,
    .property_count = G_N_ELEMENTS (properties),
    .compute = compute,
    .figures = figures,
    .handles = bt_bridge_handles,
    .move = bt_bridge_move,
    .remove = bt_bridge_reset,
};
