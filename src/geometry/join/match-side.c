#include "join/match-side.h"

#include "curve/nearest.h"
#include "curve/refine.h"
#include "join/match.h"
#include "patch/family.h"
#include "surface/surface-refine.h"

/* A cut this near a knot is made at the knot, which saves a sliver of a span. */
#define SNAP 1e-9
/* Closed edges whose starts are within this share of a turn count as starting together. */
#define SAME_START 0.02

static const BtBasis unit = { 1, 2, (const double[]){ 0, 0, 1, 1 } };

static BtDirection across (BtEdge edge)
{
    return edge == BT_EDGE_U_START || edge == BT_EDGE_U_END ? BT_U : BT_V;
}

static bool is_last (BtEdge edge)
{
    return edge == BT_EDGE_U_END || edge == BT_EDGE_V_END;
}

static double *map_knots (const BtBasis *basis, bool reverse, const BtBasis *domain)
{
    const size_t count = bt_basis_knot_count (basis);
    const double start = bt_basis_start (basis), end = bt_basis_end (basis);
    const double low = bt_basis_start (domain), high = bt_basis_end (domain);
    double *knots = g_new (double, count);

    for (size_t i = 0; i < count; i++) {
        const double fraction =
            (reverse ? end - basis->knots[count - 1 - i] : basis->knots[i] - start) / (end - start);
        knots[i] = fraction >= 1 ? high : low + fraction * (high - low);
    }
    return knots;
}

/* `reverse` and `domains` go by the directions of the result. */
static BtSurface *rearrange (const BtSurface *surface, bool transpose, const bool reverse[2],
                             const BtBasis domains[2])
{
    BtBasis bases[2] = { surface->bases[transpose], surface->bases[!transpose] };
    const size_t rows = bases[BT_U].count, columns = bases[BT_V].count;
    g_autofree double *u_knots = map_knots (&bases[BT_U], reverse[BT_U], &domains[BT_U]);
    g_autofree double *v_knots = map_knots (&bases[BT_V], reverse[BT_V], &domains[BT_V]);
    g_autofree BtVec3 *points = g_new (BtVec3, rows * columns);
    g_autofree double *weights = g_new (double, rows *columns);

    for (size_t i = 0; i < rows; i++) {
        for (size_t j = 0; j < columns; j++) {
            const size_t row = reverse[BT_U] ? rows - 1 - i : i;
            const size_t column = reverse[BT_V] ? columns - 1 - j : j;
            const size_t from = transpose ? column * rows + row : row * columns + column;
            points[i * columns + j] = surface->points[from];
            weights[i * columns + j] = surface->weights[from];
        }
    }
    bases[BT_U].knots = u_knots;
    bases[BT_V].knots = v_knots;
    return bt_surface_new_unchecked (bases, points, weights);
}

BtSurface *bt_side_from_surface (const BtSurface *surface, BtEdge edge, bool backwards)
{
    return rearrange (surface, across (edge) == BT_V, (const bool[]){ is_last (edge), backwards },
                      (const BtBasis[]){ unit, unit });
}

BtSurface *bt_side_to_surface (const BtSurface *side, const BtSurface *original, BtEdge edge,
                               bool backwards)
{
    bool reverse[2] = { backwards, backwards };

    reverse[across (edge)] = is_last (edge);
    return rearrange (side, across (edge) == BT_V, reverse, original->bases);
}

double bt_side_depth (const BtSurface *surface, BtEdge edge)
{
    const BtBasis *basis = &surface->bases[across (edge)];
    return bt_basis_end (basis) - bt_basis_start (basis);
}

bool bt_side_line_is_pole (const BtSurface *side, BtDirection direction, size_t index)
{
    g_autoptr (BtCurve) line = bt_surface_net_line (side, direction, index);
    return bt_box_size (line->bounds) <= 100 * bt_box_resolution (side->bounds);
}

bool bt_side_is_closed (const BtSurface *side)
{
    g_autoptr (BtCurve) seam = bt_surface_net_line (side, BT_V, 0);
    return bt_curve_is_closed (seam);
}

static double find_foot (const BtSurface *side, const BtSurface *source, double v)
{
    g_autoptr (BtCurve) seam = bt_surface_net_line (side, BT_V, 0);
    g_autoptr (BtCurve) own = bt_surface_net_line (source, BT_V, 0);
    const double foot = bt_curve_nearest (seam, bt_curve_point (own, v)).parameter;

    for (size_t i = 0; i < bt_basis_knot_count (&seam->basis); i++)
        if (fabs (seam->basis.knots[i] - foot) < SNAP)
            return seam->basis.knots[i];
    return foot;
}

static void replace_side (BtMatchFacing *facing, BtSurface *side)
{
    bt_surface_unref (facing->side);
    facing->side = side;
}

static void turn_round (BtMatchFacing *facing)
{
    replace_side (facing, bt_side_from_surface (facing->side, BT_EDGE_U_START, true));
    facing->backwards = !facing->backwards;
}

static void restart (BtMatchFacing *facing, double v)
{
    if (!(v > 0 && v < 1))
        return;

    g_autoptr (GPtrArray) lines = bt_surface_lines (facing->side, BT_V);
    for (size_t i = 0; i < lines->len; i++) {
        g_autoptr (BtCurve) before = bt_curve_trim (lines->pdata[i], 0, v);
        g_autoptr (BtCurve) after = bt_curve_trim (lines->pdata[i], v, 1);
        bt_family_replace (lines, i,
                           bt_curve_chain ((BtCurve *const[]){ after, before }, 2,
                                           (const double[]){ 0, 1 - v, 1 }));
    }
    replace_side (facing, bt_surface_from_lines (lines, BT_V, &facing->side->bases[BT_U]));
    facing->cut = true;
}

static double mean_distance (const BtSurface *a, const BtSurface *b)
{
    g_autoptr (BtCurve) first = bt_surface_net_line (a, BT_V, 0);
    g_autoptr (BtCurve) second = bt_surface_net_line (b, BT_V, 0);
    return bt_curves_mean_distance (first, second);
}

static bool runs_against (const BtSurface *side, const BtSurface *source, bool by_feet)
{
    if (by_feet)
        return find_foot (side, source, 0.25) > find_foot (side, source, 0.75);

    g_autoptr (BtSurface) turned = bt_side_from_surface (side, BT_EDGE_U_START, true);
    return mean_distance (turned, source) < mean_distance (side, source);
}

bool bt_side_face (const BtSurface *source, const BtSurface *neighbour, BtEdge edge, bool partial,
                   bool flipped, BtMatchFacing *facing, GError **error)
{
    *facing = (BtMatchFacing){ .side = bt_side_from_surface (neighbour, edge, false) };
    const bool closed = bt_side_is_closed (facing->side);

    partial = partial && !bt_side_is_closed (source);
    if (closed) {
        const double start = find_foot (facing->side, source, 0);
        if (partial || fabs (start - 0.5) < 0.5 - SAME_START)
            restart (facing, start);
    }
    if (runs_against (facing->side, source, partial) != (flipped && !partial))
        turn_round (facing);
    if (!partial)
        return true;

    const double start = closed ? 0 : find_foot (facing->side, source, 0);
    const double end = find_foot (facing->side, source, 1);
    if (end - start < 1e-6) {
        g_clear_pointer (&facing->side, bt_surface_unref);
        return bt_fail_at (error, BT_ERROR_DEGENERATE,
                           (BtFault){ source->points[0], source->points[0] },
                           _ ("the edge does not run beside the neighbour's; match the whole edge "
                              "or choose another"));
    }
    if (start > 0 || end < 1) {
        g_autoptr (BtSurface) stretch = bt_surface_trim (facing->side, BT_V, start, end);
        replace_side (facing, bt_side_from_surface (stretch, BT_EDGE_U_START, false));
        facing->cut = true;
    }
    return true;
}

static double polyline_length (const BtSurface *side)
{
    g_autoptr (BtCurve) seam = bt_surface_net_line (side, BT_V, 0);
    const int count = 64;
    double length = 0;

    for (int i = 0; i < count; i++)
        length += bt_vec3_distance (bt_curve_point (seam, (double)i / count),
                                    bt_curve_point (seam, (i + 1.0) / count));
    return length;
}

/* How far the source's edge is from the stretch of the neighbour's that it would be matched to. */
static double distance_to_go (const BtSurface *source, const BtSurface *neighbour, BtEdge edge,
                              bool partial, double *length)
{
    BtMatchFacing facing;
    if (!bt_side_face (source, neighbour, edge, partial, false, &facing, NULL))
        return INFINITY;

    g_autoptr (BtSurface) side = facing.side;
    *length = polyline_length (side);
    return mean_distance (source, side);
}

bool bt_match_looks_partial (const BtSurface *const surfaces[2], const BtEdge edges[2])
{
    g_autoptr (BtSurface) source = bt_side_from_surface (surfaces[0], edges[0], false);
    double all = 0, stretch = 0;
    const double whole = distance_to_go (source, surfaces[1], edges[1], false, &all);
    const double part = distance_to_go (source, surfaces[1], edges[1], true, &stretch);

    return part < whole && stretch < 0.75 * all && stretch > 0.5 * polyline_length (source);
}
