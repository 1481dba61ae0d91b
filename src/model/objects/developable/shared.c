#include "objects/developable/shared.h"

BtInputs *bt_developable_inputs (const BtObjectType *type, const BtObject *curve)
{
    g_autofree char *name = bt_document_fresh_name (curve->document, _ (type->label));
    BtInputs *inputs = bt_inputs_new (type, name);

    inputs->values[0].link = curve->id;
    return inputs;
}

BtShape *bt_developable_shape (BtSurface *surface, double reached)
{
    BtShape *shape = bt_shape_from_surface (surface);

    if (shape != NULL)
        shape->reached = reached;
    return shape;
}

void bt_developable_figures (const BtObject *object, GArray *figures)
{
    bt_figures_add (figures, "nurbs_error", N_ ("NURBS error"), BT_FIGURE_LENGTH,
                    object->shape->reached);
}

bool bt_developable_middle (const BtObject *object, BtVec3 *point, BtVec3 *tangent)
{
    const BtObject *source = bt_object_linked (object, 0);
    BtVec3 jet[2];

    if (!bt_object_is_curve (source) || source->shape == NULL)
        return false;
    const BtCurve *curve = source->shape->curve;
    bt_curve_derivatives (curve, (bt_curve_start (curve) + bt_curve_end (curve)) / 2, 1, jet);
    *point = jet[0];
    *tangent = bt_vec3_unit (jet[1]);
    return true;
}

void bt_developable_add_handle (const BtObject *object, int property, BtVec3 anchor,
                                BtVec3 position, GArray *handles)
{
    const BtHandle handle = { .key = { object->id, property, 0 },
                              .kind = BT_HANDLE_PARAMETER,
                              .label = object->type->properties[property].label,
                              .position = position,
                              .anchor = anchor,
                              .anchored = true };

    if (bt_vec3_in_range (position))
        g_array_append_val (handles, handle);
}
