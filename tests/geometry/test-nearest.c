/* Nearest points against brute force and closed forms, on every vector path. */

#include "core/cpu.h"
#include "curve/nearest.h"
#include "fixtures.h"
#include "suites.h"
#include "surface/jet.h"
#include "surface/revolve.h"
#include "surface/surface-nearest.h"

static int rounds (int usual)
{
    return g_test_thorough () ? 100 * usual : usual;
}

/* The paths take turns, so that all are tried for the price of one. */
static void take_path (int turn)
{
    if (!bt_cpu_use_path ((BtCpuPath)(turn % BT_CPU_PATH_COUNT)))
        bt_cpu_use_path (BT_CPU_PORTABLE);
}

/* Control points that repeat give cusps, stops and poles; the last may close the shape. */
static void spoil (GRand *random, BtVec3 *points, double *weights, size_t count, size_t row)
{
    const int kind = g_rand_int_range (random, 0, 6);

    for (size_t i = 0; i < count; i++) {
        if (kind == 0 && i > 0 && g_rand_boolean (random))
            points[i] = points[i - 1];
        if (kind == 1 && i + row >= count)
            points[i] = points[i % row];
        if (kind == 2 && (i < row || i + row >= count))
            points[i] = points[i - i % row];
        if (kind == 3)
            points[i].y = points[i].z = 0;
        if (kind == 4 && weights != NULL)
            weights[i] = exp (g_rand_double_range (random, -4, 4));
    }
}

static BtCurve *awkward_curve (GRand *random, int degree, bool rational, const Placement *placement)
{
    g_autoptr (BtCurve) plain = random_curve (random, degree, rational);
    const size_t count = plain->basis.count;
    g_autofree BtVec3 *points = g_new (BtVec3, count);
    g_autofree double *weights = g_memdup2 (plain->weights, count * sizeof (double));

    for (size_t i = 0; i < count; i++)
        points[i] = random_vector (random);
    spoil (random, points, rational ? weights : NULL, count, 1);
    for (size_t i = 0; i < count; i++)
        points[i] = place (placement, points[i]);
    return bt_curve_new_unchecked (&plain->basis, points, weights);
}

static BtSurface *awkward_surface (GRand *random, int n, int m, bool rational,
                                   const Placement *placement)
{
    g_autoptr (BtSurface) plain = random_surface (random, n, m, rational);
    const size_t count = bt_surface_count (plain);
    g_autofree BtVec3 *points = g_new (BtVec3, count);
    g_autofree double *weights = g_memdup2 (plain->weights, count * sizeof (double));

    for (size_t i = 0; i < count; i++)
        points[i] = random_vector (random);
    spoil (random, points, rational ? weights : NULL, count, plain->bases[BT_V].count);
    for (size_t i = 0; i < count; i++)
        points[i] = place (placement, points[i]);
    return bt_surface_new_unchecked (plain->bases, points, weights);
}

static double parameter_at (const BtBasis *basis, double fraction)
{
    return bt_basis_start (basis) + fraction * (bt_basis_end (basis) - bt_basis_start (basis));
}

/* On the shape, close beside it, among its loops, or far off. */
static BtVec3 query (GRand *random, const BtVec3 *samples, int count, double scale, int turn)
{
    const double spreads[] = { 0, 1e-3, 0.3, 20 };
    return bt_vec3_step (samples[g_rand_int_range (random, 0, count)], scale * spreads[turn % 4],
                         random_vector (random));
}

static double least_distance (const BtVec3 *samples, int count, BtVec3 point)
{
    double least = INFINITY;

    for (int i = 0; i < count; i++)
        least = MIN (least, bt_vec3_distance (samples[i], point));
    return least;
}

static void test_curves (void)
{
    g_autoptr (GRand) random = g_rand_new_with_seed (9);
    BtVec3 samples[600];
    const int count = G_N_ELEMENTS (samples);

    for (int k = 0; k < rounds (70); k++) {
        const Placement *placement = &placements[k % PLACEMENT_COUNT];
        const double slack = placement->scale * (1e-9 + 30 * placement_rounding (placement));
        const int degrees[] = { 3, 1, 2, 3, 5, 9, BT_MAX_DEGREE };
        g_autoptr (BtCurve) curve = awkward_curve (random, degrees[k % 7], k % 5 < 2, placement);
        g_autoptr (BtLocator) locator = bt_locator_new (curve);
        take_path (k);
        for (int i = 0; i < count; i++)
            samples[i] = bt_curve_point (curve, parameter_at (&curve->basis, i / (count - 1.0)));
        for (int i = 0; i < 12; i++) {
            const BtVec3 point = query (random, samples, count, placement->scale, i);
            const BtNearest found = bt_locator_nearest (locator, point);
            g_assert_cmpfloat (found.distance, <=, least_distance (samples, count, point) + slack);
            assert_near (bt_curve_point (curve, found.parameter), found.position, slack);
            assert_close (bt_vec3_distance (found.position, point), found.distance, slack);
            assert_close (bt_curve_nearest (curve, point).distance, found.distance, slack);
        }
    }
}

static void test_surfaces (void)
{
    g_autoptr (GRand) random = g_rand_new_with_seed (9);
    enum {
        SIDE = 40
    };
    BtVec3 samples[SIDE * SIDE];

    for (int k = 0; k < rounds (21); k++) {
        const Placement *placement = &placements[k % PLACEMENT_COUNT];
        const double slack = placement->scale * (1e-9 + 30 * placement_rounding (placement));
        const int degrees[][2] = { { 3, 3 }, { 1, 1 }, { 2, 3 }, { 3, 3 },
                                   { 5, 1 }, { 2, 2 }, { 4, 6 } };
        g_autoptr (BtSurface) surface =
            awkward_surface (random, degrees[k % 7][0], degrees[k % 7][1], k % 5 < 2, placement);
        take_path (k);
        g_autoptr (BtSurfaceLocator) locator = bt_surface_locator_new (surface);
        for (int i = 0; i < SIDE; i++)
            for (int j = 0; j < SIDE; j++)
                samples[i * SIDE + j] =
                    bt_surface_jet (surface, parameter_at (&surface->bases[BT_U], i / (SIDE - 1.0)),
                                    parameter_at (&surface->bases[BT_V], j / (SIDE - 1.0)))
                        .position;
        for (int i = 0; i < 8; i++) {
            const BtVec3 point = query (random, samples, SIDE * SIDE, placement->scale, i);
            const BtSurfaceNearest found = bt_surface_locator_nearest (locator, point);
            g_assert_cmpfloat (found.distance, <=,
                               least_distance (samples, SIDE * SIDE, point) + slack);
            assert_near (bt_surface_jet (surface, found.u, found.v).position, found.position,
                         slack);
            assert_close (bt_vec3_distance (found.position, point), found.distance, slack);
        }
    }
}

/* From the axis and from the middle of the tube, whole circles of the torus are equally near. */
static void test_torus (void)
{
    g_autoptr (GRand) random = g_rand_new_with_seed (9);
    g_autoptr (BtCurve) section = ellipse (bt_vec3 (0, 3, 0), 1, 1, 4);
    g_autoptr (BtSurface) torus =
        bt_revolve (section, bt_vec3 (0, 0, 0), bt_vec3 (1, 0, 0), 2 * G_PI, NULL);
    g_autoptr (BtSurfaceLocator) locator = bt_surface_locator_new (torus);

    for (int k = 0; k < rounds (60); k++) {
        BtVec3 point = bt_vec3_scale (random_vector (random), 5);
        if (k % 10 == 0)
            point.y = point.z = 0;
        if (k % 10 == 1)
            point = bt_vec3 (0, 3 * cos (k), 3 * sin (k));
        take_path (k);
        assert_close (bt_surface_locator_nearest (locator, point).distance,
                      fabs (hypot (hypot (point.y, point.z) - 3, point.x) - 1), 1e-12);
    }
}

/* Beyond its first corner, where every search starts, nothing on a sheet is nearer. */
static void test_first_corner (void)
{
    static const double knots[] = { 0, 0, 0, 0, 1, 1, 1, 1 };
    g_autoptr (GRand) random = g_rand_new_with_seed (9);
    BtVec3 points[16];

    for (int i = 0; i < 4; i++)
        for (int j = 0; j < 4; j++)
            points[4 * i + j] = bt_vec3 (0.1 + i, 0.3 + j, 0.7);
    g_autoptr (BtSurface) sheet =
        bt_surface_new ((BtBasis[]){ { 3, 4, knots }, { 3, 4, knots } }, points, NULL, NULL);
    for (int k = 0; k < 30; k++) {
        const BtVec3 way = bt_vec3_add (random_vector (random), bt_vec3 (-2, -2, 0));
        take_path (k);
        const BtSurfaceNearest foot = bt_surface_nearest (sheet, bt_vec3_add (points[0], way));
        assert_close (foot.distance, bt_vec3_length (way), 1e-13);
        g_assert_true (foot.u == 0 && foot.v == 0);
    }
}

/* Every patch of a cone reaches its apex. The path comes from behind that and runs along the axis,
 * where all rulings are nearly as near, and each foot is a poor guess for the next. */
static void test_cone (void)
{
    static const double knots[] = { 0, 0, 1, 1 };
    g_autoptr (BtCurve) ruling = bt_curve_new (
        &(BtBasis){ 1, 2, knots }, (BtVec3[]){ { 0, 0, 0 }, { 40, 30, 0 } }, NULL, NULL);
    g_autoptr (BtSurface) cone =
        bt_revolve (ruling, bt_vec3 (0, 0, 0), bt_vec3 (1, 0, 0), 2 * G_PI, NULL);
    g_autoptr (BtSurfaceLocator) locator = bt_surface_locator_new (cone);
    BtVec3 points[40];
    BtSurfaceNearest feet[40];

    for (int k = 0; k < 40; k++)
        points[k] =
            bt_vec3 (2 * k - 10, pow (0.1, k % 4) * cos (2 * k), pow (0.1, k % 4) * sin (2 * k));
    for (int path = 0; path < BT_CPU_PATH_COUNT; path++) {
        take_path (path);
        bt_surface_locator_nearest_all (locator, points, 40, feet);
        for (int k = 0; k < 40; k++) {
            const double x = points[k].x, radius = hypot (points[k].y, points[k].z);
            const double along = CLAMP (0.8 * x + 0.6 * radius, 0, 50);
            assert_close (feet[k].distance, hypot (x - 0.8 * along, radius - 0.6 * along), 1e-11);
        }
    }
}

/* A path that winds round the tube and the axis crosses both seams, again and again. */
static void test_follow (void)
{
    g_autoptr (BtCurve) section = ellipse (bt_vec3 (0, 3, 0), 1, 1, 4);
    g_autoptr (BtSurface) torus =
        bt_revolve (section, bt_vec3 (0, 0, 0), bt_vec3 (1, 0, 0), 2 * G_PI, NULL);
    g_autoptr (BtSurfaceLocator) locator = bt_surface_locator_new (torus);
    BtVec3 points[300];
    BtSurfaceNearest feet[300];

    for (int k = 0; k < 300; k++) {
        const double tube = 1 + 0.3 * sin (k / 20.0), radius = 3 + tube * cos (k / 9.0);
        points[k] =
            bt_vec3 (tube * sin (k / 9.0), radius * cos (k / 23.0), radius * sin (k / 23.0));
    }
    for (int path = 0; path < BT_CPU_PATH_COUNT; path++) {
        take_path (path);
        bt_surface_locator_follow (locator, points, 300, feet);
        for (int k = 0; k < 300; k++) {
            const double truth = fabs (0.3 * sin (k / 20.0));
            assert_close (feet[k].distance, truth, 1e-6 * truth + 1e-13);
        }
    }
}

/* Enough spans for a deep tree and many blocks, seen flat as a view sees them. */
static void test_long_curve (void)
{
    g_autoptr (GRand) random = g_rand_new_with_seed (9);
    g_autoptr (GArray) points = wavy_points (random, 700, true);
    g_auto (BtPointCurve) ring = interpolate (points, (BtInterpolation){ 3, .closed = true });
    BtTransform view = bt_transform_rotation (bt_vec3 (1, 2, 3), bt_vec3 (0.6, 0, 0.8), 1);

    view.rows[2] = bt_vec3 (0, 0, 0);
    g_autoptr (BtCurve) image = bt_curve_transform (ring.curve, &view);
    g_autoptr (BtLocator) locator = bt_locator_new (image);
    const double size = bt_box_size (image->bounds);

    for (int k = 0; k < 60; k++) {
        const BtVec3 on = bt_transform_point (&view, point_at (points, (size_t)k * 11)->position);
        const BtVec3 off = bt_vec3_step (on, size / 4, random_vector (random));
        take_path (k);
        assert_close (bt_locator_nearest (locator, on).distance, 0, 1e-13 * size);
        assert_close (bt_curve_nearest_seen (ring.curve, &view, off).distance,
                      bt_locator_nearest (locator, off).distance, 1e-13 * size);
    }
}

/* Errors against a reference look up many lengths at once. */
static void test_many_lengths (void)
{
    g_autoptr (GRand) random = g_rand_new_with_seed (9);
    double distances[150], parameters[G_N_ELEMENTS (distances)];

    for (int k = 0; k < 12; k++) {
        g_autoptr (BtCurve) curve =
            awkward_curve (random, 1 + k % 5, k % 2 == 0, &(Placement){ .scale = 1 });
        g_autoptr (BtArcLength) table = bt_arc_length_new (curve);
        const double total = bt_arc_length_total (table);
        for (int i = 0; i < 150; i++)
            distances[i] = total * (i < 100 ? fabs (i - 45.0) / 50 : g_rand_double (random) - 0.1);
        take_path (k);
        bt_arc_length_parameters (table, distances, 150 - (size_t)k, parameters);
        for (int i = 0; i < 150 - k; i++)
            assert_close (bt_arc_length_at (table, parameters[i]), CLAMP (distances[i], 0, total),
                          1e-9 * total);
    }
}

static void test_no_number (void)
{
    g_autoptr (BtCurve) circle = ellipse (bt_vec3 (0, 3, 0), 1, 1, 4);
    g_autoptr (BtSurface) torus =
        bt_revolve (circle, bt_vec3 (0, 0, 0), bt_vec3 (1, 0, 0), 2 * G_PI, NULL);
    g_autoptr (BtLocator) locator = bt_locator_new (circle);
    const double values[] = { NAN, INFINITY, 1e200 };

    for (size_t k = 0; k < G_N_ELEMENTS (values); k++) {
        const BtVec3 point = { values[k], 0, 0 };
        g_assert_cmpfloat (bt_locator_nearest (locator, point).parameter, ==,
                           bt_curve_start (circle));
        g_assert_cmpfloat (bt_curve_nearest (circle, point).parameter, ==, bt_curve_start (circle));
        g_assert_cmpfloat (bt_surface_nearest (torus, point).v, ==, 0);
    }
}

int main (int argc, char **argv)
{
    g_test_init (&argc, &argv, NULL);
    g_test_add_func ("/nearest/curves", test_curves);
    g_test_add_func ("/nearest/surfaces", test_surfaces);
    g_test_add_func ("/nearest/torus", test_torus);
    g_test_add_func ("/nearest/first-corner", test_first_corner);
    g_test_add_func ("/nearest/cone", test_cone);
    g_test_add_func ("/nearest/follow", test_follow);
    g_test_add_func ("/nearest/long-curve", test_long_curve);
    g_test_add_func ("/nearest/many-lengths", test_many_lengths);
    g_test_add_func ("/nearest/no-number", test_no_number);
    return g_test_run ();
}
