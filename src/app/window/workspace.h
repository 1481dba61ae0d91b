#pragma once

#include "window/window.h"

/* Fills the frame of window.ui with the views, the plot, the tools and the panels. */
void bt_window_build_workspace (BtWindow *window);
