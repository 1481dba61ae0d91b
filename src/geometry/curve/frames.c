#include "curve/frames.h"

#include "curve/frame-kernel.h"

void bt_span_frames (const BtSpan *span, const double *xs, size_t count, BtFrame *frames)
{
    BT_KERNEL_PICK (bt_span_frames_kernel) (span, xs, count, frames);
}

void bt_curve_curvatures (const BtCurve *curve, const double *parameters, size_t count,
                          double *curvatures)
{
    for (size_t i = 0, run = 1; i < count; i += run) {
        BtSpan span;
        if (!bt_span_init (&span, curve, bt_basis_find_span (&curve->basis, parameters[i]))) {
            curvatures[i] = 0;
            run = 1;
            continue;
        }
        run = 1 + BT_KERNEL_PICK (bt_count_within) (parameters + i + 1, count - i - 1, span.start,
                                                    span.end);
        BT_KERNEL_PICK (bt_span_curvatures_kernel) (&span, parameters + i, run, curvatures + i);
    }
}
