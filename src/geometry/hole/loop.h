#pragma once

#include "hole/border.h"

#define BT_LOOP_MAX_STEPS 48

typedef struct {
    size_t reach;
    bool reversed;
} BtLoopStep;

/* Reaches end to end, whether or not they meet. */
typedef struct {
    BtLoopStep steps[BT_LOOP_MAX_STEPS];
    size_t count;
    size_t left_out;  /* how many needed borders it misses */
    double facing;    /* from 1 if the surfaces lie flat round it to -1 if they lie flat inside */
    double gap_share; /* the sum of its gaps, over its length with them */
    bool closed;      /* no gap is wider than the tolerance */
    bool rivalled;    /* another closed loop could be the hole as well */
} BtLoop;

/* A loop that faces further outwards than this is the rim of its surfaces. */
#define BT_LOOP_RIM_FACING (-0.3)

/* The loop that is most like a hole: it has the needed borders, the surfaces lie outside it, and
 * its gaps are small. It has no steps only if there are no reaches. */
BtLoop bt_loop_find (const BtBorder *borders, const bool *needed, size_t border_count,
                     const GArray *reaches, double tolerance);
