/* Times edge inspection on a wavy sheet of 10 × 10 bicubic patches. */
#include "analysis/seams.h"

#include <time.h>

#define SIDE 10
#define PATCHES 100
#define FRAMES 100

static BtSurface *patch_new (int index, double lift)
{
    static const double knots[] = { 0, 0, 0, 0, 1, 1, 1, 1 };
    BtVec3 points[16];

    for (int i = 0; i < 16; i++) {
        const int x = 3 * (index / SIDE) + i / 4, y = 3 * (index % SIDE) + i % 4;
        points[i] = bt_vec3 (x, y, sin (0.3 * x) * cos (0.2 * y) + (i == 5 ? lift : 0));
    }
    return bt_surface_new ((BtBasis[]){ { 3, 4, knots }, { 3, 4, knots } }, points, NULL, NULL);
}

static double time_run (BtSeamFinder *finder, BtSurface *const *patches, bool live)
{
    const clock_t start = clock ();

    g_array_unref (
        bt_seam_finder_run (finder, (const BtSurface *const *)patches, PATCHES, 0, live));
    return 1e3 * (double)(clock () - start) / CLOCKS_PER_SEC;
}

int main (void)
{
    g_autoptr (BtSeamFinder) finder = bt_seam_finder_new ();
    BtSurface *patches[PATCHES];
    double total = 0;

    for (int i = 0; i < PATCHES; i++)
        patches[i] = patch_new (i, 0);
    g_print ("all seams       %.1f ms\n", time_run (finder, patches, false));
    for (int i = 0; i < FRAMES; i++) {
        bt_surface_unref (patches[55]);
        patches[55] = patch_new (55, 0.01 * i);
        total += time_run (finder, patches, true);
    }
    g_print ("step of a drag  %.1f ms\n", total / FRAMES);
    g_print ("end of the drag %.1f ms\n", time_run (finder, patches, false));
    for (int i = 0; i < PATCHES; i++)
        bt_surface_unref (patches[i]);
    return 0;
}
