#include "fill/squares.h"

#include "core/lanes.h"

void BT_KERNEL (bt_fill_map_shares) (const double *map, const double *basis, BtFillRow *shares)
{
    for (size_t k = 0; k < BT_FILL_ROW; k += BT_LANES) {
        BtLanes sums[BT_FILL_TERMS] = { 0 };
        for (size_t d = 0; d < BT_FILL_DERIVATIVES; d++) {
            const BtLanes values = bt_lanes_load (basis + d * BT_FILL_ROW + k);
            BT_UNROLL
            for (size_t t = 0; t < BT_FILL_TERMS; t++)
                sums[t] += map[d * BT_FILL_TERMS + t] * values;
        }
        BT_UNROLL
        for (size_t t = 0; t < BT_FILL_TERMS; t++)
            bt_lanes_store (&shares[t][k], sums[t]);
    }
}

void BT_KERNEL (bt_fill_add_squares) (BtFillBlock *block, const double *weights,
                                      const double *shares)
{
    for (size_t j = 0; j < BT_FILL_BLOCK; j += BT_LANES) {
        BtLanes columns[BT_FILL_TERMS];
        BT_UNROLL
        for (size_t t = 0; t < BT_FILL_TERMS; t++)
            columns[t] = weights[t] * bt_lanes_load (shares + t * BT_FILL_ROW + j);
        for (size_t i = j; i < BT_FILL_BLOCK; i++) {
            BtLanes sum = bt_lanes_load (&block->matrix[i][j]);
            BT_UNROLL
            for (size_t t = 0; t < BT_FILL_TERMS; t++)
                sum += shares[t * BT_FILL_ROW + i] * columns[t];
            bt_lanes_store (&block->matrix[i][j], sum);
        }
    }
}

/* Two sums, so that the additions need not wait for each other. */
double BT_KERNEL (bt_fill_dot) (const double *a, const double *b, size_t from, size_t to)
{
    const size_t pair = 2 * (size_t)BT_LANES;
    BtLanes even = { 0 }, odd = { 0 };
    double rest = 0;

    for (; from + pair <= to; from += pair) {
        even += bt_lanes_load (a + from) * bt_lanes_load (b + from);
        odd += bt_lanes_load (a + from + BT_LANES) * bt_lanes_load (b + from + BT_LANES);
    }
    if (from + BT_LANES <= to) {
        even += bt_lanes_load (a + from) * bt_lanes_load (b + from);
        from += BT_LANES;
    }
    for (; from < to; from++)
        rest += a[from] * b[from];
    return bt_lanes_sum (even + odd) + rest;
}
