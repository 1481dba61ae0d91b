#include "examples.h"

#include "object.h"

#include <gio/gio.h>

#define FOLDER "/org/batten/Batten/tables/"

static int by_name (const void *a, const void *b)
{
    return g_strcmp0 (*(char *const *)a, *(char *const *)b);
}

char *bt_example_text (const char *name, GError **error)
{
    g_auto (GStrv) names = g_resources_enumerate_children (FOLDER, 0, NULL);

    if (name == NULL || !g_strv_contains ((const char *const *)names, name)) {
        qsort (names, g_strv_length (names), sizeof *names, by_name);
        g_autofree char *list = g_strjoinv (", ", names);
        bt_fail (error, BT_ERROR_INVALID, "--example takes one of %s", list);
        return NULL;
    }
    g_autofree char *path = g_strconcat (FOLDER, name, NULL);
    g_autoptr (GBytes) bytes = g_resources_lookup_data (path, 0, error);
    return bytes != NULL ? g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes))
                         : NULL;
}
