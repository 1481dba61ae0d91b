#include "window/window.h"

#include "resources.h"
#include "search/popover.h"
#include "widgets/notice.h"
#include "widgets/parts.h"
#include "window/actions.h"
#include "window/autosave.h"
#include "window/files.h"
#include "window/layout.h"
#include "window/menus.h"
#include "window/reveal.h"
#include "window/start-page.h"
#include "window/transfer.h"
#include "window/watching.h"
#include "window/workspace.h"

G_DEFINE_FINAL_TYPE (BtWindow, bt_window, GTK_TYPE_APPLICATION_WINDOW)

static void show_step (GtkWidget *button, const char *verb, const char *step)
{
    g_autofree char *text = step != NULL ? g_strconcat (verb, ": ", step, NULL) : g_strdup (verb);
    bt_widget_set_help (button, text);
}

static void on_changed (BtWindow *self)
{
    const BtDocument *document = bt_window_document (self);
    g_autofree char *name =
        g_strconcat (bt_document_is_modified (document) ? "• " : "", self->name, NULL);
    g_autofree char *title =
        self->name != NULL ? g_strconcat (name, " – Batten", NULL) : g_strdup ("Batten");

    if (g_strcmp0 (gtk_window_get_title (GTK_WINDOW (self)), title) != 0)
        gtk_window_set_title (GTK_WINDOW (self), title);
    bt_text_set (self->title, self->name != NULL ? name : "Batten");
    show_step (self->undo, _ ("Undo"), bt_document_undo_label (document));
    show_step (self->redo, _ ("Redo"), bt_document_redo_label (document));
    bt_actions_refresh (self);
    bt_window_reveal_additions (self);
}

void bt_window_set_document (BtWindow *window, BtDocument *document, const char *name, GFile *file)
{
    gtk_window_set_focus (GTK_WINDOW (window), NULL);
    g_free (window->name);
    window->name = g_utf8_make_valid (name, -1);
    g_set_object (&window->file, file);
    bt_watch_reset (window->watch);
    bt_notify (GTK_WIDGET (window), BT_NOTICE_HINT, NULL);
    bt_autosave_discard (window);
    const char *layout = bt_window_reveal_document (window, document);
    gtk_stack_set_visible_child (GTK_STACK (window->screens), window->workspace);
    gtk_widget_set_visible (window->document_start, true);
    gtk_widget_set_visible (window->document_end, true);
    bt_window_set_layout (window, layout);
}

static void close_sequel (BtWindow *self)
{
    bt_autosave_discard (self);
    g_clear_pointer (&self->autosave, bt_autosave_free);
    gtk_window_destroy (GTK_WINDOW (self));
}

static gboolean on_close_request (BtWindow *self)
{
    bt_window_guard (self, close_sequel, NULL);
    return true;
}

/* When a menu closes on a submenu, GTK moves the focus to its hidden first page, where no key
 * arrives. */
static void on_menu_closed (BtWindow *self)
{
    GtkWidget *menu =
        GTK_WIDGET (gtk_menu_button_get_popover (GTK_MENU_BUTTON (self->menu_button)));

    if (!gtk_widget_get_visible (menu))
        bt_window_take_focus_from (self, menu);
}

/* Its hundreds of widgets are made when it first opens. */
static void build_menu (GtkMenuButton *button, gpointer self)
{
    if (gtk_menu_button_get_popover (button) != NULL)
        return;

    g_autoptr (GMenuModel) model = bt_main_menu_new ();
    gtk_menu_button_set_menu_model (button, model);
    GtkPopover *menu = gtk_menu_button_get_popover (button);
    gtk_popover_set_has_arrow (menu, false);
    g_signal_connect_object (menu, "closed", G_CALLBACK (on_menu_closed), self,
                             G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}

static void make_room_for_bars (BtWindow *self)
{
    g_autoptr (GtkWidget) content = g_object_ref (self->overlay);
    GtkWidget *column = bt_column_new (0);

    gtk_window_set_child (GTK_WINDOW (self), column);
    self->bars = bt_pack (column, bt_column_new (0));
    gtk_widget_set_vexpand (bt_pack (column, content), true);
}

static void bt_window_init (BtWindow *self)
{
    gtk_widget_init_template (GTK_WIDGET (self));
    make_room_for_bars (self);
    self->editor = bt_editor_new ();
    self->watch = bt_watch_new (self);
    bt_actions_install (self);
    bt_command_search_install (self);
    bt_window_build_workspace (self);
    gtk_menu_button_set_create_popup_func (GTK_MENU_BUTTON (self->menu_button), build_menu, self,
                                           NULL);
    gtk_overlay_add_overlay (GTK_OVERLAY (self->overlay), bt_notice_new (GTK_WINDOW (self)));
    gtk_stack_add_named (GTK_STACK (self->screens), bt_start_page_new (self), "start");
    gtk_stack_set_visible_child_name (GTK_STACK (self->screens), "start");
    bt_window_accept_drops (self);
    g_signal_connect_object (self->editor, "changed", G_CALLBACK (on_changed), self,
                             G_CONNECT_SWAPPED);
    g_signal_connect (self, "close-request", G_CALLBACK (on_close_request), NULL);
    on_changed (self);
}

static void bt_window_dispose (GObject *object)
{
    BtWindow *self = BT_WINDOW (object);

    if (self->editor != NULL) {
        g_signal_handlers_disconnect_by_data (self->editor, self);
        gtk_window_set_focus (GTK_WINDOW (self), NULL);
    }
    g_clear_pointer (&self->autosave, bt_autosave_free);
    g_clear_pointer (&self->watch, bt_watch_free);
    g_clear_object (&self->editor);
    g_clear_object (&self->file);
    g_clear_object (&self->folder);
    g_clear_object (&self->sequel_file);
    g_clear_object (&self->chooser);
    g_clear_pointer (&self->name, g_free);
    G_OBJECT_CLASS (bt_window_parent_class)->dispose (object);
}

static void bt_window_class_init (BtWindowClass *klass)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS (klass);

    G_OBJECT_CLASS (klass)->dispose = bt_window_dispose;
    gtk_widget_class_set_template_from_resource (widget, BT_RESOURCES "/window.ui");
    gtk_widget_class_bind_template_child (widget, BtWindow, overlay);
    gtk_widget_class_bind_template_child (widget, BtWindow, screens);
    gtk_widget_class_bind_template_child (widget, BtWindow, title);
    gtk_widget_class_bind_template_child (widget, BtWindow, undo);
    gtk_widget_class_bind_template_child (widget, BtWindow, redo);
    gtk_widget_class_bind_template_child (widget, BtWindow, menu_button);
    gtk_widget_class_bind_template_child (widget, BtWindow, search_button);
    gtk_widget_class_bind_template_child (widget, BtWindow, document_start);
    gtk_widget_class_bind_template_child (widget, BtWindow, document_end);
    gtk_widget_class_bind_template_child (widget, BtWindow, workspace);
    gtk_widget_class_bind_template_child (widget, BtWindow, tools);
    gtk_widget_class_bind_template_child (widget, BtWindow, sidebar);
    gtk_widget_class_bind_template_child (widget, BtWindow, views);
    gtk_widget_class_bind_template_child (widget, BtWindow, view_pair);
    gtk_widget_class_bind_template_child (widget, BtWindow, inspector);
}

BtWindow *bt_window_new (GtkApplication *application)
{
    BtWindow *window = g_object_new (BT_TYPE_WINDOW, "application", application, NULL);

    /* Not earlier: construction resets "maximized". */
    bt_window_restore_layout (window);
    return window;
}
