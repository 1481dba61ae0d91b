#include "lighten/reduce-surface.h"

#include "objects/lighten/lighten.h"
#include "objects/lighten/shared.h"
#include "objects/net/net-surface.h"
#include "objects/patch/chain.h"

enum {
    SURFACE = BT_LIGHT_SOURCE,
    GOAL = BT_LIGHT_GOAL,
    TOLERANCE,
    ROWS,
    COLUMNS,
    SPACING
};

static const BtProperty properties[] = {
    [SURFACE] = { .name = "surface",
                  .label = N_ ("Surface"),
                  .help = N_ ("The surface on which to choose rows and columns"),
                  .initial = { .kind = BT_VALUE_LINK } },
    [GOAL] = BT_GOAL_PROPERTY,
    [TOLERANCE] = BT_TOLERANCE_PROPERTY (bt_light_has_tolerance),
    [ROWS] =
        BT_COUNT_PROPERTY ("rows", N_ ("Rows"), N_ ("The number of rows"), 8, BT_REDUCE_MOST_LINES),
    [COLUMNS] = BT_COUNT_PROPERTY ("columns", N_ ("Columns"), N_ ("The number of columns"), 8,
                                   BT_REDUCE_MOST_LINES),
    [SPACING] = BT_SPACING_PROPERTY,
};

/* Without `progress` it gives the first answer. */
static BtShape *make_shape (const BtInputs *inputs, const BtSurface *source, BtProgress *progress,
                            GError **error)
{
    const BtValue *values = inputs->values;
    const bool by_count = values[GOAL].integer == BT_GOAL_COUNT;
    const BtNetReduceOptions options = { (BtSpacing)values[SPACING].integer,
                                         { by_count ? (size_t)values[ROWS].integer : 0,
                                           by_count ? (size_t)values[COLUMNS].integer : 0 },
                                         values[TOLERANCE].number,
                                         progress == NULL };
    g_auto (BtNetReduction) reduction = { 0 };

    if (!bt_reduce_surface (source, &options, progress, &reduction, error))
        return NULL;

    BtShape *shape = bt_shape_from_surface (g_steal_pointer (&reduction.made.surface));
    shape->reached = reduction.error;
    shape->editable = bt_net_inputs (inputs->name, &reduction.net);
    shape->provisional = options.quick && (!by_count || options.spacing == BT_SPACING_OPTIMAL);
    shape->dots =
        g_array_append_vals (g_array_new (false, false, sizeof (BtVec3)), reduction.net.points,
                             (guint)(reduction.net.counts[BT_U] * reduction.net.counts[BT_V]));
    return shape;
}

static BtShape *compute (const BtObject *object, GError **error)
{
    const BtSurface *source = bt_patch_linked_surface (object, SURFACE, error);
    return source != NULL ? make_shape (object->inputs, source, NULL, error) : NULL;
}

static BtShape *refine (const BtRefineRequest *request, BtProgress *progress,
                        GError **error G_GNUC_UNUSED)
{
    return make_shape (request->own.inputs, request->sources[0].shape->surface, progress, NULL);
}

static void figures (const BtObject *object, GArray *list)
{
    size_t counts[2];

    bt_net_inputs_points (object->shape->editable, counts);
    bt_figures_add (list, "rows", N_ ("Rows"), BT_FIGURE_COUNT, (double)counts[BT_U]);
    bt_figures_add (list, "columns", N_ ("Columns"), BT_FIGURE_COUNT, (double)counts[BT_V]);
    bt_figures_add (list, "points", N_ ("Points"), BT_FIGURE_COUNT, object->shape->dots->len);
    bt_figures_add (list, "position_error", N_ ("Position error"), BT_FIGURE_LENGTH,
                    object->shape->reached);
}

const BtObjectType bt_reduce_surface_type = {
    .name = "reduce-surface",
    .label = N_ ("Reduced surface"),
    .icon = "bt-reduce-symbolic",
    .yields = BT_YIELDS_SURFACE,
    .properties = properties,
    .property_count = G_N_ELEMENTS (properties),
    .compute = compute,
    .refine = refine,
    .adapt = bt_light_adapt,
    .figures = figures,
    .transform = bt_light_transform,
};
