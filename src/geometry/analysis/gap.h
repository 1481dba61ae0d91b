#pragma once

#include "surface/mesh.h"
#include "surface/surface-nearest.h"

/* How far a surface is from a reference surface, in mm: from each of its points to the nearest of
 * the reference. A distance is positive where the surface lies off the reference on the side of its
 * own du × dv. */
typedef struct {
    BtSurface *surface, *reference;
    BtSurfaceLocator *locator; /* of the reference */
    double *distances;         /* at the vertices of the surface's mesh */
    double largest;
    bool thorough;
} BtGap;

/* If `thorough`, `largest` is sought between the vertices too. Otherwise it is that of the
 * vertices, whose feet are followed along each row and not sought over the whole reference. */
BtGap *bt_gap_new (const BtSurface *surface, const BtMesh *mesh, const BtSurface *reference,
                   bool thorough);
void bt_gap_free (BtGap *gap);

double bt_gap_at (const BtGap *gap, double u, double v);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtGap, bt_gap_free)
