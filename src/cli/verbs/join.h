#pragma once

#include "job.h"

/* The cases of the verb `join`. `ids` is an array of BtId: sound objects that are all curves or all
 * surfaces, in the order of the inputs. */

typedef enum {
    BT_JOIN_MOVE_SECOND,
    BT_JOIN_MOVE_FIRST,
    BT_JOIN_MOVE_BOTH
} BtJoinMove;

/* What was given for the option of this name, or NULL. */
const BtValue *bt_join_option (const BtJob *job, const char *name);

/* The value of --continuity: a BtMatchContinuity. */
int bt_join_continuity (const BtJob *job);

/* Two objects. */
bool bt_join_pair (BtJob *job, const GArray *ids, GError **error);

/* Three or more patches round a vertex. */
bool bt_join_star (BtJob *job, const GArray *ids, GError **error);
