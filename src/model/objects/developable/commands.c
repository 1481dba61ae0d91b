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

/* The planes touch a circle, and tilt most at the crown. The points of the outer two lie where the
 * sheet ends, which is halfway to their neighbours. */
static void make_arch (BtVec3 centre, double radius, BtControlPlane planes[ARCH_PLANES])
{
    static const double degrees[ARCH_PLANES] = { -85, -55, 0, 55, 85 };
    const double half_step = (degrees[1] - degrees[0]) * G_PI / 360;

    for (int i = 0; i < ARCH_PLANES; i++) {
        const double angle = degrees[i] * G_PI / 180;
        const BtVec3 out = bt_vec3 (sin (angle), 0, cos (angle)), on = bt_vec3 (out.z, 0, -out.x);
        const double slide = radius * tan (half_step) * ((i == 0) - (i == ARCH_PLANES - 1));
        planes[i].point = bt_vec3_step (bt_vec3_step (centre, radius, out), slide, on);
        planes[i].normal = bt_vec3_unit (bt_vec3_with (out, BT_AXIS_Y, 0.15 + 0.1 * out.z * out.z));
    }
}

bool bt_command_envelope (BtEditor *editor, GError **error)
{
    BtDocument *document = bt_editor_begin (editor, _ ("Envelope of planes"));
    const BtBox bounds = bt_document_bounds (document);
    const bool alone = bt_box_size (bounds) == 0;
    const double unit = bt_unit_millimetres (bt_document_unit (document));
    const double radius = unit * bt_round_step ((alone ? 50 : 0.2 * bt_box_size (bounds)) / unit);
    const BtVec3 beside =
        alone ? bt_vec3 (0, 0, 0)
              : bt_vec3_with (bt_box_centre (bounds), BT_AXIS_X, bounds.max.x + 2 * radius);
    const BtVec3 centre = bt_vec3_scale (
        bt_vec3 (round (beside.x / radius), round (beside.y / radius), round (beside.z / radius)),
        radius);
    BtControlPlane planes[ARCH_PLANES];

    make_arch (centre, radius, planes);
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
