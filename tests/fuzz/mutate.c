#include "mutate.h"

#include <stdbool.h>
#include <string.h>

#define CARD_WIDTH 80

typedef struct {
    size_t start, end;
} Span;

static const char *const extremes[] = {
    "0",     "-0",     "1",     "-1",    "2",      "3",          "0.5",         "15",
    "16",    "90",     "180",   "360",   "1000",   "65536",      "2147483647",  "-2147483648",
    "1e-6",  "1e-9",   "1e-12", "1e-16", "1e-30",  "1e-160",     "1e-300",      "5e-324",
    "1e6",   "1e9",    "1e12",  "1e15",  "-1e15",  "1e30",       "1e99",        "1e160",
    "1e308", "-1e308", "-1e-9", "0.001", "999999", "4294967297", "1.000000001", "0.999999999",
};

static size_t pick (GRand *random, size_t count)
{
    return (size_t)g_rand_int_range (random, 0, (int)count);
}

static bool is_in_number (char letter)
{
    return g_ascii_isdigit (letter) || letter == '.' || letter == '-';
}

/* Empty if there is none after the place that is picked. */
static Span pick_number (const GString *text, GRand *random)
{
    const char *all = text->str;
    size_t start = pick (random, text->len);

    while (start < text->len && !g_ascii_isdigit (all[start]))
        start++;
    size_t end = start;
    while (start > 0 && is_in_number (all[start - 1]))
        start--;
    while (is_in_number (all[end]) || (all[end] == 'e' && is_in_number (all[end + 1])))
        end++;
    return (Span){ start, end };
}

static Span line_at (const GString *text, size_t place)
{
    Span line = { place, place };

    while (line.start > 0 && text->str[line.start - 1] != '\n')
        line.start--;
    while (line.end < text->len && text->str[line.end++] != '\n')
        continue;
    return line;
}

static char *copy (const GString *text, Span span)
{
    return g_strndup (text->str + span.start, span.end - span.start);
}

/* IGES lines have a fixed width, so the blanks before a number of the directory, or after one of
 * the parameters, make up for the change. */
static void restore_card (GString *text, Span number, gssize growth)
{
    const Span line = line_at (text, number.start);
    size_t at = number.start;

    if ((gssize)(line.end - line.start) - growth != CARD_WIDTH + 1 || at - line.start > 72 ||
        line.end - line.start < 9)
        return;
    if (text->str[line.end - 9] == 'D')
        at -= MIN (at - line.start, (size_t)MAX (growth, 0));
    else
        at = number.end + strcspn (text->str + number.end, " \n");
    if (growth > 0 && strspn (text->str + at, " ") >= (size_t)growth)
        g_string_erase (text, (gssize)at, growth);
    for (; growth < 0; growth++)
        g_string_insert_c (text, (gssize)at, ' ');
}

static char *vary (const GString *text, Span number, GRand *random)
{
    static const double factors[] = { -1, 0.5, 2, 10, 1000, 0.001, 1 + 1e-6, 1 + 1e-12 };
    const double old = g_ascii_strtod (text->str + number.start, NULL);
    char varied[G_ASCII_DTOSTR_BUF_SIZE];

    switch (pick (random, 6)) {
    case 0:
        return copy (text, pick_number (text, random));
    case 1:
        return g_strdup (g_ascii_formatd (varied, sizeof varied, "%.14g",
                                          old * factors[pick (random, G_N_ELEMENTS (factors))]));
    case 2:
        return g_strdup (g_ascii_formatd (varied, sizeof varied, "%.14g",
                                          old + g_rand_int_range (random, -2, 3)));
    default:
        return g_strdup (extremes[pick (random, G_N_ELEMENTS (extremes))]);
    }
}

static void change_number (GString *text, GRand *random)
{
    const Span number = pick_number (text, random);
    g_autofree char *fresh = vary (text, number, random);
    const gssize length = (gssize)(number.end - number.start);

    g_string_erase (text, (gssize)number.start, length);
    g_string_insert (text, (gssize)number.start, fresh);
    restore_card (text, (Span){ number.start, number.start + strlen (fresh) },
                  (gssize)strlen (fresh) - length);
}

/* Two lines are one group of DXF. */
static void change_lines (GString *text, GRand *random)
{
    Span lines = line_at (text, pick (random, text->len));
    if (g_rand_boolean (random))
        lines.end = line_at (text, lines.end).end;
    g_autofree char *repeated = copy (text, lines);

    if (g_rand_boolean (random))
        g_string_erase (text, (gssize)lines.start, (gssize)(lines.end - lines.start));
    else
        g_string_insert (text, (gssize)line_at (text, pick (random, text->len)).start, repeated);
}

void mutate_text (GString *text, GRand *random)
{
    if (text->len > 0)
        (pick (random, 5) == 0 ? change_lines : change_number) (text, random);
}
