#include "window/start-page.h"

#include "formats.h"
#include "portrait.h"
#include "resources.h"
#include "widgets/parts.h"
#include "window/files.h"

#define CARD_WIDTH 144
#define CARD_HEIGHT 108
#define CARDS_IN_A_ROW 8
/* Larger files get no thumbnail, as reading them would hold up the start. */
#define THUMBNAIL_BYTES 400000

typedef struct {
    const char *file, *title, *caption;
} Example;

static const Example examples[] = {
    { "vase", N_ ("Vase"), N_ ("Drag, watch the stripes") },
    { "airfoil", N_ ("Airfoil"), N_ ("Few points, known error") },
    { "blended-vase", N_ ("Blended vase"), N_ ("Four curves, one spline") },
    { "three-splines", N_ ("Three splines"), N_ ("Classic, relaxed, spiral") },
    { "hull", N_ ("Hull"), N_ ("A round bilge as a net") },
    { "hull-section", N_ ("Hull section"), N_ ("A chine, held tangents") },
    { "launch.csv", N_ ("Launch offsets"), N_ ("Find the wrong number") },
    { "shoe-last", N_ ("Shoe last"), N_ ("A net to pull in 3D") },
    { "handrail", N_ ("Handrail"), N_ ("A curve in space") },
    { "twist-study", N_ ("Twist study"), N_ ("One net, three twists") },
    { "box-corner", N_ ("Box corner"), N_ ("Three fillets, one fill") },
    { "five-sided-blend", N_ ("Five-sided blend"), N_ ("Five legs meet smoothly") },
    { "six-sided-saddle", N_ ("Six-sided saddle"), N_ ("Six patches, or three") },
    { "skiff.csv", N_ ("Skiff offsets"), N_ ("Three lines to build from") },
    { "dinghy", N_ ("Plywood dinghy"), N_ ("Three planks, laid flat") },
    { "duct-transition", N_ ("Duct transition"), N_ ("Square to round, flat") },
};

/* Its file is read after it first shows, so that the page appears at once. */
typedef struct {
    GtkWidget *picture;
    GFile *file;
    BtDocument *document;
    guint idle;
    cairo_surface_t *image; /* the portrait, as it looks in `theme` at `scale` */
    const BtTheme *theme;
    int scale;
} Thumbnail;

static void thumbnail_free (gpointer data)
{
    Thumbnail *self = data;

    g_clear_handle_id (&self->idle, g_source_remove);
    g_clear_object (&self->document);
    g_clear_pointer (&self->image, cairo_surface_destroy);
    g_object_unref (self->file);
    g_free (self);
}

static gboolean read_thumbnail (gpointer data)
{
    Thumbnail *self = data;
    g_autoptr (GFileInfo) info = g_file_query_info (self->file, G_FILE_ATTRIBUTE_STANDARD_SIZE,
                                                    G_FILE_QUERY_INFO_NONE, NULL, NULL);

    self->idle = 0;
    if (!gtk_widget_get_mapped (self->picture))
        return G_SOURCE_REMOVE;
    if (info != NULL && g_file_info_get_size (info) <= THUMBNAIL_BYTES)
        self->document = bt_file_read (self->file, BT_UNIT_MM, NULL, NULL);
    if (self->document == NULL)
        self->document = bt_document_new ();
    gtk_widget_queue_draw (self->picture);
    return G_SOURCE_REMOVE;
}

static cairo_surface_t *portrait_of (Thumbnail *self, const BtTheme *theme)
{
    const int scale = gtk_widget_get_scale_factor (self->picture);

    if (self->image != NULL && self->theme == theme && self->scale == scale)
        return self->image;
    g_clear_pointer (&self->image, cairo_surface_destroy);
    self->image =
        cairo_image_surface_create (CAIRO_FORMAT_ARGB32, scale * CARD_WIDTH, scale * CARD_HEIGHT);
    self->theme = theme;
    self->scale = scale;
    cairo_surface_set_device_scale (self->image, scale, scale);

    cairo_t *cr = cairo_create (self->image);
    bt_portrait_draw (cr, self->document, bt_portrait_subject (self->document), theme, CARD_WIDTH,
                      CARD_HEIGHT, true);
    cairo_destroy (cr);
    return self->image;
}

static void draw_thumbnail (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    Thumbnail *self = data;
    const BtTheme *theme = bt_widget_theme (GTK_WIDGET (area));

    bt_pen_rounded (cr, 0, 0, width, height, 6);
    if (self->document != NULL) {
        cairo_set_source_surface (cr, portrait_of (self, theme), 0, 0);
        cairo_pattern_set_extend (cairo_get_source (cr), CAIRO_EXTEND_PAD);
        cairo_fill (cr);
        return;
    }
    bt_pen_colour (cr, theme->paper);
    cairo_fill (cr);
    if (self->idle == 0)
        self->idle = g_idle_add (read_thumbnail, self);
}

static void on_card_clicked (GtkWidget *card, BtWindow *window)
{
    bt_window_open (window, g_object_get_data (G_OBJECT (card), "file"));
}

static void add_card (GtkWidget *shelf, BtWindow *window, GFile *file, const char *title,
                      const char *caption)
{
    Thumbnail *thumbnail = g_new0 (Thumbnail, 1);
    GtkWidget *column = bt_column_new (1);
    GtkWidget *picture =
        bt_pack (column, g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", CARD_WIDTH,
                                       "content-height", CARD_HEIGHT, "margin-bottom", 5, NULL));
    GtkWidget *card = g_object_new (GTK_TYPE_BUTTON, "child", column, "has-frame", false, "halign",
                                    GTK_ALIGN_START, NULL);

    *thumbnail = (Thumbnail){ .picture = picture, .file = g_object_ref (file) };
    gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (picture), draw_thumbnail, thumbnail,
                                    thumbnail_free);
    gtk_widget_add_css_class (picture, "bt-thumbnail");
    gtk_widget_add_css_class (card, "bt-card");
    bt_pack (column, bt_short_text_new (title, "bt-heading"));
    bt_pack (column, bt_short_text_new (caption, "dim-label"));
    bt_widget_set_label (bt_widget_set_help (card, caption), title);
    g_object_set_data_full (G_OBJECT (card), "file", g_object_ref (file), g_object_unref);
    g_signal_connect (card, "clicked", G_CALLBACK (on_card_clicked), window);
    gtk_flow_box_append (GTK_FLOW_BOX (shelf), card);
    gtk_widget_set_focusable (gtk_widget_get_parent (card), false);
}

static GtkWidget *add_shelf (GtkWidget *column, const char *title)
{
    bt_pack (column, bt_text_new (title, "bt-shelf-title"));
    return bt_pack (column, g_object_new (GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE,
                                          "homogeneous", true, "min-children-per-line", 3,
                                          "max-children-per-line", CARDS_IN_A_ROW, "halign",
                                          GTK_ALIGN_START, NULL));
}

static int newest_first (gconstpointer a, gconstpointer b)
{
    return g_date_time_compare (gtk_recent_info_get_modified ((GtkRecentInfo *)b),
                                gtk_recent_info_get_modified ((GtkRecentInfo *)a));
}

static void add_recent (GtkWidget *column, BtWindow *window)
{
    GList *items = g_list_sort (gtk_recent_manager_get_items (gtk_recent_manager_get_default ()),
                                newest_first);
    GtkWidget *shelf = NULL;
    int count = 0;

    for (const GList *link = items; link != NULL && count < CARDS_IN_A_ROW; link = link->next) {
        GtkRecentInfo *item = link->data;
        if (!gtk_recent_info_has_application (item, "Batten") || !gtk_recent_info_exists (item))
            continue;
        g_autoptr (GFile) file = g_file_new_for_uri (gtk_recent_info_get_uri (item));
        /* The file chooser lists exported files too. */
        const BtFormat *format = bt_format_for_path (g_file_peek_path (file));
        if (format == NULL || format->read == NULL)
            continue;
        g_autofree char *folder = g_path_get_dirname (g_file_peek_path (file));
        g_autofree char *caption = g_filename_display_basename (folder);
        if (count++ == 0)
            shelf = add_shelf (column, _ ("Recent"));
        add_card (shelf, window, file, gtk_recent_info_get_display_name (item), caption);
    }
    g_list_free_full (items, (GDestroyNotify)gtk_recent_info_unref);
}

/* Filled when it shows, so that a window that opens on a file reads no others. */
static void on_map_recent (GtkWidget *shelves, BtWindow *window)
{
    bt_box_remove_all (shelves);
    add_recent (shelves, window);
}

static void on_map_examples (GtkWidget *shelves, BtWindow *window)
{
    if (gtk_widget_get_first_child (shelves) != NULL)
        return;

    GtkWidget *shelf = add_shelf (shelves, _ ("Examples"));
    for (size_t i = 0; i < G_N_ELEMENTS (examples); i++) {
        const bool is_table = g_str_has_suffix (examples[i].file, ".csv");
        g_autofree char *uri =
            g_strconcat ("resource://" BT_RESOURCES, is_table ? "/tables/" : "/examples/",
                         examples[i].file, is_table ? "" : ".batten", NULL);
        g_autoptr (GFile) file = g_file_new_for_uri (uri);
        add_card (shelf, window, file, _ (examples[i].title), _ (examples[i].caption));
    }
}

GtkWidget *bt_start_page_new (BtWindow *window)
{
    GtkWidget *column = bt_column_new (0), *top = bt_pack (column, bt_row_new (10)),
              *titles = bt_column_new (0);

    g_object_set (column, "halign", GTK_ALIGN_CENTER, "valign", GTK_ALIGN_CENTER, NULL);
    gtk_widget_add_css_class (column, "bt-start");
    gtk_widget_add_css_class (top, "bt-banner");
    bt_pack (top,
             g_object_new (GTK_TYPE_IMAGE, "icon-name", BT_APPLICATION_ID, "pixel-size", 64, NULL));
    g_object_set (bt_pack (top, titles), "hexpand", true, "valign", GTK_ALIGN_CENTER,
                  "margin-start", 4, NULL);
    bt_pack (titles, bt_text_new ("Batten", "bt-name"));
    bt_pack (titles,
             bt_text_new (_ ("Draw a fair curve, or drop a table of points here."), "dim-label"));
    gtk_widget_add_css_class (
        bt_pack (top, g_object_new (GTK_TYPE_BUTTON, "label", _ ("New Design"), "action-name",
                                    "win.new", "valign", GTK_ALIGN_CENTER, NULL)),
        "suggested-action");
    bt_pack (top, g_object_new (GTK_TYPE_BUTTON, "label", _ ("Open…"), "action-name", "win.open",
                                "valign", GTK_ALIGN_CENTER, NULL));
    bt_pack (top, g_object_new (GTK_TYPE_BUTTON, "label", _ ("Tutorials"), "action-name",
                                "win.tutorials", "valign", GTK_ALIGN_CENTER, NULL));
    g_signal_connect (bt_pack (column, bt_column_new (0)), "map", G_CALLBACK (on_map_recent),
                      window);
    g_signal_connect (bt_pack (column, bt_column_new (0)), "map", G_CALLBACK (on_map_examples),
                      window);
    return bt_scroller_new (column);
}
