#include "objects/common.h"
#include "objects/match/shared.h"

static const BtProperty properties[] = {
    BT_MATCH_PROPERTIES,
    BT_MATCH_LINK ("source", N_ ("Curve"), N_ ("The curve that is moved")),
    BT_MATCH_PLACE ("end", N_ ("End"), N_ ("The end that is moved"), bt_end_choices),
    BT_MATCH_LINK ("neighbour", N_ ("Neighbour"), N_ ("The curve that it meets")),
    BT_MATCH_PLACE ("neighbour-end", N_ ("Neighbour's end"), N_ ("The end that it meets"),
                    bt_end_choices),
    BT_REFERENCE_PROPERTY,
};

static BtShape *compute (const BtObject *object, GError **error)
{
    const BtEdgeRef own = bt_match_edge (object, 0), other = bt_match_edge (object, 1);
    const BtMatchOptions options = bt_match_common_options (object);
    g_autoptr (BtCurve) source = bt_edge_ref_curve (object->document, own, error);
    g_autoptr (BtCurve) neighbour =
        source != NULL ? bt_edge_ref_curve (object->document, other, error) : NULL;

    if (neighbour == NULL || !bt_match_check_pair (object, error))
        return NULL;
    return bt_match_shape (object, bt_match_curves ((const BtCurve *const[]){ source, neighbour },
                                                    (const bool[]){ own.edge == BT_EDGE_END,
                                                                    other.edge == BT_EDGE_END },
                                                    &options, error));
}

const BtObjectType bt_curve_match_type = {
    .name = "curve-match",
    .label = N_ ("Matched curve"),
    .icon = "bt-match-symbolic",
    .yields = BT_YIELDS_CURVE,
    .properties = properties,
    .property_count = G_N_ELEMENTS (properties),
    .compute = compute,
    .figures = bt_match_figures,
    .supersedes = bt_match_supersedes,
};
