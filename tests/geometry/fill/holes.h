#pragma once

#include "fill/fill.h"

/* Holes with known surroundings, and measurements that share no code with the fill. */

typedef struct {
    size_t count;
    BtFillSide sides[BT_FILL_MAX_SIDES];
} Hole;

void hole_clear (Hole *hole);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Hole, hole_clear)

#define SPHERE_RADIUS 100.0

/* In a sphere about the origin, with its corners on a circle of diameter `across` radii. The sides
 * are arcs of great circles, or with `round` of that circle, so that they continue each other. */
Hole sphere_hole (size_t count, double across, bool round);

/* Between the three fillets, of radius 100, at the corner of a box. */
Hole box_corner_hole (void);

/* In z = (a x² + b y²) / 200, over the polygon with these corners. The neighbours' edges are longer
 * than the sides, and lie every way round. */
Hole quadric_hole (const BtVec3 *corners, size_t count, double a, double b);

/* The same over a regular polygon of radius 50. */
Hole regular_hole (size_t count, double a, double b);

/* A hexagon of radius 50 whose sides are cubic splines of 9 points, waving by `height`, with level
 * neighbours. */
Hole wavy_hole (double height);

/* Gives a side the neighbour that leaves it along `out`. */
void hole_extrude_side (Hole *hole, size_t side, BtVec3 out);
void hole_drop_neighbour (Hole *hole, size_t side);

typedef struct {
    double gap, degrees;
} Meeting;

Meeting measure_spokes (const BtFill *fill);
Meeting measure_boundary (const BtFill *fill, const Hole *hole);

/* The largest distance from the sphere, over its radius. */
double measure_sphere (const BtFill *fill);
