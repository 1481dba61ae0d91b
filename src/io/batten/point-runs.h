#pragma once

#include "core/vec3.h"

#include <libxml/tree.h>

/* A tree takes over a kilobyte for each <point>. So while a document is parsed, a point that has
 * only a well-formed x, y and z, and that stands between another point and a further element,
 * leaves the tree and is kept as a follower of the point before. No message can be about such a
 * point. */

/* Does that to the element before `newest`, if it is one. `store` comes to own the followers. */
void bt_point_runs_fold (const xmlNode *newest, GPtrArray *store);

/* An array of BtVec3, or NULL. */
static inline const GArray *bt_point_followers (const xmlNode *point)
{
    return point->psvi;
}
