/* The time that trimming a cone spline takes, as a draft in a drag and in full. */

#include "../geometry/cone-splines/panels.h"
#include "cone/cone-panel.h"

#include <time.h>

#define REPEATS 50
#define TOLERANCE 0.5

static void time_trim (const char *name, const BtRuled *ruled)
{
    g_autoptr (BtConeFit) fit =
        bt_cone_spline_fit (ruled, &(BtConeFitOptions){ .tolerance = TOLERANCE }, NULL, NULL);

    for (int draft = 1; draft >= 0; draft--) {
        const clock_t start = clock ();
        for (int i = 0; i < REPEATS; i++)
            bt_cone_panel_unref (bt_cone_panel_new (fit, ruled, TOLERANCE, draft, NULL));
        g_print ("%s, %s: %u segments, %.2f ms\n", name, draft ? "draft" : "full", fit->cones->len,
                 1000.0 * (double)(clock () - start) / CLOCKS_PER_SEC / REPEATS);
    }
}

int main (void)
{
    g_autoptr (BtRuled) plank = plank_panel (10);
    g_autoptr (BtRuled) duct = duct_panel ();

    time_trim ("twisted plank", plank);
    time_trim ("duct", duct);
    return 0;
}
