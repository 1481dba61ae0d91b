#pragma once

#include "core/basis.h"
#include "curve/cubic-kernel.h"

/* A spline whose control points spread this many times wider than its data is refused. */
#define BT_MAX_SWING 1e6

/* The C² cubic spline that has a knot at each of its points. The system is tridiagonal and depends
 * on the stations alone, so one factorisation serves all rows of a grid.
 *
 * It is solved in place, in `spans + 3` slots that become the control points: the first point, the
 * derivative there, the inner points, the last derivative, the last point. A closed spline repeats
 * its first point at the end and ignores the two derivatives. */
typedef struct {
    BtBasis basis; /* clamped */
    size_t spans;
    double freedoms[2];
    BtCubicRows rows;
    const double *response; /* if closed: the control values for a unit derivative at the seam */
} BtCubic;

/* `stations` holds spans + 1 rising parameters. `freedoms` (NULL: none) is, for each end of an
 * open spline, the share of a natural end that is mixed with the given derivative. */
void bt_cubic_init (BtCubic *self, const double *stations, size_t spans, bool closed,
                    const double freedoms[2]);
void bt_cubic_clear (BtCubic *self);

/* The slot of the point at station `i`. */
static inline size_t bt_cubic_slot (size_t spans, size_t i)
{
    return i + (i > 0) + (i == spans);
}

void bt_cubic_solve (const BtCubic *self, BtVec3 *slots);

/* Solves for every column of `spans + 3` rows of `width` slots. */
void bt_cubic_solve_columns (const BtCubic *self, BtVec3 *slots, size_t width);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (BtCubic, bt_cubic_clear)
