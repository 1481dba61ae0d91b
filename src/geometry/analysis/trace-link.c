#include "analysis/trace.h"

typedef struct {
    size_t ends[2];
} Line;

static BtVec3 place_of (const GArray *trace, const GArray *lines, size_t end)
{
    return g_array_index (trace, BtTracePoint, g_array_index (lines, Line, end / 2).ends[end % 2])
        .position;
}

/* An end is 2 × its line + 0 or 1. Those of the line `skipped` do not count. */
static size_t nearest_end (const GArray *trace, const GArray *lines, BtVec3 place, size_t skipped,
                           double *distance)
{
    size_t best = 0;

    *distance = INFINITY;
    for (size_t end = 0; end < 2 * (size_t)lines->len; end++) {
        const double here = bt_vec3_distance (place_of (trace, lines, end), place);
        if (end / 2 != skipped && here < *distance) {
            *distance = here;
            best = end;
        }
    }
    return best;
}

static size_t loneliest_end (const GArray *trace, const GArray *lines)
{
    size_t best = 0;
    double furthest = -1, distance = 0;

    for (size_t end = 0; end < 2 * (size_t)lines->len; end++) {
        nearest_end (trace, lines, place_of (trace, lines, end), end / 2, &distance);
        if (distance > furthest) {
            furthest = distance;
            best = end;
        }
    }
    return best;
}

void bt_trace_link (GArray *trace)
{
    g_autoptr (GArray) lines = g_array_new (false, false, sizeof (Line));
    g_autoptr (GArray) old = g_array_copy (trace);
    double distance = 0;

    for (size_t i = 0; i < old->len; i++) {
        if (i == 0 || g_array_index (old, BtTracePoint, i).starts)
            g_array_append_vals (lines, &(Line){ { i, i } }, 1);
        g_array_index (lines, Line, lines->len - 1).ends[1] = i;
    }
    g_array_set_size (trace, 0);
    for (size_t end = loneliest_end (old, lines); lines->len > 0;) {
        const Line line = g_array_index (lines, Line, end / 2);
        const BtVec3 last = place_of (old, lines, end ^ 1);
        for (size_t k = 0; k <= line.ends[1] - line.ends[0]; k++) {
            BtTracePoint point = g_array_index (old, BtTracePoint,
                                                end % 2 == 0 ? line.ends[0] + k : line.ends[1] - k);
            point.starts = k == 0;
            g_array_append_val (trace, point);
        }
        g_array_remove_index (lines, (guint)(end / 2));
        end = nearest_end (old, lines, last, G_MAXSIZE, &distance);
    }
}
