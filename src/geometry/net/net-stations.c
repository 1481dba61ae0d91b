#include "net/net-stations.h"

#include "curve/cubic-kernel.h"
#include "curve/tangents.h"

/* Where a line has to change its speed by this factor from one span to the next, it bulges; at
 * about twice the factor it doubles back. */
#define HARMFUL_RATIO 3.0
#define MOST_NAMED 6

bool bt_net_blame_line (BtDirection along, size_t index, GError **error)
{
    g_prefix_error (error, along == BT_U ? _ ("column %zu: ") : _ ("row %zu: "), index + 1);
    return false;
}

/* The share of each span in the length of all lines. It places the runs of a line that has
 * repeated points. */
static bool find_shares (const BtNetJets *jets, BtDirection along, double *shares, GError **error)
{
    const BtNet *net = jets->net;
    const size_t spans = bt_net_spans (net, along);
    double total = 0;

    for (size_t span = 0; span < spans; span++) {
        shares[span] = 0;
        for (size_t k = 0; k < net->counts[bt_direction_other (along)]; k++) {
            const BtNetLine line = bt_net_jets_line (jets, along, k);
            const double chord = bt_vec3_length (bt_net_line_chord (&line, net->points, span));
            shares[span] += chord > jets->resolution ? chord : 0;
        }
        if (shares[span] == 0)
            return bt_fail (error, BT_ERROR_DEGENERATE,
                            along == BT_U ? _ ("rows %zu and %zu lie on top of each other")
                                          : _ ("columns %zu and %zu lie on top of each other"),
                            span + 1, (span + 1) % net->counts[along] + 1);
        if (jets->options->parameters == BT_PARAMETERS_UNIFORM)
            shares[span] = 1;
        total += shares[span];
    }
    for (size_t span = 0; span < spans; span++)
        shares[span] /= total;
    return true;
}

static size_t wrap (const BtNetLine *line, size_t i)
{
    return i < line->count ? i : i - line->count;
}

static bool wish_run (const BtNetLine *line, const BtRun *run, BtParameters method,
                      const double *shares, BtNetWish *wishes, double *intervals, GError **error)
{
    const size_t spans = bt_run_spans (run);
    g_autofree BtVec3 *tangents = g_new (BtVec3, run->count);
    g_autofree double *parameters = g_new (double, run->count + 1);
    g_autofree double *speeds = g_new (double, run->count);
    double width = 0;

    bt_run_tangents (run, tangents);
    if (!bt_run_parameters (run, tangents, method, parameters, speeds, error))
        return false;
    for (size_t k = 0; k < spans; k++)
        width += shares[wrap (line, run->first + k)];

    for (size_t k = 0; k < run->count; k++) {
        const bool is_end = bt_run_is_end (run, k);
        const size_t i = wrap (line, run->first + k);
        const bool repeated = is_end && !bt_net_line_is_end (line, i);
        intervals[i] = k < spans ? (parameters[k + 1] - parameters[k]) * width : 0;
        wishes[i] = (BtNetWish){
            .speed = repeated ? 0 : speeds[k] / width,
            .tangent = tangents[k],
            .freedom = is_end && method == BT_PARAMETERS_AUTO ? bt_run_end_freedom (run, k) : 0,
        };
    }
    return true;
}

/* Of the intervals, not of their running sums, so that no end of the net is special. */
void bt_net_average_stations (BtNetJets *jets, BtDirection along, const double *intervals)
{
    const BtAveraging averaging = jets->options->averaging;
    const size_t spans = bt_net_spans (jets->net, along), count = jets->net->counts[along];
    double *stations = jets->stations[along] = g_new0 (double, spans + 1), *sums = stations + 1;
    g_autofree size_t *gaps = g_new0 (size_t, spans);
    const size_t lines = jets->net->counts[bt_direction_other (along)];

    for (size_t k = 0; k < lines; k++) {
        for (size_t span = 0; span < spans; span++) {
            const double interval = intervals[k * count + span];
            if (interval == 0)
                gaps[span]++;
            else
                sums[span] += averaging == BT_AVERAGING_ARITHMETIC ? interval
                              : averaging == BT_AVERAGING_HARMONIC ? 1 / interval
                                                                   : log (interval);
        }
    }
    for (size_t span = 0; span < spans; span++) {
        const double votes = (double)(lines - gaps[span]), sum = sums[span];
        stations[span + 1] =
            stations[span] + (averaging == BT_AVERAGING_GEOMETRIC  ? exp (sum / votes)
                              : averaging == BT_AVERAGING_HARMONIC ? votes / sum
                                                                   : sum / votes);
    }
    for (size_t i = 1; i <= spans; i++)
        stations[i] /= stations[spans];
}

bool bt_net_find_stations (BtNetJets *jets, BtDirection along, BtNetWish *wishes, double *intervals,
                           GError **error)
{
    const BtNet *net = jets->net;
    g_autofree double *shares = g_new0 (double, net->counts[along]);
    if (!find_shares (jets, along, shares, error))
        return false;

    /* In a Hermite net a tangent may not steer the stations, or it would shape more than its own
     * patches. */
    const BtVec3 *tangents = jets->options->kind == BT_NET_HERMITE ? NULL : jets->vectors[along];
    for (size_t k = 0; k < net->counts[bt_direction_other (along)]; k++) {
        const BtNetLine line = bt_net_jets_line (jets, along, k);
        g_auto (BtRuns) runs = bt_net_line_runs (&line, net->points, tangents, jets->resolution);
        for (size_t r = 0; r < runs.count; r++)
            if (!wish_run (&line, &runs.runs[r], jets->options->parameters, shares,
                           wishes + k * line.count, intervals + k * line.count, error))
                return bt_net_blame_line (along, k, error);
    }
    if (jets->stations[along] == NULL)
        bt_net_average_stations (jets, along, intervals);
    return true;
}

/* How much faster the line runs over a span than it would by itself. */
static double haste (const BtNetLine *line, const double *intervals, size_t span)
{
    return intervals[span] / bt_net_line_interval (line, span);
}

double bt_net_end_speed (const BtNetLine *line, const BtVec3 *points, const double *intervals,
                         size_t i, double speed, bool automatic)
{
    const size_t span = i == 0 ? 0 : i - 1;
    speed *= haste (line, intervals, span);
    if (!automatic)
        return speed;

    /* The haste changes along the line, and goes on changing up to its end. */
    const size_t next = line->spans == 1 ? span : i == 0 ? 1 : span - 1;
    const double h = bt_net_line_interval (line, span);
    const double mean = bt_vec3_length (bt_net_line_slope (line, points, span));
    if (intervals[next] > 0)
        speed *= pow (haste (line, intervals, span) / haste (line, intervals, next),
                      h / (h + bt_net_line_interval (line, next)));
    return CLAMP (speed, mean / 2, 2 * mean);
}

static bool disagrees (const BtNetLine *line, const double *intervals)
{
    const size_t last = line->spans - 1;
    const double seam[] = { -bt_net_line_interval (line, last), 0, bt_net_line_interval (line, 0) };

    return BT_KERNEL_PICK (bt_intervals_jump) (intervals, line->stations, last, HARMFUL_RATIO) ||
           (line->closed &&
            BT_KERNEL_PICK (bt_intervals_jump) ((double[]){ intervals[last], intervals[0] }, seam,
                                                1, HARMFUL_RATIO));
}

void bt_net_remark_on_stations (const BtNetJets *jets, BtDirection along, const double *intervals,
                                GString *remark)
{
    g_autoptr (GString) numbers = g_string_new (NULL);
    size_t count = 0;

    for (size_t k = 0; k < jets->net->counts[bt_direction_other (along)]; k++) {
        const BtNetLine line = bt_net_jets_line (jets, along, k);
        if (!disagrees (&line, intervals + k * line.count))
            continue;
        if (count < MOST_NAMED)
            g_string_append_printf (numbers, "%s%zu", count > 0 ? ", " : "", k + 1);
        else if (count == MOST_NAMED)
            g_string_append (numbers, "…");
        count++;
    }
    if (count == 0)
        return;

    if (remark->len > 0)
        g_string_append_c (remark, ' ');
    g_string_append_printf (remark,
                            along == BT_U
                                ? ngettext ("The points of column %s are spaced so unlike the "
                                            "others that the surface may bulge or fold there.",
                                            "The points of columns %s are spaced so unlike the "
                                            "others that the surface may bulge or fold there.",
                                            count)
                                : ngettext ("The points of row %s are spaced so unlike the others "
                                            "that the surface may bulge or fold there.",
                                            "The points of rows %s are spaced so unlike the others "
                                            "that the surface may bulge or fold there.",
                                            count),
                            numbers->str);
}
