#include "surface/surface-nearest.h"

#include "surface/surface-nearest-kernel.h"

BtSurfaceLocator *bt_surface_locator_new (const BtSurface *surface)
{
    BtSurfaceLocator *locator = g_new0 (BtSurfaceLocator, 1);

    locator->surface = bt_surface_ref (surface);
    locator->noise = 2 * bt_box_rounding (surface->bounds);
    for (BtDirection d = BT_U; d <= BT_V; d++) {
        const BtBasis *basis = &surface->bases[d];
        locator->spans[d] = g_new (size_t, basis->count);
        for (size_t k = (size_t)basis->degree; k < basis->count; k++)
            if (basis->knots[k] < basis->knots[k + 1])
                locator->spans[d][locator->counts[d]++] = k;
    }
    bt_box_tree_init (&locator->tree, locator->counts[BT_U], locator->counts[BT_V],
                      BT_KERNEL_PICK (bt_surface_patch_box), locator);
    return locator;
}

void bt_surface_locator_free (BtSurfaceLocator *locator)
{
    bt_surface_unref (locator->surface);
    bt_box_tree_clear (&locator->tree);
    g_free (locator->spans[BT_U]);
    g_free (locator->spans[BT_V]);
    g_free (locator);
}

BtSurfaceNearest bt_surface_locator_nearest (const BtSurfaceLocator *locator, BtVec3 point)
{
    return BT_KERNEL_PICK (bt_surface_nearest_in_tree) (locator, point, NULL);
}

void bt_surface_locator_nearest_all (const BtSurfaceLocator *locator, const BtVec3 *points,
                                     size_t count, BtSurfaceNearest *feet)
{
    for (size_t k = 0; k < count; k++)
        feet[k] = BT_KERNEL_PICK (bt_surface_nearest_in_tree) (locator, points[k],
                                                               k > 0 ? &feet[k - 1] : NULL);
}

void bt_surface_locator_follow (const BtSurfaceLocator *locator, const BtVec3 *points, size_t count,
                                BtSurfaceNearest *feet)
{
    BT_KERNEL_PICK (bt_surface_follow) (locator, points, count, feet);
}

BtSurfaceNearest bt_surface_nearest (const BtSurface *surface, BtVec3 point)
{
    g_autoptr (BtSurfaceLocator) locator = bt_surface_locator_new (surface);
    return bt_surface_locator_nearest (locator, point);
}
