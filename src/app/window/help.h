#pragma once

#include "window/window.h"

/* At the page on the selected object's type, or at its start. */
void bt_window_show_manual (BtWindow *window);
void bt_window_show_tutorials (BtWindow *window);
void bt_window_show_shortcuts (BtWindow *window);
void bt_window_show_about (BtWindow *window);
