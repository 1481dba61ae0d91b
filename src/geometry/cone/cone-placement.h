#pragma once

#include "cone/cone-fit.h"

/* Chooses the rulings of a panel between which cones are joined. Both return an array of BtCone. */

/* As few as it can for an estimated distance of at most `options->tolerance`. NULL if there is no
 * such spline of at most BT_CONE_MOST_SEGMENTS, or if the search is cancelled. */
GArray *bt_cones_place (const BtRuled *ruled, const BtConeFitOptions *options,
                        BtProgress *progress);

/* `options->pairs` spans of equal t. NULL if one of them has no cones. */
GArray *bt_cones_place_evenly (const BtRuled *ruled, const BtConeFitOptions *options);
