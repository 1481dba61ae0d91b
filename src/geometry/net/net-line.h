#pragma once

#include "curve/points.h"
#include "net/net.h"

/* One row or column of a net. It serves for any array that is laid out like the net's points. */
typedef struct {
    size_t count, spans;
    bool closed;
    size_t first, stride;
    const double *stations; /* of both ends of each span */
} BtNetLine;

static inline size_t bt_net_spans (const BtNet *net, BtDirection direction)
{
    return net->closed[direction] ? net->counts[direction] : net->counts[direction] - 1;
}

static inline size_t bt_net_size (const BtNet *net)
{
    return net->counts[BT_U] * net->counts[BT_V];
}

/* Column `index` runs along BT_U, and row `index` along BT_V. */
BtNetLine bt_net_line (const BtNet *net, BtDirection along, size_t index, const double *stations);

/* The place of point `i` in the array; `i` may go round a closed line once. */
static inline size_t bt_net_line_at (const BtNetLine *line, size_t i)
{
    return line->first + (i < line->count ? i : i - line->count) * line->stride;
}

static inline bool bt_net_line_is_end (const BtNetLine *line, size_t i)
{
    return !line->closed && (i == 0 || i == line->spans);
}

static inline size_t bt_net_line_span_before (const BtNetLine *line, size_t i)
{
    return i > 0 ? i - 1 : line->spans - 1;
}

static inline double bt_net_line_interval (const BtNetLine *line, size_t span)
{
    return line->stations[span + 1] - line->stations[span];
}

static inline BtVec3 bt_net_line_chord (const BtNetLine *line, const BtVec3 *values, size_t span)
{
    return bt_vec3_sub (values[bt_net_line_at (line, span + 1)],
                        values[bt_net_line_at (line, span)]);
}

/* The mean derivative over a span. */
static inline BtVec3 bt_net_line_slope (const BtNetLine *line, const BtVec3 *values, size_t span)
{
    return bt_vec3_scale (bt_net_line_chord (line, values, span),
                          1 / bt_net_line_interval (line, span));
}

/* Points of the net that are no further apart than this are one point. */
double bt_net_resolution (const BtNet *net);
double bt_net_box_resolution (BtBox bounds);

/* Cuts the line where neighbours coincide; a line that is one point has no runs. `tangents` is
 * laid out like `points`, with zero where there is none, or is NULL. */
BtRuns bt_net_line_runs (const BtNetLine *line, const BtVec3 *points, const BtVec3 *tangents,
                         double resolution);

/* Stores the `slopes` of the cubic spline through `values`. Where holds[i] is 1 the slope stays as
 * it is; where it is 0 the spline is C², or at an end natural; values between mix the two. */
void bt_net_line_solve (const BtNetLine *line, const BtVec3 *values, const double *holds,
                        BtVec3 *slopes);
