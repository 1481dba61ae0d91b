#include "core/basis.h"

#include <math.h>
#include <string.h>

bool bt_basis_check (const BtBasis *basis, GError **error)
{
    const int degree = basis->degree;
    const double *knots = basis->knots;

    if (degree < 1 || degree > BT_MAX_DEGREE)
        return bt_fail (error, BT_ERROR_INVALID, _ ("degree %d is outside 1 to %d"), degree,
                        BT_MAX_DEGREE);
    if (basis->count <= (size_t)degree)
        return bt_fail (error, BT_ERROR_INVALID, _ ("degree %d needs %d control points, not %zu"),
                        degree, degree + 1, basis->count);

    int repeats = 0;
    for (size_t i = 0; i < bt_basis_knot_count (basis); i++) {
        if (!(fabs (knots[i]) <= 1e15))
            return bt_fail (error, BT_ERROR_INVALID, _ ("knot %zu is not a usable number"), i + 1);
        if (i > 0 && knots[i] < knots[i - 1])
            return bt_fail (error, BT_ERROR_INVALID,
                            _ ("knot %zu is smaller than the one before it"), i + 1);
        if (i > 0 && knots[i] > knots[i - 1] && knots[i] - knots[i - 1] < 1e-30)
            return bt_fail (error, BT_ERROR_INVALID,
                            _ ("knot %zu is too close to the one before it"), i + 1);
        repeats = i > 0 && knots[i] == knots[i - 1] ? repeats + 1 : 1;
        const bool inner = knots[i] > bt_basis_start (basis) && knots[i] < bt_basis_end (basis);
        if (repeats > (inner ? degree : degree + 1))
            return bt_fail (error, BT_ERROR_INVALID,
                            _ ("knot %zu repeats more often than degree %d allows"), i + 1, degree);
    }
    if (bt_basis_start (basis) >= bt_basis_end (basis))
        return bt_fail (error, BT_ERROR_INVALID, _ ("the knots leave no range for the parameter"));
    return true;
}

bool bt_basis_is_clamped (const BtBasis *basis)
{
    return basis->knots[0] == bt_basis_start (basis) &&
           basis->knots[bt_basis_knot_count (basis) - 1] == bt_basis_end (basis);
}

size_t bt_basis_find_span (const BtBasis *basis, double u)
{
    const double end = bt_basis_end (basis);
    size_t low = (size_t)basis->degree;
    size_t high = basis->count;

    u = MAX (u, bt_basis_start (basis));
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        if (basis->knots[middle] <= u && basis->knots[middle] < end)
            low = middle;
        else
            high = middle;
    }
    return low;
}

GArray *bt_basis_breaks (const BtBasis *basis)
{
    GArray *breaks = g_array_new (false, false, sizeof (double));
    for (size_t i = (size_t)basis->degree; i <= basis->count; i++)
        if (i == basis->count || basis->knots[i] < basis->knots[i + 1])
            g_array_append_vals (breaks, &basis->knots[i], 1);
    return breaks;
}

int bt_basis_multiplicity (const BtBasis *basis, double u)
{
    const size_t span = bt_basis_find_span (basis, u);
    const size_t degree = (size_t)basis->degree;
    int multiplicity = 0;
    for (size_t i = span - degree; i <= span + degree + 1; i++)
        multiplicity += basis->knots[i] == u;
    return multiplicity;
}

/* One step of the Cox-de Boor recurrence, in place: from degree `level - 1` to `level`. */
static inline void raise_values (const double *knots, size_t span, int level, double u,
                                 double *values)
{
    const double *left = knots + span + 1 - level;
    const double *right = knots + span + 1;
    double carry = 0;

#pragma GCC unroll 3
    for (int j = 0; j < level; j++) {
        const double fraction = (u - left[j]) / (right[j] - left[j]);
        const double value = values[j];
        values[j] = carry + (1 - fraction) * value;
        carry = fraction * value;
    }
    values[level] = carry;
}

/* The same step, differentiating once more. */
static inline void raise_derivatives (const double *knots, size_t span, int level, double *values)
{
    const double *left = knots + span + 1 - level;
    const double *right = knots + span + 1;
    double carry = 0;

#pragma GCC unroll 3
    for (int j = 0; j < level; j++) {
        const double slope = level * values[j] / (right[j] - left[j]);
        values[j] = carry - slope;
        carry = slope;
    }
    values[level] = carry;
}

/* The same steps as below, spelt out for the commonest degree. */
static void evaluate_cubic (const double *knots, size_t span, double u, int order,
                            double values[][BT_MAX_ORDER])
{
    double plain[4] = { 1 }, first[4], second[4], third[4] = { 1 };

    raise_values (knots, span, 1, u, plain);
    memcpy (second, plain, sizeof plain);
    raise_values (knots, span, 2, u, plain);
    memcpy (first, plain, sizeof plain);
    raise_values (knots, span, 3, u, plain);
    for (int j = 0; j < 4; j++)
        values[0][j] = plain[j];
    if (order >= 1) {
        raise_derivatives (knots, span, 3, first);
        memcpy (values[1], first, sizeof first);
    }
    if (order >= 2) {
        raise_derivatives (knots, span, 2, second);
        raise_derivatives (knots, span, 3, second);
        memcpy (values[2], second, sizeof second);
    }
    if (order >= 3) {
        raise_derivatives (knots, span, 1, third);
        raise_derivatives (knots, span, 2, third);
        raise_derivatives (knots, span, 3, third);
        memcpy (values[3], third, sizeof third);
    }
}

void bt_basis_evaluate (const BtBasis *basis, size_t span, double u, int order,
                        double values[][BT_MAX_ORDER])
{
    const int degree = basis->degree;

    for (int k = degree + 1; k <= order; k++)
        memset (values[k], 0, sizeof values[k]);
    if (degree == 3) {
        evaluate_cubic (basis->knots, span, u, order, values);
        return;
    }
    values[0][0] = 1;
    for (int level = 1; level <= degree; level++) {
        /* Derivative k starts from the functions of degree `degree - k`. */
        const int k = degree - level + 1;
        if (k <= order)
            memcpy (values[k], values[0], (size_t)level * sizeof (double));
        for (int started = k; started <= MIN (order, degree); started++)
            raise_derivatives (basis->knots, span, level, values[started]);
        raise_values (basis->knots, span, level, u, values[0]);
    }
}

void bt_basis_blossom (const BtBasis *basis, size_t span, const double *arguments,
                       double shares[BT_MAX_ORDER])
{
    shares[0] = 1;
    for (int level = 1; level <= basis->degree; level++)
        raise_values (basis->knots, span, level, arguments[level - 1], shares);
}
