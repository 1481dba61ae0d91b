/* The logarithm ψ of the stretch of a conformal map from the plane obeys -Δψ = K. With ψ = 0 on the
 * edges it varies least of all such maps (Chebyshev's criterion for map projections). This solves
 * for it with bilinear elements. */
#include "analysis/strain.h"

#include "core/band.h"
#include "surface/grid.h"

#define CELLS BT_STRAIN_CELLS
#define INNER ((size_t)CELLS - 1)

static const double gauss[] = { 0.21132486540518713, 0.78867513459481287 };

/* Halfway between even steps and those of the mesh. */
static void place_lines (double *lines, const double *mesh, size_t count)
{
    for (size_t i = 0; i <= CELLS; i++) {
        const double share = (double)i / CELLS, place = share * (double)(count - 1);
        const size_t k = MIN ((size_t)place, count - 2);
        lines[i] = (mesh[k] + (place - (double)k) * (mesh[k + 1] - mesh[k]) + mesh[0] +
                    share * (mesh[count - 1] - mesh[0])) /
                   2;
    }
}

static BtGridLine *gauss_lines (const BtBasis *basis, const double *lines)
{
    BtGridLine *found = g_new (BtGridLine, 2 * (size_t)CELLS);
    for (size_t i = 0; i < 2 * (size_t)CELLS; i++) {
        const double t = lines[i / 2] + gauss[i % 2] * (lines[i / 2 + 1] - lines[i / 2]);
        bt_grid_line_init (&found[i], basis, bt_basis_find_span (basis, t), t);
    }
    return found;
}

static bool find_unknown (size_t i, size_t k, size_t *index)
{
    *index = (i - 1) * INNER + k - 1;
    return i > 0 && i < CELLS && k > 0 && k < CELLS;
}

/* Adds the Gauss point (i, k), counted over all cells. */
static void add_point (BtBand *band, BtVec3 *loads, const BtStrain *strain, const BtJet *jet,
                       size_t i, size_t k)
{
    const double *us = &strain->parameters[BT_U][i / 2], *vs = &strain->parameters[BT_V][k / 2];
    const BtVec3 du = bt_vec3_scale (jet->du, us[1] - us[0]),
                 dv = bt_vec3_scale (jet->dv, vs[1] - vs[0]);
    const double area = bt_vec3_length (bt_vec3_cross (du, dv));
    if (!(area > 1e-12 * (bt_vec3_dot (du, du) + bt_vec3_dot (dv, dv))))
        return;

    const double x[] = { 1 - gauss[i % 2], gauss[i % 2] }, y[] = { 1 - gauss[k % 2], gauss[k % 2] };
    const double curvature = bt_jet_curvature (jet).gaussian;
    BtVec3 slopes[4]; /* the gradients times the area, turned by a right angle */
    for (size_t a = 0; a < 4; a++)
        slopes[a] = bt_vec3_sub (bt_vec3_scale (dv, (a / 2 ? 1 : -1) * y[a % 2]),
                                 bt_vec3_scale (du, (a % 2 ? 1 : -1) * x[a / 2]));
    for (size_t a = 0, row, column; a < 4; a++) {
        if (!find_unknown (i / 2 + a / 2, k / 2 + a % 2, &row))
            continue;
        loads[row].x += curvature * area * x[a / 2] * y[a % 2];
        for (size_t b = 0; b < 4; b++)
            if (find_unknown (i / 2 + b / 2, k / 2 + b % 2, &column))
                bt_band_add (band, row, column, bt_vec3_dot (slopes[a], slopes[b]) / area);
    }
}

BtStrain *bt_strain_new (const BtSurface *surface, const BtMesh *mesh)
{
    BtStrain *strain = g_new0 (BtStrain, 1);
    for (BtDirection d = BT_U; d <= BT_V; d++)
        place_lines (strain->parameters[d], mesh->parameters[d], mesh->counts[d]);

    g_autofree BtGridLine *us = gauss_lines (&surface->bases[BT_U], strain->parameters[BT_U]);
    g_autofree BtGridLine *vs = gauss_lines (&surface->bases[BT_V], strain->parameters[BT_V]);
    g_autoptr (BtBand) band = bt_band_new (INNER * INNER, CELLS, false);
    g_autofree BtVec3 *loads = g_new0 (BtVec3, INNER * INNER);
    g_autoptr (BtGrid) grid =
        bt_grid_new (surface, us, 2 * (size_t)CELLS, vs, 2 * (size_t)CELLS, 2);
    g_autoptr (BtGridReader) reader = bt_grid_reader_new (grid);
    for (size_t i = 0; i < grid->counts[BT_U]; i++) {
        const BtJetBlock *row = bt_grid_read (reader, i);
        for (size_t k = 0; k < grid->counts[BT_V]; k++) {
            const BtJet jet = bt_row_jet (row, k);
            add_point (band, loads, strain, &jet, i, k);
        }
    }
    /* A node amid cells without area would otherwise have no equation. */
    for (size_t row = 0; row < INNER * INNER; row++)
        bt_band_add (band, row, row, 1e-10);
    if (!bt_band_solve (band, loads))
        return strain;
    for (size_t row = 0; row < INNER * INNER; row++) {
        const double psi = loads[row].x;
        strain->values[1 + row / INNER][1 + row % INNER] =
            fabs (psi) > 1e-10 ? expm1 (fmin (psi, 10)) : 0;
    }
    return strain;
}

static size_t find_cell (const double *lines, double t, double *share)
{
    size_t i = 0;
    while (i + 1 < CELLS && lines[i + 1] <= t)
        i++;
    *share = fmin (fmax ((t - lines[i]) / (lines[i + 1] - lines[i]), 0), 1);
    return i;
}

double bt_strain_at (const BtStrain *strain, double u, double v)
{
    double x, y;
    const size_t i = find_cell (strain->parameters[BT_U], u, &x),
                 k = find_cell (strain->parameters[BT_V], v, &y);
    const double *first = &strain->values[i][k], *second = &strain->values[i + 1][k];
    return (1 - x) * ((1 - y) * first[0] + y * first[1]) +
           x * ((1 - y) * second[0] + y * second[1]);
}
