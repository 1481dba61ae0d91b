#include "editing/commands.h"
#include "editing/dense.h"
#include "editing/edits.h"
#include "inspector/inspector.h"
#include "inspector/measure.h"
#include "objects/fill/fill.h"
#include "objects/net/net-handles.h"
#include "objects/net/net-vectors.h"
#include "objects/point-curve.h"
#include "widgets/field.h"
#include "widgets/parts.h"

/* The coordinates of the selected handles. Typing one for several handles lines them up. For an
 * arrow of a net they are those of its vector. */
typedef struct {
    BtPanel base;
    GtkWidget *content, *title, *fields[3];
} Section;

/* The net of which one arrow is all that is selected, or NULL. */
static const BtObject *find_arrow (BtEditor *editor, BtHandleKey *key)
{
    const GArray *keys = bt_editor_selection (editor)->handles;

    *key = keys->len == 1 ? g_array_index (keys, BtHandleKey, 0) : (BtHandleKey){ 0 };
    const BtObject *net = bt_document_find (bt_editor_document (editor), key->object);
    return bt_object_is_net (net) && bt_object_is_sound (net) && key->part != BT_NET_PART_POINT
               ? net
               : NULL;
}

static bool accept (GtkWidget *field, const char *text, gpointer data, GError **error)
{
    const Section *self = data;
    const BtAxis axis = field == self->fields[0]   ? BT_AXIS_X
                        : field == self->fields[1] ? BT_AXIS_Y
                                                   : BT_AXIS_Z;
    double number;

    if (!bt_coordinate_parse (text, bt_panel_document (&self->base), &number, error))
        return false;

    BtHandleKey key;
    const BtObject *net = find_arrow (self->base.editor, &key);
    if (net != NULL) {
        g_autoptr (BtInputs) edited = bt_inputs_copy (net->inputs);
        bt_net_set_vector (net, key, bt_vec3_with (bt_net_vector (net, key), axis, number), edited);
        bt_command_replace (self->base.editor, edited, _ ("Type vector"));
        return true;
    }

    BtDocument *document = bt_editor_begin (self->base.editor, _ ("Type position"));
    g_autoptr (GArray) moves = bt_editor_selected_moves (self->base.editor);
    for (size_t i = 0; i < moves->len; i++)
        g_array_index (moves, BtMove, i).target =
            bt_vec3_with (g_array_index (moves, BtMove, i).target, axis, number);
    bt_apply_moves (document, moves);
    bt_document_commit (document);
    return true;
}

/* NULL unless the selection is one handle or one line. */
static char *describe_on_net (const BtObject *net, const BtHandle *handle, const GArray *keys)
{
    size_t counts[2], line;
    BtDirection direction;
    bt_net_inputs_points (net->inputs, counts);
    const size_t row = handle->key.index / counts[BT_V] + 1,
                 column = handle->key.index % counts[BT_V] + 1;

    if (keys->len == 1)
        return bt_handle_is_point (handle)
                   ? g_strdup_printf (_ ("Row %zu, column %zu"), row, column)
                   : g_strdup_printf (_ ("%s at row %zu, column %zu"), _ (handle->label), row,
                                      column);
    if (g_array_index (keys, BtHandleKey, 0).object != net->id ||
        !bt_net_keys_are_line (net->inputs, (const BtHandleKey *)keys->data, keys->len, &direction,
                               &line))
        return NULL;
    return g_strdup_printf (direction == BT_U ? _ ("Row %zu") : _ ("Column %zu"), line + 1);
}

/* Whether it takes a number to tell it from others of its name. */
static bool is_one_of_many (BtEditor *editor, const BtHandle *handle)
{
    const GArray *handles = bt_editor_chief_handles (editor);
    size_t namesakes = 0;

    for (size_t i = 0; i < handles->len; i++) {
        const BtHandle *other = &g_array_index (handles, BtHandle, i);
        namesakes +=
            other->key.object == handle->key.object && g_str_equal (other->label, handle->label);
    }
    return namesakes > 1;
}

static char *describe (BtEditor *editor, const BtHandle *handle, size_t count)
{
    const BtDocument *document = bt_editor_document (editor);
    const BtObject *object = bt_document_find (document, handle->key.object);
    char *place = bt_object_is_net (object)
                      ? describe_on_net (object, handle, bt_editor_selection (editor)->handles)
                      : NULL;

    if (place != NULL)
        return place;

    if (count > 1)
        return g_strdup_printf (ngettext ("%zu point", "%zu points", count), count);
    if (handle->kind == BT_HANDLE_PARAMETER ||
        (!bt_object_is_point_curve (object) && !is_one_of_many (editor, handle)))
        return g_strdup (_ (handle->label));

    g_autofree char *name = g_strdup_printf ("%s %zu", _ (handle->label), handle->key.index + 1);
    if (object->problem != NULL || object->shape->misses == NULL || handle->key.part != 0 ||
        handle->key.index >= object->shape->misses->len)
        return g_steal_pointer (&name);
    const BtMiss *miss = &g_array_index (object->shape->misses, BtMiss, handle->key.index);
    g_autofree char *distance = bt_length_format (bt_vec3_distance (miss->point, miss->foot),
                                                  bt_document_unit (document), 3);
    return g_strdup_printf (_ ("%s, missed by %s"), name, distance);
}

static void refresh (BtPanel *panel)
{
    const Section *self = (Section *)panel;
    const GArray *handles = bt_editor_chief_handles (panel->editor);
    const BtHandle *chosen = NULL;
    BtBox box = bt_box_empty (), all = bt_box_empty ();
    size_t count = 0;

    for (size_t i = 0; i < handles->len; i++) {
        const BtHandle *handle = &g_array_index (handles, BtHandle, i);
        all = bt_box_add (all, handle->position);
        if (!bt_selection_has_handle (bt_editor_selection (panel->editor), handle->key))
            continue;
        box = bt_box_add (box, handle->position);
        chosen = handle;
        count++;
    }
    /* A fill has fields of its own for each of its handles. */
    const BtObject *owner =
        count == 1 ? bt_document_find (bt_panel_document (panel), chosen->key.object) : NULL;
    if (owner != NULL && owner->type == &bt_fill_type)
        chosen = NULL;
    gtk_widget_set_visible (self->content, chosen != NULL);
    if (chosen == NULL)
        return;

    all = bt_box_union (
        all, bt_dense_bounds (bt_document_find (bt_panel_document (panel), chosen->key.object)));
    g_autofree char *title = describe (panel->editor, chosen, count);
    BtHandleKey key;
    const BtObject *net = find_arrow (panel->editor, &key);
    if (net != NULL)
        box.min = box.max = bt_net_vector (net, key);
    bt_text_set (self->title, title);
    for (BtAxis axis = BT_AXIS_X; axis <= BT_AXIS_Z; axis++) {
        g_autofree char *text =
            net != NULL ? bt_component_format (box.min, axis, bt_panel_document (panel))
                        : bt_coordinate_format (bt_vec3_get (box.min, axis), bt_box_size (all),
                                                bt_panel_document (panel));
        bt_field_show (self->fields[axis],
                       bt_vec3_get (box.min, axis) == bt_vec3_get (box.max, axis) ? text : "");
    }
}

GtkWidget *bt_handle_section_new (BtEditor *editor)
{
    static const BtPanelClass klass = { sizeof (Section), refresh, NULL, false };
    static const char *const names[] = { "x", "y", "z" };
    Section *self = (Section *)bt_panel_new (&klass, bt_column_new (0), editor);

    self->content = bt_pack (self->base.widget, bt_column_new (4));
    gtk_widget_add_css_class (self->content, "bt-subsection");
    self->title = bt_pack (self->content, bt_live_text_new ("bt-heading"));
    GtkWidget *row = bt_pack (self->content, bt_row_new (4));
    for (size_t i = 0; i < 3; i++) {
        bt_pack (row, bt_text_new (names[i], "dim-label"));
        self->fields[i] = bt_pack (row, bt_field_new (names[i], false, accept, self));
        gtk_entry_set_placeholder_text (GTK_ENTRY (self->fields[i]), _ ("mixed"));
    }
    return self->base.widget;
}
