#include "excess.h"
#include "formats.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <unistd.h>

#define MAX_LINKS 40

static bool fail (GError **error, int number, const char *path, const char *cause)
{
    g_autofree char *name = g_filename_display_name (path);
    g_set_error (error, G_FILE_ERROR, (int)g_file_error_from_errno (number), "%s: %s", name, cause);
    return false;
}

static bool check_regular (const char *path, const GStatBuf *status, GError **error)
{
    if (S_ISDIR (status->st_mode))
        return fail (error, EISDIR, path, _ ("this is a folder, not a file"));
    return S_ISREG (status->st_mode) ||
           fail (error, EINVAL, path, _ ("this is not an ordinary file"));
}

static bool fail_reading (GError **error, int number, const char *path)
{
    g_autofree char *cause =
        number == ENOENT ? g_strdup (_ ("there is no such file"))
                         : g_strdup_printf (_ ("it cannot be read (%s)"), g_strerror (number));
    return fail (error, number, path, cause);
}

static bool fail_writing (GError **error, int number, const char *path)
{
    g_autofree char *cause =
        number == ENOENT ? g_strdup (_ ("its folder does not exist"))
                         : g_strdup_printf (_ ("it cannot be written (%s)"), g_strerror (number));
    return fail (error, number, path, cause);
}

GBytes *bt_load_bytes (const char *path, GError **error)
{
    GStatBuf status;
    char *contents = NULL;
    gsize size = 0;

    if (g_stat (path, &status) != 0 || g_access (path, R_OK) != 0) {
        fail_reading (error, errno, path);
        return NULL;
    }
    g_autofree char *name = g_filename_display_name (path);
    if (!check_regular (path, &status, error) ||
        !bt_excess_check_size ((guint64)status.st_size, name, error) ||
        !g_file_get_contents (path, &contents, &size, error))
        return NULL;
    return g_bytes_new_take (contents, size);
}

/* The file that `path` leads to, which need not exist. */
static char *follow_links (const char *path)
{
    char *target = g_strdup (path);

    for (int i = 0; i < MAX_LINKS; i++) {
        g_autofree char *link = g_file_read_link (target, NULL);
        if (link == NULL)
            break;
        g_autofree char *folder = g_path_get_dirname (target);
        g_free (target);
        target =
            g_path_is_absolute (link) ? g_strdup (link) : g_build_filename (folder, link, NULL);
    }
    return target;
}

/* Returns 0 once the bytes are on the disk, or else the errno. */
static int write_durably (int descriptor, GBytes *bytes)
{
    gsize left = 0;
    const char *next = g_bytes_get_data (bytes, &left);

    while (left > 0) {
        const ssize_t written = write (descriptor, next, left);
        if (written < 0 && errno != EINTR)
            return errno;
        next += MAX (written, 0);
        left -= (gsize)MAX (written, 0);
    }
    /* Some file systems cannot be asked to flush. */
    return fsync (descriptor) == 0 || errno == EINVAL || errno == ENOTSUP ? 0 : errno;
}

/* Makes the new name as durable as the bytes. Some folders refuse, and the file is whole anyway. */
static void flush_folder (const char *folder)
{
    const int descriptor = g_open (folder, O_RDONLY | O_CLOEXEC, 0);

    if (descriptor < 0)
        return;
    (void)fsync (descriptor);
    close (descriptor);
}

/* g_file_set_contents would replace a symbolic link, and g_file_replace may write in place. */
bool bt_save_bytes (const char *path, GBytes *bytes, GError **error)
{
    GStatBuf status;
    const bool exists = g_stat (path, &status) == 0;

    if (!exists && errno != ENOENT)
        return fail_writing (error, errno, path);
    if (exists && !check_regular (path, &status, error))
        return false;
    if (exists && g_access (path, W_OK) != 0)
        return fail_writing (error, errno, path);

    g_autofree char *target = follow_links (path);
    g_autofree char *folder = g_path_get_dirname (target);
    g_autofree char *temporary = g_build_filename (folder, ".batten-XXXXXX", NULL);
    const int descriptor = g_mkstemp_full (temporary, O_WRONLY, exists ? 0600 : 0666);
    if (descriptor < 0 && errno == EACCES)
        return fail (error, EACCES, path, _ ("it cannot be written (its folder is read-only)"));
    if (descriptor < 0)
        return fail_writing (error, errno, path);

    /* A file system without modes refuses this, which is no reason to lose the work. */
    if (exists)
        (void)fchmod (descriptor, status.st_mode & 0777);
    int number = write_durably (descriptor, bytes);
    if (close (descriptor) != 0 && number == 0)
        number = errno;
    if (number == 0 && g_rename (temporary, target) != 0)
        number = errno;
    if (number == 0) {
        flush_folder (folder);
        return true;
    }
    g_unlink (temporary);
    return fail_writing (error, number, path);
}
