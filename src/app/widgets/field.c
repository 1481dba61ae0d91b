#include "widgets/field.h"

#include "widgets/notice.h"
#include "widgets/parts.h"

#define FIELD_KEY "bt-field"

typedef struct {
    GtkWidget *widget;
    BtFieldAccept accept;
    gpointer data;
    char *shown;
    bool had_focus; /* when the button went down */
} Field;

static void field_free (Field *self)
{
    g_free (self->shown);
    g_free (self);
}

static bool is_typed_in (const Field *self)
{
    return !g_str_equal (gtk_editable_get_text (GTK_EDITABLE (self->widget)), self->shown);
}

static void reset (Field *self)
{
    gtk_widget_remove_css_class (self->widget, "error");
    if (is_typed_in (self))
        gtk_editable_set_text (GTK_EDITABLE (self->widget), self->shown);
}

static void submit (Field *self)
{
    g_autofree char *text = g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->widget)));
    g_autoptr (GError) error = NULL;

    if (!is_typed_in (self))
        return;
    if (self->accept (self->widget, text, self->data, &error)) {
        /* The next refresh shows the value as the document has it. */
        g_free (self->shown);
        self->shown = g_steal_pointer (&text);
        gtk_widget_remove_css_class (self->widget, "error");
    } else {
        gtk_widget_add_css_class (self->widget, "error");
        bt_notify (self->widget, BT_NOTICE_HINT, error->message);
    }
}

static void on_leave (Field *self)
{
    if (gtk_widget_get_mapped (self->widget))
        submit (self);
    reset (self);
    if (!gtk_widget_is_focus (GTK_WIDGET (gtk_editable_get_delegate (GTK_EDITABLE (self->widget)))))
        gtk_editable_select_region (GTK_EDITABLE (self->widget), 0, 0);
}

/* Esc, and the keys for undo while nothing is typed, belong to the window afterwards. */
static gboolean on_key (Field *self, guint key)
{
    GtkWidget *popover = gtk_widget_get_ancestor (self->widget, GTK_TYPE_POPOVER);

    if (key != GDK_KEY_Escape)
        return false;
    reset (self);
    if (popover != NULL)
        gtk_popover_popdown (GTK_POPOVER (popover));
    gtk_widget_activate_action (self->widget, "win.focus-view", NULL);
    return true;
}

/* The first click selects the whole value, so that typing replaces it. */
static gboolean on_event (Field *self, GdkEvent *event)
{
    GtkEditable *editable = GTK_EDITABLE (self->widget);

    if (gdk_event_get_event_type (event) == GDK_BUTTON_PRESS)
        self->had_focus =
            (gtk_widget_get_state_flags (self->widget) & GTK_STATE_FLAG_FOCUS_WITHIN) != 0;
    else if (gdk_event_get_event_type (event) == GDK_BUTTON_RELEASE && !self->had_focus &&
             !gtk_editable_get_selection_bounds (editable, NULL, NULL))
        gtk_editable_select_region (editable, 0, -1);
    return false;
}

GtkWidget *bt_field_new (const char *label, bool bare, BtFieldAccept accept, gpointer data)
{
    Field *self = g_new (Field, 1);
    GtkEventController *focus = gtk_event_controller_focus_new (),
                       *keys = gtk_event_controller_key_new (),
                       *clicks = gtk_event_controller_legacy_new ();

    *self = (Field){ gtk_entry_new (), accept, data, g_strdup (""), false };
    /* A GtkText by itself would be hidden from screen readers. */
    bt_widget_set_style (self->widget, "bt-bare", bare);
    g_object_set (self->widget, "width-chars", 3, "max-width-chars", 3, "hexpand", true,
                  "enable-undo", false, "name", label, NULL);
    bt_widget_set_label (self->widget, label);
    g_object_set_data_full (G_OBJECT (self->widget), FIELD_KEY, self, (GDestroyNotify)field_free);
    g_signal_connect_swapped (self->widget, "activate", G_CALLBACK (submit), self);
    g_signal_connect_swapped (focus, "leave", G_CALLBACK (on_leave), self);
    g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key), self);
    g_signal_connect_swapped (clicks, "event", G_CALLBACK (on_event), self);
    gtk_event_controller_set_propagation_phase (clicks, GTK_PHASE_CAPTURE);
    gtk_widget_add_controller (self->widget, clicks);
    gtk_widget_add_controller (self->widget, focus);
    gtk_widget_add_controller (self->widget, keys);
    return self->widget;
}

void bt_field_show (GtkWidget *field, const char *text)
{
    Field *self = g_object_get_data (G_OBJECT (field), FIELD_KEY);
    const bool typing = is_typed_in (self);

    g_free (self->shown);
    self->shown = g_strdup (text);
    if (!typing)
        reset (self);
}

void bt_field_show_number (GtkWidget *field, double number)
{
    g_autofree char *text = bt_number_format (number, 6);
    bt_field_show (field, text);
}

void bt_field_reset (GtkWidget *field)
{
    reset (g_object_get_data (G_OBJECT (field), FIELD_KEY));
}
