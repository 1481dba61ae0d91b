#include "scene.h"

#include "backdrop.h"
#include "cloud-marks.h"
#include "comb.h"
#include "depth.h"
#include "digest.h"
#include "edge-marks.h"
#include "editing/sight.h"
#include "faults.h"
#include "handles.h"
#include "label.h"
#include "legend.h"
#include "marks.h"
#include "objects/pattern/pattern-object.h"
#include "outline.h"
#include "patterns.h"
#include "ruling-lines.h"
#include "seam-hairs.h"
#include "still-layer.h"
#include "surface-lines.h"
#include "surveying.h"
#include "wires.h"

/* More combs than this hide the curves. */
#define MAX_COMBS 12

void bt_scene_cache_init (BtSceneCache *cache)
{
    *cache = (BtSceneCache){ 0 };
    cache->comb_scales = g_hash_table_new_full (NULL, NULL, NULL, g_free);
    cache->pictures = g_hash_table_new_full (NULL, NULL, (GDestroyNotify)g_bytes_unref,
                                             (GDestroyNotify)cairo_surface_destroy);
}

void bt_scene_cache_clear (BtSceneCache *cache)
{
    g_clear_pointer (&cache->comb_scales, g_hash_table_unref);
    g_clear_pointer (&cache->pictures, g_hash_table_unref);
    g_clear_pointer (&cache->wires, g_hash_table_unref);
    g_clear_pointer (&cache->ghost, bt_survey_unref);
    g_clear_pointer (&cache->still, bt_still_layer_free);
    g_clear_pointer (&cache->depth, bt_still_depth_free);
}

void bt_scene_fit (const BtDocument *document, BtViewport *viewport)
{
    bt_viewport_fit (viewport, bt_canvas_bounds (document),
                     bt_box_is_empty (bt_patterns_bounds (document)) ? 0.7 : 0.84);
}

static bool is_shown (const BtObject *object)
{
    return bt_object_is_current (object) && object->shape != NULL;
}

/* The selected curves and those that a selected surface is built on. */
static GPtrArray *list_studied (const BtScene *scene)
{
    GPtrArray *studied = g_ptr_array_new ();
    const GArray *ids = scene->selection != NULL ? scene->selection->objects : NULL;

    for (size_t i = 0; ids != NULL && i < ids->len && studied->len < MAX_COMBS; i++) {
        const BtObject *object = bt_document_find (scene->document, g_array_index (ids, BtId, i));
        if (object != NULL && !bt_object_is_curve (object)) {
            g_autoptr (GArray) sources = bt_object_sources (object);
            object = sources->len > 0
                         ? bt_document_find (scene->document, g_array_index (sources, BtId, 0))
                         : NULL;
        }
        if (bt_object_is_curve (object) && bt_object_is_sound (object) && is_shown (object) &&
            !g_ptr_array_find (studied, object, NULL))
            g_ptr_array_add (studied, (BtObject *)object);
    }
    return studied;
}

static void draw_comb (cairo_t *cr, const BtScene *scene, const BtObject *object)
{
    const BtSurvey *survey = bt_object_shown_survey (object);
    BtCombScale scale = bt_comb_scale (survey);
    const BtCombScale *old =
        g_hash_table_lookup (scene->cache->comb_scales, GUINT_TO_POINTER (object->id));

    if (scene->dragging && old != NULL && scale.longest < 8 * old->longest)
        scale = *old;
    else
        g_hash_table_insert (scene->cache->comb_scales, GUINT_TO_POINTER (object->id),
                             g_memdup2 (&scale, sizeof scale));
    scale.peaks = bt_digest_peaks (object, false);
    bt_comb_draw (cr, scene->viewport, survey, &scale,
                  bt_document_display (scene->document, BT_DISPLAY_COMB_SCALE)->number,
                  bt_document_display (scene->document, BT_DISPLAY_COMB_DENSITY)->number,
                  scene->theme->comb);

    /* Two methods often differ by less than a pixel in shape, but plainly in curvature. */
    const BtCurve *ghost =
        scene->feedback != NULL && bt_selection_active (scene->selection) == object->id
            ? scene->feedback->ghost
            : NULL;
    if (ghost != NULL && (scene->cache->ghost == NULL || scene->cache->ghost->curve != ghost)) {
        g_clear_pointer (&scene->cache->ghost, bt_survey_unref);
        scene->cache->ghost = bt_survey_new (ghost);
    }
    if (ghost != NULL)
        bt_comb_draw_envelope (cr, scene->viewport, scene->cache->ghost, &scale,
                               bt_document_display (scene->document, BT_DISPLAY_COMB_SCALE)->number,
                               scene->theme->notice);
}

static bool has_surfaces (const BtDocument *document)
{
    for (size_t i = 0; i < bt_document_count (document); i++)
        if (is_shown (bt_document_get (document, i)) &&
            bt_shape_patch_count (bt_document_get (document, i)->shape) > 0)
            return true;
    return false;
}

static void draw_curves (cairo_t *cr, const BtScene *scene, const GPtrArray *studied)
{
    const BtTheme *theme = scene->theme;
    const BtObject *reference =
        studied->len > 0 ? bt_object_reference (studied->pdata[studied->len - 1]) : NULL;
    const BtHit hover = scene->feedback != NULL ? scene->feedback->hover : (BtHit){ 0 };

    for (size_t i = 0; i < bt_document_count (scene->document); i++) {
        const BtObject *object = bt_document_get (scene->document, i);
        const bool hovered = hover.kind == BT_HIT_CURVE && hover.object == object->id;
        if (!(bt_scene_takes (scene, i) || hovered) || !is_shown (object) ||
            object->shape->curve == NULL || g_ptr_array_find ((GPtrArray *)studied, object, NULL))
            continue;
        if (object == reference)
            bt_outline_curve (cr, scene, object, bt_colour_fade (theme->reference, 0.45), 4.5);
        else if (bt_selection_has_object (scene->selection, object->id) || hovered)
            bt_outline_curve (cr, scene, object, theme->accent, 1.6);
        else if (scene->selection != NULL && bt_object_is_in_play (object, scene->selection))
            bt_outline_curve (cr, scene, object, theme->faint, 1);
        else
            bt_outline_curve (cr, scene, object,
                              bt_colour_fade (theme->ink, scene->solid ? 0.55 : 1),
                              scene->solid ? 1 : 1.4);
    }
    if (scene->feedback != NULL && scene->feedback->ghost != NULL) {
        bt_pen_curve (cr, scene->viewport, scene->feedback->ghost);
        bt_pen_stroke_dashed (cr, theme->notice, 1.4, 5);
    }
    for (size_t i = 0; i < studied->len; i++)
        bt_outline_curve (cr, scene, studied->pdata[i], theme->accent, 2);
}

static void draw_surface_dots (cairo_t *cr, const BtScene *scene)
{
    const BtObject *object =
        scene->selection != NULL
            ? bt_document_find (scene->document, bt_selection_active (scene->selection))
            : NULL;

    if (!bt_object_is_sound (object) || !is_shown (object) ||
        bt_shape_patch_count (object->shape) == 0 || object->shape->dots == NULL)
        return;

    const GArray *dots = object->shape->dots;
    g_autofree bool *hidden =
        bt_sight_hidden (scene->document, scene->viewport, (const BtVec3 *)dots->data, dots->len);
    g_autoptr (GArray) seen = g_array_new (false, false, sizeof (BtVec3));
    for (size_t i = 0; i < dots->len; i++)
        if (!hidden[i])
            g_array_append_val (seen, g_array_index (dots, BtVec3, i));
    bt_marks_draw_dots (cr, scene, seen);
}

static void draw_point_sets (cairo_t *cr, const BtScene *scene)
{
    for (size_t i = 0; i < bt_document_count (scene->document); i++) {
        const BtObject *object = bt_document_get (scene->document, i);
        if (!bt_scene_takes (scene, i) || !is_shown (object) ||
            object->type->yields != BT_YIELDS_POINTS)
            continue;
        for (size_t k = 0; k < object->shape->dots->len; k++) {
            const BtVec3 pixel = bt_viewport_project (
                scene->viewport, g_array_index (object->shape->dots, BtVec3, k));
            if (!bt_pen_is_visible (scene->viewport, pixel, 4))
                continue;
            cairo_rectangle (cr, floor (pixel.x) - 3, floor (pixel.y), 7, 1);
            cairo_rectangle (cr, floor (pixel.x), floor (pixel.y) - 3, 1, 7);
        }
        bt_pen_colour (cr, bt_selection_has_object (scene->selection, object->id)
                               ? scene->theme->accent
                               : scene->theme->ink);
        cairo_fill (cr);
    }
}

static void draw_outlines (cairo_t *cr, const BtScene *scene)
{
    for (size_t i = 0; i < bt_document_count (scene->document); i++) {
        const BtObject *object = bt_document_get (scene->document, i);
        if (!bt_scene_takes (scene, i) || object->inputs->hidden || object->shape == NULL)
            continue;
        if (object->superseded) {
            if (bt_object_is_in_play (object, scene->selection))
                bt_outline_superseded (cr, scene, object);
        } else if (!scene->solid) {
            bt_outline_surface (cr, scene, object);
        } else if (object->shape->patches != NULL &&
                   (object->shape->panel != NULL ||
                    bt_selection_has_object (scene->selection, object->id))) {
            bt_outline_seams (cr, scene, object);
        }
    }
}

static void draw_still (cairo_t *cr, const BtScene *scene)
{
    g_autoptr (GPtrArray) none = g_ptr_array_new ();
    if (!scene->solid)
        bt_backdrop_draw (cr, scene);
    bt_patterns_draw (cr, scene);
    draw_outlines (cr, scene);
    draw_point_sets (cr, scene);
    draw_curves (cr, scene, none);
}

/* Only a view to work in has a still layer. Without one this is NULL. */
static bool *list_still (const BtScene *scene, const GPtrArray *studied)
{
    bool *still = scene->feedback != NULL ? bt_still_objects (scene) : NULL;
    const BtObject *reference =
        studied->len > 0 ? bt_object_reference (studied->pdata[studied->len - 1]) : NULL;

    for (size_t i = 0; still != NULL && i < bt_document_count (scene->document); i++) {
        const BtObject *object = bt_document_get (scene->document, i);
        still[i] = still[i] && object != reference &&
                   !g_ptr_array_find ((GPtrArray *)studied, object, NULL);
    }
    return still;
}

/* Paints the objects that the scene omits. */
static void paint_still (cairo_t *cr, const BtScene *scene)
{
    g_autofree bool *lively = g_new (bool, bt_document_count (scene->document) + 1);
    BtScene still = *scene;

    for (size_t i = 0; i < bt_document_count (scene->document); i++)
        lively[i] = bt_scene_takes (scene, i);
    still.omitted = lively;
    still.feedback = NULL;
    bt_still_layer_paint (cr, &still, draw_still);
}

static void draw_layers (cairo_t *cr, const BtScene *scene, const GPtrArray *studied)
{
    const bool over_surfaces = scene->solid && has_surfaces (scene->document);

    if (!scene->solid)
        bt_backdrop_draw (cr, scene);
    if (scene->omitted != NULL)
        paint_still (cr, scene);
    bt_patterns_draw (cr, scene);
    draw_outlines (cr, scene);
    if (!scene->plain)
        bt_surface_lines_draw (cr, scene);
    if (!scene->plain)
        bt_ruling_lines_draw (cr, scene);
    for (size_t i = 0; i < studied->len && !over_surfaces; i++) {
        if (bt_scene_shows (scene, BT_DISPLAY_COMB))
            draw_comb (cr, scene, studied->pdata[i]);
        if (bt_scene_shows (scene, BT_DISPLAY_POLYGON) ||
            ((const BtObject *)studied->pdata[i])->shape->shows_polygon)
            bt_outline_polygon (cr, scene, ((const BtObject *)studied->pdata[i])->shape->curve);
    }
    draw_point_sets (cr, scene);
    bt_cloud_marks_draw (cr, scene);
    draw_curves (cr, scene, studied);
    bt_seam_hairs_draw (cr, scene);
    draw_surface_dots (cr, scene);
    for (size_t i = 0; i < studied->len && !over_surfaces; i++)
        bt_marks_draw (cr, scene, studied->pdata[i],
                       !scene->plain && !scene->solid && i + 1 == studied->len);
    if (scene->feedback != NULL)
        bt_marks_draw_probe (cr, scene);
    bt_edge_marks_draw (cr, scene);
    if (!scene->plain)
        bt_faults_draw (cr, scene);
    if (scene->handles != NULL)
        bt_handles_draw (cr, scene);
    if (scene->feedback != NULL)
        bt_handles_draw_feedback (cr, scene);
}

static GArray *handles_in_view (const BtScene *scene)
{
    const BtHandle *all = (const BtHandle *)scene->handles->data;
    GArray *handles = NULL;

    /* Mostly that is all of them, and a net has too many to copy. */
    for (guint i = 0; i < scene->handles->len; i++) {
        const bool shown = bt_handle_is_in_view (scene->document, &all[i], scene->viewport);
        if (!shown && handles == NULL)
            handles = g_array_append_vals (g_array_new (false, false, sizeof (BtHandle)), all, i);
        if (shown && handles != NULL)
            g_array_append_vals (handles, &all[i], 1);
    }
    return handles != NULL ? handles : g_array_ref ((GArray *)scene->handles);
}

void bt_scene_draw (cairo_t *cr, const BtScene *scene)
{
    g_autoptr (BtDepth) depth =
        scene->solid && has_surfaces (scene->document) ? bt_depth_new (scene) : NULL;
    g_autoptr (GPtrArray) studied = list_studied (scene);
    g_autofree bool *still = list_still (scene, studied);
    BtScene layered = *scene;

    g_autoptr (GArray) handles = scene->handles != NULL ? handles_in_view (scene) : NULL;

    layered.handles = handles;
    layered.depth = depth;
    bt_label_keep_tags_apart (cr);
    if (handles != NULL)
        bt_handles_keep_tags_off (cr, &layered);
    layered.omitted = still;
    draw_layers (cr, &layered, studied);
    bt_wires_sweep (scene->cache);
    bt_seam_labels_draw (cr, &layered);
    if (scene->feedback != NULL)
        bt_readout_draw (cr, &layered);
    if (depth != NULL)
        bt_legend_draw (cr, scene);
}
