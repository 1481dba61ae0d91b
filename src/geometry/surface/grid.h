#pragma once

/* The jets of a surface at all crossings of two families of parameter lines. A row is one line of
 * constant u. The net is first mixed down to the curve of that row, which is then evaluated
 * BT_BLOCK points at a time. */

#include "surface/jet.h"

#define BT_BLOCK 8

typedef enum {
    BT_JET_POSITION,
    BT_JET_DU,
    BT_JET_DV,
    BT_JET_DUU,
    BT_JET_DUV,
    BT_JET_DVV,
    BT_JET_PARTS
} BtJetPart;

/* Neighbouring points of a row. The last block of a row is filled up with its last point. */
typedef struct {
    _Alignas(64) double at[BT_JET_PARTS][3][BT_BLOCK]; /* by part, axis and point */
} BtJetBlock;

/* The share of one control point of a row's curve in each point of a block. */
typedef struct {
    _Alignas(64) double values[3][BT_BLOCK]; /* by derivative and point */
} BtGridShares;

typedef struct {
    const BtSurface *surface;
    const BtGridLine *lines[2];
    size_t counts[2];
    int order;
    size_t blocks; /* in a row */
    double noise; /* |du × dv| over a span, in mm², below which rounding may show in the normal */

    /* The rest is for the kernel. Block b sums the terms from starts[b] up to starts[b + 1]. */
    size_t *starts, *columns;
    BtGridShares *shares;
    BtVec3 origin;
    double *origins;  /* the origin once for each column of the net; zeros if rational */
    BtVec3 *weighted; /* w (P - origin), if rational */
} BtGrid;

/* Borrows the surface and the lines, which may come in any order; there is at least one of each.
 * With `order` 1 the second derivatives are left undefined. */
BtGrid *bt_grid_new (const BtSurface *surface, const BtGridLine *us, size_t rows,
                     const BtGridLine *vs, size_t columns, int order);
void bt_grid_free (BtGrid *grid);

/* Room for one row at a time. Each thread needs its own. */
typedef struct {
    const BtGrid *grid;
    double *curve; /* the control points of the row and of its derivatives by u, then the weights */
    BtJetBlock *blocks;
} BtGridReader;

BtGridReader *bt_grid_reader_new (const BtGrid *grid);
void bt_grid_reader_free (BtGridReader *reader);

/* The blocks of a row, valid until the next call. */
const BtJetBlock *bt_grid_read (BtGridReader *reader, size_t row);

/* How many rows make a piece of work for bt_parallel_for. */
size_t bt_grid_grain (const BtGrid *grid);

/* Stores all rows, one after the other, on several threads if they are many. `blocks` is aligned as
 * its type demands. */
void bt_grid_store (const BtGrid *grid, BtJetBlock *blocks);

static inline BtVec3 bt_row_part (const BtJetBlock *row, size_t column, BtJetPart part)
{
    const BtJetBlock *block = &row[column / BT_BLOCK];
    const size_t k = column % BT_BLOCK;
    return bt_vec3 (block->at[part][0][k], block->at[part][1][k], block->at[part][2][k]);
}

/* For a grid of order 2. */
static inline BtJet bt_row_jet (const BtJetBlock *row, size_t column)
{
    return (
        BtJet){ bt_row_part (row, column, BT_JET_POSITION), bt_row_part (row, column, BT_JET_DU),
                bt_row_part (row, column, BT_JET_DV),       bt_row_part (row, column, BT_JET_DUU),
                bt_row_part (row, column, BT_JET_DUV),      bt_row_part (row, column, BT_JET_DVV) };
}

/* For a grid of order 1: the second derivatives are zero. */
static inline BtJet bt_row_tangents (const BtJetBlock *row, size_t column)
{
    return (BtJet){ .position = bt_row_part (row, column, BT_JET_POSITION),
                    .du = bt_row_part (row, column, BT_JET_DU),
                    .dv = bt_row_part (row, column, BT_JET_DV) };
}

/* The width of each line's span, filled up to whole blocks with the last. Free with g_free. */
double *bt_grid_column_widths (const BtGrid *grid);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtGrid, bt_grid_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtGridReader, bt_grid_reader_free)
