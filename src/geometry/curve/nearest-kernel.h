#pragma once

/* What nearest.c shares with its kernel. */

#include "core/bezier.h"
#include "core/box-tree.h"
#include "core/cpu.h"
#include "curve/nearest.h"

/* A span that is not empty. Its Bézier points are measured from `origin`. */
typedef struct {
    BtVec3 origin;
    double start, end;
} BtLocatorSpan;

struct BtLocator {
    BtBoxTree tree;
    int degree;
    bool rational;
    BtLocatorSpan *spans;
    BtWeighted *points; /* degree + 1 to a span */
    BtNearest start;
};

/* A search under way. `bound` is the squared distance that a place must beat. */
typedef struct {
    BtVec3 point;
    BtNearest best; /* without its distance */
    double bound;
} BtNearestSearch;

/* Of several places equally near, the start of the curve is kept. */
static inline BtNearestSearch bt_nearest_search_begin (BtNearest start, BtVec3 point)
{
    const BtVec3 offset = bt_vec3_sub (start.position, point);
    return (BtNearestSearch){ point, start, bt_vec3_dot (offset, offset) };
}

static inline BtNearest bt_nearest_search_end (const BtNearestSearch *search)
{
    return (BtNearest){ search->best.parameter, search->best.position,
                        bt_vec3_distance (search->best.position, search->point) };
}

BT_KERNEL_DECLARE (void, bt_nearest_in_span,
                   (const BtLocatorSpan *span, const BtWeighted *points, int degree, bool rational,
                    BtNearestSearch *search));
BT_KERNEL_DECLARE (BtNearest, bt_nearest_in_tree, (const BtLocator *locator, BtVec3 point));
