#include "objects/developable/developable.h"
#include "job.h"
#include "objects/common.h"
#include "objects/extrusion.h"
#include "objects/point-curve.h"

typedef enum {
    TANGENT,
    CONE,
    CYLINDER,
    SLOPE,
    PLANES
} Kind;

static const BtChoice kinds[] = {
    [TANGENT] = { "tangent", "Tangent surface", NULL },
    [CONE] = { "cone", "General cone", NULL },
    [CYLINDER] = { "cylinder", "Cylinder", NULL },
    [SLOPE] = { "slope", "Constant slope", NULL },
    [PLANES] = { "planes", "Envelope of planes", NULL },
    { 0 },
};

#define RANGED(option, value_kind, text, low, high, start)                                         \
    {                                                                                              \
        option, option, text, .initial = { value_kind, .number = (start) }, .min = (low),          \
                              .max = (high)                                                        \
    }
#define LENGTH(option, text)                                                                       \
    RANGED (option, BT_VALUE_LENGTH, text, -BT_MAX_COORDINATE, BT_MAX_COORDINATE, 0)
#define POSITION(option, text)                                                                     \
    {                                                                                              \
        option, option, text, .initial = {.kind = BT_VALUE_POSITION }                              \
    }

/* All but the first reach the object by their names. */
static const BtProperty own_options[] = {
    { "kind", "Kind", "The kind of developable", .initial = { .kind = BT_VALUE_CHOICE },
      .choices = kinds },
    LENGTH ("near", "tangent: the distance of one edge along the tangent"),
    LENGTH ("far", "tangent: that of the other edge"),
    POSITION ("apex", "cone: the point in which the rulings meet"),
    RANGED ("from", BT_VALUE_NUMBER, "cone: where it starts; 0 is the curve, 1 the apex", -100, 100,
            0),
    RANGED ("to", BT_VALUE_NUMBER, "cone: where it ends", -100, 100, 0.5),
    { "axis", "Axis", "cylinder, slope: the direction that counts as up",
      .initial = { BT_VALUE_CHOICE, .integer = BT_AXIS_Z }, .choices = bt_direction_choices },
    POSITION ("direction", "cylinder, slope: any other axis"),
    LENGTH ("distance", "cylinder: the length of the rulings"),
    RANGED ("angle", BT_VALUE_ANGLE, "slope: to the level; below 90 it leans left", 1, 179, 70),
    LENGTH ("height", "slope: how far it rises along the axis"),
    RANGED ("tolerance", BT_VALUE_LENGTH, "tangent, slope: of the edges", 1e-9, BT_MAX_COORDINATE,
            0.001),
    POSITION ("start", "planes: the sheet is cut off here, square to the line to --end"),
    POSITION ("end", "planes: and here"),
    { "degree", "Degree", "planes: of the spline of planes",
      .initial = { BT_VALUE_INTEGER, .integer = 3 }, .min = 2, .max = BT_ENVELOPE_MAX_DEGREE },
    { 0 },
};

/* The tangent columns of the table are the normals. */
static BtInputs *read_planes (BtJob *job, GError **error)
{
    const BtObject *table = bt_job_pick (job, &bt_need_point_curve, error);
    if (table == NULL)
        return NULL;

    const GArray *points = bt_object_value (table, BT_CURVE_POINTS)->array;
    const size_t count = points != NULL ? points->len : 0;
    g_autofree BtControlPlane *planes = g_new0 (BtControlPlane, count + 1);
    for (size_t i = 0; i < count; i++) {
        const BtPoint *point = &g_array_index (points, BtPoint, i);
        planes[i] = (BtControlPlane){ point->position, point->tangents[BT_SIDE_OUT].vector };
        if (bt_vec3_is_zero (planes[i].normal)) {
            bt_fail (error, BT_ERROR_INVALID,
                     "%s: plane %zu has no normal; give the columns x y z tx ty tz",
                     job->arguments->inputs[0], i + 1);
            return NULL;
        }
    }
    bt_document_remove (job->document, table->id);
    return bt_envelope_inputs (job->document, planes, count);
}

static BtInputs *build (BtJob *job, Kind kind, GError **error)
{
    static BtInputs *(*const builders[]) (const BtObject *curve) = {
        [TANGENT] = bt_tangent_surface_inputs,
        [CONE] = bt_general_cone_inputs,
        [CYLINDER] = bt_extrusion_inputs,
        [SLOPE] = bt_slope_surface_inputs,
    };

    if (kind == PLANES)
        return read_planes (job, error);
    const BtObject *curve = bt_job_pick (job, &bt_need_curve, error);
    return curve != NULL && bt_job_check (job, curve, error) ? builders[kind](curve) : NULL;
}

static void apply_options (const BtJob *job, Kind kind, BtInputs *inputs)
{
    size_t index;

    for (const BtProperty *option = own_options + 1; option->name != NULL; option++) {
        const BtValue *value = bt_arguments_value (job->arguments, option);
        if (value == NULL)
            continue;
        if (!bt_object_type_find_property (inputs->type, option->name, &index)) {
            bt_warn ("--%s has no effect with --kind %s", option->name, kinds[kind].name);
            continue;
        }
        bt_inputs_set (inputs, index, *value);
        /* --direction says enough without --axis other. */
        if (g_str_equal (option->name, "direction") &&
            bt_arguments_value (job->arguments, option - 1) == NULL)
            inputs->values[index - 1].integer = BT_DIRECTION_OTHER;
    }
}

static bool run (BtJob *job, GError **error)
{
    const Kind kind = (Kind)bt_arguments_value (job->arguments, own_options)->integer;
    BtInputs *inputs = bt_job_load (job, error) ? build (job, kind, error) : NULL;

    if (inputs == NULL)
        return false;
    apply_options (job, kind, inputs);
    bt_report_add_text (job->report, "kind", kinds[kind].name);
    return bt_job_deliver (job, bt_job_add (job, inputs), error);
}

const BtVerb bt_verb_developable = {
    .name = "developable",
    .summary = "Make a surface that unrolls flat, from a curve or from control planes",
    .inputs = "CURVE|PLANES --kind KIND",
    .wants = BT_WANT_CURVE,
    .own_options = own_options,
    .required = "kind",
    .run = run,
};
