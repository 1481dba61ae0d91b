#pragma once

#include "inputs.h"

/* What it takes to get one version of an object's inputs back from another, its base. Of a long
 * array, curve or surface it holds only the elements that differ. */
typedef struct BtDifference BtDifference;

/* Without a base, or with one of another type, it holds all of `wanted` and needs none. */
BtDifference *bt_difference_new (const BtInputs *wanted, const BtInputs *base);
void bt_difference_free (BtDifference *difference);

/* `base` must equal the one that the difference was made with. */
BtInputs *bt_difference_apply (const BtDifference *difference, const BtInputs *base);

/* The bytes that it keeps alive, not counting the allocator's own. */
size_t bt_difference_size (const BtDifference *difference);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtDifference, bt_difference_free)
