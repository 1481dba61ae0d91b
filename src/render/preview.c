#include "preview.h"

#include "outline.h"

#include "grid.h"

/* More dots than this hide the shape. */
#define MAX_DOTS 600
#define ASLANT_SHARE 0.46
#define END_SHARE 0.2

typedef struct {
    const BtDocument *document;
    const GArray *points;
    const BtTheme *theme;
} Subject;

/* The scene draws a surface only faintly, as a backdrop to its curves. */
static void draw_edges (cairo_t *cr, const Subject *subject, const BtViewport *view)
{
    for (size_t i = 0; i < bt_document_count (subject->document); i++) {
        const BtShape *shape = bt_document_get (subject->document, i)->shape;
        for (size_t k = 0; k < bt_shape_patch_count (shape); k++) {
            bt_outline_add_edges (cr, view, bt_shape_patch (shape, k)->surface);
            bt_pen_stroke (cr, subject->theme->ink, 1.2);
        }
    }
}

static void draw_view (cairo_t *cr, const Subject *subject, BtViewport view, double x, double y,
                       double dot)
{
    g_auto (BtSceneCache) cache = { 0 };

    bt_scene_cache_init (&cache);
    bt_viewport_fit (&view, bt_document_bounds (subject->document), 0.82);
    cairo_save (cr);
    cairo_translate (cr, x, y);
    cairo_rectangle (cr, 0.5 - (x == 0), 0.5 - (y == 0), view.width + 2, view.height + 2);
    bt_pen_paint (cr, subject->theme->paper, subject->theme->grid_major, 1);
    cairo_rectangle (cr, 0, 0, view.width, view.height);
    cairo_clip (cr);
    bt_scene_draw (cr,
                   &(BtScene){ subject->document, &view, subject->theme, &cache, .plain = true });
    draw_edges (cr, subject, &view);
    bt_pen_colour (cr, subject->theme->accent);
    for (size_t i = 0; i < subject->points->len && subject->points->len <= MAX_DOTS; i++) {
        bt_pen_dot (cr, bt_viewport_project (&view, g_array_index (subject->points, BtVec3, i)),
                    dot);
        cairo_fill (cr);
    }
    bt_triad_draw (cr, &view, subject->theme, bt_vec3 (18, view.height - 22, 0));
    cairo_restore (cr);
}

static BtViewport facing (BtPlane plane, double width, double height)
{
    BtViewport view = { .width = width, .height = height };
    bt_viewport_look_at (&view, plane);
    return view;
}

void bt_preview_draw (cairo_t *cr, const BtDocument *document, const GArray *points,
                      const BtTheme *theme, double width, double height)
{
    const Subject subject = { document, points, theme };
    const BtBox box = bt_document_bounds (document);
    const BtVec3 size = bt_vec3_sub (box.max, box.min);
    const double first = round (ASLANT_SHARE * width), second = round ((1 - END_SHARE) * width),
                 half = round (height / 2);

    if (MIN (size.x, MIN (size.y, size.z)) <= bt_box_resolution (box)) {
        draw_view (cr, &subject, facing (bt_plane_facing (box), width, height), 0, 0, 2);
        return;
    }
    BtViewport aslant = facing (BT_PLANE_FRONT, first, height);
    bt_viewport_orbit (&aslant, aslant.centre, bt_vec3_axis (BT_AXIS_Z), -0.75, 0.5);
    draw_view (cr, &subject, aslant, 0, 0, 1.8);
    draw_view (cr, &subject, facing (BT_PLANE_FRONT, second - first, half), first, 0, 1.2);
    draw_view (cr, &subject, facing (BT_PLANE_TOP, second - first, height - half), first, half,
               1.2);
    draw_view (cr, &subject, facing (BT_PLANE_SIDE, width - second, height), second, 0, 1.5);
}
