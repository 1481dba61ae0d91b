#include "stamp.h"

#include "formats.h"

#include <glib/gstdio.h>

#define MAX_BYTES_READ 4000000

char *bt_file_stamp (const char *path)
{
    GStatBuf status;

    if (g_stat (path, &status) != 0 || !S_ISREG (status.st_mode))
        return NULL;

    g_autoptr (GBytes) bytes = status.st_size <= MAX_BYTES_READ ? bt_load_bytes (path, NULL) : NULL;
    if (bytes != NULL)
        return g_compute_checksum_for_bytes (G_CHECKSUM_SHA1, bytes);
    return g_strdup_printf ("%lld %lld.%09ld %llu", (long long)status.st_size,
                            (long long)status.st_mtim.tv_sec, status.st_mtim.tv_nsec,
                            (unsigned long long)status.st_ino);
}
