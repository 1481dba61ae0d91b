#include "excess.h"

#include <string.h>

static bool locate (const char *text, const char *at, const char *name, size_t line, GError **error)
{
    for (; text < at; text++)
        line += *text == '\n';
    g_prefix_error (error, "%s:%zu: ", name, line);
    return false;
}

bool bt_excess_of_values (GError **error)
{
    return bt_fail (error, BT_ERROR_UNSUPPORTED, _ ("the file has more than %d million values"),
                    BT_LIMIT_VALUES / 1000000);
}

bool bt_excess_of_objects (GError **error)
{
    return bt_fail (error, BT_ERROR_UNSUPPORTED, _ ("the file has more than %d objects"),
                    BT_LIMIT_OBJECTS);
}

bool bt_excess_check_size (guint64 bytes, const char *name, GError **error)
{
    return bytes <= (guint64)BT_LIMIT_MEBIBYTES << 20 ||
           bt_fail (error, BT_ERROR_UNSUPPORTED,
                    _ ("%s: it is too large; Batten reads up to %d MiB"), name, BT_LIMIT_MEBIBYTES);
}

bool bt_excess_check_values (GBytes *bytes, const char *separators, size_t each, const char *name,
                             GError **error)
{
    gsize size = 0;
    const char *text = g_bytes_get_data (bytes, &size);
    bool parts[256] = { false };
    size_t count = 0;

    if (size <= each * BT_LIMIT_VALUES)
        return true;
    for (; *separators != '\0'; separators++)
        parts[(guchar)*separators] = true;
    for (size_t i = 1; i < size; i++) {
        count += parts[(guchar)text[i]] && !(text[i] == ' ' && parts[(guchar)text[i - 1]]);
        if (count > each * BT_LIMIT_VALUES)
            return bt_excess_of_values (error) || locate (text, text + i, name, 1, error);
    }
    return true;
}

bool bt_excess_check_rows (GBytes *bytes, const char *name, GError **error)
{
    gsize size = 0;
    const char *text = g_bytes_get_data (bytes, &size);
    size_t feeds = 0, returns = 0;

    for (size_t i = 0; size > BT_LIMIT_ROWS && i < size; i++) {
        feeds += text[i] == '\n';
        returns += text[i] == '\r';
        if (feeds > BT_LIMIT_ROWS || returns > BT_LIMIT_ROWS)
            return bt_fail (error, BT_ERROR_UNSUPPORTED,
                            _ ("%s:%d: the table has more than %d million lines"), name,
                            BT_LIMIT_ROWS + 1, BT_LIMIT_ROWS / 1000000);
    }
    return true;
}

/* Of a tag that ends before `end`. Each has one value in quotes. */
static size_t count_attributes (const char *at, const char *end)
{
    size_t count = 0;

    for (; at < end && *at != '>'; at++) {
        if (*at != '"' && *at != '\'')
            continue;
        at = memchr (at + 1, *at, (size_t)(end - at - 1));
        if (at == NULL)
            break;
        count++;
    }
    return count;
}

/* libxml2 compares each attribute of a tag with all the others before it reports the tag. */
bool bt_excess_check_markup (const char *text, size_t size, const char *name, size_t line,
                             GError **error)
{
    const char *end = text + size;
    size_t count = 0;

    for (const char *tag = memchr (text, '<', size), *next; tag != NULL; tag = next) {
        next = memchr (tag + 1, '<', (size_t)(end - tag - 1));
        const char *stop = next != NULL ? next : end;
        if (tag + 1 == end || tag[1] == '/')
            continue;
        if (++count > BT_LIMIT_ELEMENTS)
            return bt_fail (error, BT_ERROR_UNSUPPORTED,
                            _ ("the file has more than %d million elements"),
                            BT_LIMIT_ELEMENTS / 1000000) ||
                   locate (text, tag, name, line, error);
        if (stop - tag > BT_LIMIT_ATTRIBUTES && tag[1] != '!' && tag[1] != '?' &&
            count_attributes (tag, stop) > BT_LIMIT_ATTRIBUTES)
            return bt_fail (error, BT_ERROR_UNSUPPORTED,
                            _ ("this element has more than %d attributes"), BT_LIMIT_ATTRIBUTES) ||
                   locate (text, tag, name, line, error);
    }
    return true;
}
