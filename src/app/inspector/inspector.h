#pragma once

#include "widgets/panel.h"

/* Shows and edits the active object. `pages` receives its stack, with the pages "shape", "points",
 * "fair", "compare", "rolling" and "advanced". */
GtkWidget *bt_inspector_new (BtEditor *editor, GtkStack **pages);

/* Its sections. */
GtkWidget *bt_properties_section_new (BtEditor *editor, bool advanced);
GtkWidget *bt_dials_section_new (BtEditor *editor);
GtkWidget *bt_handle_section_new (BtEditor *editor);
GtkWidget *bt_tangent_section_new (BtEditor *editor);
GtkWidget *bt_net_section_new (BtEditor *editor);
GtkWidget *bt_editable_section_new (BtEditor *editor);
GtkWidget *bt_forming_section_new (BtEditor *editor);
GtkWidget *bt_rolling_section_new (BtEditor *editor);
GtkWidget *bt_figures_section_new (BtEditor *editor);
GtkWidget *bt_refinement_section_new (BtEditor *editor);
GtkWidget *bt_point_list_new (BtEditor *editor);
GtkWidget *bt_compare_section_new (BtEditor *editor);

/* Whether the choice of parameters matters to the object. */
bool bt_object_can_compare (const BtObject *object);
