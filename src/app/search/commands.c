#include "search/commands.h"

/* How well a word fits, worst first. */
typedef enum {
    FIT_NONE,
    FIT_MENU,
    FIT_INSIDE,
    FIT_SYNONYM_START,
    FIT_WORD_START,
    FIT_SYNONYM,
    FIT_START,
    FIT_WHOLE,
} Fit;

/* In lower case without accents, with one space before and after each word. */
static char *fold (const char *text)
{
    g_autofree char *lower = g_utf8_casefold (text, -1);
    g_autofree char *apart = g_utf8_normalize (lower, -1, G_NORMALIZE_ALL);
    GString *folded = g_string_new (" ");

    for (const char *at = apart; *at != '\0'; at = g_utf8_next_char (at)) {
        const gunichar letter = g_utf8_get_char (at);
        if (g_unichar_isalnum (letter))
            g_string_append_unichar (folded, letter);
        else if (!g_unichar_ismark (letter) && folded->str[folded->len - 1] != ' ')
            g_string_append_c (folded, ' ');
    }
    if (folded->str[folded->len - 1] != ' ')
        g_string_append_c (folded, ' ');
    return g_string_free (folded, false);
}

static Fit fit_name (const char *name, const char *start, const char *whole)
{
    g_autofree char *folded = fold (name);

    return g_str_equal (folded, whole)          ? FIT_WHOLE
           : g_str_has_prefix (folded, start)   ? FIT_START
           : strstr (folded, start) != NULL     ? FIT_WORD_START
           : strstr (folded, start + 1) != NULL ? FIT_INSIDE
                                                : FIT_NONE;
}

static Fit fit_word (const BtFoundCommand *command, const char *word)
{
    g_autofree char *start = g_strconcat (" ", word, NULL), *whole = g_strconcat (start, " ", NULL);
    g_autofree char *synonyms = fold (bt_command_synonyms (command->action));
    g_autofree char *menu = fold (command->menu);
    const Fit translated = fit_name (bt_command_name (command->label), start, whole);
    const Fit english = fit_name (command->label, start, whole);
    const Fit by_name = MAX (translated, english);
    const Fit otherwise = strstr (synonyms, whole) != NULL   ? FIT_SYNONYM
                          : strstr (synonyms, start) != NULL ? FIT_SYNONYM_START
                          : strstr (menu, start) != NULL     ? FIT_MENU
                                                             : FIT_NONE;
    return MAX (by_name, otherwise);
}

/* Takes over the command's action. `query` is folded. */
static void consider (GArray *found, BtFoundCommand command, const char *query)
{
    g_auto (GStrv) words = g_strsplit (query, " ", -1);
    g_autofree char *name = fold (bt_command_name (command.label));

    command.rank = g_str_equal (name, query) ? FIT_WHOLE : 0;
    for (char **word = words; *word != NULL; word++) {
        if (**word == '\0')
            continue;
        const Fit fit = fit_word (&command, *word);
        if (fit == FIT_NONE) {
            g_free (command.action);
            return;
        }
        command.rank += (int)fit;
    }
    g_array_append_val (found, command);
}

static void clear_command (gpointer command)
{
    g_free (((BtFoundCommand *)command)->action);
}

static int best_first (gconstpointer a, gconstpointer b)
{
    return ((const BtFoundCommand *)b)->rank - ((const BtFoundCommand *)a)->rank;
}

GArray *bt_commands_find (const char *query)
{
    const BtProperty *shading = &bt_display_properties[BT_DISPLAY_SHADING];
    g_autofree char *folded = fold (query);
    GArray *found = g_array_new (false, false, sizeof (BtFoundCommand));

    g_array_set_clear_func (found, clear_command);
    for (BtMenu menu = 0; menu < BT_MENU_COUNT; menu++)
        for (const BtEntry *entry = bt_entries (menu); entry->action != NULL; entry++)
            consider (found,
                      (BtFoundCommand){ g_strdup (entry->action), entry->label,
                                        bt_menu_title (menu), entry->icon, .entry = entry },
                      folded);
    for (const BtRecipe *recipe = bt_recipes (); recipe->name != NULL; recipe++)
        consider (found,
                  (BtFoundCommand){ g_strconcat ("tool::", recipe->name, NULL), recipe->label,
                                    _ ("Basic Curves"), .icon = recipe->icon },
                  folded);
    for (const BtChoice *choice = shading->choices; choice->name != NULL; choice++)
        consider (found,
                  (BtFoundCommand){ g_strconcat (shading->name, "::", choice->name, NULL),
                                    choice->label, .menu = _ ("Shading") },
                  folded);
    g_array_sort (found, best_first);
    return found;
}
