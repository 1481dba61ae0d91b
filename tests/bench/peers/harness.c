#include "harness.h"

#include <math.h>
#include <time.h>

#define MIN_ROUNDS 3
#define MAX_ROUNDS 200
#define SECONDS_A_ROUTE 0.4

static GString *summary;
static int disagreements;

static double processor_seconds (void)
{
    struct timespec now;
    clock_gettime (CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* Taking turns spreads a passing load on the machine over all the routes. */
static void time_routes (const BenchRoute *routes, size_t count, void *data, double *best)
{
    g_autofree double *spent = g_new0 (double, count);

    for (int round = 0; round < MAX_ROUNDS; round++) {
        for (size_t i = 0; i < count; i++) {
            if (round >= MIN_ROUNDS && spent[i] > SECONDS_A_ROUTE)
                continue;
            const double start = processor_seconds ();
            routes[i].run (data);
            const double seconds = processor_seconds () - start;
            best[i] = round == 0 ? seconds : fmin (best[i], seconds);
            spent[i] += seconds;
        }
    }
}

double bench_row (const char *work, double target, const BenchRoute *routes, size_t count,
                  void *data)
{
    g_autofree double *best = g_new0 (double, count);
    double peer = INFINITY;

    g_print ("\n%s\n", work);
    time_routes (routes, count, data, best);
    for (size_t i = 0; i < count; i++) {
        g_print ("  %-58s %10.3f ms %8.2fx%s\n", routes[i].name, 1e3 * best[i], best[i] / best[0],
                 routes[i].unranked ? "  (not ranked)" : "");
        if (i > 0 && !routes[i].unranked)
            peer = fmin (peer, best[i]);
    }
    if (target > 0) {
        summary = summary != NULL ? summary : g_string_new (NULL);
        g_string_append_printf (summary, "%-64s %10.3f %10.3f %6.1fx %5.0fx%s\n", work,
                                1e3 * best[0], 1e3 * peer, peer / best[0], target,
                                peer / best[0] >= target ? "" : "  missed");
    }
    return best[0];
}

void bench_agree (const char *what, double difference, double tolerance)
{
    const bool agrees = difference <= tolerance;

    bench_note ("%s: %.2g apart, %.2g allowed%s", what, difference, tolerance,
                agrees ? "" : "  DISAGREE");
    disagreements += !agrees;
}

void bench_note (const char *format, ...)
{
    va_list arguments;

    va_start (arguments, format);
    g_autofree char *text = g_strdup_vprintf (format, arguments);
    va_end (arguments);
    g_print ("    %s\n", text);
}

int bench_finish (void)
{
    if (summary != NULL) {
        g_print ("\n%-64s %10s %10s %7s %6s\n%s", "Against the faster peer, one thread",
                 "Batten ms", "peer ms", "ratio", "target", summary->str);
        g_string_free (g_steal_pointer (&summary), true);
    }
    if (disagreements > 0)
        g_printerr ("Answers that disagree: %d\n", disagreements);
    return disagreements > 0;
}
