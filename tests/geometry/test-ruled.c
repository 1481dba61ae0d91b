/* Rulings and the stretch of forming, against closed forms. */
#include "analysis/strain.h"
#include "basic/rational.h"
#include "ruled/developable.h"
#include "ruled/ruled-survey.h"
#include "surface/extrude.h"
#include "surface/jet.h"
#include "surface/revolve.h"

static const BtBasis straight = { 1, 2, (const double[]){ 0, 0, 1, 1 } };
static const BtVec3 origin = { 0, 0, 0 }, up = { 0, 0, 1 };

static BtSurface *revolve (const BtVec3 *points, const double *weights, size_t count)
{
    g_autoptr (BtCurve) profile = bt_bezier (points, weights, count, NULL);
    return bt_revolve (profile, origin, up, 2 * G_PI, NULL);
}

/* The profile is a straight cubic with uneven speed, and ends in the apex. */
static void test_revolved_cone (void)
{
    const BtVec3 line[] = { { 30, 0, 0 }, { 27, 0, 4 }, { 6, 0, 32 }, { 0, 0, 40 } };
    g_autoptr (BtSurface) surface = revolve (line, NULL, 4);
    g_autoptr (BtRuled) ruled = bt_ruled_new (surface, NULL);
    BtVec3 vertex;

    g_assert_true (ruled->closed);
    for (int i = 0; i <= 7; i++) {
        const BtRuling ruling =
            bt_ruled_at (ruled, ruled->start + (ruled->end - ruled->start) * i / 7);
        g_assert_cmpfloat_with_epsilon (fabs (ruling.cone.fan), 1 / 25.0, 1e-12);
        g_assert_cmpfloat_with_epsilon (fabs (ruling.cone.bend), 0.8 / 15, 1e-12);
        g_assert_cmpfloat (ruling.twist, <, 1e-12);
        g_assert_true (bt_ruling_regression (&ruling, &vertex, NULL));
        g_assert_cmpfloat (bt_vec3_distance (vertex, line[3]), <, 1e-10);
    }
    g_autoptr (BtRuledSurvey) survey = bt_ruled_survey_new (surface);
    g_assert_false (survey->enters);
    g_assert_cmpuint (survey->inflections->len, ==, 0);
}

static void test_curved_lines_are_refused (void)
{
    const BtVec3 bowed[] = { { 30, 0, 0 }, { 32, 0, 20 }, { 30, 0, 40 } };
    g_autoptr (BtSurface) surface = revolve (bowed, NULL, 3);
    g_autoptr (GError) error = NULL;

    g_assert_null (bt_ruled_new (surface, &error));
    g_assert_error (error, BT_ERROR, BT_ERROR_UNSOLVABLE);
    g_assert_cmpfloat_with_epsilon (bt_error_fault (error)->from.z, 20, 1e-9);
}

/* y = x³ - x between -1 and 2 changes its bend at x = 0. */
static void test_inflection_and_normal (void)
{
    const BtVec3 points[] = { { -1, 0, 0 }, { 0, 2, 0 }, { 1, -5, 0 }, { 2, 6, 0 } };
    g_autoptr (BtCurve) cubic = bt_bezier (points, NULL, 4, NULL);
    g_autoptr (BtSurface) surface = bt_extrude (cubic, up, NULL);
    g_autoptr (BtRuled) ruled = bt_ruled_new (surface, NULL);
    g_autoptr (GArray) found = bt_ruled_inflections (ruled);

    g_assert_cmpuint (found->len, ==, 1);
    g_assert_cmpfloat_with_epsilon (g_array_index (found, double, 0), 1 / 3.0, 1e-10);
    g_assert_cmpfloat (bt_vec3_distance (bt_ruled_at (ruled, 0.2).cone.normal,
                                         bt_surface_normal (surface, 0.2, 0.5)),
                       <, 1e-12);
}

static void test_tip (void)
{
    const BtVec3 net[] = { { 0, 0, 0 }, { 0, 0, 0 },  { 5, 0, 0 },
                           { 5, 4, 0 }, { 10, 0, 3 }, { 10, 5, 3 } };
    const BtBasis bases[] = { { 2, 3, (const double[]){ 0, 0, 0, 1, 1, 1 } }, straight };
    g_autoptr (BtSurface) surface = bt_surface_new (bases, net, NULL, NULL);
    g_autoptr (BtRuled) ruled = bt_ruled_new (surface, NULL);
    const BtRuling tip = bt_ruled_at (ruled, 0);

    g_assert_cmpfloat (tip.length, ==, 0);
    g_assert_cmpfloat (bt_vec3_distance (tip.cone.ruling, bt_vec3 (0, -1, 0)), <, 1e-8);
    g_assert_cmpfloat (bt_vec3_distance (tip.cone.normal, up), <, 1e-8);
}

static void test_twisted_patch (void)
{
    const BtVec3 net[] = { { 0, 0, 0 }, { 0, 1000, 0 }, { 1000, 0, 0 }, { 1000, 1000, 300 } };
    g_autoptr (BtSurface) surface =
        bt_surface_new ((const BtBasis[]){ straight, straight }, net, NULL, NULL);
    g_autoptr (BtRuledSurvey) survey = bt_ruled_survey_new (surface);
    g_autoptr (BtMesh) mesh = bt_mesh_new (surface, 0.05, 100);
    g_autofree BtStrain *strain = bt_strain_new (surface, mesh);

    g_assert_cmpfloat_with_epsilon (survey->most_twisted.twist, atan (0.3), 1e-9);
    g_assert_false (survey->enters);
    /* The middle of a square membrane sags by 0.0737 of load × side², and K is about -0.083/m². */
    g_assert_cmpfloat_with_epsilon (bt_strain_at (strain, 0.5, 0.5), -0.0737 * 0.083, 3e-4);
}

/* The stereographic map that keeps the rim halves all lengths in the middle. */
static void test_stretch_of_a_half_sphere (void)
{
    g_autoptr (BtCurve) meridian = bt_ellipse_arc (70, 70, 0, 180);
    g_autoptr (BtSurface) surface = bt_revolve (meridian, origin, bt_vec3 (1, 0, 0), G_PI, NULL);
    g_autoptr (BtMesh) mesh = bt_mesh_new (surface, 0.05, 100);
    g_autofree BtStrain *strain = bt_strain_new (surface, mesh);
    const double middle = bt_strain_at (strain, bt_basis_end (&surface->bases[BT_U]) / 2,
                                        bt_basis_end (&surface->bases[BT_V]) / 2);

    g_test_message ("stretch %.6f", middle);
    g_assert_cmpfloat_with_epsilon (middle, 1, 0.005);
}

static void test_regression_enters (void)
{
    const BtVec3 points[] = { { 0, 0, 0 }, { 100, 0, 0 }, { 200, 100, 0 }, { 300, 300, 200 } };
    g_autoptr (BtCurve) curve = bt_bezier (points, NULL, 4, NULL);

    for (int near = -20; near <= 20; near += 20) {
        double reached;
        g_autoptr (BtSurface) surface =
            bt_tangent_surface (curve, (const double[]){ near, 100 }, 1e-4, &reached, NULL);
        g_autoptr (BtRuledSurvey) survey = bt_ruled_survey_new (surface);
        g_assert_cmpint (survey->enters, ==, near < 0);
        g_assert_cmpuint (survey->inflections->len, ==, 0);
        g_assert_cmpfloat (survey->most_twisted.twist, <, 1e-4);
    }
}

int main (int argc, char **argv)
{
    g_test_init (&argc, &argv, NULL);
    g_test_add_func ("/ruled/revolved-cone", test_revolved_cone);
    g_test_add_func ("/ruled/curved-lines-are-refused", test_curved_lines_are_refused);
    g_test_add_func ("/ruled/inflection-and-normal", test_inflection_and_normal);
    g_test_add_func ("/ruled/tip", test_tip);
    g_test_add_func ("/ruled/twisted-patch", test_twisted_patch);
    g_test_add_func ("/ruled/stretch-of-a-half-sphere", test_stretch_of_a_half_sphere);
    g_test_add_func ("/ruled/regression-enters", test_regression_enters);
    return g_test_run ();
}
