#include "editing/edge-tool.h"
#include "objects/fill/boundary.h"
#include "objects/fill/fill.h"

/* A boundary with a fault is taken too: the fill then marks the place, and appears once that is
 * mended. */
static bool add_fill (BtEditor *editor, BtInputs *inputs)
{
    BtDocument *document = bt_editor_begin (editor, _ ("Fill Hole"));

    bt_selection_empty (bt_editor_selection (editor));
    bt_selection_set_object (bt_editor_selection (editor), bt_document_add (document, inputs),
                             true);
    return bt_document_commit (document);
}

static bool closes (const BtDocument *document, const BtEdgeRef *edges, size_t count)
{
    g_autoptr (BtInputs) inputs = bt_fill_inputs_from_edges (document, edges, count);
    g_auto (BtBoundary) boundary = { 0 };

    return bt_boundary_find (document, inputs, &boundary, NULL);
}

static bool fill_picked (BtEditor *editor, const BtEdgeRef *edges, size_t count, GError **error)
{
    const BtDocument *document = bt_editor_document (editor);
    g_autoptr (BtInputs) inputs = bt_fill_inputs_from_edges (document, edges, count);
    g_auto (BtBoundary) boundary = { 0 };

    return (count >= BT_FILL_MIN_SIDES || bt_boundary_find (document, inputs, &boundary, error)) &&
           add_fill (editor, inputs);
}

static const BtEdgeRequest request = {
    .kinds = BT_EDGE_OF_SURFACE | BT_EDGE_WHOLE_CURVE,
    .least = 1,
    .most = BT_FILL_MAX_SIDES,
    .hints = { N_ ("Click the edges or curves round the hole, in any order."),
               N_ ("Click the other sides. The hole is filled as soon as they close.") },
    .is_complete = closes,
    .done = fill_picked,
};

static GArray *list_selected (BtEditor *editor)
{
    const GArray *selected = bt_editor_selection (editor)->objects;
    GArray *ids = g_array_new (false, false, sizeof (BtId));

    for (size_t i = 0; i < selected->len; i++) {
        const BtObject *object =
            bt_document_find (bt_editor_document (editor), g_array_index (selected, BtId, i));
        if (!object->superseded &&
            (bt_object_is_curve (object) || object->type->yields == BT_YIELDS_SURFACE))
            g_array_append_val (ids, object->id);
    }
    return ids;
}

bool bt_command_fill (BtEditor *editor, GError **error)
{
    bt_editor_finish (editor);

    const BtDocument *document = bt_editor_document (editor);
    g_autoptr (GArray) ids = list_selected (editor);
    g_autoptr (BtInputs) inputs = bt_fill_inputs (document, ids);
    g_auto (BtBoundary) boundary = { 0 };
    const bool meant = ids->len >= BT_FILL_MIN_SIDES;

    if (bt_boundary_find (document, inputs, &boundary, meant ? error : NULL))
        return add_fill (editor, inputs);
    if (!meant)
        return bt_editor_pick_edges (editor, &request, error);
    if (boundary.outcome != BT_HOLE_OPEN)
        return false;
    g_clear_error (error);
    return add_fill (editor, inputs);
}
