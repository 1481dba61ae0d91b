/* Runs each file of inputs/TARGET through its target. Each once broke a promise, or seeds a run. */

#include "targets.h"

typedef struct {
    const FuzzTarget *target;
    char *path;
} Replay;

static void replay_free (void *data)
{
    g_free (((Replay *)data)->path);
    g_free (data);
}

static void test_replay (const void *data)
{
    const Replay *replay = data;
    char *contents = NULL;
    gsize size = 0;

    g_assert_true (g_file_get_contents (replay->path, &contents, &size, NULL));
    /* Without the zero at the end, which would hide a reading past it. */
    g_autoptr (GBytes) input = g_bytes_new (contents, size);
    g_free (contents);
    replay->target->run (input);
}

int main (int count, char **arguments)
{
    g_test_init (&count, &arguments, NULL);
    for (const FuzzTarget *target = fuzz_targets; target->name != NULL; target++) {
        g_autofree char *path =
            g_test_build_filename (G_TEST_DIST, "fuzz", "inputs", target->name, NULL);
        g_autoptr (GDir) folder = g_dir_open (path, 0, NULL);

        g_assert_nonnull (folder);
        for (const char *name; (name = g_dir_read_name (folder)) != NULL;) {
            g_autofree char *test = g_strdup_printf ("/%s/%s", target->name, name);
            const Replay replay = { target, g_build_filename (path, name, NULL) };
            g_test_add_data_func_full (test, g_memdup2 (&replay, sizeof replay), test_replay,
                                       replay_free);
        }
    }
    return g_test_run ();
}
