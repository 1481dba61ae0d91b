#include "goals.h"

/* Each subject that has open goals leads to the set of its deeds. */
Goals *goals_new (void)
{
    return g_hash_table_new_full (g_str_hash, g_str_equal, NULL,
                                  (GDestroyNotify)g_hash_table_unref);
}

void goals_add (Goals *goals, const char *subject, const char *deed)
{
    if (!g_hash_table_contains (goals, subject))
        g_hash_table_insert (goals, (char *)subject, g_hash_table_new (g_str_hash, g_str_equal));
    g_hash_table_add (g_hash_table_lookup (goals, subject), (char *)deed);
}

void goals_reach (Goals *goals, const char *subject, const char *deed)
{
    GHashTable *deeds = g_hash_table_lookup (goals, subject);

    if (deeds != NULL && g_hash_table_remove (deeds, deed) && g_hash_table_size (deeds) == 0)
        g_hash_table_remove (goals, subject);
}

bool goals_want (Goals *goals, const char *subject, const char *deed)
{
    GHashTable *deeds = g_hash_table_lookup (goals, subject);
    return deeds != NULL && (deed == NULL || g_hash_table_contains (deeds, deed));
}

size_t goals_count (Goals *goals)
{
    GHashTableIter next;
    size_t count = 0;

    g_hash_table_iter_init (&next, goals);
    for (gpointer deeds; g_hash_table_iter_next (&next, NULL, &deeds);)
        count += g_hash_table_size (deeds);
    return count;
}

char *goals_describe (Goals *goals)
{
    GString *text = g_string_new (NULL);
    GHashTableIter next;

    g_hash_table_iter_init (&next, goals);
    for (gpointer subject, deeds; g_hash_table_iter_next (&next, &subject, &deeds);) {
        g_autofree char **names = (char **)g_hash_table_get_keys_as_array (deeds, NULL);
        g_autofree char *list = g_strjoinv (", ", names);
        g_string_append_printf (text, "%s: %s; ", (const char *)subject, list);
    }
    return g_string_free (text, false);
}
