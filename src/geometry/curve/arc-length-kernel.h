#pragma once

/* What arc-length.c shares with its kernel. */

#include "core/cpu.h"
#include "core/legendre.h"
#include "curve/arc-length.h"

typedef struct {
    double start, end; /* parameters */
    double distance;   /* along the curve to `start` */
    BtLegendre speed;  /* by the piece's own parameter, from -1 to 1 */
} BtLengthPiece;

/* Stores the parameter at each distance, which lies on the piece of the same index. It is NaN
 * where plain Newton steps do not settle inside the piece. */
BT_KERNEL_DECLARE (void, bt_length_pieces_invert,
                   (const BtLengthPiece *const *pieces, const double *distances, size_t count,
                    double *parameters));
