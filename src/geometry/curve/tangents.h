#pragma once

#include "curve/points.h"

/* As bt_run_chord, without its divisions: `i` is a point of the run. */
static inline BtVec3 bt_run_chord_from (const BtRun *run, size_t i)
{
    return bt_vec3_sub (run->points[i + 1 < run->count ? i + 1 : 0].position,
                        run->points[i].position);
}

static inline BtVec3 bt_run_chord_into (const BtRun *run, size_t i)
{
    return bt_vec3_sub (run->points[i].position,
                        run->points[i > 0 ? i - 1 : run->count - 1].position);
}

/* The unit tangent, at the middle point, of the circle through three points joined by two chords.
 */
BtVec3 bt_circle_tangent (BtVec3 chord_in, BtVec3 chord_out);

/* How little the circle through point `i` and its neighbours says about the curve: 0 on
 * well-spaced points, rising smoothly to 1 where the chords are very unequal or turn back. */
double bt_run_wildness (const BtRun *run, size_t i);

/* Stores for each point its `wildness`, and how far `auto` parameters move from w1 (0) to
 * centripetal (1): where the points are wild, and round a tight nose such as an airfoil's. */
void bt_run_centripetal_shares (const BtRun *run, double *wildness, double *shares);

/* Stores a unit tangent for each point: the given one, or an estimate that is exact on circles. */
void bt_run_tangents (const BtRun *run, BtVec3 *tangents);

/* The same at the two ends alone, from so many points at each; the other `tangents` are left
 * undefined. */
#define BT_END_TANGENT_POINTS ((size_t)5)
void bt_run_end_tangents (const BtRun *run, BtVec3 *tangents);

/* The share of a natural end that `auto` mixes in at end `i`: it leans on an estimated tangent only
 * as far as the points behind the estimate are tame. */
double bt_run_end_freedom (const BtRun *run, size_t i);
