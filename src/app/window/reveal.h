#pragma once

#include "window/window.h"

/* What the window selects and turns its views to without being asked. */

/* Puts `document` into the editor, with its subject selected and the views fitted to it. Returns
 * the layout that suits it, for bt_window_set_layout. */
const char *bt_window_reveal_document (BtWindow *window, BtDocument *document);

/* After a change: brings a new surface or pattern into view. */
void bt_window_reveal_additions (BtWindow *window);
