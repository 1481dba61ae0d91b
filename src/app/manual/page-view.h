#pragma once

#include "manual/page.h"

#include <gtk/gtk.h>

/* The blocks of a page in a column that is easy to read. It is the child of a GtkViewport. */
#define BT_TYPE_PAGE_VIEW (bt_page_view_get_type ())
G_DECLARE_FINAL_TYPE (BtPageView, bt_page_view, BT, PAGE_VIEW, GtkWidget)

/* Shows the page from `offset` pixels below the heading at `address`, or below its top if it has no
 * such heading. `words` are marked, and may be NULL. */
void bt_page_view_show (BtPageView *self, const BtPage *page, const char *address, double offset,
                        char *const *words);

/* Focuses the first link or button from `offset` pixels down. False if there is none. */
bool bt_page_view_focus_link (BtPageView *self, double offset);
