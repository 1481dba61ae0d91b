#include "patch/surface-offset.h"
#include "objects/common.h"
#include "objects/patch/chain.h"
#include "objects/patch/patches.h"
#include "surface/jet.h"

enum {
    SURFACE,
    DISTANCE,
    TOLERANCE,
    FLIPPED
};

static const BtProperty properties[] = {
    [SURFACE] = { .name = "surface",
                  .label = N_ ("Surface"),
                  .help = N_ ("The surface to keep the distance from"),
                  .initial = { .kind = BT_VALUE_LINK } },
    [DISTANCE] = { .name = "distance",
                   .label = N_ ("Distance"),
                   .help = N_ ("A negative distance goes to the other side"),
                   .initial = { BT_VALUE_LENGTH, .number = 1 },
                   .min = -BT_MAX_COORDINATE,
                   .max = BT_MAX_COORDINATE },
    [TOLERANCE] = { .name = "tolerance",
                    .label = N_ ("Tolerance"),
                    .help = N_ ("How far the result may be from the true offset"),
                    .initial = { BT_VALUE_LENGTH, .number = 0.01 },
                    .min = 1e-18,
                    .max = BT_MAX_COORDINATE },
    [FLIPPED] = { .name = "flipped",
                  .label = N_ ("Flipped"),
                  .help = N_ ("Positive distances go against the normal of the surface"),
                  .initial = { .kind = BT_VALUE_FLAG },
                  .advanced = true },
    BT_SURFACE_REFERENCE_PROPERTY,
};

BtInputs *bt_surface_offset_inputs (const BtObject *surface)
{
    g_autofree char *name = bt_document_fresh_name (surface->document, _ ("Offset"));
    BtInputs *inputs = bt_inputs_new (&bt_surface_offset_type, name);
    double *tolerance = &inputs->values[TOLERANCE].number;

    inputs->values[SURFACE].link = surface->id;
    inputs->values[DISTANCE].number = bt_object_round_length (surface, 0.01);
    *tolerance = CLAMP (*tolerance, bt_object_round_length (surface, 1e-5),
                        bt_object_round_length (surface, 1e-4));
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

static void figures (const BtObject *object, GArray *list)
{
    bt_figures_add (
        list, bt_object_reference_surface (object) != NULL ? "offset_error" : "position_error",
        N_ ("Error reached"), BT_FIGURE_LENGTH, object->shape->offset_error);
}

/* The handle slides along the normal at a place near the middle. */
static bool find_track (const BtObject *object, BtVec3 *foot, BtVec3 *side)
{
    const BtSurface *surface = bt_patch_linked_surface (object, SURFACE, NULL);
    double at[2];

    if (surface == NULL)
        return false;
    for (BtDirection direction = BT_U; direction <= BT_V; direction++)
        at[direction] = 0.55 * bt_basis_start (&surface->bases[direction]) +
                        0.45 * bt_basis_end (&surface->bases[direction]);
    *foot = bt_surface_jet (surface, at[BT_U], at[BT_V]).position;
    *side = bt_vec3_scale (bt_surface_normal (surface, at[BT_U], at[BT_V]), sense_of (object));
    return !bt_vec3_is_zero (*side);
}

static void handles (const BtObject *object, const BtSelection *selection G_GNUC_UNUSED,
                     GArray *list)
{
    BtHandle handle = { .key = { object->id, 1, 0 },
                        .kind = BT_HANDLE_PARAMETER,
                        .label = N_ ("Distance"),
                        .anchored = true };
    BtVec3 side;

    if (!find_track (object, &handle.anchor, &side))
        return;
    handle.position =
        bt_vec3_step (handle.anchor, bt_object_value (object, DISTANCE)->number, side);
    g_array_append_val (list, handle);
}

static void move (const BtObject *object, const BtMove *moves, size_t count G_GNUC_UNUSED,
                  BtInputs *edited)
{
    BtVec3 foot, side;
    if (find_track (object, &foot, &side))
        edited->values[DISTANCE].number = bt_vec3_dot (bt_vec3_sub (moves->target, foot), side);
}

static void transform (const BtObject *object G_GNUC_UNUSED, const BtTransform *map,
                       BtInputs *edited)
{
    edited->values[FLIPPED].flag = edited->values[FLIPPED].flag != (bt_map_handedness (map) < 0);
    edited->values[DISTANCE].number *= bt_map_factor (map);
    edited->values[TOLERANCE].number *= bt_map_factor (map);
}

const BtObjectType bt_surface_offset_type = {
    .name = "surface-offset",
    .label = N_ ("Offset surface"),
    .icon = "bt-offset-symbolic",
    .yields = BT_YIELDS_SURFACE,
    .properties = properties,
    .property_count = G_N_ELEMENTS (properties),
    .compute = compute,
    .figures = figures,
    .handles = handles,
    .move = move,
    .transform = transform,
};
