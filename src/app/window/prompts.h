#pragma once

#include "window/window.h"

/* A modal question, already on show, for the caller to connect "response" to and destroy. It has
 * Cancel, `drastic` (GTK_RESPONSE_REJECT) and, unless that is NULL, `safe` (GTK_RESPONSE_ACCEPT).
 * Enter never chooses the drastic one. */
GtkWidget *bt_question_new (BtWindow *window, const char *heading, const char *text,
                            const char *drastic, const char *safe);

/* A bar across the top of the window, already on show, for a question that can wait. It is a
 * horizontal box. */
GtkWidget *bt_bar_new (BtWindow *window, const char *name, const char *heading, const char *text);
/* `pressed` is called with `data` alone. Returns the button. */
GtkWidget *bt_bar_add_button (GtkWidget *bar, const char *label, GCallback pressed, gpointer data);
void bt_bar_remove (GtkWidget *bar);
