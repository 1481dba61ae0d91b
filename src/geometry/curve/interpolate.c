#include "curve/interpolate.h"

#include "core/pages.h"
#include "curve/cubic.h"
#include "curve/refine.h"
#include "curve/tangents.h"

/* The conditions on one run. Values are offsets from its first point, for precision. */
typedef struct {
    const BtRun *run;
    const BtInterpolation *options;
    double width; /* the run's share of the whole curve's parameters */
    BtVec3 *tangents;
    double *parameters, *speeds;
    BtCondition *conditions;
    BtVec3 *values;
    size_t count;
} Problem;

static void problem_clear (Problem *problem)
{
    g_free (problem->tangents);
    g_free (problem->parameters);
    g_free (problem->speeds);
    g_free (problem->conditions);
    g_free (problem->values);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Problem, problem_clear)

static const BtTangent *tangent_at (const Problem *problem, size_t i)
{
    return &problem->run->points[i].tangents[BT_SIDE_OUT];
}

static double interval (const Problem *problem, size_t span)
{
    return problem->parameters[span + 1] - problem->parameters[span];
}

static void add_condition (Problem *problem, size_t i, BtCondition condition, BtVec3 value)
{
    condition.parameter =
        i + 1 == problem->run->count && !problem->run->closed ? 1 : problem->parameters[i];
    condition.site += condition.parameter;
    condition.number = bt_run_number (problem->run, i);
    problem->conditions[problem->count] = condition;
    problem->values[problem->count++] = value;
}

static void add_position (Problem *problem, size_t i, double site_offset)
{
    const BtPoint *points = problem->run->points;
    add_condition (problem, i, (BtCondition){ .factors = { 1 }, .site = site_offset },
                   bt_vec3_sub (points[i].position, points[0].position));
}

static BtVec3 derivative (const Problem *problem, size_t i)
{
    return bt_vec3_scale (problem->tangents[i],
                          problem->speeds[i] * tangent_at (problem, i)->magnitude);
}

/* Two knots, a third of the way to each neighbour, make room for the tangent and keep the curve C².
 * Next to a close neighbour both stay close, or its sharp bend would swing the long span too. */
static void add_held_tangent (Problem *problem, size_t i)
{
    const size_t spans = bt_run_spans (problem->run);
    const double before = interval (problem, (i + spans - 1) % spans);
    const double after = interval (problem, i);
    const double scale = MIN (before, after);

    add_position (problem, i, -MIN (before, 2 * after) / 3);
    add_condition (problem, i,
                   (BtCondition){ .factors = { 0, scale }, .site = MIN (after, 2 * before) / 3 },
                   bt_vec3_scale (derivative (problem, i), scale));
}

/* How much of a natural end is mixed in. */
static double end_freedom (const Problem *problem, size_t i)
{
    if (problem->options->ends == BT_ENDS_NATURAL)
        return 1;
    if (problem->options->parameters != BT_PARAMETERS_AUTO ||
        tangent_at (problem, i)->magnitude != 1)
        return 0;
    return bt_run_end_freedom (problem->run, i);
}

static inline bool is_held (const Problem *problem, size_t i)
{
    return bt_tangent_is_set (tangent_at (problem, i)) && !problem->run->points[i].guide &&
           !bt_run_is_end (problem->run, i) && problem->options->degree > 1;
}

static void add_end (Problem *problem, size_t i)
{
    if (problem->options->degree == 1 || problem->options->ends == BT_ENDS_NOT_A_KNOT)
        return;

    const double h = interval (problem, i == 0 ? 0 : i - 1);
    const double freedom = end_freedom (problem, i);
    const double outwards = i == 0 ? -1 : 1;
    add_condition (
        problem, i,
        (BtCondition){ .factors = { 0, (1 - freedom) * h, freedom * outwards * h * h / 4 } },
        bt_vec3_scale (derivative (problem, i), (1 - freedom) * h));
}

static void state_conditions (Problem *problem)
{
    const BtRun *run = problem->run;

    problem->count = 0;
    for (size_t i = 0; i < run->count; i++) {
        const bool is_end = bt_run_is_end (run, i);
        if (is_end && i > 0)
            add_end (problem, i);
        if (is_held (problem, i))
            add_held_tangent (problem, i);
        else
            add_position (problem, i, 0);
        if (is_end && i == 0)
            add_end (problem, i);
    }
}

static void choose_speeds (Problem *problem)
{
    const BtRun *run = problem->run;
    const size_t step = problem->options->magnitudes == BT_MAGNITUDES_GIVEN ? 1 : run->count - 1;

    for (size_t i = 0; i < run->count; i += step) {
        if (problem->options->magnitudes == BT_MAGNITUDES_GIVEN &&
            bt_tangent_is_set (tangent_at (problem, i))) {
            problem->speeds[i] = bt_vec3_length (tangent_at (problem, i)->vector) * problem->width;
        } else if (problem->options->magnitudes == BT_MAGNITUDES_AUTO && bt_run_is_end (run, i)) {
            /* Beyond three times the span's mean speed a cubic doubles back. */
            const size_t span = i == 0 ? 0 : i - 1;
            const double mean =
                bt_vec3_length (bt_run_chord (run, span)) / interval (problem, span);
            problem->speeds[i] = CLAMP (problem->speeds[i], mean / 2, 2 * mean);
        }
    }
}

/* C″·t at both ends, for these end speeds. */
static bool end_accelerations (Problem *problem, BtCollocation *collocation, const double speeds[2],
                               double result[2])
{
    const size_t ends[2] = { 0, problem->run->count - 1 };

    for (int end = 0; end < 2; end++)
        problem->speeds[ends[end]] = speeds[end] / tangent_at (problem, ends[end])->magnitude;
    state_conditions (problem);
    g_autoptr (BtCurve) curve = bt_collocation_solve (collocation, problem->values);
    for (int end = 0; curve != NULL && end < 2; end++) {
        BtVec3 d[3];
        bt_curve_derivatives (curve, end, 2, d);
        result[end] = bt_vec3_dot (d[2], problem->tangents[ends[end]]);
    }
    return curve != NULL;
}

/* The accelerations are affine in the two speeds, so three trials give the 2×2 system. */
static bool make_ends_orthogonal (Problem *problem, BtCollocation *collocation, GError **error)
{
    const size_t ends[2] = { 0, problem->run->count - 1 };
    const double a = problem->speeds[0], b = problem->speeds[ends[1]];
    double base[2], by_a[2], by_b[2];
    double factors[2] = { 0, 0 };

    if (end_accelerations (problem, collocation, (double[]){ a, b }, base) &&
        end_accelerations (problem, collocation, (double[]){ 2 * a, b }, by_a) &&
        end_accelerations (problem, collocation, (double[]){ a, 2 * b }, by_b)) {
        for (int end = 0; end < 2; end++) {
            by_a[end] -= base[end];
            by_b[end] -= base[end];
        }
        /* An end that is wholly natural has no speed to choose. */
        if (end_freedom (problem, ends[0]) == 1)
            by_a[0] = 1;
        if (end_freedom (problem, ends[1]) == 1)
            by_b[1] = 1;
        const double determinant = by_a[0] * by_b[1] - by_a[1] * by_b[0];
        if (determinant != 0) {
            factors[0] = end_freedom (problem, ends[0]) == 1
                             ? 1
                             : 1 + (base[1] * by_b[0] - base[0] * by_b[1]) / determinant;
            factors[1] = end_freedom (problem, ends[1]) == 1
                             ? 1
                             : 1 + (base[0] * by_a[1] - base[1] * by_a[0]) / determinant;
        }
    }
    for (int end = 0; end < 2; end++)
        if (!(factors[end] > 1e-6))
            return bt_fail (error, BT_ERROR_UNSOLVABLE,
                            _ ("orthogonal magnitudes would turn the tangent at point %zu "
                               "backwards; use automatic magnitudes"),
                            bt_run_number (problem->run, ends[end]));

    problem->speeds[0] = a * factors[0];
    problem->speeds[ends[1]] = b * factors[1];
    state_conditions (problem);
    return true;
}

/* Moves the solution back from the origin. The ends land on their points exactly. */
static BtCurve *put_in_place (const BtCurve *offsets, const BtRun *run)
{
    const size_t count = offsets->basis.count;
    g_autofree BtVec3 *points = g_new (BtVec3, count);

    for (size_t i = 0; i < count; i++)
        points[i] = bt_vec3_add (offsets->points[i], run->points[0].position);
    points[0] = run->points[0].position;
    points[count - 1] = run->points[run->closed ? 0 : run->count - 1].position;
    return bt_curve_new_unchecked (&offsets->basis, points, NULL);
}

static BtCurve *fail_to_swing (const BtRun *run, GError **error)
{
    bt_fail (error, BT_ERROR_UNSOLVABLE,
             _ ("the curve from point %zu to point %zu swings out of all bounds; use a "
                "lower degree, natural knots or automatic parameters"),
             bt_run_number (run, 0), bt_run_number (run, run->count - 1));
    return NULL;
}

static bool swings (const BtCurve *curve, const BtRun *run)
{
    /* Any one chord is a cheap lower bound for the size of the points. */
    const double size = bt_box_size (curve->bounds) / BT_MAX_SWING;
    return size >
               bt_vec3_distance (run->points[0].position, run->points[run->count / 2].position) &&
           size > bt_box_size (bt_points_bounds (run->points, run->count));
}

static BtCurve *solve_by_collocation (Problem *problem, GError **error)
{
    const BtRun *run = problem->run;
    const BtInterpolation *options = problem->options;

    problem->conditions = g_new (BtCondition, 2 * run->count);
    problem->values = g_new (BtVec3, 2 * run->count);
    state_conditions (problem);

    /* Too few conditions for the degree give one polynomial of a lower degree. */
    const int degree =
        run->closed ? options->degree : (int)MIN ((size_t)options->degree, problem->count - 1);
    g_autoptr (BtCollocation) collocation = bt_collocation_new (
        problem->conditions, problem->count, degree, options->knots, run->closed, error);
    if (collocation == NULL)
        return NULL;
    if (options->magnitudes == BT_MAGNITUDES_ORTHOGONAL && options->ends == BT_ENDS_AUTO &&
        !run->closed && degree > 1 && !make_ends_orthogonal (problem, collocation, error))
        return NULL;

    g_autoptr (BtCurve) offsets = bt_collocation_solve (collocation, problem->values);
    if (offsets == NULL || swings (offsets, run))
        return fail_to_swing (run, error);

    g_autoptr (BtCurve) curve = put_in_place (offsets, run);
    return bt_curve_elevate (curve, options->degree);
}

/* Whether the spline is a cubic with one knot at each point and no other. */
static bool is_plain_cubic (const Problem *problem)
{
    const BtInterpolation *options = problem->options;

    if (options->degree != 3 || options->knots != BT_KNOTS_NATURAL)
        return false;
    if (!problem->run->closed &&
        (options->ends == BT_ENDS_NOT_A_KNOT || options->magnitudes == BT_MAGNITUDES_ORTHOGONAL))
        return false;
    for (size_t i = 0; i < problem->run->count; i++)
        if (is_held (problem, i))
            return false;
    return true;
}

/* The slots take the place of the tangents, of which only those at the ends still count. */
static BtCurve *solve_plain_cubic (Problem *problem, GError **error)
{
    const BtRun *run = problem->run;
    const size_t spans = bt_run_spans (run), last = run->closed ? 0 : spans;
    const BtVec3 derivatives[2] = { derivative (problem, 0), derivative (problem, last) };
    BtVec3 *slots = problem->tangents;
    g_auto (BtCubic) cubic;

    bt_cubic_init (&cubic, problem->parameters, spans, run->closed,
                   (double[]){ end_freedom (problem, 0), end_freedom (problem, run->count - 1) });
    slots[0] = run->points[0].position;
    slots[1] = derivatives[0];
    for (size_t i = 1; i < spans; i++)
        slots[i + 1] = run->points[i].position;
    slots[spans + 1] = derivatives[1];
    slots[spans + 2] = run->points[last].position;
    bt_cubic_solve (&cubic, slots);

    /* The solve carries a NaN to the second slot; the bounds catch all else. */
    g_autoptr (BtCurve) curve = bt_curve_new_unchecked (&cubic.basis, slots, NULL);
    if (isnan (slots[1].x + slots[1].y + slots[1].z) || swings (curve, run) ||
        !bt_vec3_in_range (bt_vec3_sub (curve->bounds.min, slots[0])) ||
        !bt_vec3_in_range (bt_vec3_sub (curve->bounds.max, slots[0])))
        return fail_to_swing (run, error);
    return g_steal_pointer (&curve);
}

static bool interpolate_run (const BtRun *run, const BtInterpolation *options, double width,
                             BtPointCurve *result, GError **error)
{
    const size_t count = run->count;
    g_auto (Problem) problem = {
        .run = run,
        .options = options,
        .width = width,
        .tangents = bt_pages_new (count + 3, sizeof (BtVec3)),
        .parameters = bt_pages_new (count + 1, sizeof (double)),
        .speeds = bt_pages_new (2 * count, sizeof (double)),
    };
    const bool plain = is_plain_cubic (&problem);

    if (plain && !bt_parameters_need_tangents (options->parameters))
        bt_run_end_tangents (run, problem.tangents);
    else
        bt_run_tangents (run, problem.tangents);
    if (!bt_run_parameters (run, problem.tangents, options->parameters, problem.parameters,
                            problem.speeds, error))
        return false;
    choose_speeds (&problem);

    BtCurve *curve =
        plain ? solve_plain_cubic (&problem, error) : solve_by_collocation (&problem, error);
    if (curve == NULL)
        return false;

    /* Each speed serves both sides of its point. */
    for (size_t i = count; i-- > 0;)
        problem.speeds[2 * i] = problem.speeds[2 * i + 1] = problem.speeds[i];
    *result = (BtPointCurve){ .curve = curve,
                              .stations = g_steal_pointer (&problem.parameters),
                              .station_count = bt_run_spans (run) + 1,
                              .first = run->first,
                              .speeds = (double (*)[2])g_steal_pointer (&problem.speeds) };
    if (!run->closed)
        result->speeds[0][BT_SIDE_IN] = result->speeds[count - 1][BT_SIDE_OUT] = 0;
    return true;
}

bool bt_interpolate (const BtPoint *points, size_t count, const BtInterpolation *options,
                     BtPointCurve *result, GError **error)
{
    if (options->degree < 1 || options->degree > BT_MAX_DEGREE)
        return bt_fail (error, BT_ERROR_INVALID, _ ("degree %d is outside 1 to %d"),
                        options->degree, BT_MAX_DEGREE);
    if (!bt_points_check (points, count, options->closed, error))
        return false;

    g_auto (BtRuns) runs = bt_runs_split (points, count, options->closed);
    if (runs.storage == NULL)
        return interpolate_run (runs.runs, options, 1, result, error);

    g_autofree double *breaks = bt_runs_breaks (&runs);
    g_autofree BtPointCurve *pieces = g_new0 (BtPointCurve, runs.count);
    bool solved = true;

    for (size_t i = 0; solved && i < runs.count; i++)
        solved =
            interpolate_run (&runs.runs[i], options, breaks[i + 1] - breaks[i], &pieces[i], error);
    if (solved)
        bt_point_curve_chain (&runs, pieces, result);
    for (size_t i = 0; i < runs.count; i++)
        bt_point_curve_clear (&pieces[i]);
    return solved;
}
