#include "export/dialog.h"
#include "refinement.h"
#include "widgets/notice.h"
#include "window/file-chooser.h"
#include "window/files.h"

#define EXPORT_KEY "bt-export-choices"
#define PRINT_KEY "bt-print-choices"
#define SETTINGS_KEY "bt-print-settings"

static BtExportChoices *get_choices (BtWindow *window, const char *key)
{
    if (g_object_get_data (G_OBJECT (window), key) == NULL)
        g_object_set_data_full (G_OBJECT (window), key, bt_export_choices_new (),
                                (GDestroyNotify)bt_export_choices_free);
    return g_object_get_data (G_OBJECT (window), key);
}

static void settle (BtWindow *window)
{
    bt_window_settle (window);
    bt_document_settle (bt_window_document (window));
}

/* The chooser has only asked about replacing the name as it was typed. */
static char *complete_path (GFile *file, const BtFormat *format, GError **error)
{
    const char *path = g_file_peek_path (file);
    g_autofree char *name = g_file_get_basename (file);

    if (path == NULL) {
        bt_fail (error, BT_ERROR_UNSUPPORTED, _ ("%s: only files on this computer can be written"),
                 name);
        return NULL;
    }
    if (bt_format_fits_path (format, path))
        return g_strdup (path);
    if (bt_format_for_writing (path) != NULL) {
        bt_fail (error, BT_ERROR_INVALID,
                 _ ("%s is named like another format than “%s”; end the name with .%s"), name,
                 _ (format->label), format->extensions[0]);
        return NULL;
    }
    g_autofree char *completed = g_strconcat (path, ".", format->extensions[0], NULL);
    if (!g_file_test (completed, G_FILE_TEST_EXISTS))
        return g_steal_pointer (&completed);
    bt_fail (error, BT_ERROR_INVALID,
             _ ("%s.%s exists already; choose it by its full name to replace it."), name,
             format->extensions[0]);
    return NULL;
}

static bool write_file (BtWindow *window, const char *path, GError **error)
{
    const BtExportChoices *choices = get_choices (window, EXPORT_KEY);
    BtWriteOptions options = bt_export_choices_options (choices);

    options.path = path;
    g_autoptr (GBytes) bytes = bt_export_bytes (choices->format, bt_window_document (window),
                                                choices->ids, &options, error);
    return bytes != NULL && bt_save_bytes (path, bytes, error);
}

static void export_to (BtWindow *window, GFile *file)
{
    g_autoptr (GError) error = NULL;
    g_autofree char *path = complete_path (file, get_choices (window, EXPORT_KEY)->format, &error);
    g_autofree char *name = path != NULL && write_file (window, path, &error)
                                ? g_filename_display_basename (path)
                                : NULL;
    g_autofree char *message = error == NULL
                                   ? g_strdup_printf (_ ("exported %s"), name)
                                   : g_strdup_printf (_ ("Not exported. %s"), error->message);

    bt_notify (GTK_WIDGET (window), error == NULL ? BT_NOTICE_HINT : BT_NOTICE_ERROR, message);
    if (error != NULL)
        bt_notice_offer (GTK_WINDOW (window), _ ("Export Elsewhere…"), "win.export");
}

static void on_export (BtWindow *window, BtTrial *trial)
{
    bt_trial_free (trial);
    bt_window_choose_export (window, get_choices (window, EXPORT_KEY)->format, export_to);
}

static const BtFormat *suggest_format (const BtWindow *window)
{
    const BtDocument *document = bt_window_document (window);
    const BtObject *active =
        bt_document_find (document, bt_selection_active (bt_editor_selection (window->editor)));
    const bool is_surface =
        active != NULL ? active->type->yields == BT_YIELDS_SURFACE : window->surface_count > 0;
    const BtFormat *drawing = bt_format_for_writing (".dxf");
    g_autoptr (GArray) meant =
        active != NULL
            ? bt_export_patterns_for (document, bt_editor_selection (window->editor)->objects)
            : bt_format_default_ids (drawing, document);
    const BtFormat *format = bt_format_for_writing (is_surface ? ".step" : ".svg");

    return bt_export_has_patterns (document, meant) ? drawing : format;
}

void bt_window_ask_export (BtWindow *window)
{
    BtExportChoices *choices = get_choices (window, EXPORT_KEY);

    settle (window);
    if (choices->format == NULL)
        choices->format = suggest_format (window);
    bt_export_dialog_show (window, choices, false, on_export);
}

static void on_draw_page (const BtTrial *trial, GtkPrintContext *context, int page)
{
    cairo_t *cr = gtk_print_context_get_cairo_context (context);

    cairo_save (cr);
    cairo_scale (cr, gtk_print_context_get_dpi_x (context) / 25.4,
                 gtk_print_context_get_dpi_y (context) / 25.4);
    bt_paper_draw_page (cr, trial->paper, page);
    cairo_restore (cr);
}

static GtkPageSetup *page_setup_new (const BtPaper *paper)
{
    GtkPageSetup *setup = gtk_page_setup_new ();
    const double shorter = MIN (paper->page[0], paper->page[1]),
                 longer = MAX (paper->page[0], paper->page[1]);
    GtkPaperSize *size =
        paper->paper != NULL
            ? gtk_paper_size_new (paper->paper)
            : gtk_paper_size_new_custom ("custom", _ ("Cut to size"), shorter, longer, GTK_UNIT_MM);

    gtk_page_setup_set_paper_size (setup, size);
    gtk_page_setup_set_orientation (setup, paper->page[0] > paper->page[1]
                                               ? GTK_PAGE_ORIENTATION_LANDSCAPE
                                               : GTK_PAGE_ORIENTATION_PORTRAIT);
    gtk_paper_size_free (size);
    return setup;
}

static void on_print (BtWindow *window, BtTrial *trial)
{
    g_autoptr (BtWindow) held = g_object_ref (window);
    g_autoptr (GtkPrintOperation) operation = gtk_print_operation_new ();
    g_autoptr (GtkPageSetup) setup = page_setup_new (trial->paper);
    g_autoptr (GError) error = NULL;

    g_object_set_data_full (G_OBJECT (operation), "trial", trial, (GDestroyNotify)bt_trial_free);
    g_object_set (operation, "job-name", window->name, "n-pages", bt_paper_count (trial->paper),
                  "use-full-page", true, "default-page-setup", setup, NULL);
    gtk_print_operation_set_print_settings (operation,
                                            g_object_get_data (G_OBJECT (window), SETTINGS_KEY));
    g_signal_connect_swapped (operation, "draw-page", G_CALLBACK (on_draw_page), trial);

    const GtkPrintOperationResult result = gtk_print_operation_run (
        operation, GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG, GTK_WINDOW (held), &error);
    if (result == GTK_PRINT_OPERATION_RESULT_APPLY)
        g_object_set_data_full (
            G_OBJECT (held), SETTINGS_KEY,
            gtk_print_settings_copy (gtk_print_operation_get_print_settings (operation)),
            g_object_unref);
    if (error != NULL && held->editor != NULL) {
        g_autofree char *message = g_strdup_printf (_ ("Not printed. %s"), error->message);
        bt_notify (GTK_WIDGET (held), BT_NOTICE_ERROR, message);
    }
}

void bt_window_ask_print (BtWindow *window)
{
    BtExportChoices *choices = get_choices (window, PRINT_KEY);

    settle (window);
    if (choices->format == NULL) {
        choices->format = bt_format_for_writing (".pdf");
        const BtProperty *paper = bt_format_find_option (choices->format, "paper");
        if (g_str_equal (gtk_paper_size_get_default (), GTK_PAPER_NAME_LETTER))
            bt_property_parse (paper, "letter", BT_UNIT_MM,
                               &bt_export_choices_values (
                                   choices)[BT_EXPORT_ROW_OWN + (paper - choices->format->options)],
                               NULL);
    }
    bt_export_dialog_show (window, choices, true, on_print);
}
