#include "installation.h"

#include <glib.h>

char *bt_installation_find (const char *installed, const char *built)
{
    g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
    if (program == NULL)
        return NULL;

    g_autofree char *folder = g_path_get_dirname (program);
    g_autofree char *marker = g_build_filename (folder, "../../build.ninja", NULL);
    g_autofree char *path = g_file_test (marker, G_FILE_TEST_EXISTS)
                                ? g_build_filename (folder, "../..", built, NULL)
                                : g_build_filename (folder, "../share", installed, NULL);

    return g_file_test (path, G_FILE_TEST_IS_DIR) ? g_canonicalize_filename (path, NULL) : NULL;
}
