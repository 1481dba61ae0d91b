#include "widgets/panel.h"

#define PANEL_KEY "bt-panel"

static void panel_free (BtPanel *panel)
{
    if (panel->klass->clear != NULL)
        panel->klass->clear (panel);
    g_object_unref (panel->editor);
    g_free (panel->layout);
    g_free (panel);
}

static void refresh (BtPanel *panel)
{
    panel->refreshing = true;
    panel->klass->refresh (panel);
    panel->refreshing = false;
}

static gboolean on_tick (GtkWidget *widget G_GNUC_UNUSED, GdkFrameClock *clock G_GNUC_UNUSED,
                         gpointer data)
{
    BtPanel *panel = data;
    panel->tick = 0;
    refresh (panel);
    return G_SOURCE_REMOVE;
}

void bt_panel_queue_refresh (BtPanel *panel)
{
    if (panel->tick == 0 && gtk_widget_get_mapped (panel->widget))
        panel->tick = gtk_widget_add_tick_callback (panel->widget, on_tick, panel, NULL);
}

void bt_panels_catch_up (GtkWidget *widget)
{
    for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
         child = gtk_widget_get_next_sibling (child)) {
        BtPanel *panel = g_object_get_data (G_OBJECT (child), PANEL_KEY);
        if (!gtk_widget_get_mapped (child))
            continue;
        if (panel != NULL && panel->tick != 0)
            refresh (panel);
        bt_panels_catch_up (child);
    }
}

static void on_changed (GtkWidget *widget)
{
    bt_panel_queue_refresh (g_object_get_data (G_OBJECT (widget), PANEL_KEY));
}

BtPanel *bt_panel_new (const BtPanelClass *klass, GtkWidget *widget, BtEditor *editor)
{
    BtPanel *panel = g_malloc0 (klass->size);

    *panel = (BtPanel){ .klass = klass, .widget = widget, .editor = g_object_ref (editor) };
    g_object_set_data_full (G_OBJECT (widget), PANEL_KEY, panel, (GDestroyNotify)panel_free);
    g_signal_connect_object (editor, "changed", G_CALLBACK (on_changed), widget, G_CONNECT_SWAPPED);
    if (klass->follows_pointer)
        g_signal_connect_object (editor, "feedback", G_CALLBACK (on_changed), widget,
                                 G_CONNECT_SWAPPED);
    g_signal_connect_after (widget, "map", G_CALLBACK (on_changed), NULL);
    return panel;
}

bool bt_panel_layout_changed (BtPanel *panel, const char *layout)
{
    if (g_strcmp0 (panel->layout, layout) == 0)
        return false;
    g_free (panel->layout);
    panel->layout = g_strdup (layout);
    return true;
}

BtDocument *bt_panel_continue_edit (const BtPanel *panel, const char *label)
{
    if (bt_editor_is_busy (panel->editor) || !bt_document_is_editing (bt_panel_document (panel)))
        bt_editor_begin (panel->editor, label);
    return bt_panel_document (panel);
}

const BtTheme *bt_widget_theme (GtkWidget *widget)
{
    GdkRGBA text;
    gtk_style_context_get_color (
        gtk_widget_get_style_context (GTK_WIDGET (gtk_widget_get_root (widget))), &text);
    return bt_theme (text.red + text.green + text.blue > 1.7F);
}
