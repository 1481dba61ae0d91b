#include "widgets/chooser.h"

#include "widgets/parts.h"

#define HELP_KEY "bt-help"

static void setup_button (GtkListItemFactory *factory G_GNUC_UNUSED, GtkListItem *item)
{
    gtk_list_item_set_child (item, bt_short_text_new (NULL, NULL));
}

static void setup_entry (GtkListItemFactory *factory G_GNUC_UNUSED, GtkListItem *item)
{
    GtkWidget *label = bt_text_new (NULL, NULL);
    g_object_set (label, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 30, "hexpand", true,
                  NULL);
    gtk_list_item_set_child (item, label);
}

static void bind (GtkListItemFactory *factory G_GNUC_UNUSED, GtkListItem *item)
{
    GtkStringObject *choice = gtk_list_item_get_item (item);
    bt_text_set (gtk_list_item_get_child (item), gtk_string_object_get_string (choice));
    gtk_widget_set_tooltip_text (gtk_list_item_get_child (item),
                                 g_object_get_data (G_OBJECT (choice), HELP_KEY));
    bt_widget_set_label (gtk_widget_get_parent (gtk_list_item_get_child (item)),
                         gtk_string_object_get_string (choice));
}

static GtkListItemFactory *make_factory (GCallback setup)
{
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
    g_signal_connect (factory, "setup", setup, NULL);
    g_signal_connect (factory, "bind", G_CALLBACK (bind), NULL);
    return factory;
}

/* The focus rests on a button within, which should tell both what is asked and what is chosen. */
static void name_button (GtkWidget *chooser)
{
    GtkStringObject *choice = gtk_drop_down_get_selected_item (GTK_DROP_DOWN (chooser));
    g_autofree char *label =
        g_strjoin (": ", gtk_widget_get_name (chooser),
                   choice != NULL ? gtk_string_object_get_string (choice) : NULL, NULL);

    bt_widget_set_label (gtk_widget_get_first_child (chooser), label);
}

GtkWidget *bt_chooser_new (const char *label)
{
    GtkWidget *chooser =
        gtk_drop_down_new (G_LIST_MODEL (g_list_store_new (GTK_TYPE_STRING_OBJECT)), NULL);
    g_autoptr (GtkListItemFactory) button = make_factory (G_CALLBACK (setup_button));
    g_autoptr (GtkListItemFactory) entry = make_factory (G_CALLBACK (setup_entry));

    g_object_set (chooser, "factory", button, "list-factory", entry, "name", label, NULL);
    bt_widget_set_label (chooser, label);
    g_signal_connect (chooser, "notify::selected-item", G_CALLBACK (name_button), NULL);
    name_button (chooser);
    return chooser;
}

void bt_chooser_add (GtkWidget *chooser, const char *label, const char *help)
{
    g_autoptr (GtkStringObject) choice = gtk_string_object_new (label);
    g_object_set_data_full (G_OBJECT (choice), HELP_KEY, g_strdup (help), g_free);
    g_list_store_append (G_LIST_STORE (gtk_drop_down_get_model (GTK_DROP_DOWN (chooser))), choice);
}

void bt_chooser_add_choices (GtkWidget *chooser, const BtChoice *choices)
{
    for (const BtChoice *choice = choices; choice->name != NULL; choice++)
        bt_chooser_add (chooser, _ (choice->label), choice->help != NULL ? _ (choice->help) : NULL);
}
