#include "point-array.h"

#include "core/pages.h"
#include "core/parallel.h"

#include <string.h>

#define BLOCK 64                /* points whose bytes are compared at once */
#define GRAIN ((size_t)1 << 15) /* points that one thread takes at a time */

typedef struct {
    const GArray *from;
    GArray *to;
} Copying;

static void copy_some (void *data, size_t first, size_t end)
{
    const Copying *work = data;
    memcpy (&g_array_index (work->to, BtPoint, first), &g_array_index (work->from, BtPoint, first),
            (end - first) * sizeof (BtPoint));
}

GArray *bt_point_array_copy (const GArray *points)
{
    const guint count = points != NULL ? points->len : 0;
    GArray *copy = g_array_sized_new (false, false, sizeof (BtPoint), count + 1);

    bt_pages_expect (copy->data, count * sizeof (BtPoint));
    g_array_set_size (copy, count);
    if (count > 0)
        bt_parallel_for (count, GRAIN, copy_some, &(Copying){ points, copy });
    return copy;
}

static bool points_equal (const BtPoint *a, const BtPoint *b)
{
    for (BtSide side = BT_SIDE_OUT; side <= BT_SIDE_IN; side++)
        if (!bt_vec3_equal (a->tangents[side].vector, b->tangents[side].vector) ||
            a->tangents[side].magnitude != b->tangents[side].magnitude)
            return false;
    return bt_vec3_equal (a->position, b->position) && a->weight == b->weight &&
           a->corner == b->corner && a->pinned == b->pinned && a->guide == b->guide;
}

/* The first index from `from` up to `end` at which they differ; `end` if none. */
static size_t next_change (const GArray *a, const GArray *b, size_t from, size_t end)
{
    for (size_t i = from; i < end; i++) {
        const size_t offset = i * sizeof (BtPoint);
        /* One is mostly a copy of the other, down to the padding. */
        if (i % BLOCK == 0 && i + BLOCK <= end &&
            memcmp (a->data + offset, b->data + offset, BLOCK * sizeof (BtPoint)) == 0)
            i += BLOCK - 1;
        else if (!points_equal (&g_array_index (a, BtPoint, i), &g_array_index (b, BtPoint, i)))
            return i;
    }
    return end;
}

bool bt_point_arrays_equal (const GArray *a, const GArray *b)
{
    return a == b ||
           (a != NULL && b != NULL && a->len == b->len && next_change (a, b, 0, a->len) == a->len);
}

typedef struct {
    const GArray *a, *b;
    size_t *firsts; /* the first change in each grain */
} Comparing;

static void compare_some (void *data, size_t first, size_t end)
{
    const Comparing *work = data;
    work->firsts[first / GRAIN] = next_change (work->a, work->b, first, end);
}

GArray *bt_point_array_changes (const GArray *a, const GArray *b, size_t most)
{
    if (a == NULL || b == NULL || a->len != b->len)
        return NULL;

    g_autoptr (GArray) changes = g_array_new (false, false, sizeof (size_t));
    g_autofree size_t *firsts = g_new0 (size_t, a->len / GRAIN + 1);
    bt_parallel_for (a->len, GRAIN, compare_some, &(Comparing){ a, b, firsts });
    for (size_t first = 0; first < a->len; first += GRAIN) {
        const size_t end = MIN (first + GRAIN, a->len);
        for (size_t i = firsts[first / GRAIN]; i < end; i = next_change (a, b, i + 1, end)) {
            if (changes->len == most)
                return NULL;
            g_array_append_val (changes, i);
        }
    }
    return g_steal_pointer (&changes);
}
