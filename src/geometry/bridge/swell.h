#pragma once

#include <stdbool.h>

/* A slowly varying factor along a bridge, on [0, 1]. Being piecewise polynomial, it scales a
 * surface's derivatives into splines again, and so keeps the join exact. */

#define BT_SWELL_SPANS 4 /* of a closed one, all equally long */
#define BT_SWELL_SAMPLES 24

typedef struct {
    int degree; /* 0: constant; 2: a Bézier function; 3: closed, a uniform periodic spline */
    double controls[BT_SWELL_SPANS];
} BtSwell;

static inline double bt_swell_sample (int index)
{
    return (index + 0.5) / BT_SWELL_SAMPLES;
}

/* The factor that takes `given` nearest to `wanted` at the samples, by least squares. It is
 * constant if it would vary by less than `slack`, measured like `wanted`. */
BtSwell bt_swell_fit (const double given[BT_SWELL_SAMPLES], const double wanted[BT_SWELL_SAMPLES],
                      bool closed, double slack);

/* Keeps a factor that should be positive from falling to 0 or soaring. */
void bt_swell_restrain (BtSwell *swell);

double bt_swell_value (const BtSwell *swell, double u);
