#include "widgets/parts.h"

#define FORM_LABEL_WIDTH 92
#define LABEL_KEY "bt-label"

GtkWidget *bt_text_new (const char *text, const char *style)
{
    GtkWidget *label = gtk_label_new (text);
    gtk_label_set_xalign (GTK_LABEL (label), 0);
    if (style != NULL)
        gtk_widget_add_css_class (label, style);
    return label;
}

GtkWidget *bt_paragraph_new (const char *text, const char *style)
{
    GtkWidget *label = bt_text_new (text, style);
    g_object_set (label, "wrap", true, "wrap-mode", PANGO_WRAP_WORD_CHAR, "max-width-chars", 1,
                  NULL);
    return label;
}

GtkWidget *bt_short_text_new (const char *text, const char *style)
{
    GtkWidget *label = bt_text_new (text, style);
    g_object_set (label, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 1, "hexpand", true,
                  NULL);
    return label;
}

GtkWidget *bt_live_text_new (const char *style)
{
    GtkWidget *text =
        g_object_new (GTK_TYPE_INSCRIPTION, "text-overflow", GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END,
                      "hexpand", true, "valign", GTK_ALIGN_CENTER, "css-name", "label", NULL);
    if (style != NULL)
        gtk_widget_add_css_class (text, style);
    return text;
}

void bt_text_set (GtkWidget *label, const char *text)
{
    if (GTK_IS_INSCRIPTION (label))
        gtk_inscription_set_text (GTK_INSCRIPTION (label), text);
    else if (g_strcmp0 (gtk_label_get_text (GTK_LABEL (label)), text) != 0)
        gtk_label_set_text (GTK_LABEL (label), text);
}

GtkWidget *bt_icon_button_new (const char *icon, const char *label, const char *action, bool toggle)
{
    GtkWidget *button = toggle ? gtk_toggle_button_new () : gtk_button_new ();

    g_object_set (button, "icon-name", icon, "focus-on-click", false, "has-frame", false, NULL);
    bt_widget_set_help (button, label);
    bt_widget_set_label (button, label);
    if (action != NULL)
        gtk_actionable_set_detailed_action_name (GTK_ACTIONABLE (button), action);
    return button;
}

GtkWidget *bt_column_new (int spacing)
{
    return gtk_box_new (GTK_ORIENTATION_VERTICAL, spacing);
}

GtkWidget *bt_row_new (int spacing)
{
    return gtk_box_new (GTK_ORIENTATION_HORIZONTAL, spacing);
}

GtkWidget *bt_scroller_new (GtkWidget *child)
{
    return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", child, "hscrollbar-policy",
                         GTK_POLICY_NEVER, "vexpand", true, NULL);
}

GtkWidget *bt_pack (GtkWidget *box, GtkWidget *child)
{
    gtk_box_append (GTK_BOX (box), child);
    return child;
}

void bt_box_remove_all (GtkWidget *box)
{
    for (GtkWidget *child; (child = gtk_widget_get_first_child (box)) != NULL;)
        gtk_box_remove (GTK_BOX (box), child);
}

GtkWidget *bt_form_row_new (const char *label, const char *help, GtkWidget *control)
{
    GtkWidget *row = bt_row_new (6);
    GtkWidget *text = bt_pack (row, bt_paragraph_new (label, NULL));

    gtk_widget_set_size_request (text, FORM_LABEL_WIDTH, -1);
    bt_widget_set_help (text, help);
    gtk_widget_set_hexpand (control, true);
    gtk_widget_set_valign (control, GTK_ALIGN_CENTER);
    bt_widget_set_label (control, label);
    bt_pack (row, control);
    return row;
}

/* For each tooltip that is set on a visible widget, even one in no window, GTK asks the display
 * server where the pointer is. */
GtkWidget *bt_widget_set_help (GtkWidget *widget, const char *help)
{
    if (g_strcmp0 (gtk_widget_get_tooltip_text (widget), help) == 0)
        return widget;

    const bool hide = gtk_widget_get_root (widget) == NULL && gtk_widget_get_visible (widget);
    if (hide)
        gtk_widget_set_visible (widget, false);
    gtk_widget_set_tooltip_text (widget, help);
    if (hide)
        gtk_widget_set_visible (widget, true);
    return widget;
}

const char *bt_widget_label (GtkWidget *widget)
{
    return g_object_get_data (G_OBJECT (widget), LABEL_KEY);
}

void bt_widget_set_label (GtkWidget *widget, const char *label)
{
    if (g_strcmp0 (bt_widget_label (widget), label) == 0)
        return;
    g_object_set_data_full (G_OBJECT (widget), LABEL_KEY, g_strdup (label), g_free);
    gtk_accessible_update_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_LABEL, label,
                                    -1);
}

void bt_widget_set_style (GtkWidget *widget, const char *style, bool on)
{
    if (on)
        gtk_widget_add_css_class (widget, style);
    else
        gtk_widget_remove_css_class (widget, style);
}
