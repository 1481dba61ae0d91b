#pragma once

#include "fill/rim.h"

/* The least energy over the domain still shows how the domain lies on the hole: uneven sides leave
 * wobbles, and a sphere comes out flat. This lowers the energy of the shape itself, by moving `net`
 * along the loop's normal. It holds what bt_fill_rim_loose holds for `order`, and makes no fold. */
void bt_fill_polish (const BtFillLoop *loop, const BtFillRim *rim, int order, bool draft,
                     BtVec3 *net);
