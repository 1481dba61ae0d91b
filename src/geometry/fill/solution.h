#pragma once

#include "fill/rim.h"

/* Every fill of one boundary: any centre, normal and fullness is a sum of a few control nets. */

#define BT_FILL_NETS 3

typedef struct {
    BtFillRim *rim;
    BtVec3 *nets[BT_FILL_NETS]; /* at fullness 0, 1 and 2, relative to the loop's origin */
    /* How far each control point gives to a unit force on the centre (x), and on the points next to
     * it along u (y) and v (z) in the first patch. */
    BtVec3 *yields;
    BtFillWorst gap;
} BtFillSolution;

/* Reads the continuity, the tolerance and `draft`. */
BtFillSolution *bt_fill_solution_new (const BtFillLoop *loop, const BtFillOptions *options);
void bt_fill_solution_free (BtFillSolution *solution);
