#include "fair/cornu.h"
#include "samples.h"
#include "suites.h"

/* The Fresnel integrals C(1) and S(1), and an arc of many turns. */
static void test_closed_forms (void)
{
    assert_near (bt_cornu_point (&(BtCornu){ 1, 0, 0, G_PI }, 1),
                 bt_vec3 (0.7798934003768228, 0.4382591473903548, 0), 1e-14);
    assert_near (bt_cornu_point (&(BtCornu){ 500, 3, 1, 1 }, 500),
                 bt_vec3 (sin (500), 1 - cos (500), 0), 1e-11);
}

/* Curvature 1/(a + b s) makes a logarithmic spiral, whose chord is (a + b s) e^iθ / (b + i). */
static void test_logarithmic (void)
{
    for (int power = -12; power <= 4; power++) {
        const double b = pow (10, power);
        const BtCornu spiral = { 1, b, 1, 1 / (1 + b) };
        const double angle = log1p (b) / b;
        const double x = (1 + b) * cos (angle) - 1, y = (1 + b) * sin (angle);

        g_assert_cmpfloat_with_epsilon (bt_cornu_angle (&spiral, 1), angle, 1e-14);
        g_assert_cmpfloat_with_epsilon (bt_cornu_curvature (&spiral, 0.5), 1 / (1 + b / 2), 1e-14);
        assert_near (bt_cornu_point (&spiral, 1),
                     bt_vec3_scale (bt_vec3 (x * b + y, y * b - x, 0), 1 / (1 + b * b)), 1e-13);
    }
}

static void test_published_spiral (void)
{
    g_autoptr (GArray) points = points_read ("spiral-inflecting.csv");
    assert_near (bt_cornu_point (&(BtCornu){ 24, -0.58, 0.16, -0.65 }, 24),
                 points_at (points, points->len - 1)->position, 1e-9);
}

void add_cornu_tests (void)
{
    g_test_add_func ("/cornu/closed-forms", test_closed_forms);
    g_test_add_func ("/cornu/logarithmic", test_logarithmic);
    g_test_add_func ("/cornu/published-spiral", test_published_spiral);
}
