#include "import/table-dialog.h"

#include "import/table-cells.h"
#include "import/table-form.h"
#include "objects/patch/patches.h"
#include "preview.h"
#include "table.h"
#include "text/decode.h"
#include "widgets/notice.h"
#include "widgets/panel.h"
#include "widgets/parts.h"

#define DIALOG_WIDTH 1160
#define DIALOG_HEIGHT 640
#define FORM_WIDTH 300
#define DRAWING_HEIGHT 270
#define TYPING_PAUSE_MS 150
#define REMARKS_SHOWN 20
/* A hull shorter than this, in mm, was surely given in metres. */
#define SHORTEST_HULL 100

typedef struct {
    GBytes *bytes;
    char *name;
    GFile *file;
    BtTableTaken taken;
    GtkWidget *dialog, *form, *drawing, *summary, *cells, *remarks;
    BtDocument *document; /* the last that could be read, or NULL */
    GArray *points;       /* of BtVec3: what it was made from */
    bool is_current;
    guint pending;
} Import;

bool bt_table_needs_dialog (GBytes *bytes)
{
    g_autofree char *text = bt_text_decode (bytes, "", NULL);
    g_autoptr (BtReading) reading = bt_reading_new ("", &(BtTableChoices){ 0 }, BT_UNIT_MM);

    if (text == NULL || !bt_text_is_table (text))
        return false;
    const bool read = bt_reading_parse (reading, text, NULL);
    /* Naming the decimal sign may mend a table that fails only for want of it. */
    if (!read && reading->is_plain) {
        g_autoptr (BtReading) retry =
            bt_reading_new ("", &(BtTableChoices){ .notation = BT_NOTATION_COMMA }, BT_UNIT_MM);
        return bt_reading_parse (retry, text, NULL);
    }
    return !reading->is_plain;
}

static void free_import (gpointer data)
{
    Import *import = data;

    g_bytes_unref (import->bytes);
    g_free (import->name);
    g_clear_object (&import->file);
    g_clear_object (&import->document);
    g_array_unref (import->points);
    g_free (import);
}

static void draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    const Import *import = data;
    const BtTheme *theme = bt_widget_theme (GTK_WIDGET (area));

    bt_pen_colour (cr, theme->paper);
    cairo_paint (cr);
    if (import->document == NULL)
        return;
    bt_preview_draw (cr, import->document, import->points, theme, width, height);
    bt_pen_colour (cr, bt_colour_fade (theme->paper, import->is_current ? 0 : 0.75));
    cairo_paint (cr);
}

/* Shows "name:line: cause" as "Line 3: cause", and returns the line or 0. */
static size_t add_remark (const Import *import, const char *message, bool is_error)
{
    const char *cause =
        g_str_has_prefix (message, import->name) && message[strlen (import->name)] == ':'
            ? message + strlen (import->name) + 1
            : message;
    char *end = NULL;
    const size_t line = g_ascii_isdigit (*cause) ? g_ascii_strtoull (cause, &end, 10) : 0;
    g_autofree char *text = line > 0 && *end == ':'
                                /* Translators: %s starts with a space. */
                                ? g_strdup_printf (_ ("Line %zu:%s"), line, end + 1)
                                : bt_sentence (cause + strspn (cause, " "));
    GtkWidget *label = bt_pack (import->remarks, bt_paragraph_new (text, "bt-remark"));

    gtk_widget_set_name (label, is_error ? "import-error" : "import-remark");
    bt_widget_set_style (label, "bt-error", is_error);
    return line;
}

static void summarise (const Import *import, const BtReading *reading)
{
    const BtBox box = bt_document_bounds (import->document);
    const BtUnit unit = bt_document_unit (import->document);
    const guint curves = reading->curves->len;
    g_autoptr (GString) text = g_string_new (NULL);

    if (reading->choices.layout == BT_TABLE_CLOUD)
        g_string_append_printf (text,
                                ngettext ("%u loose point", "%u loose points", import->points->len),
                                import->points->len);
    else if (curves == 0)
        g_string_printf (text, _ ("A surface through %zu × %zu points"), reading->counts[BT_U],
                         reading->counts[BT_V]);
    else
        g_string_printf (
            text, ngettext ("%u curve through %u points", "%u curves through %u points", curves),
            curves, import->points->len);
    for (BtAxis axis = BT_AXIS_X; axis <= BT_AXIS_Z && !bt_box_is_empty (box); axis++) {
        g_autofree char *size = bt_number_format (
            bt_vec3_get (bt_vec3_sub (box.max, box.min), axis) / bt_unit_millimetres (unit), 3);
        g_string_append_printf (text, "%s%s", axis == BT_AXIS_X ? "  ·  " : " × ", size);
        if (axis == BT_AXIS_Z)
            g_string_append_printf (text, " %s", bt_unit_symbol (unit));
    }
    bt_text_set (import->summary, text->str);
}

/* In the centre plane, from which half-breadths are measured, wherever the surface lies. */
static void add_other_side (BtDocument *document)
{
    g_autoptr (BtInputs) inputs = bt_surface_mirror_inputs (bt_document_get (document, 0));
    size_t i;

    bt_inputs_set_name (inputs, _ ("Other side"));
    if (bt_object_type_find_property (inputs->type, "axis", &i))
        inputs->values[i].integer = BT_AXIS_Y;
    if (bt_object_type_find_property (inputs->type, "through", &i))
        inputs->values[i].vector = bt_vec3 (0, 0, 0);
    bt_document_add (document, inputs);
    bt_document_update (document);
}

static void keep (Import *import, BtDocument *document, const BtReading *reading)
{
    if (bt_table_form_mirrors (import->form))
        add_other_side (document);
    g_set_object (&import->document, document);
    g_array_set_size (import->points, 0);
    g_array_append_vals (import->points, reading->points->data, reading->points->len);
    for (size_t i = 0; i < reading->curves->len; i++) {
        const GArray *points = g_array_index (reading->curves, BtTableCurve, i).points;
        for (size_t k = 0; k < points->len; k++)
            g_array_append_val (import->points, g_array_index (points, BtPoint, k).position);
    }
    summarise (import, reading);
    for (size_t i = 0; i < bt_document_count (document); i++)
        if (bt_document_get (document, i)->problem != NULL)
            add_remark (import, bt_document_get (document, i)->problem, true);
}

static void refresh (Import *import)
{
    g_autoptr (GError) error = NULL;
    g_autoptr (BtReading) reading = NULL;
    BtReadOptions options;
    g_autoptr (BtDocument) document =
        bt_table_form_get (import->form, &options, &error)
            ? bt_table_study (import->bytes, import->name, &options, &reading, &error)
            : NULL;

    g_clear_handle_id (&import->pending, g_source_remove);
    bt_box_remove_all (import->remarks);
    const size_t fault = document == NULL ? add_remark (import, error->message, true) : 0;
    import->is_current = document != NULL;
    if (reading != NULL)
        bt_table_form_show (import->form, reading);
    if (document != NULL)
        keep (import, document, reading);
    else
        bt_text_set (import->summary, _ ("The table cannot be read like this"));
    if (reading != NULL) {
        const GPtrArray *warnings = reading->source.warnings;
        for (size_t i = 0; i < MIN (warnings->len, REMARKS_SHOWN); i++)
            add_remark (import, warnings->pdata[i], false);
        bt_table_cells_show (import->cells, reading, fault);
    }
    gtk_dialog_set_response_sensitive (GTK_DIALOG (import->dialog), GTK_RESPONSE_ACCEPT,
                                       import->is_current);
    gtk_widget_queue_draw (import->drawing);
}

static gboolean on_pause (gpointer data)
{
    ((Import *)data)->pending = 0;
    refresh (data);
    return G_SOURCE_REMOVE;
}

static void on_changed (gpointer data)
{
    Import *import = data;

    g_clear_handle_id (&import->pending, g_source_remove);
    import->pending = g_timeout_add (TYPING_PAUSE_MS, on_pause, import);
    /* Enter may come before the pause is over. */
    gtk_dialog_set_response_sensitive (GTK_DIALOG (import->dialog), GTK_RESPONSE_ACCEPT, true);
}

static void on_unrealize (Import *import)
{
    g_clear_handle_id (&import->pending, g_source_remove);
}

static void on_response (GtkWindow *dialog, int response, Import *import)
{
    if (response == GTK_RESPONSE_ACCEPT && import->pending != 0)
        refresh (import);
    if (response == GTK_RESPONSE_ACCEPT && !import->is_current)
        return;
    if (response == GTK_RESPONSE_ACCEPT)
        import->taken (gtk_window_get_transient_for (dialog), import->document, import->file);
    gtk_window_destroy (dialog);
}

static BtUnit suggest_unit (const Import *import, BtUnit unit)
{
    g_autoptr (BtReading) reading = NULL;
    g_autoptr (BtDocument) document = bt_table_study (
        import->bytes, import->name, &(BtReadOptions){ .unit = unit }, &reading, NULL);

    if (document == NULL ||
        (reading->choices.layout != BT_TABLE_OFFSETS && reading->choices.values != BT_VALUES_Y))
        return unit;
    return bt_box_size (bt_document_bounds (document)) < SHORTEST_HULL ? BT_UNIT_M : unit;
}

static void lay_out (Import *import, BtUnit unit)
{
    GtkWidget *row =
        bt_pack (gtk_dialog_get_content_area (GTK_DIALOG (import->dialog)), bt_row_new (0));
    GtkWidget *choices = bt_column_new (6);
    GtkWidget *side = bt_pack (row, bt_scroller_new (choices)),
              *middle = bt_pack (row, bt_column_new (0));

    gtk_widget_add_css_class (row, "bt-workspace");
    gtk_widget_add_css_class (row, "bt-import");
    gtk_widget_add_css_class (side, "bt-inspector");
    g_object_set (side, "width-request", FORM_WIDTH, "hexpand", false, NULL);
    import->form = bt_pack (choices, bt_table_form_new (unit, on_changed, import));
    import->remarks = bt_pack (choices, bt_column_new (1));

    import->drawing =
        bt_pack (middle, g_object_new (GTK_TYPE_DRAWING_AREA, "name", "preview", "content-height",
                                       DRAWING_HEIGHT, "hexpand", true, "vexpand", true, NULL));
    gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (import->drawing), draw, import, NULL);
    bt_widget_set_label (import->drawing, _ ("Drawing of the result"));
    GtkWidget *bar = bt_pack (middle, bt_row_new (12));
    gtk_widget_add_css_class (bar, "bt-import-bar");
    import->summary = bt_pack (bar, bt_short_text_new (NULL, "bt-heading"));
    gtk_widget_set_name (import->summary, "import-summary");
    bt_pack (bar, bt_table_cells_legend_new ());
    import->cells = bt_pack (middle, bt_table_cells_new ());
    gtk_widget_set_size_request (import->cells, -1, DRAWING_HEIGHT - 40);
}

void bt_table_dialog_show (GtkWindow *parent, GBytes *bytes, const char *name, BtUnit unit,
                           const char *verb, BtTableTaken taken, GFile *file)
{
    Import *import = g_new (Import, 1);

    *import = (Import){ .bytes = g_bytes_ref (bytes),
                        .name = g_utf8_make_valid (name, -1),
                        .file = file != NULL ? g_object_ref (file) : NULL,
                        .taken = taken,
                        .points = g_array_new (false, false, sizeof (BtVec3)) };
    import->dialog = gtk_dialog_new_with_buttons (
        import->name, parent,
        GTK_DIALOG_MODAL | GTK_DIALOG_DESTROY_WITH_PARENT | GTK_DIALOG_USE_HEADER_BAR,
        _ ("_Cancel"), GTK_RESPONSE_CANCEL, verb, GTK_RESPONSE_ACCEPT, NULL);
    g_object_set_data_full (G_OBJECT (import->dialog), "import", import, free_import);
    gtk_window_set_default_size (GTK_WINDOW (import->dialog), DIALOG_WIDTH, DIALOG_HEIGHT);
    gtk_dialog_set_default_response (GTK_DIALOG (import->dialog), GTK_RESPONSE_ACCEPT);
    lay_out (import, suggest_unit (import, unit));
    refresh (import);
    g_signal_connect (import->dialog, "response", G_CALLBACK (on_response), import);
    g_signal_connect_swapped (import->dialog, "unrealize", G_CALLBACK (on_unrealize), import);
    gtk_widget_grab_focus (
        gtk_dialog_get_widget_for_response (GTK_DIALOG (import->dialog), GTK_RESPONSE_ACCEPT));
    /* A window that is opened on a table has to be on the screen before its dialog. */
    gtk_window_present (parent);
    gtk_window_present (GTK_WINDOW (import->dialog));
}
