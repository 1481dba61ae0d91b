/* On a patch the squared distance is a ratio of polynomials, and is no less than the least ratio of
 * their Bernstein coefficients. A cell that this does not rule out is descended by Newton's method.
 * If the coefficients show the distance to be convex, that was its only minimum; if not, the cell
 * is halved. */

#include "surface/surface-nearest-kernel.h"

#include "core/box-walk.h"
#include "surface/patch-descent.h"

#define MAX_POINTS (BT_MAX_ORDER * BT_MAX_ORDER)
#define MAX_SIDE (2 * BT_MAX_DEGREE + 1)

/* Only a valley of equally near points that runs askew through a patch uses these up. */
#define MAX_CELLS 1024

typedef struct {
    const BtSurfaceLocator *locator;
    BtVec3 point;
    size_t spans[2];
    BtSurfaceNearest best;
    double bound; /* the squared distance that is better by more than rounding */
} Search;

BT_INLINE BtTurnedBox patch_box (const BtSurface *surface, BtPatchForm form, const size_t spans[2])
{
    const int count = (form.n + 1) * (form.m + 1);
    BtWeighted points[MAX_POINTS];
    BtVec3 hull[MAX_POINTS];

    g_assert (form.n >= 1 && form.m >= 1 && count >= 4);
    bt_patch_extract (surface, form, spans, bt_patch_cell (surface, spans), bt_vec3 (0, 0, 0),
                      points);
    for (int k = 0; k < count; k++)
        hull[k] = form.rational ? bt_weighted_point (&points[k]) : bt_weighted_xyz (&points[k]);
    const BtVec3 rising = bt_vec3_sub (hull[count - 1], hull[0]);
    const BtVec3 falling = bt_vec3_sub (hull[count - 1 - form.m], hull[form.m]);
    return bt_turned_box_of (hull, (size_t)count, bt_vec3_add (rising, falling),
                             bt_vec3_sub (rising, falling));
}

BtTurnedBox BT_KERNEL (bt_surface_patch_box) (gconstpointer data, size_t row, size_t column)
{
    const BtSurfaceLocator *locator = data;
    const BtPatchForm form = bt_patch_form (locator->surface);
    const size_t spans[2] = { locator->spans[BT_U][row], locator->spans[BT_V][column] };

    return bt_patch_is_plain_bicubic (form)
               ? patch_box (locator->surface, (BtPatchForm){ 3, 3, false }, spans)
               : patch_box (locator->surface, form, spans);
}

/* The Bernstein coefficients of |w·S|², and for a rational patch those of w². */
BT_INLINE void find_squares (const BtWeighted *points, BtPatchForm form, double squares[][MAX_SIDE],
                             double weights[][MAX_SIDE])
{
    const int n = form.n, m = form.m;
    double in_u[MAX_SIDE], in_v[MAX_SIDE];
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

/* Whether the polynomial is convex, give or take `slack`. If not, `worse` is the way to halve it.
 */
BT_INLINE bool is_convex (double terms[][MAX_SIDE], BtPatchForm form, double slack,
                          BtDirection *worse)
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

static void offer (Search *search, BtPatchCell cell, const BtPatchPlace *place)
{
    const double distance = sqrt (place->square);
    double at[2];

    if (!(distance < search->best.distance))
        return;
    for (int d = 0; d < 2; d++)
        at[d] = place->at[d] >= 1
                    ? cell.high[d]
                    : MIN (cell.low[d] + place->at[d] * (cell.high[d] - cell.low[d]), cell.high[d]);
    search->best = (BtSurfaceNearest){ at[BT_U], at[BT_V],
                                       bt_vec3_add (search->point, place->position), distance };
    const double better = MAX (distance * (1 - 8 * DBL_EPSILON) - search->locator->noise, 0);
    search->bound = better * better;
}

/* False if the cell may still hide a nearer point, and is to be halved in direction `worse`. */
BT_INLINE bool settle_cell (Search *search, BtPatchForm form, BtPatchCell cell, BtDirection *worse)
{
    BtWeighted points[MAX_POINTS];
    double squares[MAX_SIDE][MAX_SIDE], weights[MAX_SIDE][MAX_SIDE], row_least[MAX_SIDE];
    double least = INFINITY, lightest = form.rational ? INFINITY : 1;
    int row = 0, column = 0;
    BtPatchPlace place;

    g_assert (form.n >= 1 && form.m >= 1);
    bt_patch_extract (search->locator->surface, form, search->spans, cell, search->point, points);
    find_squares (points, form, squares, weights);
    BT_UNROLL
    for (int i = 0; i <= 2 * form.n; i++) {
        row_least[i] = INFINITY;
        BT_UNROLL
        for (int j = 0; j <= 2 * form.m; j++) {
            const double ratio = form.rational ? squares[i][j] / weights[i][j] : squares[i][j];
            row_least[i] = MIN (row_least[i], ratio);
        }
        least = MIN (least, row_least[i]);
    }
    if (!(least < search->bound))
        return true;

    for (int i = 0; i <= 2 * form.n; i++)
        row = row_least[i] == least ? i : row;
    for (int j = 0; j <= 2 * form.m; j++)
        column = squares[row][j] / (form.rational ? weights[row][j] : 1) == least ? j : column;
    const bool settled =
        bt_patch_descend (points, form, 0.5 * row / form.n, 0.5 * column / form.m, &place);
    offer (search, cell, &place);
    if (!(least < search->bound) || search->bound == 0)
        return true;

    /* |w·S|² - d²·w² is zero at the place found, and negative wherever the patch is nearer. */
    for (int i = 0; form.rational && i <= 2 * form.n; i++) {
        for (int j = 0; j <= 2 * form.m; j++) {
            squares[i][j] -= place.square * weights[i][j];
            lightest = MIN (lightest, weights[i][j]);
        }
    }
    const double slack = 2 * search->best.distance * search->locator->noise * lightest;
    return is_convex (squares, form, slack, worse) && settled;
}

static bool settle_bicubic (Search *search, BtPatchCell cell, BtDirection *worse)
{
    return settle_cell (search, (BtPatchForm){ 3, 3, false }, cell, worse);
}

static bool settle_any (Search *search, BtPatchCell cell, BtDirection *worse)
{
    return settle_cell (search, bt_patch_form (search->locator->surface), cell, worse);
}

/* Larger cells go first, so that none is left unseen. */
static void search_patch (Search *search)
{
    const BtSurface *surface = search->locator->surface;
    const bool bicubic = bt_patch_is_plain_bicubic (bt_patch_form (surface));
    BtPatchCell cells[MAX_CELLS];
    size_t count = 1;

    cells[0] = bt_patch_cell (surface, search->spans);
    for (size_t k = 0; k < count && search->bound > 0; k++) {
        BtDirection d = BT_U;
        if ((bicubic ? settle_bicubic : settle_any) (search, cells[k], &d) || count + 2 > MAX_CELLS)
            continue;
        const double middle = (cells[k].low[d] + cells[k].high[d]) / 2;
        if (!(middle > cells[k].low[d] && middle < cells[k].high[d]))
            continue;
        cells[count] = cells[count + 1] = cells[k];
        cells[count].high[d] = cells[count + 1].low[d] = middle;
        count += 2;
    }
}

BtSurfaceNearest BT_KERNEL (bt_surface_nearest_in_tree) (const BtSurfaceLocator *locator,
                                                         BtVec3 point)
{
    const BtSurface *surface = locator->surface;
    const double distance = bt_vec3_distance (surface->points[0], point);
    Search search = { .locator = locator,
                      .point = point,
                      .best = { bt_basis_start (&surface->bases[BT_U]),
                                bt_basis_start (&surface->bases[BT_V]), surface->points[0],
                                distance },
                      .bound = distance * distance };
    BtBoxWalk walk;
    size_t leaf;

    bt_box_walk_start (&walk, &locator->tree, point);
    while (bt_box_walk_next (&walk, search.bound, &leaf)) {
        search.spans[BT_U] = locator->spans[BT_U][leaf / locator->counts[BT_V]];
        search.spans[BT_V] = locator->spans[BT_V][leaf % locator->counts[BT_V]];
        search_patch (&search);
    }
    return search.best;
}
