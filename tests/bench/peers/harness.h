#pragma once

#include <glib.h>
#include <stdbool.h>

/* One way to do the work of a row. `run` leaves its answers in `data`, to be compared afterwards.
 */
typedef struct {
    const char *name;
    void (*run) (void *data);
    bool unranked; /* listed, but never counted as the faster peer: it does other work */
} BenchRoute;

/* Runs the routes in turn, several times over, and prints the least processor time of each and its
 * ratio to the first, which is Batten's. The summary gives the ratio of the fastest ranked peer
 * beside `target`; a row with a target of 0 is left out of it. Returns Batten's time in seconds. */
double bench_row (const char *work, double target, const BenchRoute *routes, size_t count,
                  void *data);

/* Prints how far two answers differ. Above `tolerance`, or with NaN, the benchmark fails. */
void bench_agree (const char *what, double difference, double tolerance);

/* Prints a line under the row. */
void bench_note (const char *format, ...) G_GNUC_PRINTF (1, 2);

/* Prints the summary, and returns the exit status. */
int bench_finish (void);
