#include "../fixtures.h"
#include "pairs.h"

#include "curve/nearest.h"
#include "curve/refine.h"
#include "patch/family.h"
#include "surface/area.h"

#define DEGREE (G_PI / 180)
#define SAMPLES 150

static BtRailsPanel make (const Pair *rails, double tolerance)
{
    g_autoptr (GError) error = NULL;
    BtRailsPanel panel;

    bt_rails_panel (rails->first, rails->second, (BtRailsOptions){ .tolerance = tolerance }, &panel,
                    &error);
    g_assert_no_error (error);
    g_assert_cmpint (panel.surface->bases[BT_V].degree, ==, 1);
    return panel;
}

static BtVec3 point_of (const BtSurface *surface, double u, double v)
{
    g_autoptr (BtCurve) ruling = bt_surface_iso_curve (surface, BT_V, u);
    return bt_curve_point (ruling, v);
}

/* The largest of `distance` over the panel. */
static double furthest (const BtSurface *surface, double (*distance) (BtVec3 point))
{
    double worst = 0;

    for (int i = 0; i <= SAMPLES; i++)
        for (int j = 0; j <= 4; j++)
            worst =
                fmax (worst, fabs (distance (point_of (surface, (double)i / SAMPLES, j / 4.0))));
    return worst;
}

/* All of each rail lies on its edge of the panel. */
static void assert_holds_rails (const BtSurface *surface, const Pair *rails, double tolerance)
{
    for (size_t side = 0; side < 2; side++) {
        g_autoptr (BtCurve) edge = bt_surface_net_line (surface, BT_U, side);
        g_autoptr (BtLocator) locator = bt_locator_new (edge);
        for (int i = 0; i <= 50; i++) {
            const BtVec3 point =
                bt_curve_at_fraction (side ? rails->second : rails->first, i / 50.0);
            g_assert_cmpfloat (bt_locator_nearest (locator, point).distance, <=, tolerance);
        }
    }
}

/* The widest angle between the normals at the two sides of any knot. */
static double sharpest_crease (const BtSurface *surface)
{
    g_autoptr (GPtrArray) edges = bt_surface_lines (surface, BT_U);
    g_autoptr (GArray) breaks = bt_basis_breaks (&surface->bases[BT_U]);
    double worst = 0;

    for (size_t i = 1; i + 1 < breaks->len; i++) {
        const double u = g_array_index (breaks, double, i);
        const BtVec3 ruling =
            bt_vec3_sub (bt_curve_point (edges->pdata[1], u), bt_curve_point (edges->pdata[0], u));
        const BtVec3 before = bt_vec3_add (derivative_before (edges->pdata[0], u, 1),
                                           derivative_before (edges->pdata[1], u, 1)),
                     after = bt_vec3_add (derivative_at (edges->pdata[0], u, 1),
                                          derivative_at (edges->pdata[1], u, 1));
        worst = fmax (
            worst, bt_vec3_angle (bt_vec3_cross (before, ruling), bt_vec3_cross (after, ruling)));
    }
    return worst;
}

static double off_cone (BtVec3 p)
{
    return hypot (p.x, p.y) - (300 - 150 * p.z / 400);
}

static void test_cone (void)
{
    static const double arcs[][4] = { { 0, 360, 0, 360 },
                                      { 0, 360, 40, 360 },
                                      { 10, 100, 10, 100 },
                                      { 0, 120, 15, 85 },
                                      { 20, 120, 0, 130 } };

    for (size_t i = 0; i < 2 * G_N_ELEMENTS (arcs); i++) {
        const double *arc = arcs[i / 2];
        g_autoptr (BtCurve) top = level_arc (150, 150, 400, arc[2], arc[3]);
        g_auto (Pair) rails = { level_arc (300, 300, 0, arc[0], arc[1]),
                                i % 2 ? bt_curve_reverse (top) : bt_curve_ref (top) };
        const BtRailsPanel panel = make (&rails, 1e-3);
        g_autoptr (BtSurface) surface = panel.surface;
        g_test_message ("cone %zu: %g mm, twist %g", i, furthest (surface, off_cone), panel.twist);
        g_assert_cmpfloat (furthest (surface, off_cone), <, 1e-9);
        g_assert_cmpfloat (panel.twist, <, 1e-9);
        assert_holds_rails (surface, &rails, 1e-9);
    }
}

static double off_cylinder (BtVec3 p)
{
    return hypot ((p.x - p.z / 2) / 300, p.y / 150) - 1;
}

static void test_cylinder (void)
{
    g_autoptr (BtCurve) other = level_arc (300, 150, 400, 20, 150);
    g_autofree BtVec3 *points = g_memdup2 (other->points, other->basis.count * sizeof (BtVec3));

    for (size_t i = 0; i < other->basis.count; i++)
        points[i].x += 200;
    g_auto (Pair) rails = { level_arc (300, 150, 0, 30, 150),
                            bt_curve_new (&other->basis, points, other->weights, NULL) };
    g_autoptr (BtSurface) surface = make (&rails, 1e-3).surface;
    g_test_message ("cylinder: %g", furthest (surface, off_cylinder));
    g_assert_cmpfloat (furthest (surface, off_cylinder), <, 1e-11);
    assert_holds_rails (surface, &rails, 1e-9);
}

static double height (BtVec3 p)
{
    return p.z;
}

/* Equal shares of these rails would give rulings that leave the strip. */
static void test_flat (void)
{
    g_auto (Pair) rails = { level_arc (300, 300, 0, 0, 270), level_arc (280, 280, 0, 30, 180) };
    const BtRailsPanel panel = make (&rails, 1e-3);
    g_autoptr (BtSurface) surface = panel.surface;

    g_assert_cmpfloat (furthest (surface, height), ==, 0);
    assert_holds_rails (surface, &rails, 1e-3);

    g_auto (Pair) bent = { level_arc (300, 300, 0, 0, 270), level_arc (280, 250, 0, 10, 255) };
    const BtRailsPanel band = make (&bent, 1e-3);
    g_assert_cmpfloat (band.twist, <, 1e-9);
    bt_surface_unref (band.surface);
}

/* x and y give t and v, and these give z. */
static double off_tangent_surface (BtVec3 p)
{
    const double x = p.x / 1000, v = sqrt (x * x - 2 * p.y / 1000);
    return p.z - on_tangent_surface (x - v, v).z;
}

static void test_skew_ends (void)
{
    for (int i = -1; i <= 1; i++) {
        g_auto (Pair) rails = tangent_surface_rails (0.1 * i);
        const BtRailsPanel panel = make (&rails, 1e-3);
        g_autoptr (BtSurface) surface = panel.surface;
        const double off = furthest (surface, off_tangent_surface);

        g_test_message ("skew %d: %g mm off, twist %g°, crease %g°", i, off, panel.twist / DEGREE,
                        sharpest_crease (surface) / DEGREE);
        g_assert_cmpfloat (off, <, i == 0 ? 0.002 : 0.05);
        g_assert_cmpfloat (panel.twist, <, 0.002 * DEGREE);
        g_assert_cmpfloat (sharpest_crease (surface), <, 0.002 * DEGREE);
        assert_holds_rails (surface, &rails, 1e-3);
        for (int end = 0; end < 2 && i != 0; end++)
            g_assert_cmpfloat (
                bt_vec3_distance (point_of (surface, end, 0), point_of (surface, end, 1)), <, 1e-9);
    }
}

/* A bottom plank whose keel stops short has twist up to the stem, which lies in y = 0. */
static void test_twisted_end (void)
{
    g_auto (Pair) rails = {
        bezier (3,
                (const BtVec3[]){
                    { 0, 330, 110 }, { 1000, 500, 0 }, { 2000, 400, 20 }, { 2790, 0, 195 } },
                NULL),
        bezier (
            3, (const BtVec3[]){ { 0, 0, 75 }, { 900, 0, -20 }, { 1800, 0, -40 }, { 2560, 0, 65 } },
            NULL)
    };
    const BtRailsPanel panel = make (&rails, 1e-3);
    g_autoptr (BtSurface) surface = panel.surface;

    g_assert_cmpfloat (panel.twist, >, 0.1 * DEGREE);
    g_assert_cmpfloat (panel.twist, <, 20 * DEGREE);
    g_assert_cmpfloat (sharpest_crease (surface), <, 1e-6);
    for (int i = 0; i <= SAMPLES; i++)
        g_assert_cmpfloat_with_epsilon (point_of (surface, 0.5 + 0.5 * i / SAMPLES, 1).y, 0, 1e-9);
}

static void test_straight_ends (void)
{
    g_auto (Pair) rails = tangent_surface_rails (0.1);
    BtRailsPanel panel;

    g_assert_true (bt_rails_panel (rails.first, rails.second, (BtRailsOptions){ 1e-3, true, false },
                                   &panel, NULL));
    g_autoptr (BtSurface) surface = panel.surface;
    for (int corner = 0; corner < 4; corner++) {
        const int end = corner / 2, side = corner % 2;
        const BtVec3 wanted = bt_curve_at_fraction (side ? rails.second : rails.first, end);
        g_assert_cmpfloat (bt_vec3_distance (point_of (surface, end, side), wanted), <, 1e-6);
    }
    g_assert_cmpfloat (panel.twist, >, DEGREE);
}

static void test_square_to_round (void)
{
    for (int i = 0; i < 4; i++) {
        g_auto (Pair) rails =
            square_to_round (i < 2 ? bt_vec3 (0, 0, 350) : bt_vec3 (60, 30, 350), i < 2 ? 0 : 0.3);
        const Pair ordered = { i % 2 ? rails.second : rails.first,
                               i % 2 ? rails.first : rails.second };
        const BtRailsPanel panel = make (&ordered, 1e-3);
        g_autoptr (BtSurface) surface = panel.surface;

        g_assert_cmpfloat (panel.twist, <, 1e-9);
        g_assert_cmpfloat (sharpest_crease (surface), <, 1e-8);
        assert_holds_rails (surface, &ordered, 1e-6);
        g_assert_cmpfloat (
            bt_vec3_distance (point_of (surface, 0, 0.5), point_of (surface, 1, 0.5)), <, 1e-12);
        if (i >= 2)
            continue;

        /* Four triangles, and four cones from a corner to a quarter of the circle. */
        double area = 4 * 200 * hypot (50, 350);
        for (int k = 0; k < 1000; k++) {
            const double angle = (k + 0.5) / 1000 * G_PI / 2;
            area += 4 * 75 * hypot (200 * (cos (angle) + sin (angle)) - 150, 350) * G_PI / 2000;
        }
        g_assert_cmpfloat_with_epsilon (bt_surface_area (surface), area, 1e-6 * area);
    }
}

static void test_ring (void)
{
    g_auto (Pair) rails = { level_arc (300, 150, 0, 0, 360), level_arc (150, 150, 400, 40, 360) };
    const BtRailsPanel panel = make (&rails, 1e-3);
    g_autoptr (BtSurface) surface = panel.surface;

    /* Between parallel planes, a ruling joins parallel tangents. */
    for (int i = 0; i < SAMPLES; i++) {
        const BtVec3 a = point_of (surface, (double)i / SAMPLES, 0),
                     b = point_of (surface, (double)i / SAMPLES, 1);
        g_assert_cmpfloat (bt_vec3_angle (bt_vec3 (a.x / 4, a.y, 0), bt_vec3 (b.x, b.y, 0)), <,
                           0.1 * DEGREE);
    }
    assert_holds_rails (surface, &rails, 1e-3);
}

/* Where no developable exists, the rulings keep moving on both rails. */
static void test_least_twist (void)
{
    g_auto (Pair) rails = { polygon ((const BtVec3[]){ { 0, 0, 0 }, { 1000, 0, 0 } }, 2),
                            polygon ((const BtVec3[]){ { 0, 1000, 0 }, { 1000, 1000, 300 } }, 2) };
    const BtRailsPanel panel = make (&rails, 1e-3);
    g_autoptr (BtSurface) surface = panel.surface;
    g_autoptr (GPtrArray) edges = bt_surface_lines (surface, BT_U);

    g_assert_cmpfloat_with_epsilon (panel.twist, atan (0.3), DEGREE);
    for (int i = 1; i < 10; i++) {
        const double ratio = derivative_at (edges->pdata[0], i / 10.0, 1).x /
                             derivative_at (edges->pdata[1], i / 10.0, 1).x;
        g_assert_true (ratio > 0.5 && ratio < 2);
    }
}

static void test_any_size_and_place (void)
{
    for (int meeting = 0; meeting < 2; meeting++) {
        g_auto (Pair) rails = boat_side (0.2, meeting);
        const BtRailsPanel plain = make (&rails, 1e-3);
        g_autoptr (BtSurface) expected = plain.surface;

        for (size_t i = 0; i < PLACEMENT_COUNT; i++) {
            const double scale = placements[i].scale;
            g_auto (Pair) placed = { place_curve (&placements[i], rails.first),
                                     place_curve (&placements[i], rails.second) };
            const BtRailsPanel panel = make (&placed, 1e-3 * scale);
            g_autoptr (BtSurface) surface = panel.surface;
            g_assert_cmpfloat_with_epsilon (panel.twist, plain.twist, 0.01 * DEGREE);
            g_assert_cmpfloat_with_epsilon (
                bt_surface_area (surface) / (scale * scale * bt_surface_area (expected)), 1, 1e-5);
            assert_holds_rails (surface, &placed, 1e-3 * scale);
        }
    }
}

static void test_any_curves (void)
{
    g_autoptr (GRand) random = g_rand_new_with_seed (8);
    const int rounds = g_test_slow () ? 1500 : 16;
    int made = 0;

    for (int i = 0; i < rounds; i++) {
        g_auto (Pair) rails = { random_curve (random, 1 + i % 4, i % 3 == 0),
                                random_curve (random, 1 + i / 4 % 4, i % 5 == 0) };
        g_autoptr (GError) error = NULL;
        BtRailsPanel panel;
        if (!bt_rails_panel (rails.first, rails.second, (BtRailsOptions){ 1e-3, i % 7 == 0, false },
                             &panel, &error)) {
            g_assert_error (error, BT_ERROR, BT_ERROR_TOLERANCE);
            continue;
        }
        g_autoptr (BtSurface) surface = panel.surface;
        g_assert_true (bt_basis_check (&surface->bases[BT_U], NULL));
        g_assert_true (isfinite (panel.twist));
        assert_holds_rails (surface, &rails, 2e-3);
        made++;
    }
    g_test_message ("%d of %d", made, rounds);
    g_assert_cmpint (made, >, rounds * 9 / 10);
}

static void test_no_area (void)
{
    const BtVec3 places[] = { { 0, 0, 0 }, { 1, 0, 0 }, { 2, 0, 0 }, { 3, 0, 0 } };
    g_auto (Pair) rails = { polygon (places, 2), polygon (places + 2, 2) };
    BtRailsPanel panel;

    for (int same = 0; same < 2; same++) {
        g_autoptr (GError) error = NULL;
        g_assert_false (bt_rails_panel (rails.first, same ? rails.first : rails.second,
                                        (BtRailsOptions){ .tolerance = 1e-3 }, &panel, &error));
        g_assert_error (error, BT_ERROR, BT_ERROR_DEGENERATE);
    }
}

int main (int argc, char **argv)
{
    g_test_init (&argc, &argv, NULL);
    g_test_add_func ("/rails/cone", test_cone);
    g_test_add_func ("/rails/cylinder", test_cylinder);
    g_test_add_func ("/rails/flat", test_flat);
    g_test_add_func ("/rails/skew-ends", test_skew_ends);
    g_test_add_func ("/rails/twisted-end", test_twisted_end);
    g_test_add_func ("/rails/straight-ends", test_straight_ends);
    g_test_add_func ("/rails/square-to-round", test_square_to_round);
    g_test_add_func ("/rails/ring", test_ring);
    g_test_add_func ("/rails/least-twist", test_least_twist);
    g_test_add_func ("/rails/any-size-and-place", test_any_size_and_place);
    g_test_add_func ("/rails/any-curves", test_any_curves);
    g_test_add_func ("/rails/no-area", test_no_area);
    return g_test_run ();
}
