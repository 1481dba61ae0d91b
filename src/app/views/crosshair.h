#pragma once

#include "views/view.h"

/* The keyboard's stand-in for the pointer. */

/* Whether the tool at hand waits for a click in this view. */
bool bt_crosshair_is_wanted (const BtView *view);

/* Starts at the selected handle, or else at the pointer or in the middle of the view. */
void bt_crosshair_show (BtView *view);
void bt_crosshair_hide (BtView *view);

/* By so many steps to the right and up. A step is a round length of 10 to 25 pixels. */
void bt_crosshair_move (BtView *view, double right, double up);
void bt_crosshair_click (BtView *view, GdkModifierType modifiers);
/* Goes to `position` and clicks just there, with no snapping and no rounding to pixels. */
void bt_crosshair_click_at (BtView *view, BtVec3 position);

void bt_crosshair_draw (cairo_t *cr, const BtView *view, const BtTheme *theme);
