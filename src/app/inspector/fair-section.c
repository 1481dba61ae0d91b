#include "inspector/fair-section.h"

#include "fairing/fairing.h"
#include "widgets/notice.h"
#include "widgets/parts.h"
#include "widgets/slider.h"

#define MAX_ROWS 200

typedef struct {
    BtPanel base;
    GtkWidget *caption, *list, *slider, *percent, *mend, *mend_all, *deviation;
    BtFairView view;
    guint64 revision; /* that the suspects were found for */
    double strength;
    /* The object as it was before the first mend, or NULL. */
    BtInputs *old_inputs;
    BtShape *old_shape;
    /* The last mend, which the slider repeats while the object is still at `mended_revision`. */
    BtInputs *before;
    GArray *mended;
    guint64 mended_revision;
} Section;

static const BtObject *faired (const Section *self)
{
    const BtObject *object = bt_editor_active (self->base.editor);
    return bt_object_can_fair (object) && object->id == self->view.id ? object : NULL;
}

static void forget (Section *self)
{
    g_clear_pointer (&self->old_inputs, bt_inputs_unref);
    g_clear_pointer (&self->old_shape, bt_shape_unref);
    g_clear_pointer (&self->before, bt_inputs_unref);
    g_array_set_size (self->view.suspects, 0);
    g_ptr_array_set_size (self->view.ghosts, 0);
    self->view.id = 0;
    self->revision = 0;
    bt_editor_feedback (self->base.editor)->fairing = NULL;
}

static void on_unmap (Section *self)
{
    forget (self);
    bt_panel_layout_changed (&self->base, "");
    g_signal_emit_by_name (self->base.editor, "feedback");
}

static void find_suspects (Section *self, const BtObject *object)
{
    g_autoptr (GArray) found = bt_object_suspects (object, 0, NULL);
    size_t count, columns;

    self->revision = object->revision;
    g_array_set_size (self->view.suspects, 0);
    if (found != NULL)
        g_array_append_vals (self->view.suspects, found->data, found->len);
    bt_fair_points (object->inputs, &count, &columns);
    while (gtk_list_box_get_row_at_index (GTK_LIST_BOX (self->list), 0) != NULL)
        gtk_list_box_remove (GTK_LIST_BOX (self->list), GTK_WIDGET (gtk_list_box_get_row_at_index (
                                                            GTK_LIST_BOX (self->list), 0)));
    for (size_t i = 0; i < MIN (self->view.suspects->len, MAX_ROWS); i++) {
        const BtSuspect *suspect = &g_array_index (self->view.suspects, BtSuspect, i);
        g_autofree char *distance =
            bt_length_format (suspect->distance, bt_document_unit (object->document), 3);
        g_autofree char *name =
            columns > 1 ? g_strdup_printf (_ ("Row %zu, column %zu"), suspect->index / columns + 1,
                                           suspect->index % columns + 1)
                        : g_strdup_printf (_ ("Point %zu"), suspect->index + 1);
        GtkWidget *row = bt_row_new (6);
        bt_pack (row, bt_short_text_new (name, NULL));
        bt_pack (row, bt_text_new (distance, "bt-number"));
        gtk_list_box_append (GTK_LIST_BOX (self->list), row);
    }
    bt_text_set (self->caption, self->view.suspects->len > 0
                                    ? _ ("Points that disagree with their neighbours, worst first.")
                                    : _ ("No point stands out from its neighbours."));
}

static void show_change (Section *self, const BtObject *object)
{
    const bool changed = self->old_shape != NULL && bt_object_is_sound (object) &&
                         !bt_inputs_same_values (self->old_inputs, object->inputs);

    g_ptr_array_set_size (self->view.ghosts, 0);
    gtk_widget_set_visible (self->deviation, changed);
    if (!changed)
        return;
    g_autofree char *length = bt_length_format (bt_fair_deviation (self->old_shape, object->shape),
                                                bt_document_unit (object->document), 3);
    g_autofree char *text = g_strdup_printf (_ ("%s from the old shape (dashed)"), length);
    bt_text_set (self->deviation, text);
    bt_fair_list_ghosts (self->old_inputs, self->old_shape, object->inputs, self->view.ghosts);
}

static bool is_chosen (const Section *self, size_t i)
{
    return bt_selection_has_handle (
        bt_editor_selection (self->base.editor),
        (BtHandleKey){ self->view.id, 0, g_array_index (self->view.suspects, BtSuspect, i).index });
}

static void refresh (BtPanel *panel)
{
    Section *self = (Section *)panel;
    const BtObject *object = bt_editor_active (panel->editor);
    g_autofree char *subject = g_strdup_printf ("%p %u", (void *)bt_panel_document (panel),
                                                object != NULL ? object->id : 0);
    g_autofree char *percent = g_strdup_printf ("%.0f %%", 100 * self->strength);
    int chosen = -1;

    if (bt_panel_layout_changed (panel, subject))
        forget (self);
    if (object == NULL || !bt_object_can_fair (object))
        return;
    self->view.id = object->id;
    if (object->revision != self->revision && !bt_document_is_editing (object->document))
        find_suspects (self, object);
    show_change (self, object);
    for (guint i = self->view.suspects->len; i-- > 0;)
        chosen = is_chosen (self, i) ? (int)i : chosen;
    gtk_list_box_select_row (
        GTK_LIST_BOX (self->list),
        chosen >= 0 ? gtk_list_box_get_row_at_index (GTK_LIST_BOX (self->list), chosen) : NULL);
    gtk_widget_set_sensitive (self->mend, chosen >= 0);
    gtk_widget_set_sensitive (self->mend_all, self->view.suspects->len > 0);
    bt_slider_show (self->slider, self->strength, 0, 1, false);
    bt_text_set (self->percent, percent);
    bt_editor_feedback (panel->editor)->fairing = &self->view;
    g_signal_emit_by_name (panel->editor, "feedback");
}

static void on_selected (Section *self, GtkListBoxRow *row)
{
    BtSelection *selection = bt_editor_selection (self->base.editor);
    const guint place = row != NULL ? (guint)gtk_list_box_row_get_index (row) : G_MAXUINT;

    if (self->base.refreshing || faired (self) == NULL || place >= self->view.suspects->len)
        return;
    g_array_set_size (selection->handles, 0);
    bt_selection_set_handle (
        selection,
        (BtHandleKey){ self->view.id, 0,
                       g_array_index (self->view.suspects, BtSuspect, place).index },
        true);
    bt_editor_selection_changed (self->base.editor);
}

static void on_mend (Section *self, GtkWidget *button)
{
    bt_editor_finish (self->base.editor);
    const BtObject *object = faired (self);
    if (object == NULL)
        return;
    if (object->revision != self->revision)
        find_suspects (self, object);
    if (self->old_shape == NULL && bt_object_is_sound (object)) {
        self->old_inputs = bt_inputs_ref (object->inputs);
        self->old_shape = bt_shape_ref (object->shape);
    }
    g_clear_pointer (&self->before, bt_inputs_unref);
    self->before = bt_inputs_ref (object->inputs);
    g_array_set_size (self->mended, 0);
    for (size_t i = 0; i < self->view.suspects->len; i++)
        if (button == self->mend_all || is_chosen (self, i))
            g_array_append_vals (self->mended, &g_array_index (self->view.suspects, BtSuspect, i),
                                 1);

    BtDocument *document = bt_editor_begin (self->base.editor, _ ("Mend"));
    bt_apply_mend (document, self->before, (const BtSuspect *)self->mended->data, self->mended->len,
                   self->strength);
    bt_document_commit (document);
    self->mended_revision = object->revision;
}

static void on_slid (gpointer data, double value, bool done)
{
    Section *self = data;
    const BtObject *object = faired (self);

    self->strength = round (100 * value) / 100;
    bt_panel_queue_refresh (&self->base);
    if (object == NULL || self->before == NULL || object->revision != self->mended_revision)
        return;

    BtDocument *document = bt_panel_continue_edit (&self->base, _ ("Strength"));
    bt_apply_mend (document, self->before, (const BtSuspect *)self->mended->data, self->mended->len,
                   self->strength);
    if (done)
        bt_editor_finish (self->base.editor);
    else
        bt_document_update (document);
    self->mended_revision = object->revision;
}

static void on_pin (Section *self)
{
    g_autoptr (GError) error = NULL;
    if (!bt_command_toggle_pinned (self->base.editor, &error))
        bt_notify (self->base.widget, BT_NOTICE_HINT, error->message);
}

static void clear (BtPanel *panel)
{
    Section *self = (Section *)panel;

    forget (self);
    g_array_unref (self->view.suspects);
    g_ptr_array_unref (self->view.ghosts);
    g_array_unref (self->mended);
}

static GtkWidget *add_button (Section *self, GtkWidget *row, const char *label, const char *help,
                              GCallback clicked)
{
    GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "label", label, "tooltip-text", help,
                                      "hexpand", true, "focus-on-click", false, NULL);
    g_signal_connect_swapped (button, "clicked", clicked, self);
    return bt_pack (row, button);
}

GtkWidget *bt_fair_section_new (BtEditor *editor)
{
    static const BtPanelClass klass = { sizeof (Section), refresh, clear, false };
    Section *self = (Section *)bt_panel_new (&klass, bt_column_new (0), editor);
    GtkWidget *controls = bt_pack (self->base.widget, bt_column_new (4));
    GtkWidget *buttons = bt_pack (controls, bt_row_new (4)),
              *strength = bt_pack (controls, bt_row_new (0));

    self->strength = 1;
    self->view.suspects = g_array_new (false, false, sizeof (BtSuspect));
    self->view.ghosts = g_ptr_array_new_with_free_func ((GDestroyNotify)bt_curve_unref);
    self->mended = g_array_new (false, false, sizeof (BtSuspect));
    gtk_widget_add_css_class (controls, "bt-section");
    self->mend =
        add_button (self, buttons, _ ("Mend"),
                    _ ("Move the selected suspects to where their neighbours predict them"),
                    G_CALLBACK (on_mend));
    self->mend_all =
        add_button (self, buttons, _ ("Mend All"), _ ("Move every suspect, and no other point"),
                    G_CALLBACK (on_mend));
    add_button (self, buttons, _ ("Pin"),
                _ ("Keep the selected points out of fairing, or free them again"),
                G_CALLBACK (on_pin));
    bt_pack (strength, bt_text_new (_ ("Strength"), NULL));
    bt_widget_set_help (strength,
                        _ ("How much of the way a mend goes; just after one, it changes that"));
    self->slider = bt_pack (strength, bt_slider_new (_ ("Strength"), on_slid, self));
    self->percent = bt_pack (strength, bt_text_new (NULL, "bt-number"));
    gtk_label_set_width_chars (GTK_LABEL (self->percent), 5);
    self->deviation = bt_pack (controls, bt_paragraph_new (NULL, NULL));
    gtk_widget_set_name (self->deviation, "deviation");
    self->caption = bt_pack (controls, bt_paragraph_new (NULL, "dim-label"));
    self->list = g_object_new (GTK_TYPE_LIST_BOX, "name", "suspects", NULL);
    bt_widget_set_label (self->list, _ ("Suspect points"));
    bt_pack (self->base.widget, bt_scroller_new (self->list));
    g_signal_connect_swapped (self->list, "row-selected", G_CALLBACK (on_selected), self);
    g_signal_connect_swapped (self->base.widget, "unmap", G_CALLBACK (on_unmap), self);
    return self->base.widget;
}
