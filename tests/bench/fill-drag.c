/* The CPU time that a six-sided fill takes: from scratch, as a draft, and for a step of a centre
 * drag.
 */

#include "../geometry/fill/holes.h"

#include <stdlib.h>
#include <time.h>

#define DRAG_STEPS 100
#define REPEATS 3

static double time_fill (BtFillContext *context, const Hole *hole, const BtFillOptions *options,
                         BtFill *fill)
{
    bt_fill_clear (fill);
    const clock_t start = clock ();
    if (!bt_fill (context, hole->sides, hole->count, options, fill, NULL))
        abort ();
    return 1000 * (double)(clock () - start) / CLOCKS_PER_SEC;
}

static void run (const char *name, Hole given, BtFillContinuity continuity)
{
    g_auto (Hole) hole = given;
    g_auto (BtFill) fill = { 0 };
    BtFillOptions options = { .continuity = continuity, .tolerance = 0.01, .fullness = 1 };
    g_autoptr (BtFillContext) context = bt_fill_context_new ();
    double whole = time_fill (context, &hole, &options, &fill), draft = INFINITY, drag = 0;
    for (int i = 1; i < REPEATS; i++)
        whole = fmin (whole, time_fill (NULL, &hole, &options, &fill));
    const size_t rows = fill.patches[0]->bases[BT_U].count;

    options.draft = true;
    for (int i = 0; i < REPEATS; i++)
        draft = fmin (draft, time_fill (NULL, &hole, &options, &fill));
    options.has_centre = true;
    options.centre = fill.centre;
    for (int i = 0; i < DRAG_STEPS; i++) {
        options.centre.z += 0.05;
        drag += time_fill (context, &hole, &options, &fill) / DRAG_STEPS;
    }
    g_print ("%-12s %4zu %10.1f %10.1f %10.2f\n", name, rows, whole, draft, drag);
}

int main (void)
{
    g_print ("%-12s %4s %10s %10s %10s\n", "hole", "rows", "whole ms", "draft ms", "drag ms");
    run ("sphere", sphere_hole (6, 1, false), BT_FILL_G1);
    run ("saddle, g2", regular_hole (6, 1, -1), BT_FILL_G2);
    run ("wavy", wavy_hole (3), BT_FILL_G1);
    return 0;
}
