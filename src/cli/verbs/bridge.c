#include "members.h"
#include "objects/bridge/shared.h"

enum {
    CONTINUITY,
    BULGE,
    FIRST_END
};

/* The ends of curves; the other options are those of the surface, and reach a curve by name. */
static const BtProperty own_options[] = {
    [CONTINUITY] = { .name = "continuity",
                     .label = "Continuity",
                     .help = "How smoothly the bridge joins at both ends",
                     .initial = { BT_VALUE_CHOICE, .integer = 2 },
                     .choices = bt_bridge_continuities },
    [BULGE] = { .name = "bulge",
                .label = "Bulge",
                .help = "How far the bridge keeps its direction at both ends",
                .initial = { BT_VALUE_NUMBER, .number = 1 },
                .min = BT_BRIDGE_MIN_BULGE,
                .max = BT_BRIDGE_MAX_BULGE },
    [FIRST_END] = BT_END_PROPERTY ("end-1", "End 1"),
    BT_END_PROPERTY ("end-2", "End 2"),
    { 0 },
};

static bool is_surface (const BtObject *object)
{
    return object->type->yields == BT_YIELDS_SURFACE;
}

static bool is_shape (const BtObject *object)
{
    return is_surface (object) || bt_object_is_curve (object);
}

/* An edge or end that is not named is the nearest. */
static bool find_pair (BtJob *job, BtEdgeRef pair[2], GError **error)
{
    g_autoptr (GArray) ids =
        bt_job_load_members (job, &(BtNeed){ "curve or surface", is_shape }, error);
    const char *path = job->arguments->inputs[0];
    const BtObject *objects[2];

    if (ids == NULL)
        return false;
    if (ids->len > 2)
        return bt_fail (
            error, BT_ERROR_INVALID,
            "%s: a bridge joins two curves or two surfaces, not %u; choose with --object A,B", path,
            ids->len);
    for (size_t side = 0; side < 2; side++) {
        objects[side] = bt_document_find (job->document,
                                          g_array_index (ids, BtId, side == 0 ? 0 : ids->len - 1));
        if (!bt_job_check (job, objects[side], error))
            return false;
    }
    if (is_surface (objects[0]) != is_surface (objects[1]))
        return bt_fail (error, BT_ERROR_INVALID,
                        "%s: a bridge joins two curves or two surfaces, not one of each", path);
    if (ids->len == 1 && is_surface (objects[0]))
        return bt_fail (error, BT_ERROR_INVALID, "%s: a bridge needs a second surface", path);
    return bt_edges_nearest (objects[0], objects[1], BT_EDGE_OF_SURFACE | BT_EDGE_CURVE_END,
                             pair) ||
           bt_fail (error, BT_ERROR_INVALID, "%s: a closed shape has no end or edge to bridge from",
                    path);
}

static void apply_to_curve (const BtJob *job, BtInputs *inputs)
{
    const GArray *settings = job->arguments->settings;
    size_t index;

    for (size_t i = 0; i < settings->len; i++) {
        const BtSetting *setting = &g_array_index (settings, BtSetting, i);
        if (bt_object_type_find_property (inputs->type, setting->property->name, &index))
            bt_inputs_set (inputs, index, setting->value);
        else if (setting->property != &own_options[CONTINUITY] &&
                 setting->property != &own_options[BULGE])
            bt_warn ("--%s has no effect on a bridge between curves", setting->property->name);
    }
}

static bool run (BtJob *job, GError **error)
{
    const BtValue *continuity = bt_arguments_value (job->arguments, &own_options[CONTINUITY]);
    const BtValue *bulge = bt_arguments_value (job->arguments, &own_options[BULGE]);
    BtEdgeRef pair[2] = { 0 };

    if (!find_pair (job, pair, error))
        return false;

    const bool of_curves = pair[0].kind == BT_EDGE_CURVE_END;
    BtInputs *inputs = bt_bridge_inputs (job->document, pair);
    for (size_t side = 0; side < 2; side++) {
        if (continuity != NULL)
            bt_inputs_set (inputs, BT_BRIDGE_CONTINUITY + side, *continuity);
        if (bulge != NULL)
            bt_inputs_set (inputs, BT_BRIDGE_BULGE + side, *bulge);
        if (!of_curves &&
            bt_arguments_value (job->arguments, &own_options[FIRST_END + side]) != NULL)
            bt_warn ("--end-%zu has no effect on a bridge between surfaces", side + 1);
    }
    if (of_curves)
        apply_to_curve (job, inputs);

    const BtObject *bridge = bt_job_add (job, inputs);
    if (!bt_job_deliver (job, bridge, error))
        return false;
    bt_job_report_choice (job, bridge, of_curves ? "end-1" : "edge-1");
    bt_job_report_choice (job, bridge, of_curves ? "end-2" : "edge-2");
    return true;
}

const BtVerb bt_verb_bridge = {
    .name = "bridge",
    .summary =
        "Cross the gap between two curves or two surfaces smoothly, by their nearest ends or edges",
    .inputs = "SHAPES...",
    .wants = BT_WANT_CURVES,
    .many_inputs = true,
    .type = &bt_bridge_surface_type,
    .own_options = own_options,
    .run = run,
};
