#include "lighten/reduce.h"

#include "lighten/course.h"
#include "lighten/optimal.h"

#include <gio/gio.h>
#include <string.h>

typedef struct {
    double *places;
    size_t spans;
    double error;
} Choice;

typedef struct {
    const BtReduceOptions *options;
    BtProgress *progress;
    BtInterpolation method;
    size_t count;
    BtLeg *legs;
    Choice *choices;
} Work;

static void work_clear (Work *work)
{
    for (size_t i = 0; i < work->count; i++) {
        bt_leg_clear (&work->legs[i]);
        g_free (work->choices[i].places);
    }
    g_free (work->legs);
    g_free (work->choices);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Work, work_clear)

void bt_reduction_clear (BtReduction *reduction)
{
    g_clear_pointer (&reduction->points, g_array_unref);
    bt_point_curve_clear (&reduction->through);
    g_clear_pointer (&reduction->deviation, bt_deviation_free);
}

static size_t fewest_spans (const BtLeg *leg)
{
    return leg->periodic ? 3 : leg->survey->closed ? 2 : 1;
}

static size_t most_spans (const BtLeg *leg)
{
    return MIN (leg->given != NULL ? leg->given->len - 1 : G_MAXUINT, BT_REDUCE_MOST_POINTS);
}

/* The rule of five spans to a half turn. */
static size_t usual_spans (const BtLeg *leg)
{
    const size_t spans =
        MAX ((size_t)(5 * bt_survey_winding (leg->survey) / G_PI), fewest_spans (leg));
    return MIN (spans, MIN (most_spans (leg), 200));
}

static void keep_better (Choice *kept, Choice other, bool better)
{
    g_free (better ? kept->places : other.places);
    if (better)
        *kept = other;
}

static Choice choose (const Work *work, const BtLeg *leg, size_t spans, bool quick)
{
    const BtReduceOptions *options = work->options;
    const double enough = options->count == 0 ? options->tolerance : 0;
    Choice choice = { g_new0 (double, spans + 1), spans, INFINITY };

    bt_spacing_places (options->spacing, leg->survey, spans, choice.places);
    bt_leg_snap (leg, choice.places, spans);
    if (options->spacing != BT_SPACING_OPTIMAL) {
        choice.error = bt_leg_error (leg, choice.places, spans, NULL, NULL, NULL);
        return choice;
    }

    Choice other = { g_memdup2 (choice.places, (spans + 1) * sizeof (double)), spans, INFINITY };
    choice.error = bt_leg_equalise (leg, choice.places, spans, enough);
    if (!quick && choice.error > enough)
        choice.error = bt_leg_optimise (leg, choice.places, spans, enough, work->progress);
    /* With few spans, another start often leads to another minimum. */
    if (!quick && choice.error > enough && spans <= 30)
        other.error = bt_leg_optimise (leg, other.places, spans, enough, work->progress);
    keep_better (&choice, other, other.error < choice.error);
    return choice;
}

/* Closes in on the fewest spans from both sides, guessing by the fourth power of their number.
 * `best` has no places unless some number meets the tolerance. */
static void search (const Work *work, size_t index, bool quick, Choice *best)
{
    const BtLeg *leg = &work->legs[index];
    const double tolerance = work->options->tolerance;
    size_t low = fewest_spans (leg),
           high = best->places != NULL ? best->spans - 1 : most_spans (leg);
    size_t spans = best->places != NULL ? high - high / 10 : usual_spans (leg);

    for (int round = 0; low <= high && !bt_progress_is_cancelled (work->progress); round++) {
        spans = CLAMP (spans, low, high);
        const Choice choice = choose (work, leg, spans, quick);
        const bool met = choice.error <= tolerance;
        const double guess = ceil ((double)spans * MIN (pow (choice.error / tolerance, 0.25),
                                                        isfinite (choice.error) ? 8 : 1.3));
        keep_better (best, choice, met);
        *(met ? &high : &low) = met ? spans - 1 : spans + 1;
        spans = round < 3              ? (size_t)guess
                : best->places != NULL ? (low + high) / 2
                                       : MAX ((size_t)guess, spans + spans / 4);
        if (!quick)
            bt_progress_report (work->progress,
                                ((double)index + 1 - pow (0.7, round + 1)) / (double)work->count);
    }
    /* The error does not always fall as points are added. */
    for (size_t fewer = 2; quick && best->places != NULL && best->spans < 100 && fewer <= 3 &&
                           best->spans >= fewest_spans (leg) + fewer;
         fewer++) {
        const Choice choice = choose (work, leg, best->spans - fewer, true);
        keep_better (best, choice, choice.error <= tolerance);
        fewer = choice.error <= tolerance ? 0 : fewer;
    }
}

static bool meet_tolerance (Work *work, GError **error)
{
    size_t total = 0;

    for (size_t i = 0; i < work->count; i++) {
        search (work, i, true, &work->choices[i]);
        if (work->choices[i].places != NULL && !work->options->quick &&
            work->options->spacing == BT_SPACING_OPTIMAL)
            search (work, i, false, &work->choices[i]);
        total += work->choices[i].spans;
        if (work->choices[i].places == NULL && work->options->subset &&
            most_spans (&work->legs[i]) < BT_REDUCE_MOST_POINTS)
            return bt_fail (error, BT_ERROR_TOLERANCE,
                            _ ("no choice among the given points meets the tolerance; raise it, or "
                               "let the points lie anywhere"));
        if (work->choices[i].places == NULL || total > BT_REDUCE_MOST_POINTS + work->count)
            return bt_fail (error, BT_ERROR_TOLERANCE,
                            _ ("%d points are not enough for the tolerance; raise it, or choose "
                               "another spacing"),
                            BT_REDUCE_MOST_POINTS);
    }
    return true;
}

/* Gives each further span to the piece whose error should be largest. */
static bool share_spans (Work *work, GError **error)
{
    const size_t count = work->options->count;
    g_autofree double *needs = g_new0 (double, work->count);
    size_t least = !work->method.closed, most = least;

    for (size_t i = 0; i < work->count; i++) {
        const BtLeg *leg = &work->legs[i];
        least += work->choices[i].spans = fewest_spans (leg);
        most += most_spans (leg);
        if (work->count == 1)
            continue;
        const Choice probe =
            choose (work, leg, MIN (usual_spans (leg) + 2, most_spans (leg)), true);
        needs[i] = (double)probe.spans *
                   pow (MIN (probe.error, leg->survey->length) + 1e-12 * leg->survey->length, 0.25);
        g_free (probe.places);
    }
    if (count < least)
        return bt_fail (
            error, BT_ERROR_TOO_FEW_POINTS,
            _ ("a count of %zu is too few: with its ends and corners this curve needs %zu points"),
            count, least);
    if (count > most)
        return bt_fail (error, BT_ERROR_INVALID,
                        _ ("a count of %zu is too many: there are only %zu points to choose from"),
                        count, most);
    for (size_t placed = least; placed < count; placed++) {
        size_t neediest = 0;
        double highest = -1;
        for (size_t i = 0; i < work->count; i++) {
            const double need = needs[i] / (double)work->choices[i].spans;
            if (need > highest && work->choices[i].spans < most_spans (&work->legs[i])) {
                highest = need;
                neediest = i;
            }
        }
        work->choices[neediest].spans++;
    }
    return true;
}

/* The largest error as a share of its piece's length. */
static double choose_all (const Work *work, Choice *choices)
{
    double worst = 0;

    for (size_t i = 0; i < work->count; i++) {
        choices[i] = choose (work, &work->legs[i], work->choices[i].spans, work->options->quick);
        worst = MAX (worst, choices[i].error / work->legs[i].survey->length);
        bt_progress_report (work->progress, (double)(i + 1) / (double)work->count);
    }
    return worst;
}

/* Orthogonal ends swing wide, or have no solution, where a span turns far. */
static bool meet_count (Work *work, GError **error)
{
    if (!share_spans (work, error))
        return false;
    const double first = choose_all (work, work->choices);
    if (first < 0.02)
        return true;

    const BtInterpolation method = work->method;
    g_autofree Choice *others = g_new0 (Choice, work->count);
    work->method = (BtInterpolation){ 3, .closed = method.closed };
    const double second = choose_all (work, others);
    for (size_t i = 0; i < work->count; i++)
        keep_better (&work->choices[i], others[i], second < first);
    if (!(second < first))
        work->method = method;
    return isfinite (MIN (first, second)) ||
           bt_fail (error, BT_ERROR_UNSOLVABLE,
                    _ ("no curve goes through %zu points spaced like this; raise the count"),
                    work->options->count);
}

static GArray *gather_points (const Work *work)
{
    GArray *points = g_array_new (false, false, sizeof (BtPoint));

    for (size_t i = 0; i < work->count; i++) {
        const BtLeg *previous = &work->legs[(i > 0 ? i : work->count) - 1];
        const Choice *before = &work->choices[previous - work->legs];
        const size_t count =
            work->choices[i].spans + (i + 1 == work->count && !work->method.closed);
        for (size_t k = 0; k < count; k++) {
            BtPoint point =
                bt_leg_point (&work->legs[i], work->choices[i].places, work->choices[i].spans, k);
            point.corner = k == 0 && !previous->periodic && (i > 0 || work->method.closed);
            if (point.corner)
                point.tangents[BT_SIDE_IN] =
                    bt_leg_point (previous, before->places, before->spans, before->spans)
                        .tangents[BT_SIDE_OUT];
            g_array_append_val (points, point);
        }
    }
    return points;
}

static bool lay_legs (Work *work, const BtCourse *course, GError **error)
{
    work->count = course->pieces->len;
    work->legs = g_new0 (BtLeg, work->count);
    work->choices = g_new0 (Choice, work->count);
    work->method = (BtInterpolation){ 3, course->closed, BT_PARAMETERS_W1,
                                      .magnitudes = BT_MAGNITUDES_ORTHOGONAL };
    for (size_t i = 0; i < work->count; i++) {
        work->legs[i] = (BtLeg){ bt_survey_new (course->pieces->pdata[i]), course->periodic,
                                 &work->method, .given = NULL };
        for (size_t end = 0; end < 2 && !course->closed; end++)
            if (i == end * (work->count - 1))
                bt_leg_improve_end (&work->legs[i], work->options->given,
                                    work->options->given_count, end);
        if (work->options->subset)
            bt_leg_restrict (&work->legs[i], work->options->given, work->options->given_count);
        if (!bt_spacing_check (work->options->spacing, work->legs[i].survey, error))
            return false;
    }
    return true;
}

bool bt_reduce_curve (const BtCurve *source, const BtReduceOptions *options, BtProgress *progress,
                      BtReduction *reduction, GError **error)
{
    g_auto (BtCourse) course = { 0 };
    g_auto (Work) work = { .options = options, .progress = progress };
    g_auto (BtReduction) result = { 0 };
    double distance = 0;

    if ((options->count == 0 && !bt_tolerance_check (options->tolerance, source->bounds, error)) ||
        !bt_course_init (&course, source, error) || !lay_legs (&work, &course, error))
        return false;
    const bool met = (options->count == 0 ? meet_tolerance : meet_count) (&work, error);
    if (bt_progress_is_cancelled (progress)) {
        g_clear_error (error);
        return !g_cancellable_set_error_if_cancelled (progress->cancellable, error);
    }
    if (!met)
        return false;

    result.points = gather_points (&work);
    result.method = work.method;
    if (!bt_interpolate ((const BtPoint *)result.points->data, result.points->len, &result.method,
                         &result.through, error))
        return false;
    result.deviation = bt_deviation_new_empty (true);
    for (size_t i = 0; i < work.count; i++)
        bt_leg_error (&work.legs[i], work.choices[i].places, work.choices[i].spans, NULL,
                      result.deviation, &distance);
    *reduction = result;
    memset (&result, 0, sizeof result); /* so that its clean-up frees nothing */
    return true;
}
