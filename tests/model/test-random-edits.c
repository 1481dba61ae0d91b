#include "formats.h"
#include "monkey.h"
#include "objects/blend/commands.h"
#include "objects/bridge/bridge.h"
#include "objects/cones/commands.h"
#include "objects/developable/developable.h"
#include "objects/fill/fill.h"
#include "objects/match/match.h"
#include "objects/panel/panel.h"
#include "objects/patch/commands.h"
#include "objects/pattern/commands.h"
#include "objects/picture.h"
#include "objects/star.h"

static void set_up_curves (Desk *desk, guint32 round G_GNUC_UNUSED)
{
    g_autoptr (GBytes) png = g_bytes_new_static ("\x89PNG\r\n\x1a\n....", 12);

    add_arch (desk);
    add_curve (desk, ellipse (bt_vec3 (0, 10, 0), 40, 25));
    add_object (desk, bt_picture_inputs (NULL, png, 3, 2, &desk->view));
}

static void test_curves (void)
{
    static const BtCommand commands[] = {
        bt_command_delete,           bt_command_toggle_closed,    bt_command_toggle_corner,
        bt_command_hold_tangents,    bt_command_free_tangents,    bt_command_insert_after,
        bt_command_revolve,          bt_command_extrude,          bt_command_mirror,
        bt_command_offset,           bt_command_duplicate,        bt_command_blend,
        bt_command_bridge,           bt_command_quadratic_pieces, bt_command_reverse,
        bt_command_to_control_curve, bt_command_toggle_hidden,    bt_command_select_all,
        bt_command_select_next,      bt_command_select_previous
    };
    static const char *const expected[] = { "Draw curve",  "Move point",
                                            "Drag handle", "Insert point",
                                            "Delete",      "Nudge",
                                            "Move",        "Rotate",
                                            "Scale",       "Mirror",
                                            "Offset",      "Extrude",
                                            "Revolve",     "Duplicate",
                                            "Blend",       "Reverse",
                                            "Split",       "Convert to control curve",
                                            "Hide",        "Paste",
                                            "Transform",   "Distance between the marks" };
    g_autoptr (GHashTable) labels = play (&(Game){ set_up_curves, commands, G_N_ELEMENTS (commands),
                                                   .max_objects = 9, .edits = 400, .rounds = 8 });

    for (size_t i = 0; i < G_N_ELEMENTS (expected); i++)
        g_assert_cmpstr (g_hash_table_lookup (labels, expected[i]), ==, expected[i]);
}

static void set_up_surfaces (Desk *desk, guint32 round)
{
    static const char *const names[] = { "box-corner.batten", "duct-transition.batten",
                                         "dinghy.batten" };
    g_autofree char *path = g_test_build_filename (G_TEST_DIST, "../data/examples",
                                                   names[round % G_N_ELEMENTS (names)], NULL);
    g_autoptr (BtDocument) example = bt_read_file (path, NULL, NULL);

    for (size_t i = 0; i < bt_document_count (example); i++)
        bt_document_add (desk->document, bt_document_get (example, i)->inputs);
    bt_document_update (desk->document);
    bt_viewport_fit (&desk->view, bt_document_bounds (desk->document), 0.8);
}

static void test_joins_and_sheets (void)
{
    static const BtCommand commands[] = {
        bt_command_bridge,        bt_command_cones,           bt_command_draw_on_pattern,
        bt_command_fill,          bt_command_general_cone,    bt_command_match,
        bt_command_match_both,    bt_command_panels,          bt_command_slope_surface,
        bt_command_star,          bt_command_tangent_surface, bt_command_unroll,
        bt_command_separate,      bt_command_offset_any,      bt_command_mirror_any,
        bt_command_toggle_hidden, bt_command_duplicate,
    };
    g_autoptr (GHashTable) labels =
        play (&(Game){ set_up_surfaces, commands, G_N_ELEMENTS (commands), .max_objects = 18,
                       .edits = 25, .rounds = 3 });

    g_assert_cmpuint (g_hash_table_size (labels), >=, 10);
}

void add_random_edit_tests (void)
{
    g_test_add_func ("/random-edits/curves", test_curves);
    g_test_add_func ("/random-edits/joins-and-sheets", test_joins_and_sheets);
}
