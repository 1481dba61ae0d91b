#pragma once

#include "window/window.h"

/* Shows a bar for each recovery copy that no running window holds. */
void bt_window_offer_recovery (BtWindow *window);
/* The same as a command, which says so if there is none. */
void bt_window_ask_recover (BtWindow *window);
