#include "patch/coons.h"

#include "curve/refine.h"
#include "patch/align.h"
#include "surface/jet.h"

/* The curves in the order of a walk round the patch. */
typedef struct {
    size_t count, order[4];
    bool reversed[4];
} Loop;

/* Polynomials of degree 4, by their coefficients of 1, t, t² ... */
typedef double Quartic[5];
static const Quartic blends[] = {
    [BT_COONS_LINEAR] = { 0, 1 }, [BT_COONS_CUBIC] = { 0, 0, 3, -2 }
};
static const Quartic leaving[] = { { 0, 1, -2, 1 }, { 0, 0, 1, -1 } };
static const Quartic bump = { 0, 0, 16, -32, 16 };

static BtVec3 end_of (const BtCurve *const *curves, const Loop *loop, size_t i, bool last)
{
    const BtCurve *curve = curves[loop->order[i % loop->count]];
    return curve->points[last != loop->reversed[i % loop->count] ? curve->basis.count - 1 : 0];
}

static double gap_after (const BtCurve *const *curves, const Loop *loop, size_t i)
{
    return bt_vec3_distance (end_of (curves, loop, i, true), end_of (curves, loop, i + 1, false));
}

static Loop find_loop (const BtCurve *const *curves, size_t count)
{
    static const size_t orders[][3] = { { 1, 2, 3 }, { 2, 1, 3 }, { 1, 3, 2 },
                                        { 2, 3, 1 }, { 3, 1, 2 }, { 3, 2, 1 } };
    Loop best = { .count = count };
    double least = INFINITY;

    for (size_t k = 0; k < (count == 3 ? 2 : G_N_ELEMENTS (orders)); k++) {
        for (unsigned flips = 0; flips < 8; flips++) {
            const Loop loop = { count,
                                { 0, orders[k][0], orders[k][1], orders[k][2] },
                                { false, flips & 1U, flips & 2U, flips & 4U } };
            double sum = 0;
            /* The root prefers one wide gap to several of a middling width. */
            for (size_t i = 0; i < count; i++)
                sum += sqrt (gap_after (curves, &loop, i));
            if (sum < least) {
                least = sum;
                best = loop;
            }
        }
    }
    return best;
}

static bool check_gaps (const BtCurve *const *curves, const Loop *loop, double tolerance,
                        double *gap, GError **error)
{
    size_t worst = 0;

    for (size_t i = 1; i < loop->count; i++)
        if (gap_after (curves, loop, i) > gap_after (curves, loop, worst))
            worst = i;
    *gap = gap_after (curves, loop, worst);
    return *gap <= tolerance + 100 * bt_box_resolution (curves[0]->bounds) ||
           bt_fail (error, BT_ERROR_INVALID,
                    _ ("there is a gap of %.4g mm between curves %zu and %zu; join their ends or "
                       "raise the tolerance"),
                    *gap, loop->order[worst] + 1, loop->order[(worst + 1) % loop->count] + 1);
}

/* Side `i` of the loop, with its ends in the corners, run `backwards` or not. */
static BtCurve *make_edge (const BtCurve *const *curves, const Loop *loop, size_t i, bool backwards)
{
    g_autoptr (BtCurve) level = bt_curve_level_weights (curves[loop->order[i]]);
    const size_t count = level->basis.count;
    g_autofree BtVec3 *points = g_memdup2 (level->points, count * sizeof (BtVec3));

    points[loop->reversed[i] ? count - 1 : 0] = bt_vec3_lerp (
        end_of (curves, loop, i + loop->count - 1, true), end_of (curves, loop, i, false), 0.5);
    points[loop->reversed[i] ? 0 : count - 1] =
        bt_vec3_lerp (end_of (curves, loop, i, true), end_of (curves, loop, i + 1, false), 0.5);
    g_autoptr (BtCurve) edge = bt_curve_new_unchecked (&level->basis, points, level->weights);
    return backwards != loop->reversed[i] ? bt_curve_reverse (edge) : bt_curve_ref (edge);
}

/* The B-spline coefficient of a polynomial: its blossom, by the elementary symmetric functions. */
static double coefficient (const BtBasis *basis, size_t i, const Quartic polynomial)
{
    double sums[5] = { 1 }, binomial = 1, value = 0;

    for (size_t j = 1; j <= (size_t)basis->degree; j++)
        for (size_t k = 4; k > 0; k--)
            sums[k] += sums[k - 1] * basis->knots[i + j];
    for (int k = 0; k <= MIN (4, basis->degree); k++) {
        value += polynomial[k] * sums[k] / binomial;
        binomial *= (basis->degree - k) / (k + 1.0);
    }
    return value;
}

/* Coons's sum on the control points. Each weight is the product of those blended from both pairs of
 * edges, so it is positive and the edges stay exact. */
static BtSurface *blend_edges (const GPtrArray *along_u, const GPtrArray *along_v,
                               const Quartic blend)
{
    const BtCurve *south = along_u->pdata[0], *north = along_u->pdata[1], *west = along_v->pdata[0],
                  *east = along_v->pdata[1];
    const size_t rows = south->basis.count, columns = west->basis.count;
    g_autofree BtVec3 *points = g_new (BtVec3, rows * columns);
    g_autofree double *weights = g_new (double, rows *columns);

    for (size_t i = 0; i < rows; i++) {
        const double s = coefficient (&south->basis, i, blend);
        for (size_t j = 0; j < columns; j++) {
            const double t = coefficient (&west->basis, j, blend);
            const BtVec3 bulge = bt_vec3_lerp (
                bt_vec3_sub (west->points[j],
                             bt_vec3_lerp (west->points[0], west->points[columns - 1], t)),
                bt_vec3_sub (east->points[j],
                             bt_vec3_lerp (east->points[0], east->points[columns - 1], t)),
                s);
            points[i * columns + j] =
                bt_vec3_add (bt_vec3_lerp (south->points[i], north->points[i], t), bulge);
            weights[i * columns + j] =
                (south->weights[i] + t * (north->weights[i] - south->weights[i])) *
                (west->weights[j] + s * (east->weights[j] - west->weights[j]));
        }
    }
    return bt_surface_new_unchecked ((const BtBasis[]){ south->basis, west->basis }, points,
                                     weights);
}

BtVec3 bt_coons_side_middle (const BtSurface *surface, BtCoonsSide side, BtVec3 *tangent)
{
    const BtJet jet = side.across == BT_U ? bt_surface_jet (surface, side.at_end, 0.5)
                                          : bt_surface_jet (surface, 0.5, side.at_end);
    *tangent = bt_vec3_scale (side.across == BT_U ? jet.du : jet.dv, side.at_end ? -1 : 1);
    return jet.position;
}

/* Adds a swelling that has no slope on the other three sides. */
static BtSurface *set_tangent (const BtSurface *surface, BtCoonsSide side, BtVec3 wanted)
{
    const size_t count = bt_surface_count (surface), columns = surface->bases[BT_V].count;
    const BtDirection along = bt_direction_other (side.across);
    g_autofree BtVec3 *points = g_new (BtVec3, count);
    BtVec3 present, response;

    for (size_t k = 0; k < count; k++) {
        const size_t place[2] = { k / columns, k % columns };
        points[k] = bt_vec3 (
            coefficient (&surface->bases[side.across], place[side.across], leaving[side.at_end]) *
                coefficient (&surface->bases[along], place[along], bump),
            0, 0);
    }
    g_autoptr (BtSurface) swelling =
        bt_surface_new_unchecked (surface->bases, points, surface->weights);
    bt_coons_side_middle (swelling, side, &response);
    bt_coons_side_middle (surface, side, &present);
    for (size_t k = 0; k < count; k++)
        points[k] = bt_vec3_step (surface->points[k], points[k].x / response.x,
                                  bt_vec3_sub (wanted, present));
    return bt_surface_new_unchecked (surface->bases, points, surface->weights);
}

static bool check_curves (const BtCurve *const *curves, size_t count, GError **error)
{
    size_t total = 0;

    if (count != 3 && count != 4)
        return bt_fail (error, BT_ERROR_INVALID,
                        _ ("a Coons patch needs four or three curves, not %zu"), count);
    for (size_t i = 0; i < count; i++) {
        total += curves[i]->basis.count;
        if (bt_curve_is_closed (curves[i]))
            return bt_fail (error, BT_ERROR_DEGENERATE,
                            _ ("curve %zu ends where it starts, so it cannot be a side"), i + 1);
    }
    return total <= 3000 ||
           bt_fail (error, BT_ERROR_INVALID,
                    _ ("%zu control points round the edge are too many for one patch"), total);
}

bool bt_coons (const BtCurve *const *curves, size_t count, const BtCoonsOptions *options,
               BtCoons *result, GError **error)
{
    *result = (BtCoons){ 0 };
    if (!check_curves (curves, count, error))
        return false;
    const Loop loop = find_loop (curves, count);
    if (!check_gaps (curves, &loop, options->tolerance, &result->gap, error))
        return false;

    g_autoptr (GPtrArray) along_u = bt_family_new (), along_v = bt_family_new ();
    g_ptr_array_add (along_v, make_edge (curves, &loop, count - 1, true));
    g_ptr_array_add (along_v, make_edge (curves, &loop, 1, false));
    const BtVec3 apex = bt_curve_point (along_v->pdata[1], 1);
    g_ptr_array_add (along_u, make_edge (curves, &loop, 0, false));
    g_ptr_array_add (along_u, count == 4 ? make_edge (curves, &loop, 2, true)
                                         : bt_curve_new_unchecked (
                                               &(BtBasis){ 1, 2, (const double[]){ 0, 0, 1, 1 } },
                                               (const BtVec3[]){ apex, apex }, NULL));
    result->sides[0] = (BtCoonsSide){ BT_V, false };
    result->sides[loop.order[1]] = (BtCoonsSide){ BT_U, true };
    result->sides[loop.order[2]] = (BtCoonsSide){ BT_V, true };
    result->sides[loop.order[count - 1]] = (BtCoonsSide){ BT_U, false };

    int degree = options->blending == BT_COONS_CUBIC ? 3 : 1;
    for (size_t i = 0; i < count; i++)
        degree = bt_vec3_is_zero (options->tangents[i]) ? degree : 4;
    bt_family_unify (along_u, degree);
    bt_family_unify (along_v, degree);
    BtSurface *surface = blend_edges (along_u, along_v, blends[options->blending]);
    for (size_t i = 0; i < count; i++) {
        if (bt_vec3_is_zero (options->tangents[i]))
            continue;
        g_autoptr (BtSurface) before = surface;
        surface = set_tangent (before, result->sides[i], options->tangents[i]);
    }
    result->surface = bt_surface_checked (surface, error);
    return result->surface != NULL;
}
