#pragma once

#include <gtk/gtk.h>

/* `gesture` is "scroll DX DY DX DY..." in pixels, or "pinch SCALE SCALE...". */
void touchpad_act (GtkWidget *widget, const char *gesture);
