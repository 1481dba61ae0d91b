#include "surface/grid.h"

#include "core/parallel.h"
#include "surface/grid-kernel.h"

#include <string.h>

/* Points in a piece of work: about a fifth of a millisecond. */
#define PIECE 65536

/* More bytes than this would only push everything else out of the caches. */
#define CACHED (16 << 20)

static const BtGridLine *column_line (const BtGrid *grid, size_t column)
{
    return &grid->lines[BT_V][MIN (column, grid->counts[BT_V] - 1)];
}

/* Lists the columns of the net that a block depends on, each once, and returns how many. */
static size_t list_columns (const BtGrid *grid, size_t block, size_t *columns)
{
    const size_t degree = (size_t)grid->surface->bases[BT_V].degree;
    size_t spans[BT_BLOCK], count = 0;

    for (size_t k = 0; k < BT_BLOCK; k++) {
        const size_t span = column_line (grid, block * BT_BLOCK + k)->span;
        size_t place = k;
        for (; place > 0 && spans[place - 1] > span; place--)
            spans[place] = spans[place - 1];
        spans[place] = span;
    }
    for (size_t k = 0, next = 0; k < BT_BLOCK; k++)
        for (next = MAX (next, spans[k] - degree); next <= spans[k]; next++)
            columns[count++] = next;
    return count;
}

static void list_terms (BtGrid *grid)
{
    const size_t degree = (size_t)grid->surface->bases[BT_V].degree;

    grid->starts = g_new0 (size_t, grid->blocks + 1);
    grid->columns = g_new0 (size_t, (degree + 1) * BT_BLOCK * grid->blocks);
    for (size_t b = 0; b < grid->blocks; b++)
        grid->starts[b + 1] =
            grid->starts[b] + list_columns (grid, b, grid->columns + grid->starts[b]);

    grid->shares = g_aligned_alloc0 (grid->starts[grid->blocks], sizeof (BtGridShares),
                                     _Alignof(BtGridShares));
    for (size_t column = 0; column < grid->blocks * BT_BLOCK; column++) {
        const BtGridLine *line = column_line (grid, column);
        size_t term = grid->starts[column / BT_BLOCK];
        while (grid->columns[term] < line->span - degree)
            term++;
        for (size_t j = 0; j <= degree; j++)
            for (size_t k = 0; k < 3; k++)
                grid->shares[term + j].values[k][column % BT_BLOCK] = line->values[k][j];
    }
}

/* Summing offsets keeps derivatives accurate far from the origin. The place in the box that is
 * nearest to it leaves coordinates of zero exact too. */
static void choose_origin (BtGrid *grid)
{
    const BtSurface *surface = grid->surface;
    const BtBox box = surface->bounds;
    const size_t width = surface->bases[BT_V].count;

    grid->origin = bt_vec3 (CLAMP (0, box.min.x, box.max.x), CLAMP (0, box.min.y, box.max.y),
                            CLAMP (0, box.min.z, box.max.z));
    grid->noise = pow (1e-7 * bt_box_size (box), 2);
    grid->origins = g_new0 (double, 3 * width);
    if (!surface->rational) {
        for (size_t j = 0; j < width; j++)
            memcpy (grid->origins + 3 * j, &grid->origin, sizeof grid->origin);
        return;
    }
    grid->weighted = g_new (BtVec3, bt_surface_count (surface));
    for (size_t k = 0; k < bt_surface_count (surface); k++)
        grid->weighted[k] =
            bt_vec3_scale (bt_vec3_sub (surface->points[k], grid->origin), surface->weights[k]);
}

BtGrid *bt_grid_new (const BtSurface *surface, const BtGridLine *us, size_t rows,
                     const BtGridLine *vs, size_t columns, int order)
{
    BtGrid *grid = g_new (BtGrid, 1);

    *grid = (BtGrid){ .surface = surface,
                      .lines = { us, vs },
                      .counts = { rows, columns },
                      .order = order,
                      .blocks = (columns + BT_BLOCK - 1) / BT_BLOCK };
    list_terms (grid);
    choose_origin (grid);
    return grid;
}

void bt_grid_free (BtGrid *grid)
{
    g_free (grid->starts);
    g_free (grid->columns);
    g_aligned_free (grid->shares);
    g_free (grid->origins);
    g_free (grid->weighted);
    g_free (grid);
}

static double *new_curve (const BtGrid *grid)
{
    return g_new (double, grid->surface->bases[BT_V].count * 3 * 4);
}

BtGridReader *bt_grid_reader_new (const BtGrid *grid)
{
    BtGridReader *reader = g_new (BtGridReader, 1);

    *reader =
        (BtGridReader){ grid, new_curve (grid),
                        g_aligned_alloc (grid->blocks, sizeof (BtJetBlock), _Alignof(BtJetBlock)) };
    return reader;
}

void bt_grid_reader_free (BtGridReader *reader)
{
    g_free (reader->curve);
    g_aligned_free (reader->blocks);
    g_free (reader);
}

const BtJetBlock *bt_grid_read (BtGridReader *reader, size_t row)
{
    BT_KERNEL_PICK (bt_grid_row) (reader->grid, row, reader->curve, reader->blocks, false);
    return reader->blocks;
}

size_t bt_grid_grain (const BtGrid *grid)
{
    return 1 + PIECE / (grid->counts[BT_V] + grid->surface->bases[BT_V].count);
}

typedef struct {
    const BtGrid *grid;
    BtJetBlock *blocks;
} Store;

static void store_rows (void *data, size_t first, size_t end)
{
    const Store *store = data;
    const BtGrid *grid = store->grid;
    const bool stream = grid->counts[BT_U] * grid->blocks * sizeof (BtJetBlock) > CACHED;
    g_autofree double *curve = new_curve (grid);

    for (size_t row = first; row < end; row++)
        BT_KERNEL_PICK (bt_grid_row) (grid, row, curve, store->blocks + row * grid->blocks, stream);
}

void bt_grid_store (const BtGrid *grid, BtJetBlock *blocks)
{
    bt_parallel_for (grid->counts[BT_U], bt_grid_grain (grid), store_rows,
                     &(Store){ grid, blocks });
}

double *bt_grid_column_widths (const BtGrid *grid)
{
    const double *knots = grid->surface->bases[BT_V].knots;
    double *widths = g_new (double, grid->blocks *BT_BLOCK);

    for (size_t j = 0; j < grid->blocks * BT_BLOCK; j++)
        widths[j] = knots[column_line (grid, j)->span + 1] - knots[column_line (grid, j)->span];
    return widths;
}
