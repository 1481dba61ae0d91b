#include "analysis/seam-pair.h"
#include "objects/bridge/shared.h"
#include "objects/common.h"

enum {
    FLIP = BT_BRIDGE_OWN,
    FIRST,
    SECOND = FIRST + 3,
    PAIRING = SECOND + 3,
    TOLERANCE
};

static const BtChoice pairings[] = {
    [BT_PAIRING_AUTO] = { "auto", N_ ("Automatic"),
                          N_ ("By parameter, unless that would shear or crease the bridge") },
    [BT_PAIRING_PARAMETER] = { "parameter", N_ ("By parameter"),
                               N_ ("Joins equal fractions of the parameters, which keeps the "
                                   "bridge exact") },
    [BT_PAIRING_LENGTH] = { "length", N_ ("By length"),
                            N_ ("Joins equal fractions of the lengths, within the tolerance") },
    { 0 },
};

static const BtProperty properties[] = {
    BT_BRIDGE_PROPERTIES,
    [FLIP] = { .name = "flip",
               .label = N_ ("Flip"),
               .help = N_ ("Run along the second edge the other way, if the bridge is twisted"),
               .initial = { .kind = BT_VALUE_FLAG } },
    [FIRST] = { .name = "surface-1",
                .label = N_ ("Surface 1"),
                .help = N_ ("The surface that the bridge leaves"),
                .initial = { .kind = BT_VALUE_LINK },
                .advanced = true },
    BT_EDGE_PROPERTY ("edge-1", N_ ("Edge 1")),
    BT_PATCH_PROPERTY ("patch-1", N_ ("Patch 1")),
    [SECOND] = { .name = "surface-2",
                 .label = N_ ("Surface 2"),
                 .help = N_ ("The surface that the bridge reaches"),
                 .initial = { .kind = BT_VALUE_LINK },
                 .advanced = true },
    BT_EDGE_PROPERTY ("edge-2", N_ ("Edge 2")),
    BT_PATCH_PROPERTY ("patch-2", N_ ("Patch 2")),
    [PAIRING] = { .name = "pairing",
                  .label = N_ ("Pairing"),
                  .help = N_ ("Which places of the two edges are joined to each other"),
                  .initial = { .kind = BT_VALUE_CHOICE },
                  .choices = pairings,
                  .advanced = true },
    [TOLERANCE] = { .name = "tolerance",
                    .label = N_ ("Tolerance"),
                    .help = N_ ("How far the bridge may be off where it cannot be exact"),
                    .initial = { BT_VALUE_LENGTH, .number = 0.0001 },
                    .min = 0,
                    .max = BT_MAX_COORDINATE,
                    .advanced = true },
    BT_SURFACE_REFERENCE_PROPERTY,
};

void bt_bridge_surface_attach (BtInputs *inputs, const BtDocument *document,
                               const BtEdgeRef pair[2])
{
    const BtObject *first = bt_document_find (document, pair[0].object);
    double *tolerance = &inputs->values[TOLERANCE].number;

    bt_inputs_set_edge (inputs, FIRST, pair[0]);
    bt_inputs_set_edge (inputs, SECOND, pair[1]);
    *tolerance = CLAMP (*tolerance, bt_object_round_length (first, 1e-8),
                        bt_object_round_length (first, 1e-6));
}

static bool gather (const BtObject *object, const BtSurface *surfaces[2], BtBridgeOptions *options,
                    GError **error)
{
    options->pairing = (BtPairing)bt_object_value (object, PAIRING)->integer;
    options->flipped = bt_object_value (object, FLIP)->flag;
    options->tolerance = bt_object_value (object, TOLERANCE)->number;
    for (size_t side = 0; side < 2; side++) {
        const BtEdgeRef ref = bt_inputs_edge (object->inputs, side == 0 ? FIRST : SECOND);
        surfaces[side] = bt_edge_ref_surface (object->document, ref, error);
        options->ends[side] = bt_bridge_end (object, side, ref.edge);
        if (surfaces[side] == NULL)
            return false;
    }
    return true;
}

static BtShape *compute (const BtObject *object, GError **error)
{
    const BtSurface *surfaces[2];
    BtBridgeOptions options;
    double reached = 0;
    BtVec3 place;

    if (!gather (object, surfaces, &options, error))
        return NULL;
    BtShape *shape =
        bt_shape_from_surface (bt_bridge_surface (surfaces, &options, &reached, error));
    if (shape == NULL)
        return NULL;

    if (bt_bridge_surface_folds (shape->surface, &place)) {
        bt_bridge_warn_of_fold (shape, place);
    } else if (reached >
               MAX (options.tolerance, 100 * bt_box_resolution (shape->surface->bounds))) {
        g_autofree char *text = bt_length_format (reached, bt_document_unit (object->document), 3);
        shape->remark =
            g_strdup_printf (_ ("the tolerance is out of reach: the bridge is off by %s"), text);
    }
    return shape;
}

static void figures (const BtObject *object, GArray *list)
{
    const BtSurface *surfaces[2], *bridge = object->shape->surface;
    BtBridgeOptions options;
    BtSeam joins[2] = { 0 };

    if (!bt_object_is_sound (object) || !gather (object, surfaces, &options, NULL))
        return;
    for (size_t side = 0; side < 2; side++) {
        g_auto (BtSeamSide) own = { 0 };
        g_auto (BtSeamSide) other = { 0 };
        bt_seam_side_init (&own, bridge, side == 0 ? BT_EDGE_V_START : BT_EDGE_V_END);
        bt_seam_side_init (&other, surfaces[side], options.ends[side].edge);
        if (own.size == 0 || other.size == 0)
            return;
        bt_seam_pair_force (&own, &other, bt_document_is_editing (object->document), &joins[side]);
    }
    bt_bridge_add_figures (joins, list);
}

static void transform (const BtObject *object G_GNUC_UNUSED, const BtTransform *map,
                       BtInputs *edited)
{
    edited->values[TOLERANCE].number *= bt_map_factor (map);
}

const BtObjectType bt_bridge_surface_type = {
    .name = "bridge-surface",
    .label = N_ ("Bridge surface"),
    .icon = "bt-bridge-symbolic",
    .yields = BT_YIELDS_SURFACE,
    .properties = properties,
    .property_count = G_N_ELEMENTS (properties),
    .compute = compute,
    .figures = figures,
    .handles = bt_bridge_handles,
    .move = bt_bridge_move,
    .remove = bt_bridge_reset,
    .transform = transform,
};
