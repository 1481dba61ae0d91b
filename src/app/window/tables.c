#include "window/tables.h"

#include "import/table-dialog.h"
#include "table.h"
#include "widgets/notice.h"
#include "window/file-chooser.h"
#include "window/files.h"

static void on_opened (GtkWindow *window, BtDocument *document, GFile *file)
{
    bt_window_show_file (BT_WINDOW (window), document, file);
    /* The net, not its mirror image; or the sheer. */
    bt_editor_select (BT_WINDOW (window)->editor, bt_document_get (document, 0)->id);
}

static void on_imported (GtkWindow *window, BtDocument *document, GFile *file)
{
    bt_window_take_in (BT_WINDOW (window), document, file != NULL ? _ ("Import") : _ ("Paste"),
                       NULL);
}

static void show (BtWindow *window, GBytes *bytes, GFile *file, bool replacing)
{
    g_autofree char *name = g_file_get_basename (file);

    bt_table_dialog_show (GTK_WINDOW (window), bytes, name,
                          replacing ? BT_UNIT_MM : bt_document_unit (bt_window_document (window)),
                          replacing ? _ ("_Open") : _ ("_Import"),
                          replacing ? on_opened : on_imported, file);
}

static GBytes *load (GFile *file)
{
    if (g_file_has_uri_scheme (file, "resource"))
        return g_file_load_bytes (file, NULL, NULL, NULL);
    return g_file_peek_path (file) != NULL ? bt_load_bytes (g_file_peek_path (file), NULL) : NULL;
}

bool bt_window_preview_file (BtWindow *window, GFile *file, bool replacing)
{
    g_autofree char *name = g_file_get_parse_name (file);
    const BtFormat *format = bt_format_for_path (name);
    g_autoptr (GBytes) bytes = format != NULL && format->read == bt_table_read ? load (file) : NULL;

    if (bytes == NULL || !bt_table_needs_dialog (bytes))
        return false;
    show (window, bytes, file, replacing);
    return true;
}

bool bt_window_preview_text (BtWindow *window, GBytes *text, const char *name)
{
    if (!bt_table_needs_dialog (text))
        return false;
    bt_table_dialog_show (GTK_WINDOW (window), text, name,
                          bt_document_unit (bt_window_document (window)), _ ("_Import"),
                          on_imported, NULL);
    return true;
}

static void import_table (BtWindow *window, GFile *file)
{
    g_autoptr (GError) error = NULL;
    g_autofree char *name = g_file_get_parse_name (file);
    g_autoptr (GBytes) bytes =
        bt_load_bytes (g_file_peek_path (file) != NULL ? g_file_peek_path (file) : name, &error);

    if (bytes != NULL)
        show (window, bytes, file, window->name == NULL);
    else
        bt_notify (GTK_WIDGET (window), BT_NOTICE_ERROR, error->message);
}

void bt_window_ask_import_table (BtWindow *window)
{
    bt_window_choose_file (window, BT_CHOOSE_TABLE, _ ("Import Table"), import_table);
}
