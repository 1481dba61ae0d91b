#include "fairing-marks.h"

#include "editing/pick.h"
#include "fairing/fairing.h"
#include "shape-lineage.h"

static void draw_pins (cairo_t *cr, const BtScene *scene, const BtObject *object)
{
    size_t count, columns;
    const BtPoint *points = bt_fair_points (object->inputs, &count, &columns);
    g_autoptr (GArray) pinned = bt_object_pinned (object, points, count);

    for (size_t k = 0; k < pinned->len; k++) {
        const size_t i = g_array_index (pinned, size_t, k);
        const BtVec3 tip = bt_viewport_project (scene->viewport, points[i].position),
                     head = bt_vec3 (tip.x + 8, tip.y - 11, 0);
        if (!bt_pen_is_visible (scene->viewport, tip, 16))
            continue;
        bt_pen_line (cr, scene->viewport, tip, head);
        bt_pen_stroke (cr, scene->theme->ink, 1.4);
        bt_pen_dot (cr, head, 3.5);
        bt_pen_paint (cr, scene->theme->ink, scene->theme->paper, 0.8);
    }
}

static void draw_suspects (cairo_t *cr, const BtScene *scene, const BtObject *object,
                           const GArray *suspects)
{
    size_t count, columns;
    const BtPoint *points = bt_fair_points (object->inputs, &count, &columns);

    for (size_t i = 0; i < suspects->len; i++) {
        const BtSuspect *suspect = &g_array_index (suspects, BtSuspect, i);
        if (suspect->index >= count)
            continue;
        const BtVec3 position = points[suspect->index].position,
                     pixel = bt_viewport_project (scene->viewport, position);
        if (!bt_pen_is_visible (scene->viewport, pixel, 16))
            continue;
        bt_pen_dot (cr, pixel, 11);
        bt_pen_paint (cr, bt_colour_fade (scene->theme->fault, 0.15), scene->theme->fault, 1.8);
        bt_pen_segment (cr, scene->viewport, position, suspect->mended);
        bt_pen_stroke (cr, scene->theme->fault, 1.8);
    }
}

void bt_fairing_marks_draw (cairo_t *cr, const BtScene *scene)
{
    const BtFairView *view = scene->feedback != NULL ? scene->feedback->fairing : NULL;

    for (size_t i = 0; scene->selection != NULL && i < bt_document_count (scene->document); i++) {
        const BtObject *object = bt_document_get (scene->document, i);
        if (!bt_object_can_fair (object) || object->inputs->hidden ||
            !bt_object_is_in_play (object, scene->selection))
            continue;
        draw_pins (cr, scene, object);
        if (view == NULL || view->id != object->id)
            continue;
        for (size_t k = 0; k < view->ghosts->len; k++) {
            bt_pen_curve (cr, scene->viewport, view->ghosts->pdata[k]);
            bt_pen_stroke_dashed (cr, scene->theme->notice, 1.4, 5);
        }
        draw_suspects (cr, scene, object, view->suspects);
    }
}
