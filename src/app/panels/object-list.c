#include "editing/commands.h"
#include "panels/panels.h"
#include "widgets/parts.h"

/* A name of so many letters is never cut short. Its tooltip would only cover the next row. */
#define SHORT_NAME 10

typedef struct {
    BtPanel base;
    GtkStringList *rows; /* one for each object, holding its id */
    GtkSelectionModel *chosen;
    GArray *looks; /* of Look: what the rows show */
} ObjectList;

typedef struct {
    BtId id;
    const BtObjectType *type;
    bool hidden, superseded, indented;
    char *name, *problem;
} Look;

static const BtObject *object_of (const ObjectList *self, GtkStringObject *row)
{
    return row == NULL ? NULL
                       : bt_document_find (
                             bt_panel_document (&self->base),
                             (BtId)g_ascii_strtoull (gtk_string_object_get_string (row), NULL, 10));
}

static bool has_source_among (const BtObject *object, GHashTable *ids)
{
    for (size_t i = 0; i < object->type->property_count; i++) {
        size_t count = 0;
        const BtId *links = bt_value_links (bt_object_value (object, i), &count);
        for (size_t k = 0; !object->type->properties[i].is_reference && k < count; k++)
            if (g_hash_table_contains (ids, GUINT_TO_POINTER (links[k])))
                return true;
    }
    return false;
}

/* For each row, whether it is built on the one that it would seem to belong to: the last above it
 * that is not indented. Free with g_free. */
static bool *find_indents (const BtDocument *document)
{
    g_autoptr (GHashTable) family = g_hash_table_new (NULL, NULL);
    bool *indents = g_new0 (bool, bt_document_count (document));

    for (size_t i = 0; i < bt_document_count (document); i++) {
        indents[i] = has_source_among (bt_document_get (document, i), family);
        if (!indents[i])
            g_hash_table_remove_all (family);
        g_hash_table_add (family, GUINT_TO_POINTER (bt_document_get (document, i)->id));
    }
    return indents;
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
    /* It would take the focus from its row. The key H does the same. */
    gtk_widget_set_focusable (eye, false);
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
    gtk_image_set_from_icon_name (
        GTK_IMAGE (icon), object->problem != NULL ? "dialog-warning-symbolic" : object->type->icon);
    bt_widget_set_style (icon, "error", object->problem != NULL);
    gtk_widget_set_margin_start (
        icon,
        g_array_index (self->looks, Look, gtk_list_item_get_position (item)).indented ? 10 : 0);
    bt_text_set (gtk_widget_get_next_sibling (icon), object->inputs->name);
    bt_widget_set_help (row, object->problem != NULL ? object->problem
                             : g_utf8_strlen (object->inputs->name, -1) > SHORT_NAME
                                 ? object->inputs->name
                                 : NULL);
    gtk_button_set_icon_name (GTK_BUTTON (gtk_widget_get_last_child (row)),
                              object->inputs->hidden ? "view-conceal-symbolic"
                                                     : "view-reveal-symbolic");
    g_autofree char *label =
        g_strjoin (", ", object->inputs->name, _ (object->type->label),
                   object->inputs->hidden ? _ ("hidden") : object->problem, NULL);
    bt_widget_set_label (gtk_widget_get_parent (row), label);
    bt_widget_set_style (row, "bt-hidden", !bt_object_is_current (object));
    bt_widget_set_style (row, "bt-concealed", object->inputs->hidden);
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

static void look_clear (Look *look)
{
    g_free (look->name);
    g_free (look->problem);
}

static bool looks_like (const Look *look, const BtObject *object, bool indented)
{
    return look->id == object->id && look->type == object->type &&
           look->hidden == object->inputs->hidden && look->superseded == object->superseded &&
           look->indented == indented && g_str_equal (look->name, object->inputs->name) &&
           g_strcmp0 (look->problem, object->problem) == 0;
}

/* Replaces the rows from the first to the last that has changed. */
static void renew_rows (const ObjectList *self, const BtDocument *document)
{
    const guint count = (guint)bt_document_count (document), had = self->looks->len;
    g_autofree bool *indents = find_indents (document);
    guint head = 0, tail = 0;

    while (head < MIN (count, had) && looks_like (&g_array_index (self->looks, Look, head),
                                                  bt_document_get (document, head), indents[head]))
        head++;
    while (head + tail < MIN (count, had) &&
           looks_like (&g_array_index (self->looks, Look, had - 1 - tail),
                       bt_document_get (document, count - 1 - tail), indents[count - 1 - tail]))
        tail++;
    if (head == count && head == had)
        return;

    g_autoptr (GPtrArray) ids = g_ptr_array_new_null_terminated (count + 1, g_free, true);
    g_array_remove_range (self->looks, head, had - head - tail);
    for (guint i = head; i < count - tail; i++) {
        const BtObject *object = bt_document_get (document, i);
        const Look look = { object->id,
                            object->type,
                            object->inputs->hidden,
                            object->superseded,
                            indents[i],
                            g_strdup (object->inputs->name),
                            g_strdup (object->problem) };
        g_array_insert_val (self->looks, i, look);
        g_ptr_array_add (ids, g_strdup_printf ("%u", object->id));
    }
    gtk_string_list_splice (self->rows, head, had - head - tail, (const char *const *)ids->pdata);
}

static void refresh (BtPanel *panel)
{
    const ObjectList *self = (ObjectList *)panel;
    const BtDocument *document = bt_panel_document (panel);
    const BtSelection *selection = bt_editor_selection (panel->editor);
    const guint count = (guint)bt_document_count (document);
    g_autoptr (GtkBitset) chosen = gtk_bitset_new_empty ();
    g_autoptr (GtkBitset) all = gtk_bitset_new_range (0, count);

    /* A drag in a view renames nothing, and the marks of problems can wait for its end. */
    if (count != self->looks->len || !bt_editor_is_busy (panel->editor) ||
        bt_editor_mode (panel->editor) != BT_MODE_SELECT)
        renew_rows (self, document);
    for (guint i = 0; i < count; i++)
        if (bt_selection_has_object (selection, g_array_index (self->looks, Look, i).id))
            gtk_bitset_add (chosen, i);
    gtk_selection_model_set_selection (self->chosen, chosen, all);
}

/* The arrows go through the rows. Tab would stop twice at each. */
static gboolean on_key (GtkWidget *scroller, guint key)
{
    if (key != GDK_KEY_Tab && key != GDK_KEY_ISO_Left_Tab)
        return false;
    g_signal_emit_by_name (scroller, "move-focus-out",
                           key == GDK_KEY_Tab ? GTK_DIR_TAB_FORWARD : GTK_DIR_TAB_BACKWARD);
    return true;
}

static void clear (BtPanel *panel)
{
    g_array_unref (((ObjectList *)panel)->looks);
}

GtkWidget *bt_object_list_new (BtEditor *editor)
{
    static const BtPanelClass klass = { sizeof (ObjectList), refresh, clear, false };
    GtkStringList *rows = gtk_string_list_new (NULL);
    GtkSelectionModel *chosen = GTK_SELECTION_MODEL (gtk_multi_selection_new (G_LIST_MODEL (rows)));
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
    GtkWidget *list = gtk_list_view_new (chosen, factory);
    ObjectList *self = (ObjectList *)bt_panel_new (&klass, bt_scroller_new (list), editor);

    GtkEventController *keys = gtk_event_controller_key_new ();

    g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key), self->base.widget);
    gtk_widget_add_controller (list, keys);
    self->rows = rows;
    self->chosen = chosen;
    self->looks = g_array_new (false, false, sizeof (Look));
    g_array_set_clear_func (self->looks, (GDestroyNotify)look_clear);
    gtk_list_view_set_enable_rubberband (GTK_LIST_VIEW (list), true);
    gtk_widget_set_name (list, "objects");
    gtk_widget_add_css_class (list, "navigation-sidebar");
    bt_widget_set_label (list, _ ("Objects"));
    g_signal_connect_swapped (factory, "setup", G_CALLBACK (setup), self);
    g_signal_connect_swapped (factory, "bind", G_CALLBACK (bind), self);
    g_signal_connect_swapped (chosen, "selection-changed", G_CALLBACK (on_selection_changed), self);
    return self->base.widget;
}
