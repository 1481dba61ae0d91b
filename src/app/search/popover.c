#include "search/popover.h"

#include "search/commands.h"
#include "widgets/notice.h"
#include "widgets/parts.h"

#define PAGE_ROWS 8

typedef struct {
    BtWindow *window;
    GtkWidget *popover, *entry, *scroller;
    GtkListBox *list;
} Search;

static bool is_enabled (BtWindow *window, const BtFoundCommand *command)
{
    g_autofree char *name = g_strndup (command->action, strcspn (command->action, ":"));

    return g_action_group_get_action_enabled (G_ACTION_GROUP (window), name) &&
           (window->name != NULL || g_str_equal (name, "style") ||
            (command->entry != NULL && command->entry->anytime));
}

/* Why it cannot work now, or NULL. */
static const char *find_obstacle (BtWindow *window, const BtFoundCommand *command)
{
    if (is_enabled (window, command))
        return bt_command_lacks (command->action, window->editor);
    return window->name == NULL ? _ ("Needs an open design") : _ ("Not available now");
}

static GtkWidget *make_row (BtWindow *window, const BtFoundCommand *command)
{
    const char *obstacle = find_obstacle (window, command);
    g_autofree char *key = command->entry != NULL ? bt_entry_key_label (command->entry) : NULL;
    g_autofree char *spoken =
        g_strjoin (", ", bt_command_name (command->label), command->menu,
                   obstacle != NULL ? obstacle : key, obstacle != NULL ? key : NULL, NULL);
    GtkWidget *line = bt_row_new (10), *keys = bt_row_new (0);
    GtkWidget *row = g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", line, NULL);

    bt_pack (line, gtk_image_new_from_icon_name (command->icon));
    bt_pack (line,
             bt_text_new (bt_command_name (command->label), obstacle != NULL ? "dim-label" : NULL));
    gtk_widget_set_hexpand (bt_pack (line, bt_short_text_new (obstacle, "bt-obstacle")), true);
    bt_pack (line, bt_text_new (command->menu, "dim-label"));
    gtk_widget_set_size_request (bt_pack (line, keys), 96, -1);
    if (key != NULL)
        bt_pack (keys, bt_text_new (key, "bt-key"));
    bt_widget_set_label (row, spoken);
    g_object_set_data_full (G_OBJECT (row), "action", g_strdup (command->action), g_free);
    if (!is_enabled (window, command))
        g_object_set_data (G_OBJECT (row), "refusal", (char *)obstacle);
    return row;
}

static GtkAdjustment *adjustment_of (const Search *search)
{
    return gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (search->scroller));
}

static void fill (Search *search)
{
    g_autoptr (GArray) found =
        bt_commands_find (gtk_editable_get_text (GTK_EDITABLE (search->entry)));

    for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index (search->list, 0)) != NULL;)
        gtk_list_box_remove (search->list, GTK_WIDGET (row));
    for (size_t i = 0; i < found->len; i++) {
        const BtFoundCommand *command = &g_array_index (found, BtFoundCommand, i);
        if (command->entry == NULL || command->entry->run != bt_window_search_commands)
            gtk_list_box_append (search->list, make_row (search->window, command));
    }
    gtk_list_box_select_row (search->list, gtk_list_box_get_row_at_index (search->list, 0));
    gtk_adjustment_set_value (adjustment_of (search), 0);
}

static void run (Search *search, GtkListBoxRow *row)
{
    if (row == NULL)
        return;
    GtkWidget *window = GTK_WIDGET (search->window);
    const char *refusal = g_object_get_data (G_OBJECT (row), "refusal");
    g_autofree char *name = NULL;
    g_autoptr (GVariant) target = NULL;

    g_action_parse_detailed_name (g_object_get_data (G_OBJECT (row), "action"), &name, &target,
                                  NULL);
    gtk_popover_popdown (GTK_POPOVER (search->popover));
    if (refusal != NULL)
        bt_notify (window, BT_NOTICE_HINT, refusal);
    else
        g_action_group_activate_action (G_ACTION_GROUP (window), name, target);
}

static void on_entered (Search *search)
{
    run (search, gtk_list_box_get_selected_row (search->list));
}

/* The focus goes along with the selection, since that is what a screen reader follows. */
static void step (Search *search, int rows)
{
    GtkListBoxRow *row = gtk_list_box_get_selected_row (search->list);
    GtkAllocation place;

    if (row == NULL)
        return;
    const int from = gtk_list_box_row_get_index (row);
    while ((row = gtk_list_box_get_row_at_index (search->list, MAX (from + rows, 0))) == NULL)
        rows--;
    gtk_list_box_select_row (search->list, row);
    gtk_widget_grab_focus (GTK_WIDGET (row));
    gtk_widget_get_allocation (GTK_WIDGET (row), &place);
    gtk_adjustment_clamp_page (adjustment_of (search), place.y, place.y + place.height);
}

static gboolean on_key (GtkEventControllerKey *keys G_GNUC_UNUSED, guint key,
                        guint code G_GNUC_UNUSED, GdkModifierType state G_GNUC_UNUSED,
                        Search *search)
{
    if (key == GDK_KEY_Up || key == GDK_KEY_Down) {
        step (search, key == GDK_KEY_Up ? -1 : 1);
    } else if (key == GDK_KEY_Page_Up || key == GDK_KEY_Page_Down) {
        step (search, key == GDK_KEY_Page_Up ? -PAGE_ROWS : PAGE_ROWS);
    } else if (key == GDK_KEY_Escape) {
        gtk_popover_popdown (GTK_POPOVER (search->popover));
    } else {
        return false;
    }
    return true;
}

/* What is typed on a row belongs to the query, and must not reach the window's keys. */
static gboolean on_row_key (GtkEventControllerKey *keys, guint key, guint code G_GNUC_UNUSED,
                            GdkModifierType state G_GNUC_UNUSED, Search *search)
{
    GtkEditable *entry = GTK_EDITABLE (search->entry);

    if (key != GDK_KEY_BackSpace && !g_unichar_isprint (gdk_keyval_to_unicode (key)))
        return key == GDK_KEY_Delete;
    gtk_widget_grab_focus (search->entry);
    gtk_editable_set_position (entry, -1);
    gtk_event_controller_key_forward (keys, GTK_WIDGET (gtk_editable_get_delegate (entry)));
    return true;
}

static void on_show (Search *search)
{
    if (*gtk_editable_get_text (GTK_EDITABLE (search->entry)) != '\0')
        gtk_editable_set_text (GTK_EDITABLE (search->entry), "");
    else
        fill (search);
    gtk_widget_grab_focus (search->entry);
}

static void on_closed (const Search *search)
{
    gtk_window_set_focus (GTK_WINDOW (search->window), NULL);
    if (search->window->name != NULL)
        bt_window_focus_view (search->window);
}

static void take_keys (GtkWidget *widget, GCallback handler, Search *search)
{
    GtkEventController *keys = gtk_event_controller_key_new ();

    gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
    g_signal_connect (keys, "key-pressed", handler, search);
    gtk_widget_add_controller (widget, keys);
}

static void build (GtkMenuButton *button, gpointer window)
{
    if (gtk_menu_button_get_popover (button) != NULL)
        return;

    Search *search = g_new0 (Search, 1);
    GtkWidget *column = bt_column_new (6), *list = gtk_list_box_new ();
    GtkWidget *nothing = bt_text_new (_ ("Nothing found"), "dim-label");

    search->window = window;
    search->list = GTK_LIST_BOX (list);
    search->entry =
        bt_pack (column, g_object_new (GTK_TYPE_SEARCH_ENTRY, "name", "command-search",
                                       "placeholder-text", _ ("Type a command's name"), NULL));
    search->scroller = bt_pack (column, bt_scroller_new (list));
    search->popover = g_object_new (GTK_TYPE_POPOVER, "name", "commands", "child", column,
                                    "has-arrow", false, "halign", GTK_ALIGN_END, NULL);
    g_object_set_data_full (G_OBJECT (search->popover), "search", search, g_free);
    gtk_widget_set_size_request (column, 620, 380);
    g_object_set (nothing, "halign", GTK_ALIGN_CENTER, "margin-top", 24, NULL);
    gtk_list_box_set_placeholder (search->list, nothing);
    bt_widget_set_label (search->entry, _ ("Type a command's name"));
    bt_widget_set_label (list, _ ("Commands"));
    take_keys (column, G_CALLBACK (on_key), search);
    take_keys (list, G_CALLBACK (on_row_key), search);
    g_signal_connect_swapped (search->entry, "changed", G_CALLBACK (fill), search);
    g_signal_connect_swapped (search->entry, "activate", G_CALLBACK (on_entered), search);
    g_signal_connect_swapped (list, "row-activated", G_CALLBACK (run), search);
    g_signal_connect_data (search->popover, "show", G_CALLBACK (on_show), search, NULL,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    g_signal_connect_data (search->popover, "closed", G_CALLBACK (on_closed), search, NULL,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    gtk_menu_button_set_popover (button, search->popover);
}

void bt_command_search_install (BtWindow *window)
{
    gtk_menu_button_set_create_popup_func (GTK_MENU_BUTTON (window->search_button), build, window,
                                           NULL);
}

void bt_window_search_commands (BtWindow *window)
{
    gtk_menu_button_popup (GTK_MENU_BUTTON (window->search_button));
}
