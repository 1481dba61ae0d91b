#include "shapes.h"

#include "net/spiral-grid.h"
#include "surface/surface-nearest.h"

static BtSpiralGrid refined (const Grid *grid, int times)
{
    BtSpiralGrid spiral, finer;

    g_assert_true (bt_spiral_grid_init (&spiral, &grid->net, NULL));
    for (int k = 0; k < times; k++) {
        bt_spiral_grid_refine (&spiral, &finer);
        bt_spiral_grid_clear (&spiral);
        spiral = finer;
    }
    return spiral;
}

static void test_reproduction (void)
{
    const Shape shapes[] = {
        { SPHERE, 0, 2 * G_PI, -G_PI / 2, G_PI, 0, 0, 0 },
        { SPHERE, 0, 2, -G_PI / 2, 2, 0, 0, 0 },
        { CYLINDER, 0, 2 * G_PI, 0, 3, 0, 0, 0 },
        { CYLINDER, 0, 3, 0, 3, 0, 0, 0 },
        { TORUS, 0, 2 * G_PI, 0, 2 * G_PI, 0, 0, 0 },
        { TORUS, 1, 2, -1, 4, 0, 0, 0 },
        { CONE, 0, 2 * G_PI, 0, 3, 0, 0, 0 },
    };
    double worst = 0;

    for (size_t k = 0; k < 3 * G_N_ELEMENTS (shapes); k++) {
        const Shape *shape = &shapes[k / 3];
        Grid grid;
        grid_init (&grid, k % 3 == 0 ? 4 : 6, k % 3 == 0 ? 3 : 5, shape->a1 > 6, shape->b1 > 6);
        grid_sample (&grid, shape, k % 3 == 1 ? 0.5 : 0);
        if (k % 3 == 2)
            grid_give_tangents (&grid, shape);

        g_auto (BtSpiralGrid) spiral = refined (&grid, 3);
        for (size_t i = 0; i < bt_net_size (&spiral.net); i++)
            worst = fmax (worst, solid_distance (shape->solid, spiral.points[i]));
        g_assert_cmpfloat (worst, <, 1e-9);
    }
    g_test_message ("worst distance %.2g", worst);
}

static void test_no_bias (void)
{
    g_autoptr (GRand) rand = g_rand_new_with_seed (3);
    Grid grid, turned;

    grid_init (&grid, 5, 4, false, false);
    grid_init (&turned, 4, 5, false, false);
    grid_shake (&grid, rand, 0.2);
    for (size_t k = 0; k < 20; k++)
        turned.points[k] = bt_net_point (&grid.net, k % 5, k / 5);

    g_auto (BtSpiralGrid) a = refined (&grid, 2);
    g_auto (BtSpiralGrid) b = refined (&turned, 2);
    for (size_t i = 0; i < 17; i++)
        for (size_t j = 0; j < 13; j++)
            assert_near (bt_net_point (&a.net, i, j), bt_net_point (&b.net, j, i), 1e-12);
}

static void test_tolerance_on_torus (void)
{
    Grid grid;

    grid_init (&grid, 5, 4, true, true);
    grid_sample (&grid, &(Shape){ TORUS, 0, 2 * G_PI, 0, 2 * G_PI, 0, 0, 0 }, 0.3);
    for (int digits = 2; digits <= (g_test_thorough () ? 7 : 5); digits++) {
        const double tolerance = pow (10, -digits);
        g_auto (BtNetSurface) made =
            make (&grid, (BtNetOptions){ .kind = BT_NET_SPIRAL, .tolerance = tolerance });
        const double error = solid_error (TORUS, made.surface);
        g_test_message ("tolerance %g: %zu control points, reached %.2g, true %.2g", tolerance,
                        bt_surface_count (made.surface), made.reached, error);
        g_assert_cmpfloat (error, <=, tolerance);
        g_assert_cmpfloat (made.reached, <=, tolerance);
        g_assert_cmpfloat (made.reached, >, 0.9 * error);
        assert_interpolates (&grid, &made, 1e-13);
    }
    assert_refused (&grid, (BtNetOptions){ .kind = BT_NET_SPIRAL, .tolerance = 1e-14 },
                    BT_ERROR_TOLERANCE, "can be met");
}

static void test_tolerance_on_rough_nets (void)
{
    g_autoptr (GRand) rand = g_rand_new_with_seed (5);

    for (int k = 0; k < 3; k++) {
        Grid grid;
        grid_init (&grid, 4, 5, false, false);
        grid_shake (&grid, rand, 0.1 * (k + 1));

        g_auto (BtNetSurface) made =
            make (&grid, (BtNetOptions){ .kind = BT_NET_SPIRAL, .tolerance = 2e-3 });
        g_auto (BtSpiralGrid) limit = refined (&grid, 4);
        g_autoptr (BtSurfaceLocator) locator = bt_surface_locator_new (made.surface);
        for (size_t i = 0; i < bt_net_size (&limit.net); i += 29)
            g_assert_cmpfloat (bt_surface_locator_nearest (locator, limit.points[i]).distance, <=,
                               2e-3);
    }
}

void add_spiral_tests (void)
{
    g_test_add_func ("/spiral/reproduction", test_reproduction);
    g_test_add_func ("/spiral/no-bias", test_no_bias);
    g_test_add_func ("/spiral/tolerance-on-torus", test_tolerance_on_torus);
    g_test_add_func ("/spiral/tolerance-on-rough-nets", test_tolerance_on_rough_nets);
}
