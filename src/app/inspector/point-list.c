#include "editing/commands.h"
#include "editing/dense.h"
#include "inspector/inspector.h"
#include "inspector/measure.h"
#include "objects/net/net-surface.h"
#include "widgets/field.h"
#include "widgets/parts.h"
#include "widgets/row-count.h"

#define NUMBER_WIDTH 46

/* The points of the active object as a table to type in. */
typedef struct {
    BtPanel base;
    BtRowCount *places;
    GtkWidget *list;
    GArray *points;  /* of BtHandle; of a dense object, only the chief ones */
    BtId dense;      /* or 0 */
    GPtrArray *rows; /* of Row: those that are bound to a place */
    double size;
    size_t columns; /* of a net; otherwise 0 */
    GtkWidget *caption;
    guint followed; /* the place that was last scrolled to */
} PointList;

typedef struct {
    PointList *owner;
    GtkListItem *item;
    GtkWidget *widget, *number, *fields[3];
} Row;

static const BtObject *dense_object (const PointList *self)
{
    return bt_document_find (bt_panel_document (&self->base), self->dense);
}

static guint count_points (const PointList *self)
{
    size_t count = self->points->len;

    if (self->dense != 0)
        bt_dense_points (dense_object (self), &count);
    return (guint)count;
}

static bool find_point (const Row *row, BtHandle *point)
{
    const guint place = gtk_list_item_get_position (row->item);

    if (place >= count_points (row->owner))
        return false;
    *point = row->owner->dense != 0 ? bt_dense_handle (dense_object (row->owner), place)
                                    : g_array_index (row->owner->points, BtHandle, place);
    return true;
}

static void list_points (PointList *self)
{
    const GArray *handles = bt_editor_chief_handles (self->base.editor);
    const BtId id = bt_selection_active (bt_editor_selection (self->base.editor));
    BtBox box = bt_dense_bounds (bt_editor_active (self->base.editor));
    const bool dense = !bt_box_is_empty (box);

    g_array_set_size (self->points, 0);
    for (size_t i = 0; i < handles->len; i++) {
        const BtHandle *handle = &g_array_index (handles, BtHandle, i);
        if (handle->key.object == id && bt_handle_is_point (handle)) {
            g_array_append_vals (self->points, handle, 1);
            box = bt_box_add (box, handle->position);
        }
    }
    self->size = bt_box_size (box);
    self->dense = dense && self->points->len > 0 ? id : 0;

    size_t counts[2] = { 0 };
    if (bt_object_is_net (bt_editor_active (self->base.editor)))
        bt_net_inputs_points (bt_editor_active (self->base.editor)->inputs, counts);
    self->columns = counts[BT_V];
}

static bool accept (GtkWidget *field, const char *text, gpointer data, GError **error)
{
    const Row *row = data;
    const BtAxis axis = field == row->fields[0]   ? BT_AXIS_X
                        : field == row->fields[1] ? BT_AXIS_Y
                                                  : BT_AXIS_Z;
    double number;
    BtHandle point;

    if (!bt_coordinate_parse (text, bt_panel_document (&row->owner->base), &number, error))
        return false;
    list_points (row->owner);
    if (find_point (row, &point))
        bt_command_place_handle (row->owner->base.editor, point.key,
                                 bt_vec3_with (point.position, axis, number));
    return true;
}

static void on_enter (const Row *row)
{
    BtEditor *editor = row->owner->base.editor;
    BtHandle point;

    if (!find_point (row, &point) || bt_editor_is_busy (editor) || row->owner->base.refreshing)
        return;
    row->owner->followed = gtk_list_item_get_position (row->item);
    g_array_set_size (bt_editor_selection (editor)->handles, 0);
    bt_selection_set_handle (bt_editor_selection (editor), point.key, true);
    bt_editor_selection_changed (editor);
}

/* Up and Down go to the same field of the next row. */
static gboolean on_key (const Row *row, guint key)
{
    const PointList *self = row->owner;
    const guint place =
        gtk_list_item_get_position (row->item) + (key == GDK_KEY_Down ? 1 : G_MAXUINT);
    size_t column = 0;

    if (key != GDK_KEY_Up && key != GDK_KEY_Down)
        return false;
    while (column < 2 &&
           (gtk_widget_get_state_flags (row->fields[column]) & GTK_STATE_FLAG_FOCUS_WITHIN) == 0)
        column++;
    for (size_t i = 0; i < self->rows->len; i++) {
        const Row *other = self->rows->pdata[i];
        if (gtk_list_item_get_position (other->item) != place)
            continue;
        gtk_widget_grab_focus (other->fields[column]);
        gtk_widget_activate_action (self->list, "list.scroll-to-item", "u", place);
        break;
    }
    return true;
}

static void name_row (const Row *row, const char *number)
{
    bt_text_set (row->number, number);
    for (BtAxis axis = BT_AXIS_X; axis <= BT_AXIS_Z; axis++) {
        g_autofree char *label = g_strdup_printf (_ ("%c of point %s"), "xyz"[axis], number);
        bt_widget_set_label (row->fields[axis], label);
    }
}

static void show_row (const Row *row)
{
    const BtPanel *panel = &row->owner->base;
    BtHandle point;

    if (!find_point (row, &point))
        return;
    const size_t columns = row->owner->columns;
    g_autofree char *number =
        columns > 0 ? g_strdup_printf ("%zu, %zu", point.key.index / columns + 1,
                                       point.key.index % columns + 1)
                    : g_strdup_printf ("%s%u", point.kind == BT_HANDLE_CORNER ? "◇ " : "",
                                       gtk_list_item_get_position (row->item) + 1);
    if (!g_str_equal (gtk_label_get_text (GTK_LABEL (row->number)), number))
        name_row (row, number);
    bt_widget_set_style (row->widget, "bt-chosen",
                         bt_selection_has_handle (bt_editor_selection (panel->editor), point.key));
    for (BtAxis axis = BT_AXIS_X; axis <= BT_AXIS_Z; axis++) {
        g_autofree char *text = bt_coordinate_format (bt_vec3_get (point.position, axis),
                                                      row->owner->size, bt_panel_document (panel));
        bt_field_show (row->fields[axis], text);
    }
}

static GtkWidget *make_line (GtkWidget **number)
{
    GtkWidget *line = bt_row_new (0);
    *number = bt_pack (
        line, g_object_new (GTK_TYPE_LABEL, "width-request", NUMBER_WIDTH, "xalign", 1.0, NULL));
    gtk_widget_add_css_class (*number, "dim-label");
    return line;
}

static void setup (PointList *self, GtkListItem *item)
{
    static const char *const names[] = { "x", "y", "z" };
    Row *row = g_new0 (Row, 1);
    GtkEventController *focus = gtk_event_controller_focus_new (),
                       *keys = gtk_event_controller_key_new ();

    row->owner = self;
    row->item = item;
    row->widget = make_line (&row->number);
    for (size_t i = 0; i < 3; i++) {
        row->fields[i] = bt_pack (row->widget, bt_field_new (names[i], true, accept, row));
        gtk_editable_set_alignment (GTK_EDITABLE (row->fields[i]), 1);
    }
    g_signal_connect_swapped (focus, "enter", G_CALLBACK (on_enter), row);
    gtk_widget_add_controller (row->widget, focus);
    gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key), row);
    gtk_widget_add_controller (row->widget, keys);
    g_object_set_data_full (G_OBJECT (row->widget), "row", row, g_free);
    g_object_set (item, "child", row->widget, "activatable", false, NULL);
}

static void bind (PointList *self, GtkListItem *item)
{
    Row *row = g_object_get_data (G_OBJECT (gtk_list_item_get_child (item)), "row");

    g_ptr_array_add (self->rows, row);
    for (size_t i = 0; i < 3; i++)
        bt_field_reset (row->fields[i]);
    show_row (row);
    /* The keys go to the fields. */
    gtk_widget_set_focusable (gtk_widget_get_parent (row->widget), false);
}

static void unbind (PointList *self, GtkListItem *item)
{
    g_ptr_array_remove_fast (self->rows,
                             g_object_get_data (G_OBJECT (gtk_list_item_get_child (item)), "row"));
}

static void refresh (BtPanel *panel)
{
    PointList *self = (PointList *)panel;

    list_points (self);
    /* Translators: short for row and column. */
    bt_text_set (self->caption, self->columns > 0 ? _ ("r, c") : "");
    bt_row_count_set (self->places, count_points (self));
    for (size_t i = 0; i < self->rows->len; i++)
        show_row (self->rows->pdata[i]);
    for (guint i = 0; i < self->points->len; i++) {
        const BtHandleKey key = g_array_index (self->points, BtHandle, i).key;
        const guint place = self->dense != 0 ? (guint)key.index : i;
        if (!bt_selection_has_handle (bt_editor_selection (panel->editor), key))
            continue;
        if (place != self->followed)
            gtk_widget_activate_action (self->list, "list.scroll-to-item", "u", place);
        self->followed = place;
        break;
    }
}

static void clear (BtPanel *panel)
{
    g_array_unref (((PointList *)panel)->points);
    g_ptr_array_unref (((PointList *)panel)->rows);
}

static GtkWidget *make_heading (GtkWidget **caption)
{
    static const char *const names[] = { "x", "y", "z" };
    GtkWidget *line = make_line (caption);

    gtk_widget_add_css_class (line, "bt-table-heading");
    for (size_t i = 0; i < 3; i++)
        gtk_label_set_xalign (GTK_LABEL (bt_pack (line, bt_short_text_new (names[i], NULL))), 1);
    return line;
}

GtkWidget *bt_point_list_new (BtEditor *editor)
{
    static const BtPanelClass klass = { sizeof (PointList), refresh, clear, false };
    PointList *self = (PointList *)bt_panel_new (&klass, bt_column_new (0), editor);
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

    self->points = g_array_new (false, false, sizeof (BtHandle));
    self->rows = g_ptr_array_new ();
    self->places = bt_row_count_new ();
    g_signal_connect_swapped (factory, "setup", G_CALLBACK (setup), self);
    g_signal_connect_swapped (factory, "bind", G_CALLBACK (bind), self);
    g_signal_connect_swapped (factory, "unbind", G_CALLBACK (unbind), self);
    self->list = gtk_list_view_new (
        GTK_SELECTION_MODEL (gtk_no_selection_new (G_LIST_MODEL (self->places))), factory);
    gtk_widget_add_css_class (self->list, "bt-table");
    bt_widget_set_label (self->list, _ ("Points"));
    bt_pack (self->base.widget, make_heading (&self->caption));
    bt_pack (self->base.widget, bt_scroller_new (self->list));
    return self->base.widget;
}
