#pragma once

/* For the kernel of nearest points: the squared distance to a Bézier patch, as a polynomial. */

#include "core/lanes.h"
#include "surface/surface-nearest-kernel.h"

#define BT_PATCH_POINTS (BT_MAX_ORDER * BT_MAX_ORDER)
#define BT_SQUARES_SIDE (2 * BT_MAX_DEGREE + 1)

/* The Bernstein coefficients of |w·S|², and for a rational patch those of w². */
BT_INLINE void bt_patch_squares (const BtWeighted *points, BtPatchForm form,
                                 double squares[][BT_SQUARES_SIDE],
                                 double weights[][BT_SQUARES_SIDE])
{
    const int n = form.n, m = form.m;
    double in_u[BT_SQUARES_SIDE], in_v[BT_SQUARES_SIDE];
    BtWeighted scaled[BT_MAX_ORDER][BT_MAX_ORDER];

    bt_binomials (n, in_u);
    bt_binomials (m, in_v);
    BT_UNROLL
    for (int i = 0; i <= n; i++) {
        BT_UNROLL
        for (int j = 0; j <= m; j++)
            scaled[i][j] = points[i * (m + 1) + j] * (in_u[i] * in_v[j]);
    }
    bt_binomials (2 * n, in_u);
    bt_binomials (2 * m, in_v);
    BT_UNROLL
    for (int row = 0; row <= 2 * n; row++) {
        BT_UNROLL
        for (int column = 0; column <= 2 * m; column++) {
            /* Each product of two different points comes twice, and is taken once. */
            BtWeighted sum = { 0 };
            if (row % 2 == 0 && column % 2 == 0)
                sum = 0.5 * scaled[row / 2][column / 2] * scaled[row / 2][column / 2];
            BT_UNROLL
            for (int i = 0; i <= n; i++) {
                if (row - i > n || 2 * i > row)
                    continue;
                BT_UNROLL
                for (int j = 0; j <= m; j++)
                    if (j <= column && column - j <= m && (2 * i < row || 2 * j < column))
                        sum += scaled[i][j] * scaled[row - i][column - j];
            }
            const double scale = 2 / (in_u[row] * in_v[column]);
            squares[row][column] = (sum[0] + sum[1] + sum[2]) * scale;
            if (form.rational)
                weights[row][column] = sum[3] * scale;
        }
    }
}

/* As bt_patch_squares, for degrees that are not constants: its tests would then outweigh its sums.
 */
static inline void bt_patch_any_squares (const BtWeighted *points, BtPatchForm form,
                                         double squares[][BT_SQUARES_SIDE],
                                         double weights[][BT_SQUARES_SIDE])
{
    const int n = form.n, m = form.m, columns = 2 * m + 1, count = (n + 1) * (m + 1);
    double in_u[BT_SQUARES_SIDE], in_v[BT_SQUARES_SIDE];
    BtWeighted scaled[BT_PATCH_POINTS], sums[BT_SQUARES_SIDE * BT_SQUARES_SIDE];
    int places[BT_PATCH_POINTS]; /* in `sums`, a product's place is the sum of its factors' places
                                  */

    bt_binomials (n, in_u);
    bt_binomials (m, in_v);
    for (int i = 0, k = 0; i <= n; i++) {
        for (int j = 0; j <= m; j++, k++) {
            scaled[k] = points[k] * (in_u[i] * in_v[j]);
            places[k] = i * columns + j;
        }
    }
    memset (sums, 0, (size_t)(2 * n + 1) * (size_t)columns * sizeof *sums);
    for (int k = 0; k < count; k++) {
        const BtWeighted twice = 2 * scaled[k];
        BtWeighted *from = sums + places[k];
        from[places[k]] += scaled[k] * scaled[k];
        for (int other = 0; other < k; other++)
            from[places[other]] += twice * scaled[other];
    }
    bt_binomials (2 * n, in_u);
    bt_binomials (2 * m, in_v);
    for (int row = 0, k = 0; row <= 2 * n; row++) {
        for (int column = 0; column < columns; column++, k++) {
            const double scale = 1 / (in_u[row] * in_v[column]);
            squares[row][column] = (sums[k][0] + sums[k][1] + sums[k][2]) * scale;
            weights[row][column] = sums[k][3] * scale;
        }
    }
}

/* Whether the polynomial is convex, give or take `slack`. If not, `worse` is the way to halve it.
 */
BT_INLINE bool bt_squares_are_convex (double terms[][BT_SQUARES_SIDE], BtPatchForm form,
                                      double slack, BtDirection *worse)
{
    const int n = 2 * form.n, m = 2 * form.m;
    double least[2] = { INFINITY, INFINITY }, most[2] = { 0, 0 }, twist = 0;

    BT_UNROLL
    for (int i = 0; i <= n; i++) {
        double row_least[2] = { INFINITY, INFINITY }, row_most[2] = { 0, 0 }, row_twist = 0;
        BT_UNROLL
        for (int j = 0; j <= m; j++) {
            if (i + 2 <= n) {
                const double bend = terms[i][j] + terms[i + 2][j] - 2 * terms[i + 1][j];
                row_least[BT_U] = MIN (row_least[BT_U], bend);
                row_most[BT_U] = MAX (row_most[BT_U], bend);
            }
            if (j + 2 <= m) {
                const double bend = terms[i][j] + terms[i][j + 2] - 2 * terms[i][j + 1];
                row_least[BT_V] = MIN (row_least[BT_V], bend);
                row_most[BT_V] = MAX (row_most[BT_V], bend);
            }
            if (i < n && j < m) {
                const double mixed =
                    fabs (terms[i + 1][j + 1] - terms[i + 1][j] - (terms[i][j + 1] - terms[i][j]));
                row_twist = MAX (row_twist, mixed);
            }
        }
        BT_UNROLL
        for (int d = 0; d < 2; d++) {
            least[d] = MIN (least[d], row_least[d]);
            most[d] = MAX (most[d], row_most[d]);
        }
        twist = MAX (twist, row_twist);
    }
    const double a = least[BT_U] + slack, c = least[BT_V] + slack;
    *worse = MAX (most[BT_U], -least[BT_U]) >= MAX (most[BT_V], -least[BT_V]) ? BT_U : BT_V;
    return a >= 0 && c >= 0 && a * c * (n - 1) * (m - 1) >= twist * twist * n * m;
}
