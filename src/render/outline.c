#include "outline.h"

#include "curve/refine.h"
#include "depth.h"
#include "digest.h"
#include "editing/sight.h"
#include "objects/cones/forming.h"
#include "objects/net/net-surface.h"
#include "spots.h"
#include "surface-lines.h"
#include "surveying.h"
#include "wires.h"

static void draw_stretch (cairo_t *cr, const BtScene *scene, const BtCurve *curve,
                          BtStretch stretch, BtColour colour, double width)
{
    stretch.start = fmax (stretch.start, bt_curve_start (curve));
    stretch.end = fmin (stretch.end, bt_curve_end (curve));
    if (!(stretch.start < stretch.end))
        return;

    g_autoptr (BtCurve) part = bt_curve_trim (curve, stretch.start, stretch.end);
    bt_pen_curve (cr, scene->viewport, part);
    if (stretch.kind == BT_STRETCH_FLAGGED)
        bt_pen_stroke (cr, bt_colour_fade (scene->theme->fault, 0.4), width + 4);
    else if (stretch.kind == BT_STRETCH_NEAR)
        bt_pen_stroke_dashed (cr, bt_colour_fade (colour, 0.3), width + 5, 7);
    else if (stretch.kind == BT_STRETCH_EXACT)
        bt_pen_stroke (cr, bt_colour_fade (colour, 0.3), width + 5);
    cairo_new_path (cr);
}

/* The pixels of the curve with their depth, close enough to tell what is hidden. */
static GArray *list_pixels (const BtScene *scene, const BtObject *object)
{
    const BtShape *shape = object->shape;
    const BtTransform to_screen = bt_viewport_transform (scene->viewport);
    const GArray *samples = bt_object_shown_survey (object)->samples;
    const BtVec3 first = bt_transform_point (&to_screen, bt_samples_get (samples, 0)->position);
    GArray *pixels = g_array_new (false, false, sizeof (BtVec3));

    g_array_append_val (pixels, first);
    for (size_t i = 1; i < samples->len; i++) {
        const BtSample *a = bt_samples_get (samples, i - 1), *b = bt_samples_get (samples, i);
        const int steps =
            (int)CLAMP (ceil ((b->distance - a->distance) * scene->viewport->scale / 6), 1, 16);
        for (int k = 1; k <= steps; k++) {
            const BtVec3 pixel = bt_transform_point (
                &to_screen,
                k == steps
                    ? b->position
                    : bt_curve_point (shape->curve,
                                      a->parameter + (b->parameter - a->parameter) * k / steps));
            g_array_append_val (pixels, pixel);
        }
    }
    return pixels;
}

void bt_outline_curve (cairo_t *cr, const BtScene *scene, const BtObject *object, BtColour colour,
                       double width)
{
    const BtShape *shape = object->shape;
    const BtBox box = shape->curve->bounds;

    if (!bt_pen_is_visible (scene->viewport,
                            bt_viewport_project (scene->viewport, bt_box_centre (box)),
                            bt_box_size (box) / 2 * scene->viewport->scale + width + 3))
        return;
    for (size_t i = 0; object->problem == NULL && width >= 2 && !scene->solid &&
                       shape->stretches != NULL && i < shape->stretches->len;
         i++)
        draw_stretch (cr, scene, shape->curve, g_array_index (shape->stretches, BtStretch, i),
                      colour, width);
    if (scene->depth != NULL && object->problem == NULL) {
        g_autoptr (GArray) pixels = list_pixels (scene, object);
        bt_depth_draw (cr, scene, (const BtVec3 *)pixels->data, pixels->len, colour, width,
                       width >= 2 ? 0.5 : 0.2);
        return;
    }
    bt_digest_add_path (cr, scene->viewport, object);
    if (object->problem != NULL)
        bt_pen_stroke_dashed (cr, bt_colour_fade (scene->theme->faint, 0.7), 1.2, 4);
    else
        bt_pen_stroke (cr, colour, width);
}

void bt_outline_polygon (cairo_t *cr, const BtScene *scene, const BtCurve *curve)
{
    for (size_t i = 1; i < curve->basis.count; i++)
        bt_pen_segment (cr, scene->viewport, curve->points[i - 1], curve->points[i]);
    bt_pen_stroke_dashed (cr, bt_colour_fade (scene->theme->faint, 0.8), 1, 3);
    for (size_t i = 0; i < curve->basis.count; i++) {
        const BtVec3 pixel = bt_viewport_project (scene->viewport, curve->points[i]);
        if (bt_pen_is_visible (scene->viewport, pixel, 4))
            cairo_rectangle (cr, round (pixel.x) - 2, round (pixel.y) - 2, 4, 4);
    }
    bt_pen_colour (cr, scene->theme->faint);
    cairo_fill (cr);
}

void bt_outline_add_edges (cairo_t *cr, const BtViewport *viewport, const BtSurface *surface)
{
    for (int edge = 0; edge < 4; edge++) {
        const BtDirection along = edge < 2 ? BT_U : BT_V;
        g_autoptr (BtCurve) line = bt_surface_net_line (
            surface, along,
            edge % 2 == 0 ? 0 : surface->bases[bt_direction_other (along)].count - 1);
        bt_pen_curve (cr, viewport, line);
    }
}

void bt_outline_superseded (cairo_t *cr, const BtScene *scene, const BtObject *object)
{
    if (object->shape->curve != NULL)
        bt_pen_curve (cr, scene->viewport, object->shape->curve);
    for (size_t i = 0; i < bt_shape_patch_count (object->shape); i++)
        bt_outline_add_edges (cr, scene->viewport, bt_shape_patch (object->shape, i)->surface);
    bt_pen_stroke_dashed (cr,
                          bt_selection_has_object (scene->selection, object->id)
                              ? scene->theme->accent
                              : scene->theme->faint,
                          1.2, 4);
}

void bt_outline_seams (cairo_t *cr, const BtScene *scene, const BtObject *object)
{
    const BtTransform to_screen = bt_viewport_transform (scene->viewport);
    const BtColour colour = bt_selection_has_object (scene->selection, object->id)
                                ? bt_colour_fade (scene->theme->accent, 0.55)
                                : bt_colour_fade (scene->theme->ink, 0.25);

    for (size_t i = 0; i < bt_shape_patch_count (object->shape); i++) {
        const BtMesh *mesh = bt_shape_mesh (bt_shape_patch (bt_object_shown_shape (object), i));
        const size_t *counts = mesh->counts, pitches[] = { counts[BT_V], 1 };
        g_autofree BtVec3 *pixels = g_new (BtVec3, MAX (counts[BT_U], counts[BT_V]));
        for (size_t edge = 0; edge < 4; edge++) {
            const BtDirection along = edge < 2 ? BT_U : BT_V, across = bt_direction_other (along);
            const BtMeshVertex *first =
                mesh->vertices + edge % 2 * (counts[across] - 1) * pitches[across];
            for (size_t k = 0; k < counts[along]; k++)
                pixels[k] = bt_transform_point (&to_screen, first[k * pitches[along]].position);
            bt_depth_draw (cr, scene, pixels, counts[along], colour, 1, 0.1);
        }
    }
}

static void outline_patch (cairo_t *cr, const BtScene *scene, const BtObject *object,
                           const BtShape *patch)
{
    const BtViewport *viewport = scene->viewport;
    const size_t count = bt_shape_patch_count (object->shape);
    const int step = bt_scene_shows_sections (scene) || count > (patch->draft ? 6 : 12)
                         ? BT_WIRE_GAPS
                     : count > 1 ? 3
                                 : 1;
    const BtColour colour = bt_colour_fade (bt_selection_has_object (scene->selection, object->id)
                                                ? scene->theme->accent
                                                : scene->theme->faint,
                                            object->problem != NULL ? 0.4 : 1);

    if (!bt_sight_may_cover (patch, viewport,
                             (BtBox){ .max = { viewport->width, viewport->height, 0 } }))
        return;
    bt_trace_draw (cr, scene, bt_wires_silhouette (scene, patch), bt_colour_fade (colour, 0.85),
                   1.2);
    /* The net's own lines lie on the surface and show it. */
    if (bt_object_is_net (object) && object->problem == NULL &&
        bt_net_inputs_kind (object->inputs) != BT_NET_CONTROL && scene->handles != NULL &&
        bt_object_is_in_play (object, scene->selection))
        return;
    for (BtDirection direction = BT_U; direction <= BT_V; direction++) {
        for (int i = 0; i <= BT_WIRE_GAPS; i += step) {
            const GArray *pixels = bt_wires_line (scene, patch, direction, i);
            const bool edge = i % BT_WIRE_GAPS == 0;
            bt_pen_polyline (cr, scene->viewport, (const BtVec3 *)pixels->data, pixels->len,
                             bt_colour_fade (colour, edge ? 0.85 : 0.17), edge ? 1.2 : 1);
        }
    }
}

void bt_outline_surface (cairo_t *cr, const BtScene *scene, const BtObject *object)
{
    for (size_t i = 0; i < bt_shape_patch_count (object->shape); i++)
        outline_patch (cr, scene, object, bt_shape_patch (object->shape, i));
}
