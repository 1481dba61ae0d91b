#include "json/syntax.h"

#include "excess.h"
#include "text/decode.h"

#include <math.h>
#include <string.h>

#define MAX_QUOTE 40
#define MAX_WHOLE_DIGITS 18
#define SPACE " \t\n"
#define PUNCTUATION "{}[],:\""

/* json-glib 1.6 overflows its stack on deep nesting, wraps long integers, reads 010 as 8, turns
 * half a surrogate pair into bytes that are no text, and keeps only the last of several documents.
 * One pass over the tokens refuses these beforehand. */
typedef struct {
    const char *next;
    int line, depth;
    int members[BT_LIMIT_JSON_DEPTH + 1]; /* so far, of what is open at each depth */
    bool ended;
} Scan;

/* Whether `text` starts with an escape from \uD800 to \uDFFF whose second digit is one of these. */
static bool is_surrogate (const char *text, const char *digits)
{
    return g_str_has_prefix (text, "\\u") && g_ascii_tolower (text[2]) == 'd' &&
           g_ascii_isxdigit (text[3]) && strchr (digits, g_ascii_tolower (text[3])) != NULL &&
           g_ascii_isxdigit (text[4]) && g_ascii_isxdigit (text[5]);
}

static bool skip_string (Scan *scan, GError **error)
{
    for (scan->next++; *scan->next != '"'; scan->next++) {
        if (is_surrogate (scan->next, "89ab") && is_surrogate (scan->next + 6, "cdef"))
            scan->next += 11;
        else if (is_surrogate (scan->next, "89abcdef"))
            return bt_fail (error, BT_ERROR_PARSE, _ ("“%.6s” is only half of a character"),
                            scan->next);
        else if (*scan->next == '\\')
            scan->next++;
        if (*scan->next == '\0' || *scan->next == '\n')
            return bt_fail (error, BT_ERROR_PARSE, _ ("a closing quotation mark is missing"));
    }
    scan->next++;
    return true;
}

static bool is_number (const char *text, size_t length)
{
    const char *digits = text + (*text == '-');
    const size_t whole = strspn (digits, "0123456789");
    char *end = NULL;
    const double number = g_ascii_strtod (text, &end);

    return whole > 0 && (whole == 1 || *digits != '0') && end == text + length &&
           strspn (text, "+-.0123456789eE") == length && isfinite (number) &&
           (whole <= MAX_WHOLE_DIGITS || digits + whole < end);
}

static bool skip_word (Scan *scan, GError **error)
{
    const char *start = scan->next;
    const size_t length = strcspn (start, SPACE PUNCTUATION);

    scan->next += length;
    if (is_number (start, length))
        return true;
    g_autofree char *cut = g_strndup (start, MIN (length, MAX_QUOTE));
    g_autofree char *word = g_utf8_make_valid (cut, -1);
    return g_strv_contains ((const char *const[]){ "true", "false", "null", NULL }, word) ||
           bt_fail (error, BT_ERROR_PARSE,
                    _ ("“%s” is not a usable number, nor anything else that JSON allows"), word);
}

static bool skip_token (Scan *scan, GError **error)
{
    const char first = *scan->next;

    if (scan->ended)
        return bt_fail (error, BT_ERROR_PARSE, _ ("more text follows the closing bracket"));
    if (scan->depth == 0 && first != '{' && first != '[')
        return bt_fail (error, BT_ERROR_PARSE, _ ("this is not JSON: it must start with “{”"));
    if (first == '"')
        return skip_string (scan, error);
    if (strchr (PUNCTUATION, first) == NULL)
        return skip_word (scan, error);

    /* For each key that is repeated, json-glib searches all the others. */
    scan->members[scan->depth] = first == '}' ? 0 : scan->members[scan->depth] + (first == ':');
    if (scan->members[scan->depth] > BT_LIMIT_JSON_MEMBERS)
        return bt_fail (error, BT_ERROR_UNSUPPORTED, _ ("an object has more than %d members"),
                        BT_LIMIT_JSON_MEMBERS);
    scan->next++;
    scan->depth += (first == '{' || first == '[') - (first == '}' || first == ']');
    scan->ended = scan->depth == 0;
    return scan->depth <= BT_LIMIT_JSON_DEPTH ||
           bt_fail (error, BT_ERROR_PARSE,
                    _ ("the brackets are nested too deeply: more than %d levels"),
                    BT_LIMIT_JSON_DEPTH);
}

static bool check_tokens (Scan *scan, GError **error)
{
    while (*scan->next != '\0') {
        if (strchr (SPACE, *scan->next) != NULL)
            scan->line += *scan->next++ == '\n';
        else if (!skip_token (scan, error))
            return false;
    }
    return scan->ended || bt_fail (error, BT_ERROR_PARSE,
                                   scan->depth == 0 ? _ ("it is empty")
                                                    : _ ("it ends before all brackets are closed"));
}

static void on_error (JsonParser *parser, const GError *failure G_GNUC_UNUSED, guint *place)
{
    place[0] = json_parser_get_current_line (parser);
    place[1] = json_parser_get_current_pos (parser);
}

JsonNode *bt_json_parse (GBytes *bytes, const char *name, GError **error)
{
    g_autofree char *text = bt_excess_check_values (bytes, ",[{", 1, name, error)
                                ? bt_text_decode (bytes, name, error)
                                : NULL;
    if (text == NULL)
        return NULL;

    Scan scan = { .next = text, .line = 1 };
    if (!check_tokens (&scan, error)) {
        g_prefix_error (error, "%s:%d: ", name, scan.line);
        return NULL;
    }

    g_autoptr (JsonParser) parser = json_parser_new ();
    g_autoptr (GError) failure = NULL;
    guint place[2] = { 1, 1 };
    g_signal_connect (parser, "error", G_CALLBACK (on_error), place);
    if (json_parser_load_from_data (parser, text, -1, &failure) &&
        json_parser_get_root (parser) != NULL)
        return json_node_copy (json_parser_get_root (parser));

    bt_fail (error, BT_ERROR_PARSE,
             g_error_matches (failure, JSON_PARSER_ERROR, JSON_PARSER_ERROR_TRAILING_COMMA)
                 ? _ ("%s:%u: there is a comma too many before column %u")
                 : _ ("%s:%u: the JSON breaks off near column %u; look for a missing comma, colon "
                      "or bracket"),
             name, place[0], place[1]);
    return NULL;
}

char *bt_json_quote (const char *text)
{
    g_autofree char *valid = g_utf8_make_valid (text, -1);
    g_autoptr (JsonNode) node = json_node_init_string (json_node_alloc (), valid);
    return json_to_string (node, false);
}
