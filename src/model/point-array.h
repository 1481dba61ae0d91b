#pragma once

#include "curve/points.h"

/* Passes over arrays of BtPoint that a step of a drag makes, however long they are. */

/* With room for one more. `points` may be NULL. */
GArray *bt_point_array_copy (const GArray *points);

bool bt_point_arrays_equal (const GArray *a, const GArray *b);

/* The indices at which they differ, ascending: an array of size_t. NULL if the lengths differ or
 * there are over `most`. */
GArray *bt_point_array_changes (const GArray *a, const GArray *b, size_t most);
