#include "inspection.h"
#include "panels/panels.h"
#include "widgets/field.h"
#include "widgets/parts.h"

/* The three tolerances and the reach, as they follow each other among the settings. */
#define FIELDS 4

typedef struct {
    BtPanel *panel;
    BtDisplay setting;
    GtkWidget *field;
} Cell;

typedef struct {
    BtPanel base;
    Cell cells[FIELDS];
} TolerancesPanel;

/* An empty field goes back to the automatic value. A curvature is per unit of the document. */
static bool accept (GtkWidget *field G_GNUC_UNUSED, const char *text, gpointer data, GError **error)
{
    const Cell *cell = data;
    BtDocument *document = bt_panel_document (cell->panel);
    const BtProperty *property = &bt_display_properties[cell->setting];
    const bool is_jump = cell->setting == BT_DISPLAY_CURVATURE_TOLERANCE;
    const char *slash = is_jump ? strrchr (text, '/') : NULL;
    BtUnit unit = bt_document_unit (document);
    g_autofree char *number = slash != NULL && bt_unit_parse (slash + 1, &unit)
                                  ? g_strndup (text, (size_t)(slash - text))
                                  : g_strdup (text);
    BtValue value = property->initial;

    if (text[0] != '\0' && !bt_property_parse (property, g_strstrip (number), unit, &value, error))
        return false;
    if (is_jump)
        value.number /= bt_unit_millimetres (unit);
    if (!bt_property_check (property, &value, error))
        return false;
    bt_document_set_display (document, cell->setting, value);
    bt_panel_queue_refresh (cell->panel);
    return true;
}

static void refresh (BtPanel *panel)
{
    const BtDocument *document = bt_panel_document (panel);
    const BtInspection *inspection = bt_inspection_of (document);

    for (BtSeamMeasure i = 0; i < FIELDS; i++) {
        const Cell *cell = &((TolerancesPanel *)panel)->cells[i];
        const double given = bt_document_display (document, cell->setting)->number;
        g_autofree char *text =
            i < BT_SEAM_MEASURES ? bt_inspection_format (inspection, i, inspection->tolerances[i])
            : given > 0          ? bt_length_format (given, bt_document_unit (document), 6)
                        /* xgettext:no-c-format */
                        : g_strdup (_ ("1% of the edge"));
        bt_field_show (cell->field, given > 0 ? text : "");
        g_object_set (cell->field, "placeholder-text", given > 0 ? _ ("Automatic") : text, NULL);
    }
}

GtkWidget *bt_tolerances_panel_new (BtEditor *editor)
{
    static const BtPanelClass klass = { sizeof (TolerancesPanel), refresh, NULL, false };
    GtkGrid *grid = g_object_new (GTK_TYPE_GRID, "row-spacing", 4, "column-spacing", 8, NULL);
    TolerancesPanel *self = (TolerancesPanel *)bt_panel_new (&klass, GTK_WIDGET (grid), editor);

    for (int i = 0; i < FIELDS; i++) {
        const BtProperty *property = &bt_display_properties[BT_DISPLAY_GAP_TOLERANCE + i];
        Cell *cell = &self->cells[i];
        *cell = (Cell){ &self->base, BT_DISPLAY_GAP_TOLERANCE + i,
                        bt_field_new (_ (property->label), false, accept, cell) };
        g_object_set (cell->field, "width-chars", 14, "max-width-chars", 14, "tooltip-text",
                      _ (property->help), NULL);
        gtk_grid_attach (grid, bt_text_new (_ (property->label), NULL), 0, i, 1, 1);
        gtk_grid_attach (grid, cell->field, 1, i, 1, 1);
    }
    gtk_grid_attach (grid,
                     bt_text_new (_ ("Empty fields suit the size of the design."), "dim-label"), 0,
                     FIELDS, 2, 1);
    return self->base.widget;
}
