#pragma once

#include "core/cpu.h"
#include "curve/frame.h"

BT_KERNEL_DECLARE (void, bt_span_frames_kernel,
                   (const BtSpan *span, const double *xs, size_t count, BtFrame *frames));

/* The same for the curvature alone, at parameters of the curve. */
BT_KERNEL_DECLARE (void, bt_span_curvatures_kernel,
                   (const BtSpan *span, const double *parameters, size_t count,
                    double *curvatures));

/* How many of the parameters, from the first on, lie from `low` up to but not at `high`. */
BT_KERNEL_DECLARE (size_t, bt_count_within,
                   (const double *parameters, size_t count, double low, double high));
