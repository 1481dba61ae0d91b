#include "cone/cone-relax.h"

enum {
    ROWS = 31,
    ROW = 7,
    COUNT = ROWS * ROW
};

static GArray *three_cones (double change)
{
    const BtCone first = { { 5e5, 0, change }, { 0, -1, 0 }, { 1, 0, 0 },
                           { 0, 0, 1 },        1e-3,         2e-3 * (1 + change / 10),
                           300 + 20 * change };
    GArray *cones = g_array_append_val (g_array_new (false, false, sizeof (BtCone)), first);

    bt_cones_extend (cones, 0, -5e-4 * (1 + change / 5), 4e-3, 300);
    bt_cones_extend (cones, 0, 0, -1e-3 * (1 - change / 10), 300);
    return cones;
}

static void sample_cones (BtVec3 points[COUNT])
{
    g_autoptr (GArray) cones = three_cones (0);

    for (size_t i = 0; i < ROWS; i++) {
        const size_t segment = MIN (i / 10, 2);
        for (size_t k = 0; k < ROW; k++)
            points[i * ROW + k] =
                bt_cone_point (bt_cones_at (cones, segment), 30 * (double)(i - 10 * segment),
                               80 * ((double)k - 3));
    }
}

/* Only true derivatives come down to rounding in so few steps. */
static void test_recovers (void)
{
    BtVec3 points[COUNT];
    g_autoptr (GArray) cones = three_cones (1);

    sample_cones (points);
    const BtConeMisfit misfit = bt_cones_relax (cones, &(BtConeSamples){ points, COUNT, ROW, NULL },
                                                &(BtConeRelaxing){ .iterations = 12 });
    g_assert_cmpfloat (misfit.largest, <, 1e-7);
    g_assert_cmpuint (cones->len, ==, 3);
    g_assert_cmpfloat_with_epsilon (bt_cones_at (cones, 1)->bend, 4e-3, 1e-9);
    g_assert_cmpfloat_with_epsilon (bt_cones_at (cones, 1)->length, 300, 1e-4);
}

static void test_robust (void)
{
    BtVec3 points[COUNT];
    g_autoptr (GArray) cones = three_cones (0.1);

    sample_cones (points);
    for (size_t i = 0; i < COUNT; i += 10)
        points[i] = bt_vec3_step (points[i], 100, bt_vec3 (-0.6, 0, 0.8));
    const BtConeMisfit misfit =
        bt_cones_relax (cones, &(BtConeSamples){ points, COUNT, 0, NULL },
                        &(BtConeRelaxing){ .loss = BT_CONE_LOSS_ROBUST, .cutoff = 10 });
    g_assert_cmpuint (misfit.counted, ==, COUNT - 22);
    g_assert_cmpfloat (misfit.largest, <, 1e-6);
}

static void test_split (void)
{
    BtVec3 points[COUNT];
    g_autoptr (GArray) cones = three_cones (0);
    size_t segment = 0;

    sample_cones (points);
    bt_cones_split_worst (cones, &(BtConeSamples){ points, COUNT, ROW, NULL },
                          &(BtConeRelaxing){ 0 });
    g_assert_cmpuint (cones->len, ==, 4);
    for (size_t i = 0; i < COUNT; i++)
        g_assert_cmpfloat_with_epsilon (bt_cones_foot (cones, points[i], &segment).height, 0, 1e-8);
}

/* z = 300 uv. A cylinder along a diagonal leaves the other's sag of 75 mm, or 37.5 mm each way. */
static void test_twisted (void)
{
    BtVec3 points[COUNT];
    const BtConeSamples samples = { points, COUNT, ROW, NULL };

    for (size_t i = 0; i < ROWS; i++) {
        for (size_t k = 0; k < ROW; k++) {
            const double u = (double)i / (ROWS - 1), v = (double)k / (ROW - 1);
            points[i * ROW + k] = bt_vec3 (1000 * u, 1000 * v, 300 * u * v);
        }
    }
    g_autoptr (GArray) cones = bt_cones_seed (&samples, bt_vec3 (0, 0, 1));
    const BtConeRelaxing relaxing = { .loss = BT_CONE_LOSS_LARGEST };
    BtConeMisfit misfit = bt_cones_relax (cones, &samples, &relaxing);
    for (int i = 0; i < 3; i++) {
        bt_cones_split_worst (cones, &samples, &relaxing);
        misfit = bt_cones_relax (cones, &samples, &relaxing);
    }

    g_assert_true (misfit.clear);
    g_assert_cmpfloat (misfit.largest, <, 37.5);
    for (size_t i = 0, segment = 0; i < COUNT; i++) {
        const BtConeFoot foot = bt_cones_foot (cones, points[i], &segment);
        g_assert_cmpfloat (fabs (foot.height), <=, misfit.largest + 1e-9);
        g_assert_cmpfloat (1 + bt_cones_at (cones, segment)->fan * foot.v, >, 0);
        g_assert_cmpfloat (bt_cones_at (cones, segment)->length, >, 0);
    }
}

int main (int argc, char **argv)
{
    g_test_init (&argc, &argv, NULL);
    g_test_add_func ("/relax/recovers", test_recovers);
    g_test_add_func ("/relax/robust", test_robust);
    g_test_add_func ("/relax/split", test_split);
    g_test_add_func ("/relax/twisted", test_twisted);
    return g_test_run ();
}
