#include "analysis/gap.h"

#include "analysis/surface-point.h"
#include "core/parallel.h"

#define CLIMBS 12
#define VERTICES_TO_A_THREAD 1000

static double signed_distance (const BtGap *gap, BtMeshVertex vertex, BtSurfaceNearest foot)
{
    return foot.distance <= 4 * bt_box_resolution (gap->reference->bounds)
               ? 0
               : copysign (foot.distance, bt_vec3_dot (bt_vec3_sub (vertex.position, foot.position),
                                                       vertex.normal));
}

double bt_gap_at (const BtGap *gap, double u, double v)
{
    const BtSurfacePoint point = bt_surface_point (gap->surface, u, v);
    return signed_distance (gap, (BtMeshVertex){ point.position, point.normal },
                            bt_surface_locator_nearest (gap->locator, point.position));
}

static double size_at (gconstpointer gap, double u, double v)
{
    return fabs (bt_gap_at (gap, u, v));
}

typedef struct {
    BtGap *gap;
    const BtMesh *mesh;
} Measuring;

static void measure_rows (void *data, size_t first, size_t end)
{
    const Measuring *job = data;
    BtGap *gap = job->gap;
    const size_t columns = job->mesh->counts[BT_V];
    g_autofree BtVec3 *points = g_new (BtVec3, columns);
    g_autofree BtSurfaceNearest *feet = g_new (BtSurfaceNearest, columns);

    for (size_t row = first; row < end; row++) {
        const BtMeshVertex *vertices = job->mesh->vertices + row * columns;
        for (size_t k = 0; k < columns; k++)
            points[k] = vertices[k].position;
        if (gap->thorough)
            bt_surface_locator_nearest_all (gap->locator, points, columns, feet);
        else
            bt_surface_locator_follow (gap->locator, points, columns, feet);
        for (size_t k = 0; k < columns; k++)
            gap->distances[row * columns + k] = signed_distance (gap, vertices[k], feet[k]);
    }
}

BtGap *bt_gap_new (const BtSurface *surface, const BtMesh *mesh, const BtSurface *reference,
                   bool thorough)
{
    const size_t count = mesh->counts[BT_U] * mesh->counts[BT_V];
    g_autofree double *sizes = g_new (double, count);
    BtGap *gap = g_new (BtGap, 1);

    *gap = (BtGap){ bt_surface_ref (surface),
                    bt_surface_ref (reference),
                    bt_surface_locator_new (reference),
                    g_new0 (double, count),
                    0,
                    thorough };
    bt_parallel_for (mesh->counts[BT_U], 1 + VERTICES_TO_A_THREAD / mesh->counts[BT_V],
                     measure_rows, &(Measuring){ gap, mesh });
    for (size_t k = 0; k < count; k++) {
        sizes[k] = fabs (gap->distances[k]);
        gap->largest = MAX (gap->largest, sizes[k]);
    }
    if (thorough)
        gap->largest = bt_mesh_climb (mesh, sizes, CLIMBS, size_at, gap);
    return gap;
}

void bt_gap_free (BtGap *gap)
{
    bt_surface_unref (gap->surface);
    bt_surface_unref (gap->reference);
    bt_surface_locator_free (gap->locator);
    g_free (gap->distances);
    g_free (gap);
}
