#include "fill/loop.h"

#define OUTLINE_STEPS 8
#define NO_AREA 1e-7 /* over the square of the size */

static BtDirection edge_direction (BtEdge edge)
{
    return edge == BT_EDGE_U_START || edge == BT_EDGE_U_END ? BT_V : BT_U;
}

static bool edge_is_last (BtEdge edge)
{
    return edge == BT_EDGE_U_END || edge == BT_EDGE_V_END;
}

static double edge_parameter (const BtFillLoopSide *side)
{
    const BtBasis *across =
        &side->neighbour->bases[bt_direction_other (edge_direction (side->edge))];
    return edge_is_last (side->edge) ? bt_basis_end (across) : bt_basis_start (across);
}

static void find_on_neighbour (const BtFillLoopSide *side, BtVec3 point, double at[2])
{
    const BtDirection along = edge_direction (side->edge);
    at[along] = bt_locator_nearest (side->edge_locator, point).parameter;
    at[bt_direction_other (along)] = edge_parameter (side);
}

/* The arc length covered is a cubic in the fraction. Where the curve stands still, its direction is
 * that of a short chord. */
static BtVec3 walk (const BtFillLoopSide *side, double fraction, BtVec3 *velocity)
{
    const BtCurve *curve = side->curve;
    const double length = bt_arc_length_total (side->lengths);
    const double start = bt_curve_start (curve), end = bt_curve_end (curve);
    const double t = fraction, first = side->paces[0] - 1, last = side->paces[1] - 1;
    const double covered = t + t * (1 - t) * (first * (1 - t) - last * t);
    const double pace = 1 + first * (1 - t) * (1 - 3 * t) + last * t * (3 * t - 2);
    const double u = t <= 0   ? start
                     : t >= 1 ? end
                              : bt_arc_length_parameter (side->lengths, covered * length);
    BtVec3 jet[2];
    bt_curve_derivatives (curve, u, 1, jet);
    if (bt_vec3_length (jet[1]) * (end - start) < 1e-6 * length) {
        const double step = 1e-4 * (end - start);
        jet[1] = bt_vec3_sub (bt_curve_point (curve, MIN (u + step, end)),
                              bt_curve_point (curve, MAX (u - step, start)));
    }
    *velocity = bt_vec3_scale (bt_vec3_unit (jet[1]), pace * length);
    return jet[0];
}

/* The fill goes on where the neighbour stops, and lies to the left of the side. */
static void attach_neighbour (BtFillLoopSide *side, const BtFillSide *given)
{
    side->neighbour = bt_surface_ref (given->neighbour);
    side->edge = given->edge;
    const BtDirection along = edge_direction (side->edge);
    g_autoptr (BtCurve) edge = bt_surface_iso_curve (side->neighbour, along, edge_parameter (side));
    side->edge_locator = bt_locator_new (edge);

    BtVec3 velocity;
    double at[2];
    find_on_neighbour (side, walk (side, 0.5, &velocity), at);
    const BtJet jet = bt_surface_jet (side->neighbour, at[BT_U], at[BT_V]);
    const bool forwards = bt_vec3_dot (velocity, along == BT_U ? jet.du : jet.dv) > 0;
    side->sense = forwards == ((along == BT_U) == edge_is_last (side->edge)) ? 1 : -1;
}

/* Every side has the same share of the domain, so the speed jumps where a long one meets a short
 * one. The flatter the domain's corners, the more that shears the patches, until they fold. Both
 * sides therefore go towards the harmonic mean of their speeds, which keeps a pace below 2. */
static void even_out_paces (BtFillLoop *loop)
{
    const double flatness = fmax (cos (2 * G_PI / (double)loop->count), 0);
    for (size_t i = 0; i < loop->count; i++) {
        BtFillLoopSide *side = &loop->sides[i], *next = &loop->sides[(i + 1) % loop->count];
        const double a = bt_arc_length_total (side->lengths),
                     b = bt_arc_length_total (next->lengths);
        side->paces[1] = pow (2 * b / (a + b), flatness);
        next->paces[0] = pow (2 * a / (a + b), flatness);
    }
}

static bool find_area (BtFillLoop *loop, GError **error)
{
    const size_t steps = loop->count * OUTLINE_STEPS;
    BtVec3 outline[BT_FILL_MAX_SIDES * OUTLINE_STEPS] = { 0 }, velocity;
    for (size_t i = 0; i < steps; i++)
        outline[i] = bt_vec3_sub (walk (&loop->sides[i / OUTLINE_STEPS],
                                        (double)(i % OUTLINE_STEPS) / OUTLINE_STEPS, &velocity),
                                  loop->origin);
    for (size_t i = 0; i < steps; i++)
        loop->area =
            bt_vec3_step (loop->area, 0.5, bt_vec3_cross (outline[i], outline[(i + 1) % steps]));
    const double size = bt_box_size (loop->bounds);
    if (!(bt_vec3_length (loop->area) > NO_AREA * size * size))
        return bt_fail_at (error, BT_ERROR_DEGENERATE, (BtFault){ loop->origin, loop->origin },
                           _ ("The boundary encloses no area"));
    return true;
}

BtFillLoop *bt_fill_loop_new (const BtFillSide *sides, size_t count, BtFillLayout layout,
                              GError **error)
{
    g_autoptr (BtFillLoop) loop = g_new0 (BtFillLoop, 1);
    loop->count = loop->domain.sides = count;
    loop->domain.layout = layout;
    loop->bounds = bt_box_empty ();
    for (size_t i = 0; i < count; i++)
        loop->bounds = bt_box_union (loop->bounds, sides[i].curve->bounds);
    loop->origin = bt_box_centre (loop->bounds);

    for (size_t i = 0; i < count; i++) {
        const BtCurve *curve = sides[i].curve, *next = sides[(i + 1) % count].curve;
        if (bt_box_size (curve->bounds) <= 100 * bt_box_resolution (loop->bounds)) {
            bt_fail_at (error, BT_ERROR_DEGENERATE, (BtFault){ curve->points[0], curve->points[0] },
                        _ ("Side %zu has no length"), i + 1);
            return NULL;
        }
        BtFillLoopSide *side = &loop->sides[i];
        side->curve = bt_curve_ref (curve);
        side->lengths = bt_arc_length_new (curve);
        side->locator = bt_locator_new (curve);
        const BtVec3 gap = bt_vec3_sub (next->points[0], curve->points[curve->basis.count - 1]);
        side->shifts[1] = bt_vec3_scale (gap, 0.5);
        loop->sides[(i + 1) % count].shifts[0] = bt_vec3_scale (gap, -0.5);
    }
    even_out_paces (loop);
    for (size_t i = 0; i < count; i++)
        if (sides[i].neighbour)
            attach_neighbour (&loop->sides[i], &sides[i]);
    return find_area (loop, error) ? g_steal_pointer (&loop) : NULL;
}

void bt_fill_loop_free (BtFillLoop *loop)
{
    for (size_t i = 0; loop && i < loop->count; i++) {
        BtFillLoopSide *side = &loop->sides[i];
        g_clear_pointer (&side->lengths, bt_arc_length_free);
        g_clear_pointer (&side->locator, bt_locator_free);
        g_clear_pointer (&side->edge_locator, bt_locator_free);
        g_clear_pointer (&side->curve, bt_curve_unref);
        g_clear_pointer (&side->neighbour, bt_surface_unref);
    }
    g_free (loop);
}

static bool same_numbers (const double *a, const double *b, size_t count)
{
    for (size_t i = 0; a != b && i < count; i++)
        if (a[i] != b[i])
            return false;
    return true;
}

static bool same_points (const BtVec3 *a, const BtVec3 *b, size_t count)
{
    for (size_t i = 0; a != b && i < count; i++)
        if (!bt_vec3_equal (a[i], b[i]))
            return false;
    return true;
}

static bool same_basis (const BtBasis *a, const BtBasis *b)
{
    return a->degree == b->degree && a->count == b->count &&
           same_numbers (a->knots, b->knots, bt_basis_knot_count (a));
}

static bool same_curve (const BtCurve *a, const BtCurve *b)
{
    return same_basis (&a->basis, &b->basis) &&
           same_points (a->points, b->points, a->basis.count) &&
           same_numbers (a->weights, b->weights, a->basis.count);
}

static bool same_surface (const BtSurface *a, const BtSurface *b)
{
    if (!a || !b)
        return a == b;
    return same_basis (&a->bases[BT_U], &b->bases[BT_U]) &&
           same_basis (&a->bases[BT_V], &b->bases[BT_V]) &&
           same_points (a->points, b->points, bt_surface_count (a)) &&
           same_numbers (a->weights, b->weights, bt_surface_count (a));
}

bool bt_fill_loop_matches (const BtFillLoop *loop, const BtFillSide *sides, size_t count)
{
    if (count != loop->count)
        return false;
    for (size_t i = 0; i < count; i++) {
        const BtFillLoopSide *side = &loop->sides[i];
        if (!same_curve (side->curve, sides[i].curve) ||
            !same_surface (side->neighbour, sides[i].neighbour) ||
            (side->neighbour && side->edge != sides[i].edge))
            return false;
    }
    return true;
}

BtFillLoopPoint bt_fill_loop_point (const BtFillLoop *loop, size_t index, double fraction,
                                    bool with_surface)
{
    const BtFillLoopSide *side = &loop->sides[index];
    BtFillLoopPoint point = { 0 };
    const BtVec3 position = walk (side, fraction, &point.velocity);
    /* The shift is level at both ends, so that the corners keep their tangent planes. */
    const BtVec3 change = bt_vec3_sub (side->shifts[1], side->shifts[0]);
    const BtVec3 shift =
        bt_vec3_step (side->shifts[0], fraction * fraction * (3 - 2 * fraction), change);
    point.position = bt_vec3_add (bt_vec3_sub (position, loop->origin), shift);
    point.velocity = bt_vec3_step (point.velocity, 6 * fraction * (1 - fraction), change);
    if (!side->neighbour || !with_surface)
        return point;

    double at[2];
    find_on_neighbour (side, position, at);
    point.surface = bt_surface_point (side->neighbour, at[BT_U], at[BT_V]);
    point.surface.normal = bt_vec3_scale (point.surface.normal, side->sense);
    point.surface.minimum *= side->sense;
    point.surface.maximum *= side->sense;
    return point;
}

double bt_fill_bending (const BtSurfacePoint *surface, BtVec3 tangent)
{
    const double along = bt_vec3_dot (tangent, surface->direction);
    const double across =
        bt_vec3_dot (tangent, bt_vec3_cross (surface->normal, surface->direction));
    return surface->maximum * along * along + surface->minimum * across * across;
}
