#pragma once

#include "join/match.h"

/* The shape parameters of match.h, between two sides of match-side.h. */
typedef struct {
    double alpha, q[2], r, s[2];
} BtKahmann;

/* Those that change the derivatives of `source` least in the mean square along the seam, and then
 * `options->tuning`. q and s stay zero at an end unless it is `free`. Least change alone would take
 * α to zero at a right angle, so the source keeps at least half its speed across the seam. */
BtKahmann bt_kahmann_choose (const BtSurface *source, const BtSurface *neighbour,
                             const BtMatchOptions *options, const bool free[2]);

/* The angle by which the best q would turn the lines that leave the seam, at the worse end. */
double bt_kahmann_slant (const BtSurface *source, const BtSurface *neighbour);

static inline double bt_kahmann_at (const double ends[2], double v)
{
    return (1 - v) * ends[0] + v * ends[1];
}
