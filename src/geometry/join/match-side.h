#pragma once

#include "analysis/seams.h"

/* A side is a surface over [0, 1]² whose edge u = 0 is the seam. */

/* With `backwards`, v runs against the edge's own parameter. */
BtSurface *bt_side_from_surface (const BtSurface *surface, BtEdge edge, bool backwards);
/* The inverse, onto the domain of `original`. */
BtSurface *bt_side_to_surface (const BtSurface *side, const BtSurface *original, BtEdge edge,
                               bool backwards);

/* The length of the domain across the edge. */
double bt_side_depth (const BtSurface *surface, BtEdge edge);

/* Whether a line of the control net is a single point. */
bool bt_side_line_is_pole (const BtSurface *side, BtDirection direction, size_t index);
bool bt_side_is_closed (const BtSurface *side);

/* The side of `neighbour` whose v runs with that of `source`. It is cut to the stretch beside the
 * source if `partial`, and a closed one starts beside the source's start; `cut` tells of either.
 * Fails with BT_ERROR_DEGENERATE if no stretch is left. */
typedef struct {
    BtSurface *side;
    bool backwards, cut;
} BtMatchFacing;

bool bt_side_face (const BtSurface *source, const BtSurface *neighbour, BtEdge edge, bool partial,
                   bool flipped, BtMatchFacing *facing, GError **error);
