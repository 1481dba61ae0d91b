/* Usage: bench-surface-analysis [SIDE]
 * What the window asks of a surface, on one thread and on two, for bicubic nets of SIDE × SIDE. */

#include "analysis/relief.h"
#include "core/cpu.h"
#include "core/parallel.h"
#include "surface/area.h"

typedef enum {
    MESH,
    RELIEF,
    EXTREMES,
    AREA,
    STAGES
} Stage;

static double knot (size_t i, size_t side)
{
    return CLAMP (((double)i - 3) / ((double)side - 3), 0, 1);
}

static double site (size_t i, size_t side)
{
    return (knot (i + 1, side) + knot (i + 2, side) + knot (i + 3, side)) / 3;
}

static BtSurface *wavy_sheet (size_t side)
{
    g_autofree double *knots = g_new0 (double, side + 4);
    g_autofree BtVec3 *points = g_new (BtVec3, side * side);

    for (size_t i = 0; i < side + 4; i++)
        knots[i] = knot (i, side);
    for (size_t i = 0; i < side; i++) {
        for (size_t j = 0; j < side; j++) {
            const double x = site (i, side), y = site (j, side);
            points[i * side + j] = bt_vec3 (1000 * x, 1000 * y, 80 * sin (9 * x) * cos (7 * y));
        }
    }
    return bt_surface_new_unchecked ((BtBasis[]){ { 3, side, knots }, { 3, side, knots } }, points,
                                     NULL);
}

static void lap (gint64 *start, double *best)
{
    const gint64 now = g_get_monotonic_time ();
    *best = fmin (*best, 1e-3 * (double)(now - *start));
    *start = now;
}

static size_t time_stages (const BtSurface *surface, double best[STAGES])
{
    gint64 start = g_get_monotonic_time ();
    g_autoptr (BtMesh) mesh = bt_mesh_new (surface, 2.5 * G_PI / 180, 400);
    lap (&start, &best[MESH]);
    g_autoptr (BtRelief) relief = bt_relief_new (surface, mesh, 0);
    lap (&start, &best[RELIEF]);
    bt_relief_extremes (relief, surface, mesh);
    lap (&start, &best[EXTREMES]);
    bt_surface_area (surface);
    lap (&start, &best[AREA]);
    return mesh->counts[BT_U] * mesh->counts[BT_V];
}

static void time_side (size_t side)
{
    g_autoptr (BtSurface) surface = wavy_sheet (side);

    for (unsigned threads = 1; threads <= 2; threads++) {
        double best[STAGES] = { INFINITY, INFINITY, INFINITY, INFINITY };
        size_t vertices = 0;
        bt_parallel_use_threads (threads);
        for (size_t round = 0; round < 2 + 2000 / side; round++)
            vertices = time_stages (surface, best);
        g_print ("%5zu %8u %9zu %9.2f %9.2f %9.2f %9.2f\n", side, threads, vertices, best[MESH],
                 best[RELIEF], best[EXTREMES], best[AREA]);
    }
}

int main (int argc, char **argv)
{
    static const size_t sides[] = { 10, 50, 316, 1000 };
    guint64 side = 0;

    if (argc > 1 && !g_ascii_string_to_unsigned (argv[1], 10, 4, 4000, &side, NULL)) {
        g_printerr ("The side is a number from 4 to 4000.\n");
        return 2;
    }
    g_print ("Least ms by the clock, path %s\n side  threads  vertices      mesh curvature  "
             "extremes      area\n",
             bt_cpu_path_name (bt_cpu_path ()));
    for (size_t i = 0; i < (side > 0 ? 1 : G_N_ELEMENTS (sides)); i++)
        time_side (side > 0 ? side : sides[i]);
    return 0;
}
