#include "text/decode.h"

#include <string.h>

#define CTRL_Z 0x1a
#define RECORD_SIZE 128 /* CP/M and early DOS stored files in whole records */

/* An encoding in units of `width` bytes. */
typedef struct {
    const char *name;
    const char *mark; /* the byte-order mark, `width` bytes long */
    size_t width;
    size_t low; /* the place of the least significant byte in a unit */
} WideEncoding;

/* The mark of UTF-32LE starts with that of UTF-16LE, hence the order. */
static const WideEncoding wide_encodings[] = {
    { "UTF-32LE", "\xff\xfe\0\0", 4, 0 },
    { "UTF-32BE", "\0\0\xfe\xff", 4, 3 },
    { "UTF-16LE", "\xff\xfe", 2, 0 },
    { "UTF-16BE", "\xfe\xff", 2, 1 },
};

/* Text with numbers in it is mostly ASCII, which leaves all but the low byte of a unit zero. */
static bool looks_like (const WideEncoding *encoding, const char *data, size_t size)
{
    const size_t units = MIN (size / encoding->width, 4096);
    size_t narrow = 0;
    for (size_t i = 0; i < units; i++) {
        bool fits = true;
        for (size_t k = 0; k < encoding->width; k++)
            fits = fits && (data[i * encoding->width + k] != 0) == (k == encoding->low);
        narrow += fits;
    }
    return 2 * narrow > units;
}

static const WideEncoding *find_wide_encoding (const char *data, size_t size)
{
    for (size_t i = 0; i < G_N_ELEMENTS (wide_encodings); i++) {
        const WideEncoding *encoding = &wide_encodings[i];
        if (size >= encoding->width && memcmp (data, encoding->mark, encoding->width) == 0)
            return encoding;
    }
    for (size_t i = 0; i < G_N_ELEMENTS (wide_encodings); i++)
        if (looks_like (&wide_encodings[i], data, size))
            return &wide_encodings[i];
    return NULL;
}

/* Appends as much as is valid in `encoding`. Returns whether that was all. */
static bool append_converted (GString *text, const char *data, size_t size, const char *encoding)
{
    gsize read = 0, written = 0;
    g_autofree char *converted =
        g_convert (data, (gssize)size, "UTF-8", encoding, &read, &written, NULL);
    if (converted == NULL)
        converted = g_convert (data, (gssize)read, "UTF-8", encoding, NULL, &written, NULL);
    if (converted != NULL)
        g_string_append_len (text, converted, (gssize)written);
    return converted != NULL && read == size;
}

/* Line by line, since a file that two programs have written to can hold both encodings. */
static void append_narrow (GString *text, const char *data, size_t size)
{
    for (size_t start = 0, end = 0; start < size; start = end) {
        const char *line_end = memchr (data + start, '\n', size - start);
        end = line_end != NULL ? (size_t)(line_end - data) + 1 : size;
        if (g_utf8_validate_len (data + start, end - start, NULL)) {
            g_string_append_len (text, data + start, (gssize)(end - start));
            continue;
        }
        for (size_t i = start; i < end; i++) {
            if ((guchar)data[i] < 0x80)
                g_string_append_c (text, data[i]);
            else if (!append_converted (text, data + i, 1, "WINDOWS-1252"))
                g_string_append_unichar (text, 0xfffd);
        }
    }
}

/* After Ctrl-Z the rest of a record holds whatever was there before. More than that is damage. */
static bool is_padding (const char *from, const char *end)
{
    if (*from == CTRL_Z && end - from <= RECORD_SIZE)
        return true;
    while (from < end && (*from == CTRL_Z || *from == '\0' || g_ascii_isspace (*from)))
        from++;
    return from == end;
}

/* Copies `raw` with plain line ends and without byte-order marks. Returns false at a character
 * that no text holds. */
static bool append_lines (GString *text, const GString *raw)
{
    const char *end = raw->str + raw->len;
    for (const char *at = raw->str; at < end; at = g_utf8_next_char (at)) {
        const char *plain = at;
        while (((guchar)*at >= ' ' && (guchar)*at < 0x80) || *at == '\n')
            at++;
        g_string_append_len (text, plain, at - plain);
        if (at == end)
            break;

        const gunichar character = g_utf8_get_char (at);
        if (character == '\r') {
            /* A second conversion to DOS line ends makes CR CR LF. */
            if (at[1] != '\n' && !(at[1] == '\r' && at[2] == '\n'))
                g_string_append_c (text, '\n');
        } else if (character == '\n' || character == 0x85 || character == 0x2028 ||
                   character == 0x2029) {
            g_string_append_c (text, '\n');
        } else if (character == '\f' || character == '\v') {
            g_string_append_c (text, ' ');
        } else if (character < ' ' && character != '\t') {
            return is_padding (at, end);
        } else if (character != 0xfeff) {
            g_string_append_unichar (text, character);
        }
    }
    return true;
}

static size_t count_lines (const char *text)
{
    size_t count = 1;
    for (; *text != '\0'; text++)
        count += *text == '\n';
    return count;
}

char *bt_text_decode (GBytes *bytes, const char *name, GError **error)
{
    gsize size = 0;
    const char *data = g_bytes_get_data (bytes, &size);
    const WideEncoding *wide = find_wide_encoding (data, size);

    g_autoptr (GString) raw = g_string_sized_new (size);
    bool complete = true;
    if (wide != NULL)
        complete = append_converted (raw, data, size, wide->name);
    else
        append_narrow (raw, data, size);

    g_autoptr (GString) text = g_string_sized_new (raw->len);
    if (!append_lines (text, raw)) {
        const bool is_workbook = size >= 4 && (memcmp (data, "PK\3\4", 4) == 0 ||
                                               memcmp (data, "\xd0\xcf\x11\xe0", 4) == 0);
        bt_fail (
            error, BT_ERROR_PARSE,
            is_workbook
                ? _ ("%s:%zu: this is a workbook or an archive, not text; save the table as CSV")
                : _ ("%s:%zu: this is not text; the file is binary or damaged"),
            name, count_lines (text->str));
        return NULL;
    }
    if (!complete) {
        bt_fail (error, BT_ERROR_PARSE, _ ("%s:%zu: the %s text is damaged or cut short"), name,
                 count_lines (text->str), wide->name);
        return NULL;
    }
    return g_string_free (g_steal_pointer (&text), FALSE);
}
