#pragma once

#include "cone/cone-relax.h"

/* One state of a relaxation: a cone spline, and where the samples lie on it. */

/* The place where a segment's samples reach farthest along its rulings, one way. */
typedef struct {
    double v;
    BtVec3 point;
    BtVec3 gauge;   /* v falls by the part of the sheet's motion at `point` along this */
    size_t segment; /* the sheet's place at `point` */
    double s;
} BtConeReach;

typedef struct {
    BtConeReach low, high;
    double first, last; /* the range of s */
    size_t count;
} BtConeSpread;

typedef struct {
    GArray *cones;
    size_t count;     /* of samples */
    size_t *segments; /* for each sample */
    BtConeFoot *feet;
    BtConeSpread *spreads; /* for each segment */
    BtConeMisfit misfit;
} BtConeTrial;

/* Takes `cones`. The search for the feet starts at `segments`, if not NULL. Samples farther than
 * `cutoff`, which may be infinite, count neither for the spreads nor for the misfit. */
BtConeTrial *bt_cone_trial_new (GArray *cones, const BtConeSamples *samples, const size_t *segments,
                                double cutoff);
void bt_cone_trial_free (BtConeTrial *trial);

/* The same shape, with each origin amid its samples and the ends at the outermost of them. */
void bt_cone_trial_settle (BtConeTrial *trial, const BtConeSamples *samples, double cutoff);

/* How far a segment's origin lies along the last ruling of the one before. */
double bt_cones_origin_shift (const GArray *cones, size_t segment);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtConeTrial, bt_cone_trial_free)
