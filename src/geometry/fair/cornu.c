#include "fair/cornu.h"

#include "core/legendre.h"

#define LARGEST_TURN 4.0 /* radians under one quadrature rule */
#define MAX_PIECES 20000

double bt_cornu_curvature (const BtCornu *spiral, double s)
{
    const double share = (1 + spiral->shape) * s / (spiral->shape * s + spiral->length);
    return (1 - share) * spiral->start_curvature + share * spiral->end_curvature;
}

/* (z - log (1 + z)) / z², which cancels near 0, where its series takes over. */
static double log_remainder (double z)
{
    static const double terms[] = { 1.0 / 2, 1.0 / 3, 1.0 / 4,  1.0 / 5,  1.0 / 6,  1.0 / 7,
                                    1.0 / 8, 1.0 / 9, 1.0 / 10, 1.0 / 11, 1.0 / 12, 1.0 / 13 };
    if (fabs (z) > 0.05)
        return (z - log1p (z)) / (z * z);

    double sum = 0;
    for (size_t k = G_N_ELEMENTS (terms); k-- > 0;)
        sum = terms[k] - z * sum;
    return sum;
}

double bt_cornu_angle (const BtCornu *spiral, double s)
{
    const double x = s / spiral->length;
    return s * (spiral->start_curvature + (spiral->end_curvature - spiral->start_curvature) *
                                              (1 + spiral->shape) * x *
                                              log_remainder (spiral->shape * x));
}

/* Gauss's rule needs pieces that are short beside their distance from the pole of the curvature. */
static BtVec3 integrate (const BtCornu *spiral, double from, double to)
{
    const double middle = (from + to) / 2;
    const double half = (to - from) / 2;

    if (2.5 * fabs (half * spiral->shape) > spiral->shape * middle + spiral->length &&
        fabs (half) > 1e-14 * spiral->length)
        return bt_vec3_add (integrate (spiral, from, middle), integrate (spiral, middle, to));

    BtVec3 sum = { 0, 0, 0 };
    for (int i = 0; i < BT_GAUSS_POINTS; i++) {
        const double angle = bt_cornu_angle (spiral, middle + half * bt_gauss_nodes[i]);
        sum = bt_vec3_step (sum, bt_gauss_weights[i], bt_vec3 (cos (angle), sin (angle), 0));
    }
    return bt_vec3_scale (sum, half);
}

static BtVec3 integrate_turns (const BtCornu *spiral, double from, double to, int pieces)
{
    const double sharpest =
        fmax (fabs (bt_cornu_curvature (spiral, from)), fabs (bt_cornu_curvature (spiral, to)));
    if (pieces > MAX_PIECES || !(sharpest * fabs (to - from) > LARGEST_TURN))
        return integrate (spiral, from, to);
    return bt_vec3_add (integrate_turns (spiral, from, (from + to) / 2, 2 * pieces),
                        integrate_turns (spiral, (from + to) / 2, to, 2 * pieces));
}

BtVec3 bt_cornu_chord (const BtCornu *spiral, double from, double to)
{
    return integrate_turns (spiral, from, to, 1);
}
