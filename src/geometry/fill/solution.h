#pragma once

#include "fill/polish.h"
#include "fill/sheet.h"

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

/* What one draft leaves to the next. It starts as all zeros. */
typedef struct {
    BtFillSheet plate, tangent, curved;
    BtFillPolishing polishing;
} BtFillMemory;

void bt_fill_memory_clear (BtFillMemory *memory);

/* The solution for such options has the natural net three times, and serves no other fullness. */
static inline bool bt_fill_is_natural_draft (const BtFillOptions *options)
{
    return options->draft && options->fullness == 1;
}

/* Reads the continuity, the tolerance and `draft`.
 * Anything but a draft is independent of `memory`, and leaves it empty. */
BtFillSolution *bt_fill_solution_new (const BtFillLoop *loop, const BtFillOptions *options,
                                      BtFillMemory *memory);
void bt_fill_solution_free (BtFillSolution *solution);
