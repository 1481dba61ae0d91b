#include "text/lines.h"

#include "text/cell-number.h"
#include "text/cells.h"

#include <string.h>

#define MAX_LINES_IN_CELL 20

static void clear_line (gpointer data)
{
    BtTextLine *line = data;
    g_free (line->text);
    g_free (line->typed);
    g_strfreev (line->cells);
}

/* Typeset signs, digits and spaces become plain, except for a space that parts thousands. */
static char *plain_copy (const char *start, const char *end)
{
    const char *ascii = start;
    while (ascii < end && (guchar)*ascii < 0x80)
        ascii++;
    if (ascii == end)
        return g_strndup (start, (gsize)(end - start));

    GString *plain = g_string_sized_new ((gsize)(end - start));
    for (const char *at = start; at < end; at = g_utf8_next_char (at)) {
        const gunichar character = g_utf8_get_char (at);
        const char *next = g_utf8_next_char (at);
        if (character < 0x80)
            g_string_append_c (plain, *at);
        else if (character == 0x2212 ||
                 (character == 0x2013 && g_ascii_isdigit (next[*next == '.'])))
            g_string_append_c (plain, '-');
        else if (g_unichar_isspace (character) &&
                 !(at > start && g_ascii_isdigit (at[-1]) && strspn (next, "0123456789") == 3))
            g_string_append_c (plain, ' ');
        else if (character >= 0xff01 && character <= 0xff5e) /* full-width ASCII */
            g_string_append_c (plain, (char)(character - 0xff01 + '!'));
        else if (g_unichar_type (character) != G_UNICODE_FORMAT)
            g_string_append_unichar (plain, character);
    }
    return g_string_free (plain, FALSE);
}

static bool is_blank (const char *text)
{
    const bool is_rule =
        text[strspn (text, " \t-=_+|:")] == '\0' &&
        (strstr (text, "---") != NULL || strchr (text, '=') != NULL || strchr (text, '_') != NULL);
    return is_rule || g_str_has_prefix (text, "```") || text[strspn (text, " \t,;|\"")] == '\0' ||
           (g_ascii_strncasecmp (text, "sep=", 4) == 0 && strlen (text) <= 6);
}

/* The text of the comment, or NULL if the line is none. */
static const char *skip_comment_mark (const char *text)
{
    text += strspn (text, " \t");
    text += *text == '"';
    if (bt_starts_with_spreadsheet_error (text))
        return NULL;
    if (*text == ';') {
        text += strspn (text, "; ");
        return g_ascii_isalpha (*text) && strchr (text, ';') == NULL ? text : NULL;
    }
    if (*text == '#' || *text == '%' || *text == '!' || g_str_has_prefix (text, "//"))
        return text + strspn (text, "#%!/");
    return NULL;
}

/* "Hole #3" is a label, so a comment must follow a number or be set off by spaces. */
static void cut_trailing_comment (char *text)
{
    bool quoted = false, after_number = false;
    if (strpbrk (text, "#!/") == NULL)
        return;
    for (char *at = text; *at != '\0'; at++) {
        const bool is_mark = *at == '#' || *at == '!' || g_str_has_prefix (at, "//");
        if (is_mark && !quoted && at > text && !bt_starts_with_spreadsheet_error (at)) {
            const bool space_follows = at[1 + (*at == '/')] == ' ';
            if (after_number && (at[-1] == ' ' || space_follows)) {
                *at = '\0';
                return;
            }
        }
        quoted ^= *at == '"';
        if (strchr (" \t,;.", *at) == NULL)
            after_number = g_ascii_isdigit (*at);
    }
}

/* "(1, 2)", "[1, 2]," and a whole row that a spreadsheet has quoted as one cell. */
static void unwrap (char *text)
{
    static const char openers[] = "([{\"", closers[] = ")]}\"";
    const char *start = text + strspn (text, " \t");
    const char *opener = *start != '\0' ? strchr (openers, *start) : NULL;
    const char *end = opener != NULL ? strchr (start + 1, closers[opener - openers]) : NULL;
    if (end == NULL || end[1 + strspn (end + 1, *opener == '"' ? " " : " ,;")] != '\0')
        return;
    const size_t length = (size_t)(end - start) - 1;
    memmove (text, start + 1, length);
    text[length] = '\0';
}

static bool ends_inside_quotes (const char *start, const char *end)
{
    bool quoted = false;
    for (const char *at = start; at < end; at++) {
        if (*at != '"')
            continue;
        if (quoted && at[1] == '"')
            at++;
        else
            quoted = !quoted && (at == start || strchr (",;\t", at[-1]) != NULL);
    }
    return quoted;
}

/* A stray quote must not swallow rows, so no quoted line may hold a pair of numbers. */
static const char *find_row_end (const char *start)
{
    const char *first_end = start + strcspn (start, "\n");
    const char *end = first_end;
    for (int joined = 0; ends_inside_quotes (start, end); joined++) {
        if (*end == '\0' || joined == MAX_LINES_IN_CELL)
            return first_end;
        g_autofree char *inside = g_strndup (end + 1, strcspn (end + 1, "\"\n"));
        g_auto (GStrv) pieces = bt_cells_split_loosely (inside);
        if (bt_cells_count_numbers (pieces) >= 2)
            return first_end;
        end += 1 + strcspn (end + 1, "\n");
    }
    return end;
}

GArray *bt_lines_new (const char *text)
{
    GArray *lines = g_array_new (FALSE, FALSE, sizeof (BtTextLine));
    g_array_set_clear_func (lines, clear_line);
    bool after_blank = false;
    for (size_t number = 1; *text != '\0'; number++) {
        const char *end = find_row_end (text);
        g_autofree char *row = plain_copy (text, end);
        text = end + (*end == '\n');

        BtTextLine line = { .number = number, .after_blank = after_blank };
        for (char *joint = strchr (row, '\n'); joint != NULL; joint = strchr (joint, '\n')) {
            *joint = ' ';
            number++;
        }
        const char *comment = skip_comment_mark (row);
        if (comment == NULL) {
            cut_trailing_comment (row);
            unwrap (row);
        }
        if (is_blank (comment != NULL ? comment : row)) {
            after_blank = true;
            continue;
        }
        line.is_comment = comment != NULL;
        line.text = line.is_comment ? g_strchug (g_strdup (comment)) : g_steal_pointer (&row);
        g_array_append_val (lines, line);
        after_blank = after_blank && line.is_comment;
    }
    return lines;
}

void bt_lines_split (GArray *lines, char separator)
{
    for (size_t i = 0; i < lines->len; i++) {
        BtTextLine *line = &g_array_index (lines, BtTextLine, i);
        /* Files typed by hand mix tabs and spaces from line to line. */
        line->is_spaced =
            separator == BT_SPACES || (separator == '\t' && strchr (line->text, '\t') == NULL);
        g_strfreev (line->cells);
        line->cells = bt_cells_split (line->text, (char)(line->is_spaced ? BT_SPACES : separator));
        line->cell_count = g_strv_length (line->cells);
    }
}
