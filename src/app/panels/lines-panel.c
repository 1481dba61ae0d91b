#include "panels/panels.h"
#include "widgets/field.h"
#include "widgets/parts.h"

#define FIELDS 6

typedef struct {
    BtPanel *panel;
    BtAxis axis;
    bool spacing; /* or else the count */
    GtkWidget *field;
} Cell;

typedef struct {
    BtPanel base;
    Cell cells[FIELDS];
} LinesPanel;

/* Whichever of count and spacing was typed last holds, and typing it shows the sections. */
static bool accept (GtkWidget *field G_GNUC_UNUSED, const char *text, gpointer data, GError **error)
{
    const Cell *cell = data;
    BtDocument *document = bt_panel_document (cell->panel);
    const BtDisplay setting =
        (cell->spacing ? BT_DISPLAY_STATION_SPACING : BT_DISPLAY_STATION_COUNT) + cell->axis;
    BtValue value = bt_display_properties[setting].initial;

    if (text[0] != '\0' && !bt_property_parse (&bt_display_properties[setting], text,
                                               bt_document_unit (document), &value, error))
        return false;
    bt_document_set_display (document, BT_DISPLAY_STATION_SPACING + cell->axis,
                             (BtValue){ .kind = BT_VALUE_LENGTH });
    bt_document_set_display (document, setting, value);
    bt_document_set_display (document, BT_DISPLAY_STATIONS + cell->axis,
                             (BtValue){ BT_VALUE_FLAG, .flag = true });
    bt_panel_queue_refresh (cell->panel);
    return true;
}

static void refresh (BtPanel *panel)
{
    const BtDocument *document = bt_panel_document (panel);

    for (size_t i = 0; i < FIELDS; i++) {
        const Cell *cell = &((LinesPanel *)panel)->cells[i];
        const double spacing =
            bt_document_display (document, BT_DISPLAY_STATION_SPACING + cell->axis)->number;
        g_autofree char *text =
            cell->spacing ? bt_length_format (spacing, bt_document_unit (document), 6)
                          : bt_number_format (bt_document_display (
                                                  document, BT_DISPLAY_STATION_COUNT + cell->axis)
                                                  ->integer,
                                              6);
        bt_field_show (cell->field, cell->spacing == (spacing > 0) ? text : "");
    }
}

static GtkWidget *make_check (BtDisplay setting)
{
    const BtProperty *property = &bt_display_properties[setting];
    g_autofree char *action = g_strconcat ("win.", property->name, NULL);

    return g_object_new (GTK_TYPE_CHECK_BUTTON, "label", _ (property->label), "tooltip-text",
                         _ (property->help), "action-name", action, NULL);
}

GtkWidget *bt_lines_panel_new (BtEditor *editor)
{
    static const BtPanelClass klass = { sizeof (LinesPanel), refresh, NULL, false };
    static const BtAxis axes[] = { BT_AXIS_X, BT_AXIS_Z, BT_AXIS_Y };
    static const BtDisplay others[] = { BT_DISPLAY_SECTION_COMBS, BT_DISPLAY_U_COMBS,
                                        BT_DISPLAY_V_COMBS, BT_DISPLAY_DIRECTIONS,
                                        BT_DISPLAY_RULINGS };
    GtkGrid *grid = g_object_new (GTK_TYPE_GRID, "row-spacing", 4, "column-spacing", 8, NULL);
    LinesPanel *self = (LinesPanel *)bt_panel_new (&klass, GTK_WIDGET (grid), editor);

    gtk_grid_attach (grid, bt_text_new (_ ("Count"), "dim-label"), 1, 0, 1, 1);
    gtk_grid_attach (grid, bt_text_new (_ ("or spacing"), "dim-label"), 2, 0, 1, 1);
    for (int i = 0; i < FIELDS; i++) {
        Cell *cell = &self->cells[i];
        *cell = (Cell){ &self->base, axes[i / 2], i % 2 == 1, NULL };
        if (!cell->spacing)
            gtk_grid_attach (grid, make_check (BT_DISPLAY_STATIONS + cell->axis), 0, 1 + i / 2, 1,
                             1);
        cell->field =
            bt_field_new (_ (bt_display_properties[(cell->spacing ? BT_DISPLAY_STATION_SPACING
                                                                  : BT_DISPLAY_STATION_COUNT) +
                                                   cell->axis]
                                 .label),
                          false, accept, cell);
        g_object_set (cell->field, "width-chars", cell->spacing ? 9 : 4, "max-width-chars",
                      cell->spacing ? 9 : 4, NULL);
        gtk_grid_attach (grid, cell->field, 1 + i % 2, 1 + i / 2, 1, 1);
    }
    for (int i = 0; i < (int)G_N_ELEMENTS (others); i++)
        gtk_grid_attach (grid, make_check (others[i]), 0, i == 0 ? 4 : 5 + i, 3, 1);
    gtk_grid_attach (grid, gtk_separator_new (GTK_ORIENTATION_HORIZONTAL), 0, 5, 3, 1);
    return self->base.widget;
}
