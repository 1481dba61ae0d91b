#include "window/focus.h"

#include "editing/edge-tool.h"
#include "editing/stepping.h"
#include "views/crosshair.h"
#include "views/position-popover.h"
#include "widgets/notice.h"
#include "widgets/parts.h"

static bool enter (GtkWidget *part)
{
    return gtk_widget_get_mapped (part) && gtk_widget_child_focus (part, GTK_DIR_TAB_FORWARD);
}

static void cycle (BtWindow *window, bool forwards)
{
    GtkWidget *const parts[] = { window->tools,
                                 gtk_widget_get_first_child (window->sidebar),
                                 gtk_widget_get_last_child (window->sidebar),
                                 window->canvas->base.widget,
                                 window->solid->base.widget,
                                 gtk_paned_get_end_child (GTK_PANED (window->views)),
                                 window->inspector,
                                 gtk_window_get_titlebar (GTK_WINDOW (window)) };
    const size_t count = G_N_ELEMENTS (parts);
    GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (window));
    size_t place = count - 1;

    for (size_t i = 0; focus != NULL && i < count; i++)
        if (focus == parts[i] || gtk_widget_is_ancestor (focus, parts[i]))
            place = i;
    for (size_t i = 1; i < count; i++)
        if (enter (parts[(place + (forwards ? i : count - i)) % count]))
            return;
}

/* GTK's own ring goes out after three seconds, and would flash on a view at every key. */
static gboolean on_key (BtWindow *window, guint key, guint code, GdkModifierType state)
{
    GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (window));

    if (key == GDK_KEY_Tab || key == GDK_KEY_ISO_Left_Tab || key == GDK_KEY_F6)
        gtk_widget_add_css_class (GTK_WIDGET (window), "bt-keyed");
    /* The list of objects has the views' context menu. */
    if (bt_key_asks_for_menu (key, state) && focus != NULL &&
        gtk_widget_is_ancestor (focus, gtk_widget_get_first_child (window->sidebar))) {
        bt_window_focus_view (window);
        return bt_view_press_key (bt_window_view (window), key, code, state);
    }
    if (key != GDK_KEY_F6 || window->name == NULL ||
        (focus != NULL && gtk_widget_get_native (focus) != GTK_NATIVE (window)))
        return false;
    cycle (window, (state & GDK_SHIFT_MASK) == 0);
    return true;
}

static gboolean on_event (GtkWidget *window, GdkEvent *event)
{
    if (gdk_event_get_event_type (event) == GDK_BUTTON_PRESS)
        gtk_widget_remove_css_class (window, "bt-keyed");
    return false;
}

void bt_window_guide_focus (BtWindow *window)
{
    GtkEventController *keys = gtk_event_controller_key_new (),
                       *presses = gtk_event_controller_legacy_new ();

    gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
    gtk_event_controller_set_propagation_phase (presses, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key), window);
    g_signal_connect_swapped (presses, "event", G_CALLBACK (on_event), window);
    gtk_widget_add_controller (GTK_WIDGET (window), keys);
    gtk_widget_add_controller (GTK_WIDGET (window), presses);
    bt_widget_set_label (window->views, _ ("Divider above the plot"));
    bt_widget_set_label (window->view_pair, _ ("Divider between the views"));
}

void bt_window_follow_command (BtWindow *window, const char *action)
{
    const bool steps =
        g_str_has_prefix (action, "select-next") || g_str_has_prefix (action, "select-previous");
    const BtEdgePicking *picking = bt_editor_feedback (window->editor)->edges;
    BtView *view = bt_window_view (window);
    BtHandle lead;

    if (steps || picking != NULL)
        bt_window_focus_view (window);
    if (!steps)
        return;
    bt_crosshair_hide (view);
    if (picking != NULL && picking->hover.object != 0)
        bt_view_reveal (view, bt_edge_ref_position (bt_window_document (window), picking->hover));
    else if (bt_editor_lead_handle (window->editor, &lead) &&
             bt_handle_is_in_view (bt_window_document (window), &lead, &view->viewport))
        bt_view_reveal (view, lead.position);
}

void bt_window_type_position (BtWindow *window)
{
    bt_window_focus_view (window);
    if (!bt_view_ask_position (bt_window_view (window)))
        bt_notify (GTK_WIDGET (window), BT_NOTICE_HINT,
                   _ ("select a handle or take up a tool first"));
}

void bt_window_toggle_crosshair (BtWindow *window)
{
    BtView *view = bt_window_view (window);

    bt_window_focus_view (window);
    if (view->has_crosshair)
        bt_crosshair_hide (view);
    else
        bt_crosshair_show (view);
}
