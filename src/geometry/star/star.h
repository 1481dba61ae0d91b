#pragma once

#include "core/progress.h"
#include "surface/surface.h"

#define BT_STAR_FEWEST 3
#define BT_STAR_MOST 12

typedef enum {
    BT_STAR_G0,
    BT_STAR_G1,
    BT_STAR_G2, /* G1, with a jump in curvature as small as the patches allow */
} BtStarContinuity;

typedef struct {
    BtStarContinuity continuity;
    double tolerance; /* mm: the widest gap that is closed; 0 is a twentieth of the shortest seam */
    bool keep_edges;  /* the outer edges stay, and not only the outer corners */

} BtStarOptions;

typedef struct {
    GPtrArray *patches; /* of BtSurface, in the order, directions and domains of the input */
    double moved; /* mm: the furthest that a control point went, after degrees and knots were made
                     to agree. No point of a patch went further */
    double turn;  /* radians: the furthest that a normal turned. A right angle would be a fold */
    double jump_left; /* with G2: the share of the jump in curvature after G1 that remains */
} BtStar;

/* Joins patches that lie round a common corner, in any order and orientation, by the least
 * movement of their control points. Patches that meet as asked already are returned as they are.
 * Fails with BT_ERROR_INVALID for too few or too many; otherwise the error has a place:
 * BT_ERROR_TOLERANCE for a gap, BT_ERROR_DEGENERATE for a seam without length or a vertex without a
 * tangent plane, and BT_ERROR_UNSOLVABLE for a fold or a kink between edges that are to be kept.
 * Once `progress` is cancelled, G2 stops at the best so far. */
bool bt_star_join (const BtSurface *const *patches, size_t count, const BtStarOptions *options,
                   BtProgress *progress, BtStar *star, GError **error);
