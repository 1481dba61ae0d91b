#include "curve/curve.h"

#include "core/pages.h"
#include "curve/refine.h"

#include <string.h>

bool bt_control_points_check (const BtVec3 *points, const double *weights, size_t count,
                              GError **error)
{
    for (size_t i = 0; i < count; i++) {
        if (!bt_vec3_in_range (points[i]))
            return bt_fail (error, BT_ERROR_INVALID,
                            _ ("control point %zu is not a number within ±1e15 mm"), i + 1);
        if (weights != NULL && !(weights[i] >= 1e-9 && weights[i] <= 1e9))
            return bt_fail (error, BT_ERROR_INVALID,
                            _ ("weight %zu must be positive, between 1e-9 and 1e9"), i + 1);
    }
    return true;
}

BtCurve *bt_curve_new_unchecked (const BtBasis *basis, const BtVec3 *points, const double *weights)
{
    const size_t count = basis->count;
    const size_t knot_count = bt_basis_knot_count (basis);
    const size_t size =
        sizeof (BtCurve) + count * sizeof (BtVec3) + (count + knot_count) * sizeof (double);
    BtCurve *curve = bt_pages_expect (g_atomic_rc_box_alloc (size), size);
    BtVec3 *own_points = (BtVec3 *)(curve + 1);
    double *own_weights = (double *)(own_points + count);
    double *own_knots = own_weights + count;
    bool rational = false;

    memcpy (own_points, points, count * sizeof (BtVec3));
    memcpy (own_knots, basis->knots, knot_count * sizeof (double));
    for (size_t i = 0; i < count; i++) {
        own_weights[i] = weights != NULL ? weights[i] : 1;
        rational = rational || own_weights[i] != 1;
    }
    *curve = (BtCurve){ { basis->degree, count, own_knots },
                        own_points,
                        own_weights,
                        rational,
                        bt_box_of (points, count) };
    return curve;
}

BtCurve *bt_curve_new (const BtBasis *basis, const BtVec3 *points, const double *weights,
                       GError **error)
{
    if (!bt_basis_check (basis, error) ||
        !bt_control_points_check (points, weights, basis->count, error))
        return NULL;

    g_autoptr (BtCurve) curve = bt_curve_new_unchecked (basis, points, weights);
    if (bt_basis_is_clamped (basis))
        return g_steal_pointer (&curve);
    return bt_curve_trim (curve, bt_curve_start (curve), bt_curve_end (curve));
}

BtCurve *bt_curve_ref (const BtCurve *curve)
{
    return g_atomic_rc_box_acquire ((BtCurve *)curve);
}

void bt_curve_unref (BtCurve *curve)
{
    g_atomic_rc_box_release (curve);
}

bool bt_curve_is_closed (const BtCurve *curve)
{
    return bt_vec3_distance (curve->points[0], curve->points[curve->basis.count - 1]) <=
           100 * bt_box_resolution (curve->bounds);
}

void bt_derivatives_divide (BtVec3 *derivatives, const double *weights, int order)
{
    const double inverse = 1 / weights[0];
    for (int k = 0; k <= order; k++) {
        double binomial = 1;
        for (int i = 1; i <= k; i++) {
            binomial = binomial * (k - i + 1) / i;
            derivatives[k] =
                bt_vec3_step (derivatives[k], -binomial * weights[i], derivatives[k - i]);
        }
        derivatives[k] = bt_vec3_scale (derivatives[k], inverse);
    }
}

void bt_curve_derivatives (const BtCurve *curve, double u, int order, BtVec3 *derivatives)
{
    const int degree = curve->basis.degree;
    const size_t span = bt_basis_find_span (&curve->basis, u);
    const BtVec3 *points = curve->points + span - degree;
    const double *weights = curve->weights + span - degree;
    /* Summing offsets keeps derivatives accurate far from the origin, and both ends exact. */
    const BtVec3 origin = points[u >= bt_curve_end (curve) ? degree : 0];
    double values[BT_MAX_ORDER][BT_MAX_ORDER];
    double weight[BT_MAX_ORDER] = { 0 };

    bt_basis_evaluate (&curve->basis, span, u, order, values);
    for (int k = 0; k <= order; k++) {
        derivatives[k] = bt_vec3 (0, 0, 0);
        for (int j = 0; j <= degree; j++) {
            const double share = values[k][j] * weights[j];
            derivatives[k] = bt_vec3_step (derivatives[k], share, bt_vec3_sub (points[j], origin));
            weight[k] += share;
        }
    }
    if (curve->rational)
        bt_derivatives_divide (derivatives, weight, order);
    derivatives[0] = bt_vec3_add (derivatives[0], origin);
}

BtVec3 bt_curve_point (const BtCurve *curve, double u)
{
    BtVec3 point = { 0, 0, 0 };
    bt_curve_derivatives (curve, u, 0, &point);
    return point;
}

BtCurve *bt_curve_transform (const BtCurve *curve, const BtTransform *transform)
{
    g_autofree BtVec3 *points = g_new (BtVec3, curve->basis.count);
    for (size_t i = 0; i < curve->basis.count; i++)
        points[i] = bt_transform_point (transform, curve->points[i]);
    return bt_curve_new_unchecked (&curve->basis, points, curve->weights);
}
