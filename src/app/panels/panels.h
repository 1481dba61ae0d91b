#pragma once

#include "widgets/panel.h"

/* The parts of the window round the views. */

GtkWidget *bt_object_list_new (BtEditor *editor);
/* The sliders for the comb and the stripes. */
GtkWidget *bt_display_panel_new (BtEditor *editor);
/* Edge inspection: its switch, its measure and the list of joins; and its tolerances. */
GtkWidget *bt_edges_panel_new (BtEditor *editor);
GtkWidget *bt_tolerances_panel_new (BtEditor *editor);
GtkWidget *bt_status_bar_new (BtEditor *editor);
/* The sections, combs and directions that are drawn on surfaces. */
GtkWidget *bt_lines_panel_new (BtEditor *editor);
