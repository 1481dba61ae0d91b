#pragma once

#include "core/cpu.h"
#include "surface/grid.h"
#include "surface/mesh.h"

/* Evaluates one row, with `curve` as room to work in. With `stream`, the blocks go to memory past
 * the caches. */
BT_KERNEL_DECLARE (void, bt_grid_row,
                   (const BtGrid *grid, size_t row, double *curve, BtJetBlock *blocks,
                    bool stream));

/* Stores the positions and normals of a row. `widths` are from bt_grid_column_widths. */
BT_KERNEL_DECLARE (void, bt_grid_vertices,
                   (BtGridReader * reader, size_t row, const double *widths,
                    BtMeshVertex *vertices));

/* Adds factors[k] |du × dv| to sums[k] for k = 0, 1, 2. The three follow each other in `sums`, each
 * with room for whole blocks. */
BT_KERNEL_DECLARE (void, bt_grid_add_areas,
                   (BtGridReader * reader, size_t row, const double factors[3], double *sums));

/* The sums of x nx, y ny and z nz over a row, about `origin`, with n = du × dv. There are `weights`
 * for whole blocks. */
BT_KERNEL_DECLARE (BtVec3, bt_grid_flux,
                   (BtGridReader * reader, size_t row, const double *weights, BtVec3 origin));
