#include "curve/collocation.h"

#include "curve/refine.h"

#include <string.h>

struct BtCollocation {
    size_t count;
    bool periodic;
    size_t lead; /* basis function j belongs to unknown j - lead, round the period */
    BtBasis basis;
    double *knots;
    BtBand *band;
};

/* Site `index` of a list that repeats with period 1. */
static double site (const BtCondition *conditions, size_t count, ptrdiff_t index)
{
    const ptrdiff_t period = (ptrdiff_t)count;
    if (index >= 0 && index < period)
        return conditions[index].site;

    const ptrdiff_t wrapped = (index % period + period) % period;
    const ptrdiff_t turns = (index - wrapped) / period;
    return conditions[wrapped].site + (double)turns;
}

/* The knot at which the basis function of condition `index` starts. Natural knots lie at the sites
 * for odd degrees and between them for even ones, which would be ill-conditioned otherwise. */
static double knot_from_sites (const BtCondition *conditions, size_t count, int degree,
                               BtKnots rule, ptrdiff_t index)
{
    if (rule == BT_KNOTS_NATURAL)
        return (site (conditions, count, index - (degree + 1) / 2) +
                site (conditions, count, index - degree / 2 - 1)) /
               2;

    double sum = 0;
    for (int j = 1; j <= degree; j++)
        sum += site (conditions, count, index - j);
    return sum / degree;
}

static void place_knots (BtCollocation *self, const BtCondition *conditions, BtKnots rule)
{
    const int degree = self->basis.degree;

    for (size_t j = 0; j < bt_basis_knot_count (&self->basis); j++) {
        const ptrdiff_t index = (ptrdiff_t)j - (ptrdiff_t)self->lead;
        double knot;
        if (!self->periodic && (index <= degree || j >= self->count))
            knot = j >= self->count;
        else if (rule != BT_KNOTS_UNIFORM)
            knot = knot_from_sites (conditions, self->count, degree, rule, index);
        else if (self->periodic)
            knot = ((double)index - (degree + 1) / 2.0) / (double)self->count;
        else
            knot = (double)(index - degree) / (double)(self->count - (size_t)degree);
        /* A knot a rounding error from the seam would leave a sliver of a span there. */
        self->knots[j] = self->periodic && fabs (knot - round (knot)) < 4e-15 ? round (knot) : knot;
    }
}

/* The conditions ascend, so each span is found by walking on from the last. */
static size_t next_span (const BtBasis *basis, size_t span, double u)
{
    while (span + 1 < basis->count && basis->knots[span + 1] <= u &&
           basis->knots[span + 1] < bt_basis_end (basis))
        span++;
    return span;
}

static size_t unknown (const BtCollocation *self, size_t function)
{
    const size_t index = function - self->lead;
    return index < self->count ? index : (function + self->lead * (self->count - 1)) % self->count;
}

static bool add_row (BtCollocation *self, size_t row, size_t span, const BtCondition *condition)
{
    const size_t degree = (size_t)self->basis.degree;
    const size_t own = row + self->lead;
    const int order = condition->factors[2] != 0 ? 2 : condition->factors[1] != 0;
    double values[3][BT_MAX_ORDER];

    if (own > span || own + degree < span)
        return false;
    bt_basis_evaluate (&self->basis, span, condition->parameter, order, values);
    for (size_t j = 0; j <= degree; j++) {
        double entry = 0;
        for (int k = 0; k <= order; k++)
            entry += condition->factors[k] * values[k][j];
        bt_band_add (self->band, row, unknown (self, span - degree + j), entry);
    }
    return true;
}

BtCollocation *bt_collocation_new (const BtCondition *conditions, size_t count, int degree,
                                   BtKnots knots, bool periodic, GError **error)
{
    g_autoptr (BtCollocation) self = g_new0 (BtCollocation, 1);

    self->count = count;
    self->periodic = periodic;
    self->lead = periodic ? (size_t)degree + 2 : 0;
    self->basis = (BtBasis){ .degree = degree, .count = count + 2 * self->lead };
    self->basis.knots = self->knots = g_new (double, bt_basis_knot_count (&self->basis));
    self->band = bt_band_new (count, (size_t)degree, periodic);
    place_knots (self, conditions, knots);

    for (size_t row = 0, span = (size_t)degree; row < count; row++) {
        span = next_span (&self->basis, span, conditions[row].parameter);
        if (!add_row (self, row, span, &conditions[row])) {
            bt_fail (error, BT_ERROR_UNSOLVABLE,
                     _ ("these knots are too far from the points near point %zu; use natural or "
                        "averaged knots"),
                     conditions[row].number);
            return NULL;
        }
    }
    return g_steal_pointer (&self);
}

void bt_collocation_free (BtCollocation *collocation)
{
    bt_band_free (collocation->band);
    g_free (collocation->knots);
    g_free (collocation);
}

BtCurve *bt_collocation_solve (BtCollocation *collocation, const BtVec3 *values)
{
    const size_t count = collocation->count;
    g_autofree BtVec3 *solution = g_memdup2 (values, count * sizeof (BtVec3));

    if (!bt_band_solve (collocation->band, solution) ||
        !bt_control_points_check (solution, NULL, count, NULL))
        return NULL;
    if (!collocation->periodic)
        return bt_curve_new_unchecked (&collocation->basis, solution, NULL);

    g_autofree BtVec3 *points = g_new (BtVec3, collocation->basis.count);
    for (size_t j = 0; j < collocation->basis.count; j++)
        points[j] = solution[unknown (collocation, j)];
    g_autoptr (BtCurve) unclamped = bt_curve_new_unchecked (&collocation->basis, points, NULL);
    return bt_curve_trim (unclamped, 0, 1);
}
