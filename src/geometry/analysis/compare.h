#pragma once

#include "core/progress.h"

#include "analysis/survey.h"
#include "curve/interpolate.h"

typedef struct {
    BtParameters parameters;
    BtCurve *curve; /* NULL if the method fails here, and then `problem` says why */
    char *problem;
    double unfairness, bending_energy, length, max_curvature;
    size_t inflections;
    double position_error, curvature_error_percent; /* with a reference */
} BtTrial;

/* Tries every parameterisation with the other `options` unchanged. Returns an array of BtTrial,
 * best first: by position error with a `reference`, by unfairness without. Failures come last.
 * Fails with G_IO_ERROR_CANCELLED. */
GArray *bt_compare_parameters (const BtPoint *points, size_t count, const BtInterpolation *options,
                               const BtSurvey *reference, GCancellable *cancellable,
                               GError **error);
