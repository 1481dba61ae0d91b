#pragma once

#include "pattern/chain.h"
#include "pattern/development.h"

/* The covariance of the rim's places in space with their x and with their y in the development. It
 * says how the development lies, whatever its segments are. */
void bt_blank_bearings (const BtDevelopment *development, BtVec3 bearings[2]);

/* The anticlockwise turn that brings `bearings` nearest to `wanted`. */
double bt_blank_align (const BtVec3 bearings[2], const BtVec3 wanted[2]);

/* The angle by which to turn a closed chain, anticlockwise, so that the least rectangle round it
 * lies with its long side along x. Of the two such angles it is the one that turns `ahead` to the
 * right or upwards. */
double bt_blank_level (const GArray *chain, BtVec3 ahead);
