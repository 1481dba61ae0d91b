#include "fixtures.h"
#include "suites.h"

#include "curve/flatten.h"
#include "curve/nearest.h"
#include "curve/refine.h"
#include "curve/thin.h"

static void test_parabola_length (void)
{
    g_autoptr (BtCurve) parabola =
        bezier (2, (BtVec3[]){ { 0, 0, 0 }, { 2.5, 0, 0 }, { 5, 25, 0 } }, NULL);

    for (const Placement *p = placements; p < placements + PLACEMENT_COUNT; p++) {
        g_autoptr (BtCurve) curve = place_curve (p, parabola);
        g_autoptr (BtArcLength) table = bt_arc_length_new (curve);
        for (int i = 0; i <= 50; i++) {
            const double x = i / 10.0;
            const double length = x * sqrt (1 + 4 * x * x) / 2 + asinh (2 * x) / 4;
            assert_close (bt_arc_length_at (table, x / 5) / p->scale, length, 26e-10);
            assert_close (bt_arc_length_parameter (table, length * p->scale), x / 5, 1e-9);
        }
        assert_close (bt_arc_length_parameter (table, -1), 0, 0);
        assert_close (bt_arc_length_parameter (table, 1e12), 1, 0);
        assert_close (bt_arc_length_at (table, 2), bt_arc_length_total (table), 0);
    }
}

/* Out along a line and back, turning at any place of the span. */
static void test_length_with_cusp (void)
{
    for (int i = 0; i < 1000; i++) {
        const double end = i / 1000.0;
        g_autoptr (BtCurve) curve =
            bezier (2, (BtVec3[]){ { 0, 0, 0 }, { 1, 0, 0 }, { end, 0, 0 } }, NULL);
        g_autoptr (BtArcLength) table = bt_arc_length_new (curve);
        assert_close (bt_arc_length_total (table), 2 / (2 - end) - end, 1e-9);
    }
}

static double polygon_length (const BtCurve *curve, int steps_a_span)
{
    g_autoptr (GArray) breaks = bt_basis_breaks (&curve->basis);
    const double *u = (const double *)breaks->data;
    BtVec3 last = curve->points[0];
    double length = 0;

    for (size_t k = 1; k < breaks->len; k++) {
        for (int i = 1; i <= steps_a_span; i++) {
            const BtVec3 next =
                bt_curve_point (curve, u[k - 1] + (u[k] - u[k - 1]) * i / steps_a_span);
            length += bt_vec3_distance (last, next);
            last = next;
        }
    }
    return length;
}

static void test_length_and_inverse (void)
{
    g_autoptr (GRand) random = g_rand_new_with_seed (1);

    for (int round = 0; round < 30; round++) {
        g_autoptr (BtCurve) curve = random_curve (random, 1 + round % 15, round >= 15);
        g_autoptr (BtArcLength) table = bt_arc_length_new (curve);
        const double total = bt_arc_length_total (table);
        /* Richardson's extrapolation */
        assert_close (total, (4 * polygon_length (curve, 4000) - polygon_length (curve, 2000)) / 3,
                      1e-9 * total);
        for (int i = 0; i <= 100; i++)
            assert_close (
                bt_arc_length_at (table, bt_arc_length_parameter (table, total * i / 100)),
                total * i / 100, 1e-11 * total);
    }
}

/* A conic with a heavy middle point covers nearly all its length at the ends of its parameters. */
static void test_unequal_weights (void)
{
    const BtVec3 points[] = { { 0, 0, 0 }, { 1, 0, 0 }, { 1, 1, 0 } };

    for (int power = 1; power <= 6; power++) {
        const double w = pow (10, power);
        g_autoptr (BtCurve) heavy = bezier (2, points, (double[]){ 1, w, 1 });
        g_autoptr (BtCurve) quarter =
            bezier (2, points, (double[]){ 1 / sqrt (w), G_SQRT2 / 2, sqrt (w) });
        g_autoptr (BtSurvey) corner = bt_survey_new (heavy);
        g_autoptr (BtSurvey) arc = bt_survey_new (quarter);
        assert_close (corner->length, 2, 1 / w);
        assert_close (arc->length, G_PI_2, 1e-8);
        assert_close (arc->sharpest.curvature, 1, 1e-6);
        g_assert_cmpuint (arc->extrema->len + arc->inflections->len, ==, 0);
        assert_close (bt_curve_nearest (heavy, bt_vec3 (0.5, -1, 0)).distance, 1, 1 / w);
        assert_near (bt_curve_nearest (quarter, bt_vec3 (3, -3, 0)).position, bt_vec3 (0.6, 0.2, 0),
                     1e-8);
    }
}

static double polyline_distance (const GArray *polyline, BtVec3 point)
{
    const BtVec3 *vertices = (const BtVec3 *)polyline->data;
    double distance = INFINITY;

    for (size_t i = 1; i < polyline->len; i++)
        distance = MIN (distance, bt_vec3_segment_distance (point, vertices[i - 1], vertices[i]));
    return distance;
}

static void test_thinning_keeps_a_spike (void)
{
    const size_t count = 30000, pulled = 12345;
    g_autofree double *knots = g_new (double, count + 4);
    g_autofree BtVec3 *points = g_new (BtVec3, count);

    for (size_t i = 0; i < count + 4; i++)
        knots[i] = (double)CLAMP (i, 3, count);
    for (size_t i = 0; i < count; i++) {
        const double x = (knots[i + 1] + knots[i + 2] + knots[i + 3]) / 30;
        points[i] = bt_vec3 (x, 100 * sin (x / 200), i == pulled ? 5 : 0);
    }
    g_autoptr (BtCurve) curve = bt_curve_new (
        &(BtBasis){ .degree = 3, .count = count, .knots = knots }, points, NULL, NULL);
    g_autoptr (BtCurve) thin = bt_curve_thin (curve);

    g_assert_cmpuint (thin->basis.count, <, 4500);
    for (size_t i = 3; i < count; i++)
        g_assert_cmpfloat (bt_vec3_distance (bt_curve_point (thin, (double)i + 0.4),
                                             bt_curve_point (curve, (double)i + 0.4)),
                           <, 1e-5);
}

static void test_flatten (void)
{
    g_autoptr (GRand) random = g_rand_new_with_seed (2);

    for (int round = 0; round < 30; round++) {
        const Placement *p = &placements[round % PLACEMENT_COUNT];
        g_autoptr (BtCurve) shape = random_curve (random, 1 + round % 15, round >= 15);
        g_autoptr (BtCurve) curve = place_curve (p, shape);
        const double tolerance = p->scale * pow (10, -1 - round % 3);
        g_autoptr (GArray) polyline = bt_curve_flatten (curve, tolerance, NULL, NULL);
        for (int i = 0; i <= 600; i++)
            assert_below (polyline_distance (polyline, bt_curve_point (curve, 2 + i / 200.0)),
                          tolerance);
    }
}

static void test_flatten_circle (void)
{
    g_autoptr (BtCurve) circle = ellipse (bt_vec3 (0, 0, 0), 1, 1, 4);
    g_autoptr (GError) error = NULL;

    for (int power = 2; power <= 8; power++) {
        const double tolerance = pow (10, -power);
        g_autoptr (GArray) polyline = bt_curve_flatten (circle, tolerance, NULL, NULL);
        const BtVec3 *vertices = (const BtVec3 *)polyline->data;
        assert_below (1 - polyline_distance (polyline, bt_vec3 (0, 0, 0)), tolerance);
        assert_close (bt_vec3_length (vertices[polyline->len / 3]), 1, 1e-15);
        /* Within three times the fewest chords that could do. */
        assert_below (polyline->len, 3 * G_PI / acos (1 - tolerance));
    }
    g_assert_null (bt_curve_flatten (circle, 1e-14, NULL, &error));
    g_assert_error (error, BT_ERROR, BT_ERROR_TOLERANCE);
    g_assert_null (bt_curve_flatten (circle, NAN, NULL, NULL));
}

static void test_flatten_in_region (void)
{
    g_autoptr (BtCurve) circle = ellipse (bt_vec3 (0, 0, 0), 1, 1, 4);
    const BtBox region = { { 0.6 - 1e-6, 0.8 - 1e-6, -1e-6 }, { 0.6 + 1e-6, 0.8 + 1e-6, 1e-6 } };
    const BtBox dot = { { 1, 0, 0 }, { 1, 0, 0 } };
    g_autoptr (GArray) polyline = bt_curve_flatten (circle, 1e-13, &region, NULL);
    g_autoptr (GArray) coarse = bt_curve_flatten (circle, 1e-3, &dot, NULL);

    g_assert_cmpuint (polyline->len, <, 60);
    g_assert_cmpuint (coarse->len, <, 60);
    assert_below (polyline_distance (polyline, bt_vec3 (0.6, 0.8, 0)), 1e-13);
}

static void test_nearest (void)
{
    g_autoptr (GRand) random = g_rand_new_with_seed (3);
    enum {
        STEPS = 3000
    };
    g_autofree BtVec3 *dense = g_new (BtVec3, STEPS + 1);

    for (int round = 0; round < 120; round++) {
        const Placement *p = &placements[round % PLACEMENT_COUNT];
        g_autoptr (BtCurve) shape = random_curve (random, 1 + round % 15, round >= 60);
        g_autoptr (BtCurve) curve = place_curve (p, shape);
        g_autoptr (BtLocator) locator = bt_locator_new (curve);
        const double noise = p->scale * (1e-10 + 4 * placement_rounding (p));
        for (int i = 0; i <= STEPS; i++)
            dense[i] = bt_curve_point (curve, 2 + 3.0 * i / STEPS);
        for (int k = 0; k < 100; k++) {
            const BtVec3 point =
                bt_vec3_step (dense[g_rand_int_range (random, 0, STEPS + 1)],
                              p->scale * (k % 4) * (k % 4) / 9, random_vector (random));
            const BtNearest nearest = bt_locator_nearest (locator, point);
            double least = INFINITY;
            for (int i = 0; i <= STEPS; i++)
                least = MIN (least, bt_vec3_distance (dense[i], point));
            assert_below (nearest.distance, least + noise);
            assert_close (bt_vec3_distance (bt_curve_point (curve, nearest.parameter), point),
                          nearest.distance, noise);
        }
    }
}

static void test_nearest_on_hairpins (void)
{
    g_autoptr (GRand) random = g_rand_new_with_seed (4);

    for (int round = 0; round < 400; round++) {
        const double width = pow (10, -1 - round % 5), end = g_rand_double (random);
        g_autoptr (BtCurve) hairpin =
            bezier (2, (BtVec3[]){ { 0, 0, 0 }, { 1, 0, 0 }, { end, width, 0 } }, NULL);
        const double u = fmin (1 / (2 - end) + 0.05 * random_vector (random).x, 1);
        assert_below (bt_curve_nearest (hairpin, bt_curve_point (hairpin, u)).distance, 1e-12);
    }
}

static void test_nearest_on_circle (void)
{
    g_autoptr (BtCurve) circle = ellipse (bt_vec3 (0, 0, 0), 1, 1, 4);

    assert_close (bt_curve_nearest (circle, bt_vec3 (0, 0, 0)).distance, 1, 1e-15);
    for (int i = 0; i < 100; i++) {
        const BtVec3 foot = bt_vec3 (cos (i), sin (i), 0);
        assert_near (
            bt_curve_nearest (circle, bt_vec3_step (bt_vec3 (0, 0, i % 2), 0.1 + i / 10.0, foot))
                .position,
            foot, 1e-11);
    }
}

void add_queries_tests (void)
{
    g_test_add_func ("/queries/parabola-length", test_parabola_length);
    g_test_add_func ("/queries/length-with-cusp", test_length_with_cusp);
    g_test_add_func ("/queries/length-and-inverse", test_length_and_inverse);
    g_test_add_func ("/queries/unequal-weights", test_unequal_weights);
    g_test_add_func ("/queries/thinning-keeps-a-spike", test_thinning_keeps_a_spike);
    g_test_add_func ("/queries/flatten", test_flatten);
    g_test_add_func ("/queries/flatten-circle", test_flatten_circle);
    g_test_add_func ("/queries/flatten-in-region", test_flatten_in_region);
    g_test_add_func ("/queries/nearest", test_nearest);
    g_test_add_func ("/queries/nearest-on-hairpins", test_nearest_on_hairpins);
    g_test_add_func ("/queries/nearest-on-circle", test_nearest_on_circle);
}
