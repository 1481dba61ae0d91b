#include "curve/refine.h"

#include "core/doubles.h"

#include <string.h>

BtControl bt_curve_blossom (const BtCurve *curve, size_t span, const double *arguments)
{
    const int degree = curve->basis.degree;
    const BtVec3 *points = curve->points + span - degree;
    const double *weights = curve->weights + span - degree;
    double shares[BT_MAX_ORDER];
    int largest = 0;

    bt_basis_blossom (&curve->basis, span, arguments, shares);
    for (int j = 1; j <= degree; j++)
        if (shares[j] > shares[largest])
            largest = j;

    BtVec3 offset = { 0, 0, 0 };
    double weight = 0;
    for (int j = 0; j <= degree; j++) {
        offset =
            bt_vec3_step (offset, shares[j] * weights[j], bt_vec3_sub (points[j], points[largest]));
        weight += shares[j] * weights[j];
    }
    return (BtControl){ bt_vec3_step (points[largest], 1 / weight, offset),
                        curve->rational ? weight : 1 };
}

static BtControl blossom_at (const BtCurve *curve, const double *arguments)
{
    return bt_curve_blossom (curve, bt_basis_find_span (&curve->basis, arguments[0]), arguments);
}

/* The blossom one degree up is the mean of those that leave out one argument each. */
static BtControl elevated_blossom_at (const BtCurve *curve, const double *arguments)
{
    const int degree = curve->basis.degree;
    BtControl sum = { { 0, 0, 0 }, 0 };

    for (int omitted = 0; omitted <= degree; omitted++) {
        double rest[BT_MAX_ORDER] = { 0 };
        for (int j = 0; j < degree; j++)
            rest[j] = arguments[j < omitted ? j : j + 1];
        const BtControl term = blossom_at (curve, rest);
        sum.weight += term.weight;
        sum.point = bt_vec3_lerp (sum.point, term.point, term.weight / sum.weight);
    }
    sum.weight /= degree + 1;
    return sum;
}

/* `degree` is the curve's or one more, and `knots` span a space that holds the curve. */
static BtCurve *rebase (const BtCurve *curve, int degree, const GArray *knots)
{
    const BtBasis basis = { degree, knots->len - (size_t)degree - 1, (const double *)knots->data };
    g_autofree BtVec3 *points = g_new (BtVec3, basis.count);
    g_autofree double *weights = g_new (double, basis.count);

    for (size_t i = 0; i < basis.count; i++) {
        const double *arguments = basis.knots + i + 1;
        const BtControl control = degree == curve->basis.degree
                                      ? blossom_at (curve, arguments)
                                      : elevated_blossom_at (curve, arguments);
        points[i] = control.point;
        weights[i] = control.weight;
    }
    return bt_curve_new_unchecked (&basis, points, weights);
}

BtCurve *bt_curve_insert_knot (const BtCurve *curve, double u, int times)
{
    const BtBasis *basis = &curve->basis;
    if (!(u > bt_curve_start (curve) && u < bt_curve_end (curve)))
        return bt_curve_ref (curve);

    const size_t before = bt_basis_find_span (basis, u) + 1;
    const int room = basis->degree - bt_basis_multiplicity (basis, u);
    g_autoptr (GArray) knots = g_array_new (false, false, sizeof (double));
    g_array_append_vals (knots, basis->knots, (guint)before);
    bt_doubles_append (knots, u, MIN (times, room));
    g_array_append_vals (knots, basis->knots + before,
                         (guint)(bt_basis_knot_count (basis) - before));
    return rebase (curve, basis->degree, knots);
}

BtCurve *bt_curve_elevate (const BtCurve *curve, int degree)
{
    BtCurve *result = bt_curve_ref (curve);

    while (result->basis.degree < MIN (degree, BT_MAX_DEGREE)) {
        g_autoptr (BtCurve) lower = result;
        g_autoptr (GArray) knots = g_array_new (false, false, sizeof (double));
        const double *old = lower->basis.knots;
        for (size_t i = 0; i < bt_basis_knot_count (&lower->basis); i++)
            bt_doubles_append (knots, old[i], i == 0 || old[i] > old[i - 1] ? 2 : 1);
        result = rebase (lower, lower->basis.degree + 1, knots);
    }
    return result;
}

BtCurve *bt_curve_trim (const BtCurve *curve, double start, double end)
{
    const BtBasis *basis = &curve->basis;
    g_autoptr (GArray) knots = g_array_new (false, false, sizeof (double));

    bt_doubles_append (knots, start, basis->degree + 1);
    for (size_t i = bt_basis_find_span (basis, start) + 1;
         i < basis->count && basis->knots[i] < end; i++)
        bt_doubles_append (knots, basis->knots[i], 1);
    bt_doubles_append (knots, end, basis->degree + 1);
    return rebase (curve, basis->degree, knots);
}

bool bt_curve_split (const BtCurve *curve, double u, BtCurve **before, BtCurve **after)
{
    if (!(u > bt_curve_start (curve) && u < bt_curve_end (curve)))
        return false;
    *before = bt_curve_trim (curve, bt_curve_start (curve), u);
    *after = bt_curve_trim (curve, u, bt_curve_end (curve));
    return true;
}

GPtrArray *bt_curve_extract_beziers (const BtCurve *curve)
{
    GPtrArray *beziers = g_ptr_array_new_with_free_func ((GDestroyNotify)bt_curve_unref);
    const double *knots = curve->basis.knots;

    for (size_t i = (size_t)curve->basis.degree; i < curve->basis.count; i++)
        if (knots[i] < knots[i + 1])
            g_ptr_array_add (beziers, bt_curve_trim (curve, knots[i], knots[i + 1]));
    return beziers;
}

/* Maps a knot of `curve` to the range from `start` to `end`, the ends exactly. */
static double moved_knot (const BtCurve *curve, double knot, double start, double end)
{
    const double fraction =
        (knot - bt_curve_start (curve)) / (bt_curve_end (curve) - bt_curve_start (curve));
    return fraction >= 1 ? end : start + fraction * (end - start);
}

BtCurve *bt_curve_reverse (const BtCurve *curve)
{
    const size_t count = curve->basis.count;
    const size_t knot_count = bt_basis_knot_count (&curve->basis);
    g_autofree BtVec3 *points = g_new (BtVec3, count);
    g_autofree double *weights = g_new (double, count);
    g_autofree double *knots = g_new (double, knot_count);

    for (size_t i = 0; i < count; i++) {
        points[i] = curve->points[count - 1 - i];
        weights[i] = curve->weights[count - 1 - i];
    }
    for (size_t i = 0; i < knot_count; i++)
        knots[i] = moved_knot (curve, curve->basis.knots[knot_count - 1 - i], bt_curve_end (curve),
                               bt_curve_start (curve));
    return bt_curve_new_unchecked (&(BtBasis){ curve->basis.degree, count, knots }, points,
                                   weights);
}

BtCurve *bt_curve_chain (BtCurve *const *pieces, size_t count, const double *breaks)
{
    g_autoptr (GArray) knots = g_array_new (false, false, sizeof (double));
    g_autoptr (GArray) points = g_array_new (false, false, sizeof (BtVec3));
    g_autoptr (GArray) weights = g_array_new (false, false, sizeof (double));
    int degree = 1;
    double weight = pieces[0]->weights[0];

    for (size_t i = 0; i < count; i++)
        degree = MAX (degree, pieces[i]->basis.degree);
    bt_doubles_append (knots, breaks[0], degree + 1);
    g_array_append_vals (points, pieces[0]->points, 1);
    g_array_append_val (weights, weight);

    for (size_t i = 0; i < count; i++) {
        g_autoptr (BtCurve) piece = bt_curve_elevate (pieces[i], degree);
        const double scale = weight / piece->weights[0];
        for (size_t j = 1; j < piece->basis.count; j++) {
            weight = scale * piece->weights[j];
            g_array_append_vals (points, &piece->points[j], 1);
            g_array_append_val (weights, weight);
            bt_doubles_append (knots,
                               moved_knot (piece, piece->basis.knots[j + (size_t)degree], breaks[i],
                                           breaks[i + 1]),
                               1);
        }
    }
    bt_doubles_append (knots, breaks[count], 1);
    return bt_curve_new_unchecked (&(BtBasis){ degree, points->len, (const double *)knots->data },
                                   (const BtVec3 *)points->data, (const double *)weights->data);
}
