#include "editing/commands.h"
#include "editing/edits.h"
#include "inspector/inspector.h"
#include "inspector/measure.h"
#include "widgets/field.h"
#include "widgets/notice.h"
#include "widgets/parts.h"
#include "widgets/slider.h"

typedef struct {
    BtPanel *panel;
    BtId id;
    BtDial dial;
    GtkWidget *widget, *field, *slider;
} Row;

typedef struct {
    BtPanel base;
    GPtrArray *rows; /* of Row, which belong to their widgets */
} Section;

static void on_clicked (const Row *row)
{
    g_autoptr (GError) error = NULL;
    if (!bt_command_turn (row->panel->editor, row->id, &row->dial, row->dial.value, &error))
        bt_notify (row->widget, BT_NOTICE_HINT, error->message);
}

static bool accept (GtkWidget *field G_GNUC_UNUSED, const char *text, gpointer data, GError **error)
{
    const Row *row = data;
    const BtDocument *document = bt_panel_document (row->panel);
    double value;

    if (!bt_measure_parse (text, row->dial.measure, document, &value, error))
        return false;
    if (row->dial.min < row->dial.max && (value < row->dial.min || value > row->dial.max)) {
        g_autofree char *min = bt_measure_format (row->dial.min, row->dial.measure, document);
        g_autofree char *max = bt_measure_format (row->dial.max, row->dial.measure, document);
        return bt_fail (error, BT_ERROR_INVALID, _ ("%s: it must lie between %s and %s"),
                        row->dial.label, min, max);
    }
    return bt_command_turn (row->panel->editor, row->id, &row->dial, value, error);
}

static void on_slid (gpointer data, double value, bool done)
{
    const Row *row = data;
    BtDocument *document = bt_panel_continue_edit (row->panel, row->dial.label);
    g_autoptr (GError) error = NULL;

    if (!bt_apply_turn (document, row->id, &row->dial,
                        row->dial.measure == BT_VALUE_INTEGER ? round (value) : value, &error) &&
        done)
        bt_notify (row->widget, BT_NOTICE_HINT, error->message);
    if (done)
        bt_editor_finish (row->panel->editor);
    else
        bt_document_update (document);
}

static GtkWidget *make_number (Row *row)
{
    const char *label = row->dial.label;

    row->field = bt_field_new (label, false, accept, row);
    if (row->dial.kind == BT_DIAL_FIELD)
        return bt_form_row_new (label, NULL, row->field);

    GtkWidget *box = bt_row_new (0);
    gtk_widget_set_size_request (bt_pack (box, bt_paragraph_new (label, NULL)), 62, -1);
    row->slider = bt_pack (box, bt_slider_new (label, on_slid, row));
    g_object_set (bt_pack (box, row->field), "hexpand", false, "width-request", 68, "valign",
                  GTK_ALIGN_CENTER, NULL);
    return box;
}

/* `line` is the row that buttons go on. */
static void add_row (Section *self, BtId id, const BtDial *dial, GtkWidget **line)
{
    Row *row = g_new (Row, 1);
    const bool is_number = dial->kind == BT_DIAL_SLIDER || dial->kind == BT_DIAL_FIELD;
    const bool is_wide = dial->kind == BT_DIAL_BUTTON && dial->icon == NULL;

    *row = (Row){ &self->base, id, *dial, NULL, NULL, NULL };
    if (dial->kind != BT_DIAL_BUTTON || *line == NULL || is_wide)
        *line = bt_pack (self->base.widget, bt_row_new (0));
    if (is_number) {
        row->widget = make_number (row);
    } else if (dial->kind == BT_DIAL_HEADING) {
        row->widget = bt_short_text_new (dial->label, "bt-heading");
        gtk_widget_set_margin_top (*line, 6);
    } else {
        row->widget = is_wide ? g_object_new (GTK_TYPE_BUTTON, "label", dial->label, "hexpand",
                                              true, "focus-on-click", false, NULL)
                              : bt_icon_button_new (dial->icon, dial->label, NULL, false);
        g_signal_connect_swapped (row->widget, "clicked", G_CALLBACK (on_clicked), row);
    }
    if (dial->help != NULL)
        gtk_widget_set_tooltip_text (row->widget, _ (dial->help));
    g_object_set_data_full (G_OBJECT (row->widget), "row", row, g_free);
    g_ptr_array_add (self->rows, row);
    bt_pack (*line, row->widget);
    if (dial->kind == BT_DIAL_SLIDER || is_wide)
        *line = NULL;
}

/* The dial that has the keyboard's focus, or one with no label. */
static BtDial find_focus (const Section *self)
{
    for (size_t i = 0; i < self->rows->len; i++) {
        const Row *row = self->rows->pdata[i];
        if ((gtk_widget_get_state_flags (row->widget) & GTK_STATE_FLAG_FOCUS_WITHIN) != 0)
            return row->dial;
    }
    return (BtDial){ 0 };
}

/* A dial that adds or removes others has just been made anew itself. */
static void restore_focus (const Section *self, const BtDial *dial)
{
    for (size_t i = 0; dial->label[0] != '\0' && i < self->rows->len; i++) {
        const Row *row = self->rows->pdata[i];
        if (row->dial.kind == dial->kind && row->dial.part == dial->part &&
            row->dial.index == dial->index &&
            gtk_widget_grab_focus (row->field != NULL ? row->field : row->widget))
            return;
    }
    if (dial->label[0] != '\0')
        gtk_widget_activate_action (self->base.widget, "win.focus-view", NULL);
}

static void refresh (BtPanel *panel)
{
    Section *self = (Section *)panel;
    const BtObject *object = bt_editor_active (panel->editor);
    const BtId id = object != NULL ? object->id : 0;
    g_autoptr (GArray) dials = g_array_new (false, false, sizeof (BtDial));
    g_autoptr (GString) layout = g_string_new (NULL);

    if (object != NULL && object->type->dials != NULL)
        object->type->dials (object, bt_editor_selection (panel->editor), dials);
    for (size_t i = 0; i < dials->len; i++) {
        const BtDial *dial = &g_array_index (dials, BtDial, i);
        g_string_append_printf (layout, "%u %d %d %zu %s\n", id, dial->kind, dial->part,
                                dial->index, dial->label);
    }
    const bool rebuilt = bt_panel_layout_changed (panel, layout->str);
    const BtDial focus = rebuilt ? find_focus (self) : (BtDial){ 0 };
    if (rebuilt) {
        GtkWidget *line = NULL;
        g_ptr_array_set_size (self->rows, 0);
        bt_box_remove_all (panel->widget);
        for (size_t i = 0; i < dials->len; i++)
            add_row (self, id, &g_array_index (dials, BtDial, i), &line);
    }
    for (size_t i = 0; i < dials->len; i++) {
        Row *row = self->rows->pdata[i];
        row->dial = g_array_index (dials, BtDial, i);
        g_autofree char *text =
            bt_measure_format (row->dial.value, row->dial.measure, bt_panel_document (panel));
        gtk_widget_set_sensitive (row->widget, !row->dial.disabled);
        if (row->field != NULL)
            bt_field_show (row->field, text);
        if (row->slider != NULL && (rebuilt || bt_panel_moves_sliders (panel)))
            bt_slider_show (row->slider, row->dial.value, row->dial.min, row->dial.max, false);
    }
    restore_focus (self, &focus);
}

static void clear (BtPanel *panel)
{
    g_ptr_array_unref (((Section *)panel)->rows);
}

GtkWidget *bt_dials_section_new (BtEditor *editor)
{
    static const BtPanelClass klass = { sizeof (Section), refresh, clear, false };
    Section *self = (Section *)bt_panel_new (&klass, bt_column_new (2), editor);

    self->rows = g_ptr_array_new ();
    gtk_widget_add_css_class (self->base.widget, "bt-subsection");
    return self->base.widget;
}
