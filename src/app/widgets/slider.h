#pragma once

#include "widgets/panel.h"

#include <gtk/gtk.h>
#include <stdbool.h>

/* Called for each step of a drag, and once more with `done` when it is let go. */
typedef void (*BtSliderMoved) (gpointer data, double value, bool done);

GtkWidget *bt_slider_new (const char *label, BtSliderMoved moved, gpointer data);

/* Leaves the slider alone while it is held. A `logarithmic` range is positive. */
void bt_slider_show (GtkWidget *slider, double value, double min, double max, bool logarithmic);

/* False during a drag in a view, when only the fields follow. A slider that moves has the window
 * laid out again, with round trips to the display server. */
bool bt_panel_moves_sliders (const BtPanel *panel);
