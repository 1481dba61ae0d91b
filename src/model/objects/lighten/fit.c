#include "lighten/fit.h"

#include "objects/control-curve.h"
#include "objects/lighten/lighten.h"
#include "objects/lighten/shared.h"

/* Fewer points are a designer's handles, and the curve through them is what is meant. */
#define DENSE 16

enum {
    CURVE = BT_LIGHT_SOURCE,
    TOLERANCE,
    FOLLOW,
    DEGREE,
    REFERENCE
};

typedef enum {
    FOLLOW_AUTO,
    FOLLOW_POINTS,
    FOLLOW_CURVE
} Follow;

static const BtChoice follow_choices[] = {
    [FOLLOW_AUTO] = { "auto", N_ ("Automatic"),
                      N_ ("The points of a dense string, otherwise the curve") },
    [FOLLOW_POINTS] = { "points", N_ ("The points"),
                        N_ ("Stay within the tolerance of each point, and find the corners") },
    [FOLLOW_CURVE] = { "curve", N_ ("The curve"),
                       N_ ("Stay within the tolerance of the curve everywhere") },
    { 0 },
};

static bool has_points (const BtInputs *source)
{
    return source->type == &bt_point_curve_type && bt_point_curve_kind (source) != BT_KIND_CONTROL;
}

static bool is_on_points (const BtObject *object)
{
    const BtObject *source = bt_object_linked (object, CURVE);
    return source != NULL && has_points (source->inputs);
}

static const BtProperty properties[] = {
    [CURVE] = { .name = "curve",
                .label = N_ ("Curve"),
                .help = N_ ("The curve or the string of points to fit"),
                .initial = { .kind = BT_VALUE_LINK } },
    [TOLERANCE] = BT_TOLERANCE_PROPERTY (NULL),
    [FOLLOW] = { .name = "follow",
                 .label = N_ ("Follow"),
                 .help = N_ ("What the tolerance is measured from"),
                 .initial = { .kind = BT_VALUE_CHOICE },
                 .choices = follow_choices,
                 .advanced = true,
                 .applies = is_on_points },
    [DEGREE] = { .name = "degree",
                 .label = N_ ("Degree"),
                 .help = N_ ("1 gives straight lines; 3 keeps the curvature continuous"),
                 .initial = { BT_VALUE_INTEGER, .integer = 3 },
                 .min = 1,
                 .max = BT_FIT_MAX_DEGREE,
                 .advanced = true },
    [REFERENCE] = BT_LIGHT_REFERENCE_PROPERTY,
};

BtInputs *bt_fit_inputs (const BtObject *curve)
{
    return bt_light_inputs (&bt_fit_type, _ ("Fit"), curve, 2e-4);
}

/* NULL if it follows the curve. */
static const BtPoint *followed_points (const BtInputs *inputs, const BtInputs *source,
                                       size_t *count)
{
    const Follow follow = (Follow)inputs->values[FOLLOW].integer;
    if (!has_points (source) || follow == FOLLOW_CURVE)
        return NULL;

    const BtPoint *points = bt_point_curve_points (source, count);
    return follow == FOLLOW_POINTS ||
                   (*count >= DENSE && bt_point_curve_kind (source) == BT_KIND_INTERPOLATING)
               ? points
               : NULL;
}

static BtShape *make_shape (const BtInputs *inputs, const BtSnapshot *source, BtProgress *progress,
                            GError **error)
{
    const BtFitOptions options = { inputs->values[TOLERANCE].number, inputs->values[DEGREE].integer,
                                   progress == NULL };
    size_t count = 0;
    const BtPoint *points = followed_points (inputs, source->inputs, &count);
    g_auto (BtFit) fit = { 0 };

    if (points != NULL
            ? !bt_fit_points (points, count, source->inputs->values[BT_CURVE_CLOSED].flag, &options,
                              progress, &fit, error)
            : !bt_fit_curve (source->shape->curve, &options, progress, &fit, error))
        return NULL;

    BtShape *shape = bt_shape_from_curve (bt_curve_ref (fit.curve));
    shape->deviation = g_steal_pointer (&fit.deviation);
    shape->reached = fit.between;
    shape->editable = bt_control_curve_inputs (inputs->name, fit.curve);
    shape->shows_polygon = true;
    shape->dots = g_array_append_vals (g_array_new (false, false, sizeof (BtVec3)),
                                       fit.curve->points, (guint)fit.curve->basis.count);
    shape->provisional = options.quick;
    if (fit.wobbles)
        shape->remark =
            g_strdup (_ ("no curve within the tolerance was found without inflections that its "
                         "source lacks; raise the tolerance or mark a corner"));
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
    size_t count = 0;

    bt_light_add_source_error (object, list);
    if (followed_points (object->inputs, bt_object_linked (object, CURVE)->inputs, &count) == NULL)
        return;
    bt_figures_add (list, "samples", N_ ("Points followed"), BT_FIGURE_COUNT, (double)count);
    bt_figures_add (list, "curve_error", N_ ("Off their curve"), BT_FIGURE_LENGTH,
                    object->shape->reached);
}

const BtObjectType bt_fit_type = {
    .name = "fit",
    .label = N_ ("Fitted curve"),
    .icon = "bt-fewest-symbolic",
    .yields = BT_YIELDS_CURVE,
    .properties = properties,
    .property_count = G_N_ELEMENTS (properties),
    .compute = compute,
    .refine = refine,
    .figures = figures,
    .transform = bt_light_transform,
};
