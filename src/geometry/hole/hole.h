#pragma once

#include "fill/fill.h"
#include "hole/border.h"

/* Finds the boundary of a hole among curves and edges, in any order and direction. */

/* Coordinates that move, turn and grow with a hole. */
typedef struct {
    BtVec3 origin;  /* the centroid of the boundary */
    BtVec3 axes[3]; /* towards the first corner, across, and the normal of the area inside */
    double radius;  /* the mean distance of the boundary from the origin */
} BtHoleFrame;

/* The loop starts on the earliest border in it. It runs so that a fill faces the same way as the
 * first of its neighbours, or else along its first curve. A loop of one or two borders is cut into
 * four sides. */
typedef struct {
    BtFillSide sides[BT_FILL_MAX_SIDES]; /* it owns the curves, and borrows the neighbours */
    size_t borders[BT_FILL_MAX_SIDES];   /* from which each side comes */
    size_t count;
    /* In radians, at the corner where each side starts: between the tangent planes of the two
     * neighbours, or between one of them and a plain curve. No smooth fill can do better. */
    double kinks[BT_FILL_MAX_SIDES];
    bool rivalled; /* the surfaces leave another hole as well */
    BtHoleFrame frame;
} BtHole;

typedef enum {
    BT_HOLE_FOUND,
    BT_HOLE_NONE,    /* the surfaces have only an outer rim, or nothing has a length */
    BT_HOLE_OPEN,    /* `fault` is the widest gap, between `borders` */
    BT_HOLE_STRAY,   /* the required `borders[0]`, at `fault`, is no part of the loop */
    BT_HOLE_CROWDED, /* more than BT_FILL_MAX_SIDES */
} BtHoleOutcome;

typedef struct {
    BtFault fault;
    size_t borders[2];
} BtHoleTrouble;

/* Gaps up to `tolerance` (mm) count as closed. Where a border ends on another, only a part of that
 * one may be taken. `hole` is empty unless it is found. */
BtHoleOutcome bt_hole_find (const BtBorder *borders, size_t count, double tolerance, BtHole *hole,
                            BtHoleTrouble *trouble);
void bt_hole_clear (BtHole *hole);

/* Between vectors in space and in the frame, where the radius is the unit. */
BtVec3 bt_hole_frame_enter (const BtHoleFrame *frame, BtVec3 vector);
BtVec3 bt_hole_frame_leave (const BtHoleFrame *frame, BtVec3 vector);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (BtHole, bt_hole_clear)
