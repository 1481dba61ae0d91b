#include "objects/bridge/shared.h"

#include "surface/jet.h"

#define PART_BULGE 1
/* An arrow is this share of its derivative. */
#define ARM (1.0 / 3)

const BtChoice bt_bridge_continuities[] = {
    { "g0", N_ ("G0"), N_ ("Position: it touches, at any angle") },
    { "g1", N_ ("G1"), N_ ("Tangent: it leaves in the same direction") },
    { "g2", N_ ("G2"), N_ ("Curvature: it bends alike too, so reflections run on smoothly") },
    { 0 },
};

BtBridgeEnd bt_bridge_end (const BtObject *object, size_t side, BtEdge edge)
{
    return (BtBridgeEnd){ edge, bt_object_value (object, BT_BRIDGE_CONTINUITY + side)->integer,
                          bt_object_value (object, BT_BRIDGE_BULGE + side)->number };
}

bool bt_bridge_first_bulges (const BtObject *object)
{
    return bt_object_value (object, BT_BRIDGE_CONTINUITY)->integer > 0;
}

bool bt_bridge_second_bulges (const BtObject *object)
{
    return bt_object_value (object, BT_BRIDGE_CONTINUITY + 1)->integer > 0;
}

void bt_bridge_warn_of_fold (BtShape *shape, BtVec3 place)
{
    shape->remark = g_strdup (
        shape->curve != NULL ? _ ("the bridge doubles back on itself; try less bulge or other ends")
                             : _ ("the bridge folds over; try less bulge, Flip or other edges"));
    bt_shape_add_fault (shape, (BtFault){ place, place });
}

void bt_bridge_add_figures (const BtSeam joins[2], GArray *figures)
{
    bt_figures_add (figures, "gap", N_ ("Gap at the joins"), BT_FIGURE_LENGTH,
                    MAX (joins[0].gap, joins[1].gap));
    bt_figures_add (figures, "angle_degrees", N_ ("Angle"), BT_FIGURE_ANGLE,
                    MAX (joins[0].angle, joins[1].angle) * 180 / G_PI);
    bt_figures_add (figures, "curvature_jump", N_ ("Curvature jump"), BT_FIGURE_CURVATURE,
                    MAX (joins[0].curvature_jump, joins[1].curvature_jump));
}

/* False if that end has no bulge. */
static bool find_arm (const BtObject *object, size_t side, BtVec3 *foot, BtVec3 *arm)
{
    BtVec3 derivatives[2];

    if (!bt_object_is_sound (object) || side > 1 ||
        bt_object_value (object, BT_BRIDGE_CONTINUITY + side)->integer == 0)
        return false;
    if (object->shape->curve != NULL) {
        bt_curve_derivatives (object->shape->curve, (double)side, 1, derivatives);
    } else {
        const BtJet jet = bt_surface_jet (object->shape->surface, 0.5, (double)side);
        derivatives[0] = jet.position;
        derivatives[1] = jet.dv;
    }
    *foot = derivatives[0];
    *arm = bt_vec3_scale (derivatives[1], side == 0 ? ARM : -ARM);
    return !bt_vec3_is_zero (*arm);
}

void bt_bridge_handles (const BtObject *object, const BtSelection *selection G_GNUC_UNUSED,
                        GArray *handles)
{
    for (size_t side = 0; side < 2; side++) {
        BtHandle handle = { .key = { object->id, PART_BULGE, side },
                            .kind = BT_HANDLE_PARAMETER,
                            .label = side == 0 ? N_ ("Bulge 1") : N_ ("Bulge 2"),
                            .anchored = true };
        BtVec3 arm;
        if (!find_arm (object, side, &handle.anchor, &arm))
            continue;
        handle.position = bt_vec3_add (handle.anchor, arm);
        g_array_append_val (handles, handle);
    }
}

void bt_bridge_move (const BtObject *object, const BtMove *moves, size_t count, BtInputs *edited)
{
    for (const BtMove *move = moves; move < moves + count; move++) {
        BtVec3 foot, arm;
        if (!find_arm (object, move->key.index, &foot, &arm))
            continue;
        const size_t property = BT_BRIDGE_BULGE + move->key.index;
        const double bulge = bt_object_value (object, property)->number *
                             bt_vec3_dot (bt_vec3_sub (move->target, foot), arm) /
                             bt_vec3_dot (arm, arm);
        edited->values[property].number = CLAMP (bulge, BT_BRIDGE_MIN_BULGE, BT_BRIDGE_MAX_BULGE);
    }
}

bool bt_bridge_reset (const BtObject *object G_GNUC_UNUSED, const BtHandleKey *keys, size_t count,
                      BtInputs *edited)
{
    for (size_t i = 0; i < count; i++)
        edited->values[BT_BRIDGE_BULGE + keys[i].index].number = 1;
    return true;
}
