#include "editing/commands.h"
#include "objects/developable/developable.h"
#include "objects/extrusion.h"

#define ARCH_PLANES 5

bool bt_command_tangent_surface (BtEditor *editor, GError **error)
{
    return bt_command_build_on_curves (editor, _ ("Tangent surface"), bt_tangent_surface_inputs) ||
           bt_fail (error, BT_ERROR_INVALID, _ ("select the curve whose tangents are the rulings"));
}

bool bt_command_general_cone (BtEditor *editor, GError **error)
{
    return bt_command_build_on_curves (editor, _ ("General cone"), bt_general_cone_inputs) ||
           bt_fail (error, BT_ERROR_INVALID, _ ("select the curve at the base of the cone"));
}

static BtInputs *cylinder_inputs (const BtObject *curve)
{
    g_autofree char *name = bt_document_fresh_name (curve->document, _ ("Cylinder"));
    BtInputs *inputs = bt_extrusion_inputs (curve);

    bt_inputs_set_name (inputs, name);
    return inputs;
}

bool bt_command_cylinder (BtEditor *editor, GError **error)
{
    return bt_command_build_on_curves (editor, _ ("Cylinder"), cylinder_inputs) ||
           bt_fail (error, BT_ERROR_INVALID, _ ("select the curve at the base of the cylinder"));
}

bool bt_command_slope_surface (BtEditor *editor, GError **error)
{
    return bt_command_build_on_curves (editor, _ ("Constant slope"), bt_slope_surface_inputs) ||
           bt_fail (error, BT_ERROR_INVALID, _ ("select the curve at the foot of the slope"));
}

bool bt_command_envelope (BtEditor *editor, GError **error)
{
    BtDocument *document = bt_editor_begin (editor, _ ("Envelope of planes"));
    const BtBox bounds = bt_document_bounds (document);
    const bool alone = bt_box_size (bounds) == 0;
    const double radius = alone ? 50 : 0.3 * bt_box_size (bounds);
    const BtVec3 centre =
        alone ? bt_vec3 (0, 0, 0)
              : bt_vec3_with (bt_box_centre (bounds), BT_AXIS_X, bounds.max.x + 1.5 * radius);
    BtControlPlane planes[ARCH_PLANES];

    /* The arch tapers, and most at its crown. */
    for (int i = 0; i < ARCH_PLANES; i++) {
        const double angle = (2.0 * i / (ARCH_PLANES - 1) - 1) * 75 * G_PI / 180;
        const BtVec3 outwards = bt_vec3 (sin (angle), 0, cos (angle));
        planes[i] = (BtControlPlane){
            bt_vec3_step (centre, radius, outwards),
            bt_vec3_unit (bt_vec3_with (outwards, BT_AXIS_Y, 0.2 * outwards.z * outwards.z + 0.1))
        };
    }

    g_autoptr (BtInputs) inputs = bt_envelope_inputs (document, planes, ARCH_PLANES);
    const BtVec3 middle = bt_vec3_step (centre, 0.5 * radius, bt_vec3_axis (BT_AXIS_Z));
    size_t start = 0;
    bt_object_type_find_property (inputs->type, "start", &start);
    inputs->values[start].vector = bt_vec3_step (middle, -radius, bt_vec3_axis (BT_AXIS_Y));
    inputs->values[start + 1].vector = bt_vec3_step (middle, radius, bt_vec3_axis (BT_AXIS_Y));
    bt_selection_empty (bt_editor_selection (editor));
    bt_selection_set_object (bt_editor_selection (editor), bt_document_add (document, inputs),
                             true);
    return bt_document_commit (document) ||
           bt_fail (error, BT_ERROR_INVALID, _ ("there is no room beside the other objects"));
}
