#pragma once

#include "star/star.h"

/* How a patch is turned so that it starts at the vertex. */
typedef struct {
    size_t source;    /* its place in the input */
    bool reversed[2]; /* by its own BtDirection */
    bool swapped;     /* u for v, after reversing */
} BtStarPlace;

/* The patches in their order round the vertex. Once turned, patch k has seam k along u and seam
 * k + 1 along v. */
typedef struct {
    size_t count;
    BtStarPlace places[BT_STAR_MOST];
    BtVec3 vertex;
    double gap; /* the widest found between two edges of a seam */
} BtStarRing;

/* Fails as bt_star_join does for gaps and seams without length. */
bool bt_star_ring_find (const BtSurface *const *patches, size_t count, double tolerance,
                        BtStarRing *ring, GError **error);

BtSurface *bt_star_place_turn (const BtStarPlace *place, const BtSurface *patch);

/* Turns a patch over [0, 1]² back, and gives it the domain of `original`. */
BtSurface *bt_star_place_restore (const BtStarPlace *place, const BtSurface *turned,
                                  const BtSurface *original);
