#include "peaks.h"

#define BLOCK 16

typedef struct {
    double low, high;
    size_t lowest, highest;
} Range;

/* A segment tree over blocks of samples: node i joins 2i and 2i + 1, and the blocks come last. */
struct BtPeaks {
    size_t blocks;
    Range *nodes;
};

static inline Range join (Range a, Range b)
{
    return (Range){ MIN (a.low, b.low), MAX (a.high, b.high), b.low < a.low ? b.lowest : a.lowest,
                    b.high > a.high ? b.highest : a.highest };
}

static Range scan (const BtSurvey *survey, bool torsion, size_t from, size_t end)
{
    Range range = { INFINITY, -INFINITY, from, from };

    for (size_t i = from; i < end; i++) {
        const BtSample *sample = bt_samples_get (survey->samples, i);
        const double value = torsion ? sample->torsion : sample->curvature;
        range = join (range, (Range){ value, value, i, i });
    }
    return range;
}

BtPeaks *bt_peaks_new (const BtSurvey *survey, bool torsion)
{
    BtPeaks *peaks = g_new (BtPeaks, 1);
    const size_t blocks = survey->samples->len / BLOCK;

    *peaks = (BtPeaks){ blocks, g_new (Range, 2 * blocks) };
    for (size_t i = 0; i < blocks; i++)
        peaks->nodes[blocks + i] = scan (survey, torsion, i * BLOCK, (i + 1) * BLOCK);
    for (size_t i = blocks; i-- > 1;)
        peaks->nodes[i] = join (peaks->nodes[2 * i], peaks->nodes[2 * i + 1]);
    return peaks;
}

void bt_peaks_free (BtPeaks *peaks)
{
    g_free (peaks->nodes);
    g_free (peaks);
}

void bt_peaks_find (const BtPeaks *peaks, const BtSurvey *survey, bool torsion, size_t from,
                    size_t end, size_t found[2])
{
    size_t low = (from + BLOCK - 1) / BLOCK, high = end / BLOCK;
    const bool direct = peaks == NULL || low >= high;
    Range range = scan (survey, torsion, from, direct ? end : low * BLOCK);

    if (!direct) {
        range = join (range, scan (survey, torsion, high * BLOCK, end));
        for (low += peaks->blocks, high += peaks->blocks; low < high; low /= 2, high /= 2) {
            if (low % 2 == 1)
                range = join (range, peaks->nodes[low++]);
            if (high % 2 == 1)
                range = join (range, peaks->nodes[--high]);
        }
    }
    found[0] = MIN (range.lowest, range.highest);
    found[1] = MAX (range.lowest, range.highest);
}

size_t bt_samples_search (const GArray *samples, size_t from, double distance)
{
    size_t step = 1;

    /* The answer is most often near. */
    while (from + step < samples->len &&
           bt_samples_get (samples, from + step)->distance < distance) {
        from += step;
        step *= 2;
    }
    for (size_t end = MIN (from + step, samples->len); from < end;) {
        const size_t middle = (from + end) / 2;
        if (bt_samples_get (samples, middle)->distance < distance)
            from = middle + 1;
        else
            end = middle;
    }
    return from;
}
