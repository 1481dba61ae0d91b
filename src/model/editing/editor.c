#include "editing/editor.h"

#include "editing/dense.h"
#include "editing/edge-tool.h"
#include "editing/editor-private.h"

G_DEFINE_FINAL_TYPE (BtEditor, bt_editor, G_TYPE_OBJECT)

static guint changed_signal, feedback_signal, refused_signal;

static void bt_editor_finalize (GObject *object)
{
    BtEditor *self = BT_EDITOR (object);

    g_clear_pointer (&self->tool, bt_tool_free);
    g_clear_pointer (&self->handles, g_array_unref);
    g_clear_pointer (&self->chief_handles, g_array_unref);
    g_clear_pointer (&self->feedback.ghost, bt_curve_unref);
    g_clear_pointer (&self->feedback.edges, bt_edge_picking_free);
    g_clear_object (&self->document);
    bt_selection_clear (&self->selection);
    G_OBJECT_CLASS (bt_editor_parent_class)->finalize (object);
}

static void bt_editor_class_init (BtEditorClass *klass)
{
    G_OBJECT_CLASS (klass)->finalize = bt_editor_finalize;
    changed_signal = g_signal_new ("changed", BT_TYPE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 0);
    refused_signal = g_signal_new ("refused", BT_TYPE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
    feedback_signal = g_signal_new ("feedback", BT_TYPE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                    NULL, G_TYPE_NONE, 0);
}

static void bt_editor_init (BtEditor *self)
{
    bt_selection_init (&self->selection);
}

BtEditor *bt_editor_new (void)
{
    BtEditor *self = g_object_new (BT_TYPE_EDITOR, NULL);
    g_autoptr (BtDocument) document = bt_document_new ();
    bt_editor_set_document (self, document);
    return self;
}

const GArray *bt_editor_handles (BtEditor *self)
{
    if (self->handles == NULL)
        self->handles = bt_list_handles (self->document, &self->selection);
    return self->handles;
}

const GArray *bt_editor_chief_handles (BtEditor *self)
{
    if (self->chief_handles == NULL)
        self->chief_handles = bt_list_chief_handles (self->document, &self->selection);
    return self->chief_handles;
}

/* Drops from the selection whatever an edit or an undo has taken away. */
static void prune_selection (BtEditor *self)
{
    BtSelection *selection = &self->selection;

    for (guint i = selection->objects->len; i-- > 0;)
        if (bt_document_find (self->document, g_array_index (selection->objects, BtId, i)) == NULL)
            g_array_remove_index (selection->objects, i);
    if (selection->handles->len == 0)
        return;

    const GArray *handles = bt_editor_chief_handles (self);
    BtSelection kept;
    bt_selection_init (&kept);
    for (size_t i = 0; i < handles->len; i++) {
        const BtHandleKey key = g_array_index (handles, BtHandle, i).key;
        if (bt_selection_has_handle (selection, key))
            bt_selection_set_handle (&kept, key, true);
    }
    g_array_set_size (selection->handles, 0);
    g_array_append_vals (selection->handles, kept.handles->data, kept.handles->len);
    bt_selection_clear (&kept);
}

static void refresh (BtEditor *self)
{
    g_clear_pointer (&self->handles, g_array_unref);
    g_clear_pointer (&self->chief_handles, g_array_unref);
    prune_selection (self);
    if (self->feedback.edges != NULL)
        bt_edge_picking_refresh (self->feedback.edges, self->document);
    g_signal_emit (self, changed_signal, 0);
}

void bt_editor_selection_changed (BtEditor *self)
{
    self->in_run = false;
    g_clear_pointer (&self->feedback.ghost, bt_curve_unref);
    refresh (self);
}

static void on_document_changed (BtEditor *self)
{
    if (self->tool == NULL || self->feedback.hover.kind != BT_HIT_HANDLE)
        self->feedback.hover = (BtHit){ 0 };
    bt_editor_selection_changed (self);
}

BtDocument *bt_editor_document (const BtEditor *self)
{
    return self->document;
}

void bt_editor_set_document (BtEditor *self, BtDocument *document)
{
    if (self->document != NULL) {
        bt_editor_finish (self);
        g_signal_handlers_disconnect_by_data (self->document, self);
    }
    g_set_object (&self->document, document);
    g_signal_connect_object (document, "changed", G_CALLBACK (on_document_changed), self,
                             G_CONNECT_SWAPPED);
    g_signal_connect_object (document, "display-changed", G_CALLBACK (refresh), self,
                             G_CONNECT_SWAPPED);
    g_signal_connect_object (document, "refined", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
    self->mode = BT_MODE_SELECT;
    g_clear_pointer (&self->feedback.edges, bt_edge_picking_free);
    bt_selection_empty (&self->selection);
    on_document_changed (self);
}

BtSelection *bt_editor_selection (BtEditor *self)
{
    return &self->selection;
}

void bt_editor_select (BtEditor *self, BtId id)
{
    bt_selection_empty (&self->selection);
    if (id != 0)
        bt_selection_set_object (&self->selection, id, true);
    bt_editor_selection_changed (self);
}

BtFeedback *bt_editor_feedback (BtEditor *self)
{
    return &self->feedback;
}

void bt_editor_set_ghost (BtEditor *self, const BtCurve *ghost)
{
    BtCurve *kept = ghost != NULL ? bt_curve_ref (ghost) : NULL;
    g_clear_pointer (&self->feedback.ghost, bt_curve_unref);
    self->feedback.ghost = kept;
    g_signal_emit (self, feedback_signal, 0);
}

void bt_editor_set_hover (BtEditor *self, BtHit hover)
{
    self->feedback.hover = hover;
    g_signal_emit (self, feedback_signal, 0);
}

BtMode bt_editor_mode (const BtEditor *self)
{
    return self->mode;
}

void bt_editor_set_mode (BtEditor *self, BtMode mode)
{
    bt_editor_finish (self);
    g_clear_pointer (&self->feedback.edges, bt_edge_picking_free);
    self->mode = mode == BT_MODE_EDGES || (mode == BT_MODE_PLACE && self->recipe == NULL)
                     ? BT_MODE_SELECT
                     : mode;
    self->feedback.snap.label = NULL;
    g_signal_emit (self, changed_signal, 0);
}

void bt_editor_place (BtEditor *self, const BtRecipe *recipe)
{
    self->recipe = recipe;
    bt_editor_set_mode (self, BT_MODE_PLACE);
}

const BtRecipe *bt_editor_recipe (const BtEditor *self)
{
    return self->mode == BT_MODE_PLACE ? self->recipe : NULL;
}

void bt_editor_start_picking (BtEditor *self, BtEdgePicking *picking)
{
    bt_editor_set_mode (self, BT_MODE_SELECT);
    self->mode = BT_MODE_EDGES;
    self->feedback.edges = picking;
    self->feedback.hover = (BtHit){ 0 };
    bt_editor_select (self, 0);
}

void bt_editor_refuse (BtEditor *self, const char *message)
{
    g_signal_emit (self, refused_signal, 0, message);
}
