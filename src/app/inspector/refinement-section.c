#include "inspector/inspector.h"
#include "widgets/parts.h"

#define POLL_MILLISECONDS 100

typedef struct {
    BtPanel base;
    GtkWidget *row, *text, *bar, *button;
    guint timer;
} Section;

static gboolean on_timer (gpointer data)
{
    Section *self = data;
    self->timer = 0;
    bt_panel_queue_refresh (&self->base);
    return G_SOURCE_REMOVE;
}

static void refresh (BtPanel *panel)
{
    Section *self = (Section *)panel;
    const BtObject *object = bt_editor_active (panel->editor);
    double share = 0;
    const BtRefinementState state =
        object != NULL ? bt_object_refinement (object, &share) : BT_REFINEMENT_NONE;
    const bool at_work = state == BT_REFINEMENT_AT_WORK;

    gtk_widget_set_visible (self->row, state != BT_REFINEMENT_NONE);
    bt_text_set (self->text, at_work ? _ ("Refining") : _ ("First answer"));
    gtk_button_set_label (GTK_BUTTON (self->button), at_work ? _ ("Stop") : _ ("Resume"));
    /* Even the same fraction would have the window laid out again. */
    if (gtk_progress_bar_get_fraction (GTK_PROGRESS_BAR (self->bar)) != share)
        gtk_progress_bar_set_fraction (GTK_PROGRESS_BAR (self->bar), share);
    if (at_work && self->timer == 0)
        self->timer = g_timeout_add (POLL_MILLISECONDS, on_timer, self);
}

static void on_clicked (const Section *self)
{
    const BtObject *object = bt_editor_active (self->base.editor);

    if (object != NULL && bt_object_refinement (object, NULL) == BT_REFINEMENT_AT_WORK)
        bt_object_stop_refining (object);
    else if (object != NULL)
        bt_object_resume_refining (object);
}

static void clear (BtPanel *panel)
{
    g_clear_handle_id (&((Section *)panel)->timer, g_source_remove);
}

GtkWidget *bt_refinement_section_new (BtEditor *editor)
{
    static const BtPanelClass klass = { sizeof (Section), refresh, clear, false };
    Section *self = (Section *)bt_panel_new (&klass, bt_column_new (0), editor);

    self->row = bt_pack (self->base.widget, bt_row_new (8));
    g_object_set (self->row, "name", "refinement", "visible", false, "margin-start", 12,
                  "margin-end", 6, NULL);
    self->text = bt_pack (self->row, bt_text_new (NULL, "dim-label"));
    self->bar = bt_pack (self->row, g_object_new (GTK_TYPE_PROGRESS_BAR, "hexpand", true, "valign",
                                                  GTK_ALIGN_CENTER, NULL));
    gtk_widget_add_css_class (self->bar, "bt-short");
    bt_widget_set_label (self->bar, _ ("Search for a lighter result"));
    self->button = bt_pack (self->row, g_object_new (GTK_TYPE_BUTTON, "has-frame", false,
                                                     "focus-on-click", false, NULL));
    g_signal_connect_swapped (self->button, "clicked", G_CALLBACK (on_clicked), self);
    return self->base.widget;
}
