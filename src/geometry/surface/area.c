#include "surface/area.h"

#include "core/legendre.h"
#include "core/parallel.h"
#include "surface/area-kernel.h"
#include "surface/grid-kernel.h"
#include "surface/quadrature.h"

#include <string.h>

/* Enough for a fold along a parameter line; it bounds the work on one that runs across them. */
#define MAX_HALVINGS 14

/* From this many control points on, cells are often so plain that the coarse rule settles them. */
#define DENSE 5000

typedef struct {
    size_t spans[2];
    double low[2], high[2];
} Cell;

static void list_lines (const BtSurface *surface, const Cell *cell, BtDirection d,
                        BtGridLine *lines)
{
    const double half = (cell->high[d] - cell->low[d]) / 2;

    for (int i = 0; i < BT_GAUSS_POINTS; i++)
        bt_grid_line_init (&lines[i], &surface->bases[d], cell->spans[d],
                           cell->low[d] + half * (1 + bt_gauss_nodes[i]));
}

/* `lines` are those of the cell, by direction. */
static double cell_area (const BtSurface *surface, const Cell *cell,
                         const BtGridLine *const lines[2], double tolerance, int depth)
{
    const double scale =
        (cell->high[BT_U] - cell->low[BT_U]) * (cell->high[BT_V] - cell->low[BT_V]) / 4;
    double elements[BT_GAUSS_POINTS][BT_AREA_ROW], sums[2][BT_GAUSS_POINTS] = { { 0 } };

    BT_KERNEL_PICK (bt_area_elements) (surface, lines[BT_U], lines[BT_V], elements);
    for (int i = 0; i < BT_GAUSS_POINTS; i++) {
        for (int j = 0; j < BT_GAUSS_POINTS; j++) {
            sums[BT_U][i] += bt_gauss_weights[j] * scale * elements[i][j];
            sums[BT_V][j] += bt_gauss_weights[i] * scale * elements[i][j];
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

    Cell halves[2] = { *cell, *cell };
    BtGridLine halved[BT_GAUSS_POINTS];
    const BtGridLine *finer[2] = { lines[BT_U], lines[BT_V] };
    double sum = 0;

    halves[0].high[worse] = halves[1].low[worse] = (cell->low[worse] + cell->high[worse]) / 2;
    finer[worse] = halved;
    for (int k = 0; k < 2; k++) {
        list_lines (surface, &halves[k], worse, halved);
        sum += cell_area (surface, &halves[k], finer, tolerance, depth + 1);
    }
    return sum;
}

typedef struct {
    const BtQuadrature *nodes;
    bool coarse;
    double noise;
    double *strips; /* the area of each span of u; negative until it is known */
} Work;

/* `sums` are those of bt_grid_add_areas over the cell's rows, from its first column on. If they do
 * not settle it, the fine rule halves the cell, and the coarse one gives -1. */
static double settle_cell (const Work *work, size_t row, size_t column, const double *sums)
{
    const BtGrid *grid = work->nodes->grid;
    const size_t length = grid->blocks * BT_BLOCK;
    Cell cell = { .spans = { grid->lines[BT_U][row].span, grid->lines[BT_V][column].span } };
    const BtGridLine *const lines[2] = { &grid->lines[BT_U][row], &grid->lines[BT_V][column] };
    double area = 0, tails[2][2] = { { 0 } }, scale = 1;

    for (BtDirection d = BT_U; d <= BT_V; d++) {
        cell.low[d] = grid->surface->bases[d].knots[cell.spans[d]];
        cell.high[d] = grid->surface->bases[d].knots[cell.spans[d] + 1];
        scale *= (cell.high[d] - cell.low[d]) / 2;
    }
    for (size_t j = 0; j < work->nodes->points; j++) {
        const double *factors = work->nodes->factors[j];
        area += factors[0] * sums[j];
        tails[BT_U][0] += factors[0] * sums[length + j];
        tails[BT_U][1] += factors[0] * sums[2 * length + j];
        tails[BT_V][0] += factors[1] * sums[j];
        tails[BT_V][1] += factors[2] * sums[j];
    }
    const double error = MAX (fabs (tails[BT_U][0]) + fabs (tails[BT_U][1]),
                              fabs (tails[BT_V][0]) + fabs (tails[BT_V][1]));
    /* The coarse rule errs from term 10 on, which is far smaller than the terms 3 and 4 seen here.
     */
    if (work->coarse)
        return error <= 1e-4 * area ? scale * area : -1;
    return scale * error <= MAX (work->noise, 1e-6 * scale * area)
               ? scale * area
               : cell_area (grid->surface, &cell, lines, work->noise, 0);
}

static double measure_strip (const Work *work, BtGridReader *reader, size_t strip, double *sums)
{
    const size_t points = work->nodes->points, row = strip * points;
    double area = 0;

    memset (sums, 0, 3 * reader->grid->blocks * BT_BLOCK * sizeof (double));
    for (size_t i = 0; i < points; i++)
        BT_KERNEL_PICK (bt_grid_add_areas) (reader, row + i, work->nodes->factors[i], sums);
    for (size_t j = 0; j < reader->grid->counts[BT_V]; j += points) {
        const double cell = settle_cell (work, row, j, sums + j);
        if (cell < 0)
            return -1;
        area += cell;
    }
    return area;
}

static void measure_strips (void *data, size_t first, size_t end)
{
    const Work *work = data;
    g_autoptr (BtGridReader) reader = bt_grid_reader_new (work->nodes->grid);
    g_autofree double *sums = g_new (double, 3 * reader->grid->blocks * BT_BLOCK);

    for (size_t strip = first; strip < end; strip++)
        if (work->strips[strip] < 0)
            work->strips[strip] = measure_strip (work, reader, strip, sums);
}

/* The area, or -1 if the rule leaves strips unknown. */
static double apply_rule (const BtSurface *surface, BtRule rule, Work work)
{
    g_autoptr (BtQuadrature) nodes = bt_quadrature_new (surface, rule);
    const size_t count = nodes->grid->counts[BT_U] / nodes->points;
    double area = 0;

    work.nodes = nodes;
    work.coarse = rule == BT_RULE_COARSE;
    bt_parallel_for (count, 4 + 2 * bt_grid_grain (nodes->grid) / nodes->points, measure_strips,
                     &work);
    for (size_t i = 0; i < count; i++) {
        if (work.strips[i] < 0)
            return -1;
        area += work.strips[i];
    }
    return area;
}

double bt_surface_area (const BtSurface *surface)
{
    g_autofree double *strips = g_new (double, surface->bases[BT_U].count);
    const Work work = { .noise =
                            bt_box_resolution (surface->bounds) * bt_box_size (surface->bounds),
                        .strips = strips };

    for (size_t i = 0; i < surface->bases[BT_U].count; i++)
        strips[i] = -1;
    const double area =
        bt_surface_count (surface) >= DENSE ? apply_rule (surface, BT_RULE_COARSE, work) : -1;
    return area >= 0 ? area : apply_rule (surface, BT_RULE_FINE, work);
}
