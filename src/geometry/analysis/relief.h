#pragma once

#include "analysis/surface-point.h"

typedef struct {
    double gaussian[2]; /* the least and the greatest */
    double sharpest;    /* the largest size of a principal curvature */
} BtExtremes;

/* The curvature of a whole surface, positive where it bulges outwards; see outside.h. */
typedef struct {
    double outwards;            /* 1 if du × dv points out, else -1 */
    double *smallest, *largest; /* the principal curvatures at the vertices of the mesh */
    double *areas;              /* about as much of the surface as each vertex stands for */
    bool climbed;
    BtExtremes extremes; /* read them with bt_relief_extremes */
} BtRelief;

/* `outwards` is 0 unless the outside is known already. */
BtRelief *bt_relief_new (const BtSurface *surface, const BtMesh *mesh, double outwards);
void bt_relief_free (BtRelief *relief);

/* Over the whole surface, between the vertices too. They are sought on the first call, and kept. */
BtExtremes bt_relief_extremes (const BtRelief *relief, const BtSurface *surface,
                               const BtMesh *mesh);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtRelief, bt_relief_free)
