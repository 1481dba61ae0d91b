#include "net/net-plain.h"

#include "core/pages.h"
#include "curve/cubic.h"
#include "curve/tangents.h"
#include "net/net-stations.h"
#include "net/twist-estimate.h"

#include <string.h>

/* A corner's twist is estimated from this many lines each way. */
#define CORNER_LINES ((size_t)4)

typedef struct {
    BtNetWish wish;
    BtVec3 slope; /* the net's own, or zero, until the stations are known */
} End;

typedef struct {
    BtNetJets jets;    /* without vectors */
    End (*ends[2])[2]; /* by direction, line and end */
    BtVec3 twists[2][2];
    bool twisted[2][2]; /* the net gives that corner's twist */
    GString *remark;
} Rim;

static void rim_clear (Rim *rim)
{
    bt_net_jets_clear (&rim->jets);
    g_free (rim->ends[BT_U]);
    g_free (rim->ends[BT_V]);
    g_string_free (rim->remark, true);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Rim, rim_clear)

static void take_vectors (Rim *rim)
{
    const BtNet *net = rim->jets.net;

    for (size_t k = 0; k < net->vector_count; k++) {
        const BtNetVector *given = &net->vectors[k];
        if (!bt_net_heeds (net, rim->jets.options, given->row, given->column, given->kind))
            continue;
        if (given->kind == BT_NET_DU) {
            rim->ends[BT_U][given->column][given->row > 0].slope = given->vector;
        } else if (given->kind == BT_NET_DV) {
            rim->ends[BT_V][given->row][given->column > 0].slope = given->vector;
        } else {
            rim->twists[given->row > 0][given->column > 0] = given->vector;
            rim->twisted[given->row > 0][given->column > 0] = true;
        }
    }
}

/* False if neighbours coincide. */
static bool gather_line (const BtNetJets *jets, const BtNetLine *line, BtPoint *points)
{
    const BtVec3 *from = jets->net->points + line->first;
    const size_t count = line->count, stride = line->stride;
    double least = line->closed ? bt_vec3_distance (from[0], from[(count - 1) * stride]) : INFINITY;

    least *= least;
    points[0].position = from[0];
    for (size_t i = 1; i < count; i++) {
        const BtVec3 chord = bt_vec3_sub (from[i * stride], from[(i - 1) * stride]);
        least = MIN (least, bt_vec3_dot (chord, chord));
        points[i].position = from[i * stride];
    }
    return least > jets->resolution * jets->resolution;
}

/* One line at a time, as a curve. */
typedef struct {
    BtRun run;
    BtPoint *points;
    BtVec3 *tangents;
    double *parameters, *speeds;
} Trial;

/* Chord lengths come straight from the net; the curve needs only the points near its ends. */
static bool by_chords (const BtNetJets *jets, const BtNetLine *line, Trial *trial,
                       double *intervals)
{
    const BtVec3 *from = jets->net->points + line->first;
    const size_t last = line->count - 1;
    const BtChords chords =
        BT_KERNEL_PICK (bt_chord_lengths) (from, line->stride * sizeof (BtVec3), last, intervals);

    if (chords.least <= MAX (jets->resolution, 1e-13 * chords.sum))
        return false;
    BT_KERNEL_PICK (bt_divide_all) (intervals, last, chords.sum);
    for (size_t i = 0; i < MIN (BT_END_TANGENT_POINTS, line->count); i++) {
        trial->points[i].position = from[i * line->stride];
        trial->points[last - i].position = from[(last - i) * line->stride];
    }
    bt_run_end_tangents (&trial->run, trial->tangents);
    trial->speeds[0] = trial->speeds[last] = chords.sum;
    return true;
}

static bool by_any_method (const BtNetJets *jets, const BtNetLine *line, Trial *trial,
                           double *intervals)
{
    const BtParameters method = jets->options->parameters;

    if (!gather_line (jets, line, trial->points))
        return false;
    if (bt_parameters_need_tangents (method))
        bt_run_tangents (&trial->run, trial->tangents);
    else
        bt_run_end_tangents (&trial->run, trial->tangents);
    if (!bt_run_parameters (&trial->run, trial->tangents, method, trial->parameters, trial->speeds,
                            NULL))
        return false;
    for (size_t i = 0; i < line->spans; i++)
        intervals[i] = trial->parameters[i + 1] - trial->parameters[i];
    return true;
}

static bool wish_lines (Rim *rim, BtDirection along, double *intervals)
{
    const BtNet *net = rim->jets.net;
    const BtParameters method = rim->jets.options->parameters;
    const size_t count = net->counts[along], last = count - 1;
    const bool closed = net->closed[along];
    g_autofree BtPoint *points = g_new (BtPoint, count);
    g_autofree BtVec3 *tangents = g_new (BtVec3, count);
    g_autofree double *parameters = g_new (double, count + 1);
    g_autofree double *speeds = g_new (double, count);
    Trial trial = { { points, count, closed, 0, count }, points, tangents, parameters, speeds };

    for (size_t i = 0; i < count; i++)
        points[i] = bt_point (bt_vec3 (0, 0, 0));
    for (size_t k = 0; k < net->counts[bt_direction_other (along)]; k++) {
        const BtNetLine line = bt_net_line (net, along, k, NULL);
        End *ends = rim->ends[along][k];
        points[0].tangents[BT_SIDE_OUT].vector = ends[0].slope;
        points[last].tangents[BT_SIDE_OUT].vector = ends[1].slope;
        if (!(method == BT_PARAMETERS_CHORD && !closed ? by_chords : by_any_method) (
                &rim->jets, &line, &trial, intervals + k * count))
            return false;
        for (size_t end = 0; !closed && end < 2; end++)
            ends[end].wish =
                (BtNetWish){ .speed = speeds[end * last],
                             .tangent = tangents[end * last],
                             .freedom = method == BT_PARAMETERS_AUTO
                                            ? bt_run_end_freedom (&trial.run, end * last)
                                            : 0 };
    }
    return true;
}

/* Gives ends that are partly natural the slopes that the line then takes. */
static void relax_ends (const BtNetLine *line, const BtVec3 *points, End ends[2])
{
    const size_t spans = line->spans;
    g_autofree BtVec3 *slots = g_new (BtVec3, spans + 3);
    g_auto (BtCubic) cubic;

    bt_cubic_init (&cubic, line->stations, spans, false,
                   (double[]){ ends[0].wish.freedom, ends[1].wish.freedom });
    for (size_t i = 0; i <= spans; i++)
        slots[bt_cubic_slot (spans, i)] =
            bt_vec3_sub (points[bt_net_line_at (line, i)], points[line->first]);
    slots[1] = ends[0].slope;
    slots[spans + 1] = ends[1].slope;
    bt_cubic_solve (&cubic, slots);
    for (size_t end = 0; end < 2; end++)
        if (ends[end].wish.freedom > 0)
            ends[end].slope =
                bt_vec3_scale (bt_vec3_sub (slots[end * (spans + 1) + 1], slots[end * (spans + 1)]),
                               3 / bt_net_line_interval (line, end * (spans - 1)));
}

static bool find_ends (Rim *rim, BtDirection along, double *intervals)
{
    const BtNet *net = rim->jets.net;
    const BtMagnitudes magnitudes = rim->jets.options->magnitudes;

    if (!wish_lines (rim, along, intervals))
        return false;
    bt_net_average_stations (&rim->jets, along, intervals);
    bt_net_remark_on_stations (&rim->jets, along, intervals, rim->remark);

    for (size_t k = 0; !net->closed[along] && k < net->counts[bt_direction_other (along)]; k++) {
        const BtNetLine line = bt_net_jets_line (&rim->jets, along, k);
        End *ends = rim->ends[along][k];
        for (size_t end = 0; end < 2; end++)
            if (magnitudes != BT_MAGNITUDES_GIVEN || bt_vec3_is_zero (ends[end].slope))
                ends[end].slope =
                    bt_vec3_scale (ends[end].wish.tangent,
                                   bt_net_end_speed (&line, net->points, intervals + k * line.count,
                                                     end * line.spans, ends[end].wish.speed,
                                                     magnitudes != BT_MAGNITUDES_MATCHED));
        if (ends[0].wish.freedom > 0 || ends[1].wish.freedom > 0)
            relax_ends (&line, net->points, ends);
    }
    return true;
}

/* From the jets of the few lines at that corner. */
static BtVec3 corner_twist (const Rim *rim, size_t u_end, size_t v_end)
{
    const BtNet *net = rim->jets.net;
    const size_t rows = MIN (CORNER_LINES, net->counts[BT_U]);
    const size_t columns = MIN (CORNER_LINES, net->counts[BT_V]);
    const size_t top = u_end * (net->counts[BT_U] - rows);
    const size_t left = v_end * (net->counts[BT_V] - columns);
    BtVec3 points[CORNER_LINES * CORNER_LINES], slopes[2][CORNER_LINES * CORNER_LINES];
    const BtNetJets jets = {
        .net = &(BtNet){ .counts = { rows, columns }, .points = points },
        .options = rim->jets.options,
        .stations = { rim->jets.stations[BT_U] + top, rim->jets.stations[BT_V] + left },
        .vectors = { slopes[BT_U], slopes[BT_V] },
    };

    for (size_t i = 0; i < rows; i++) {
        for (size_t j = 0; j < columns; j++) {
            points[i * columns + j] = bt_net_point (net, top + i, left + j);
            slopes[BT_U][i * columns + j] = rim->ends[BT_U][left + j][u_end].slope;
            slopes[BT_V][i * columns + j] = rim->ends[BT_V][top + i][v_end].slope;
        }
    }
    return bt_twist_estimate (&jets, jets.options->twist, u_end * (rows - 1),
                              v_end * (columns - 1));
}

static void solve_row (const Rim *rim, const BtCubic *cubic, size_t row, BtVec3 *slots)
{
    const BtNet *net = rim->jets.net;
    const BtVec3 *points = net->points + row * net->counts[BT_V];
    const size_t spans = cubic->spans;

    slots[0] = points[0];
    slots[1] = rim->ends[BT_V][row][0].slope;
    memcpy (slots + 2, points + 1, (spans - 1) * sizeof (BtVec3));
    slots[spans + 1] = rim->ends[BT_V][row][1].slope;
    slots[spans + 2] = points[net->closed[BT_V] ? 0 : spans];
    bt_cubic_solve (cubic, slots);
}

/* The derivative by u along the first or the last row. */
static void solve_slopes (const Rim *rim, const BtCubic *cubic, size_t u_end, BtVec3 *slots)
{
    const BtNet *net = rim->jets.net;

    for (size_t j = 0; j <= cubic->spans; j++)
        slots[bt_cubic_slot (cubic->spans, j)] =
            rim->ends[BT_U][j < net->counts[BT_V] ? j : 0][u_end].slope;
    for (size_t v_end = 0; v_end < 2; v_end++)
        slots[1 + v_end * cubic->spans] =
            net->closed[BT_U] || net->closed[BT_V] || rim->twisted[u_end][v_end]
                ? rim->twists[u_end][v_end]
                : corner_twist (rim, u_end, v_end);
    bt_cubic_solve (cubic, slots);
}

static BtSurface *solve_net (const Rim *rim, BtVec3 *controls)
{
    const BtNet *net = rim->jets.net;
    g_auto (BtCubic) u;
    g_auto (BtCubic) v;

    bt_cubic_init (&u, rim->jets.stations[BT_U], bt_net_spans (net, BT_U), net->closed[BT_U], NULL);
    bt_cubic_init (&v, rim->jets.stations[BT_V], bt_net_spans (net, BT_V), net->closed[BT_V], NULL);

    const size_t width = v.basis.count;
    for (size_t i = 0; i <= u.spans; i++)
        solve_row (rim, &v, i < net->counts[BT_U] ? i : 0,
                   controls + bt_cubic_slot (u.spans, i) * width);
    for (size_t end = 0; end < 2; end++)
        solve_slopes (rim, &v, end, controls + (1 + end * u.spans) * width);
    bt_cubic_solve_columns (&u, controls, width);
    return bt_surface_new ((BtBasis[]){ u.basis, v.basis }, controls, NULL, NULL);
}

bool bt_net_plain_surface (const BtNet *net, const BtNetOptions *options, BtBox bounds,
                           BtNetSurface *result)
{
    if (options->kind != BT_NET_INTERPOLATING || options->magnitudes == BT_MAGNITUDES_ORTHOGONAL ||
        options->twist == BT_TWIST_IMPROVED || options->twist == BT_TWIST_SELESNICK ||
        options->twist == BT_TWIST_ENERGY)
        return false;

    g_auto (Rim) rim = {
        .jets = { .net = net, .options = options, .resolution = bt_net_box_resolution (bounds) },
        .ends = { g_malloc0_n (net->counts[BT_V], sizeof (End[2])),
                  g_malloc0_n (net->counts[BT_U], sizeof (End[2])) },
        .remark = g_string_new (NULL),
    };
    /* For the intervals of each direction in turn, and then for the control points. */
    g_autofree void *room =
        bt_pages_new ((net->counts[BT_U] + 3) * (net->counts[BT_V] + 3), sizeof (BtVec3));

    take_vectors (&rim);
    if (!find_ends (&rim, BT_V, room) || !find_ends (&rim, BT_U, room))
        return false;

    g_autoptr (BtSurface) surface = solve_net (&rim, room);
    if (surface == NULL || bt_box_size (surface->bounds) > BT_MAX_SWING * bt_box_size (bounds))
        return false;
    *result = (BtNetSurface){
        .surface = g_steal_pointer (&surface),
        .stations = { g_steal_pointer (&rim.jets.stations[BT_U]),
                      g_steal_pointer (&rim.jets.stations[BT_V]) },
        .remark = rim.remark->len > 0 ? g_strdup (rim.remark->str) : NULL,
    };
    return true;
}
