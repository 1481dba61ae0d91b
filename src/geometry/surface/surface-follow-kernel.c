/* Follows the foot of a point that moves in small steps, from patch to patch. */

#include "surface/surface-nearest-kernel.h"

#include "core/lanes.h"
#include "surface/patch-descent.h"

#define MAX_STEPS 10

/* A step that would take less than this share off the squared distance is not taken. */
#define LEAST_GAIN 1e-6

typedef struct {
    const BtSurfaceLocator *locator;
    size_t spans[2];
    BtPatchCell cell;
    BtVec3 origin;
    BtWeighted points[BT_MAX_ORDER * BT_MAX_ORDER]; /* from `origin` */
} Follower;

BT_INLINE void enter (Follower *self, BtPatchForm form, const double at[2], BtVec3 origin)
{
    const BtSurface *surface = self->locator->surface;

    for (int d = 0; d < 2; d++)
        self->spans[d] = bt_basis_find_span (&surface->bases[d], at[d]);
    self->cell = bt_patch_cell (surface, self->spans);
    self->origin = origin;
    bt_patch_extract (surface, form, self->spans, self->cell, origin, self->points);
}

/* Takes Newton steps from `at`. False unless they end square below the point. */
BT_INLINE bool follow (Follower *self, BtPatchForm form, BtVec3 point, double at[2],
                       BtSurfaceNearest *foot)
{
    const BtBasis *bases = self->locator->surface->bases;
    const double noise = 4 * self->locator->noise;
    double before = INFINITY;

    for (int round = 0; round < MAX_STEPS; round++) {
        double local[2];
        bool inside = true;
        for (int d = 0; d < 2; d++) {
            at[d] = CLAMP (at[d], bt_basis_start (&bases[d]), bt_basis_end (&bases[d]));
            inside = inside && at[d] >= self->cell.low[d] && at[d] <= self->cell.high[d];
        }
        if (!inside)
            enter (self, form, at, point);
        for (int d = 0; d < 2; d++)
            local[d] = (at[d] - self->cell.low[d]) / (self->cell.high[d] - self->cell.low[d]);

        const BtPatchPlace place = bt_patch_place (self->points, form, local[BT_U], local[BT_V],
                                                   bt_vec3_sub (point, self->origin));
        const double *slope = place.slope, *bend = place.bend;
        const double determinant = bend[0] * bend[1] - place.twist * place.twist;
        if (!(place.square < before && bend[0] > 0 && determinant > 1e-12 * bend[0] * bend[1]))
            return false;
        const double step[2] = { (place.twist * slope[1] - bend[1] * slope[0]) / determinant,
                                 (place.twist * slope[0] - bend[0] * slope[1]) / determinant };
        if (-step[0] * slope[0] - step[1] * slope[1] <= LEAST_GAIN * place.square + noise * noise) {
            *foot = (BtSurfaceNearest){ at[BT_U], at[BT_V], bt_vec3_add (point, place.position),
                                        sqrt (place.square) };
            return true;
        }
        before = place.square;
        for (int d = 0; d < 2; d++)
            at[d] += step[d] * (self->cell.high[d] - self->cell.low[d]);
    }
    return false;
}

BT_INLINE void follow_all (const BtSurfaceLocator *locator, BtPatchForm form, const BtVec3 *points,
                           size_t count, BtSurfaceNearest *feet)
{
    Follower self = { .locator = locator, .cell = { .low = { INFINITY } } };
    size_t run = 0; /* of feet that lead on from each other */

    for (size_t k = 0; k < count; k++, run++) {
        if (k > 0) {
            const BtSurfaceNearest *last = &feet[k - 1], *earlier = run > 1 ? last - 1 : last;
            double at[2] = { 2 * last->u - earlier->u, 2 * last->v - earlier->v };
            if (follow (&self, form, points[k], at, &feet[k]))
                continue;
        }
        feet[k] = BT_KERNEL (bt_surface_nearest_in_tree) (locator, points[k],
                                                          k > 0 ? &feet[k - 1] : NULL);
        run = 0;
    }
}

void BT_KERNEL (bt_surface_follow) (const BtSurfaceLocator *locator, const BtVec3 *points,
                                    size_t count, BtSurfaceNearest *feet)
{
    const BtPatchForm form = bt_patch_form (locator->surface);

    g_assert (form.n >= 1 && form.m >= 1);
    if (bt_patch_is_plain_bicubic (form))
        follow_all (locator, (BtPatchForm){ 3, 3, false }, points, count, feet);
    else
        follow_all (locator, form, points, count, feet);
}
