#include "objects/match/shared.h"

static const BtProperty properties[] = {
    [BT_COMPANION_MATCH] = { .name = "match",
                             .label = N_ ("Match"),
                             .help = N_ ("The other side, which holds the settings of both"),
                             .initial = { .kind = BT_VALUE_LINK } },
    [BT_COMPANION_SOURCE] = { .name = "source",
                              .label = N_ ("Source"),
                              .help = N_ ("The neighbour in that match"),
                              .initial = { .kind = BT_VALUE_LINK } },
};

static const BtObjectType *companion_type (const BtObject *match)
{
    return bt_object_is_curve (match) ? &bt_curve_companion_type : &bt_surface_companion_type;
}

BtInputs *bt_companion_inputs (const BtObject *match)
{
    const BtId source = bt_match_edge (match, 1).object;
    g_autofree char *name = bt_match_name (bt_document_find (match->document, source));
    BtInputs *inputs = bt_inputs_new (companion_type (match), name);

    inputs->values[BT_COMPANION_MATCH].link = match->id;
    inputs->values[BT_COMPANION_SOURCE].link = source;
    return inputs;
}

const BtObject *bt_match_companion (const BtObject *match)
{
    for (size_t i = 0; i < bt_document_count (match->document); i++) {
        const BtObject *object = bt_document_get (match->document, i);
        if (object->type == companion_type (match) &&
            bt_object_value (object, BT_COMPANION_MATCH)->link == match->id)
            return object;
    }
    return NULL;
}

static bool supersedes (const BtObject *object, BtId source)
{
    return bt_object_value (object, BT_COMPANION_SOURCE)->link == source;
}

static BtShape *compute (const BtObject *object, GError **error)
{
    const BtObject *match = bt_object_linked (object, BT_COMPANION_MATCH);

    if (!bt_object_is_match (match) || companion_type (match) != object->type) {
        bt_fail (error, BT_ERROR_INVALID, _ ("it needs the match that it is the other side of"));
        return NULL;
    }
    const BtEdgeRef edge = bt_match_edge (match, 1);
    if (!supersedes (object, edge.object)) {
        bt_fail (error, BT_ERROR_INVALID, _ ("choose “%s”, the neighbour in “%s”, as its source"),
                 bt_document_find (object->document, edge.object)->inputs->name,
                 match->inputs->name);
        return NULL;
    }

    BtShape *shape = bt_match_side_shape (object->document, edge, match->shape->match, 1);

    if (edge.kind == BT_EDGE_OF_SURFACE)
        bt_match_warn_of_spoiling (object, edge, shape);
    return shape;
}

static void figures (const BtObject *object, GArray *list)
{
    const BtObject *match = bt_object_linked (object, BT_COMPANION_MATCH);

    if (bt_object_is_match (match) && bt_object_is_sound (match))
        bt_figures_add (list, "moved", N_ ("Moved"), BT_FIGURE_LENGTH,
                        match->shape->match->moved[1]);
}

static BtId owner (const BtObject *object)
{
    const BtObject *match = bt_object_linked (object, BT_COMPANION_MATCH);
    return bt_object_is_match (match) && bt_match_companion (match) == object ? match->id : 0;
}

#define COMPANION_TYPE(name_, yields_)                                                             \
    {                                                                                              \
        .name = (name_), .label = N_ ("Other side of a match"), .icon = "bt-match-symbolic",       \
        .yields = (yields_), .properties = properties,                                             \
        .property_count = G_N_ELEMENTS (properties), .compute = compute, .figures = figures,       \
        .supersedes = supersedes, .owner = owner                                                   \
    }

const BtObjectType bt_curve_companion_type =
    COMPANION_TYPE ("curve-match-neighbour", BT_YIELDS_CURVE);
const BtObjectType bt_surface_companion_type =
    COMPANION_TYPE ("surface-match-neighbour", BT_YIELDS_SURFACE);
