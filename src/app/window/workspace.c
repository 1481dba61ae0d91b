#include "window/workspace.h"

#include "inspector/inspector.h"
#include "panels/panels.h"
#include "views/panes.h"
#include "widgets/parts.h"
#include "window/menus.h"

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

void bt_window_take_focus_from (BtWindow *window, GtkWidget *part)
{
    GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (window));

    if (focus == NULL || !gtk_widget_is_ancestor (focus, part))
        return;
    gtk_window_set_focus (GTK_WINDOW (window), NULL);
    if (window->name != NULL)
        bt_window_focus_view (window);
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

void bt_window_build_workspace (BtWindow *window)
{
    GtkWidget *plot = bt_plot_pane_new (window->editor);

    window->canvas = bt_view_new (window->editor, false);
    window->solid = bt_view_new (window->editor, true);
    bt_view_take_input (window->canvas, bt_context_menu_new);
    bt_view_take_input (window->solid, bt_context_menu_new);
    gtk_paned_set_start_child (GTK_PANED (window->view_pair), bt_canvas_pane_new (window->canvas));
    gtk_paned_set_end_child (GTK_PANED (window->view_pair), bt_solid_pane_new (window->solid));
    gtk_widget_set_size_request (plot, -1, 164);
    gtk_paned_set_end_child (GTK_PANED (window->views), plot);
    watch_divider (GTK_PANED (window->view_pair));
    watch_divider (GTK_PANED (window->views));
    bt_tools_fill (window->tools);
    bt_pack (window->sidebar, bt_object_list_new (window->editor));
    bt_pack (window->sidebar, bt_display_panel_new (window->editor));
    bt_pack (window->inspector, bt_inspector_new (window->editor, &window->inspector_pages));
    bt_pack (window->workspace, bt_status_bar_new (window->editor));
}
