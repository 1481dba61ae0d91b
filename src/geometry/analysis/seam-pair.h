#pragma once

#include "analysis/seam-side.h"

/* Appends to `seams`, an array of BtSeam, the stretches that two edges share. `surfaces` is left
 * for the caller. `reach` is as for bt_seam_reach, and `quick` as in BtSeamWalk. */
void bt_seam_pair_find (const BtSeamSide *first, const BtSeamSide *second, double reach, bool quick,
                        GArray *seams);

/* Measures along all of the shorter, however far off the other is. Neither may be a pole. */
void bt_seam_pair_force (const BtSeamSide *first, const BtSeamSide *second, bool quick,
                         BtSeam *seam);
