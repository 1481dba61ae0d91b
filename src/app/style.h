#pragma once

#include <gtk/gtk.h>

/* Keeps the program light or dark: as the designer has chosen, or else as the desktop prefers.
 * Gives the application the action "style", whose state is "system", "light" or "dark". */
void bt_style_install (GApplication *application);

/* That action, for a window to offer. */
GAction *bt_style_action (void);
