#include "analysis/curve-seams.h"

static const double cubic[] = { 0, 0, 0, 0, 1, 1, 1, 1 }, linear[] = { 0, 0, 1, 1 };

/* Reaches from x0 to x1 and from y0 to y1. Its edge at x1 is raised by a cubic with these control
 * values. */
static BtSurface *plate (double x0, double x1, double y0, double y1, const double *heights)
{
    BtVec3 points[8];

    for (int j = 0; j < 4; j++) {
        points[j] = bt_vec3 (x0, y0 + (y1 - y0) * j / 3, 0);
        points[4 + j] = bt_vec3 (x1, points[j].y, heights != NULL ? heights[j] : 0);
    }
    return bt_surface_new ((BtBasis[]){ { 1, 2, linear }, { 3, 4, cubic } }, points, NULL, NULL);
}

static GPtrArray *list_new (void)
{
    return g_ptr_array_new_with_free_func ((GDestroyNotify)bt_surface_unref);
}

static GArray *find (const GPtrArray *list)
{
    return bt_seams_find ((const BtSurface *const *)list->pdata, list->len);
}

/* The slope across the edge is 3 t (1 - t)² h / 10, which peaks at t = 1/3. */
static void test_peak_between_samples (void)
{
    const double heights[] = { 1e-7, 1e-3, 4 }, scales[] = { 1e-3, 1, 3e4 };

    for (size_t i = 0; i < 9; i++) {
        const double h = heights[i % 3], s = scales[i / 3], far = 1e3 * s;
        g_autoptr (BtSurface) flat = plate (far - 10 * s, far, far + 10 * s, far, NULL);
        g_autoptr (BtSurface) bent =
            plate (far, far + 10 * s, far, far + 10 * s, (double[]){ 0, h * s, 0, 0 });
        BtSeam seam;
        g_assert_true (bt_seam_measure (flat, BT_EDGE_U_END, bent, BT_EDGE_U_START, &seam));
        g_assert_cmpfloat_with_epsilon (seam.angle, atan (h * 4 / 90), 1e-12);
        g_assert_cmpfloat_with_epsilon (seam.places[BT_SEAM_ANGLE].y, far + 10 * s / 3, 1e-4 * s);
    }
}

/* One span of 200 is bent, on the second surface, between two hairs of the first. */
static void test_narrow_bump (void)
{
    enum {
        COUNT = 201
    };
    double knots[COUNT + 2] = { 0 };
    BtVec3 points[2 * COUNT];

    for (int j = 0; j < COUNT; j++) {
        knots[j + 1] = j;
        points[j] = bt_vec3 (0, 0.05 * j, 0);
        points[COUNT + j] = bt_vec3 (10, 0.05 * j, j == 70 ? 1 : 0);
    }
    knots[COUNT + 1] = COUNT - 1;

    g_autoptr (GPtrArray) list = list_new ();
    g_ptr_array_add (list, plate (-10, 0, 0, 10, NULL));
    g_ptr_array_add (list, bt_surface_new ((BtBasis[]){ { 1, 2, linear }, { 1, COUNT, knots } },
                                           points, NULL, NULL));
    const BtSeamSummary summary = bt_seams_summarise ((const BtSurface *const *)list->pdata, 2);
    g_assert_cmpuint (summary.count, ==, 1);
    g_assert_cmpfloat_with_epsilon (summary.angle, atan (0.1), 1e-9);
    g_assert_cmpfloat_with_epsilon (summary.places[BT_SEAM_ANGLE].y, 3.5, 1e-8);
}

/* Two walls with a corner at the same place, which run opposite ways. */
static void test_corner_along_the_edge (void)
{
    g_autoptr (GPtrArray) list = list_new ();

    for (int k = 0; k < 2; k++) {
        BtVec3 points[6];
        for (int i = 0; i < 6; i++) {
            const int along = k == 0 ? i % 3 : 2 - i % 3, level = k + i / 3;
            points[i] = bt_vec3 (along > 0 ? 7 : 0, along > 1 ? 7 : 0, 5 * level);
        }
        g_ptr_array_add (list, bt_surface_new ((BtBasis[]){ { 1, 2, linear },
                                                            { 1, 3, (double[]){ 0, 0, 1, 2, 2 } } },
                                               points, NULL, NULL));
    }
    g_autoptr (GArray) seams = find (list);
    g_assert_cmpuint (seams->len, ==, 1);
    g_assert_cmpfloat (g_array_index (seams, BtSeam, 0).angle, <, 1e-12);
}

/* A long edge against two short ones and one that overhangs; a fourth only touches a corner. */
static void test_partly_shared (void)
{
    static const double spans[][2] = { { 0, 4 }, { 8, 4 }, { 8, 20 }, { -5, 0 } },
                        shared[][2] = { { 0, 0.4 }, { 0.4, 0.8 }, { 0.8, 1 } };
    g_autoptr (GPtrArray) list = list_new ();
    size_t count = 0;

    g_ptr_array_add (list, plate (-10, 0, 0, 10, NULL));
    for (size_t i = 0; i < 4; i++)
        g_ptr_array_add (list, plate (0, 10, spans[i][0], spans[i][1], (double[]){ 1, 1, 1, 1 }));

    g_autoptr (GArray) seams = find (list);
    for (size_t i = 0; i < seams->len; i++) {
        const BtSeam *seam = &g_array_index (seams, BtSeam, i);
        if (seam->surfaces[0] != 0)
            continue;
        g_assert_cmpuint (count, <, 3);
        g_assert_cmpuint (seam->surfaces[1], ==, count + 1);
        g_assert_cmpfloat (seam->gap, <, 1e-12);
        g_assert_cmpfloat_with_epsilon (seam->angle, atan (0.1), 1e-12);
        for (size_t end = 0; end < 2; end++)
            g_assert_cmpfloat_with_epsilon (seam->ranges[0][end], shared[count][end], 1e-9);
        count++;
    }
    g_assert_cmpuint (count, ==, 3);
}

/* The strip does not close on itself, and the faces beside it do not meet each other. */
static void test_narrow_strip (void)
{
    g_autoptr (GPtrArray) list = list_new ();

    g_ptr_array_add (list, plate (-10, 0, 0, 10, NULL));
    g_ptr_array_add (list, plate (0, 0.02, 0, 10, NULL));
    g_ptr_array_add (list, plate (0.02, 10, 0, 10, NULL));

    g_autoptr (GArray) seams = find (list);
    g_assert_cmpuint (seams->len, ==, 2);
    for (size_t i = 0; i < seams->len; i++)
        g_assert_cmpfloat (g_array_index (seams, BtSeam, i).gap, <, 1e-12);
}

static guint run (BtSeamFinder *finder, const GPtrArray *list, double reach, bool live, double *gap)
{
    g_autoptr (GArray) seams =
        bt_seam_finder_run (finder, (const BtSurface *const *)list->pdata, list->len, reach, live);

    *gap = 0;
    for (size_t i = 0; i < seams->len; i++)
        *gap = MAX (*gap, g_array_index (seams, BtSeam, i).gap);
    return seams->len;
}

static void test_drag (void)
{
    g_autoptr (BtSeamFinder) finder = bt_seam_finder_new ();
    g_autoptr (GPtrArray) list = list_new ();
    double gap;

    for (int i = 0; i < 6; i++)
        g_ptr_array_add (list, plate (10 * i, 10 * i + 10, 0, 10, NULL));
    g_assert_cmpuint (run (finder, list, 0, false, &gap), ==, 5);

    bt_surface_unref (list->pdata[2]);
    list->pdata[2] = plate (20, 30, 0, 10, (double[]){ 0, 2, 0, 0 });
    g_assert_cmpuint (run (finder, list, 0, true, &gap), ==, 5);
    g_assert_cmpuint (bt_seam_finder_measured (finder), ==, 2);
    g_assert_cmpfloat_with_epsilon (gap, 8.0 / 9, 1e-2);
    g_assert_cmpuint (run (finder, list, 0, false, &gap), ==, 4);

    g_ptr_array_remove_index (list, 0);
    g_assert_cmpuint (run (finder, list, 0, false, &gap), ==, 3);
    g_assert_cmpuint (bt_seam_finder_measured (finder), ==, 0);
    g_assert_cmpuint (run (finder, list, 1, false, &gap), ==, 4);
    g_assert_cmpfloat_with_epsilon (gap, 8.0 / 9, 1e-9);
}

/* Parabolas of curvature 0.1 that bend in planes at right angles, and a copy of the first. */
static void test_curve_ends (void)
{
    const BtBasis basis = { 2, 3, (double[]){ 0, 0, 0, 1, 1, 1 } };
    g_autoptr (BtCurve) first =
        bt_curve_new (&basis, (BtVec3[]){ { 0, 0, 0 }, { -5, 0, 0 }, { -10, 5, 0 } }, NULL, NULL);
    g_autoptr (BtCurve) second = bt_curve_new (
        &basis, (BtVec3[]){ { 10.01, 0, 5 }, { 5.01, 0, 0 }, { 0.01, 0, 0 } }, NULL, NULL);
    g_autoptr (GArray) seams =
        bt_curve_seams_find ((const BtCurve *[]){ first, second, first }, 3, 0);
    const BtSeam *seam = &g_array_index (seams, BtSeam, 0);

    g_assert_cmpuint (seams->len, ==, 2);
    g_assert_true (seam->edges[0] == BT_EDGE_U_START && seam->edges[1] == BT_EDGE_U_END);
    g_assert_cmpfloat_with_epsilon (seam->gap, 0.01, 1e-12);
    g_assert_cmpfloat (seam->angle, <, 1e-12);
    g_assert_cmpfloat_with_epsilon (seam->curvature_jump, 0.1 * G_SQRT2, 1e-12);
}

int main (int argc, char **argv)
{
    g_test_init (&argc, &argv, NULL);
    g_test_add_func ("/seams/peak-between-samples", test_peak_between_samples);
    g_test_add_func ("/seams/narrow-bump", test_narrow_bump);
    g_test_add_func ("/seams/corner-along-the-edge", test_corner_along_the_edge);
    g_test_add_func ("/seams/partly-shared", test_partly_shared);
    g_test_add_func ("/seams/narrow-strip", test_narrow_strip);
    g_test_add_func ("/seams/drag", test_drag);
    g_test_add_func ("/seams/curve-ends", test_curve_ends);
    return g_test_run ();
}
