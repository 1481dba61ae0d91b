/* On a patch the squared distance is a ratio of polynomials, and is no less than the least ratio of
 * their Bernstein coefficients. A cell that this does not rule out is descended by Newton's method.
 * If the coefficients show the distance to be convex, that was its only minimum; if not, the cell
 * is halved. */

#include "surface/surface-nearest-kernel.h"

#include "core/box-walk.h"
#include "surface/patch-descent.h"
#include "surface/patch-squares.h"

/* Only a valley of equally near points that runs askew through a patch uses these up. */
#define MAX_CELLS 1024

typedef struct {
    const BtSurfaceLocator *locator;
    BtVec3 point;
    const BtSurfaceNearest *hint; /* NULL once it is used */
    size_t spans[2];
    BtSurfaceNearest best;
    double bound; /* the squared distance that is better by more than rounding */
} Search;

BT_INLINE BtTurnedBox patch_box (const BtSurface *surface, BtPatchForm form, const size_t spans[2])
{
    const int count = (form.n + 1) * (form.m + 1);
    BtWeighted points[BT_PATCH_POINTS];
    BtVec3 hull[BT_PATCH_POINTS];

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

static void keep (Search *search, BtSurfaceNearest foot)
{
    const double better = MAX (foot.distance * (1 - 8 * DBL_EPSILON) - search->locator->noise, 0);

    search->best = foot;
    search->bound = better * better;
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
    keep (search, (BtSurfaceNearest){ at[BT_U], at[BT_V],
                                      bt_vec3_add (search->point, place->position), distance });
}

/* Whether a plane square to `way` keeps the Bézier points too far off. That rules out long, thin
 * cells, on which the coefficients of the squared distance lie far below its values. */
BT_INLINE bool lies_beyond (const Search *search, const BtWeighted *points, BtPatchForm form,
                            BtVec3 way)
{
    const double reach = sqrt (search->bound * bt_vec3_dot (way, way));

    for (int k = 0; k < (form.n + 1) * (form.m + 1); k++)
        if (!(bt_vec3_dot (bt_weighted_xyz (&points[k]), way) > reach * points[k][3]))
            return false;
    return true;
}

/* False if the cell may still hide a nearer point, and is to be halved in direction `worse`. */
BT_INLINE bool settle_cell (Search *search, BtPatchForm form, BtPatchCell cell, BtDirection *worse)
{
    BtWeighted points[BT_PATCH_POINTS];
    double squares[BT_SQUARES_SIDE][BT_SQUARES_SIDE], weights[BT_SQUARES_SIDE][BT_SQUARES_SIDE],
        row_least[BT_SQUARES_SIDE];
    double least = INFINITY, lightest = form.rational ? INFINITY : 1;
    int row = 0, column = 0;
    BtPatchPlace place;

    g_assert (form.n >= 1 && form.m >= 1);
    bt_patch_extract (search->locator->surface, form, search->spans, cell, search->point, points);
    if (lies_beyond (search, points, form, bt_vec3_sub (search->best.position, search->point)))
        return true;
    if (bt_patch_is_plain_bicubic (form))
        bt_patch_squares (points, form, squares, weights);
    else
        bt_patch_any_squares (points, form, squares, weights);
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
    if (!(least < search->bound) || search->bound == 0 ||
        lies_beyond (search, points, form, place.position))
        return true;

    /* |w·S|² - d²·w² is zero at the place found, and negative wherever the patch is nearer. */
    for (int i = 0; form.rational && i <= 2 * form.n; i++) {
        for (int j = 0; j <= 2 * form.m; j++) {
            squares[i][j] -= place.square * weights[i][j];
            lightest = MIN (lightest, weights[i][j]);
        }
    }
    const double slack = 2 * search->best.distance * search->locator->noise * lightest;
    return bt_squares_are_convex (squares, form, slack, worse) && settled;
}

static bool settle_bicubic (Search *search, BtPatchCell cell, BtDirection *worse)
{
    return settle_cell (search, (BtPatchForm){ 3, 3, false }, cell, worse);
}

static bool settle_any (Search *search, BtPatchCell cell, BtDirection *worse)
{
    return settle_cell (search, bt_patch_form (search->locator->surface), cell, worse);
}

/* A good foot, found early, spares the halving of cells that a later one would rule out. */
static void take_hint (Search *search, const BtSurfaceNearest *hint)
{
    const BtSurface *surface = search->locator->surface;
    const BtPatchForm form = bt_patch_form (surface);
    const size_t spans[2] = { bt_basis_find_span (&surface->bases[BT_U], hint->u),
                              bt_basis_find_span (&surface->bases[BT_V], hint->v) };
    const BtPatchCell cell = bt_patch_cell (surface, spans);
    BtWeighted points[BT_PATCH_POINTS];
    BtPatchPlace place;

    g_assert (form.n >= 1 && form.m >= 1);
    bt_patch_extract (surface, form, spans, cell, search->point, points);
    bt_patch_descend (points, form, (hint->u - cell.low[BT_U]) / (cell.high[BT_U] - cell.low[BT_U]),
                      (hint->v - cell.low[BT_V]) / (cell.high[BT_V] - cell.low[BT_V]), &place);
    offer (search, cell, &place);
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
        if (search->hint != NULL)
            take_hint (search, g_steal_pointer (&search->hint));
        const double middle = (cells[k].low[d] + cells[k].high[d]) / 2;
        if (!(middle > cells[k].low[d] && middle < cells[k].high[d]))
            continue;
        cells[count] = cells[count + 1] = cells[k];
        cells[count].high[d] = cells[count + 1].low[d] = middle;
        count += 2;
    }
}

BtSurfaceNearest BT_KERNEL (bt_surface_nearest_in_tree) (const BtSurfaceLocator *locator,
                                                         BtVec3 point, const BtSurfaceNearest *hint)
{
    const BtSurface *surface = locator->surface;
    Search search = { .locator = locator, .point = point, .hint = hint };
    BtBoxWalk walk;
    size_t leaf;

    keep (&search, (BtSurfaceNearest){ bt_basis_start (&surface->bases[BT_U]),
                                       bt_basis_start (&surface->bases[BT_V]), surface->points[0],
                                       bt_vec3_distance (surface->points[0], point) });
    bt_box_walk_start (&walk, &locator->tree, point);
    while (bt_box_walk_next (&walk, search.bound, &leaf)) {
        search.spans[BT_U] = locator->spans[BT_U][leaf / locator->counts[BT_V]];
        search.spans[BT_V] = locator->spans[BT_V][leaf % locator->counts[BT_V]];
        search_patch (&search);
    }
    return search.best;
}
