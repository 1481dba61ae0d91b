#include "desk.h"
#include "objects/extrusion.h"
#include "objects/net/net-surface.h"
#include "study.h"

static BtId build (Desk *desk, BtId curve, BtCommand command)
{
    bt_editor_select (desk->editor, curve);
    run (desk, command);
    return active (desk);
}

static void drag_handle (Desk *desk, const char *label, double dx, double dy)
{
    const BtVec3 from = handle_named (desk, label).position;
    drag (desk, from.x, from.y, from.x + dx, from.y + dy);
}

static void test_mirror (Desk *desk)
{
    const BtId id = add_arch (desk), mirror = build (desk, id, bt_command_mirror);

    assert_at (end_of (curve_of (desk, mirror)), -70, 10);
    drag (desk, 70, 10, 80, 5);
    assert_at (end_of (curve_of (desk, mirror)), -80, 5);
    drag_handle (desk, "Mirror line", -5, 0);
    assert_at (end_of (curve_of (desk, mirror)), -90, 5);
    set (desk, mirror, "from", (BtValue){ .vector = { -20, -20, 0 } });
    const BtVec3 to = handle_named (desk, "Line to").position;
    drag (desk, to.x, to.y, 55, 55);
    assert_at (end_of (curve_of (desk, mirror)), 5, 80);
    set (desk, mirror, "joined", (BtValue){ .flag = true });
    assert_at (curve_of (desk, mirror)->points[0], 5, 80);
    assert_at (end_of (curve_of (desk, mirror)), 80, 5);
    assert_near (figure_of (desk, mirror, "length"), 2 * figure_of (desk, id, "length"), 1e-9);
    set (desk, mirror, "from", (BtValue){ .vector = { -25, -20, 0 } });
    assert_mentions (object_of (desk, mirror)->shape->remark, "stands alone");
    set (desk, mirror, "from", (BtValue){ .vector = { 55, 55, 3 } });
    assert_mentions (object_of (desk, mirror)->problem, "mirror line");
}

static void test_mirror_closes (Desk *desk)
{
    const BtId half = add_curve (
        desk, polyline ((const BtVec3[]){ { 0, 7, 0 }, { 20, 7, 10 }, { 0, 7, 50 } }, 3, false));
    const BtId kite = build (desk, half, bt_command_mirror);

    assert_near (figure_of (desk, kite, "enclosed_area"), 1000, 1e-9);
    g_assert_true (isnan (figure_of (desk, half, "enclosed_area")));
}

static void test_offset (Desk *desk)
{
    const BtId line = add_points (desk, (const BtVec3[]){ { 10, 30, 0 }, { 90, 30, 0 } }, 2);
    const BtId offset = build (desk, line, bt_command_offset);

    assert_at (end_of (curve_of (desk, offset)), 90, 28);
    drag_handle (desk, "Distance", 3, 12);
    assert_near (value_of (desk, offset, "distance")->number, -10, 1e-9);
    assert_near (figure_of (desk, offset, "position_error"), 0, 0);
    drag (desk, 90, 30, 10, 70);
    assert_at (end_of (curve_of (desk, offset)), 0, 70);

    const BtId inner =
        build (desk, add_curve (desk, ellipse (bt_vec3 (0, 0, 0), 30, 20)), bt_command_offset);
    set (desk, inner, "distance", (BtValue){ .number = -25 });
    assert_mentions (object_of (desk, inner)->problem, "nothing is left");
}

static void test_extrusion (Desk *desk)
{
    const BtId id =
        build (desk, add_curve (desk, ellipse (bt_vec3 (30, 30, 0), 10, 10)), bt_command_extrude);

    bt_viewport_look_at (&desk->view, BT_PLANE_FRONT);
    drag (desk, 30, value_of (desk, id, "distance")->number, 33, -25);
    assert_near (figure_of (desk, id, "area"), 2 * G_PI * 10 * 25, 1e-6);
    assert_near (bt_document_bounds (desk->document).min.z, -25, 1e-12);
    set (desk, id, "distance", (BtValue){ .number = 0 });
    assert_mentions (object_of (desk, id)->problem, "zero");

    bt_document_set_display (desk->document, BT_DISPLAY_PLANE,
                             (BtValue){ BT_VALUE_CHOICE, .integer = BT_PLANE_FRONT });
    const BtId wall =
        build (desk, add_points (desk, (const BtVec3[]){ { 0, 0, 0 }, { 9, 0, 0 } }, 2),
               bt_command_extrude);
    g_assert_cmpint (value_of (desk, wall, "axis")->integer, ==, BT_AXIS_Y);
    set (desk, wall, "axis", (BtValue){ .integer = BT_AXIS_X });
    assert_mentions (object_of (desk, wall)->problem, "another axis");
}

static void test_enclosed_area (Desk *desk)
{
    const double sizes[] = { 1e-6, 1, 1e9 };

    for (size_t i = 0; i < G_N_ELEMENTS (sizes); i++) {
        const double s = sizes[i];
        const BtId id = add_curve (desk, ellipse (bt_vec3 (100 * s, 0, s), 3 * s, s));
        const BtTransform tilt =
            bt_transform_rotation (bt_vec3 (0, 0, 0), bt_vec3_unit (bt_vec3 (1, 1, 1)), 1);
        bt_editor_select (desk->editor, id);
        g_assert_true (bt_command_transform (desk->editor, &tilt, "Rotate", NULL));
        assert_near (figure_of (desk, id, "enclosed_area") / (s * s), 3 * G_PI, 1e-11);
    }
    /* Archimedes: a parabolic segment is two thirds of the triangle of its tangents. */
    const BtBasis basis = { 2, 5, (const double[]){ 0, 0, 0, 1, 1, 2, 2, 2 } };
    const BtId segment = add_curve (
        desk, bt_curve_new (&basis,
                            (const BtVec3[]){
                                { 0, 0, 0 }, { 1, 6, 0 }, { 4, 0, 0 }, { 2, 0, 0 }, { 0, 0, 0 } },
                            NULL, NULL));
    assert_near (figure_of (desk, segment, "enclosed_area"), 8, 1e-12);

    const BtId eight = add_curve (
        desk,
        polyline ((const BtVec3[]){ { 0, 0, 0 }, { 9, 9, 0 }, { 9, 0, 0 }, { 0, 5, 0 } }, 4, true));
    const BtId twisted = add_curve (
        desk,
        polyline ((const BtVec3[]){ { 0, 0, 0 }, { 9, 0, 0 }, { 9, 9, 1 }, { 0, 9, 0 } }, 4, true));
    g_assert_true (isnan (figure_of (desk, eight, "enclosed_area")) &&
                   isnan (figure_of (desk, twisted, "enclosed_area")));
}

static void test_error_map_follows_references (Desk *desk)
{
    const BtVec3 corners[] = { { 0, 0, 0 }, { 0, 9, 0 }, { 9, 0, 0 }, { 9, 9, 1 } };
    const BtId sheet = add_object (desk, bt_extrusion_inputs (object_of (desk, add_arch (desk))));
    const BtId net =
        add_object (desk, bt_net_inputs (NULL, &(BtNet){ .counts = { 2, 2 }, .points = corners }));

    bt_document_set_display (desk->document, BT_DISPLAY_ZEBRA, (BtValue){ .kind = BT_VALUE_FLAG });
    bt_document_set_display (desk->document, BT_DISPLAY_SHADING,
                             (BtValue){ BT_VALUE_CHOICE, .integer = BT_SHADING_ERROR });
    g_assert_true (bt_study_shows (object_of (desk, sheet)));
    set (desk, net, "reference", (BtValue){ BT_VALUE_LINK, .link = sheet });
    g_assert_false (bt_study_shows (object_of (desk, sheet)));
    g_assert_true (bt_study_shows (object_of (desk, net)));
    bt_document_undo (desk->document);
    g_assert_true (bt_study_shows (object_of (desk, sheet)));
}

void add_live_object_tests (void)
{
    desk_test ("/live/error-map-follows-references", test_error_map_follows_references);
    desk_test ("/live/mirror", test_mirror);
    desk_test ("/live/mirror-closes", test_mirror_closes);
    desk_test ("/live/offset", test_offset);
    desk_test ("/live/extrusion", test_extrusion);
    desk_test ("/live/enclosed-area", test_enclosed_area);
}
