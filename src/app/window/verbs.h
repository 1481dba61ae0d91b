#pragma once

#include "window/window.h"

/* The small commands that need the window and not just the editor. */

void bt_window_undo (BtWindow *window);
void bt_window_redo (BtWindow *window);
void bt_window_finish (BtWindow *window);
void bt_window_cancel (BtWindow *window);
void bt_window_compare (BtWindow *window);
void bt_window_fair (BtWindow *window);
void bt_window_new_net (BtWindow *window);
void bt_window_new_envelope (BtWindow *window);
void bt_window_fit (BtWindow *window);
void bt_window_zoom_in (BtWindow *window);
void bt_window_zoom_out (BtWindow *window);
void bt_window_close (BtWindow *window);
