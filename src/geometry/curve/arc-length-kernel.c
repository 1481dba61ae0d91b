#include "curve/arc-length-kernel.h"

#include "core/lanes.h"

#define MAX_STEPS 5

/* As bt_legendre_integral. */
BT_INLINE BtLanes integrate (const BtLanes *terms, BtLanes x, BtLanes *value)
{
    BtLanes previous = bt_lanes_all (1), current = x, integral = terms[0] * (x + 1);

    *value = terms[0];
#pragma GCC unroll 12
    for (int k = 1; k < BT_GAUSS_POINTS; k++) {
        const BtLanes next = (2 * k + 1.0) / (k + 1) * x * current - k / (k + 1.0) * previous;
        *value += terms[k] * current;
        integral += terms[k] * (1 / (2 * k + 1.0)) * (next - previous);
        previous = current;
        current = next;
    }
    return integral;
}

void BT_KERNEL (bt_length_pieces_invert) (const BtLengthPiece *const *pieces,
                                          const double *distances, size_t count, double *parameters)
{
    for (size_t first = 0; first < count; first += BT_LANES) {
        const size_t some = MIN (BT_LANES, count - first);
        double gathered[BT_GAUSS_POINTS][BT_LANES], before[BT_LANES];
        BtLanes terms[BT_GAUSS_POINTS], speed;
        unsigned settled = 0;

        for (size_t lane = 0; lane < BT_LANES; lane++) {
            const size_t i = first + MIN (lane, some - 1);
            before[lane] = distances[i] - pieces[i]->distance;
            BT_UNROLL
            for (int k = 0; k < BT_GAUSS_POINTS; k++)
                gathered[k][lane] = pieces[i]->speed.terms[k];
        }
        memcpy (terms, gathered, sizeof terms);
        const BtLanes wanted = bt_lanes_load (before);
        BtLanes x = wanted / terms[0] - 1;
        for (int round = 0; round < MAX_STEPS && settled != BT_ALL_LANES; round++) {
            const BtLanes excess = integrate (terms, x, &speed) - wanted, step = excess / speed;
            x -= step;
            settled = bt_mask_bits ((bt_lanes_abs (step) < 1e-7) & (bt_lanes_abs (x) <= 1));
        }
        for (size_t lane = 0; lane < some; lane++) {
            const BtLengthPiece *piece = pieces[first + lane];
            parameters[first + lane] =
                settled >> lane & 1 ? piece->start + (x[lane] + 1) / 2 * (piece->end - piece->start)
                                    : NAN;
        }
    }
}
