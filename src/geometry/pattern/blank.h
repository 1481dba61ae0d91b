#pragma once

#include "pattern/chain.h"

/* The angle by which to turn a closed chain, anticlockwise, so that the least rectangle round it
 * lies with its long side along x. Of the two such angles it is the one that turns `ahead` to the
 * right or upwards. */
double bt_blank_level (const GArray *chain, BtVec3 ahead);
