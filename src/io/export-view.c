/* The view in which a flat format shows the objects. */

#include "core/plane.h"
#include "export.h"
#include "viewport.h"

static BtTransform facing (BtPlane plane)
{
    BtViewport view = { 0 };

    bt_viewport_look_at (&view, plane);
    return (BtTransform){ .rows = { view.right, view.up, bt_viewport_towards (&view) } };
}

static bool is_flat (const BtVec3 *points, size_t count, BtVec3 normal)
{
    const BtBox box = bt_box_of (points, count);
    const double limit = 1e-9 * bt_box_size (box) + bt_box_resolution (box);

    for (size_t i = 1; i < count; i++)
        if (fabs (bt_vec3_dot (bt_vec3_sub (points[i], points[0]), normal)) > limit)
            return false;
    return true;
}

/* Whether each curve shows its true shape, as sections in parallel planes do. */
static bool shows_true (const BtDocument *document, const GArray *ids, BtVec3 normal)
{
    for (size_t i = 0; i < ids->len; i++) {
        const BtShape *shape = bt_export_object (document, ids, i)->shape;
        if (shape != NULL && shape->curve != NULL &&
            !is_flat (shape->curve->points, shape->curve->basis.count, normal))
            return false;
    }
    return true;
}

BtTransform bt_export_flat_transform (const BtDocument *document, const GArray *ids,
                                      BtExportView view)
{
    if (view != BT_EXPORT_VIEW_AUTO)
        return facing ((BtPlane)(view - BT_EXPORT_VIEW_TOP));

    const BtPlane own = (BtPlane)bt_document_display (document, BT_DISPLAY_PLANE)->integer;
    const BtPlane planes[] = { own, BT_PLANE_TOP, BT_PLANE_FRONT, BT_PLANE_SIDE };
    for (size_t i = 0; i < G_N_ELEMENTS (planes); i++)
        if (shows_true (document, ids, facing (planes[i]).rows[2]))
            return facing (planes[i]);

    for (size_t i = 0; i < ids->len; i++) {
        const BtShape *shape = bt_export_object (document, ids, i)->shape;
        BtVec3 normal;
        if (shape == NULL || shape->curve == NULL || shape->curve->basis.count < 3 ||
            !bt_plane_find (shape->curve->points, shape->curve->basis.count, &normal) ||
            !shows_true (document, ids, normal))
            continue;
        const BtVec3 level =
            bt_vec3_cross (bt_vec3_axis (fabs (normal.z) > 0.8 ? BT_AXIS_Y : BT_AXIS_Z), normal);
        const BtVec3 right = bt_vec3_scale (level, 1 / bt_vec3_length (level));
        return (BtTransform){ .rows = { right, bt_vec3_cross (normal, right), normal } };
    }
    return facing (own);
}

BtCurve *bt_export_flat_curve (const BtObject *object, const BtWriteOptions *options)
{
    const BtCurve *curve = object->shape->curve;
    BtTransform flat = options->flat;

    if (!is_flat (curve->points, curve->basis.count, flat.rows[2]))
        bt_export_warn (options, _ ("“%s” does not lie flat in this view, so it is foreshortened"),
                        object->inputs->name);
    flat.rows[2] = bt_vec3 (0, 0, 0);
    return bt_curve_transform (curve, &flat);
}
