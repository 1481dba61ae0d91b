#pragma once

#include "analysis/seams.h"

/* A curve or an edge of a surface that may bound a hole. */
typedef struct {
    const BtCurve *curve;     /* NULL for an edge */
    const BtSurface *surface; /* NULL for a curve */
    BtEdge edge;
    bool required; /* it was chosen itself, and is not just one of the edges of a surface */
} BtBorder;

#define BT_REACH_SAMPLES 6

/* The part of a border between two places where others end on it. */
typedef struct {
    size_t border;
    BtCurve *whole; /* the curve of the border */
    double range[2];
    BtVec3 ends[2];
    double length; /* of a polygon through its samples */
    /* Inside the range. `outwards` are unit vectors at right angles to the border, along which its
     * surface would go on; zero for a curve. */
    BtVec3 samples[BT_REACH_SAMPLES], outwards[BT_REACH_SAMPLES];
} BtReach;

/* An array of BtReach: the parts of the borders that are free to bound a hole. Poles and edges that
 * two surfaces share are left out, and a curve gives way to an edge that it lies on. Stores in
 * `needed`, for each border, whether it is required and has such a part. */
GArray *bt_reaches_find (const BtBorder *borders, size_t count, double tolerance, bool *needed);

/* Stores the (u, v) at which the edge has `parameter`. */
void bt_edge_place (const BtSurface *surface, BtEdge edge, double parameter, double place[2]);
