#include "window/help.h"

#include "manual/book.h"
#include "manual/manual.h"
#include "resources.h"
#include "widgets/parts.h"
#include "window/entries.h"

#define COLUMNS 4

static void add_line (GtkWidget *group, const char *what, const char *how)
{
    GtkWidget *line = bt_pack (group, bt_row_new (12));
    gtk_widget_set_hexpand (bt_pack (line, bt_text_new (what, NULL)), true);
    bt_pack (line, bt_text_new (how, "bt-key"));
}

static GtkWidget *make_group (const char *title)
{
    GtkWidget *group = bt_column_new (2);
    bt_pack (group, bt_text_new (title, "bt-heading"));
    return group;
}

static GtkWidget *make_pointer_group (void)
{
    GtkWidget *group = make_group (_ ("Pointer and arrows"));

    add_line (group, _ ("Zoom"), _ ("Scroll"));
    add_line (group, _ ("Pan"), _ ("Right-drag"));
    add_line (group, _ ("Orbit in 3D"), _ ("Drag"));
    add_line (group, _ ("Select more"), _ ("Shift+click"));
    add_line (group, _ ("Along an axis"), _ ("Shift+drag"));
    add_line (group, _ ("Finely"), _ ("Alt+drag"));
    add_line (group, _ ("Without snapping"), _ ("Ctrl+drag"));
    add_line (group, _ ("Nudge"), _ ("Arrows"));
    add_line (group, _ ("Ten times as far"), _ ("Shift+arrows"));
    add_line (group, _ ("A tenth as far"), _ ("Alt+arrows"));
    add_line (group, _ ("Pan or orbit"), _ ("Ctrl+arrows"));
    return group;
}

static GtkWidget *make_keyboard_group (void)
{
    GtkWidget *group = make_group (_ ("Without a pointer"));

    add_line (group, _ ("Next part of the window"), "F6");
    add_line (group, _ ("Main menu"), "F10");
    add_line (group, _ ("Context menu"), _ ("Shift+F10"));
    add_line (group, _ ("Also select the next"), _ ("Ctrl+."));
    add_line (group, _ ("Move the crosshair"), _ ("Arrows"));
    add_line (group, _ ("Click, or pick the edge"), _ ("Space"));
    add_line (group, _ ("Along a net’s normal"), _ ("Page Up"));
    return group;
}

static GtkWidget *make_menu_group (BtMenu menu)
{
    GtkWidget *group = make_group (bt_menu_title (menu));

    for (const BtEntry *entry = bt_entries (menu); entry->action != NULL; entry++) {
        g_autofree char *key = bt_entry_key_label (entry);
        if (key != NULL)
            add_line (group, bt_command_name (entry->label), key);
    }
    return group;
}

/* GtkShortcutsWindow would spread these over three pages, each taller than a small screen. */
void bt_window_show_shortcuts (BtWindow *window)
{
    static const size_t column_of[BT_MENU_COUNT] = {
        [BT_MENU_FILE] = 0,  [BT_MENU_EDIT] = 1,    [BT_MENU_DRAW] = 2,
        [BT_MENU_CURVE] = 2, [BT_MENU_SURFACE] = 2, [BT_MENU_NET] = 3,
        [BT_MENU_VIEW] = 3,  [BT_MENU_HELP] = 1,    [BT_MENU_JOIN] = 0
    };
    GtkWidget *table = bt_row_new (28), *scroller = bt_scroller_new (table), *columns[COLUMNS];
    GtkWidget *dialog =
        g_object_new (GTK_TYPE_DIALOG, "title", _ ("Keyboard Shortcuts"), "use-header-bar", 1,
                      "transient-for", window, "destroy-with-parent", true, NULL);

    for (size_t i = 0; i < COLUMNS; i++)
        columns[i] = bt_pack (table, bt_column_new (12));
    bt_pack (columns[0], make_pointer_group ());
    for (BtMenu menu = 0; menu < BT_MENU_COUNT; menu++)
        bt_pack (columns[column_of[menu]], make_menu_group (menu));
    bt_pack (columns[3], make_keyboard_group ());
    gtk_widget_add_css_class (table, "bt-shortcuts");
    g_object_set (scroller, "propagate-natural-height", true, "max-content-height", 600, NULL);
    bt_pack (gtk_dialog_get_content_area (GTK_DIALOG (dialog)), scroller);
    gtk_window_present (GTK_WINDOW (dialog));
}

void bt_window_show_manual (BtWindow *window)
{
    const BtObject *active = window->name != NULL ? bt_editor_active (window->editor) : NULL;

    if (active != NULL)
        bt_manual_show_type (GTK_WINDOW (window), active->type->name);
    else
        bt_manual_show (GTK_WINDOW (window), BT_BOOK_START);
}

void bt_window_show_tutorials (BtWindow *window)
{
    bt_manual_show (GTK_WINDOW (window), BT_BOOK_START "#learn");
}

void bt_window_show_about (BtWindow *window)
{
    gtk_show_about_dialog (GTK_WINDOW (window), "program-name", "Batten", "version", BT_VERSION,
                           "comments", _ ("Design fair curves and surfaces"), "logo-icon-name",
                           BT_APPLICATION_ID, "license-type", GTK_LICENSE_MIT_X11,
                           /* Translators: who made the translation, for the About window. */
                           "translator-credits", _ ("translator-credits"), NULL);
}
