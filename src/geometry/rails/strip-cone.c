#include "rails/strip.h"

#include "curve/refine.h"

#define CHECKS 16
#define LEAST_CUT 0.2 /* radians between the sheet and a plane that may end it */

/* The lines from each point x of a curve in the direction `ruling` + closing (foot - x). They meet
 * at foot + ruling / closing. */
typedef struct {
    BtVec3 foot, ruling;
    double closing;
} Pencil;

static BtVec3 direction_at (const Pencil *pencil, BtVec3 point)
{
    return bt_vec3_step (pencil->ruling, pencil->closing, bt_vec3_sub (pencil->foot, point));
}

static int long_side (const BtBay *bay)
{
    return bt_bay_length (bay, 1) > bt_bay_length (bay, 0);
}

BtStrip bt_strip_fan (const BtBay *bay)
{
    const int side = long_side (bay);
    BtCurve *base = bt_rail_piece (bay->rails[side], bay->start.at[side], bay->end.at[side]);
    const BtVec3 vertex = bt_rail_at (bay->rails[1 - side], bay->start.at[1 - side]).point;
    g_autofree BtVec3 *points = g_new (BtVec3, base->basis.count);
    BtStrip strip = { .size = bt_bay_length (bay, side) / 2 };

    for (size_t i = 0; i < base->basis.count; i++)
        points[i] = vertex;
    strip.edges[side] = base;
    strip.edges[1 - side] = bt_curve_new_unchecked (&base->basis, points, base->weights);
    return strip;
}

static BtVec3 normal_at (const BtCurve *base, const Pencil *pencil, double share)
{
    BtVec3 jet[2];

    bt_curve_derivatives (
        base, bt_curve_start (base) + share * (bt_curve_end (base) - bt_curve_start (base)), 1,
        jet);
    return bt_vec3_unit (bt_vec3_cross (jet[1], direction_at (pencil, jet[0])));
}

/* The image of `base` along the pencil on a plane through `tip`. NULL if the cone misses that. */
static BtCurve *project (const BtCurve *base, const Pencil *pencil, BtVec3 tip, BtVec3 facing)
{
    g_autofree BtVec3 *points = g_new (BtVec3, base->basis.count);
    g_autofree double *weights = g_new (double, base->basis.count);

    for (size_t i = 0; i < base->basis.count; i++) {
        const BtVec3 point = base->points[i], direction = direction_at (pencil, point);
        const double approach = bt_vec3_dot (facing, direction);
        const double weight = approach / bt_vec3_dot (facing, pencil->ruling);
        const double reach = bt_vec3_dot (facing, bt_vec3_sub (tip, point)) / approach;
        if (!(weight > 0.01 && weight < 100 && reach > -1e-6 && reach < 3 &&
              reach * pencil->closing < 1))
            return NULL;
        points[i] = bt_vec3_step (point, reach, direction);
        weights[i] = base->weights[i] * weight;
    }
    return bt_curve_new_unchecked (&base->basis, points, weights);
}

/* The end edge from `tip` to the pencil's far corner, or NULL if the cone folds before it. Corners
 * on one centre plane or station keep it there, so that it meets a mirror image or a transom. */
static BtCurve *find_edge (const BtCurve *base, const Pencil *pencil, BtVec3 tip, BtVec3 *facing)
{
    const BtVec3 up = normal_at (base, pencil, 0.5);
    const BtVec3 chord = bt_vec3_sub (bt_vec3_add (pencil->foot, pencil->ruling), tip);
    const double slack = 1e-9 * bt_vec3_length (chord) + 16 * bt_box_rounding (base->bounds);

    double nearest = INFINITY;

    for (int i = 0; i < CHECKS; i++)
        if (bt_vec3_dot (normal_at (base, pencil, (i + 0.5) / CHECKS), up) < 0.3)
            return NULL;
    for (BtAxis axis = BT_AXIS_X; axis <= BT_AXIS_Z; axis++) {
        if (fabs (bt_vec3_get (chord, axis)) <= slack &&
            fabs (bt_vec3_get (up, axis)) < cos (LEAST_CUT) &&
            fabs (bt_vec3_get (tip, axis)) < nearest) {
            nearest = fabs (bt_vec3_get (tip, axis));
            *facing = bt_vec3_axis (axis);
        }
    }
    BtCurve *edge = isinf (nearest) ? NULL : project (base, pencil, tip, *facing);
    if (edge != NULL)
        return edge;
    *facing = bt_vec3_cross (chord, up);
    return project (base, pencil, tip, *facing);
}

/* Bends the edge within its plane so that it leaves the last whole ruling as the rail arrives
 * there. That changes nothing unless the ruling is twisted. `rail` is the rail's velocity for a
 * unit speed on the base. */
static BtCurve *ease_in (const BtCurve *edge, const BtCurve *base, int end, BtVec3 rail,
                         BtVec3 facing)
{
    const BtBasis *basis = &edge->basis;
    const size_t count = basis->count, first = end ? 0 : count - 1, next = end ? 1 : count - 2;
    const BtVec3 ruling = bt_vec3_sub (edge->points[first], base->points[first]);
    const double pace = bt_vec3_distance (base->points[next], base->points[first]) *
                        (base->weights[next] / base->weights[first]) /
                        (edge->weights[next] / edge->weights[first]);
    const BtVec3 leg = bt_vec3_scale (rail, end ? pace : -pace);
    const BtVec3 wanted =
        bt_vec3_step (leg, -bt_vec3_dot (leg, facing) / bt_vec3_dot (ruling, facing), ruling);
    const BtVec3 change =
        bt_vec3_sub (wanted, bt_vec3_sub (edge->points[next], edge->points[first]));
    g_autofree double *shares = g_new0 (double, count);
    g_autofree BtVec3 *points = g_new (BtVec3, count);

    for (size_t i = 1; i + 1 < count; i++) {
        double x = 0;
        for (int k = 1; k <= basis->degree; k++)
            x += basis->knots[i + (size_t)k] - bt_basis_start (basis);
        x /= basis->degree * (bt_basis_end (basis) - bt_basis_start (basis));
        shares[i] = x * (1 - x) * (end ? 1 - x : x);
    }
    for (size_t i = 0; i < count; i++)
        points[i] = bt_vec3_step (edge->points[i], shares[i] / shares[next], change);
    return bt_curve_new_unchecked (basis, points, edge->weights);
}

bool bt_strip_cap (const BtBay *bay, int end, const BtRung *speeds, BtStrip *strip)
{
    const int side = long_side (bay);
    const BtRung *last = end ? &bay->start : &bay->end;
    g_autoptr (BtCurve) piece =
        bt_rail_piece (bay->rails[side], bay->start.at[side], bay->end.at[side]);
    g_autoptr (BtCurve) base = bt_curve_elevate (piece, MAX (piece->basis.degree, 3));
    const BtRailPoint own = bt_rail_at (bay->rails[side], last->at[side]),
                      other = bt_rail_at (bay->rails[1 - side], last->at[1 - side]);
    const BtVec3 tip = base->points[end ? base->basis.count - 1 : 0];
    const double ratio = speeds != NULL ? speeds->at[1 - side] / speeds->at[side] : 0;
    Pencil pencil = { own.point, bt_vec3_sub (other.point, own.point), 0 };
    g_autoptr (BtCurve) edge = NULL;
    BtVec3 facing;

    if (speeds != NULL) {
        pencil.closing = 1 - ratio * bt_vec3_length (bt_vec3_cross (other.tangent, pencil.ruling)) /
                                 bt_vec3_length (bt_vec3_cross (own.tangent, pencil.ruling));
        edge = find_edge (base, &pencil, tip, &facing);
    }
    pencil.closing = 0;
    if (edge == NULL)
        edge = find_edge (base, &pencil, tip, &facing);
    if (edge == NULL)
        return false;

    *strip = (BtStrip){ .size = bt_bay_length (bay, side) };
    strip->edges[side] = bt_curve_ref (base);
    strip->edges[1 - side] =
        speeds != NULL ? ease_in (edge, base, end, bt_vec3_scale (other.tangent, ratio), facing)
                       : bt_curve_ref (edge);
    return true;
}
