#include "objects/cones/cones.h"

#include "cloud/cloud-panel.h"
#include "objects/common.h"
#include "objects/cones/fitting.h"
#include "objects/cones/miss.h"
#include "pattern/pattern.h"

static const BtChoice methods[] = {
    [BT_CONE_METHOD_PAIRS] = { "pairs", N_ ("Cone pairs"),
                               N_ ("Two cones lead from each chosen ruling to the next") },
    [BT_CONE_METHOD_OSCULATING] = { "osculating", N_ ("Osculating"),
                                    N_ ("Every second cone has the surface’s own curvature") },
    { 0 },
};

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

BtInputs *bt_cones_inputs (const BtObject *source)
{
    g_autofree char *name = bt_document_fresh_name (source->document, _ ("Cones"));
    BtInputs *inputs = bt_inputs_new (&bt_cones_type, name);

    inputs->values[BT_CONES_SOURCE].link = source->id;
    inputs->values[BT_CONES_TOLERANCE].number =
        fmax (bt_object_round_length (source, 1e-4), properties[BT_CONES_TOLERANCE].min);
    if (bt_shape_is_cloud (source->shape)) {
        const GArray *dots = source->shape->dots;
        const double usual = bt_cloud_usual_tolerance ((const BtVec3 *)dots->data, dots->len);
        if (usual > properties[BT_CONES_TOLERANCE].min)
            inputs->values[BT_CONES_TOLERANCE].number =
                bt_cones_round_up (bt_document_unit (source->document), usual, 1);
    }
    return inputs;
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
    .compute = bt_cones_compute,
    .refine = bt_cones_refine,
    .retries = true,
    .figures = figures,
    .supersedes = supersedes,
    .dials = bt_cones_dials,
    .turn = bt_cones_turn,
    .transform = transform,
};
