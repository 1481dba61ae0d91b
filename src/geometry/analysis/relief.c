#include "analysis/relief.h"

#include "analysis/outside.h"

#define CLIMBS 6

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
    double best = -DBL_MAX;

    for (size_t k = 0; k < count; k++) {
        samples[k] = score (aim, relief->smallest[k], relief->largest[k]);
        best = MAX (best, samples[k]);
    }
    return fmax (best, bt_mesh_climb (mesh, samples, CLIMBS, score_at, &(Search){ surface, aim }));
}

/* Also fills in the areas. */
static double find_outside (const BtMesh *mesh, double size, double *areas)
{
    const size_t columns = mesh->counts[BT_V];
    const BtMeshVertex *at = mesh->vertices;
    BtFacing facing = { 0 };

    for (size_t k = 0; k + columns + 1 < mesh->counts[BT_U] * columns; k++) {
        if (k % columns == columns - 1)
            continue;
        const BtVec3 far = at[k + columns + 1].position,
                     cell = bt_vec3_scale (
                         bt_vec3_cross (bt_vec3_sub (far, at[k].position),
                                        bt_vec3_sub (at[k + 1].position, at[k + columns].position)),
                         0.5);
        const double area = bt_vec3_length (cell);
        for (size_t corner = 0; corner < 4; corner++)
            areas[k + corner / 2 * columns + corner % 2] += area / 4;
        bt_facing_add (&facing,
                       bt_vec3_sub (bt_vec3_lerp (at[k].position, far, 0.5), at[0].position), cell);
    }
    return bt_facing_outwards (&facing, size);
}

BtRelief *bt_relief_new (const BtSurface *surface, const BtMesh *mesh, double outwards)
{
    const size_t columns = mesh->counts[BT_V], count = mesh->counts[BT_U] * columns;
    g_autofree BtGridLine *us = bt_mesh_lines (mesh, surface, BT_U);
    g_autofree BtGridLine *vs = bt_mesh_lines (mesh, surface, BT_V);
    BtRelief *relief = g_new (BtRelief, 1);

    *relief = (BtRelief){ .smallest = g_new0 (double, count),
                          .largest = g_new0 (double, count),
                          .areas = g_new0 (double, count) };
    relief->outwards = find_outside (mesh, bt_box_size (surface->bounds), relief->areas);
    if (outwards != 0)
        relief->outwards = outwards;
    for (size_t k = 0; k < count; k++) {
        const BtSurfacePoint point =
            bt_surface_grid_point (surface, &us[k / columns], &vs[k % columns]);
        relief->smallest[k] = relief->outwards > 0 ? -point.maximum : point.minimum;
        relief->largest[k] = relief->outwards > 0 ? -point.minimum : point.maximum;
    }
    /* Adding zero turns -0 into 0. */
    relief->gaussian[0] = -extreme (relief, surface, mesh, LEAST_GAUSSIAN) + 0.0;
    relief->gaussian[1] = extreme (relief, surface, mesh, GREATEST_GAUSSIAN) + 0.0;
    relief->sharpest = extreme (relief, surface, mesh, SHARPEST);
    return relief;
}

void bt_relief_free (BtRelief *relief)
{
    g_free (relief->smallest);
    g_free (relief->largest);
    g_free (relief->areas);
    g_free (relief);
}
