#pragma once

#include "views/view.h"

/* What a screen reader says of the view: the crosshair, the edge on offer, or the selection. */
char *bt_view_describe (const BtView *view);
