#pragma once

#include "views/view.h"

/* Makes the place on a surface under the pointer the document's probe. On the canvas, where curves
 * are drawn over the surfaces, only the selected surface answers. */
void bt_view_probe_surfaces (BtView *view);
/* What the pointer does by coming to a pixel, and by leaving. */
void bt_view_probe_at (BtView *view, double x, double y);
void bt_view_probe_leave (BtView *view);
