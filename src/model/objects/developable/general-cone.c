#include "objects/developable/shared.h"
#include "ruled/developable.h"

#define MAX_SHARE 100

enum {
    CURVE,
    APEX,
    FROM,
    TO
};

static const BtProperty properties[] = {
    [CURVE] = BT_DEVELOPABLE_CURVE_PROPERTY (N_ ("The curve that every ruling passes through")),
    [APEX] = { .name = "apex",
               .label = N_ ("Apex"),
               .help = N_ ("The point in which the rulings meet"),
               .initial = { BT_VALUE_POSITION, .vector = { 0, 0, 100 } } },
    [FROM] = { .name = "from",
               .label = N_ ("From"),
               .help = N_ ("Where the sheet starts: 0 is on the curve and 1 at the apex"),
               .initial = { .kind = BT_VALUE_NUMBER },
               .min = -MAX_SHARE,
               .max = MAX_SHARE },
    [TO] = { .name = "to",
             .label = N_ ("To"),
             .help = N_ ("Where the sheet ends: 0 is on the curve and 1 at the apex"),
             .initial = { BT_VALUE_NUMBER, .number = 0.5 },
             .min = -MAX_SHARE,
             .max = MAX_SHARE },
    BT_SURFACE_REFERENCE_PROPERTY,
};

BtInputs *bt_general_cone_inputs (const BtObject *curve)
{
    BtInputs *inputs = bt_developable_inputs (&bt_general_cone_type, curve);
    const BtVec3 normal = bt_object_facing (curve);
    const double height = bt_object_round_length (curve, 0.5);

    if (curve->shape != NULL)
        inputs->values[APEX].vector =
            bt_vec3_step (bt_box_centre (bt_shape_bounds (curve->shape)),
                          bt_direction_is_backwards (normal) ? -height : height, normal);
    return inputs;
}

static BtShape *compute (const BtObject *object, GError **error)
{
    const BtCurve *curve = bt_object_linked_curve (object, CURVE, error);
    const double shares[] = { bt_object_value (object, FROM)->number,
                              bt_object_value (object, TO)->number };

    if (curve == NULL)
        return NULL;
    return bt_shape_from_surface (
        bt_general_cone (curve, bt_object_value (object, APEX)->vector, shares, error));
}

static void handles (const BtObject *object, const BtSelection *selection G_GNUC_UNUSED,
                     GArray *list)
{
    const BtVec3 apex = bt_object_value (object, APEX)->vector;
    const BtHandle tip = { .key = { object->id, APEX, 0 },
                           .kind = BT_HANDLE_TWIST,
                           .label = properties[APEX].label,
                           .position = apex };
    BtVec3 point, tangent;

    g_array_append_val (list, tip);
    for (int edge = FROM; edge <= TO && bt_developable_middle (object, &point, &tangent); edge++) {
        const double share = bt_object_value (object, (size_t)edge)->number;
        /* An edge on the curve or at the apex would cover their handles. */
        if (share != 0 && share != 1)
            bt_developable_add_handle (object, edge, apex, bt_vec3_lerp (point, apex, share), list);
    }
}

static void move (const BtObject *object, const BtMove *moves, size_t count, BtInputs *edited)
{
    BtVec3 point, tangent;

    for (const BtMove *move = moves; move < moves + count; move++) {
        if (move->key.part == APEX) {
            edited->values[APEX].vector = move->target;
        } else if (bt_developable_middle (object, &point, &tangent)) {
            const BtVec3 way = bt_vec3_sub (bt_object_value (object, APEX)->vector, point);
            const double share =
                bt_vec3_dot (bt_vec3_sub (move->target, point), way) / bt_vec3_dot (way, way);
            edited->values[move->key.part].number = fmax (fmin (share, 1), -MAX_SHARE);
        }
    }
}

static void transform (const BtObject *object G_GNUC_UNUSED, const BtTransform *map,
                       BtInputs *edited)
{
    bt_inputs_transform_position (edited, APEX, map);
}

const BtObjectType bt_general_cone_type = {
    .name = "general-cone",
    .label = N_ ("General cone"),
    .icon = "bt-developable-symbolic",
    .yields = BT_YIELDS_SURFACE,
    .properties = properties,
    .property_count = G_N_ELEMENTS (properties),
    .compute = compute,
    .handles = handles,
    .move = move,
    .transform = transform,
};
