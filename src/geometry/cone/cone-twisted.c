#include "cone/cone-twisted.h"

#include "cone/cone-gauge.h"
#include "cone/cone-grid.h"
#include "cone/cone-join.h"
#include "cone/cone-outline.h"
#include "cone/cone-relax.h"

#define REVERSAL_PROBES 32
#define ROUNDS 16
#define FOLLOWING_STEPS 4
#define LEAST_REVERSAL 0.02 /* radians */

/* The panel's own bending against its main sense, and as much again as it twists. */
static double allowed_reversal (const BtRuled *ruled)
{
    const size_t count = 4 * ((size_t)REVERSAL_PROBES + ruled->breaks->len);
    double senses[2] = { 0, 0 }, twist = 0;
    BtRuling last = bt_ruled_at (ruled, ruled->start);

    for (size_t i = 1; i <= count; i++) {
        const BtRuling next = bt_ruled_at (ruled, bt_ruled_step (ruled, i, count));
        senses[bt_vec3_dot (bt_vec3_sub (next.cone.normal, last.cone.normal), last.cone.across) >
               0] += bt_vec3_angle (last.cone.normal, next.cone.normal);
        twist = fmax (twist, next.twist);
        last = next;
    }
    return 1.25 * fmin (senses[0], senses[1]) + twist + LEAST_REVERSAL;
}

/* Ever finer wrinkles come ever nearer to any surface, but nobody can roll them. */
static bool is_wrinkled (const GArray *cones, double reversal)
{
    double senses[2] = { 0, 0 };

    for (size_t i = 0; i < cones->len; i++) {
        const BtCone *cone = bt_cones_at (cones, i);
        senses[cone->bend > 0] += fabs (cone->bend) * cone->length;
    }
    return fmin (senses[0], senses[1]) > reversal;
}

double bt_cones_twist_gap (const BtRuled *ruled)
{
    double largest = 0;

    for (int i = 0; i < 12; i++) {
        const BtRuling ruling =
            bt_ruled_at (ruled, ruled->start + (ruled->end - ruled->start) * (i + 0.5) / 12);
        largest = fmax (largest, fabs (ruling.twist) * ruling.length / 8);
    }
    return largest;
}

size_t bt_cones_few (const BtRuled *ruled)
{
    return 6 + (size_t)(2 * bt_ruled_extent (ruled).turn);
}

GArray *bt_cones_track (const BtRuled *ruled, size_t count)
{
    GArray *cones = g_array_new (false, false, sizeof (BtCone));
    BtRuling from = bt_ruled_at (ruled, ruled->start);

    for (size_t i = 1; i <= count; i++) {
        const BtRuling to = bt_ruled_before (ruled, bt_ruled_step (ruled, i, count));
        BtCone cone;
        if (!bt_cone_join_single (&from.cone, &to.cone, &cone))
            continue;

        const double widest = 1.8 / (MAX (from.length, to.length) + ruled->resolution);
        cone.fan = CLAMP (cone.fan, -widest, widest);
        if (cones->len > 0)
            cone = bt_cone_after (bt_cones_at (cones, cones->len - 1), &cone);
        g_array_append_val (cones, cone);
        from = to;
    }
    if (cones->len == 0) {
        from.cone.fan = from.cone.bend = 0;
        from.cone.length = ruled->size;
        g_array_append_val (cones, from.cone);
    }
    return cones;
}

static BtConeRelaxing relaxing_for (const BtConeFitOptions *options)
{
    return (BtConeRelaxing){ .loss = BT_CONE_LOSS_LARGEST, .iterations = options->draft ? 16 : 60 };
}

BtConeFit *bt_cone_fit_relax (const BtRuled *ruled, const GArray *start,
                              const BtConeFitOptions *options)
{
    const BtRuledExtent extent = bt_ruled_extent (ruled);
    g_auto (BtConeGrid) grid = bt_cone_grid_new (ruled, &extent, options->draft);
    g_autoptr (GArray) cones = g_array_copy ((GArray *)start);
    const BtConeSamples samples = bt_cone_grid_samples (&grid, cones);
    const BtConeRelaxing relaxing = relaxing_for (options);

    return bt_cones_relax (cones, &samples, &relaxing).clear
               ? bt_cone_fit_measure (ruled, cones, true, options->draft)
               : NULL;
}

BtConeFit *bt_cone_fit_follow (const BtRuled *ruled, const GArray *earlier, double tolerance)
{
    const BtRuledExtent extent = bt_ruled_extent (ruled);
    g_auto (BtConeGrid) grid = bt_cone_grid_new (ruled, &extent, true);
    g_autoptr (GArray) cones = g_array_copy ((GArray *)earlier);
    const BtConeSamples samples = bt_cone_grid_samples (&grid, cones);
    const BtConeRelaxing relaxing = { .loss = BT_CONE_LOSS_LARGEST,
                                      .iterations = FOLLOWING_STEPS,
                                      .hopeless = 2 * tolerance };

    return bt_cones_relax (cones, &samples, &relaxing).clear &&
                   (!is_wrinkled (cones, LEAST_REVERSAL) ||
                    !is_wrinkled (cones, allowed_reversal (ruled)))
               ? bt_cone_fit_measure (ruled, cones, true, true)
               : NULL;
}

bool bt_cone_fit_overhangs (const BtConeFit *fit, const BtRuled *ruled, double tolerance)
{
    const double allowed = fmax (tolerance, fit->reached);
    g_autoptr (BtConeOutline) outline = bt_cone_outline_new (fit, ruled, allowed, false);

    return outline->overhang > 0.9 * allowed;
}

typedef struct {
    const BtRuled *ruled;
    BtConeGrid *grid;
    const BtConeFitOptions *options;
    size_t most;
    BtProgress *progress;
    BtConeFit *best;
    BtConeFit *spare; /* one that overhangs or is wrinkled, in case all are */
    double reversal;
} Search;

static bool is_over (const Search *search)
{
    return (search->best != NULL && search->best->reached <= search->options->tolerance) ||
           bt_progress_is_cancelled (search->progress);
}

/* Twice the segments have to gain a tenth. */
static double cost_of (const BtConeFit *fit)
{
    return fit->reached * pow (fit->cones->len, 0.15);
}

/* Takes `fit`, and keeps it if it is the best so far. */
static void offer (Search *search, BtConeFit *fit)
{
    const bool closer =
        fit->reached <= search->options->tolerance || search->best == NULL ||
        (fit->reached < 0.97 * search->best->reached && cost_of (fit) < cost_of (search->best));

    if (closer && !is_wrinkled (fit->cones, search->reversal) &&
        !bt_cone_fit_overhangs (fit, search->ruled, search->options->tolerance)) {
        bt_cone_fit_free (search->best);
        search->best = fit;
    } else if (closer && search->spare == NULL) {
        search->spare = fit;
    } else {
        bt_cone_fit_free (fit);
    }
}

/* Relaxes `cones`, offers them, and returns their error. Where the sheet strays between the
 * samples, the grid gets a ruling and the relaxation goes on. */
static double try_cones (Search *search, GArray *cones)
{
    const BtConeRelaxing relaxing = relaxing_for (search->options);

    for (int pass = 0;; pass++) {
        const BtConeSamples samples = bt_cone_grid_samples (search->grid, cones);
        const BtConeMisfit misfit = bt_cones_relax (cones, &samples, &relaxing);
        if (!misfit.clear)
            return INFINITY;

        BtConeFit *fit = bt_cone_fit_measure (search->ruled, cones, true, search->options->draft);
        const double reached = fit->reached, t = fit->worst_t;
        offer (search, fit);
        if (is_wrinkled (cones, 2 * search->reversal))
            return INFINITY;
        if (search->options->draft || reached < 1.05 * misfit.largest || is_over (search))
            return reached;
        bt_cone_grid_add (search->grid, search->ruled, t);
        if (pass == 1)
            return reached;
    }
}

/* Takes `start`, which may be NULL, and gives it more segments while that helps. The tolerance only
 * ends this search and never steers it, so an error that it reports can be asked for. */
static void descend_from (Search *search, GArray *start)
{
    g_autoptr (GArray) cones = start;
    if (cones == NULL)
        return;

    const BtConeRelaxing relaxing = relaxing_for (search->options);
    double least = try_cones (search, cones);
    const int rounds = !search->options->draft ? ROUNDS : least < 3 * search->options->tolerance;

    for (int round = 0, idle = 0;
         round < rounds && idle < 2 && cones->len < search->most && !is_over (search); round++) {
        const BtConeSamples samples = bt_cone_grid_samples (search->grid, cones);
        for (size_t i = MIN (1 + cones->len / 4, search->most - cones->len); i > 0; i--)
            bt_cones_split_worst (cones, &samples, &relaxing);
        const double reached = try_cones (search, cones);
        idle = reached < 0.96 * least ? 0 : idle + 1;
        least = fmin (least, reached);
    }
}

/* Tries fewer segments while the best spline has tolerance to spare. */
static void thin_out (Search *search)
{
    for (size_t count = G_MAXSIZE; search->best->cones->len < count;) {
        const double share = cbrt (search->best->reached / search->options->tolerance);
        count = search->best->cones->len;
        const size_t fewer = (size_t)ceil ((double)count * fmin (fmax (share, 0.7), 1));
        if (fewer >= count || bt_progress_is_cancelled (search->progress))
            return;

        g_autoptr (GArray) cones = bt_cones_track (search->ruled, fewer);
        try_cones (search, cones);
    }
}

BtConeFit *bt_cone_fit_twisted (const BtRuled *ruled, const BtConeFitOptions *options, size_t most,
                                BtProgress *progress)
{
    const bool draft = options->draft;
    const BtRuledExtent extent = bt_ruled_extent (ruled);
    g_auto (BtConeGrid) grid = bt_cone_grid_new (ruled, &extent, draft);
    Search search = { ruled,    &grid, options, MIN (most, grid.rulings->len / 3),
                      progress, NULL,  NULL,    allowed_reversal (ruled) };
    const size_t count = (draft ? 5 : 3) + (size_t)(2 * extent.turn);

    descend_from (&search, bt_cones_track (ruled, MIN (count, search.most)));
    bt_progress_report (progress, 0.55);
    /* Where the twist is large, the panel's own rulings mislead. */
    if (!is_over (&search) &&
        (!draft || search.best == NULL || search.best->reached > 0.02 * ruled->size)) {
        const BtConeSamples samples = bt_cone_grid_samples (&grid, NULL);
        const BtVec3 normal = bt_ruled_at (ruled, bt_ruled_step (ruled, 1, 2)).cone.normal;
        descend_from (&search, bt_cones_seed (&samples, normal));
    }
    bt_progress_report (progress, 0.8);
    if (!is_over (&search) && !draft && count < search.most)
        descend_from (&search, bt_cones_track (ruled, MIN (3 * count, search.most)));
    if (search.best == NULL)
        return search.spare;
    if (!draft)
        thin_out (&search);
    bt_cone_fit_free (search.spare);
    return search.best;
}
