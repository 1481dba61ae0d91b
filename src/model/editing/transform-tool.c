#include "core/similarity.h"
#include "editing/commands.h"
#include "editing/transformation.h"

#define ANGLE_STEP 15.0
#define FACTOR_STEP 0.1

/* Moves, rotates or scales the selection by clicks: a base point or centre, for the last two a
 * reference, and a target. */
typedef struct {
    BtTool base;
    BtMode mode;
    BtTransformation *transformation;
    BtSnapper *everything, *standing; /* for the first clicks, and for the target */
    BtVec3 centre, axis;
    BtVec3 clicks[2];
    size_t count;
    BtStroke stroke;
    bool applied;
} TransformTool;

static bool wants_target (const TransformTool *self)
{
    return self->count == (self->mode == BT_MODE_MOVE ? 1 : 2);
}

static const char *hint (const TransformTool *self)
{
    if (self->mode == BT_MODE_MOVE)
        return _ ("Click where that point should go. Shift: along an axis. Ctrl: no snapping. Esc: "
                  "cancel.");
    if (!wants_target (self))
        return _ ("Click a point to take hold of. Backspace: choose another centre. Esc: cancel.");
    return self->mode == BT_MODE_ROTATE ? _ ("Click where it should point. Shift: steps of 15°. "
                                             "Ctrl: no snapping. Esc: cancel.")
                                        : _ ("Click how far it should reach. Shift: steps of a "
                                             "tenth. Ctrl: no snapping. Esc: cancel.");
}

static BtVec3 aim (TransformTool *self, const BtViewport *viewport, const BtPointer *pointer)
{
    const BtVec3 from = self->count > 0 ? self->clicks[0] : self->centre;
    const bool stepping = pointer->shift && wants_target (self) && self->mode != BT_MODE_MOVE;
    BtPointer modified = *pointer;
    BtSnap *snap = &bt_editor_feedback (self->base.editor)->snap;

    modified.shift = pointer->shift && self->count > 0 && !stepping;
    modified.control = pointer->control || stepping;
    *snap = bt_snapper_place (wants_target (self) ? self->standing : self->everything, viewport,
                              &modified, from,
                              bt_viewport_unproject (viewport, pointer->x, pointer->y, from));
    return snap->position;
}

static BtVec3 arm_to (const TransformTool *self, BtVec3 point)
{
    return bt_vec3_reject (bt_vec3_sub (point, self->clicks[0]), self->axis);
}

static BtTransform rotation (TransformTool *self, BtVec3 target, bool stepping)
{
    const BtVec3 from = arm_to (self, self->clicks[1]), to = arm_to (self, target);
    double degrees =
        atan2 (bt_vec3_dot (bt_vec3_cross (from, to), self->axis), bt_vec3_dot (from, to)) * 180 /
        G_PI;

    if (stepping)
        degrees = ANGLE_STEP * round (degrees / ANGLE_STEP);
    const BtTransform transform =
        bt_transform_rotation (self->clicks[0], self->axis, degrees * G_PI / 180);
    const BtVec3 end = bt_vec3_step (self->clicks[0], bt_vec3_length (to),
                                     bt_vec3_unit (bt_transform_vector (&transform, from)));
    g_autofree char *number = bt_number_format (degrees, 4);
    g_autofree char *text = g_strdup_printf ("%s°", number);
    bt_tool_show_guide (&self->base, (const BtVec3[]){ self->clicks[1], self->clicks[0], end }, 3,
                        text);
    return transform;
}

static BtTransform scaling (TransformTool *self, BtVec3 target, bool stepping)
{
    double factor =
        bt_vec3_length (arm_to (self, target)) / bt_vec3_length (arm_to (self, self->clicks[1]));

    if (stepping)
        factor = fmax (round (factor / FACTOR_STEP), 1) / round (1 / FACTOR_STEP);
    g_autofree char *number = bt_number_format (factor, 4);
    g_autofree char *text = g_strdup_printf ("× %s", number);
    bt_tool_show_guide (&self->base, (const BtVec3[]){ self->clicks[1], self->clicks[0], target },
                        3, text);
    return bt_transform_scaling (self->clicks[0], factor);
}

static void motion (BtTool *tool, const BtViewport *viewport, const BtPointer *pointer)
{
    TransformTool *self = (TransformTool *)tool;
    const BtVec3 target = aim (self, viewport, pointer);

    if (self->mode == BT_MODE_MOVE || !wants_target (self))
        bt_tool_show_distance (tool, self->clicks[0], target);
    /* On the centre itself there is neither an angle nor a size. */
    if (!wants_target (self) || (self->mode != BT_MODE_MOVE &&
                                 bt_vec3_length (arm_to (self, target)) * viewport->scale < 1))
        return;

    const BtTransform transform =
        self->mode == BT_MODE_MOVE
            ? bt_transform_translation (bt_vec3_sub (target, self->clicks[0]))
        : self->mode == BT_MODE_ROTATE ? rotation (self, target, pointer->shift)
                                       : scaling (self, target, pointer->shift);
    self->applied = bt_transformation_apply (self->transformation, &transform, NULL);
    bt_document_update (bt_editor_document (tool->editor));
}

static BtToolState press (BtTool *tool, const BtViewport *viewport, const BtPointer *pointer)
{
    TransformTool *self = (TransformTool *)tool;

    if (wants_target (self)) {
        self->applied = false;
        if (pointer->clicks < 2)
            motion (tool, viewport, pointer);
        return self->applied ? BT_TOOL_DONE : BT_TOOL_GO_ON;
    }
    const BtVec3 point = aim (self, viewport, pointer);
    if (self->count == 0 ||
        bt_vec3_length (arm_to (self, point)) * viewport->scale >= BT_PICK_RADIUS / 2) {
        self->clicks[self->count++] = point;
        self->stroke = bt_stroke (pointer);
    }
    tool->hint = hint (self);
    return BT_TOOL_GO_ON;
}

/* A drag from one click to the next counts as both. */
static BtToolState release (BtTool *tool, const BtViewport *viewport, const BtPointer *pointer)
{
    BtPointer click = *pointer;
    click.clicks = 1;
    const BtToolState state = bt_stroke_end (&((TransformTool *)tool)->stroke, pointer)
                                  ? press (tool, viewport, &click)
                                  : BT_TOOL_GO_ON;
    ((TransformTool *)tool)->stroke.down = false;
    return state;
}

static bool finish (BtTool *tool)
{
    return ((TransformTool *)tool)->applied;
}

static BtToolState step_back (BtTool *tool)
{
    TransformTool *self = (TransformTool *)tool;
    BtDocument *document = bt_editor_document (tool->editor);

    if (--self->count == 0)
        return BT_TOOL_ABANDON;
    self->applied = self->stroke.down = false;
    tool->hint = hint (self);
    bt_tool_show_guide (tool, self->clicks, 1, "");
    bt_document_revert (document);
    bt_document_begin (document, tool->label);
    return BT_TOOL_GO_ON;
}

static void clear (BtTool *tool)
{
    TransformTool *self = (TransformTool *)tool;

    bt_transformation_free (self->transformation);
    bt_snapper_free (self->everything);
    bt_snapper_free (self->standing);
}

BtTool *bt_transform_tool_new (BtEditor *editor, const BtViewport *viewport)
{
    static const BtToolClass klass = { .press = press,
                                       .motion = motion,
                                       .release = release,
                                       .finish = finish,
                                       .step_back = step_back,
                                       .clear = clear,
                                       .ends_mode = true };
    TransformTool *self = g_new0 (TransformTool, 1);
    const BtDocument *document = bt_editor_document (editor);

    self->mode = bt_editor_mode (editor);
    self->base = (BtTool){ &klass, editor,
                           self->mode == BT_MODE_MOVE     ? _ ("Move")
                           : self->mode == BT_MODE_ROTATE ? _ ("Rotate")
                                                          : C_ ("command", "Scale"),
                           hint (self) };
    self->transformation = bt_transformation_new (editor);
    self->everything = bt_snapper_new (document, NULL);
    self->standing = bt_snapper_new (document, bt_transformation_objects (self->transformation));
    self->centre = bt_editor_selection_centre (editor);
    self->axis = bt_viewport_towards (viewport);
    return &self->base;
}
