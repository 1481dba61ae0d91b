/* The CPU time that joining a star of biquintic patches takes. */

#include "star/star.h"

#include <stdlib.h>
#include <time.h>

#define ORDER 6
#define REPEATS 5

static BtVec3 ray (double turns)
{
    return bt_vec3 (80 * cos (2 * G_PI * turns), 80 * sin (2 * G_PI * turns), 0);
}

/* A sector of a dome, with noise on its inner points. */
static BtSurface *sector (int k, int count, GRand *random)
{
    const BtBasis basis = { ORDER - 1, ORDER,
                            (const double[]){ 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1 } };
    const BtVec3 middle = bt_vec3_scale (ray ((k + 0.5) / count), 1.3);
    BtVec3 points[ORDER * ORDER];

    for (int i = 0; i < ORDER; i++) {
        for (int j = 0; j < ORDER; j++) {
            const double u = i / (ORDER - 1.0), v = j / (ORDER - 1.0);
            BtVec3 point = bt_vec3_lerp (bt_vec3_scale (ray ((double)k / count), u),
                                         bt_vec3_lerp (ray ((k + 1.0) / count), middle, u), v);
            point.z = -bt_vec3_dot (point, point) / 400;
            point.z += i * j > 0 ? g_rand_double_range (random, -1, 1) : 0;
            points[i * ORDER + j] = point;
        }
    }
    return bt_surface_new_unchecked ((const BtBasis[]){ basis, basis }, points, NULL);
}

static double time_join (const GPtrArray *patches, BtStarContinuity continuity)
{
    double least = INFINITY;

    for (int i = 0; i < REPEATS; i++) {
        const clock_t start = clock ();
        BtStar star;
        if (!bt_star_join ((const BtSurface *const *)patches->pdata, patches->len,
                           &(BtStarOptions){ .continuity = continuity }, NULL, &star, NULL))
            abort ();
        least = fmin (least, 1000 * (double)(clock () - start) / CLOCKS_PER_SEC);
        g_ptr_array_unref (star.patches);
    }
    return least;
}

int main (void)
{
    g_autoptr (GRand) random = g_rand_new_with_seed (1);

    g_print ("%7s %8s %8s\n", "patches", "g1 ms", "g2 ms");
    for (int count = 3; count <= BT_STAR_MOST; count *= 2) {
        g_autoptr (GPtrArray) patches =
            g_ptr_array_new_with_free_func ((GDestroyNotify)bt_surface_unref);
        for (int k = 0; k < count; k++)
            g_ptr_array_add (patches, sector (k, count, random));
        g_print ("%7d %8.1f %8.1f\n", count, time_join (patches, BT_STAR_G1),
                 time_join (patches, BT_STAR_G2));
    }
    return 0;
}
