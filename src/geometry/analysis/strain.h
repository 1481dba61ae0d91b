#pragma once

#include "surface/mesh.h"

#define BT_STRAIN_CELLS 32

/* How much a flat sheet must stretch, equally in all directions, to take the shape of a surface
 * while its edges keep their lengths. It is a share of the length: positive on a dome, negative on
 * a saddle, and 0 all over a developable. A seam counts as an edge. */
typedef struct BtStrain {
    double parameters[2][BT_STRAIN_CELLS + 1];
    double values[BT_STRAIN_CELLS + 1][BT_STRAIN_CELLS + 1];
} BtStrain;

/* The mesh says where the surface bends, so that the cells are smaller there. Free with g_free. */
BtStrain *bt_strain_new (const BtSurface *surface, const BtMesh *mesh);

double bt_strain_at (const BtStrain *strain, double u, double v);
