#include "text/offset-rows.h"

#include "input-limits.h"
#include "text/cell-number.h"
#include "text/cells.h"
#include "text/grid.h"

#include <string.h>

#define MAX_LABEL_CELLS 8

#define WORD(words) "(?<![\\pL\\d])(?:" words ")(?![\\pL])"
#define FROM_BASE                                                                                  \
    "(?:\\W+(?:above|below|from|over|off)\\W+(?:the "                                              \
    ")?(?:base(?:.?line)?|cent\\w+(?:.line)?|[LD]?WL|CL))?"

static const char *const kind_patterns[] = {
    [BT_OFFSETS_NUMBERS] = WORD ("stations?|sta?n?|frames?|moul?ds?"),
    [BT_OFFSETS_POSITIONS] = WORD ("lengths?|positions?|distances?|x"),
    [BT_OFFSETS_HEIGHTS] = WORD ("heights?|hts?|depths?") FROM_BASE,
    [BT_OFFSETS_WIDTHS] = WORD ("(?:half.?)?(?:breadths?|widths?|beams?)|hb") FROM_BASE,
    [BT_OFFSETS_DIAGONALS] = WORD ("diagonals?|diag"),
};

typedef struct {
    GRegex *kinds[G_N_ELEMENTS (kind_patterns)];
} Vocabulary;

static void clear_row (gpointer row)
{
    g_free (((BtOffsetRow *)row)->name);
}

void bt_offset_rows_clear (BtOffsetRows *rows)
{
    bt_spread_clear (&rows->spread);
    g_clear_pointer (&rows->rows, g_array_unref);
}

static bool is_spaced (const BtSpread *spread, size_t row)
{
    return !spread->transposed && ((const BtTextLine *)spread->lines->pdata[row])->is_spaced;
}

/* The first entry of the row after its label, or its length if fewer than two are numbers. */
static size_t find_entries (const BtSpread *spread, size_t row)
{
    const size_t length = bt_spread_length (spread, row);
    size_t first = length, numbers = 0, words = 0;

    for (size_t i = 0; i < length; i++) {
        const char *cell = bt_spread_cell (spread, row, i).text;
        const bool is_number = bt_cell_kind (cell) == BT_CELL_NUMBER;
        const bool is_gap = i > 0 && *cell != '\0' && bt_cell_is_gap (cell);
        if (first == length && (is_number || is_gap))
            first = i;
        numbers += is_number || is_gap;
        words += i > first && !is_number && !bt_cell_is_gap (cell);
    }
    return numbers >= 2 && numbers > words ? first : length;
}

static char *join_label (const BtSpread *spread, size_t row, size_t end)
{
    GString *label = g_string_new (NULL);

    for (size_t i = 0; i < MIN (end, MAX_LABEL_CELLS); i++)
        g_string_append_printf (label, " %s", bt_spread_cell (spread, row, i).text);
    return g_strstrip (g_string_free (label, false));
}

/* Takes the word for its kind and a unit in brackets out of the label. A label that names heights
 * and widths both is a title, and changes nothing. */
static char *read_label (const Vocabulary *words, const char *label, BtOffsetKind *kind)
{
    const bool is_title = g_regex_match (words->kinds[BT_OFFSETS_HEIGHTS], label, 0, NULL) &&
                          g_regex_match (words->kinds[BT_OFFSETS_WIDTHS], label, 0, NULL);

    for (size_t i = G_N_ELEMENTS (words->kinds); i-- > 0 && !is_title;) {
        if (!g_regex_match (words->kinds[i], label, 0, NULL))
            continue;
        *kind = (BtOffsetKind)i;
        if (*kind == BT_OFFSETS_DIAGONALS)
            break;
        g_autofree char *rest =
            g_regex_replace_literal (words->kinds[i], label, -1, 0, "", 0, NULL);
        char *name = bt_text_match (
            "^[\\s:_,-]*(?:[(\\[]\\pL*[)\\]])?\\s*(.*?)\\s*(?:[(\\[]\\pL*[)\\]])?[\\s:_,-]*$",
            rest);
        /* The pattern fits any text, but the search gives up on a long one. */
        return name != NULL ? name : g_steal_pointer (&rest);
    }
    return g_strdup (label);
}

/* Finds where the labels usually end and how many entries usually follow. */
static size_t measure (BtOffsetRows *rows)
{
    const BtSpread *spread = &rows->spread;
    g_autofree size_t *firsts = g_new0 (size_t, bt_spread_rows (spread) + 1),
                      *counts = g_new0 (size_t, bt_spread_rows (spread) + 1);
    size_t found = 0;

    for (size_t row = 0; row < bt_spread_rows (spread); row++) {
        firsts[found] = find_entries (spread, row);
        counts[found] = bt_spread_length (spread, row) - firsts[found];
        found += counts[found] > 0;
    }
    /* Lines that start late have empty cells first, so the earliest common start is the true one.
     */
    size_t labels = bt_usual_count (firsts, found);
    for (size_t i = 0; i < found; i++)
        if (firsts[i] > 0 && firsts[i] < labels && !is_spaced (spread, 0) &&
            counts[i] + 1 >= spread->width - firsts[i] && firsts[i] >= 2)
            labels = firsts[i];
    rows->stations = bt_usual_count (counts, found);
    return labels;
}

static void sort_rows (BtOffsetRows *rows, const Vocabulary *words)
{
    const BtSpread *spread = &rows->spread;
    const size_t labels = measure (rows);
    BtOffsetKind group = BT_OFFSETS_NUMBERS;

    for (size_t i = 0; i < bt_spread_rows (spread); i++) {
        BtOffsetRow row = {
            .kind = group, .row = i, .first = labels, .end = bt_spread_length (spread, i)
        };
        const size_t first = find_entries (spread, i);
        const bool has_entries = first < row.end;
        if (is_spaced (spread, i))
            row.first =
                MAX (first, row.end - MIN (row.end, rows->stations + (first == labels) * row.end));
        else
            row.has_empty_end = spread->transposed ||
                                ((const BtTextLine *)spread->lines->pdata[i])->cell_count > row.end;

        g_autofree char *label = join_label (spread, i, has_entries ? row.first : row.end);
        row.name = read_label (words, label, &row.kind);
        /* A lone diagonal or a repeated row of stations does not end its group. */
        if (row.kind >= BT_OFFSETS_HEIGHTS && (row.kind != BT_OFFSETS_DIAGONALS || !has_entries ||
                                               bt_text_matches ("diagonals", label)))
            group = row.kind;
        if (has_entries)
            g_array_append_val (rows->rows, row);
        else
            g_free (row.name);
    }
}

static size_t count_kind (const BtOffsetRows *rows, BtOffsetKind kind)
{
    size_t count = 0;
    for (size_t i = 0; i < rows->rows->len; i++)
        count += g_array_index (rows->rows, BtOffsetRow, i).kind == kind;
    return count;
}

static bool find (BtOffsetRows *rows, const GArray *lines, const Vocabulary *words, bool transposed)
{
    /* "station, height, width" heads the points of one curve. */
    const size_t least = transposed ? 2 : 1;

    bt_offset_rows_clear (rows);
    *rows = (BtOffsetRows){ .spread.transposed = transposed,
                            .rows = g_array_new (false, false, sizeof (BtOffsetRow)) };
    g_array_set_clear_func (rows->rows, clear_row);
    for (size_t i = 0; i < lines->len; i++) {
        const BtTextLine *line = bt_lines_get (lines, i);
        if (!line->is_comment && (!transposed || bt_cells_width (line->cells) > 2))
            bt_spread_add (&rows->spread, line);
    }
    if (rows->spread.width > BT_LIMIT_OFFSETS_SIDE)
        return false;
    sort_rows (rows, words);
    return count_kind (rows, BT_OFFSETS_HEIGHTS) >= least &&
           count_kind (rows, BT_OFFSETS_WIDTHS) >= least;
}

bool bt_offset_rows_find (BtOffsetRows *rows, const GArray *lines)
{
    Vocabulary words;
    bool mentions_heights = false;

    if (lines->len > BT_LIMIT_OFFSETS_SIDE)
        return false;
    for (size_t i = 0; i < G_N_ELEMENTS (words.kinds); i++)
        words.kinds[i] = g_regex_new (kind_patterns[i], G_REGEX_CASELESS, 0, NULL);
    for (size_t i = 0; i < lines->len && !mentions_heights; i++)
        mentions_heights =
            g_regex_match (words.kinds[BT_OFFSETS_HEIGHTS], bt_lines_get (lines, i)->text, 0, NULL);
    const bool found =
        mentions_heights && (find (rows, lines, &words, false) || find (rows, lines, &words, true));
    for (size_t i = 0; i < G_N_ELEMENTS (words.kinds); i++)
        g_regex_unref (words.kinds[i]);
    return found;
}
