#pragma once

#include "rails/rail.h"

/* A ruling, as the length along each rail at which it ends. */
typedef struct {
    double at[2];
} BtRung;

/* The part of a panel between two rulings. Neither rail has a corner inside it. */
typedef struct {
    const BtRail *rails[2];
    BtRung start, end;
    bool loose[2]; /* at that end the rulings need not reach both corners */
    bool ring;     /* it is the whole of two closed rails, and has no ends */
} BtBay;

static inline double bt_bay_length (const BtBay *bay, int side)
{
    return bay->end.at[side] - bay->start.at[side];
}

static inline BtRailPoint bt_bay_point (const BtBay *bay, int side, double at)
{
    return bay->ring
               ? bt_rail_at (bay->rails[side], at)
               : bt_rail_within (bay->rails[side], bay->start.at[side], bay->end.at[side], at);
}

/* Parts a panel at the rulings through the joints of its rails: an array of BtBay. A bay has no
 * length on a rail where the rulings fan out from a corner, or where a straight stretch makes a
 * plane triangle. Closed rails start roughly opposite each other, and the first at a joint if it
 * has one. */
GArray *bt_bays_find (const BtRail *first, const BtRail *second, bool loose);
