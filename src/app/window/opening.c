#include "editing/commands.h"
#include "formats.h"
#include "settings.h"
#include "stamp.h"
#include "widgets/notice.h"
#include "window/file-chooser.h"
#include "window/files.h"
#include "window/pictures.h"
#include "window/prompts.h"
#include "window/reveal.h"
#include "window/tables.h"
#include "window/watching.h"

#define WARNINGS_SHOWN 4

BtDocument *bt_file_read (GFile *file, BtUnit unit, GPtrArray *warnings, GError **error)
{
    const BtReadOptions options = { .unit = unit, .warnings = warnings };
    g_autofree char *name = g_file_get_parse_name (file);

    if (g_file_peek_path (file) != NULL)
        return bt_read_file (g_file_peek_path (file), &options, error);
    if (!g_file_has_uri_scheme (file, "resource")) {
        bt_fail (error, BT_ERROR_UNSUPPORTED, _ ("%s: only files on this computer can be opened"),
                 name);
        return NULL;
    }
    g_autoptr (GBytes) bytes = g_file_load_bytes (file, NULL, NULL, error);
    return bytes != NULL ? bt_read_bytes (bytes, name, &options, error) : NULL;
}

void bt_file_remember (GFile *file)
{
    g_autofree char *uri = g_file_get_uri (file);
    g_autofree char *type = g_content_type_guess (uri, NULL, 0, NULL);
    const GtkRecentData data = { .mime_type = type,
                                 .app_name = (char *)"Batten",
                                 .app_exec = (char *)"batten %u" };

    if (g_mkdir_with_parents (g_get_user_data_dir (), 0700) == 0)
        gtk_recent_manager_add_full (gtk_recent_manager_get_default (), uri, &data);
}

/* In the window a file goes by its name; its folder would only push the cause out of sight. */
static void tell (BtWindow *window, BtNoticeKind kind, const char *message, GFile *file)
{
    g_autoptr (GString) text = g_string_new (message);
    g_autofree char *name = file != NULL ? g_file_get_basename (file) : NULL;

    if (name != NULL && g_file_peek_path (file) != NULL)
        g_string_replace (text, g_file_peek_path (file), name, 0);
    bt_notify (GTK_WIDGET (window), kind, text->str);
}

static void show_warnings (BtWindow *window, const GPtrArray *warnings, GFile *file)
{
    g_autoptr (GString) text = g_string_new (NULL);

    if (warnings == NULL || warnings->len == 0)
        return;
    for (size_t i = 0; i < MIN (warnings->len, WARNINGS_SHOWN); i++)
        g_string_append_printf (text, "%s%s", i > 0 ? "\n" : "", (const char *)warnings->pdata[i]);
    if (warnings->len > WARNINGS_SHOWN)
        g_string_append_printf (text,
                                ngettext ("\nand %u more warning", "\nand %u more warnings",
                                          warnings->len - WARNINGS_SHOWN),
                                warnings->len - WARNINGS_SHOWN);
    tell (window, BT_NOTICE_WARNING, text->str, file);
}

void bt_window_show_file (BtWindow *window, BtDocument *document, GFile *file)
{
    g_autofree char *name = g_file_get_basename (file);
    const char *path = g_file_peek_path (file);

    bt_window_set_document (window, document, name,
                            path != NULL && bt_format_for_path (path) == bt_formats () ? file
                                                                                       : NULL);
    if (path != NULL) {
        g_clear_object (&window->folder);
        window->folder = g_file_get_parent (file);
        bt_file_remember (file);
    }
}

static void read_and_show (BtWindow *window, GFile *file)
{
    /* Taken first, so that a change during the reading is noticed. */
    g_autofree char *stamp =
        g_file_peek_path (file) != NULL ? bt_file_stamp (g_file_peek_path (file)) : NULL;
    g_autoptr (GPtrArray) warnings = g_ptr_array_new_with_free_func (g_free);
    g_autoptr (GError) error = NULL;
    g_autoptr (BtDocument) document = bt_file_read (file, BT_UNIT_MM, warnings, &error);
    if (document == NULL) {
        tell (window, BT_NOTICE_ERROR, error->message, file);
        return;
    }
    bt_window_show_file (window, document, file);
    bt_watch_expect (window->watch, stamp);
    show_warnings (window, warnings, file);
}

static void open_sequel (BtWindow *window)
{
    g_autoptr (GFile) file = g_steal_pointer (&window->sequel_file);

    if (!bt_window_preview_file (window, file, true))
        read_and_show (window, file);
}

static void reload (BtWindow *window)
{
    const BtOutlook outlook = bt_window_outlook (window);

    read_and_show (window, window->file);
    bt_window_restore_outlook (window, &outlook);
}

static void on_revert_answer (GtkWindow *dialog, int response, BtWindow *window)
{
    gtk_window_destroy (dialog);
    if (response == GTK_RESPONSE_REJECT)
        reload (window);
    else if (response == GTK_RESPONSE_ACCEPT)
        bt_window_ask_save_as (window);
}

void bt_window_ask_revert (BtWindow *window)
{
    bt_window_settle (window);
    if (!bt_document_is_modified (bt_window_document (window))) {
        reload (window);
        return;
    }

    g_autofree char *heading =
        g_strdup_printf (_ ("Discard your changes and reload “%s”?"), window->name);
    GtkWidget *dialog = bt_question_new (
        window, heading, _ ("This cannot be undone. To keep them, save them under another name."),
        _ ("_Discard and Reload"), _ ("Save _As…"));
    g_signal_connect (dialog, "response", G_CALLBACK (on_revert_answer), window);
}

void bt_window_open (BtWindow *window, GFile *file)
{
    bt_window_guard (window, open_sequel, file);
}

static void new_sequel (BtWindow *window)
{
    g_autoptr (BtDocument) document = bt_document_new ();
    g_autofree char *name = NULL;
    BtValue unit;

    if (bt_settings_get ("unit", "s", &name) &&
        bt_property_parse (&bt_display_properties[BT_DISPLAY_UNIT], name, BT_UNIT_MM, &unit, NULL))
        bt_document_set_display (document, BT_DISPLAY_UNIT, unit);
    bt_window_set_document (window, document, _ ("Untitled"), NULL);
}

void bt_window_ask_new (BtWindow *window)
{
    bt_window_guard (window, new_sequel, NULL);
}

static void start_page_sequel (BtWindow *window)
{
    new_sequel (window);
    g_clear_pointer (&window->name, g_free);
    gtk_widget_set_visible (window->document_start, false);
    gtk_widget_set_visible (window->document_end, false);
    gtk_stack_set_visible_child_name (GTK_STACK (window->screens), "start");
    bt_editor_select (window->editor, 0);
}

void bt_window_ask_start_page (BtWindow *window)
{
    bt_window_guard (window, start_page_sequel, NULL);
}

void bt_window_take_in (BtWindow *window, BtDocument *document, const char *label,
                        const GPtrArray *warnings)
{
    if (window->name == NULL)
        new_sequel (window);
    if (bt_document_count (bt_window_document (window)) == 0)
        bt_document_set_display (bt_window_document (window), BT_DISPLAY_PLANE,
                                 *bt_document_display (document, BT_DISPLAY_PLANE));
    bt_notify (GTK_WIDGET (window), BT_NOTICE_HINT, NULL);
    bt_command_import (window->editor, document, label);
    if (!bt_view_shows (window->canvas, bt_document_bounds (document)))
        bt_view_fit (window->canvas);
    show_warnings (window, warnings, NULL);
}

void bt_window_import (BtWindow *window, GFile *file)
{
    g_autoptr (GPtrArray) warnings = g_ptr_array_new_with_free_func (g_free);
    g_autoptr (GError) error = NULL;

    if (bt_file_is_picture (file)) {
        if (window->name == NULL)
            new_sequel (window);
        bt_window_add_picture (window, file);
        return;
    }
    if (window->name == NULL) {
        bt_window_open (window, file);
        return;
    }
    if (bt_window_preview_file (window, file, false))
        return;
    g_autoptr (BtDocument) document =
        bt_file_read (file, bt_document_unit (bt_window_document (window)), warnings, &error);
    if (document == NULL) {
        tell (window, BT_NOTICE_ERROR, error->message, file);
        return;
    }
    bt_window_take_in (window, document, _ ("Import"), NULL);
    show_warnings (window, warnings, file);
}

void bt_window_ask_open (BtWindow *window)
{
    bt_window_choose_file (window, BT_CHOOSE_TO_READ, _ ("Open"), bt_window_open);
}

void bt_window_ask_import (BtWindow *window)
{
    bt_window_choose_file (window, BT_CHOOSE_TO_READ, _ ("Import"), bt_window_import);
}
