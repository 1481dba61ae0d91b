#pragma once

/* Pieces of splines in Bézier form. The functions are inlined, to unroll for a constant degree. */

#include "core/basis.h"
#include "core/vec3.h"

#define BT_BEZIER_INLINE static inline __attribute__ ((always_inline))

/* With the sanitizers' checks, unrolled loops take long to compile. */
#ifdef __SANITIZE_ADDRESS__
#define BT_BEZIER_UNROLL
#else
#define BT_BEZIER_UNROLL _Pragma ("GCC unroll 7")
#endif

/* w·x, w·y, w·z and w. It takes the arithmetic operators, and is never passed by value. */
typedef double BtWeighted __attribute__ ((vector_size (4 * sizeof (double)), aligned (8)));

BT_BEZIER_INLINE void bt_weighted_set (BtWeighted *to, BtVec3 point, double weight)
{
    *to = (BtWeighted){ point.x, point.y, point.z, 1 } * weight;
}

BT_BEZIER_INLINE BtVec3 bt_weighted_xyz (const BtWeighted *point)
{
    return bt_vec3 ((*point)[0], (*point)[1], (*point)[2]);
}

BT_BEZIER_INLINE BtVec3 bt_weighted_point (const BtWeighted *point)
{
    return bt_vec3_scale (bt_weighted_xyz (point), 1 / (*point)[3]);
}

/* Stores row `n` of Pascal's triangle. */
BT_BEZIER_INLINE void bt_binomials (int n, double *row)
{
    row[0] = 1;
    BT_BEZIER_UNROLL
    for (int k = 1; k <= n; k++)
        row[k] = row[k - 1] * (n + 1 - k) / k;
}

/* Turns the control points of a span, in place, into the Bézier points of its part from `low` to
 * `high`. `knots` starts at the first knot of the first point. There are `lines` such sets of
 * points, `line_step` apart, and within each the points are `step` apart. */
BT_BEZIER_INLINE void bt_bezier_extract (BtWeighted *points, int degree, ptrdiff_t step, int lines,
                                         ptrdiff_t line_step, const double *knots, double low,
                                         double high)
{
    BT_BEZIER_UNROLL
    for (int round = 1; round <= degree; round++) {
        BT_BEZIER_UNROLL
        for (int i = 0; i <= degree - round; i++) {
            const double share =
                (low - knots[i + round]) / (knots[i + degree + 1] - knots[i + round]);
            BT_BEZIER_UNROLL
            for (int line = 0; line < lines; line++) {
                BtWeighted *point = points + line * line_step + i * step;
                *point = (1 - share) * *point + share * point[step];
            }
        }
    }
    BT_BEZIER_UNROLL
    for (int round = 1; round <= degree; round++) {
        BT_BEZIER_UNROLL
        for (int i = degree; i >= round; i--) {
            const double share = (high - low) / (knots[degree + i - round + 1] - low);
            BT_BEZIER_UNROLL
            for (int line = 0; line < lines; line++) {
                BtWeighted *point = points + line * line_step + i * step;
                *point = (1 - share) * point[-step] + share * *point;
            }
        }
    }
}

/* The point at `x` in [0, 1] and its first two derivatives, by de Casteljau's rule. */
BT_BEZIER_INLINE void bt_bezier_evaluate (const BtWeighted *points, int degree, double x,
                                          BtWeighted *value, BtWeighted *first, BtWeighted *second)
{
    BtWeighted work[BT_MAX_ORDER];

    work[0] = points[0];
    *first = *second = (BtWeighted){ 0 };
    BT_BEZIER_UNROLL
    for (int i = 1; i <= degree; i++)
        work[i] = points[i];
    BT_BEZIER_UNROLL
    for (int left = degree; left > 0; left--) {
        if (left == 2)
            *second = (degree * (degree - 1.0)) * (work[0] + work[2] - 2 * work[1]);
        if (left == 1)
            *first = (double)degree * (work[1] - work[0]);
        BT_BEZIER_UNROLL
        for (int i = 0; i < left; i++)
            work[i] = (1 - x) * work[i] + x * work[i + 1];
    }
    *value = work[0];
}
