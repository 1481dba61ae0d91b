#include "dxf/names.h"

#include "text/source.h"

#include <string.h>

#define LONGEST_LINE 2049 /* bytes, by the specification */

int bt_dxf_code_page (const char *name)
{
    guint64 number = 0;

    if (g_ascii_strncasecmp (name, "ANSI", 4) == 0 || g_ascii_strncasecmp (name, "DOS", 3) == 0)
        g_ascii_string_to_unsigned (name + strcspn (name, "0123456789"), 10, 1, 9999, &number,
                                    NULL);
    return g_ascii_strcasecmp (name, "BIG5") == 0      ? 950
           : g_ascii_strcasecmp (name, "GB2312") == 0  ? 936
           : g_ascii_strcasecmp (name, "KSC5601") == 0 ? 949
                                                       : (int)number;
}

static char *from_code_page (const char *text, int code_page)
{
    char name[16];

    g_snprintf (name, sizeof name, "CP%d", code_page != 0 ? code_page : 1252);
    return g_convert (text, -1, "UTF-8", name, NULL, NULL, NULL);
}

/* Many programs write UTF-8 whatever the header says. Text in a code page of single bytes is
 * hardly ever valid UTF-8 by chance, but text in one of double bytes is. */
static char *to_utf8 (const char *text, BtDxfEncoding encoding)
{
    const bool double_bytes = encoding.code_page >= 932 && encoding.code_page <= 950;

    if (g_str_is_ascii (text) ||
        (g_utf8_validate (text, -1, NULL) && (encoding.unicode || !double_bytes)))
        return g_strdup (text);
    char *converted = from_code_page (text, encoding.code_page);
    return converted != NULL ? converted : g_utf8_make_valid (text, -1);
}

/* The value of four hexadecimal digits, or 0. */
static gunichar four_digits (const char *text)
{
    gunichar value = 0;

    for (int i = 0; i < 4; i++) {
        if (!g_ascii_isxdigit (text[i]))
            return 0;
        value = 16 * value + (gunichar)g_ascii_xdigit_value (text[i]);
    }
    return value;
}

static gunichar unicode_escape (const char *text)
{
    return g_ascii_strncasecmp (text, "\\U+", 3) == 0 ? four_digits (text + 3) : 0;
}

/* Appends the first character of `text`, and returns how many bytes stood for it. */
static size_t append_character (GString *out, const char *text)
{
    static const int asian_pages[] = { 932, 950, 949, 1361, 936 };
    const gunichar unit = unicode_escape (text);

    if (unit != 0) {
        const gunichar low = unicode_escape (text + 7);
        const bool pair = (unit & 0xfc00) == 0xd800 && (low & 0xfc00) == 0xdc00;
        g_string_append_unichar (out, pair ? 0x10000 + ((unit & 0x3ff) << 10) + (low & 0x3ff)
                                      : g_unichar_validate (unit) ? unit
                                                                  : 0xfffd);
        return pair ? 14 : 7;
    }
    if (g_str_has_prefix (text, "\\M+") && text[3] >= '1' && text[3] <= '5' &&
        four_digits (text + 4) > 0xff) {
        const gunichar bytes = four_digits (text + 4);
        g_autofree char *character = from_code_page (
            (const char[]){ (char)(bytes >> 8), (char)bytes, '\0' }, asian_pages[text[3] - '1']);
        g_string_append (out, character != NULL ? character : "\xef\xbf\xbd");
        return 8;
    }
    if (text[0] == '^' && text[1] != '\0' && strchr (" IJM", text[1]) != NULL) {
        g_string_append_c (out, text[1] == ' ' ? '^' : ' ');
        return 2;
    }
    g_string_append_c (out, g_ascii_iscntrl (*text) ? ' ' : *text);
    return 1;
}

char *bt_dxf_decode (const char *text, BtDxfEncoding encoding)
{
    g_autofree char *line = g_strndup (text, LONGEST_LINE);
    g_autofree char *escaped = to_utf8 (line, encoding);
    GString *out = g_string_new (NULL);

    for (const char *at = escaped; *at != '\0';)
        at += append_character (out, at);
    return g_string_free (out, false);
}

char *bt_dxf_quote (const char *text)
{
    g_autofree char *decoded = bt_dxf_decode (text, (BtDxfEncoding){ 0 });
    return bt_source_excerpt (decoded);
}

static bool is_allowed (gunichar character, bool r12)
{
    if (character >= 0x80)
        return !r12 && g_unichar_isprint (character) && !g_unichar_isspace (character);
    return r12 ? g_ascii_isalnum (character) || strchr ("$-_", (int)character) != NULL
               : g_ascii_isprint (character) && strchr ("<>/\\\":;?*|,=`^", (int)character) == NULL;
}

char *bt_dxf_layer_of (const char *name, bool r12, bool *changed)
{
    const char *mark = strstr (name, BT_DXF_LAYER_MARK);
    g_autofree char *wanted =
        mark != NULL && mark > name ? g_strndup (name, (size_t)(mark - name)) : g_strdup (name);
    g_autofree char *plain =
        r12 ? g_str_to_ascii (g_strstrip (wanted), "C") : g_strdup (g_strstrip (wanted));
    const size_t longest = r12 ? 31 : 250;
    GString *layer = g_string_new (NULL);

    for (const char *at = plain; *at != '\0' && layer->len < longest; at = g_utf8_next_char (at))
        g_string_append_unichar (
            layer, is_allowed (g_utf8_get_char (at), r12) ? g_utf8_get_char (at) : '_');
    if (layer->len == 0)
        g_string_append_c (layer, '0');
    *changed = g_ascii_strcasecmp (layer->str, wanted) != 0;
    return g_strchomp (g_string_free (r12 ? g_string_ascii_up (layer) : layer, false));
}

char *bt_dxf_encode (const char *text, bool r12)
{
    GString *out = g_string_new (NULL);

    for (const char *at = text; *at != '\0' && out->len < 240; at = g_utf8_next_char (at)) {
        const gunichar character = g_utf8_get_char (at);
        g_autofree char *alone = g_utf8_substring (at, 0, 1);
        g_autofree char *plain = g_str_to_ascii (alone, "C");
        if (character == 0xb0)
            g_string_append (out, "%%d");
        else if (character == '^')
            g_string_append (out, "^ ");
        else if (character >= 0x80 && character <= 0xffff && !r12)
            g_string_append_printf (out, "\\U+%04X", character);
        else
            g_string_append (out, g_unichar_iscntrl (character) ? " " : plain);
    }
    return g_string_free (out, false);
}
