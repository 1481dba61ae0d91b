#include "editing/editor.h"

#include "editing/dense.h"
#include "editing/edge-tool.h"
#include "editing/modes.h"

struct _BtEditor {
    GObject parent;
    BtDocument *document;
    BtSelection selection;
    GArray *handles, *chief_handles; /* NULL until asked for */
    BtFeedback feedback;
    BtMode mode;
    const BtRecipe *recipe;
    BtTool *tool;
    bool in_run;
};

G_DEFINE_FINAL_TYPE (BtEditor, bt_editor, G_TYPE_OBJECT)

static guint changed_signal, feedback_signal, refused_signal;

static void free_tool (BtTool *tool)
{
    if (tool->klass->clear != NULL)
        tool->klass->clear (tool);
    g_free (tool);
}

static void bt_editor_finalize (GObject *object)
{
    BtEditor *self = BT_EDITOR (object);

    g_clear_pointer (&self->tool, free_tool);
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

const BtObject *bt_editor_active (const BtEditor *self)
{
    return bt_document_find (self->document, bt_selection_active (&self->selection));
}

const BtObject *bt_editor_focus_curve (const BtEditor *self)
{
    const BtObject *active = bt_editor_active (self);
    if (active == NULL || bt_object_is_curve (active))
        return active;

    g_autoptr (GArray) sources = bt_object_sources (active);
    const BtObject *source =
        sources->len > 0 ? bt_document_find (self->document, g_array_index (sources, BtId, 0))
                         : NULL;
    return bt_object_is_curve (source) ? source : NULL;
}

GPtrArray *bt_editor_selected_curves (const BtEditor *self)
{
    GPtrArray *curves = g_ptr_array_new ();

    for (size_t i = 0; i < self->selection.objects->len; i++) {
        const BtObject *object =
            bt_document_find (self->document, g_array_index (self->selection.objects, BtId, i));
        if (bt_object_is_curve (object))
            g_ptr_array_add (curves, (BtObject *)object);
    }
    if (curves->len == 0 && bt_editor_focus_curve (self) != NULL)
        g_ptr_array_add (curves, (BtObject *)bt_editor_focus_curve (self));
    return curves;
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

const char *bt_editor_hint (BtEditor *self)
{
    if (self->feedback.edges != NULL)
        return self->feedback.edges->hint;
    return self->tool != NULL ? self->tool->hint : bt_mode_hint (self);
}

static void end_tool (BtEditor *self, BtToolState state)
{
    if (state == BT_TOOL_GO_ON)
        return;

    const bool edits = self->tool->label != NULL;
    if (state == BT_TOOL_DONE && self->tool->klass->ends_mode)
        self->mode = BT_MODE_SELECT;
    g_clear_pointer (&self->tool, free_tool);
    self->feedback.snap.label = NULL;
    self->feedback.band_viewport = NULL;
    self->feedback.has_guide = false;
    self->feedback.guide_count = 0;
    self->feedback.readout[0] = '\0';

    if (!edits)
        bt_editor_selection_changed (self);
    else if (state == BT_TOOL_DONE)
        bt_document_commit (self->document);
    else
        bt_document_revert (self->document);
}

bool bt_editor_press (BtEditor *self, const BtViewport *viewport, const BtPointer *pointer,
                      bool solid)
{
    if (self->feedback.edges != NULL) {
        const bool hit = bt_edge_picking_press (self, viewport, pointer);
        bt_editor_selection_changed (self);
        return hit || !solid;
    }
    if (self->tool == NULL) {
        bool handled = true;
        bt_editor_finish (self);
        self->tool = bt_mode_start_tool (self, viewport, pointer, solid, &handled);
        if (self->tool != NULL && self->tool->label != NULL &&
            !bt_document_is_editing (self->document))
            bt_document_begin (self->document, self->tool->label);
        bt_editor_selection_changed (self);
        if (self->tool == NULL)
            return handled;
    }
    if (self->tool->klass->press != NULL)
        end_tool (self, self->tool->klass->press (self->tool, viewport, pointer));
    return true;
}

void bt_editor_motion (BtEditor *self, const BtViewport *viewport, const BtPointer *pointer)
{
    BtFeedback *feedback = &self->feedback;

    feedback->has_position = true;
    feedback->position =
        bt_viewport_unproject (viewport, pointer->x, pointer->y, bt_vec3 (0, 0, 0));
    if (feedback->edges != NULL) {
        bt_edge_picking_hover (self, viewport, pointer);
    } else if (self->tool == NULL) {
        bt_mode_hover (self, viewport, pointer);
    } else if (self->tool->klass->motion != NULL) {
        feedback->snap = (BtSnap){ feedback->position, NULL };
        self->tool->klass->motion (self->tool, viewport, pointer);
        feedback->position = feedback->snap.position;
    }
    g_signal_emit (self, feedback_signal, 0);
}

void bt_editor_release (BtEditor *self, const BtViewport *viewport, const BtPointer *pointer)
{
    if (self->tool != NULL && self->tool->klass->release != NULL)
        end_tool (self, self->tool->klass->release (self->tool, viewport, pointer));
}

void bt_editor_leave (BtEditor *self)
{
    if (self->feedback.edges != NULL)
        self->feedback.edges->hover = (BtEdgeRef){ 0 };
    self->feedback.has_position = false;
    self->feedback.snap.label = NULL;
    bt_editor_set_hover (self, (BtHit){ 0 });
}

bool bt_editor_is_busy (const BtEditor *self)
{
    return self->tool != NULL;
}

void bt_editor_finish (BtEditor *self)
{
    if (self->tool != NULL)
        end_tool (self, self->tool->klass->finish == NULL || self->tool->klass->finish (self->tool)
                            ? BT_TOOL_DONE
                            : BT_TOOL_ABANDON);
    else if (bt_document_is_editing (self->document))
        bt_document_commit (self->document);
}

void bt_editor_confirm (BtEditor *self)
{
    bt_editor_finish (self);
    if (self->feedback.edges != NULL)
        bt_edge_picking_finish (self);
}

void bt_editor_cancel (BtEditor *self)
{
    if (self->tool != NULL) {
        end_tool (self, BT_TOOL_ABANDON);
    } else if (bt_document_is_editing (self->document)) {
        bt_document_revert (self->document);
    } else if (self->mode != BT_MODE_SELECT) {
        bt_editor_set_mode (self, BT_MODE_SELECT);
    } else if (self->selection.handles->len > 0) {
        g_array_set_size (self->selection.handles, 0);
        bt_editor_selection_changed (self);
    } else {
        bt_editor_select (self, 0);
    }
}

bool bt_editor_step_back (BtEditor *self)
{
    if (self->feedback.edges != NULL) {
        bt_edge_picking_step_back (self);
        return true;
    }
    if (self->tool == NULL)
        return false;
    end_tool (self, self->tool->klass->step_back != NULL ? self->tool->klass->step_back (self->tool)
                                                         : BT_TOOL_ABANDON);
    return true;
}

BtDocument *bt_editor_begin (BtEditor *self, const char *label)
{
    bt_editor_finish (self);
    bt_document_begin (self->document, label);
    return self->document;
}

BtDocument *bt_editor_begin_run (BtEditor *self, const char *label)
{
    bt_editor_finish (self);
    if (self->in_run)
        bt_document_resume (self->document, label);
    else
        bt_document_begin (self->document, label);
    return self->document;
}

void bt_editor_commit_run (BtEditor *self)
{
    self->in_run = bt_document_commit (self->document);
}
