#include "editing/edge-tool.h"

#include "editing/edge-pick.h"

static bool find (const GArray *edges, BtEdgeRef ref, guint *index)
{
    for (*index = 0; *index < edges->len; (*index)++)
        if (bt_edge_ref_equal (g_array_index (edges, BtEdgeRef, *index), ref))
            return true;
    return false;
}

static void update_hint (BtEdgePicking *self)
{
    const size_t count = self->picked->len;
    size_t index = MIN (count, BT_EDGE_REQUEST_HINTS - 1);

    while (index > 0 && self->request->hints[index] == NULL)
        index--;
    g_free (self->hint);
    self->hint =
        g_strdup_printf (count >= self->request->least
                             ? _ ("%s Enter: finish. Backspace: take one back. Esc: cancel.")
                         : count > 0 ? _ ("%s Backspace: take one back. Esc: cancel.")
                                     : _ ("%s Esc: cancel."),
                         _ (self->request->hints[index]));
}

void bt_edge_picking_refresh (BtEdgePicking *self, const BtDocument *document)
{
    const bool narrowed = self->request->alike && self->picked->len > 0;
    guint index;

    g_clear_pointer (&self->offered, g_array_unref);
    self->offered =
        bt_list_edges (document, narrowed ? g_array_index (self->picked, BtEdgeRef, 0).kind
                                          : self->request->kinds);
    for (guint i = self->picked->len; i-- > 0;)
        if (!find (self->offered, g_array_index (self->picked, BtEdgeRef, i), &index))
            g_array_remove_index (self->picked, i);
    if (narrowed && self->picked->len == 0) {
        g_array_unref (self->offered);
        self->offered = bt_list_edges (document, self->request->kinds);
    }
    if (!find (self->offered, self->hover, &index))
        self->hover = (BtEdgeRef){ 0 };
    update_hint (self);
}

void bt_edge_picking_free (BtEdgePicking *self)
{
    g_clear_pointer (&self->offered, g_array_unref);
    g_array_unref (self->picked);
    g_free (self->hint);
    g_free (self);
}

bool bt_editor_pick_edges (BtEditor *editor, const BtEdgeRequest *request, GError **error)
{
    bt_editor_finish (editor);
    g_autoptr (GArray) offered = bt_list_edges (bt_editor_document (editor), request->kinds);
    if (offered->len < request->least)
        return bt_fail (error, BT_ERROR_INVALID,
                        _ ("this needs %zu edges or open curves to pick from; make or show them "
                           "first"),
                        request->least);

    BtEdgePicking *self = g_new0 (BtEdgePicking, 1);
    self->request = request;
    self->picked = g_array_new (false, false, sizeof (BtEdgeRef));
    bt_editor_start_picking (editor, self);
    return true;
}

/* Empty unless the selection decides. */
static GArray *list_implied (BtEditor *editor, const BtEdgeRequest *request)
{
    const BtDocument *document = bt_editor_document (editor);
    const GArray *ids = bt_editor_selection (editor)->objects;
    GArray *edges = g_array_new (false, false, sizeof (BtEdgeRef));
    BtEdgeRef pair[2];

    if (request->most == 2 && ids->len == 2 &&
        bt_edges_nearest (bt_document_find (document, g_array_index (ids, BtId, 0)),
                          bt_document_find (document, g_array_index (ids, BtId, 1)), request->kinds,
                          pair))
        return g_array_append_vals (edges, pair, 2);
    for (size_t i = 0; i < ids->len; i++)
        bt_object_list_edges (bt_document_find (document, g_array_index (ids, BtId, i)),
                              request->kinds & BT_EDGE_WHOLE_CURVE, edges);
    if (edges->len < ids->len || edges->len < request->least || edges->len > request->most)
        g_array_set_size (edges, 0);
    return edges;
}

bool bt_editor_ask_edges (BtEditor *editor, const BtEdgeRequest *request, GError **error)
{
    bt_editor_set_mode (editor, BT_MODE_SELECT);
    g_autoptr (GArray) edges = list_implied (editor, request);
    return edges->len > 0
               ? request->done (editor, (const BtEdgeRef *)edges->data, edges->len, error)
               : bt_editor_pick_edges (editor, request, error);
}

void bt_edge_picking_hover (BtEditor *editor, const BtViewport *viewport, const BtPointer *pointer)
{
    BtEdgePicking *self = bt_editor_feedback (editor)->edges;
    self->hover =
        bt_pick_edge (bt_editor_document (editor), self->offered, viewport, pointer->x, pointer->y);
}

void bt_edge_picking_finish (BtEditor *editor)
{
    BtEdgePicking *self = bt_editor_feedback (editor)->edges;
    g_autoptr (GError) error = NULL;

    if (self->picked->len < self->request->least) {
        bt_fail (&error, BT_ERROR_INVALID, _ ("pick at least %zu, or press Esc to cancel"),
                 self->request->least);
        bt_editor_refuse (editor, error->message);
        return;
    }
    /* The command runs in the plain mode, like any other. */
    bt_editor_feedback (editor)->edges = NULL;
    bt_editor_set_mode (editor, BT_MODE_SELECT);
    if (self->request->done (editor, (const BtEdgeRef *)self->picked->data, self->picked->len,
                             &error) ||
        error == NULL) {
        bt_edge_picking_free (self);
        return;
    }
    if (self->picked->len == self->request->most)
        g_array_set_size (self->picked, self->picked->len - 1);
    bt_editor_start_picking (editor, self);
    bt_editor_refuse (editor, error->message);
}

bool bt_edge_picking_press (BtEditor *editor, const BtViewport *viewport, const BtPointer *pointer)
{
    bt_edge_picking_hover (editor, viewport, pointer);
    return bt_edge_picking_take (editor);
}

bool bt_edge_picking_take (BtEditor *editor)
{
    BtEdgePicking *self = bt_editor_feedback (editor)->edges;
    const BtEdgeRequest *request = self->request;
    GArray *picked = self->picked;
    guint index;

    if (self->hover.object == 0)
        return false;
    if (find (picked, self->hover, &index)) {
        g_array_remove_index (picked, index);
        return true;
    }
    g_array_append_val (picked, self->hover);
    if (picked->len == request->most ||
        (picked->len >= request->least && request->is_complete != NULL &&
         request->is_complete (bt_editor_document (editor), (const BtEdgeRef *)picked->data,
                               picked->len)))
        bt_edge_picking_finish (editor);
    return true;
}

void bt_edge_picking_step_back (BtEditor *editor)
{
    GArray *picked = bt_editor_feedback (editor)->edges->picked;

    if (picked->len == 0) {
        bt_editor_set_mode (editor, BT_MODE_SELECT);
        return;
    }
    g_array_set_size (picked, picked->len - 1);
    bt_editor_selection_changed (editor);
}
