#include "objects/point-handles.h"

#include "objects/control-curve.h"

/* With more points chosen than this, their arms would only be clutter. */
#define MAX_POINTS_WITH_ARMS 4

static bool is_open_end (const BtInputs *inputs, size_t index, BtSide outer_side)
{
    size_t count;
    bt_point_curve_points (inputs, &count);
    return !inputs->values[BT_CURVE_CLOSED].flag &&
           index == (outer_side == BT_SIDE_IN ? 0 : count - 1);
}

static bool ends_a_run (const BtInputs *inputs, size_t index)
{
    size_t count;
    return bt_point_curve_points (inputs, &count)[index].corner ||
           is_open_end (inputs, index, BT_SIDE_IN) || is_open_end (inputs, index, BT_SIDE_OUT);
}

bool bt_point_has_arm (const BtInputs *inputs, size_t index, BtSide side)
{
    const BtInterpolation options = bt_point_curve_options (inputs);

    if (is_open_end (inputs, index, side))
        return false;
    switch (bt_point_curve_kind (inputs)) {
    case BT_KIND_INTERPOLATING:
        return options.degree > 1 && (options.ends == BT_ENDS_AUTO || !ends_a_run (inputs, index));
    case BT_KIND_SPIRAL:
        return true;
    case BT_KIND_CONTROL:
        return false;
    default:
        return ends_a_run (inputs, index);
    }
}

BtSide bt_point_tangent_slot (const BtInputs *inputs, size_t index, BtSide side)
{
    size_t count;
    return bt_point_curve_points (inputs, &count)[index].corner &&
                   !is_open_end (inputs, index, BT_SIDE_OUT)
               ? side
               : BT_SIDE_OUT;
}

static BtVec3 chord_on_side (const BtInputs *inputs, size_t index, BtSide side)
{
    size_t count;
    const BtPoint *points = bt_point_curve_points (inputs, &count);
    const size_t from = side == BT_SIDE_OUT ? index : (index + count - 1) % MAX (count, 1);
    return bt_vec3_sub (points[(from + 1) % MAX (count, 1)].position, points[from].position);
}

BtTangent bt_point_effective_tangent (const BtObject *object, size_t index, BtSide side)
{
    size_t count;
    const BtPoint *point = &bt_point_curve_points (object->inputs, &count)[index];
    BtTangent tangent = point->tangents[bt_point_tangent_slot (object->inputs, index, side)];

    /* The length of a spiral's tangent is not the designer's to choose. */
    if (bt_point_curve_kind (object->inputs) == BT_KIND_SPIRAL)
        tangent.magnitude = 1;
    if (bt_tangent_is_set (&tangent))
        return tangent;
    tangent.vector = bt_vec3_unit (chord_on_side (object->inputs, index, side));
    if (bt_object_is_sound (object) && count > 0) {
        const BtPointCurve *through = &object->shape->through;
        size_t k = (index + count - through->first) % count;
        if (side == BT_SIDE_IN && k == 0)
            k = through->station_count - 1;
        const double u =
            side == BT_SIDE_IN ? nextafter (through->stations[k], 0) : through->stations[k];
        tangent.vector = bt_curve_frame (through->curve, u).tangent;
    }
    return tangent;
}

void bt_point_hold_tangent (const BtObject *object, GArray *points, size_t index, BtSide side,
                            BtTangent tangent)
{
    BtPoint *point = &g_array_index (points, BtPoint, index);
    BtTangent *slot = &point->tangents[bt_point_tangent_slot (object->inputs, index, side)];
    double length = bt_vec3_length (slot->vector);

    if (bt_point_curve_kind (object->inputs) == BT_KIND_SPIRAL)
        tangent.magnitude = slot->magnitude;
    /* The vector's length matters only where it is taken as a derivative. */
    if (bt_point_curve_options (object->inputs).magnitudes != BT_MAGNITUDES_GIVEN)
        length = 1;
    else if (length == 0)
        length = bt_object_is_sound (object) && object->shape->through.speeds != NULL
                     ? object->shape->through.speeds[index][side]
                     : 1;
    *slot = (BtTangent){ bt_vec3_scale (bt_vec3_unit (tangent.vector), length),
                         CLAMP (tangent.magnitude, 0.02, 50) };
    point->guide = false;
}

/* An arm of magnitude 1 reaches a third of the way to the neighbour, like that of a Bézier curve.
 */
static double arm_reach (const BtInputs *inputs, size_t index, BtSide side)
{
    return (side == BT_SIDE_OUT ? 1 : -1) * bt_vec3_length (chord_on_side (inputs, index, side)) /
           3;
}

static void add_arms (const BtObject *object, const BtPoint *point, size_t index, bool wanted,
                      GArray *handles)
{
    for (BtSide side = BT_SIDE_OUT; side <= BT_SIDE_IN; side++) {
        const bool given = bt_tangent_is_set (
            &point->tangents[bt_point_tangent_slot (object->inputs, index, side)]);
        const bool held = given && (!point->guide || ends_a_run (object->inputs, index));
        if (!(held || wanted) || !bt_point_has_arm (object->inputs, index, side))
            continue;

        const BtTangent tangent = bt_point_effective_tangent (object, index, side);
        const BtHandle arm = {
            .key = { object->id, side == BT_SIDE_OUT ? BT_PART_ARM_OUT : BT_PART_ARM_IN, index },
            .kind = BT_HANDLE_TANGENT,
            .label = N_ ("Tangent"),
            .position = bt_vec3_step (point->position,
                                      tangent.magnitude * arm_reach (object->inputs, index, side),
                                      bt_vec3_unit (tangent.vector)),
            .anchored = true,
            .anchor = point->position,
            .implied = !held,
        };
        g_array_append_val (handles, arm);
    }
}

BtHandle bt_point_handle (const BtObject *object, size_t index)
{
    size_t count;
    const BtPoint *points = bt_point_curve_points (object->inputs, &count);
    const bool control = bt_point_curve_kind (object->inputs) == BT_KIND_CONTROL;

    return (BtHandle){ .key = { object->id, BT_PART_POINT, index },
                       .kind = points[index].corner ? BT_HANDLE_CORNER
                               : control            ? BT_HANDLE_CONTROL
                                                    : BT_HANDLE_POINT,
                       .label = control ? N_ ("Control point") : N_ ("Point"),
                       .position = points[index].position,
                       .anchored = control && !is_open_end (object->inputs, index, BT_SIDE_IN),
                       .anchor = points[(index > 0 ? index : count) - 1].position };
}

void bt_point_list_arms (const BtObject *object, const BtSelection *selection, size_t index,
                         GArray *handles)
{
    size_t count;
    const bool few = selection != NULL && selection->handles->len <= MAX_POINTS_WITH_ARMS;
    bool wanted = false;

    for (int part = BT_PART_POINT; few && part <= BT_PART_ARM_IN; part++)
        wanted =
            wanted || bt_selection_has_handle (selection, (BtHandleKey){ object->id, part, index });
    add_arms (object, &bt_point_curve_points (object->inputs, &count)[index], index, wanted,
              handles);
}

void bt_point_handles_list (const BtObject *object, const BtSelection *selection, GArray *handles)
{
    size_t count;

    bt_point_curve_points (object->inputs, &count);
    for (size_t i = 0; i < count; i++) {
        const BtHandle handle = bt_point_handle (object, i);
        g_array_append_val (handles, handle);
        bt_point_list_arms (object, selection, i, handles);
    }
}

void bt_point_handles_move (const BtObject *object, const BtMove *moves, size_t count,
                            BtInputs *edited)
{
    GArray *points = bt_point_curve_edit_points (edited);

    for (const BtMove *move = moves; move < moves + count; move++) {
        BtPoint *point = &g_array_index (points, BtPoint, move->key.index);
        if (move->key.part == BT_PART_POINT) {
            point->position = move->target;
            continue;
        }
        const BtSide side = move->key.part == BT_PART_ARM_OUT ? BT_SIDE_OUT : BT_SIDE_IN;
        const double reach = arm_reach (object->inputs, move->key.index, side);
        if (reach == 0 || bt_vec3_equal (move->target, point->position))
            continue;
        const BtVec3 arm = bt_vec3_scale (bt_vec3_sub (move->target, point->position), 1 / reach);
        bt_point_hold_tangent (object, points, move->key.index, side,
                               (BtTangent){ arm, bt_vec3_length (arm) });
    }
}

bool bt_point_handles_insert (const BtObject *object, double parameter, BtInputs *edited,
                              BtHandleKey *key)
{
    if (bt_point_curve_kind (object->inputs) == BT_KIND_CONTROL)
        return bt_control_curve_insert (object, parameter, edited, key);

    const BtPointCurve *through = &object->shape->through;
    GArray *points = bt_point_curve_edit_points (edited);
    const BtPoint point = bt_point (bt_curve_point (through->curve, parameter));
    size_t span = 0;

    while (span + 2 < through->station_count && through->stations[span + 1] <= parameter)
        span++;
    const size_t index = (through->first + span) % points->len + 1;
    g_array_insert_val (points, (guint)index, point);
    *key = (BtHandleKey){ object->id, BT_PART_POINT, index };
    return bt_points_check ((const BtPoint *)points->data, points->len,
                            edited->values[BT_CURVE_CLOSED].flag, NULL);
}

bool bt_point_handles_remove (const BtObject *object, const BtHandleKey *keys, size_t count,
                              BtInputs *edited)
{
    GArray *points = bt_point_curve_edit_points (edited);

    /* The keys are sorted, so going backwards frees the tangents first and keeps indices valid. */
    for (size_t i = count; i-- > 0;) {
        const BtSide side = keys[i].part == BT_PART_ARM_IN ? BT_SIDE_IN : BT_SIDE_OUT;
        if (keys[i].part == BT_PART_POINT) {
            bt_control_curve_drop_knot (edited, keys[i].index);
            g_array_remove_index (points, (guint)keys[i].index);
        } else {
            g_array_index (points, BtPoint, keys[i].index)
                .tangents[bt_point_tangent_slot (object->inputs, keys[i].index, side)] =
                (BtTangent){ .magnitude = 1 };
        }
    }
    if (points->len < 3)
        edited->values[BT_CURVE_CLOSED].flag = false;
    bt_control_curve_adapt (edited, BT_CURVE_POINTS);
    return points->len >= 2;
}
