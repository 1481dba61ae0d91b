#include "bench.h"
#include "editing/sight.h"
#include "objects/net/net-vectors.h"

static void test_new_net (Desk *desk)
{
    bt_viewport_look_at (&desk->view, BT_PLANE_FRONT);
    bt_command_new_net (desk->editor, &desk->view);
    const BtId id = active (desk);
    const BtVec3 size = bt_vec3_sub (net_point (desk, id, 3, 4), net_point (desk, id, 0, 0));

    assert_same_place (size, bt_vec3 (80, 0, -60), 0);
    assert_near (figure_of (desk, id, "area"), 4800, 1e-6);
    assert_same_place (bt_net_normal (object_of (desk, id), 7), bt_viewport_towards (&desk->view),
                       1e-12);
    turn (desk, id, "Columns", 9);
    g_assert_cmpuint (lines_of (desk, id, BT_V), ==, 9);
    assert_near (net_point (desk, id, 2, 1).x - net_point (desk, id, 2, 0).x, 10, 1e-9);
}

static void test_drag (Desk *desk)
{
    const BtId id = add_sheet (desk, 0);

    drag (desk, 20, 10, 24, 13);
    assert_at (net_point (desk, id, 1, 3), 24, 13);
    assert_at (net_point (desk, id, 1, 2), 0, 10);
    assert_same_place (bt_net_jet (object_of (desk, id), 8).position, bt_vec3 (24, 13, 0), 1e-9);
    bt_document_undo (desk->document);
    assert_at (net_point (desk, id, 1, 3), 20, 10);
}

static void test_soft (Desk *desk)
{
    const BtId id = add_sheet (desk, 0);
    g_autoptr (BtInputs) pinned = bt_inputs_copy (object_of (desk, id)->inputs);
    bt_net_inputs_edit_points (pinned, NULL)[0].pinned = true;
    bt_command_replace (desk->editor, pinned, "Pin");

    show (desk, BT_DISPLAY_SOFT);
    drag (desk, -20, 30, -20, 39);
    assert_at (net_point (desk, id, 0, 1), -20, 39);
    assert_at (net_point (desk, id, 0, 2), 0, 30 + 9 * pow (8.0 / 9, 3));
    assert_at (net_point (desk, id, 2, 1), -20, -10 + 9 * pow (5.0 / 9, 3));
    assert_at (net_point (desk, id, 0, 4), 40, 30);
    assert_at (net_point (desk, id, 0, 0), -40, 30);
}

/* The normals of a sphere are its radii. */
static void test_along_normal (Desk *desk)
{
    const BtId id = add_globe (desk);

    show (desk, BT_DISPLAY_ALONG_NORMAL);
    click (desk, 0, 40);
    run (desk, bt_command_select_rows);
    drag (desk, 0, 40, 17, 45);
    for (size_t column = 0; column < 8; column++)
        assert_near (bt_vec3_length (net_point (desk, id, 3, column)), 45, 1e-9);
    /* This one faces the viewer. */
    drag (desk, 0, 0, 0, 5);
    assert_same_place (net_point (desk, id, 3, 0), bt_vec3 (0, 0, 50), 1e-9);
    bt_command_lift (desk->editor, 2);
    assert_near (fabs (net_point (desk, id, 3, 4).z + 50), 2, 1e-9);
}

static void test_pole (Desk *desk)
{
    const BtId id = add_globe (desk);

    show (desk, BT_DISPLAY_SOFT);
    drag (desk, 40, 0, 52, 6);
    for (size_t column = 0; column < 8; column++)
        assert_at (net_point (desk, id, 6, column), 52, 6);
    assert_at (net_point (desk, id, 0, 3), -40, 0);
}

static void test_symmetry (Desk *desk)
{
    const BtId id = add_sheet (desk, 0);

    drag (desk, 40, 10, 40, 14);
    choose (desk, id, "symmetry", 1 + BT_AXIS_X);
    assert_at (net_point (desk, id, 1, 0), -40, 12);
    drag (desk, -40, -10, -55, -8);
    assert_at (net_point (desk, id, 2, 0), -55, -8);
    assert_at (net_point (desk, id, 2, 4), 55, -8);
    drag (desk, 0, 30, 7, 36);
    assert_at (net_point (desk, id, 0, 2), 0, 36);

    /* Both halves are selected, and the dragged one leads. */
    drag (desk, -45, -25, 45, -35);
    drag (desk, -20, -30, -25, -33);
    assert_at (net_point (desk, id, 3, 1), -25, -33);
    assert_at (net_point (desk, id, 3, 3), 25, -33);
    assert_at (net_point (desk, id, 3, 2), 0, -33);

    bt_editor_select (desk->editor, id);
    const BtTransform quarter =
        bt_transform_rotation (bt_vec3 (5, 0, 0), bt_vec3 (0, 0, 1), G_PI / 2);
    g_assert_true (bt_command_transform (desk->editor, &quarter, "Turn", NULL));
    g_assert_cmpint (value_of (desk, id, "symmetry")->integer, ==, 1 + BT_AXIS_Y);
}

static void test_closed_symmetry (Desk *desk)
{
    const BtId id = add_globe (desk);

    choose (desk, id, "symmetry", 1 + BT_AXIS_Y);
    assert_at (net_point (desk, id, 3, 2), 0, 40);
    drag (desk, 0, 40, 3, 46);
    assert_at (net_point (desk, id, 3, 6), 3, -46);
    drag (desk, 40, 0, 50, 9);
    for (size_t column = 0; column < 8; column++)
        assert_at (net_point (desk, id, 6, column), 50, 0);
}

static void test_half_is_completed (Desk *desk)
{
    const BtId id = add_sheet (desk, 10);

    bt_command_nudge (desk->editor, bt_vec3 (0, 30, 0));
    const BtVec3 far = net_point (desk, id, 0, 1);
    choose (desk, id, "symmetry", 1 + BT_AXIS_Y);
    g_assert_cmpuint (lines_of (desk, id, BT_U), ==, 7);
    assert_same_place (net_point (desk, id, 0, 1), far, 0);
    assert_same_place (net_point (desk, id, 6, 1), bt_vec3 (far.x, -far.y, far.z), 0);
}

static void test_hidden_points (Desk *desk)
{
    const BtId id = add_globe (desk);
    BtVec3 points[56];

    desk->view.solid = true;
    bt_viewport_orbit (&desk->view, bt_vec3 (0, 0, 0), desk->view.right, 0.03, 0.02);
    for (size_t i = 0; i < 56; i++)
        points[i] = net_point (desk, id, i / 8, i % 8);
    g_autofree bool *hidden = bt_sight_hidden (desk->document, &desk->view, points, 56);
    for (size_t i = 0; i < 56; i++)
        if (fabs (points[i].z) > 10)
            g_assert_cmpint (hidden[i], ==, points[i].z < 0);

    /* The pointer is right on the point at the back, and the front one is near. */
    bt_viewport_look_at (&desk->view, BT_PLANE_TOP);
    bt_viewport_orbit (&desk->view, bt_vec3 (0, 0, 0), desk->view.up, 0.015, 0);
    const BtVec3 pixel = bt_viewport_project (&desk->view, points[28]);
    const GArray *handles = bt_editor_handles (desk->editor);
    g_assert_cmpuint (bt_pick_shown_handle (desk->document, handles, &desk->view, pixel.x, pixel.y)
                          .handle.key.index,
                      ==, 24);
    desk->view.solid = false;
    g_assert_cmpuint (bt_pick_shown_handle (desk->document, handles, &desk->view, pixel.x, pixel.y)
                          .handle.key.index,
                      ==, 28);
}

static void test_tangent (Desk *desk)
{
    const BtId id = add_sheet (desk, 0);
    g_autoptr (BtSurface) before = bt_surface_ref (surface_of (desk, id));

    choose (desk, id, "parameters", BT_PARAMETERS_UNIFORM);
    choose (desk, id, "symmetry", 1 + BT_AXIS_X);
    click (desk, -40, 10);
    assert_at (handle_named (desk, "Tangent in v").position, -40 + 20.0 / 3, 10);
    drag (desk, -40 + 20.0 / 3, 10, -30, 15);
    const BtHandle arrow = handle_named (desk, "Tangent in v");
    assert_at (arrow.position, -30, 15);
    g_assert_true (arrow.has_ghost && !arrow.implied);
    assert_at (arrow.ghost, -40 + 20.0 / 3, 10);
    assert_at (bt_net_jet (object_of (desk, id), 5).dv, 120, 60);
    assert_at (bt_net_jet (object_of (desk, id), 9).dv, 120, -60);

    run (desk, bt_command_delete);
    g_assert_cmpfloat (surface_gap (before, surface_of (desk, id)), <, 1e-9);
    g_assert_cmpint (value_of (desk, id, "magnitudes")->integer, ==, BT_MAGNITUDES_AUTO);
}

/* The tip is the inner Bézier point, which a ninth of the twist times the spans moves. */
static void test_twist (Desk *desk)
{
    const BtId id = add_sheet (desk, 0);

    click (desk, 0, 10);
    g_assert_cmpuint (bt_editor_handles (desk->editor)->len, ==, 20);
    choose (desk, id, "kind", BT_NET_HERMITE);
    g_assert_cmpuint (bt_editor_handles (desk->editor)->len, ==, 23);
    const BtHandle twist = handle_named (desk, "Twist");
    assert_at (twist.position, 20.0 / 3, 10 - 20.0 / 3);
    bt_command_place_handle (desk->editor, twist.key, bt_vec3_with (twist.position, BT_AXIS_Z, 1));
    assert_same_place (bt_net_jet (object_of (desk, id), 7).duv, bt_vec3 (0, 0, 9 * 3 * 4), 1e-9);

    run (desk, bt_command_insert_column);
    bt_editor_select (desk->editor, id);
    assert_near (bt_net_jet (object_of (desk, id), 8).duv.z, 108, 1e-9);
    run (desk, bt_command_reset_vectors);
    refused (desk, bt_command_reset_vectors, "no tangent or twist");

    /* The normal faces the viewer, so a drag upwards pulls the tip out of the sheet. */
    show (desk, BT_DISPLAY_ALONG_NORMAL);
    click (desk, -20, -10);
    const BtVec3 tip = handle_named (desk, "Twist").position;
    drag (desk, tip.x, tip.y, tip.x + 3, tip.y + 4);
    assert_same_place (handle_named (desk, "Twist").position, bt_vec3_with (tip, BT_AXIS_Z, 4),
                       1e-9);

    /* With one arrow selected, the others of its point are reset too. */
    const BtVec3 arm = handle_named (desk, "Tangent in v").position;
    drag (desk, arm.x, arm.y, arm.x, arm.y + 4);
    g_assert_false (handle_named (desk, "Tangent in v").implied);
    run (desk, bt_command_reset_vectors);
    g_assert_true (handle_named (desk, "Twist").implied);
}

static void test_draft (Desk *desk)
{
    const BtId id = add_sheet (desk, 10);

    turn (desk, id, "Rows", 31);
    turn (desk, id, "Columns", 31);
    press (desk, 0, 0);
    hover (desk, 3, 3);
    g_assert_true (object_of (desk, id)->shape->draft);
    release (desk, 3, 3);
    g_assert_false (object_of (desk, id)->shape->draft);
}

void add_drag_tests (void)
{
    desk_test ("/net/draft", test_draft);
    desk_test ("/net/new", test_new_net);
    desk_test ("/net/drag", test_drag);
    desk_test ("/net/soft", test_soft);
    desk_test ("/net/along-normal", test_along_normal);
    desk_test ("/net/pole", test_pole);
    desk_test ("/net/symmetry", test_symmetry);
    desk_test ("/net/closed-symmetry", test_closed_symmetry);
    desk_test ("/net/half-is-completed", test_half_is_completed);
    desk_test ("/net/hidden-points", test_hidden_points);
    desk_test ("/net/tangent", test_tangent);
    desk_test ("/net/twist", test_twist);
}
