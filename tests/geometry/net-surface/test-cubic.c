/* The tridiagonal solves against the general methods, which share no arithmetic with them. */

#include "curve/cubic.h"
#include "net/net-plain.h"
#include "net/net-tangents.h"
#include "net/net-twists.h"
#include "shapes.h"

#define MOST 21

static BtVec3 random_vector (GRand *random, double size)
{
    const double x = g_rand_double_range (random, -size, size);
    const double y = g_rand_double_range (random, -size, size);
    return bt_vec3 (x, y, g_rand_double_range (random, -size, size));
}

static BtCurve *by_collocation (const double *stations, size_t spans, bool closed,
                                const double freedoms[2], const BtVec3 *slots)
{
    BtCondition conditions[MOST + 3];
    BtVec3 values[MOST + 3];
    size_t count = 0;

    for (size_t k = 0; k < spans + 3; k++) {
        const size_t i = k < 2 ? 0 : MIN (k - 1, spans);
        const bool is_derivative = k == 1 || k == spans + 1;
        if (closed && (is_derivative || i == spans))
            continue;
        conditions[count] = (BtCondition){ stations[i], { 1 }, .site = stations[i] };
        values[count] = slots[k];
        if (is_derivative) {
            const double freedom = freedoms[k > 1], h = k > 1 ? 1 - stations[i - 1] : stations[1];
            conditions[count].factors[0] = 0;
            conditions[count].factors[1] = (1 - freedom) * h;
            conditions[count].factors[2] = (k > 1 ? 1 : -1) * freedom * h * h / 4;
            values[count] = bt_vec3_scale (slots[k], (1 - freedom) * h);
        }
        count++;
    }
    g_autoptr (BtCollocation) system =
        bt_collocation_new (conditions, count, 3, BT_KNOTS_NATURAL, closed, NULL);
    return bt_collocation_solve (system, values);
}

static void check_cubic (GRand *random, size_t spans, bool closed)
{
    const double freedoms[2] = { g_rand_int_range (random, 0, 3) / 2.0,
                                 g_rand_int_range (random, 0, 3) / 2.0 };
    double stations[MOST + 1] = { 0 };
    BtVec3 slots[MOST + 3], columns[MOST + 3][3];
    g_auto (BtCubic) cubic;

    for (size_t i = 1; i <= spans; i++)
        stations[i] = stations[i - 1] + exp (g_rand_double_range (random, -3, 3));
    for (size_t i = 1; i <= spans; i++)
        stations[i] /= stations[spans];
    for (size_t k = 0; k < spans + 3; k++)
        columns[k][0] = columns[k][1] = columns[k][2] = slots[k] =
            closed && k == spans + 2 ? slots[0] : random_vector (random, 1);

    g_autoptr (BtCurve) truth = by_collocation (stations, spans, closed, freedoms, slots);
    bt_cubic_init (&cubic, stations, spans, closed, freedoms);
    bt_cubic_solve (&cubic, slots);
    bt_cubic_solve_columns (&cubic, columns[0], 3);
    g_assert_cmpuint (truth->basis.count, ==, spans + 3);
    for (size_t k = 0; k < spans + 3; k++) {
        assert_near (slots[k], truth->points[k], 1e-11 * bt_box_size (truth->bounds));
        for (size_t j = 0; j < 3; j++)
            assert_near (columns[k][j], truth->points[k], 1e-11 * bt_box_size (truth->bounds));
    }
}

static void check_net (GRand *random)
{
    const size_t rows = (size_t)g_rand_int_range (random, 3, 13);
    const size_t columns = (size_t)g_rand_int_range (random, 3, 13);
    const double noise = g_rand_boolean (random) ? 0.1 : 0.8;
    const BtNetVector vectors[] = { { 0, 1, BT_NET_DU, { 9, 1, 2 } },
                                    { 1, columns - 1, BT_NET_DV, { 1, 8, -2 } },
                                    { rows - 1, 0, BT_NET_TWIST, { 1, 2, 3 } } };
    BtVec3 points[12 * 12];
    BtNet net = { { rows, columns }, .points = points, .vectors = vectors, .vector_count = 3 };
    BtNetOptions options = { 0 };

    net.closed[BT_U] = g_rand_int_range (random, 0, 3) == 0;
    net.closed[BT_V] = g_rand_int_range (random, 0, 3) == 0;
    options.parameters = (BtParameters)g_rand_int_range (random, 0, BT_PARAMETERS_GEOMETRIC);
    options.magnitudes = g_rand_boolean (random) ? BT_MAGNITUDES_AUTO : BT_MAGNITUDES_GIVEN;
    for (size_t i = 0; i < rows; i++)
        for (size_t j = 0; j < columns; j++)
            points[i * columns + j] =
                bt_vec3_add (bt_vec3 ((double)i, (double)j, 0), random_vector (random, noise));

    g_auto (BtNetJets) jets = { 0 };
    bt_net_jets_init (&jets, &net, &options);
    g_assert_true (bt_net_find_tangents (&jets, NULL, NULL));
    bt_net_find_twists (&jets);
    g_autoptr (BtSurface) truth = bt_net_jets_surface (&jets, NULL);

    g_auto (BtNetSurface) made = { 0 };
    g_assert_true (
        bt_net_plain_surface (&net, &options, bt_box_of (points, rows * columns), &made));
    g_assert_cmpuint (bt_surface_count (made.surface), ==, bt_surface_count (truth));
    for (size_t k = 0; k < bt_surface_count (truth); k++)
        assert_near (made.surface->points[k], truth->points[k], 1e-11);
}

static void test_every_path (void)
{
    const BtCpuPath usual = bt_cpu_path ();

    for (BtCpuPath path = BT_CPU_PORTABLE; path < BT_CPU_PATH_COUNT; path++) {
        g_autoptr (GRand) random = g_rand_new_with_seed (9);
        if (!bt_cpu_use_path (path))
            continue;
        for (size_t spans = 1; spans <= MOST; spans++) {
            check_cubic (random, spans, false);
            check_cubic (random, MAX (spans, 3), true);
            check_net (random);
            check_net (random);
        }
    }
    bt_cpu_use_path (usual);
}

void add_cubic_tests (void)
{
    g_test_add_func ("/cubic/every-path", test_every_path);
}
