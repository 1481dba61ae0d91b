#pragma once

#include "manual/page.h"

#include <gtk/gtk.h>

/* The widget that shows a block, with `words` marked, which may be NULL. Its links to pages
 * activate "manual.go" with their address. */
GtkWidget *bt_block_widget_new (const BtBlock *block, char *const *words);

/* Marks these words, which are in lower case, wherever the label has them. */
void bt_label_mark_words (GtkWidget *label, char *const *words);
