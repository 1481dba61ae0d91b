#include "text/cells.h"

#include "text/cell-number.h"
#include "text/heading.h"

#include <string.h>

#define MAX_JOINED_LENGTH 80

static inline bool is_separator (char character, char separator)
{
    return character == separator || (separator == BT_SPACES && character == '\t');
}

static const char *skip_padding (const char *text, char separator)
{
    return text + strspn (text, separator == '\t' ? " " : " \t");
}

/* Returns the end of the cell, or NULL if it is not wholly in quotes. ="…" is a spreadsheet's way
 * of keeping a number as text. */
static const char *scan_quoted (const char *text, char separator, GString *cell)
{
    text += text[0] == '=' && text[1] == '"';
    const char quote = *text;
    if (quote != '"' && quote != '\'')
        return NULL;
    for (const char *at = text + 1; *at != '\0'; at++) {
        if (*at == quote && *++at != quote) {
            const char *end = separator == BT_SPACES ? at : skip_padding (at, separator);
            return *end == '\0' || is_separator (*end, separator) ? end : NULL;
        }
        if (*at == quote && quote == '\'')
            return NULL;
        g_string_append_c (cell, *at);
    }
    return NULL;
}

static char *scan_cell (const char **cursor, char separator)
{
    const char *start = skip_padding (*cursor, separator);
    const char *end = NULL;

    if (*start == '"' || *start == '\'' || *start == '=') {
        g_autoptr (GString) cell = g_string_new (NULL);
        if ((end = scan_quoted (start, separator, cell)) != NULL) {
            *cursor = end;
            return g_strstrip (g_strdup (cell->str));
        }
    }
    start += start[0] == '\'' && bt_cell_is_whole ((char[]){ start[1 + (start[1] == '-')], '\0' });
    for (end = start; *end != '\0' && !is_separator (*end, separator);)
        end++;
    *cursor = end;
    while (start < end && g_ascii_isspace (*start))
        start++;
    while (end > start && g_ascii_isspace (end[-1]))
        end--;
    return g_strndup (start, (gsize)(end - start));
}

/* Capitals are left out: "M" is more often a label than a metre. */
static bool is_unit (const char *cell)
{
    BtUnit unit;
    if (*cell == '(' || *cell == '[')
        return !g_ascii_isdigit (cell[1]) && cell[1] != '-' ? cell[1] != '.'
                                                            : strcmp (cell + 1, "-]") == 0;
    return (g_ascii_islower (*cell) || (guchar)*cell >= 0x80) && bt_unit_parse (cell, &unit);
}

static bool continues (const char *last, const char *cell)
{
    if (g_ascii_strcasecmp (last, "point") == 0 && bt_heading_parse (cell).role == BT_ROLE_LABEL)
        return true;
    return is_unit (cell) && !is_unit (last) && strlen (last) <= MAX_JOINED_LENGTH;
}

static void add_spaced (GPtrArray *cells, char *cell)
{
    char **last = cells->len > 0 ? (char **)&cells->pdata[cells->len - 1] : NULL;
    if (last == NULL || !continues (*last, cell)) {
        g_ptr_array_add (cells, cell);
        return;
    }
    g_autofree char *value = *last;
    *last = g_strconcat (value, " ", cell, NULL);
    g_free (cell);
}

GStrv bt_cells_split (const char *line, char separator)
{
    g_autoptr (GPtrArray) cells = g_ptr_array_new ();
    const char *at = line;
    if (separator == BT_SPACES) {
        while (*skip_padding (at, separator) != '\0')
            add_spaced (cells, scan_cell (&at, separator));
    } else {
        do
            g_ptr_array_add (cells, scan_cell (&at, separator));
        while (*at++ != '\0');
    }
    g_ptr_array_add (cells, NULL);

    /* A table keeps one for each line, so it has no room to spare. */
    return g_memdup2 (cells->pdata, cells->len * sizeof (char *));
}

GStrv bt_cells_split_loosely (const char *line)
{
    GStrv pieces = g_strsplit_set (line, " \t,;|\"", -1);
    size_t count = 0;
    for (size_t i = 0; pieces[i] != NULL; i++) {
        if (*pieces[i] != '\0')
            pieces[count++] = pieces[i];
        else
            g_free (pieces[i]);
    }
    pieces[count] = NULL;
    return pieces;
}

size_t bt_cells_width (char *const *cells)
{
    size_t width = 0;
    for (size_t i = 0; cells[i] != NULL; i++)
        if (*cells[i] != '\0')
            width = i + 1;
    return width;
}

size_t bt_cells_count_numbers (char *const *cells)
{
    size_t count = 0;
    for (; *cells != NULL; cells++) {
        const BtCellKind kind = bt_cell_kind (*cells);
        count += kind == BT_CELL_NUMBER || kind == BT_CELL_FAULT;
    }
    return count;
}
