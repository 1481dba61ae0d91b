#include "objects/developable/shared.h"
#include "ruled/developable.h"

#define LEAST_ANGLE 1.0

enum {
    CURVE,
    AXIS,
    DIRECTION,
    ANGLE,
    HEIGHT,
    TOLERANCE
};

static const BtProperty properties[] = {
    [CURVE] = BT_DEVELOPABLE_CURVE_PROPERTY (N_ ("The foot of the slope")),
    [AXIS] = { .name = "axis",
               .label = N_ ("Axis"),
               .help = N_ ("The direction that counts as up"),
               .initial = { BT_VALUE_CHOICE, .integer = BT_AXIS_Z },
               .choices = bt_direction_choices },
    [DIRECTION] = BT_DIRECTION_PROPERTY,
    [ANGLE] = { .name = "angle",
                .label = N_ ("Slope"),
                .help = N_ ("The angle to the level: 90° is upright, less leans to the left of the "
                            "curve and more to the right"),
                .initial = { BT_VALUE_ANGLE, .number = 70 },
                .min = LEAST_ANGLE,
                .max = 180 - LEAST_ANGLE,
                .slider = true },
    [HEIGHT] = { .name = "height",
                 .label = N_ ("Height"),
                 .help = N_ ("How far it rises along the axis; a negative height goes down"),
                 .initial = { BT_VALUE_LENGTH, .number = 10 },
                 .min = -BT_MAX_COORDINATE,
                 .max = BT_MAX_COORDINATE },
    [TOLERANCE] = BT_DEVELOPABLE_TOLERANCE_PROPERTY,
    BT_SURFACE_REFERENCE_PROPERTY,
};

BtInputs *bt_slope_surface_inputs (const BtObject *curve)
{
    BtInputs *inputs = bt_developable_inputs (&bt_slope_surface_type, curve);
    const BtVec3 normal = bt_object_facing (curve);

    bt_inputs_set_axis (inputs, AXIS, normal);
    inputs->values[HEIGHT].number = bt_object_round_length (curve, 0.1);
    return inputs;
}

static BtSlope slope_of (const BtObject *object)
{
    return (BtSlope){ bt_inputs_direction (object->inputs, AXIS),
                      bt_object_value (object, ANGLE)->number * G_PI / 180,
                      bt_object_value (object, HEIGHT)->number };
}

static BtShape *compute (const BtObject *object, GError **error)
{
    const BtCurve *curve = bt_object_linked_curve (object, CURVE, error);
    const BtSlope slope = slope_of (object);
    double reached = 0;

    if (curve == NULL || !bt_direction_check (slope.axis, error))
        return NULL;
    BtSurface *surface = bt_slope_surface (
        curve, &slope, bt_object_value (object, TOLERANCE)->number, &reached, error);
    return bt_developable_shape (surface, reached);
}

/* The handles lie in the upright plane across the middle of the curve. */
static bool find_section (const BtObject *object, BtVec3 *foot, BtVec3 *left)
{
    BtVec3 tangent;

    if (!bt_developable_middle (object, foot, &tangent))
        return false;
    *left = bt_vec3_unit (bt_vec3_cross (slope_of (object).axis, tangent));
    return !bt_vec3_is_zero (*left);
}

static void handles (const BtObject *object, const BtSelection *selection G_GNUC_UNUSED,
                     GArray *list)
{
    const BtSlope slope = slope_of (object);
    BtVec3 foot, left;

    if (!find_section (object, &foot, &left))
        return;
    const BtVec3 top = bt_vec3_step (foot, slope.height, slope.axis);
    bt_developable_add_handle (object, ANGLE, top,
                               bt_vec3_step (top, slope.height / tan (slope.angle), left), list);
    bt_developable_add_handle (object, HEIGHT, foot,
                               bt_vec3_step (foot, 1.25 * slope.height, slope.axis), list);
}

static void move (const BtObject *object, const BtMove *moves, size_t count, BtInputs *edited)
{
    const BtSlope slope = slope_of (object);
    BtVec3 foot, left;

    for (size_t i = 0; i < count && find_section (object, &foot, &left); i++) {
        const BtVec3 pull = bt_vec3_sub (moves[i].target, foot);
        const double run = bt_vec3_dot (pull, left) * copysign (1, slope.height);
        const double angle = round (atan2 (fabs (slope.height), run) * 1800 / G_PI) / 10;
        if (moves[i].key.part == HEIGHT)
            edited->values[HEIGHT].number = bt_vec3_dot (pull, slope.axis) / 1.25;
        else
            edited->values[ANGLE].number = CLAMP (angle, LEAST_ANGLE, 180 - LEAST_ANGLE);
    }
}

/* A reflection swaps left and right. Turning the axis round keeps the surface if the height
 * changes its sign. */
static void transform (const BtObject *object G_GNUC_UNUSED, const BtTransform *map,
                       BtInputs *edited)
{
    const double sign =
        bt_inputs_set_axis (edited, AXIS, bt_inputs_mapped_direction (edited, AXIS, map));

    edited->values[HEIGHT].number *= sign * bt_map_factor (map);
    if (bt_map_handedness (map) < 0)
        edited->values[ANGLE].number = 180 - edited->values[ANGLE].number;
}

const BtObjectType bt_slope_surface_type = {
    .name = "slope-surface",
    .label = N_ ("Constant slope"),
    .icon = "bt-developable-symbolic",
    .yields = BT_YIELDS_SURFACE,
    .properties = properties,
    .property_count = G_N_ELEMENTS (properties),
    .compute = compute,
    .figures = bt_developable_figures,
    .handles = handles,
    .move = move,
    .transform = transform,
};
