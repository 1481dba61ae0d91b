#include "net/net-tangents.h"

#include "net/net-stations.h"

#define MAX_ROUNDS 60

/* A pole is a dome where its tangents slope by less than the first share of the slope of its
 * chords, and a tip beyond the second. */
#define DOME_SLOPE 0.4
#define TIP_SLOPE 0.7

typedef struct {
    BtNetJets *jets;
    BtDirection along;
    const BtNetWish *wishes;
    const double *intervals;
    size_t index; /* of the line */
    BtNetLine line;
    double *holds;
} Sweep;

static const BtNetWish *wish_at (const Sweep *sweep, size_t i)
{
    return &sweep->wishes[sweep->index * sweep->line.count + i];
}

static const double *line_intervals (const Sweep *sweep)
{
    return sweep->intervals + sweep->index * sweep->line.count;
}

static void move_to_line (Sweep *sweep, size_t index)
{
    sweep->index = index;
    sweep->line = bt_net_jets_line (sweep->jets, sweep->along, index);
}

static BtVec3 *slope_at (const Sweep *sweep, size_t i)
{
    return &sweep->jets->vectors[sweep->along][bt_net_line_at (&sweep->line, i)];
}

static bool is_given (const Sweep *sweep, size_t i)
{
    return sweep->jets->given[sweep->along][bt_net_line_at (&sweep->line, i)];
}

static bool is_local (const Sweep *sweep)
{
    return sweep->jets->options->kind == BT_NET_HERMITE;
}

static double mean_speed (const Sweep *sweep, size_t span)
{
    return bt_vec3_length (bt_net_line_slope (&sweep->line, sweep->jets->net->points, span));
}

static double inner_speed (const Sweep *sweep, size_t i, bool automatic)
{
    const BtNetLine *line = &sweep->line;
    const size_t before = bt_net_line_span_before (line, i);
    const double speed = wish_at (sweep, i)->speed *
                         (line_intervals (sweep)[before] + line_intervals (sweep)[i]) /
                         (bt_net_line_interval (line, before) + bt_net_line_interval (line, i));
    return automatic ? fmin (speed, 2 * fmin (mean_speed (sweep, before), mean_speed (sweep, i)))
                     : speed;
}

/* Stores the slope at point `i`, if it is not left to the spline, and returns its hold. */
static double propose (const Sweep *sweep, size_t i)
{
    const BtMagnitudes magnitudes = sweep->jets->options->magnitudes;
    const bool automatic = magnitudes == BT_MAGNITUDES_AUTO || magnitudes == BT_MAGNITUDES_GIVEN;
    const bool is_end = bt_net_line_is_end (&sweep->line, i);
    const BtNetWish *wish = wish_at (sweep, i);
    BtVec3 *slope = slope_at (sweep, i);

    /* A line that moved at a repeated point would have to loop to come back to it. */
    if (wish->speed == 0) {
        *slope = bt_vec3 (0, 0, 0);
        return 1;
    }
    if (!is_end && !is_local (sweep))
        return 0;
    if (is_given (sweep, i) && magnitudes == BT_MAGNITUDES_GIVEN)
        return 1;
    *slope =
        bt_vec3_scale (is_given (sweep, i) ? bt_vec3_unit (*slope) : wish->tangent,
                       is_end ? bt_net_end_speed (&sweep->line, sweep->jets->net->points,
                                                  line_intervals (sweep), i, wish->speed, automatic)
                              : inner_speed (sweep, i, automatic));
    return is_end && !is_given (sweep, i) && magnitudes != BT_MAGNITUDES_ORTHOGONAL
               ? 1 - wish->freedom
               : 1;
}

static void solve (const Sweep *sweep)
{
    bt_net_line_solve (&sweep->line, sweep->jets->net->points, sweep->holds,
                       sweep->jets->vectors[sweep->along]);
}

/* Gives each end in turn the speed that makes C″·t zero. An end feels at most a quarter of its own
 * change, so this settles quickly. */
static bool make_ends_orthogonal (const Sweep *sweep, GError **error)
{
    const size_t ends[2] = { 0, sweep->line.spans };
    const BtVec3 tangents[2] = { bt_vec3_unit (*slope_at (sweep, 0)),
                                 bt_vec3_unit (*slope_at (sweep, ends[1])) };
    double speeds[2] = { 0, 0 }, change = 1;

    for (int round = 0; round < MAX_ROUNDS && change > 1e-13; round++) {
        change = 0;
        for (size_t end = 0; end < 2; end++) {
            if (bt_vec3_is_zero (tangents[end]))
                continue;
            const BtVec3 mean =
                bt_net_line_slope (&sweep->line, sweep->jets->net->points, ends[end] - end);
            const BtVec3 next = *slope_at (sweep, end == 0 ? 1 : ends[1] - 1);
            const double speed = bt_vec3_dot (bt_vec3_lerp (mean, next, -0.5), tangents[end]);
            change = fmax (change, fabs (speed - speeds[end]) / bt_vec3_length (mean));
            speeds[end] = speed;
            *slope_at (sweep, ends[end]) = bt_vec3_scale (tangents[end], speed);
        }
        solve (sweep);
    }
    for (size_t end = 0; end < 2; end++)
        if (!bt_vec3_is_zero (tangents[end]) && !(speeds[end] > 0))
            return bt_fail (error, BT_ERROR_UNSOLVABLE,
                            _ ("orthogonal magnitudes would turn the tangent at point %zu "
                               "backwards; use automatic magnitudes"),
                            ends[end] + 1);
    return true;
}

static bool sweep_line (const Sweep *sweep, bool is_pole, GError **error)
{
    for (size_t i = 0; i < sweep->line.count; i++) {
        sweep->holds[i] = propose (sweep, i);
        if (!is_pole && wish_at (sweep, i)->speed == 0)
            sweep->jets->doubled[sweep->along][i] = true;
    }
    solve (sweep);
    return sweep->jets->options->magnitudes != BT_MAGNITUDES_ORTHOGONAL || sweep->line.closed ||
           make_ends_orthogonal (sweep, error);
}

/* Estimated one by one, the tangents round a dome make a shallow cone, which would shade as a
 * dimple. This lays them in one plane, and says whether it has moved them. */
static bool round_off_pole (BtNetJets *jets, BtDirection along, size_t end)
{
    const BtDirection across = bt_direction_other (along);
    const BtNetLine ring = bt_net_jets_line (jets, across, end);
    const BtNetLine next = bt_net_jets_line (jets, across, end == 0 ? 1 : end - 1);
    const BtVec3 *points = jets->net->points;
    BtVec3 *slopes = jets->vectors[along];
    BtVec3 normal = bt_vec3 (0, 0, 0);
    double tangents = 0, chords = 0;

    if (!ring.closed || !bt_net_jets_is_pole (jets, across, end))
        return false;
    for (size_t k = 0; k < ring.count; k++) {
        if (jets->given[along][bt_net_line_at (&ring, k)])
            return false;
        normal = bt_vec3_add (normal,
                              bt_vec3_cross (bt_vec3_unit (slopes[bt_net_line_at (&ring, k)]),
                                             bt_vec3_unit (slopes[bt_net_line_at (&ring, k + 1)])));
    }
    normal = bt_vec3_unit (normal);
    for (size_t k = 0; k < ring.count; k++) {
        const size_t at = bt_net_line_at (&ring, k);
        tangents += fabs (bt_vec3_dot (bt_vec3_unit (slopes[at]), normal));
        chords += fabs (bt_vec3_dot (
            bt_vec3_unit (bt_vec3_sub (points[bt_net_line_at (&next, k)], points[at])), normal));
    }
    if (tangents >= TIP_SLOPE * chords)
        return false;

    const double share = fmin (1, (TIP_SLOPE - tangents / chords) / (TIP_SLOPE - DOME_SLOPE));
    for (size_t k = 0; k < ring.count; k++) {
        BtVec3 *slope = &slopes[bt_net_line_at (&ring, k)];
        *slope = bt_vec3_lerp (*slope, bt_vec3_reject (*slope, normal), share);
    }
    return true;
}

static bool sweep_direction (BtNetJets *jets, BtDirection along, GString *remark, GError **error)
{
    const BtNet *net = jets->net;
    const size_t count = net->counts[along], lines = net->counts[bt_direction_other (along)];
    g_autofree BtNetWish *wishes = g_new0 (BtNetWish, bt_net_size (net));
    g_autofree double *intervals = g_new0 (double, bt_net_size (net));
    g_autofree double *holds = g_new0 (double, count);
    Sweep sweep = {
        .jets = jets, .along = along, .wishes = wishes, .intervals = intervals, .holds = holds
    };

    if (!bt_net_find_stations (jets, along, wishes, intervals, error))
        return false;
    if (remark != NULL)
        bt_net_remark_on_stations (jets, along, intervals, remark);
    for (size_t k = 0; k < lines; k++) {
        move_to_line (&sweep, k);
        if (!sweep_line (&sweep, bt_net_jets_is_pole (jets, along, k), error))
            return bt_net_blame_line (along, k, error);
    }
    if (net->closed[along])
        return true;

    const bool first = round_off_pole (jets, along, 0),
               last = round_off_pole (jets, along, count - 1);
    for (size_t k = 0; (first || last) && k < lines; k++) {
        move_to_line (&sweep, k);
        for (size_t i = 0; i < count; i++)
            holds[i] =
                is_local (&sweep) || i == 0 || i + 1 == count || wish_at (&sweep, i)->speed == 0;
        solve (&sweep);
    }
    return true;
}

bool bt_net_find_tangents (BtNetJets *jets, GString *remark, GError **error)
{
    return sweep_direction (jets, BT_V, remark, error) &&
           sweep_direction (jets, BT_U, remark, error);
}
