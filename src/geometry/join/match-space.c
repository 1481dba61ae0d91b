#include "join/match-space.h"

#include "core/band.h"
#include "core/doubles.h"

#define SAME_KNOT 1e-11

BtSeamJet bt_side_seam_jet (const BtSurface *side, double v, BtVec3 origin)
{
    const BtBasis *across = &side->bases[BT_U], *along = &side->bases[BT_V];
    const size_t span = bt_basis_find_span (along, v), first = span - (size_t)along->degree;
    double in_u[3][BT_MAX_ORDER], in_v[3][BT_MAX_ORDER];
    BtSeamJet jet = { 0 };

    bt_basis_evaluate (across, (size_t)across->degree, 0, 2, in_u);
    bt_basis_evaluate (along, span, v, 2, in_v);
    for (size_t row = 0; row <= (size_t)MIN (across->degree, 2); row++) {
        for (size_t column = 0; column <= (size_t)along->degree; column++) {
            const BtMass mass = bt_mass_of (side, row * along->count + first + column, origin);
            for (int i = 0; i <= 2; i++)
                for (int j = 0; i + j <= 2; j++)
                    jet.d[i][j] = bt_mass_step (jet.d[i][j], in_u[i][row] * in_v[j][column], mass);
        }
    }
    return jet;
}

/* Steps over the inner knots from `*next` on that count as `knot`, and says how many they are. */
static int take_knots (const BtBasis *basis, size_t *next, double knot)
{
    int count = 0;

    for (; *next < basis->count && basis->knots[*next] <= knot + SAME_KNOT; ++*next)
        count++;
    return count;
}

int bt_space_smoothness (const BtBasis *basis)
{
    int least = BT_MAX_DEGREE;

    for (size_t i = (size_t)basis->degree + 1; i < basis->count;) {
        const int smoothness = basis->degree - take_knots (basis, &i, basis->knots[i]);
        least = MIN (least, smoothness);
    }
    return least;
}

GArray *bt_space_merge (const BtBasis *a, const BtBasis *b, int derivatives, int degree)
{
    GArray *knots = g_array_new (false, false, sizeof (double));
    size_t i = (size_t)a->degree + 1, k = (size_t)b->degree + 1;

    bt_doubles_append (knots, 0, degree + 1);
    while (i < a->count || k < b->count) {
        const double knot = MIN (a->knots[i], b->knots[k]);
        const int in_a = take_knots (a, &i, knot), in_b = take_knots (b, &k, knot);
        const int of_a = in_a > 0 ? a->degree - in_a : degree, own = b->degree - in_b;
        const int of_b = in_b > 0 ? MAX (own - derivatives, MIN (own, 1)) : degree;
        if (knot > SAME_KNOT && knot < 1 - SAME_KNOT)
            bt_doubles_append (knots, knot, degree - MAX (MIN (of_a, of_b), 0));
    }
    bt_doubles_append (knots, 1, degree + 1);
    return knots;
}

double bt_space_site (const BtBasis *basis, size_t index)
{
    const double *knots = basis->knots + index + 1;
    double sum = 0;

    for (int i = 1; i < basis->degree; i++)
        sum += knots[i] - knots[0];
    return knots[0] + sum / basis->degree;
}

bool bt_space_interpolate (const BtBasis *basis, BtMass *values, size_t rows)
{
    const size_t count = basis->count, degree = (size_t)basis->degree;
    g_autoptr (BtBand) band = bt_band_new (count, degree, false);
    g_autofree BtVec3 *moments = g_new (BtVec3, count);
    g_autofree BtVec3 *weights = g_new (BtVec3, count);

    for (size_t i = 0; i < count; i++) {
        const double site = bt_space_site (basis, i);
        const size_t span = bt_basis_find_span (basis, site);
        double shares[1][BT_MAX_ORDER];
        if (span < i || span > i + degree)
            return false;
        bt_basis_evaluate (basis, span, site, 0, shares);
        for (size_t j = 0; j <= degree; j++)
            bt_band_add (band, i, span - degree + j, shares[0][j]);
    }
    for (BtMass *row = values; row < values + rows * count; row += count) {
        for (size_t i = 0; i < count; i++) {
            moments[i] = row[i].moment;
            weights[i] = bt_vec3 (row[i].weight, 0, 0);
        }
        if (!bt_band_solve (band, moments) || !bt_band_solve (band, weights))
            return false;
        for (size_t i = 0; i < count; i++)
            row[i] = (BtMass){ moments[i], weights[i].x };
    }
    return true;
}

BtMass bt_space_evaluate (const BtBasis *basis, const BtMass *coefficients, double v)
{
    const size_t span = bt_basis_find_span (basis, v), degree = (size_t)basis->degree;
    double shares[1][BT_MAX_ORDER];
    BtMass sum = { 0 };

    bt_basis_evaluate (basis, span, v, 0, shares);
    for (size_t j = 0; j <= degree; j++)
        sum = bt_mass_step (sum, shares[0][j], coefficients[span - degree + j]);
    return sum;
}

static double seam_weight (const BtSurface *side, double v)
{
    return bt_side_seam_jet (side, v, side->points[0]).d[0][0].weight / side->weights[0];
}

BtMass *bt_side_resample (const BtSurface *side, const BtBasis *basis, const BtSurface *factor,
                          BtVec3 origin)
{
    const BtBasis *own = &side->bases[BT_V];
    const size_t rows = side->bases[BT_U].count, degree = (size_t)own->degree;
    g_autofree BtMass *net = g_new0 (BtMass, rows * basis->count);

    for (size_t j = 0; j < basis->count; j++) {
        const double site = bt_space_site (basis, j);
        const double scale = factor != NULL ? seam_weight (factor, site) : 1;
        const size_t span = bt_basis_find_span (own, site);
        double shares[1][BT_MAX_ORDER];
        bt_basis_evaluate (own, span, site, 0, shares);
        for (size_t i = 0; i < rows; i++)
            for (size_t k = 0; k <= degree; k++)
                net[i * basis->count + j] =
                    bt_mass_step (net[i * basis->count + j], scale * shares[0][k],
                                  bt_mass_of (side, i * own->count + span - degree + k, origin));
    }
    return bt_space_interpolate (basis, net, rows) ? g_steal_pointer (&net) : NULL;
}

BtSurface *bt_side_from_masses (const BtBasis bases[2], const BtMass *net, BtVec3 origin,
                                bool rational)
{
    const size_t count = bases[BT_U].count * bases[BT_V].count;
    g_autofree BtVec3 *points = g_new (BtVec3, count);
    g_autofree double *weights = g_new (double, count);

    for (size_t i = 0; i < count; i++) {
        weights[i] = rational ? net[i].weight : 1;
        points[i] = bt_vec3_step (origin, 1 / weights[i], net[i].moment);
    }
    return bt_control_points_check (points, weights, count, NULL)
               ? bt_surface_new_unchecked (bases, points, weights)
               : NULL;
}

static bool weights_agree (BtSurface *const sides[2], const BtBasis *basis)
{
    for (size_t j = 0; j < basis->count; j++) {
        const double site = bt_space_site (basis, j);
        if (fabs (seam_weight (sides[0], site) / seam_weight (sides[1], site) - 1) > 1e-6)
            return false;
    }
    return true;
}

void bt_sides_share_weights (BtSurface *sides[2])
{
    const BtBasis *a = &sides[0]->bases[BT_V], *b = &sides[1]->bases[BT_V];
    const int degree = a->degree + b->degree;

    if (degree > BT_MAX_DEGREE || (!sides[0]->rational && !sides[1]->rational))
        return;

    g_autoptr (GArray) knots = bt_space_merge (a, b, 0, degree);
    const BtBasis basis = bt_space_basis (knots, degree);
    BtSurface *products[2] = { NULL, NULL };
    if (weights_agree (sides, &basis))
        return;

    for (size_t i = 0; i < 2; i++) {
        const BtVec3 origin = sides[i]->points[0];
        g_autofree BtMass *net = bt_side_resample (sides[i], &basis, sides[1 - i], origin);
        if (net != NULL)
            products[i] = bt_side_from_masses ((const BtBasis[]){ sides[i]->bases[BT_U], basis },
                                               net, origin, true);
    }
    for (size_t i = 0; i < 2 && products[0] != NULL && products[1] != NULL; i++) {
        bt_surface_unref (sides[i]);
        sides[i] = bt_surface_ref (products[i]);
    }
    g_clear_pointer (&products[0], bt_surface_unref);
    g_clear_pointer (&products[1], bt_surface_unref);
}
