#include "objects/extrusion.h"

#include "document.h"
#include "objects/common.h"
#include "surface/extrude.h"

enum {
    PROFILE,
    AXIS,
    DIRECTION,
    DISTANCE
};

static const BtProperty properties[] = {
    [PROFILE] = { .name = "profile",
                  .label = N_ ("Profile"),
                  .help = N_ ("The curve that is drawn out"),
                  .initial = { .kind = BT_VALUE_LINK } },
    [AXIS] = { .name = "axis",
               .label = N_ ("Axis"),
               .help = N_ ("The direction in which the profile moves"),
               .initial = { BT_VALUE_CHOICE, .integer = BT_AXIS_Z },
               .choices = bt_direction_choices },
    [DIRECTION] = BT_DIRECTION_PROPERTY,
    [DISTANCE] = { .name = "distance",
                   .label = N_ ("Distance"),
                   .help = N_ ("How far the profile moves; a negative distance goes the other way"),
                   .initial = { BT_VALUE_LENGTH, .number = 10 },
                   .min = -BT_MAX_COORDINATE,
                   .max = BT_MAX_COORDINATE },
    BT_SURFACE_REFERENCE_PROPERTY,
};

BtInputs *bt_extrusion_inputs (const BtObject *profile)
{
    g_autofree char *name = bt_document_fresh_name (profile->document, _ ("Extrusion"));
    BtInputs *inputs = bt_inputs_new (&bt_extrusion_type, name);
    const BtVec3 normal = bt_object_facing (profile);

    inputs->values[PROFILE].link = profile->id;
    bt_inputs_set_axis (inputs, AXIS, normal);
    inputs->values[DISTANCE].number = bt_object_round_length (profile, 0.3);
    return inputs;
}

static BtShape *compute (const BtObject *object, GError **error)
{
    const BtCurve *profile = bt_object_linked_curve (object, PROFILE, error);
    const BtVec3 direction = bt_inputs_direction (object->inputs, AXIS);

    if (profile == NULL || !bt_direction_check (direction, error))
        return NULL;
    return bt_shape_from_surface (bt_extrude (
        profile, bt_vec3_scale (direction, bt_object_value (object, DISTANCE)->number), error));
}

static bool find_foot (const BtObject *object, BtVec3 *foot)
{
    const BtObject *profile = bt_object_linked (object, PROFILE);
    if (!bt_object_is_curve (profile) || profile->shape == NULL)
        return false;
    *foot = bt_box_centre (bt_shape_bounds (profile->shape));
    return true;
}

static void handles (const BtObject *object, const BtSelection *selection G_GNUC_UNUSED,
                     GArray *list)
{
    BtHandle handle = { .key = { object->id, 1, 0 },
                        .kind = BT_HANDLE_PARAMETER,
                        .label = N_ ("Distance"),
                        .anchored = true };

    if (!find_foot (object, &handle.anchor))
        return;
    handle.position = bt_vec3_step (handle.anchor, bt_object_value (object, DISTANCE)->number,
                                    bt_inputs_direction (object->inputs, AXIS));
    g_array_append_val (list, handle);
}

static void move (const BtObject *object, const BtMove *moves, size_t count G_GNUC_UNUSED,
                  BtInputs *edited)
{
    BtVec3 foot;
    if (find_foot (object, &foot))
        edited->values[DISTANCE].number =
            bt_vec3_dot (bt_vec3_sub (moves->target, foot), bt_inputs_direction (edited, AXIS));
}

static void transform (const BtObject *object G_GNUC_UNUSED, const BtTransform *map,
                       BtInputs *edited)
{
    const double sign =
        bt_inputs_set_axis (edited, AXIS, bt_inputs_mapped_direction (edited, AXIS, map));

    edited->values[DISTANCE].number *= sign * bt_map_factor (map);
}

const BtObjectType bt_extrusion_type = {
    .name = "extrusion",
    .label = N_ ("Extrusion"),
    .icon = "bt-extrude-symbolic",
    .yields = BT_YIELDS_SURFACE,
    .properties = properties,
    .property_count = G_N_ELEMENTS (properties),
    .compute = compute,
    .handles = handles,
    .move = move,
    .transform = transform,
};
