/* Xvfb has no touchpad, so the probe emits the signals that GTK would. */

#include "touchpad.h"

static GdkScrollUnit unit = GDK_SCROLL_UNIT_WHEEL;

/* Takes the place of GTK's, which answers from the last real event. */
GdkScrollUnit gtk_event_controller_scroll_get_unit (GtkEventControllerScroll *scroll G_GNUC_UNUSED)
{
    return unit;
}

void touchpad_act (GtkWidget *widget, const char *gesture)
{
    g_auto (GStrv) words = g_strsplit (gesture, " ", -1);
    g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (widget);
    gboolean handled;

    for (guint i = 0; i < g_list_model_get_n_items (controllers); i++) {
        g_autoptr (GObject) controller = g_list_model_get_item (controllers, i);
        if (GTK_IS_EVENT_CONTROLLER_SCROLL (controller) && g_str_equal (words[0], "scroll")) {
            unit = GDK_SCROLL_UNIT_SURFACE;
            for (char **word = words + 1; word[0] != NULL && word[1] != NULL; word += 2)
                g_signal_emit_by_name (controller, "scroll", g_ascii_strtod (word[0], NULL),
                                       g_ascii_strtod (word[1], NULL), &handled);
            unit = GDK_SCROLL_UNIT_WHEEL;
        } else if (GTK_IS_GESTURE_ZOOM (controller) && g_str_equal (words[0], "pinch")) {
            g_signal_emit_by_name (controller, "begin", NULL);
            for (char **word = words + 1; *word != NULL; word++)
                g_signal_emit_by_name (controller, "scale-changed", g_ascii_strtod (*word, NULL));
        }
    }
}
