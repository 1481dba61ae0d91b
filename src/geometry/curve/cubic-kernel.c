#include "curve/cubic-kernel.h"

#include "core/lanes.h"

/* A row of B-spline values at a knot, times `sum`. */
typedef struct {
    BtLanes left, middle, right, sum;
} Entries;

BT_INLINE Entries entries_at (const double *knot)
{
    const BtLanes at = bt_lanes_load (knot), previous = bt_lanes_load (knot - 1),
                  next = bt_lanes_load (knot + 1);
    const BtLanes early = bt_lanes_load (knot - 2), late = bt_lanes_load (knot + 2);
    const BtLanes in = at - previous, out = next - at;
    const BtLanes behind = out / (next - early), ahead = in / (late - previous);

    return (Entries){ out * behind, (at - early) * behind + (late - at) * ahead, in * ahead,
                      in + out };
}

/* Each pivot is the ratio of two minors, whose recurrence has no division to wait for. It starts
 * afresh in each block, so that they stay in range. Returns the last `after`. */
BT_INLINE double factor_block (const double *knot, double after, BtCubicRows rows, size_t k)
{
    const Entries entries = entries_at (knot);
    BtLanes above = { 0 }, below = { 0 };
    double minor = 1, coupled = after;

    BT_UNROLL
    for (int lane = 0; lane < BT_LANES; lane++) {
        const double next = entries.middle[lane] * minor - entries.left[lane] * coupled;
        coupled = entries.right[lane] * minor;
        above[lane] = minor;
        below[lane] = minor = next;
    }

    const BtLanes inverse = above / below;
    bt_lanes_store (rows.scale + k, entries.sum * inverse);
    bt_lanes_store (rows.before + k, entries.left * inverse);
    bt_lanes_store (rows.after + k, entries.right * inverse);
    return coupled / minor;
}

void BT_KERNEL (bt_cubic_factor) (const double *knots, size_t count, BtCubicRows rows)
{
    double after = rows.after[0];
    size_t k = 1;

    for (; k + BT_LANES <= count; k += BT_LANES)
        after = factor_block (knots + k, after, rows, k);
    if (k >= count)
        return;

    /* The rest is filled up to a block with made-up knots. */
    double padded[BT_LANES + 4], scales[BT_LANES], befores[BT_LANES], afters[BT_LANES];
    const double *from = knots + k - 2;
    for (size_t j = 0; j < BT_LANES + 4; j++)
        padded[j] = k + j < count + 4 ? from[j] : knots[count + 1] + (double)j;
    factor_block (padded + 2, after, (BtCubicRows){ scales, befores, afters }, 0);
    memcpy (rows.scale + k, scales, (count - k) * sizeof (double));
    memcpy (rows.before + k, befores, (count - k) * sizeof (double));
    memcpy (rows.after + k, afters, (count - k) * sizeof (double));
}

void BT_KERNEL (bt_cubic_eliminate) (double *line, const double *origins, const double *previous,
                                     size_t count, double scale, double before)
{
    size_t k = 0;

    for (; k + BT_LANES <= count; k += BT_LANES)
        bt_lanes_store (line + k, scale * (bt_lanes_load (line + k) - bt_lanes_load (origins + k)) -
                                      before * bt_lanes_load (previous + k));
    for (; k < count; k++)
        line[k] = scale * (line[k] - origins[k]) - before * previous[k];
}

void BT_KERNEL (bt_cubic_substitute) (double *line, double *next, const double *origins,
                                      size_t count, double after)
{
    size_t k = 0;

    for (; k + BT_LANES <= count; k += BT_LANES) {
        const BtLanes known = bt_lanes_load (next + k);
        bt_lanes_store (line + k, bt_lanes_load (line + k) - after * known);
        if (origins != NULL)
            bt_lanes_store (next + k, known + bt_lanes_load (origins + k));
    }
    for (; k < count; k++) {
        line[k] -= after * next[k];
        if (origins != NULL)
            next[k] += origins[k];
    }
}

BT_INLINE double squared_chord (const BtVec3 *first, size_t stride, size_t k)
{
    const char *at = (const char *)first + k * stride;
    const BtVec3 chord = bt_vec3_sub (*(const BtVec3 *)(at + stride), *(const BtVec3 *)at);
    return bt_vec3_dot (chord, chord);
}

BtChords BT_KERNEL (bt_chord_lengths) (const BtVec3 *first, size_t stride, size_t count,
                                       double *lengths)
{
    BtLanes sum = { 0 }, least = bt_lanes_all (INFINITY);
    BtChords chords = { 0, INFINITY };
    size_t k = 0;

    for (size_t j = 0; j < count; j++)
        lengths[j] = squared_chord (first, stride, j);
    for (; k + BT_LANES <= count; k += BT_LANES) {
        const BtLanes length = bt_lanes_sqrt (bt_lanes_load (lengths + k));
        bt_lanes_store (lengths + k, length);
        sum += length;
        least = bt_lanes_min (least, length);
    }
    for (int lane = 0; lane < BT_LANES; lane++)
        chords = (BtChords){ chords.sum + sum[lane], MIN (chords.least, least[lane]) };
    for (; k < count; k++) {
        lengths[k] = sqrt (lengths[k]);
        chords = (BtChords){ chords.sum + lengths[k], MIN (chords.least, lengths[k]) };
    }
    return chords;
}

void BT_KERNEL (bt_divide_all) (double *values, size_t count, double divisor)
{
    size_t k = 0;

    for (; k + BT_LANES <= count; k += BT_LANES)
        bt_lanes_store (values + k, bt_lanes_load (values + k) / divisor);
    for (; k < count; k++)
        values[k] /= divisor;
}

bool BT_KERNEL (bt_intervals_jump) (const double *intervals, const double *stations, size_t count,
                                    double factor)
{
    size_t k = 0;

    for (; k + BT_LANES <= count; k += BT_LANES) {
        const BtLanes at = bt_lanes_load (stations + k + 1);
        const BtLanes in = bt_lanes_load (intervals + k) * (bt_lanes_load (stations + k + 2) - at);
        const BtLanes out = bt_lanes_load (intervals + k + 1) * (at - bt_lanes_load (stations + k));
        const BtLanes less = bt_lanes_min (in, out);
        if ((bt_mask_bits (bt_lanes_max (in, out) > factor * less) & bt_mask_bits (less > 0)) != 0)
            return true;
    }
    for (; k < count; k++) {
        const double in = intervals[k] * (stations[k + 2] - stations[k + 1]);
        const double out = intervals[k + 1] * (stations[k + 1] - stations[k]);
        if (MIN (in, out) > 0 && MAX (in, out) > factor * MIN (in, out))
            return true;
    }
    return false;
}
