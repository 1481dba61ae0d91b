#pragma once

#include "core/cpu.h"

#include <stddef.h>

typedef enum {
    FILL_MEMSET,
    FILL_CACHED,
    FILL_STREAMED,
    FILL_PREPARED,
    FILL_WAYS
} FillWay;

/* Writes `count` doubles, a multiple of 8, at an address aligned to 64 bytes. */
BT_KERNEL_DECLARE (void, bench_fill, (double *to, size_t count, FillWay way));
