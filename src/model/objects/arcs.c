#include "objects/arcs.h"

#include "curve/refine.h"
#include "document.h"
#include "objects/common.h"

#define MAX_DECIMALS 9
/* More arcs than this cannot be told apart on a screen. */
#define MAX_STRIPED 1000

static const BtChoice methods[] = {
    [BT_ARCS_FEWEST] = { "fewest", N_ ("Fewest arcs"), N_ ("Whichever needs fewer arcs") },
    [BT_ARCS_BIARC] = { "biarc", N_ ("Biarcs"), N_ ("Pairs of arcs, each with its best joint") },
    [BT_ARCS_OSCULATING] = { "osculating", N_ ("Osculating"),
                             N_ ("Every second arc has the curve’s own radius and plane") },
    { 0 },
};

static const BtChoice segmentations[] = {
    [BT_SEGMENTS_FEWEST] = { "fewest", N_ ("Fewest arcs"), N_ ("Whichever needs fewest arcs") },
    [BT_SEGMENTS_LONGEST] = { "longest", N_ ("Longest arcs"),
                              N_ ("Each segment as long as the tolerance allows") },
    [BT_SEGMENTS_MINIMA] = { "minima", N_ ("Roundest places"),
                             N_ ("Cut where the curve is most like a circle, then where the error "
                                 "peaks") },
    [BT_SEGMENTS_BISECTION] = { "bisection", N_ ("Halving"),
                                N_ ("Halve each segment until it meets the tolerance") },
    { 0 },
};

static const BtChoice units[] = {
    { "mm", N_ ("Millimetres"), NULL },
    { "in", N_ ("Inches"), NULL },
    { 0 },
};

static bool is_flat (const BtObject *object)
{
    return object->shape == NULL || bt_shape_survey (object->shape)->planar;
}

static const BtProperty properties[] = {
    [BT_ARCS_CURVE] = { .name = "curve",
                        .label = N_ ("Curve"),
                        .help = N_ ("The curve that the arcs follow"),
                        .initial = { .kind = BT_VALUE_LINK } },
    [BT_ARCS_TOLERANCE] = { .name = "tolerance",
                            .label = N_ ("Tolerance"),
                            .help = N_ ("How far the arcs and the curve may be from each other"),
                            .initial = { BT_VALUE_LENGTH, .number = 0.01 },
                            .min = 1e-18,
                            .max = BT_MAX_COORDINATE,
                            .logarithmic = true,
                            .slider = true },
    [BT_ARCS_METHOD] = { .name = "method",
                         .label = N_ ("Method"),
                         .help = N_ ("How the arcs lead from one cut to the next"),
                         .initial = { .kind = BT_VALUE_CHOICE },
                         .choices = methods,
                         .advanced = true },
    [BT_ARCS_SEGMENTATION] = { .name = "segmentation",
                               .label = N_ ("Cuts"),
                               .help = N_ ("Where the curve is cut into segments"),
                               .initial = { .kind = BT_VALUE_CHOICE },
                               .choices = segmentations,
                               .advanced = true },
    [BT_ARCS_GCODE_UNIT] = { .name = "gcode-unit",
                             .label = N_ ("G-code unit"),
                             .help = N_ ("The unit of exported G-code"),
                             .initial = { .kind = BT_VALUE_CHOICE },
                             .choices = units,
                             .applies = is_flat },
    [BT_ARCS_FEED] = { .name = "feed",
                       .label = N_ ("Feed a minute"),
                       .help = N_ ("How far the tool moves in a minute, in exported G-code"),
                       .initial = { BT_VALUE_LENGTH, .number = 600 },
                       .min = 0.01,
                       .max = 1e6,
                       .applies = is_flat },
    [BT_ARCS_DECIMALS] = { .name = "decimals",
                           .label = N_ ("Decimals"),
                           .help = N_ ("Of the coordinates in exported G-code"),
                           .initial = { BT_VALUE_INTEGER, .integer = 4 },
                           .min = 1,
                           .max = MAX_DECIMALS,
                           .applies = is_flat },
    [BT_ARCS_REVERSED] = BT_REVERSED_PROPERTY,
};

BtUnit bt_arcs_gcode_unit (const BtInputs *inputs)
{
    return inputs->values[BT_ARCS_GCODE_UNIT].integer == 0 ? BT_UNIT_MM : BT_UNIT_IN;
}

/* The last decimal of the G-code as a share of the tolerance. */
static double coarseness (const BtInputs *inputs)
{
    return pow (10, -inputs->values[BT_ARCS_DECIMALS].integer) *
           bt_unit_millimetres (bt_arcs_gcode_unit (inputs)) /
           inputs->values[BT_ARCS_TOLERANCE].number;
}

static void adapt (BtInputs *edited, size_t property)
{
    int *decimals = &edited->values[BT_ARCS_DECIMALS].integer;

    while ((property == BT_ARCS_TOLERANCE || property == BT_ARCS_GCODE_UNIT) &&
           *decimals < MAX_DECIMALS && coarseness (edited) > 0.11)
        (*decimals)++;
}

BtInputs *bt_arcs_inputs (const BtObject *curve)
{
    g_autofree char *name = bt_document_fresh_name (curve->document, _ ("Arcs"));
    BtInputs *inputs = bt_inputs_new (&bt_arcs_type, name);

    inputs->values[BT_ARCS_CURVE].link = curve->id;
    inputs->values[BT_ARCS_TOLERANCE].number = bt_object_round_length (curve, 1e-4);
    inputs->values[BT_ARCS_GCODE_UNIT].integer = bt_document_unit (curve->document) == BT_UNIT_IN;
    adapt (inputs, BT_ARCS_TOLERANCE);
    return inputs;
}

/* A dot on each joint, and a band along every second arc. */
static void mark_arcs (BtShape *shape)
{
    const GArray *arcs = shape->arcs->arcs;
    double along = 0;

    shape->dots = g_array_new (false, false, sizeof (BtVec3));
    shape->stretches = g_array_new (false, false, sizeof (BtStretch));
    g_array_append_vals (shape->dots, &bt_arcs_get (arcs, 0)->start, 1);
    for (size_t i = 0; i < arcs->len; i++) {
        const BtArc *arc = bt_arcs_get (arcs, i);
        const BtStretch band = { along, along + arc->length, BT_STRETCH_EXACT };
        g_array_append_vals (shape->dots, &arc->end, 1);
        if (i % 2 == 1 && arcs->len <= MAX_STRIPED)
            g_array_append_val (shape->stretches, band);
        along = band.end;
    }
}

static BtShape *make_shape (const BtInputs *inputs, const BtCurve *source, bool hasty,
                            BtProgress *progress, GError **error)
{
    const BtValue *values = inputs->values;
    const BtArcOptions options = { values[BT_ARCS_TOLERANCE].number,
                                   (BtArcMethod)values[BT_ARCS_METHOD].integer,
                                   (BtArcSegmentation)values[BT_ARCS_SEGMENTATION].integer, hasty };
    g_autoptr (BtCurve) curve =
        values[BT_ARCS_REVERSED].flag ? bt_curve_reverse (source) : bt_curve_ref (source);
    BtArcSpline *spline = bt_curve_to_arcs (curve, &options, progress, error);
    if (spline == NULL)
        return NULL;

    BtShape *shape =
        bt_shape_from_curve (bt_arcs_to_curve (bt_arcs_get (spline->arcs, 0), spline->arcs->len));
    shape->arcs = spline;
    shape->provisional = spline->unfinished;
    shape->deviation = bt_deviation_new_empty (true);
    for (size_t i = 0; i < spline->errors->len; i++) {
        const BtArcError *sample = &g_array_index (spline->errors, BtArcError, i);
        bt_deviation_add (shape->deviation,
                          (BtDeviationSample){ sample->along, sample->distance, 0 });
    }
    mark_arcs (shape);
    if (coarseness (inputs) > 1.01 && values[BT_ARCS_DECIMALS].integer < MAX_DECIMALS)
        shape->remark = g_strdup (_ ("its G-code has too few decimals to keep the tolerance"));
    return shape;
}

static BtShape *compute (const BtObject *object, GError **error)
{
    const BtCurve *curve = bt_object_linked_curve (object, BT_ARCS_CURVE, error);
    return curve != NULL ? make_shape (object->inputs, curve, true, NULL, error) : NULL;
}

static BtShape *refine (const BtRefineRequest *request, BtProgress *progress,
                        GError **error G_GNUC_UNUSED)
{
    return make_shape (request->own.inputs, request->sources[0].shape->curve, false, progress,
                       NULL);
}

static void figures (const BtObject *object, GArray *list)
{
    const BtArcSpline *spline = object->shape->arcs;
    const BtFigure taken[] = {
        { "method", N_ ("Method taken"), BT_FIGURE_CHOICE, 0, &methods[spline->method] },
        { "segmentation", NULL, BT_FIGURE_CHOICE, 0, &segmentations[spline->segmentation] },
    };
    double lines = 0;

    for (size_t i = 0; i < spline->arcs->len; i++)
        lines += bt_arc_is_line (bt_arcs_get (spline->arcs, i));
    bt_figures_add (list, "arcs", lines > 0 ? N_ ("Arcs and lines") : N_ ("Arcs"), BT_FIGURE_COUNT,
                    spline->arcs->len);
    bt_figures_add (list, "lines", lines > 0 ? N_ ("Lines among them") : NULL, BT_FIGURE_COUNT,
                    lines);
    g_array_append_vals (list, taken, G_N_ELEMENTS (taken));
    if (spline->method == BT_ARCS_OSCULATING)
        bt_figures_add (list, "stand_ins", N_ ("Biarcs standing in"), BT_FIGURE_COUNT,
                        (double)spline->stand_ins);
}

static void transform (const BtObject *object G_GNUC_UNUSED, const BtTransform *map,
                       BtInputs *edited)
{
    double *tolerance = &edited->values[BT_ARCS_TOLERANCE].number;

    *tolerance = CLAMP (*tolerance * bt_map_factor (map), properties[BT_ARCS_TOLERANCE].min,
                        BT_MAX_COORDINATE);
}

const BtObjectType bt_arcs_type = {
    .name = "arcs",
    .label = N_ ("Arcs"),
    .icon = "bt-arcs-symbolic",
    .yields = BT_YIELDS_CURVE,
    .properties = properties,
    .property_count = G_N_ELEMENTS (properties),
    .compute = compute,
    .refine = refine,
    .adapt = adapt,
    .figures = figures,
    .transform = transform,
};
