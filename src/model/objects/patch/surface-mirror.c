#include "patch/surface-mirror.h"
#include "objects/common.h"
#include "objects/patch/chain.h"
#include "objects/patch/patches.h"

enum {
    SURFACE,
    JOINED,
    AXIS,
    DIRECTION,
    THROUGH
};

static const BtProperty properties[] = {
    [SURFACE] = { .name = "surface",
                  .label = N_ ("Surface"),
                  .help = N_ ("The surface that is mirrored"),
                  .initial = { .kind = BT_VALUE_LINK } },
    [JOINED] = { .name = "joined",
                 .label = N_ ("Joined"),
                 .help = N_ ("Make one surface of the original and its image, where an edge lies "
                             "in the mirror"),
                 .initial = { .kind = BT_VALUE_FLAG } },
    [AXIS] = { .name = "axis",
               .label = N_ ("Flip"),
               .help = N_ ("The direction at right angles to the mirror"),
               .initial = { BT_VALUE_CHOICE, .integer = BT_AXIS_Y },
               .choices = bt_direction_choices },
    [DIRECTION] = BT_DIRECTION_PROPERTY,
    [THROUGH] = { .name = "through",
                  .label = N_ ("Through"),
                  .help = N_ ("A point on the mirror"),
                  .initial = { .kind = BT_VALUE_POSITION } },
    BT_SURFACE_REFERENCE_PROPERTY,
};

/* In order of likelihood: y = 0 is the centre plane of a boat or a car. */
static const BtAxis axes[] = { BT_AXIS_Y, BT_AXIS_X, BT_AXIS_Z };

static BtAxis choose_axis (const BtShape *shape, bool *through_origin)
{
    const BtBox box = bt_shape_bounds (shape);
    const double size = bt_box_size (box);

    *through_origin = true;
    for (size_t i = 0; i < 2 * G_N_ELEMENTS (axes); i++) {
        const BtAxis axis = axes[i / 2 % G_N_ELEMENTS (axes)];
        const double low = bt_vec3_get (box.min, axis), high = bt_vec3_get (box.max, axis);
        const bool beside = (low > -0.01 * size || high < 0.01 * size) &&
                            fmin (fabs (low), fabs (high)) < 2 * size &&
                            fmax (high, -low) > 0.01 * size;
        if (beside &&
            (i % 2 == 1 || shape->surface == NULL ||
             bt_surface_touches_mirror (shape->surface, bt_vec3 (0, 0, 0), bt_vec3_axis (axis))))
            return axis;
    }
    *through_origin = false;
    return BT_AXIS_X;
}

BtInputs *bt_surface_mirror_inputs (const BtObject *surface)
{
    g_autofree char *name = bt_document_fresh_name (surface->document, _ ("Mirror"));
    BtInputs *inputs = bt_inputs_new (&bt_surface_mirror_type, name);
    bool through_origin;

    inputs->values[SURFACE].link = surface->id;
    if (surface->shape == NULL)
        return inputs;

    const BtBox box = bt_shape_bounds (surface->shape);
    const BtAxis axis = choose_axis (surface->shape, &through_origin);
    inputs->values[AXIS].integer = (int)axis;
    inputs->values[THROUGH].vector =
        bt_vec3_with (bt_vec3 (0, 0, 0), axis,
                      through_origin ? 0 : bt_vec3_get (box.min, axis) - 0.1 * bt_box_size (box));
    return inputs;
}

static BtShape *compute (const BtObject *object, GError **error)
{
    const BtSurface *surface = bt_patch_linked_surface (object, SURFACE, error);
    const BtVec3 normal = bt_inputs_direction (object->inputs, AXIS),
                 through = bt_object_value (object, THROUGH)->vector;
    const bool joined = bt_object_value (object, JOINED)->flag;

    if (surface == NULL || !bt_direction_check (normal, error))
        return NULL;

    BtShape *shape =
        bt_shape_from_surface (bt_surface_mirror (surface, through, normal, joined, error));
    if (shape != NULL && joined && !bt_surface_touches_mirror (surface, through, normal))
        shape->remark =
            g_strdup (_ ("no edge of the surface lies in the mirror, so the image stands alone"));
    return shape;
}

/* The handle lies in the mirror, halfway between the middles of the surface and its image. */
static void handles (const BtObject *object, const BtSelection *selection G_GNUC_UNUSED,
                     GArray *list)
{
    const BtSurface *surface = bt_patch_linked_surface (object, SURFACE, NULL);
    const BtVec3 through = bt_object_value (object, THROUGH)->vector;
    if (surface == NULL)
        return;

    const BtHandle handle = {
        .key = { object->id, 1, 0 },
        .kind = BT_HANDLE_PARAMETER,
        .label = N_ ("Mirror plane"),
        .position = bt_vec3_add (
            through, bt_vec3_reject (bt_vec3_sub (bt_box_centre (surface->bounds), through),
                                     bt_inputs_direction (object->inputs, AXIS)))
    };
    g_array_append_val (list, handle);
}

static void move (const BtObject *object, const BtMove *moves, size_t count G_GNUC_UNUSED,
                  BtInputs *edited)
{
    const BtVec3 normal = bt_inputs_direction (edited, AXIS),
                 through = bt_object_value (object, THROUGH)->vector;
    edited->values[THROUGH].vector =
        bt_vec3_step (through, bt_vec3_dot (bt_vec3_sub (moves->target, through), normal), normal);
}

static void transform (const BtObject *object G_GNUC_UNUSED, const BtTransform *map,
                       BtInputs *edited)
{
    bt_inputs_set_axis (edited, AXIS, bt_inputs_mapped_direction (edited, AXIS, map));
    bt_inputs_transform_position (edited, THROUGH, map);
}

const BtObjectType bt_surface_mirror_type = {
    .name = "surface-mirror",
    .label = N_ ("Mirrored surface"),
    .icon = "bt-mirror-symbolic",
    .yields = BT_YIELDS_SURFACE,
    .properties = properties,
    .property_count = G_N_ELEMENTS (properties),
    .compute = compute,
    .handles = handles,
    .move = move,
    .transform = transform,
};
