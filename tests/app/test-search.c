#include "formats.h"
#include "search/commands.h"
#include "suites.h"

static void test_best_match (void)
{
    static const char *const cases[][2] = {
        { "lof", "loft" },
        { "REVÖLVE", "revolve" },
        { "save as", "save-as" },
        { "surf off", "offset-surface" },
        { "UnrollSrf", "unroll" },
        { "interpcrv", "tool::draw" },
        { "helix", "tool::helix" },
        { "bezier", "tool::bezier" },
        { "gauss", "shading::gaussian" },
        { "view split", "layout::split" },
        { "loft xyzzy", NULL },
    };

    for (size_t i = 0; i < G_N_ELEMENTS (cases); i++) {
        g_autoptr (GArray) found = bt_commands_find (cases[i][0]);
        g_assert_cmpstr (found->len > 0 ? g_array_index (found, BtFoundCommand, 0).action : NULL,
                         ==, cases[i][1]);
    }
}

static void test_names_come_first (void)
{
    for (BtMenu menu = 0; menu < BT_MENU_COUNT; menu++)
        for (const BtEntry *entry = bt_entries (menu); entry->action != NULL; entry++) {
            g_autoptr (GArray) found = bt_commands_find (entry->label);
            g_assert_cmpuint (found->len, >, 0);
            g_assert_cmpstr (g_array_index (found, BtFoundCommand, 0).label, ==, entry->label);
        }
}

/* Returns how many commands were said to lack something. */
static size_t try_lacking_commands (BtEditor *editor)
{
    const BtObject *active = bt_editor_active (editor);
    size_t count = 0;

    for (BtMenu menu = 0; menu < BT_MENU_COUNT; menu++)
        for (const BtEntry *entry = bt_entries (menu); entry->action != NULL; entry++) {
            if (entry->edit == NULL || bt_command_lacks (entry->action, editor) == NULL)
                continue;
            g_autoptr (GError) error = NULL;
            if (entry->edit (editor, &error))
                g_error ("%s works on %s", entry->action,
                         active != NULL ? active->inputs->name : "nothing");
            count++;
        }
    return count;
}

static void test_what_lacks_something_refuses (void)
{
    static const char design[] =
        "<batten version='1'>"
        "<curve id='1'><points><point x='1' y='0'/><point x='2' y='1'/><point x='1' "
        "y='3'/></points></curve>"
        "<line id='2' start='0 0 2' end='0 3 2'/><extrusion id='3' profile='2' axis='x'/>"
        "<surface id='4' columns='2'><points><point x='0' y='0'/><point x='0' y='1'/>"
        "<point x='1' y='0'/><point x='1' y='1'/></points></surface>"
        "<cones id='5' source='3'/><pattern id='6' cones='5'/>"
        "<point-set id='7'><points><point x='0' y='0'/><point x='0' y='1'/></points></point-set>"
        "</batten>";
    g_autoptr (GBytes) bytes = g_bytes_new_static (design, sizeof design - 1);
    g_autoptr (BtDocument) document = bt_read_bytes (bytes, "design", NULL, NULL);
    g_autoptr (BtEditor) editor = bt_editor_new ();

    bt_editor_set_document (editor, document);
    for (BtId first = 0; first <= 7; first++)
        for (BtId second = first; second <= 7; second++) {
            bt_editor_select (editor, first);
            if (first > 0)
                bt_selection_set_object (bt_editor_selection (editor), second, true);
            bt_editor_selection_changed (editor);
            g_assert_cmpuint (try_lacking_commands (editor), >, 0);
        }
    bt_editor_select (editor, 1);
    g_assert_null (bt_command_lacks ("revolve", editor));
    g_assert_nonnull (bt_command_lacks ("loft", editor));
    g_assert_true (bt_command_select_next (editor, NULL));
    g_assert_null (bt_command_lacks ("corner", editor));
    try_lacking_commands (editor);
}

void add_search_tests (void)
{
    g_test_add_func ("/search/best-match", test_best_match);
    g_test_add_func ("/search/names-come-first", test_names_come_first);
    g_test_add_func ("/search/what-lacks-something-refuses", test_what_lacks_something_refuses);
}
