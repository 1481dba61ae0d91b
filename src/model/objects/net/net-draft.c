#include "objects/net/net-draft.h"

#include "net/net-displace.h"
#include "net/net-line.h"
#include "shape-lineage.h"

#define MOST_CHANGES 10000

BtShape *bt_net_draft (const BtObject *object)
{
    g_autoptr (GArray) changes = NULL;
    const BtShape *base =
        bt_net_inputs_kind (object->inputs) == BT_NET_INTERPOLATING
            ? bt_object_draft_base (object, BT_SURFACE_POINTS, MOST_CHANGES, &changes)
            : NULL;
    if (base == NULL)
        return NULL;

    BtNet net = { .closed = { bt_net_inputs_closed (object->inputs, BT_U),
                              bt_net_inputs_closed (object->inputs, BT_V) } };
    const BtPoint *old = bt_net_inputs_points (bt_shape_lineage (base)->inputs, net.counts),
                  *points = bt_net_inputs_points (object->inputs, net.counts);
    g_autofree BtNetShift *shifts = g_new (BtNetShift, changes->len);
    for (size_t i = 0; i < changes->len; i++) {
        const size_t index = g_array_index (changes, size_t, i);
        shifts[i] =
            (BtNetShift){ index, bt_vec3_sub (points[index].position, old[index].position) };
    }

    BtShape *shape = bt_shape_from_surface (
        bt_net_displace (&net, base->surface, base->net_stations, shifts, changes->len));
    if (shape == NULL)
        return NULL;
    for (BtDirection d = BT_U; d <= BT_V; d++)
        shape->net_stations[d] =
            g_memdup2 (base->net_stations[d], (bt_net_spans (&net, d) + 1) * sizeof (double));
    shape->draft = true;
    shape->remark = g_strdup (base->remark);
    bt_shape_lineage (shape)->base = bt_shape_ref (base);
    return shape;
}
