#include "surface/area.h"

#include "core/legendre.h"
#include "core/parallel.h"
#include "surface/grid-kernel.h"
#include "surface/quadrature.h"

#include <string.h>

/* Enough for a fold along a parameter line; it bounds the work on one that runs across them. */
#define MAX_HALVINGS 14

typedef struct {
    size_t spans[2];
    double low[2], high[2];
} Cell;

static double cell_area (const BtSurface *surface, const Cell *cell, double tolerance, int depth)
{
    BtGridLine lines[2][BT_GAUSS_POINTS];
    double sums[2][BT_GAUSS_POINTS] = { { 0 } };
    double scale = 1;

    for (BtDirection d = BT_U; d <= BT_V; d++) {
        const double half = (cell->high[d] - cell->low[d]) / 2;
        scale *= half;
        for (int i = 0; i < BT_GAUSS_POINTS; i++)
            bt_grid_line_init (&lines[d][i], &surface->bases[d], cell->spans[d],
                               cell->low[d] + half * (1 + bt_gauss_nodes[i]));
    }
    for (int i = 0; i < BT_GAUSS_POINTS; i++) {
        for (int j = 0; j < BT_GAUSS_POINTS; j++) {
            const BtJet jet = bt_surface_grid_jet (surface, &lines[BT_U][i], &lines[BT_V][j], 1);
            const double element = scale * bt_vec3_length (bt_vec3_cross (jet.du, jet.dv));
            sums[BT_U][i] += bt_gauss_weights[j] * element;
            sums[BT_V][j] += bt_gauss_weights[i] * element;
        }
    }

    BtLegendre series[2];
    bt_legendre_fit (sums[BT_U], &series[BT_U]);
    bt_legendre_fit (sums[BT_V], &series[BT_V]);
    const double area = 2 * series[BT_U].terms[0];
    const BtDirection worse =
        bt_legendre_error (&series[BT_V]) > bt_legendre_error (&series[BT_U]) ? BT_V : BT_U;
    tolerance = MAX (tolerance, 1e-6 * area);
    if (bt_legendre_error (&series[worse]) <= tolerance || depth == MAX_HALVINGS)
        return area;

    Cell first = *cell, second = *cell;
    first.high[worse] = second.low[worse] = (cell->low[worse] + cell->high[worse]) / 2;
    return cell_area (surface, &first, tolerance, depth + 1) +
           cell_area (surface, &second, tolerance, depth + 1);
}

typedef struct {
    const BtGrid *grid;
    /* What a value at each node adds to the integral, and to the last two terms of its series. */
    double factors[BT_GAUSS_POINTS][3];
    double noise;
    double *strips; /* the area of each span of u */
} Work;

/* `sums` are those of bt_grid_add_areas over the cell's rows, from its first column on. A cell that
 * they do not settle is halved. */
static double settle_cell (const Work *work, size_t row, size_t column, const double *sums)
{
    const BtGrid *grid = work->grid;
    const size_t length = grid->blocks * BT_BLOCK;
    Cell cell = { .spans = { grid->lines[BT_U][row].span, grid->lines[BT_V][column].span } };
    double area = 0, tails[2][2] = { { 0 } }, scale = 1;

    for (BtDirection d = BT_U; d <= BT_V; d++) {
        cell.low[d] = grid->surface->bases[d].knots[cell.spans[d]];
        cell.high[d] = grid->surface->bases[d].knots[cell.spans[d] + 1];
        scale *= (cell.high[d] - cell.low[d]) / 2;
    }
    for (size_t j = 0; j < BT_GAUSS_POINTS; j++) {
        area += work->factors[j][0] * sums[j];
        tails[BT_U][0] += work->factors[j][0] * sums[length + j];
        tails[BT_U][1] += work->factors[j][0] * sums[2 * length + j];
        tails[BT_V][0] += work->factors[j][1] * sums[j];
        tails[BT_V][1] += work->factors[j][2] * sums[j];
    }
    const double error = MAX (fabs (tails[BT_U][0]) + fabs (tails[BT_U][1]),
                              fabs (tails[BT_V][0]) + fabs (tails[BT_V][1]));
    return scale * error <= MAX (work->noise, 1e-6 * scale * area)
               ? scale * area
               : cell_area (grid->surface, &cell, work->noise, 0);
}

static void measure_strips (void *data, size_t first, size_t end)
{
    const Work *work = data;
    const size_t length = work->grid->blocks * BT_BLOCK;
    g_autoptr (BtGridReader) reader = bt_grid_reader_new (work->grid);
    g_autofree double *sums = g_new (double, 3 * length);

    for (size_t strip = first; strip < end; strip++) {
        const size_t row = strip * BT_GAUSS_POINTS;
        memset (sums, 0, 3 * length * sizeof (double));
        for (size_t i = 0; i < BT_GAUSS_POINTS; i++)
            BT_KERNEL_PICK (bt_grid_add_areas) (reader, row + i, work->factors[i], sums);
        for (size_t j = 0; j < work->grid->counts[BT_V]; j += BT_GAUSS_POINTS)
            work->strips[strip] += settle_cell (work, row, j, sums + j);
    }
}

double bt_surface_area (const BtSurface *surface)
{
    g_autoptr (BtQuadrature) nodes = bt_quadrature_new (surface);
    const size_t count = nodes->grid->counts[BT_U] / BT_GAUSS_POINTS;
    g_autofree double *strips = g_new0 (double, count);
    Work work = { .grid = nodes->grid,
                  .noise = bt_box_resolution (surface->bounds) * bt_box_size (surface->bounds),
                  .strips = strips };
    double area = 0;

    for (size_t i = 0; i < BT_GAUSS_POINTS; i++) {
        double values[BT_GAUSS_POINTS] = { 0 };
        BtLegendre series;
        values[i] = 1;
        bt_legendre_fit (values, &series);
        work.factors[i][0] = bt_gauss_weights[i];
        work.factors[i][1] = series.terms[BT_GAUSS_POINTS - 2];
        work.factors[i][2] = series.terms[BT_GAUSS_POINTS - 1];
    }
    bt_parallel_for (count, 1 + 2 * bt_grid_grain (nodes->grid) / BT_GAUSS_POINTS, measure_strips,
                     &work);
    for (size_t i = 0; i < count; i++)
        area += strips[i];
    return area;
}
