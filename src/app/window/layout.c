#include "window/layout.h"

#include "settings.h"

#define LAYOUT_KEY "bt-layout"

/* A divider's place is kept as a share of the length, which suits a window of any size. */
typedef struct {
    double share; /* negative until the designer has moved it */
    bool placed;
} Divider;

typedef struct {
    Divider views, plot;
} Layout;

/* 0 unless both sides are on show. */
static int divided_length (GtkPaned *paned)
{
    if (!gtk_widget_get_visible (gtk_paned_get_start_child (paned)) ||
        !gtk_widget_get_visible (gtk_paned_get_end_child (paned)))
        return 0;
    return gtk_widget_get_size (GTK_WIDGET (paned),
                                gtk_orientable_get_orientation (GTK_ORIENTABLE (paned)));
}

/* The length is known only once the paned is laid out, which changes these properties. */
static void on_divider_changed (GtkPaned *paned, GParamSpec *spec G_GNUC_UNUSED, Divider *divider)
{
    const int length = divided_length (paned);
    gboolean moved = false;
    int least = 0, most = 0;

    g_object_get (paned, "position-set", &moved, "min-position", &least, "max-position", &most,
                  NULL);
    if (length == 0)
        return;
    if (divider->placed) {
        if (moved)
            divider->share = (double)gtk_paned_get_position (paned) / length;
        return;
    }
    divider->placed = true;
    if (divider->share >= 0)
        gtk_paned_set_position (paned, CLAMP ((int)lround (divider->share * length), least, most));
}

static void restore_divider (GtkWidget *paned, const char *key, Divider *divider)
{
    divider->share = -1;
    bt_settings_get (key, "d", &divider->share);
    g_signal_connect (paned, "notify::max-position", G_CALLBACK (on_divider_changed), divider);
    g_signal_connect (paned, "notify::position", G_CALLBACK (on_divider_changed), divider);
}

/* Keeps a size that some monitor can hold, and otherwise cuts it down to the first. */
static void fit_screen (GdkDisplay *display, int *width, int *height)
{
    GListModel *monitors = gdk_display_get_monitors (display);
    GdkRectangle area = { .width = *width, .height = *height };

    for (guint i = g_list_model_get_n_items (monitors); i-- > 0;) {
        g_autoptr (GdkMonitor) monitor = g_list_model_get_item (monitors, i);
        gdk_monitor_get_geometry (monitor, &area);
        if (*width <= area.width && *height <= area.height)
            return;
    }
    *width = MIN (*width, area.width);
    *height = MIN (*height, area.height);
}

static void remember (GtkWindow *window, const Layout *layout)
{
    int width, height;

    gtk_window_get_default_size (window, &width, &height);
    bt_settings_set ("window-size", "(ii)", width, height);
    bt_settings_set ("window-maximized", "b", gtk_window_is_maximized (window));
    bt_settings_set ("views-divider", "d", layout->views.share);
    bt_settings_set ("plot-divider", "d", layout->plot.share);
}

void bt_window_restore_layout (BtWindow *window)
{
    Layout *layout = g_new0 (Layout, 1);
    gboolean maximized = false;
    int width = 0, height = 0;

    g_object_set_data_full (G_OBJECT (window), LAYOUT_KEY, layout, g_free);
    if (!bt_settings_get ("window-size", "(ii)", &width, &height) || width <= 0 || height <= 0)
        gtk_window_get_default_size (GTK_WINDOW (window), &width, &height);
    fit_screen (gtk_widget_get_display (GTK_WIDGET (window)), &width, &height);
    gtk_window_set_default_size (GTK_WINDOW (window), width, height);
    if (bt_settings_get ("window-maximized", "b", &maximized) && maximized)
        gtk_window_maximize (GTK_WINDOW (window));

    restore_divider (window->view_pair, "views-divider", &layout->views);
    restore_divider (window->views, "plot-divider", &layout->plot);
    g_signal_connect (window, "unmap", G_CALLBACK (remember), layout);
}

const char *bt_window_surface_layout (void)
{
    g_autofree char *layout = NULL;
    return bt_settings_get ("surface-layout", "s", &layout) ? g_intern_string (layout) : "split";
}

void bt_window_note_layout (const BtWindow *window, const char *layout)
{
    if (window->surface_count > 0)
        bt_settings_set ("surface-layout", "s", layout);
}
