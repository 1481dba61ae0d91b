#include "join/match-rows.h"

#include "join/match-space.h"
#include "surface/surface-refine.h"

#define MAX_ROUNDS 10
/* The change dies away with this many derivatives. */
#define FADE_SMOOTHNESS 2

typedef struct {
    const BtMatchPull *pull;
    BtVec3 origin;
    /* A factor on the neighbour's homogeneous form, and its derivatives across the seam. It changes
     * no point, and is chosen to leave the source's weights alone as far as can be. */
    double scale[3];
} Task;

/* What the source lacks at `v` of each derivative across the seam. */
static void find_lack (const Task *task, double v, BtMass lack[3])
{
    const BtKahmann *shape = &task->pull->shape;
    const BtSeamJet a = bt_side_seam_jet (task->pull->neighbour, v, task->origin);
    const BtSeamJet b = bt_side_seam_jet (task->pull->source, v, task->origin);
    /* The neighbour's own u runs away from the source. */
    const double p = -shape->alpha, q = bt_kahmann_at (shape->q, v);
    const BtMass zero = { 0 };
    BtMass chain[3] = { a.d[0][0], bt_mass_step (bt_mass_step (zero, p, a.d[1][0]), q, a.d[0][1]),
                        bt_mass_step (zero, p * p, a.d[2][0]) };

    chain[2] = bt_mass_step (bt_mass_step (chain[2], 2 * p * q, a.d[1][1]), q * q, a.d[0][2]);
    chain[2] = bt_mass_step (bt_mass_step (chain[2], -shape->r, a.d[1][0]),
                             bt_kahmann_at (shape->s, v), a.d[0][1]);
    for (int k = 0; k <= 2; k++) {
        lack[k] = bt_mass_step (zero, -1, b.d[k][0]);
        for (int j = 0; j <= k; j++)
            lack[k] =
                bt_mass_step (lack[k], (k == 2 && j == 1 ? 2 : 1) * task->scale[j], chain[k - j]);
    }
}

static void choose_scale (Task *task)
{
    const int count = 24;

    for (int k = 0; k <= task->pull->order; k++) {
        double lacking = 0, weight = 0;
        for (int i = 0; i < count; i++) {
            const double v = (i + 0.5) / count;
            BtMass lack[3];
            find_lack (task, v, lack);
            lacking += lack[k].weight;
            weight += bt_side_seam_jet (task->pull->neighbour, v, task->origin).d[0][0].weight;
        }
        task->scale[k] = -lacking / weight;
    }
}

/* Three runs of coefficients, or NULL. */
static BtMass *interpolate_lack (const Task *task, const BtBasis *basis)
{
    g_autofree BtMass *rows = g_new (BtMass, 3 * basis->count);

    for (size_t j = 0; j < basis->count; j++) {
        BtMass lack[3];
        find_lack (task, bt_space_site (basis, j), lack);
        for (size_t k = 0; k < 3; k++)
            rows[k * basis->count + j] = lack[k];
    }
    return bt_space_interpolate (basis, rows, 3) ? g_steal_pointer (&rows) : NULL;
}

static BtVec3 derivative (BtMass mass, BtMass derived)
{
    return bt_vec3_scale (bt_vec3_step (derived.moment, -derived.weight / mass.weight, mass.moment),
                          1 / mass.weight);
}

/* Only an error along the normal bends the surface. */
static bool is_close (const Task *task, const BtBasis *basis, const BtMass *rows, double v)
{
    const BtSeamJet a = bt_side_seam_jet (task->pull->neighbour, v, task->origin);
    const BtMass point = bt_mass_step ((BtMass){ 0 }, task->scale[0], a.d[0][0]);
    const BtVec3 across = bt_vec3_cross (derivative (a.d[0][0], a.d[1][0]),
                                         bt_vec3_unit (derivative (a.d[0][0], a.d[0][1])));
    const double allowed = task->pull->tolerance * task->pull->shape.alpha;
    BtMass lack[3];

    find_lack (task, v, lack);
    for (size_t k = 1; k <= (size_t)task->pull->order; k++) {
        const BtMass error =
            bt_mass_step (lack[k], -1, bt_space_evaluate (basis, rows + k * basis->count, v));
        if (fabs (bt_vec3_dot (derivative (point, error), across)) >
            (k == 1 ? 0.8 : 8) * allowed * bt_vec3_dot (across, across))
            return false;
    }
    return true;
}

static bool is_close_throughout (const Task *task, const BtBasis *basis, const BtMass *rows)
{
    const int probes = 6;

    for (size_t i = (size_t)basis->degree; i < basis->count; i++) {
        const double start = basis->knots[i], end = basis->knots[i + 1];
        for (int k = 0; end > start && k < probes; k++)
            if (!is_close (task, basis, rows, start + (end - start) * k / probes))
                return false;
    }
    return true;
}

/* A slant puts a kink into the rows at each knot of the neighbour. A knot on either side, `share`
 * of the way to the next, confines its rounding, and the error is in proportion to that share. */
static GArray *flank_knots (const GArray *knots, const BtBasis *neighbour, double share)
{
    const double *old = (const double *)knots->data;
    GArray *flanked = g_array_new (false, false, sizeof (double));

    for (size_t i = 0; i < knots->len; i++) {
        g_array_append_val (flanked, old[i]);
        for (size_t end = 0; end < 2 && i + 1 < knots->len && old[i + 1] > old[i]; end++) {
            const double knot = old[i + end], flank = knot + share * (old[i + 1 - end] - knot);
            if (knot > 0 && knot < 1 &&
                bt_basis_find_span (neighbour, knot - 1e-10) !=
                    bt_basis_find_span (neighbour, knot + 1e-10))
                g_array_append_val (flanked, flank);
        }
    }
    return flanked;
}

static int count_derivatives_along (const BtMatchPull *pull)
{
    const BtKahmann *shape = &pull->shape;

    if (pull->share < 1)
        return 0;
    return shape->q[0] != 0 || shape->q[1] != 0 ? pull->order
                                                : shape->s[0] != 0 || shape->s[1] != 0;
}

static BtMass *fit_lack (const Task *task, int degree, GArray **knots, bool *missed)
{
    const BtBasis *other = &task->pull->neighbour->bases[BT_V];
    const int derivatives = count_derivatives_along (task->pull);
    const bool is_exact = derivatives == 0 || bt_space_smoothness (other) > derivatives;
    g_autoptr (GArray) merged =
        bt_space_merge (&task->pull->source->bases[BT_V], other, derivatives, degree);

    for (int round = 0; round <= MAX_ROUNDS; round++) {
        g_autoptr (GArray) tried =
            round == 0 ? g_array_ref (merged) : flank_knots (merged, other, pow (3, -round));
        const BtBasis basis = bt_space_basis (tried, degree);
        g_autofree BtMass *rows = interpolate_lack (task, &basis);
        if (rows == NULL || is_exact || is_close_throughout (task, &basis, rows)) {
            *knots = g_steal_pointer (&tried);
            return g_steal_pointer (&rows);
        }
    }
    *missed = true;
    return NULL;
}

/* The source in a space across the seam that holds the fades. `reach` may go to a knot nearby. */
static BtSurface *make_room (const BtSurface *source, int order, double *reach)
{
    const BtBasis *basis = &source->bases[BT_U];
    const int degree = MAX (basis->degree, order + FADE_SMOOTHNESS + 1);
    const double wanted = *reach;
    double nearest = 0.01 * wanted;

    for (size_t i = 0; i <= basis->count; i++) {
        if (fabs (basis->knots[i] - wanted) < nearest) {
            nearest = fabs (basis->knots[i] - wanted);
            *reach = basis->knots[i];
        }
    }
    BtSurface *raised = bt_surface_elevate (source, BT_U, degree);
    const int lacking =
        degree - FADE_SMOOTHNESS - bt_basis_multiplicity (&raised->bases[BT_U], *reach);
    if (lacking <= 0)
        return raised;

    BtSurface *roomy = bt_surface_insert_knot (raised, BT_U, *reach, lacking);
    bt_surface_unref (raised);
    return roomy;
}

/* The coefficients of the Hermite polynomials for value, slope and second derivative, as x, y and z
 * of the moment; or NULL. */
static BtMass *make_fades (const BtBasis *basis, int order, double reach)
{
    g_autofree BtMass *fades = g_new0 (BtMass, basis->count);

    for (size_t i = 0; i < basis->count; i++) {
        const double u = MIN (bt_space_site (basis, i), reach), t = u / reach;
        /* Partial sums of the series of (1 − t)⁻³. */
        const double sums[] = { 0, 0, 1, 1 + 3 * t, 1 + 3 * t + 6 * t * t };
        fades[i].moment =
            bt_vec3_scale (bt_vec3 (sums[order + 2], u * sums[order + 1], u * u / 2 * sums[order]),
                           pow (1 - t, 3));
    }
    if (!bt_space_interpolate (basis, fades, 1))
        return NULL;
    for (size_t i = 0; i < basis->count; i++)
        if (basis->knots[i + (size_t)basis->degree + 1 - FADE_SMOOTHNESS] >= reach &&
            basis->knots[i + (size_t)basis->degree + 1] > reach)
            fades[i] = (BtMass){ 0 };
    return g_steal_pointer (&fades);
}

BtSurface *bt_match_rows (const BtMatchPull *pull, GError **error)
{
    const int degree = MAX (pull->source->bases[BT_V].degree, pull->neighbour->bases[BT_V].degree);
    Task task = { .pull = pull, .origin = pull->source->points[0] };
    double reach = pull->reach;
    g_autoptr (GArray) knots = NULL;

    bool missed = false;

    choose_scale (&task);
    g_autofree BtMass *lack = fit_lack (&task, degree, &knots, &missed);
    if (missed) {
        bt_fail (
            error, BT_ERROR_TOLERANCE,
            _ ("the slant cannot be kept within the tolerance; widen that, or let the slant go"));
        return NULL;
    }
    g_autoptr (BtSurface) roomy = make_room (pull->source, pull->order, &reach);
    const BtBasis bases[2] = { roomy->bases[BT_U], bt_space_basis (knots, degree) };
    const size_t columns = bases[BT_V].count;
    g_autofree BtMass *fades = make_fades (&bases[BT_U], pull->order, reach);
    g_autofree BtMass *net = bt_side_resample (roomy, &bases[BT_V], NULL, task.origin);

    if (lack == NULL || fades == NULL || net == NULL) {
        bt_fail (error, BT_ERROR_UNSOLVABLE, _ ("the knots lie too close together to match"));
        return NULL;
    }
    for (size_t i = 0; i < bases[BT_U].count; i++)
        for (size_t k = 0; k <= (size_t)pull->order; k++)
            for (size_t j = 0; j < columns; j++)
                net[i * columns + j] = bt_mass_step (
                    net[i * columns + j], pull->share * bt_vec3_get (fades[i].moment, (BtAxis)k),
                    lack[k * columns + j]);

    BtSurface *moved = bt_side_from_masses (bases, net, task.origin,
                                            pull->source->rational || pull->neighbour->rational);
    if (moved == NULL)
        bt_fail_at (error, BT_ERROR_UNSOLVABLE, (BtFault){ task.origin, task.origin },
                    _ ("the two sides differ too much for so long a reach; shorten it"));
    return moved;
}
