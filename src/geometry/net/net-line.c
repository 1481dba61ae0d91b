#include "net/net-line.h"

BtNetLine bt_net_line (const BtNet *net, BtDirection along, size_t index, const double *stations)
{
    const size_t columns = net->counts[BT_V];
    return (BtNetLine){ .count = net->counts[along],
                        .spans = bt_net_spans (net, along),
                        .closed = net->closed[along],
                        .first = along == BT_U ? index : index * columns,
                        .stride = along == BT_U ? columns : 1,
                        .stations = stations };
}

/* Coarser than for a curve: the points of a pole often come from a table of rounded numbers. */
double bt_net_box_resolution (BtBox bounds)
{
    return 1e-9 * bt_box_size (bounds) + bt_box_resolution (bounds);
}

double bt_net_resolution (const BtNet *net)
{
    return bt_net_box_resolution (bt_box_of (net->points, bt_net_size (net)));
}

static bool is_collapsed (const BtNetLine *line, const BtVec3 *points, size_t span,
                          double resolution)
{
    const BtVec3 chord = bt_net_line_chord (line, points, span);
    return bt_vec3_dot (chord, chord) <= resolution * resolution;
}

BtRuns bt_net_line_runs (const BtNetLine *line, const BtVec3 *points, const BtVec3 *tangents,
                         double resolution)
{
    const size_t count = line->count;
    BtRuns runs = { .runs = g_new (BtRun, count / 2 + 1), .storage = g_new (BtPoint, count) };

    /* A closed line starts after its first gap, if it has one. */
    size_t gap = 0;
    while (line->closed && gap < count && !is_collapsed (line, points, gap, resolution))
        gap++;
    const bool loop = gap == count;
    const size_t first = line->closed && gap + 1 < count ? gap + 1 : 0;

    for (size_t k = 0, start = 0; k < count; k++) {
        const size_t i = first + k < count ? first + k : first + k - count;
        runs.storage[k] = bt_point (points[bt_net_line_at (line, i)]);
        if (tangents != NULL)
            runs.storage[k].tangents[BT_SIDE_OUT].vector = tangents[bt_net_line_at (line, i)];
        if (k + 1 < count && !is_collapsed (line, points, i, resolution))
            continue;
        if (k > start)
            runs.runs[runs.count++] = (BtRun){ runs.storage + start, k + 1 - start, loop,
                                               (first + start) % count, count };
        start = k + 1;
    }
    return runs;
}

/* before m[i - 1] + m[i] + after m[i + 1] = value */
typedef struct {
    double before, after;
    BtVec3 value;
} Equation;

static inline Equation equation_at (const BtNetLine *line, const BtVec3 *values, size_t i,
                                    double hold, BtVec3 held)
{
    if (hold == 1)
        return (Equation){ .value = held };

    const size_t in = bt_net_line_span_before (line, i), out = MIN (i, line->spans - 1);
    const double h0 = bt_net_line_interval (line, in), h1 = bt_net_line_interval (line, out);
    const double share = !bt_net_line_is_end (line, i) ? h0 / (h0 + h1) : i == 0 ? 1 : 0;
    const double before = (1 - hold) * (1 - share) / 2, after = (1 - hold) * share / 2;
    const BtVec3 value =
        bt_vec3_step (bt_vec3_scale (bt_net_line_chord (line, values, in), 3 * before / h0),
                      3 * after / h1, bt_net_line_chord (line, values, out));
    return (Equation){ before, after, hold > 0 ? bt_vec3_step (value, hold, held) : value };
}

/* An equation without its `before`, and then the solution. */
typedef struct {
    double after, response;
    BtVec3 value;
} Reduced;

/* A closed line is solved with no slope at its seam; a fourth right-hand side gives the response to
 * a unit slope there. The matrix is diagonally dominant, so it needs no pivoting. */
void bt_net_line_solve (const BtNetLine *line, const BtVec3 *values, const double *holds,
                        BtVec3 *slopes)
{
    const size_t spans = line->spans;
    g_autofree Reduced *rows = g_new (Reduced, spans + 1);
    Reduced row = { 0 };

    for (size_t i = 0; i <= spans; i++) {
        if (line->closed && (i == 0 || i == spans)) {
            rows[i] = row = (Reduced){ .response = 1 };
            continue;
        }
        const Equation equation =
            equation_at (line, values, i, holds[i], slopes[bt_net_line_at (line, i)]);
        const double scale = 1 / (1 - equation.before * row.after);
        rows[i] = row =
            (Reduced){ equation.after * scale, -equation.before * row.response * scale,
                       bt_vec3_scale (bt_vec3_step (equation.value, -equation.before, row.value),
                                      scale) };
    }
    for (size_t i = spans; i-- > 0;) {
        row.response = rows[i].response -= rows[i].after * row.response;
        row.value = rows[i].value = bt_vec3_step (rows[i].value, -rows[i].after, row.value);
    }

    BtVec3 seam = bt_vec3 (0, 0, 0);
    if (line->closed) {
        const Equation equation = equation_at (line, values, 0, holds[0], slopes[line->first]);
        seam = bt_vec3_step (equation.value, -equation.after, rows[1].value);
        seam = bt_vec3_step (seam, -equation.before, rows[spans - 1].value);
        seam = bt_vec3_scale (seam, 1 / (1 + equation.after * rows[1].response +
                                         equation.before * rows[spans - 1].response));
    }
    for (size_t i = 0; i < line->count; i++)
        if (holds[i] < 1)
            slopes[bt_net_line_at (line, i)] = bt_vec3_step (rows[i].value, rows[i].response, seam);
}
