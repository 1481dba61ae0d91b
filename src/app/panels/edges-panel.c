#include "inspection.h"
#include "panels/panels.h"
#include "widgets/chooser.h"
#include "widgets/parts.h"

#define MAX_ROWS 200
#define LIST_HEIGHT 150

typedef struct {
    GtkWidget *widget, *grade, *title, *value;
} Row;

typedef struct {
    BtPanel base;
    GtkWidget *body, *chooser, *scroller, *list, *note;
    GArray *rows;  /* of Row; those beyond the seams are hidden */
    GArray *order; /* of guint: the seams, worst first */
} EdgesPanel;

static void on_chosen (EdgesPanel *self)
{
    const guint place = gtk_drop_down_get_selected (GTK_DROP_DOWN (self->chooser));

    if (!self->base.refreshing && place != GTK_INVALID_LIST_POSITION)
        bt_document_set_display (bt_panel_document (&self->base), BT_DISPLAY_EDGE_MEASURE,
                                 (BtValue){ BT_VALUE_CHOICE, .integer = (int)place });
}

/* A second click lets go of the join. */
static void on_activated (EdgesPanel *self, GtkListBoxRow *row)
{
    const BtDocument *document = bt_panel_document (&self->base);
    const BtInspection *inspection = bt_inspection_of (document);
    const guint place = (guint)gtk_list_box_row_get_index (row);

    if (place >= self->order->len || self->order->len != inspection->seams->len)
        return;
    const BtSeam *seam = bt_inspection_seam (inspection, g_array_index (self->order, guint, place));
    bt_inspection_choose (document, seam != bt_inspection_chosen (document) ? seam : NULL);
    bt_editor_selection_changed (self->base.editor);
}

static int worst_first (gconstpointer first, gconstpointer second, gpointer data)
{
    const BtInspection *inspection = data;
    const BtSeamMeasure measure = bt_document_seam_measure (inspection->document);
    const double rounding = 1e-6 * inspection->tolerances[measure];
    const double a = fmax (bt_inspection_seam (inspection, *(const guint *)first)->values[measure],
                           rounding),
                 b = fmax (bt_inspection_seam (inspection, *(const guint *)second)->values[measure],
                           rounding);

    return (a < b) - (a > b);
}

/* The rows hold still during a drag. */
static void sort (EdgesPanel *self, const BtInspection *inspection)
{
    if (self->order->len == inspection->seams->len && bt_document_is_editing (inspection->document))
        return;
    g_array_set_size (self->order, 0);
    for (guint i = 0; i < inspection->seams->len; i++)
        g_array_append_val (self->order, i);
    g_array_sort_with_data (self->order, worst_first, (BtInspection *)inspection);
}

static void add_row (EdgesPanel *self)
{
    GtkWidget *box = bt_column_new (0), *head = bt_pack (box, bt_row_new (6));
    Row row = { .widget = g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", box, "focus-on-click",
                                        false, NULL) };

    row.grade = bt_pack (head, bt_text_new ("", "bt-grade"));
    row.value = bt_pack (head, bt_text_new ("", NULL));
    row.title = bt_pack (box, bt_short_text_new ("", "dim-label"));
    gtk_widget_set_hexpand (row.grade, true);
    gtk_label_set_ellipsize (GTK_LABEL (row.title), PANGO_ELLIPSIZE_MIDDLE);
    gtk_list_box_append (GTK_LIST_BOX (self->list), row.widget);
    g_array_append_val (self->rows, row);
}

static void show_row (const Row *row, const BtInspection *inspection, const BtSeam *seam)
{
    const BtSeamMeasure measure = bt_document_seam_measure (inspection->document);
    const BtChoice *grade = &bt_grade_choices[bt_inspection_grade (inspection, seam)];
    g_autofree char *title = bt_inspection_title (inspection, seam);
    g_autoptr (GString) help = g_string_new (title);

    g_string_append_printf (help, "\n%s", _ (grade->help));
    for (BtSeamMeasure i = 0; i < BT_SEAM_MEASURES; i++) {
        g_autofree char *value = bt_inspection_format (inspection, i, seam->values[i]);
        g_string_append_printf (help, "\n%s: %s", _ (bt_seam_measure_choices[i].label), value);
        if (i == measure)
            bt_text_set (row->value, value);
    }
    bt_text_set (row->grade, _ (grade->label));
    bt_text_set (row->title, title);
    bt_widget_set_style (row->value, "bt-beyond",
                         seam->values[measure] > inspection->tolerances[measure]);
    if (!bt_document_is_editing (inspection->document))
        gtk_widget_set_tooltip_text (row->widget, help->str);
}

static void refresh (BtPanel *panel)
{
    EdgesPanel *self = (EdgesPanel *)panel;
    const BtDocument *document = bt_panel_document (panel);
    const bool on = bt_document_display (document, BT_DISPLAY_EDGES)->flag;

    gtk_widget_set_visible (self->body, on);
    if (!on)
        return;

    const BtInspection *inspection = bt_inspection_of (document);
    const BtSeam *chosen = bt_inspection_chosen (document);
    const guint total = inspection->seams->len, count = MIN (total, MAX_ROWS);
    GtkWidget *selected = NULL;
    gtk_drop_down_set_selected (GTK_DROP_DOWN (self->chooser), bt_document_seam_measure (document));
    sort (self, inspection);
    while (self->rows->len < count)
        add_row (self);
    for (guint i = 0; i < self->rows->len; i++) {
        const Row *row = &g_array_index (self->rows, Row, i);
        gtk_widget_set_visible (row->widget, i < count);
        if (i >= count)
            continue;
        const BtSeam *seam = bt_inspection_seam (inspection, g_array_index (self->order, guint, i));
        show_row (row, inspection, seam);
        selected = seam == chosen ? row->widget : selected;
    }
    gtk_list_box_select_row (GTK_LIST_BOX (self->list), (GtkListBoxRow *)selected);

    g_autofree char *more = g_strdup_printf (_ ("The worst %u of %u joins"), count, total);
    bt_text_set (self->note, total > 0 ? more : _ ("No edges or curve ends meet."));
    gtk_widget_set_visible (self->note, total == 0 || total > count);
    gtk_widget_set_visible (self->scroller, total > 0);
}

static void clear (BtPanel *panel)
{
    g_array_unref (((EdgesPanel *)panel)->rows);
    g_array_unref (((EdgesPanel *)panel)->order);
}

static void add_controls (EdgesPanel *self)
{
    GtkWidget *row = bt_pack (self->body, bt_row_new (4));
    GtkWidget *popover = g_object_new (GTK_TYPE_POPOVER, "has-arrow", false, "child",
                                       bt_tolerances_panel_new (self->base.editor), NULL);

    self->chooser = bt_pack (row, bt_chooser_new (_ ("Measure")));
    gtk_widget_set_hexpand (self->chooser, true);
    for (BtSeamMeasure i = 0; i < BT_SEAM_MEASURES; i++)
        bt_chooser_add (self->chooser,
                        i == BT_SEAM_JUMP ? _ ("Curvature") : _ (bt_seam_measure_choices[i].label),
                        _ (bt_seam_measure_choices[i].help));
    g_signal_connect_swapped (self->chooser, "notify::selected", G_CALLBACK (on_chosen), self);
    bt_widget_set_label (
        bt_pack (row, g_object_new (GTK_TYPE_MENU_BUTTON, "child", bt_text_new ("±", NULL),
                                    "tooltip-text", _ ("Tolerances"), "popover", popover,
                                    "direction", GTK_ARROW_UP, "focus-on-click", false, NULL)),
        _ ("Tolerances"));
}

GtkWidget *bt_edges_panel_new (BtEditor *editor)
{
    static const BtPanelClass klass = { sizeof (EdgesPanel), refresh, clear, false };
    const BtProperty *property = &bt_display_properties[BT_DISPLAY_EDGES];
    EdgesPanel *self = (EdgesPanel *)bt_panel_new (&klass, bt_column_new (2), editor);

    self->rows = g_array_new (false, false, sizeof (Row));
    self->order = g_array_new (false, false, sizeof (guint));
    gtk_widget_set_hexpand (self->base.widget, false);
    gtk_widget_set_vexpand (self->base.widget, false);
    bt_pack (self->base.widget, g_object_new (GTK_TYPE_CHECK_BUTTON, "label", _ (property->label),
                                              "tooltip-text", _ (property->help), "action-name",
                                              "win.edges", "focus-on-click", false, NULL));
    self->body = bt_pack (self->base.widget, bt_column_new (4));
    gtk_widget_add_css_class (self->body, "bt-compact");
    gtk_widget_set_visible (self->body, false);
    add_controls (self);
    self->list = gtk_list_box_new ();
    gtk_widget_set_name (self->list, "joins");
    bt_widget_set_label (self->list, _ ("Joins"));
    g_signal_connect_swapped (self->list, "row-activated", G_CALLBACK (on_activated), self);
    self->scroller = bt_pack (self->body, bt_scroller_new (self->list));
    g_object_set (self->scroller, "propagate-natural-height", true, "max-content-height",
                  LIST_HEIGHT, NULL);
    self->note = bt_pack (self->body, bt_paragraph_new ("", "dim-label"));
    return self->base.widget;
}
