#include "lighten/reduce-surface.h"

#include "lighten/course.h"
#include "lighten/net-choice.h"

#include <gio/gio.h>

typedef struct {
    const BtNetReduceOptions *options;
    BtProgress *progress;
    BtNetSource source;
    BtNetChoice *best;
} Work;

void bt_net_reduction_clear (BtNetReduction *reduction)
{
    g_free ((BtVec3 *)reduction->net.points);
    g_free ((BtNetVector *)reduction->net.vectors);
    bt_net_surface_clear (&reduction->made);
    *reduction = (BtNetReduction){ 0 };
}

static void work_clear (Work *work)
{
    bt_net_source_clear (&work->source);
    g_clear_pointer (&work->best, bt_net_choice_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Work, work_clear)

static void replace (BtNetChoice **choice, BtNetChoice *next)
{
    g_clear_pointer (choice, bt_net_choice_free);
    *choice = next;
}

static size_t fewest_spans (const Work *work, BtDirection direction)
{
    return work->source.closed[direction] ? 3 : 1;
}

static bool is_met (const Work *work, BtNetChoice *choice)
{
    if (work->options->counts[BT_U] > 0 || choice->result.error > work->options->tolerance)
        return false;
    bt_net_choice_make_exact (&work->source, choice);
    return choice->result.error <= work->options->tolerance;
}

/* The optimal spacing goes on from the choice `near`, if there is one, and evens the errors out for
 * a number of `rounds`. */
static BtNetChoice *choose (const Work *work, const BtNetChoice *near, const size_t spans[2],
                            int rounds, GError **error)
{
    const bool optimal = work->options->spacing == BT_SPACING_OPTIMAL;
    BtNetChoice *choice =
        optimal && near != NULL
            ? bt_net_choice_spread (&work->source, near, spans, 0.7, error)
            : bt_net_choice_spaced (&work->source, work->options->spacing, spans, error);
    double stride = 0.7;

    for (int round = 0; optimal && choice != NULL && round < rounds && stride > 0.1 &&
                        !is_met (work, choice) && !bt_progress_is_cancelled (work->progress);
         round++) {
        g_autoptr (BtNetChoice) next =
            bt_net_choice_spread (&work->source, choice, spans, stride, NULL);
        if (next != NULL && next->result.error < choice->result.error)
            replace (&choice, g_steal_pointer (&next));
        else
            stride /= 2;
    }
    return choice;
}

static double worst_strip (const BtNetChoice *choice, BtDirection direction)
{
    double worst = 0;
    for (size_t k = 0; k < choice->grid.spans[direction]; k++)
        worst = MAX (worst, choice->strips[direction][k]);
    return worst;
}

/* The errors of the two directions add up, and each falls with the fourth power of its spans. False
 * if there is no room for more. */
static bool add_spans (const Work *work, int round, size_t spans[2])
{
    const double errors[2] = { worst_strip (work->best, BT_U), worst_strip (work->best, BT_V) };
    const double larger = MAX (errors[BT_U], errors[BT_V]),
                 excess = work->best->result.error / work->options->tolerance;
    const size_t before = spans[BT_U] + spans[BT_V];
    /* What only shows inside the cells gives no hint. */
    const bool blind = 4 * larger < work->best->result.error;

    for (BtDirection d = BT_U; d <= BT_V; d++) {
        const double factor =
            pow (blind ? excess : excess * errors[d] / larger, round < 4 ? 0.25 : 0.5);
        if (factor > 1)
            spans[d] =
                MIN ((size_t)ceil ((double)spans[d] * MIN (factor, 2)), BT_REDUCE_MOST_LINES - 1);
    }
    return spans[BT_U] + spans[BT_V] > before;
}

static bool grow (Work *work, GError **error)
{
    size_t spans[2];

    for (BtDirection d = BT_U; d <= BT_V; d++) {
        double winding = 0;
        for (size_t i = 0; i < work->source.surveys[d]->len; i++)
            winding = fmax (winding, bt_survey_winding (work->source.surveys[d]->pdata[i]));
        spans[d] = MAX (fewest_spans (work, d), (size_t)ceil (MIN (winding, 20) - 1e-3));
    }
    for (int round = 0; round < 24 && !bt_progress_is_cancelled (work->progress); round++) {
        replace (&work->best, choose (work, work->best, spans, 1, error));
        if (work->best == NULL || is_met (work, work->best))
            return work->best != NULL;
        if (!add_spans (work, round, spans))
            break;
    }
    return bt_fail (error, BT_ERROR_TOLERANCE,
                    work->source.creased[BT_U] || work->source.creased[BT_V]
                        ? _ ("the surface has a crease, which a smooth net of up to %d rows and "
                             "columns cannot follow within the tolerance; raise it")
                        : _ ("%d rows and columns are not enough for the tolerance; raise it"),
                    BT_REDUCE_MOST_LINES);
}

/* Takes lines out of each direction in turn, in ever smaller numbers. */
static void shrink (Work *work)
{
    size_t strides[2] = { work->best->grid.spans[BT_U] / 8 + 1,
                          work->best->grid.spans[BT_V] / 8 + 1 };

    for (int round = 0;
         strides[BT_U] + strides[BT_V] > 0 && !bt_progress_is_cancelled (work->progress); round++) {
        const BtDirection d = (BtDirection)(round % 2);
        size_t spans[2] = { work->best->grid.spans[BT_U], work->best->grid.spans[BT_V] };
        strides[d] = MIN (strides[d], spans[d] - fewest_spans (work, d));
        if (strides[d] == 0)
            continue;
        spans[d] -= strides[d];
        g_autoptr (BtNetChoice) choice = choose (work, work->best, spans, 6, NULL);
        if (choice != NULL && is_met (work, choice))
            replace (&work->best, g_steal_pointer (&choice));
        else
            strides[d] /= 2;
        bt_progress_report (work->progress, 1 - pow (0.8, round + 1));
    }
}

static bool meet_counts (Work *work, GError **error)
{
    size_t spans[2];

    for (BtDirection d = BT_U; d <= BT_V; d++) {
        const size_t count = work->options->counts[d], least = work->source.closed[d] ? 3 : 2;
        if (count < least || count > BT_REDUCE_MOST_LINES)
            return bt_fail (error, count < least ? BT_ERROR_TOO_FEW_POINTS : BT_ERROR_INVALID,
                            d == BT_U ? _ ("this surface takes %zu to %d rows, not %zu")
                                      : _ ("this surface takes %zu to %d columns, not %zu"),
                            least, BT_REDUCE_MOST_LINES, count);
        spans[d] = count - !work->source.closed[d];
    }
    work->best = choose (work, NULL, spans, work->options->quick ? 1 : 20, error);
    return work->best != NULL;
}

bool bt_reduce_surface (const BtSurface *source, const BtNetReduceOptions *options,
                        BtProgress *progress, BtNetReduction *reduction, GError **error)
{
    const bool by_count = options->counts[BT_U] > 0;
    g_auto (Work) work = { .options = options, .progress = progress };

    if ((!by_count && !bt_tolerance_check (options->tolerance, source->bounds, error)) ||
        !bt_net_source_init (&work.source, source, options->spacing, error))
        return false;
    const bool met = (by_count ? meet_counts : grow) (&work, error);
    if (met && !by_count && !options->quick)
        shrink (&work);
    if (bt_progress_is_cancelled (progress)) {
        g_clear_error (error);
        return !g_cancellable_set_error_if_cancelled (progress->cancellable, error);
    }
    if (!met)
        return false;
    bt_net_choice_make_exact (&work.source, work.best);
    *reduction = work.best->result;
    work.best->result = (BtNetReduction){ 0 };
    return true;
}
