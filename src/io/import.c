#include "import.h"

#include "viewport.h"

#include <string.h>

#define NAMES "bt-import-names"

char *bt_import_stem (const char *name)
{
    char *stem = g_path_get_basename (name);
    char *dot = strrchr (stem, '.');

    if (dot != NULL)
        *dot = '\0';
    return stem;
}

bool bt_import_is_code_page (GBytes *bytes)
{
    gsize size = 0;
    const char *data = g_bytes_get_data (bytes, &size);
    return size > 0 && memchr (data, 0, size) == NULL && !g_utf8_validate_len (data, size, NULL);
}

/* From each name that is taken to the last number put after it. Asking the document for each name
 * would take quadratic time. */
static GHashTable *taken_names (BtDocument *document)
{
    if (g_object_get_data (G_OBJECT (document), NAMES) == NULL)
        g_object_set_data_full (G_OBJECT (document), NAMES,
                                g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
                                (GDestroyNotify)g_hash_table_unref);
    return g_object_get_data (G_OBJECT (document), NAMES);
}

void bt_import_add (BtDocument *document, BtInputs *inputs)
{
    GHashTable *names = taken_names (document);
    g_autofree char *base = g_strdup (inputs->name);

    while (g_hash_table_contains (names, inputs->name)) {
        const int number = GPOINTER_TO_INT (g_hash_table_lookup (names, base)) + 1;
        g_autofree char *name = g_strdup_printf ("%s %d", base, number);
        g_hash_table_insert (names, g_strdup (base), GINT_TO_POINTER (number));
        bt_inputs_set_name (inputs, name);
    }
    g_hash_table_insert (names, g_strdup (inputs->name), GINT_TO_POINTER (1));
    bt_document_add (document, inputs);
    bt_inputs_unref (inputs);
}

void bt_import_warn (const BtReadOptions *options, const char *format, ...)
{
    va_list arguments;

    if (options->warnings == NULL)
        return;
    va_start (arguments, format);
    g_ptr_array_add (options->warnings, g_strdup_vprintf (format, arguments));
    va_end (arguments);
}

void bt_import_finish (BtDocument *document, BtUnit unit)
{
    const BtUnit shown = unit == BT_UNIT_FT ? BT_UNIT_IN : unit == BT_UNIT_UM ? BT_UNIT_MM : unit;

    g_object_set_data (G_OBJECT (document), NAMES, NULL);
    bt_document_update (document);
    const BtPlane plane = bt_plane_facing (bt_document_bounds (document));
    bt_document_set_display (document, BT_DISPLAY_UNIT,
                             (BtValue){ BT_VALUE_CHOICE, .integer = (int)shown });
    bt_document_set_display (document, BT_DISPLAY_PLANE,
                             (BtValue){ BT_VALUE_CHOICE, .integer = (int)plane });
}
