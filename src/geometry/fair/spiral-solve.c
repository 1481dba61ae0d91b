#include "fair/spiral-solve.h"

#include "core/band.h"
#include "fair/spiral-problem.h"

#include <string.h>

#define STEEPEST (55 * G_PI / 180) /* a tangent on its plan */
#define MAX_ROUNDS 40
#define LARGEST_STEP 0.4 /* radians */
#define SETTLED 1e-12    /* the misfit at which the curvature counts as continuous */
#define PROBE 1e-7       /* radians, for the Jacobian */
/* Most tangents settle in two or three rounds, and those at an awkward point in many. These two
 * keep the work of the later rounds to that place. Both are in radians. */
#define SMALLEST_STEP 2e-14
#define STALE 1e-4 /* how far the tangents near a column may turn before it is found again */

/* How the misfits of a point and its neighbours answer to one way of turning its tangent. */
typedef struct {
    BtVec3 way;
    BtVec3 changes[3]; /* before, at and after the point */
    double age;        /* the turning nearby since then */
} Column;

/* What is left of the condition at point `i`, in radians or so: the jump in curvature, and a pull
 * back to the estimate where the point is anchored or the tangent has strayed far or grown steep.
 */
static BtVec3 misfit (const BtSpiralProblem *problem, size_t i, const BtSpiralSpan *in,
                      const BtSpiralSpan *out)
{
    const BtVec3 tangent = out->tangents[0], estimate = problem->estimates[i].tangent;
    const double anchoring = problem->anchoring[i];
    const double stiffness = 4 / bt_vec3_length (in->chord) + 4 / bt_vec3_length (out->chord);
    const BtVec3 jump = bt_vec3_sub (bt_spiral_span_bend (in, 1), bt_spiral_span_bend (out, 0));
    const double stray = fmax (0, 0.2 - bt_vec3_dot (tangent, estimate)) +
                         fmax (0, fmax (fabs (in->slopes[1]), fabs (out->slopes[0])) - STEEPEST);
    const double pull = anchoring + 50 * stray * stray;

    return bt_vec3_step (bt_vec3_scale (jump, (1 - anchoring) / stiffness),
                         -pull / fmax (1 + bt_vec3_dot (tangent, estimate), 0.01),
                         bt_vec3_reject (estimate, tangent));
}

static size_t span_before (const BtSpiralProblem *problem, size_t i)
{
    return (i + problem->count - 1) % problem->count;
}

/* Stores the misfit of each point and returns the sum of their squares. */
static double measure (const BtSpiralProblem *problem, const BtSpiralSpan *spans, BtVec3 *misfits)
{
    double sum = 0;

    for (size_t i = 0; i < problem->count; i++) {
        misfits[i] = bt_vec3 (0, 0, 0);
        if (problem->anchoring[i] == 1)
            continue;
        const BtSpiralSpan *in = &spans[span_before (problem, i)];
        misfits[i] = misfit (problem, i, in, &spans[i]);
        sum += bt_vec3_dot (misfits[i], misfits[i]) + (in->solved && spans[i].solved ? 0 : 100);
    }
    return sum;
}

static size_t freedoms (const BtSpiralProblem *problem)
{
    return bt_vec3_is_zero (problem->normal) ? 2 : 1;
}

/* The unit vectors along which a tangent can turn. */
static BtVec3 turning (const BtSpiralProblem *problem, BtVec3 tangent, size_t way)
{
    if (freedoms (problem) == 1)
        return bt_vec3_cross (problem->normal, tangent);
    const BtVec3 first = bt_vec3_perpendicular (tangent);
    return way == 0 ? first : bt_vec3_cross (tangent, first);
}

static void add_change (const BtSpiralProblem *problem, const BtSpiralSpan *spans, size_t i,
                        size_t column, BtVec3 change, BtBand *jacobian)
{
    for (size_t way = 0; way < freedoms (problem); way++)
        bt_band_add (jacobian, i * freedoms (problem) + way, column,
                     bt_vec3_dot (change, turning (problem, spans[i].tangents[0], way)) / PROBE);
}

/* Turning one tangent changes two spans, and with them the misfits of three points. */
static Column find_column (const BtSpiralProblem *problem, const BtSpiralSpan *spans,
                           const BtVec3 *misfits, size_t i, BtVec3 way)
{
    const size_t previous = span_before (problem, i), next = (i + 1) % problem->count;
    const BtVec3 tangent = bt_vec3_unit (bt_vec3_step (spans[i].tangents[0], PROBE, way));
    const BtSpiralSpan in = bt_spiral_problem_fit (problem, previous, spans[previous].tangents[0],
                                                   tangent, &spans[previous]);
    const BtSpiralSpan out =
        bt_spiral_problem_fit (problem, i, tangent, spans[i].tangents[1], &spans[i]);

    Column column = { .way = way };

    column.changes[1] = bt_vec3_sub (misfit (problem, i, &in, &out), misfits[i]);
    if (problem->anchoring[previous] < 1)
        column.changes[0] =
            bt_vec3_sub (misfit (problem, previous, &spans[span_before (problem, previous)], &in),
                         misfits[previous]);
    if (problem->anchoring[next] < 1)
        column.changes[2] = bt_vec3_sub (misfit (problem, next, &out, &spans[next]), misfits[next]);
    return column;
}

static void add_column (const BtSpiralProblem *problem, const BtSpiralSpan *spans,
                        const BtVec3 *misfits, size_t index, Column *column, BtBand *jacobian)
{
    const size_t i = index / freedoms (problem);
    const size_t points[3] = { span_before (problem, i), i, (i + 1) % problem->count };
    const BtVec3 way = turning (problem, spans[i].tangents[0], index % freedoms (problem));

    if (column->age > STALE || bt_vec3_distance (way, column->way) > STALE)
        *column = find_column (problem, spans, misfits, i, way);
    for (size_t k = 0; k < 3; k++)
        if (problem->anchoring[points[k]] < 1)
            add_change (problem, spans, points[k], index, column->changes[k], jacobian);
}

/* Stores the change that Newton's method asks of each tangent. */
static bool newton_steps (const BtSpiralProblem *problem, const BtSpiralSpan *spans,
                          const BtVec3 *misfits, Column *columns, BtVec3 *steps)
{
    const size_t ways = freedoms (problem);
    g_autoptr (BtBand) jacobian =
        bt_band_new (ways * problem->count, 2 * ways - 1, problem->run->closed);
    g_autofree BtVec3 *values = g_new0 (BtVec3, ways * problem->count);

    for (size_t row = 0; row < ways * problem->count; row++) {
        const size_t i = row / ways;
        if (problem->anchoring[i] == 1) {
            bt_band_add (jacobian, row, row, 1);
            continue;
        }
        add_column (problem, spans, misfits, row, &columns[row], jacobian);
        values[row].x =
            -bt_vec3_dot (misfits[i], turning (problem, spans[i].tangents[0], row % ways));
    }
    if (!bt_band_solve (jacobian, values))
        return false;

    for (size_t i = 0; i < problem->count; i++) {
        steps[i] = bt_vec3 (0, 0, 0);
        for (size_t way = 0; way < ways && problem->anchoring[i] < 1; way++)
            steps[i] = bt_vec3_step (steps[i], values[i * ways + way].x,
                                     turning (problem, spans[i].tangents[0], way));
        if (!bt_vec3_in_range (steps[i]))
            return false;
        if (bt_vec3_length (steps[i]) < SMALLEST_STEP)
            steps[i] = bt_vec3 (0, 0, 0);
    }
    for (size_t row = 0; row < ways * problem->count; row++)
        for (size_t k = 0; k < 3; k++)
            columns[row].age += bt_vec3_length (steps[span_before (problem, row / ways + k)]);
    return true;
}

static BtVec3 stepped (BtVec3 tangent, BtVec3 step, double share)
{
    return bt_vec3_unit (bt_vec3_step (
        tangent, share / hypot (1, share * bt_vec3_length (step) / LARGEST_STEP), step));
}

static void make_continuous (const BtSpiralProblem *problem, BtSpiralSpan *spans)
{
    g_autofree BtSpiralSpan *trial = g_new0 (BtSpiralSpan, problem->spans);
    g_autofree BtVec3 *misfits = g_new0 (BtVec3, problem->count);
    g_autofree BtVec3 *steps = g_new0 (BtVec3, problem->count);
    g_autofree Column *columns = g_new0 (Column, freedoms (problem) * problem->count);
    double sum = measure (problem, spans, misfits);

    for (int round = 0; round < MAX_ROUNDS && sum > SETTLED * SETTLED * (double)problem->count;
         round++) {
        double trial_sum = INFINITY;
        if (!newton_steps (problem, spans, misfits, columns, steps))
            return;
        for (int halvings = 0; halvings < 8 && !(trial_sum < sum); halvings++) {
            const double share = ldexp (1, -halvings);
            for (size_t i = 0; i < problem->spans; i++) {
                const BtVec3 next = steps[(i + 1) % problem->count];
                const double turn = bt_vec3_length (steps[i]) + bt_vec3_length (next);
                const bool slight = turn < 1e-3;
                trial[i] = turn == 0
                               ? spans[i]
                               : bt_spiral_problem_fit (
                                     problem, i, stepped (spans[i].tangents[0], steps[i], share),
                                     stepped (spans[i].tangents[1], next, share),
                                     slight ? &spans[i] : NULL);
            }
            trial_sum = measure (problem, trial, misfits);
        }
        if (!(trial_sum < sum))
            return;
        memcpy (spans, trial, problem->spans * sizeof *spans);
        sum = trial_sum;
    }
}

void bt_spiral_solve (const BtRun *run, bool continuous, BtSpiralSpan *spans)
{
    g_auto (BtSpiralProblem) problem = { 0 };

    g_assert (run->count >= 2);
    bt_spiral_problem_init (&problem, run, continuous);
    for (size_t i = 0; i < problem.spans; i++)
        spans[i] = bt_spiral_problem_fit (&problem, i, problem.estimates[i].tangent,
                                          problem.estimates[(i + 1) % run->count].tangent, NULL);
    make_continuous (&problem, spans);
    bt_spiral_problem_fall_back (&problem, spans);
}
