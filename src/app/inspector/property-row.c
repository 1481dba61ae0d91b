#include "inspector/property-row.h"

#include "editing/commands.h"
#include "inspector/measure.h"
#include "widgets/chooser.h"
#include "widgets/field.h"
#include "widgets/parts.h"
#include "widgets/slider.h"

#define LABEL_WIDTH_OF_A_POSITION 62
#define LETTERS_IN_A_LINE 38
#define LETTERS_BESIDE_A_LABEL 23

static const BtObject *object_of (const BtPropertyRow *row)
{
    const BtObject *object = bt_document_find (bt_panel_document (row->panel), row->id);
    return object != NULL && row->index < object->type->property_count &&
                   &object->type->properties[row->index] == row->property
               ? object
               : NULL;
}

static void set (const BtPropertyRow *row, BtValue value)
{
    if (!row->panel->refreshing && object_of (row) != NULL)
        bt_command_set (row->panel->editor, row->id, row->index, value);
}

static void on_toggled (GtkCheckButton *check, const BtPropertyRow *row)
{
    set (row, (BtValue){ BT_VALUE_FLAG, .flag = gtk_check_button_get_active (check) });
}

static void on_chosen (const BtPropertyRow *row)
{
    const guint chosen = gtk_drop_down_get_selected (GTK_DROP_DOWN (row->control));

    if (chosen == GTK_INVALID_LIST_POSITION)
        return;
    set (row,
         row->candidates != NULL
             ? (BtValue){ BT_VALUE_LINK, .link = g_array_index (row->candidates, BtId, chosen) }
             : (BtValue){ BT_VALUE_CHOICE, .integer = (int)chosen });
}

/* A length that starts at 0 and has a logarithmic slider, such as a tolerance, is automatic at 0.
 */
static bool may_be_automatic (const BtProperty *property)
{
    return property->logarithmic && property->min == 0;
}

static bool accept_number (GtkWidget *field G_GNUC_UNUSED, const char *text, gpointer data,
                           GError **error)
{
    const BtPropertyRow *row = data;
    BtValue value;

    if (may_be_automatic (row->property) &&
        (*text == '\0' || g_ascii_strcasecmp (text, _ ("auto")) == 0))
        text = "0";
    if (!bt_property_parse (row->property, text, bt_document_unit (bt_panel_document (row->panel)),
                            &value, error)) {
        g_prefix_error (error, "%s: ", _ (row->property->label));
        return false;
    }
    set (row, value);
    return true;
}

static bool accept_coordinate (GtkWidget *field, const char *text, gpointer data, GError **error)
{
    const BtPropertyRow *row = data;
    const BtAxis axis = field == row->fields[0]   ? BT_AXIS_X
                        : field == row->fields[1] ? BT_AXIS_Y
                                                  : BT_AXIS_Z;
    double number;

    if (!bt_coordinate_parse (text, bt_panel_document (row->panel), &number, error))
        return false;
    if (object_of (row) != NULL)
        set (row,
             (BtValue){ BT_VALUE_POSITION,
                        .vector = bt_vec3_with (
                            bt_object_value (object_of (row), row->index)->vector, axis, number) });
    return true;
}

static void on_slid (gpointer data, double number, bool done)
{
    const BtPropertyRow *row = data;
    g_autofree char *label = g_strdup_printf (_ ("Change “%s”"), _ (row->property->label));
    BtValue value = { row->property->initial.kind, .number = number };

    if (value.kind == BT_VALUE_INTEGER)
        value.integer = (int)lround (number);
    BtDocument *document = bt_panel_continue_edit (row->panel, label);
    if (object_of (row) != NULL)
        bt_document_set (document, row->id, row->index, value);
    if (done)
        bt_editor_finish (row->panel->editor);
    else
        bt_document_update (document);
}

GArray *bt_link_candidates (const BtObject *object, const BtProperty *property)
{
    GArray *ids = g_array_new (false, true, sizeof (BtId));
    const BtObject *present =
        bt_object_linked (object, (size_t)(property - object->type->properties));
    const BtYield wanted = present != NULL          ? present->type->yields
                           : property->is_reference ? object->type->yields
                                                    : BT_YIELDS_CURVE;

    if (property->is_reference || present == NULL)
        g_array_set_size (ids, 1);
    for (size_t i = 0; i < bt_document_count (object->document); i++) {
        const BtObject *other = bt_document_get (object->document, i);
        if (other != object && other->type->yields == wanted &&
            (property->is_reference || !bt_object_is_built_on (other, object->id)))
            g_array_append_vals (ids, &other->id, 1);
    }
    return ids;
}

static GtkWidget *make_chooser (BtPropertyRow *row, const BtObject *object)
{
    row->control = bt_chooser_new (_ (row->property->label));
    if (row->property->initial.kind == BT_VALUE_CHOICE)
        bt_chooser_add_choices (row->control, row->property->choices);
    else
        row->candidates = bt_link_candidates (object, row->property);
    for (size_t i = 0; row->candidates != NULL && i < row->candidates->len; i++) {
        const BtObject *other =
            bt_document_find (object->document, g_array_index (row->candidates, BtId, i));
        bt_chooser_add (row->control, other != NULL ? other->inputs->name : _ ("None"), NULL);
    }
    g_signal_connect_swapped (row->control, "notify::selected", G_CALLBACK (on_chosen), row);
    return row->control;
}

static void on_button_toggled (GtkWidget *button, const BtPropertyRow *row)
{
    for (int i = 0; i < BT_MAX_CHOICE_BUTTONS; i++)
        if (row->buttons[i] == button && gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (button)))
            set (row, (BtValue){ BT_VALUE_CHOICE, .integer = i });
}

/* The letters that the labels of its buttons take, or 0 if it gets none. */
static glong button_letters (const BtProperty *property)
{
    glong letters = 0;

    if (property->initial.kind != BT_VALUE_CHOICE || property->advanced)
        return 0;
    for (size_t i = 0; property->choices[i].name != NULL; i++) {
        if (i == BT_MAX_CHOICE_BUTTONS)
            return 0;
        letters += g_utf8_strlen (_ (property->choices[i].label), -1) + 3;
    }
    return letters;
}

static GtkWidget *make_buttons (BtPropertyRow *row)
{
    GtkWidget *lines = bt_column_new (2), *line = NULL;
    glong letters = 0;

    gtk_widget_add_css_class (lines, "bt-choices");
    for (size_t i = 0; row->property->choices[i].name != NULL; i++) {
        const BtChoice *choice = &row->property->choices[i];
        const glong length = g_utf8_strlen (_ (choice->label), -1) + 3;
        if (line == NULL || letters + length > LETTERS_IN_A_LINE) {
            line = bt_pack (lines, bt_row_new (2));
            letters = 0;
        }
        letters += length;
        row->buttons[i] = bt_pack (
            line, g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", _ (choice->label), "hexpand", true,
                                "has-frame", false, "focus-on-click", false, "group",
                                i > 0 ? row->buttons[0] : NULL, "tooltip-text",
                                choice->help != NULL ? _ (choice->help) : NULL, NULL));
        g_signal_connect (row->buttons[i], "toggled", G_CALLBACK (on_button_toggled), row);
    }
    return lines;
}

static GtkWidget *make_control (BtPropertyRow *row, const BtObject *object)
{
    const char *label = _ (row->property->label);
    const BtValueKind kind = row->property->initial.kind;

    if (button_letters (row->property) > 0)
        return make_buttons (row);
    if (kind == BT_VALUE_CHOICE || kind == BT_VALUE_LINK)
        return make_chooser (row, object);
    if (kind == BT_VALUE_FLAG) {
        row->control =
            g_object_new (GTK_TYPE_CHECK_BUTTON, "name", label, "focus-on-click", false, NULL);
        g_signal_connect (row->control, "toggled", G_CALLBACK (on_toggled), row);
        return row->control;
    }
    GtkWidget *box = bt_row_new (3);
    for (size_t i = 0; kind == BT_VALUE_POSITION && i < 3; i++) {
        g_autofree char *name = g_strdup_printf ("%s %c", label, "xyz"[i]);
        row->fields[i] = bt_pack (box, bt_field_new (name, false, accept_coordinate, row));
        bt_widget_set_help (row->fields[i], name);
    }
    if (kind != BT_VALUE_POSITION)
        row->fields[0] = bt_pack (box, bt_field_new (label, false, accept_number, row));
    return box;
}

static void row_free (BtPropertyRow *row)
{
    g_clear_pointer (&row->candidates, g_array_unref);
    g_free (row);
}

static GtkWidget *make_line (const BtProperty *property, const char *help, GtkWidget *control)
{
    GtkWidget *line = bt_form_row_new (_ (property->label), help, control);
    GtkWidget *label = gtk_widget_get_first_child (line);

    if (property->initial.kind == BT_VALUE_FLAG) {
        GtkGesture *click = gtk_gesture_click_new ();
        g_signal_connect_swapped (click, "released", G_CALLBACK (gtk_widget_activate), control);
        gtk_widget_add_controller (label, GTK_EVENT_CONTROLLER (click));
    } else if (property->initial.kind == BT_VALUE_POSITION) {
        gtk_widget_set_size_request (label, LABEL_WIDTH_OF_A_POSITION, -1);
        gtk_widget_add_css_class (control, "bt-triple");
    }
    return line;
}

BtPropertyRow *bt_property_row_new (BtPanel *panel, const BtObject *object, size_t index)
{
    BtPropertyRow *row = g_new (BtPropertyRow, 1);
    const BtProperty *property = &object->type->properties[index];
    const char *help = property->help != NULL ? _ (property->help) : NULL;

    *row = (BtPropertyRow){ panel, object->id, index, property, .widget = bt_column_new (0) };
    GtkWidget *control = make_control (row, object);
    if (button_letters (property) <= LETTERS_BESIDE_A_LABEL) {
        bt_pack (row->widget, make_line (property, help, control));
    } else {
        /* The buttons of the kind come first and explain themselves. */
        if (!g_str_equal (property->name, "kind"))
            bt_pack (row->widget, bt_text_new (_ (property->label), NULL));
        bt_pack (row->widget, control);
    }
    bt_widget_set_help (row->widget, help);
    if (property->slider)
        row->slider = bt_pack (row->widget, bt_slider_new (_ (property->label), on_slid, row));
    g_object_set_data_full (G_OBJECT (row->widget), "row", row, (GDestroyNotify)row_free);
    return row;
}

/* What an automatic property comes to is its type's figure of the same name. */
static double automatic_value (const BtObject *object, const BtProperty *property)
{
    g_autoptr (GArray) figures = g_array_new (false, false, sizeof (BtFigure));

    if (bt_object_is_sound (object) && object->type->figures != NULL)
        object->type->figures (object, figures);
    for (size_t i = 0; i < figures->len; i++)
        if (g_str_equal (g_array_index (figures, BtFigure, i).key, property->name))
            return g_array_index (figures, BtFigure, i).value;
    return 0;
}

/* The range of a length is far wider than a slider can be; it is narrowed to what suits the shape.
 */
static void show_slider (const BtPropertyRow *row, const BtObject *object, double number)
{
    const BtProperty *property = row->property;
    const double extent = object->shape != NULL ? bt_box_size (bt_shape_bounds (object->shape)) : 0;
    const double size = extent > 0 ? bt_round_step (extent) : 100;
    double min = property->min, max = property->max;

    if (property->initial.kind == BT_VALUE_LENGTH && max > 1e6) {
        min = fmax (min, property->logarithmic ? 1e-6 * size : fmin (-size / 2, number));
        max = property->logarithmic ? size / 20 : fmax (size / 2, number);
    }
    if (number == 0 && may_be_automatic (property))
        number = automatic_value (object, property);
    bt_slider_show (row->slider, number, min, max, property->logarithmic);
}

void bt_property_row_show (const BtPropertyRow *row, const BtObject *object)
{
    const BtValue *value = bt_object_value (object, row->index);

    if (value->kind == BT_VALUE_FLAG) {
        gtk_check_button_set_active (GTK_CHECK_BUTTON (row->control), value->flag);
    } else if (row->buttons[0] != NULL) {
        gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (row->buttons[value->integer]), true);
    } else if (value->kind == BT_VALUE_CHOICE) {
        gtk_drop_down_set_selected (GTK_DROP_DOWN (row->control), (guint)value->integer);
    } else if (value->kind == BT_VALUE_LINK) {
        for (guint i = 0; i < row->candidates->len; i++)
            if (g_array_index (row->candidates, BtId, i) == value->link)
                gtk_drop_down_set_selected (GTK_DROP_DOWN (row->control), i);
    } else if (value->kind == BT_VALUE_POSITION) {
        for (BtAxis axis = BT_AXIS_X; axis <= BT_AXIS_Z; axis++) {
            g_autofree char *text =
                bt_coordinate_format (bt_vec3_get (value->vector, axis),
                                      bt_vec3_length (value->vector), object->document);
            bt_field_show (row->fields[axis], text);
        }
    } else {
        const double number = value->kind == BT_VALUE_INTEGER ? value->integer : value->number;
        g_autofree char *text = bt_measure_format (number, value->kind, object->document);
        bt_field_show (row->fields[0],
                       number == 0 && may_be_automatic (row->property) ? _ ("auto") : text);
        /* A new slider stands at its start. */
        if (row->slider != NULL &&
            (bt_panel_moves_sliders (row->panel) || gtk_widget_get_width (row->slider) == 0))
            show_slider (row, object, number);
    }
}
