#include "objects/net/net-handles.h"

#include "objects/net/net-lines.h"
#include "objects/net/net-symmetry.h"
#include "objects/net/net-vectors.h"

BtHandle bt_net_handle (const BtObject *object, size_t index)
{
    size_t counts[2];

    return (BtHandle){ .key = { object->id, BT_NET_PART_POINT, index },
                       .kind = bt_net_inputs_kind (object->inputs) == BT_NET_CONTROL
                                   ? BT_HANDLE_CONTROL
                                   : BT_HANDLE_POINT,
                       .label = N_ ("Point"),
                       .position = bt_net_inputs_points (object->inputs, counts)[index].position };
}

void bt_net_handles_list (const BtObject *object, const BtSelection *selection, GArray *handles)
{
    size_t counts[2];

    bt_net_inputs_points (object->inputs, counts);
    for (size_t i = 0; i < counts[BT_U] * counts[BT_V]; i++) {
        const BtHandle handle = bt_net_handle (object, i);
        g_array_append_val (handles, handle);
    }
    bt_net_list_arrows (object, selection, handles);
}

/* The indices of the points on open edges: an array of size_t. */
static GArray *list_rim (const BtInputs *inputs, const size_t counts[2])
{
    GArray *rim = g_array_new (false, false, sizeof (size_t));

    for (BtDirection d = BT_U; d <= BT_V; d++) {
        for (size_t k = 0;
             k < 2 * counts[bt_direction_other (d)] && !bt_net_inputs_closed (inputs, d); k++) {
            const size_t index = bt_net_index (counts, d, k % 2 * (counts[d] - 1), k / 2);
            g_array_append_val (rim, index);
        }
    }
    return rim;
}

/* Points of the edges that coincided follow the first of them that is moved. */
static void glue (const BtInputs *before, const BtMove *moves, size_t count, BtPoint *points,
                  bool *moved)
{
    size_t counts[2];
    const BtPoint *old = bt_net_inputs_points (before, counts);
    double resolution = NAN; /* until a point of the rim moves */
    g_autoptr (GArray) rim = list_rim (before, counts);
    const size_t *indices = (const size_t *)rim->data;

    g_autofree bool *loose = g_new0 (bool, counts[BT_U] * counts[BT_V] + 1);

    for (size_t k = 0; k < rim->len; k++)
        loose[indices[k]] = true;
    for (size_t i = 0; i < count; i++) {
        const size_t lead = moves[i].key.index;
        if (moves[i].key.part != BT_NET_PART_POINT || lead >= counts[BT_U] * counts[BT_V] ||
            !loose[lead])
            continue;
        if (isnan (resolution))
            resolution = bt_box_resolution (bt_points_bounds (old, counts[BT_U] * counts[BT_V]));
        for (size_t k = 0; k < rim->len; k++) {
            if (bt_vec3_distance (old[lead].position, old[indices[k]].position) > resolution)
                continue;
            points[indices[k]].position = moves[i].target;
            moved[indices[k]] = true;
            loose[indices[k]] = false;
        }
    }
}

static void reflect (const BtInputs *before, BtPoint *points, const bool *moved)
{
    BtNetMirror mirror;
    if (!bt_net_mirror_find (before, &mirror))
        return;

    const BtPoint *old = bt_net_inputs_points (before, mirror.counts);
    const size_t total = mirror.counts[BT_U] * mirror.counts[BT_V];
    const double resolution = bt_box_resolution (bt_points_bounds (old, total));
    for (size_t i = 0; i < total; i++) {
        const size_t partner = bt_net_mirror_partner (&mirror, i);
        const double lead =
            bt_vec3_get (bt_vec3_sub (old[i].position, old[partner].position), mirror.axis);
        if (!moved[i] || (moved[partner] && lead < -resolution))
            continue;
        if (moved[partner] && lead <= resolution)
            points[i].position = bt_vec3_with (points[i].position, mirror.axis, mirror.plane);
        const BtVec3 image = bt_net_mirror_point (&mirror, points[i].position);
        if (bt_vec3_in_range (image))
            points[partner].position = image;
        else
            points[i].position = old[i].position;
    }
}

void bt_net_handles_move (const BtObject *object, const BtMove *moves, size_t count,
                          BtInputs *edited)
{
    size_t counts[2];
    BtPoint *points = bt_net_inputs_edit_points (edited, counts);
    const size_t total = counts[BT_U] * counts[BT_V];
    g_autofree bool *moved = g_new0 (bool, total + 1);

    for (size_t i = 0; i < count; i++) {
        if (moves[i].key.part != BT_NET_PART_POINT || moves[i].key.index >= total)
            continue;
        points[moves[i].key.index].position = moves[i].target;
        moved[moves[i].key.index] = true;
    }
    if (total > 0)
        glue (object->inputs, moves, count, points, moved);
    reflect (object->inputs, points, moved);
    for (size_t i = 0; i < count; i++)
        if (moves[i].key.part != BT_NET_PART_POINT && moves[i].key.index < total &&
            !moved[moves[i].key.index])
            bt_net_move_arrow (object, &moves[i], edited);
}

size_t bt_net_whole_lines (const BtInputs *inputs, BtDirection direction, const BtHandleKey *keys,
                           size_t count, bool **flags)
{
    size_t counts[2], whole = 0;
    bt_net_inputs_points (inputs, counts);
    g_autofree size_t *tallies = g_new0 (size_t, counts[direction] + 1);
    g_autofree bool *found = g_new0 (bool, counts[direction] + 1);

    for (size_t i = 0; i < count; i++) {
        const size_t line = bt_net_line_of (counts, direction, keys[i].index);
        if (keys[i].part == BT_NET_PART_POINT && line < counts[direction] &&
            ++tallies[line] == counts[bt_direction_other (direction)]) {
            found[line] = true;
            whole++;
        }
    }
    if (flags != NULL)
        *flags = g_steal_pointer (&found);
    return whole;
}

bool bt_net_keys_are_line (const BtInputs *inputs, const BtHandleKey *keys, size_t count,
                           BtDirection *direction, size_t *line)
{
    size_t counts[2];
    bt_net_inputs_points (inputs, counts);

    for (BtDirection d = BT_U; d <= BT_V; d++) {
        if (count != counts[bt_direction_other (d)] ||
            bt_net_whole_lines (inputs, d, keys, count, NULL) != 1)
            continue;
        *direction = d;
        *line = bt_net_line_of (counts, d, keys[0].index);
        return true;
    }
    return false;
}

bool bt_net_handles_remove (const BtObject *object, const BtHandleKey *keys, size_t count,
                            BtInputs *edited)
{
    for (size_t i = 0; i < count; i++)
        if (keys[i].part != BT_NET_PART_POINT)
            bt_net_reset_vectors (edited, &keys[i], 1);
    for (BtDirection direction = BT_U; direction <= BT_V; direction++) {
        g_autofree bool *doomed = NULL;
        if (bt_net_whole_lines (object->inputs, direction, keys, count, &doomed) > 0 &&
            !bt_net_remove_lines (edited, direction, doomed))
            return false;
    }
    return true;
}
