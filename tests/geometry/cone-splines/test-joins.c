#include "cone/cone-join.h"
#include "panels.h"

static const BtCone start = {
    { 10, 20, 30 }, { 0, 0.6, 0.8 }, { 1, 0, 0 }, { 0, 0.8, -0.6 }, 0, 0, 0
};

/* The last ruling of some cones that follow each other from `start`. Rows are fan, bend, length. */
static BtCone end_of (const double rows[][3], int count)
{
    BtCone cone = start;

    for (int i = 0; i < count; i++) {
        cone.fan = rows[i][0];
        cone.bend = rows[i][1];
        cone.length = rows[i][2];
        cone = bt_cone_from (&cone, cone.length, 0);
    }
    return cone;
}

static BtVec3 vertex_of (const BtCone *cone)
{
    return bt_vec3_step (cone->origin, -1 / cone->fan, cone->ruling);
}

static void test_default_pair_has_the_nearest_vertices (void)
{
    const BtCone to = end_of ((const double[][3]){ { 1e-3, 2e-3, 100 }, { 1.2e-3, 3e-3, 90 } }, 2);
    const double biases[] = { 0, -0.01, 0.01, -1, 1 };
    double apart[5], shares[5];

    for (int i = 0; i < 5; i++) {
        BtCone pair[2];
        g_assert_true (bt_cone_join_pair (&start, &to, biases[i], pair));
        g_assert_cmpfloat (bt_cone_miss (&pair[1], &to, 1000), <, 1e-10);
        apart[i] = bt_vec3_distance (vertex_of (&pair[0]), vertex_of (&pair[1]));
        shares[i] = pair[0].length / (pair[0].length + pair[1].length);
        g_assert_true (i == 0 || apart[i] > apart[0]);
    }
    g_assert_true (shares[3] < 0.1 && shares[4] > 0.9);
}

/* Data from two known cones, which are moved ever further from a special case. */
static void test_pairs_are_stable_near_special_cases (void)
{
    const double cases[][2][3] = {
        { { 0, 2e-3, 100 }, { 0, 3e-3, 90 } },              /* cylinder */
        { { 1e-3, 2e-3, 100 }, { 1e-3, 3e-3, 90 } },        /* one vertex */
        { { 1e-3, 2e-3, 100 }, { 1.5e-3, 3e-3, 90 } },      /* constant slope */
        { { 1e-3, 2e-3, 100 }, { 1e-3, 2e-3, 90 } },        /* one cone */
        { { 1e-3, 0, 100 }, { 1e-3, 0, 90 } },              /* plane */
        { { 0, 0, 100 }, { 0, 0, 90 } },                    /* plane, parallel rulings */
        { { 0, 0.01, 50 * G_PI }, { 0, 0.02, 25 * G_PI } }, /* half a turn */
    };

    for (size_t c = 0; c < G_N_ELEMENTS (cases); c++) {
        const double (*rows)[3] = cases[c];
        const BtCone exact = end_of (rows, 2);
        BtCone base[2], pair[2];
        g_assert_true (bt_cone_join_pair (&start, &exact, 0, base));
        g_assert_cmpfloat (bt_cone_miss (&base[1], &exact, 1000), <, 1e-9);
        for (int power = -12; power <= -2; power++) {
            const double off = pow (10, power), change = 1e-3 * off;
            const BtCone to = end_of (
                (const double[][3]){
                    { rows[0][0] + change, rows[0][1] + change, rows[0][2] },
                    { rows[1][0] + 2 * change, rows[1][1] + change / 2, rows[1][2] * (1 - off) } },
                2);
            g_assert_true (bt_cone_join_pair (&start, &to, 0, pair));
            g_assert_cmpfloat (bt_cone_miss (&pair[1], &to, 1000), <, 1e-8);
            for (int v = -200; v <= 200; v += 400) {
                const BtVec3 point = bt_cone_point (&base[0], base[0].length / 2, v);
                g_assert_cmpfloat (fabs (bt_cone_foot (&pair[0], point, 0).height), <,
                                   100 * off + 1e-9);
            }
        }
    }
}

static void test_joining_cone_is_found_again (void)
{
    const double rows[3][3] = { { 1e-3, 2e-3, 30 }, { 1.3e-3, 2.2e-3, 100 }, { 1.4e-3, 3e-3, 45 } };
    const BtCone to = end_of (rows, 3);
    BtCone from = start, cones[3];

    from.fan = rows[0][0];
    from.bend = rows[0][1];
    g_assert_true (bt_cone_join_osculating (&from, &to, cones));
    for (int i = 0; i < 3; i++) {
        g_assert_cmpfloat_with_epsilon (cones[i].fan, rows[i][0], 1e-10);
        g_assert_cmpfloat_with_epsilon (cones[i].bend, rows[i][1], 1e-10);
        g_assert_cmpfloat_with_epsilon (cones[i].length, rows[i][2], 1e-4);
    }
}

/* The two given cones are all but equal, and lie too far askew for a third to touch both. */
static void test_joining_cone_may_not_be_real (void)
{
    const BtCone to =
        end_of ((const double[][3]){ { 0, 1e-3, 30 }, { 0, 5e-3, 100 }, { 0, 8e-3, 30 } }, 3);
    BtCone from = start, beyond = to, cones[3];

    from.bend = 4e-3;
    beyond.bend = 3.9e-3;
    g_assert_true (!bt_cone_join_osculating (&from, &beyond, cones) ||
                   bt_cone_miss (&cones[2], &to, 100) > 0.01);
}

void add_join_tests (void)
{
    g_test_add_func ("/cone-joins/nearest-vertices", test_default_pair_has_the_nearest_vertices);
    g_test_add_func ("/cone-joins/near-special-cases", test_pairs_are_stable_near_special_cases);
    g_test_add_func ("/cone-joins/joining-cone", test_joining_cone_is_found_again);
    g_test_add_func ("/cone-joins/no-joining-cone", test_joining_cone_may_not_be_real);
}
