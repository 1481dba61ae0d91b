#pragma once

#include "cone/cone-merit.h"

/* The spline after one damped Gauss-Newton step, or NULL if there is none. `damping` weighs the
 * square of the sheet's motion against that of the distances. */
GArray *bt_cone_step (const BtConeMerit *merit, const BtConeTrial *trial,
                      const BtConeSamples *samples, double damping);
