#include "core/progress.h"

#include <gio/gio.h>

bool bt_progress_is_cancelled (const BtProgress *progress)
{
    return progress != NULL && g_cancellable_is_cancelled (progress->cancellable);
}
