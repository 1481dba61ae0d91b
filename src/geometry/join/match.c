#include "join/match.h"

#include "join/match-rows.h"
#include "join/match-side.h"
#include "join/match-space.h"
#include "surface/jet.h"

typedef struct {
    const BtMatchOptions *options;
    bool is_curve;
    BtSurface *sides[2];
    double depths[2];
    BtMatch *match;
} Work;

void bt_match_free (BtMatch *match)
{
    for (size_t i = 0; i < 2; i++) {
        g_clear_pointer (&match->surfaces[i], bt_surface_unref);
        g_clear_pointer (&match->curves[i], bt_curve_unref);
    }
    g_free (match);
}

static BtSlant judge_slant (const Work *work, bool both)
{
    const int own = both ? bt_space_smoothness (&work->sides[0]->bases[BT_V]) : BT_MAX_DEGREE;
    const int other = bt_space_smoothness (&work->sides[1]->bases[BT_V]);
    const int spare = MIN (own, other) - work->options->order;

    if (work->is_curve || spare < 0 || bt_side_is_closed (work->sides[0]))
        return BT_SLANT_NONE;
    return spare > 0 ? BT_SLANT_EXACT : BT_SLANT_APPROXIMATE;
}

static bool leaves_seam (const Work *work, const BtSurface *side)
{
    for (int i = 0; i < 8; i++) {
        const BtJet jet = bt_surface_jet (side, 0, (i + 0.5) / 8);
        const BtVec3 across =
            work->is_curve ? jet.du : bt_vec3_reject (jet.du, bt_vec3_unit (jet.dv));
        if (bt_vec3_length (across) > 100 * bt_box_resolution (side->bounds))
            return true;
    }
    return false;
}

static BtVec3 facing_of (const Work *work, const BtJet *jet)
{
    return work->is_curve ? jet->du : bt_vec3_cross (jet->du, jet->dv);
}

/* On a grid, and then on ever finer ones round the furthest point. */
static double measure_move (const Work *work, const BtSurface *before, const BtSurface *after)
{
    double low[2] = { 0, 0 }, high[2] = { MIN (1.01 * work->options->reach, 1), 1 };
    size_t steps[2] = { 16, work->is_curve ? 1 : CLAMP (2 * after->bases[BT_V].count, 16, 96) };
    double furthest = 0, place[2] = { 0, 0 };
    const double noise = 1e-12 * pow (bt_box_size (before->bounds), work->is_curve ? 2 : 4);

    for (int round = 0; round < 8; round++) {
        const double step[2] = { (high[0] - low[0]) / (double)steps[0],
                                 (high[1] - low[1]) / (double)steps[1] };
        for (size_t n = 0; n < (steps[0] + 1) * (steps[1] + 1); n++) {
            const size_t i = n / (steps[1] + 1), j = n % (steps[1] + 1);
            const double u = low[0] + (double)i * step[0], v = low[1] + (double)j * step[1];
            const BtJet old = bt_surface_jet (before, u, v), new = bt_surface_jet (after, u, v);
            const double distance = bt_vec3_distance (old.position, new.position);
            if (distance > furthest) {
                furthest = distance;
                place[0] = u;
                place[1] = v;
            }
            if (!work->match->folds &&
                bt_vec3_dot (facing_of (work, &old), facing_of (work, &new)) < -noise) {
                work->match->folds = true;
                work->match->fold = new.position;
            }
        }
        for (size_t k = 0; k < 2; k++) {
            low[k] = MAX (place[k] - step[k], 0);
            high[k] = MIN (place[k] + step[k], 1);
            steps[k] = 4;
        }
    }
    return furthest;
}

static BtKahmann choose_shape (const Work *work, size_t mover)
{
    const BtSurface *source = work->sides[mover], *neighbour = work->sides[1 - mover];
    const BtSlant slant = work->match->slant;
    BtMatchOptions options = *work->options;
    bool free[2];

    if (options.order == 0 || options.parametric)
        return (BtKahmann){ .alpha = work->depths[mover] / work->depths[1 - mover] };
    if (mover == 1) {
        options.tuning = (BtMatchTuning){ 0 };
        options.held[0] = options.held[1] = false;
    }
    /* A slant would draw a pole out into a line. */
    for (size_t end = 0; end < 2; end++)
        free[end] =
            (slant == BT_SLANT_EXACT || (slant == BT_SLANT_APPROXIMATE && options.keep_slant)) &&
            !bt_side_line_is_pole (source, BT_U, end * (source->bases[BT_V].count - 1));
    return bt_kahmann_choose (source, neighbour, &options, free);
}

static bool move_side (Work *work, size_t mover, double share, GError **error)
{
    const BtMatchOptions *options = work->options;
    const BtSurface *neighbour = work->sides[1 - mover];
    BtMatch *match = work->match;

    if (options->order > 0 && !leaves_seam (work, neighbour))
        return bt_fail_at (error, BT_ERROR_DEGENERATE,
                           (BtFault){ neighbour->points[0], neighbour->points[0] },
                           _ ("there is no direction to match: the control points next to the "
                              "joint coincide with it"));

    const BtMatchPull pull = { .source = work->sides[mover],
                               .neighbour = neighbour,
                               .shape = choose_shape (work, mover),
                               .order = options->order,
                               .reach = options->reach,
                               .share = share,
                               .tolerance = options->tolerance };
    BtSurface *moved = bt_match_rows (&pull, error);
    if (moved == NULL)
        return false;

    match->alpha = pull.shape.alpha;
    match->beta = pull.shape.q[0];
    match->gamma = pull.shape.q[1];
    match->moved[mover] = measure_move (work, pull.source, moved);
    bt_surface_unref (work->sides[mover]);
    work->sides[mover] = moved;
    return true;
}

/* The neighbour goes its share of the way, and the source is matched to what results. */
static bool meet (Work *work, double share, GError **error)
{
    const BtMatchOptions *options = work->options;
    BtMatch *match = work->match;

    bt_sides_share_weights (work->sides);
    match->slant = judge_slant (work, share > 0);
    if (match->slant == BT_SLANT_APPROXIMATE && !options->keep_slant && !options->parametric &&
        options->order > 0 && leaves_seam (work, work->sides[1]))
        match->slant_lost = bt_kahmann_slant (work->sides[0], work->sides[1]);
    return (share == 0 || move_side (work, 1, share, error)) && move_side (work, 0, 1, error);
}

static bool check_edge (const BtSurface *surface, BtEdge edge, GError **error)
{
    g_autoptr (BtSurface) side = bt_side_from_surface (surface, edge, false);

    return !bt_side_line_is_pole (side, BT_V, 0) ||
           bt_fail_at (error, BT_ERROR_DEGENERATE, (BtFault){ side->points[0], side->points[0] },
                       _ ("an edge that is a single point cannot be matched"));
}

static BtMatch *match_sides (const BtSurface *const surfaces[2], const BtEdge edges[2],
                             const BtMatchOptions *options, bool is_curve, GError **error)
{
    g_autoptr (BtMatch) match = g_new0 (BtMatch, 1);
    g_autoptr (BtSurface) source = bt_side_from_surface (surfaces[0], edges[0], false);
    BtMatchFacing facing = { 0 };

    if (is_curve)
        facing.side = bt_side_from_surface (surfaces[1], edges[1], false);
    else if (!bt_side_face (source, surfaces[1], edges[1], options->partial, options->flipped,
                            &facing, error))
        return NULL;

    const double share = facing.cut ? 0 : options->share;
    Work work = { options,
                  is_curve,
                  { g_steal_pointer (&source), facing.side },
                  { bt_side_depth (surfaces[0], edges[0]), bt_side_depth (surfaces[1], edges[1]) },
                  match };
    const bool met = meet (&work, share, error);

    match->neighbour_stays = share != options->share;
    match->surfaces[0] = bt_side_to_surface (work.sides[0], surfaces[0], edges[0], false);
    match->surfaces[1] =
        share > 0 ? bt_side_to_surface (work.sides[1], surfaces[1], edges[1], facing.backwards)
                  : bt_surface_ref (surfaces[1]);
    bt_surface_unref (work.sides[0]);
    bt_surface_unref (work.sides[1]);
    return met ? g_steal_pointer (&match) : NULL;
}

BtMatch *bt_match_surfaces (const BtSurface *const surfaces[2], const BtEdge edges[2],
                            const BtMatchOptions *options, GError **error)
{
    return check_edge (surfaces[0], edges[0], error) && check_edge (surfaces[1], edges[1], error)
               ? match_sides (surfaces, edges, options, false, error)
               : NULL;
}

/* A curve is matched as a surface of no width. */
static BtSurface *widen (const BtCurve *curve)
{
    const size_t count = 2 * curve->basis.count;
    const BtBasis bases[2] = { curve->basis, { 1, 2, (const double[]){ 0, 0, 1, 1 } } };
    g_autofree BtVec3 *points = g_new (BtVec3, count);
    g_autofree double *weights = g_new (double, count);

    for (size_t i = 0; i < count; i++) {
        points[i] = curve->points[i / 2];
        weights[i] = curve->weights[i / 2];
    }
    return bt_surface_new_unchecked (bases, points, weights);
}

BtMatch *bt_match_curves (const BtCurve *const curves[2], const bool at_end[2],
                          const BtMatchOptions *options, GError **error)
{
    g_autoptr (BtSurface) source = widen (curves[0]);
    g_autoptr (BtSurface) neighbour = widen (curves[1]);
    const BtEdge edges[2] = { at_end[0] ? BT_EDGE_U_END : BT_EDGE_U_START,
                              at_end[1] ? BT_EDGE_U_END : BT_EDGE_U_START };
    BtMatch *match =
        match_sides ((const BtSurface *const[]){ source, neighbour }, edges, options, true, error);

    for (size_t i = 0; match != NULL && i < 2; i++) {
        match->curves[i] = bt_surface_net_line (match->surfaces[i], BT_U, 0);
        g_clear_pointer (&match->surfaces[i], bt_surface_unref);
    }
    return match;
}
