#include "core/cpu.h"

#include <glib.h>
#include <stdatomic.h>

static atomic_int chosen = BT_CPU_PATH_COUNT;

static bool has_path (BtCpuPath path)
{
#ifdef __x86_64__
    const bool avx2 = __builtin_cpu_supports ("avx2") && __builtin_cpu_supports ("fma");

    if (path == BT_CPU_AVX2)
        return avx2;
    if (path == BT_CPU_AVX512)
        return avx2 && __builtin_cpu_supports ("avx512f") && __builtin_cpu_supports ("avx512dq") &&
               __builtin_cpu_supports ("avx512vl");
#endif
    return path == BT_CPU_PORTABLE;
}

const char *bt_cpu_path_name (BtCpuPath path)
{
    return path == BT_CPU_AVX512 ? "avx512" : path == BT_CPU_AVX2 ? "avx2" : "portable";
}

static BtCpuPath default_path (void)
{
    const char *wanted = g_getenv ("BATTEN_CPU");
    BtCpuPath widest = BT_CPU_PORTABLE;

    for (BtCpuPath path = BT_CPU_PORTABLE; path < BT_CPU_PATH_COUNT && has_path (path); path++) {
        widest = path;
        if (g_strcmp0 (wanted, bt_cpu_path_name (path)) == 0)
            break;
    }
    return widest;
}

BtCpuPath bt_cpu_path (void)
{
    if (chosen == BT_CPU_PATH_COUNT)
        chosen = (int)default_path ();
    return (BtCpuPath)chosen;
}

bool bt_cpu_use_path (BtCpuPath path)
{
    if (!has_path (path))
        return false;
    chosen = (int)path;
    return true;
}
