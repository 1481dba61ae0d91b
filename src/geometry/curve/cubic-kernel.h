#pragma once

#include "core/cpu.h"
#include "core/vec3.h"

/* The inner loops of interpolation. */

/* Row k of a factored tridiagonal system: going forwards x[k] = scale[k] b[k] - before[k] x[k - 1],
 * and coming back x[k] loses after[k] x[k + 1]. */
typedef struct {
    double *scale, *before, *after;
} BtCubicRows;

/* Factors rows 1 to `count` - 1, which hold the values of the cubic B-splines at knots[k], given
 * after[0]. Reads knots[-1] to knots[count + 1]. */
BT_KERNEL_DECLARE (void, bt_cubic_factor, (const double *knots, size_t count, BtCubicRows rows));

/* line = scale (line - origins) - before previous */
BT_KERNEL_DECLARE (void, bt_cubic_eliminate,
                   (double *line, const double *origins, const double *previous, size_t count,
                    double scale, double before));

/* line -= after next, and then next += origins unless they are NULL. */
BT_KERNEL_DECLARE (void, bt_cubic_substitute,
                   (double *line, double *next, const double *origins, size_t count, double after));

typedef struct {
    double sum, least;
} BtChords;

/* Stores the `count` distances between count + 1 points that lie `stride` bytes apart. */
BT_KERNEL_DECLARE (BtChords, bt_chord_lengths,
                   (const BtVec3 *first, size_t stride, size_t count, double *lengths));

BT_KERNEL_DECLARE (void, bt_divide_all, (double *values, size_t count, double divisor));

/* Whether, for some k < count, intervals[k] / stations' span k differs from that ratio for k + 1 by
 * more than `factor`. Intervals of 0 do not count. */
BT_KERNEL_DECLARE (bool, bt_intervals_jump,
                   (const double *intervals, const double *stations, size_t count, double factor));
