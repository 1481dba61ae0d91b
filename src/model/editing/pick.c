#include "editing/pick.h"

#include "editing/dense.h"
#include "editing/sight.h"
#include "objects/cones/cones.h"
#include "objects/pattern/pattern-object.h"
#include "objects/picture.h"

/* The handles of more objects than this, as of an imported drawing, would bury the shapes. */
#define MAX_IN_PLAY 200
#define MAX_STAND_INS 4

static bool is_crowded (const BtSelection *selection)
{
    return selection != NULL && selection->objects->len > MAX_IN_PLAY;
}

/* Whether `user` is built on the object directly, or through objects that it stands in for. */
static bool reaches (const BtObject *user, const BtObject *object, int depth)
{
    for (size_t i = 0; user != NULL && i < user->type->property_count; i++) {
        const BtValue *value = bt_object_value (user, i);
        if ((value->kind != BT_VALUE_LINK && value->kind != BT_VALUE_LINKS) ||
            user->type->properties[i].is_reference)
            continue;
        size_t count;
        const BtId *links = bt_value_links (value, &count);
        for (size_t k = 0; k < count; k++) {
            const BtObject *source = bt_document_find (object->document, links[k]);
            /* Cones are shaped by dragging the rails of the panel that they stand in for. */
            const bool shapes_user = object->superseded || user->type == &bt_cones_type;
            if (source == object || (source != NULL && source->superseded && shapes_user &&
                                     depth < MAX_STAND_INS && reaches (source, object, depth + 1)))
                return true;
        }
    }
    return false;
}

/* Cones and patterns are there to be watched while anything that shapes them is dragged. */
static bool is_watched (const BtObject *object)
{
    return bt_object_is_pattern (object) || (object != NULL && object->type == &bt_cones_type);
}

bool bt_object_is_in_play (const BtObject *object, const BtSelection *selection)
{
    if (bt_selection_has_object (selection, object->id))
        return true;
    for (size_t i = 0; selection != NULL && !is_crowded (selection) && i < selection->objects->len;
         i++) {
        const BtObject *selected =
            bt_document_find (object->document, g_array_index (selection->objects, BtId, i));
        if (reaches (selected, object, 0) ||
            (is_watched (selected) && bt_object_is_built_on (selected, object->id)))
            return true;
    }
    return false;
}

static GArray *list_handles (const BtDocument *document, const BtSelection *selection, bool all)
{
    GArray *handles = g_array_new (false, false, sizeof (BtHandle));

    for (size_t i = 0; i < bt_document_count (document); i++) {
        const BtObject *object = bt_document_get (document, i);
        size_t selected = 0, count;
        if (is_crowded (selection))
            bt_selection_handles_of (selection, object->id, &selected);
        if (object->inputs->hidden || object->type->handles == NULL ||
            !(is_crowded (selection) ? selected > 0 : bt_object_is_in_play (object, selection)))
            continue;
        if (all || bt_dense_points (object, &count) == NULL)
            object->type->handles (object, selection, handles);
        else
            bt_dense_list_chief (object, selection, handles);
    }
    return handles;
}

GArray *bt_list_handles (const BtDocument *document, const BtSelection *selection)
{
    return list_handles (document, selection, true);
}

GArray *bt_list_chief_handles (const BtDocument *document, const BtSelection *selection)
{
    return list_handles (document, selection, false);
}

GArray *bt_list_all_points (const BtDocument *document)
{
    GArray *handles = g_array_new (false, false, sizeof (BtHandle));
    guint kept = 0;

    for (size_t i = 0; i < bt_document_count (document); i++) {
        const BtObject *object = bt_document_get (document, i);
        if (!object->inputs->hidden && object->type->handles != NULL)
            object->type->handles (object, NULL, handles);
    }
    for (size_t i = 0; i < handles->len; i++)
        if (bt_handle_is_point (&g_array_index (handles, BtHandle, i)))
            g_array_index (handles, BtHandle, kept++) = g_array_index (handles, BtHandle, i);
    return g_array_set_size (handles, kept);
}

BtHit bt_pick_handle (const GArray *handles, const BtViewport *viewport, double x, double y)
{
    BtHit hit = { 0 };
    double best = INFINITY;

    for (size_t i = 0; i < handles->len; i++) {
        const BtHandle *handle = &g_array_index (handles, BtHandle, i);
        const double distance =
            bt_vec3_distance (bt_viewport_project (viewport, handle->position), bt_vec3 (x, y, 0));
        const double rank = distance + (bt_handle_is_point (handle) ? 0 : 2);
        const bool in_front = bt_vec3_dot (bt_vec3_sub (handle->position, hit.handle.position),
                                           bt_viewport_towards (viewport)) *
                                  viewport->scale >
                              1e-3;
        if (distance <= BT_PICK_RADIUS && rank < best + (in_front ? 1e-3 : -1e-3)) {
            best = rank;
            hit = (BtHit){ .kind = BT_HIT_HANDLE, .object = handle->key.object, .handle = *handle };
        }
    }
    return hit;
}

bool bt_handle_is_in_view (const BtDocument *document, const BtHandle *handle,
                           const BtViewport *viewport)
{
    return !viewport->solid || handle->kind != BT_HANDLE_PARAMETER ||
           !bt_object_is_pattern (bt_document_find (document, handle->key.object));
}

BtHit bt_pick_shown_handle (const BtDocument *document, const GArray *handles,
                            const BtViewport *viewport, double x, double y)
{
    g_autoptr (GArray) near = g_array_new (false, false, sizeof (BtHandle));
    g_autoptr (GArray) positions = g_array_new (false, false, sizeof (BtVec3));
    g_autoptr (GArray) shown = g_array_new (false, false, sizeof (BtHandle));

    for (size_t i = 0; i < handles->len; i++) {
        const BtHandle *handle = &g_array_index (handles, BtHandle, i);
        if (bt_vec3_distance (bt_viewport_project (viewport, handle->position), bt_vec3 (x, y, 0)) >
                BT_PICK_RADIUS ||
            !bt_handle_is_in_view (document, handle, viewport))
            continue;
        g_array_append_vals (near, handle, 1);
        /* An arm is drawn over the surface even where it dips into it. */
        g_array_append_vals (positions, handle->anchored ? &handle->anchor : &handle->position, 1);
    }
    g_autofree bool *hidden =
        bt_sight_hidden (document, viewport, (const BtVec3 *)positions->data, positions->len);
    for (size_t i = 0; i < near->len; i++)
        if (!hidden[i] || g_array_index (near, BtHandle, i).kind == BT_HANDLE_TWIST)
            g_array_append_vals (shown, &g_array_index (near, BtHandle, i), 1);
    return bt_pick_handle (shown->len > 0 ? shown : near, viewport, x, y);
}

static bool may_be_under (const BtViewport *viewport, BtBox box, BtVec3 pixel)
{
    return bt_vec3_distance (bt_viewport_project (viewport, bt_box_centre (box)), pixel) <=
           bt_box_size (box) / 2 * viewport->scale + BT_PICK_RADIUS;
}

BtNearest bt_pick_on_curve (const BtCurve *curve, const BtViewport *viewport, double x, double y)
{
    const BtTransform to_screen = bt_viewport_flat_transform (viewport);
    if (!may_be_under (viewport, curve->bounds, bt_vec3 (x, y, 0)))
        return (BtNearest){ bt_curve_start (curve), curve->points[0], INFINITY };
    if (curve->basis.count > BT_DENSE_POINTS)
        return bt_pick_on_long_curve (curve, viewport, x, y);

    BtNearest nearest = bt_curve_nearest_seen (curve, &to_screen, bt_vec3 (x, y, 0));
    nearest.position = bt_curve_point (curve, nearest.parameter);
    return nearest;
}

BtHit bt_pick_curve (const BtDocument *document, const BtSelection *selection,
                     const BtViewport *viewport, double x, double y)
{
    BtHit hit = { 0 };
    double best = INFINITY;

    for (size_t i = 0; i < bt_document_count (document); i++) {
        const BtObject *object = bt_document_get (document, i);
        if (object->inputs->hidden || object->shape == NULL || object->shape->curve == NULL ||
            (object->superseded && !bt_selection_has_object (selection, object->id)))
            continue;

        const BtNearest nearest = bt_pick_on_curve (object->shape->curve, viewport, x, y);
        const double rank =
            nearest.distance - (bt_selection_has_object (selection, object->id) ? 2 : 0);
        if (nearest.distance <= BT_PICK_RADIUS && rank <= best + 0.01) {
            best = rank;
            hit = (BtHit){ .kind = BT_HIT_CURVE,
                           .object = object->id,
                           .parameter = nearest.parameter };
        }
    }
    return hit;
}

/* Whether the triangle covers the origin of the screen coordinates it is given in. */
static bool covers_origin (BtVec3 a, BtVec3 b, BtVec3 c)
{
    const double ab = bt_vec3_cross (a, b).z, bc = bt_vec3_cross (b, c).z,
                 ca = bt_vec3_cross (c, a).z;
    return ab + bc + ca != 0 &&
           ((ab >= 0 && bc >= 0 && ca >= 0) || (ab <= 0 && bc <= 0 && ca <= 0));
}

BtHit bt_pick_surface (const BtDocument *document, const BtViewport *viewport, double x, double y)
{
    BtHit hit = { 0 };
    double best = -INFINITY, place[2];

    for (size_t i = 0; i < bt_document_count (document); i++) {
        const BtObject *object = bt_document_get (document, i);
        for (size_t k = 0;
             bt_object_is_current (object) && k < bt_shape_patch_count (object->shape); k++) {
            const double depth =
                bt_sight_surface (bt_shape_patch (object->shape, k), viewport, x, y, place);
            if (depth > best) {
                best = depth;
                hit = (BtHit){ .kind = BT_HIT_SURFACE, .object = object->id };
            }
        }
    }
    return hit;
}

BtHit bt_pick_points (const BtDocument *document, const BtViewport *viewport, double x, double y)
{
    const BtTransform to_screen = bt_viewport_flat_transform (viewport);

    for (size_t i = bt_document_count (document); i-- > 0;) {
        const BtObject *object = bt_document_get (document, i);
        if (object->type->yields != BT_YIELDS_POINTS || object->inputs->hidden ||
            !bt_object_is_sound (object))
            continue;
        const GArray *dots = object->shape->dots;
        for (size_t k = 0; k < dots->len; k++)
            if (bt_vec3_distance (bt_transform_point (&to_screen, g_array_index (dots, BtVec3, k)),
                                  bt_vec3 (x, y, 0)) <= BT_PICK_RADIUS)
                return (BtHit){ .kind = BT_HIT_POINTS, .object = object->id };
    }
    return (BtHit){ 0 };
}

BtHit bt_pick_picture (const BtDocument *document, const BtViewport *viewport, double x, double y)
{
    for (size_t i = bt_document_count (document); i-- > 0;) {
        const BtObject *object = bt_document_get (document, i);
        BtVec3 corners[4];
        if (!bt_object_is_picture (object) || object->inputs->hidden ||
            !bt_object_is_sound (object) || bt_picture_is_locked (object))
            continue;
        bt_picture_corners (object, corners);
        for (int k = 0; k < 4; k++)
            corners[k] =
                bt_vec3_sub (bt_viewport_project (viewport, corners[k]), bt_vec3 (x, y, 0));
        if (covers_origin (corners[0], corners[1], corners[2]) ||
            covers_origin (corners[2], corners[3], corners[0]))
            return (BtHit){ .kind = BT_HIT_PICTURE, .object = object->id };
    }
    return (BtHit){ 0 };
}
