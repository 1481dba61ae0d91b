#include "frame.h"

#include <epoxy/gl.h>
#include <time.h>

static clockid_t clock_id = CLOCK_MONOTONIC;

void frame_choose_clock (bool cpu)
{
    clock_id = cpu ? CLOCK_THREAD_CPUTIME_ID : CLOCK_MONOTONIC;
}

double frame_milliseconds (void)
{
    struct timespec now;
    clock_gettime (clock_id, &now);
    return 1e3 * (double)now.tv_sec + 1e-6 * (double)now.tv_nsec;
}

/* Epoxy calls GL through pointers. Those that rasterise are pointed at a stopwatch. Epoxy
 * resolves a pointer at its first call, and has to find it in place then. */
static double raster_time;

#define TIMED(name, parameters, arguments)                                                         \
    static __typeof__ (epoxy_##name) real_##name;                                                  \
    static void timed_##name parameters                                                            \
    {                                                                                              \
        const double start = frame_milliseconds ();                                                \
        epoxy_##name = real_##name;                                                                \
        epoxy_##name arguments;                                                                    \
        real_##name = epoxy_##name;                                                                \
        epoxy_##name = timed_##name;                                                               \
        glFinish ();                                                                               \
        raster_time += frame_milliseconds () - start;                                              \
    }

TIMED (glClear, (GLbitfield mask), (mask))
TIMED (glDrawElements, (GLenum mode, GLsizei count, GLenum type, const void *indices),
       (mode, count, type, indices))
TIMED (glBlitFramebuffer,
       (GLint a, GLint b, GLint c, GLint d, GLint e, GLint f, GLint g, GLint h, GLbitfield mask,
        GLenum filter),
       (a, b, c, d, e, f, g, h, mask, filter))

#define WATCH(name)                                                                                \
    if (epoxy_##name != timed_##name) {                                                            \
        real_##name = epoxy_##name;                                                                \
        epoxy_##name = timed_##name;                                                               \
    }

static void watch_rasteriser (void)
{
    WATCH (glClear)
    WATCH (glDrawElements)
    WATCH (glBlitFramebuffer)
}

static void on_painted (bool *painted)
{
    *painted = true;
}

void frame_settle (BtWindow *window)
{
    GdkFrameClock *clock = gtk_widget_get_frame_clock (GTK_WIDGET (window));
    bool painted;
    const gulong handler =
        g_signal_connect_swapped (clock, "after-paint", G_CALLBACK (on_painted), &painted);

    for (int i = 0; i < 4; i++) {
        gdk_frame_clock_request_phase (clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
        painted = false;
        while (!painted)
            g_main_context_iteration (NULL, true);
    }
    g_signal_handler_disconnect (clock, handler);
}

static GtkWidget *find (GtkWidget *widget, const char *name)
{
    GtkWidget *found = g_str_equal (gtk_widget_get_name (widget), name) ? widget : NULL;

    for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL && found == NULL;
         child = gtk_widget_get_next_sibling (child))
        found = find (child, name);
    return found;
}

/* GTK calls the widget's drawing code only if it has asked to be drawn. May be NULL. */
static GskRenderNode *take_snapshot (GtkWidget *widget)
{
    GtkSnapshot *snapshot = gtk_snapshot_new ();

    gtk_widget_snapshot_child (gtk_widget_get_parent (widget), widget, snapshot);
    GskRenderNode *node = gtk_snapshot_free_to_node (snapshot);
    if (node != NULL && gsk_render_node_get_node_type (node) == GSK_TRANSFORM_NODE) {
        GskRenderNode *child = gsk_render_node_ref (gsk_transform_node_get_child (node));
        gsk_render_node_unref (node);
        return child;
    }
    return node;
}

static cairo_surface_t *rasterise (GtkWidget *widget, GskRenderNode *node)
{
    cairo_surface_t *image = cairo_image_surface_create (
        CAIRO_FORMAT_ARGB32, gtk_widget_get_width (widget), gtk_widget_get_height (widget));
    cairo_t *cr = cairo_create (image);

    gsk_render_node_draw (node, cr);
    cairo_destroy (cr);
    return image;
}

/* A view ends with a texture. Anything else is only recorded, and has yet to be played. */
static double draw (GtkWidget *widget)
{
    const double start = frame_milliseconds ();
    GskRenderNode *node = take_snapshot (widget);

    if (node == NULL)
        return 0;
    if (gsk_render_node_get_node_type (node) != GSK_TEXTURE_NODE &&
        node != g_object_get_data (G_OBJECT (widget), "drawn"))
        cairo_surface_destroy (rasterise (widget, node));
    g_object_set_data_full (G_OBJECT (widget), "drawn", node,
                            (GDestroyNotify)gsk_render_node_unref);
    return frame_milliseconds () - start;
}

static double record (GtkWidget *widget)
{
    const double start = frame_milliseconds ();
    GskRenderNode *node = widget != NULL ? take_snapshot (widget) : NULL;

    g_clear_pointer (&node, gsk_render_node_unref);
    return frame_milliseconds () - start;
}

void frame_run (BtWindow *window, double times[STAGE_COUNT])
{
    GdkFrameClock *clock = gtk_widget_get_frame_clock (GTK_WIDGET (window));
    GdkSurface *surface = gtk_native_get_surface (GTK_NATIVE (window));
    GtkWidget *plot = find (window->views, "plot");
    const double start = frame_milliseconds ();

    g_signal_emit_by_name (clock, "update");
    /* GTK lays out only what has asked for it. The clock's own phase would also question the
     * display server, which the frames of a real drag do not. */
    g_signal_emit_by_name (surface, "layout", gdk_surface_get_width (surface),
                           gdk_surface_get_height (surface));
    times[STAGE_PANELS] += frame_milliseconds () - start;

    watch_rasteriser ();
    raster_time = 0;
    times[STAGE_BUFFERS] += record (window->solid->shading);
    times[STAGE_BUFFERS] -= raster_time;
    times[STAGE_RASTER] += raster_time;
    times[STAGE_CANVAS] += draw (window->canvas->base.widget);
    times[STAGE_PLOT] += draw (plot);
    times[STAGE_OVERLAY] += draw (window->solid->base.widget);
    times[STAGE_PANELS] += record (gtk_window_get_child (GTK_WINDOW (window)));
}

void frame_save (BtWindow *window, const char *path)
{
    GtkWidget *content = gtk_window_get_child (GTK_WINDOW (window));
    GskRenderNode *node = take_snapshot (content);
    cairo_surface_t *image = rasterise (content, node);

    cairo_surface_write_to_png (image, path);
    cairo_surface_destroy (image);
    gsk_render_node_unref (node);
}
