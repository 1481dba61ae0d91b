#include "patch/surface-offset.h"
#include "objects/common.h"
#include "objects/distance.h"
#include "objects/patch/chain.h"
#include "objects/patch/patches.h"
#include "surface/jet.h"

enum {
    SURFACE = BT_OFFSET_SOURCE,
    DISTANCE = BT_OFFSET_DISTANCE,
    TOLERANCE = BT_OFFSET_TOLERANCE,
    FLIPPED
};

static const BtProperty properties[] = {
    [SURFACE] = { .name = "surface",
                  .label = N_ ("Surface"),
                  .help = N_ ("The surface to keep the distance from"),
                  .initial = { .kind = BT_VALUE_LINK } },
    [DISTANCE] = BT_DISTANCE_PROPERTY (N_ ("A negative distance goes to the other side")),
    [TOLERANCE] = BT_OFFSET_TOLERANCE_PROPERTY (0.01),
    [FLIPPED] = { .name = "flipped",
                  .label = N_ ("Flipped"),
                  .help = N_ ("Positive distances go against the normal of the surface"),
                  .initial = { .kind = BT_VALUE_FLAG },
                  .advanced = true },
    BT_SURFACE_REFERENCE_PROPERTY,
};

BtInputs *bt_surface_offset_inputs (const BtObject *surface)
{
    BtInputs *inputs = bt_distance_inputs (&bt_surface_offset_type, surface, 0.01, 1e-5);

    inputs->values[FLIPPED].flag = bt_shape_patch_count (surface->shape) == 1 &&
                                   bt_surface_faces_inwards (surface->shape->surface);
    return inputs;
}

static double sense_of (const BtObject *object)
{
    return bt_object_value (object, FLIPPED)->flag ? -1 : 1;
}

static BtShape *compute (const BtObject *object, GError **error)
{
    const BtSurface *surface = bt_patch_linked_surface (object, SURFACE, error);
    BtSurfaceOffset offset;

    if (surface == NULL ||
        !bt_surface_offset (surface, sense_of (object) * bt_object_value (object, DISTANCE)->number,
                            bt_object_value (object, TOLERANCE)->number, &offset, error))
        return NULL;

    BtShape *shape = bt_shape_from_surface (offset.surface);
    shape->offset_error = offset.reached;
    if (offset.folds) {
        g_autofree char *place = bt_patch_describe_place (offset.place),
                        *radius = bt_number_format (offset.radius, 4);
        shape->remark = g_strdup_printf (
            _ ("it folds over near %s, where the surface has a radius of only %s mm"), place,
            radius);
    }
    return shape;
}

/* The handle slides along the normal at a place near the middle. */
static BtDistanceTrack find_track (const BtObject *object)
{
    const BtSurface *surface = bt_patch_linked_surface (object, SURFACE, NULL);
    double at[2];

    if (surface == NULL)
        return (BtDistanceTrack){ 0 };
    for (BtDirection direction = BT_U; direction <= BT_V; direction++)
        at[direction] = 0.55 * bt_basis_start (&surface->bases[direction]) +
                        0.45 * bt_basis_end (&surface->bases[direction]);
    return (BtDistanceTrack){ bt_surface_jet (surface, at[BT_U], at[BT_V]).position,
                              bt_vec3_scale (bt_surface_normal (surface, at[BT_U], at[BT_V]),
                                             sense_of (object)) };
}

static void handles (const BtObject *object, const BtSelection *selection G_GNUC_UNUSED,
                     GArray *list)
{
    bt_distance_add_handle (object, find_track (object), list);
}

static void move (const BtObject *object, const BtMove *moves, size_t count G_GNUC_UNUSED,
                  BtInputs *edited)
{
    bt_distance_move (find_track (object), moves->target, edited);
}

static void transform (const BtObject *object G_GNUC_UNUSED, const BtTransform *map,
                       BtInputs *edited)
{
    edited->values[FLIPPED].flag = edited->values[FLIPPED].flag != (bt_map_handedness (map) < 0);
    bt_distance_scale (map, edited);
}

const BtObjectType bt_surface_offset_type = {
    .name = "surface-offset",
    .label = N_ ("Offset surface"),
    .icon = "bt-offset-symbolic",
    .yields = BT_YIELDS_SURFACE,
    .properties = properties,
    .property_count = G_N_ELEMENTS (properties),
    .compute = compute,
    .figures = bt_distance_figures,
    .handles = handles,
    .move = move,
    .transform = transform,
};
