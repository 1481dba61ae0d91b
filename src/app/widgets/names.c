#include "widgets/names.h"

#include "widgets/parts.h"

#include <glib/gi18n.h>

#define FOLLOWED_KEY "bt-names-its-row"

static const char *name_of_surroundings (GtkWidget *widget)
{
    for (GtkWidget *parent; widget != NULL; widget = parent) {
        parent = gtk_widget_get_parent (widget);
        GtkStackPage *page =
            GTK_IS_STACK (parent) ? gtk_stack_get_page (GTK_STACK (parent), widget) : NULL;
        if (bt_widget_label (widget) != NULL)
            return bt_widget_label (widget);
        if (page != NULL && gtk_stack_page_get_title (page) != NULL)
            return gtk_stack_page_get_title (page);
        if (GTK_IS_WINDOW (widget))
            return gtk_window_get_title (GTK_WINDOW (widget));
    }
    return NULL;
}

static void name_after (GtkWidget *widget, GtkWidget *model)
{
    const char *name = name_of_surroundings (model);

    if (name != NULL)
        bt_widget_set_label (widget, name);
}

static void name_bar (GtkWidget *bar, const char *label)
{
    bt_widget_set_label (bar, label);
    bt_widget_set_label (gtk_widget_get_first_child (bar), label);
}

static void name_scroller (GtkScrolledWindow *scroller)
{
    GtkWidget *content = gtk_scrolled_window_get_child (scroller);

    if (GTK_IS_VIEWPORT (content))
        content = gtk_viewport_get_child (GTK_VIEWPORT (content));
    if (content != NULL && bt_widget_label (GTK_WIDGET (scroller)) == NULL)
        name_after (GTK_WIDGET (scroller), content);
    if (GTK_IS_LIST_VIEW (content) && bt_widget_label (content) == NULL)
        name_after (content, content);
    name_bar (gtk_scrolled_window_get_hscrollbar (scroller), _ ("Scroll sideways"));
    name_bar (gtk_scrolled_window_get_vscrollbar (scroller), _ ("Scroll up and down"));
}

static void name_row (GtkWidget *row);

static void gather_texts (GtkWidget *widget, GtkWidget *row, GString *texts)
{
    if (GTK_IS_LABEL (widget) && g_object_get_data (G_OBJECT (widget), FOLLOWED_KEY) == NULL) {
        g_object_set_data (G_OBJECT (widget), FOLLOWED_KEY, row);
        g_signal_connect_object (widget, "notify::label", G_CALLBACK (name_row), row,
                                 G_CONNECT_SWAPPED);
    }
    if (GTK_IS_LABEL (widget) && *gtk_label_get_text (GTK_LABEL (widget)) != '\0')
        g_string_append_printf (texts, "%s%s", texts->len > 0 ? ", " : "",
                                gtk_label_get_text (GTK_LABEL (widget)));
    for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
         child = gtk_widget_get_next_sibling (child))
        gather_texts (child, row, texts);
}

static void name_row (GtkWidget *row)
{
    g_autoptr (GString) texts = g_string_new (NULL);

    gather_texts (row, row, texts);
    if (texts->len > 0)
        bt_widget_set_label (row, texts->str);
}

static void name_menu_button (GtkWidget *button)
{
    const char *text = gtk_menu_button_get_label (GTK_MENU_BUTTON (button));
    const char *name = bt_widget_label (button) != NULL ? bt_widget_label (button)
                       : text != NULL                   ? text
                                                        : gtk_widget_get_tooltip_text (button);

    if (name == NULL)
        return;
    bt_widget_set_label (button, name);
    if (text == NULL)
        bt_widget_set_label (gtk_widget_get_first_child (button), name);
}

static void supply (GtkWidget *widget, bool with_descendants)
{

    if (GTK_IS_SCROLLED_WINDOW (widget))
        name_scroller (GTK_SCROLLED_WINDOW (widget));
    else if (GTK_IS_LIST_BOX_ROW (widget) && bt_widget_label (widget) == NULL)
        name_row (widget);
    else if (GTK_IS_MENU_BUTTON (widget))
        name_menu_button (widget);
    /* GTK would read "_Save Save". Its text alone names it. */
    else if (GTK_IS_BUTTON (widget) && gtk_button_get_use_underline (GTK_BUTTON (widget)) &&
             bt_widget_label (widget) == NULL)
        gtk_accessible_reset_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_LABEL);
    for (GtkWidget *child = with_descendants ? gtk_widget_get_first_child (widget) : NULL;
         child != NULL; child = gtk_widget_get_next_sibling (child))
        supply (child, true);
}

/* A screen reader also finds the pages of a stack that have never shown. */
static gboolean on_map (GSignalInvocationHint *hint G_GNUC_UNUSED, guint count G_GNUC_UNUSED,
                        const GValue *values, gpointer data G_GNUC_UNUSED)
{
    GtkWidget *widget = g_value_get_object (values);

    supply (widget, GTK_IS_NATIVE (widget) || GTK_IS_STACK (widget));
    return true;
}

void bt_names_supply (void)
{
    g_autoptr (GTypeClass) widgets = g_type_class_ref (GTK_TYPE_WIDGET);
    g_signal_add_emission_hook (g_signal_lookup ("map", G_TYPE_FROM_CLASS (widgets)), 0, on_map,
                                NULL, NULL);
}
