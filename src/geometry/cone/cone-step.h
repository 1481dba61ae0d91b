#pragma once

#include "cone/cone-trial.h"

/* What a relaxation minimises: the logarithm of a norm of the distances, plus barriers against
 * vertices that near the samples and segments that shrink away. */
typedef struct {
    int power;     /* of the norm: 2, 4, 8 and so on */
    double cutoff; /* if finite, the norm is Tukey's biweight instead */
    double size;   /* mm: the extent of the samples */
} BtConeMerit;

double bt_cone_merit (const BtConeMerit *merit, const BtConeTrial *trial);

/* The spline after one damped Gauss-Newton step, or NULL if there is none. `damping` weighs the
 * square of the sheet's motion against that of the distances. */
GArray *bt_cone_step (const BtConeMerit *merit, const BtConeTrial *trial,
                      const BtConeSamples *samples, double damping);
