#include "still-surfaces.h"

#include "objects/cones/forming.h"
#include "recompute.h"
#include "study.h"

bool bt_viewports_are_alike (const BtViewport *a, const BtViewport *b)
{
    return bt_vec3_equal (a->right, b->right) && bt_vec3_equal (a->up, b->up) &&
           a->scale == b->scale && a->width == b->width && a->height == b->height &&
           a->solid == b->solid;
}

bool bt_surface_is_still (const BtScene *scene, const BtObject *object)
{
    return !bt_object_is_changing (object) &&
           !bt_selection_has_object (scene->selection, object->id);
}

bool bt_still_surfaces_update (BtStillSurfaces *still, const BtScene *scene)
{
    const BtDocument *document = scene->document;
    const BtViewport *viewport = scene->viewport;
    bool same = still->shapes != NULL && bt_viewports_are_alike (&still->viewport, viewport) &&
                bt_vec3_equal (still->viewport.centre, viewport->centre);
    guint count = 0;

    if (still->shapes == NULL)
        still->shapes = g_ptr_array_new_with_free_func ((GDestroyNotify)bt_shape_unref);
    for (size_t i = 0; i < bt_document_count (document); i++) {
        const BtObject *object = bt_document_get (document, i);
        if (!bt_study_shows (object) || !bt_surface_is_still (scene, object))
            continue;

        const BtShape *shape = bt_object_shown_shape (object);
        if (count == still->shapes->len || still->shapes->pdata[count] != shape) {
            g_ptr_array_set_size (still->shapes, (int)count);
            g_ptr_array_add (still->shapes, bt_shape_ref (shape));
            same = false;
        }
        count++;
    }
    same = same && count == still->shapes->len;
    g_ptr_array_set_size (still->shapes, (int)count);
    still->viewport = *viewport;
    return !same;
}

void bt_still_surfaces_clear (BtStillSurfaces *still)
{
    g_clear_pointer (&still->shapes, g_ptr_array_unref);
}
