#include "objects/cones/fitting.h"

#include "cloud/cloud-panel.h"
#include "cone/cone-draft.h"
#include "objects/common.h"
#include "objects/cones/miss.h"

bool bt_shape_is_cloud (const BtShape *shape)
{
    return shape != NULL && shape->dots != NULL && shape->curve == NULL &&
           bt_shape_patch_count (shape) == 0;
}

static BtConeFitOptions fit_options (const BtInputs *inputs, BtConesEffort effort)
{
    return (BtConeFitOptions){ .tolerance =
                                   BT_CONE_FIT_SHARE * inputs->values[BT_CONES_TOLERANCE].number,
                               .method = (BtConeMethod)inputs->values[BT_CONES_METHOD].integer,
                               .bias = inputs->values[BT_CONES_BIAS].number,
                               .draft = effort != BT_EFFORT_FULL };
}

BtConePanel *bt_cones_fit (const BtInputs *inputs, const BtShape *source, BtConesEffort effort,
                           BtProgress *progress, GError **error)
{
    const double tolerance = inputs->values[BT_CONES_TOLERANCE].number;
    const BtConeFitOptions options = fit_options (inputs, effort);

    if (bt_shape_is_cloud (source))
        return bt_cloud_panel_new ((const BtVec3 *)source->dots->data, source->dots->len, tolerance,
                                   effort != BT_EFFORT_FULL, progress, error);
    if (source == NULL || source->surface == NULL) {
        bt_fail (error, BT_ERROR_INVALID, _ ("cones need a ruled surface of one patch"));
        return NULL;
    }
    g_autoptr (BtRuled) ruled = bt_ruled_new (source->surface, error);
    g_autoptr (BtConeFit) fit =
        ruled != NULL ? bt_cone_spline_fit (ruled, &options, progress, error) : NULL;
    return fit != NULL ? bt_cone_panel_new (fit, ruled, fmax (tolerance, fit->reached),
                                            effort == BT_EFFORT_DRAFT, error)
                       : NULL;
}

bool bt_cones_meet (const BtConePanel *panel, const BtInputs *inputs)
{
    return panel != NULL && panel->reached <= inputs->values[BT_CONES_TOLERANCE].number;
}

static BtShape *shape_of (const BtConePanel *panel)
{
    BtShape *shape = bt_shape_from_patches (g_ptr_array_ref (panel->surfaces));

    shape->panel = bt_cone_panel_ref (panel);
    shape->reached = panel->reached;
    return shape;
}

/* While the source is dragged, the cones of the last step are a good start. NULL if they are not.
 */
static BtConePanel *follow (const BtObject *object, const BtShape *source)
{
    const BtConePanel *last = object->shape != NULL ? object->shape->panel : NULL;
    const BtConeFitOptions options = fit_options (object->inputs, BT_EFFORT_DRAFT);

    if (last == NULL || last->cones->len < 2 || source == NULL || source->surface == NULL ||
        !source->draft)
        return NULL;
    g_autoptr (BtRuled) ruled = bt_ruled_new (source->surface, NULL);
    return ruled != NULL ? bt_cone_panel_follow (ruled, last, &options) : NULL;
}

/* The full fit is left to `refine`, also where the quick one misses the tolerance or fails. */
BtShape *bt_cones_compute (const BtObject *object, GError **error)
{
    const BtObject *linked = bt_object_linked (object, BT_CONES_SOURCE);
    const BtShape *source = linked != NULL ? linked->shape : NULL;
    const bool editing = bt_document_is_editing (object->document);
    g_autoptr (BtConePanel) panel = editing ? follow (object, source) : NULL;

    if (panel == NULL)
        panel = bt_cones_fit (object->inputs, source, editing ? BT_EFFORT_DRAFT : BT_EFFORT_QUICK,
                              NULL, error);
    if (panel == NULL)
        return NULL;
    BtShape *shape = shape_of (panel);
    if (!bt_cones_meet (panel, object->inputs))
        bt_cones_warn_of_miss (shape, bt_document_unit (object->document));
    shape->draft = editing;
    shape->provisional = !editing && (!bt_cones_meet (panel, object->inputs) ||
                                      panel->cones->len > 1 || bt_shape_is_cloud (source));
    return shape;
}

BtShape *bt_cones_refine (const BtRefineRequest *request, BtProgress *progress, GError **error)
{
    const BtInputs *inputs = request->own.inputs;
    const BtConePanel *first = request->own.shape != NULL ? request->own.shape->panel : NULL;
    const bool needed = !bt_cones_meet (first, inputs);
    g_autoptr (BtConePanel) panel =
        bt_cones_fit (inputs, request->source_count > 0 ? request->sources[0].shape : NULL,
                      BT_EFFORT_FULL, progress, needed ? error : NULL);

    if (bt_cones_meet (panel, inputs))
        return needed || panel->cones->len <= first->cones->len ? shape_of (panel) : NULL;
    if (needed && panel != NULL)
        bt_cones_fail_tolerance (request->unit, panel, error);
    return NULL;
}
