#pragma once

#include "window/window.h"

/* Gives a new window the size and the dividers of the one that was closed last, and has its own
 * remembered when it closes. */
void bt_window_restore_layout (BtWindow *window);

/* The layout for bt_window_set_layout in which a document with surfaces opens. */
const char *bt_window_surface_layout (void);
/* Notes the designer's choice of one, if the document has surfaces. */
void bt_window_note_layout (const BtWindow *window, const char *layout);
