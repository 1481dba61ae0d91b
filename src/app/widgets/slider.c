#include "widgets/slider.h"

#include "widgets/parts.h"

#include <math.h>

#define SLIDER_KEY "bt-slider"

typedef struct {
    BtSliderMoved moved;
    gpointer data;
    double min, max, value;
    bool logarithmic, held, dragged, showing;
} Slider;

/* Rounded to about what one pixel stands for, so that the numbers it gives are short. */
static double value_at (const Slider *self, double share)
{
    const double value = self->logarithmic ? self->min * pow (self->max / self->min, share)
                                           : self->min + share * (self->max - self->min);
    const double digit =
        floor (log10 (self->logarithmic ? value / 20 : (self->max - self->min) / 200));
    const double rounded = digit < 0 ? round (value * pow (10, -digit)) / pow (10, -digit)
                                     : round (value / pow (10, digit)) * pow (10, digit);
    return share <= 0 || !isfinite (rounded) ? self->min
           : share >= 1                      ? self->max
                                             : CLAMP (rounded, self->min, self->max);
}

static void on_value_changed (GtkRange *range, Slider *self)
{
    if (self->showing)
        return;
    self->value = value_at (self, gtk_range_get_value (range));
    self->dragged = self->held;
    self->moved (self->data, self->value, !self->held);
}

static void let_go (Slider *self)
{
    if (self->dragged)
        self->moved (self->data, self->value, true);
    self->held = self->dragged = false;
}

/* GtkScale tells nobody when a drag ends, so the raw events are watched. */
static gboolean on_event (GtkEventController *controller, GdkEvent *event, Slider *self)
{
    const GdkEventType type = gdk_event_get_event_type (event);

    if (type == GDK_BUTTON_PRESS || type == GDK_TOUCH_BEGIN)
        self->held = true;
    if (type == GDK_BUTTON_RELEASE || type == GDK_TOUCH_END || type == GDK_TOUCH_CANCEL)
        let_go (self);
    /* Scrolling past a slider must not change the design. */
    return type == GDK_SCROLL &&
           !gtk_widget_has_focus (gtk_event_controller_get_widget (controller));
}

GtkWidget *bt_slider_new (const char *label, BtSliderMoved moved, gpointer data)
{
    Slider *self = g_new (Slider, 1);
    GtkWidget *scale = gtk_scale_new_with_range (GTK_ORIENTATION_HORIZONTAL, 0, 1, 0.02);
    GtkEventController *events = gtk_event_controller_legacy_new ();

    *self = (Slider){ .moved = moved, .data = data, .max = 1 };
    g_object_set (scale, "hexpand", true, "round-digits", -1, "name", label, "focus-on-click",
                  false, NULL);
    bt_widget_set_label (scale, label);
    g_object_set_data_full (G_OBJECT (scale), SLIDER_KEY, self, g_free);
    g_signal_connect (scale, "value-changed", G_CALLBACK (on_value_changed), self);
    gtk_event_controller_set_propagation_phase (events, GTK_PHASE_CAPTURE);
    g_signal_connect (events, "event", G_CALLBACK (on_event), self);
    gtk_widget_add_controller (scale, events);
    return scale;
}

bool bt_panel_moves_sliders (const BtPanel *panel)
{
    return !bt_editor_is_busy (panel->editor) || bt_editor_mode (panel->editor) != BT_MODE_SELECT;
}

void bt_slider_show (GtkWidget *slider, double value, double min, double max, bool logarithmic)
{
    Slider *self = g_object_get_data (G_OBJECT (slider), SLIDER_KEY);

    if (self->held)
        return;
    self->min = min;
    self->max = max;
    self->logarithmic = logarithmic && min > 0;
    const double share = self->logarithmic ? log (fmax (value, min) / min) / log (max / min)
                                           : (value - min) / (max - min);
    self->showing = true;
    gtk_range_set_value (GTK_RANGE (slider), isfinite (share) ? share : 0);
    self->showing = false;
}
