#include "desk.h"
#include "editing/stepping.h"
#include "formats.h"
#include "objects/pattern/pattern-object.h"

static void load (Desk *desk, const char *name)
{
    g_autofree char *path = g_test_build_filename (G_TEST_DIST, "fixtures", name, NULL);
    g_autoptr (BtDocument) document = bt_read_file (path, NULL, NULL);

    for (size_t i = 0; i < bt_document_count (document); i++) {
        g_autoptr (BtInputs) shown = bt_inputs_copy (bt_document_get (document, i)->inputs);
        shown->hidden = false;
        bt_document_add (desk->document, shown);
    }
    bt_document_update (desk->document);
}

static bool can_be_nudged (Desk *desk, const BtHandle *handle)
{
    const BtShape *shape = object_of (desk, handle->key.object)->shape;
    /* In mm: a pixel or so. */
    const double step = shape->pattern != NULL ? bt_box_size (shape->pattern->bounds) / 500 : 0.2;

    for (int i = 0; i < 6; i++) {
        g_autoptr (BtInputs) before = bt_inputs_ref (object_of (desk, handle->key.object)->inputs);
        bt_command_nudge (desk->editor, bt_vec3_scale (bt_vec3_axis ((BtAxis)(i / 2)),
                                                       i % 2 == 0 ? step : -step));
        if (!bt_inputs_equal (before, object_of (desk, handle->key.object)->inputs)) {
            bt_document_undo (desk->document);
            return true;
        }
    }
    return false;
}

/* Returns the set of the kinds that it came by. */
static unsigned go_round_handles (Desk *desk)
{
    BtSelection shown, visited;
    BtHandle lead;
    unsigned kinds = 0;

    bt_selection_init (&shown);
    bt_selection_init (&visited);
    while (bt_command_select_next (desk->editor, NULL)) {
        g_assert_true (bt_editor_lead_handle (desk->editor, &lead));
        if (bt_selection_has_handle (&visited, lead.key))
            break;
        bt_selection_set_handle (&visited, lead.key, true);
        if ((g_test_thorough () || lead.kind == BT_HANDLE_PARAMETER ||
             (kinds & 1U << lead.kind) == 0) &&
            lead.key.object == active (desk) && !can_be_nudged (desk, &lead))
            g_test_fail_printf ("%s: “%s” does not move",
                                bt_editor_active (desk->editor)->type->name, lead.label);
        kinds |= 1U << lead.kind;

        const GArray *handles = bt_editor_handles (desk->editor);
        for (size_t i = 0; i < handles->len; i++)
            bt_selection_set_handle (&shown, g_array_index (handles, BtHandle, i).key, true);
    }
    if (visited.handles->len != shown.handles->len)
        g_test_fail_printf ("%s: reached %u of %u handles",
                            bt_editor_active (desk->editor)->type->name, visited.handles->len,
                            shown.handles->len);
    bt_selection_clear (&shown);
    bt_selection_clear (&visited);
    return kinds;
}

static void test_every_handle_is_reached (void)
{
    static const char *const names[] = { "format-1-every-type.batten",
                                         "format-1-joins-and-sheets.batten" };
    unsigned kinds = 0;

    for (size_t n = 0; n < G_N_ELEMENTS (names); n++) {
        g_auto (Desk) desk;
        desk_init (&desk);
        load (&desk, names[n]);
        for (size_t i = 0; i < bt_document_count (desk.document); i++) {
            run (&desk, bt_command_next_object);
            g_assert_cmpuint (active (&desk), ==, bt_document_get (desk.document, i)->id);
            kinds |= go_round_handles (&desk);
        }
    }
    /* These documents have no corner. */
    g_assert_cmphex (kinds | 1U << BT_HANDLE_CORNER, ==, (2U << BT_HANDLE_TWIST) - 1);
}

static void test_selecting_more (Desk *desk)
{
    refused (desk, bt_command_next_object, "nothing more");
    const BtId first = add_arch (desk), second = add_arch (desk);

    run (desk, bt_command_previous_object);
    g_assert_cmpuint (active (desk), ==, second);
    g_assert_true (bt_command_select_more (desk->editor, true, NULL));
    g_assert_cmpuint (active (desk), ==, first);
    g_assert_cmpuint (desk->selection->objects->len, ==, 2);
    g_assert_false (bt_command_select_more (desk->editor, true, NULL));

    bt_editor_select (desk->editor, first);
    run (desk, bt_command_select_next);
    g_assert_true (bt_command_select_more (desk->editor, true, NULL));
    bt_command_nudge (desk->editor, bt_vec3 (1, 0, 0));
    assert_at (point_of (desk, first, 0).position, 11, 10);
    assert_at (point_of (desk, first, 1).position, 21, 30);
    assert_at (point_of (desk, first, 2).position, 40, 40);
}

void add_stepping_tests (void)
{
    g_test_add_func ("/stepping/every-handle-is-reached", test_every_handle_is_reached);
    desk_test ("/stepping/selecting-more", test_selecting_more);
}
