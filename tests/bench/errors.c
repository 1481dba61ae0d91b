/* Prints the processor time of the product's uses of nearest points: the errors of a curve against
 * a reference, the gap between two surfaces, and picking. */

#include "analysis/deviation.h"
#include "analysis/gap.h"
#include "curve/interpolate.h"
#include "curve/nearest.h"
#include "surface/revolve.h"

#include <time.h>

#define REPEATS 7

static double milliseconds (void)
{
    return 1e3 * (double)clock () / CLOCKS_PER_SEC;
}

/* A wavy profile along x, with `ripple` added. */
static BtPointCurve profile (size_t count, double ripple)
{
    g_autofree BtPoint *points = g_new0 (BtPoint, count);
    g_autoptr (GError) error = NULL;
    BtPointCurve result = { 0 };

    for (size_t i = 0; i < count; i++) {
        const double t = (double)i / (double)(count - 1);
        points[i] =
            bt_point (bt_vec3 (1000 * t, 200 + 50 * sin (9 * t) + ripple * sin (31 * t), 0));
    }
    if (!bt_interpolate (points, count, &(BtInterpolation){ .degree = 3 }, &result, &error))
        g_error ("%s", error->message);
    return result;
}

static void time_errors (size_t count, int pairs)
{
    g_auto (BtPointCurve) curve = profile (count, 0.1);
    g_auto (BtPointCurve) truth = profile (count * 9 / 10, 0);
    g_autoptr (BtSurvey) survey = bt_survey_new (curve.curve);
    g_autoptr (BtSurvey) reference = bt_survey_new (truth.curve);
    double best = INFINITY;

    for (int k = 0; k < REPEATS; k++) {
        const double start = milliseconds ();
        bt_deviation_free (
            bt_deviation_new (survey, curve.stations, curve.station_count, reference, pairs));
        best = fmin (best, milliseconds () - start);
    }
    g_print ("%9.3f  errors of %zu points, %d pairs to a span\n", best, count, pairs);
}

static void time_gap (size_t count, bool thorough)
{
    g_auto (BtPointCurve) outer = profile (count, 2);
    g_auto (BtPointCurve) inner = profile (count, 0);
    const BtVec3 origin = { 0, 0, 0 }, axis = { 1, 0, 0 };
    g_autoptr (BtSurface) surface = bt_revolve (outer.curve, origin, axis, 2 * G_PI, NULL);
    g_autoptr (BtSurface) reference = bt_revolve (inner.curve, origin, axis, 2 * G_PI, NULL);
    g_autoptr (BtMesh) mesh = bt_mesh_new (surface, 0.05, 200);
    double best = INFINITY;

    for (int k = 0; k < REPEATS; k++) {
        const double start = milliseconds ();
        bt_gap_free (bt_gap_new (surface, mesh, reference, thorough));
        best = fmin (best, milliseconds () - start);
    }
    g_print ("%9.3f  %s gap between revolved bodies at %zu vertices\n", best,
             thorough ? "thorough" : "quick", mesh->counts[BT_U] * mesh->counts[BT_V]);
}

static void time_pick (size_t count)
{
    g_auto (BtPointCurve) curve = profile (count, 0);
    const BtTransform view = bt_transform_rotation (bt_vec3 (0, 0, 0), bt_vec3 (0, 0, 1), 0.1);
    double best = INFINITY;

    for (int k = 0; k < REPEATS; k++) {
        const double start = milliseconds ();
        bt_curve_nearest_seen (curve.curve, &view, bt_vec3 (500, 205, 0));
        best = fmin (best, milliseconds () - start);
    }
    g_print ("%9.3f  pick on a curve of %zu points\n", best, count);
}

int main (void)
{
    g_print ("milliseconds, best of %d\n", REPEATS);
    time_errors (1000, 5);
    time_errors (1000, BT_DEVIATION_PAIRS);
    time_errors (10000, 5);
    time_gap (30, false);
    time_gap (30, true);
    time_pick (1000);
    time_pick (1000000);
    return 0;
}
