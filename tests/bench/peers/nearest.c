/* The nearest point of a curve and of a surface, for points scattered through their bounds. What a
 * library can prepare for a shape is left out of its time; SISL has nothing to prepare. */

#include "curve/nearest.h"
#include "harness.h"
#include "nearest-occt.h"
#include "rows.h"
#include "shapes.h"
#include "surface/surface-nearest.h"

/* Enough for the processor not to learn the branches of a fast route by heart. The slow routes take
 * a share of them in a row of their own. */
#define QUERIES 10000
#define FEW_QUERIES 50

#define TOLERANCE 1e-6 /* mm */

typedef enum {
    BATTEN,
    BATTEN_AFRESH,
    SISL_LOCAL,
    SISL_GLOBAL,
    EXTREMA,
    EXTREMA_TREE,
    SHAPE_ANALYSIS,
    ROUTE_COUNT
} Route;

/* Of a curve or of a surface; the other's members are NULL. */
typedef struct {
    BtCurve *curve;
    BtLocator *locator;
    SISLCurve *sisl_curve;
    BtSurface *surface;
    BtSurfaceLocator *surface_locator;
    SISLSurf *sisl_surface;
    OcctProjector *projector;
    size_t count;
    BtVec3 points[QUERIES];
    double distances[ROUTE_COUNT][QUERIES];
} Work;

static void locate (Work *work, const BtLocator *curve, const BtSurfaceLocator *surface,
                    Route route)
{
    for (size_t i = 0; i < work->count; i++)
        work->distances[route][i] =
            curve != NULL ? bt_locator_nearest (curve, work->points[i]).distance
                          : bt_surface_locator_nearest (surface, work->points[i]).distance;
}

static void run_batten (void *data)
{
    Work *work = data;
    locate (work, work->locator, work->surface_locator, BATTEN);
}

static void run_batten_afresh (void *data)
{
    Work *work = data;
    g_autoptr (BtLocator) curve = work->curve != NULL ? bt_locator_new (work->curve) : NULL;
    g_autoptr (BtSurfaceLocator) surface =
        work->surface != NULL ? bt_surface_locator_new (work->surface) : NULL;

    locate (work, curve, surface, BATTEN_AFRESH);
}

static void run_sisl_local (void *data)
{
    Work *work = data;

    for (size_t i = 0; i < work->count; i++) {
        double at[2], *distance = &work->distances[SISL_LOCAL][i], *point = &work->points[i].x;
        int status;
        if (work->curve != NULL)
            s1957 (work->sisl_curve, point, 3, 1e-15, TOLERANCE, at, distance, &status);
        else
            s1958 (work->sisl_surface, point, 3, 1e-15, TOLERANCE, at, distance, &status);
        *distance = status < 0 ? INFINITY : *distance;
    }
}

static void run_sisl_global (void *data)
{
    Work *work = data;

    for (size_t i = 0; i < work->count; i++) {
        double *at = NULL, *point = &work->points[i].x;
        int count = 0, valley_count = 0, status, spans[2] = { 0, 0 };
        SISLIntcurve **valleys = NULL;
        BtVec3 foot = { INFINITY, 0, 0 };
        if (work->curve != NULL)
            s1953 (work->sisl_curve, point, 3, 1e-15, TOLERANCE, &count, &at, &valley_count,
                   &valleys, &status);
        else
            s1954 (work->sisl_surface, point, 3, 1e-15, TOLERANCE, &count, &at, &valley_count,
                   &valleys, &status);
        if (count > 0 && work->curve != NULL)
            s1227 (work->sisl_curve, 0, at[0], spans, &foot.x, &status);
        else if (count > 0)
            s1424 (work->sisl_surface, 0, 0, at, &spans[0], &spans[1], &foot.x, &status);
        work->distances[SISL_GLOBAL][i] = bt_vec3_distance (foot, work->points[i]);
        free (at);
        if (valleys != NULL)
            freeIntcrvlist (valleys, valley_count);
    }
}

static void project (Work *work, OcctMethod method, Route route)
{
    for (size_t i = 0; i < work->count; i++)
        work->distances[route][i] =
            occt_projector_distance (work->projector, method, &work->points[i].x);
}

static void run_extrema (void *data)
{
    project (data, OCCT_EXTREMA, EXTREMA);
}

static void run_extrema_tree (void *data)
{
    project (data, OCCT_EXTREMA_TREE, EXTREMA_TREE);
}

static void run_shape_analysis (void *data)
{
    project (data, OCCT_SHAPE_ANALYSIS, SHAPE_ANALYSIS);
}

/* A peer may miss the nearest point, but must never find a nearer one. */
static void compare (const Work *work, Route route, const char *name)
{
    size_t misses = 0;
    double nearer = 0, further = 0;

    for (size_t i = 0; i < work->count; i++) {
        const double excess = work->distances[route][i] - work->distances[BATTEN][i];
        misses += !(excess <= TOLERANCE);
        nearer = fmax (nearer, -excess);
        further = isfinite (excess) ? fmax (further, excess) : further;
    }
    g_autofree char *what = g_strdup_printf ("%s, where nearer than Batten", name);
    bench_agree (what, nearer, TOLERANCE);
    bench_note ("%s misses the nearest point for %zu of %zu, by up to %.2g mm where it answers",
                name, misses, work->count, further);
}

/* Nor may Batten claim a point nearer than the best of the peers that search everywhere. */
static void compare_with_best (const Work *work)
{
    double worst = 0;

    for (size_t i = 0; i < work->count; i++) {
        double best = INFINITY;
        for (Route route = SISL_LOCAL; route < ROUTE_COUNT; route++)
            if (route != EXTREMA_TREE || work->surface != NULL)
                best = fmin (best, work->distances[route][i]);
        const double difference = fabs (best - work->distances[BATTEN][i]);
        worst = difference <= worst || isnan (worst) ? worst : difference;
    }
    bench_agree ("Batten and the best of the peers", worst, TOLERANCE);
}

static void race_fastest (Work *work, const char *shape, double target)
{
    const char *sisl = work->curve != NULL ? "SISL s1957" : "SISL s1958";
    const BenchRoute routes[] = { { "Batten", run_batten, false },
                                  { "Batten, with building its tree", run_batten_afresh, true },
                                  { sisl, run_sisl_local, false } };
    g_autofree char *title = g_strdup_printf ("Nearest point on %s, %d times", shape, QUERIES);

    work->count = QUERIES;
    bench_row (title, target, routes, G_N_ELEMENTS (routes), work);
    compare (work, SISL_LOCAL, sisl);
}

static void race_all (Work *work)
{
    const bool curve = work->curve != NULL;
    const BenchRoute routes[] = {
        { "Batten", run_batten, false },
        { curve ? "SISL s1957" : "SISL s1958", run_sisl_local, false },
        { curve ? "SISL s1953" : "SISL s1954", run_sisl_global, false },
        { curve ? "Extrema_ExtPC" : "Extrema_ExtPS", run_extrema, false },
        { curve ? "ShapeAnalysis_Curve" : "ShapeAnalysis_Surface", run_shape_analysis, false },
        { "Extrema_ExtPS with a tree", run_extrema_tree, false },
    };
    const Route answers[] = {
        BATTEN, SISL_LOCAL, SISL_GLOBAL, EXTREMA, SHAPE_ANALYSIS, EXTREMA_TREE
    };
    const size_t count = G_N_ELEMENTS (routes) - curve;

    work->count = FEW_QUERIES;
    bench_row ("The first " G_STRINGIFY (FEW_QUERIES) " of these, by every route", 0, routes, count,
               work);
    for (size_t i = 2; i < count; i++)
        compare (work, answers[i], routes[i].name);
    compare_with_best (work);
}

static Work *work_new (BtBox bounds)
{
    g_autoptr (GRand) random = g_rand_new_with_seed (1);
    Work *work = g_new0 (Work, 1);

    for (size_t i = 0; i < QUERIES; i++) {
        work->points[i].x = g_rand_double_range (random, bounds.min.x, bounds.max.x);
        work->points[i].y = g_rand_double_range (random, bounds.min.y, bounds.max.y);
        work->points[i].z = g_rand_double_range (random, bounds.min.z, bounds.max.z);
    }
    return work;
}

/* A row with a target is run by every route too. */
static void race_curve (size_t count, double target)
{
    g_autoptr (BtCurve) curve = bench_curve (count);
    g_autoptr (BtLocator) locator = bt_locator_new (curve);
    g_autofree Work *work = work_new (curve->bounds);
    g_autofree char *shape = g_strdup_printf ("a cubic of %zu points", count);
    OcctCurve *occt = bench_occt_curve (curve);

    work->curve = curve;
    work->locator = locator;
    work->sisl_curve = bench_sisl_curve (curve);
    work->projector = occt_projector_new (occt, NULL);
    race_fastest (work, shape, target);
    if (target > 0)
        race_all (work);
    occt_projector_free (work->projector);
    occt_curve_free (occt);
    freeCurve (work->sisl_curve);
}

static void race_surface (size_t side, double target)
{
    g_autoptr (BtSurface) surface = bench_surface (side);
    g_autoptr (BtSurfaceLocator) locator = bt_surface_locator_new (surface);
    g_autofree Work *work = work_new (surface->bounds);
    g_autofree char *shape = g_strdup_printf ("a %zu x %zu bicubic", side, side);
    OcctSurface *occt = bench_occt_surface (surface);

    work->surface = surface;
    work->surface_locator = locator;
    work->sisl_surface = bench_sisl_surface (surface);
    work->projector = occt_projector_new (NULL, occt);
    race_fastest (work, shape, target);
    if (target > 0)
        race_all (work);
    occt_projector_free (work->projector);
    occt_surface_free (occt);
    freeSurf (work->sisl_surface);
}

void bench_nearest_curve (void)
{
    race_curve (1000, 5);
    race_curve (100, 0);
    race_curve (10000, 0);
}

void bench_nearest_surface (void)
{
    race_surface (100, 5);
    race_surface (20, 0);
}
