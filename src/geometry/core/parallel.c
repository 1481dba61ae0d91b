#include "core/parallel.h"

#include <glib.h>
#include <stdatomic.h>
#include <stdbool.h>

#define MAX_THREADS 16

typedef struct {
    size_t count, grain;
    BtParallelWork work;
    void *data;
    atomic_size_t next;
} Job;

static atomic_uint chosen;
static _Thread_local bool sharing;

unsigned bt_parallel_threads (void)
{
    if (chosen == 0) {
        const char *text = g_getenv ("BATTEN_THREADS");
        guint64 count = 0;
        if (text == NULL || !g_ascii_string_to_unsigned (text, 10, 1, G_MAXUINT, &count, NULL))
            count = g_get_num_processors ();
        chosen = (unsigned)MIN (count, MAX_THREADS);
    }
    return chosen;
}

void bt_parallel_use_threads (unsigned count)
{
    chosen = MIN (count, MAX_THREADS);
}

static void take_pieces (Job *job)
{
    for (size_t first; (first = atomic_fetch_add (&job->next, job->grain)) < job->count;)
        job->work (job->data, first, MIN (first + job->grain, job->count));
}

static gpointer share (gpointer job)
{
    sharing = true;
    take_pieces (job);
    sharing = false;
    return NULL;
}

void bt_parallel_for (size_t count, size_t grain, BtParallelWork work, void *data)
{
    Job job = { count, MAX (grain, 1), work, data, 0 };
    const size_t pieces = (count + job.grain - 1) / job.grain, threads = bt_parallel_threads ();
    GThread *others[MAX_THREADS];
    size_t started = 0;

    if (pieces < 2 || sharing) {
        take_pieces (&job);
        return;
    }
    /* If the system grants no more threads, those that run take the rest. */
    while (started + 1 < MIN (pieces, threads) &&
           (others[started] = g_thread_try_new ("geometry", share, &job, NULL)) != NULL)
        started++;
    share (&job);
    for (size_t i = 0; i < started; i++)
        g_thread_join (others[i]);
}
