#include "loops.h"

/* The way from the object at which the search began, with the sources still to be followed. */
typedef struct {
    const BtObject *object;
    GArray *sources;
} Step;

static void step_clear (void *step)
{
    g_array_unref (((Step *)step)->sources);
}

const BtObject *bt_document_find_loop (const BtDocument *document)
{
    g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
    g_autoptr (GHashTable) open = g_hash_table_new (NULL, NULL);
    g_autoptr (GArray) way = g_array_new (false, false, sizeof (Step));

    g_array_set_clear_func (way, step_clear);
    for (size_t start = 0; start < bt_document_count (document) || way->len > 0;) {
        const Step *last = way->len > 0 ? &g_array_index (way, Step, way->len - 1) : NULL;
        const BtObject *next = NULL;

        if (last == NULL) {
            next = bt_document_get (document, start++);
        } else if (last->sources->len > 0) {
            const guint left = last->sources->len - 1;
            next = bt_document_find (document, g_array_index (last->sources, BtId, left));
            g_array_set_size (last->sources, left);
        } else {
            g_hash_table_remove (open, last->object);
            g_array_set_size (way, way->len - 1);
        }
        if (g_hash_table_contains (open, next))
            return next;
        if (next != NULL && g_hash_table_add (seen, (void *)next)) {
            const Step step = { next, bt_object_sources (next) };
            g_hash_table_add (open, (void *)next);
            g_array_append_val (way, step);
        }
    }
    return NULL;
}
