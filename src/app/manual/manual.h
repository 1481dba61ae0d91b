#pragma once

#include <gtk/gtk.h>

/* The manual has one window, which these open or raise. It closes with `opener`, the window that
 * asked for it last. */

/* See page.h for addresses. One that leads nowhere shows the start of the manual. */
void bt_manual_show (GtkWindow *opener, const char *address);
/* The page on the type of object with this XML name. */
void bt_manual_show_type (GtkWindow *opener, const char *name);
