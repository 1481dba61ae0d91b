#include "views/still-shading.h"

#include "objects/cones/forming.h"
#include "study.h"

/* Fewer are drawn faster than the buffers are copied. */
#define LEAST_SURFACES 8

/* False if they were not the scene's. */
static bool take_settings (BtStillShading *still, const BtScene *scene)
{
    bool same = still->theme == scene->theme;
    for (BtDisplay setting = 0; setting < BT_DISPLAY_COUNT; setting++) {
        const BtValue *value = bt_document_display (scene->document, setting);
        same = same && bt_value_equal (&still->display[setting], value);
        still->display[setting] = *value;
    }
    still->theme = scene->theme;
    return same;
}

/* The camera's range of depth is the size of its bounds to either side of their middle. */
static bool is_in_range (BtBox camera, BtBox bounds)
{
    return bt_vec3_distance (bt_box_centre (camera), bt_box_centre (bounds)) +
               bt_box_size (bounds) / 2 <
           bt_box_size (camera);
}

static BtBox bounds_of (const BtScene *scene, bool with_still)
{
    BtBox bounds = bt_box_empty ();

    for (size_t i = 0; i < bt_document_count (scene->document); i++) {
        const BtObject *object = bt_document_get (scene->document, i);
        if ((with_still || !bt_surface_is_still (scene, object)) && bt_study_shows (object))
            bounds = bt_box_union (bounds, bt_shape_hull (bt_object_shown_shape (object)));
    }
    return bounds;
}

BtStillState bt_still_shading_check (BtStillShading *still, const BtScene *scene, int width,
                                     int height, BtBox *bounds)
{
    /* OpenGL ES cannot copy into a multisampled buffer. An error changes with the reference. */
    const bool possible = bt_document_is_editing (scene->document) && epoxy_is_desktop_gl () &&
                          bt_document_shading (scene->document) != BT_SHADING_ERROR;
    const bool moved = possible && bt_still_surfaces_update (&still->surfaces, scene);

    if (!possible || still->surfaces.shapes->len < LEAST_SURFACES) {
        bt_still_surfaces_clear (&still->surfaces);
        *bounds = bounds_of (scene, true);
        return BT_STILL_UNUSED;
    }

    const bool ready =
        take_settings (still, scene) && !moved && still->target.width == width &&
        still->target.height == height &&
        is_in_range (still->bounds, bt_box_union (still->bounds, bounds_of (scene, false)));
    if (!ready)
        still->bounds = bounds_of (scene, true);
    *bounds = still->bounds;
    return ready ? BT_STILL_READY : BT_STILL_STALE;
}

void bt_still_shading_clear (BtStillShading *still)
{
    bt_gl_target_clear (&still->target);
    bt_still_surfaces_clear (&still->surfaces);
}
