#pragma once

#include "window/window.h"

/* Gives the window F6, which goes from part to part, and a focus ring that stays from a Tab or F6
 * until the next click. */
void bt_window_guide_focus (BtWindow *window);

/* After a command: what steps through handles or waits for a click needs the keys in a view. */
void bt_window_follow_command (BtWindow *window, const char *action);

void bt_window_type_position (BtWindow *window);
void bt_window_toggle_crosshair (BtWindow *window);
