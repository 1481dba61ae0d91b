#include "panels.h"

#include <gio/gio.h>

static const BtVec3 arch[4] = { { 600, 0, 0 }, { 600, 300, 0 }, { 300, 400, 0 }, { -200, 400, 0 } };

/* The number of segments that each method takes is at most `most`, without relaxing. */
static void check_both_methods (const BtRuled *ruled, double tolerance, unsigned most)
{
    for (int i = 0; i < 3; i++) {
        g_autoptr (BtConeFit) fit =
            checked_fit (ruled, (BtConeFitOptions){ .tolerance = tolerance,
                                                    .method = i == 1 ? BT_CONE_METHOD_OSCULATING
                                                                     : BT_CONE_METHOD_PAIRS,
                                                    .draft = i == 2 });
        g_assert_cmpfloat (fit->reached, <=, tolerance);
        g_assert_cmpuint (fit->cones->len, <=, i == 2 && most > 1 ? most + 4 : most);
        g_assert_false (fit->relaxed);
    }
}

static void test_tangent_surface (void)
{
    g_autoptr (BtRuled) ruled = tangent_panel (1, NULL);
    const double errors[] = { 0.150, 0.0161, 0.0019 };

    check_both_methods (ruled, 0.1, 10);
    check_both_methods (ruled, 1e-4, 80);
    for (size_t i = 0; i < 3; i++) {
        BtConeFitOptions options = { .tolerance = 1, .pairs = 4u << i };
        g_autoptr (BtConeFit) pairs = checked_fit (ruled, options);
        g_assert_cmpuint (pairs->cones->len, ==, 2 * options.pairs);
        g_assert_cmpfloat_with_epsilon (pairs->reached / errors[i], 1, 0.03);

        options.method = BT_CONE_METHOD_OSCULATING;
        g_autoptr (BtConeFit) osculating = checked_fit (ruled, options);
        g_assert_cmpuint (osculating->cones->len, ==, 2 * options.pairs + 1);
        g_assert_cmpfloat (osculating->reached, <, 1.7 * errors[i]);
    }
    for (int bias = -1; bias <= 1; bias += 2) {
        g_autoptr (BtConeFit) fit =
            checked_fit (ruled, (BtConeFitOptions){ .tolerance = 0.1, .bias = bias });
        g_assert_true (fit->reached <= 0.1 && !fit->relaxed);
    }
}

static void test_even_pairs_on_a_twisted_panel (void)
{
    g_autoptr (BtRuled) ruled = plank_panel (40);
    g_autoptr (BtConeFit) fit =
        checked_fit (ruled, (BtConeFitOptions){ .tolerance = 0.1, .pairs = 4 });

    g_assert_true (fit->cones->len <= 8 && fit->reached < 1);
}

static void test_any_size_and_place (void)
{
    for (int i = 0; i < PLACEMENT_COUNT; i++) {
        g_autoptr (BtRuled) ruled = tangent_panel (1, &placements[i]);
        check_both_methods (ruled, 1e-4 * placements[i].scale, 10);
    }
}

static void test_at_and_near_constant_slope (void)
{
    for (int power = -14; power <= -2; power += 2) {
        g_autoptr (BtRuled) ruled =
            tangent_panel ((1 + (power > -14 ? pow (10, power) : 0)) / 3, NULL);
        check_both_methods (ruled, 0.1, 7);
    }
}

static void test_near_cylinder_and_plane (void)
{
    for (int power = -12; power <= -2; power += 2) {
        g_autoptr (BtRuled) cylinder = cone_panel (arch, 1 + pow (10, power), 500);
        g_autoptr (BtRuled) plane = tangent_panel (pow (10, power), NULL);
        check_both_methods (cylinder, 0.1, 13);
        check_both_methods (plane, 0.01, power < -2 ? 1 : 7);
    }
}

static void test_true_cones_are_one_segment (void)
{
    const double radii[] = { 300, 299.999, 100, 0 };

    for (int quarters = 1; quarters <= 4; quarters++) {
        for (size_t i = 0; i < G_N_ELEMENTS (radii); i++) {
            g_autoptr (BtCurve) base = ellipse (bt_vec3 (0, 0, 0), 300, 300, quarters);
            g_autoptr (BtCurve) top = ellipse (bt_vec3 (0, 0, 400), radii[i], radii[i], quarters);
            g_autoptr (BtRuled) ruled = panel_between (base, top);
            g_autoptr (BtConeFit) fit = checked_fit (ruled, (BtConeFitOptions){ .tolerance = 0.1 });
            const BtCone *cone = bt_cones_at (fit->cones, 0);
            g_assert_cmpuint (fit->cones->len, ==, 1);
            g_assert_cmpfloat (fit->reached, <, 1e-8);
            g_assert_cmpfloat_with_epsilon (bt_cone_rate (cone) * cone->length, quarters * G_PI / 2,
                                            1e-9);
        }
    }
}

static void test_inflection_is_a_joint (void)
{
    /* y is a cubic in x with its inflection at t = 0.5. */
    const BtVec3 wave[4] = { { 0, 500, 0 }, { 300, 800, 0 }, { 600, 300, 0 }, { 900, 600, 0 } };
    g_autoptr (BtRuled) ruled = cone_panel (wave, 0.6, 500);
    g_autoptr (BtConeFit) fit = checked_fit (ruled, (BtConeFitOptions){ .tolerance = 0.1 });
    int changes = 0;

    check_both_methods (ruled, 0.1, 20);
    for (size_t i = 1; i < fit->cones->len; i++) {
        if (bt_cones_at (fit->cones, i - 1)->bend * bt_cones_at (fit->cones, i)->bend < 0) {
            g_assert_cmpfloat_with_epsilon (g_array_index (fit->joints, double, i), 0.5, 1e-6);
            changes++;
        }
    }
    g_assert_cmpint (changes, ==, 1);
}

static void test_closed_panels (void)
{
    g_autoptr (BtRuled) duct = duct_panel ();
    g_autoptr (BtCurve) base = ellipse (bt_vec3 (0, 0, 0), 400, 200, 4);
    g_autoptr (BtCurve) apex = ellipse (bt_vec3 (100, 0, 500), 0, 0, 4);
    g_autoptr (BtRuled) hood = panel_between (base, apex);

    check_both_methods (duct, 0.1, 32);
    check_both_methods (hood, 0.1, 36);
}

static void test_slight_twist_is_relaxed (void)
{
    g_autoptr (BtRuled) slight = plank_panel (10);
    g_autoptr (BtRuled) strong = plank_panel (40);

    for (int draft = 0; draft < 2; draft++) {
        g_autoptr (BtConeFit) fit =
            checked_fit (slight, (BtConeFitOptions){ .tolerance = 0.2, .draft = draft });
        g_assert_true (fit->relaxed && fit->reached <= 0.2 && fit->cones->len <= 8);
    }

    g_autoptr (BtConeFit) least = checked_fit (strong, (BtConeFitOptions){ .tolerance = 0.1 });
    g_autoptr (BtConeFit) asked =
        checked_fit (strong, (BtConeFitOptions){ .tolerance = least->reached });
    g_assert_true (least->reached > 0.1 && least->reached < 0.4);
    g_assert_cmpfloat (asked->reached, <=, least->reached);
}

/* A plane is 75 mm from the saddle, and a parabolic cylinder along a diagonal half as far. */
static void test_saddle_reports_its_least_error (void)
{
    g_autoptr (BtCurve) a = bezier (1, (BtVec3[]){ { 0, 0, 0 }, { 1000, 0, 0 } }, NULL);
    g_autoptr (BtCurve) b = bezier (1, (BtVec3[]){ { 0, 1000, 0 }, { 1000, 1000, 300 } }, NULL);
    g_autoptr (BtRuled) ruled = panel_between (a, b);
    g_autoptr (BtConeFit) fit = checked_fit (ruled, (BtConeFitOptions){ .tolerance = 0.1 });

    g_assert_true (fit->relaxed && fit->reached > 10 && fit->reached < 40);
}

static void test_tolerance_below_rounding (void)
{
    g_autoptr (BtRuled) ruled = tangent_panel (1, NULL);
    g_autoptr (BtConeFit) fit = checked_fit (ruled, (BtConeFitOptions){ .tolerance = 1e-14 });

    g_assert_true (fit->reached > 1e-14 && fit->reached < 1e-6);
}

static void check_refusal (const BtRuled *ruled, BtVec3 place, double within)
{
    g_autoptr (GError) error = NULL;

    g_assert_null (
        bt_cone_spline_fit (ruled, &(BtConeFitOptions){ .tolerance = 0.1 }, NULL, &error));
    g_assert_error (error, BT_ERROR, BT_ERROR_UNSOLVABLE);
    const BtFault *fault = bt_error_fault (error);
    g_assert_cmpfloat (bt_vec3_distance (bt_vec3_lerp (fault->from, fault->to, 0.5), place), <,
                       within);
}

static void test_refusals (void)
{
    const BtBasis basis = { 1, 3, (const double[]){ 0, 0, 1, 2, 2 } };
    g_autoptr (BtCurve) a =
        bt_curve_new (&basis, (BtVec3[]){ { 0, 0, 0 }, { 50, 20, 0 }, { 100, 0, 0 } }, NULL, NULL);
    g_autoptr (BtCurve) b = bt_curve_new (
        &basis, (BtVec3[]){ { 0, 0, 80 }, { 50, 20, 80 }, { 100, 0, 80 } }, NULL, NULL);
    g_autoptr (BtRuled) roof = panel_between (a, b);
    g_autoptr (BtRuled) hourglass = cone_panel (arch, -0.5, 600);
    g_autoptr (BtRuled) good = tangent_panel (1, NULL);
    g_autoptr (GCancellable) cancellable = g_cancellable_new ();
    const BtConeFitOptions bad[] = { { .tolerance = 0 },
                                     { .tolerance = NAN },
                                     { .tolerance = 1, .bias = 2 },
                                     { .tolerance = 1, .pairs = 500 } };

    check_refusal (roof, bt_vec3 (50, 20, 40), 1e-9);
    check_refusal (hourglass, bt_vec3 (0, 0, 400), 1e-6);
    for (size_t i = 0; i < G_N_ELEMENTS (bad); i++) {
        g_autoptr (GError) error = NULL;
        g_assert_null (bt_cone_spline_fit (good, &bad[i], NULL, &error));
        g_assert_error (error, BT_ERROR, BT_ERROR_INVALID);
    }

    g_autoptr (GError) error = NULL;
    g_cancellable_cancel (cancellable);
    g_assert_null (bt_cone_spline_fit (good, &(BtConeFitOptions){ .tolerance = 0.1 },
                                       &(BtProgress){ cancellable, 0 }, &error));
    g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int main (int argc, char **argv)
{
    g_test_init (&argc, &argv, NULL);
    g_test_set_nonfatal_assertions ();
    add_join_tests ();
    add_trim_tests ();
    g_test_add_func ("/cone-fits/tangent-surface", test_tangent_surface);
    g_test_add_func ("/cone-fits/any-size-and-place", test_any_size_and_place);
    g_test_add_func ("/cone-fits/constant-slope", test_at_and_near_constant_slope);
    g_test_add_func ("/cone-fits/near-cylinder-and-plane", test_near_cylinder_and_plane);
    g_test_add_func ("/cone-fits/true-cones", test_true_cones_are_one_segment);
    g_test_add_func ("/cone-fits/inflection", test_inflection_is_a_joint);
    g_test_add_func ("/cone-fits/closed-panels", test_closed_panels);
    g_test_add_func ("/cone-fits/slight-twist", test_slight_twist_is_relaxed);
    g_test_add_func ("/cone-fits/even-and-twisted", test_even_pairs_on_a_twisted_panel);
    g_test_add_func ("/cone-fits/saddle", test_saddle_reports_its_least_error);
    g_test_add_func ("/cone-fits/below-rounding", test_tolerance_below_rounding);
    g_test_add_func ("/cone-fits/refusals", test_refusals);
    return g_test_run ();
}
