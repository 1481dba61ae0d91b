#pragma once

#include "cone/cone.h"

/* Cones that lead from one ruling and its tangent plane to another. Each of the two is given as the
 * origin and the three directions of a BtCone. The cones start exactly on `from` and meet each
 * other exactly. Where the data allow no exact answer they end beside `to`: bt_cone_miss tells by
 * how much. Each function returns false if a length would not be positive. */

/* One cone, which turns by less than half a turn. It is exact only for data from one cone. */
bool bt_cone_join_single (const BtCone *from, const BtCone *to, BtCone *cone);

/* Two cones, which together turn by at most half a turn. `bias` is as in BtConeFitOptions. */
bool bt_cone_join_pair (const BtCone *from, const BtCone *to, double bias, BtCone cones[2]);

/* A part of the cone `from`, a joining cone and a part of the cone `to`. Here the fans and bends of
 * the two count. Where the joining cone is not real, the result misses or is false. */
bool bt_cone_join_osculating (const BtCone *from, const BtCone *to, BtCone cones[3]);

/* In mm: how far the last ruling of `cone` and its tangent plane are from those of `to`, within
 * `reach` of the origin of `to`. */
double bt_cone_miss (const BtCone *cone, const BtCone *to, double reach);

/* The cone that starts on the last ruling of `last`, level with the origin of `like`, and has the
 * fan, bend and length of `like`. */
BtCone bt_cone_after (const BtCone *last, const BtCone *like);
