#include "still-layer.h"

#include "objects/cones/cones.h"
#include "objects/cones/forming.h"
#include "objects/pattern/pattern-object.h"
#include "raster.h"
#include "recompute.h"
#include "still-surfaces.h"

#include <string.h>

/* In short curves. Fewer are drawn faster than the image is copied. */
#define LEAST_WEIGHT 8
/* From here on a pan shifts the image. Dashes then do not line up until the view rests. */
#define SCROLL_WEIGHT 400

typedef struct {
    BtShape *shape; /* held, so that no other takes its address */
    guint64 revision;
    bool omitted;
    size_t weight;
} Member;

struct BtStillLayer {
    cairo_surface_t *image; /* NULL until the view has stood still for a frame */
    GArray *members;        /* of Member: what the image shows, or is hidden by */
    BtViewport viewport;
    const BtTheme *theme;
    int density;
    bool solid, scrolled;
    BtValue display[BT_DISPLAY_COUNT];
};

bool *bt_still_objects (const BtScene *scene)
{
    const size_t count = bt_document_count (scene->document);
    bool *still = g_new (bool, count + 1);

    for (size_t i = 0; i < count; i++) {
        const BtObject *object = bt_document_get (scene->document, i);
        still[i] =
            !bt_object_is_changing (object) && !bt_object_is_in_play (object, scene->selection) &&
            !(bt_object_is_pattern (object) && scene->feedback->hover.object == object->id) &&
            !(object->type == &bt_cones_type && bt_object_forming (object) < 1);
    }
    return still;
}

static void member_clear (Member *member)
{
    bt_shape_unref (member->shape);
}

static BtStillLayer *layer_new (void)
{
    BtStillLayer *layer = g_new0 (BtStillLayer, 1);

    layer->members = g_array_new (false, false, sizeof (Member));
    g_array_set_clear_func (layer->members, (GDestroyNotify)member_clear);
    return layer;
}

void bt_still_layer_free (BtStillLayer *layer)
{
    g_clear_pointer (&layer->image, cairo_surface_destroy);
    g_array_unref (layer->members);
    g_free (layer);
}

/* False if the layer's were not the scene's, but for the centre of the view. */
static bool take_settings (BtStillLayer *layer, const BtScene *scene)
{
    const int density = MAX (scene->cache->density, 1);
    bool same = bt_viewports_are_alike (&layer->viewport, scene->viewport) &&
                layer->theme == scene->theme && layer->density == density &&
                layer->solid == scene->solid;

    for (BtDisplay setting = 0; setting < BT_DISPLAY_COUNT; setting++) {
        const BtValue *value = bt_document_display (scene->document, setting);
        same = same && bt_value_equal (&layer->display[setting], value);
        layer->display[setting] = *value;
    }
    layer->viewport = *scene->viewport;
    layer->theme = scene->theme;
    layer->density = density;
    layer->solid = scene->solid;
    return same;
}

static size_t weight_of (const BtShape *shape)
{
    return shape->curve != NULL ? 1 + shape->curve->basis.count / 32 : LEAST_WEIGHT;
}

/* False if the layer's were not the scene's. */
static bool take_members (BtStillLayer *layer, const BtScene *scene, size_t *weight)
{
    bool same = true;
    guint count = 0;

    for (size_t i = 0; i < bt_document_count (scene->document); i++) {
        const BtObject *object = bt_document_get (scene->document, i);
        const bool omitted = !bt_scene_takes (scene, i);
        if (object->shape == NULL || !bt_object_is_current (object) ||
            (omitted && (!scene->solid || bt_shape_patch_count (object->shape) == 0 ||
                         bt_object_is_changing (object))))
            continue;

        const Member *old =
            count < layer->members->len ? &g_array_index (layer->members, Member, count) : NULL;
        if (old == NULL || old->shape != object->shape || old->revision != object->revision ||
            old->omitted != omitted) {
            const Member member = { bt_shape_ref (object->shape), object->revision, omitted,
                                    omitted ? 0 : weight_of (object->shape) };
            g_array_append_val (g_array_set_size (layer->members, count), member);
            same = false;
        }
        *weight += g_array_index (layer->members, Member, count++).weight;
    }
    same = same && count == layer->members->len;
    g_array_set_size (layer->members, count);
    return same;
}

static cairo_surface_t *make_image (const BtScene *scene, int density,
                                    void (*draw) (cairo_t *cr, const BtScene *scene))
{
    cairo_surface_t *image = bt_raster_frame_new ((int)ceil (scene->viewport->width * density),
                                                  (int)ceil (scene->viewport->height * density));

    cairo_surface_set_device_scale (image, density, density);
    cairo_t *cr = cairo_create (image);
    draw (cr, scene);
    cairo_destroy (cr);
    return image;
}

/* Draws a box of the image anew, as a view of its own. */
static void draw_strip (const BtStillLayer *layer, const BtScene *scene, cairo_rectangle_int_t box,
                        void (*draw) (cairo_t *cr, const BtScene *scene))
{
    const double density = layer->density;
    BtViewport viewport = *scene->viewport;
    BtScene strip = *scene;

    if (box.width == 0 || box.height == 0)
        return;
    viewport.width = box.width / density;
    viewport.height = box.height / density;
    viewport.centre =
        bt_viewport_unproject (scene->viewport, box.x / density + viewport.width / 2,
                               box.y / density + viewport.height / 2, viewport.centre);
    strip.viewport = &viewport;

    cairo_surface_t *image = make_image (&strip, layer->density, draw);
    cairo_t *cr = cairo_create (layer->image);
    cairo_set_operator (cr, CAIRO_OPERATOR_SOURCE);
    cairo_set_source_surface (cr, image, box.x / density, box.y / density);
    cairo_rectangle (cr, box.x / density, box.y / density, viewport.width, viewport.height);
    cairo_fill (cr);
    cairo_destroy (cr);
    cairo_surface_destroy (image);
}

/* Shifts the image, if `way` is a whole number of device pixels, and draws what comes into sight.
 */
static bool scroll (const BtStillLayer *layer, const BtScene *scene, BtVec3 way,
                    void (*draw) (cairo_t *cr, const BtScene *scene))
{
    const int width = cairo_image_surface_get_width (layer->image),
              height = cairo_image_surface_get_height (layer->image);
    guint32 *pixels = (guint32 *)cairo_image_surface_get_data (layer->image);

    if (pixels == NULL || !(fabs (way.x) < width - 1 && fabs (way.y) < height - 1) ||
        fabs (way.x - round (way.x)) + fabs (way.y - round (way.y)) > 1e-3)
        return false;

    const int x = (int)round (way.x), y = (int)round (way.y);
    const ptrdiff_t shift = (ptrdiff_t)y * width + x;
    cairo_surface_flush (layer->image);
    /* What wraps round from one row to the next lands in a strip. */
    memmove (pixels + MAX (shift, 0), pixels + MAX (-shift, 0),
             (size_t)((ptrdiff_t)width * height - ABS (shift)) * sizeof *pixels);
    cairo_surface_mark_dirty (layer->image);
    draw_strip (layer, scene, (cairo_rectangle_int_t){ x > 0 ? 0 : width + x, 0, abs (x), height },
                draw);
    draw_strip (layer, scene, (cairo_rectangle_int_t){ 0, y > 0 ? 0 : height + y, width, abs (y) },
                draw);
    return true;
}

void bt_still_layer_paint (cairo_t *cr, const BtScene *scene,
                           void (*draw) (cairo_t *cr, const BtScene *scene))
{
    if (scene->cache->still == NULL)
        scene->cache->still = layer_new ();

    BtStillLayer *layer = scene->cache->still;
    size_t weight = 0;
    const BtVec3 before = layer->viewport.centre;
    const bool alike = take_settings (layer, scene), same = take_members (layer, scene, &weight),
               panned = !bt_vec3_equal (before, scene->viewport->centre);
    const bool scrolls = alike && panned && weight >= SCROLL_WEIGHT && scene->depth == NULL;
    const BtVec3 way = bt_vec3_sub (bt_viewport_project (scene->viewport, before),
                                    bt_viewport_project (scene->viewport, scene->viewport->centre));
    const bool was_scrolled = layer->scrolled;

    layer->scrolled = scrolls && same && layer->image != NULL &&
                      scroll (layer, scene, bt_vec3_scale (way, layer->density), draw);
    if (!layer->scrolled && (was_scrolled || panned || !alike || !same))
        g_clear_pointer (&layer->image, cairo_surface_destroy);
    if (alike && (scrolls || !panned) && weight >= LEAST_WEIGHT && layer->image == NULL)
        layer->image = make_image (scene, layer->density, draw);
    if (layer->image == NULL || cairo_surface_status (layer->image) != CAIRO_STATUS_SUCCESS) {
        draw (cr, scene);
        return;
    }
    cairo_save (cr);
    cairo_set_source_surface (cr, layer->image, 0, 0);
    cairo_paint (cr);
    cairo_restore (cr);
}
