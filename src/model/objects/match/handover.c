#include "objects/bridge/bridge.h"
#include "objects/fill/fill.h"
#include "objects/match/shared.h"

/* Whether the object's link `property` names something that it joins and leaves as it is. */
static bool meets_through (const BtObject *object, size_t property)
{
    const BtProperty *link = &object->type->properties[property];

    if (bt_object_is_match (object))
        return g_str_equal (link->name, "neighbour") && !bt_match_is_shared (object);
    return !link->is_reference &&
           (object->type == &bt_bridge_curve_type || object->type == &bt_bridge_surface_type ||
            object->type == &bt_fill_type);
}

static void relink (BtDocument *document, const BtObject *object, size_t property, BtId from,
                    BtId to)
{
    BtValue value = *bt_object_value (object, property);
    size_t count;
    const BtId *links = bt_value_links (&value, &count);
    g_autoptr (GArray) ids = g_array_new (false, false, sizeof (BtId));
    bool found = false;

    for (size_t i = 0; i < count; i++) {
        found = found || links[i] == from;
        g_array_append_vals (ids, links[i] == from ? &to : &links[i], 1);
    }
    if (!found)
        return;
    if (value.kind == BT_VALUE_LINK)
        value.link = to;
    else
        value.array = ids;

    g_autoptr (BtInputs) edited = bt_inputs_copy (object->inputs);
    bt_inputs_set (edited, property, value);
    bt_document_replace (document, edited);
}

static void hand_over (BtDocument *document, BtId from, BtId to)
{
    const BtObject *heir = bt_document_find (document, to);

    for (size_t i = 0; heir != NULL && i < bt_document_count (document); i++) {
        const BtObject *object = bt_document_get (document, i);
        for (size_t k = 0; k < object->type->property_count; k++)
            if (object != heir && meets_through (object, k) &&
                !bt_object_is_built_on (heir, object->id))
                relink (document, object, k, from, to);
    }
}

void bt_match_take_over_joins (BtDocument *document, BtId id)
{
    const BtObject *match = bt_document_find (document, id),
                   *companion = bt_match_companion (match);

    hand_over (document, bt_match_edge (match, 0).object, id);
    if (companion != NULL)
        hand_over (document, bt_match_edge (match, 1).object, companion->id);
}

void bt_match_give_back_joins (BtDocument *document, BtId id)
{
    const BtObject *match = bt_document_find (document, id);

    if (match != NULL && match->type->owner != NULL)
        match = bt_document_find (document, match->type->owner (match));
    if (!bt_object_is_match (match))
        return;

    const BtObject *companion = bt_match_companion (match);
    hand_over (document, match->id, bt_match_edge (match, 0).object);
    if (companion != NULL)
        hand_over (document, companion->id, bt_match_edge (match, 1).object);
}
