#include "fill/rim.h"

#include "core/legendre.h"
#include "fill/system.h"

#define MAX_PIECES 16      /* of a span, each with its own Gauss points */
#define CORNER_WEIGHT 1e7  /* as good as a constraint */
#define LONELY_WEIGHT 1e-6 /* of the derivatives across a side without a neighbour */
#define IN_LINE 1e-4       /* the sine below which two derivatives give no normal */

typedef struct {
    const BtFillLoop *loop;
    const BtFillSpace *space;
    BtFillSampling how;
} Sampler;

static BtFillSample make_sample (const Sampler *sampler, size_t edge, size_t span, double t,
                                 double weight)
{
    const BtFillLoop *loop = sampler->loop;
    const bool first = edge % 2 == 0, pairs = loop->domain.layout == BT_FILL_PAIRS;
    BtFillSample sample = { .patch = edge / 2,
                            .across = first ? BT_U : BT_V,
                            .span = span,
                            .weight = weight,
                            .pace = (first ? 1 : -1) * (pairs ? 1 : 0.5) };
    sample.side = pairs ? edge : (sample.patch + (first ? loop->count - 1 : 0)) % loop->count;
    sample.fraction = (first ? 1 : 0) - sample.pace * (1 - t);
    bt_grid_line_init (&sample.line, &sampler->space->basis, bt_fill_span (span), t);
    sample.point = bt_fill_loop_point (loop, sample.side, sample.fraction, !sampler->how.bare);
    return sample;
}

/* A side with many knots gets enough samples to show what lies between them. */
static void sample_edge (const Sampler *sampler, size_t edge, GArray *samples)
{
    const BtFillLoop *loop = sampler->loop;
    const BtFillBreaks *breaks = &sampler->space->breaks;
    BtFillSample sample = make_sample (sampler, edge, 0, 0, 0);
    g_array_append_val (samples, sample);
    const double detail = (double)loop->sides[sample.side].curve->basis.count * fabs (sample.pace);
    for (size_t span = 0; span < breaks->spans; span++) {
        const double length = breaks->at[span + 1] - breaks->at[span];
        const size_t pieces =
            (size_t)MIN (ceil (detail * length / 3), sampler->how.draft ? 1 : MAX_PIECES);
        const double half = length / (double)pieces / 2;
        for (size_t piece = 0; piece < pieces; piece++)
            for (size_t i = 0; i < BT_GAUSS_POINTS; i++) {
                const double t =
                    breaks->at[span] + half * (2 * (double)piece + 1 + bt_gauss_nodes[i]);
                sample = make_sample (sampler, edge, span, t, half * bt_gauss_weights[i]);
                g_array_append_val (samples, sample);
            }
    }
    sample = make_sample (sampler, edge, breaks->spans - 1, 1, 0);
    g_array_append_val (samples, sample);
}

BtFillRim *bt_fill_rim_new (const BtFillLoop *loop, const BtFillBreaks *breaks, BtFillSampling how)
{
    BtFillRim *rim = g_new0 (BtFillRim, 1);
    rim->space = bt_fill_space_new (&loop->domain, breaks);
    bt_grid_line_init (&rim->edge, &rim->space->basis, bt_fill_span (breaks->spans - 1), 1);
    GArray *samples = g_array_new (FALSE, FALSE, sizeof (BtFillSample));
    for (size_t edge = 0; edge < 2 * rim->space->patches; edge++)
        sample_edge (&(Sampler){ loop, rim->space, how }, edge, samples);
    rim->count = samples->len;
    rim->samples = (BtFillSample *)g_array_free (samples, FALSE);

    size_t ends[BT_FILL_MAX_SIDES][2] = { 0 };
    for (size_t i = 0; i < rim->count; i++)
        if (bt_fill_sample_is_corner (&rim->samples[i]))
            ends[rim->samples[i].side][rim->samples[i].fraction == 1] = i;
    for (size_t i = 0; i < rim->count; i++)
        memcpy (rim->samples[i].ends, ends[rim->samples[i].side], sizeof ends[0]);
    return rim;
}

void bt_fill_rim_free (BtFillRim *rim)
{
    if (!rim)
        return;
    bt_fill_space_free (rim->space);
    g_free (rim->samples);
    g_free (rim);
}

/* Control point `index` of those under a sample, `depth` rows in from the edge. */
static size_t point_under (const BtFillRim *rim, const BtFillSample *sample, size_t depth,
                           size_t index)
{
    const size_t row = rim->space->basis.count - 1 - depth, column = 2 * sample->span + index;
    return sample->across == BT_U ? bt_fill_space_point (rim->space, sample->patch, row, column)
                                  : bt_fill_space_point (rim->space, sample->patch, column, row);
}

BtFillRimJet *bt_fill_rim_jets (const BtFillRim *rim, const BtVec3 *values)
{
    g_autofree BtVec3 *net = bt_fill_space_net (rim->space, values);
    BtFillRimJet *jets = g_new0 (BtFillRimJet, rim->count);
    for (size_t s = 0; s < rim->count; s++) {
        const BtFillSample *sample = &rim->samples[s];
        BtFillRimJet *jet = &jets[s];
        BtVec3 rows[3] = { 0 };
        for (size_t i = 0; i < BT_FILL_ORDER; i++) {
            for (size_t depth = 0; depth < 3; depth++)
                rows[depth] = bt_vec3_step (rows[depth], sample->line.values[0][i],
                                            net[point_under (rim, sample, depth, i)]);
            jet->along = bt_vec3_step (jet->along, sample->line.values[1][i] / sample->pace,
                                       net[point_under (rim, sample, 0, i)]);
        }
        jet->position = rows[0];
        for (size_t depth = 1; depth < 3; depth++) {
            const BtVec3 step = bt_vec3_sub (rows[depth], rows[0]);
            const size_t row = BT_FILL_DEGREE - depth;
            jet->out = bt_vec3_step (jet->out, rim->edge.values[1][row], step);
            jet->out_out = bt_vec3_step (jet->out_out, rim->edge.values[2][row], step);
        }
        const BtVec3 normal = bt_vec3_cross (jet->out, jet->along);
        if (bt_vec3_length (normal) > IN_LINE * bt_vec3_dot (jet->along, jet->along))
            jet->normal = bt_vec3_unit (normal);
    }
    return jets;
}

/* Sets `marks` to `value` for the unknowns in the rows up to `depth` under a sample. */
static void mark_rows (const BtFillRim *rim, const BtFillSample *sample, int depth, bool value,
                       bool *marks)
{
    const BtFillSpace *space = rim->space;
    for (size_t k = 0; k < (size_t)(depth + 1) * BT_FILL_ORDER; k++) {
        const size_t point = point_under (rim, sample, k / BT_FILL_ORDER, k % BT_FILL_ORDER);
        for (size_t t = space->starts[point]; t < space->starts[point + 1]; t++)
            marks[space->terms[t].unknown] = value;
    }
}

static bool starts_span (const BtFillRim *rim, size_t index)
{
    const BtFillSample *samples = rim->samples;
    return index == 0 || samples[index].span != samples[index - 1].span ||
           samples[index].across != samples[index - 1].across;
}

static void hold_rows (const BtFillRim *rim, int order, bool *loose)
{
    for (size_t s = 0; s < rim->count; s++)
        if (starts_span (rim, s))
            mark_rows (rim, &rim->samples[s],
                       bt_fill_sample_has_neighbour (&rim->samples[s]) ? order : 0, false, loose);
}

bool *bt_fill_rim_loose (const BtFillRim *rim, int order)
{
    bool *loose = g_new (bool, rim->space->unknowns);
    for (size_t i = 0; i < rim->space->unknowns; i++)
        loose[i] = true;
    hold_rows (rim, order, loose);
    return loose;
}

/* A least-squares fit of one derivative across the edges. */
typedef struct {
    const BtFillRim *rim;
    int order;
    GArray *form;
    BtVec3 *loads;
    bool *loose;
} Fit;

static Fit fit_begin (const BtFillRim *rim, int order)
{
    return (Fit){ rim, order, bt_fill_form_new (), g_new0 (BtVec3, rim->space->points),
                  g_new0 (bool, rim->space->unknowns) };
}

/* Samples come in their order. `along` is the order of the derivative along the edge. */
static void fit_add (Fit *fit, size_t index, int along, double weight, BtVec3 target)
{
    const BtFillSample *sample = &fit->rim->samples[index];
    if (along == 0 && starts_span (fit->rim, index)) {
        bt_fill_form_add (fit->form, (size_t)(fit->order + 1) * BT_FILL_ORDER);
        mark_rows (fit->rim, sample, fit->order, true, fit->loose);
    }
    BtFillBlock *block = &g_array_index (fit->form, BtFillBlock, fit->form->len - 1);
    double shares[BT_FILL_BLOCK];
    for (size_t k = 0; k < block->count; k++) {
        const size_t depth = k / BT_FILL_ORDER, i = k % BT_FILL_ORDER;
        const size_t point = block->points[k] = point_under (fit->rim, sample, depth, i);
        shares[k] = fit->rim->edge.values[fit->order][BT_FILL_DEGREE - depth] *
                    sample->line.values[along][i];
        fit->loads[point] = bt_vec3_step (fit->loads[point], weight * shares[k], target);
    }
    bt_fill_block_add (block, weight, shares);
}

static void fit_finish (Fit *fit, BtVec3 *values)
{
    if (fit->order > 0)
        hold_rows (fit->rim, fit->order - 1, fit->loose);
    BtFillSystem *system = bt_fill_system_new (fit->rim->space, fit->form, fit->loose);
    bt_fill_system_solve (system, fit->loads, values);
    bt_fill_system_free (system);
    g_array_unref (fit->form);
    g_free (fit->loads);
    g_free (fit->loose);
}

void bt_fill_rim_fit_edges (const BtFillRim *rim, bool tangents, BtVec3 *values)
{
    const double *breaks = rim->space->breaks.at;
    Fit fit = fit_begin (rim, 0);
    for (size_t s = 0; s < rim->count; s++) {
        const BtFillSample *sample = &rim->samples[s];
        const bool corner = bt_fill_sample_is_corner (sample);
        const double length = breaks[sample->span + 1] - breaks[sample->span];
        fit_add (&fit, s, 0, corner ? CORNER_WEIGHT * length : sample->weight,
                 sample->point.position);
        if (corner && tangents)
            fit_add (&fit, s, 1, CORNER_WEIGHT * pow (length, 3) / 1000,
                     bt_vec3_scale (sample->point.velocity, sample->pace));
    }
    fit_finish (&fit, values);
}

void bt_fill_rim_fit_across (const BtFillRim *rim, int order, const BtVec3 *targets,
                             const double *weights, BtVec3 *values)
{
    Fit fit = fit_begin (rim, order);
    for (size_t s = 0; s < rim->count; s++) {
        const BtFillSample *sample = &rim->samples[s];
        const double scale = bt_fill_sample_has_neighbour (sample) ? weights[s] : LONELY_WEIGHT;
        fit_add (&fit, s, 0, scale * sample->weight, targets[s]);
    }
    fit_finish (&fit, values);
}
