#include "cone/cone-rolling.h"
#include "panels.h"
#include "surface/area.h"

static void check_rim (const BtConePanel *panel, double size)
{
    BtVec3 turning = { 0 };

    for (size_t i = 0; i < panel->rim->len; i++) {
        const BtRimPiece *piece = &g_array_index (panel->rim, BtRimPiece, i),
                         *next = &g_array_index (panel->rim, BtRimPiece, (i + 1) % panel->rim->len);
        const BtCurve *curve = piece->curve;
        const BtCone *cone = bt_cones_at (panel->cones, piece->segment);
        const BtVec3 inside =
            bt_curve_point (curve, 0.7 * bt_curve_start (curve) + 0.3 * bt_curve_end (curve));

        g_assert_cmpfloat (
            bt_vec3_distance (curve->points[curve->basis.count - 1], next->curve->points[0]), <,
            1e-8 * size);
        g_assert_cmpfloat (fabs (bt_cone_foot (cone, inside, piece->start_s).height), <,
                           1e-12 * size);
        g_assert_cmpuint (next->edge, ==,
                          next->edge == piece->edge ? piece->edge
                                                    : (piece->edge + 1) % panel->edges->len);
        turning = bt_vec3_add (turning, bt_vec3_cross (curve->points[0], next->curve->points[0]));
    }
    /* A closed duct has no side that it faces as a whole. */
    if (panel->edges->len == 4)
        g_assert_cmpfloat (
            bt_vec3_dot (turning, bt_cones_at (panel->cones, panel->cones->len / 2)->normal), >, 0);
}

static void check_forming (const BtConePanel *panel, double progress, double size)
{
    g_autoptr (GPtrArray) patches = bt_cone_panel_forming (panel, progress);
    const BtCone *first = bt_cones_at (panel->cones, 0);
    double area = 0;

    g_assert_cmpuint (patches->len, ==, panel->cones->len);
    for (size_t i = 0; i < patches->len; i++) {
        const BtSurface *patch = patches->pdata[i], *formed = panel->surfaces->pdata[i];
        const BtVec3 last = patch->points[bt_surface_count (patch) - 1];
        area += bt_surface_area (patch);
        if ((double)i + 1 <= progress * patches->len)
            g_assert_cmpfloat (
                bt_vec3_distance (last, formed->points[bt_surface_count (formed) - 1]), <,
                1e-9 * size);
        if (progress == 0)
            g_assert_cmpfloat (
                fabs (bt_vec3_dot (bt_vec3_sub (last, first->origin), first->normal)), <,
                1e-9 * size);
    }
    g_assert_cmpfloat_with_epsilon (area / panel->area.formed, 1, progress == 1 ? 1e-9 : 1e-5);
}

static void check_trim (const BtRuled *ruled, double tolerance, unsigned edges)
{
    const BtConeFitOptions options = { .tolerance = BT_CONE_FIT_SHARE * tolerance };
    g_autoptr (BtConeFit) fit = bt_cone_spline_fit (ruled, &options, NULL, NULL);
    g_autoptr (BtConePanel) panel = bt_cone_panel_new (fit, ruled, tolerance, false, NULL);

    g_assert_nonnull (panel);
    g_assert_cmpfloat (panel->reached, <=, tolerance);
    g_assert_cmpuint (panel->edges->len, ==, edges);
    for (size_t i = 0; i < edges; i++) {
        const BtSizes length = g_array_index (panel->edges, BtSizes, i);
        g_assert_cmpfloat_with_epsilon (length.formed, length.designed, tolerance);
    }
    check_rim (panel, ruled->size);
    for (int step = 0; step <= 2; step++)
        check_forming (panel, step / 2.0, ruled->size);
}

static void test_apexes_and_corners (void)
{
    g_autoptr (BtRuled) duct = duct_panel ();
    check_trim (duct, 1, 10);
}

static void test_slanting_ends (void)
{
    g_autoptr (BtRuled) plank = plank_panel (10);
    check_trim (plank, 0.5, 4);
}

void add_trim_tests (void)
{
    g_test_add_func ("/cone-splines/trim/apexes-and-corners", test_apexes_and_corners);
    g_test_add_func ("/cone-splines/trim/slanting-ends", test_slanting_ends);
}
