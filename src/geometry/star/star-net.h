#pragma once

#include "star/least-move.h"
#include "star/star-ring.h"
#include "surface/jet.h"

/* The control points of a ring of patches, with those of a seam counted once. */
typedef struct {
    size_t count;
    BtSurface *patches[BT_STAR_MOST]; /* turned, and with one basis along each seam */
    size_t *numbers[BT_STAR_MOST];    /* of each patch's control points */
    size_t sources[BT_STAR_MOST];     /* the patches' places in the input */
    size_t point_count;
    BtVec3 origin;
    BtVec3 *welded;   /* the mean of the given points that become one */
    BtVec3 *targets;  /* the same, from `origin` */
    BtVec3 *points;   /* where they are now, from `origin` */
    double *mobility; /* 1 over the number of patches that share a point; 0 if it is held */
} BtStarNet;

/* `patches` are polynomial, and in the order of the input. */
BtStarNet *bt_star_net_new (const BtSurface *const *patches, const BtStarRing *ring,
                            const BtStarOptions *options);
void bt_star_net_free (BtStarNet *net);

/* Patch k as the points now have it. */
BtSurface *bt_star_net_patch (const BtStarNet *net, size_t k);

/* Side BT_U of seam k is patch k, which has the seam along u. Side BT_V is the patch before. */
size_t bt_star_net_side (const BtStarNet *net, size_t seam, BtDirection side);
size_t bt_star_net_number (const BtStarNet *net, size_t seam, BtDirection side, size_t along,
                           size_t across);

/* A place on a seam, which runs from 0 at the vertex to 1. */
typedef struct {
    const BtStarNet *net;
    size_t seam;
    BtGridLine along, across[2]; /* the latter by side */
} BtStarStation;

BtStarStation bt_star_station (const BtStarNet *net, size_t seam, double parameter);

/* A partial derivative of one side, by its orders along the seam and into the patch. */
typedef struct {
    BtDirection side;
    int along, across;
    double factor;
} BtStarTerm;

/* The sum of the terms at the present points. */
BtVec3 bt_star_station_sum (const BtStarStation *station, const BtStarTerm *terms, size_t count);
BtVec3 bt_star_station_derivative (const BtStarStation *station, BtDirection side, int along,
                                   int across);

/* Adds the sum to the newest condition of `system`. Without `direction` the unknowns are one
 * coordinate of each point; with it they are all three, and the sum's part along it is meant. */
void bt_star_station_add (const BtStarStation *station, const BtStarTerm *terms, size_t count,
                          const BtVec3 *direction, BtLeastMove *system);

/* For bt_least_move_begin. */
double bt_star_station_rank (const BtStarStation *station);

BtFault bt_star_station_fault (const BtStarStation *station);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtStarNet, bt_star_net_free)
