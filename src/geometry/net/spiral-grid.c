#include "net/spiral-grid.h"

#include "core/parallel.h"
#include "fair/spiral-solve.h"
#include "net/net-tangents.h"

/* The tips of the leads make one more line of the net, this share of a span from the edge. */
#define LEAD_SHARE (1.0 / 32)

#define SPANS_TO_A_THREAD 500

/* An edge is led if the designer has given it a tangent, or if it is a pole, whose tangents have to
 * stay in one plane. */
static void lead_edge (BtSpiralGrid *self, const BtNetJets *jets, BtDirection along, size_t end)
{
    const BtDirection across = bt_direction_other (along);
    const BtNetLine edge = bt_net_jets_line (jets, across, end),
                    line = bt_net_jets_line (jets, along, 0);
    const double step = LEAD_SHARE * bt_net_line_interval (&line, end == 0 ? 0 : end - 1);
    bool led = edge.closed && bt_net_jets_is_pole (jets, across, end);

    for (size_t k = 0; k < edge.count; k++)
        led |= jets->given[along][bt_net_line_at (&edge, k)];
    if (led && self->leads[along] == NULL)
        self->leads[along] = g_new0 (BtVec3, bt_net_size (jets->net));
    for (size_t k = 0; led && k < edge.count; k++)
        self->leads[along][bt_net_line_at (&edge, k)] =
            bt_vec3_scale (jets->vectors[along][bt_net_line_at (&edge, k)], step);
}

bool bt_spiral_grid_init (BtSpiralGrid *self, const BtNet *net, GError **error)
{
    const BtNetOptions options = { .kind = BT_NET_SPIRAL };
    g_auto (BtNetJets) jets = { 0 };

    bt_net_jets_init (&jets, net, &options);
    if (!bt_net_find_tangents (&jets, NULL, error))
        return false;

    *self = (BtSpiralGrid){ .net = *net, .resolution = jets.resolution };
    self->net.points = self->points = g_memdup2 (net->points, bt_net_size (net) * sizeof (BtVec3));
    self->net.vectors = NULL;
    self->net.vector_count = 0;
    for (BtDirection along = BT_U; along <= BT_V; along++) {
        if (!net->closed[along]) {
            lead_edge (self, &jets, along, 0);
            lead_edge (self, &jets, along, net->counts[along] - 1);
        }
    }
    for (BtDirection along = BT_U; along <= BT_V; along++)
        self->stations[along] = g_steal_pointer (&jets.stations[along]);
    return true;
}

void bt_spiral_grid_clear (BtSpiralGrid *self)
{
    g_clear_pointer (&self->points, g_free);
    for (BtDirection direction = BT_U; direction <= BT_V; direction++) {
        g_clear_pointer (&self->stations[direction], g_free);
        g_clear_pointer (&self->leads[direction], g_free);
    }
}

/* The speed at inner point `i` over that on `span`, which is next to it: a harmonic mean. */
static double pace (const BtNetLine *line, const double *speeds, size_t i, size_t span)
{
    const size_t after = i % line->count, before = bt_net_line_span_before (line, after);
    const size_t other = span == after ? before : after;
    const double h = bt_net_line_interval (line, span);
    const double share = h / (h + bt_net_line_interval (line, other));
    return fmin (2, speeds[other] / ((1 - share) * speeds[other] + share * speeds[span]));
}

/* The share of the span's arc that is run at its middle parameter: a half, unless the speed is
 * changing. Always halving the arc would keep each jump in speed for ever, and the NURBS would
 * ripple there. */
static double middle_share (const BtNetLine *line, const double *speeds, size_t span)
{
    const bool first = bt_net_line_is_end (line, span), last = bt_net_line_is_end (line, span + 1);
    const double start = first ? 1 : pace (line, speeds, span, span);
    const double end = last ? 1 : pace (line, speeds, span + 1, span);
    return 0.5 + (start - end) / (first || last ? 4 : 8);
}

/* Stores the points of `line` and their half points along `finer`. */
static void refine_line (const BtNetLine *line, const BtVec3 *points, const BtVec3 *leads,
                         double resolution, const BtNetLine *finer, BtVec3 *result)
{
    g_assert (line->count > 0);
    g_auto (BtRuns) runs = bt_net_line_runs (line, points, leads, resolution);
    g_autofree BtSpiralSpan *spirals = g_new (BtSpiralSpan, line->count);
    g_autofree double *speeds = g_new0 (double, line->count);

    for (size_t i = 0; i < finer->count; i++)
        result[bt_net_line_at (finer, i)] = points[bt_net_line_at (line, i / 2)];
    for (size_t r = 0; r < runs.count; r++) {
        const BtRun *run = &runs.runs[r];
        bt_spiral_solve (run, false, spirals);
        for (size_t k = 0; k < bt_run_spans (run); k++) {
            const size_t span = (run->first + k) % line->count;
            speeds[span] = bt_spiral_span_length (&spirals[k]) / bt_net_line_interval (line, span);
        }
        for (size_t k = 0; k < bt_run_spans (run); k++) {
            const size_t span = (run->first + k) % line->count;
            const double arc =
                middle_share (line, speeds, span) * bt_spiral_span_length (&spirals[k]);
            result[bt_net_line_at (finer, 2 * span + 1)] = bt_vec3_add (
                run->points[k].position, bt_spiral_span_place (&spirals[k], NULL, arc).jet.point);
        }
    }
}

/* The leads across the edge `index`, which runs along `along`, are half the way between the
 * lines one lead behind the edge and one ahead. Whatever symmetry the edge has, they keep. */
static void refine_leads (const BtSpiralGrid *self, BtDirection along, size_t index,
                          BtSpiralGrid *finer)
{
    const BtDirection across = bt_direction_other (along);
    const BtNetLine edge = bt_net_line (&self->net, along, index, self->stations[along]);
    const BtNetLine fine_edge = bt_net_line (&finer->net, along, index, NULL);
    g_autofree BtVec3 *tips = g_new (BtVec3, bt_net_size (&self->net));
    g_autofree BtVec3 *tails = g_new (BtVec3, bt_net_size (&self->net));
    g_autofree BtVec3 *fine_tails = g_new (BtVec3, bt_net_size (&finer->net));
    BtVec3 *leads = finer->leads[across];

    for (size_t i = 0; i < edge.count; i++) {
        const size_t at = bt_net_line_at (&edge, i);
        tips[at] = bt_vec3_add (self->points[at], self->leads[across][at]);
        tails[at] = bt_vec3_sub (self->points[at], self->leads[across][at]);
    }
    refine_line (&edge, tails, NULL, self->resolution, &fine_edge, fine_tails);
    refine_line (&edge, tips, NULL, self->resolution, &fine_edge, leads);
    for (size_t i = 0; i < fine_edge.count; i++) {
        const size_t at = bt_net_line_at (&fine_edge, i);
        leads[at] = i % 2 == 0 ? self->leads[across][bt_net_line_at (&edge, i / 2)]
                               : bt_vec3_scale (bt_vec3_sub (leads[at], fine_tails[at]), 0.5);
    }
}

typedef struct {
    const BtSpiralGrid *grid, *known;
    BtSpiralGrid *finer;
    BtDirection along;
} Sweep;

static void sweep_lines (void *data, size_t first, size_t end)
{
    const Sweep *job = data;
    const BtSpiralGrid *self = job->grid, *known = job->known, *finer = job->finer;
    const BtDirection along = job->along;

    for (size_t k = first; k < end; k++) {
        const BtNetLine line = bt_net_line (&self->net, along, k, self->stations[along]);
        const BtNetLine fine = bt_net_line (&finer->net, along, k, NULL);
        if (known != NULL && k % 2 == 0) {
            const BtNetLine done = bt_net_line (&known->net, along, k / 2, NULL);
            for (size_t i = 0; i < fine.count; i++)
                finer->points[bt_net_line_at (&fine, i)] = known->points[bt_net_line_at (&done, i)];
        } else {
            refine_line (&line, self->points, self->leads[along], self->resolution, &fine,
                         finer->points);
        }
        for (size_t i = 0; self->leads[along] != NULL && i < line.count; i += line.spans)
            finer->leads[along][bt_net_line_at (&fine, 2 * i)] =
                self->leads[along][bt_net_line_at (&line, i)];
    }
}

/* Halves the spans along one direction. The even lines of `known`, if any, are the answer for
 * those of `self`. */
static void sweep (const BtSpiralGrid *self, BtDirection along, const BtSpiralGrid *known,
                   BtSpiralGrid *finer)
{
    const BtDirection across = bt_direction_other (along);
    const size_t spans = bt_net_spans (&self->net, along), lines = self->net.counts[across];
    const double *stations = self->stations[along];

    *finer = (BtSpiralGrid){ .net = self->net, .resolution = self->resolution };
    finer->net.counts[along] += spans;
    finer->net.points = finer->points = g_new (BtVec3, bt_net_size (&finer->net));
    finer->stations[across] = g_memdup2 (self->stations[across],
                                         (bt_net_spans (&self->net, across) + 1) * sizeof (double));
    finer->stations[along] = g_new (double, 2 * spans + 1);
    for (size_t i = 0; i <= 2 * spans; i++)
        finer->stations[along][i] = (stations[i / 2] + stations[(i + 1) / 2]) / 2;
    for (BtDirection direction = BT_U; direction <= BT_V; direction++)
        if (self->leads[direction] != NULL)
            finer->leads[direction] = g_new0 (BtVec3, bt_net_size (&finer->net));

    bt_parallel_for (lines, 1 + SPANS_TO_A_THREAD / spans, sweep_lines,
                     &(Sweep){ self, known, finer, along });
    if (self->leads[across] != NULL) {
        refine_leads (self, along, 0, finer);
        refine_leads (self, along, lines - 1, finer);
    }
}

void bt_spiral_grid_refine (const BtSpiralGrid *self, BtSpiralGrid *finer)
{
    g_auto (BtSpiralGrid) rows = { 0 };
    g_auto (BtSpiralGrid) columns = { 0 };
    g_auto (BtSpiralGrid) columns_first = { 0 };

    sweep (self, BT_V, NULL, &rows);
    sweep (self, BT_U, NULL, &columns);
    sweep (&rows, BT_U, &columns, finer);
    sweep (&columns, BT_V, &rows, &columns_first);
    for (size_t k = 0; k < bt_net_size (&finer->net); k++)
        finer->points[k] = bt_vec3_lerp (finer->points[k], columns_first.points[k], 0.5);
}
