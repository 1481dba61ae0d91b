#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

/* Small widgets as this program always makes them. */

/* Aligned to the start. `style` is a CSS class or NULL. */
GtkWidget *bt_text_new (const char *text, const char *style);
/* The same, wrapped to whatever width it is given. */
GtkWidget *bt_paragraph_new (const char *text, const char *style);
/* The same, cut short to whatever width it is given. */
GtkWidget *bt_short_text_new (const char *text, const char *style);
/* Like that, for a text that changes during a drag: a new one needs no layout of the window. */
GtkWidget *bt_live_text_new (const char *style);
/* Leaves the label alone if it says that already, which saves a layout. */
void bt_text_set (GtkWidget *label, const char *text);

/* A flat button that leaves the keyboard focus where it is. With an action that has a state it is
 * a toggle. `action`, a detailed name, may be NULL. */
GtkWidget *bt_icon_button_new (const char *icon, const char *label, const char *action,
                               bool toggle);

GtkWidget *bt_column_new (int spacing);
GtkWidget *bt_row_new (int spacing);
GtkWidget *bt_scroller_new (GtkWidget *child);
/* Returns `child`. */
GtkWidget *bt_pack (GtkWidget *box, GtkWidget *child);
void bt_box_remove_all (GtkWidget *box);

/* A label and a control side by side, at the same places in every such row. */
GtkWidget *bt_form_row_new (const char *label, const char *help, GtkWidget *control);

/* Sets the tooltip, which may be NULL, and returns `widget`. */
GtkWidget *bt_widget_set_help (GtkWidget *widget, const char *help);
/* For screen readers. */
void bt_widget_set_label (GtkWidget *widget, const char *label);
/* What that was given, or NULL. */
const char *bt_widget_label (GtkWidget *widget);
void bt_widget_set_style (GtkWidget *widget, const char *style, bool on);
