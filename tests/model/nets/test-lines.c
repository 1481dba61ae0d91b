#include "bench.h"
#include "objects/net/net-lines.h"
#include "objects/net/net-symmetry.h"
#include "surface/surface-nearest.h"

static void test_select_and_delete (Desk *desk)
{
    const BtId id = add_sheet (desk, 0);

    click (desk, 0, 10);
    refused (desk, bt_command_delete, "whole rows and columns");
    click (desk, 30, -10);
    g_assert_cmpuint (desk->selection->handles->len, ==, 5);
    desk->pointer.shift = true;
    click (desk, -20, 20);
    desk->pointer.shift = false;
    g_assert_cmpuint (desk->selection->handles->len, ==, 8);
    run (desk, bt_command_delete);
    g_assert_cmpuint (lines_of (desk, id, BT_U), ==, 3);
    g_assert_cmpuint (lines_of (desk, id, BT_V), ==, 4);
    assert_at (net_point (desk, id, 2, 1), 0, -30);

    click (desk, 0, 10);
    run (desk, bt_command_delete_rows);
    click (desk, 0, 30);
    refused (desk, bt_command_delete_rows, "two rows");
    run (desk, bt_command_select_rows);
    refused (desk, bt_command_delete, "two rows");
}

static void test_insert_at_click (Desk *desk)
{
    const BtId id = add_sheet (desk, 15);
    g_autoptr (BtShape) before = bt_shape_ref (object_of (desk, id)->shape);

    bt_editor_set_mode (desk->editor, BT_MODE_INSERT);
    click (desk, 13, 2);
    assert_undo_label (desk, "Insert row and column");
    assert_near (net_point (desk, id, 2, 3).x, 13, 0.05);
    assert_near (net_point (desk, id, 2, 3).y, 2, 0.05);
    for (size_t i = 0; i < 30; i++)
        g_assert_cmpfloat (
            bt_surface_nearest (before->surface, net_point (desk, id, i / 6, i % 6)).distance, <,
            0.02);

    bt_editor_set_mode (desk->editor, BT_MODE_SELECT);
    double_click (desk, -30, -30);
    assert_undo_label (desk, "Insert column");
    assert_near (net_point (desk, id, 4, 1).x, -30, 0.05);
}

static void test_symmetric_lines (Desk *desk)
{
    const BtId id = add_sheet (desk, 0);

    choose (desk, id, "symmetry", 1 + BT_AXIS_Y);
    double_click (desk, 20, -17);
    g_assert_cmpuint (lines_of (desk, id, BT_U), ==, 6);
    assert_at (net_point (desk, id, 1, 3), 20, 17);
    assert_at (bt_editor_selection_centre (desk->editor), 0, -17);
    run (desk, bt_command_delete);
    g_assert_cmpuint (lines_of (desk, id, BT_U), ==, 4);
    double_click (desk, 20, 1);
    g_assert_cmpuint (lines_of (desk, id, BT_U), ==, 5);
    assert_at (net_point (desk, id, 2, 0), -40, 0);
}

/* A new knot leaves the shape alone: open and closed, rational, at every degree and place. */
static void test_knot_insertion (Desk *desk)
{
    g_autoptr (GRand) random = g_rand_new_with_seed (7);

    for (int degree = 1; degree <= 5; degree++) {
        const BtId id = add_globe (desk);
        g_autoptr (BtInputs) edited = bt_inputs_copy (object_of (desk, id)->inputs);
        BtPoint *points = bt_net_inputs_edit_points (edited, NULL);
        for (size_t i = 0; i < 56; i++)
            points[i].weight = g_rand_double_range (random, 0.5, 2);
        edited->values[BT_SURFACE_KIND].integer = BT_NET_CONTROL;
        edited->values[BT_SURFACE_DEGREE_U].integer = edited->values[BT_SURFACE_DEGREE_V].integer =
            degree;
        bt_command_replace (desk->editor, edited, "Set up");
        g_autoptr (BtSurface) before = bt_surface_ref (surface_of (desk, id));

        for (int k = 0; k < 5; k++) {
            const double place = 0.02 + 0.237 * k;
            const BtHit hit = { .kind = BT_HIT_NET_PLACE,
                                .object = id,
                                .directions = { true, true },
                                .place = { place, 1 - place } };
            g_assert_true (bt_command_insert_lines (desk->editor, &hit, NULL));
            g_assert_cmpfloat (surface_gap (before, surface_of (desk, id)), <, 1e-11);
        }
        g_assert_cmpuint (lines_of (desk, id, BT_U) + lines_of (desk, id, BT_V), ==, 25);
        run (desk, bt_command_delete_columns);
        g_assert_nonnull (surface_of (desk, id));
    }
}

static void test_convert (Desk *desk)
{
    bt_editor_select (desk->editor, add_arch (desk));
    refused (desk, bt_command_to_control_net, "select a surface");
    run (desk, bt_command_revolve);
    const BtId id = active (desk);
    g_autoptr (BtSurface) before = bt_surface_ref (surface_of (desk, id));

    run (desk, bt_command_to_control_net);
    g_assert_true (bt_object_is_net (object_of (desk, id)));
    g_assert_cmpfloat (surface_gap (before, surface_of (desk, id)), <, 1e-11);

    /* The seam stays shut. */
    const size_t rows = lines_of (desk, id, BT_U), columns = lines_of (desk, id, BT_V);
    const bool round_u =
        bt_vec3_equal (net_point (desk, id, 0, 0), net_point (desk, id, rows - 1, 0));
    bt_command_place_handle (desk->editor, (BtHandleKey){ id, BT_NET_PART_POINT, 0 },
                             bt_vec3 (3, 4, 0));
    assert_at (net_point (desk, id, round_u ? rows - 1 : 0, round_u ? 0 : columns - 1), 3, 4);
}

/* With a weight of cos 45° on its middle column, a quadratic net is a quarter of a cylinder. */
static void test_weights (Desk *desk)
{
    const BtVec3 points[] = { { 0, 40, 0 }, { 40, 40, 0 }, { 40, 0, 0 },
                              { 0, 40, 9 }, { 40, 40, 9 }, { 40, 0, 9 } };
    const BtId id =
        add_object (desk, bt_net_inputs ("Net", &(BtNet){ .counts = { 2, 3 }, .points = points }));

    bt_editor_select (desk->editor, id);
    choose (desk, id, "kind", BT_NET_CONTROL);
    click (desk, 40, 40);
    run (desk, bt_command_select_columns);
    turn (desk, id, "Weight", sqrt (0.5));
    assert_near (figure_of (desk, id, "area"), 9 * 20 * G_PI, 1e-6);
}

static void test_bad_inputs (Desk *desk)
{
    const BtId id = add_sheet (desk, 0);

    set (desk, id, "columns", (BtValue){ BT_VALUE_INTEGER, .integer = 6 });
    assert_mentions (object_of (desk, id)->problem, "row 4 has 2 points");
    drag (desk, 0, 30, 0, 35);
    refused (desk, bt_command_insert_row, "no surface");
    set (desk, id, "columns", (BtValue){ BT_VALUE_INTEGER, .integer = 5 });
    assert_at (net_point (desk, id, 0, 2), 0, 35);

    g_autoptr (BtInputs) edited = bt_inputs_copy (object_of (desk, id)->inputs);
    bt_net_inputs_set_vectors (edited, &(BtNetVector){ .row = 4, .vector = { 1, 0, 0 } }, 1);
    bt_command_replace (desk->editor, edited, "Spoil");
    assert_mentions (object_of (desk, id)->problem, "outside its 4 rows");
}

static void assert_symmetric (const Desk *desk, BtId id)
{
    BtNetMirror mirror;
    size_t counts[2];
    const BtPoint *points = bt_net_inputs_points (object_of (desk, id)->inputs, counts);

    g_assert_true (bt_net_mirror_find (object_of (desk, id)->inputs, &mirror));
    for (size_t i = 0; i < counts[BT_U] * counts[BT_V]; i++) {
        const BtVec3 image = points[bt_net_mirror_partner (&mirror, i)].position;
        assert_same_place (points[i].position, bt_vec3 (image.x, -image.y, image.z), 1e-9);
    }
}

static void edit_at_random (Desk *desk, GRand *random)
{
    static const BtCommand commands[] = { bt_command_select_rows,  bt_command_select_columns,
                                          bt_command_insert_row,   bt_command_insert_column,
                                          bt_command_delete_rows,  bt_command_delete_columns,
                                          bt_command_reset_vectors };
    const GArray *handles = bt_editor_handles (desk->editor);
    const BtVec3 at =
        g_array_index (handles, BtHandle,
                       g_rand_boolean (random) ? g_rand_int_range (random, 0, (int)handles->len)
                                               : (int)handles->len - 1)
            .position;

    bt_document_set_display (desk->document,
                             g_rand_boolean (random) ? BT_DISPLAY_SOFT : BT_DISPLAY_ALONG_NORMAL,
                             (BtValue){ BT_VALUE_FLAG, .flag = g_rand_boolean (random) });
    drag (desk, at.x, at.y, at.x + g_rand_double_range (random, -3, 3),
          at.y + g_rand_double_range (random, -3, 3));
    commands[g_rand_int_range (random, 0, G_N_ELEMENTS (commands))](desk->editor, NULL);
}

static void test_random_edits (Desk *desk)
{
    static const BtNetKind kinds[] = { BT_NET_INTERPOLATING, BT_NET_HERMITE, BT_NET_CONTROL };
    g_autoptr (GRand) random = g_rand_new_with_seed (11);

    for (size_t round = 0; round < 6; round++) {
        const BtId id = round < 3 ? add_sheet (desk, 12) : add_globe (desk);
        choose (desk, id, "kind", (int)kinds[round % 3]);
        choose (desk, id, "symmetry", 1 + BT_AXIS_Y);
        bt_document_mark_saved (desk->document);
        g_autoptr (BtInputs) start = bt_inputs_ref (object_of (desk, id)->inputs);
        for (int step = 0; step < 25; step++) {
            edit_at_random (desk, random);
            assert_symmetric (desk, id);
        }
        while (bt_document_is_modified (desk->document))
            bt_document_undo (desk->document);
        g_assert_true (bt_inputs_equal (start, object_of (desk, id)->inputs));
    }
}

void add_line_tests (void)
{
    desk_test ("/net/select-and-delete", test_select_and_delete);
    desk_test ("/net/insert-at-click", test_insert_at_click);
    desk_test ("/net/symmetric-lines", test_symmetric_lines);
    desk_test ("/net/knot-insertion", test_knot_insertion);
    desk_test ("/net/convert", test_convert);
    desk_test ("/net/weights", test_weights);
    desk_test ("/net/bad-inputs", test_bad_inputs);
    desk_test ("/net/random-edits", test_random_edits);
}
