#include "text/prose.h"

#include "input-limits.h"
#include "text/cell-number.h"
#include "text/cells.h"

#include <string.h>

static size_t count_leading_numbers (char *const *pieces)
{
    size_t count = 0;
    while (pieces[count] != NULL && bt_cell_kind (pieces[count]) != BT_CELL_TEXT)
        count++;
    return count;
}

static bool has_only_whole_numbers (char *const *cells)
{
    for (; *cells != NULL; cells++)
        if (bt_cell_kind (*cells) != BT_CELL_TEXT && !bt_cell_is_whole (*cells))
            return false;
    return true;
}

BtProse bt_prose_judge (const BtTextLine *line, size_t width, bool apart)
{
    g_auto (GStrv) pieces = bt_cells_split_loosely (line->text);
    const size_t leading = count_leading_numbers (pieces);
    const size_t cells = bt_cells_width (line->cells);
    const bool has_number = bt_cells_count_numbers (line->cells) > 0;
    const bool is_row_sized = has_number && cells >= width && cells <= width + 1;

    if (leading >= 2)
        return BT_PROSE_ROW;
    if (leading == 1 && (g_strv_length (pieces) <= 2 || (has_number && !line->is_spaced)))
        return bt_cell_is_whole (pieces[0]) && (line->is_spaced || cells == 1) ? BT_PROSE_NUMBERED
                                                                               : BT_PROSE_ROW;
    if (!is_row_sized || strpbrk (line->text, ":=") != NULL)
        return leading == 1 && has_number ? BT_PROSE_DOUBTFUL : BT_PROSE_TEXT;
    if ((apart && bt_cells_count_numbers (line->cells) == 1) ||
        ((apart || line->is_spaced) && has_only_whole_numbers (line->cells)))
        return BT_PROSE_DOUBTFUL;
    return line->is_spaced && leading == 0 ? BT_PROSE_NUMBERED : BT_PROSE_ROW;
}

char *bt_text_match (const char *pattern, const char *text)
{
    if (strlen (text) > BT_LIMIT_NOTE)
        return NULL;
    g_autoptr (GRegex) regex = g_regex_new (pattern, G_REGEX_CASELESS, 0, NULL);
    g_autoptr (GMatchInfo) match = NULL;
    return g_regex_match (regex, text, 0, &match) ? g_match_info_fetch (match, 1) : NULL;
}

bool bt_text_matches (const char *pattern, const char *text)
{
    return g_regex_match_simple (pattern, text, G_REGEX_CASELESS, 0);
}

bool bt_prose_find_unit (const BtSource *source, const BtTextLine *line, bool *found, BtUnit *unit,
                         GError **error)
{
    /* Only the first form is sure to name a unit; the others may end in any word. */
    static const char *const patterns[] = {
        "^\\W*(?:length )?units?\\s*[:=]\\W*(\\pL+)\\W*$",
        ("\\b(?:units?|dimensions|coordinates|lengths|measurements)(?: are)?(?: in\\b)?+"
         "\\W+(\\pL+)\\s*(?:[,;.)\\]]|$)"),
        "\\bin (\\pL+)\\W*$",
        "^\\D*[(\\[](\\pL+)[)\\]]\\W*$",
    };
    for (size_t i = 0; i < G_N_ELEMENTS (patterns); i++) {
        g_autofree char *word = bt_text_match (patterns[i], line->text);
        BtUnit named = BT_UNIT_MM;
        if (word == NULL || (i > 0 && strcmp (word, "M") == 0))
            continue;
        if (!bt_unit_parse (word, &named)) {
            if (i > 0)
                continue;
            return bt_source_fail (source, line->number, error,
                                   _ ("the unit “%s” is not one of µm, mm, cm, m, in and ft"),
                                   word);
        }
        if (*found && named != *unit)
            return bt_source_fail (source, line->number, error,
                                   _ ("the unit is %s here but %s on an earlier line"),
                                   bt_unit_symbol (named), bt_unit_symbol (*unit));
        *found = true;
        *unit = named;
        break;
    }
    return true;
}

char *bt_prose_title (const BtTextLine *line)
{
    if (!line->is_spaced && bt_cells_width (line->cells) == 1)
        return g_strdup (line->cells[0]);
    char *title = g_strdup (line->text + strspn (line->text, " \t,;"));
    for (size_t length = strlen (title); length > 0 && strchr (" \t,;", title[length - 1]) != NULL;)
        title[--length] = '\0';
    return g_strdelimit (title, "\t", ' ');
}
