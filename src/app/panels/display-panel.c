#include "panels/panels.h"
#include "widgets/chooser.h"
#include "widgets/parts.h"
#include "widgets/slider.h"

enum {
    SCALE,
    DENSITY,
    STRIPES,
    ANGLE,
    RANGE,
    SLIDERS
};

typedef struct {
    BtPanel *panel;
    BtDisplay setting;
    GtkWidget *slider;
} Row;

typedef struct {
    BtPanel base;
    Row rows[SLIDERS];
    GtkWidget *surfaces, *chooser;
} DisplayPanel;

static void on_moved (gpointer data, double value, bool done G_GNUC_UNUSED)
{
    const Row *row = data;
    bt_document_set_display (
        bt_panel_document (row->panel), row->setting,
        (BtValue){ bt_display_properties[row->setting].initial.kind, .number = value });
}

/* The zebra heads the list. It leaves the choice beneath it alone, so that its key swaps the two.
 */
static void on_chosen (DisplayPanel *self)
{
    const guint place = gtk_drop_down_get_selected (GTK_DROP_DOWN (self->chooser));
    BtDocument *document = bt_panel_document (&self->base);

    if (self->base.refreshing || place == GTK_INVALID_LIST_POSITION)
        return;
    if (place > 0)
        bt_document_set_display (document, BT_DISPLAY_SHADING,
                                 (BtValue){ BT_VALUE_CHOICE, .integer = (int)place - 1 });
    bt_document_set_display (document, BT_DISPLAY_ZEBRA,
                             (BtValue){ BT_VALUE_FLAG, .flag = place == 0 });
}

static void refresh (BtPanel *panel)
{
    const DisplayPanel *self = (DisplayPanel *)panel;
    const BtDocument *document = bt_panel_document (panel);
    const BtShadingMode mode = bt_document_shading (document);
    const bool striped = mode == BT_SHADING_ZEBRA || mode == BT_SHADING_HIGHLIGHTS;
    const bool combed = bt_document_display (document, BT_DISPLAY_COMB)->flag ||
                        bt_document_display (document, BT_DISPLAY_SECTION_COMBS)->flag ||
                        bt_document_display (document, BT_DISPLAY_U_COMBS)->flag ||
                        bt_document_display (document, BT_DISPLAY_V_COMBS)->flag;
    bool has_surface = false;

    for (size_t i = 0; i < bt_document_count (document); i++)
        has_surface =
            has_surface || bt_document_get (document, i)->type->yields == BT_YIELDS_SURFACE;
    gtk_widget_set_visible (self->surfaces, has_surface);
    gtk_drop_down_set_selected (GTK_DROP_DOWN (self->chooser), (guint)(mode - BT_SHADING_ZEBRA));
    for (size_t i = 0; i < SLIDERS; i++) {
        const Row *row = &self->rows[i];
        const BtProperty *property = &bt_display_properties[row->setting];
        bt_slider_show (row->slider, bt_document_display (document, row->setting)->number,
                        property->min, property->max, property->min > 0);
        if (i < STRIPES)
            gtk_widget_set_sensitive (gtk_widget_get_parent (row->slider), combed);
        else
            gtk_widget_set_visible (gtk_widget_get_parent (row->slider),
                                    i == RANGE ? bt_shading_is_map (mode) : striped);
    }
}

static void add_check (GtkWidget *box, const char *label, const char *action)
{
    bt_pack (box, g_object_new (GTK_TYPE_CHECK_BUTTON, "label", label, "action-name", action,
                                "focus-on-click", false, NULL));
}

static void add_slider (DisplayPanel *self, size_t i, const char *label, BtDisplay setting)
{
    GtkWidget *row = bt_pack (i < STRIPES ? self->base.widget : self->surfaces, bt_row_new (0));

    self->rows[i] = (Row){ &self->base, setting, bt_slider_new (label, on_moved, &self->rows[i]) };
    gtk_widget_set_size_request (bt_pack (row, bt_paragraph_new (label, "dim-label")), 54, -1);
    gtk_widget_set_margin_start (row, 4);
    bt_pack (row, self->rows[i].slider);
}

static void add_surface_controls (DisplayPanel *self)
{
    GtkWidget *popover = g_object_new (GTK_TYPE_POPOVER, "has-arrow", false, "child",
                                       bt_lines_panel_new (self->base.editor), NULL);

    self->chooser = bt_pack (self->surfaces, bt_chooser_new (_ ("Shading")));
    bt_chooser_add (self->chooser, _ ("Zebra stripes"),
                    _ ("A kink in a stripe is a jump in curvature, and a break is a crease"));
    bt_chooser_add_choices (self->chooser, bt_shading_choices);
    g_signal_connect_swapped (self->chooser, "notify::selected", G_CALLBACK (on_chosen), self);
    add_slider (self, STRIPES, _ ("Stripes"), BT_DISPLAY_STRIPES);
    add_slider (self, ANGLE, _ ("Turn"), BT_DISPLAY_STRIPE_ANGLE);
    add_slider (self, RANGE, _ ("Range"), BT_DISPLAY_MAP_RANGE);
    bt_pack (self->surfaces,
             g_object_new (GTK_TYPE_MENU_BUTTON, "label", _ ("Sections"), "tooltip-text",
                           _ ("Sections, combs and directions on the surfaces"), "popover", popover,
                           "direction", GTK_ARROW_UP, "focus-on-click", false, NULL));
}

GtkWidget *bt_display_panel_new (BtEditor *editor)
{
    static const BtPanelClass klass = { sizeof (DisplayPanel), refresh, NULL, false };
    DisplayPanel *self = (DisplayPanel *)bt_panel_new (&klass, bt_column_new (0), editor);

    gtk_widget_add_css_class (self->base.widget, "bt-section");
    self->surfaces = bt_pack (self->base.widget, bt_column_new (2));
    gtk_widget_add_css_class (self->surfaces, "bt-compact");
    gtk_widget_set_margin_bottom (self->surfaces, 8);
    add_surface_controls (self);
    add_check (self->base.widget, _ ("Curvature comb"), "win.comb");
    add_slider (self, SCALE, _ ("Scale"), BT_DISPLAY_COMB_SCALE);
    add_slider (self, DENSITY, _ ("Density"), BT_DISPLAY_COMB_DENSITY);
    add_check (self->base.widget, _ ("Control polygon"), "win.polygon");
    bt_pack (self->base.widget, bt_edges_panel_new (editor));
    return self->base.widget;
}
