#include "recovery.h"

#include "batten/batten.h"
#include "checkpoint.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <libxml/parser.h>
#include <sys/file.h>
#include <unistd.h>

#define PREFIX "copy-"
#define DESIGN "design.batten"
#define ORIGIN "origin.ini"
#define LOCK "lock"
#define PREVIEWING "previewing"
#define GROUP "Origin"
#define MAX_PREVIEW_BYTES 400000
/* A folder without a design may be one that another process is just making. */
#define EMPTY_FOLDER_SECONDS 3600

struct BtRecovery {
    char *store;
    char *folder; /* NULL while there is no copy */
    int lock;
    BtOrigin origin;
    GStatBuf design; /* when it was found */
};

void bt_origin_clear (BtOrigin *origin)
{
    g_clear_pointer (&origin->name, g_free);
    g_clear_pointer (&origin->uri, g_free);
    g_clear_pointer (&origin->stamp, g_free);
}

static char *path_of (const BtRecovery *self, const char *name)
{
    return g_build_filename (self->folder, name, NULL);
}

BtRecovery *bt_recovery_new (const char *store)
{
    BtRecovery *self = g_new (BtRecovery, 1);

    /* libxml2 has to be set up before another thread uses it. */
    xmlInitParser ();
    *self = (BtRecovery){ .store = g_strdup (store), .lock = -1 };
    return self;
}

static void let_go (BtRecovery *self)
{
    if (self->lock >= 0)
        close (self->lock);
    self->lock = -1;
    g_clear_pointer (&self->folder, g_free);
}

void bt_recovery_free (BtRecovery *self)
{
    if (self == NULL)
        return;
    let_go (self);
    bt_origin_clear (&self->origin);
    g_free (self->store);
    g_free (self);
}

/* Where the file system has no locks, offering a copy too often beats never offering it. */
static bool take_lock (BtRecovery *self)
{
    g_autofree char *path = path_of (self, LOCK);

    self->lock = g_open (path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    return self->lock >= 0 && (flock (self->lock, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK);
}

void bt_recovery_discard (BtRecovery *self)
{
    if (self->folder == NULL)
        return;

    /* First, so that nobody who makes the lock anew finds anything to offer. */
    g_autofree char *design = path_of (self, DESIGN);
    g_unlink (design);

    g_autoptr (GDir) folder = g_dir_open (self->folder, 0, NULL);
    for (const char *name; folder != NULL && (name = g_dir_read_name (folder)) != NULL;) {
        g_autofree char *path = path_of (self, name);
        g_unlink (path);
    }
    g_rmdir (self->folder);
    let_go (self);
}

static bool make_folder (BtRecovery *self, GError **error)
{
    if (self->folder != NULL && g_file_test (self->folder, G_FILE_TEST_IS_DIR))
        return true;
    let_go (self);
    self->folder = g_build_filename (self->store, PREFIX "XXXXXX", NULL);
    const bool made =
        g_mkdir_with_parents (self->store, 0700) == 0 && g_mkdtemp (self->folder) != NULL;
    if (made && take_lock (self))
        return true;

    const int number = errno;
    g_autofree char *name = g_filename_display_name (self->store);
    g_set_error (error, G_FILE_ERROR, (int)g_file_error_from_errno (number), "%s: %s", name,
                 g_strerror (number));
    if (made)
        g_rmdir (self->folder);
    let_go (self);
    return false;
}

static bool write_origin (const BtRecovery *self, const BtOrigin *origin, GError **error)
{
    g_autoptr (GKeyFile) keys = g_key_file_new ();
    g_autofree char *path = path_of (self, ORIGIN);
    gsize size = 0;

    g_key_file_set_string (keys, GROUP, "name", origin->name);
    if (origin->uri != NULL)
        g_key_file_set_string (keys, GROUP, "uri", origin->uri);
    if (origin->stamp != NULL)
        g_key_file_set_string (keys, GROUP, "stamp", origin->stamp);

    char *text = g_key_file_to_data (keys, &size, NULL);
    g_autoptr (GBytes) bytes = g_bytes_new_take (text, size);
    return bt_save_bytes (path, bytes, error);
}

bool bt_recovery_write (BtRecovery *self, const BtDocument *document, const BtOrigin *origin,
                        GError **error)
{
    g_autoptr (GBytes) bytes = bt_batten_write (document, NULL, NULL, error);
    if (bytes == NULL || !make_folder (self, error))
        return false;

    g_autofree char *path = path_of (self, DESIGN);
    if (write_origin (self, origin, error) && bt_save_bytes (path, bytes, error))
        return true;
    if (!g_file_test (path, G_FILE_TEST_EXISTS))
        bt_recovery_discard (self);
    return false;
}

static void read_origin (BtRecovery *self)
{
    g_autoptr (GKeyFile) keys = g_key_file_new ();
    g_autofree char *path = path_of (self, ORIGIN);

    g_key_file_load_from_file (keys, path, G_KEY_FILE_NONE, NULL);
    self->origin = (BtOrigin){ .name = g_key_file_get_string (keys, GROUP, "name", NULL),
                               .uri = g_key_file_get_string (keys, GROUP, "uri", NULL),
                               .stamp = g_key_file_get_string (keys, GROUP, "stamp", NULL) };
    if (self->origin.name == NULL)
        self->origin.name = g_strdup (_ ("Untitled"));
}

/* NULL if the folder is held or has no design. Sweeps up after a first write that was cut short. */
static BtRecovery *claim (const char *store, const char *name)
{
    g_autoptr (BtRecovery) self = bt_recovery_new (store);
    GStatBuf folder;

    self->folder = g_build_filename (store, name, NULL);
    if (g_lstat (self->folder, &folder) != 0 || !S_ISDIR (folder.st_mode))
        return NULL;

    g_autofree char *design = path_of (self, DESIGN);
    const bool old = g_get_real_time () / G_USEC_PER_SEC - folder.st_mtime > EMPTY_FOLDER_SECONDS;
    if (!(old || g_file_test (design, G_FILE_TEST_EXISTS)) || !take_lock (self))
        return NULL;
    if (g_stat (design, &self->design) != 0) {
        if (errno == ENOENT)
            bt_recovery_discard (self);
        return NULL;
    }
    read_origin (self);
    return g_steal_pointer (&self);
}

static int newest_first (gconstpointer a, gconstpointer b)
{
    const time_t first = (*(BtRecovery *const *)a)->design.st_mtime,
                 second = (*(BtRecovery *const *)b)->design.st_mtime;
    return (first < second) - (first > second);
}

GPtrArray *bt_recovery_find_abandoned (const char *store)
{
    GPtrArray *found = g_ptr_array_new_with_free_func ((GDestroyNotify)bt_recovery_free);
    g_autoptr (GDir) folder = g_dir_open (store, 0, NULL);

    for (const char *name; folder != NULL && (name = g_dir_read_name (folder)) != NULL;) {
        BtRecovery *copy = g_str_has_prefix (name, PREFIX) ? claim (store, name) : NULL;
        if (copy != NULL)
            g_ptr_array_add (found, copy);
    }
    g_ptr_array_sort (found, newest_first);
    return found;
}

const BtOrigin *bt_recovery_origin (const BtRecovery *self)
{
    return &self->origin;
}

GDateTime *bt_recovery_time (const BtRecovery *self)
{
    GDateTime *time = g_date_time_new_from_unix_local (self->design.st_mtime);
    return time != NULL ? time : g_date_time_new_now_local ();
}

BtDocument *bt_recovery_read (const BtRecovery *self, GError **error)
{
    g_autofree char *path = path_of (self, DESIGN);
    BtDocument *document = bt_read_file (path, NULL, error);

    if (document != NULL)
        bt_document_mark_unsaved (document);
    return document;
}

void bt_recovery_preview (const BtRecovery *self,
                          void (*look) (const BtDocument *document, gpointer data), gpointer data)
{
    g_autofree char *path = path_of (self, PREVIEWING);
    const int mark = self->design.st_size <= MAX_PREVIEW_BYTES
                         ? g_open (path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600)
                         : -1;
    if (mark < 0)
        return;
    close (mark);

    g_autoptr (BtDocument) document = bt_recovery_read (self, NULL);
    if (document != NULL)
        look (document, data);
    g_unlink (path);
}
