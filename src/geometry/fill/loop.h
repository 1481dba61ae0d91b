#pragma once

#include "analysis/surface-point.h"
#include "curve/arc-length.h"
#include "curve/nearest.h"
#include "fill/space.h"

/* The boundary of a hole, ready to be sampled at a steady pace, whatever its parameters. */

typedef struct {
    BtCurve *curve;
    BtArcLength *lengths;
    BtLocator *locator;
    BtVec3 shifts[2]; /* of its start and end, which close the gaps at the corners */
    double paces[2];  /* its speed there, over the mean */
    BtSurface *neighbour;
    BtEdge edge;
    BtLocator *edge_locator;
    double sense; /* 1 or -1: the fill's normal over the neighbour's */
} BtFillLoopSide;

typedef struct {
    size_t count;
    BtFillLoopSide sides[BT_FILL_MAX_SIDES];
    BtBox bounds;
    BtVec3 origin; /* the fill is worked out relative to it */
    BtVec3 area;   /* as a vector, round which the loop runs anticlockwise */
    BtFillDomain domain;
} BtFillLoop;

typedef struct {
    BtVec3 position;        /* relative to the origin */
    BtVec3 velocity;        /* by the fraction of the side */
    BtSurfacePoint surface; /* the neighbour there, with the fill's normal; zero without one */
} BtFillLoopPoint;

/* Fails with BT_ERROR_DEGENERATE. */
BtFillLoop *bt_fill_loop_new (const BtFillSide *sides, size_t count, BtFillLayout layout,
                              GError **error);
void bt_fill_loop_free (BtFillLoop *loop);

/* Whether these sides have the same shapes as those that the loop was made of. */
bool bt_fill_loop_matches (const BtFillLoop *loop, const BtFillSide *sides, size_t count);

BtFillLoopPoint bt_fill_loop_point (const BtFillLoop *loop, size_t index, double fraction,
                                    bool with_surface);

/* The second fundamental form: the normal curvature along a tangent, times its squared length. */
double bt_fill_bending (const BtSurfacePoint *surface, BtVec3 tangent);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtFillLoop, bt_fill_loop_free)
