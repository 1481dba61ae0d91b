#include "analysis/outside.h"

#include "surface/jet.h"

/* Each patch is sampled on a grid of 3 × 3 that reaches nearly to its edges. */
#define SAMPLES 9

typedef struct {
    BtVec3 positions[SAMPLES], cells[SAMPLES];
    double distance; /* to the nearest patch whose side is settled */
    double sense;    /* 1 if its normals agree with those of the first patch */
    bool settled;
} Patch;

/* `cell` is the normal times the area, and `middle` its place from any one origin nearby. */
static void add_cell (BtFacing *facing, BtVec3 middle, BtVec3 cell)
{
    const double area = bt_vec3_length (cell);

    facing->area += area;
    facing->facing = bt_vec3_add (facing->facing, cell);
    facing->moment = bt_vec3_step (facing->moment, area, middle);
    facing->flux += bt_vec3_dot (middle, cell);
}

double bt_facing_outwards (const BtFacing *facing, double size)
{
    const BtVec3 sum = facing->facing;
    const double area = facing->area;
    double flux = facing->flux - (area > 0 ? bt_vec3_dot (facing->moment, sum) / area : 0);

    if (fabs (flux) < 0.02 * area * size && bt_vec3_length (sum) > 0.95 * area)
        flux = fabs (sum.z) >= fmax (fabs (sum.x), fabs (sum.y)) ? sum.z
               : fabs (sum.y) >= fabs (sum.x)                    ? -sum.y
                                                                 : sum.x;
    return flux < 0 ? -1 : 1;
}

static Patch sample (const BtSurface *surface)
{
    static const double shares[] = { 0.01, 0.5, 0.99 }, weights[] = { 0.25, 0.5, 0.25 };
    const BtBasis *u = &surface->bases[BT_U], *v = &surface->bases[BT_V];
    const double width = bt_basis_end (u) - bt_basis_start (u),
                 height = bt_basis_end (v) - bt_basis_start (v);
    Patch patch = { .distance = INFINITY, .sense = 1 };

    for (size_t k = 0; k < SAMPLES; k++) {
        const BtJet jet = bt_surface_jet (surface, bt_basis_start (u) + shares[k / 3] * width,
                                          bt_basis_start (v) + shares[k % 3] * height);
        patch.positions[k] = jet.position;
        patch.cells[k] = bt_vec3_scale (bt_vec3_cross (jet.du, jet.dv),
                                        weights[k / 3] * weights[k % 3] * width * height);
    }
    return patch;
}

/* The odd samples lie at the middles of the edges. */
static void approach (Patch *patch, const Patch *settled)
{
    for (size_t i = 1; i < SAMPLES; i += 2) {
        for (size_t k = 1; k < SAMPLES; k += 2) {
            const double distance = bt_vec3_distance (patch->positions[i], settled->positions[k]);
            if (distance >= patch->distance)
                continue;
            patch->distance = distance;
            patch->sense = bt_vec3_dot (patch->cells[i], settled->cells[k]) < 0 ? -settled->sense
                                                                                : settled->sense;
        }
    }
}

void bt_patches_outwards (const BtSurface *const *patches, size_t count, double *outwards)
{
    g_autofree Patch *all = g_new (Patch, count);
    BtBox bounds = bt_box_empty ();
    BtFacing facing = { 0 };

    for (size_t i = 0; i < count; i++) {
        all[i] = sample (patches[i]);
        bounds = bt_box_union (bounds, patches[i]->bounds);
    }
    for (Patch *next = all, *last = NULL; next != NULL;) {
        last = g_steal_pointer (&next);
        last->settled = true;
        for (size_t k = 0; k < SAMPLES; k++)
            add_cell (&facing, bt_vec3_sub (last->positions[k], bounds.min),
                      bt_vec3_scale (last->cells[k], last->sense));
        for (size_t i = 0; i < count; i++) {
            if (all[i].settled)
                continue;
            approach (&all[i], last);
            if (next == NULL || all[i].distance < next->distance)
                next = &all[i];
        }
    }
    for (size_t i = 0; i < count; i++)
        outwards[i] = all[i].sense * bt_facing_outwards (&facing, bt_box_size (bounds));
}
