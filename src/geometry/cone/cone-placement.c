#include "cone/cone-placement.h"

#include "cone/cone-gauge.h"
#include "cone/cone-join.h"
#include "core/doubles.h"

/* Shares of the tolerance: by which a span may miss its last ruling, and by which two cones may
 * differ and be one. */
#define MISS 0.05
#define SAME 1e-5

typedef enum {
    JOIN_SINGLE,
    JOIN_PAIR,
    JOIN_OSCULATING
} Join;

typedef struct {
    const BtRuled *ruled;
    const BtConeFitOptions *options;
    BtProgress *progress;
    GArray *scratch; /* of BtCone */
} Placer;

typedef struct {
    BtCone cones[3];
    unsigned count;
    double end;   /* t */
    double error; /* mm; infinite if there are no cones */
} Span;

/* Where a span starts: on the cones so far, with the panel's own fan and bend. */
typedef struct {
    double t;
    BtCone frame;
} Start;

static Start start_after (const Placer *placer, const GArray *cones, double t)
{
    const BtCone own = bt_ruled_at (placer->ruled, t).cone;
    return (Start){ t, cones->len > 0 ? bt_cone_after (bt_cones_at (cones, cones->len - 1), &own)
                                      : own };
}

static unsigned join_cones (const Placer *placer, Join join, const Start *start, const BtRuling *to,
                            BtCone cones[3])
{
    if (join == JOIN_PAIR)
        return bt_cone_join_pair (&start->frame, &to->cone, placer->options->bias, cones) ? 2 : 0;
    if (join == JOIN_OSCULATING)
        return bt_cone_join_osculating (&start->frame, &to->cone, cones) ? 3 : 0;
    if (bt_vec3_dot (start->frame.across, to->cone.across) > -0.9 &&
        bt_cone_join_single (&start->frame, &to->cone, cones))
        return 1;
    cones[0] = bt_cone_stretch (placer->ruled, &start->frame, start->t, start->t, to->t);
    return cones[0].length > 0;
}

/* `miss` is how far the cones may end from the ruling at `end`. */
static Span try_span (const Placer *placer, Join join, const Start *start, double end, double miss)
{
    const BtRuling to = bt_ruled_before (placer->ruled, end);
    const double reach = to.length + bt_vec3_distance (start->frame.origin, to.cone.origin);
    Span span = { .end = end, .error = INFINITY };

    span.count = join_cones (placer, join, start, &to, span.cones);
    if (span.count == 0 || !(bt_cone_miss (&span.cones[span.count - 1], &to.cone, reach) <= miss))
        return span;
    g_array_set_size (placer->scratch, 0);
    g_array_append_vals (placer->scratch, span.cones, span.count);
    span.error =
        bt_cones_estimate (placer->ruled, placer->scratch, start->t, end, placer->options->draft);
    return span;
}

/* The longest span within the tolerance, searched for from `step`, with the error going as the cube
 * of the length. Its error is infinite if there is none. */
static Span longest_span (const Placer *placer, Join join, const Start *start, double end,
                          double step, double tolerance)
{
    const double rest = end - start->t, near = placer->options->draft ? 0.7 : 0.97,
                 shortest = 1e-6 * (placer->ruled->end - placer->ruled->start);
    double good = 0, bad = INFINITY;
    Span best = { .end = start->t, .error = INFINITY };

    step = 1.3 * step > rest ? rest : step;
    for (int i = 0; i < 24; i++) {
        const Span span =
            try_span (placer, join, start, step < rest ? start->t + step : end, MISS * tolerance);
        if (span.error <= tolerance) {
            best = span;
            good = step;
            if (step >= rest || (span.error > near * tolerance && (bad <= rest || step < rest / 2)))
                break;
        } else {
            bad = step;
        }
        if (good > cbrt (near) * bad || bad < shortest)
            break;
        const double factor =
            isinf (span.error) ? 0.5 : cbrt ((1 + near) / 2 * tolerance / (span.error + 1e-300));
        step *= CLAMP (factor, 0.25, 3);
        if (good == 0)
            step = MIN (step, (i < 3 ? 0.99 : 0.7) * bad);
        else if (isinf (bad))
            step = factor < 1.02 && step > rest / 3 ? rest : MIN (MAX (step, 1.01 * good), rest);
        else if (step < good + 0.05 * (bad - good) || step > bad - 0.05 * (bad - good))
            step = (good + bad) / 2;
    }
    return best;
}

static Span next_span (const Placer *placer, const Start *start, double end, double step,
                       double tolerance)
{
    Join join = JOIN_PAIR;
    Span span = longest_span (placer, join, start, end, step, tolerance);

    /* Where the joining cone is real only for much nearer rulings, the pair stays. */
    if (placer->options->method == BT_CONE_METHOD_OSCULATING) {
        const Span other = longest_span (placer, JOIN_OSCULATING, start, end, step, tolerance);
        if (isfinite (other.error) && other.end - start->t > 0.45 * (span.end - start->t)) {
            span = other;
            join = JOIN_OSCULATING;
        }
    }
    /* Two halves in place of a long span and a sliver. */
    if (span.end < end && end - span.end < 0.5 * (span.end - start->t)) {
        const Span half = try_span (placer, join, start, (start->t + end) / 2, MISS * tolerance);
        if (half.error <= tolerance)
            return half;
    }
    return span;
}

/* A cone that only carries on the one before it lengthens that. */
static void append_span (const Placer *placer, GArray *cones, const Span *span, double tolerance)
{
    for (unsigned i = 0; i < span->count; i++) {
        BtCone cone = span->cones[i];
        if (cones->len > 0) {
            BtCone *last = bt_cones_at (cones, cones->len - 1);
            const BtCone end = bt_cone_from (last, last->length, 0);
            const double spread =
                1 + end.fan * bt_vec3_dot (bt_vec3_sub (cone.origin, end.origin), end.ruling);
            const double change =
                fabs (cone.fan - end.fan / spread) + fabs (cone.bend - end.bend / spread);
            if (spread > 0 && change * cone.length * placer->ruled->size < SAME * tolerance) {
                last->length += cone.length / spread;
                continue;
            }
            cone = bt_cone_after (last, &cone);
        }
        g_array_append_val (cones, cone);
    }
}

/* Carries `cones` on from `t` to `end`, each span as long as it can be. Returns the number of
 * spans, or 0 on failure. */
static int march (const Placer *placer, GArray *cones, double t, double end, double tolerance)
{
    double step = end - t;
    int count = 0;

    for (; t < end; count++) {
        const Start start = start_after (placer, cones, t);
        Span span = { .error = INFINITY };
        if (count == 0)
            span = try_span (placer, JOIN_SINGLE, &start, end,
                             end == placer->ruled->end ? INFINITY : MISS * tolerance);
        if (span.error > tolerance)
            span = next_span (placer, &start, end, step, tolerance);
        if (span.error > tolerance || cones->len + span.count > BT_CONE_MOST_SEGMENTS ||
            bt_progress_is_cancelled (placer->progress))
            return 0;
        append_span (placer, cones, &span, tolerance);
        step = span.end - t;
        t = span.end;
    }
    return count;
}

/* Marches, and then looks for the least tolerance that takes no more segments, which spreads the
 * error evenly. */
static bool place_section (const Placer *placer, GArray **cones, double start, double end)
{
    g_autoptr (GArray) before = g_array_copy (*cones);
    double high = placer->options->tolerance;
    const int count = march (placer, *cones, start, end, high);

    if (count < 2 || count > 30 || placer->options->draft)
        return count > 0;
    double low = high * pow (1 - 1.0 / count, 3);
    for (int i = 0; i < 4; i++) {
        g_autoptr (GArray) trial = g_array_copy (before);
        const double middle = sqrt (low * high);
        if (march (placer, trial, start, end, middle) > 0 && trial->len <= (*cones)->len) {
            g_array_unref (*cones);
            *cones = g_steal_pointer (&trial);
            high = middle;
        } else {
            low = middle;
        }
    }
    return true;
}

/* `splits` ascend. */
static GArray *place_sections (const Placer *placer, const GArray *splits)
{
    const BtRuled *ruled = placer->ruled;
    const double whole = ruled->end - ruled->start;
    g_autoptr (GArray) cones = g_array_new (false, false, sizeof (BtCone));
    double start = ruled->start;

    for (size_t i = 0; i <= splits->len; i++) {
        const double end = i < splits->len ? g_array_index (splits, double, i) : ruled->end;
        if (i < splits->len && MIN (end - start, ruled->end - end) < 1e-4 * whole)
            continue;
        if (!place_section (placer, &cones, start, end))
            return NULL;
        start = end;
        bt_progress_report (placer->progress, 0.3 * (end - ruled->start) / whole);
    }
    return g_steal_pointer (&cones);
}

/* Adds the knots at which the osculating cone jumps, as from a flat to a rounded corner. */
static void add_jumps (const BtRuled *ruled, GArray *splits)
{
    for (size_t i = 1; i + 1 < ruled->breaks->len; i++) {
        const double t = g_array_index (ruled->breaks, double, i);
        const BtCone a = bt_ruled_before (ruled, t).cone, b = bt_ruled_at (ruled, t).cone;
        const double bend = fabs (a.bend) + fabs (b.bend),
                     jump = fabs (a.bend - b.bend) + fabs (a.fan - b.fan);
        if (bend * ruled->size > 1e-6 && jump > 0.05 * (bend + fabs (a.fan) + fabs (b.fan)))
            g_array_append_val (splits, t);
    }
    g_array_sort (splits, bt_doubles_compare);
}

GArray *bt_cones_place (const BtRuled *ruled, const BtConeFitOptions *options, BtProgress *progress)
{
    g_autoptr (GArray) scratch = g_array_new (false, false, sizeof (BtCone));
    const Placer placer = { ruled, options, progress, scratch };
    g_autoptr (GArray) inflections = bt_ruled_inflections (ruled);
    g_autoptr (GArray) splits = g_array_copy (inflections);

    add_jumps (ruled, splits);
    g_autoptr (GArray) cones = place_sections (&placer, splits);
    if (splits->len > inflections->len && (cones == NULL || !options->draft)) {
        g_autoptr (GArray) across = place_sections (&placer, inflections);
        if (across != NULL && (cones == NULL || across->len < cones->len))
            return g_steal_pointer (&across);
    }
    return g_steal_pointer (&cones);
}

GArray *bt_cones_place_evenly (const BtRuled *ruled, const BtConeFitOptions *options)
{
    g_autoptr (GArray) scratch = g_array_new (false, false, sizeof (BtCone));
    g_autoptr (GArray) cones = g_array_new (false, false, sizeof (BtCone));
    const Placer placer = { ruled, options, NULL, scratch };
    const double slight = 1e-7 * ruled->size;
    double t = ruled->start;

    for (size_t i = 1; i <= options->pairs; i++) {
        const double share = (double)i / (double)options->pairs,
                     end = (1 - share) * ruled->start + share * ruled->end;
        const Start start = start_after (&placer, cones, t);
        Span span = { .error = INFINITY };
        if (options->method == BT_CONE_METHOD_OSCULATING)
            span = try_span (&placer, JOIN_OSCULATING, &start, end, slight);
        if (isinf (span.error))
            span = try_span (&placer, JOIN_PAIR, &start, end, INFINITY);
        if (isinf (span.error))
            return NULL;
        append_span (&placer, cones, &span, 1e3 * slight);
        t = end;
    }
    return g_steal_pointer (&cones);
}
