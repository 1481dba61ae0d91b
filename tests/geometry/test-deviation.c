#include "fixtures.h"
#include "suites.h"

#include "analysis/compare.h"
#include "curve/refine.h"

#include <gio/gio.h>

static BtParameters method_named (const char *name)
{
    static const char *const names[BT_PARAMETERS_COUNT] = {
        "auto",        "uniform",   "chord",
        "centripetal", "geometric", "harmonic",
        "circular",    "farin",     "circle-orthogonal",
        "w0",          "w0-planar", "w0-circular",
        "w1",          "w2",        "w2-mean",
        "w2-planar"
    };
    BtParameters method = 0;
    while (method < BT_PARAMETERS_COUNT - 1 && !g_str_equal (names[method], name))
        method++;
    g_assert_cmpstr (names[method], ==, name);
    return method;
}

static void test_published_errors (void)
{
    g_autofree char *text = NULL;
    g_autoptr (BtCurve) semicircle = ellipse (bt_vec3 (0, 0, 0), 1, 1, 2);
    double position = 0, curvature = 0;

    g_assert_true (g_file_get_contents (
        g_test_get_filename (G_TEST_DIST, "cases", "interpolation-errors.csv", NULL), &text, NULL,
        NULL));
    g_auto (GStrv) rows = g_strsplit (g_strstrip (text), "\n", -1);
    g_assert_cmpuint (g_strv_length (rows), ==, 1 + 44);
    for (char **row = rows + 1; *row != NULL; row++) {
        g_auto (GStrv) cells = g_strsplit (*row, ",", -1);
        g_autoptr (GArray) points = read_case (cells[0]);
        g_auto (BtPointCurve) result =
            interpolate (points, (BtInterpolation){ 3, false, method_named (cells[1]),
                                                    .magnitudes = g_str_equal (cells[2], "matched")
                                                                      ? BT_MAGNITUDES_MATCHED
                                                                      : BT_MAGNITUDES_ORTHOGONAL });
        g_autoptr (BtDeviation) deviation = measure (&result, semicircle);
        position =
            MAX (position, fabs (deviation->position_error - g_ascii_strtod (cells[3], NULL)));
        curvature = MAX (
            curvature, fabs (deviation->curvature_error_percent - g_ascii_strtod (cells[4], NULL)));
    }
    g_test_message ("largest differences: position %.2g, curvature %.2g points", position,
                    curvature);
    assert_below (position, 2e-5);
    assert_below (curvature, 0.001);
}

static void test_concentric_circles (void)
{
    g_autoptr (BtCurve) inner = ellipse (bt_vec3 (0, 0, 0), 1, 1, 4);
    g_autoptr (BtCurve) outer = ellipse (bt_vec3 (0, 0, 0), 1.25, 1.25, 4);
    g_autoptr (BtCurve) backwards = bt_curve_reverse (inner);
    double stations[] = { 0, 0.7, 3.1, 4 }, ends[] = { 0, 4 };

    for (int i = 0; i < 16 * PLACEMENT_COUNT; i++) {
        const Placement *p = &placements[i / 16];
        const BtTransform turn =
            bt_transform_rotation (bt_vec3 (0, 0, 0), bt_vec3 (0, 0, 1), 0.4 * (i % 16));
        g_autoptr (BtCurve) turned = bt_curve_transform (i % 3 == 1 ? backwards : inner, &turn);
        g_autoptr (BtCurve) reference = place_curve (p, turned);
        g_autoptr (BtCurve) curve = place_curve (p, outer);
        g_autoptr (BtDeviation) deviation =
            measure (&(BtPointCurve){ curve, i % 5 == 0 ? ends : stations,
                                      .station_count = i % 5 == 0 ? 2 : 4 },
                     reference);
        assert_close (deviation->position_error / p->scale, 0.25, 1e-7);
        assert_close (deviation->curvature_error_percent, 20, 1e-5);
    }
}

static void test_curve_against_itself (void)
{
    g_autoptr (GRand) random = g_rand_new_with_seed (1);

    for (int round = 0; round < 8; round++) {
        g_autoptr (GArray) points = wavy_points (random, round < 4 ? 9 : 300, round % 2 == 1);
        point_at (points, 4)->corner = round % 4 >= 2;
        g_auto (BtPointCurve) result =
            interpolate (points, (BtInterpolation){ 3, .closed = round % 2 == 1 });
        g_autoptr (BtCurve) backwards = bt_curve_reverse (result.curve);
        g_autoptr (BtDeviation) deviation = measure (&result, backwards);
        assert_below (deviation->position_error, 1e-9);
        assert_below (deviation->curvature_error_percent, 1e-4);
        g_assert_cmpuint (deviation->samples->len, ==,
                          (result.station_count - 1) * (round < 4 ? BT_DEVIATION_PAIRS : 1));
    }
}

/* Where a curve crosses itself, two places on the reference are equally near. */
static void test_figure_of_eight (void)
{
    for (int round = 0; round < 4; round++) {
        const bool closed = round % 2 == 1;
        g_autoptr (GArray) sparse = points_new ();
        g_autoptr (GArray) dense = points_new ();
        for (int i = 0; i < (closed ? 240 : 181); i++) {
            const int step = i + round / 2 * 30;
            const double size = step % 120 == 0 ? 0 : 1;
            points_add (dense, size * sin (step * G_PI / 120), size * sin (step * G_PI / 60) / 2,
                        0);
            if (i % 10 == 0)
                g_array_append_vals (sparse, point_at (dense, (size_t)i), 1);
        }
        g_auto (BtPointCurve) result =
            interpolate (sparse, (BtInterpolation){ 3, .closed = closed });
        g_auto (BtPointCurve) reference =
            interpolate (dense, (BtInterpolation){ 3, .closed = closed });
        g_autoptr (BtDeviation) deviation = measure (&result, reference.curve);
        assert_below (deviation->position_error, 0.01);
    }
}

static void test_longer_straight_reference (void)
{
    g_autoptr (BtCurve) line = bezier (1, (BtVec3[]){ { 7, 0, 0 }, { -3, 0, 0 } }, NULL);
    g_autoptr (BtCurve) arch =
        bezier (2, (BtVec3[]){ { 0, 0, 0 }, { 1, 0.2, 0 }, { 2, 0, 0 } }, NULL);
    g_autoptr (BtDeviation) deviation =
        measure (&(BtPointCurve){ arch, (double[]){ 0, 1 }, .station_count = 2 }, line);

    assert_close (deviation->position_error, 0.1, 1e-9);
    assert_close (deviation->worst_distance, (sqrt (1.04) + asinh (0.2) / 0.2) / 2, 1e-9);
    g_assert_true (isfinite (deviation->curvature_error_percent));
}

/* Cusps, slivers and a reference that has nothing to do with the curve still give figures. */
static void test_scribbles (void)
{
    g_autoptr (GRand) random = g_rand_new_with_seed (2);

    for (int round = 0; round < 300; round++) {
        g_autoptr (GArray) points = scribble (random);
        g_autoptr (GArray) others = scribble (random);
        g_auto (BtPointCurve) result =
            interpolate (points, (BtInterpolation){ 1 + round % 3, .closed = round % 2 == 0 });
        g_auto (BtPointCurve) reference =
            interpolate (others, (BtInterpolation){ 3, .closed = round % 4 < 2 });
        g_autoptr (BtSurvey) survey = bt_survey_new (result.curve);
        g_autoptr (BtDeviation) deviation = measure (&result, reference.curve);
        g_autoptr (BtDeviation) none = measure (&result, result.curve);
        g_assert_true (
            isfinite (survey->unfairness + survey->bending_energy + survey->max_torsion));
        g_assert_true (isfinite (deviation->curvature_error_percent));
        assert_below (deviation->position_error,
                      bt_box_size (bt_box_union (result.curve->bounds, reference.curve->bounds)));
        assert_below (none->position_error, 1e-7 * survey->length);
    }
}

static void test_compare (void)
{
    g_autoptr (GArray) points = read_case ("semicircle-exponential.csv");
    g_autoptr (BtCurve) semicircle = ellipse (bt_vec3 (0, 0, 0), 1, 1, 2);
    g_autoptr (BtSurvey) reference = bt_survey_new (semicircle);
    const BtInterpolation options = { 3, .magnitudes = BT_MAGNITUDES_MATCHED };
    g_autoptr (GArray) by_error =
        bt_compare_parameters (point_at (points, 0), points->len, &options, reference, NULL, NULL);
    g_autoptr (GArray) by_fairness =
        bt_compare_parameters (point_at (points, 0), points->len, &options, NULL, NULL, NULL);

    g_assert_cmpuint (by_error->len, ==, BT_PARAMETERS_COUNT);
    assert_close (g_array_index (by_error, BtTrial, 0).position_error, 0.001848, 2e-5);
    g_assert_cmpint (g_array_index (by_error, BtTrial, BT_PARAMETERS_COUNT - 1).parameters, ==,
                     BT_PARAMETERS_UNIFORM);
    for (size_t i = 1; i < by_fairness->len; i++)
        assert_below (g_array_index (by_fairness, BtTrial, i - 1).unfairness,
                      g_array_index (by_fairness, BtTrial, i).unfairness);
}

static void test_compare_failures (void)
{
    g_autoptr (GArray) points = points_new ();
    g_autoptr (GCancellable) cancellable = g_cancellable_new ();
    g_autoptr (GError) error = NULL;
    const BtInterpolation options = { .degree = 3 };

    points_add (points, 0, 0, 0);
    points_add (points, 1, 0, 0);
    points_add (points, 0, 0.1, 0);
    g_autoptr (GArray) trials =
        bt_compare_parameters (point_at (points, 0), 3, &options, NULL, cancellable, NULL);
    g_assert_nonnull (g_array_index (trials, BtTrial, 0).curve);
    g_assert_nonnull (g_array_index (trials, BtTrial, trials->len - 1).problem);
    g_cancellable_cancel (cancellable);
    g_assert_null (
        bt_compare_parameters (point_at (points, 0), 3, &options, NULL, cancellable, &error));
    g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

void add_deviation_tests (void)
{
    g_test_add_func ("/deviation/published-errors", test_published_errors);
    g_test_add_func ("/deviation/concentric-circles", test_concentric_circles);
    g_test_add_func ("/deviation/curve-against-itself", test_curve_against_itself);
    g_test_add_func ("/deviation/figure-of-eight", test_figure_of_eight);
    g_test_add_func ("/deviation/longer-straight-reference", test_longer_straight_reference);
    g_test_add_func ("/deviation/scribbles", test_scribbles);
    g_test_add_func ("/deviation/compare", test_compare);
    g_test_add_func ("/deviation/compare-failures", test_compare_failures);
}
