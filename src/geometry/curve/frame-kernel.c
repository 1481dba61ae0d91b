#include "curve/frame-kernel.h"

#include "core/lanes.h"

typedef struct {
    BtLanes3 d[4]; /* the offset from the span's origin, and its derivatives */
    BtLanes3 tangent, bend;
    BtLanes slowness, along, bend_size;
    BtMask bent;      /* more than rounding accounts for */
    unsigned regular; /* a bit for each lane; the others are left to bt_span_frame */
} Bending;

/* As bt_span_evaluate. */
BT_INLINE void evaluate (const BtSpan *span, int degree, bool rational, BtLanes x, BtLanes3 d[4])
{
    BtLanes3 c0 = bt_lanes3_all (span->terms[degree]), c1 = c0, c2 = c0, c3 = c0;
    BtLanes w0 = bt_lanes_all (span->weights[degree]), w1 = w0, w2 = w0, w3 = w0;

    /* Horner's rule, in which derivative j takes part while k >= j. */
    BT_UNROLL
    for (int k = degree - 1; k >= 0; k--) {
        c0 = bt_lanes3_step (bt_lanes3_all (span->terms[k]), x, c0);
        w0 = span->weights[k] + x * w0;
        if (k >= 1) {
            c1 = bt_lanes3_step (c0, x, c1);
            w1 = w0 + x * w1;
        }
        if (k >= 2) {
            c2 = bt_lanes3_step (c1, x, c2);
            w2 = w1 + x * w2;
        }
        if (k >= 3) {
            c3 = bt_lanes3_step (c2, x, c3);
            w3 = w2 + x * w3;
        }
    }
    if (degree < 3) {
        c3 = (BtLanes3){ 0 };
        w3 = (BtLanes){ 0 };
    }
    if (degree < 2) {
        c2 = c3;
        w2 = w3;
    }
    if (rational) {
        const BtLanes inverse =
            1 / bt_lanes_max (w0, bt_lanes_all (DBL_EPSILON * span->weights[0]));
        c0 = bt_lanes3_scale (c0, inverse);
        c1 = bt_lanes3_scale (bt_lanes3_step (c1, -w1, c0), inverse);
        c2 = bt_lanes3_scale (bt_lanes3_step (bt_lanes3_step (c2, -w1, c1), -w2, c0), inverse);
        c3 = bt_lanes3_step (bt_lanes3_step (bt_lanes3_step (c3, -w1, c2), -w2, c1), -w3, c0);
        c3 = bt_lanes3_scale (c3, inverse);
    }
    d[0] = c0;
    d[1] = c1;
    d[2] = bt_lanes3_scale (c2, bt_lanes_all (2));
    d[3] = bt_lanes3_scale (c3, bt_lanes_all (6));
}

/* As bt_span_frame. */
BT_INLINE Bending bending_at (const BtSpan *span, int degree, bool rational, BtLanes x)
{
    Bending at;

    evaluate (span, degree, rational, x, at.d);
    const BtLanes square = bt_lanes3_dot (at.d[1], at.d[1]), speed = bt_lanes_sqrt (square);
    at.regular = bt_mask_bits (
        square >
        1e-14 * (bt_lanes3_dot (at.d[2], at.d[2]) + bt_lanes3_dot (at.d[3], at.d[3])) + 1e-80);
    at.slowness = 1 / speed;
    at.tangent = bt_lanes3_scale (at.d[1], at.slowness);
    at.along = bt_lanes3_dot (at.d[2], at.tangent);
    at.bend = bt_lanes3_step (at.d[2], -at.along, at.tangent);
    at.bend_size = bt_lanes_sqrt (bt_lanes3_dot (at.bend, at.bend));
    at.bent =
        at.bend_size > (span->noise + 1e-12 * speed) * (1 + bt_lanes_abs (at.along) * at.slowness);
    return at;
}

BT_INLINE BtLanes where_bent (const Bending *at, BtLanes value)
{
    return bt_lanes_select (at->bent, value, bt_lanes_all (0));
}

BT_INLINE void store_frames (const BtSpan *span, int degree, bool rational, const double *xs,
                             size_t count, BtFrame *frames)
{
    for (size_t i = 0; i < count; i += BT_LANES) {
        const size_t some = MIN (BT_LANES, count - i);
        const Bending at = bending_at (span, degree, rational, bt_lanes_load_some (xs + i, some));
        const BtLanes inverse = where_bent (&at, 1 / at.bend_size),
                      squared = at.slowness * at.slowness,
                      curvature = where_bent (&at, at.bend_size * squared);
        const BtLanes3 normal = bt_lanes3_scale (at.bend, inverse),
                       binormal = bt_lanes3_cross (at.tangent, normal);
        const BtLanes slope = (bt_lanes3_dot (at.d[3], normal) * at.slowness -
                               3 * at.along * curvature) *
                              squared,
                      torsion = bt_lanes3_dot (at.d[3], binormal) * at.slowness * inverse;

        const BtLanes fields[] = { span->origin.x + at.d[0].x,
                                   span->origin.y + at.d[0].y,
                                   span->origin.z + at.d[0].z,
                                   at.tangent.x,
                                   at.tangent.y,
                                   at.tangent.z,
                                   normal.x,
                                   normal.y,
                                   normal.z,
                                   binormal.x,
                                   binormal.y,
                                   binormal.z,
                                   curvature,
                                   slope,
                                   torsion };
        G_STATIC_ASSERT (sizeof fields == BT_LANES * sizeof (BtFrame));
        bt_lanes_store_records ((double *)(frames + i), fields, G_N_ELEMENTS (fields), some);
        for (size_t k = 0; at.regular != BT_ALL_LANES && k < some; k++)
            if (!(at.regular >> k & 1))
                frames[i + k] = bt_span_frame (span, xs[i + k]);
    }
}

void BT_KERNEL (bt_span_frames_kernel) (const BtSpan *span, const double *xs, size_t count,
                                        BtFrame *frames)
{
    if (span->degree == 3 && !span->rational)
        store_frames (span, 3, false, xs, count, frames);
    else
        store_frames (span, span->degree, span->rational, xs, count, frames);
}

BT_INLINE void store_curvatures (const BtSpan *span, int degree, bool rational,
                                 const double *parameters, size_t count,
                                 double *restrict curvatures)
{
    const double scale = 2 / (span->end - span->start);

    for (size_t i = 0; i < count; i += BT_LANES) {
        const size_t some = MIN (BT_LANES, count - i);
        const BtLanes x = (bt_lanes_load_some (parameters + i, some) - span->start) * scale - 1;
        const Bending at = bending_at (span, degree, rational, x);

        bt_lanes_store_some (curvatures + i,
                             where_bent (&at, at.bend_size * at.slowness * at.slowness), some);
        for (size_t k = 0; at.regular != BT_ALL_LANES && k < some; k++)
            if (!(at.regular >> k & 1))
                curvatures[i + k] =
                    bt_span_frame (span, bt_span_local (span, parameters[i + k])).curvature;
    }
}

void BT_KERNEL (bt_span_curvatures_kernel) (const BtSpan *span, const double *parameters,
                                            size_t count, double *curvatures)
{
    if (span->degree == 3 && !span->rational)
        store_curvatures (span, 3, false, parameters, count, curvatures);
    else
        store_curvatures (span, span->degree, span->rational, parameters, count, curvatures);
}

size_t BT_KERNEL (bt_count_within) (const double *parameters, size_t count, double low, double high)
{
    size_t i = 0;

    for (; i + BT_LANES <= count; i += BT_LANES) {
        const BtLanes some = bt_lanes_load (parameters + i);
        if (bt_mask_bits ((some >= low) & (some < high)) != BT_ALL_LANES)
            break;
    }
    while (i < count && parameters[i] >= low && parameters[i] < high)
        i++;
    return i;
}
