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

/* The same for each of a string of points. Where a search is hard, the foot before speeds it up. */
void bt_surface_locator_nearest_all (const BtSurfaceLocator *locator, const BtVec3 *points,
                                     size_t count, BtSurfaceNearest *feet);

/* For a string of points close together, many times faster. Each foot is sought beside the one
 * before, to a millionth of its distance, and over the whole surface only where that fails. It can
 * therefore stay on the far side of a thin body. */
void bt_surface_locator_follow (const BtSurfaceLocator *locator, const BtVec3 *points, size_t count,
                                BtSurfaceNearest *feet);

/* For a single question. */
BtSurfaceNearest bt_surface_nearest (const BtSurface *surface, BtVec3 point);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtSurfaceLocator, bt_surface_locator_free)
