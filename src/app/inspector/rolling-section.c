#include "cone/cone-rolling.h"
#include "inspector/inspector.h"
#include "objects/cones/cones.h"
#include "widgets/parts.h"

#define MOST_COLUMNS 5

typedef struct {
    const char *name; /* of the widget */
    const char *label, *help;
} Column;

/* A column is one label of many lines, so that a thousand segments cost few widgets. */
typedef struct {
    GtkWidget *heading, *cells[MOST_COLUMNS];
    size_t count;
} Table;

typedef struct {
    BtPanel base;
    Table edges, rolling, bends;
} Section;

static const Column edge_columns[] = {
    { "edge-numbers", N_ ("No."), N_ ("Counted round the panel") },
    { "edge-designed", N_ ("Designed"), N_ ("The length on the designed surface") },
    { "edge-formed", N_ ("Formed"), N_ ("The length on the cones, and so in the pattern") },
    { "edge-changes", N_ ("Change"), N_ ("Formed less designed") },
};

static const Column rolling_columns[] = {
    { "roll-numbers", N_ ("No."), N_ ("Segments, in the order of bending") },
    { "roll-angles", N_ ("Angle"), N_ ("Between the cone’s axis and its rulings") },
    { "roll-radii-1", N_ ("r1"), N_ ("The distance from the axis at the first edge") },
    { "roll-radii-2", N_ ("r2"), N_ ("The distance from the axis at the opposite edge") },
    { "roll-sweeps", N_ ("Sweep"), N_ ("The angle about the axis; the sheet curls up or down") },
};

static const Column bend_columns[] = {
    { "bend-numbers", N_ ("No."), N_ ("Segments, in the order of bending") },
    { "bend-radii-1", N_ ("R1"), N_ ("What a gauge square to the ruling reads at the first edge") },
    { "bend-radii-2", N_ ("R2"), N_ ("The same at the opposite edge") },
};

static void add_table (Table *table, GtkWidget *parent, const Column *columns, size_t count)
{
    GtkWidget *box = bt_pack (parent, bt_column_new (2));
    GtkWidget *grid = g_object_new (GTK_TYPE_GRID, "column-spacing", 4, NULL);

    gtk_widget_add_css_class (box, "bt-section");
    table->heading = bt_pack (box, bt_short_text_new (NULL, "bt-heading"));
    table->count = count;
    gtk_widget_add_css_class (bt_pack (box, grid), "bt-sheet-table");
    for (size_t i = 0; i < count; i++) {
        GtkWidget *title = bt_text_new (_ (columns[i].label), "dim-label");
        table->cells[i] = bt_text_new (NULL, "bt-number");
        g_object_set (title, "xalign", 1.0, "hexpand", i > 0, "tooltip-text", _ (columns[i].help),
                      NULL);
        g_object_set (table->cells[i], "xalign", 1.0, "yalign", 0.0, "justify", GTK_JUSTIFY_RIGHT,
                      "ellipsize", i > 0 ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE, "name",
                      columns[i].name, NULL);
        gtk_grid_attach (GTK_GRID (grid), title, (int)i, 0, 1, 1);
        gtk_grid_attach (GTK_GRID (grid), table->cells[i], (int)i, 1, 1, 1);
    }
}

/* `cells` holds the texts row after row. */
static void show_table (const Table *table, const char *heading, const GPtrArray *cells)
{
    bt_text_set (table->heading, heading);
    for (size_t column = 0; column < table->count; column++) {
        g_autoptr (GString) text = g_string_new (NULL);
        for (size_t i = column; i < cells->len; i += table->count)
            g_string_append (g_string_append (text, i > column ? "\n" : ""), cells->pdata[i]);
        bt_text_set (table->cells[column], text->str);
    }
}

static void show_edges (const Table *table, const BtConePanel *panel, BtUnit unit)
{
    g_autoptr (GPtrArray) cells = g_ptr_array_new_with_free_func (g_free);
    g_autofree char *heading = g_strdup_printf (_ ("Edges (%s)"), bt_unit_symbol (unit));
    const double size = bt_unit_millimetres (unit);

    for (size_t i = 0; i < panel->edges->len; i++) {
        const BtSizes sizes = g_array_index (panel->edges, BtSizes, i);
        const double change = sizes.formed - sizes.designed;
        g_autofree char *number =
            bt_number_format (fabs (change) > 1e-9 * sizes.designed ? change / size : 0, 2);
        g_ptr_array_add (cells, g_strdup_printf ("%zu", i + 1));
        g_ptr_array_add (cells, bt_number_format (sizes.designed / size, 6));
        g_ptr_array_add (cells, bt_number_format (sizes.formed / size, 6));
        g_ptr_array_add (cells,
                         g_strconcat (change > 1e-9 * sizes.designed ? "+" : "", number, NULL));
    }
    show_table (table, heading, cells);
}

static char *format_angle (double radians, const char *after)
{
    g_autofree char *number = bt_number_format (round (radians / G_PI * 18000) / 100, 4);
    return g_strconcat (number, "°", after, NULL);
}

static char *format_radius (const BtRoll *roll, double radius, BtUnit unit)
{
    return roll->kind == BT_ROLL_PLANE ? g_strdup ("–")
                                       : bt_number_format (radius / bt_unit_millimetres (unit), 4);
}

static void show_rolling (const Table *table, const BtConePanel *panel, bool from_behind,
                          BtUnit unit)
{
    g_autoptr (GPtrArray) cells = g_ptr_array_new_with_free_func (g_free);
    g_autofree char *heading =
        g_strdup_printf (_ ("Segments, r from the axis (%s)"), bt_unit_symbol (unit));

    for (size_t i = 0; i < panel->cones->len; i++) {
        const BtRoll roll = bt_cone_panel_roll (panel, i);
        const bool flat = roll.kind == BT_ROLL_PLANE;
        g_ptr_array_add (cells, g_strdup_printf ("%zu", i + 1));
        g_ptr_array_add (cells, roll.kind == BT_ROLL_CONE
                                    ? format_angle (roll.half_angle, NULL)
                                    : g_strdup (_ (bt_roll_kinds[roll.kind].label)));
        for (int side = 0; side < 2; side++)
            g_ptr_array_add (cells, format_radius (&roll, roll.radii[side], unit));
        g_ptr_array_add (cells,
                         flat ? g_strdup ("–")
                              : format_angle (roll.sweep, roll.up != from_behind ? " ↑" : " ↓"));
    }
    show_table (table, heading, cells);
}

static void show_bends (const Table *table, const BtConePanel *panel, BtUnit unit)
{
    g_autoptr (GPtrArray) cells = g_ptr_array_new_with_free_func (g_free);
    g_autofree char *heading =
        g_strdup_printf (_ ("Bend radii of the labels (%s)"), bt_unit_symbol (unit));

    for (size_t i = 0; i < panel->cones->len; i++) {
        const BtRoll roll = bt_cone_panel_roll (panel, i);
        g_ptr_array_add (cells, g_strdup_printf ("%zu", i + 1));
        for (int side = 0; side < 2; side++)
            g_ptr_array_add (cells, format_radius (&roll, roll.bend_radii[side], unit));
    }
    show_table (table, heading, cells);
}

static void refresh (BtPanel *panel)
{
    const Section *self = (Section *)panel;
    const BtUnit unit = bt_document_unit (bt_panel_document (panel));
    bool from_behind;
    const BtConePanel *cones =
        bt_object_cone_panel (bt_editor_active (panel->editor), &from_behind);

    if (cones == NULL)
        return;
    show_edges (&self->edges, cones, unit);
    show_rolling (&self->rolling, cones, from_behind, unit);
    show_bends (&self->bends, cones, unit);
}

GtkWidget *bt_rolling_section_new (BtEditor *editor)
{
    static const BtPanelClass klass = { sizeof (Section), refresh, NULL, false };
    Section *self = (Section *)bt_panel_new (&klass, bt_column_new (0), editor);

    add_table (&self->edges, self->base.widget, edge_columns, G_N_ELEMENTS (edge_columns));
    add_table (&self->rolling, self->base.widget, rolling_columns, G_N_ELEMENTS (rolling_columns));
    add_table (&self->bends, self->base.widget, bend_columns, G_N_ELEMENTS (bend_columns));
    return self->base.widget;
}
