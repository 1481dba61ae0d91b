#pragma once

#include "analysis/surface-point.h"

/* The curvature of a whole surface, positive where it bulges outwards; see outside.h. */
typedef struct {
    double outwards;            /* 1 if du × dv points out, else -1 */
    double *smallest, *largest; /* the principal curvatures at the vertices of the mesh */
    double *areas;              /* about as much of the surface as each vertex stands for */
    double gaussian[2];         /* the least and the greatest, between the vertices too */
    double sharpest;            /* the largest size of a principal curvature, likewise */
} BtRelief;

/* `outwards` is 0 unless the outside is known already. */
BtRelief *bt_relief_new (const BtSurface *surface, const BtMesh *mesh, double outwards);
void bt_relief_free (BtRelief *relief);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtRelief, bt_relief_free)
