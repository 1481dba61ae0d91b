/* The time that a plank's pattern takes, as a draft in a drag and in full. */

#include "../geometry/patterns/blanks.h"
#include "pattern/unroll.h"

#include <time.h>

#define REPEATS 50

int main (void)
{
    g_autoptr (BtConePanel) panel = blank_plank (1, bt_vec3 (0, 0, 0));

    g_autoptr (BtPattern) earlier =
        bt_unroll (panel, &(BtUnrollOptions){ .tolerance = 0.01 }, NULL);

    for (int draft = 1; draft >= 0; draft--) {
        const BtUnrollOptions options = { .tolerance = 0.01,
                                          .allowances = (const double[]){ 10, 10, 10, 10 },
                                          .marks = 5,
                                          .name = "Plank",
                                          .draft = draft,
                                          .earlier = draft ? earlier : NULL };
        const clock_t start = clock ();
        guint arcs = 0;
        for (int i = 0; i < REPEATS; i++) {
            g_autoptr (BtPattern) pattern = bt_unroll (panel, &options, NULL);
            arcs = g_array_index (pattern->lines, BtPatternLine, 1).arcs->len;
        }
        g_print ("%s: %u segments, %u arcs, %.2f ms\n", draft ? "draft" : "full", panel->cones->len,
                 arcs, 1000.0 * (double)(clock () - start) / CLOCKS_PER_SEC / REPEATS);
    }
    return 0;
}
