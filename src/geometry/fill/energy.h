#pragma once

#include "fill/system.h"

/* The bending energy ∫ |D²F|² + stiffness · |D³F|², with a penalty on the jumps of D²F across the
 * spokes, which the second term cannot see. It does not depend on where one patch ends and the next
 * begins. `stiffness` is an area. */

/* Its form, with the derivatives taken in the domain. */
GArray *bt_fill_energy_form (const BtFillSpace *space, double stiffness);

/* A Gauss-Newton step that moves the control points along one direction. */
typedef struct {
    BtVec3 direction; /* a unit vector */
    GArray *form;     /* both are added to; the form may be NULL */
    BtVec3 *loads;
} BtFillStep;

/* Its value with the derivatives taken on the surface of `net` itself, where D²F is the curvature
 * and D³F its change: the same for every parameterisation. Sets up `step` too, unless it is NULL.
 * A draft takes fewer samples. */
double bt_fill_energy_of_shape (const BtFillSpace *space, double stiffness, const BtVec3 *net,
                                bool draft, const BtFillStep *step);
