#include "objects/point-curve.h"

#include "objects/common.h"
#include "objects/control-curve.h"
#include "objects/point-draft.h"
#include "objects/point-handles.h"
#include "objects/point-properties.h"
#include "objects/point-shape.h"
#include "point-array.h"
#include "shape-lineage.h"

#define SHARP_TURN (140 * G_PI / 180)

/* The automatic tolerances, as shares of the size of the points. */
#define SPIRAL_SHARE 1e-6
#define SMOOTHING_SHARE 2e-3

BtInputs *bt_point_curve_inputs (const char *name, GArray *points)
{
    BtInputs *inputs = bt_inputs_new (&bt_point_curve_type, name);
    bt_inputs_set (inputs, BT_CURVE_POINTS, (BtValue){ BT_VALUE_POINTS, .array = points });
    return inputs;
}

const BtPoint *bt_point_curve_points (const BtInputs *inputs, size_t *count)
{
    static const BtPoint none = { 0 };
    const GArray *points = inputs->values[BT_CURVE_POINTS].array;
    *count = points != NULL ? points->len : 0;
    return *count > 0 ? (const BtPoint *)points->data : &none;
}

GArray *bt_point_curve_edit_points (BtInputs *edited)
{
    g_autoptr (GArray) points = bt_point_array_copy (edited->values[BT_CURVE_POINTS].array);

    bt_inputs_set (edited, BT_CURVE_POINTS, (BtValue){ BT_VALUE_POINTS, .array = points });
    return edited->values[BT_CURVE_POINTS].array;
}

BtInterpolation bt_point_curve_options (const BtInputs *inputs)
{
    const BtValue *values = inputs->values;
    return (BtInterpolation){
        .degree = values[BT_CURVE_DEGREE].integer,
        .closed = values[BT_CURVE_CLOSED].flag,
        .parameters = (BtParameters)values[BT_CURVE_PARAMETERS].integer,
        .magnitudes = (BtMagnitudes)values[BT_CURVE_MAGNITUDES].integer,
        .ends = (BtEnds)values[BT_CURVE_ENDS].integer,
        .knots = (BtKnots)values[BT_CURVE_KNOTS].integer,
    };
}

double bt_point_curve_tolerance (const BtInputs *inputs)
{
    if (inputs->values[BT_CURVE_TOLERANCE].number > 0)
        return inputs->values[BT_CURVE_TOLERANCE].number;

    size_t count;
    const BtPoint *points = bt_point_curve_points (inputs, &count);
    const BtBox box = bt_points_bounds (points, count);
    const double share =
        bt_point_curve_kind (inputs) == BT_KIND_SMOOTHING ? SMOOTHING_SHARE : SPIRAL_SHARE;
    return fmax (share * bt_box_size (box), 100 * bt_box_rounding (box));
}

static BtShape *compute (const BtObject *object, GError **error)
{
    size_t count;
    BtShape *shape = bt_point_draft (object);

    if (shape != NULL)
        return shape;
    shape = bt_point_shape_compute (object->inputs, error);
    bt_point_curve_points (object->inputs, &count);
    if (shape != NULL && count > BT_DRAFT_CURVE_POINTS)
        bt_shape_lineage (shape)->inputs = bt_inputs_ref (object->inputs);
    return shape;
}

/* Closing a string that already returns to its first point merges the two. That point stays a
 * corner if the curve had a real one there, as at the trailing edge of an airfoil. */
static void merge_ends (BtInputs *edited)
{
    size_t count;
    const BtPoint *old = bt_point_curve_points (edited, &count);
    if (!edited->values[BT_CURVE_CLOSED].flag || count < 4 ||
        bt_vec3_distance (old[0].position, old[count - 1].position) >
            bt_box_resolution (bt_points_bounds (old, count)))
        return;

    GArray *array = bt_point_curve_edit_points (edited);
    BtPoint *points = (BtPoint *)array->data;
    const double turn = bt_vec3_angle (bt_vec3_sub (points[0].position, points[count - 2].position),
                                       bt_vec3_sub (points[1].position, points[0].position));
    points[0].corner = points[0].corner || turn > SHARP_TURN;
    if (points[0].corner)
        points[0].tangents[BT_SIDE_IN] = points[count - 1].tangents[BT_SIDE_OUT];
    g_array_set_size (array, (guint)count - 1);
}

static void adapt (BtInputs *edited, size_t property)
{
    if (property == BT_CURVE_CLOSED)
        merge_ends (edited);
    bt_control_curve_adapt (edited, property);
}

static void transform (const BtObject *object G_GNUC_UNUSED, const BtTransform *map,
                       BtInputs *edited)
{
    GArray *points = bt_point_curve_edit_points (edited);
    double *tolerance = &edited->values[BT_CURVE_TOLERANCE].number;

    *tolerance = fmin (*tolerance * bt_map_factor (map), BT_MAX_COORDINATE);
    for (size_t i = 0; i < points->len; i++) {
        BtPoint *point = &g_array_index (points, BtPoint, i);
        point->position = bt_transform_point (map, point->position);
        for (BtSide side = BT_SIDE_OUT; side <= BT_SIDE_IN; side++)
            point->tangents[side].vector = bt_transform_vector (map, point->tangents[side].vector);
    }
}

const BtObjectType bt_point_curve_type = {
    .name = "curve",
    .label = N_ ("Curve"),
    .icon = "bt-draw-symbolic",
    .yields = BT_YIELDS_CURVE,
    .properties = bt_point_curve_properties,
    .property_count = BT_CURVE_PROPERTY_COUNT,
    .compute = compute,
    .adapt = adapt,
    .figures = bt_point_shape_figures,
    .handles = bt_point_handles_list,
    .move = bt_point_handles_move,
    .insert = bt_point_handles_insert,
    .remove = bt_point_handles_remove,
    .dials = bt_control_curve_dials,
    .turn = bt_control_curve_turn,
    .transform = transform,
};
