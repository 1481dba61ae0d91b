#include "../suites.h"
#include "holes.h"

#include "surface/jet.h"

static const BtFillOptions plain = { .continuity = BT_FILL_G1, .tolerance = 0.01, .fullness = 1 };

static BtFill make (BtFillContext *context, const Hole *hole, BtFillOptions options)
{
    BtFill fill;
    g_autoptr (GError) error = NULL;
    bt_fill (context, hole->sides, hole->count, &options, &fill, &error);
    g_assert_no_error (error);
    g_assert_cmpuint (fill.count, ==, hole->count / (options.layout == BT_FILL_PAIRS ? 2 : 1));
    const Meeting inside = measure_spokes (&fill);
    assert_below (inside.gap, 1e-9);
    assert_below (inside.degrees, 1e-6);
    return fill;
}

/* With all that a fill promises, and a report that does not flatter. */
static BtFill make_sound (BtFillContext *context, const Hole *hole, BtFillOptions options)
{
    const BtFill fill = make (context, hole, options);
    const Meeting outside = measure_boundary (&fill, hole);
    g_assert_false (fill.folded);
    assert_below (MAX (outside.gap, fill.gap.value), options.tolerance);
    assert_below (outside.gap, 1.2 * fill.gap.value + 1e-4 * options.tolerance);
    const double degrees = fill.angle.value * 180 / G_PI;
    assert_below (outside.degrees, 1.2 * degrees + 1e-3);
    if (options.continuity != BT_FILL_G0)
        assert_below (MAX (outside.degrees, degrees), 0.05);
    return fill;
}

static void test_spheres (void)
{
    static const struct {
        size_t sides;
        bool round;
        BtFillLayout layout;
    } cases[] = {
        { 3, false, BT_FILL_QUARTERS },  { 4, false, BT_FILL_QUARTERS },
        { 5, false, BT_FILL_QUARTERS },  { 6, false, BT_FILL_QUARTERS },
        { 12, false, BT_FILL_QUARTERS }, { 3, true, BT_FILL_QUARTERS },
        { 5, true, BT_FILL_QUARTERS },   { 6, true, BT_FILL_QUARTERS },
        { 6, false, BT_FILL_PAIRS },     { 6, true, BT_FILL_PAIRS },
        { 8, false, BT_FILL_PAIRS },
    };
    for (size_t i = 0; i < G_N_ELEMENTS (cases); i++) {
        g_auto (Hole) hole = sphere_hole (cases[i].sides, 1, cases[i].round);
        BtFillOptions options = plain;
        options.layout = cases[i].layout;
        g_auto (BtFill) fill = make_sound (NULL, &hole, options);
        g_test_message ("%zu sides, %zu patches%s: %.4f%%", hole.count, fill.count,
                        cases[i].round ? ", round" : "", 100 * measure_sphere (&fill));
        assert_below (measure_sphere (&fill), 0.001);
        assert_near (fill.normal, bt_vec3 (0, 0, 1), 1e-4);
    }
}

/* The sphere's octant is the one fill whose curvature does not change. */
static void test_box_corner (void)
{
    g_auto (Hole) hole = box_corner_hole ();
    g_auto (BtFill) fill = make_sound (NULL, &hole, plain);
    g_test_message ("%.4f%%", 100 * measure_sphere (&fill));
    assert_below (measure_sphere (&fill), 0.001);
    assert_close (fill.curvature_jump.value, 1 / SPHERE_RADIUS, 1e-4);
}

/* A wobble would show in the Gaussian curvature, which is known for z = (x² - y²) / 200. */
static void assert_saddle (const BtFill *fill, double tolerance)
{
    for (size_t k = 0; k < fill->count; k++)
        for (int i = 0; i < 8; i++)
            for (int j = 0; j < 8; j++) {
                const BtJet jet = bt_surface_jet (fill->patches[k], i / 8.0, j / 8.0);
                const double x = jet.position.x / 100, y = jet.position.y / 100;
                assert_close (jet.position.z, 50 * (x * x - y * y), tolerance);
                assert_close (bt_jet_curvature (&jet).gaussian * pow (1 + x * x + y * y, 2), -1e-4,
                              3e-5);
            }
}

static void test_saddles (void)
{
    const BtVec3 uneven[] = {
        { -90, -20, 0 }, { 70, -30, 0 }, { 90, 0, 0 }, { 80, 12, 0 }, { -60, 35, 0 }
    };
    const BtVec3 in_line[] = {
        { -50, -40, 0 }, { 10, -40, 0 }, { 50, -40, 0 }, { 50, 40, 0 }, { -50, 40, 0 }
    };
    Hole holes[] = { regular_hole (6, 1, -1), regular_hole (7, 1, -1),
                     quadric_hole (uneven, 5, 1, -1), quadric_hole (in_line, 5, 1, -1) };
    hole_drop_neighbour (&holes[1], 1);
    hole_drop_neighbour (&holes[1], 4);
    for (size_t i = 0; i < G_N_ELEMENTS (holes); i++) {
        g_auto (BtFill) fill = make_sound (NULL, &holes[i], plain);
        assert_saddle (&fill, 0.3);
        hole_clear (&holes[i]);
    }
}

/* Convex, with sides that differ in length by up to 13 times. */
static void test_uneven (void)
{
    g_autoptr (GRand) random = g_rand_new_with_seed (7);
    for (size_t count = 8; count <= BT_FILL_MAX_SIDES; count++) {
        double turns[BT_FILL_MAX_SIDES], total = 0;
        for (size_t i = 0; i < count; i++)
            turns[i] = total += exp (g_rand_double_range (random, -1.3, 1.3));
        BtVec3 corners[BT_FILL_MAX_SIDES];
        for (size_t i = 0; i < count; i++) {
            const double angle = 2 * G_PI * turns[i] / total;
            corners[i] = bt_vec3 (60 * cos (angle), 30 * sin (angle), 0);
        }
        g_auto (Hole) hole = quadric_hole (corners, count, 1, g_rand_double_range (random, -2, 2));
        BtFill fill = make_sound (NULL, &hole, plain);
        bt_fill_clear (&fill);
    }
}

static void test_curvature (void)
{
    g_auto (Hole) hole = regular_hole (5, 2, -1);
    BtFillOptions options = plain;
    options.fullness = 1.3;
    g_auto (BtFill) tangent = make_sound (NULL, &hole, options);
    options.continuity = BT_FILL_G2;
    g_auto (BtFill) curved = make_sound (NULL, &hole, options);
    g_test_message ("%.1e, %.1e", tangent.curvature_jump.value, curved.curvature_jump.value);
    assert_below (curved.curvature_jump.value, tangent.curvature_jump.value / 10);
    for (int i = 0; i < 10; i++) {
        const BtJet jet = bt_surface_jet (curved.patches[0], 1, i / 10.0);
        const double x = jet.position.x / 50, y = jet.position.y / 100;
        assert_close (bt_jet_curvature (&jet).gaussian * pow (1 + x * x + y * y, 2), -2e-4, 2e-6);
    }
}

static void test_refinement (void)
{
    g_auto (Hole) hole = wavy_hole (3);
    BtFillOptions options = { .continuity = BT_FILL_G0, .tolerance = 0.1, .fullness = 1 };
    g_auto (BtFill) coarse = make_sound (NULL, &hole, options);
    options.tolerance = 0.005;
    g_auto (BtFill) fine = make_sound (NULL, &hole, options);
    g_assert_cmpuint (bt_surface_count (coarse.patches[0]), <, bt_surface_count (fine.patches[0]));
    assert_below (fabs (fine.centre.z), 1.5);

    g_auto (Hole) gentle = wavy_hole (0.2);
    g_auto (BtFill) tangent = make_sound (NULL, &gentle, plain);
    assert_below (fabs (tangent.centre.z), 0.2);
}

static void test_handles (void)
{
    g_auto (Hole) hole = sphere_hole (6, 1, false);
    g_autoptr (BtFillContext) context = bt_fill_context_new ();
    BtFillOptions options = plain;
    double height = 0;
    for (int i = 1; i <= 8; i++) {
        options.fullness = i / 4.0;
        g_auto (BtFill) fill = make_sound (context, &hole, options);
        assert_below (height + 1, fill.centre.z);
        height = fill.centre.z;
    }
    options.has_centre = options.has_normal = true;
    options.centre = bt_vec3 (6, -4, 108);
    options.normal = bt_vec3 (-0.6, 0.2, -2);
    g_auto (BtFill) fill = make_sound (context, &hole, options);
    for (size_t k = 0; k < fill.count; k++) {
        assert_near (bt_surface_jet (fill.patches[k], 0, 0).position, options.centre, 1e-9);
        assert_near (bt_surface_normal (fill.patches[k], 0, 0),
                     bt_vec3_unit (bt_vec3_scale (options.normal, -1)), 1e-9);
    }

    options.centre = bt_vec3 (90, 0, 90);
    g_auto (BtFill) outside = make (context, &hole, options);
    g_assert_true (outside.folded);
}

/* Whatever came before, the answer is that of a fresh start. */
static void test_context (void)
{
    g_auto (Hole) bowl = regular_hole (3, 1, 1);
    g_auto (Hole) saddle = regular_hole (3, 1, -2);
    g_autoptr (BtFillContext) context = bt_fill_context_new ();
    for (int i = 0; i < 5; i++) {
        BtFillOptions options = plain;
        options.draft = i < 2;
        options.continuity = i < 4 ? BT_FILL_G1 : BT_FILL_G0;
        if (i == 3)
            hole_drop_neighbour (&saddle, 0);
        g_auto (BtFill) kept = make (context, i == 0 ? &bowl : &saddle, options);
        g_auto (BtFill) fresh = make (NULL, i == 0 ? &bowl : &saddle, options);
        assert_near (kept.centre, fresh.centre, 0);
    }
}

/* Drafts that carry on from each other stay by the exact fill, at any fullness. */
static void test_drag (void)
{
    g_autoptr (BtFillContext) context = bt_fill_context_new ();
    for (int i = 0; i <= 9; i++) {
        g_auto (Hole) hole = regular_hole (5, 1, 1 - 0.15 * i);
        BtFillOptions options = plain;
        options.fullness = i < 6 ? 1 : 1.5;
        options.draft = i < 9;
        g_auto (BtFill) kept = make (context, &hole, options);
        if (i != 5 && i < 8)
            continue;
        options.draft = false;
        g_auto (BtFill) exact = make (NULL, &hole, options);
        for (size_t k = 0; k < exact.count; k++)
            assert_near (bt_surface_jet (kept.patches[k], 0.4, 0.3).position,
                         bt_surface_jet (exact.patches[k], 0.4, 0.3).position, i < 9 ? 0.1 : 0);
    }
}

static void test_placements (void)
{
    static const double scales[] = { 1e-4, 3000 };
    g_auto (Hole) model = sphere_hole (5, 1, false);
    g_auto (BtFill) expected = make (NULL, &model, plain);
    for (size_t i = 0; i < G_N_ELEMENTS (scales); i++) {
        const double s = scales[i];
        const BtTransform move = { .rows = { { 0, s, 0 }, { 0, 0, s }, { s, 0, 0 } },
                                   .to = { 1000 * s, -2000 * s, 500 * s } };
        g_auto (Hole) hole = { .count = model.count };
        for (size_t k = 0; k < hole.count; k++)
            hole.sides[k] = (BtFillSide){ bt_curve_transform (model.sides[k].curve, &move),
                                          bt_surface_transform (model.sides[k].neighbour, &move),
                                          model.sides[k].edge };
        BtFillOptions options = plain;
        options.tolerance *= s;
        g_auto (BtFill) fill = make_sound (NULL, &hole, options);
        assert_near (fill.centre, bt_transform_point (&move, expected.centre), 1e-5 * s);
    }
}

/* The lid of a box cannot be tangent to the walls at its corners, but it is between them. */
static void test_disagreement (void)
{
    g_auto (Hole) hole = regular_hole (4, 0, 0);
    for (size_t i = 0; i < hole.count; i++)
        hole_extrude_side (&hole, i, bt_vec3 (0, 0, -30));
    g_auto (BtFill) fill = make (NULL, &hole, plain);
    g_assert_false (fill.folded);
    assert_below (fill.gap.value, 1e-6);
    assert_close (fill.angle.value, G_PI / 2, 1e-4);
    assert_close (bt_vec3_length (fill.angle.place), 50, 0.1);
    assert_close (bt_surface_normal (fill.patches[0], 1, 0).z, 0, 1e-3);
    assert_near (fill.normal, bt_vec3 (0, 0, 1), 1e-4);
}

static void test_open_corner (void)
{
    g_auto (Hole) hole = regular_hole (3, 0, 0);
    const BtTransform lift = bt_transform_translation (bt_vec3 (0, 0, 0.008));
    g_autoptr (BtCurve) flat = (BtCurve *)hole.sides[0].curve;
    hole.sides[0].curve = bt_curve_transform (flat, &lift);
    g_auto (BtFill) fill = make_sound (NULL, &hole, plain);
    assert_close (fill.gap.value, 0.004, 1e-4);
}

static void assert_refused (const Hole *hole, BtFillOptions options, BtError code)
{
    g_auto (BtFill) fill = { 0 };
    g_autoptr (GError) error = NULL;
    g_assert_false (bt_fill (NULL, hole->sides, hole->count, &options, &fill, &error));
    g_assert_error (error, BT_ERROR, (int)code);
}

static void test_refusals (void)
{
    g_auto (Hole) hole = regular_hole (5, 0, 0);
    BtFillOptions options[] = { plain, plain, plain, plain, plain };
    options[0].layout = BT_FILL_PAIRS;
    options[1].tolerance = 0;
    options[2].fullness = NAN;
    options[3].has_normal = true;
    options[4].has_centre = true;
    options[4].centre.x = INFINITY;
    for (size_t i = 0; i < G_N_ELEMENTS (options); i++)
        assert_refused (&hole, options[i], BT_ERROR_INVALID);
    assert_refused (&(Hole){ .count = 2 }, plain, BT_ERROR_INVALID);

    g_auto (Hole) line =
        quadric_hole ((BtVec3[]){ { 0, 0, 0 }, { 10, 0, 0 }, { 30, 0, 0 } }, 3, 0, 0);
    assert_refused (&line, plain, BT_ERROR_DEGENERATE);
    g_auto (Hole) point =
        quadric_hole ((BtVec3[]){ { 0, 0, 0 }, { 10, 0, 0 }, { 10, 0, 0 }, { 0, 10, 0 } }, 4, 0, 0);
    assert_refused (&point, plain, BT_ERROR_DEGENERATE);
}

int main (int argc, char **argv)
{
    g_test_init (&argc, &argv, NULL);
    g_test_add_func ("/fill/spheres", test_spheres);
    g_test_add_func ("/fill/box-corner", test_box_corner);
    g_test_add_func ("/fill/saddles", test_saddles);
    g_test_add_func ("/fill/uneven", test_uneven);
    g_test_add_func ("/fill/curvature", test_curvature);
    g_test_add_func ("/fill/refinement", test_refinement);
    g_test_add_func ("/fill/handles", test_handles);
    g_test_add_func ("/fill/context", test_context);
    g_test_add_func ("/fill/drag", test_drag);
    g_test_add_func ("/fill/placements", test_placements);
    g_test_add_func ("/fill/disagreement", test_disagreement);
    g_test_add_func ("/fill/open-corner", test_open_corner);
    g_test_add_func ("/fill/refusals", test_refusals);
    return g_test_run ();
}
