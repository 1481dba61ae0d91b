#include "window/entries.h"

#include "editing/net-commands.h"
#include "editing/stepping.h"
#include "fairing/fairing.h"
#include "objects/blend/commands.h"
#include "objects/bridge/bridge.h"
#include "objects/cones/commands.h"
#include "objects/developable/developable.h"
#include "objects/fill/fill.h"
#include "objects/lighten/lighten.h"
#include "objects/match/match.h"
#include "objects/panel/panel.h"
#include "objects/patch/commands.h"
#include "objects/pattern/commands.h"
#include "objects/star.h"
#include "search/popover.h"
#include "window/files.h"
#include "window/focus.h"
#include "window/help.h"
#include "window/pictures.h"
#include "window/recovering.h"
#include "window/snapshot.h"
#include "window/tables.h"
#include "window/transfer.h"
#include "window/transform-dialog.h"
#include "window/verbs.h"

/* clang-format off */
static const BtEntry file[] = {
    { "new", N_ ("New"), "<Control>n", .run = bt_window_ask_new, .anytime = true },
    { "open", N_ ("Open…"), "<Control>o", .run = bt_window_ask_open, .anytime = true },
    { "import", N_ ("Import…"), "<Control>i", .run = bt_window_ask_import },
    { "import-table", N_ ("Import Table…"), .run = bt_window_ask_import_table, .anytime = true },
    { "start-page", N_ ("Examples and Recent Files"), .run = bt_window_ask_start_page },
    { "save", N_ ("Save"), "<Control>s", .run = bt_window_save, .parted = true },
    { "save-as", N_ ("Save As…"), "<Control><Shift>s", .run = bt_window_ask_save_as },
    { "revert", N_ ("Revert to Saved"), .run = bt_window_ask_revert },
    { "recover", N_ ("Recover Unsaved Work"), .run = bt_window_ask_recover, .anytime = true },
    { "export", N_ ("Export…"), "<Control>e", .run = bt_window_ask_export },
    { "snapshot", N_ ("Save the 3D View as a Picture…"), .run = bt_window_ask_snapshot },
    { "print", N_ ("Print…"), "<Control>p", .run = bt_window_ask_print },
    { 0 },
};

static const BtEntry edit[] = {
    { "undo", N_ ("Undo"), "<Control>z", .run = bt_window_undo },
    { "redo", N_ ("Redo"), "<Control><Shift>z <Control>y", .run = bt_window_redo },
    { "cut", N_ ("Cut"), "<Control>x", .run = bt_window_cut, .parted = true },
    { "copy", N_ ("Copy"), "<Control>c", .run = bt_window_copy, .in_context = true },
    { "paste", N_ ("Paste"), "<Control>v", .run = bt_window_paste, .in_context = true,
      .anytime = true },
    { "duplicate", N_ ("Duplicate"), "<Control>d", .edit = bt_command_duplicate },
    { "hide", N_ ("Hide or Show"), "h", .edit = bt_command_toggle_hidden, .in_context = true },
    { "delete", N_ ("Delete"), "Delete BackSpace", .edit = bt_command_delete, .in_context = true },
    { "tool::move", N_ ("Move"), "m", "bt-move-symbolic", .parted = true },
    { "tool::rotate", N_ ("Rotate"), "r", .icon = "bt-rotate-symbolic" },
    { "tool::scale", NC_ ("command", "Scale"), "e", .icon = "bt-scale-symbolic" },
    { "transform", N_ ("Transform by Numbers…"), "<Control>t", .run = bt_window_ask_transform },
    { "fair", N_ ("Fair"), "<Shift>f", .run = bt_window_fair, .parted = true },
    { "pin", N_ ("Pin or Unpin"), "<Shift>p", .edit = bt_command_toggle_pinned, .in_context = true },
    { "select-all", N_ ("Select All"), "<Control>a", .edit = bt_command_select_all,
      .parted = true },
    { "select-next", N_ ("Select Next Handle"), "period", .edit = bt_command_select_next },
    { "select-previous", N_ ("Select Previous Handle"), "comma",
      .edit = bt_command_select_previous },
    { "select-next-object", N_ ("Select Next Object"), "greater", .edit = bt_command_next_object },
    { "select-previous-object", N_ ("Select Previous Object"), "less",
      .edit = bt_command_previous_object },
    { "finish", N_ ("Finish"), "Return KP_Enter", .run = bt_window_finish, .parted = true },
    { "cancel", N_ ("Cancel or Deselect"), "Escape", .run = bt_window_cancel },
    { 0 },
};

static const BtEntry draw[] = {
    { "tool::select", N_ ("Select"), "s", .icon = "bt-select-symbolic" },
    { "tool::draw", N_ ("Draw a Curve"), "d", .icon = "bt-draw-symbolic" },
    { "tool::insert", N_ ("Insert Points"), "i", .icon = "bt-insert-symbolic" },
    { "type-position", N_ ("Type a Position…"), "F2", .run = bt_window_type_position,
      .parted = true },
    { "crosshair", N_ ("Crosshair"), "q", .run = bt_window_toggle_crosshair },
    { "picture", N_ ("Picture to Trace…"), NULL, "bt-picture-symbolic",
      .run = bt_window_ask_picture, .parted = true },
    { 0 },
};

static const BtEntry curve[] = {
    { "close-curve", N_ ("Close or Open"), "c", .edit = bt_command_toggle_closed,
      .in_context = true },
    { "corner", N_ ("Corner or Smooth"), "k", .edit = bt_command_toggle_corner,
      .in_context = true },
    { "insert-after", N_ ("Insert a Point After"), "Insert <Shift>i",
      .edit = bt_command_insert_after, .in_context = true },
    { "hold-tangents", N_ ("Hold Tangents"), "t", .edit = bt_command_hold_tangents,
      .in_context = true },
    { "free-tangents", N_ ("Free Tangents"), "<Shift>t", .edit = bt_command_free_tangents,
      .in_context = true },
    { "blend", NC_ ("command", "Blend"), "b", "bt-blend-symbolic", bt_command_blend, .parted = true,
      .in_context = true },
    { "quadratic-pieces", N_ ("Quadratic Pieces"), .edit = bt_command_quadratic_pieces },
    { "tool::split", NC_ ("command", "Split"), "x", "bt-split-symbolic", .parted = true },
    { "mirror", NC_ ("command", "Mirror"), "<Shift>m", "bt-mirror-symbolic", .edit = bt_command_mirror_any,
      .in_context = true },
    { "offset", NC_ ("command", "Offset"), "o", "bt-offset-symbolic", .edit = bt_command_offset_any,
      .in_context = true },
    { "reverse", N_ ("Reverse"), "<Shift>r", .edit = bt_command_reverse, .in_context = true },
    { "to-control", N_ ("Convert to Control Curve"), .edit = bt_command_to_control_curve },
    { "through-points", N_ ("Curve Through Loose Points"), .edit = bt_command_curve_through_points },
    { "arcs", N_ ("Fit Arcs"), "a", .edit = bt_command_arcs, .parted = true, .in_context = true },
    { "fewest", N_ ("Fit Fewest Control Points"), "<Shift>w", .edit = bt_command_fit },
    { "reduce", N_ ("Reduce to Few Points"), "<Shift>d", .edit = bt_command_reduce },
    { "make-editable", N_ ("Make Editable"), .edit = bt_command_make_editable },
    { "compare", N_ ("Compare Methods"), .run = bt_window_compare, .parted = true },
    { 0 },
};

static const BtEntry surface[] = {
    { "revolve", N_ ("Revolve"), "v", "bt-revolve-symbolic", bt_command_revolve,
      .in_context = true },
    { "extrude", N_ ("Extrude"), "<Shift>e", "bt-extrude-symbolic", .edit = bt_command_extrude,
      .in_context = true },
    { "loft", N_ ("Loft"), "l", .edit = bt_command_loft, .parted = true, .in_context = true },
    { "loft-panels", N_ ("Loft Panels"), "<Shift>l", .edit = bt_command_loft_panels },
    { "coons", N_ ("Coons Patch"), "<Shift>c", .edit = bt_command_coons, .in_context = true },
    { "triangle", N_ ("Triangular Patch"), .edit = bt_command_triangle },
    { "blend-surfaces", N_ ("Blend Surfaces"), .edit = bt_command_blend_surfaces, .parted = true,
      .in_context = true },
    { "mirror-surface", N_ ("Mirror Surface"), .edit = bt_command_mirror_any },
    { "offset-surface", N_ ("Offset Surface"), .edit = bt_command_offset_any },
    { "reduce-surface", N_ ("Reduce to a Net"), .edit = bt_command_reduce_surface },
    { "separate", N_ ("Separate Patches"), .edit = bt_command_separate },
    { 0 },
};

static const BtEntry join[] = {
    { "match", NC_ ("command", "Match"), "<Shift>j", .edit = bt_command_match },
    { "match-both", N_ ("Match Both Sides"), .edit = bt_command_match_both },
    { "bridge", N_ ("Bridge a Gap"), "<Shift>b", .edit = bt_command_bridge, .in_context = true },
    { "star", N_ ("Join Round a Vertex"), .edit = bt_command_star, .in_context = true },
    { "fill", N_ ("Fill Hole"), "<Shift>h", .edit = bt_command_fill, .in_context = true },
    { 0 },
};

static const BtEntry net[] = {
    { "new-net", N_ ("New Net"), "<Shift>n", .run = bt_window_new_net },
    { "to-control-net", N_ ("Convert to Control Net"), .edit = bt_command_to_control_net },
    { "select-rows", N_ ("Select Row"), "bracketleft", .edit = bt_command_select_rows,
      .parted = true, .in_context = true },
    { "select-columns", N_ ("Select Column"), "bracketright", .edit = bt_command_select_columns,
      .in_context = true },
    { "insert-row", N_ ("Insert Row"), .edit = bt_command_insert_row, .in_context = true },
    { "insert-column", N_ ("Insert Column"), .edit = bt_command_insert_column,
      .in_context = true },
    { "delete-rows", N_ ("Delete Row"), .edit = bt_command_delete_rows, .in_context = true },
    { "delete-columns", N_ ("Delete Column"), .edit = bt_command_delete_columns,
      .in_context = true },
    { "reset-vectors", N_ ("Reset Tangents and Twists"), .edit = bt_command_reset_vectors,
      .in_context = true },
    { "along-normal", N_ ("Drag Along the Normal"), "n", .parted = true, .in_context = true },
    { "soft", N_ ("Drag Softly"), "w", .in_context = true },
    { 0 },
};

static const BtEntry sheet[] = {
    { "panel", N_ ("Panel Between Rails"), "<Shift>k", .edit = bt_command_panels, .in_context = true },
    { "cylinder", N_ ("Cylinder"), .edit = bt_command_cylinder },
    { "general-cone", N_ ("General Cone"), .edit = bt_command_general_cone },
    { "slope-surface", N_ ("Constant Slope"), .edit = bt_command_slope_surface },
    { "tangent-surface", N_ ("Tangent Surface"), .edit = bt_command_tangent_surface },
    { "envelope", N_ ("Envelope of Planes"), .run = bt_window_new_envelope },
    { "cones", N_ ("Fit Cones"), "<Shift>o", .edit = bt_command_cones, .parted = true,
      .in_context = true },
    { "unroll", N_ ("Unroll"), "<Control>u", .edit = bt_command_unroll, .in_context = true },
    { "draw-on-pattern", N_ ("Draw on the Pattern"), .edit = bt_command_draw_on_pattern,
      .in_context = true },
    { 0 },
};

static const BtEntry view[] = {
    { "layout::sketch", N_ ("Sketch"), .keys = "<Control>1" },
    { "layout::split", N_ ("Split View"), .keys = "<Control>2" },
    { "layout::surface", N_ ("Surface"), .keys = "<Control>3" },
    { "plane::top", N_ ("Top"), "1", .parted = true },
    { "plane::front", N_ ("Front"), .keys = "2" },
    { "plane::side", N_ ("Side"), .keys = "3" },
    { "fit", N_ ("Zoom to Fit"), "f", .run = bt_window_fit, .parted = true },
    { "zoom-in", N_ ("Zoom In"), "plus equal KP_Add", .run = bt_window_zoom_in },
    { "zoom-out", N_ ("Zoom Out"), "minus KP_Subtract", .run = bt_window_zoom_out },
    { "comb", N_ ("Curvature Comb"), "u", .parted = true },
    { "polygon", N_ ("Control Polygon"), .keys = "p" },
    { "zebra", N_ ("Zebra Stripes"), .keys = "z" },
    { "edges", N_ ("Inspect Edges"), .keys = "<Shift>z" },
    { "rulings", N_ ("Rulings"), .keys = "<Shift>u" },
    { "grid", N_ ("Grid"), .keys = "g" },
    { "snap", N_ ("Snap to Points"), .parted = true },
    { "snap-to-grid", N_ ("Snap to Grid"), .keys = "<Shift>g" },
    { "style::system", N_ ("Desktop’s Style"), .parted = true },
    { "style::light", .label = N_ ("Light Style") },
    { "style::dark", .label = N_ ("Dark Style") },
    { 0 },
};

static const BtEntry help[] = {
    { "search-commands", N_ ("Search Commands…"), "<Control>k", .run = bt_window_search_commands,
      .anytime = true },
    { "manual", N_ ("Manual"), "F1", .run = bt_window_show_manual, .anytime = true },
    { "tutorials", N_ ("Tutorials"), .run = bt_window_show_tutorials, .anytime = true },
    { "shortcuts", N_ ("Keyboard Shortcuts"), "<Control>question",
      .run = bt_window_show_shortcuts, .anytime = true },
    { "about", N_ ("About Batten"), .run = bt_window_show_about, .anytime = true },
    { "close", N_ ("Close the Window"), "<Control>q <Control>w", .run = bt_window_close,
      .anytime = true },
    { 0 },
};
/* clang-format on */

const BtEntry *bt_entries (BtMenu menu)
{
    static const BtEntry *const menus[BT_MENU_COUNT] = { file, edit, draw,  curve, surface,
                                                         join, net,  sheet, view,  help };
    return menus[menu];
}

static char *first_key (const BtEntry *entry)
{
    return entry->keys != NULL ? g_strndup (entry->keys, strcspn (entry->keys, " ")) : NULL;
}

const char *bt_command_name (const char *label)
{
    const char *command = g_dpgettext2 (GETTEXT_PACKAGE, "command", label);
    return command != label ? command : _ (label);
}

void bt_entry_append (const BtEntry *entry, GMenu *menu)
{
    g_autofree char *action = g_strconcat ("win.", entry->action, NULL);
    g_autofree char *key = first_key (entry);
    g_autoptr (GMenuItem) item = g_menu_item_new (bt_command_name (entry->label), action);

    if (key != NULL)
        g_menu_item_set_attribute (item, "accel", "s", key);
    g_menu_append_item (menu, item);
}

char *bt_entry_key_label (const BtEntry *entry)
{
    g_autofree char *first = first_key (entry);
    guint key = 0;
    GdkModifierType modifiers = 0;

    return first != NULL && gtk_accelerator_parse (first, &key, &modifiers)
               ? gtk_accelerator_get_label (key, modifiers)
               : NULL;
}

const char *bt_menu_title (BtMenu menu)
{
    static const char *const titles[BT_MENU_COUNT] = { N_ ("File"),   N_ ("Edit"),    N_ ("Draw"),
                                                       N_ ("Curve"),  N_ ("Surface"), N_ ("Join"),
                                                       N_ ("Net"),    N_ ("Sheet"),   N_ ("View"),
                                                       N_ ("General") };
    return _ (titles[menu]);
}

size_t bt_count_selected (BtEditor *editor, BtYield wanted)
{
    const GArray *ids = bt_editor_selection (editor)->objects;
    size_t count = 0;

    for (size_t i = 0; i < ids->len; i++)
        count += bt_document_find (bt_editor_document (editor), g_array_index (ids, BtId, i))
                     ->type->yields == wanted;
    return count;
}
