#pragma once

#include "cone/cone-fit.h"

/* Measures how far a ruled panel is from a cone spline. */

/* A quick estimate, in mm, for a few cones that follow the panel's rulings from `start` to `end`.
 */
double bt_cones_estimate (const BtRuled *ruled, const GArray *cones, double start, double end,
                          bool draft);

/* A fit with copies of the cones, their joints, and the largest distance, searched for between the
 * samples too. Unless the cones are `relaxed`, they must follow the panel's rulings. A vertex
 * inside the panel makes the distance infinite. */
BtConeFit *bt_cone_fit_measure (const BtRuled *ruled, const GArray *cones, bool relaxed,
                                bool draft);

/* The stretch of `cone` from the middle of the ruling at `start` to that at `end`, however many
 * turns that takes. Its origin must be near the ruling at `from`. The length may be negative. */
BtCone bt_cone_stretch (const BtRuled *ruled, const BtCone *cone, double from, double start,
                        double end);
