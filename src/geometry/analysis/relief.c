#include "analysis/relief.h"

#include "analysis/relief-kernel.h"
#include "core/parallel.h"

#define CLIMBS 6

typedef struct {
    const BtGrid *grid;
    const double *widths, *shares[2];
    BtRelief *relief;
    BtFacing *facings; /* of each row */
} Work;

static void measure_rows (void *data, size_t first, size_t end)
{
    const Work *work = data;
    g_autoptr (BtGridReader) reader = bt_grid_reader_new (work->grid);

    for (size_t row = first; row < end; row++) {
        const size_t start = row * work->grid->counts[BT_V];
        const BtReliefRow out = { work->widths,
                                  work->shares[BT_V],
                                  work->shares[BT_U][row],
                                  work->relief->smallest + start,
                                  work->relief->largest + start,
                                  work->relief->areas + start };
        work->facings[row] = BT_KERNEL_PICK (bt_relief_row) (reader, row, &out);
    }
}

/* The weights of the trapezoidal rule. */
static double *line_shares (const BtMesh *mesh, BtDirection direction)
{
    const double *at = mesh->parameters[direction];
    const size_t count = mesh->counts[direction];
    double *shares = g_new0 (double, count + BT_BLOCK);

    for (size_t i = 0; i < count; i++)
        shares[i] = (at[MIN (i + 1, count - 1)] - at[i - (i > 0)]) / 2;
    return shares;
}

static double find_outside (const BtFacing *rows, size_t count, double size)
{
    BtFacing sum = { 0 };

    for (size_t i = 0; i < count; i++)
        sum = (BtFacing){ bt_vec3_add (sum.facing, rows[i].facing),
                          bt_vec3_add (sum.moment, rows[i].moment), sum.area + rows[i].area,
                          sum.flux + rows[i].flux };
    return bt_facing_outwards (&sum, size);
}

/* Reads only the parameters of the mesh. */
BtRelief *bt_relief_new (const BtSurface *surface, const BtMesh *mesh, double outwards)
{
    const size_t rows = mesh->counts[BT_U], count = rows * mesh->counts[BT_V];
    g_autofree BtGridLine *us = bt_mesh_lines (mesh, surface, BT_U);
    g_autofree BtGridLine *vs = bt_mesh_lines (mesh, surface, BT_V);
    g_autoptr (BtGrid) grid = bt_grid_new (surface, us, rows, vs, mesh->counts[BT_V], 2);
    g_autofree double *widths = bt_grid_column_widths (grid);
    g_autofree double *u_shares = line_shares (mesh, BT_U);
    g_autofree double *v_shares = line_shares (mesh, BT_V);
    g_autofree BtFacing *facings = g_new0 (BtFacing, rows);
    BtRelief *relief = g_new (BtRelief, 1);

    *relief = (BtRelief){ .smallest = g_new (double, count),
                          .largest = g_new (double, count),
                          .areas = g_new (double, count) };
    bt_parallel_for (rows, bt_grid_grain (grid), measure_rows,
                     &(Work){ grid, widths, { u_shares, v_shares }, relief, facings });
    relief->outwards =
        outwards != 0 ? outwards : find_outside (facings, rows, bt_box_size (surface->bounds));
    for (size_t k = 0; relief->outwards > 0 && k < count; k++) {
        const double minimum = relief->smallest[k];
        relief->smallest[k] = -relief->largest[k];
        relief->largest[k] = -minimum;
    }
    return relief;
}

void bt_relief_free (BtRelief *relief)
{
    g_free (relief->smallest);
    g_free (relief->largest);
    g_free (relief->areas);
    g_free (relief);
}

typedef enum {
    LEAST_GAUSSIAN,
    GREATEST_GAUSSIAN,
    SHARPEST
} Aim;

typedef struct {
    const BtSurface *surface;
    Aim aim;
} Search;

static double score (Aim aim, double a, double b)
{
    return aim == SHARPEST ? MAX (fabs (a), fabs (b)) : aim == GREATEST_GAUSSIAN ? a * b : -a * b;
}

static double score_at (gconstpointer data, double u, double v)
{
    const Search *search = data;
    const BtSurfacePoint point = bt_surface_point (search->surface, u, v);
    return score (search->aim, point.minimum, point.maximum);
}

static double extreme (const BtRelief *relief, const BtSurface *surface, const BtMesh *mesh,
                       Aim aim)
{
    const size_t count = mesh->counts[BT_U] * mesh->counts[BT_V];
    g_autofree double *samples = g_new (double, count);

    for (size_t k = 0; k < count; k++)
        samples[k] = score (aim, relief->smallest[k], relief->largest[k]);
    return bt_mesh_climb (mesh, samples, CLIMBS, score_at, &(Search){ surface, aim });
}

static BtExtremes climb (const BtRelief *relief, const BtSurface *surface, const BtMesh *mesh)
{
    /* Adding zero turns -0 into 0. */
    return (BtExtremes){ { -extreme (relief, surface, mesh, LEAST_GAUSSIAN) + 0.0,
                           extreme (relief, surface, mesh, GREATEST_GAUSSIAN) + 0.0 },
                         extreme (relief, surface, mesh, SHARPEST) };
}

/* A sparse mesh can miss a dent of one control point, which the knots cannot. */
static BtExtremes climb_from_knots (const BtSurface *surface)
{
    g_autoptr (GArray) us = bt_basis_breaks (&surface->bases[BT_U]);
    g_autoptr (GArray) vs = bt_basis_breaks (&surface->bases[BT_V]);
    const BtMesh knots = { .counts = { us->len, vs->len },
                           .parameters = { &g_array_index (us, double, 0),
                                           &g_array_index (vs, double, 0) } };
    g_autoptr (BtRelief) relief = bt_relief_new (surface, &knots, -1);

    return climb (relief, surface, &knots);
}

BtExtremes bt_relief_extremes (const BtRelief *relief, const BtSurface *surface, const BtMesh *mesh)
{
    if (relief->climbed)
        return relief->extremes;

    BtExtremes found = climb (relief, surface, mesh);
    if (mesh->sparse) {
        const BtExtremes other = climb_from_knots (surface);
        found = (BtExtremes){ { fmin (found.gaussian[0], other.gaussian[0]),
                                fmax (found.gaussian[1], other.gaussian[1]) },
                              fmax (found.sharpest, other.sharpest) };
    }
    ((BtRelief *)relief)->extremes = found;
    ((BtRelief *)relief)->climbed = true;
    return found;
}
