#include "formats.h"
#include "widgets/notice.h"
#include "window/autosave.h"
#include "window/file-chooser.h"
#include "window/files.h"
#include "window/prompts.h"
#include "window/watching.h"

static void run_sequel (BtWindow *window)
{
    const BtSequel sequel = window->sequel;

    window->sequel = NULL;
    if (sequel != NULL)
        sequel (window);
}

static gboolean on_idle (gpointer data)
{
    BtWindow *window = data;

    if (window->editor != NULL)
        run_sequel (window);
    return G_SOURCE_REMOVE;
}

/* A sequel may destroy the window, which has to outlive the dialog that has just answered. */
static void run_sequel_soon (BtWindow *window)
{
    if (window->sequel != NULL)
        g_idle_add_full (G_PRIORITY_HIGH, on_idle, g_object_ref (window), g_object_unref);
}

static const char *local_path (GFile *file, GError **error)
{
    g_autofree char *name = g_file_get_parse_name (file);

    const char *path = g_file_peek_path (file);

    if (path == NULL)
        bt_fail (error, BT_ERROR_UNSUPPORTED, _ ("%s: only files on this computer can be written"),
                 name);
    return path;
}

static void refuse (BtWindow *window, const char *message)
{
    window->sequel = NULL;
    bt_notify (GTK_WIDGET (window), BT_NOTICE_ERROR, message);
    bt_notice_offer (GTK_WINDOW (window), _ ("Save As…"), "win.save-as");
}

static void write_to (BtWindow *window, GFile *file)
{
    g_autoptr (GError) error = NULL;
    const char *path = local_path (file, &error);

    if (path == NULL || !bt_write_file (bt_window_document (window), NULL, path, &error)) {
        g_autofree char *message = g_strdup_printf (_ ("Not saved. %s"), error->message);
        refuse (window, message);
        return;
    }
    g_set_object (&window->file, file);
    g_free (window->name);
    window->name = g_filename_display_basename (path);
    bt_notify (GTK_WIDGET (window), BT_NOTICE_HINT, NULL);
    bt_watch_reset (window->watch);
    bt_autosave_discard (window);
    bt_document_mark_saved (bt_window_document (window));
    bt_file_remember (file);
    run_sequel_soon (window);
}

static void on_replace_answer (GtkWindow *dialog, int response, BtWindow *window)
{
    gtk_window_destroy (dialog);
    if (response == GTK_RESPONSE_REJECT)
        write_to (window, window->file);
    else if (response == GTK_RESPONSE_ACCEPT)
        bt_window_ask_save_as (window);
    else
        window->sequel = NULL;
}

static void save_to (BtWindow *window, GFile *file)
{
    if (window->file == NULL || !g_file_equal (file, window->file) ||
        !bt_watch_finds_other_version (window->watch)) {
        write_to (window, file);
        return;
    }

    g_autofree char *heading =
        g_strdup_printf (_ ("Replace the newer version of “%s”?"), window->name);
    GtkWidget *dialog = bt_question_new (
        window, heading,
        _ ("The file has been changed outside this window. Replacing it loses those changes."),
        _ ("_Replace"), _ ("Save _As…"));
    g_signal_connect (dialog, "response", G_CALLBACK (on_replace_answer), window);
}

/* The chooser has only asked about replacing the name as it was typed. */
static void save_as (BtWindow *window, GFile *file)
{
    g_autofree char *uri = g_file_get_uri (file);
    g_autofree char *completed = g_strconcat (uri, ".batten", NULL);
    g_autoptr (GFile) other = g_file_new_for_uri (completed);

    if (bt_format_for_path (uri) == bt_formats ()) {
        save_to (window, file);
    } else if (g_file_query_exists (other, NULL) &&
               (window->file == NULL || !g_file_equal (other, window->file))) {
        g_autofree char *name = g_file_get_basename (other);
        g_autofree char *message = g_strdup_printf (
            _ ("Not saved. %s exists already; choose it by its full name to replace it."), name);
        refuse (window, message);
    } else {
        save_to (window, other);
    }
}

void bt_window_settle (BtWindow *window)
{
    bt_window_focus_view (window);
    bt_editor_finish (window->editor);
}

void bt_window_ask_save_as (BtWindow *window)
{
    bt_window_settle (window);
    bt_window_choose_file (window, BT_CHOOSE_TO_SAVE, _ ("Save"), save_as);
}

void bt_window_save (BtWindow *window)
{
    bt_window_settle (window);
    if (window->file != NULL)
        save_to (window, window->file);
    else
        bt_window_ask_save_as (window);
}

static void on_answer (GtkWindow *dialog, int response, BtWindow *window)
{
    gtk_window_destroy (dialog);
    if (response == GTK_RESPONSE_ACCEPT)
        bt_window_save (window);
    else if (response == GTK_RESPONSE_REJECT)
        run_sequel_soon (window);
    else
        window->sequel = NULL;
}

void bt_window_guard (BtWindow *window, BtSequel sequel, GFile *file)
{
    bt_window_settle (window);
    window->sequel = sequel;
    g_set_object (&window->sequel_file, file);
    if (!bt_document_is_modified (bt_window_document (window))) {
        run_sequel (window);
        return;
    }

    g_autofree char *heading = g_strdup_printf (_ ("Save the changes to “%s”?"), window->name);
    const BtFormat *origin = bt_format_for_path (window->name);
    GtkWidget *dialog = bt_question_new (
        window, heading,
        origin != NULL && origin != bt_formats ()
            ? _ ("They go into a new Batten document, or are lost if you discard them.")
            : _ ("Changes that are not saved will be lost."),
        _ ("_Discard"), _ ("_Save"));
    g_signal_connect (dialog, "response", G_CALLBACK (on_answer), window);
}
