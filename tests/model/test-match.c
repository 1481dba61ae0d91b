#include "desk.h"
#include "objects/bridge/bridge.h"
#include "objects/match/match.h"

static BtId add_line (Desk *desk, BtVec3 from, BtVec3 to)
{
    return add_curve (desk, polyline ((const BtVec3[]){ from, to }, 2, false));
}

static BtId match_selected (Desk *desk, BtCommand command, BtId source, BtId neighbour)
{
    bt_selection_empty (desk->selection);
    bt_selection_set_object (desk->selection, source, true);
    bt_selection_set_object (desk->selection, neighbour, true);
    run (desk, command);
    return active (desk);
}

static BtVec3 tangent_at (const BtCurve *curve, double u)
{
    BtVec3 derivatives[2];

    bt_curve_derivatives (curve, u, 1, derivatives);
    return bt_vec3_unit (derivatives[1]);
}

static void test_follows_neighbour (Desk *desk)
{
    const BtId arch = add_arch (desk);
    const BtId line = add_line (desk, bt_vec3 (72, 8, 0), bt_vec3 (90, -20, 0));

    run (desk, bt_command_match);
    click (desk, 72, 8);
    click (desk, 70, 10);
    const BtId match = active (desk);
    assert_undo_label (desk, "Match");
    g_assert_true (object_of (desk, line)->superseded);
    g_assert_false (object_of (desk, arch)->superseded);

    click (desk, 40, 40);
    drag (desk, 70, 10, 68, 15);
    const BtCurve *moved = curve_of (desk, match), *neighbour = curve_of (desk, arch);
    assert_at (moved->points[0], 68, 15);
    assert_at (end_of (moved), 90, -20);
    assert_same_place (tangent_at (moved, bt_curve_start (moved)),
                       tangent_at (neighbour, bt_curve_end (neighbour)), 1e-12);
}

static void test_both_sides_come_and_go_together (Desk *desk)
{
    const BtId left = add_line (desk, bt_vec3 (-40, -10, 0), bt_vec3 (-2, 0, 0));
    const BtId right = add_line (desk, bt_vec3 (2, 0, 0), bt_vec3 (40, -10, 0));
    const BtId match = match_selected (desk, bt_command_match_both, right, left);
    const BtId companion = bt_match_companion (object_of (desk, match))->id;

    assert_at (curve_of (desk, match)->points[0], 0, 0);
    assert_at (end_of (curve_of (desk, companion)), 0, 0);
    const BtCurve *moved = curve_of (desk, match);
    assert_near (tangent_at (moved, bt_curve_start (moved)).y, 0, 0.02);
    set (desk, match, "share", (BtValue){ BT_VALUE_NUMBER, .number = 1 });
    assert_at (end_of (curve_of (desk, companion)), 2, 0);
    assert_near (figure_of (desk, match, "angle_degrees"), 0, 1e-10);

    bt_selection_empty (desk->selection);
    bt_selection_set_object (desk->selection, companion, true);
    run (desk, bt_command_delete);
    g_assert_cmpuint (bt_document_count (desk->document), ==, 2);
    g_assert_true (bt_object_is_current (object_of (desk, left)));
    bt_document_undo (desk->document);
    g_assert_true (bt_object_is_sound (object_of (desk, companion)));
}

static void test_joins_go_with_the_match (Desk *desk)
{
    const BtId left = add_line (desk, bt_vec3 (-60, 0, 0), bt_vec3 (-20, 0, 0));
    const BtId right = add_line (desk, bt_vec3 (0, 0, 0), bt_vec3 (40, 0, 0));
    const BtId above = add_line (desk, bt_vec3 (-2, 6, 0), bt_vec3 (-32, 46, 0));
    const BtId bridge = match_selected (desk, bt_command_bridge, left, right);
    const BtId match = match_selected (desk, bt_command_match, right, above);

    assert_at (end_of (curve_of (desk, bridge)), -2, 6);
    /* The end turns through an angle whose cosine is 0.6. */
    assert_near (bt_object_value (object_of (desk, match), BT_MATCH_STRETCH)->number, 1 / 0.6,
                 0.025);
    run (desk, bt_command_delete);
    assert_at (end_of (curve_of (desk, bridge)), 0, 0);
    bt_document_undo (desk->document);
    assert_at (end_of (curve_of (desk, bridge)), -2, 6);

    /* A match to the bridge is built on it, so the bridge keeps to the source. */
    const BtId second = match_selected (desk, bt_command_match, left, bridge);
    g_assert_true (bt_object_is_sound (object_of (desk, second)));
    g_assert_true (bt_object_is_sound (object_of (desk, bridge)));
}

/* Whatever the inspector lets a link be, the result is a shape or a reason. */
static void test_any_links (Desk *desk)
{
    const BtId arch = add_arch (desk);
    const BtId line = add_line (desk, bt_vec3 (72, 8, 0), bt_vec3 (90, -20, 0));
    const BtId match = match_selected (desk, bt_command_match_both, line, arch);
    const BtId companion = bt_match_companion (object_of (desk, match))->id;

    set (desk, companion, "source", (BtValue){ BT_VALUE_LINK, .link = line });
    assert_mentions (object_of (desk, companion)->problem, "as its source");
    set (desk, companion, "match", (BtValue){ BT_VALUE_LINK, .link = line });
    assert_mentions (object_of (desk, companion)->problem, "needs the match");
    g_assert_cmpfloat (figure_of (desk, match, "gap"), >, 1);
    set (desk, match, "neighbour", (BtValue){ BT_VALUE_LINK, .link = line });
    assert_mentions (object_of (desk, match)->problem, "two objects");
    set (desk, match, "neighbour-end", (BtValue){ BT_VALUE_CHOICE, .integer = BT_EDGE_START });
    assert_mentions (object_of (desk, match)->problem, "to itself");
}

void add_match_tests (void)
{
    desk_test ("/match/follows-neighbour", test_follows_neighbour);
    desk_test ("/match/both-sides-come-and-go-together", test_both_sides_come_and_go_together);
    desk_test ("/match/joins-go-with-the-match", test_joins_go_with_the_match);
    desk_test ("/match/any-links", test_any_links);
}
