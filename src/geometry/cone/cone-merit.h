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

/* The rest are its parts, which a step differentiates. */

/* The barrier against a vertex starts where the rulings have closed up to this share of their
 * spacing at the origin. */
#define BT_CONE_NARROW 0.15

/* mm: the unit of the distances in the loss. */
double bt_cone_merit_scale (const BtConeMerit *merit, const BtConeTrial *trial);

/* Returns the loss at x, and stores its slope divided by power · x. */
double bt_cone_loss_at (const BtConeMerit *merit, double x, double *weight);
double bt_cone_total_loss (const BtConeMerit *merit, const BtConeTrial *trial);

/* Zero from 1 up, and -log below, carried on as a line where that would grow without bound. The
 * merit holds its square, times the weight. */
double bt_cone_barrier (double share, double *slope);
double bt_cone_barrier_weight (const BtConeMerit *merit);

/* Where the samples of segment `i` come nearest to its vertex. */
const BtConeReach *bt_cone_narrow_end (const BtConeTrial *trial, size_t i);

/* mm: the length at which the barrier against short segments starts. */
double bt_cone_short_length (const BtConeTrial *trial);
