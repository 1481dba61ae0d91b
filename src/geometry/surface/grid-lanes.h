#pragma once

#include "core/lanes.h"
#include "surface/grid.h"

/* For kernels: a part of the jets from `column` on, which is a multiple of BT_LANES. */
BT_INLINE BtLanes3 bt_row_lanes (const BtJetBlock *row, size_t column, BtJetPart part)
{
    const BtJetBlock *block = &row[column / BT_BLOCK];
    const size_t k = column % BT_BLOCK;
    return (BtLanes3){ bt_lanes_load (&block->at[part][0][k]),
                       bt_lanes_load (&block->at[part][1][k]),
                       bt_lanes_load (&block->at[part][2][k]) };
}

static inline double bt_grid_row_width (const BtGrid *grid, size_t row)
{
    const double *knots = grid->surface->bases[BT_U].knots + grid->lines[BT_U][row].span;
    return knots[1] - knots[0];
}
