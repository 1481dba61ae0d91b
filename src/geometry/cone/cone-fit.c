#include "cone/cone-fit.h"

#include "cone/cone-gauge.h"
#include "cone/cone-join.h"
#include "cone/cone-placement.h"
#include "cone/cone-twisted.h"

#include <gio/gio.h>

#define SHARP_CREASE (G_PI / 180)
/* Relaxing a longer spline takes too long, and it has more cones than the samples can hold. */
#define MOST_RELAXED 48

typedef struct {
    const BtRuled *ruled;
    const BtConeFitOptions *options;
    BtProgress *progress;
    BtConeFit *best;
} Search;

void bt_cone_fit_free (BtConeFit *fit)
{
    if (fit == NULL)
        return;
    g_array_unref (fit->cones);
    g_array_unref (fit->joints);
    g_free (fit);
}

BtConeFoot bt_cone_fit_foot (const BtConeFit *fit, double t, BtVec3 point, size_t *segment)
{
    const double *joints = &g_array_index (fit->joints, double, 0);
    size_t low = 0, high = fit->cones->len;

    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        *(joints[middle] <= t ? &low : &high) = middle;
    }

    const BtCone *cone = bt_cones_at (fit->cones, low);
    const double share =
        joints[high] > joints[low] ? (t - joints[low]) / (joints[high] - joints[low]) : 0.5;
    const BtConeFoot foot = bt_cone_foot (cone, point, share * cone->length);
    *segment = low;
    if ((foot.s >= 0 || low == 0) && (foot.s <= cone->length || high == fit->cones->len))
        return foot;
    *segment = foot.s < 0 ? low - 1 : high;
    return bt_cones_foot (fit->cones, point, segment);
}

static bool is_met (const Search *search)
{
    return search->best != NULL && search->best->reached <= search->options->tolerance;
}

/* Takes `fit`, which may be NULL, and keeps it if it is the best so far. Within the tolerance, that
 * takes far fewer segments, or as many and half the error. */
static void offer (Search *search, BtConeFit *fit)
{
    const BtConeFit *best = search->best;
    bool better = fit != NULL && isfinite (fit->reached);

    if (better && best != NULL && is_met (search))
        better = fit->reached <= search->options->tolerance &&
                 (4 * fit->cones->len <= 3 * best->cones->len ||
                  (fit->cones->len <= best->cones->len &&
                   2 * fit->reached + search->ruled->resolution < best->reached));
    else if (better && best != NULL)
        better = fit->reached < best->reached;
    if (better && best != NULL && fit->relaxed)
        better = !bt_cone_fit_overhangs (fit, search->ruled, search->options->tolerance);
    bt_cone_fit_free (better ? search->best : fit);
    if (better)
        search->best = fit;
}

/* Takes `cones`, which may be NULL. */
static void offer_cones (Search *search, GArray *cones, bool relaxed)
{
    if (cones == NULL)
        return;
    offer (search, bt_cone_fit_measure (search->ruled, cones, relaxed, search->options->draft));
    g_array_unref (cones);
}

/* `cone` has its origin on the ruling at `t`. Unless `always`, it must look promising. */
static void offer_single (Search *search, BtCone cone, double t, bool always)
{
    const BtRuled *ruled = search->ruled;
    g_autoptr (GArray) cones = g_array_new (false, false, sizeof (BtCone));

    cone = bt_cone_stretch (ruled, &cone, t, ruled->start, ruled->end);
    if (always && !(cone.length > ruled->resolution))
        cone.length = ruled->size;
    g_array_append_val (cones, cone);
    if (always || (cone.length > ruled->resolution &&
                   bt_cones_estimate (ruled, cones, ruled->start, ruled->end, true) <
                       10 * search->options->tolerance))
        offer_cones (search, g_steal_pointer (&cones), false);
}

static void offer_plane (Search *search, bool always)
{
    const BtRuling middle =
        bt_ruled_at (search->ruled, (search->ruled->start + search->ruled->end) / 2);
    BtCone plane = middle.cone;

    plane.fan = plane.bend = 0;
    offer_single (search, plane, middle.t, always);
}

static void try_one_cone (Search *search)
{
    const BtRuled *ruled = search->ruled;
    const BtRuling first = bt_ruled_at (ruled, ruled->start),
                   middle = bt_ruled_at (ruled, (ruled->start + ruled->end) / 2),
                   last = bt_ruled_before (ruled, ruled->end);
    BtCone cone;

    if (bt_cone_join_single (&first.cone, &last.cone, &cone))
        offer_single (search, cone, first.t, false);
    offer_single (search, middle.cone, middle.t, false);
    offer_plane (search, false);
    if (search->best != NULL && !is_met (search) && !search->options->draft)
        offer (search, bt_cone_fit_relax (ruled, search->best->cones, search->options));
}

/* Placement goes by estimates, so it aims a little lower, and again if that was not enough. */
static void try_placing (Search *search)
{
    BtConeFitOptions options = *search->options;

    for (int i = 0; i < 3 && !is_met (search); i++) {
        options.tolerance *= i > 0 ? 0.8 : options.draft ? 0.9 : 0.995;
        GArray *cones = bt_cones_place (search->ruled, &options, search->progress);
        if (cones == NULL)
            return;
        offer_cones (search, cones, false);
    }
}

/* The best that placement can do, where the tolerance is beyond it. */
static void try_looser (Search *search, double twist)
{
    BtConeFitOptions options = *search->options;

    options.draft = true;
    for (int i = 0; i < 20; i++) {
        /* The same steps for any tolerance, so that the error reached can be asked for. */
        options.tolerance = 3e-12 * search->ruled->size * pow (3, i);
        if (options.tolerance < fmax (search->options->tolerance, twist) / 4)
            continue;
        GArray *cones = bt_cones_place (search->ruled, &options, search->progress);
        if (cones != NULL) {
            offer_cones (search, cones, false);
            return;
        }
    }
}

static void search_adaptively (Search *search)
{
    const BtConeFitOptions *options = search->options;

    try_one_cone (search);
    if (is_met (search))
        return;

    const double twist = bt_cones_twist_gap (search->ruled);
    try_placing (search);
    if (is_met (search)) {
        /* On a twisted panel, pairs spend segments on following the twist. */
        const size_t most = 3 * search->best->cones->len / 4;
        if (!options->draft && twist > 0.02 * options->tolerance && most > 2)
            offer (search, bt_cone_fit_twisted (search->ruled, options, MIN (most, MOST_RELAXED),
                                                search->progress));
        return;
    }
    if (!options->draft)
        try_looser (search, twist);

    const BtConeFit *best = search->best;
    if (best == NULL || best->cones->len <= MOST_RELAXED || best->reached < 100 * twist)
        offer (search,
               bt_cone_fit_twisted (search->ruled, options, MOST_RELAXED, search->progress));
}

static void search_evenly (Search *search)
{
    const size_t count = 2 * search->options->pairs;

    offer_cones (search, bt_cones_place_evenly (search->ruled, search->options), false);
    if (search->best == NULL ||
        (!is_met (search) && search->best->reached < 100 * bt_cones_twist_gap (search->ruled))) {
        g_autoptr (GArray) cones = bt_cones_track (search->ruled, MIN (count, MOST_RELAXED));
        offer (search, bt_cone_fit_relax (search->ruled, cones, search->options));
    }
}

static bool check_options (const BtConeFitOptions *options, GError **error)
{
    if (!(options->tolerance > 0) || isinf (options->tolerance))
        return bt_fail (error, BT_ERROR_INVALID, _ ("The tolerance must be greater than 0"));
    if (!(fabs (options->bias) <= 1))
        return bt_fail (error, BT_ERROR_INVALID, _ ("The bias must lie between -1 and 1"));
    if (options->pairs >= BT_CONE_MOST_SEGMENTS / 2)
        return bt_fail (error, BT_ERROR_INVALID, _ ("There must be fewer than %d pairs of cones"),
                        BT_CONE_MOST_SEGMENTS / 2);
    return true;
}

static bool check_creases (const BtRuled *ruled, GError **error)
{
    g_autoptr (GArray) creases = bt_ruled_creases (ruled, SHARP_CREASE);
    if (creases->len == 0)
        return true;

    const double t = g_array_index (creases, double, 0);
    const BtRuling before = bt_ruled_before (ruled, t), after = bt_ruled_at (ruled, t);
    return bt_fail_at (error, BT_ERROR_UNSOLVABLE,
                       (BtFault){ after.cone.origin, after.cone.origin },
                       _ ("The panel is creased by %.3g° along the ruling through (%.6g, %.6g, "
                          "%.6g), and cones cannot fold: split it there, or round the crease"),
                       bt_vec3_angle (before.cone.normal, after.cone.normal) * 180 / G_PI,
                       after.cone.origin.x, after.cone.origin.y, after.cone.origin.z);
}

static bool check_regression (const BtRuled *ruled, GError **error)
{
    BtRuling deepest;
    BtVec3 point;

    if (!bt_ruled_regression_enters (ruled, &deepest) || !deepest.crossed ||
        !bt_ruling_regression (&deepest, &point, NULL))
        return true;
    return bt_fail_at (
        error, BT_ERROR_UNSOLVABLE, (BtFault){ point, point },
        _ ("The rulings cross inside the panel, at (%.6g, %.6g, %.6g), where a sheet "
           "would have to fold: keep the panel clear of its edge of regression"),
        point.x, point.y, point.z);
}

BtConeFit *bt_cone_spline_fit (const BtRuled *ruled, const BtConeFitOptions *options,
                               BtProgress *progress, GError **error)
{
    Search search = { ruled, options, progress, NULL };

    if (!check_options (options, error) || !check_creases (ruled, error))
        return NULL;
    if (options->pairs > 0)
        search_evenly (&search);
    else
        search_adaptively (&search);
    if (search.best == NULL)
        offer_plane (&search, true);

    const bool met = is_met (&search);
    g_autoptr (BtConeFit) fit = search.best;
    if (progress != NULL && g_cancellable_set_error_if_cancelled (progress->cancellable, error))
        return NULL;
    if (!met && !check_regression (ruled, error))
        return NULL;
    if (fit == NULL)
        bt_fail (error, BT_ERROR_UNSOLVABLE, _ ("No cones can be fitted to this panel"));
    bt_progress_report (progress, 1);
    return g_steal_pointer (&fit);
}
