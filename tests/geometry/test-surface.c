#include "fixtures.h"
#include "suites.h"

#include "curve/refine.h"
#include "surface/area.h"
#include "surface/jet.h"
#include "surface/mesh.h"
#include "surface/revolve.h"
#include "surface/surface-nearest.h"
#include "surface/surface-refine.h"

/* Every degree in each direction, polynomial and then rational. */
#define ROUNDS (2 * BT_MAX_DEGREE)

static BtSurface *surface_of_round (GRand *random, int round)
{
    return random_surface (random, 1 + round % BT_MAX_DEGREE, 1 + round * 7 % BT_MAX_DEGREE,
                           round >= BT_MAX_DEGREE);
}

static BtVec3 point_on (const BtSurface *surface, double u, double v)
{
    return bt_surface_jet (surface, u, v).position;
}

static void assert_slope (BtVec3 derivative, BtVec3 before, BtVec3 after, double h)
{
    assert_near (derivative, bt_vec3_scale (bt_vec3_sub (after, before), 0.5 / h), 1e-7);
}

static void test_jets (void)
{
    g_autoptr (GRand) random = g_rand_new_with_seed (1);
    const double h = 1e-6, u = 2.375, v = 3.875;

    for (int round = 0; round < ROUNDS; round++) {
        g_autoptr (BtSurface) surface = surface_of_round (random, round);
        g_autoptr (BtCurve) along_u = bt_surface_iso_curve (surface, BT_U, v);
        g_autoptr (BtCurve) along_v = bt_surface_iso_curve (surface, BT_V, u);
        const BtJet jet = bt_surface_jet (surface, u, v);
        const BtJet west = bt_surface_jet (surface, u - h, v),
                    east = bt_surface_jet (surface, u + h, v);
        const BtJet south = bt_surface_jet (surface, u, v - h),
                    north = bt_surface_jet (surface, u, v + h);
        assert_near (jet.position, bt_curve_point (along_u, u), 1e-14);
        assert_near (jet.position, bt_curve_point (along_v, v), 1e-14);
        assert_slope (jet.du, west.position, east.position, h);
        assert_slope (jet.dv, south.position, north.position, h);
        assert_slope (jet.duu, west.du, east.du, h);
        assert_slope (jet.duv, south.du, north.du, h);
        assert_slope (jet.dvv, south.dv, north.dv, h);
        assert_near (bt_surface_normal (surface, u, v),
                     bt_vec3_unit (bt_vec3_cross (jet.du, jet.dv)), 1e-12);
    }
}

static void assert_same_shape (const BtSurface *changed, const BtSurface *surface)
{
    const BtBasis *us = &changed->bases[BT_U], *vs = &changed->bases[BT_V];

    g_assert_true (bt_basis_check (us, NULL) && bt_basis_check (vs, NULL));
    for (int i = 0; i <= 7; i++) {
        const double u = bt_basis_start (us) + (bt_basis_end (us) - bt_basis_start (us)) * i / 7;
        const double v =
            bt_basis_start (vs) + (bt_basis_end (vs) - bt_basis_start (vs)) * (i * 3 % 8) / 7;
        assert_near (point_on (changed, u, v), point_on (surface, u, v), 1e-12);
    }
}

static void test_refinement (void)
{
    g_autoptr (GRand) random = g_rand_new_with_seed (2);

    for (int round = 0; round < ROUNDS; round++) {
        const BtDirection direction = round % 2 == 0 ? BT_U : BT_V;
        g_autoptr (BtSurface) surface = surface_of_round (random, round);
        const int degree = MIN (surface->bases[direction].degree + 2, BT_MAX_DEGREE);
        g_autoptr (BtSurface) inserted = bt_surface_insert_knot (surface, direction, 3.125, 1);
        g_autoptr (BtSurface) elevated = bt_surface_elevate (surface, direction, degree);
        g_autoptr (BtSurface) before = NULL;
        g_autoptr (BtSurface) after = NULL;
        g_assert_false (bt_surface_split (surface, direction, 2, &before, &after));
        g_assert_true (bt_surface_split (surface, direction, 4.1, &before, &after));
        g_assert_cmpuint (inserted->bases[direction].count, ==,
                          surface->bases[direction].count + 1);
        g_assert_cmpint (elevated->bases[direction].degree, ==, degree);
        assert_same_shape (inserted, surface);
        assert_same_shape (elevated, surface);
        assert_same_shape (before, surface);
        assert_same_shape (after, surface);
    }
}

/* z = xy over the unit square, here from knots that are not clamped. */
static void test_saddle (void)
{
    const BtBasis basis = { 2, 3, (double[]){ -2, -1, 0, 1, 2, 3 } };
    BtVec3 points[9];

    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            points[3 * i + j] = bt_vec3 (i - 0.5, j - 0.5, (i - 0.5) * (j - 0.5));
    g_autoptr (BtSurface) saddle = bt_surface_new ((BtBasis[]){ basis, basis }, points, NULL, NULL);
    const BtJet jet = bt_surface_jet (saddle, 0.3, 0.8);
    const BtSurfaceCurvature curvature = bt_jet_curvature (&jet);

    g_assert_true (bt_basis_is_clamped (&saddle->bases[BT_U]) &&
                   bt_basis_is_clamped (&saddle->bases[BT_V]));
    assert_near (jet.position, bt_vec3 (0.3, 0.8, 0.24), 1e-15);
    assert_close (curvature.gaussian, -1 / (1.73 * 1.73), 1e-14);
    assert_close (curvature.mean, -0.24 / pow (1.73, 1.5), 1e-14);
    assert_close (bt_surface_area (saddle), 1 / sqrt (3) + 2 * log (2 + sqrt (3)) / 3 - G_PI / 18,
                  1e-12);
}

static void assert_nearest (const BtSurface *surface, GRand *random, double spread)
{
    g_autoptr (BtMesh) dense = bt_mesh_new (surface, 0.02, 130);
    const size_t count = dense->counts[BT_U] * dense->counts[BT_V];

    for (int k = 0; k < 30; k++) {
        const BtVec3 point =
            bt_vec3_step (dense->vertices[g_rand_int_range (random, 0, (int)count)].position,
                          spread * (k % 3), random_vector (random));
        const BtSurfaceNearest nearest = bt_surface_nearest (surface, point);
        double least = INFINITY;
        for (size_t i = 0; i < count; i++)
            least = MIN (least, bt_vec3_distance (dense->vertices[i].position, point));
        assert_below (nearest.distance, least + 1e-9);
        assert_close (bt_vec3_distance (point_on (surface, nearest.u, nearest.v), point),
                      nearest.distance, 1e-14);
    }
}

static void test_nearest (void)
{
    g_autoptr (GRand) random = g_rand_new_with_seed (3);

    for (int round = 0; round < 16; round++) {
        g_autoptr (BtSurface) surface =
            random_surface (random, 1 + round % 4, 1 + round / 4, round % 3 == 0);
        assert_nearest (surface, random, 0.1);
    }
}

/* A sphere has a seam, two poles and double knots. */
static void test_nearest_on_sphere (void)
{
    g_autoptr (GRand) random = g_rand_new_with_seed (4);
    g_autoptr (BtCurve) semicircle = ellipse (bt_vec3 (0, 0, 0), 1, 1, 2);
    g_autoptr (BtSurface) sphere =
        bt_revolve (semicircle, bt_vec3 (0, 0, 0), bt_vec3 (1, 0, 0), 2 * G_PI, NULL);
    for (int k = 0; k < 600; k++) {
        const BtVec3 towards =
            bt_vec3_scale (bt_vec3_axis (k % 2 == 0 ? BT_AXIS_X : BT_AXIS_Y), k % 3 * 20);
        const BtVec3 foot = bt_vec3_unit (bt_vec3_add (random_vector (random), towards));
        assert_near (bt_surface_nearest (sphere, bt_vec3_scale (foot, 0.5 + k / 300.0)).position,
                     foot, 1e-7);
    }
}

static void test_refusals (void)
{
    const BtBasis good = { 1, 2, (double[]){ 0, 0, 1, 1 } },
                  bad = { 1, 2, (double[]){ 0, 1, 0, 1 } };
    const BtVec3 points[4] = { { 0, 0, 0 }, { 0, 1, 0 }, { 1, 0, 0 }, { 1, 1, INFINITY } };
    g_autoptr (GError) error = NULL;

    g_assert_null (bt_surface_new ((BtBasis[]){ good, bad }, points, NULL, &error));
    g_assert_true (g_str_has_prefix (error->message, "along v: knot 3"));
    g_clear_error (&error);
    g_assert_null (bt_surface_new ((BtBasis[]){ good, good }, points, NULL, &error));
    g_assert_true (g_str_has_prefix (error->message, "control point 4"));
}

void add_surface_tests (void)
{
    g_test_add_func ("/surface/jets", test_jets);
    g_test_add_func ("/surface/refinement", test_refinement);
    g_test_add_func ("/surface/saddle", test_saddle);
    g_test_add_func ("/surface/nearest", test_nearest);
    g_test_add_func ("/surface/nearest-on-sphere", test_nearest_on_sphere);
    g_test_add_func ("/surface/refusals", test_refusals);
}
