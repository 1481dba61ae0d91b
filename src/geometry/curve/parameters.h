#pragma once

#include "curve/points.h"

/* The ways to give each point its parameter; docs/methods.md has the formulas. */
typedef enum {
    BT_PARAMETERS_AUTO,
    BT_PARAMETERS_UNIFORM,
    BT_PARAMETERS_CHORD,
    BT_PARAMETERS_CENTRIPETAL,
    BT_PARAMETERS_GEOMETRIC,
    BT_PARAMETERS_HARMONIC,
    BT_PARAMETERS_CIRCULAR,
    BT_PARAMETERS_FARIN,
    BT_PARAMETERS_CIRCLE_ORTHOGONAL,
    BT_PARAMETERS_W0,
    BT_PARAMETERS_W0_PLANAR,
    BT_PARAMETERS_W0_CIRCULAR,
    BT_PARAMETERS_W1,
    BT_PARAMETERS_W2,
    BT_PARAMETERS_W2_MEAN,
    BT_PARAMETERS_W2_PLANAR,
} BtParameters;

#define BT_PARAMETERS_COUNT (BT_PARAMETERS_W2_PLANAR + 1)

/* False for the methods that look at the points alone. */
bool bt_parameters_need_tangents (BtParameters method);

/* Stores the rising `parameters`, from 0 to 1, of both ends of each span of `run`, and for each
 * point the `speeds`: the length of the derivative that matches the method. `tangents` are unit
 * vectors. Fails with BT_ERROR_UNSOLVABLE, naming the span on which the method has no value. */
bool bt_run_parameters (const BtRun *run, const BtVec3 *tangents, BtParameters method,
                        double *parameters, double *speeds, GError **error);
