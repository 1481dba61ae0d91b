#pragma once

#include "manual/book.h"

#include <gtk/gtk.h>

/* Both fill the manual's side bar anew. Its rows activate "manual.go" with their address. */

/* All pages in the README's groups, and the sections of the open one. Returns that one's row, or
 * NULL. */
GtkWidget *bt_contents_list_pages (GtkListBox *list, BtBook *book, const BtPage *open);
void bt_contents_list_findings (GtkListBox *list, BtBook *book, char *const *words);
