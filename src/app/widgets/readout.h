#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

/* A line of figures, aligned to the end, that changes in every step of a drag. Each new text in a
 * GtkLabel has the whole window laid out again. */
#define BT_TYPE_READOUT (bt_readout_get_type ())
G_DECLARE_FINAL_TYPE (BtReadout, bt_readout, BT, READOUT, GtkWidget)

GtkWidget *bt_readout_new (void);

/* If `steady`, it keeps its width unless the text needs more. */
void bt_readout_set (GtkWidget *readout, const char *text, bool steady);
const char *bt_readout_text (GtkWidget *readout);
