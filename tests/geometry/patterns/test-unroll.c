#include "blanks.h"
#include "core/error.h"
#include "curve/arc-length.h"
#include "pattern/allowance.h"
#include "pattern/development.h"
#include "surface/area.h"

#define assert_close(a, b, share) g_assert_cmpfloat (fabs ((a) - (b)), <=, (share)*fabs (b))

static const GArray *line_of (const BtPattern *pattern, size_t i)
{
    return g_array_index (pattern->lines, BtPatternLine, i).arcs;
}

static BtPattern *unroll (const BtConePanel *panel, BtUnrollOptions options)
{
    g_autoptr (GError) error = NULL;

    options.tolerance = options.tolerance > 0 ? options.tolerance : 0.01;
    BtPattern *pattern = bt_unroll (panel, &options, &error);
    g_assert_no_error (error);
    return pattern;
}

static double chain_area (const GArray *chain)
{
    double area = 0;

    for (size_t i = 0; i < chain->len; i++) {
        const BtArc *arc = bt_arcs_get (chain, i);
        g_assert_true (
            bt_vec3_distance (arc->end, bt_arcs_get (chain, (i + 1) % chain->len)->start) < 1e-9);
        area += bt_vec3_cross (arc->start, arc->end).z +
                arc->normal.z * arc->radius * arc->radius * (arc->sweep - sin (arc->sweep));
    }
    return area / 2;
}

static void test_frustum (void)
{
    g_autoptr (BtConePanel) panel = blank_frustum (300, 150, 200);
    g_autoptr (BtPattern) pattern = unroll (panel, (BtUnrollOptions){ 0 });
    const GArray *cut = line_of (pattern, 0);
    double radii = 0;

    g_assert_cmpuint (cut->len, ==, 4);
    for (size_t i = 0; i < 4; i++) {
        const BtArc *arc = bt_arcs_get (cut, i);
        assert_close (bt_arc_is_line (arc) ? arc->length : arc->sweep,
                      bt_arc_is_line (arc) ? 250 : 1.2 * G_PI, 1e-9);
        radii += arc->radius;
    }
    assert_close (radii, 500.0 + 250, 1e-9);
    assert_close (chain_area (cut), G_PI * 450 * 250, 1e-9);
    assert_close (pattern->area, G_PI * 450 * 250, 1e-9);
    g_assert_false (pattern->overlaps);
}

static void test_whole_cone (void)
{
    g_autoptr (BtConePanel) panel = blank_frustum (300, 0, 400);
    g_autoptr (BtPattern) pattern = unroll (panel, (BtUnrollOptions){ .from_behind = true });

    g_assert_cmpuint (line_of (pattern, 0)->len, ==, 3);
    assert_close (chain_area (line_of (pattern, 0)), -G_PI * 300 * 500, 1e-9);

    /* The neutral layer is a cone too, 1 mm further out or further in. */
    for (BtStockSide side = BT_STOCK_FRONT; side <= BT_STOCK_BACK; side++) {
        g_autoptr (BtPattern) thick =
            unroll (panel, (BtUnrollOptions){ .stock = { 2, side, 0.5 } });
        const bool outside = (side == BT_STOCK_FRONT) == (bt_cones_at (panel->cones, 0)->bend < 0);
        const double radius = outside ? 300.8 : 299.2;
        assert_close (fabs (chain_area (line_of (thick, 0))), G_PI * radius * radius / 0.6, 1e-5);
    }
}

static void test_neutral_layer (void)
{
    g_autoptr (BtConePanel) tube = blank_frustum (100, 100, 50);
    const bool front_is_inside = bt_cones_at (tube->cones, 0)->bend > 0;
    const BtStockSide sides[] = { BT_STOCK_CENTRED,
                                  front_is_inside ? BT_STOCK_FRONT : BT_STOCK_BACK,
                                  front_is_inside ? BT_STOCK_BACK : BT_STOCK_FRONT };
    const double inner_radii[] = { 97, 94, 100 };
    g_autoptr (GError) error = NULL;

    for (size_t i = 0; i < 3; i++) {
        g_autoptr (BtPattern) pattern =
            unroll (tube, (BtUnrollOptions){ .stock = { 6, sides[i], 0.4 } });
        assert_close (pattern->blank.x, 2 * G_PI * (inner_radii[i] + 2.4), 1e-9);
        assert_close (pattern->blank.y, 50.0, 1e-9);
    }
    g_assert_null (
        bt_unroll (tube, &(BtUnrollOptions){ 0.01, .stock = { 250, sides[1], 0.5 } }, &error));
    g_assert_nonnull (bt_error_fault (error));
}

/* From positions alone, by Romberg's rule on inscribed polygons. */
static double flat_length (const BtDevelopment *development, const BtTrack *track)
{
    double sums[3] = { 0 };

    for (int level = 0; level < 3; level++)
        for (int i = 0, count = 8 << level; i < count; i++)
            sums[level] += bt_vec3_distance (
                bt_development_follow (development, track, (double)i / count).point,
                bt_development_follow (development, track, (i + 1.0) / count).point);
    return (64 * sums[2] - 20 * sums[1] + sums[0]) / 45;
}

static void check_isometry (double scale, BtVec3 place)
{
    g_autoptr (BtConePanel) panel = blank_plank (scale, place);
    g_autoptr (BtPattern) pattern = unroll (panel, (BtUnrollOptions){ .tolerance = 0.01 * scale });
    g_auto (BtDevelopment) development = { 0 };
    double formed[4] = { 0 }, flat[4] = { 0 }, area = 0;

    g_assert_cmpuint (panel->cones->len, >, 3);
    g_assert_cmpuint (panel->edges->len, ==, 4);
    g_assert_true (bt_development_init (&development, panel, &(BtStock){ 0 }, false, NULL));
    for (size_t i = 0; i < panel->rim->len; i++) {
        const BtRimPiece *piece = &g_array_index (panel->rim, BtRimPiece, i);
        g_autoptr (BtArcLength) table = bt_arc_length_new (piece->curve);
        formed[piece->edge] += bt_arc_length_total (table);
    }
    for (size_t i = 0; i < development.tracks->len; i++)
        flat[bt_tracks_at (development.tracks, i)->edge] +=
            flat_length (&development, bt_tracks_at (development.tracks, i));
    for (size_t i = 0; i < 4; i++) {
        assert_close (flat[i], formed[i], 1e-9);
        assert_close (g_array_index (pattern->edge_lengths, double, i), formed[i], 1e-9);
    }
    for (size_t i = 0; i < panel->surfaces->len; i++)
        area += bt_surface_area (panel->surfaces->pdata[i]);
    assert_close (pattern->area, area, 1e-9);
    g_assert_cmpfloat (pattern->reached, <=, 0.01 * scale);
    g_assert_cmpuint (pattern->lines->len, ==, panel->cones->len);
}

static void test_isometry (void)
{
    check_isometry (1, bt_vec3 (0, 0, 0));
    check_isometry (1e-3, bt_vec3 (0, 0, 0));
    check_isometry (100, bt_vec3 (3e6, -2e6, 1e5));
}

static void test_arcs_follow (void)
{
    g_autoptr (BtConePanel) panel = blank_plank (1, bt_vec3 (0, 0, 0));
    g_autoptr (BtPattern) pattern = unroll (panel, (BtUnrollOptions){ 0 });
    g_auto (BtDevelopment) development = { 0 };
    GArray *cut = g_array_index (pattern->lines, BtPatternLine, 0).arcs;
    double worst = 0;
    int corners = 0;

    bt_development_init (&development, panel, &(BtStock){ 0 }, false, NULL);
    const BtFlatJet start =
        bt_development_follow (&development, bt_tracks_at (development.tracks, 0), 0);
    const BtVec3 up = { 0, 0, 1 };
    BtTransform back = bt_transform_rotation (
        bt_arcs_get (cut, 0)->start, up,
        bt_plane_rotation (bt_arcs_get (cut, 0)->tangent, start.velocity, up));
    back.to = start.point;
    bt_chain_transform (cut, &back);
    for (size_t i = 0; i < development.tracks->len; i++) {
        for (int k = 0; k <= 60; k++) {
            const BtFlatJet jet = bt_development_follow (
                &development, bt_tracks_at (development.tracks, i), k / 60.0);
            worst = fmax (worst, bt_chain_distance (cut, jet.point));
        }
    }
    g_assert_cmpfloat (worst, <=, 0.01);
    assert_close (pattern->reached, worst, 0.01);
    for (size_t i = 0; i < cut->len; i++) {
        const BtArc *arc = bt_arcs_get (cut, i);
        corners += bt_vec3_angle (bt_arc_tangent (arc, arc->length),
                                  bt_arcs_get (cut, (i + 1) % cut->len)->tangent) > 1e-6;
    }
    g_assert_cmpint (corners, ==, 4);
}

static void test_draft_keeps_direction (void)
{
    g_autoptr (BtConePanel) panel = blank_plank (1, bt_vec3 (0, 0, 0));
    g_autoptr (BtConePanel) other = blank_plank (1.01, bt_vec3 (5, 0, 0));
    g_autoptr (BtPattern) first = unroll (panel, (BtUnrollOptions){ 0 });
    g_autoptr (BtPattern) draft =
        unroll (other, (BtUnrollOptions){ .draft = true, .earlier = first });

    g_assert_cmpfloat (
        bt_vec3_distance (bt_vec3_scale (bt_arcs_get (line_of (first, 0), 0)->start, 1.01),
                          bt_arcs_get (line_of (draft, 0), 0)->start),
        <, 2);
    assert_close (draft->blank.y, 1.01 * first->blank.y, 5e-3);
}

static GArray *polygon (const BtVec3 *corners, size_t count)
{
    GArray *chain = bt_chain_new ();
    for (size_t i = 0; i < count; i++)
        bt_chain_append (chain, bt_flat_line (corners[i], corners[(i + 1) % count]), 1e-9);
    return chain;
}

static void check_allowance (const GArray *outline, const double *widths, guint arcs, double area)
{
    bool overlaps = false;
    g_autoptr (GArray) cut = bt_allowance_add (outline, widths, false, 1e-7, &overlaps);

    g_assert_cmpuint (cut->len, ==, arcs);
    assert_close (chain_area (cut), area, 1e-9);
    g_assert_false (overlaps);
}

static void test_allowance (void)
{
    const double fives[] = { 5, 5, 5, 5, 5, 5, 5, 5 };
    g_autoptr (GArray) angle = polygon ((const BtVec3[]){ { 0, 0, 0 },
                                                          { 100, 0, 0 },
                                                          { 100, 40, 0 },
                                                          { 40, 40, 0 },
                                                          { 40, 100, 0 },
                                                          { 0, 100, 0 } },
                                        6);
    g_autoptr (GArray) slotted = polygon ((const BtVec3[]){ { 0, 0, 0 },
                                                            { 100, 0, 0 },
                                                            { 100, 50, 0 },
                                                            { 53, 50, 0 },
                                                            { 53, 30, 0 },
                                                            { 47, 35, 0 },
                                                            { 47, 49, 0 },
                                                            { 0, 49, 0 } },
                                          8);
    g_autoptr (GArray) spike =
        polygon ((const BtVec3[]){ { 0, 0, 0 }, { 200, 0, 0 }, { 0, 10, 0 } }, 3);
    bool overlaps = false;

    check_allowance (angle, fives, 6, 110 * 110 - 60 * 60);
    check_allowance (angle, (const double[]){ 10, 0, 7, 0, 0, 0 }, 6, 6400 + 1000 + 420);
    check_allowance (slotted, fives, 6, 110 * 59 + 57);

    g_autoptr (GArray) blunt = bt_allowance_add (spike, fives, false, 1e-7, &overlaps);
    assert_close (bt_chain_bounds (blunt).max.x, 205.0, 2e-3);
}

static void test_marks_and_labels (void)
{
    g_autoptr (BtConePanel) panel = blank_plank (1, bt_vec3 (0, 0, 0));
    g_autoptr (BtPattern) pattern = unroll (
        panel, (BtUnrollOptions){
                   .marks = 3, .name = "Plank", .allowances = (const double[]){ 8, 8, 8, 8 } });
    const GArray *net = line_of (pattern, 1), *cut = line_of (pattern, 0);
    const double rail = g_array_index (panel->edges, BtSizes, 0).formed;

    /* The marks follow the two outlines and the bend lines. */
    for (size_t mark = 0; mark < 3; mark++) {
        const BtVec3 start =
            bt_arcs_get (line_of (pattern, panel->cones->len + 1 + mark), 0)->start;
        double along = 0;
        size_t i = 0;
        for (; bt_arc_foot (bt_arcs_get (net, i), start).distance > bt_chain_distance (net, start);
             i++)
            along += bt_arcs_get (net, i)->length;
        assert_close (along + bt_arc_foot (bt_arcs_get (net, i), start).along,
                      rail * (double)(mark + 1) / 4, 1e-5);
        g_assert_cmpfloat (bt_chain_distance (cut, start), <, 0.011);
    }
    g_assert_cmpuint (pattern->labels->len, ==, 1 + panel->cones->len + 4);
    for (size_t i = 0; i < pattern->labels->len; i++) {
        const BtPatternLabel *label = &g_array_index (pattern->labels, BtPatternLabel, i);
        g_assert_true (bt_chain_contains (net, label->position));
        g_assert_cmpfloat (bt_chain_distance (net, label->position), >, label->height / 2);
    }
}

/* A line along a tube is clipped to it. A ring round it, at a distance, is cut open at the seam. */
static void test_drawn_curves (void)
{
    g_autoptr (BtConePanel) tube = blank_frustum (100, 100, 50);
    const BtArc along = bt_flat_line (bt_vec3 (-90, 20, -30), bt_vec3 (-90, 20, 90)),
                away = bt_flat_line (bt_vec3 (0, 100, 300), bt_vec3 (0, 100, 400)),
                ring = { { 0, 120, 20 }, { 0, 120, 20 }, { -1, 0, 0 }, { 0, 0, 1 }, 120,
                         2 * G_PI,       240 * G_PI };
    g_autoptr (BtCurve) first = bt_arcs_to_curve (&along, 1);
    g_autoptr (BtCurve) second = bt_arcs_to_curve (&away, 1);
    g_autoptr (BtCurve) third = bt_arcs_to_curve (&ring, 1);
    g_autoptr (BtPattern) pattern =
        unroll (tube, (BtUnrollOptions){ .curves = (const BtCurve *[]){ first, second, third },
                                         .curve_count = 3 });

    g_assert_cmpuint (pattern->missed_curves, ==, 1);
    g_assert_cmpuint (pattern->lines->len, ==, 4);
    assert_close (bt_chain_length (line_of (pattern, 1)), 50.0, 1e-3);
    assert_close (bt_chain_length (line_of (pattern, 2)), 150 * G_PI, 1e-6);
    assert_close (bt_chain_length (line_of (pattern, 3)), 50 * G_PI, 1e-6);
}

int main (int argc, char **argv)
{
    g_test_init (&argc, &argv, NULL);
    g_test_add_func ("/pattern/frustum", test_frustum);
    g_test_add_func ("/pattern/whole-cone", test_whole_cone);
    g_test_add_func ("/pattern/neutral-layer", test_neutral_layer);
    g_test_add_func ("/pattern/isometry", test_isometry);
    g_test_add_func ("/pattern/arcs-follow", test_arcs_follow);
    g_test_add_func ("/pattern/draft-keeps-direction", test_draft_keeps_direction);
    g_test_add_func ("/pattern/allowance", test_allowance);
    g_test_add_func ("/pattern/marks-and-labels", test_marks_and_labels);
    g_test_add_func ("/pattern/drawn-curves", test_drawn_curves);
    return g_test_run ();
}
