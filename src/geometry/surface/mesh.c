#include "surface/mesh.h"

#include "core/parallel.h"
#include "surface/grid-kernel.h"
#include "surface/mesh-lines.h"

typedef struct {
    const BtGrid *grid;
    const double *widths;
    BtMeshVertex *vertices;
} Work;

static void fill_rows (void *data, size_t first, size_t end)
{
    const Work *work = data;
    g_autoptr (BtGridReader) reader = bt_grid_reader_new (work->grid);

    for (size_t row = first; row < end; row++) {
        BtMeshVertex *vertices = work->vertices + row * work->grid->counts[BT_V];
        BT_KERNEL_PICK (bt_grid_vertices) (reader, row, work->widths, vertices);
    }
}

BtMesh *bt_mesh_new (const BtSurface *surface, double angle, size_t max_lines)
{
    BtMesh *mesh = g_new (BtMesh, 1);
    GArray *lines[2];

    mesh->sparse = bt_mesh_choose_lines (surface, angle, max_lines, lines);
    g_autoptr (GArray) us = lines[BT_U];
    g_autoptr (GArray) vs = lines[BT_V];
    g_autoptr (BtGrid) grid = bt_grid_new (surface, &g_array_index (us, BtGridLine, 0), us->len,
                                           &g_array_index (vs, BtGridLine, 0), vs->len, 1);
    g_autofree double *widths = bt_grid_column_widths (grid);

    for (BtDirection d = BT_U; d <= BT_V; d++) {
        mesh->counts[d] = grid->counts[d];
        mesh->parameters[d] = g_new (double, grid->counts[d]);
        for (size_t i = 0; i < grid->counts[d]; i++)
            mesh->parameters[d][i] = grid->lines[d][i].parameter;
    }
    mesh->vertices = g_new (BtMeshVertex, (size_t)us->len * vs->len);
    bt_parallel_for (us->len, bt_grid_grain (grid), fill_rows,
                     &(Work){ grid, widths, mesh->vertices });
    return mesh;
}

void bt_mesh_free (BtMesh *mesh)
{
    g_free (mesh->parameters[BT_U]);
    g_free (mesh->parameters[BT_V]);
    g_free (mesh->vertices);
    g_free (mesh);
}
