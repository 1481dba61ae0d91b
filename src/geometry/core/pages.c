/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#define _DEFAULT_SOURCE /* for madvise */

#include "core/pages.h"

#include <glib.h>
#include <stdint.h>

#ifdef __linux__
#include <sys/mman.h>
#endif

#define HUGE_PAGE ((size_t)2 << 20)

void *bt_pages_expect (void *block, size_t size G_GNUC_UNUSED)
{
#ifdef MADV_HUGEPAGE
    const size_t skipped = -(uintptr_t)block % HUGE_PAGE;

    /* It is only advice, so a refusal does no harm. */
    if (size >= 2 * HUGE_PAGE)
        (void)madvise ((char *)block + skipped, (size - skipped) / HUGE_PAGE * HUGE_PAGE,
                       MADV_HUGEPAGE);
#endif
    return block;
}

void *bt_pages_new (size_t count, size_t size)
{
    void *block = g_malloc_n (count, size);
    return bt_pages_expect (block, count * size);
}
