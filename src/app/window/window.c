#include "window/window.h"

#include "inspector/inspector.h"
#include "objects/cones/cones.h"
#include "objects/pattern/pattern-object.h"
#include "objects/point-curve.h"
#include "panels/panels.h"
#include "portrait.h"
#include "resources.h"
#include "search/popover.h"
#include "surveying.h"
#include "views/panes.h"
#include "widgets/notice.h"
#include "widgets/parts.h"
#include "window/actions.h"
#include "window/autosave.h"
#include "window/files.h"
#include "window/layout.h"
#include "window/menus.h"
#include "window/start-page.h"
#include "window/transfer.h"
#include "window/watching.h"

#define MAX_PEERS 3

G_DEFINE_FINAL_TYPE (BtWindow, bt_window, GTK_TYPE_APPLICATION_WINDOW)

BtView *bt_window_view (const BtWindow *window)
{
    const bool solid = gtk_widget_has_focus (window->solid->base.widget) &&
                       gtk_widget_get_mapped (window->solid->base.widget);
    return solid || !gtk_widget_get_visible (
                        gtk_paned_get_start_child (GTK_PANED (window->view_pair)))
               ? window->solid
               : window->canvas;
}

void bt_window_focus_view (BtWindow *window)
{
    gtk_widget_grab_focus (bt_window_view (window)->base.widget);
}

void bt_window_set_layout (BtWindow *window, const char *layout)
{
    GtkPaned *pair = GTK_PANED (window->view_pair);

    gtk_window_set_focus (GTK_WINDOW (window), NULL);
    gtk_widget_set_visible (gtk_paned_get_start_child (pair), !g_str_equal (layout, "surface"));
    gtk_widget_set_visible (gtk_paned_get_end_child (pair), !g_str_equal (layout, "sketch"));
    g_simple_action_set_state (
        G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (window), "layout")),
        g_variant_new_string (layout));
    bt_window_focus_view (window);
}

static size_t count_surfaces (const BtDocument *document)
{
    size_t count = 0;
    for (size_t i = 0; i < bt_document_count (document); i++)
        count += bt_document_get (document, i)->type->yields == BT_YIELDS_SURFACE;
    return count;
}

static void show_step (GtkWidget *button, const char *verb, const char *step)
{
    g_autofree char *text = step != NULL ? g_strconcat (verb, ": ", step, NULL) : g_strdup (verb);
    bt_widget_set_help (button, text);
}

/* A surface that is built on nothing may have been put anywhere. */
static void reveal (BtView *view, const BtObject *object)
{
    if (object == NULL || bt_shape_patch_count (object->shape) == 0)
        return;
    g_autoptr (GArray) sources = bt_object_sources (object);
    if (sources->len == 0 && !bt_view_shows (view, bt_shape_bounds (object->shape)))
        bt_view_fit (view);
}

/* A new pattern lies beside the model, where the canvas is not looking. */
static void reveal_patterns (BtWindow *self)
{
    const BtDocument *document = bt_window_document (self);
    const size_t before = self->pattern_count;

    self->pattern_count = 0;
    for (size_t i = 0; i < bt_document_count (document); i++)
        self->pattern_count += bt_pattern_is_shown (bt_document_get (document, i));
    if (self->pattern_count <= before)
        return;
    if (!gtk_widget_get_visible (gtk_paned_get_start_child (GTK_PANED (self->view_pair))))
        bt_window_set_layout (self, "split");
    if (!bt_view_shows (self->canvas, bt_patterns_bounds (document)))
        bt_view_fit (self->canvas);
}

static void on_changed (BtWindow *self)
{
    const BtDocument *document = bt_window_document (self);
    g_autofree char *name =
        g_strconcat (bt_document_is_modified (document) ? "• " : "", self->name, NULL);
    g_autofree char *title =
        self->name != NULL ? g_strconcat (name, " – Batten", NULL) : g_strdup ("Batten");
    const size_t surfaces = count_surfaces (document);

    if (g_strcmp0 (gtk_window_get_title (GTK_WINDOW (self)), title) != 0)
        gtk_window_set_title (GTK_WINDOW (self), title);
    bt_text_set (self->title, self->name != NULL ? name : "Batten");
    show_step (self->undo, _ ("Undo"), bt_document_undo_label (document));
    show_step (self->redo, _ ("Redo"), bt_document_redo_label (document));
    bt_actions_refresh (self);

    /* A new surface is there to be looked at. */
    const bool gained = surfaces > self->surface_count;
    self->surface_count = surfaces;
    if (gained) {
        const bool unseen =
            !gtk_widget_get_visible (gtk_paned_get_end_child (GTK_PANED (self->view_pair)));
        /* The first body stands as it was drawn, in whichever plane the canvas shows by now. */
        if (bt_portrait_surface (document) != NULL ? self->solid->vertical.z != 1
                                                   : unseen && surfaces == 1)
            bt_view_reset (self->solid);
        /* On a sheet, stripes are only a few blots that hide the segments. */
        if (bt_editor_active (self->editor) != NULL &&
            bt_object_cone_panel (bt_editor_active (self->editor), NULL) != NULL)
            bt_document_set_display (bt_window_document (self), BT_DISPLAY_ZEBRA,
                                     (BtValue){ BT_VALUE_FLAG, .flag = false });
        bt_view_fit (self->solid);
        reveal (self->canvas, bt_editor_active (self->editor));
        if (unseen)
            bt_window_set_layout (self, "split");
    }
    reveal_patterns (self);
}

/* A few curves with nothing between them are there to be compared, so all show their combs. */
static void select_peers (BtEditor *editor)
{
    const BtDocument *document = bt_editor_document (editor);
    const size_t count = bt_document_count (document);

    for (size_t i = 0; i < count; i++) {
        const BtObject *object = bt_document_get (document, i);
        if (count > MAX_PEERS || !bt_object_is_point_curve (object) || object->inputs->hidden ||
            bt_object_reference (object) != NULL)
            return;
    }
    bt_selection_empty (bt_editor_selection (editor));
    for (size_t i = count; i-- > 0;)
        bt_selection_set_object (bt_editor_selection (editor), bt_document_get (document, i)->id,
                                 true);
    bt_editor_selection_changed (editor);
}

void bt_window_set_document (BtWindow *window, BtDocument *document, const char *name, GFile *file)
{
    const BtObject *surface = bt_portrait_surface (document);
    const BtObject *subject = surface != NULL ? surface : bt_portrait_subject (document);

    bt_document_refine_in_background (document);
    const bool flat =
        subject == NULL || subject == surface || bt_object_shown_survey (subject)->planar;

    gtk_window_set_focus (GTK_WINDOW (window), NULL);
    g_free (window->name);
    window->name = g_utf8_make_valid (name, -1);
    g_set_object (&window->file, file);
    bt_watch_reset (window->watch);
    window->surface_count = count_surfaces (document);
    bt_notify (GTK_WIDGET (window), BT_NOTICE_HINT, NULL);
    bt_autosave_discard (window);
    bt_editor_set_document (window->editor, document);
    bt_editor_select (window->editor,
                      subject != NULL ? subject->id
                      : bt_document_count (document) > 0
                          ? bt_document_get (document, bt_document_count (document) - 1)->id
                          : 0);
    select_peers (window->editor);
    bt_view_reset (window->canvas);
    bt_view_reset (window->solid);
    gtk_stack_set_visible_child (GTK_STACK (window->screens), window->workspace);
    gtk_widget_set_visible (window->document_start, true);
    gtk_widget_set_visible (window->document_end, true);
    bt_window_set_layout (window, window->surface_count > 0 ? bt_window_surface_layout ()
                                  : flat                    ? "sketch"
                                                            : "split");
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

/* GTK 4.8 takes drags where the divider last was, even while one side is hidden. */
static void sync_divider (GtkPaned *paned)
{
    const bool divided = gtk_widget_get_visible (gtk_paned_get_start_child (paned)) &&
                         gtk_widget_get_visible (gtk_paned_get_end_child (paned));
    g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (GTK_WIDGET (paned));

    for (guint i = 0; i < g_list_model_get_n_items (controllers); i++) {
        g_autoptr (GObject) controller = g_list_model_get_item (controllers, i);
        if (GTK_IS_GESTURE_DRAG (controller))
            gtk_event_controller_set_propagation_phase (
                GTK_EVENT_CONTROLLER (controller), divided ? GTK_PHASE_CAPTURE : GTK_PHASE_NONE);
    }
}

static void watch_divider (GtkPaned *paned)
{
    GtkWidget *sides[] = { gtk_paned_get_start_child (paned), gtk_paned_get_end_child (paned) };

    for (size_t i = 0; i < G_N_ELEMENTS (sides); i++)
        g_signal_connect_object (sides[i], "notify::visible", G_CALLBACK (sync_divider), paned,
                                 G_CONNECT_SWAPPED);
    sync_divider (paned);
}

static void build_workspace (BtWindow *self)
{
    GtkWidget *plot = bt_plot_pane_new (self->editor);

    self->canvas = bt_view_new (self->editor, false);
    self->solid = bt_view_new (self->editor, true);
    bt_view_take_input (self->canvas, bt_context_menu_new);
    bt_view_take_input (self->solid, bt_context_menu_new);
    gtk_paned_set_start_child (GTK_PANED (self->view_pair), bt_canvas_pane_new (self->canvas));
    gtk_paned_set_end_child (GTK_PANED (self->view_pair), bt_solid_pane_new (self->solid));
    gtk_widget_set_size_request (plot, -1, 164);
    gtk_paned_set_end_child (GTK_PANED (self->views), plot);
    watch_divider (GTK_PANED (self->view_pair));
    watch_divider (GTK_PANED (self->views));
    bt_tools_fill (self->tools);
    bt_pack (self->sidebar, bt_object_list_new (self->editor));
    bt_pack (self->sidebar, bt_display_panel_new (self->editor));
    bt_pack (self->inspector, bt_inspector_new (self->editor, &self->inspector_pages));
    bt_pack (self->workspace, bt_status_bar_new (self->editor));
}

/* When a menu closes on a submenu, GTK moves the focus to its hidden first page, where no key
 * arrives. */
static void on_menu_closed (BtWindow *self)
{
    GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (self));
    GtkWidget *menu =
        GTK_WIDGET (gtk_menu_button_get_popover (GTK_MENU_BUTTON (self->menu_button)));

    if (focus == NULL || !gtk_widget_is_ancestor (focus, menu) || gtk_widget_get_visible (menu))
        return;
    gtk_window_set_focus (GTK_WINDOW (self), NULL);
    if (self->name != NULL)
        bt_window_focus_view (self);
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
    build_workspace (self);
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
