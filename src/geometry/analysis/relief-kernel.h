#pragma once

#include "analysis/outside.h"
#include "core/cpu.h"
#include "surface/grid.h"

typedef struct {
    const double *widths; /* from bt_grid_column_widths */
    const double *shares; /* of the parameter that each column stands for; 0 up to whole blocks */
    double share;         /* the same of the row */
    double *minimum, *maximum, *areas;
} BtReliefRow;

/* Stores the principal curvatures of a row as bt_surface_grid_point gives them, and the areas.
 * Returns the row's part of the facing, about the first control point. */
BT_KERNEL_DECLARE (BtFacing, bt_relief_row,
                   (BtGridReader * reader, size_t row, const BtReliefRow *out));
