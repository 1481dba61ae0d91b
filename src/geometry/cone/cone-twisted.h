#pragma once

#include "cone/cone-fit.h"

/* Cone splines for a panel that is not quite developable, by relaxing against samples of it. Both
 * return NULL if they find none with the vertices outside the panel. */

/* Relaxes `start` (of BtCone) without adding segments. */
BtConeFit *bt_cone_fit_relax (const BtRuled *ruled, const GArray *start,
                              const BtConeFitOptions *options);

/* Adds segments, up to `most`, until the tolerance is met or the error no longer falls. */
BtConeFit *bt_cone_fit_twisted (const BtRuled *ruled, const BtConeFitOptions *options, size_t most,
                                BtProgress *progress);

/* Whether the panel's outline turns back across the rulings of `fit`, so that the cones cannot be
 * trimmed to it. */
bool bt_cone_fit_overhangs (const BtConeFit *fit, const BtRuled *ruled, double tolerance);

/* In mm: about how far the ends of a ruling lie from the cones that touch its middle. */
double bt_cones_twist_gap (const BtRuled *ruled);

/* How many segments a draft starts with: more for a panel that turns far. */
size_t bt_cones_few (const BtRuled *ruled);

/* `count` cones that turn as the panel does but ignore its twist, and so drift away from it. */
GArray *bt_cones_track (const BtRuled *ruled, size_t count);

/* A draft from a few steps that draw `earlier`, the cones of a panel much like this one, towards
 * it. NULL if they lose their way. It takes more pains near `tolerance` (mm). */
BtConeFit *bt_cone_fit_follow (const BtRuled *ruled, const GArray *earlier, double tolerance);
