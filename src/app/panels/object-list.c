#include "editing/commands.h"
#include "panels/panels.h"
#include "widgets/parts.h"

typedef struct {
    BtPanel base;
    GtkStringList *rows; /* one for each object, holding its id */
    GtkSelectionModel *chosen;
} ObjectList;

static const BtObject *object_of (const ObjectList *self, GtkStringObject *row)
{
    return row == NULL ? NULL
                       : bt_document_find (
                             bt_panel_document (&self->base),
                             (BtId)g_ascii_strtoull (gtk_string_object_get_string (row), NULL, 10));
}

static void on_eye_clicked (GtkWidget *eye, GtkListItem *item)
{
    const ObjectList *self = g_object_get_data (G_OBJECT (eye), "list");
    const BtObject *object = object_of (self, gtk_list_item_get_item (item));

    if (object == NULL || bt_editor_is_busy (self->base.editor))
        return;
    g_autoptr (BtInputs) edited = bt_inputs_copy (object->inputs);
    edited->hidden = !edited->hidden;
    bt_command_replace (self->base.editor, edited, edited->hidden ? _ ("Hide") : _ ("Show"));
}

static void setup (ObjectList *self, GtkListItem *item)
{
    GtkWidget *row = bt_row_new (6);

    bt_pack (row, gtk_image_new ());
    bt_pack (row, bt_short_text_new (NULL, NULL));
    GtkWidget *eye =
        bt_pack (row, bt_icon_button_new ("view-reveal-symbolic", _ ("Show or hide"), NULL, false));
    g_object_set_data (G_OBJECT (eye), "list", self);
    g_signal_connect (eye, "clicked", G_CALLBACK (on_eye_clicked), item);
    gtk_list_item_set_child (item, row);
}

static void bind (ObjectList *self, GtkListItem *item)
{
    const BtObject *object = object_of (self, gtk_list_item_get_item (item));
    GtkWidget *row = gtk_list_item_get_child (item), *icon = gtk_widget_get_first_child (row);

    if (object == NULL)
        return;
    g_autoptr (GArray) sources = bt_object_sources (object);
    gtk_image_set_from_icon_name (
        GTK_IMAGE (icon), object->problem != NULL ? "dialog-warning-symbolic" : object->type->icon);
    bt_widget_set_style (icon, "error", object->problem != NULL);
    gtk_widget_set_margin_start (icon, sources->len > 0 ? 10 : 0);
    bt_text_set (gtk_widget_get_next_sibling (icon), object->inputs->name);
    gtk_widget_set_tooltip_text (row,
                                 object->problem != NULL ? object->problem : object->inputs->name);
    gtk_button_set_icon_name (GTK_BUTTON (gtk_widget_get_last_child (row)),
                              object->inputs->hidden ? "view-conceal-symbolic"
                                                     : "view-reveal-symbolic");
    bt_widget_set_style (row, "bt-hidden", !bt_object_is_current (object));
}

static void on_selection_changed (ObjectList *self, guint position, guint count)
{
    BtSelection *selection = bt_editor_selection (self->base.editor);

    if (self->base.refreshing)
        return;
    bt_editor_finish (self->base.editor);
    for (guint i = position; i < position + count; i++) {
        g_autoptr (GtkStringObject) row = g_list_model_get_item (G_LIST_MODEL (self->rows), i);
        const BtObject *object = object_of (self, row);
        const bool chosen = gtk_selection_model_is_selected (self->chosen, i);
        if (object != NULL && chosen != bt_selection_has_object (selection, object->id))
            bt_selection_set_object (selection, object->id, chosen);
    }
    g_array_set_size (selection->handles, 0);
    bt_editor_selection_changed (self->base.editor);
}

static void refresh (BtPanel *panel)
{
    ObjectList *self = (ObjectList *)panel;
    const BtDocument *document = bt_panel_document (panel);
    const guint count = (guint)bt_document_count (document);
    g_autoptr (GString) layout = g_string_new (NULL);
    g_autoptr (GPtrArray) ids = g_ptr_array_new_null_terminated (count + 1, g_free, true);
    g_autoptr (GtkBitset) chosen = gtk_bitset_new_empty ();
    g_autoptr (GtkBitset) all = gtk_bitset_new_range (0, count);

    for (guint i = 0; i < count; i++) {
        const BtObject *object = bt_document_get (document, i);
        g_string_append_printf (layout, "%u %s %d %s %s\n", object->id, object->type->name,
                                object->inputs->hidden + 2 * object->superseded,
                                object->inputs->name,
                                object->problem != NULL ? object->problem : "");
        g_ptr_array_add (ids, g_strdup_printf ("%u", object->id));
        if (bt_selection_has_object (bt_editor_selection (panel->editor), object->id))
            gtk_bitset_add (chosen, i);
    }
    if (bt_panel_layout_changed (panel, layout->str))
        gtk_string_list_splice (self->rows, 0, g_list_model_get_n_items (G_LIST_MODEL (self->rows)),
                                (const char *const *)ids->pdata);
    gtk_selection_model_set_selection (self->chosen, chosen, all);
}

GtkWidget *bt_object_list_new (BtEditor *editor)
{
    static const BtPanelClass klass = { sizeof (ObjectList), refresh, NULL, false };
    GtkStringList *rows = gtk_string_list_new (NULL);
    GtkSelectionModel *chosen = GTK_SELECTION_MODEL (gtk_multi_selection_new (G_LIST_MODEL (rows)));
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
    GtkWidget *list = gtk_list_view_new (chosen, factory);
    ObjectList *self = (ObjectList *)bt_panel_new (&klass, bt_scroller_new (list), editor);

    self->rows = rows;
    self->chosen = chosen;
    gtk_widget_set_name (list, "objects");
    gtk_widget_add_css_class (list, "navigation-sidebar");
    bt_widget_set_label (list, _ ("Objects"));
    g_signal_connect_swapped (factory, "setup", G_CALLBACK (setup), self);
    g_signal_connect_swapped (factory, "bind", G_CALLBACK (bind), self);
    g_signal_connect_swapped (chosen, "selection-changed", G_CALLBACK (on_selection_changed), self);
    return self->base.widget;
}
