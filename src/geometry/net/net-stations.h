#pragma once

#include "net/net-jets.h"

/* What a line would do at one of its points if it were a curve by itself. */
typedef struct {
    double speed;   /* 0 at a repeated point */
    BtVec3 tangent; /* of unit length */
    double freedom; /* at an end: the share of a natural end that `auto` mixes in */
} BtNetWish;

/* Wishes and `intervals` are laid out line after line. An interval is what the line would take to
 * its next point, or 0 where the two coincide. */

/* Stores both for each point, into zeroed arrays, and averages the intervals into the stations
 * along one direction, unless `jets` has those already. Fails with BT_ERROR_DEGENERATE where a
 * whole line repeats the last, or with BT_ERROR_UNSOLVABLE. */
bool bt_net_find_stations (BtNetJets *jets, BtDirection along, BtNetWish *wishes, double *intervals,
                           GError **error);

void bt_net_average_stations (BtNetJets *jets, BtDirection along, const double *intervals);

/* Appends a sentence on the lines whose intervals are too far from the stations, if any are. */
void bt_net_remark_on_stations (const BtNetJets *jets, BtDirection along, const double *intervals,
                                GString *remark);

/* The speed at end `i` of a line on the net's stations, from the `speed` and the `intervals` that
 * this line wishes for. An `automatic` one is kept in proportion to the end span. */
double bt_net_end_speed (const BtNetLine *line, const BtVec3 *points, const double *intervals,
                         size_t i, double speed, bool automatic);

/* Says in which line the failure is; returns false. */
bool bt_net_blame_line (BtDirection along, size_t index, GError **error);
