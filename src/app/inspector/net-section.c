#include "inspector/inspector.h"
#include "objects/net/net-surface.h"
#include "widgets/parts.h"
#include "widgets/slider.h"

/* How the points of a net are dragged, and what can be done to the lines they lie in. */
typedef struct {
    BtPanel base;
    GtkWidget *content, *reach, *reach_text, *lines, *reset;
} Section;

static void on_reach (gpointer data, double value, bool done G_GNUC_UNUSED)
{
    bt_document_set_display (bt_panel_document (data), BT_DISPLAY_REACH,
                             (BtValue){ BT_VALUE_NUMBER, .number = round (value) });
}

static void refresh (BtPanel *panel)
{
    const Section *self = (Section *)panel;
    const BtObject *net = bt_editor_active (panel->editor);
    const BtDocument *document = bt_panel_document (panel);

    gtk_widget_set_visible (self->content, bt_object_is_net (net));
    if (!bt_object_is_net (net))
        return;

    size_t count;
    const BtHandleKey *keys =
        bt_selection_handles_of (bt_editor_selection (panel->editor), net->id, &count);
    const BtProperty *range = &bt_display_properties[BT_DISPLAY_REACH];
    const double reach = bt_document_display (document, BT_DISPLAY_REACH)->number;
    g_autofree char *text =
        g_strdup_printf (ngettext ("%.0f point", "%.0f points", (gulong)reach), reach);
    g_autoptr (GArray) vectors = bt_net_inputs_vectors (net->inputs);

    gtk_widget_set_visible (gtk_widget_get_parent (self->reach),
                            bt_document_display (document, BT_DISPLAY_SOFT)->flag);
    bt_slider_show (self->reach, reach, range->min, range->max, true);
    bt_text_set (self->reach_text, text);
    /* They stay for an arrow, so that the boxes below do not move between two drags. */
    gtk_widget_set_visible (self->lines, count > 0);
    gtk_widget_set_sensitive (self->lines, count > 0 && keys[0].part == BT_NET_PART_POINT);
    gtk_widget_set_visible (self->reset, vectors->len > 0);
}

static GtkWidget *add_control (GtkWidget *box, GType type, const char *label, const char *action,
                               const char *help)
{
    return bt_pack (box, g_object_new (type, "name", action, "label", label, "action-name", action,
                                       "tooltip-text", help, "focus-on-click", false, "hexpand",
                                       true, NULL));
}

static void add_line_buttons (GtkWidget *box, const char *label, const char *const actions[3])
{
    GtkWidget *row = bt_pack (box, bt_row_new (4)), *buttons = bt_row_new (0);

    gtk_widget_set_size_request (bt_pack (row, bt_text_new (label, NULL)), 58, -1);
    gtk_widget_add_css_class (bt_pack (row, buttons), "linked");
    gtk_widget_add_css_class (buttons, "bt-compact");
    add_control (buttons, GTK_TYPE_BUTTON, _ ("Select"), actions[0],
                 _ ("Select all of the lines that the selected points lie in"));
    add_control (buttons, GTK_TYPE_BUTTON, _ ("Insert"), actions[1],
                 _ ("Add a line on the surface, halfway to the next"));
    add_control (buttons, GTK_TYPE_BUTTON, _ ("Delete"), actions[2],
                 _ ("Take out the lines that the selected points lie in"));
}

GtkWidget *bt_net_section_new (BtEditor *editor)
{
    static const BtPanelClass klass = { sizeof (Section), refresh, NULL, false };
    Section *self = (Section *)bt_panel_new (&klass, bt_column_new (0), editor);

    self->content = bt_pack (self->base.widget, bt_column_new (4));
    gtk_widget_add_css_class (self->content, "bt-subsection");
    self->lines = bt_pack (self->content, bt_column_new (4));
    add_line_buttons (
        self->lines, _ ("Row"),
        (const char *const[]){ "win.select-rows", "win.insert-row", "win.delete-rows" });
    add_line_buttons (
        self->lines, _ ("Column"),
        (const char *const[]){ "win.select-columns", "win.insert-column", "win.delete-columns" });

    gtk_widget_set_margin_top (bt_pack (self->content, bt_text_new (_ ("Dragging"), "bt-heading")),
                               4);
    GtkWidget *row = bt_pack (self->content, bt_row_new (4));
    add_control (row, GTK_TYPE_CHECK_BUTTON, _ ("Along normal"), "win.along-normal",
                 _ ("Points move at right angles to the surface (N)"));
    add_control (row, GTK_TYPE_CHECK_BUTTON, _ ("Soft"), "win.soft",
                 _ ("The neighbours follow, less the further off they are (W)"));
    row = bt_pack (self->content, bt_row_new (0));
    bt_pack (row, bt_text_new (_ ("Reach"), NULL));
    self->reach = bt_pack (row, bt_slider_new (_ ("Reach"), on_reach, self));
    self->reach_text = bt_pack (row, bt_text_new (NULL, "dim-label"));
    gtk_widget_set_size_request (self->reach_text, 62, -1);
    self->reset =
        add_control (self->content, GTK_TYPE_BUTTON, _ ("Reset tangents and twists"),
                     "win.reset-vectors", _ ("Leave those of the selection to the method again"));
    return self->base.widget;
}
