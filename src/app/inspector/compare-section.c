#include "editing/commands.h"
#include "inspector/comparison.h"
#include "inspector/inspector.h"
#include "objects/point-curve.h"
#include "widgets/parts.h"

typedef struct {
    BtPanel base;
    GtkWidget *caption, *spinner, *list;
    GCancellable *running;
    GArray *trials; /* of BtTrial */
    BtId id;
    bool by_error;
    int hovered;
} Section;

bool bt_object_can_compare (const BtObject *object)
{
    const BtProperty *parameters = &bt_point_curve_type.properties[BT_CURVE_PARAMETERS];
    return bt_object_is_point_curve (object) &&
           bt_object_value (object, BT_CURVE_KIND)->integer == BT_KIND_INTERPOLATING &&
           (parameters->applies == NULL || parameters->applies (object));
}

static const BtTrial *trial_at (const Section *self, int place)
{
    return self->trials != NULL && place >= 0 && (guint)place < self->trials->len
               ? &g_array_index (self->trials, BtTrial, place)
               : NULL;
}

static void show_trial (const Section *self, const BtTrial *trial, GtkWidget *row,
                        const BtObject *object)
{
    const BtChoice *method =
        &bt_point_curve_type.properties[BT_CURVE_PARAMETERS].choices[trial->parameters];
    GtkWidget *tick =
                  gtk_widget_get_first_child (gtk_list_box_row_get_child (GTK_LIST_BOX_ROW (row))),
              *name = gtk_widget_get_next_sibling (tick);
    g_autofree char *score =
        trial->curve == NULL ? g_strdup (_ ("no answer"))
        : self->by_error
            ? bt_length_format (trial->position_error, bt_document_unit (object->document), 3)
            : bt_number_format (trial->unfairness, 4);
    g_autofree char *inflections = g_strdup_printf (
        ngettext ("%zu inflection", "%zu inflections", trial->inflections), trial->inflections);
    g_autofree char *help = g_strconcat (_ (method->help), "\n",
                                         trial->curve != NULL ? inflections : trial->problem, NULL);

    gtk_widget_set_opacity (tick, bt_object_value (object, BT_CURVE_PARAMETERS)->integer ==
                                      (int)trial->parameters);
    bt_text_set (name, _ (method->label));
    bt_text_set (gtk_widget_get_next_sibling (name), score);
    bt_widget_set_help (row, help);
    gtk_list_box_row_set_activatable (GTK_LIST_BOX_ROW (row), trial->curve != NULL);
    bt_widget_set_style (row, "dim-label", trial->curve == NULL);
}

static void on_done (GObject *widget, GAsyncResult *result, gpointer data G_GNUC_UNUSED)
{
    Section *self = g_object_get_data (widget, "section");
    GArray *trials = bt_comparison_finish (result);

    if (trials == NULL)
        return;
    g_clear_pointer (&self->trials, g_array_unref);
    g_clear_object (&self->running);
    self->trials = trials;
    bt_panel_queue_refresh (&self->base);
}

static void stop (Section *self)
{
    g_cancellable_cancel (self->running);
    g_clear_object (&self->running);
    bt_panel_layout_changed (&self->base, "");
}

static void start_if_outdated (Section *self, const BtObject *object)
{
    const BtObject *reference = bt_object_reference (object);
    g_autofree char *state =
        g_strdup_printf ("%p %u %" G_GUINT64_FORMAT " %" G_GUINT64_FORMAT, (void *)object->document,
                         object->id, object->revision, reference != NULL ? reference->revision : 0);

    if (bt_document_is_editing (object->document) || g_strcmp0 (self->base.layout, state) == 0)
        return;
    stop (self);
    bt_panel_layout_changed (&self->base, state);
    if (object->id != self->id || self->by_error != (reference != NULL))
        g_clear_pointer (&self->trials, g_array_unref);
    self->id = object->id;
    self->by_error = reference != NULL;
    self->running = g_cancellable_new ();
    bt_comparison_start (object, self->base.widget, self->running, on_done);
}

static void refresh (BtPanel *panel)
{
    Section *self = (Section *)panel;
    const BtObject *object = bt_editor_active (panel->editor);

    if (!bt_object_can_compare (object))
        return;
    start_if_outdated (self, object);
    bt_text_set (self->caption, self->by_error ? _ ("Methods by their distance from the reference. "
                                                    "Point to see one, click to take it.")
                                               : _ ("Methods by unfairness, the lower the better. "
                                                    "Point to see one, click to take it."));
    gtk_spinner_set_spinning (GTK_SPINNER (self->spinner), self->running != NULL);
    for (int i = 0; i < BT_PARAMETERS_COUNT; i++) {
        GtkWidget *row = GTK_WIDGET (gtk_list_box_get_row_at_index (GTK_LIST_BOX (self->list), i));
        gtk_widget_set_visible (row, trial_at (self, i) != NULL);
        if (trial_at (self, i) != NULL)
            show_trial (self, trial_at (self, i), row, object);
    }
}

static void preview (Section *self, GtkListBoxRow *row)
{
    const int place = row != NULL ? gtk_list_box_row_get_index (row) : -1;

    if (place != self->hovered)
        bt_editor_set_ghost (self->base.editor,
                             trial_at (self, place) != NULL ? trial_at (self, place)->curve : NULL);
    self->hovered = place;
}

static void on_motion (Section *self, double x G_GNUC_UNUSED, double y)
{
    preview (self, gtk_list_box_get_row_at_y (GTK_LIST_BOX (self->list), (int)y));
}

static void on_leave (Section *self)
{
    preview (self, NULL);
}

static void on_activated (Section *self, GtkListBoxRow *row)
{
    const BtTrial *trial = trial_at (self, gtk_list_box_row_get_index (row));
    if (trial != NULL &&
        bt_object_can_compare (bt_document_find (bt_panel_document (&self->base), self->id)))
        bt_command_set (self->base.editor, self->id, BT_CURVE_PARAMETERS,
                        (BtValue){ BT_VALUE_CHOICE, .integer = (int)trial->parameters });
}

static void clear (BtPanel *panel)
{
    g_clear_pointer (&((Section *)panel)->trials, g_array_unref);
}

GtkWidget *bt_compare_section_new (BtEditor *editor)
{
    static const BtPanelClass klass = { sizeof (Section), refresh, clear, false };
    Section *self = (Section *)bt_panel_new (&klass, bt_column_new (0), editor);
    GtkWidget *heading = bt_pack (self->base.widget, bt_row_new (4));
    GtkEventController *motion = gtk_event_controller_motion_new ();

    self->hovered = -1;
    g_object_set_data (G_OBJECT (self->base.widget), "section", self);
    gtk_widget_add_css_class (heading, "bt-section");
    self->caption = bt_pack (heading, bt_paragraph_new (NULL, "dim-label"));
    gtk_widget_set_hexpand (self->caption, true);
    self->spinner = bt_pack (heading, gtk_spinner_new ());
    self->list = g_object_new (GTK_TYPE_LIST_BOX, "name", "methods", "selection-mode",
                               GTK_SELECTION_BROWSE, NULL);
    bt_widget_set_label (self->list, _ ("Methods"));
    bt_pack (self->base.widget, bt_scroller_new (self->list));
    for (int i = 0; i < BT_PARAMETERS_COUNT; i++) {
        GtkWidget *row = bt_row_new (6);
        bt_pack (row, gtk_image_new_from_icon_name ("object-select-symbolic"));
        bt_pack (row, bt_short_text_new (NULL, NULL));
        bt_pack (row, bt_text_new (NULL, "bt-number"));
        gtk_list_box_append (GTK_LIST_BOX (self->list), row);
        gtk_widget_set_visible (gtk_widget_get_parent (row), false);
    }
    g_signal_connect_swapped (self->list, "row-activated", G_CALLBACK (on_activated), self);
    g_signal_connect_swapped (self->list, "row-selected", G_CALLBACK (preview), self);
    g_signal_connect_swapped (self->base.widget, "unmap", G_CALLBACK (stop), self);
    g_signal_connect_swapped (motion, "motion", G_CALLBACK (on_motion), self);
    g_signal_connect_swapped (motion, "leave", G_CALLBACK (on_leave), self);
    gtk_widget_add_controller (self->list, motion);
    return self->base.widget;
}
