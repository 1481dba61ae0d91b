#include "cloud-marks.h"

#include "objects/cones/cones.h"
#include "objects/cones/forming.h"
#include "pen.h"

/* More than these would hide the surface. Each list is thinned evenly. */
#define MOST_DOTS 4000
#define MOST_CROSSES 1000

static void draw_dots (cairo_t *cr, const BtScene *scene, const GArray *points)
{
    for (size_t i = 0; i < points->len; i += 1 + points->len / MOST_DOTS) {
        const BtVec3 pixel =
            bt_viewport_project (scene->viewport, g_array_index (points, BtVec3, i));
        if (bt_pen_is_visible (scene->viewport, pixel, 2))
            cairo_rectangle (cr, floor (pixel.x), floor (pixel.y), 1, 1);
    }
    bt_pen_colour (cr, bt_colour_fade (scene->theme->ink, 0.7));
    cairo_fill (cr);
}

static void draw_crosses (cairo_t *cr, const BtScene *scene, const GArray *points, bool selected)
{
    for (size_t i = 0; i < points->len; i += 1 + points->len / MOST_CROSSES) {
        const BtVec3 pixel =
            bt_viewport_project (scene->viewport, g_array_index (points, BtVec3, i));
        if (!bt_pen_is_visible (scene->viewport, pixel, 3))
            continue;
        for (int step = -2; step <= 2; step++) {
            cairo_rectangle (cr, floor (pixel.x) + step, floor (pixel.y) + step, 1, 1);
            cairo_rectangle (cr, floor (pixel.x) + step, floor (pixel.y) - step, 1, 1);
        }
    }
    bt_pen_colour (cr, bt_colour_fade (scene->theme->notice, selected ? 1 : 0.5));
    cairo_fill (cr);
}

void bt_cloud_marks_draw (cairo_t *cr, const BtScene *scene)
{
    for (size_t i = 0; i < bt_document_count (scene->document); i++) {
        const BtObject *object = bt_document_get (scene->document, i);
        if (object->type != &bt_cones_type || !bt_object_is_sound (object) ||
            !bt_object_is_current (object) || object->shape->panel->cloud.outliers == NULL ||
            bt_object_forming (object) < 1)
            continue;

        const BtObject *points = bt_object_linked (object, BT_CONES_SOURCE);
        const bool selected = bt_selection_has_object (scene->selection, object->id) ||
                              bt_selection_has_object (scene->selection, points->id);
        if (selected && !points->inputs->hidden)
            draw_dots (cr, scene, points->shape->dots);
        if (!points->inputs->hidden)
            draw_crosses (cr, scene, object->shape->panel->cloud.outliers, selected);
    }
}
