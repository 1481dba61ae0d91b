#include "editing/modes.h"

#include "editing/dense.h"

#include "editing/net-commands.h"
#include "editing/net-pick.h"
#include "objects/net/net-surface.h"
#include "objects/pattern/commands.h"
#include "objects/pattern/pattern-object.h"
#include "objects/point-curve.h"

static const BtObject *object_of (BtEditor *editor, const BtHit *hit)
{
    return bt_document_find (bt_editor_document (editor), hit->object);
}

static bool takes_points (const BtObject *object)
{
    return bt_object_is_sound (object) && object->type->insert != NULL;
}

static bool transforms (BtEditor *editor)
{
    const BtMode mode = bt_editor_mode (editor);
    return mode == BT_MODE_MOVE || mode == BT_MODE_ROTATE || mode == BT_MODE_SCALE;
}

/* Whether a click gives a place, whatever lies there. */
static bool takes_places (BtEditor *editor)
{
    return bt_editor_mode (editor) == BT_MODE_DRAW || bt_editor_mode (editor) == BT_MODE_PLACE ||
           (transforms (editor) && bt_editor_selection (editor)->objects->len > 0);
}

static const char *first_click_hint (BtEditor *editor)
{
    switch (bt_editor_mode (editor)) {
    case BT_MODE_PLACE:
        return _ (bt_editor_recipe (editor)->hints[0]);
    case BT_MODE_MOVE:
        return _ ("Click a point to move the selection by. Esc: stop.");
    case BT_MODE_ROTATE:
        return _ ("Click the centre to rotate the selection about. Esc: stop.");
    case BT_MODE_SCALE:
        return _ ("Click the centre to scale the selection about. Esc: stop.");
    default:
        return _ (
            "Click the first point of a new curve, or an end of the selected curve to extend it.");
    }
}

/* NULL unless the pointer or the selection is on a net. */
static const char *net_hint (BtEditor *editor, const BtHit *hover)
{
    if (hover->kind == BT_HIT_NET_PLACE)
        return !hover->directions[BT_V] ? _ ("Click to insert a row here. Esc: stop inserting.")
               : !hover->directions[BT_U]
                   ? _ ("Click to insert a column here. Esc: stop inserting.")
                   : _ ("Click to insert a row and a column here, or on a line for one. Esc: stop "
                        "inserting.");
    if (hover->kind == BT_HIT_NET_LINE)
        return hover->directions[BT_U] ? _ ("Click to select the row. Shift-click: select more. "
                                            "Double-click: insert a column.")
                                       : _ ("Click to select the column. Shift-click: select more. "
                                            "Double-click: insert a row.");
    if (!bt_object_is_net (hover->kind != BT_HIT_NOTHING ? object_of (editor, hover)
                                                         : bt_editor_active (editor)))
        return NULL;
    if (hover->kind == BT_HIT_HANDLE && !bt_handle_is_point (&hover->handle))
        return hover->handle.kind == BT_HANDLE_TWIST
                   ? _ ("Drag to set the twist. Delete: back to the estimate.")
                   : _ ("Drag to set the tangent. Delete: back to the estimate.");
    if (hover->kind == BT_HIT_HANDLE)
        return bt_document_display (bt_editor_document (editor), BT_DISPLAY_ALONG_NORMAL)->flag
                   ? _ ("Drag along the normal. Shift: along an axis. N: in the view plane. W: "
                        "soft.")
                   : _ ("Drag to move. Shift: along an axis. N: along the normal. W: soft.");
    if (bt_editor_mode (editor) == BT_MODE_INSERT)
        return _ ("Click on the net to insert rows and columns. Esc: stop inserting.");
    if (bt_editor_selection (editor)->handles->len > 0)
        return _ ("Arrow keys: nudge. Page Up and Down: along the normal. [ and ]: whole row and "
                  "column.");
    return _ ("Click a point or a line, or drag a band round points (in 3D with Ctrl).");
}

const char *bt_mode_hint (BtEditor *editor)
{
    const BtHit *hover = &bt_editor_feedback (editor)->hover;

    if (takes_places (editor))
        return first_click_hint (editor);
    if (bt_editor_mode (editor) == BT_MODE_SPLIT)
        return _ ("Click on a curve to split it there. Ctrl: no snapping. Esc: stop splitting.");
    if (transforms (editor))
        return _ ("First click a curve or drag a band round points. Esc: stop.");
    if (net_hint (editor, hover) != NULL)
        return net_hint (editor, hover);
    if (bt_editor_mode (editor) == BT_MODE_INSERT && hover->kind != BT_HIT_HANDLE)
        return _ ("Click on a curve to insert a point. Esc: stop inserting.");
    if (hover->kind == BT_HIT_HANDLE && hover->handle.kind == BT_HANDLE_TANGENT)
        return _ ("Drag to set the tangent’s direction and magnitude. Delete: let it go.");
    if (hover->kind == BT_HIT_HANDLE && hover->handle.kind == BT_HANDLE_MARK)
        return _ ("Drag to slide the mark along its curve. Alt: fine.");
    if (hover->kind == BT_HIT_HANDLE)
        return _ ("Drag to move. Shift: along an axis. Alt: fine. Shift-click: select more.");
    if (hover->kind == BT_HIT_CURVE)
        return takes_points (object_of (editor, hover))
                   ? _ ("Click to select the curve, drag to move it. Double-click: insert a point.")
                   : _ ("Click to select the curve, drag to move it.");
    if (hover->kind == BT_HIT_POINTS)
        return _ ("Click to select these loose points, drag to move them.");
    if (hover->kind == BT_HIT_PATTERN)
        return _ ("Click to select the pattern, drag to move it on the canvas.");
    if (hover->kind == BT_HIT_PICTURE)
        return _ ("Drag to move the picture. Lock it or press Esc to select over it.");
    if (bt_document_count (bt_editor_document (editor)) == 0)
        return _ ("Choose Draw a Curve (D), or drop or paste a table of points.");
    if (bt_editor_selection (editor)->handles->len > 0)
        return bt_object_is_point_curve (bt_editor_focus_curve (editor))
                   ? _ ("Arrow keys: nudge. Delete: remove. K: corner. Scroll: zoom. Right-drag: "
                        "pan.")
                   : _ ("Arrow keys: nudge. Scroll: zoom. Right-drag: pan.");
    return _ ("Click a curve or drag a band to select. Scroll: zoom. Right-drag: pan.");
}

static BtHit pick (BtEditor *editor, const BtViewport *viewport, const BtPointer *pointer)
{
    const BtDocument *document = bt_editor_document (editor);
    const BtSelection *selection = bt_editor_selection (editor);
    g_autoptr (GArray) handles = bt_editor_handles_near (editor, viewport, pointer->x, pointer->y);
    BtHit hit = bt_pick_shown_handle (document, handles, viewport, pointer->x, pointer->y);

    if (hit.kind == BT_HIT_NOTHING)
        hit = bt_pick_curve (document, selection, viewport, pointer->x, pointer->y);
    if (hit.kind == BT_HIT_NOTHING)
        hit = (bt_editor_mode (editor) == BT_MODE_INSERT ? bt_pick_net_place : bt_pick_net_line) (
            document, selection, viewport, pointer->x, pointer->y);
    if (hit.kind == BT_HIT_NOTHING)
        hit = bt_pick_points (document, viewport, pointer->x, pointer->y);
    if (hit.kind != BT_HIT_NOTHING)
        return hit;
    const BtObject *pattern = bt_pattern_under (document, viewport, pointer->x, pointer->y);
    if (pattern != NULL)
        return (BtHit){ .kind = BT_HIT_PATTERN, .object = pattern->id };
    /* A picture is only a background until it is selected. */
    hit = bt_pick_picture (document, viewport, pointer->x, pointer->y);
    return bt_selection_has_object (selection, hit.object) ? hit : (BtHit){ 0 };
}

/* The place on a curve at which a click would split it. */
static BtHit aim_split (BtEditor *editor, const BtViewport *viewport, const BtPointer *pointer)
{
    BtHit hit = bt_pick_curve (bt_editor_document (editor), bt_editor_selection (editor), viewport,
                               pointer->x, pointer->y);
    if (hit.kind == BT_HIT_NOTHING)
        return hit;

    const BtCurve *curve = object_of (editor, &hit)->shape->curve;
    g_autoptr (BtSnapper) snapper = bt_snapper_new (bt_editor_document (editor), NULL);
    BtSnap snap = { bt_curve_point (curve, hit.parameter), NULL };
    if (!bt_snapper_find (snapper, viewport, pointer, &snap))
        return hit;

    /* What it snaps to counts only if it shows on this curve. */
    const BtVec3 pixel = bt_viewport_project (viewport, snap.position);
    const BtNearest nearest = bt_pick_on_curve (curve, viewport, pixel.x, pixel.y);
    if (nearest.distance < 0.01) {
        hit.parameter = nearest.parameter;
        bt_editor_feedback (editor)->snap = (BtSnap){ nearest.position, snap.label };
    }
    return hit;
}

void bt_mode_hover (BtEditor *editor, const BtViewport *viewport, const BtPointer *pointer)
{
    BtFeedback *feedback = bt_editor_feedback (editor);

    feedback->snap.label = NULL;
    feedback->hover = takes_places (editor) ? (BtHit){ 0 }
                      : bt_editor_mode (editor) == BT_MODE_SPLIT
                          ? aim_split (editor, viewport, pointer)
                          : pick (editor, viewport, pointer);
    if (takes_places (editor)) {
        g_autoptr (BtSnapper) snapper = bt_snapper_new (bt_editor_document (editor), NULL);
        feedback->snap =
            bt_snapper_place (snapper, viewport, pointer, bt_vec3 (0, 0, 0), feedback->position);
        feedback->position = feedback->snap.position;
    } else if (feedback->hover.kind == BT_HIT_HANDLE) {
        feedback->position = feedback->hover.handle.position;
    } else if (feedback->hover.kind == BT_HIT_CURVE) {
        feedback->position = bt_curve_point (object_of (editor, &feedback->hover)->shape->curve,
                                             feedback->hover.parameter);
    }
}

static bool has_other_than_points (BtEditor *editor)
{
    const GArray *keys = bt_editor_selection (editor)->handles;
    for (size_t i = 0; i < keys->len; i++)
        if (g_array_index (keys, BtHandleKey, i).part != 0)
            return true;
    return false;
}

static BtTool *press_handle (BtEditor *editor, const BtHandle *handle, const BtPointer *pointer)
{
    BtSelection *selection = bt_editor_selection (editor);
    const bool chosen = bt_selection_has_handle (selection, handle->key);
    const bool joins = pointer->shift && handle->key.part == 0 && !has_other_than_points (editor);

    if (pointer->control && chosen && selection->handles->len > 1) {
        bt_selection_set_handle (selection, handle->key, false);
        return NULL;
    }
    if (!chosen && !joins)
        g_array_set_size (selection->handles, 0);
    bt_selection_set_handle (selection, handle->key, true);
    bt_editor_selection_changed (editor);
    return bt_drag_tool_new (editor, handle, pointer, NULL);
}

/* The new point can be dragged at once, in the same undo step. */
static BtTool *insert_point (BtEditor *editor, const BtHit *hit, const BtPointer *pointer)
{
    const BtObject *object = object_of (editor, hit);
    g_autoptr (BtInputs) edited = bt_inputs_copy (object->inputs);
    BtSelection *selection = bt_editor_selection (editor);
    BtHandleKey key;

    if (!object->type->insert (object, hit->parameter, edited, &key))
        return NULL;
    BtDocument *document = bt_editor_begin (editor, _ ("Insert point"));
    bt_document_replace (document, edited);
    if (!bt_object_is_in_play (object, selection)) {
        bt_selection_empty (selection);
        bt_selection_set_object (selection, hit->object, true);
    }
    g_array_set_size (selection->handles, 0);
    bt_selection_set_handle (selection, key, true);
    bt_document_update (document);

    const GArray *handles = bt_editor_chief_handles (editor);
    for (size_t i = 0; i < handles->len; i++)
        if (bt_handle_key_equal (g_array_index (handles, BtHandle, i).key, key))
            return bt_drag_tool_new (editor, &g_array_index (handles, BtHandle, i), pointer,
                                     _ ("Insert point"));
    bt_document_commit (document);
    return NULL;
}

static BtTool *press_curve (BtEditor *editor, const BtHit *hit, const BtViewport *viewport,
                            const BtPointer *pointer)
{
    BtSelection *selection = bt_editor_selection (editor);
    const BtObject *object = object_of (editor, hit);
    const bool chosen = bt_selection_has_object (selection, hit->object);

    if ((bt_editor_mode (editor) == BT_MODE_INSERT || pointer->clicks == 2) &&
        takes_points (object))
        return insert_point (editor, hit, pointer);
    if (pointer->shift || pointer->control) {
        bt_selection_set_object (selection, hit->object, !chosen);
        return NULL;
    }
    if (!chosen)
        bt_editor_select (editor, hit->object);
    g_array_set_size (selection->handles, 0);
    bt_editor_selection_changed (editor);

    /* A point of a curve that was not yet selected can be dragged straight away. */
    g_autoptr (GArray) handles = bt_editor_handles_near (editor, viewport, pointer->x, pointer->y);
    const BtHit on_point = bt_pick_handle (handles, viewport, pointer->x, pointer->y);
    if (on_point.kind == BT_HIT_HANDLE && bt_handle_is_point (&on_point.handle))
        return press_handle (editor, &on_point.handle, pointer);
    return bt_move_tool_new (editor, bt_curve_point (object->shape->curve, hit->parameter),
                             pointer);
}

BtTool *bt_mode_start_tool (BtEditor *editor, const BtViewport *viewport, const BtPointer *pointer,
                            bool solid, bool *handled)
{
    if (takes_places (editor) && !solid)
        return bt_editor_mode (editor) == BT_MODE_DRAW
                   ? bt_draw_tool_new (editor, viewport, pointer)
               : bt_editor_mode (editor) == BT_MODE_PLACE
                   ? bt_place_tool_new (editor)
                   : bt_transform_tool_new (editor, viewport);

    if (bt_editor_mode (editor) == BT_MODE_SPLIT) {
        const BtHit place = aim_split (editor, viewport, pointer);
        bt_command_split (editor, place.object, place.parameter, NULL);
        *handled = !solid || place.kind == BT_HIT_CURVE;
        return NULL;
    }

    const BtHit hit = pick (editor, viewport, pointer);
    if (hit.kind == BT_HIT_HANDLE)
        return press_handle (editor, &hit.handle, pointer);
    if (hit.kind == BT_HIT_CURVE && (!solid || bt_editor_mode (editor) == BT_MODE_INSERT))
        return press_curve (editor, &hit, viewport, pointer);
    if (hit.kind == BT_HIT_PATTERN)
        return bt_pattern_tool_new (editor, hit.object, pointer);
    if (hit.kind == BT_HIT_NET_PLACE ||
        (hit.kind == BT_HIT_NET_LINE && pointer->clicks == 2 && !pointer->shift)) {
        const BtHit place =
            bt_pick_net_place (bt_editor_document (editor), bt_editor_selection (editor), viewport,
                               pointer->x, pointer->y);
        bt_command_insert_lines (editor, &place, NULL);
        return NULL;
    }
    if (hit.kind == BT_HIT_POINTS &&
        !bt_selection_has_object (bt_editor_selection (editor), hit.object)) {
        if (!pointer->shift)
            bt_selection_empty (bt_editor_selection (editor));
        bt_selection_set_object (bt_editor_selection (editor), hit.object, true);
        bt_editor_selection_changed (editor);
    }
    if ((hit.kind == BT_HIT_PICTURE || hit.kind == BT_HIT_POINTS) && !solid) {
        g_array_set_size (bt_editor_selection (editor)->handles, 0);
        return bt_move_tool_new (editor,
                                 bt_viewport_unproject (viewport, pointer->x, pointer->y,
                                                        bt_editor_selection_centre (editor)),
                                 pointer);
    }
    *handled = !solid || pointer->control;
    return *handled ? bt_band_tool_new (editor, pointer) : NULL;
}
