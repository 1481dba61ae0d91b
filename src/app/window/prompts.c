#include "window/prompts.h"

#include "widgets/parts.h"

GtkWidget *bt_question_new (BtWindow *window, const char *heading, const char *text,
                            const char *drastic, const char *safe)
{
    GtkWidget *widget = gtk_message_dialog_new (
        GTK_WINDOW (window), GTK_DIALOG_MODAL | GTK_DIALOG_DESTROY_WITH_PARENT,
        GTK_MESSAGE_QUESTION, GTK_BUTTONS_NONE, "%s", heading);
    GtkDialog *dialog = GTK_DIALOG (widget);

    gtk_message_dialog_format_secondary_text (GTK_MESSAGE_DIALOG (dialog), "%s", text);
    /* Without a compositor there is no title bar to keep the heading from the edge. */
    if (!gdk_display_is_composited (gtk_widget_get_display (widget)))
        gtk_widget_set_margin_top (gtk_dialog_get_content_area (dialog), 16);
    gtk_dialog_add_button (dialog, _ ("_Cancel"), GTK_RESPONSE_CANCEL);
    gtk_widget_add_css_class (gtk_dialog_add_button (dialog, drastic, GTK_RESPONSE_REJECT),
                              "destructive-action");
    if (safe != NULL)
        gtk_dialog_add_button (dialog, safe, GTK_RESPONSE_ACCEPT);
    gtk_dialog_set_default_response (dialog,
                                     safe != NULL ? GTK_RESPONSE_ACCEPT : GTK_RESPONSE_CANCEL);
    gtk_window_present (GTK_WINDOW (dialog));
    return widget;
}

GtkWidget *bt_bar_new (BtWindow *window, const char *name, const char *heading, const char *text)
{
    GtkWidget *bar = g_object_new (GTK_TYPE_BOX, "name", name, "accessible-role",
                                   GTK_ACCESSIBLE_ROLE_ALERT, "spacing", 8, NULL);
    GtkWidget *words = bt_pack (bar, bt_column_new (0));

    gtk_widget_add_css_class (bar, "bt-bar");
    g_object_set (words, "hexpand", true, "valign", GTK_ALIGN_CENTER, NULL);
    bt_pack (words, bt_short_text_new (heading, "bt-heading"));
    bt_pack (words, bt_short_text_new (text, NULL));
    bt_widget_set_label (bar, heading);
    return bt_pack (window->bars, bar);
}

GtkWidget *bt_bar_add_button (GtkWidget *bar, const char *label, GCallback pressed, gpointer data)
{
    GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "label", label, "use-underline", true,
                                      "valign", GTK_ALIGN_CENTER, "focus-on-click", false, NULL);

    g_signal_connect_swapped (button, "clicked", pressed, data);
    return bt_pack (bar, button);
}

void bt_bar_remove (GtkWidget *bar)
{
    BtWindow *window = BT_WINDOW (gtk_widget_get_root (bar));

    bt_window_take_focus_from (window, bar);
    gtk_box_remove (GTK_BOX (window->bars), bar);
}
