#include "../fixtures.h"
#include "curve/nearest.h"
#include "fabrication/arc-spline.h"
#include "joins.h"

#include <gio/gio.h>

static double furthest (const BtCurve *from, const BtCurve *to)
{
    g_autoptr (BtLocator) locator = bt_locator_new (to);
    const int count = g_test_thorough () ? 2000 : 150;
    double largest = 0;

    for (int i = 0; i <= count; i++) {
        const double u =
            bt_curve_start (from) + (bt_curve_end (from) - bt_curve_start (from)) * i / count;
        largest = fmax (largest, bt_locator_nearest (locator, bt_curve_point (from, u)).distance);
    }
    return largest;
}

/* Checks all that the header promises, given the number of corners; -1 for any. */
static BtArcSpline *follow (const BtCurve *curve, BtArcOptions options, int corners)
{
    g_autoptr (GError) error = NULL;
    BtArcSpline *spline = bt_curve_to_arcs (curve, &options, NULL, &error);
    g_assert_no_error (error);
    const BtArc *arcs = bt_arcs_get (spline->arcs, 0);
    const size_t count = spline->arcs->len;
    const double slack = 100 * bt_box_resolution (curve->bounds);
    g_autoptr (BtCurve) result = bt_arcs_to_curve (arcs, count);
    int kinks = 0;

    g_assert_cmpfloat (spline->reached, <=, options.tolerance);
    g_assert_cmpfloat (furthest (curve, result), <=, 1.001 * spline->reached + slack);
    g_assert_cmpfloat (furthest (result, curve), <=, 1.001 * spline->reached + slack);
    g_assert_cmpfloat (bt_vec3_distance (arcs->start, curve->points[0]), <=, slack);
    g_assert_cmpfloat (
        bt_vec3_distance (arcs[count - 1].end, curve->points[curve->basis.count - 1]), <=, slack);
    for (size_t i = 0; i < count; i++) {
        const BtArc *arc = &arcs[i], *next = &arcs[(i + 1) % count];
        g_assert_cmpfloat (bt_vec3_distance (bt_arc_point (arc, arc->length), arc->end), <=, slack);
        if (i + 1 == count && !bt_curve_is_closed (curve))
            break;
        g_assert_true (bt_vec3_equal (arc->end, next->start));
        kinks += bt_vec3_angle (bt_arc_tangent (arc, arc->length), next->tangent) > 1e-6;
    }
    if (corners >= 0)
        g_assert_cmpint (kinks, ==, corners);
    return spline;
}

static size_t count_arcs (const BtCurve *curve, BtArcOptions options, int corners)
{
    g_autoptr (BtArcSpline) spline = follow (curve, options, corners);
    return spline->arcs->len;
}

static void test_every_strategy (void)
{
    g_autoptr (GRand) random = g_rand_new_with_seed (5);

    for (int round = 0; round < (g_test_thorough () ? 60 : 2); round++) {
        g_autoptr (GArray) points = wavy_points (random, 7, round % 2 == 1);
        g_auto (BtPointCurve) through =
            interpolate (points, (BtInterpolation){ .degree = 3, .closed = round % 2 == 1 });
        const double tolerance = 1e-3 * bt_box_size (through.curve->bounds);
        const size_t fewest =
            count_arcs (through.curve, (BtArcOptions){ .tolerance = tolerance }, 0);
        for (BtArcMethod method = BT_ARCS_BIARC; method <= BT_ARCS_OSCULATING; method++)
            for (BtArcSegmentation cuts = BT_SEGMENTS_LONGEST; cuts <= BT_SEGMENTS_BISECTION;
                 cuts++)
                g_assert_cmpuint (
                    count_arcs (through.curve, (BtArcOptions){ tolerance, method, cuts, false }, 0),
                    >=, fewest);
    }
}

static void test_wild_curves (void)
{
    g_autoptr (GRand) random = g_rand_new_with_seed (6);

    for (int round = 0; round < (g_test_thorough () ? 300 : 10); round++) {
        g_autoptr (BtCurve) curve = random_curve (random, 1 + round % 5, round % 2 == 1);
        g_test_message ("round %d", round);
        g_assert_cmpuint (
            count_arcs (curve,
                        (BtArcOptions){ pow (10, -1 - round % 3), (BtArcMethod)(1 + round / 5 % 2),
                                        BT_SEGMENTS_FEWEST, round < 10 },
                        -1),
            >, 0);
    }
}

static void test_any_size_and_place (void)
{
    g_autoptr (BtCurve) oval = ellipse (bt_vec3 (0, 0, 0), 1, 0.4, 4);
    const size_t expected = count_arcs (oval, (BtArcOptions){ .tolerance = 1e-3 }, 0);

    for (size_t i = 0; i < PLACEMENT_COUNT; i++) {
        g_autoptr (BtCurve) placed = place_curve (&placements[i], oval);
        g_assert_cmpuint (
            count_arcs (placed, (BtArcOptions){ .tolerance = 1e-3 * placements[i].scale }, 0), ==,
            expected);
        for (int quarters = 1; quarters <= 4; quarters++) {
            g_autoptr (BtCurve) arc = ellipse (bt_vec3 (0, 0, 0), 1, 1, quarters);
            g_autoptr (BtCurve) moved = place_curve (&placements[i], arc);
            g_assert_cmpuint (
                count_arcs (moved, (BtArcOptions){ .tolerance = 1e-5 * placements[i].scale }, 0),
                ==, 1);
        }
    }
}

static void test_minima_are_the_vertices_of_an_ellipse (void)
{
    g_autoptr (BtCurve) oval = ellipse (bt_vec3 (0, 0, 0), 2, 1, 2);
    g_autoptr (BtArcSpline) spline =
        follow (oval, (BtArcOptions){ 0.03, BT_ARCS_OSCULATING, BT_SEGMENTS_MINIMA, false }, 0);

    g_assert_cmpuint (spline->arcs->len, ==, 5);
    g_assert_cmpfloat_with_epsilon (bt_arcs_get (spline->arcs, 0)->radius, 0.5, 1e-6);
    g_assert_cmpfloat_with_epsilon (bt_arcs_get (spline->arcs, 2)->radius, 4, 1e-6);
}

static void test_lines_and_corners_stay (void)
{
    /* Two spans of one line, a parabola, a corner, and a line. */
    static const BtVec3 points[] = { { 0, 0, 0 }, { 1, 0, 0 }, { 2, 0, 0 }, { 3, 0, 0 },
                                     { 6, 0, 0 }, { 6, 2, 0 }, { 5, 2, 0 }, { 1, 2, 0 } };
    g_autoptr (BtCurve) curve =
        bt_curve_new (&(BtBasis){ 2, 8, (const double[]){ 0, 0, 0, 1, 2, 2, 3, 3, 4, 4, 4 } },
                      points, NULL, NULL);

    for (BtArcMethod method = BT_ARCS_BIARC; method <= BT_ARCS_OSCULATING; method++) {
        g_autoptr (BtArcSpline) spline =
            follow (curve, (BtArcOptions){ .tolerance = 1e-3, .method = method }, 1);
        const BtArc *first = bt_arcs_get (spline->arcs, 0), *last = first + spline->arcs->len - 1;
        g_assert_true (bt_arc_is_line (first) && bt_arc_is_line (last));
        g_assert_cmpfloat_with_epsilon (first->length, 3, 1e-12);
        g_assert_cmpfloat_with_epsilon (last->length, 5, 1e-12);
    }
}

static void test_cusps_and_stops (void)
{
    g_autoptr (BtCurve) cusp =
        bezier (3, (const BtVec3[]){ { 0, 0, 0 }, { 1, 1, 0 }, { 0, 1, 0 }, { 1, 0, 0 } }, NULL);
    g_autoptr (BtCurve) stop =
        bezier (3, (const BtVec3[]){ { 0, 0, 0 }, { 0, 0, 0 }, { 1, 1, 0 }, { 2, 0, 0 } }, NULL);
    g_autoptr (BtCurve) back =
        bezier (2, (const BtVec3[]){ { 0, 0, 0 }, { 2, 0, 0 }, { 0.7, 0, 0 } }, NULL);

    for (BtArcMethod method = BT_ARCS_BIARC; method <= BT_ARCS_OSCULATING; method++) {
        const BtArcOptions options = { .tolerance = 1e-3, .method = method };
        g_assert_cmpuint (count_arcs (cusp, options, 1), <, 30);
        g_assert_cmpuint (count_arcs (stop, options, 0), <, 20);
        g_assert_cmpuint (count_arcs (back, options, 1), ==, 2);
    }
}

static void test_refusals (void)
{
    static const double tolerances[] = { 0, -1, NAN, 1e-15 };
    g_autoptr (BtCurve) oval = ellipse (bt_vec3 (0, 0, 0), 2, 1, 4);
    g_autoptr (BtCurve) dot = bezier (1, (const BtVec3[]){ { 1, 1, 0 }, { 1, 1, 0 } }, NULL);
    g_autoptr (GCancellable) cancellable = g_cancellable_new ();
    g_autoptr (GError) error = NULL;

    for (size_t i = 0; i < G_N_ELEMENTS (tolerances); i++) {
        g_assert_null (
            bt_curve_to_arcs (oval, &(BtArcOptions){ .tolerance = tolerances[i] }, NULL, &error));
        g_assert_nonnull (strstr (error->message, "tolerance"));
        g_clear_error (&error);
    }
    g_assert_null (bt_curve_to_arcs (dot, &(BtArcOptions){ .tolerance = 1 }, NULL, &error));
    g_assert_error (error, BT_ERROR, BT_ERROR_DEGENERATE);
    g_clear_error (&error);
    g_cancellable_cancel (cancellable);
    g_assert_null (bt_curve_to_arcs (oval, &(BtArcOptions){ .tolerance = 1e-6 },
                                     &(BtProgress){ cancellable, 0 }, &error));
    g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int main (int argc, char **argv)
{
    g_test_init (&argc, &argv, NULL);
    add_join_tests ();
    g_test_add_func ("/arc-splines/every-strategy", test_every_strategy);
    g_test_add_func ("/arc-splines/wild-curves", test_wild_curves);
    g_test_add_func ("/arc-splines/any-size-and-place", test_any_size_and_place);
    g_test_add_func ("/arc-splines/minima-of-an-ellipse",
                     test_minima_are_the_vertices_of_an_ellipse);
    g_test_add_func ("/arc-splines/lines-and-corners-stay", test_lines_and_corners_stay);
    g_test_add_func ("/arc-splines/cusps-and-stops", test_cusps_and_stops);
    g_test_add_func ("/arc-splines/refusals", test_refusals);
    return g_test_run ();
}
