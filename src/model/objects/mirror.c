#include "objects/mirror.h"

#include "curve/mirror.h"
#include "curve/refine.h"
#include "document.h"
#include "objects/common.h"

enum {
    CURVE,
    JOINED,
    FROM,
    TO,
    AXIS,
    DIRECTION,
    REVERSED,
    REFERENCE
};

/* The parts of its handles. */
enum {
    PART_END = 1,
    PART_LINE
};

static const BtProperty properties[] = {
    [CURVE] = { .name = "curve",
                .label = N_ ("Curve"),
                .help = N_ ("The curve that is mirrored"),
                .initial = { .kind = BT_VALUE_LINK } },
    [JOINED] = { .name = "joined",
                 .label = N_ ("Joined"),
                 .help = N_ (
                     "Make one curve of the original and its image, where an end lies on the line"),
                 .initial = { .kind = BT_VALUE_FLAG } },
    [FROM] = { .name = "from",
               .label = N_ ("Line from"),
               .help = N_ ("A point on the mirror line"),
               .initial = { .kind = BT_VALUE_POSITION } },
    [TO] = { .name = "to",
             .label = N_ ("Line to"),
             .help = N_ ("Another point on the mirror line"),
             .initial = { BT_VALUE_POSITION, .vector = { 0, 100, 0 } } },
    [AXIS] = { .name = "axis",
               .label = N_ ("Seen"),
               .help = N_ ("The mirror is the plane through the line and this direction"),
               .initial = { BT_VALUE_CHOICE, .integer = BT_AXIS_Z },
               .choices = bt_direction_choices,
               .advanced = true },
    [DIRECTION] = BT_DIRECTION_PROPERTY,
    [REVERSED] = BT_REVERSED_PROPERTY,
    [REFERENCE] = BT_REFERENCE_PROPERTY,
};

/* The least and the greatest coordinate of the curve along `direction`. */
static void find_range (const BtShape *shape, BtVec3 direction, double range[2])
{
    const GArray *samples = bt_shape_survey (shape)->samples;

    range[0] = INFINITY;
    range[1] = -INFINITY;
    for (size_t i = 0; i < samples->len; i++) {
        const double value = bt_vec3_dot (bt_samples_get (samples, i)->position, direction);
        range[0] = fmin (range[0], value);
        range[1] = fmax (range[1], value);
    }
}

static void choose_line (BtInputs *inputs, const BtShape *shape, BtVec3 view)
{
    const BtVec3 origin = { 0, 0, 0 };
    const double size = bt_box_size (bt_shape_bounds (shape));
    BtVec3 along = bt_vec3_unit (
        bt_vec3_reject (bt_vec3_axis (fabs (view.z) > 0.7 ? BT_AXIS_Y : BT_AXIS_Z), view));
    BtVec3 across = bt_vec3_cross (along, view);
    double sides[2], ends[2];

    if (!bt_curve_touches_mirror (shape->curve, origin, across) &&
        bt_curve_touches_mirror (shape->curve, origin, along)) {
        const BtVec3 upright = along;
        along = across;
        across = upright;
    }
    find_range (shape, across, sides);
    find_range (shape, along, ends);
    const bool touches = bt_curve_touches_mirror (shape->curve, origin, across);
    const bool passes =
        sides[0] * sides[1] >= 0 && fmin (fabs (sides[0]), fabs (sides[1])) < 2 * size;
    const BtVec3 foot =
        bt_vec3_step (bt_vec3_scale (view, bt_vec3_dot (shape->curve->points[0], view)),
                      touches || passes ? 0 : sides[0] - 0.1 * size, across);

    inputs->values[JOINED].flag = touches;
    inputs->values[FROM].vector = bt_vec3_step (foot, ends[0] - 0.15 * size, along);
    inputs->values[TO].vector = bt_vec3_step (foot, ends[1] + 0.15 * size, along);
}

BtInputs *bt_mirror_inputs (const BtObject *curve)
{
    g_autofree char *name = bt_document_fresh_name (curve->document, _ ("Mirror"));
    BtInputs *inputs = bt_inputs_new (&bt_mirror_type, name);

    inputs->values[CURVE].link = curve->id;
    bt_inputs_set_axis (inputs, AXIS, bt_object_facing (curve));
    if (bt_object_is_curve (curve) && curve->shape != NULL)
        choose_line (inputs, curve->shape, bt_object_facing (curve));
    return inputs;
}

static BtShape *compute (const BtObject *object, GError **error)
{
    const BtCurve *curve = bt_object_linked_curve (object, CURVE, error);
    const BtVec3 from = bt_object_value (object, FROM)->vector,
                 to = bt_object_value (object, TO)->vector;
    const BtVec3 view = bt_inputs_direction (object->inputs, AXIS);
    const BtVec3 across = bt_vec3_cross (bt_vec3_sub (to, from), view),
                 normal = bt_vec3_unit (across);
    const bool joined = bt_object_value (object, JOINED)->flag;

    if (curve == NULL || !bt_direction_check (view, error))
        return NULL;
    if (bt_vec3_length (across) <=
        bt_box_resolution (bt_box_of ((const BtVec3[]){ from, to }, 2))) {
        bt_fail (error, BT_ERROR_DEGENERATE,
                 _ ("the two points of the mirror line lie on top of each other"));
        return NULL;
    }
    g_autoptr (BtCurve) image = bt_curve_mirror (curve, from, normal, joined, error);
    if (image == NULL)
        return NULL;

    BtShape *shape = bt_shape_from_curve (
        bt_object_value (object, REVERSED)->flag ? bt_curve_reverse (image) : bt_curve_ref (image));
    if (joined && !bt_curve_touches_mirror (curve, from, normal))
        shape->remark = g_strdup (
            _ ("no free end of the curve lies on the mirror line, so the image stands alone"));
    return shape;
}

/* The handle that slides the whole line stands a little off its middle, which the curve's own
 * points often take. */
static BtVec3 grip (const BtInputs *inputs)
{
    return bt_vec3_lerp (inputs->values[FROM].vector, inputs->values[TO].vector, 0.625);
}

static void handles (const BtObject *object, const BtSelection *selection G_GNUC_UNUSED,
                     GArray *list)
{
    const BtVec3 from = bt_object_value (object, FROM)->vector;
    const BtHandle all[] = {
        { .key = { object->id, PART_END, 0 },
          .kind = BT_HANDLE_PARAMETER,
          .label = N_ ("Line from"),
          .position = from },
        { .key = { object->id, PART_END, 1 },
          .kind = BT_HANDLE_PARAMETER,
          .label = N_ ("Line to"),
          .position = bt_object_value (object, TO)->vector,
          .anchored = true,
          .anchor = from },
        { .key = { object->id, PART_LINE, 0 },
          .kind = BT_HANDLE_PARAMETER,
          .label = N_ ("Mirror line"),
          .position = grip (object->inputs) },
    };
    g_array_append_vals (list, all, G_N_ELEMENTS (all));
}

static void move (const BtObject *object, const BtMove *moves, size_t count, BtInputs *edited)
{
    for (const BtMove *move = moves; move < moves + count; move++) {
        if (move->key.part == PART_END) {
            edited->values[move->key.index == 0 ? FROM : TO].vector = move->target;
            continue;
        }
        for (size_t end = FROM; end <= TO; end++)
            edited->values[end].vector =
                bt_vec3_add (move->target, bt_vec3_sub (bt_object_value (object, end)->vector,
                                                        grip (object->inputs)));
    }
}

static void transform (const BtObject *object G_GNUC_UNUSED, const BtTransform *map,
                       BtInputs *edited)
{
    bt_inputs_transform_position (edited, FROM, map);
    bt_inputs_transform_position (edited, TO, map);
    bt_inputs_set_axis (edited, AXIS, bt_inputs_mapped_direction (edited, AXIS, map));
}

const BtObjectType bt_mirror_type = {
    .name = "mirror",
    .label = N_ ("Mirror"),
    .icon = "bt-mirror-symbolic",
    .yields = BT_YIELDS_CURVE,
    .properties = properties,
    .property_count = G_N_ELEMENTS (properties),
    .compute = compute,
    .handles = handles,
    .move = move,
    .transform = transform,
};
