#include "desk.h"
#include "editing/edge-tool.h"
#include "objects/bridge/bridge.h"
#include "objects/fill/fill.h"
#include "objects/match/match.h"
#include "objects/nurbs-surface.h"
#include "objects/star.h"
#include "surface/extrude.h"
#include "surface/jet.h"
#include "surface/surface-nearest.h"

static BtId add_line (Desk *desk, double x, double y, double to_x, double to_y)
{
    return add_curve (desk,
                      polyline ((const BtVec3[]){ { x, y, 0 }, { to_x, to_y, 0 } }, 2, false));
}

/* u runs with x, from `left` to `right`, and v with y, from 0 to 30. */
static BtId add_sheet (Desk *desk, double left, double right)
{
    g_autoptr (BtCurve) line =
        polyline ((const BtVec3[]){ { left, 0, 0 }, { right, 0, 0 } }, 2, false);
    g_autoptr (BtSurface) sheet = bt_extrude (line, bt_vec3 (0, 30, 0), NULL);
    return add_object (desk, bt_nurbs_surface_inputs ("Sheet", sheet));
}

static void assert_hover (Desk *desk, double x, double y, BtId object, BtEdge edge)
{
    hover (desk, x, y);
    g_assert_cmpuint (desk->feedback->edges->hover.object, ==, object);
    g_assert_cmpint (desk->feedback->edges->hover.edge, ==, edge);
}

static void keep_message (GString *heard, const char *message)
{
    g_string_assign (heard, message);
}

static void test_picked_ends (Desk *desk)
{
    refused (desk, bt_command_bridge, "to pick from");
    const BtId first = add_line (desk, 0, 0, 20, 0), second = add_line (desk, 40, 20, 40, 50);
    add_sheet (desk, -40, -20);

    run (desk, bt_command_bridge);
    assert_mentions (bt_editor_hint (desk->editor), "starts from");
    assert_hover (desk, 4, 0.5, first, BT_EDGE_START);
    assert_hover (desk, 15, 0.5, first, BT_EDGE_END);
    click (desk, 15, 0.5);
    assert_mentions (bt_editor_hint (desk->editor), "other side");
    assert_hover (desk, -20, 15, 0, 0); /* an end is not bridged to an edge */
    click (desk, 40, 22);

    const BtId bridge = active (desk);
    g_assert_cmpint (bt_editor_mode (desk->editor), ==, BT_MODE_SELECT);
    assert_undo_label (desk, "Bridge");
    g_assert_cmpuint (value_of (desk, bridge, "curve-2")->link, ==, second);
    assert_at (curve_of (desk, bridge)->points[0], 20, 0);
    assert_at (end_of (curve_of (desk, bridge)), 40, 20);

    /* The speed is the length of the quarter circle, and the handle a third of that along. */
    const double arm = 10 * G_PI / 3;
    assert_at (handle_named (desk, "Bulge 1").position, 20 + arm, 0);
    desk->pointer.control = true;
    drag (desk, 20 + arm, 0, 20 + 1.5 * arm, 3);
    assert_near (value_of (desk, bridge, "bulge-1")->number, 1.5, 0.25 / arm); /* a pixel */
    run (desk, bt_command_delete);
    assert_near (value_of (desk, bridge, "bulge-1")->number, 1, 0);

    bt_editor_select (desk->editor, second);
    bt_command_nudge (desk->editor, bt_vec3 (5, 0, 0));
    assert_at (end_of (curve_of (desk, bridge)), 45, 20);
    assert_near (figure_of (desk, bridge, "curvature_jump"), 0, 1e-12);
}

static void test_shared_edge (Desk *desk)
{
    const BtId left = add_sheet (desk, 0, 20), right = add_sheet (desk, 20, 40);
    g_autoptr (GString) heard = g_string_new (NULL);

    g_signal_connect_swapped (desk->editor, "refused", G_CALLBACK (keep_message), heard);
    run (desk, bt_command_bridge);
    assert_hover (desk, 19.5, 15, left, BT_EDGE_U_END);
    assert_hover (desk, 20.5, 15, right, BT_EDGE_U_START);
    assert_hover (desk, 10, 29, left, BT_EDGE_V_END);
    assert_hover (desk, 10, 15, 0, 0);

    click (desk, 19.5, 15);
    bt_editor_confirm (desk->editor);
    assert_mentions (heard->str, "at least 2");
    click (desk, 20.5, 15);
    assert_mentions (heard->str, "meet already");
    g_assert_cmpuint (bt_document_count (desk->document), ==, 2);
    g_assert_cmpuint (desk->feedback->edges->picked->len, ==, 1);
    g_assert_null (bt_document_undo_label (desk->document));
}

static void test_taking_back (Desk *desk)
{
    const BtId left = add_sheet (desk, 0, 20);
    add_sheet (desk, 40, 60);

    run (desk, bt_command_bridge);
    const GArray *picked = desk->feedback->edges->picked;
    click (desk, 20, 15);
    click (desk, 20, 10);
    g_assert_cmpuint (picked->len, ==, 0);
    click (desk, 20, 15);
    run (desk, bt_command_delete);
    g_assert_cmpuint (picked->len, ==, 0);

    click (desk, 20, 15);
    hover (desk, 20, 15);
    bt_document_remove (desk->document, left);
    bt_document_update (desk->document);
    g_assert_cmpuint (picked->len, ==, 0);
    g_assert_cmpuint (desk->feedback->edges->hover.object, ==, 0);

    /* In 3D a press on nothing is left for orbiting. */
    g_assert_false (bt_editor_press (desk->editor, &desk->view, &desk->pointer, true));
    bt_editor_cancel (desk->editor);
    g_assert_null (desk->feedback->edges);
    g_assert_cmpint (bt_editor_mode (desk->editor), ==, BT_MODE_SELECT);
}

static void test_selection_decides (Desk *desk)
{
    const BtId left = add_sheet (desk, 0, 20), right = add_sheet (desk, 30, 60);

    bt_selection_set_object (desk->selection, right, true);
    bt_selection_set_object (desk->selection, left, true);
    run (desk, bt_command_bridge);
    g_assert_null (desk->feedback->edges);
    g_assert_cmpint (value_of (desk, active (desk), "edge-1")->integer, ==, BT_EDGE_U_START);
    g_assert_cmpint (value_of (desk, active (desk), "edge-2")->integer, ==, BT_EDGE_U_END);
    assert_near (figure_of (desk, active (desk), "area"), 300, 1e-6);

    set (desk, active (desk), "patch-2", (BtValue){ BT_VALUE_INTEGER, .integer = 3 });
    assert_mentions (object_of (desk, active (desk))->problem, "no patch 3");
}

/* A quadrant of 20 × 20 mm that rises outwards by `rise`. */
static BtId add_quadrant (Desk *desk, double x, double y, double rise)
{
    g_autoptr (BtCurve) line = polyline ((const BtVec3[]){ { 0, 0, 0 }, { x, 0, rise } }, 2, false);
    g_autoptr (BtSurface) sheet = bt_extrude (line, bt_vec3 (0, y, 0), NULL);
    return add_object (desk, bt_nurbs_surface_inputs ("Quadrant", sheet));
}

static void test_later_star (Desk *desk)
{
    const BtId quadrants[] = { add_quadrant (desk, -20, -20, 0), add_quadrant (desk, 20, -20, 2),
                               add_quadrant (desk, 20, 20, 2), add_quadrant (desk, -20, 20, 0) };
    const BtId arch =
        add_points (desk, (const BtVec3[]){ { -20, 20, 0 }, { -10, 30, 0 }, { 0, 45, 0 } }, 3);
    const BtId side = add_line (desk, 0, 45, 0, 20);
    const BtEdgeRef rim[] = { { quadrants[3], BT_EDGE_OF_SURFACE, 0, BT_EDGE_V_END },
                              { arch, BT_EDGE_WHOLE_CURVE, 0, 0 },
                              { side, BT_EDGE_WHOLE_CURVE, 0, 0 } };
    const BtId fill = add_object (desk, bt_fill_inputs_from_edges (desk->document, rim, 3));
    const BtId sheet = add_sheet (desk, 40, 60);

    bt_editor_select (desk->editor, quadrants[2]);
    bt_selection_set_object (desk->selection, sheet, true);
    run (desk, bt_command_bridge);
    const BtId bridge = active (desk);
    g_autoptr (BtInputs) old_bridge = bt_inputs_copy (object_of (desk, bridge)->inputs);

    bt_editor_select (desk->editor, 0);
    for (size_t i = 0; i < 4; i++)
        bt_selection_set_object (desk->selection, quadrants[i], true);
    run (desk, bt_command_star);
    const BtId star = active (desk);
    g_assert_true (bt_object_is_sound (object_of (desk, bridge)));
    g_assert_true (bt_object_is_built_on (object_of (desk, bridge), star));
    g_assert_cmpint (value_of (desk, bridge, "patch-1")->integer, ==, 3);
    g_assert_true (bt_object_is_built_on (object_of (desk, fill), star));

    run (desk, bt_command_delete);
    g_assert_true (bt_inputs_equal (object_of (desk, bridge)->inputs, old_bridge));
    g_assert_true (bt_object_is_sound (object_of (desk, fill)));
    g_assert_true (bt_object_is_built_on (object_of (desk, fill), quadrants[3]));
}

static void test_later_star_takes_match (Desk *desk)
{
    const BtId quadrants[] = { add_quadrant (desk, -20, -20, 0), add_quadrant (desk, 20, -20, 2),
                               add_quadrant (desk, 20, 20, 2), add_quadrant (desk, -20, 20, 0) };
    const BtEdgeRef pair[] = { { add_sheet (desk, 24, 60), BT_EDGE_OF_SURFACE, 0, BT_EDGE_START },
                               { quadrants[2], BT_EDGE_OF_SURFACE, 0, BT_EDGE_END } };
    const BtId match = add_object (desk, bt_match_inputs (desk->document, pair));
    g_autoptr (BtInputs) before = bt_inputs_copy (object_of (desk, match)->inputs);

    bt_editor_select (desk->editor, 0);
    for (size_t i = 0; i < 4; i++)
        bt_selection_set_object (desk->selection, quadrants[i], true);
    run (desk, bt_command_star);
    const BtEdgeRef met = bt_match_edge (object_of (desk, match), 1);
    g_assert_cmpuint (met.object, ==, active (desk));
    g_assert_cmpuint (met.patch, ==, 2);
    g_assert_true (bt_object_is_sound (object_of (desk, match)));

    const BtSurface *moved = object_of (desk, match)->shape->surface,
                    *patch = bt_shape_patch (object_of (desk, met.object)->shape, 2)->surface;
    for (int k = 0; k <= 4; k++) {
        const BtVec3 point = bt_surface_jet (patch, bt_basis_end (&patch->bases[BT_U]),
                                             bt_basis_end (&patch->bases[BT_V]) * k / 4)
                                 .position;
        assert_near (bt_surface_nearest (moved, point).distance, 0, 1e-6);
    }
    run (desk, bt_command_delete);
    g_assert_true (bt_inputs_equal (object_of (desk, match)->inputs, before));
}

void add_bridge_tests (void)
{
    desk_test ("/bridges/later-star-takes-match", test_later_star_takes_match);
    desk_test ("/bridges/later-star", test_later_star);
    desk_test ("/bridges/picked-ends", test_picked_ends);
    desk_test ("/bridges/shared-edge", test_shared_edge);
    desk_test ("/bridges/taking-back", test_taking_back);
    desk_test ("/bridges/selection-decides", test_selection_decides);
}
