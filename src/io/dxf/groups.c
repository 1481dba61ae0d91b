#include "dxf/groups.h"

#include "dxf/names.h"
#include "excess.h"
#include "text/decode.h"

#include <string.h>

#define COMMENT 999
#define LAST_CODE 1071
#define LARGEST 1e100 /* whose square does not overflow */

static const char binary_mark[] = "AutoCAD Binary DXF\r\n\x1a";

typedef enum {
    STRING,
    CHUNK,
    REAL,
    INT8,
    INT16,
    INT32,
    INT64
} Storage;

static Storage storage_of (int code)
{
    static const struct {
        int first, last;
        Storage storage;
    } ranges[] = {
        { 10, 59, REAL },     { 60, 79, INT16 },     { 90, 99, INT32 },     { 110, 149, REAL },
        { 160, 169, INT64 },  { 170, 179, INT16 },   { 210, 239, REAL },    { 270, 289, INT16 },
        { 290, 299, INT8 },   { 310, 319, CHUNK },   { 370, 389, INT16 },   { 400, 409, INT16 },
        { 420, 429, INT32 },  { 440, 459, INT32 },   { 460, 469, REAL },    { 1004, 1004, CHUNK },
        { 1010, 1059, REAL }, { 1060, 1070, INT16 }, { 1071, 1071, INT32 },
    };

    for (size_t i = 0; i < G_N_ELEMENTS (ranges) && ranges[i].first <= code; i++)
        if (code <= ranges[i].last)
            return ranges[i].storage;
    return STRING;
}

/* Programs that print in their user's locale write decimal commas. */
static double parse_number (BtDxfGroups *groups, char *text)
{
    char *comma = strchr (text, ','), *end;

    if (text[strspn (text, "0123456789+-.,eE")] != '\0')
        return NAN;
    if (comma != NULL)
        *comma = '.';
    const double number = g_ascii_strtod (text, &end);
    if (comma != NULL)
        *comma = ',';
    if (end == text || *end != '\0' || !isfinite (number))
        return NAN;
    if (comma != NULL && groups->first_comma == 0)
        groups->first_comma = groups->last_line;
    return number;
}

/* Whether that was the end mark. */
static bool append (BtDxfGroups *groups, BtDxfGroup group)
{
    if (group.code != COMMENT)
        g_array_append_val (groups->list, group);
    return group.code == 0 && g_ascii_strcasecmp (group.text, "EOF") == 0;
}

static bool check_room (const BtDxfGroups *groups, const BtSource *source, GError **error)
{
    if (groups->list->len < BT_LIMIT_VALUES)
        return true;
    bt_excess_of_values (error);
    g_prefix_error (error, "%s:%u: ", source->name, groups->last_line);
    return false;
}

/* Cuts the next line off `*at` and trims it. NULL at the end of the text. */
static char *next_line (BtDxfGroups *groups, char **at)
{
    char *line = *at, *end = line + strcspn (line, "\r\n\x1a");

    if (*line == '\0' || *line == '\x1a')
        return NULL;
    const size_t returns = *end != '\r' ? 0 : end[1] != '\r' ? 1 : 2;
    *at = end[returns] == '\n' ? end + returns + 1 : end + (returns > 0);
    *end = '\0';
    groups->last_line++;
    return g_strstrip (line);
}

static bool refuse_code (const BtDxfGroups *groups, const char *text, const BtSource *source,
                         GError **error)
{
    g_autofree char *quoted = bt_dxf_quote (text);

    if (groups->list->len > 0)
        return bt_source_fail (
            source, groups->last_line, error,
            _ ("“%s” stands where a group code should; a line is missing or too many"), quoted);
    if (g_str_has_prefix (text, "AC10"))
        return bt_source_fail (source, groups->last_line, error, "%s",
                               _ ("this is a DWG drawing; save it as DXF in the CAD program"));
    return bt_source_fail (source, groups->last_line, error,
                           _ ("this is not a DXF file: it starts with “%s”, not with a group code"),
                           quoted);
}

static bool read_text (BtDxfGroups *groups, const BtSource *source, GError **error)
{
    char *at = groups->storage + (g_str_has_prefix (groups->storage, "\xef\xbb\xbf") ? 3 : 0);

    for (const char *line; (line = next_line (groups, &at)) != NULL;) {
        gint64 code;
        if (*line == '\0')
            continue;
        if (!g_ascii_string_to_signed (line, 10, -5, LAST_CODE, &code, NULL))
            return refuse_code (groups, line, source, error);
        if (!check_room (groups, source, error))
            return false;
        char *value = next_line (groups, &at);
        if (value == NULL)
            return bt_source_fail (source, groups->last_line, error,
                                   _ ("the file is cut short: group code %d has no value"),
                                   (int)code);
        const double number = storage_of ((int)code) >= REAL ? parse_number (groups, value) : NAN;
        if (append (groups, (BtDxfGroup){ (int)code, groups->last_line, value, number }))
            break;
    }
    return true;
}

static guint64 little_endian (const char *bytes, size_t count)
{
    guint64 value = 0;
    while (count-- > 0)
        value = value << 8 | (guchar)bytes[count];
    return value;
}

static double binary_number (const char *bytes, Storage storage, size_t size)
{
    const union {
        guint64 bits;
        double real;
    } value = { little_endian (bytes, size) };
    const double range = ldexp (1, 8 * (int)size), whole = (double)value.bits;

    if (storage == REAL)
        return isfinite (value.real) ? value.real : NAN;
    return whole < range / 2 ? whole : whole - range;
}

/* The storage has zeros after its `size` bytes, so a code or a string never overruns it. */
static bool read_binary (BtDxfGroups *groups, size_t size, const BtSource *source, GError **error)
{
    static const size_t sizes[] = { [REAL] = 8, [INT8] = 1, [INT16] = 2, [INT32] = 4, [INT64] = 8 };
    const char *data = groups->storage;
    /* Up to release 12 a code is one byte, and 255 announces a wide one. */
    const bool wide = data[sizeof binary_mark + 1] == 0 || data[sizeof binary_mark + 1] == 3;

    for (size_t at = sizeof binary_mark; at < size;) {
        const bool escaped = !wide && (guchar)data[at] == 255;
        const size_t width = wide || escaped ? 2 : 1;
        const int code = (int)little_endian (data + at + escaped, width);
        const Storage storage = storage_of (code);
        const char *value = data + at + escaped + width;
        const size_t length = storage == STRING  ? strlen (value) + 1
                              : storage == CHUNK ? (size_t)(guchar)*value + 1
                                                 : sizes[storage];

        groups->last_line += 2;
        at += escaped + width + length;
        if (at > size || code > LAST_CODE)
            return bt_source_fail (source, groups->last_line, error, "%s",
                                   _ ("the binary file is cut short or damaged"));
        if (!check_room (groups, source, error))
            return false;
        if (append (groups,
                    (BtDxfGroup){ code, groups->last_line, storage == STRING ? value : "",
                                  storage >= REAL ? binary_number (value, storage, length) : NAN }))
            break;
    }
    return true;
}

bool bt_dxf_groups_read (GBytes *bytes, const BtSource *source, BtDxfGroups *groups, GError **error)
{
    gsize size = 0;
    const char *data = g_bytes_get_data (bytes, &size);
    const bool binary =
        size >= sizeof binary_mark && memcmp (data, binary_mark, sizeof binary_mark) == 0;
    const bool is_dwg = size >= 4 && memcmp (data, "AC10", 4) == 0;

    groups->list = g_array_new (false, false, sizeof (BtDxfGroup));
    if (!binary && !bt_excess_check_values (bytes, "\n", 2, source->name, error))
        return false;
    /* Narrow text stays as it is, since its code page is named further on. */
    if (!binary && !is_dwg && size > 0 && memchr (data, 0, MIN (size, 16)) != NULL) {
        groups->storage = bt_text_decode (bytes, source->name, error);
        return groups->storage != NULL && read_text (groups, source, error);
    }
    groups->storage = g_malloc0 (size + 8);
    if (size > 0)
        memcpy (groups->storage, data, size);
    return binary ? read_binary (groups, size, source, error) : read_text (groups, source, error);
}

void bt_dxf_groups_clear (BtDxfGroups *groups)
{
    g_clear_pointer (&groups->list, g_array_unref);
    g_clear_pointer (&groups->storage, g_free);
}

const BtDxfGroup *bt_dxf_find (const BtDxfRecord *record, int code)
{
    for (size_t i = 1; i < record->count; i++)
        if (record->groups[i].code == code)
            return &record->groups[i];
    return NULL;
}

const char *bt_dxf_text (const BtDxfRecord *record, int code, const char *fallback)
{
    const BtDxfGroup *group = bt_dxf_find (record, code);
    return group != NULL && *group->text != '\0' ? group->text : fallback;
}

double bt_dxf_number (const BtDxfRecord *record, int code, double fallback)
{
    const BtDxfGroup *group = bt_dxf_find (record, code);
    return group != NULL && !isnan (group->number) ? group->number : fallback;
}

int bt_dxf_integer (const BtDxfRecord *record, int code, int fallback)
{
    const double number = bt_dxf_number (record, code, fallback);
    return (int)CLAMP (number, -G_MAXINT, G_MAXINT);
}

BtVec3 bt_dxf_point (const BtDxfRecord *record, int code)
{
    return bt_vec3 (bt_dxf_number (record, code, 0), bt_dxf_number (record, code + 10, 0),
                    bt_dxf_number (record, code + 20, 0));
}

bool bt_dxf_check_group (const BtDxfGroup *group, const BtSource *source, GError **error)
{
    if (fabs (group->number) <= LARGEST || group->code > COMMENT || storage_of (group->code) < REAL)
        return true;
    if (!isnan (group->number))
        return bt_source_fail (source, group->line, error,
                               _ ("the number of group %d is far too large"), group->code);
    g_autofree char *quoted = bt_dxf_quote (group->text);
    return bt_source_fail (source, group->line, error, _ ("group %d needs a number, not “%s”"),
                           group->code, quoted);
}

bool bt_dxf_check (const BtDxfRecord *record, const int *required, const BtSource *source,
                   GError **error)
{
    for (size_t i = 1; i < record->count; i++)
        if (!bt_dxf_check_group (&record->groups[i], source, error))
            return false;
    for (; required != NULL && *required != 0; required++)
        if (bt_dxf_find (record, *required) == NULL)
            return bt_source_fail (source, bt_dxf_line (record), error,
                                   _ ("this %s lacks its group %d"), record->groups->text,
                                   *required);
    return true;
}
