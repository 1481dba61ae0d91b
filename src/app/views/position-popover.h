#pragma once

#include "views/view.h"

/* Asks for the coordinates of the next click if a tool waits for one or the crosshair shows, and
 * otherwise for those of the selected handles. False if there is neither. */
bool bt_view_ask_position (BtView *view);
