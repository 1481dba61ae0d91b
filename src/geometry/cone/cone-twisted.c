#include "cone/cone-twisted.h"

#include "cone/cone-gauge.h"
#include "cone/cone-join.h"
#include "cone/cone-relax.h"

#define PROBES 16
#define ROUNDS 16

/* Points on evenly spaced rulings. */
typedef struct {
    BtVec3 *points;
    size_t *segments;
    size_t rulings, row;
} Grid;

typedef struct {
    double length, width; /* mm */
    double turn;          /* radians: of the direction across the rulings */
} Extent;

static double t_at (const BtRuled *ruled, size_t i, size_t count)
{
    const double share = (double)i / (double)count;
    return (1 - share) * ruled->start + share * ruled->end;
}

static Extent extent_of (const BtRuled *ruled)
{
    BtRuling last = bt_ruled_at (ruled, ruled->start);
    Extent extent = { .width = last.length };

    for (size_t i = 1; i <= PROBES; i++) {
        const BtRuling next = bt_ruled_at (ruled, t_at (ruled, i, PROBES));
        extent.length += bt_vec3_distance (last.cone.origin, next.cone.origin);
        extent.width = MAX (extent.width, next.length);
        extent.turn += bt_vec3_angle (last.cone.across, next.cone.across);
        last = next;
    }
    return extent;
}

static Grid grid_new (const BtRuled *ruled, const Extent *extent, bool draft)
{
    const bool wide = extent->width > 0.4 * extent->length;
    Grid grid = { .row = draft ? (wide ? 5 : 3) : (wide ? 9 : 5) };

    grid.rulings = (draft ? 21 : wide ? 65 : 121) + (size_t)(extent->turn * (draft ? 4 : 12));
    grid.points = g_new (BtVec3, grid.rulings * grid.row);
    grid.segments = g_new0 (size_t, grid.rulings * grid.row);
    for (size_t i = 0; i < grid.rulings; i++) {
        BtVec3 ends[2];
        bt_ruled_ends (ruled, t_at (ruled, i, grid.rulings - 1), ends);
        for (size_t j = 0; j < grid.row; j++)
            grid.points[i * grid.row + j] =
                bt_vec3_lerp (ends[0], ends[1], (double)j / (double)(grid.row - 1));
    }
    return grid;
}

static void grid_clear (Grid *grid)
{
    g_free (grid->points);
    g_free (grid->segments);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Grid, grid_clear)

/* The samples, each assigned to its segment of `cones`, which may be NULL. */
static BtConeSamples samples_on (const Grid *grid, const GArray *cones)
{
    size_t segment = 0;

    for (size_t i = 0; i < grid->rulings; i++) {
        if (cones != NULL)
            bt_cones_foot (cones, grid->points[i * grid->row + grid->row / 2], &segment);
        for (size_t j = 0; j < grid->row; j++)
            grid->segments[i * grid->row + j] = segment;
    }
    return (BtConeSamples){ grid->points, grid->rulings * grid->row, grid->row, grid->segments };
}

GArray *bt_cones_track (const BtRuled *ruled, size_t count)
{
    GArray *cones = g_array_new (false, false, sizeof (BtCone));
    BtRuling from = bt_ruled_at (ruled, ruled->start);

    for (size_t i = 1; i <= count; i++) {
        const BtRuling to = bt_ruled_before (ruled, t_at (ruled, i, count));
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
    return options->draft ? (BtConeRelaxing){ .loss = BT_CONE_LOSS_SQUARES, .iterations = 10 }
                          : (BtConeRelaxing){ .loss = BT_CONE_LOSS_LARGEST, .iterations = 60 };
}

BtConeFit *bt_cone_fit_relax (const BtRuled *ruled, const GArray *start,
                              const BtConeFitOptions *options)
{
    const Extent extent = extent_of (ruled);
    g_auto (Grid) grid = grid_new (ruled, &extent, options->draft);
    g_autoptr (GArray) cones = g_array_copy ((GArray *)start);
    const BtConeSamples samples = samples_on (&grid, cones);
    const BtConeRelaxing relaxing = relaxing_for (options);

    return bt_cones_relax (cones, &samples, &relaxing).clear
               ? bt_cone_fit_measure (ruled, cones, true, options->draft)
               : NULL;
}

typedef struct {
    const BtRuled *ruled;
    const Grid *grid;
    const BtConeFitOptions *options;
    size_t most;
    BtProgress *progress;
    BtConeFit *best;
} Search;

static bool is_over (const Search *search)
{
    return (search->best != NULL && search->best->reached <= search->options->tolerance) ||
           bt_progress_is_cancelled (search->progress);
}

/* Relaxes `cones`, keeps them if they are the best so far, and returns their error. That is
 * measured anew, since on a badly twisted panel the sheet may stray between the samples. */
static double try_cones (Search *search, GArray *cones, const BtConeSamples *samples)
{
    const BtConeRelaxing relaxing = relaxing_for (search->options);
    if (!bt_cones_relax (cones, samples, &relaxing).clear)
        return INFINITY;

    BtConeFit *fit = bt_cone_fit_measure (search->ruled, cones, true, search->options->draft);
    const double reached = fit->reached;
    const bool closer = reached <= search->options->tolerance ||
                        reached < (search->best != NULL ? 0.97 * search->best->reached : INFINITY);
    bt_cone_fit_free (closer ? search->best : fit);
    if (closer)
        search->best = fit;
    return reached;
}

/* Takes `start`, which may be NULL, and gives it more segments while that helps. The tolerance only
 * ends this search and never steers it, so an error that it reports can be asked for. */
static void descend_from (Search *search, GArray *start)
{
    g_autoptr (GArray) cones = start;
    if (cones == NULL)
        return;

    const BtConeSamples samples = samples_on (search->grid, cones);
    const BtConeRelaxing relaxing = relaxing_for (search->options);
    double least = try_cones (search, cones, &samples);

    for (int round = 0, idle = 0; round < ROUNDS && idle < 2 && cones->len < search->most &&
                                  !search->options->draft && !is_over (search);
         round++) {
        for (size_t i = MIN (1 + cones->len / 4, search->most - cones->len); i > 0; i--)
            bt_cones_split_worst (cones, &samples, &relaxing);
        const double reached = try_cones (search, cones, &samples);
        idle = reached < 0.96 * least ? 0 : idle + 1;
        least = fmin (least, reached);
    }
}

BtConeFit *bt_cone_fit_twisted (const BtRuled *ruled, const BtConeFitOptions *options, size_t most,
                                BtProgress *progress)
{
    const bool draft = options->draft;
    const Extent extent = extent_of (ruled);
    g_auto (Grid) grid = grid_new (ruled, &extent, draft);
    Search search = { ruled, &grid, options, MIN (most, grid.rulings / 3), progress, NULL };
    const size_t count = (draft ? 5 : 3) + (size_t)(2 * extent.turn);

    descend_from (&search, bt_cones_track (ruled, MIN (count, search.most)));
    bt_progress_report (progress, 0.55);
    /* Where the twist is large, the panel's own rulings mislead. */
    if (!is_over (&search) &&
        (!draft || search.best == NULL || search.best->reached > 0.02 * ruled->size)) {
        const BtConeSamples samples = samples_on (&grid, NULL);
        const BtVec3 normal = bt_ruled_at (ruled, t_at (ruled, 1, 2)).cone.normal;
        descend_from (&search, bt_cones_seed (&samples, normal));
    }
    bt_progress_report (progress, 0.8);
    if (!is_over (&search) && !draft && count < search.most)
        descend_from (&search, bt_cones_track (ruled, MIN (3 * count, search.most)));
    return search.best;
}
