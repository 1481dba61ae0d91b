/* The time that one step of a drag spends on a panel between two rails, and the twist it leaves. */

#include "../geometry/rails/pairs.h"

#include <time.h>

#define REPEATS 50

static void measure (const char *name, Pair rails)
{
    const clock_t start = clock ();
    BtRailsPanel panel = { 0 };

    for (int i = 0; i < REPEATS; i++) {
        g_clear_pointer (&panel.surface, bt_surface_unref);
        if (!bt_rails_panel (rails.first, rails.second, (BtRailsOptions){ .tolerance = 0.001 },
                             &panel, NULL))
            g_error ("%s has no panel", name);
    }
    g_print ("%-22s %.2f ms, twist %.2g degrees, %zu control points along it\n", name,
             1000.0 * (double)(clock () - start) / CLOCKS_PER_SEC / REPEATS,
             panel.twist * 180 / G_PI, panel.surface->bases[BT_U].count);
    bt_surface_unref (panel.surface);
    pair_clear (&rails);
}

int main (void)
{
    measure ("tangent surface", tangent_surface_rails (0.1));
    measure ("boat side", boat_side (0, false));
    measure ("flared boat side", boat_side (0.6, false));
    measure ("rails that meet", boat_side (0, true));
    measure ("square to round", square_to_round (bt_vec3 (60, 30, 350), 0.3));
    measure ("ellipse to circle",
             (Pair){ level_arc (300, 150, 0, 0, 360), level_arc (150, 150, 400, 40, 360) });
    measure ("two circles",
             (Pair){ level_arc (300, 300, 0, 0, 360), level_arc (150, 150, 400, 40, 360) });
    measure ("two skew lines",
             (Pair){ polygon ((const BtVec3[]){ { 0, 0, 0 }, { 1000, 0, 0 } }, 2),
                     polygon ((const BtVec3[]){ { 0, 1000, 0 }, { 1000, 1000, 300 } }, 2) });
    return 0;
}
