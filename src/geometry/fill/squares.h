#pragma once

#include "core/cpu.h"
#include "fill/system.h"

/* The inner loops of the bending energy, over the control points of a block, and of its factor. */

#define BT_FILL_TERMS 7       /* the second and third derivatives in the tangent plane */
#define BT_FILL_DERIVATIVES 9 /* the first, second and third by u and v */

typedef double BtFillRow[BT_FILL_ROW];

/* shares[t] = Σ map[d][t] · basis[d] */
BT_KERNEL_DECLARE (void, bt_fill_map_shares,
                   (const double *map, const double *basis, BtFillRow *shares));

/* Adds Σ weights[t] · (Σ shares[t][i] · point i)² to the block. */
BT_KERNEL_DECLARE (void, bt_fill_add_squares,
                   (BtFillBlock * block, const double *weights, const double *shares));

/* Σ a[k] · b[k] from `from` up to, and not including, `to`. */
BT_KERNEL_DECLARE (double, bt_fill_dot, (const double *a, const double *b, size_t from, size_t to));
