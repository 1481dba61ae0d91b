#include "excess.h"
#include "iges/record.h"
#include "text/decode.h"

#include <math.h>
#include <string.h>

#define FIELD_WIDTH 8
#define LINE_WIDTH 80

static const char sections[] = "SGDPT";

enum {
    START,
    GLOBAL,
    DIRECTORY,
    PARAMETERS,
    TERMINATE
};

typedef struct {
    BtIgesFile *file;
    GString *global;
    GArray *global_lines;
    guint line, counts[TERMINATE + 1];
    int section;
} Scan;

bool bt_iges_fail (const BtIgesFile *file, guint line, GError **error, const char *format, ...)
{
    va_list arguments;
    va_start (arguments, format);
    g_autofree char *cause = g_strdup_vprintf (format, arguments);
    va_end (arguments);

    g_autofree char *valid = g_utf8_make_valid (cause, -1);
    return bt_fail (error, BT_ERROR_PARSE, "%s:%u: %s", file->name, line, valid);
}

void bt_iges_file_free (BtIgesFile *file)
{
    for (size_t i = 0; i < file->entities->len; i++)
        g_clear_pointer (&g_array_index (file->entities, BtIgesEntity, i).values, g_array_unref);
    g_array_unref (file->entities);
    g_array_unref (file->data_lines);
    g_clear_pointer (&file->global, g_array_unref);
    g_string_free (file->data, true);
    g_string_chunk_free (file->strings);
    g_free (file);
}

BtIgesEntity *bt_iges_entity (const BtIgesFile *file, double pointer)
{
    if (!(pointer >= 1 && pointer < 2.0 * file->entities->len && fmod (pointer, 2) == 1))
        return NULL;
    return &g_array_index (file->entities, BtIgesEntity, (size_t)pointer / 2);
}

static bool read_field (const Scan *scan, const char *text, size_t index, int *value,
                        GError **error)
{
    char field[FIELD_WIDTH + 1] = { 0 };
    gint64 number = 0;

    g_strstrip (memcpy (field, text + index * FIELD_WIDTH, FIELD_WIDTH));
    if (*field != '\0' && !g_ascii_string_to_signed (field, 10, -G_MAXINT, G_MAXINT, &number, NULL))
        return bt_iges_fail (scan->file, scan->line, error,
                             _ ("field %zu of the directory entry is “%s”, not a whole number"),
                             index + 1, field);
    *value = (int)number;
    return true;
}

static bool read_directory_line (Scan *scan, const char *text, GError **error)
{
    GArray *entities = scan->file->entities;

    if (scan->counts[DIRECTORY] % 2 == 1) {
        const char *status = text + BT_IGES_DATA_COLUMNS;
        BtIgesEntity entity = { .line = scan->line,
                                .blanked = status[1] == '1',
                                .dependent = status[3] == '1' || status[3] == '3' };
        const bool sound = read_field (scan, text, 0, &entity.type, error) &&
                           read_field (scan, text, 1, &entity.first_data_line, error) &&
                           read_field (scan, text, 6, &entity.matrix, error);
        g_array_append_val (entities, entity);
        return sound;
    }

    BtIgesEntity *entity = &g_array_index (entities, BtIgesEntity, entities->len - 1);
    int type = 0;
    g_strstrip (memcpy (entity->label, text + BT_IGES_DATA_COLUMNS - FIELD_WIDTH, FIELD_WIDTH));
    read_field (scan, text, 8, &entity->subscript, NULL);
    return read_field (scan, text, 0, &type, error) &&
           read_field (scan, text, 3, &entity->data_lines, error) &&
           read_field (scan, text, 4, &entity->form, error) &&
           (type == entity->type || entity->type == BT_IGES_NULL ||
            bt_iges_fail (scan->file, scan->line, error,
                          _ ("the two lines of a directory entry name the types %d and %d"),
                          entity->type, type));
}

/* The length of the line up to its section letter, or -1 if it does not end in one and a number. */
static int find_letter (const char *text, size_t length)
{
    size_t place = length;

    while (place > 0 && length - place < 7 &&
           (g_ascii_isdigit (text[place - 1]) || text[place - 1] == ' '))
        place--;
    return place > 0 && place < length && place <= LINE_WIDTH &&
                   strchr (sections, text[place - 1]) != NULL
               ? (int)place - 1
               : -1;
}

static bool refuse_line (const Scan *scan, const char *text, GError **error)
{
    const char *flag = strlen (text) > BT_IGES_TEXT_COLUMNS ? text + BT_IGES_TEXT_COLUMNS : "";

    if (scan->counts[START] + scan->counts[GLOBAL] > 0)
        return bt_iges_fail (
            scan->file, scan->line, error, "%s",
            _ ("the line is cut short or shifted: column 73 must hold the letter of its section"));
    return bt_iges_fail (
        scan->file, scan->line, error, "%s",
        *flag == 'C' || *flag == 'B'
            ? _ ("Batten reads no compressed or binary IGES; save it as plain ASCII")
            : _ ("this is not IGES: column 73 must hold the letter S"));
}

static bool read_line (Scan *scan, const char *text, GError **error)
{
    const int letter = find_letter (text, strlen (text));

    /* The start section is only prose, so its width does no harm. */
    if (letter < 0 ||
        (letter != BT_IGES_TEXT_COLUMNS && (text[letter] != 'S' || scan->section != START)))
        return refuse_line (scan, text, error);
    const int section = (int)(strchr (sections, text[letter]) - sections);
    if (section < scan->section)
        return bt_iges_fail (scan->file, scan->line, error,
                             _ ("a line of section %c comes after section %c"), sections[section],
                             sections[scan->section]);
    scan->section = section;
    scan->counts[section]++;

    const guint64 number = g_ascii_strtoull (text + letter + 1, NULL, 10);
    if ((section == DIRECTORY || section == PARAMETERS) && number != scan->counts[section])
        return bt_iges_fail (
            scan->file, scan->line, error,
            _ ("line %u of section %c should be here; a line is missing, repeated or cut short"),
            scan->counts[section], sections[section]);
    if (section == GLOBAL) {
        g_string_append_len (scan->global, text, BT_IGES_TEXT_COLUMNS);
        g_array_append_val (scan->global_lines, scan->line);
    } else if (section == PARAMETERS) {
        g_string_append_len (scan->file->data, text, BT_IGES_DATA_COLUMNS);
        g_array_append_val (scan->file->data_lines, scan->line);
    }
    return section != DIRECTORY || read_directory_line (scan, text, error);
}

/* Columns are bytes, unless an editor has saved the line again in UTF-8. */
static char *take_line (const char **next)
{
    size_t length = 0;

    while (length < 2 * (size_t)LINE_WIDTH && (*next)[length] != '\0' && (*next)[length] != '\r' &&
           (*next)[length] != '\n')
        length++;
    /* Card images have no line ends, so a search for one would go through the file for each. */
    if (length == 2 * (size_t)LINE_WIDTH)
        length = find_letter (*next, LINE_WIDTH) == BT_IGES_TEXT_COLUMNS ? LINE_WIDTH
                                                                         : strcspn (*next, "\r\n");

    g_autofree char *line = g_strchomp (g_strndup (*next, length));
    *next += length;
    size_t returns = 0;
    while (returns < 3 && (*next)[returns] == '\r')
        returns++;
    *next += (*next)[returns] == '\n' ? returns + 1 : returns > 0;
    char *narrow =
        strlen (line) > LINE_WIDTH
            ? g_convert_with_fallback (line, -1, "WINDOWS-1252", "UTF-8", "?", NULL, NULL, NULL)
            : NULL;
    return narrow != NULL ? narrow : g_steal_pointer (&line);
}

static bool read_lines (Scan *scan, const char *next, GError **error)
{
    while (*next != '\0' && scan->section != TERMINATE) {
        g_autofree char *line = take_line (&next);
        scan->line++;
        if (*line != '\0' && !read_line (scan, line, error))
            return false;
    }
    if (scan->section != TERMINATE)
        return bt_iges_fail (scan->file, MAX (scan->line, 1), error, "%s",
                             _ ("the file is cut short: it ends before its terminate line"));
    if (scan->counts[GLOBAL] == 0)
        return bt_iges_fail (scan->file, scan->line, error, "%s",
                             _ ("the file has no global section"));
    return scan->counts[DIRECTORY] % 2 == 0 ||
           bt_iges_fail (scan->file, scan->line, error, "%s",
                         _ ("the last directory entry lacks its second line"));
}

/* The first two parameters, which may be empty, are the delimiters themselves. */
static void read_delimiters (BtIgesFile *file, const char *text)
{
    for (int i = 0; i < 2; i++) {
        text += strspn (text, " ");
        if (g_str_has_prefix (text, "1H") && text[2] != '\0') {
            file->delimiters[i] = text[2];
            text += 3;
        }
        text += *text != '\0';
    }
}

/* Entities that all claim one long record would multiply it. */
static bool check_claims (const BtIgesFile *file, GError **error)
{
    const gint64 lines = file->data_lines->len;
    gint64 claimed = 0;

    for (size_t i = 0; i < file->entities->len; i++) {
        const BtIgesEntity *entity = &g_array_index (file->entities, BtIgesEntity, i);
        claimed += CLAMP (entity->data_lines, 0, lines);
        if (claimed > 2 * lines)
            return bt_iges_fail (
                file, entity->line, error, "%s",
                _ ("the entities claim more lines of parameters than the file has"));
    }
    return true;
}

static char *plain_text (GBytes *bytes, const char *name, GError **error)
{
    gsize size = 0;
    const char *data = g_bytes_get_data (bytes, &size);

    if (memchr (data, 0, size) != NULL)
        return bt_text_decode (bytes, name, error);
    const size_t mark = size >= 3 && memcmp (data, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
    return g_strdelimit (g_strndup (data + mark, size - mark), "\x1a", ' ');
}

BtIgesFile *bt_iges_file_new (GBytes *bytes, const char *name, GError **error)
{
    g_autofree char *text = plain_text (bytes, name, error);
    if (text == NULL)
        return NULL;

    g_autoptr (BtIgesFile) file = g_new (BtIgesFile, 1);
    g_autoptr (GString) global = g_string_new (NULL);
    g_autoptr (GArray) global_lines = g_array_new (false, false, sizeof (guint));
    *file = (BtIgesFile){ .name = name,
                          .strings = g_string_chunk_new (256),
                          .data = g_string_new (NULL),
                          .data_lines = g_array_new (false, false, sizeof (guint)),
                          .entities = g_array_new (false, false, sizeof (BtIgesEntity)),
                          .delimiters = { ',', ';' } };
    if (!read_lines (&(Scan){ .file = file, .global = global, .global_lines = global_lines }, text,
                     error))
        return NULL;

    if (!check_claims (file, error))
        return NULL;
    read_delimiters (file, global->str);
    if (!bt_excess_check_values (bytes, (const char[]){ file->delimiters[0], '\0' }, 1, name,
                                 error))
        return NULL;
    const BtIgesText record = { global->str, (const guint *)global_lines->data, global_lines->len,
                                BT_IGES_TEXT_COLUMNS };
    file->global = bt_iges_split (file, &record, true, error);
    return file->global != NULL ? g_steal_pointer (&file) : NULL;
}
