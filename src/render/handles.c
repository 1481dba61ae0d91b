#include "handles.h"

#include "fairing-marks.h"
#include "label.h"
#include "net.h"
#include "objects/net/net-surface.h"
#include "spots.h"

#define POINT_RADIUS 4
#define MARK_RADIUS 2.8
#define CROWD 24
#define MOST_OBSTACLES 200

static void add_shape (cairo_t *cr, const BtHandle *handle, BtVec3 pixel, BtVec3 anchor,
                       double size)
{
    switch (handle->kind) {
    case BT_HANDLE_POINT:
        bt_pen_dot (cr, pixel, POINT_RADIUS * size);
        break;
    case BT_HANDLE_CORNER:
        bt_pen_polygon (cr, pixel, 5.8 * size, 4, 0);
        break;
    case BT_HANDLE_CONTROL:
        bt_pen_polygon (cr, pixel, 5 * size, 4, G_PI / 4);
        break;
    case BT_HANDLE_TANGENT:
        bt_pen_polygon (cr, pixel, 5.5 * size, 3, atan2 (pixel.y - anchor.y, pixel.x - anchor.x));
        break;
    case BT_HANDLE_TWIST:
        bt_pen_polygon (cr, pixel, 5.5 * size, 4, 0);
        break;
    case BT_HANDLE_PARAMETER:
        bt_pen_polygon (cr, pixel, 5 * size, 6, 0);
        break;
    case BT_HANDLE_MARK:
        bt_pen_dot (cr, pixel, MARK_RADIUS * size);
        break;
    }
}

static void draw_shape (cairo_t *cr, const BtScene *scene, const BtHandle *handle, BtVec3 pixel,
                        double size, BtColour fill, BtColour outline)
{
    const double width = size < 0.6 ? 1 : 1.5;

    if (handle->kind == BT_HANDLE_POINT || handle->kind == BT_HANDLE_MARK) {
        bt_spot_draw (cr, pixel,
                      size * (handle->kind == BT_HANDLE_POINT ? POINT_RADIUS : MARK_RADIUS), fill,
                      outline, width);
        return;
    }
    add_shape (cr, handle, pixel, bt_viewport_project (scene->viewport, handle->anchor), size);
    bt_pen_paint (cr, fill, outline, width);
}

/* Where the method would have the arm. */
static void draw_ghost (cairo_t *cr, const BtScene *scene, const BtHandle *handle)
{
    const BtVec3 pixel = bt_viewport_project (scene->viewport, handle->ghost);

    bt_pen_segment (cr, scene->viewport, handle->anchor, handle->ghost);
    bt_pen_stroke_dashed (cr, scene->theme->notice, 1.2, 3);
    if (!bt_pen_is_visible (scene->viewport, pixel, 10))
        return;
    add_shape (cr, handle, pixel, bt_viewport_project (scene->viewport, handle->anchor), 0.8);
    bt_pen_stroke (cr, scene->theme->notice, 1.2);
}

/* A twist starts from the far corner of the parallelogram that the tangents span. */
static void draw_stalk (cairo_t *cr, const BtScene *scene, const BtHandle *twist)
{
    size_t counts[2];
    const BtPoint *points = bt_net_inputs_points (
        bt_document_find (scene->document, twist->key.object)->inputs, counts);

    bt_pen_segment (cr, scene->viewport, points[twist->key.index].position, twist->anchor);
    bt_pen_stroke_dashed (cr, bt_colour_fade (scene->theme->faint, 0.9), 1, 1.5);
}

/* In a crowd, the handles of what the selection is merely built on step back, so that its own
 * stripes, combs and handles show. */
static bool is_backstage (const BtScene *scene, const BtHandle *handle)
{
    return scene->handles->len > CROWD && scene->selection != NULL &&
           !bt_selection_has_object (scene->selection, handle->key.object) &&
           !bt_selection_has_handle (scene->selection, handle->key);
}

static void draw_arms (cairo_t *cr, const BtScene *scene)
{
    for (size_t i = 0; i < scene->handles->len; i++) {
        const BtHandle *handle = &g_array_index (scene->handles, BtHandle, i);
        if (!handle->anchored || (scene->solid && is_backstage (scene, handle)))
            continue;
        if (handle->has_ghost)
            draw_ghost (cr, scene, handle);
        if (handle->kind == BT_HANDLE_TWIST)
            draw_stalk (cr, scene, handle);
        bt_pen_segment (cr, scene->viewport, handle->anchor, handle->position);
        if ((handle->kind == BT_HANDLE_TANGENT || handle->kind == BT_HANDLE_TWIST) &&
            !handle->implied)
            bt_pen_stroke (cr, scene->theme->ink, 1.2);
        else
            bt_pen_stroke_dashed (cr, bt_colour_fade (scene->theme->faint, 0.9), 1,
                                  handle->kind == BT_HANDLE_PARAMETER ? 6 : 3);
    }
}

static BtColour colour_of (const BtScene *scene, const BtHandle *handle)
{
    const BtObject *object = bt_document_find (scene->document, handle->key.object);

    if (object != NULL && object->problem != NULL && scene->feedback != NULL &&
        object->shape != NULL)
        return scene->theme->fault;
    if (handle->kind == BT_HANDLE_MARK)
        return scene->theme->reference;
    if (bt_handle_is_point (handle))
        return scene->theme->accent;
    return handle->implied ? scene->theme->faint : scene->theme->ink;
}

/* Points that crowd on screen shrink, so that they do not hide their curve. */
static double room_for (const BtScene *scene, size_t i, BtVec3 pixel)
{
    const BtHandle *handles = (const BtHandle *)scene->handles->data;
    double gap = INFINITY;

    if (!bt_handle_is_point (&handles[i]))
        return 1;
    if (i > 0 && bt_handle_is_point (&handles[i - 1]))
        gap = bt_vec3_distance (pixel,
                                bt_viewport_project (scene->viewport, handles[i - 1].position));
    if (i + 1 < scene->handles->len && bt_handle_is_point (&handles[i + 1]))
        gap = fmin (gap, bt_vec3_distance (pixel, bt_viewport_project (scene->viewport,
                                                                       handles[i + 1].position)));
    return scene->handles->len < 16 ? 1 : CLAMP (gap / 22, 0.3, 1);
}

static void draw_nets (cairo_t *cr, const BtScene *scene)
{
    for (size_t i = 0; i < bt_document_count (scene->document); i++) {
        const BtObject *object = bt_document_get (scene->document, i);
        if (bt_object_is_net (object) && !object->inputs->hidden &&
            bt_object_is_in_play (object, scene->selection))
            bt_net_draw (cr, scene, object);
    }
    if (scene->feedback != NULL)
        bt_net_draw_offer (cr, scene);
}

static void draw_struts (cairo_t *cr, const BtScene *scene)
{
    for (size_t i = 0; scene->selection != NULL && i < scene->selection->objects->len; i++) {
        const BtObject *object =
            bt_document_find (scene->document, g_array_index (scene->selection->objects, BtId, i));
        const GArray *ends =
            bt_object_is_sound (object) && !object->inputs->hidden ? object->shape->struts : NULL;
        for (size_t k = 0; ends != NULL && k < ends->len; k += 2)
            bt_pen_segment (cr, scene->viewport, g_array_index (ends, BtVec3, k),
                            g_array_index (ends, BtVec3, k + 1));
    }
    bt_pen_stroke_dashed (cr, bt_colour_fade (scene->theme->ink, 0.6), 1, 3);
}

void bt_handles_keep_tags_off (cairo_t *cr, const BtScene *scene)
{
    for (size_t i = 0; scene->handles->len <= MOST_OBSTACLES && i < scene->handles->len; i++)
        bt_label_keep_off (
            cr,
            bt_viewport_project (scene->viewport,
                                 g_array_index (scene->handles, BtHandle, i).position),
            POINT_RADIUS + 2);
}

void bt_handles_draw (cairo_t *cr, const BtScene *scene)
{
    const BtHit hover = scene->feedback != NULL ? scene->feedback->hover : (BtHit){ 0 };
    BtVec3 last = { -99, -99, 0 };
    BtId owner = 0;
    bool of_net = false;

    draw_nets (cr, scene);
    draw_struts (cr, scene);
    bt_fairing_marks_draw (cr, scene);
    draw_arms (cr, scene);
    for (size_t i = 0; i < scene->handles->len; i++) {
        const BtHandle *handle = &g_array_index (scene->handles, BtHandle, i);
        const bool chosen = bt_selection_has_handle (scene->selection, handle->key);
        const bool hovered =
            hover.kind == BT_HIT_HANDLE && bt_handle_key_equal (hover.handle.key, handle->key);
        const bool stressed = hovered || (chosen && scene->selection->handles->len <= 8);
        if (handle->key.object != owner)
            of_net = bt_object_is_net (bt_document_find (scene->document, handle->key.object));
        owner = handle->key.object;
        if (of_net && bt_handle_is_point (handle) && !hovered &&
            !(chosen && scene->selection->handles->len <= 2))
            continue;

        const BtVec3 pixel = bt_viewport_project (scene->viewport, handle->position);
        if (!bt_pen_is_visible (scene->viewport, pixel, 10) ||
            (!of_net && scene->handles->len > 200 && !hovered &&
             bt_vec3_distance (pixel, last) < 2))
            continue;

        const BtColour colour = colour_of (scene, handle);
        const double most = !is_backstage (scene, handle) ? 1 : scene->solid ? 0.45 : 0.58;
        const double room = hovered
                                ? 1.1
                                : fmax (fmin (room_for (scene, i, pixel), most), chosen ? 0.9 : 0) *
                                      (scene->solid || scene->plain ? 0.8 : 1);
        if (stressed) {
            bt_pen_dot (cr, pixel, 10);
            bt_pen_colour (cr, scene->solid ? bt_colour_fade (scene->theme->accent, 0.4)
                                            : bt_colour_fade (colour, 0.18));
            cairo_fill (cr);
        }
        /* A filled handle needs a rim to show on dark stripes. */
        draw_shape (cr, scene, handle, pixel, room, chosen ? colour : scene->theme->paper,
                    chosen && stressed && scene->solid ? scene->theme->paper : colour);
        last = pixel;
    }
}

void bt_handles_draw_feedback (cairo_t *cr, const BtScene *scene)
{
    const BtFeedback *feedback = scene->feedback;
    const BtTheme *theme = scene->theme;
    const BtVec3 snap = bt_viewport_project (scene->viewport, feedback->snap.position);

    if (feedback->band_viewport == scene->viewport) {
        const BtBox band = feedback->band;
        cairo_rectangle (cr, bt_pen_crisp (band.min.x), bt_pen_crisp (band.min.y),
                         round (band.max.x - band.min.x), round (band.max.y - band.min.y));
        bt_pen_paint (cr, bt_colour_fade (theme->accent, 0.08), bt_colour_fade (theme->accent, 0.7),
                      1);
    }
    if (feedback->has_guide && feedback->guide_count > 0) {
        for (size_t i = 1; i < feedback->guide_count; i++)
            bt_pen_segment (cr, scene->viewport, feedback->guide[i - 1], feedback->guide[i]);
        bt_pen_stroke_dashed (cr, theme->notice, 1.2, 5);
    }
    if (feedback->readout[0] != '\0' && feedback->has_position && !scene->solid)
        bt_label_tag (cr, scene->viewport, theme, theme->ink,
                      bt_viewport_project (scene->viewport, feedback->position), bt_vec3 (1, 1, 0),
                      feedback->readout);
    if (feedback->snap.label != NULL && !scene->solid &&
        bt_pen_is_visible (scene->viewport, snap, 0)) {
        bt_pen_dot (cr, snap, 8);
        bt_pen_stroke (cr, theme->notice, 1.5);
        bt_label_tag (cr, scene->viewport, theme, theme->notice, snap, bt_vec3 (1, -1, 0),
                      feedback->snap.label);
    }
}
