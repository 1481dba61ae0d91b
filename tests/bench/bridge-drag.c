/* The time that one step of a drag spends on a G2 bridge between two bicubic sheets. */

#include "bridge/bridge.h"

#define REPEATS 50

static BtSurface *make_sheet (size_t count, double y)
{
    static const double bezier[] = { 0, 0, 0, 0, 1, 1, 1, 1 };
    g_autofree double *knots = g_new (double, count + 4);
    g_autofree BtVec3 *points = g_new (BtVec3, 4 * count);

    for (size_t i = 0; i < count + 4; i++)
        knots[i] = CLAMP (((double)i - 3) / ((double)count - 3), 0, 1);
    for (size_t i = 0; i < count; i++) {
        const double x = 100 * (knots[i + 1] + knots[i + 2] + knots[i + 3]) / 3;
        for (size_t j = 0; j < 4; j++)
            points[4 * i + j] =
                bt_vec3 (x, y + 15 * (double)j, 10 * sin ((x + y) / 30 + (double)j / 2));
    }
    return bt_surface_new ((const BtBasis[]){ { 3, count, knots }, { 3, 4, bezier } }, points, NULL,
                           NULL);
}

static void measure (size_t count, BtPairing pairing)
{
    g_autoptr (BtSurface) first = make_sheet (count, 0);
    g_autoptr (BtSurface) second = make_sheet (count + 1, 90);
    const BtBridgeOptions options = {
        { { BT_EDGE_V_END, 2, 1 }, { BT_EDGE_V_START, 2, 1 } }, pairing, false, 1e-4
    };
    gint64 building = 0, measuring = 0;

    for (int i = 0; i < REPEATS; i++) {
        const gint64 start = g_get_monotonic_time ();
        double reached;
        BtVec3 place;
        BtSeam seam;
        g_autoptr (BtSurface) bridge =
            bt_bridge_surface ((const BtSurface *[]){ first, second }, &options, &reached, NULL);
        bt_bridge_surface_folds (bridge, &place);
        const gint64 built = g_get_monotonic_time ();
        bt_seam_measure (bridge, BT_EDGE_V_START, first, BT_EDGE_V_END, &seam);
        bt_seam_measure (bridge, BT_EDGE_V_END, second, BT_EDGE_V_START, &seam);
        building += built - start;
        measuring += g_get_monotonic_time () - built;
    }
    g_print ("%zu points along the edge, by %s: %.1f ms to build, %.1f ms for the figures\n", count,
             pairing == BT_PAIRING_LENGTH ? "length" : "parameter",
             (double)building / 1000 / REPEATS, (double)measuring / 1000 / REPEATS);
}

int main (void)
{
    measure (8, BT_PAIRING_AUTO);
    measure (8, BT_PAIRING_LENGTH);
    measure (30, BT_PAIRING_AUTO);
    return 0;
}
