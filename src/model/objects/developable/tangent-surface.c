#include "objects/developable/shared.h"
#include "ruled/developable.h"

enum {
    CURVE,
    NEAR,
    FAR,
    TOLERANCE
};

static const BtProperty properties[] = {
    [CURVE] = BT_DEVELOPABLE_CURVE_PROPERTY (N_ ("The curve whose tangents are the rulings")),
    [NEAR] = { .name = "near",
               .label = N_ ("Near edge"),
               .help = N_ ("Its distance from the curve along the tangent; negative is backwards"),
               .initial = { BT_VALUE_LENGTH, .number = 10 },
               .min = -BT_MAX_COORDINATE,
               .max = BT_MAX_COORDINATE },
    [FAR] = { .name = "far",
              .label = N_ ("Far edge"),
              .help = N_ ("Its distance from the curve along the tangent; negative is backwards"),
              .initial = { BT_VALUE_LENGTH, .number = 50 },
              .min = -BT_MAX_COORDINATE,
              .max = BT_MAX_COORDINATE },
    [TOLERANCE] = BT_DEVELOPABLE_TOLERANCE_PROPERTY,
    BT_SURFACE_REFERENCE_PROPERTY,
};

BtInputs *bt_tangent_surface_inputs (const BtObject *curve)
{
    BtInputs *inputs = bt_developable_inputs (&bt_tangent_surface_type, curve);

    inputs->values[FAR].number = bt_object_round_length (curve, 0.3);
    inputs->values[NEAR].number = inputs->values[FAR].number / 5;
    return inputs;
}

static BtShape *compute (const BtObject *object, GError **error)
{
    const BtCurve *curve = bt_object_linked_curve (object, CURVE, error);
    const double distances[] = { bt_object_value (object, NEAR)->number,
                                 bt_object_value (object, FAR)->number };
    double reached = 0;

    if (curve == NULL)
        return NULL;
    BtSurface *surface = bt_tangent_surface (
        curve, distances, bt_object_value (object, TOLERANCE)->number, &reached, error);
    return bt_developable_shape (surface, reached);
}

static void handles (const BtObject *object, const BtSelection *selection G_GNUC_UNUSED,
                     GArray *list)
{
    BtVec3 point, tangent;

    for (int edge = NEAR; edge <= FAR && bt_developable_middle (object, &point, &tangent); edge++)
        bt_developable_add_handle (
            object, edge, point,
            bt_vec3_step (point, bt_object_value (object, (size_t)edge)->number, tangent), list);
}

static void move (const BtObject *object, const BtMove *moves, size_t count, BtInputs *edited)
{
    BtVec3 point, tangent;

    for (size_t i = 0; i < count && bt_developable_middle (object, &point, &tangent); i++)
        edited->values[moves[i].key.part].number =
            bt_vec3_dot (bt_vec3_sub (moves[i].target, point), tangent);
}

static void transform (const BtObject *object G_GNUC_UNUSED, const BtTransform *map,
                       BtInputs *edited)
{
    edited->values[NEAR].number *= bt_map_factor (map);
    edited->values[FAR].number *= bt_map_factor (map);
}

const BtObjectType bt_tangent_surface_type = {
    .name = "tangent-surface",
    .label = N_ ("Tangent surface"),
    .icon = "bt-developable-symbolic",
    .yields = BT_YIELDS_SURFACE,
    .properties = properties,
    .property_count = G_N_ELEMENTS (properties),
    .compute = compute,
    .figures = bt_developable_figures,
    .handles = handles,
    .move = move,
    .transform = transform,
};
