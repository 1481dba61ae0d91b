#include "cloud/cloud-fit.h"

#include "cone/cone-relax.h"
#include "cone/cone-seed.h"

#include <string.h>

enum {
    MOST_SEGMENTS = 60,
    MOST_FITTED = 20000,
    POINTS_PER_SEGMENT = 12,
    LEAST_REGION = 60,
};

/* How far the normals may turn within the first region, in radians, for each attempt. */
static const double OPENINGS[] = { 0.6, 0.25, 1.0, 0.1 };

/* What is kept of a fit in order to go back to it. */
typedef struct {
    GArray *cones;
    size_t *segments;
    double error;
    bool clear;
} Saved;

static void saved_clear (Saved *saved)
{
    g_clear_pointer (&saved->cones, g_array_unref);
    g_clear_pointer (&saved->segments, g_free);
}

static void save (const BtCloudFit *fit, Saved *saved)
{
    saved_clear (saved);
    *saved =
        (Saved){ g_array_copy (fit->cones), g_memdup2 (fit->segments, fit->used * sizeof (size_t)),
                 fit->error, fit->clear };
}

static void restore (BtCloudFit *fit, Saved *saved)
{
    g_clear_pointer (&fit->cones, g_array_unref);
    fit->cones = g_steal_pointer (&saved->cones);
    fit->clear = saved->clear;
    memcpy (fit->segments, saved->segments, fit->used * sizeof (size_t));
    saved_clear (saved);
    bt_cloud_fit_measure (fit);
}

static BtConeSamples samples_of (const BtCloudFit *fit)
{
    return (BtConeSamples){ fit->points, fit->used, 0, fit->segments };
}

static BtConeRelaxing relaxing_for (const BtCloudFit *fit)
{
    return (BtConeRelaxing){ .loss = BT_CONE_LOSS_ROBUST,
                             .cutoff =
                                 5 * fit->noise +
                                 MAX (4 * fit->error, MIN (2 * fit->tolerance, 30 * fit->error)) +
                                 1e-9 * fit->sheet->size,
                             .iterations = fit->used > fit->sheet->count ? 10 : 25 };
}

/* The cutoff follows the error down. */
static void relax (BtCloudFit *fit)
{
    const BtConeSamples samples = samples_of (fit);

    for (int round = 0; round < 4; round++) {
        const BtConeRelaxing relaxing = relaxing_for (fit);

        fit->clear = bt_cones_relax (fit->cones, &samples, &relaxing).clear;
        bt_cloud_fit_measure (fit);
        fit->clear = fit->clear && !bt_cloud_fit_is_torn (fit);
        if (relaxing_for (fit).cutoff > relaxing.cutoff / 2)
            break;
    }
}

static double log_squares (const BtCloudFit *fit, double band, size_t *counted)
{
    double sum = 0;

    *counted = 0;
    for (size_t i = 0; i < fit->used; i++) {
        const double square = fit->feet[i].height * fit->feet[i].height;
        sum += MIN (square, band * band);
        *counted += square < band * band;
    }
    return log (sum + DBL_MIN);
}

/* Splits segments while that gains more than Schwarz's criterion asks for their three unknowns, and
 * more than the hundredth that a doubly curved surface goes on yielding. */
static void subdivide (BtCloudFit *fit, double goal, const BtProgress *progress)
{
    const BtConeSamples samples = samples_of (fit);
    const size_t most = MIN (MOST_SEGMENTS, fit->used / POINTS_PER_SEGMENT);
    Saved best = { 0 };
    size_t counted = 0;
    double band = bt_cloud_fit_band (fit), squares = log_squares (fit, band, &counted);

    save (fit, &best);
    for (int idle = 0, round = 0; idle < 3 && round < MOST_SEGMENTS && best.error > goal &&
                                  fit->cones->len < most && !bt_progress_is_cancelled (progress);
         round++) {
        const BtConeRelaxing relaxing = relaxing_for (fit);
        const double each = 3 * log ((double)counted + 1) / ((double)counted + 1) +
                            (best.error > 10 * goal ? 0.02 : 0);
        size_t unused;

        for (size_t i = fit->error > 4 * goal ? fit->cones->len / 5 + 1 : 1; i > 0; i--)
            bt_cones_split_worst (fit->cones, &samples, &relaxing);
        relax (fit);
        idle++;
        if ((fit->clear || !best.clear) &&
            squares - log_squares (fit, band, &unused) >
                each * MAX ((double)fit->cones->len - best.cones->len, 1)) {
            idle = 0;
            save (fit, &best);
            band = bt_cloud_fit_band (fit);
            squares = log_squares (fit, band, &counted);
        }
    }
    restore (fit, &best);
}

/* Takes in more points. Each starts its search on the segment of a point nearby. */
static void extend (BtCloudFit *fit, size_t used)
{
    for (size_t i = fit->used; i < used; i++) {
        fit->segments[i] =
            fit->segments[i < fit->sheet->count ? fit->sheet->nodes[i].parent : fit->homes[i]];
        bt_cones_foot (fit->cones, fit->points[i], &fit->segments[i]);
    }
    fit->used = used;
    bt_cloud_fit_measure (fit);
}

/* The nodes before a twentieth of them have left a cap of the Gaussian image. */
static size_t first_region (const BtCloudSheet *sheet, BtVec3 normal, double opening)
{
    size_t count = 0;

    for (size_t strays = 0; count < sheet->count && (count < LEAST_REGION || 20 * strays <= count);
         count++)
        strays += fabs (bt_vec3_dot (sheet->nodes[count].normal, normal)) < cos (opening);
    return count;
}

static bool grow (BtCloudFit *fit, BtVec3 normal, size_t region, double goal,
                  const BtProgress *progress)
{
    fit->used = region;
    const BtConeSamples samples = samples_of (fit);

    g_clear_pointer (&fit->cones, g_array_unref);
    fit->cones = bt_cones_seed (&samples, normal);
    if (fit->cones == NULL)
        return false;
    bt_cloud_fit_measure (fit);
    for (;;) {
        relax (fit);
        subdivide (fit, goal, progress);
        if (fit->used == fit->sheet->count)
            return true;
        extend (fit, MIN (fit->used + fit->used / 3 + 1, fit->sheet->count));
    }
}

static bool is_better (const BtCloudFit *fit, const Saved *best)
{
    return best->cones == NULL ||
           (fit->clear != best->clear ? fit->clear : fit->error < best->error);
}

/* A first region can mislead, so others are tried while there is more than noise left to explain.
 */
static bool fit_nodes (BtCloudFit *fit, double goal, size_t attempts, BtProgress *progress)
{
    const BtCloudSheet *sheet = fit->sheet;
    BtVec3 normal =
        bt_principal_axes (sheet->points, MIN (sheet->count, BT_SHEET_NEIGHBOURS)).axes[0];
    Saved best = { 0 };

    if (bt_vec3_dot (normal, bt_vec3 (0.01, -0.1, 1)) < 0)
        normal = bt_vec3_scale (normal, -1);
    for (size_t i = 0; i < attempts && !bt_progress_is_cancelled (progress); i++) {
        const size_t region = MIN (first_region (sheet, normal, OPENINGS[i]),
                                   MAX (sheet->count >> i, MIN (sheet->count, LEAST_REGION)));

        if (grow (fit, normal, region, goal, progress) && is_better (fit, &best))
            save (fit, &best);
        bt_progress_report (progress, 0.5 * (double)(i + 1) / (double)attempts);
        if (best.cones != NULL && best.clear && best.error <= MAX (goal, sheet->noise))
            break;
    }
    if (best.cones == NULL)
        return false;
    fit->used = sheet->count;
    restore (fit, &best);
    return true;
}

/* A plane stands in for a single cone that the points cannot tell from it. */
static void simplify (BtCloudFit *fit, double goal)
{
    const double band = bt_cloud_fit_band (fit);
    size_t counted, unused;
    const double squares = log_squares (fit, band, &counted), allowed = MAX (goal, fit->error);
    g_autoptr (GArray) inliers = g_array_new (false, false, sizeof (BtVec3));
    Saved cone = { 0 };

    for (size_t i = 0; i < fit->used; i++)
        if (fabs (fit->feet[i].height) <= band)
            g_array_append_val (inliers, fit->points[i]);
    if (inliers->len < 3)
        return;
    save (fit, &cone);

    const BtPrincipalAxes plane = bt_principal_axes ((const BtVec3 *)inliers->data, inliers->len);
    BtCone *flat = bt_cones_at (fit->cones, 0);
    const BtVec3 normal =
        bt_vec3_scale (plane.axes[0], copysign (1, bt_vec3_dot (plane.axes[0], flat->normal)));

    *flat = (BtCone){
        plane.centre,    bt_vec3_cross (plane.axes[2], normal), plane.axes[2], normal, 0, 0,
        plane.spreads[2]
    };
    bt_cloud_fit_measure (fit);
    if (fit->error <= 1e-10 * fit->sheet->size ||
        (fit->error <= allowed && log_squares (fit, band, &unused) - squares <
                                      3 * log ((double)counted) / (double)counted)) {
        fit->clear = true;
        saved_clear (&cone);
    } else {
        restore (fit, &cone);
    }
}

/* A flat end takes any fan. Parallel rulings end it squarely, if they fit as well. */
static void square_end (BtCloudFit *fit, bool first)
{
    const double allowed = MAX (1.1 * fit->error, 0.1 * fit->tolerance);
    BtCone *end = bt_cones_at (fit->cones, first ? 0 : fit->cones->len - 1);
    const double joint = first ? end->length : 0;
    Saved fanned = { 0 };

    save (fit, &fanned);
    *end = bt_cone_from (end, joint, 0);
    end->fan = 0;
    *end = bt_cone_from (end, -joint, 0);
    bt_cloud_fit_measure (fit);
    if (fit->error > allowed)
        restore (fit, &fanned);
    saved_clear (&fanned);
}

/* The nodes come first, and are not repeated. */
static void list_points (BtCloudFit *fit, const GArray *shuffled)
{
    const BtCloudSheet *sheet = fit->sheet;

    for (; fit->count < sheet->count; fit->count++) {
        fit->points[fit->count] = sheet->points[fit->count];
        fit->homes[fit->count] = fit->count;
    }
    for (size_t i = 0; i < shuffled->len; i++) {
        const BtVec3 point = g_array_index (shuffled, BtVec3, i);
        const size_t home = bt_cloud_sheet_nearest (sheet, point);
        const double distance = bt_vec3_distance (point, sheet->points[home]);

        if (distance > 0 && distance < sheet->nodes[home].radius) {
            fit->points[fit->count] = point;
            fit->homes[fit->count++] = home;
        } else if (distance > 0) {
            g_array_append_val (fit->strays, point);
        }
    }
}

BtCloudFit *bt_cloud_fit_new (const BtCloudSheet *sheet, const GArray *shuffled, double tolerance,
                              bool draft, BtProgress *progress)
{
    g_autoptr (BtCloudFit) fit = g_new0 (BtCloudFit, 1);
    const double goal = MAX (tolerance, 1e-10 * sheet->size);

    fit->sheet = sheet;
    fit->tolerance = goal;
    fit->points = g_new (BtVec3, shuffled->len);
    fit->homes = g_new (size_t, shuffled->len);
    fit->segments = g_new0 (size_t, shuffled->len);
    fit->feet = g_new (BtConeFoot, shuffled->len);
    fit->strays = g_array_new (false, false, sizeof (BtVec3));
    list_points (fit, shuffled);
    /* The points seldom show the worst place, so the fit aims well below the tolerance. */
    if (!fit_nodes (fit, 0.5 * goal, draft ? 1 : G_N_ELEMENTS (OPENINGS), progress))
        return NULL;

    extend (fit, MIN (fit->count, draft ? 2 * sheet->count : MOST_FITTED));
    relax (fit);
    if (fit->error < 10 * goal)
        subdivide (fit, 0.6 * goal, progress);
    if (fit->cones->len == 1) {
        simplify (fit, goal);
    } else {
        square_end (fit, true);
        square_end (fit, false);
    }
    extend (fit, fit->count);
    return bt_progress_is_cancelled (progress) ? NULL : g_steal_pointer (&fit);
}

void bt_cloud_fit_free (BtCloudFit *fit)
{
    g_clear_pointer (&fit->cones, g_array_unref);
    g_array_unref (fit->strays);
    g_free (fit->points);
    g_free (fit->homes);
    g_free (fit->segments);
    g_free (fit->feet);
    g_free (fit);
}
