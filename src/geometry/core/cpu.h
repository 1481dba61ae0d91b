#pragma once

#include <stdbool.h>

/* The vector instructions that the kernels use. A kernel is a source file in `kernel_sources` of
 * meson.build, which is compiled once for each path; see lanes.h. Paths agree to rounding. */
typedef enum {
    BT_CPU_PORTABLE,
    BT_CPU_AVX2,
    BT_CPU_AVX512,
    BT_CPU_PATH_COUNT
} BtCpuPath;

/* The widest path that the processor has, or the one named in BATTEN_CPU if it has that. */
BtCpuPath bt_cpu_path (void);

/* For tests and benchmarks. False, and nothing changes, if the processor lacks the path. */
bool bt_cpu_use_path (BtCpuPath path);

/* "portable", "avx2" or "avx512" */
const char *bt_cpu_path_name (BtCpuPath path);

/* BT_KERNEL_DECLARE (void, name, (int n)) declares a kernel for every path, and
 * BT_KERNEL_PICK (name) (n) calls the one in use. */
#define BT_KERNEL_DECLARE(result, name, parameters)                                                \
    result name##_portable parameters;                                                             \
    result name##_avx2 parameters;                                                                 \
    result name##_avx512 parameters

#ifdef __x86_64__
#define BT_KERNEL_PICK(name)                                                                       \
    (bt_cpu_path () == BT_CPU_AVX512 ? name##_avx512                                               \
     : bt_cpu_path () == BT_CPU_AVX2 ? name##_avx2                                                 \
                                     : name##_portable)
#else
#define BT_KERNEL_PICK(name) name##_portable
#endif
