#pragma once

#include <stddef.h>

/* Does the items from `first` up to, and not including, `end`. */
typedef void (*BtParallelWork) (void *data, size_t first, size_t end);

/* Cuts `count` items into pieces of `grain`, shares them among the threads, and returns when all
 * are done. The pieces are the same for any number of threads, so results are too, if each piece
 * writes only its own. A single piece, and a call from within a piece, stay on the calling thread.
 * Starting a thread costs tens of microseconds: a piece should take several times that. */
void bt_parallel_for (size_t count, size_t grain, BtParallelWork work, void *data);

/* BATTEN_THREADS, or else the number of processors. */
unsigned bt_parallel_threads (void);

/* For tests and benchmarks; 0 restores the default. */
void bt_parallel_use_threads (unsigned count);
