#pragma once

#include "window/window.h"

/* Gives the header bar's button the search for commands, which is built when it first opens. */
void bt_command_search_install (BtWindow *window);
void bt_window_search_commands (BtWindow *window);
