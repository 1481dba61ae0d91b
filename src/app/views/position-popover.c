#include "views/position-popover.h"

#include "editing/edits.h"
#include "editing/stepping.h"
#include "inspector/measure.h"
#include "views/crosshair.h"
#include "widgets/notice.h"
#include "widgets/parts.h"

#define FORM_KEY "bt-position-form"

typedef struct {
    BtView *view;
    GtkWidget *popover, *cells[3], *entries[3];
    char shown[3][48];
    BtVec3 position;
    bool clicks; /* otherwise it moves the selected handles */
} Form;

static void show (Form *self, BtVec3 position)
{
    const BtViewport *viewport = &self->view->viewport;
    const BtVec3 pixel = bt_view_place_of_interest (self->view);
    BtAxis axes[2];
    /* A click on the canvas has no depth. */
    const bool flat = self->clicks && bt_viewport_axes (viewport, axes);
    GtkWidget *first = NULL;

    self->position = position;
    for (BtAxis axis = BT_AXIS_X; axis <= BT_AXIS_Z; axis++) {
        const bool asked = !flat || axis == axes[0] || axis == axes[1];
        g_autofree char *text =
            bt_coordinate_format (bt_vec3_get (position, axis), viewport->width / viewport->scale,
                                  bt_panel_document (&self->view->base));
        g_strlcpy (self->shown[axis], text, sizeof self->shown[axis]);
        gtk_editable_set_text (GTK_EDITABLE (self->entries[axis]), self->shown[axis]);
        gtk_widget_remove_css_class (self->entries[axis], "error");
        gtk_widget_set_visible (self->cells[axis], asked);
        if (asked && first == NULL)
            first = self->entries[axis];
    }
    gtk_popover_set_pointing_to (GTK_POPOVER (self->popover),
                                 &(GdkRectangle){ (int)pixel.x - 14, (int)pixel.y - 14, 28, 28 });
    gtk_popover_popup (GTK_POPOVER (self->popover));
    gtk_widget_grab_focus (first);
    gtk_editable_select_region (GTK_EDITABLE (first), 0, -1);
}

static void move_handles (BtEditor *editor, BtVec3 position, const bool typed[3])
{
    BtDocument *document = bt_editor_begin (editor, _ ("Type position"));
    g_autoptr (GArray) moves = bt_editor_selected_moves (editor);

    for (size_t i = 0; i < moves->len; i++) {
        BtVec3 *target = &g_array_index (moves, BtMove, i).target;
        for (BtAxis axis = BT_AXIS_X; axis <= BT_AXIS_Z; axis++)
            if (typed[axis])
                *target = bt_vec3_with (*target, axis, bt_vec3_get (position, axis));
    }
    bt_apply_moves (document, moves);
    bt_document_commit (document);
}

/* What was left as it was shown keeps all its digits. */
static void on_activate (Form *self)
{
    BtView *view = self->view;
    BtVec3 position = self->position;
    bool typed[3];

    for (BtAxis axis = BT_AXIS_X; axis <= BT_AXIS_Z; axis++) {
        const char *text = gtk_editable_get_text (GTK_EDITABLE (self->entries[axis]));
        g_autoptr (GError) error = NULL;
        double number = bt_vec3_get (position, axis);

        typed[axis] = !g_str_equal (text, self->shown[axis]);
        if (typed[axis] &&
            !bt_coordinate_parse (text, bt_panel_document (&view->base), &number, &error)) {
            gtk_widget_add_css_class (self->entries[axis], "error");
            gtk_widget_grab_focus (self->entries[axis]);
            bt_notify (self->popover, BT_NOTICE_HINT, error->message);
            return;
        }
        position = bt_vec3_with (position, axis, number);
    }
    if (self->clicks)
        bt_crosshair_click_at (view, position);
    else if (typed[BT_AXIS_X] || typed[BT_AXIS_Y] || typed[BT_AXIS_Z])
        move_handles (view->base.editor, position, typed);
    /* It stays for the tool's next click. */
    if (self->clicks && bt_editor_is_busy (view->base.editor))
        show (self, position);
    else
        gtk_popover_popdown (GTK_POPOVER (self->popover));
}

static Form *make_form (BtView *view)
{
    static const char *const names[] = { "x", "y", "z" };
    Form *self = g_new0 (Form, 1);
    GtkWidget *row = bt_row_new (8);

    self->view = view;
    self->popover = g_object_new (GTK_TYPE_POPOVER, "name", "typed-position", "child", row,
                                  "has-arrow", false, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS (names); i++) {
        self->cells[i] = bt_pack (row, bt_row_new (4));
        bt_pack (self->cells[i], bt_text_new (names[i], "dim-label"));
        self->entries[i] = bt_pack (self->cells[i], g_object_new (GTK_TYPE_ENTRY, "width-chars", 8,
                                                                  "max-width-chars", 8, NULL));
        bt_widget_set_label (self->entries[i], names[i]);
        g_signal_connect_swapped (self->entries[i], "activate", G_CALLBACK (on_activate), self);
    }
    bt_widget_set_label (self->popover, _ ("Position"));
    bt_view_attach_popover (view, self->popover);
    g_object_set_data_full (G_OBJECT (view->base.widget), FORM_KEY, self, g_free);
    return self;
}

bool bt_view_ask_position (BtView *view)
{
    const bool clicks = view->has_crosshair || bt_crosshair_is_wanted (view);
    Form *self = g_object_get_data (G_OBJECT (view->base.widget), FORM_KEY);
    BtHandle lead = { 0 };

    if (view->grip != BT_GRIP_NONE ||
        (!clicks && !bt_editor_lead_handle (view->base.editor, &lead)))
        return false;
    if (self == NULL)
        self = make_form (view);
    if (clicks)
        bt_crosshair_show (view);
    self->clicks = clicks;
    show (self, clicks ? view->crosshair : lead.position);
    return true;
}
