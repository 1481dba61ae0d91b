/* A fill follows its boundary and its handles, and marks what is wrong. */

#include "desk.h"

#include "objects/fill/fill.h"
#include "surface/jet.h"

#include "core/similarity.h"

static const BtVec3 corners[] = { { -40, -30, 0 }, { 40, -30, 0 }, { 0, 40, 0 } };

/* Selects the sides of a triangle, which arch upwards, and fills it. */
static BtId fill_triangle (Desk *desk, BtId sides[3])
{
    for (size_t i = 0; i < 3; i++) {
        const BtVec3 start = corners[i], end = corners[(i + 1) % 3];
        const BtVec3 crest = bt_vec3_with (bt_vec3_lerp (start, end, 0.5), BT_AXIS_Z, 5);
        sides[i] = add_points (desk, (const BtVec3[]){ start, crest, end }, 3);
        bt_selection_set_object (desk->selection, sides[i], true);
    }
    run (desk, bt_command_fill);
    return active (desk);
}

static BtVec3 centre_of (const Desk *desk, BtId id)
{
    g_assert_true (bt_object_is_sound (object_of (desk, id)));
    return bt_surface_jet (bt_shape_patch (object_of (desk, id)->shape, 0)->surface, 0, 0).position;
}

static void test_tiny_side (Desk *desk)
{
    const BtId side = add_points (desk, (const BtVec3[]){ { 0, 0, 0 }, { 1e-10, 0, 0 } }, 2);
    const BtEdgeRef edge = { side, BT_EDGE_WHOLE_CURVE, 0, 0 };

    g_assert_true (bt_object_is_sound (object_of (desk, side)));
    const BtId fill = add_object (desk, bt_fill_inputs_from_edges (desk->document, &edge, 1));
    g_assert_true (bt_inputs_are_in_range (object_of (desk, fill)->inputs, NULL));
}

static void test_handles (Desk *desk)
{
    BtId sides[3];
    const BtId fill = fill_triangle (desk, sides);
    const BtHandle chosen = handle_named (desk, "Centre");

    g_assert_true (chosen.implied);
    assert_same_place (chosen.position, centre_of (desk, fill), 1e-9);
    drag (desk, chosen.position.x, chosen.position.y, 6, -3);
    g_assert_false (handle_named (desk, "Centre").implied);
    g_assert_false (object_of (desk, fill)->shape->draft);
    assert_same_place (centre_of (desk, fill), bt_vec3 (6, -3, chosen.position.z), 0.5);

    const BtVec3 from = handle_named (desk, "Fullness").position;
    const BtVec3 to = bt_vec3_lerp (centre_of (desk, fill), from, 1.5);
    drag (desk, from.x, from.y, to.x, to.y);
    assert_near (value_of (desk, fill, "fullness")->number, 1.5, 0.05);

    const BtVec3 dragged = centre_of (desk, fill);
    const BtTransform maps[] = {
        bt_transform_rotation (bt_vec3 (5, 6, 7), bt_vec3 (0.6, 0, 0.8), 2),
        bt_transform_scaling (bt_vec3 (5, 6, 7), 3),
        bt_transform_reflection (bt_vec3 (5, 6, 7), bt_vec3 (0.6, 0, 0.8)),
    };
    for (size_t i = 0; i < G_N_ELEMENTS (maps); i++) {
        bt_selection_empty (desk->selection);
        for (size_t k = 0; k < 4; k++)
            bt_selection_set_object (desk->selection, k < 3 ? sides[k] : fill, true);
        g_assert_true (bt_command_transform (desk->editor, &maps[i], "Transform", NULL));
        assert_same_place (centre_of (desk, fill), bt_transform_point (&maps[i], dragged), 1e-6);
        bt_document_undo (desk->document);
    }
}

static void test_gap (Desk *desk)
{
    BtId sides[3];
    const BtId fill = fill_triangle (desk, sides);
    const BtTransform lift = bt_transform_translation (bt_vec3 (0, 0, 2));

    bt_selection_empty (desk->selection);
    bt_selection_set_object (desk->selection, sides[1], true);
    g_assert_true (bt_command_transform (desk->editor, &lift, "Lift", NULL));

    const BtObject *object = object_of (desk, fill);
    assert_mentions (object->problem, "gap of 2 mm");
    assert_near (bt_vec3_distance (object->fault->from, object->fault->to), 2, 1e-9);
    assert_near (fabs (object->fault->from.y - 5), 35, 1e-9);
    bt_document_undo (desk->document);
    g_assert_true (bt_object_is_sound (object));
}

void add_fill_tests (void)
{
    desk_test ("/fill/tiny-side", test_tiny_side);
    desk_test ("/fill/handles-follow-the-hole", test_handles);
    desk_test ("/fill/gap-is-marked", test_gap);
}
