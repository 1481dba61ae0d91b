#pragma once

#include "analysis/seams.h"

/* Where curves meet end to end, as seams of one hair. `surfaces` counts the curves, and an end is
 * BT_EDGE_U_START or BT_EDGE_U_END. The angle is that between the tangents, and the jump is the
 * length of the difference of the curvature vectors. */

/* Two given ends, however far apart they are. `surfaces` is { 0, 1 }. */
BtSeam bt_curve_seam_measure (const BtCurve *first, BtEdge first_end, const BtCurve *second,
                              BtEdge second_end);

/* An array of BtSeam: the pairs of ends within a hundredth of the size of the smaller curve, or
 * within a `reach` above 0, the two ends of one curve included. A curve that runs back along the
 * other is a version of it, and does not join it. */
GArray *bt_curve_seams_find (const BtCurve *const *curves, size_t count, double reach);
