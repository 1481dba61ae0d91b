#include "window/menus.h"

#include "widgets/parts.h"
#include "window/entries.h"

static void append_entries (GMenu *target, BtMenu menu)
{
    g_autoptr (GMenu) section = NULL;

    for (const BtEntry *entry = bt_entries (menu); entry->action != NULL; entry++) {
        if (section == NULL || entry->parted) {
            g_clear_object (&section);
            section = g_menu_new ();
            g_menu_append_section (target, NULL, G_MENU_MODEL (section));
        }
        bt_entry_append (entry, section);
    }
}

static void append_recipes (GMenu *target)
{
    g_autoptr (GMenu) section = g_menu_new ();

    for (const BtRecipe *recipe = bt_recipes (); recipe->name != NULL; recipe++) {
        g_autofree char *action = g_strconcat ("win.tool::", recipe->name, NULL);
        g_menu_append (section, _ (recipe->label), action);
    }
    g_menu_append_submenu (target, _ ("Basic Curves"), G_MENU_MODEL (section));
}

GMenuModel *bt_main_menu_new (void)
{
    GMenu *main_menu = g_menu_new ();
    g_autoptr (GMenu) submenus = g_menu_new ();

    for (BtMenu menu = BT_MENU_FILE; menu < BT_MENU_HELP; menu++) {
        g_autoptr (GMenu) submenu = g_menu_new ();
        append_entries (submenu, menu);
        if (menu == BT_MENU_DRAW)
            append_recipes (submenu);
        g_menu_append_submenu (submenus, bt_menu_title (menu), G_MENU_MODEL (submenu));
    }
    g_menu_append_section (main_menu, NULL, G_MENU_MODEL (submenus));
    append_entries (main_menu, BT_MENU_HELP);
    return G_MENU_MODEL (main_menu);
}

static GtkWidget *make_tool (const BtEntry *entry)
{
    g_autofree char *action = g_strconcat ("win.", entry->action, NULL);
    g_autofree char *key = bt_entry_key_label (entry);
    GtkWidget *button = bt_icon_button_new (entry->icon, bt_command_name (entry->label), action,
                                            entry->edit == NULL && entry->run == NULL);
    gtk_widget_set_name (button, entry->action);
    if (key != NULL) {
        g_autofree char *tooltip = g_strdup_printf ("%s (%s)", bt_command_name (entry->label), key);
        bt_widget_set_help (button, tooltip);
    }
    return button;
}

static GtkWidget *make_palette (void)
{
    GtkWidget *grid = g_object_new (GTK_TYPE_GRID, "column-homogeneous", true, NULL);
    GtkWidget *popover = g_object_new (GTK_TYPE_POPOVER, "child", grid, "has-arrow", false, NULL);
    GtkWidget *button = g_object_new (GTK_TYPE_MENU_BUTTON, "name", "basic-curves", "icon-name",
                                      "bt-ellipse-symbolic", "popover", popover, "direction",
                                      GTK_ARROW_RIGHT, "has-frame", false, "focus-on-click", false,
                                      "tooltip-text", _ ("Basic Curves"), NULL);

    for (int i = 0; bt_recipes ()[i].name != NULL; i++) {
        const BtRecipe *recipe = &bt_recipes ()[i];
        GtkWidget *row = bt_row_new (8);
        GtkWidget *item =
            g_object_new (GTK_TYPE_BUTTON, "child", row, "has-frame", false, "action-name",
                          "win.tool", "action-target", g_variant_new_string (recipe->name), NULL);
        bt_pack (row, gtk_image_new_from_icon_name (recipe->icon));
        bt_pack (row, bt_text_new (_ (recipe->label), NULL));
        bt_widget_set_label (item, _ (recipe->label));
        g_signal_connect_swapped (item, "clicked", G_CALLBACK (gtk_popover_popdown), popover);
        gtk_grid_attach (GTK_GRID (grid), bt_widget_set_help (item, _ (recipe->help)), i % 2, i / 2,
                         1, 1);
    }
    bt_widget_set_label (button, _ ("Basic Curves"));
    return button;
}

void bt_tools_fill (GtkWidget *box)
{
    static const BtMenu order[] = { BT_MENU_DRAW, BT_MENU_EDIT, BT_MENU_CURVE, BT_MENU_SURFACE };

    for (size_t i = 0; i < G_N_ELEMENTS (order); i++) {
        bool parted = i == 0;
        for (const BtEntry *entry = bt_entries (order[i]); entry->action != NULL; entry++) {
            if (entry->icon == NULL)
                continue;
            if (!parted)
                bt_pack (box, gtk_separator_new (GTK_ORIENTATION_HORIZONTAL));
            parted = true;
            bt_pack (box, make_tool (entry));
            if (g_str_equal (entry->action, "tool::insert"))
                bt_pack (box, make_palette ());
        }
    }
}
