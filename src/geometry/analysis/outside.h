#pragma once

#include "surface/surface.h"

/* Sums over the cells of surfaces, from which their outside follows. */
typedef struct {
    BtVec3 facing, moment;
    double area, flux;
} BtFacing;

/* 1 if the normals lead away from the centroid, else -1. The outside of a nearly flat sheet is the
 * one that the nearest standard view sees. `size` is that of the whole, in mm. */
double bt_facing_outwards (const BtFacing *facing, double size);

/* The same for each of several patches of one sheet, whose normals need not agree. */
void bt_patches_outwards (const BtSurface *const *patches, size_t count, double *outwards);
