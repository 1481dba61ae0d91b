#include "net/net-displace.h"

#include "curve/cubic.h"
#include "net/net-line.h"

/* A row of control points that follows a row of the net by less than this share stays. */
#define NEGLIGIBLE 1e-16

static void put (const BtCubic *cubic, bool closed, size_t station, BtVec3 value, BtVec3 *slots)
{
    slots[bt_cubic_slot (cubic->spans, station)] = value;
    if (closed && station == 0)
        slots[bt_cubic_slot (cubic->spans, cubic->spans)] = value;
}

/* Interpolation is linear, so the shifts of one row add the product of two splines: the one through
 * them along the row, and the one across that is 1 at this row and 0 at the others. */
static void add_row (const BtNet *net, const BtCubic *u, const BtCubic *v, const BtNetShift *shifts,
                     size_t count, BtSurface *surface)
{
    const size_t width = v->basis.count;
    g_autofree BtVec3 *along = g_new0 (BtVec3, width);
    g_autofree BtVec3 *across = g_new0 (BtVec3, u->basis.count);

    for (size_t i = 0; i < count; i++)
        put (v, net->closed[BT_V], shifts[i].index % net->counts[BT_V], shifts[i].offset, along);
    put (u, net->closed[BT_U], shifts->index / net->counts[BT_V], bt_vec3 (1, 0, 0), across);
    bt_cubic_solve (v, along);
    bt_cubic_solve (u, across);
    for (size_t i = 0; i < u->basis.count; i++) {
        BtVec3 *row = (BtVec3 *)surface->points + i * width;
        if (fabs (across[i].x) < NEGLIGIBLE)
            continue;
        for (size_t j = 0; j < width; j++)
            row[j] = bt_vec3_step (row[j], across[i].x, along[j]);
    }
}

BtSurface *bt_net_displace (const BtNet *net, const BtSurface *surface, double *const stations[2],
                            const BtNetShift *shifts, size_t count)
{
    for (BtDirection d = BT_U; d <= BT_V; d++)
        if (surface->rational || surface->bases[d].degree != 3 ||
            surface->bases[d].count != bt_net_spans (net, d) + 3)
            return NULL;

    const double natural[] = { 1, 1 };
    BtSurface *moved = bt_surface_new_unchecked (surface->bases, surface->points, NULL);
    g_auto (BtCubic) u;
    g_auto (BtCubic) v;

    bt_cubic_init (&u, stations[BT_U], bt_net_spans (net, BT_U), net->closed[BT_U], natural);
    bt_cubic_init (&v, stations[BT_V], bt_net_spans (net, BT_V), net->closed[BT_V], natural);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count &&
               shifts[end].index / net->counts[BT_V] == shifts[first].index / net->counts[BT_V])
            end++;
        add_row (net, &u, &v, shifts + first, end - first, moved);
    }
    moved->bounds = bt_box_of (moved->points, bt_surface_count (moved));
    return moved;
}
