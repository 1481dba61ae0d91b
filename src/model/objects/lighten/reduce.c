#include "lighten/reduce.h"

#include "objects/lighten/lighten.h"
#include "objects/lighten/shared.h"
#include "objects/point-curve.h"

enum {
    CURVE = BT_LIGHT_SOURCE,
    GOAL = BT_LIGHT_GOAL,
    TOLERANCE,
    COUNT,
    SUBSET,
    SPACING,
    REFERENCE
};

static bool is_on_points (const BtObject *object)
{
    const BtObject *source = bt_object_linked (object, CURVE);
    return source != NULL && bt_inputs_pass_through_points (source->inputs);
}

static const BtProperty properties[] = {
    [CURVE] = { .name = "curve",
                .label = N_ ("Curve"),
                .help = N_ ("The curve on which to choose points"),
                .initial = { .kind = BT_VALUE_LINK } },
    [GOAL] = BT_GOAL_PROPERTY,
    [TOLERANCE] = BT_TOLERANCE_PROPERTY (bt_light_has_tolerance),
    [COUNT] = BT_COUNT_PROPERTY ("count", N_ ("Count"), N_ ("The number of points"), 10,
                                 BT_REDUCE_MOST_POINTS),
    [SUBSET] = { .name = "subset",
                 .label = N_ ("Given points"),
                 .help = N_ ("Choose only among the points that the source is made from"),
                 .initial = { .kind = BT_VALUE_FLAG },
                 .applies = is_on_points },
    [SPACING] = BT_SPACING_PROPERTY,
    [REFERENCE] = BT_LIGHT_REFERENCE_PROPERTY,
};

BtInputs *bt_reduce_inputs (const BtObject *source)
{
    return bt_object_is_curve (source)
               ? bt_light_inputs (&bt_reduce_type, _ ("Reduced"), source, 2e-4)
               : bt_light_inputs (&bt_reduce_surface_type, _ ("Reduced"), source, 5e-4);
}

static BtInputs *as_point_curve (const char *name, const BtReduction *reduction)
{
    BtInputs *inputs = bt_point_curve_inputs (name, reduction->points);

    inputs->values[BT_CURVE_CLOSED].flag = reduction->method.closed;
    inputs->values[BT_CURVE_PARAMETERS].integer = (int)reduction->method.parameters;
    inputs->values[BT_CURVE_MAGNITUDES].integer = (int)reduction->method.magnitudes;
    return inputs;
}

static BtShape *make_shape (const BtInputs *inputs, const BtSnapshot *source, BtProgress *progress,
                            GError **error)
{
    const BtValue *values = inputs->values;
    BtReduceOptions options = { (BtSpacing)values[SPACING].integer,
                                values[GOAL].integer == BT_GOAL_COUNT
                                    ? (size_t)values[COUNT].integer
                                    : 0,
                                values[TOLERANCE].number, .quick = progress == NULL };
    g_auto (BtReduction) reduction = { 0 };

    if (bt_inputs_pass_through_points (source->inputs)) {
        options.given = bt_point_curve_points (source->inputs, &options.given_count);
        options.subset = values[SUBSET].flag;
    }
    if (!bt_reduce_curve (source->shape->curve, &options, progress, &reduction, error))
        return NULL;

    BtShape *shape = bt_shape_from_points (&reduction.through);
    shape->deviation = g_steal_pointer (&reduction.deviation);
    shape->editable = as_point_curve (inputs->name, &reduction);
    shape->provisional = options.quick && options.spacing == BT_SPACING_OPTIMAL;
    shape->dots = g_array_new (false, false, sizeof (BtVec3));
    for (size_t i = 0; i < reduction.points->len; i++)
        g_array_append_val (shape->dots, g_array_index (reduction.points, BtPoint, i).position);
    return shape;
}

static BtShape *compute (const BtObject *object, GError **error)
{
    return bt_light_compute_curve (object, make_shape, error);
}

static BtShape *refine (const BtRefineRequest *request, BtProgress *progress,
                        GError **error G_GNUC_UNUSED)
{
    return make_shape (request->own.inputs, &request->sources[0], progress, NULL);
}

static void figures (const BtObject *object, GArray *list)
{
    bt_figures_add (list, "points", N_ ("Points"), BT_FIGURE_COUNT, object->shape->dots->len);
    bt_light_add_source_error (object, list);
}

const BtObjectType bt_reduce_type = {
    .name = "reduce",
    .label = N_ ("Reduced curve"),
    .icon = "bt-reduce-symbolic",
    .yields = BT_YIELDS_CURVE,
    .properties = properties,
    .property_count = G_N_ELEMENTS (properties),
    .compute = compute,
    .refine = refine,
    .adapt = bt_light_adapt,
    .figures = figures,
    .transform = bt_light_transform,
};
