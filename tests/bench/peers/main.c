/* Usage: bench-peers [ROW...]
 * Times Batten beside Open CASCADE and SISL, and fails if their answers disagree. */

#include "harness.h"
#include "rows.h"

static const struct {
    const char *name;
    void (*run) (void);
} rows[] = {
    { "grid", bench_grid },
    { "curvature", bench_curvature },
    { "nearest-curve", bench_nearest_curve },
    { "nearest-surface", bench_nearest_surface },
    { "interpolate-curve", bench_interpolate_curve },
    { "interpolate-grid", bench_interpolate_grid },
    { NULL, NULL },
};

static bool is_row (const char *name)
{
    for (size_t i = 0; rows[i].name != NULL; i++)
        if (g_str_equal (rows[i].name, name))
            return true;
    return false;
}

int main (int argc, char **argv)
{
    for (int k = 1; k < argc; k++) {
        if (is_row (argv[k]))
            continue;
        g_printerr ("There is no row '%s'. The rows are:\n", argv[k]);
        for (size_t i = 0; rows[i].name != NULL; i++)
            g_printerr ("  %s\n", rows[i].name);
        return 2;
    }
    for (size_t i = 0; rows[i].name != NULL; i++)
        if (argc == 1 || g_strv_contains ((const char *const *)argv + 1, rows[i].name))
            rows[i].run ();
    return bench_finish ();
}
