/* Seeded random edits. Their goals come from the registries: every entry of the menus that edit,
 * every recipe, and of every object type each property and each way to edit it. */

#include "round.h"

#define LEAST_EDITS 2000
#define MOST_ROUNDS 400
#define THOROUGH_SEEDS 200

static void monkey_init (Monkey *self, guint32 seed)
{
    *self = (Monkey){ .random = g_rand_new_with_seed (seed), .goals = goals_new () };
    read_menus (self);
    add_object_goals (self->goals);
    goals_add (self->goals, "keys", "nudge");
    goals_add (self->goals, "keys", "lift");
    goals_add (self->goals, "pointer", "pick edges");
}

static void monkey_clear (Monkey *self)
{
    g_rand_free (self->random);
    g_hash_table_unref (self->goals);
    g_array_unref (self->items);
}

static void test_everything (void)
{
    Monkey monkey;

    monkey_init (&monkey, 1);
    for (size_t i = 0; i < MOST_ROUNDS && goals_count (monkey.goals) > 0; i++)
        play_round (&monkey, i % SCENE_FIRST_EXAMPLE, ROUND_GOALS);

    g_autofree char *unreached = goals_describe (monkey.goals);
    g_assert_cmpstr (unreached, ==, "");
    for (size_t scene = SCENE_FIRST_EXAMPLE; scene < scene_count (); scene++)
        play_round (&monkey, scene, ROUND_BRIEF);
    for (size_t i = 0; i < MOST_ROUNDS && monkey.edits < LEAST_EDITS; i++)
        play_round (&monkey, i % SCENE_PATCHES, ROUND_CURVES);
    g_test_message ("%zu edits", monkey.edits);
    g_assert_cmpuint (monkey.edits, >=, LEAST_EDITS);
    monkey_clear (&monkey);
}

static void test_seed (gconstpointer data)
{
    const guint seed = GPOINTER_TO_UINT (data);
    Monkey monkey;

    monkey_init (&monkey, seed);
    monkey.wild = true;
    play_round (&monkey, seed % scene_count (), ROUND_FREE);
    g_test_message ("%zu edits", monkey.edits);
    monkey_clear (&monkey);
}

int main (int argc, char **argv)
{
    g_test_init (&argc, &argv, NULL);
    g_test_add_func ("/random-edits/everything", test_everything);
    for (guint seed = 1; g_test_thorough () && seed <= THOROUGH_SEEDS; seed++) {
        g_autofree char *path = g_strdup_printf ("/random-edits/free/%u", seed);
        g_test_add_data_func (path, GUINT_TO_POINTER (seed), test_seed);
    }
    return g_test_run ();
}
