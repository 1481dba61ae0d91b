#include "editing/net-commands.h"
#include "surveying.h"

/* Selects with a rubber band: the points inside it, or failing those the curves that it touches. */
typedef struct {
    BtTool base;
    BtVec3 start;
} BandTool;

static BtBox band_to (const BtTool *tool, const BtPointer *pointer)
{
    return bt_box_of (
        (const BtVec3[]){ ((const BandTool *)tool)->start, { pointer->x, pointer->y, 0 } }, 2);
}

static bool is_inside (BtBox band, const BtViewport *viewport, BtVec3 point)
{
    return bt_box_distance (band, bt_viewport_project (viewport, point)) == 0;
}

static void motion (BtTool *tool, const BtViewport *viewport, const BtPointer *pointer)
{
    bt_editor_feedback (tool->editor)->band = band_to (tool, pointer);
    bt_editor_feedback (tool->editor)->band_viewport = viewport;
}

static GArray *points_inside (const GArray *handles, BtBox band, const BtViewport *viewport)
{
    GArray *keys = g_array_new (false, false, sizeof (BtHandleKey));
    for (size_t i = 0; i < handles->len; i++) {
        const BtHandle *handle = &g_array_index (handles, BtHandle, i);
        if (bt_handle_is_point (handle) && is_inside (band, viewport, handle->position))
            g_array_append_vals (keys, &handle->key, 1);
    }
    return keys;
}

/* Clips the segment to the band, a coordinate at a time. */
static bool crosses (BtBox band, BtVec3 from, BtVec3 to)
{
    double enter = 0, leave = 1;

    for (BtAxis axis = BT_AXIS_X; axis <= BT_AXIS_Y; axis++) {
        const double start = bt_vec3_get (from, axis), step = bt_vec3_get (to, axis) - start;
        const double low = bt_vec3_get (band.min, axis) - start,
                     high = bt_vec3_get (band.max, axis) - start;
        if (step == 0 && (low > 0 || high < 0))
            return false;
        if (step != 0) {
            enter = fmax (enter, fmin (low / step, high / step));
            leave = fmin (leave, fmax (low / step, high / step));
        }
    }
    return enter <= leave;
}

static void select_curves (const BtDocument *document, BtSelection *selection, BtBox band,
                           const BtViewport *viewport)
{
    for (size_t i = 0; i < bt_document_count (document); i++) {
        const BtObject *object = bt_document_get (document, i);
        if (object->inputs->hidden || object->shape == NULL || object->shape->curve == NULL)
            continue;
        const GArray *samples = bt_object_shown_survey (object)->samples;
        for (size_t k = 1; k < samples->len; k++) {
            if (crosses (band,
                         bt_viewport_project (viewport, bt_samples_get (samples, k - 1)->position),
                         bt_viewport_project (viewport, bt_samples_get (samples, k)->position))) {
                bt_selection_set_object (selection, object->id, true);
                break;
            }
        }
    }
}

static BtToolState release (BtTool *tool, const BtViewport *viewport, const BtPointer *pointer)
{
    const BtDocument *document = bt_editor_document (tool->editor);
    BtSelection *selection = bt_editor_selection (tool->editor);
    const BtBox band = band_to (tool, pointer);
    g_autoptr (GArray) keys = points_inside (bt_editor_handles (tool->editor), band, viewport);

    /* A click on nothing lets go of the points first, and of the objects the next time. Only then
     * does it select a picture. */
    const bool is_click = bt_box_size (band) < 4;
    if (is_click && bt_command_click_net (tool->editor, viewport, pointer))
        return BT_TOOL_DONE;
    const bool keep_objects = keys->len > 0 || (is_click && selection->handles->len > 0);
    const BtId picture = is_click && (selection->objects->len == 0 || pointer->shift)
                             ? bt_pick_picture (document, viewport, pointer->x, pointer->y).object
                             : 0;
    if (!pointer->shift)
        g_array_set_size (selection->handles, 0);
    if (!pointer->shift && !keep_objects)
        bt_selection_empty (selection);

    if (picture != 0)
        bt_selection_set_object (selection, picture, true);
    if (keys->len == 0) {
        g_autoptr (GArray) all = bt_list_all_points (document);
        g_array_unref (keys);
        keys = points_inside (all, band, viewport);
    }
    if (keys->len == 0)
        select_curves (document, selection, band, viewport);
    for (size_t i = 0; i < keys->len; i++) {
        const BtHandleKey key = g_array_index (keys, BtHandleKey, i);
        if (!bt_object_is_in_play (bt_document_find (document, key.object), selection))
            bt_selection_set_object (selection, key.object, true);
        bt_selection_set_handle (selection, key, true);
    }
    return BT_TOOL_DONE;
}

BtTool *bt_band_tool_new (BtEditor *editor, const BtPointer *pointer)
{
    static const BtToolClass klass = { .motion = motion, .release = release };
    BandTool *self = g_new0 (BandTool, 1);

    self->base =
        (BtTool){ &klass, editor, NULL,
                  _ ("Drag a band round points to select them. Shift: add to the selection.") };
    self->start = bt_vec3 (pointer->x, pointer->y, 0);
    return &self->base;
}
