#pragma once

#include <glib.h>
#include <stdbool.h>

/* Nearly every file includes this one, and GIO's headers would double the time to check each. */
typedef struct _GCancellable GCancellable;

/* What a long search shares with the thread that waits for it. The functions accept NULL. */
typedef struct {
    GCancellable *cancellable; /* may be NULL */
    int permille;
} BtProgress;

bool bt_progress_is_cancelled (const BtProgress *progress);

static inline double bt_progress_share (const BtProgress *progress)
{
    return progress != NULL ? g_atomic_int_get (&progress->permille) / 1000.0 : 0;
}

/* `share` runs from 0 to 1. Progress never goes back. */
static inline void bt_progress_report (BtProgress *progress, double share)
{
    if (progress != NULL && share > bt_progress_share (progress))
        g_atomic_int_set (&progress->permille, (int)(1000 * MIN (share, 1)));
}
