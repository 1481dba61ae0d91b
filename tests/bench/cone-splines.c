/* Segments, errors and processor times of cone splines, for docs/cone-methods.md. */
#include "../geometry/cone-splines/panels.h"

#include <time.h>

/* The time is the least of three runs. */
static void report (const BtRuled *ruled, BtConeFitOptions options)
{
    g_autoptr (BtConeFit) fit = NULL;
    double least = INFINITY;

    for (int i = 0; i < 3; i++) {
        const clock_t start = clock ();
        bt_cone_fit_free (fit);
        fit = bt_cone_spline_fit (ruled, &options, NULL, NULL);
        least = fmin (least, 1e3 * (double)(clock () - start) / CLOCKS_PER_SEC);
    }
    g_print (" | %3u%s %9.3g mm %6.1f ms", fit->cones->len, fit->relaxed ? " relaxed" : "        ",
             fit->reached, least);
}

/* Takes `ruled`. */
static void report_methods (const char *name, BtRuled *ruled)
{
    g_print ("%-20s", name);
    report (ruled, (BtConeFitOptions){ .tolerance = 0.1 });
    report (ruled, (BtConeFitOptions){ .tolerance = 0.1, .method = BT_CONE_METHOD_OSCULATING });
    report (ruled, (BtConeFitOptions){ .tolerance = 0.1, .draft = true });
    g_print ("\n");
    bt_ruled_free (ruled);
}

int main (void)
{
    g_autoptr (BtCurve) a = bezier (1, (BtVec3[]){ { 0, 0, 0 }, { 1000, 0, 0 } }, NULL);
    g_autoptr (BtCurve) b = bezier (1, (BtVec3[]){ { 0, 1000, 0 }, { 1000, 1000, 300 } }, NULL);
    g_autoptr (BtRuled) tangent = tangent_panel (1, NULL);

    g_print ("At 0.1 mm: pairs, osculating cones, draft\n");
    report_methods ("tangent surface", tangent_panel (1, NULL));
    report_methods ("constant slope", tangent_panel (1.0 / 3, NULL));
    report_methods ("duct", duct_panel ());
    report_methods ("plank, 10 mm twist", plank_panel (10));
    report_methods ("plank, 40 mm twist", plank_panel (40));
    report_methods ("saddle", panel_between (a, b));

    g_print ("Even spans on the tangent surface: pairs, osculating cones\n");
    for (size_t spans = 4; spans <= 64; spans *= 2) {
        BtConeFitOptions options = { .tolerance = 1, .pairs = spans };
        g_print ("%-20zu", spans);
        report (tangent, options);
        options.method = BT_CONE_METHOD_OSCULATING;
        report (tangent, options);
        g_print ("\n");
    }
    return 0;
}
