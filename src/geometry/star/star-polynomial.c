#include "star/star-polynomial.h"

#include "core/band.h"
#include "surface/jet.h"

#define DEGREE 5
#define PIECES 4
#define PROBES 3

/* Each span in pieces. At its own knots the spline is no smoother than the patch. */
static GArray *knots_for (const BtBasis *basis)
{
    g_autoptr (GArray) breaks = bt_basis_breaks (basis);
    GArray *knots = g_array_new (false, false, sizeof (double));

    for (size_t i = 0; i < breaks->len; i++) {
        const double *knot = &g_array_index (breaks, double, i);
        const bool last = i + 1 == breaks->len;
        const int smoothness = basis->degree - bt_basis_multiplicity (basis, *knot);
        for (int k = 0; k < MAX (1, DEGREE - smoothness); k++)
            g_array_append_vals (knots, knot, 1);
        for (int k = 1; !last && k < PIECES; k++)
            g_array_append_vals (knots, &(double){ knot[0] + (knot[1] - knot[0]) * k / PIECES }, 1);
    }
    return knots;
}

static double greville (const BtBasis *basis, size_t i)
{
    double sum = 0;
    for (size_t k = 2; k <= DEGREE; k++)
        sum += basis->knots[i + k] - basis->knots[i + 1];
    return basis->knots[i + 1] + sum / DEGREE;
}

/* Turns values at the Greville abscissae into control points, along each line of the grid. */
static void interpolate (const BtBasis bases[2], BtDirection direction, BtVec3 *grid)
{
    const BtBasis *basis = &bases[direction];
    const size_t stride = direction == BT_U ? bases[BT_V].count : 1;
    const size_t pitch = direction == BT_U ? 1 : bases[BT_V].count;
    g_autoptr (BtBand) band = bt_band_new (basis->count, DEGREE, false);
    g_autofree BtVec3 *line = g_new (BtVec3, basis->count);

    for (size_t i = 0; i < basis->count; i++) {
        const size_t span = bt_basis_find_span (basis, greville (basis, i));
        double values[1][BT_MAX_ORDER];
        bt_basis_evaluate (basis, span, greville (basis, i), 0, values);
        for (size_t k = 0; k <= DEGREE; k++)
            if (values[0][k] != 0)
                bt_band_add (band, i, span - DEGREE + k, values[0][k]);
    }
    for (size_t k = 0; k < bases[bt_direction_other (direction)].count; k++) {
        for (size_t i = 0; i < basis->count; i++)
            line[i] = grid[k * pitch + i * stride];
        bt_band_solve (band, line);
        for (size_t i = 1; i + 1 < basis->count; i++)
            grid[k * pitch + i * stride] = line[i];
    }
}

static double probe (const BtBasis *basis, size_t i)
{
    const double start = greville (basis, i / PROBES);
    return i % PROBES == 0
               ? start
               : start + (greville (basis, i / PROBES + 1) - start) * (double)(i % PROBES) / PROBES;
}

BtSurface *bt_star_polynomial (const BtSurface *patch, double *reached)
{
    *reached = 0;
    if (!patch->rational)
        return bt_surface_ref (patch);

    g_autoptr (GArray) u_knots = knots_for (&patch->bases[BT_U]);
    g_autoptr (GArray) v_knots = knots_for (&patch->bases[BT_V]);
    const size_t rows = u_knots->len - DEGREE - 1, columns = v_knots->len - DEGREE - 1;
    const BtBasis bases[2] = { { DEGREE, rows, (const double *)u_knots->data },
                               { DEGREE, columns, (const double *)v_knots->data } };
    g_autofree BtVec3 *grid = g_new0 (BtVec3, rows * columns);

    for (size_t i = 0; i < rows * columns; i++)
        grid[i] = bt_surface_jet (patch, greville (&bases[BT_U], i / columns),
                                  greville (&bases[BT_V], i % columns))
                      .position;
    interpolate (bases, BT_U, grid);
    interpolate (bases, BT_V, grid);

    BtSurface *spline = bt_surface_new_unchecked (bases, grid, NULL);
    for (size_t i = 0; i <= PROBES * (rows - 1); i++) {
        for (size_t k = 0; k <= PROBES * (columns - 1); k++) {
            const double u = probe (&bases[BT_U], i), v = probe (&bases[BT_V], k);
            const double distance = bt_vec3_distance (bt_surface_jet (patch, u, v).position,
                                                      bt_surface_jet (spline, u, v).position);
            *reached = MAX (*reached, distance);
        }
    }
    return spline;
}
