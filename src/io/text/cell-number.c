#include "text/cell-number.h"

#include "decimal.h"

#include <string.h>

#define DIGITS "0123456789"

static size_t group_mark_length (const char *text, char decimal)
{
    static const char *const marks[] = { " ", "'", "’", "\u00a0", "\u202f", "\u2009" };
    if (*text == (decimal == '.' ? ',' : '.'))
        return 1;
    for (size_t i = 0; *text != '\0' && i < G_N_ELEMENTS (marks); i++)
        if (g_str_has_prefix (text, marks[i]))
            return strlen (marks[i]);
    return 0;
}

/* Each of these appends its part of a number as C spells it, and returns the text after it. */
static const char *copy_digits (const char *text, GString *plain)
{
    const size_t count = strspn (text, DIGITS);
    g_string_append_len (plain, text, (gssize)count);
    return text + count;
}

static const char *copy_whole_part (const char *text, char decimal, GString *plain)
{
    const char *at = copy_digits (text, plain);
    if (at == text || at - text > 3 || *text == '0')
        return at;
    while (true) {
        const size_t mark = group_mark_length (at, decimal);
        if (mark == 0 || strspn (at + mark, DIGITS) != 3)
            return at;
        at = copy_digits (at + mark, plain);
    }
}

static const char *copy_decimals (const char *text, char decimal, GString *plain)
{
    /* "61." is a number, but "61," is one followed by a separator. */
    if (*text != decimal || (decimal == ',' && !g_ascii_isdigit (text[1])))
        return text;
    g_string_append_c (plain, '.');
    return copy_digits (text + 1, plain);
}

/* Fortran writes D for E. */
static const char *copy_exponent (const char *text, GString *plain)
{
    if (g_ascii_tolower (*text) != 'e' && g_ascii_tolower (*text) != 'd')
        return text;
    const char *digits = text + 1 + (text[1] == '-' || text[1] == '+');
    if (!g_ascii_isdigit (*digits))
        return text;
    g_string_append (plain, text[1] == '-' ? "e-" : "e");
    return copy_digits (digits, plain);
}

static bool read_as_typed (const char *text, BtCellNumber *number)
{
    if (bt_number_parse (text, &number->value, NULL))
        return true;
    const char *suffix = text + strlen (text);
    while (suffix > text && !g_ascii_isdigit (suffix[-1]))
        suffix--;
    number->has_unit = true;
    return bt_unit_parse (suffix, &number->unit) &&
           bt_length_parse (text, number->unit, &number->value, NULL);
}

bool bt_cell_number (const char *cell, char decimal, BtCellNumber *number)
{
    *number = (BtCellNumber){ 0 };
    const char *at = cell + (*cell == '-' || *cell == '+');
    if (!g_ascii_isdigit (at[*at == decimal]))
        return false;

    /* Where the comma marks decimals, a point can only stand before a group of three digits. */
    double value;
    const char *end = bt_decimal_scan (cell, &value);
    if (end != NULL && *end == '\0') {
        const char *point = decimal == '.' ? NULL : strchr (at, '.');
        if (point == NULL)
            number->value = value;
        if (point == NULL || end - point != 4)
            return point == NULL;
    }

    g_autoptr (GString) plain = g_string_new (*cell == '-' ? "-" : "");
    at = copy_whole_part (at, decimal, plain);
    at = copy_decimals (at, decimal, plain);
    at = copy_exponent (at, plain);
    if (*at == '\0') {
        number->value = g_ascii_strtod (plain->str, NULL);
        return true;
    }
    if (strchr (at, decimal == '.' ? ',' : '.') != NULL || *at == decimal)
        return false;
    return read_as_typed (g_string_append (plain, at)->str, number);
}

bool bt_starts_with_spreadsheet_error (const char *text)
{
    if (*text != '#')
        return false;
    /* A column that is too narrow shows its number as a row of hashes. */
    const char *end = text + strspn (text, "#");
    if (end - text >= 3)
        return *end != '\0' && strchr ("\t,;", *end) != NULL &&
               g_ascii_isdigit (end[1 + (end[1] == '-')]);

    end = text + 1 + strspn (text + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");
    if (*end == '!' || *end == '?')
        end++;
    else if (!g_str_has_prefix (text, "#N/") &&
             !(end - text == 3 && text[1] == 'N' && text[2] == 'V'))
        return false;
    return end - text >= 3 && (*end == '\0' || strchr (" \t,;|\"", *end) != NULL);
}

static bool is_fault (const char *cell)
{
    static const char *const words[] = {
        "nan", "inf", "infinity", "∞", "na", "n/a", "null", "none"
    };
    const char *word = cell + (*cell == '-' || *cell == '+');
    for (size_t i = 0; i < G_N_ELEMENTS (words); i++)
        if (g_ascii_strcasecmp (word, words[i]) == 0)
            return true;
    return (strlen (cell) > 1 && cell[strspn (cell, ".*#?")] == '\0') ||
           bt_starts_with_spreadsheet_error (cell);
}

BtCellKind bt_cell_kind (const char *cell)
{
    BtCellNumber number;
    if (*cell == '\0')
        return BT_CELL_EMPTY;
    if (bt_cell_number (cell, '.', &number) || bt_cell_number (cell, ',', &number))
        return BT_CELL_NUMBER;
    return is_fault (cell) ? BT_CELL_FAULT : BT_CELL_TEXT;
}

bool bt_cell_is_whole (const char *cell)
{
    return *cell != '\0' && cell[strspn (cell, DIGITS)] == '\0';
}
