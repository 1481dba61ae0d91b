#include "window/recovering.h"

#include "portrait.h"
#include "widgets/notice.h"
#include "window/autosave.h"
#include "window/prompts.h"
#include "window/watching.h"

#define OFFER_KEY "bt-offer"
#define PICTURE_WIDTH 64
#define PICTURE_HEIGHT 48
/* The picture is drawn larger and scaled down, which thins its lines and suits a scale of 2. */
#define PICTURE_ZOOM 2

/* Belongs to its bar. The copies are offered one at a time. */
typedef struct {
    BtWindow *window;
    GPtrArray *copies;
    GtkWidget *bar;
    cairo_surface_t *picture; /* or NULL */
} Offer;

static void offer (BtWindow *window, GPtrArray *copies);

static void offer_free (Offer *self)
{
    g_clear_pointer (&self->copies, g_ptr_array_unref);
    g_clear_pointer (&self->picture, cairo_surface_destroy);
    g_free (self);
}

/* Frees `self`. */
static void offer_next (Offer *self)
{
    BtWindow *window = self->window;
    g_autoptr (GPtrArray) copies = g_steal_pointer (&self->copies);

    bt_bar_remove (self->bar);
    offer (window, copies);
}

static void on_later (Offer *self)
{
    g_ptr_array_remove_index (self->copies, 0);
    bt_notify (GTK_WIDGET (self->window), BT_NOTICE_HINT,
               _ ("it is kept, and offered again at the next start"));
    offer_next (self);
}

/* Recovered work takes the place of nothing but an empty window, or its own file as saved. */
static BtWindow *find_room (BtWindow *window, GFile *file)
{
    const BtDocument *shown = bt_window_document (window);

    if (!bt_document_is_modified (shown) &&
        (window->file != NULL ? file != NULL && g_file_equal (file, window->file)
                              : bt_document_count (shown) == 0))
        return window;
    return bt_window_new (gtk_window_get_application (GTK_WINDOW (window)));
}

static void on_recover (Offer *self)
{
    const BtOrigin *origin = bt_recovery_origin (self->copies->pdata[0]);
    g_autoptr (GError) error = NULL;
    g_autoptr (BtDocument) document = bt_recovery_read (self->copies->pdata[0], &error);
    g_autoptr (GFile) file = origin->uri != NULL ? g_file_new_for_uri (origin->uri) : NULL;

    if (document == NULL) {
        g_autofree char *message = g_strdup_printf (
            _ ("The recovery copy of “%s” cannot be read. It is kept until you discard it.\n%s"),
            origin->name, error->message);
        bt_notify (GTK_WIDGET (self->window), BT_NOTICE_ERROR, message);
        return;
    }
    if (file != NULL && g_file_peek_path (file) == NULL)
        g_clear_object (&file);

    BtWindow *window = find_room (self->window, file);
    if (window->autosave == NULL)
        bt_autosave_start (window);
    bt_window_set_document (window, document, origin->name, file);
    if (file != NULL) {
        g_clear_object (&window->folder);
        window->folder = g_file_get_parent (file);
        bt_watch_expect (window->watch, origin->stamp);
    }
    bt_autosave_adopt (window, g_ptr_array_steal_index (self->copies, 0));
    offer_next (self);
    gtk_window_present (GTK_WINDOW (window));
}

static void on_discard_answer (GtkWindow *dialog, int response, GObject *bar)
{
    Offer *self = g_object_get_data (bar, OFFER_KEY);

    gtk_window_destroy (dialog);
    if (response != GTK_RESPONSE_REJECT)
        return;
    bt_recovery_discard (self->copies->pdata[0]);
    g_ptr_array_remove_index (self->copies, 0);
    bt_notify (GTK_WIDGET (self->window), BT_NOTICE_HINT, NULL);
    offer_next (self);
}

static void on_discard (Offer *self)
{
    g_autofree char *heading = g_strdup_printf (_ ("Discard the unsaved work on “%s”?"),
                                                bt_recovery_origin (self->copies->pdata[0])->name);
    GtkWidget *dialog = bt_question_new (
        self->window, heading, _ ("Its recovery copy will be deleted."), _ ("_Discard"), NULL);

    g_signal_connect_object (dialog, "response", G_CALLBACK (on_discard_answer), self->bar, 0);
}

static void take_picture (const BtDocument *document, gpointer data)
{
    Offer *self = data;
    const int width = PICTURE_ZOOM * PICTURE_WIDTH, height = PICTURE_ZOOM * PICTURE_HEIGHT;

    self->picture = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width, height);
    cairo_t *cr = cairo_create (self->picture);
    bt_portrait_draw (cr, document, NULL, bt_widget_theme (GTK_WIDGET (self->window)), width,
                      height, true);
    cairo_destroy (cr);
    cairo_surface_set_device_scale (self->picture, PICTURE_ZOOM, PICTURE_ZOOM);
}

static void draw_picture (GtkDrawingArea *area G_GNUC_UNUSED, cairo_t *cr, int width, int height,
                          gpointer picture)
{
    bt_pen_rounded (cr, 0, 0, width, height, 4);
    cairo_set_source_surface (cr, picture, 0, 0);
    cairo_fill (cr);
}

static void add_picture (Offer *self)
{
    bt_recovery_preview (self->copies->pdata[0], take_picture, self);
    if (self->picture == NULL)
        return;

    GtkWidget *area =
        g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", PICTURE_WIDTH, "content-height",
                      PICTURE_HEIGHT, "valign", GTK_ALIGN_CENTER, "margin-end", 4,
                      "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
    gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (area), draw_picture, self->picture, NULL);
    gtk_box_prepend (GTK_BOX (self->bar), area);
}

/* When it was made, and where it belongs. */
static char *describe (const BtRecovery *copy)
{
    const char *uri = bt_recovery_origin (copy)->uri;
    g_autoptr (GDateTime) time = bt_recovery_time (copy);
    /* Translators: a date and a time, in the codes of g_date_time_format. */
    g_autofree char *when = g_date_time_format (time, _ ("%-d %B %Y, %H:%M"));
    g_autofree char *path = uri != NULL ? g_filename_from_uri (uri, NULL, NULL) : NULL;
    g_autofree char *where = path != NULL ? g_filename_display_name (path) : NULL;

    return g_strjoin (" · ", when != NULL ? when : "", where != NULL ? where : _ ("never saved"),
                      NULL);
}

static void offer (BtWindow *window, GPtrArray *copies)
{
    if (copies->len == 0)
        return;

    const char *name = bt_recovery_origin (copies->pdata[0])->name;
    g_autofree char *text = describe (copies->pdata[0]);
    g_autofree char *heading =
        copies->len == 1
            ? g_strdup_printf (_ ("Unsaved work on “%s” can be recovered"), name)
            : g_strdup_printf (
                  ngettext ("Unsaved work on “%s” can be recovered, and on %u more design",
                            "Unsaved work on “%s” can be recovered, and on %u more designs",
                            copies->len - 1),
                  name, copies->len - 1);
    Offer *self = g_new (Offer, 1);

    *self = (Offer){ .window = window,
                     .copies = g_ptr_array_ref (copies),
                     .bar = bt_bar_new (window, "recovery", heading, text) };
    g_object_set_data_full (G_OBJECT (self->bar), OFFER_KEY, self, (GDestroyNotify)offer_free);
    add_picture (self);
    gtk_widget_add_css_class (
        bt_bar_add_button (self->bar, _ ("Re_cover"), G_CALLBACK (on_recover), self),
        "suggested-action");
    bt_bar_add_button (self->bar, _ ("_Discard…"), G_CALLBACK (on_discard), self);
    bt_bar_add_button (self->bar, _ ("_Later"), G_CALLBACK (on_later), self);
}

static bool is_offering (const BtWindow *window)
{
    for (GtkWidget *bar = gtk_widget_get_first_child (window->bars); bar != NULL;
         bar = gtk_widget_get_next_sibling (bar))
        if (g_object_get_data (G_OBJECT (bar), OFFER_KEY) != NULL)
            return true;
    return false;
}

static void put_first (GPtrArray *copies, GFile *file)
{
    g_autofree char *uri = g_file_get_uri (file);

    for (guint i = 0; i < copies->len; i++) {
        if (g_strcmp0 (bt_recovery_origin (copies->pdata[i])->uri, uri) == 0) {
            g_ptr_array_insert (copies, 0, g_ptr_array_steal_index (copies, i));
            return;
        }
    }
}

void bt_window_offer_recovery (BtWindow *window)
{
    if (is_offering (window))
        return;

    g_autofree char *store = bt_autosave_store ();
    g_autoptr (GPtrArray) copies = bt_recovery_find_abandoned (store);
    if (window->file != NULL)
        put_first (copies, window->file);
    offer (window, copies);
}

void bt_window_ask_recover (BtWindow *window)
{
    bt_window_offer_recovery (window);
    if (!is_offering (window))
        bt_notify (GTK_WIDGET (window), BT_NOTICE_HINT, _ ("there is no unsaved work to recover"));
}
