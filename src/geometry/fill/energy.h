#pragma once

#include "fill/system.h"

/* The form ∫ |D²F|² + stiffness · |D³F|² over the domain, with a penalty on the jumps of D²F across
 * the spokes, which the second term cannot see. Derivatives are taken in the domain, so the energy
 * does not know where one patch ends and the next begins. */
GArray *bt_fill_energy (const BtFillSpace *space, double stiffness);
