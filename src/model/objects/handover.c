#include "objects/handover.h"

#include "objects/bridge/bridge.h"
#include "objects/common.h"
#include "objects/fill/boundary.h"
#include "objects/fill/fill.h"
#include "objects/match/shared.h"
#include "objects/star.h"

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

/* A star has the patches of its sources, one source after another. False if the edge stays. */
static bool cross (const BtObject *star, bool to_star, BtEdgeRef *ref)
{
    g_autoptr (GArray) sources = bt_object_sources (star);

    for (size_t i = 0, first = 0; i < sources->len; i++) {
        const BtObject *source =
            bt_document_find (star->document, g_array_index (sources, BtId, i));
        const size_t count = MAX (1, bt_shape_patch_count (source->shape));
        if (to_star ? ref->object == source->id
                    : ref->object == star->id && ref->patch < first + count) {
            ref->object = to_star ? star->id : source->id;
            ref->patch = to_star ? ref->patch + first : ref->patch - first;
            return true;
        }
        first += count;
    }
    return false;
}

/* Those round its hole, or if that does not close, those that it names. Empty if it names none of
 * some surface. */
static GArray *list_fill_edges (const BtObject *fill)
{
    GArray *edges = g_array_new (false, false, sizeof (BtEdgeRef));
    g_auto (BtBoundary) boundary = { 0 };

    if (bt_boundary_find (fill->document, fill->inputs, &boundary, NULL)) {
        for (size_t i = 0; i < boundary.hole.count; i++)
            g_array_append_val (
                edges, g_array_index (boundary.edges, BtEdgeRef, boundary.hole.borders[i]));
        return edges;
    }

    const GArray *rows = bt_object_value (fill, BT_FILL_EDGES)->array;
    size_t count;
    const BtId *ids = bt_value_links (bt_object_value (fill, BT_FILL_BOUNDARY), &count);
    for (size_t i = 0; i < count; i++) {
        const size_t before = edges->len;
        if (bt_object_is_curve (bt_document_find (fill->document, ids[i])))
            g_array_append_vals (edges, &(BtEdgeRef){ ids[i], BT_EDGE_WHOLE_CURVE, 0, 0 }, 1);
        for (size_t k = 0; rows != NULL && k + 2 < rows->len; k += 3) {
            const double *row = &g_array_index (rows, double, k);
            if (row[0] == (double)i && bt_is_index (row[1], G_MAXINT) && bt_is_index (row[2], 4))
                g_array_append_vals (
                    edges,
                    &(BtEdgeRef){ ids[i], BT_EDGE_OF_SURFACE, (size_t)row[1], (BtEdge)row[2] }, 1);
        }
        if (edges->len == before)
            return g_array_set_size (edges, 0);
    }
    return edges;
}

static void cross_fill (const BtObject *star, bool to_star, const BtObject *fill, BtInputs *edited)
{
    g_autoptr (GArray) edges = list_fill_edges (fill);
    bool crossed = false;

    for (size_t i = 0; i < edges->len; i++)
        crossed |= cross (star, to_star, &g_array_index (edges, BtEdgeRef, i));
    if (!crossed)
        return;

    g_autoptr (BtInputs) fresh =
        bt_fill_inputs_from_edges (fill->document, (const BtEdgeRef *)edges->data, edges->len);
    bt_inputs_set (edited, BT_FILL_BOUNDARY, fresh->values[BT_FILL_BOUNDARY]);
    bt_inputs_set (edited, BT_FILL_EDGES, fresh->values[BT_FILL_EDGES]);
}

static void cross_joins (BtDocument *document, const BtObject *star, bool to_star)
{
    for (size_t i = 0; i < bt_document_count (document); i++) {
        const BtObject *object = bt_document_get (document, i);
        if (bt_object_is_built_on (star, object->id))
            continue;
        g_autoptr (BtInputs) edited = bt_inputs_copy (object->inputs);
        if (object->type == &bt_fill_type)
            cross_fill (star, to_star, object, edited);
        for (size_t k = 0; k < object->type->property_count; k++) {
            if (edited->values[k].kind != BT_VALUE_LINK || !meets_through (object, k))
                continue;
            BtEdgeRef ref = bt_inputs_edge (edited, k);
            if (cross (star, to_star, &ref))
                bt_inputs_set_edge (edited, k, ref);
        }
        if (!bt_inputs_same_values (edited, object->inputs))
            bt_document_replace (document, edited);
    }
}

void bt_take_over_joins (BtDocument *document, BtId id)
{
    if (bt_document_find (document, id)->type == &bt_star_type) {
        cross_joins (document, bt_document_find (document, id), true);
        return;
    }

    const BtObject *match = bt_document_find (document, id),
                   *companion = bt_match_companion (match);

    hand_over (document, bt_match_edge (match, 0).object, id);
    if (companion != NULL)
        hand_over (document, bt_match_edge (match, 1).object, companion->id);
}

void bt_give_back_joins (BtDocument *document, BtId id)
{
    const BtObject *match = bt_document_find (document, id);

    if (match != NULL && match->type == &bt_star_type)
        cross_joins (document, match, false);
    if (match != NULL && match->type->owner != NULL)
        match = bt_document_find (document, match->type->owner (match));
    if (!bt_object_is_match (match))
        return;

    const BtObject *companion = bt_match_companion (match);
    hand_over (document, match->id, bt_match_edge (match, 0).object);
    if (companion != NULL)
        hand_over (document, companion->id, bt_match_edge (match, 1).object);
}
