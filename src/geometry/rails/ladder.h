#pragma once

#include "rails/bay.h"

/* A place at which a rail is tried. A corner has several, over which the tangent turns. */
typedef struct {
    double at;
    BtRailPoint place;
    bool marked; /* it is the one side or the other of a joint */
    bool corner;
    bool straight; /* it is marked, and the rail runs straight to the next such */
} BtLadderStop;

/* The rough answer to which point of one rail belongs to which of the other: the way from the first
 * two stops to the last two, never going back, with the least twist and the shortest rulings. */
typedef struct {
    GArray *stops[2]; /* of BtLadderStop */
    GArray *steps;    /* of BtLadderStep */
} BtLadder;

typedef struct {
    size_t stops[2];
} BtLadderStep;

/* For all of two rails, with their joints. */
BtLadder *bt_ladder_for_rails (const BtRail *first, const BtRail *second);
BtLadder *bt_ladder_for_bay (const BtBay *bay);
void bt_ladder_free (BtLadder *ladder);

static inline const BtLadderStop *bt_ladder_stop (const BtLadder *ladder, size_t step, int side)
{
    return &g_array_index (ladder->stops[side], BtLadderStop,
                           g_array_index (ladder->steps, BtLadderStep, step).stops[side]);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtLadder, bt_ladder_free)
