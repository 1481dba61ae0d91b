#include "fairing/fairing.h"
#include "objects/net/net-surface.h"
#include "objects/point-curve.h"
#include "window/entries.h"
#include "window/menus.h"

static bool can_close (const BtObject *curve)
{
    size_t index;
    return curve != NULL && bt_object_type_find_property (curve->type, "closed", &index);
}

static bool suits (const BtEntry *entry, BtEditor *editor)
{
    const GArray *keys = bt_editor_selection (editor)->handles;
    const BtObject *owner = keys->len > 0
                                ? bt_document_find (bt_editor_document (editor),
                                                    g_array_index (keys, BtHandleKey, 0).object)
                                : NULL;
    const bool on_points = bt_object_is_point_curve (owner);
    const size_t curves = on_points ? 0 : bt_count_selected (editor, BT_YIELDS_CURVE);
    const size_t surfaces = owner != NULL ? 0 : bt_count_selected (editor, BT_YIELDS_SURFACE);
    const struct {
        const char *actions[5];
        bool suit;
    } rules[] = {
        { { "paste" }, true },
        { { "corner", "insert-after", "hold-tangents", "free-tangents" }, on_points },
        { { "pin" }, bt_object_can_fair (owner) },
        { { "close-curve" }, can_close (bt_editor_focus_curve (editor)) },
        { { "blend", "reverse", "revolve", "extrude" }, curves > 0 },
        { { "arcs" }, curves > 0 },
        { { "mirror", "offset" }, curves + surfaces > 0 },
        { { "loft" }, curves > 0 && curves + surfaces > 1 },
        { { "panel" }, curves > 1 },
        { { "coons" }, curves == 3 || curves == 4 },
        { { "fill" }, curves + surfaces > 2 },
        { { "blend-surfaces" }, surfaces > 1 },
        { { "bridge" }, curves == 2 || surfaces == 2 },
        { { "star" }, surfaces > 2 },
        { { "cones", "unroll" }, curves > 1 || surfaces > 0 },
        { { "draw-on-pattern" }, curves > 0 && bt_count_selected (editor, BT_YIELDS_PATTERN) > 0 },
    };

    for (size_t i = 0; i < G_N_ELEMENTS (rules); i++)
        if (g_strv_contains (rules[i].actions, entry->action))
            return rules[i].suit;
    return bt_editor_active (editor) != NULL;
}

static void append_section (GMenu *target, BtMenu menu, BtEditor *editor)
{
    g_autoptr (GMenu) section = g_menu_new ();

    for (const BtEntry *entry = bt_entries (menu); entry->action != NULL; entry++)
        if (entry->in_context && suits (entry, editor))
            bt_entry_append (entry, section);
    g_menu_append_section (target, NULL, G_MENU_MODEL (section));
}

GMenuModel *bt_context_menu_new (BtEditor *editor)
{
    GMenu *context = g_menu_new ();

    append_section (context,
                    bt_object_is_net (bt_editor_active (editor)) ? BT_MENU_NET : BT_MENU_CURVE,
                    editor);
    append_section (context, BT_MENU_SURFACE, editor);
    append_section (context, BT_MENU_JOIN, editor);
    append_section (context, BT_MENU_SHEET, editor);
    append_section (context, BT_MENU_EDIT, editor);
    return G_MENU_MODEL (context);
}
