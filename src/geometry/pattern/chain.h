#pragma once

#include "fabrication/arc.h"

/* Arcs in the plane z = 0, and chains of them: arrays of BtArc, head to tail. */

static inline GArray *bt_chain_new (void)
{
    return g_array_new (false, false, sizeof (BtArc));
}

static inline BtVec3 bt_flat_left (BtVec3 direction)
{
    return bt_vec3 (-direction.y, direction.x, 0);
}

/* Positive in a left turn. */
static inline double bt_flat_curvature (const BtArc *arc)
{
    return bt_arc_is_line (arc) ? 0 : arc->normal.z / arc->radius;
}

BtArc bt_flat_line (BtVec3 from, BtVec3 to);

/* Where two arcs cross, as lengths along each. Returns how many places there are. */
int bt_flat_crossings (const BtArc *first, const BtArc *second, double along[2][2]);

/* Closes the gap between two arcs by cutting them back or carrying them on to where they cross,
 * if that is within a few times the gap's length. */
void bt_flat_mitre (BtArc *before, BtArc *after);

/* Appends the arc, or lengthens the last one if both lie on one circle or line within `slack`. A
 * gap wider than that is bridged by a line, and an arc shorter than that is left out. A line that
 * runs back along the last one shortens it. */
void bt_chain_append (GArray *chain, BtArc arc, double slack);
/* Leads the chain back to its start in the same way. */
void bt_chain_close (GArray *chain, double slack);

double bt_chain_length (const GArray *chain);
BtBox bt_chain_bounds (const GArray *chain);
double bt_chain_distance (const GArray *chain, BtVec3 point);
void bt_chain_transform (GArray *chain, const BtTransform *motion);

/* Points along it, from start to end, between which it turns by at most `step` radians: an array of
 * BtVec3. */
GArray *bt_chain_points (const GArray *chain, double step);

/* These two are for closed chains. */
bool bt_chain_contains (const GArray *chain, BtVec3 point);
bool bt_chain_crosses_itself (const GArray *chain, double slack);
