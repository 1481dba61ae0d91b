#include "iges/record.h"

#include "input-limits.h"
#include "step/spelling.h"

#include <string.h>

#define MAX_PROPERTIES 16

static char *to_utf8 (const char *text, size_t length)
{
    char *converted =
        g_utf8_validate_len (text, length, NULL)
            ? NULL
            : g_convert (text, (gssize)length, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL);
    return converted != NULL ? converted : g_utf8_make_valid (text, (gssize)length);
}

/* Blanks may pad a number, and D may stand for E. */
static double parse_number (const char *text, size_t length)
{
    char digits[BT_IGES_TEXT_COLUMNS + 1] = { 0 };
    char *end;

    while (length > 0 && text[length - 1] == ' ')
        length--;
    if (length >= sizeof digits)
        return NAN;
    g_strdelimit (memcpy (digits, text, length), "Dd", 'E');
    const double number = g_ascii_strtod (digits, &end);
    return *end == '\0' && strspn (digits, "+-.0123456789Ee") == length && isfinite (number)
               ? number
               : NAN;
}

/* Returns the place after the string, or `at` if there is none. */
static size_t take_string (const BtIgesFile *file, const char *text, size_t at, size_t size,
                           BtIgesValue *value)
{
    size_t mark = at, length = 0;

    while (mark < size && g_ascii_isdigit (text[mark]) && length < size)
        length = 10 * length + (size_t)(text[mark++] - '0');
    if (mark == at || mark >= size || text[mark] != 'H' || length > size - mark - 1)
        return at;

    g_autofree char *escaped = to_utf8 (text + mark + 1, length);
    g_autofree char *plain = bt_step_unescape (escaped);
    value->text = g_string_chunk_insert (file->strings, plain);
    return mark + 1 + length;
}

GArray *bt_iges_split (const BtIgesFile *file, const BtIgesText *text, bool lenient, GError **error)
{
    g_autoptr (GArray) values = g_array_new (false, false, sizeof (BtIgesValue));
    const char *s = text->text;
    const size_t size = text->lines * text->width;

    for (size_t at = 0; at < size; at++) {
        while (at + 1 < size && s[at] == ' ')
            at++;
        BtIgesValue value = { .line = text->line_numbers[at / text->width] };
        const size_t start = at;
        for (at = take_string (file, s, at, size, &value);
             at < size && memchr (file->delimiters, s[at], 2) == NULL;)
            at++;
        value.empty = at == start || s[start] == ' ';
        value.number = value.text != NULL ? NAN : parse_number (s + start, at - start);
        if (!lenient && value.text == NULL && isnan (value.number)) {
            g_autofree char *shown = g_strchomp (g_strndup (s + start, MIN (at - start, 40)));
            bt_iges_fail (file, value.line, error, _ ("“%s” is not a number"), shown);
            return NULL;
        }
        g_array_append_val (values, value);
        if (at < size && s[at] == file->delimiters[1])
            return g_steal_pointer (&values);
    }
    if (lenient)
        return g_steal_pointer (&values);
    bt_iges_fail (file, text->line_numbers[text->lines - 1], error,
                  _ ("the parameters do not end with “%c”"), file->delimiters[1]);
    return NULL;
}

bool bt_iges_load (const BtIgesFile *file, BtIgesEntity *entity, GError **error)
{
    if (entity->values != NULL)
        return true;
    if (entity->first_data_line < 1 || entity->data_lines < 1 ||
        (size_t)entity->first_data_line - 1 + (size_t)entity->data_lines > file->data_lines->len)
        return bt_iges_fail (file, entity->line, error,
                             _ ("entity %d has its parameters on lines that the file lacks"),
                             entity->type);

    const size_t first = (size_t)entity->first_data_line - 1;
    const BtIgesText text = { file->data->str + first * BT_IGES_DATA_COLUMNS,
                              &g_array_index (file->data_lines, guint, first),
                              (size_t)entity->data_lines, BT_IGES_DATA_COLUMNS };
    g_autoptr (GArray) values = bt_iges_split (file, &text, false, error);
    if (values == NULL)
        return false;
    if (g_array_index (values, BtIgesValue, 0).number != entity->type)
        return bt_iges_fail (file, text.line_numbers[0], error,
                             _ ("the parameters of an entity %d should start here"), entity->type);
    entity->values = g_steal_pointer (&values);
    return true;
}

BtIgesCursor bt_iges_cursor (const BtIgesFile *file, BtIgesEntity *entity, GError **error)
{
    return (BtIgesCursor){ file, entity, 1, error, !bt_iges_load (file, entity, error) };
}

static const BtIgesValue *value_at (const BtIgesEntity *entity, size_t index)
{
    return &g_array_index (entity->values, BtIgesValue, index);
}

void bt_iges_refuse (BtIgesCursor *cursor, const char *cause)
{
    if (!cursor->failed)
        bt_iges_fail (
            cursor->file,
            value_at (cursor->entity, MIN (cursor->next, cursor->entity->values->len) - 1)->line,
            cursor->error, _ ("entity %d: %s"), cursor->entity->type, cause);
    cursor->failed = true;
}

bool bt_iges_expect (BtIgesCursor *cursor, double count)
{
    if (!cursor->failed && (double)cursor->next + count > cursor->entity->values->len)
        bt_iges_refuse (cursor, _ ("it has too few parameters"));
    return !cursor->failed;
}

double bt_iges_number (BtIgesCursor *cursor)
{
    if (!bt_iges_expect (cursor, 1))
        return 0;

    const double number = value_at (cursor->entity, cursor->next++)->number;
    if (isnan (number))
        bt_iges_refuse (cursor, _ ("it has text in place of a number"));
    return cursor->failed ? 0 : number;
}

BtVec3 bt_iges_point (BtIgesCursor *cursor)
{
    const double x = bt_iges_number (cursor), y = bt_iges_number (cursor);
    return bt_vec3 (x, y, bt_iges_number (cursor));
}

double bt_iges_optional (BtIgesCursor *cursor, double otherwise)
{
    if (!bt_iges_has_more (cursor))
        return otherwise;

    const bool empty = value_at (cursor->entity, cursor->next)->empty;
    const double number = bt_iges_number (cursor);
    return empty ? otherwise : number;
}

size_t bt_iges_count (BtIgesCursor *cursor, size_t each)
{
    const double count = bt_iges_number (cursor);

    if (count < 0 || count != floor (count))
        bt_iges_refuse (cursor, _ ("a count is negative or not whole"));
    return bt_iges_expect (cursor, count * (double)each) ? (size_t)count : 0;
}

BtIgesEntity *bt_iges_link (BtIgesCursor *cursor)
{
    BtIgesEntity *entity = bt_iges_entity (cursor->file, bt_iges_number (cursor));

    if (entity == NULL)
        bt_iges_refuse (cursor, _ ("it refers to an entity that the file lacks"));
    return entity;
}

/* A record may end with a count of properties and a pointer to each. */
static const char *name_property (const BtIgesFile *file, const BtIgesEntity *entity)
{
    const size_t size = entity->values->len;
    const char *name = NULL;

    for (size_t count = 1; count <= MAX_PROPERTIES && count + 2 < size; count++) {
        BtIgesEntity *property = bt_iges_entity (file, value_at (entity, size - count)->number);
        if (property == NULL)
            break;
        if (property->type == BT_IGES_PROPERTY && property->form == BT_IGES_NAME_FORM &&
            bt_iges_load (file, property, NULL) && property->values->len > 2)
            name = value_at (property, 2)->text;
        if (value_at (entity, size - count - 1)->number == (double)count)
            return name;
    }
    return NULL;
}

char *bt_iges_name (const BtIgesFile *file, const BtIgesEntity *entity)
{
    const char *name = name_property (file, entity);

    if (name == NULL && entity->type == BT_IGES_FIGURE && entity->values->len > 2)
        name = value_at (entity, 2)->text;
    if (name != NULL && *name != '\0')
        return bt_limit_name (name);
    if (*entity->label == '\0')
        return NULL;

    g_autofree char *label = to_utf8 (entity->label, strlen (entity->label));
    return entity->subscript > 0 ? g_strdup_printf ("%s %d", label, entity->subscript)
                                 : g_steal_pointer (&label);
}
