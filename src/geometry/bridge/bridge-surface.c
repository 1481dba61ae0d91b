#include "bridge/plan.h"
#include "core/band.h"
#include "patch/family.h"

/* The sections are interpolated in the spline space that holds them if any does. Spans on which
 * that leaves an error are halved. */

#define MAX_ROUNDS 12
#define MAX_ADDED_SPANS 1000

static GArray *make_knots (const GArray *breaks, int degree)
{
    GArray *knots = g_array_new (false, false, sizeof (double));

    for (int k = 0; k <= degree; k++)
        g_array_append_vals (knots, &(double){ 0 }, 1);
    for (size_t i = 0; i < breaks->len; i++) {
        const BtBankBreak place = g_array_index (breaks, BtBankBreak, i);
        for (int k = 0; k < CLAMP (degree - place.smoothness, 1, degree); k++)
            g_array_append_val (knots, place.u);
    }
    for (int k = 0; k <= degree; k++)
        g_array_append_vals (knots, &(double){ 1 }, 1);
    return knots;
}

static double greville (const BtBasis *basis, size_t index)
{
    const double *knots = &basis->knots[index + 1];
    double sum = 0;

    for (int k = 1; k < basis->degree; k++)
        sum += knots[k] - knots[0];
    return knots[0] + sum / basis->degree;
}

/* NULL if the system is singular or a weight comes out unusable. */
static BtSurface *interpolate (const BtBridgePlan *plan, const BtBasis *basis)
{
    const BtBasis bases[2] = { *basis, bt_section_basis (plan->ends) };
    const size_t count = basis->count, rows = bases[BT_V].count, degree = (size_t)basis->degree;
    const bool rational = plan->weighted[0] || plan->weighted[1];
    const BtVec3 origin = plan->banks[0].curve->points[0];
    g_autoptr (BtBand) band = bt_band_new (count, degree, false);
    /* Row after row, and last the denominator in x. */
    g_autofree BtVec3 *values = g_new0 (BtVec3, count * (rows + 1));
    g_autofree BtVec3 *points = g_new (BtVec3, count * rows);
    g_autofree double *weights = g_new (double, count *rows);

    for (size_t i = 0; i < count; i++) {
        const double u = greville (basis, i);
        const size_t span = bt_basis_find_span (basis, u);
        double shares[1][BT_MAX_ORDER];
        BtVec3 section[BT_SECTION_MAX_POINTS];
        const double weight = bt_bridge_plan_section (plan, u, section);

        bt_basis_evaluate (basis, span, u, 0, shares);
        for (size_t k = 0; k <= degree; k++)
            if (shares[0][k] != 0)
                bt_band_add (band, i, span - degree + k, shares[0][k]);
        for (size_t j = 0; j < rows; j++)
            values[j * count + i] = bt_vec3_scale (bt_vec3_sub (section[j], origin), weight);
        values[rows * count + i].x = weight;
    }
    for (size_t j = 0; j <= rows; j++)
        if (!bt_band_solve (band, &values[j * count]))
            return NULL;
    for (size_t i = 0; i < count; i++) {
        const double weight = rational ? values[rows * count + i].x : 1;
        for (size_t j = 0; j < rows; j++) {
            points[i * rows + j] = bt_vec3_step (origin, 1 / weight, values[j * count + i]);
            weights[i * rows + j] = weight;
        }
    }
    return bt_surface_new (bases, points, weights, NULL);
}

/* The rows share their weights, so no point of a section is further off than its Bézier points. */
static double span_error (const BtBridgePlan *plan, const GPtrArray *rows, double start, double end)
{
    static const double probes[] = { 0.07, 0.29, 0.47, 0.73, 0.93 };
    double worst = 0;

    for (size_t k = 0; k < G_N_ELEMENTS (probes); k++) {
        const double u = start + probes[k] * (end - start);
        BtVec3 section[BT_SECTION_MAX_POINTS];
        bt_bridge_plan_section (plan, u, section);
        for (size_t j = 0; j < rows->len; j++)
            worst = MAX (
                worst, bt_vec3_distance (section[j], bt_curve_point (bt_family_get (rows, j), u)));
    }
    return worst;
}

/* The breaks with one more in each span that is out of tolerance. */
static GArray *refine (const BtBridgePlan *plan, const BtSurface *surface, const GArray *breaks,
                       double tolerance, double *reached)
{
    g_autoptr (GPtrArray) rows = bt_surface_lines (surface, BT_U);
    GArray *finer = g_array_new (false, false, sizeof (BtBankBreak));
    double start = 0;

    *reached = 0;
    for (size_t i = 0; i <= breaks->len; i++) {
        const double end = i < breaks->len ? g_array_index (breaks, BtBankBreak, i).u : 1;
        const double error = span_error (plan, rows, start, end);
        *reached = MAX (*reached, error);
        /* The probes may miss the peak. */
        if (error > tolerance / 2)
            g_array_append_vals (finer, &(BtBankBreak){ (start + end) / 2, BT_MAX_DEGREE }, 1);
        if (i < breaks->len)
            g_array_append_val (finer, g_array_index (breaks, BtBankBreak, i));
        start = end;
    }
    return finer;
}

BtSurface *bt_bridge_surface (const BtSurface *const surfaces[2], const BtBridgeOptions *options,
                              double *reached, GError **error)
{
    g_auto (BtBridgePlan) plan;
    if (!bt_bridge_plan_init (&plan, surfaces, options, error))
        return NULL;

    const int degree = bt_bridge_plan_degree (&plan);
    const double tolerance =
        MAX (options->tolerance,
             10 * bt_box_resolution (bt_box_union (surfaces[0]->bounds, surfaces[1]->bounds)));
    g_autoptr (GArray) breaks = bt_bridge_plan_breaks (&plan);
    const size_t limit = 2 * (size_t)breaks->len + MAX_ADDED_SPANS;
    BtSurface *best = NULL;

    for (int round = 0; round < MAX_ROUNDS && breaks->len <= limit; round++) {
        g_autoptr (GArray) knots = make_knots (breaks, degree);
        g_autoptr (BtSurface) surface =
            interpolate (&plan, &(BtBasis){ degree, knots->len - (size_t)degree - 1,
                                            (const double *)knots->data });
        if (surface == NULL)
            break;

        g_autoptr (GArray) before = breaks;
        double found;
        breaks = refine (&plan, surface, before, tolerance, &found);
        if (best == NULL || found < *reached) {
            g_clear_pointer (&best, bt_surface_unref);
            best = g_steal_pointer (&surface);
            *reached = found;
        }
        if (breaks->len == before->len)
            break;
    }
    if (best == NULL)
        bt_fail (error, BT_ERROR_UNSOLVABLE,
                 _ ("the bridge leaves the range of coordinates or weights; try less bulge, or "
                    "pair the edges by length"));
    return best;
}
