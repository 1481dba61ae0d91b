/* Prints how the engine's time and peak memory grow with the number of points. Each figure comes
 * from a process of its own, so that every size pays alike for fresh memory.
 * Usage: bench-scaling [WORD], for the rows whose names hold that word. */

#include "analysis/deviation.h"
#include "net/net-surface.h"

#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define REPEATS 3
#define LEAST_POINTS 10000

typedef enum {
    CURVE,
    SURVEY,
    DEVIATION,
    NET
} Work;

typedef struct {
    const char *name;
    Work work;
    size_t most_points;
    BtInterpolation curve;
    BtNetOptions net;
} Row;

static const Row rows[] = {
    { "curve, default", CURVE, 1000000, .curve = { .degree = 3 } },
    { "curve, chord", CURVE, 1000000, .curve = { 3, .parameters = BT_PARAMETERS_CHORD } },
    { "curve, closed", CURVE, 1000000, .curve = { 3, .closed = true } },
    { "curve, degree 5", CURVE, 1000000, .curve = { .degree = 5 } },
    { "fairness figures", SURVEY, 1000000, .curve = { 3, .closed = true } },
    { "error against a reference", DEVIATION, 100000, .curve = { 3, .closed = true } },
    { "net, default", NET, 1000000, .net = { 0 } },
    { "net, chord", NET, 1000000, .net = { .parameters = BT_PARAMETERS_CHORD } },
    { "net, hermite", NET, 1000000, .net = { .kind = BT_NET_HERMITE } },
    { "net, control", NET, 1000000, .net = { .kind = BT_NET_CONTROL } },
};

typedef struct {
    double milliseconds, megabytes;
} Cost;

static Cost so_far (void)
{
    struct rusage usage;
    getrusage (RUSAGE_SELF, &usage);
    return (Cost){ 1e3 * (double)clock () / CLOCKS_PER_SEC, (double)usage.ru_maxrss / 1024 };
}

/* Unevenly spaced points of a ring with a wave for every 25 points, so that the shape between
 * neighbours is the same at any count. */
static BtPoint *wavy_ring (size_t count, double phase)
{
    BtPoint *points = g_new (BtPoint, count);

    for (size_t i = 0; i < count; i++) {
        const double place = (double)i + phase + 0.3 * sin ((double)i);
        const double angle = 2 * G_PI * place / (double)count;
        const double radius = (double)count + 10 * sin (2 * G_PI * place / 25);
        points[i] = bt_point (bt_vec3 (radius * cos (angle), radius * sin (angle), 0));
    }
    return points;
}

static void solve (const Row *row, const BtPoint *points, size_t count, BtPointCurve *result)
{
    g_autoptr (GError) error = NULL;

    if (!bt_interpolate (points, count, &row->curve, result, &error))
        g_error ("%s", error->message);
}

/* Each returns the milliseconds of the work alone. */
static double time_curve (const Row *row, size_t count)
{
    g_autofree BtPoint *points = wavy_ring (count, 0);
    g_auto (BtPointCurve) made = { 0 };
    double start = so_far ().milliseconds;

    solve (row, points, count, &made);
    if (row->work == CURVE)
        return so_far ().milliseconds - start;

    start = so_far ().milliseconds;
    g_autoptr (BtSurvey) survey = bt_survey_new (made.curve);
    if (row->work == SURVEY)
        return so_far ().milliseconds - start;

    g_autofree BtPoint *between = wavy_ring (count, 0.5);
    g_auto (BtPointCurve) other = { 0 };
    solve (row, between, count, &other);
    g_autoptr (BtSurvey) reference = bt_survey_new (other.curve);
    start = so_far ().milliseconds;
    bt_deviation_free (bt_deviation_new (survey, made.stations, made.station_count, reference,
                                         BT_DEVIATION_PAIRS));
    return so_far ().milliseconds - start;
}

static double time_net (const Row *row, size_t count)
{
    const size_t side = (size_t)sqrt ((double)count);
    g_autofree BtVec3 *points = g_new (BtVec3, side * side);
    g_autoptr (GError) error = NULL;
    g_auto (BtNetSurface) made = { 0 };

    for (size_t i = 0; i < side; i++) {
        for (size_t j = 0; j < side; j++) {
            const double x = (double)i, y = (double)j;
            points[i * side + j] = bt_vec3 (x + y / 4, y, 10 * sin (x / 14) * cos (y / 20));
        }
    }

    const double start = so_far ().milliseconds;
    if (!bt_net_surface (&(BtNet){ .counts = { side, side }, .points = points }, &row->net, &made,
                         &error))
        g_error ("%s", error->message);
    return so_far ().milliseconds - start;
}

static Cost measure (const Row *row, size_t count)
{
    double (*const run) (const Row *, size_t) = row->work == NET ? time_net : time_curve;
    Cost cost = { 0 };
    int ends[2];

    if (pipe (ends) != 0)
        g_error ("no pipe");
    if (fork () == 0) {
        run (row, 100); /* brings the code in */
        const double before = so_far ().megabytes;
        cost.milliseconds = run (row, count);
        cost.megabytes = so_far ().megabytes - before;
        _exit (write (ends[1], &cost, sizeof cost) != sizeof cost);
    }
    close (ends[1]);
    if (read (ends[0], &cost, sizeof cost) != sizeof cost)
        g_error ("“%s” failed at %zu points", row->name, count);
    close (ends[0]);
    wait (NULL);
    return cost;
}

int main (int argc, char **argv)
{
    g_print ("%-26s %8s %10s %6s %10s %6s\n", "", "points", "ms", "ratio", "MB", "ratio");
    for (const Row *row = rows; row < rows + G_N_ELEMENTS (rows); row++) {
        Cost last = { 0 };
        if (argc > 1 && strstr (row->name, argv[1]) == NULL)
            continue;
        for (size_t count = LEAST_POINTS; count <= row->most_points; count *= 10) {
            Cost best = measure (row, count);
            for (int k = 1; k < REPEATS; k++)
                best.milliseconds = fmin (best.milliseconds, measure (row, count).milliseconds);
            if (count == LEAST_POINTS)
                g_print ("%-26s %8zu %10.2f %17.1f\n", row->name, count, best.milliseconds,
                         best.megabytes);
            else
                g_print ("%-26s %8zu %10.2f %6.1f %10.1f %6.1f\n", "", count, best.milliseconds,
                         best.milliseconds / last.milliseconds, best.megabytes,
                         best.megabytes / last.megabytes);
            last = best;
        }
    }
    return 0;
}
