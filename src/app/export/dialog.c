#include "export/dialog.h"

#include "export/form.h"
#include "pen.h"
#include "widgets/chooser.h"
#include "widgets/notice.h"
#include "widgets/panel.h"
#include "widgets/parts.h"

#define DIALOG_WIDTH 1100
#define DIALOG_HEIGHT 600
#define LIST_WIDTH 210
#define FORM_WIDTH 290
#define TYPING_PAUSE_MS 250
#define REMARKS_SHOWN 12
#define EXCERPT_LINES 6

enum {
    SCOPE_ALL,
    SCOPE_SELECTION,
    SCOPE_BOTH_SIDES
};

typedef struct {
    BtWindow *window;
    BtExportChoices *choices;
    BtExportAccepted accepted;
    GArray *selection, *both_sides; /* of BtId */
    GtkWidget *dialog, *help, *scope, *holder, *form, *remarks, *drawing, *summary, *size, *excerpt;
    BtTrial *trial; /* the last that succeeded in this format, or NULL */
    bool is_current, scope_is_chosen, is_showing;
    guint pending;
} Export;

static void free_export (gpointer data)
{
    Export *self = data;

    g_array_unref (self->selection);
    g_array_unref (self->both_sides);
    g_clear_pointer (&self->trial, bt_trial_free);
    g_free (self);
}

static void draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    const Export *self = data;
    const BtTheme *theme = bt_widget_theme (GTK_WIDGET (area));

    if (self->trial != NULL)
        bt_trial_draw (cr, self->trial, theme, width, height);
    bt_pen_colour (cr, bt_colour_fade (theme->paper, self->trial == NULL ? 1
                                                     : self->is_current  ? 0
                                                                         : 0.75));
    cairo_paint (cr);
}

static void add_remark (const Export *self, const char *message, bool is_error)
{
    g_autofree char *text = bt_sentence (message);
    GtkWidget *label = bt_pack (self->remarks, bt_paragraph_new (text, "bt-remark"));

    gtk_widget_set_name (label, is_error ? "export-error" : "export-remark");
    bt_widget_set_style (label, "bt-error", is_error);
}

static void show_trial (const Export *self)
{
    const BtTrial *trial = self->trial;
    const guint count = trial->warnings->len;
    g_autofree char *size = g_format_size (g_bytes_get_size (trial->bytes));
    g_autofree char *excerpt = bt_trial_excerpt (trial, EXCERPT_LINES);

    bt_text_set (self->summary, trial->summary);
    bt_text_set (self->size, trial->sheet == NULL && trial->paper == NULL ? size : "");
    bt_text_set (self->excerpt, excerpt != NULL ? excerpt : "");
    gtk_widget_set_visible (self->excerpt, excerpt != NULL);
    for (size_t i = 0; i < MIN (count, REMARKS_SHOWN); i++)
        add_remark (self, trial->warnings->pdata[i], false);
    if (count > REMARKS_SHOWN) {
        g_autofree char *more = g_strdup_printf (
            ngettext ("and %u more remark", "and %u more remarks", count - REMARKS_SHOWN),
            count - REMARKS_SHOWN);
        add_remark (self, more, false);
    }
}

static void set_scope (const Export *self, guint scope)
{
    GArray *ids = scope == SCOPE_BOTH_SIDES ? self->both_sides : self->selection;

    g_clear_pointer (&self->choices->ids, g_array_unref);
    if (scope != SCOPE_ALL)
        self->choices->ids = (self->choices->format->takes & BT_TAKES_PATTERNS) != 0
                                 ? bt_export_patterns_for (bt_window_document (self->window), ids)
                                 : g_array_ref (ids);
}

static void refresh (Export *self)
{
    const BtDocument *document = bt_window_document (self->window);
    g_autoptr (GError) error = NULL;

    g_clear_handle_id (&self->pending, g_source_remove);
    set_scope (self, gtk_drop_down_get_selected (GTK_DROP_DOWN (self->scope)));
    g_autoptr (GArray) taken = bt_export_choices_taken (self->choices, document);
    BtTrial *trial =
        bt_export_form_apply (self->form, bt_export_default_tolerance (document, taken), &error)
            ? bt_trial_new (self->choices, document, self->window->name, &error)
            : NULL;

    bt_box_remove_all (self->remarks);
    self->is_current = trial != NULL;
    if (trial != NULL) {
        g_clear_pointer (&self->trial, bt_trial_free);
        self->trial = trial;
        show_trial (self);
    } else {
        add_remark (self, error->message, true);
        bt_text_set (self->summary, _ ("Nothing can be written like this"));
        bt_text_set (self->size, "");
        gtk_widget_set_visible (self->excerpt, false);
    }
    gtk_dialog_set_response_sensitive (GTK_DIALOG (self->dialog), GTK_RESPONSE_ACCEPT,
                                       self->is_current);
    gtk_widget_queue_draw (self->drawing);
}

static gboolean on_pause (gpointer data)
{
    ((Export *)data)->pending = 0;
    refresh (data);
    return G_SOURCE_REMOVE;
}

static void on_changed (gpointer data)
{
    Export *self = data;

    g_clear_handle_id (&self->pending, g_source_remove);
    self->pending = g_timeout_add (TYPING_PAUSE_MS, on_pause, self);
    /* Enter may come before the pause is over. */
    gtk_dialog_set_response_sensitive (GTK_DIALOG (self->dialog), GTK_RESPONSE_ACCEPT, true);
}

static void on_scope (Export *self)
{
    if (self->is_showing)
        return;
    self->scope_is_chosen = true;
    refresh (self);
}

/* Until the designer says otherwise, the selection counts if the format takes any of it. A format
 * for whole models gets its mirror images too. */
static void show_format (Export *self)
{
    const BtDocument *document = bt_window_document (self->window);
    const BtFormat *format = self->choices->format;

    const bool mirrored =
        self->both_sides->len > self->selection->len && !format->one_kind &&
        (format->takes & (BT_TAKES_SURFACES | BT_TAKES_PATTERNS)) == BT_TAKES_SURFACES;
    const guint scope = mirrored ? SCOPE_BOTH_SIDES : SCOPE_SELECTION;

    set_scope (self, scope);
    g_autoptr (GArray) taken = bt_export_choices_taken (self->choices, document);
    self->is_showing = true;
    if (!self->scope_is_chosen)
        gtk_drop_down_set_selected (GTK_DROP_DOWN (self->scope),
                                    taken->len > 0 ? scope : SCOPE_ALL);
    self->is_showing = false;
    bt_text_set (self->help, _ (format->help != NULL ? format->help : format->label));
    bt_box_remove_all (self->holder);
    self->form =
        bt_pack (self->holder,
                 bt_export_form_new (self->choices, bt_document_unit (document), on_changed, self));
    g_clear_pointer (&self->trial, bt_trial_free);
    refresh (self);
}

static void on_format (Export *self, GtkListBoxRow *row)
{
    if (row == NULL || !gtk_widget_get_realized (self->dialog))
        return;
    const BtFormat *format = self->choices->formats->pdata[gtk_list_box_row_get_index (row)];
    if (format == self->choices->format)
        return;
    bt_export_form_apply (self->form, 0, NULL);
    self->choices->format = format;
    show_format (self);
}

static void on_unrealize (Export *self)
{
    g_clear_handle_id (&self->pending, g_source_remove);
}

static void on_response (GtkWindow *dialog, int response, Export *self)
{
    BtWindow *window = self->window;
    const BtExportAccepted accepted = self->accepted;

    if (response == GTK_RESPONSE_ACCEPT && self->pending != 0)
        refresh (self);
    if (response == GTK_RESPONSE_ACCEPT && !self->is_current)
        return;
    BtTrial *trial = response == GTK_RESPONSE_ACCEPT ? g_steal_pointer (&self->trial) : NULL;
    gtk_window_destroy (dialog);
    if (trial != NULL)
        accepted (window, trial);
}

static GtkWidget *format_list_new (Export *self)
{
    GtkWidget *list = g_object_new (GTK_TYPE_LIST_BOX, "name", "formats", "selection-mode",
                                    GTK_SELECTION_BROWSE, NULL);
    GtkWidget *scroller = bt_scroller_new (list);

    bt_widget_set_label (list, _ ("Format"));
    gtk_widget_add_css_class (list, "navigation-sidebar");
    gtk_widget_add_css_class (scroller, "bt-sidebar");
    g_object_set (scroller, "width-request", LIST_WIDTH, "hexpand", false, NULL);
    for (size_t i = 0; i < self->choices->formats->len; i++) {
        const BtFormat *format = self->choices->formats->pdata[i];
        GtkWidget *row = bt_row_new (6);
        g_autofree char *extension = g_strconcat (".", format->extensions[0], NULL);
        gtk_widget_set_hexpand (bt_pack (row, bt_short_text_new (_ (format->label), NULL)), true);
        bt_pack (row, bt_text_new (extension, "dim-label"));
        gtk_list_box_append (GTK_LIST_BOX (list), row);
        if (format == self->choices->format)
            gtk_list_box_select_row (GTK_LIST_BOX (list),
                                     GTK_LIST_BOX_ROW (gtk_widget_get_parent (row)));
    }
    g_signal_connect_swapped (list, "row-selected", G_CALLBACK (on_format), self);
    return scroller;
}

static GtkWidget *options_new (Export *self)
{
    const BtDocument *document = bt_window_document (self->window);
    const guint count = self->selection->len;
    GtkWidget *column = bt_column_new (6), *section = bt_pack (column, bt_column_new (6)),
              *scroller = bt_scroller_new (column);
    g_autofree char *selected =
        count == 1 ? g_strdup (bt_export_object (document, self->selection, 0)->inputs->name)
                   : g_strdup_printf (ngettext ("%u selected", "%u selected", count), count);

    gtk_widget_add_css_class (scroller, "bt-inspector");
    gtk_widget_add_css_class (section, "bt-section");
    g_object_set (scroller, "width-request", FORM_WIDTH, "hexpand", false, NULL);
    self->help = bt_pack (section, bt_paragraph_new (NULL, "dim-label"));
    gtk_widget_set_margin_bottom (self->help, 6);
    self->scope = bt_chooser_new (_ ("Objects"));
    bt_chooser_add (self->scope, _ ("All that is shown"), NULL);
    if (count > 0)
        bt_chooser_add (self->scope, selected, _ ("The selection"));
    if (self->both_sides->len > count)
        bt_chooser_add (self->scope, _ ("Both sides"), _ ("The selection and its mirror images"));
    g_signal_connect_swapped (self->scope, "notify::selected", G_CALLBACK (on_scope), self);
    bt_pack (section, bt_form_row_new (_ ("Objects"), NULL, self->scope));
    self->holder = bt_pack (section, bt_column_new (0));
    self->remarks = bt_pack (column, bt_column_new (1));
    return scroller;
}

static GtkWidget *preview_new (Export *self)
{
    GtkWidget *column = bt_column_new (0);

    self->drawing = bt_pack (column, g_object_new (GTK_TYPE_DRAWING_AREA, "name", "preview",
                                                   "hexpand", true, "vexpand", true, NULL));
    gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self->drawing), draw, self, NULL);
    bt_widget_set_label (self->drawing, _ ("Drawing of the result"));
    GtkWidget *bar = bt_pack (column, bt_row_new (12));
    gtk_widget_add_css_class (bar, "bt-import-bar");
    self->summary = bt_pack (bar, bt_short_text_new (NULL, "bt-heading"));
    g_object_set (self->summary, "name", "export-summary", "hexpand", true, NULL);
    self->size = bt_pack (bar, bt_text_new (NULL, "dim-label"));
    self->excerpt = bt_pack (column, bt_short_text_new (NULL, "bt-excerpt"));
    g_object_set (self->excerpt, "name", "export-excerpt", "single-line-mode", false, NULL);
    return column;
}

void bt_export_dialog_show (BtWindow *window, BtExportChoices *choices, bool printing,
                            BtExportAccepted accepted)
{
    Export *self = g_new (Export, 1);

    *self = (Export){ .window = window,
                      .choices = choices,
                      .accepted = accepted,
                      .selection = g_array_copy (bt_editor_selection (window->editor)->objects) };
    self->both_sides = bt_export_both_sides (bt_window_document (window), self->selection);
    self->dialog = gtk_dialog_new_with_buttons (
        printing ? _ ("Print") : _ ("Export"), GTK_WINDOW (window),
        GTK_DIALOG_MODAL | GTK_DIALOG_DESTROY_WITH_PARENT | GTK_DIALOG_USE_HEADER_BAR,
        _ ("_Cancel"), GTK_RESPONSE_CANCEL, printing ? _ ("_Print…") : _ ("_Export…"),
        GTK_RESPONSE_ACCEPT, NULL);
    g_object_set_data_full (G_OBJECT (self->dialog), "export", self, free_export);
    gtk_window_set_default_size (GTK_WINDOW (self->dialog),
                                 DIALOG_WIDTH - (printing ? LIST_WIDTH : 0), DIALOG_HEIGHT);
    gtk_dialog_set_default_response (GTK_DIALOG (self->dialog), GTK_RESPONSE_ACCEPT);

    GtkWidget *row =
        bt_pack (gtk_dialog_get_content_area (GTK_DIALOG (self->dialog)), bt_row_new (0));
    gtk_widget_add_css_class (row, "bt-workspace");
    gtk_widget_add_css_class (row, "bt-import");
    if (!printing)
        bt_pack (row, format_list_new (self));
    bt_pack (row, options_new (self));
    bt_pack (row, preview_new (self));
    show_format (self);
    g_signal_connect (self->dialog, "response", G_CALLBACK (on_response), self);
    g_signal_connect_swapped (self->dialog, "unrealize", G_CALLBACK (on_unrealize), self);
    gtk_widget_grab_focus (gtk_dialog_get_widget_for_response (
        GTK_DIALOG (self->dialog), self->is_current ? GTK_RESPONSE_ACCEPT : GTK_RESPONSE_CANCEL));
    gtk_window_present (GTK_WINDOW (self->dialog));
}
