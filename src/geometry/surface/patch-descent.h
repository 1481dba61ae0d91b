#pragma once

/* For the kernels of nearest points: Newton's method on one Bézier patch. */

#include "surface/surface-nearest-kernel.h"

typedef struct {
    double at[2]; /* each in [0, 1] */
    BtVec3 position;
    double square;
    double slope[2], bend[2], twist; /* the derivatives of half of `square` */
} BtPatchPlace;

/* The position is measured from `target`. */
BT_BEZIER_INLINE BtPatchPlace bt_patch_place (const BtWeighted *points, BtPatchForm form, double u,
                                              double v, BtVec3 target)
{
    BtWeighted rows[3][BT_MAX_ORDER], s, su, sv, suu, suv, svv, unused[2];

    BT_BEZIER_UNROLL
    for (ptrdiff_t i = 0; i <= form.n; i++)
        bt_bezier_evaluate (points + i * (form.m + 1), form.m, v, &rows[0][i], &rows[1][i],
                            &rows[2][i]);
    bt_bezier_evaluate (rows[0], form.n, u, &s, &su, &suu);
    bt_bezier_evaluate (rows[1], form.n, u, &sv, &suv, &unused[0]);
    bt_bezier_evaluate (rows[2], form.n, u, &svv, &unused[0], &unused[1]);
    if (form.rational) {
        const double scale = 1 / s[3], wu = su[3], wv = sv[3];
        s *= scale;
        su = (su - wu * s) * scale;
        sv = (sv - wv * s) * scale;
        suu = (suu - 2 * wu * su - suu[3] * s) * scale;
        suv = (suv - wu * sv - wv * su - suv[3] * s) * scale;
        svv = (svv - 2 * wv * sv - svv[3] * s) * scale;
    }
    const BtVec3 p = bt_vec3_sub (bt_weighted_xyz (&s), target), du = bt_weighted_xyz (&su),
                 dv = bt_weighted_xyz (&sv);
    return (BtPatchPlace){ { u, v },
                           p,
                           bt_vec3_dot (p, p),
                           { bt_vec3_dot (p, du), bt_vec3_dot (p, dv) },
                           { bt_vec3_dot (du, du) + bt_vec3_dot (p, bt_weighted_xyz (&suu)),
                             bt_vec3_dot (dv, dv) + bt_vec3_dot (p, bt_weighted_xyz (&svv)) },
                           bt_vec3_dot (du, dv) + bt_vec3_dot (p, bt_weighted_xyz (&suv)) };
}

/* The step to the lowest point, within the patch, of the quadratic that matches `place`. */
BT_BEZIER_INLINE void bt_patch_step (const BtPatchPlace *place, double step[2])
{
    const double *slope = place->slope, *at = place->at;
    double bend[2] = { place->bend[0], place->bend[1] }, twist = place->twist, lowest = INFINITY;

    /* Away from a minimum the Hessian is not positive; its diagonal then still points downhill. */
    if (!(bend[0] > 0 && bend[0] * bend[1] > (1 + 1e-12) * twist * twist)) {
        bend[0] = fabs (bend[0]) + 1e-3 * fabs (slope[0]) + 1e-100;
        bend[1] = fabs (bend[1]) + 1e-3 * fabs (slope[1]) + 1e-100;
        twist = 0;
    }
    const double scale = 1 / (bend[0] * bend[1] - twist * twist);
    step[0] = (twist * slope[1] - bend[1] * slope[0]) * scale;
    step[1] = (twist * slope[0] - bend[0] * slope[1]) * scale;
    if (fabs (at[0] + step[0] - 0.5) <= 0.5 && fabs (at[1] + step[1] - 0.5) <= 0.5)
        return;
    BT_BEZIER_UNROLL
    for (int edge = 0; edge < 4; edge++) {
        const int held = edge / 2, other = 1 - held;
        const double across = edge % 2 - at[held], pull = slope[other] + twist * across;
        const double wish = -pull / bend[other], along = CLAMP (wish, -at[other], 1 - at[other]);
        const double height = across * (slope[held] + bend[held] * across / 2) +
                              along * (pull + bend[other] * along / 2);
        if (height < lowest) {
            lowest = height;
            step[held] = across;
            step[other] = along;
        }
    }
}

/* Goes from (u, v) towards the origin. True if it ends where no direction within the patch leads
 * down. */
BT_BEZIER_INLINE bool bt_patch_descend (const BtWeighted *points, BtPatchForm form, double u,
                                        double v, BtPatchPlace *place)
{
    double step[2] = { 0, 0 };
    bool settled = false;

    *place = (BtPatchPlace){ .at = { u, v }, .square = INFINITY };
    for (int round = 0; round < 24; round++) {
        const BtPatchPlace next =
            bt_patch_place (points, form, CLAMP (place->at[0] + step[0], 0, 1),
                            CLAMP (place->at[1] + step[1], 0, 1), bt_vec3 (0, 0, 0));
        if (next.square <= place->square * (1 + 16 * DBL_EPSILON)) {
            *place = next;
            if (settled)
                break;
            bt_patch_step (place, step);
            const double length = fabs (step[0]) + fabs (step[1]);
            if (length < 1e-14)
                return true;
            settled = length < 1e-7;
        } else if (settled) {
            break;
        } else {
            step[0] /= 4;
            step[1] /= 4;
        }
    }
    return settled;
}
