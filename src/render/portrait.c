#include "portrait.h"

#include "facets.h"
#include "grid.h"
#include "objects/cones/forming.h"
#include "objects/extrusion.h"
#include "objects/patch/patches.h"
#include "objects/pattern/pattern-object.h"
#include "objects/revolution.h"
#include "patterns.h"
#include "surveying.h"

const BtObject *bt_portrait_subject (const BtDocument *document)
{
    g_autoptr (GHashTable) references = g_hash_table_new (NULL, NULL);

    for (size_t i = 0; i < bt_document_count (document); i++)
        g_hash_table_add (references,
                          (BtObject *)bt_object_reference (bt_document_get (document, i)));
    for (size_t i = bt_document_count (document); i-- > 0;) {
        const BtObject *object = bt_document_get (document, i);
        if (bt_object_is_curve (object) && bt_object_is_sound (object) &&
            bt_object_is_current (object) && !g_hash_table_contains (references, object))
            return object;
    }
    return NULL;
}

static bool is_reference (const BtObject *object)
{
    for (size_t i = 0; i < bt_document_count (object->document); i++) {
        const BtObject *other = bt_document_get (object->document, i);
        for (size_t k = 0; k < other->type->property_count; k++)
            if (other->type->properties[k].is_reference && bt_object_linked (other, k) == object)
                return true;
    }
    return false;
}

const BtObject *bt_portrait_surface (const BtDocument *document)
{
    for (size_t i = bt_document_count (document); i-- > 0;) {
        const BtObject *object = bt_document_get (document, i);
        if (bt_object_is_sound (object) && bt_shape_patch_count (object->shape) > 0 &&
            bt_object_is_current (object) && !is_reference (object))
            return object->type == &bt_revolution_type || object->type == &bt_extrusion_type
                       ? NULL
                       : object;
    }
    return NULL;
}

/* Whether it is a mirror image that hides its source from the front, as the other side of a hull
 * from half-breadths does. */
static bool hides_its_source (const BtObject *surface)
{
    if (surface->type != &bt_surface_mirror_type)
        return false;
    g_autoptr (GArray) sources = bt_object_sources (surface);
    const BtObject *source = bt_document_find (surface->document, g_array_index (sources, BtId, 0));
    const BtBox image = bt_shape_bounds (surface->shape);

    return bt_object_is_current (source) &&
           bt_box_centre (bt_shape_bounds (source->shape)).y > image.max.y;
}

BtVec3 bt_portrait_look (const BtDocument *document, BtViewport *viewport)
{
    const BtObject *surface = bt_portrait_surface (document);
    const bool of_surface = surface != NULL;

    bt_viewport_look_at (
        viewport, of_surface ? BT_PLANE_FRONT
                             : (BtPlane)bt_document_display (document, BT_DISPLAY_PLANE)->integer);
    const BtVec3 vertical = viewport->up;
    if (of_surface && hides_its_source (surface))
        bt_viewport_orbit (viewport, bt_vec3 (0, 0, 0), vertical, 0.45 - G_PI, -0.3);
    else
        bt_viewport_orbit (viewport, bt_vec3 (0, 0, 0), vertical, of_surface ? -0.55 : 0.5,
                           of_surface ? 0.42 : 0.35);
    return vertical;
}

/* The box is in pixels. */
static BtBox add_patch (BtBox box, const BtViewport *viewport, const BtShape *patch)
{
    const BtMesh *mesh = bt_shape_mesh (patch);

    for (size_t k = 0; k < mesh->counts[BT_U] * mesh->counts[BT_V]; k++)
        box = bt_box_add (box, bt_viewport_project (viewport, mesh->vertices[k].position));
    return box;
}

void bt_portrait_fit (const BtDocument *document, BtViewport *viewport, double fill)
{
    bt_viewport_fit (viewport, bt_document_bounds (document), fill);
    if (bt_portrait_surface (document) == NULL)
        return;

    BtBox shown = bt_box_empty ();
    for (size_t i = 0; i < bt_document_count (document); i++) {
        const BtObject *object = bt_document_get (document, i);
        if (object->inputs->hidden || object->shape == NULL)
            continue;
        const GArray *samples =
            object->shape->curve != NULL ? bt_object_shown_survey (object)->samples : NULL;
        for (size_t patch = 0; patch < bt_shape_patch_count (object->shape); patch++) {
            shown = add_patch (shown, viewport, bt_shape_patch (object->shape, patch));
            if (bt_object_forming (object) < 1)
                shown = add_patch (shown, viewport,
                                   bt_shape_patch (bt_object_shown_shape (object), patch));
        }
        for (size_t k = 0; samples != NULL && k < samples->len; k++)
            shown = bt_box_add (
                shown, bt_viewport_project (viewport, bt_samples_get (samples, k)->position));
    }
    const BtVec3 size = bt_vec3_sub (shown.max, shown.min), middle = bt_box_centre (shown);
    bt_viewport_pan (viewport, viewport->width / 2 - middle.x, viewport->height / 2 - middle.y);
    if (size.x + size.y > 1)
        bt_viewport_zoom (viewport,
                          0.9 * fill / fmax (size.x / viewport->width, size.y / viewport->height),
                          viewport->width / 2, viewport->height / 2);
}

void bt_portrait_draw (cairo_t *cr, const BtDocument *document, const BtObject *subject,
                       const BtTheme *theme, double width, double height, bool thumbnail)
{
    BtViewport viewport = { .width = width, .height = height };
    g_auto (BtSceneCache) cache = { 0 };
    BtSelection selection;

    bt_scene_cache_init (&cache);
    bt_selection_init (&selection);
    if (subject != NULL)
        bt_selection_set_object (&selection, subject->id, true);
    bt_viewport_look_at (&viewport,
                         (BtPlane)bt_document_display (document, BT_DISPLAY_PLANE)->integer);
    const bool shaded = thumbnail && bt_portrait_surface (document) != NULL;
    /* Patterns get the lower part of a shaded picture. */
    const BtBox patterns = shaded ? bt_patterns_bounds (document) : bt_box_empty ();
    BtViewport below = viewport;
    if (!bt_box_is_empty (patterns)) {
        viewport.height = 0.56 * height;
        below.height = height - viewport.height;
        bt_viewport_fit (&below, patterns, 0.88);
    }
    if (shaded) {
        bt_portrait_look (document, &viewport);
        bt_portrait_fit (document, &viewport, 0.92);
    } else {
        bt_scene_fit (document, &viewport);
    }

    g_autoptr (GArray) handles =
        thumbnail || bt_object_is_pattern (subject) ? NULL : bt_list_handles (document, &selection);
    cairo_save (cr);
    cairo_rectangle (cr, 0, 0, width, height);
    cairo_clip (cr);
    bt_pen_colour (cr, theme->paper);
    cairo_paint (cr);
    if (!thumbnail)
        bt_grid_draw (cr, &viewport, bt_document_unit (document), theme);
    (shaded ? bt_facets_draw : bt_scene_draw) (
        cr,
        &(BtScene){ document, &viewport, theme, &cache, &selection, handles, .plain = thumbnail });
    if (!bt_box_is_empty (patterns)) {
        cairo_translate (cr, 0, viewport.height);
        bt_patterns_draw (cr, &(BtScene){ document, &below, theme, .plain = true });
    }
    if (!thumbnail) {
        bt_rulers_draw (cr, &viewport, bt_document_unit (document), theme, NULL);
        bt_triad_draw (cr, &viewport, theme, bt_vec3 (38, height - 20, 0));
    }
    cairo_restore (cr);
    bt_selection_clear (&selection);
}
