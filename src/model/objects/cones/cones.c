#include "objects/cones/cones.h"

#include "cloud/cloud-panel.h"
#include "cone/cone-rolling.h"
#include "cone/cone-twisted.h"
#include "objects/common.h"
#include "pattern/pattern.h"

/* How the problem of a missed tolerance starts. Its fault spans the least error. */
#define MISSED N_ ("the tolerance cannot be met")
#define MOST_RAISES 4
#define MOST_FOLLOWING 24 /* segments */

const BtChoice bt_roll_kinds[] = {
    [BT_ROLL_PLANE] = { "plane", N_ ("Flat"), NULL },
    [BT_ROLL_CYLINDER] = { "cylinder", N_ ("Cylinder"), NULL },
    [BT_ROLL_CONE] = { "cone", N_ ("Cone"), NULL },
    { 0 },
};

const BtChoice bt_roll_directions[] = {
    { "down", N_ ("down"), NULL },
    { "up", N_ ("up"), NULL },
    { 0 },
};

static const BtChoice methods[] = {
    [BT_CONE_METHOD_PAIRS] = { "pairs", N_ ("Cone pairs"),
                               N_ ("Two cones lead from each chosen ruling to the next") },
    [BT_CONE_METHOD_OSCULATING] = { "osculating", N_ ("Osculating"),
                                    N_ ("Every second cone has the surface’s own curvature") },
    { 0 },
};

static bool is_cloud (const BtShape *shape)
{
    return shape != NULL && shape->dots != NULL && shape->curve == NULL &&
           bt_shape_patch_count (shape) == 0;
}

static bool has_rulings (const BtObject *object)
{
    const BtObject *source = bt_object_linked (object, BT_CONES_SOURCE);
    return source == NULL || source->type->yields != BT_YIELDS_POINTS;
}

static bool has_pairs (const BtObject *object)
{
    return has_rulings (object) &&
           bt_object_value (object, BT_CONES_METHOD)->integer == BT_CONE_METHOD_PAIRS;
}

static const BtProperty properties[] = {
    [BT_CONES_SOURCE] = { .name = "source",
                          .label = N_ ("Source"),
                          .help = N_ ("The designed panel that the cones follow"),
                          .initial = { .kind = BT_VALUE_LINK } },
    [BT_CONES_TOLERANCE] = { .name = "tolerance",
                             .label = N_ ("Tolerance"),
                             .help = N_ ("How far the cones may be from the designed panel"),
                             .initial = { BT_VALUE_LENGTH, .number = 0.1 },
                             .min = 1e-12,
                             .max = BT_MAX_COORDINATE,
                             .logarithmic = true,
                             .slider = true },
    [BT_CONES_METHOD] = { .name = "method",
                          .label = N_ ("Method"),
                          .help = N_ ("How the cones lead from one chosen ruling to the next"),
                          .initial = { .kind = BT_VALUE_CHOICE },
                          .choices = methods,
                          .applies = has_rulings },
    [BT_CONES_BIAS] = { .name = "bias",
                        .label = N_ ("Pair bias"),
                        .help = N_ ("Moves the joint inside each pair of cones. At 0 their two "
                                    "vertices are nearest to each other"),
                        .initial = { .kind = BT_VALUE_NUMBER },
                        .min = -1,
                        .max = 1,
                        .slider = true,
                        .applies = has_pairs },
};

typedef enum {
    EFFORT_DRAFT, /* for a drag */
    EFFORT_QUICK, /* the fit of a draft, trimmed and measured in full */
    EFFORT_FULL,
} Effort;

/* To `digits` significant digits of the document's unit. */
static double round_up (BtUnit shown, double length, int digits)
{
    const double unit = bt_unit_millimetres (shown),
                 scale = pow (10, digits - 1 - floor (log10 (length / unit)));
    return ceil (length / unit * scale) / scale * unit;
}

BtInputs *bt_cones_inputs (const BtObject *source)
{
    g_autofree char *name = bt_document_fresh_name (source->document, _ ("Cones"));
    BtInputs *inputs = bt_inputs_new (&bt_cones_type, name);

    inputs->values[BT_CONES_SOURCE].link = source->id;
    inputs->values[BT_CONES_TOLERANCE].number =
        fmax (bt_object_round_length (source, 1e-4), properties[BT_CONES_TOLERANCE].min);
    if (is_cloud (source->shape)) {
        const GArray *dots = source->shape->dots;
        const double usual = bt_cloud_usual_tolerance ((const BtVec3 *)dots->data, dots->len);
        if (usual > properties[BT_CONES_TOLERANCE].min)
            inputs->values[BT_CONES_TOLERANCE].number =
                round_up (bt_document_unit (source->document), usual, 1);
    }
    return inputs;
}

/* The best that was found, which may miss the tolerance. */
static BtConePanel *make_panel (const BtInputs *inputs, const BtShape *source, Effort effort,
                                BtProgress *progress, GError **error)
{
    const double tolerance = inputs->values[BT_CONES_TOLERANCE].number;
    const BtConeFitOptions options = { .tolerance = BT_CONE_FIT_SHARE * tolerance,
                                       .method =
                                           (BtConeMethod)inputs->values[BT_CONES_METHOD].integer,
                                       .bias = inputs->values[BT_CONES_BIAS].number,
                                       .draft = effort != EFFORT_FULL };

    if (is_cloud (source))
        return bt_cloud_panel_new ((const BtVec3 *)source->dots->data, source->dots->len, tolerance,
                                   effort != EFFORT_FULL, progress, error);
    if (source == NULL || source->surface == NULL) {
        bt_fail (error, BT_ERROR_INVALID, _ ("cones need a ruled surface of one patch"));
        return NULL;
    }
    g_autoptr (BtRuled) ruled = bt_ruled_new (source->surface, error);
    g_autoptr (BtConeFit) fit =
        ruled != NULL ? bt_cone_spline_fit (ruled, &options, progress, error) : NULL;
    return fit != NULL ? bt_cone_panel_new (fit, ruled, fmax (tolerance, fit->reached),
                                            effort == EFFORT_DRAFT, error)
                       : NULL;
}

static bool meets (const BtConePanel *panel, const BtInputs *inputs)
{
    return panel != NULL && panel->reached <= inputs->values[BT_CONES_TOLERANCE].number;
}

static BtShape *shape_of (const BtConePanel *panel)
{
    BtShape *shape = bt_shape_from_patches (g_ptr_array_ref (panel->surfaces));

    shape->panel = bt_cone_panel_ref (panel);
    shape->reached = panel->reached;
    return shape;
}

/* From the worst place of the designed panel towards the cones, as long as the error. */
static BtFault worst_gap (const BtConePanel *panel)
{
    BtVec3 way = bt_vec3 (0, 0, INFINITY);

    for (size_t i = 0; i < panel->cones->len; i++) {
        const BtCone *cone = bt_cones_at (panel->cones, i);
        const BtConeFoot foot = bt_cone_foot (cone, panel->worst, cone->length / 2);
        const BtVec3 to_foot = bt_vec3_sub (
            bt_cone_point (cone, CLAMP (foot.s, 0, cone->length), foot.v), panel->worst);
        if (i == 0 || bt_vec3_length (to_foot) < bt_vec3_length (way))
            way = bt_vec3_is_zero (to_foot) ? cone->normal : to_foot;
    }
    return (BtFault){ panel->worst,
                      bt_vec3_step (panel->worst, panel->reached, bt_vec3_unit (way)) };
}

static void fail_tolerance (BtUnit unit, const BtConePanel *panel, GError **error)
{
    const double size = bt_unit_millimetres (unit);
    g_autofree char *least = bt_length_format (round_up (unit, panel->reached, 3), unit, 3);
    g_autofree char *x = bt_number_format (panel->worst.x / size, 4);
    g_autofree char *y = bt_number_format (panel->worst.y / size, 4);
    g_autofree char *z = bt_number_format (panel->worst.z / size, 4);
    g_autofree char *noise = bt_length_format (panel->cloud.noise, unit, 2);
    g_autofree char *cause =
        panel->cloud.outliers != NULL && panel->reached < 1.5 * panel->cloud.noise
            ? g_strdup_printf (_ ("; the points have a noise of %s"), noise)
            : g_strdup ("");

    bt_fail_at (error, BT_ERROR_TOLERANCE, worst_gap (panel),
                _ ("%s: the least error that cones reach on this panel is %s, at (%s, %s, %s)%s"),
                _ (MISSED), least, x, y, z, cause);
}

static void warn_of_miss (BtShape *shape, BtUnit unit)
{
    g_autofree char *reached = bt_length_format (shape->panel->reached, unit, 2);

    shape->remark = g_strdup_printf (_ ("this draft is %s off, beyond the tolerance"), reached);
    bt_shape_add_fault (shape, worst_gap (shape->panel));
}

/* While the source is dragged, the cones of the last step are a good start. NULL if they are not.
 */
static BtConePanel *follow (const BtObject *object, const BtShape *source)
{
    const BtConePanel *last = object->shape != NULL ? object->shape->panel : NULL;
    const double tolerance = bt_object_value (object, BT_CONES_TOLERANCE)->number;

    if (last == NULL || last->cones->len < 2 || last->cones->len > MOST_FOLLOWING ||
        source == NULL || source->surface == NULL || !source->draft)
        return NULL;
    g_autoptr (BtRuled) ruled = bt_ruled_new (source->surface, NULL);
    g_autoptr (BtConeFit) fit = ruled != NULL ? bt_cone_fit_follow (ruled, last->cones) : NULL;
    return fit != NULL &&
                   fit->reached <= fmin (4 * fmax (last->reached, tolerance), 0.005 * ruled->size)
               ? bt_cone_panel_new (fit, ruled, fmax (tolerance, fit->reached), true, NULL)
               : NULL;
}

/* The full fit is left to `refine`, also where the quick one misses the tolerance or fails. */
static BtShape *compute (const BtObject *object, GError **error)
{
    const BtObject *linked = bt_object_linked (object, BT_CONES_SOURCE);
    const BtShape *source = linked != NULL ? linked->shape : NULL;
    const bool editing = bt_document_is_editing (object->document);
    g_autoptr (BtConePanel) panel = editing ? follow (object, source) : NULL;

    if (panel == NULL)
        panel =
            make_panel (object->inputs, source, editing ? EFFORT_DRAFT : EFFORT_QUICK, NULL, error);
    if (panel == NULL)
        return NULL;
    BtShape *shape = shape_of (panel);
    if (!meets (panel, object->inputs))
        warn_of_miss (shape, bt_document_unit (object->document));
    shape->draft = editing;
    shape->provisional =
        !editing && (!meets (panel, object->inputs) || panel->cones->len > 1 || is_cloud (source));
    return shape;
}

static BtShape *refine (const BtRefineRequest *request, BtProgress *progress, GError **error)
{
    const BtInputs *inputs = request->own.inputs;
    const BtConePanel *first = request->own.shape != NULL ? request->own.shape->panel : NULL;
    const bool needed = !meets (first, inputs);
    g_autoptr (BtConePanel) panel =
        make_panel (inputs, request->source_count > 0 ? request->sources[0].shape : NULL,
                    EFFORT_FULL, progress, needed ? error : NULL);

    if (meets (panel, inputs))
        return needed || panel->cones->len <= first->cones->len ? shape_of (panel) : NULL;
    if (needed && panel != NULL)
        fail_tolerance (request->unit, panel, error);
    return NULL;
}

static double beyond_rounding (BtSizes sizes)
{
    const double difference = sizes.formed - sizes.designed;
    return fabs (difference) > 1e-11 * sizes.designed ? difference : 0;
}

static void add_cloud_figures (const BtConeCloud *cloud, GArray *figures)
{
    bt_figures_add (figures, "inliers", N_ ("Inliers"), BT_FIGURE_COUNT, (double)cloud->inliers);
    bt_figures_add (figures, "outliers", N_ ("Outliers"), BT_FIGURE_COUNT, cloud->outliers->len);
    bt_figures_add (figures, "noise", N_ ("Noise"), BT_FIGURE_LENGTH, cloud->noise);
    bt_figures_add (figures, "inlier_rms", NULL, BT_FIGURE_LENGTH, cloud->rms);
    bt_figures_add (figures, "inlier_distance", N_ ("Farthest inlier"), BT_FIGURE_LENGTH,
                    cloud->farthest);
}

void bt_cone_panel_add_figures (const BtConePanel *panel, GArray *figures)
{
    double largest = 0;

    for (size_t i = 0; i < panel->edges->len; i++) {
        const double difference = beyond_rounding (g_array_index (panel->edges, BtSizes, i));
        largest = fabs (difference) > fabs (largest) ? difference : largest;
    }
    bt_figures_add (figures, "segments", N_ ("Segments"), BT_FIGURE_COUNT, panel->cones->len);
    bt_figures_add (figures, "position_error", N_ ("Position error"), BT_FIGURE_LENGTH,
                    panel->reached);
    bt_figures_add (figures, "edge_length_difference", N_ ("Largest edge change"), BT_FIGURE_LENGTH,
                    largest);
    bt_figures_add (figures, "area_difference", N_ ("Area change"), BT_FIGURE_AREA,
                    beyond_rounding (panel->area));
    bt_figures_add (figures, "designed_area", NULL, BT_FIGURE_AREA, panel->area.designed);
    if (panel->cloud.outliers != NULL)
        add_cloud_figures (&panel->cloud, figures);
}

const BtConePanel *bt_object_cone_panel (const BtObject *object, bool *from_behind)
{
    const BtPattern *pattern = bt_object_is_sound (object) ? object->shape->pattern : NULL;

    if (from_behind != NULL)
        *from_behind = pattern != NULL && pattern->from_behind;
    return pattern != NULL               ? pattern->panel
           : bt_object_is_sound (object) ? object->shape->panel
                                         : NULL;
}

static void figures (const BtObject *object, GArray *list)
{
    bt_cone_panel_add_figures (object->shape->panel, list);
}

static bool supersedes (const BtObject *object G_GNUC_UNUSED, BtId source G_GNUC_UNUSED)
{
    return true;
}

/* 0 unless it has missed its tolerance. */
static double least_error (const BtObject *object)
{
    return object->fault != NULL && g_str_has_prefix (object->problem, _ (MISSED))
               ? bt_vec3_distance (object->fault->from, object->fault->to)
               : 0;
}

static double tolerance_for (const BtObject *object, double reached)
{
    return round_up (bt_document_unit (object->document), reached / BT_CONE_FIT_SHARE, 2);
}

static void dials (const BtObject *object, const BtSelection *selection G_GNUC_UNUSED, GArray *list)
{
    BtDial accept = { .kind = BT_DIAL_BUTTON,
                      .help = N_ ("Raise the tolerance to the least error that cones reach") };

    if (!(least_error (object) > 0))
        return;
    g_autofree char *length = bt_length_format (tolerance_for (object, least_error (object)),
                                                bt_document_unit (object->document), 2);
    g_snprintf (accept.label, sizeof accept.label, _ ("Accept %s"), length);
    g_array_append_val (list, accept);
}

/* The search takes another course at another tolerance, so the new one is tried out. */
static bool turn (const BtObject *object, const BtDial *dial G_GNUC_UNUSED,
                  double value G_GNUC_UNUSED, BtInputs *edited, GError **error)
{
    double reached = least_error (object);

    if (!(reached > 0))
        return bt_fail (error, BT_ERROR_INVALID, _ ("there is no error to accept"));
    for (int i = 0; i < MOST_RAISES; i++) {
        const BtShape *source = bt_object_linked (object, BT_CONES_SOURCE)->shape;
        edited->values[BT_CONES_TOLERANCE].number = tolerance_for (object, reached);
        g_autoptr (BtConePanel) quick = make_panel (edited, source, EFFORT_QUICK, NULL, NULL);
        if (meets (quick, edited))
            break;
        g_autoptr (BtConePanel) panel = make_panel (edited, source, EFFORT_FULL, NULL, NULL);
        if (panel == NULL || meets (panel, edited))
            break;
        reached = panel->reached;
    }
    return true;
}

static void transform (const BtObject *object G_GNUC_UNUSED, const BtTransform *map,
                       BtInputs *edited)
{
    double *tolerance = &edited->values[BT_CONES_TOLERANCE].number;

    *tolerance = CLAMP (*tolerance * bt_map_factor (map), properties[BT_CONES_TOLERANCE].min,
                        BT_MAX_COORDINATE);
}

const BtObjectType bt_cones_type = {
    .name = "cones",
    .label = N_ ("Cone segments"),
    .icon = "bt-cones-symbolic",
    .yields = BT_YIELDS_SURFACE,
    .properties = properties,
    .property_count = G_N_ELEMENTS (properties),
    .compute = compute,
    .refine = refine,
    .retries = true,
    .figures = figures,
    .supersedes = supersedes,
    .dials = dials,
    .turn = turn,
    .transform = transform,
};
