#include "editing/dense.h"
#include "inspector/inspector.h"
#include "recompute.h"
#include "surveying.h"
#include "widgets/parts.h"
#include "widgets/readout.h"

typedef struct {
    BtPanel base;
    BtId shown; /* whose figures the rows hold */
} Section;

static void refresh (BtPanel *panel)
{
    Section *self = (Section *)panel;
    const BtObject *object = bt_editor_active (panel->editor);
    size_t count;
    const bool waits =
        bt_object_is_sound (object) &&
        (object->shape->draft || bt_object_awaits_survey (object) ||
         (bt_object_is_changing (object) && bt_dense_points (object, &count) != NULL));

    /* Measuring a large shape would hold up the drag. */
    gtk_widget_set_sensitive (panel->widget, !waits);
    if (waits && object->id == self->shown)
        return;
    self->shown = object != NULL ? object->id : 0;
    g_autoptr (GArray) figures = object != NULL && !waits ? bt_object_figures (object) : NULL;
    GtkWidget *row = gtk_widget_get_first_child (panel->widget);

    for (size_t i = 0; figures != NULL && i < figures->len; i++) {
        const BtFigure *figure = &g_array_index (figures, BtFigure, i);
        if (figure->label == NULL)
            continue;
        if (row == NULL) {
            row = bt_pack (panel->widget, bt_row_new (8));
            bt_pack (row, bt_short_text_new (NULL, "dim-label"));
            bt_pack (row, bt_readout_new ());
        }
        g_autofree char *text = bt_figure_format (figure, bt_document_unit (object->document));
        bt_text_set (gtk_widget_get_first_child (row), _ (figure->label));
        bt_readout_set (gtk_widget_get_last_child (row), text,
                        bt_document_is_editing (object->document));
        if (!g_str_equal (gtk_widget_get_name (gtk_widget_get_last_child (row)), figure->key))
            gtk_widget_set_name (gtk_widget_get_last_child (row), figure->key);
        gtk_widget_set_visible (row, true);
        row = gtk_widget_get_next_sibling (row);
    }
    for (; row != NULL; row = gtk_widget_get_next_sibling (row))
        gtk_widget_set_visible (row, false);
}

GtkWidget *bt_figures_section_new (BtEditor *editor)
{
    static const BtPanelClass klass = { sizeof (Section), refresh, NULL, false };
    GtkWidget *column = bt_column_new (1);

    gtk_widget_add_css_class (column, "bt-figures");
    return bt_panel_new (&klass, column, editor)->widget;
}
