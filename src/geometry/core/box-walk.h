#pragma once

/* For kernels only: visits the leaves of a BtBoxTree, nearer boxes first. */

#include "core/box-tree.h"
#include "core/lanes.h"

#define BT_WALK_GROUPS (BT_TREE_WIDTH / BT_LANES)
#define BT_WALK_DEPTH 64

/* The squared distances to a node's children. The last three bits of each hold its slot. */
typedef struct {
    BtLanes keys[BT_WALK_GROUPS];
    const BtTreeNode *node;
} BtWalkLevel;

typedef struct {
    BtWalkLevel levels[BT_WALK_DEPTH];
    const BtTreeNode *nodes;
    BtVec3 point;
    int depth;
} BtBoxWalk;

BT_INLINE void bt_box_walk_enter (BtBoxWalk *walk, const BtTreeNode *node)
{
    static const gint64 slots[BT_TREE_WIDTH] = { 0, 1, 2, 3, 4, 5, 6, 7 };
    BtWalkLevel *level = &walk->levels[++walk->depth];

    level->node = node;
    BT_UNROLL
    for (size_t group = 0; group < BT_WALK_GROUPS; group++) {
        const size_t at = group * BT_LANES;
        const BtLanes3 offset = { walk->point.x - bt_lanes_load (node->centre[0] + at),
                                  walk->point.y - bt_lanes_load (node->centre[1] + at),
                                  walk->point.z - bt_lanes_load (node->centre[2] + at) };
        BtLanes square = { 0 };
        BtMask slot;
        BT_UNROLL
        for (int k = 0; k < 3; k++) {
            const BtLanes3 axis = { bt_lanes_load (node->axes[k][0] + at),
                                    bt_lanes_load (node->axes[k][1] + at),
                                    bt_lanes_load (node->axes[k][2] + at) };
            const BtLanes beyond =
                bt_lanes_abs (bt_lanes3_dot (offset, axis)) - bt_lanes_load (node->halves[k] + at);
            const BtLanes twice = beyond + bt_lanes_abs (beyond);
            square += twice * twice;
        }
        /* The small term keeps the keys from being subnormal, which is slow. */
        square = bt_lanes_min (0.25 * square + 1e-300, bt_lanes_all (DBL_MAX));
        memcpy (&slot, slots + at, sizeof slot);
        level->keys[group] = (BtLanes)(((BtMask)square & ~7) | slot);
    }
}

BT_INLINE void bt_box_walk_start (BtBoxWalk *walk, const BtBoxTree *tree, BtVec3 point)
{
    walk->nodes = tree->nodes;
    walk->point = point;
    walk->depth = -1;
    bt_box_walk_enter (walk, tree->nodes);
}

BT_INLINE double bt_walk_level_least (const BtWalkLevel *level)
{
    BtLanes least = level->keys[0];

    BT_UNROLL
    for (int group = 1; group < BT_WALK_GROUPS; group++)
        least = bt_lanes_min (least, level->keys[group]);
#if BT_LANES == 8
    return _mm512_reduce_min_pd (least);
#elif BT_LANES == 4
    const double low = MIN (least[0], least[1]), high = MIN (least[2], least[3]);
    return MIN (low, high);
#else
    return MIN (least[0], least[1]);
#endif
}

/* Finds the next leaf whose box is nearer than the square root of `bound`. False if none is left.
 */
BT_INLINE bool bt_box_walk_next (BtBoxWalk *walk, double bound, size_t *leaf)
{
    bound = MIN (bound, 1e300);
    while (walk->depth >= 0) {
        BtWalkLevel *level = &walk->levels[walk->depth];
        const double least = bt_walk_level_least (level);
        if (!(least < bound)) {
            walk->depth--;
            continue;
        }
        BT_UNROLL
        for (int group = 0; group < BT_WALK_GROUPS; group++)
            level->keys[group] = bt_lanes_select (level->keys[group] == least,
                                                  bt_lanes_all (DBL_MAX), level->keys[group]);
        guint64 bits;
        memcpy (&bits, &least, sizeof bits);
        const gint64 child = level->node->children[bits & 7];
        if (child < 0) {
            *leaf = (size_t)(-1 - child);
            return true;
        }
        bt_box_walk_enter (walk, walk->nodes + child);
    }
    return false;
}
