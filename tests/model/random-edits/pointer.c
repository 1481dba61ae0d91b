#include "editing/edge-tool.h"
#include "editing/net-commands.h"
#include "monkey.h"
#include "objects/net/net-surface.h"

static void go_to (Monkey *self, BtVec3 pixel)
{
    Desk *desk = &self->desk;

    desk->pointer.x = pixel.x;
    desk->pointer.y = pixel.y;
    bt_editor_motion (desk->editor, &desk->view, &desk->pointer);
}

static void press_at (Monkey *self, BtVec3 place)
{
    Desk *desk = &self->desk;

    desk->pointer = (BtPointer){ .clicks = 1 };
    go_to (self, bt_viewport_project (&desk->view, place));
    bt_editor_press (desk->editor, &desk->view, &desk->pointer, false);
}

static void let_go (Monkey *self)
{
    maybe_wait (self);
    bt_editor_release (self->desk.editor, &self->desk.view, &self->desk.pointer);
}

/* On its curve or on one of its patches, or else in its middle. */
static BtVec3 some_place_on (const Monkey *self, const BtShape *shape)
{
    const double s = g_rand_double (self->random), t = g_rand_double (self->random);

    if (shape->curve != NULL)
        return bt_curve_point (shape->curve, (1 - s) * bt_basis_start (&shape->curve->basis) +
                                                 s * bt_basis_end (&shape->curve->basis));
    if (bt_shape_patch_count (shape) == 0)
        return bt_vec3_lerp (bt_shape_bounds (shape).min, bt_shape_bounds (shape).max, 0.5);

    const BtSurface *surface =
        bt_shape_patch (shape, below (self, bt_shape_patch_count (shape)))->surface;
    const BtBasis *u = &surface->bases[BT_U], *v = &surface->bases[BT_V];
    return bt_surface_point (surface, (1 - s) * bt_basis_start (u) + s * bt_basis_end (u),
                             (1 - t) * bt_basis_start (v) + t * bt_basis_end (v))
        .position;
}

/* Goes to a handle, to an object or anywhere, with or without a modifier. */
static void wander (Monkey *self)
{
    Desk *desk = &self->desk;
    const GArray *handles = bt_editor_handles (desk->editor);
    const BtObject *object = some_object (self);
    const size_t aim = below (self, 3), modifier = below (self, 12);
    BtVec3 pixel = bt_vec3_add (some_vector (self, 300), bt_vec3 (400, 300, 0));

    if (aim == 0 && handles->len > 0)
        pixel = bt_viewport_project (
            &desk->view, g_array_index (handles, BtHandle, below (self, handles->len)).position);
    else if (aim == 1 && bt_object_is_sound (object))
        pixel = bt_viewport_project (&desk->view, some_place_on (self, object->shape));
    desk->pointer =
        (BtPointer){ 0, 0, modifier == 0, modifier == 1, modifier == 2, modifier == 3 ? 2 : 1 };
    go_to (self, pixel);
}

void gesture (Monkey *self)
{
    Desk *desk = &self->desk;

    wander (self);
    if (!bt_editor_press (desk->editor, &desk->view, &desk->pointer, one_in (self, 12)))
        bt_command_click_net (desk->editor, &desk->view, &desk->pointer);
    for (size_t i = below (self, 3); i > 0; i--)
        wander (self);
    /* Now and then the next thing happens with the button still down. */
    if (!one_in (self, 10))
        let_go (self);
}

void use_mode (Monkey *self, BtMode mode)
{
    const size_t mark = mark_edits (self);

    bt_editor_set_mode (self->desk.editor, mode);
    for (size_t i = 0; i < 6 && !has_edited (self, mark); i++)
        gesture (self);
    if (!one_in (self, 6))
        bt_editor_set_mode (self->desk.editor, BT_MODE_SELECT);
}

void pick_edges (Monkey *self)
{
    const Desk *desk = &self->desk;

    for (size_t i = 0; i < 5 && desk->feedback->edges != NULL; i++) {
        const GArray *offered = desk->feedback->edges->offered;
        if (offered->len == 0)
            break;
        press_at (self, bt_edge_ref_position (
                            desk->document,
                            g_array_index (offered, BtEdgeRef, below (self, offered->len))));
        let_go (self);
    }
    bt_editor_confirm (desk->editor);
    if (!one_in (self, 6))
        bt_editor_set_mode (desk->editor, BT_MODE_SELECT);
}

void use_view (Monkey *self)
{
    BtViewport *view = &self->desk.view;

    bt_viewport_look_at (view, one_in (self, 2) ? BT_PLANE_TOP : (BtPlane)below (self, 3));
    if (one_in (self, 4))
        bt_viewport_orbit (view, view->centre, view->up, within (self, 1), 0.5);
}

void use_key (Monkey *self)
{
    const Desk *desk = &self->desk;
    const size_t mark = mark_edits (self);
    const bool lifts = one_in (self, 3);

    if (bt_editor_is_busy (desk->editor))
        return;
    select_something (self);
    for (size_t i = 1 + below (self, 2); i > 0; i--)
        if (lifts)
            bt_command_lift (desk->editor, within (self, self->size / 50));
        else
            bt_command_nudge (desk->editor, some_vector (self, self->size / 50));
    if (has_edited (self, mark))
        goals_reach (self->goals, "keys", lifts ? "lift" : "nudge");
}

bool select_handle (Monkey *self, const BtObject *object, BtHandle *chosen)
{
    const Desk *desk = &self->desk;
    const BtId id = object->id;
    size_t seen = 0;

    *chosen = (BtHandle){ 0 };
    bt_editor_set_mode (desk->editor, BT_MODE_SELECT);
    if (bt_document_find (desk->document, id) == NULL)
        return false;
    /* A handle that is already selected may have brought out lesser ones. */
    if (active (desk) != id)
        bt_editor_select (desk->editor, id);

    const GArray *handles = bt_editor_handles (desk->editor);
    for (size_t i = 0; i < handles->len; i++) {
        const BtHandle *handle = &g_array_index (handles, BtHandle, i);
        const size_t weight = bt_handle_is_point (handle) ? 1 : 4;
        if (handle->key.object != id)
            continue;
        seen += weight;
        if (below (self, seen) < weight)
            *chosen = *handle;
    }
    if (seen == 0)
        return false;
    g_array_set_size (desk->selection->handles, 0);
    bt_selection_set_handle (desk->selection, chosen->key, true);
    bt_editor_selection_changed (desk->editor);
    return true;
}

/* Credits the deed to the type if the object no longer has the inputs `before`. */
static void credit (Monkey *self, const BtInputs *before, const char *deed)
{
    const BtObject *object = bt_document_find (self->desk.document, before->id);

    if (object != NULL && !bt_inputs_same_values (object->inputs, before))
        goals_reach (self->goals, before->type->name, deed);
}

void drag_handle (Monkey *self, const BtObject *object)
{
    BtHandle handle;
    if (!select_handle (self, object, &handle))
        return;

    g_autoptr (BtInputs) before = bt_inputs_copy (object->inputs);
    const BtVec3 start = bt_viewport_project (&self->desk.view, handle.position);
    press_at (self, handle.position);
    for (size_t i = 1 + below (self, 2); i > 0; i--)
        if (one_in (self, 6))
            wander (self);
        else
            go_to (self, bt_vec3_add (start, some_vector (self, 30)));
    let_go (self);
    credit (self, before, "drag a handle");
}

void insert_point (Monkey *self, const BtObject *object)
{
    g_autoptr (BtInputs) before = bt_inputs_copy (object->inputs);
    if (!bt_object_is_sound (object))
        return;

    const BtVec3 place = some_place_on (self, object->shape);
    bt_editor_select (self->desk.editor, object->id);
    bt_editor_set_mode (self->desk.editor, BT_MODE_INSERT);
    press_at (self, place);
    let_go (self);
    bt_editor_set_mode (self->desk.editor, BT_MODE_SELECT);
    credit (self, before, "insert a point");
}

void remove_point (Monkey *self, const BtObject *object)
{
    /* Deleting a handle that is no point takes back what was done to it. */
    drag_handle (self, object);
    if (self->desk.selection->handles->len == 0)
        return;
    if (bt_object_is_net (object) && one_in (self, 2))
        bt_command_select_rows (self->desk.editor, NULL);

    g_autoptr (BtInputs) before = bt_inputs_copy (object->inputs);
    if (bt_command_delete (self->desk.editor, NULL))
        credit (self, before, "delete a handle");
}
