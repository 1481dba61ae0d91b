#include "surface/surface.h"

#include "core/pages.h"
#include "surface/surface-refine.h"

#include <string.h>

BtSurface *bt_surface_new_unchecked (const BtBasis bases[2], const BtVec3 *points,
                                     const double *weights)
{
    const size_t count = bases[BT_U].count * bases[BT_V].count;
    const size_t knot_count =
        bt_basis_knot_count (&bases[BT_U]) + bt_basis_knot_count (&bases[BT_V]);
    const size_t size =
        sizeof (BtSurface) + count * sizeof (BtVec3) + (count + knot_count) * sizeof (double);
    BtSurface *surface = bt_pages_expect (g_atomic_rc_box_alloc (size), size);
    BtVec3 *own_points = (BtVec3 *)(surface + 1);
    double *own_weights = (double *)(own_points + count);
    double *knots = own_weights + count;

    surface->points = memcpy (own_points, points, count * sizeof (BtVec3));
    surface->weights = own_weights;
    surface->rational = false;
    surface->bounds = bt_box_of (points, count);
    for (size_t i = 0; weights == NULL && i < count; i++)
        own_weights[i] = 1;
    for (size_t i = 0; weights != NULL && i < count; i++) {
        own_weights[i] = weights[i];
        surface->rational = surface->rational || own_weights[i] != 1;
    }
    for (BtDirection direction = BT_U; direction <= BT_V; direction++) {
        const BtBasis *basis = &bases[direction];
        memcpy (knots, basis->knots, bt_basis_knot_count (basis) * sizeof (double));
        surface->bases[direction] = (BtBasis){ basis->degree, basis->count, knots };
        knots += bt_basis_knot_count (basis);
    }
    return surface;
}

BtSurface *bt_surface_new (const BtBasis bases[2], const BtVec3 *points, const double *weights,
                           GError **error)
{
    for (BtDirection direction = BT_U; direction <= BT_V; direction++) {
        if (!bt_basis_check (&bases[direction], error)) {
            g_prefix_error (error, _ ("along %s: "), direction == BT_U ? "u" : "v");
            return NULL;
        }
    }
    if (!bt_control_points_check (points, weights, bases[BT_U].count * bases[BT_V].count, error))
        return NULL;

    BtSurface *surface = bt_surface_new_unchecked (bases, points, weights);
    for (BtDirection direction = BT_U; direction <= BT_V; direction++) {
        if (bt_basis_is_clamped (&bases[direction]))
            continue;
        g_autoptr (BtSurface) unclamped = surface;
        surface = bt_surface_trim (unclamped, direction, bt_basis_start (&bases[direction]),
                                   bt_basis_end (&bases[direction]));
    }
    return surface;
}

BtSurface *bt_surface_ref (const BtSurface *surface)
{
    return g_atomic_rc_box_acquire ((BtSurface *)surface);
}

void bt_surface_unref (BtSurface *surface)
{
    g_atomic_rc_box_release (surface);
}

/* The curve whose control points mix `count` neighbouring lines of the net. */
static BtCurve *mix_lines (const BtSurface *surface, BtDirection direction, size_t first,
                           const double *shares, size_t count)
{
    const BtBasis *basis = &surface->bases[direction];
    const size_t along = direction == BT_U ? surface->bases[BT_V].count : 1;
    const size_t across = direction == BT_U ? 1 : surface->bases[BT_V].count;
    g_autofree BtVec3 *points = g_new (BtVec3, basis->count);
    g_autofree double *weights = g_new0 (double, basis->count);

    for (size_t i = 0; i < basis->count; i++) {
        const size_t start = i * along + first * across;
        BtVec3 offset = { 0, 0, 0 };
        for (size_t j = 0; j < count; j++) {
            const double share = shares[j] * surface->weights[start + j * across];
            offset = bt_vec3_step (
                offset, share,
                bt_vec3_sub (surface->points[start + j * across], surface->points[start]));
            weights[i] += share;
        }
        points[i] = bt_vec3_step (surface->points[start], 1 / weights[i], offset);
    }
    return bt_curve_new_unchecked (basis, points, surface->rational ? weights : NULL);
}

BtCurve *bt_surface_net_line (const BtSurface *surface, BtDirection direction, size_t index)
{
    return mix_lines (surface, direction, index, (const double[]){ 1 }, 1);
}

BtCurve *bt_surface_iso_curve (const BtSurface *surface, BtDirection direction, double value)
{
    const BtBasis *across = &surface->bases[bt_direction_other (direction)];
    const size_t span = bt_basis_find_span (across, value);
    const size_t degree = (size_t)across->degree;
    double shares[1][BT_MAX_ORDER];

    bt_basis_evaluate (across, span, value, 0, shares);
    return mix_lines (surface, direction, span - degree, shares[0], degree + 1);
}

BtSurface *bt_surface_transform (const BtSurface *surface, const BtTransform *transform)
{
    g_autofree BtVec3 *points = g_new (BtVec3, bt_surface_count (surface));
    for (size_t i = 0; i < bt_surface_count (surface); i++)
        points[i] = bt_transform_point (transform, surface->points[i]);
    return bt_surface_new_unchecked (surface->bases, points, surface->weights);
}
