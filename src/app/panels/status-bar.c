#include "marks.h"
#include "panels/panels.h"
#include "surveying.h"
#include "widgets/notice.h"
#include "widgets/parts.h"
#include "widgets/readout.h"

typedef struct {
    BtPanel base;
    GtkWidget *hint, *position, *unit;
    double extent; /* of the design; it stays as it is during an edit */
} StatusBar;

/* All three coordinates get the decimals that suit the size of the design. */
static void append_position (GString *text, const BtDocument *document, double extent,
                             BtVec3 position)
{
    const BtUnit unit = bt_document_unit (document);
    const double size = bt_unit_millimetres (unit);
    const int decimals = (int)CLAMP (4 - floor (log10 ((extent > 0 ? extent : 300) / size)), 0, 12);
    const double least = pow (10, -decimals) / 2;

    for (BtAxis axis = BT_AXIS_X; axis <= BT_AXIS_Z; axis++) {
        const double value = bt_vec3_get (position, axis) / size;
        g_string_append_printf (text, "   %c %.*f", "xyz"[axis], decimals,
                                fabs (value) < least ? 0 : value);
    }
}

/* During a drag, what is wrong with the shape comes before the keys. */
static void show_hint (const StatusBar *self)
{
    BtEditor *editor = self->base.editor;
    const BtObject *object = bt_editor_is_busy (editor) && bt_editor_mode (editor) == BT_MODE_SELECT
                                 ? bt_editor_active (editor)
                                 : NULL;
    const char *message = object == NULL            ? NULL
                          : object->problem != NULL ? object->problem
                                                    : object->shape->remark;
    g_autofree char *sentence = message != NULL ? bt_sentence (message) : NULL;

    bt_text_set (self->hint, sentence != NULL ? sentence : bt_editor_hint (editor));
    bt_widget_set_style (self->hint, "warning", sentence != NULL);
}

static void refresh (BtPanel *panel)
{
    StatusBar *self = (StatusBar *)panel;
    const BtDocument *document = bt_panel_document (panel);
    const BtFeedback *feedback = bt_editor_feedback (panel->editor);
    g_autoptr (GString) text = g_string_new (feedback->readout);
    BtSample sample;
    const BtObject *curve = bt_hit_sample (document, &feedback->hover, &sample);

    if (curve != NULL && fabs (sample.curvature) * bt_object_shown_survey (curve)->length > 1e-6) {
        g_autofree char *radius = bt_number_format (
            1 / fabs (sample.curvature) / bt_unit_millimetres (bt_document_unit (document)), 4);
        g_string_append_printf (text, "   %s %s", _ ("R"), radius);
    }
    if (feedback->has_position && (self->extent == 0 || !bt_document_is_editing (document)))
        self->extent = bt_box_size (bt_document_bounds (document));
    if (feedback->has_position)
        append_position (text, document, self->extent, feedback->position);
    show_hint (self);
    bt_readout_set (self->position, text->str, bt_document_is_editing (document));
    if (bt_panel_layout_changed (panel, bt_unit_symbol (bt_document_unit (document))))
        gtk_menu_button_set_label (GTK_MENU_BUTTON (self->unit), panel->layout);
}

GtkWidget *bt_status_bar_new (BtEditor *editor)
{
    static const BtPanelClass klass = { sizeof (StatusBar), refresh, NULL, true };
    StatusBar *self = (StatusBar *)bt_panel_new (&klass, bt_row_new (6), editor);
    g_autoptr (GMenu) units = g_menu_new ();

    for (const BtChoice *unit = bt_display_properties[BT_DISPLAY_UNIT].choices; unit->name != NULL;
         unit++) {
        g_autofree char *action = g_strconcat ("win.unit::", unit->name, NULL);
        g_menu_append (units, _ (unit->label), action);
    }
    gtk_widget_add_css_class (self->base.widget, "bt-status");
    self->hint = bt_pack (self->base.widget, bt_live_text_new (NULL));
    self->position = bt_pack (self->base.widget, bt_readout_new ());
    self->unit = bt_pack (self->base.widget,
                          g_object_new (GTK_TYPE_MENU_BUTTON, "menu-model", units, "direction",
                                        GTK_ARROW_UP, "has-frame", false, "focus-on-click", false,
                                        "tooltip-text", _ ("Unit of lengths"), NULL));
    gtk_widget_set_name (self->hint, "hint");
    gtk_widget_set_name (self->position, "position");
    return self->base.widget;
}
