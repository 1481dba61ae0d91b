#include "fill/energy.h"

#include "fill/chart.h"
#include "fill/squares.h"

#define MAX_NODES 6
#define TERMS BT_FILL_TERMS
#define JUMP_PENALTY 100.0
/* Where the surface runs along the direction of a step, moving it changes little. The step is
 * damped there as if the cosine between the normal and the direction were this. */
#define LEAST_EFFECT 0.5
#define SLIVER 0.3 /* the sine between du and dv below which a point counts for less */

/* Gauss-Legendre on [0, 1]. */
typedef struct {
    size_t count;
    double nodes[MAX_NODES], weights[MAX_NODES];
} Rule;

static const Rule full_rule = { 6,
                                { 0.033765242898424, 0.169395306766868, 0.380690406958402,
                                  0.619309593041598, 0.830604693233132, 0.966234757101576 },
                                { 0.085662246189585, 0.180380786524069, 0.233956967286346,
                                  0.233956967286346, 0.180380786524069, 0.085662246189585 } };
static const Rule draft_rule = {
    4,
    { 0.069431844202974, 0.330009478207572, 0.669990521792428, 0.930568155797026 },
    { 0.173927422568727, 0.326072577431273, 0.326072577431273, 0.173927422568727 }
};

/* The basis and three derivatives at one parameter. */
typedef struct {
    size_t first; /* basis function */
    double parameter, weight;
    double values[4][BT_MAX_ORDER];
} Station;

typedef struct {
    const BtFillSpace *space;
    double stiffness;
    const Rule *rule;
    const BtVec3 *net; /* NULL: the domain */
    BtFillStep step;   /* with what is not wanted NULL */
    double sum;
} Integral;

/* The integrand at one point. */
typedef struct {
    BtFillJet jet;
    BtFillChart chart;
    double terms[TERMS];
    double effect;           /* of a unit step on the height */
    BtFillRow shares[TERMS]; /* of the 6 x 6 control points, v fastest */
} Probe;

static Station make_station (const BtFillSpace *space, size_t span, double fraction, double weight)
{
    const double start = space->breaks.at[span], length = space->breaks.at[span + 1] - start;
    Station station = { .first = 2 * span,
                        .parameter = start + fraction * length,
                        .weight = weight * length };
    bt_basis_evaluate (&space->basis, bt_fill_span (span), station.parameter, 3, station.values);
    return station;
}

static BtFillJet find_jet (const Integral *integral, size_t patch, const Station *u,
                           const Station *v)
{
    if (!integral->net) {
        const BtFillQuad quad = bt_fill_domain_quad (&integral->space->domain, patch);
        return (BtFillJet){ .first = { bt_vec3_step (quad.u, v->parameter, quad.twist),
                                       bt_vec3_step (quad.v, u->parameter, quad.twist) },
                            .second[1] = quad.twist };
    }
    BtFillJet jet = { 0 };
    for (size_t i = 0; i < BT_FILL_ORDER; i++) {
        const BtVec3 *row =
            integral->net + bt_fill_space_point (integral->space, patch, u->first + i, v->first);
        for (size_t k = 0; k < 4; k++) {
            BtVec3 sum = { 0 };
            for (size_t j = 0; j < BT_FILL_ORDER; j++)
                sum = bt_vec3_step (sum, v->values[k][j], row[j]);
            if (k < 2)
                jet.first[k] = bt_vec3_step (jet.first[k], u->values[1 - k][i], sum);
            if (k < 3)
                jet.second[k] = bt_vec3_step (jet.second[k], u->values[2 - k][i], sum);
            jet.third[k] = bt_vec3_step (jet.third[k], u->values[3 - k][i], sum);
        }
    }
    return jet;
}

static double term (const BtFillDerivatives *derivatives, size_t index)
{
    return index < 3 ? derivatives->second[index] : derivatives->third[index - 3];
}

/* The chain rule is linear, so its effect on each single derivative gives that on the basis. */
static void find_shares (const Station *u, const Station *v, Probe *at)
{
    static const BtFillDerivatives units[BT_FILL_DERIVATIVES] = {
        { .first[0] = 1 },  { .first[1] = 1 },  { .second[0] = 1 },
        { .second[1] = 1 }, { .second[2] = 1 }, { .third[0] = 1 },
        { .third[1] = 1 },  { .third[2] = 1 },  { .third[3] = 1 },
    };
    double map[BT_FILL_DERIVATIVES * TERMS], basis[BT_FILL_DERIVATIVES * BT_FILL_ROW];

    for (size_t order = 1, d = 0; order <= 3; order++) {
        for (size_t by_v = 0; by_v <= order; by_v++, d++) {
            const BtFillDerivatives mapped = bt_fill_chart_apply (&at->chart, &units[d]);
            double *row = basis + d * BT_FILL_ROW;
            memcpy (map + d * TERMS, mapped.second, sizeof mapped.second);
            memcpy (map + d * TERMS + 3, mapped.third, sizeof mapped.third);
            for (size_t i = 0; i < BT_FILL_ORDER; i++)
                for (size_t j = 0; j < BT_FILL_ORDER; j++)
                    row[i * BT_FILL_ORDER + j] = u->values[order - by_v][i] * v->values[by_v][j];
            for (size_t k = BT_FILL_BLOCK; k < BT_FILL_ROW; k++)
                row[k] = 0;
        }
    }
    BT_KERNEL_PICK (bt_fill_map_shares) (map, basis, at->shares);
}

static void probe (const Integral *integral, size_t patch, const Station *u, const Station *v,
                   Probe *at)
{
    at->jet = find_jet (integral, patch, u, v);
    at->chart = bt_fill_chart (&at->jet);
    at->effect = bt_vec3_dot (at->chart.normal, integral->step.direction);
    const BtFillDerivatives height = bt_fill_chart_height (&at->chart, &at->jet);
    for (size_t d = 0; d < TERMS; d++)
        at->terms[d] = term (&height, d);
    if (integral->step.form || integral->step.loads)
        find_shares (u, v, at);
}

/* Where two sides continue each other, du and dv fall in line, and the slightest error in the held
 * rows is a huge change of curvature. It must not bend the rest of the fill. */
static double trust (const Integral *integral, const Probe *at)
{
    const double lengths = bt_vec3_length (at->jet.first[0]) * bt_vec3_length (at->jet.first[1]);
    if (!integral->net || at->chart.area >= SLIVER * lengths)
        return 1;
    return pow (at->chart.area / (SLIVER * lengths), 6);
}

static double damped_square (double effect)
{
    return MAX (effect * effect, LEAST_EFFECT * LEAST_EFFECT);
}

static void add_load (const Integral *integral, size_t point, double slope)
{
    BtVec3 *loads = integral->step.loads;
    if (loads)
        loads[point] = bt_vec3_step (loads[point], -slope, integral->step.direction);
}

/* All seven squares in one pass over the matrix, which is where the time goes. */
static void add_squares (Integral *integral, const Probe *at, double weight, double *slopes,
                         BtFillBlock *block)
{
    const double k = integral->stiffness, counts[TERMS] = { 1, 2, 1, k, 3 * k, 3 * k, k };
    for (size_t d = 0; d < TERMS; d++)
        integral->sum += weight * counts[d] * at->terms[d] * at->terms[d];
    if (!block && !integral->step.loads)
        return;
    double factors[TERMS], own[BT_FILL_BLOCK] = { 0 };
    for (size_t d = 0; d < TERMS; d++) {
        const double slope = weight * counts[d] * at->terms[d] * at->effect;
        factors[d] = weight * counts[d] * damped_square (at->effect);
        for (size_t i = 0; i < BT_FILL_BLOCK; i++)
            own[i] += slope * at->shares[d][i];
    }
    for (size_t i = 0; i < BT_FILL_BLOCK; i++)
        slopes[i] += own[i];
    if (block)
        BT_KERNEL_PICK (bt_fill_add_squares) (block, factors, (const double *)at->shares);
}

static BtFillBlock *add_block (const Integral *integral, const size_t points[BT_FILL_BLOCK])
{
    if (!integral->step.form)
        return NULL;
    BtFillBlock *block = bt_fill_form_add (integral->step.form, BT_FILL_BLOCK);
    memcpy (block->points, points, sizeof block->points);
    return block;
}

static void add_cell (Integral *integral, size_t patch, const Station *us, const Station *vs)
{
    size_t points[BT_FILL_BLOCK];
    double slopes[BT_FILL_BLOCK] = { 0 };
    for (size_t k = 0; k < BT_FILL_BLOCK; k++)
        points[k] = bt_fill_space_point (integral->space, patch, us->first + k / BT_FILL_ORDER,
                                         vs->first + k % BT_FILL_ORDER);
    BtFillBlock *block = add_block (integral, points);
    for (size_t i = 0; i < integral->rule->count; i++)
        for (size_t j = 0; j < integral->rule->count; j++) {
            Probe at;
            probe (integral, patch, &us[i], &vs[j], &at);
            const double weight = us[i].weight * vs[j].weight * at.chart.area;
            add_squares (integral, &at, weight * trust (integral, &at), slopes, block);
        }
    for (size_t k = 0; k < BT_FILL_BLOCK; k++)
        add_load (integral, points[k], slopes[k]);
}

/* Only the second derivative across a spoke can jump, so its jump is that of the Laplacian. Three
 * rows of control points on either side take part. */
static void add_jump (Integral *integral, size_t patch, const Station *stations)
{
    const BtFillSpace *space = integral->space;
    const size_t next = (patch + 1) % space->patches, half = BT_FILL_BLOCK / 2;
    const Station edge = make_station (space, 0, 0, 0);
    size_t points[BT_FILL_BLOCK];
    for (size_t k = 0; k < half; k++) {
        const size_t i = k / BT_FILL_ORDER, j = stations->first + k % BT_FILL_ORDER;
        points[k] = bt_fill_space_point (space, patch, i, j);
        points[half + k] = bt_fill_space_point (space, next, j, i);
    }
    BtFillBlock *block = add_block (integral, points);
    for (size_t n = 0; n < integral->rule->count; n++) {
        Probe one, other;
        probe (integral, patch, &edge, &stations[n], &one);
        probe (integral, next, &stations[n], &edge, &other);
        const double jump = one.terms[0] + one.terms[2] - other.terms[0] - other.terms[2];
        const double weight = JUMP_PENALTY * sqrt (integral->stiffness) * stations[n].weight *
                              bt_vec3_length (one.jet.first[1]) * trust (integral, &one);
        integral->sum += weight * jump * jump;
        if (!block && !integral->step.loads)
            continue;
        double shares[BT_FILL_BLOCK];
        for (size_t k = 0; k < half; k++) {
            const size_t turned = k % BT_FILL_ORDER * BT_FILL_ORDER + k / BT_FILL_ORDER;
            shares[k] = one.shares[0][k] + one.shares[2][k];
            shares[half + k] = -other.shares[0][turned] - other.shares[2][turned];
        }
        if (block)
            bt_fill_block_add (block, weight * damped_square (one.effect), shares);
        for (size_t k = 0; k < BT_FILL_BLOCK; k++)
            add_load (integral, points[k], weight * jump * one.effect * shares[k]);
    }
}

/* Over the domain, the first patch stands for all. */
static double integrate (Integral integral)
{
    const BtFillSpace *space = integral.space;
    const Rule *rule = integral.rule;
    const size_t each = rule->count, count = space->breaks.spans * each;
    g_autofree Station *stations = g_new0 (Station, count);
    for (size_t i = 0; i < count; i++)
        stations[i] =
            make_station (space, i / each, rule->nodes[i % each], rule->weights[i % each]);
    for (size_t patch = 0; patch < (integral.net ? space->patches : 1); patch++)
        for (size_t i = 0; i < count; i += each) {
            add_jump (&integral, patch, stations + i);
            for (size_t j = 0; j < count; j += each)
                add_cell (&integral, patch, stations + i, stations + j);
        }
    return integral.sum;
}

GArray *bt_fill_energy_form (const BtFillSpace *space, double stiffness)
{
    const BtFillStep step = { .direction = { 0, 0, 1 }, .form = bt_fill_form_new () };
    integrate ((Integral){ space, stiffness, &full_rule, .step = step });
    const size_t blocks = step.form->len, shift = space->points / space->patches;
    for (size_t b = blocks; b < blocks * space->patches; b++) {
        BtFillBlock *block = bt_fill_form_add (step.form, BT_FILL_BLOCK);
        *block = g_array_index (step.form, BtFillBlock, b - blocks);
        for (size_t k = 0; k < block->count; k++)
            block->points[k] = (block->points[k] + shift) % space->points;
    }
    return step.form;
}

double bt_fill_energy_of_shape (const BtFillSpace *space, double stiffness, const BtVec3 *net,
                                bool draft, const BtFillStep *step)
{
    return integrate ((Integral){ .space = space,
                                  .stiffness = stiffness,
                                  .rule = draft ? &draft_rule : &full_rule,
                                  .net = net,
                                  .step = step ? *step : (BtFillStep){ .form = NULL } });
}
