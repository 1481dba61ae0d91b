#pragma once

#include "core/cpu.h"
#include "core/legendre.h"
#include "surface/jet.h"

#define BT_AREA_ROW 16 /* BT_GAUSS_POINTS, filled up to whole vectors */

/* Stores |du × dv| where BT_GAUSS_POINTS lines of u cross as many of v, in one pair of spans. */
BT_KERNEL_DECLARE (void, bt_area_elements,
                   (const BtSurface *surface, const BtGridLine *us, const BtGridLine *vs,
                    double elements[][BT_AREA_ROW]));
