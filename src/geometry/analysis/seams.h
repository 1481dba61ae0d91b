#pragma once

#include "surface/surface.h"

/* The edge on which u, or v, has its first or last value. */
typedef enum {
    BT_EDGE_U_START,
    BT_EDGE_U_END,
    BT_EDGE_V_START,
    BT_EDGE_V_END
} BtEdge;

typedef enum {
    BT_SEAM_GAP,
    BT_SEAM_ANGLE,
    BT_SEAM_JUMP,
    BT_SEAM_MEASURES
} BtSeamMeasure;

/* With a prime number of steps between them, they seldom fall on a knot. */
#define BT_SEAM_HAIRS 48

/* The figures at one place. The normals of a seam all point to one side of it. */
typedef struct {
    BtVec3 position, normal;
    double values[BT_SEAM_MEASURES];
} BtSeamHair;

/* How two surfaces meet along an edge. Each figure is the largest along it. */
typedef struct {
    size_t surfaces[2]; /* their places in the list, ascending; equal where a surface closes */
    BtEdge edges[2];
    union {
        struct {
            double gap;
            double angle; /* in radians: 0 where one continues the other, π where it folds back */
            double curvature_jump; /* of the normal curvature across the edge, in 1/mm */
        };
        double values[BT_SEAM_MEASURES];
    };
    BtVec3 places[BT_SEAM_MEASURES]; /* where each figure is largest */
    double ranges[2][2];             /* the parameters between which each edge takes part */
    size_t hair_count;
    BtSeamHair hairs[BT_SEAM_HAIRS]; /* evenly spaced from end to end */
} BtSeam;

/* An array of BtSeam: every stretch over which two edges stay within a hundredth of the size of the
 * shorter, and which ends where one of them ends. They may run either way, and belong to the same
 * surface. Poles are no edges, and two edges that each have a much closer partner are no pair. */
GArray *bt_seams_find (const BtSurface *const *surfaces, size_t count);

/* The figures of two given edges, however far apart they are: along the stretch that they share, or
 * else along all of the shorter. `surfaces` is { 0, 1 }. False if either is a pole. */
bool bt_seam_measure (const BtSurface *first, BtEdge first_edge, const BtSurface *second,
                      BtEdge second_edge, BtSeam *seam);

/* The largest of each figure over some seams, and where it is. All zero without a seam. */
typedef struct {
    size_t count;
    double gap, angle, curvature_jump;
    BtVec3 places[BT_SEAM_MEASURES];
} BtSeamSummary;

BtSeamSummary bt_seams_summarise (const BtSurface *const *surfaces, size_t count);

/* Finds seams again and again, measuring only those of surfaces that it did not see last time. */
typedef struct BtSeamFinder BtSeamFinder;

BtSeamFinder *bt_seam_finder_new (void);
void bt_seam_finder_free (BtSeamFinder *finder);

/* As bt_seams_find. A `reach` above 0 replaces the hundredth, up to a fifth of the edge's size.
 * `live` is for a drag: new figures are the largest of the hairs only, and a seam that is torn open
 * stays in the list. */
GArray *bt_seam_finder_run (BtSeamFinder *finder, const BtSurface *const *surfaces, size_t count,
                            double reach, bool live);

/* How many seams the last run had to measure. */
size_t bt_seam_finder_measured (const BtSeamFinder *finder);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtSeamFinder, bt_seam_finder_free)
