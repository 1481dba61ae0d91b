/* What the editor does with the pointer and the keys, and the transactions of tools and commands.
 */

#include "editing/edge-tool.h"
#include "editing/editor-private.h"
#include "editing/modes.h"

void bt_tool_free (BtTool *tool)
{
    if (tool->klass->clear != NULL)
        tool->klass->clear (tool);
    g_free (tool);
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
    g_clear_pointer (&self->tool, bt_tool_free);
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
    bt_editor_set_hover (self, feedback->hover);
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
