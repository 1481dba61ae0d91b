#include "cone/cone-twisted.h"

#include "cone/cone-gauge.h"
#include "cone/cone-join.h"
#include "cone/cone-relax.h"

#define PROBES 16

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
    /* The margin is for the peaks between the samples. */
    return (BtConeRelaxing){ .loss = BT_CONE_LOSS_LARGEST,
                             .tolerance = 0.95 * options->tolerance,
                             .iterations = options->draft ? 6 : 0 };
}

BtConeFit *bt_cone_fit_relax (const BtRuled *ruled, const GArray *start,
                              const BtConeFitOptions *options)
{
    const Extent extent = extent_of (ruled);
    g_auto (Grid) grid = grid_new (ruled, &extent, options->draft);
    g_autoptr (GArray) cones = g_array_copy ((GArray *)start);
    const BtConeSamples samples = samples_on (&grid, cones);
    BtConeRelaxing relaxing = relaxing_for (options);

    relaxing.tolerance = 0;
    return bt_cones_relax (cones, &samples, &relaxing).clear
               ? bt_cone_fit_measure (ruled, cones, true, options->draft)
               : NULL;
}

/* Of the tracking spline, the hint and a cone from the samples alone, the one that fits best after
 * a short relaxation. */
static GArray *best_start (const BtRuled *ruled, const Grid *grid, const GArray *hint,
                           const BtConeFitOptions *options, size_t count)
{
    const BtConeSamples loose = samples_on (grid, NULL);
    const BtConeRelaxing relaxing = { .loss = BT_CONE_LOSS_SQUARES,
                                      .iterations = options->draft ? 5 : 25 };
    GArray *starts[3] = { bt_cones_track (ruled, count),
                          hint != NULL ? g_array_copy ((GArray *)hint) : NULL, NULL };
    GArray *best = NULL;
    double least = INFINITY;

    for (size_t i = 0; i < G_N_ELEMENTS (starts); i++) {
        if (i == 2 && least > (options->draft ? 0.005 * ruled->size : options->tolerance))
            starts[i] = bt_cones_seed (&loose, bt_ruled_at (ruled, t_at (ruled, 1, 2)).cone.normal);
        g_autoptr (GArray) cones = starts[i];
        if (cones == NULL)
            continue;

        const BtConeSamples samples = samples_on (grid, cones);
        const BtConeMisfit misfit = bt_cones_relax (cones, &samples, &relaxing);
        if (misfit.clear && misfit.largest < 0.95 * least) {
            g_clear_pointer (&best, g_array_unref);
            best = g_steal_pointer (&cones);
            least = misfit.largest;
        }
    }
    return best;
}

BtConeFit *bt_cone_fit_twisted (const BtRuled *ruled, const GArray *hint,
                                const BtConeFitOptions *options, size_t most, BtProgress *progress)
{
    const Extent extent = extent_of (ruled);
    g_auto (Grid) grid = grid_new (ruled, &extent, options->draft);
    const size_t count = (options->draft ? 5 : 3) + (size_t)(2 * extent.turn);
    BtConeRelaxing relaxing = relaxing_for (options);

    most = MIN (most, grid.rulings / 3);
    g_autoptr (GArray) cones = best_start (
        ruled, &grid, hint != NULL && hint->len <= most ? hint : NULL, options, MIN (count, most));
    if (cones == NULL || bt_progress_is_cancelled (progress))
        return NULL;
    bt_progress_report (progress, 0.5);
    if (options->draft)
        return bt_cone_fit_measure (ruled, cones, true, true);

    for (int round = 0;; round++) {
        const BtConeSamples samples = samples_on (&grid, cones);
        const BtConeMisfit misfit = bt_cones_improve (cones, &samples, &relaxing, most);
        if (!misfit.clear)
            return NULL;

        g_autoptr (BtConeFit) fit = bt_cone_fit_measure (ruled, cones, true, false);
        if (fit->reached <= options->tolerance || misfit.largest > relaxing.tolerance ||
            round == 2 || bt_progress_is_cancelled (progress))
            return g_steal_pointer (&fit);
        relaxing.tolerance = 0.95 * misfit.largest * options->tolerance / fit->reached;
    }
}
