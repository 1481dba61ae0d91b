#pragma once

#include "surface/surface.h"

typedef struct {
    double u, v;
    BtVec3 position;
    double distance;
} BtSurfaceNearest;

/* Finds the nearest point of a whole surface, edges included, through a tree of boxes round its
 * patches. A search allocates nothing, and several threads may search at once. */
typedef struct BtSurfaceLocator BtSurfaceLocator;

BtSurfaceLocator *bt_surface_locator_new (const BtSurface *surface);
void bt_surface_locator_free (BtSurfaceLocator *locator);
BtSurfaceNearest bt_surface_locator_nearest (const BtSurfaceLocator *locator, BtVec3 point);

/* For a single question. */
BtSurfaceNearest bt_surface_nearest (const BtSurface *surface, BtVec3 point);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtSurfaceLocator, bt_surface_locator_free)
