#pragma once

/* What surface-nearest.c shares with its kernel. */

#include "core/bezier.h"
#include "core/box-tree.h"
#include "core/cpu.h"
#include "surface/surface-nearest.h"

struct BtSurfaceLocator {
    BtSurface *surface;
    BtBoxTree tree;
    size_t *spans[2], counts[2]; /* the spans that are not empty, by BtDirection */
    double noise;                /* distances that differ by less are equal */
};

/* A rectangle of parameters inside one pair of spans. */
typedef struct {
    double low[2], high[2];
} BtPatchCell;

/* The degrees and kind of a surface, apart so that they can be constants. */
typedef struct {
    int n, m;
    bool rational;
} BtPatchForm;

static inline BtPatchForm bt_patch_form (const BtSurface *surface)
{
    return (BtPatchForm){ surface->bases[BT_U].degree, surface->bases[BT_V].degree,
                          surface->rational };
}

static inline bool bt_patch_is_plain_bicubic (BtPatchForm form)
{
    return form.n == 3 && form.m == 3 && !form.rational;
}

static inline BtPatchCell bt_patch_cell (const BtSurface *surface, const size_t spans[2])
{
    const double *u = surface->bases[BT_U].knots + spans[BT_U];
    const double *v = surface->bases[BT_V].knots + spans[BT_V];
    return (BtPatchCell){ { u[0], v[0] }, { u[1], v[1] } };
}

/* Stores the Bézier points of a cell, measured from `origin`, with v varying fastest. */
BT_BEZIER_INLINE void bt_patch_extract (const BtSurface *surface, BtPatchForm form,
                                        const size_t spans[2], BtPatchCell cell, BtVec3 origin,
                                        BtWeighted *points)
{
    const size_t row = spans[BT_U] - (size_t)form.n, column = spans[BT_V] - (size_t)form.m;
    const size_t stride = surface->bases[BT_V].count, first = row * stride + column;

    BT_BEZIER_UNROLL
    for (int i = 0; i <= form.n; i++) {
        BT_BEZIER_UNROLL
        for (int j = 0; j <= form.m; j++) {
            const size_t k = first + (size_t)i * stride + (size_t)j;
            bt_weighted_set (&points[i * (form.m + 1) + j],
                             bt_vec3_sub (surface->points[k], origin),
                             form.rational ? surface->weights[k] / surface->weights[first] : 1);
        }
    }
    bt_bezier_extract (points, form.n, form.m + 1, form.m + 1, 1, surface->bases[BT_U].knots + row,
                       cell.low[BT_U], cell.high[BT_U]);
    bt_bezier_extract (points, form.m, 1, form.n + 1, form.m + 1,
                       surface->bases[BT_V].knots + column, cell.low[BT_V], cell.high[BT_V]);
}

/* A BtLeafBox of a BtSurfaceLocator. */
BT_KERNEL_DECLARE (BtTurnedBox, bt_surface_patch_box,
                   (gconstpointer data, size_t row, size_t column));
BT_KERNEL_DECLARE (BtSurfaceNearest, bt_surface_nearest_in_tree,
                   (const BtSurfaceLocator *locator, BtVec3 point, const BtSurfaceNearest *hint));
BT_KERNEL_DECLARE (void, bt_surface_follow,
                   (const BtSurfaceLocator *locator, const BtVec3 *points, size_t count,
                    BtSurfaceNearest *feet));
