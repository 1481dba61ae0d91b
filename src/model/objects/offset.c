#include "objects/offset.h"

#include "curve/enclosed-area.h"
#include "curve/frame.h"
#include "curve/offset.h"
#include "curve/refine.h"
#include "objects/common.h"
#include "objects/distance.h"

enum {
    CURVE = BT_OFFSET_SOURCE,
    DISTANCE = BT_OFFSET_DISTANCE,
    TOLERANCE = BT_OFFSET_TOLERANCE,
    AXIS,
    DIRECTION,
    REVERSED,
    REFERENCE
};

static const BtProperty properties[] = {
    [CURVE] = { .name = "curve",
                .label = N_ ("Curve"),
                .help = N_ ("The curve to keep the distance from"),
                .initial = { .kind = BT_VALUE_LINK } },
    [DISTANCE] = BT_DISTANCE_PROPERTY (
        N_ ("Positive outside a closed curve, and to the right of an open one")),
    [TOLERANCE] = BT_OFFSET_TOLERANCE_PROPERTY (0.001),
    [AXIS] = { .name = "axis",
               .label = N_ ("Seen"),
               .help = N_ ("The distance is measured at right angles to this direction"),
               .initial = { BT_VALUE_CHOICE, .integer = BT_AXIS_Z },
               .choices = bt_direction_choices,
               .advanced = true },
    [DIRECTION] = BT_DIRECTION_PROPERTY,
    [REVERSED] = BT_REVERSED_PROPERTY,
    [REFERENCE] = BT_REFERENCE_PROPERTY,
};

/* Left and right are those of the canvas, whose front view looks from -y. */
static BtVec3 normal_of (const BtInputs *inputs)
{
    return inputs->values[AXIS].integer == BT_AXIS_Y ? bt_vec3 (0, -1, 0)
                                                     : bt_inputs_direction (inputs, AXIS);
}

static void set_normal (BtInputs *inputs, BtVec3 normal)
{
    bt_inputs_set_direction (inputs, AXIS, normal);
    if (inputs->values[AXIS].integer == BT_AXIS_Y) {
        inputs->values[AXIS].integer = BT_DIRECTION_OTHER;
        inputs->values[DIRECTION].vector = bt_vec3 (0, 1, 0);
    } else if (normal.y < -0.5 && bt_direction_is_backwards (normal)) {
        inputs->values[AXIS].integer = BT_AXIS_Y;
    }
}

BtInputs *bt_offset_inputs (const BtObject *curve)
{
    BtInputs *inputs = bt_distance_inputs (&bt_offset_type, curve, 0.025, 1e-8);

    set_normal (inputs, bt_object_facing (curve));
    return inputs;
}

static char *describe_flaw (const BtOffset *offset)
{
    g_autofree char *x = bt_number_format (offset->place.x, 5),
                    *y = bt_number_format (offset->place.y, 5),
                    *z = bt_number_format (offset->place.z, 5);

    return g_strdup_printf (
        offset->flaw == BT_OFFSET_TOO_NEAR
            ? _ ("near x %s, y %s, z %s mm it comes closer than the distance to another part of "
                 "the curve")
            : _ ("it falls apart near x %s, y %s, z %s mm; only the longest part is kept"),
        x, y, z);
}

static BtShape *compute (const BtObject *object, GError **error)
{
    const BtCurve *curve = bt_object_linked_curve (object, CURVE, error);
    const BtVec3 normal = normal_of (object->inputs);
    g_auto (BtOffset) offset = { 0 };

    if (curve == NULL || !bt_direction_check (normal, error) ||
        !bt_curve_offset (curve, normal, bt_object_value (object, DISTANCE)->number,
                          bt_object_value (object, TOLERANCE)->number, &offset, error))
        return NULL;

    BtShape *shape = bt_shape_from_curve (bt_object_value (object, REVERSED)->flag
                                              ? bt_curve_reverse (offset.curve)
                                              : bt_curve_ref (offset.curve));
    shape->offset_error = offset.reached;
    if (offset.flaw != BT_OFFSET_WHOLE)
        shape->remark = describe_flaw (&offset);
    return shape;
}

/* The handle slides across the curve. */
static BtDistanceTrack find_track (const BtObject *object)
{
    const BtObject *source = bt_object_linked (object, CURVE);
    if (!bt_object_is_curve (source) || source->shape == NULL)
        return (BtDistanceTrack){ 0 };

    const BtSurvey *survey = bt_shape_survey (source->shape);
    const BtVec3 normal = normal_of (object->inputs);
    const BtFrame frame = bt_curve_frame (
        survey->curve, bt_arc_length_parameter (survey->arc_length, 0.4 * survey->length));
    const bool clockwise = survey->closed && bt_curve_runs_clockwise (survey->curve, normal);
    return (BtDistanceTrack){ frame.position,
                              bt_vec3_scale (bt_vec3_unit (bt_vec3_cross (frame.tangent, normal)),
                                             clockwise ? -1 : 1) };
}

static void handles (const BtObject *object, const BtSelection *selection G_GNUC_UNUSED,
                     GArray *list)
{
    bt_distance_add_handle (object, find_track (object), list);
}

static void move (const BtObject *object, const BtMove *moves, size_t count G_GNUC_UNUSED,
                  BtInputs *edited)
{
    bt_distance_move (find_track (object), moves->target, edited);
}

static void transform (const BtObject *object G_GNUC_UNUSED, const BtTransform *map,
                       BtInputs *edited)
{
    /* A reflection swaps left and right unless the curve is then seen from the other side. */
    set_normal (edited, bt_vec3_scale (bt_vec3_unit (bt_transform_vector (map, normal_of (edited))),
                                       bt_map_handedness (map)));
    bt_distance_scale (map, edited);
}

void bt_offset_change_sides (BtInputs *edited)
{
    edited->values[DISTANCE].number = 0 - edited->values[DISTANCE].number;
}

const BtObjectType bt_offset_type = {
    .name = "offset",
    .label = N_ ("Offset"),
    .icon = "bt-offset-symbolic",
    .yields = BT_YIELDS_CURVE,
    .properties = properties,
    .property_count = G_N_ELEMENTS (properties),
    .compute = compute,
    .figures = bt_distance_figures,
    .handles = handles,
    .move = move,
    .transform = transform,
};
