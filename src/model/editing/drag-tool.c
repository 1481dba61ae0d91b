#include "editing/pull.h"
#include "objects/net/net-vectors.h"

/* A normal that shows shorter than this points at the viewer, and is dragged up and down. */
#define LEAST_SHOWN 0.25

/* Drags the selected handles, led by the one under the pointer. */
typedef struct {
    BtTool base;
    BtHandle lead;
    BtVec3 normal; /* that the lead is kept on, or zero */
    BtPull *pull;
    BtSnapper *snapper;
    BtTravel travel;
} DragTool;

static bool is_arm (const BtHandle *handle)
{
    return handle->kind == BT_HANDLE_TANGENT || handle->kind == BT_HANDLE_TWIST;
}

static double lift_for (const BtViewport *viewport, BtVec3 normal, BtVec3 travel)
{
    const BtVec3 towards = bt_viewport_towards (viewport), shown = bt_vec3_reject (normal, towards);

    return bt_vec3_length (shown) < LEAST_SHOWN
               ? bt_vec3_dot (travel, viewport->up) * (bt_vec3_dot (normal, towards) < 0 ? -1 : 1)
               : bt_vec3_dot (travel, shown) / bt_vec3_dot (shown, shown);
}

static void motion (BtTool *tool, const BtViewport *viewport, const BtPointer *pointer)
{
    DragTool *self = (DragTool *)tool;
    const BtVec3 start = self->lead.position;
    BtSnap *snap = &bt_editor_feedback (tool->editor)->snap;
    BtVec3 free;
    if (!bt_travel_follow (&self->travel, viewport, pointer, start, &free))
        return;

    if (!bt_vec3_is_zero (self->normal) && !pointer->shift) {
        const double lift = lift_for (viewport, self->normal, bt_vec3_sub (free, start));
        *snap = (BtSnap){ bt_vec3_step (start, lift, self->normal), NULL };
        if (is_arm (&self->lead))
            bt_pull_apply (self->pull, snap->position, 0);
        else
            bt_pull_apply (self->pull, start, lift);
    } else {
        /* A tangent is a direction: Shift levels it, and it has nothing to snap to. */
        BtPointer modified = *pointer;
        modified.control = pointer->control || is_arm (&self->lead);
        *snap = bt_snapper_place (self->snapper, viewport, &modified,
                                  self->lead.kind == BT_HANDLE_TANGENT ? self->lead.anchor : start,
                                  free);
        bt_pull_apply (self->pull, snap->position, 0);
    }
    if (bt_handle_is_point (&self->lead) &&
        bt_object_is_net (
            bt_document_find (bt_editor_document (tool->editor), self->lead.key.object)))
        bt_tool_show_distance (tool, start, snap->position);
    bt_document_update (bt_editor_document (tool->editor));
}

static BtToolState release (BtTool *tool, const BtViewport *viewport G_GNUC_UNUSED,
                            const BtPointer *pointer)
{
    const DragTool *self = (DragTool *)tool;
    BtSelection *selection = bt_editor_selection (tool->editor);

    /* A plain click on one of several chosen handles chooses it alone. */
    if (!self->travel.moving && !pointer->shift) {
        g_array_set_size (selection->handles, 0);
        bt_selection_set_handle (selection, self->lead.key, true);
    }
    return BT_TOOL_DONE;
}

static void clear (BtTool *tool)
{
    bt_pull_free (((DragTool *)tool)->pull);
    bt_snapper_free (((DragTool *)tool)->snapper);
}

static const char *hint_for (const DragTool *self)
{
    if (self->lead.kind == BT_HANDLE_TANGENT && bt_vec3_is_zero (self->normal))
        return _ ("Shift: level or upright. Alt: fine. Esc: cancel.");
    if (!bt_vec3_is_zero (self->normal))
        return _ ("Along the normal; if that faces you, drag up to pull. Shift: along an axis. "
                  "Alt: fine. Esc: cancel.");
    return _ ("Shift: along an axis. Alt: fine. Ctrl: no snapping. Esc: cancel.");
}

BtTool *bt_drag_tool_new (BtEditor *editor, const BtHandle *handle, const BtPointer *pointer,
                          const char *label)
{
    static const BtToolClass klass = { .motion = motion, .release = release, .clear = clear };
    DragTool *self = g_new0 (DragTool, 1);
    const BtDocument *document = bt_editor_document (editor);
    const BtObject *object = bt_document_find (document, handle->key.object);

    self->lead = *handle;
    self->pull = bt_pull_new (editor, &self->lead);
    self->travel = (BtTravel){ .last_x = pointer->x, .last_y = pointer->y };
    self->snapper = bt_snapper_new (document, bt_pull_objects (self->pull));
    if (bt_object_is_net (object) && bt_object_is_sound (object) &&
        (bt_handle_is_point (&self->lead) || is_arm (&self->lead)) &&
        bt_document_display (document, BT_DISPLAY_ALONG_NORMAL)->flag)
        self->normal = bt_net_normal (object, self->lead.key.index);

    if (label == NULL)
        label = self->lead.kind == BT_HANDLE_TANGENT ? _ ("Drag tangent")
                : self->lead.kind == BT_HANDLE_TWIST ? _ ("Drag twist")
                : !bt_handle_is_point (&self->lead)
                    ? _ ("Drag handle")
                    : ngettext ("Move point", "Move points",
                                bt_editor_selection (editor)->handles->len);
    self->base = (BtTool){ &klass, editor, label, hint_for (self) };
    return &self->base;
}
