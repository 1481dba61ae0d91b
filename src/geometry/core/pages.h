#pragma once

#include <stddef.h>

/* Says that all `size` bytes of a fresh block are about to be written, and returns the block. If it
 * is large the system may then map it in huge pages, which takes a fraction of the time. */
void *bt_pages_expect (void *block, size_t size);

/* As g_malloc_n, for such a block. */
void *bt_pages_new (size_t count, size_t size);
