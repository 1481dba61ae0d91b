#pragma once

/* The frames of frame.h, at many places at once. */

#include "curve/frame.h"

void bt_span_frames (const BtSpan *span, const double *xs, size_t count, BtFrame *frames);

/* The parameters may come in any order, but each change of span costs about a hundred points. */
void bt_curve_curvatures (const BtCurve *curve, const double *parameters, size_t count,
                          double *curvatures);
