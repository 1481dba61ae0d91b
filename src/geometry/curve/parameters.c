#include "curve/parameters.h"

#include "core/pages.h"
#include "curve/cubic-kernel.h"
#include "curve/span-magnitudes.h"
#include "curve/tangents.h"

/* On long noisy strings the logarithm of the speed is a random walk, which would leave the range of
 * doubles. It may drift this far. `auto` starts to pull it back earlier, by a share at each point.
 */
#define MAX_DRIFT 9.0
#define FREE_DRIFT 2.0
#define DRIFT_PULL 0.2

static inline double chord_length (const BtRun *run, size_t span)
{
    return bt_vec3_length (bt_run_chord_from (run, span));
}

static void find_lengths (const BtRun *run, double *lengths)
{
    BT_KERNEL_PICK (bt_chord_lengths)
    (&run->points->position, sizeof (BtPoint), run->count - 1, lengths);
    if (run->closed)
        lengths[run->count - 1] = chord_length (run, run->count - 1);
}

/* Turns the intervals in values[1 ... spans] into cumulative values from 0 to 1; returns their sum.
 */
static double accumulate (double *values, size_t spans)
{
    double total = values[0] = 0;
    for (size_t k = 1; k <= spans; k++)
        values[k] = total += values[k];
    BT_KERNEL_PICK (bt_divide_all) (values + 1, spans, total);
    return total;
}

/* The exponent is 0, 1/2 or 1. */
static double by_chord_power (const BtRun *run, double exponent, double *parameters)
{
    const size_t spans = bt_run_spans (run);

    find_lengths (run, parameters + 1);
    for (size_t k = 1; exponent < 1 && k <= spans; k++)
        parameters[k] = exponent > 0 ? sqrt (parameters[k]) : 1;
    return accumulate (parameters, spans);
}

static void by_mean (const BtRun *run, bool harmonic, double *parameters)
{
    const size_t spans = bt_run_spans (run);
    g_autofree double *centripetal = g_new (double, spans + 1);

    by_chord_power (run, 1, parameters);
    by_chord_power (run, 0.5, centripetal);
    for (size_t k = 1; k < spans; k++) {
        const double uniform = (double)k / (double)spans;
        parameters[k] = harmonic ? 3 / (1 / uniform + 1 / parameters[k] + 1 / centripetal[k])
                                 : cbrt (uniform * parameters[k] * centripetal[k]);
    }
}

/* Of the circle through point `i` and its neighbours; infinite on a line. */
static double circle_radius (const BtRun *run, size_t i)
{
    const BtVec3 in = bt_run_chord (run, i + run->count - 1);
    const BtVec3 out = bt_run_chord (run, i);
    const double sine = bt_vec3_length (bt_vec3_cross (bt_vec3_unit (in), bt_vec3_unit (out)));
    return sine > 1e-12 ? bt_vec3_length (bt_vec3_add (in, out)) / (2 * sine) : INFINITY;
}

static double by_circular_arcs (const BtRun *run, double *parameters)
{
    const size_t spans = bt_run_spans (run);

    for (size_t k = 0; k < spans; k++) {
        const size_t from = bt_run_is_end (run, k) ? k + 1 : k;
        const size_t to = bt_run_is_end (run, k + 1) ? k : k + 1;
        const double radius =
            spans > 1 ? (circle_radius (run, from) + circle_radius (run, to)) / 2 : INFINITY;
        const double chord = chord_length (run, k);
        parameters[k + 1] =
            isfinite (radius) ? 2 * radius * asin (MIN (chord / (2 * radius), 1)) : chord;
    }
    return accumulate (parameters, spans);
}

/* What the methods that look at tangents know of a run. */
typedef struct {
    const BtRun *run;
    const BtVec3 *tangents;
    BtParameters method;
    double *lengths;           /* of the chords */
    double *wildness, *shares; /* by point; zero but for `auto` */
    BtMagnitudePair *pairs;
} Spans;

/* The cosine between a chord and the tangent at point `i`, as far as the method believes it. */
static inline double end_cosine (const Spans *spans, size_t i, BtVec3 direction)
{
    const BtRun *run = spans->run;
    const size_t inner = !bt_run_is_end (run, i) ? i : i == 0 ? 1 : i - 1;

    if (spans->method == BT_PARAMETERS_CIRCLE_ORTHOGONAL && !bt_run_is_end (run, inner))
        return bt_vec3_dot (direction, bt_circle_tangent (bt_run_chord_into (run, inner),
                                                          bt_run_chord_from (run, inner)));

    const double cosine = bt_vec3_dot (direction, spans->tangents[i]);
    return cosine + (1 - cosine) * spans->wildness[inner];
}

static bool find_magnitudes (const Spans *spans, GError **error)
{
    const BtRun *run = spans->run;
    const size_t count = bt_run_spans (run);
    BtMagnitudePair *pairs = spans->pairs;

    /* The cosines come first, in a loop whose divisions can overlap. */
    find_lengths (run, spans->lengths);
    for (size_t k = 0; k < count; k++) {
        const BtVec3 direction = bt_vec3_scale (bt_run_chord_from (run, k), 1 / spans->lengths[k]);
        pairs[k] =
            (BtMagnitudePair){ end_cosine (spans, k, direction),
                               end_cosine (spans, k + 1 < run->count ? k + 1 : 0, direction) };
    }
    for (size_t k = 0; k < count; k++) {
        const size_t next = k + 1 < run->count ? k + 1 : 0;
        const BtMagnitudePair pair = pairs[k] =
            bt_span_magnitudes (spans->method, pairs[k].start, pairs[k].end,
                                bt_vec3_dot (spans->tangents[k], spans->tangents[next]));
        if (!(pair.start > 1e-6 && pair.end > 1e-6 && pair.start + pair.end < 1e6))
            return bt_fail (
                error, BT_ERROR_UNSOLVABLE,
                _ ("these parameters have no value between points %zu and %zu, where the curve "
                   "turns too sharply; use automatic parameters or add a point"),
                bt_run_number (run, k), bt_run_number (run, next));
    }
    return true;
}

/* The recurrence Δₖ = Δₖ₋₁ aₖ / bₖ₋₁, written for the stretch Δₖ / chordₖ, whose logarithm is the
 * drift. Returns its factor at point `k`, with `auto`'s share of the centripetal one. */
static inline double stretch_step (const Spans *spans, size_t k)
{
    const size_t before = k > 0 ? k - 1 : bt_run_spans (spans->run) - 1;
    const double step = spans->pairs[k].start / spans->pairs[before].end;

    return spans->shares[k] > 0
               ? step * pow (spans->lengths[before] / spans->lengths[k], spans->shares[k] / 2)
               : step;
}

/* Round a loop the recurrence need not return to its start. All points share the difference, so
 * that the seam is not special. */
static double loop_correction (const Spans *spans)
{
    double drift = 0, product = 1;

    for (size_t k = 0; k < spans->run->count; k++) {
        product *= stretch_step (spans, k);
        if (product > 1e100 || product < 1e-100) {
            drift += log (product);
            product = 1;
        }
    }
    return exp (-(drift + log (product)) / (double)spans->run->count);
}

static double restrain_stretch (const Spans *spans, size_t span, double stretch)
{
    if (spans->method != BT_PARAMETERS_AUTO)
        return CLAMP (stretch, exp (-MAX_DRIFT), exp (MAX_DRIFT));
    if (stretch >= exp (-FREE_DRIFT) && stretch <= exp (FREE_DRIFT))
        return stretch;

    /* Anything between chord and centripetal parameters is as it should be. */
    const double centripetal = sqrt (spans->lengths[0] / spans->lengths[span]);
    const double allowed = CLAMP (stretch, MIN (centripetal, 1) * exp (-FREE_DRIFT),
                                  MAX (centripetal, 1) * exp (FREE_DRIFT));
    return stretch * pow (allowed / stretch, DRIFT_PULL);
}

static bool by_magnitudes (const BtRun *run, const BtVec3 *tangents, BtParameters method,
                           double *parameters, double *speeds, GError **error)
{
    const size_t count = bt_run_spans (run);
    g_autofree BtMagnitudePair *pairs = bt_pages_new (count, sizeof (BtMagnitudePair));
    g_autofree double *room =
        bt_pages_expect (g_new0 (double, 3 * run->count), 3 * run->count * sizeof (double));
    const Spans spans = { run,  tangents, method, room, room + run->count, room + 2 * run->count,
                          pairs };

    if (method == BT_PARAMETERS_AUTO)
        bt_run_centripetal_shares (run, spans.wildness, spans.shares);
    if (!find_magnitudes (&spans, error))
        return false;

    const double correction = run->closed ? loop_correction (&spans) : 1;
    double stretch = 1;
    for (size_t k = 0; k < count; k++) {
        if (k > 0)
            stretch =
                restrain_stretch (&spans, k, stretch * (stretch_step (&spans, k) * correction));
        parameters[k + 1] = spans.lengths[k] * stretch;
    }
    accumulate (parameters, count);

    double in = INFINITY;
    for (size_t k = 0; k < count; k++) {
        const double mean = spans.lengths[k] / (parameters[k + 1] - parameters[k]);
        speeds[k] = MIN (in, pairs[k].start * mean);
        in = pairs[k].end * mean;
    }
    if (run->closed)
        speeds[0] = MIN (in, speeds[0]);
    else
        speeds[count] = in;
    return true;
}

/* The methods that look at distances alone. Returns the speed that they take at the ends. */
static double by_distances (const BtRun *run, BtParameters method, double *parameters)
{
    const double total = by_chord_power (run, 1, parameters);

    switch (method) {
    case BT_PARAMETERS_UNIFORM:
    case BT_PARAMETERS_CENTRIPETAL:
        by_chord_power (run, method == BT_PARAMETERS_UNIFORM ? 0 : 0.5, parameters);
        return total;
    case BT_PARAMETERS_GEOMETRIC:
    case BT_PARAMETERS_HARMONIC:
        by_mean (run, method == BT_PARAMETERS_HARMONIC, parameters);
        return total;
    case BT_PARAMETERS_CIRCULAR:
        return by_circular_arcs (run, parameters);
    default:
        return total;
    }
}

bool bt_parameters_need_tangents (BtParameters method)
{
    return method == BT_PARAMETERS_AUTO || method >= BT_PARAMETERS_FARIN;
}

bool bt_run_parameters (const BtRun *run, const BtVec3 *tangents, BtParameters method,
                        double *parameters, double *speeds, GError **error)
{
    const size_t count = run->count, spans = bt_run_spans (run);
    const double end_speed =
        bt_parameters_need_tangents (method) ? 0 : by_distances (run, method, parameters);

    if (end_speed == 0 && !by_magnitudes (run, tangents, method, parameters, speeds, error))
        return false;
    for (size_t k = 0; k < spans; k++)
        if (!(parameters[k + 1] - parameters[k] > 1e-14))
            return bt_fail (error, BT_ERROR_UNSOLVABLE,
                            _ ("points %zu and %zu are too close together for these parameters"),
                            bt_run_number (run, k), bt_run_number (run, k + 1));

    for (size_t i = 0; end_speed > 0 && i < count; i++)
        speeds[i] = end_speed;
    if (end_speed == 0 || method == BT_PARAMETERS_CHORD)
        return true;

    for (size_t i = run->closed ? 0 : 1; i < spans; i++) {
        const size_t before = i > 0 ? i - 1 : spans - 1;
        speeds[i] =
            (chord_length (run, before) + chord_length (run, i)) /
            (parameters[before + 1] - parameters[before] + parameters[i + 1] - parameters[i]);
    }
    return true;
}
