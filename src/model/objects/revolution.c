#include "objects/revolution.h"

#include "document.h"
#include "objects/common.h"
#include "surface/revolve.h"

enum {
    PROFILE,
    AXIS,
    DIRECTION,
    ANGLE,
    ORIGIN
};

static const BtProperty properties[] = {
    [PROFILE] = { .name = "profile",
                  .label = N_ ("Profile"),
                  .help = N_ ("The curve that is turned"),
                  .initial = { .kind = BT_VALUE_LINK } },
    [AXIS] = { .name = "axis",
               .label = N_ ("Axis"),
               .help = N_ ("The direction of the axis"),
               .initial = { BT_VALUE_CHOICE, .integer = BT_AXIS_Y },
               .choices = bt_direction_choices },
    [DIRECTION] = BT_DIRECTION_PROPERTY,
    [ANGLE] = { .name = "angle",
                .label = N_ ("Angle"),
                .help = N_ ("How far the profile turns, in degrees"),
                .initial = { BT_VALUE_ANGLE, .number = 360 },
                .min = 0.001,
                .max = 360,
                .slider = true },
    [ORIGIN] = { .name = "origin",
                 .label = N_ ("Axis through"),
                 .help = N_ ("A point on the axis"),
                 .initial = { .kind = BT_VALUE_POSITION } },
    BT_SURFACE_REFERENCE_PROPERTY,
};

BtInputs *bt_revolution_inputs (const BtObject *profile)
{
    g_autofree char *name = bt_document_fresh_name (profile->document, _ ("Body"));
    BtInputs *inputs = bt_inputs_new (&bt_revolution_type, name);

    inputs->values[PROFILE].link = profile->id;
    if (profile->shape != NULL)
        inputs->values[AXIS].integer = (int)bt_profile_likely_axis (profile->shape->curve);
    return inputs;
}

static BtVec3 axis_of (const BtObject *object)
{
    return bt_inputs_direction (object->inputs, AXIS);
}

static BtShape *compute (const BtObject *object, GError **error)
{
    const BtCurve *profile = bt_object_linked_curve (object, PROFILE, error);
    const BtVec3 origin = bt_object_value (object, ORIGIN)->vector;
    const double angle = bt_object_value (object, ANGLE)->number * G_PI / 180;
    if (profile == NULL || !bt_direction_check (axis_of (object), error))
        return NULL;

    BtShape *shape =
        bt_shape_from_surface (bt_revolve (profile, origin, axis_of (object), angle, error));
    if (shape != NULL && angle > G_PI &&
        bt_profile_crosses_axis (profile, origin, axis_of (object)))
        shape->remark =
            g_strdup (_ ("the profile crosses the axis, so the body passes through itself"));
    if (shape != NULL)
        shape->coarse = bt_document_is_editing (object->document);
    return shape;
}

/* The axis is drawn a little longer than the body, with its handle at the far end. */
static void handles (const BtObject *object, const BtSelection *selection G_GNUC_UNUSED,
                     GArray *list)
{
    const BtObject *profile = bt_object_linked (object, PROFILE);
    const BtVec3 axis = axis_of (object);
    const BtVec3 origin = bt_object_value (object, ORIGIN)->vector;
    if (profile == NULL || profile->shape == NULL)
        return;

    const BtBox box = bt_shape_bounds (profile->shape);
    const BtVec3 size = bt_vec3_sub (box.max, box.min);
    const double middle = bt_vec3_dot (bt_vec3_sub (bt_box_centre (box), origin), axis);
    const double reach =
        (size.x * fabs (axis.x) + size.y * fabs (axis.y) + size.z * fabs (axis.z)) / 2 +
        0.07 * bt_box_size (box);
    const BtHandle handle = {
        .key = { object->id, 1, 0 },
        .kind = BT_HANDLE_PARAMETER,
        .label = N_ ("Axis"),
        .position = bt_vec3_step (origin, middle + reach, axis),
        .anchored = true,
        .anchor = bt_vec3_step (origin, middle - reach, axis),
    };
    g_array_append_val (list, handle);
}

static void move (const BtObject *object, const BtMove *moves, size_t count G_GNUC_UNUSED,
                  BtInputs *edited)
{
    const BtVec3 axis = axis_of (object);
    edited->values[ORIGIN].vector =
        bt_vec3_step (bt_vec3_reject (moves->target, axis),
                      bt_vec3_dot (bt_object_value (object, ORIGIN)->vector, axis), axis);
}

static void transform (const BtObject *object G_GNUC_UNUSED, const BtTransform *map,
                       BtInputs *edited)
{
    /* A reflection turns the sense of rotation round, which a whole turn does not show. */
    const BtVec3 axis =
        bt_vec3_scale (bt_inputs_mapped_direction (edited, AXIS, map), bt_map_handedness (map));
    const bool flip = edited->values[ANGLE].number == 360 && bt_direction_is_backwards (axis);

    bt_inputs_set_direction (edited, AXIS, bt_vec3_scale (axis, flip ? -1 : 1));
    bt_inputs_transform_position (edited, ORIGIN, map);
}

const BtObjectType bt_revolution_type = {
    .name = "revolution",
    .label = N_ ("Revolved body"),
    .icon = "bt-revolve-symbolic",
    .yields = BT_YIELDS_SURFACE,
    .properties = properties,
    .property_count = G_N_ELEMENTS (properties),
    .compute = compute,
    .handles = handles,
    .move = move,
    .transform = transform,
};
