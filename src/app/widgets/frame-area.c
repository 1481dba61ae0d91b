#include "widgets/frame-area.h"

#include "raster.h"

/* GTK holds on to the last frame while the next is drawn. */
#define FRAMES 3

struct _BtFrameArea {
    GtkDrawingArea parent;
    GtkDrawingAreaDrawFunc draw;
    gpointer data;
    cairo_surface_t *frames[FRAMES];
};

G_DEFINE_FINAL_TYPE (BtFrameArea, bt_frame_area, GTK_TYPE_DRAWING_AREA)

/* One that no texture shows any more. */
static cairo_surface_t *spare_frame (BtFrameArea *self, int width, int height)
{
    cairo_surface_t **frame = self->frames;

    while (frame < &self->frames[FRAMES - 1] && *frame != NULL &&
           cairo_surface_get_reference_count (*frame) > 1)
        frame++;
    if (*frame == NULL || cairo_surface_get_reference_count (*frame) > 1 ||
        cairo_image_surface_get_width (*frame) != width ||
        cairo_image_surface_get_height (*frame) != height) {
        g_clear_pointer (frame, cairo_surface_destroy);
        *frame = bt_raster_frame_new (width, height);
    }
    return *frame;
}

static void take_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
    BtFrameArea *self = BT_FRAME_AREA (widget);
    const int scale = gtk_widget_get_scale_factor (widget), width = gtk_widget_get_width (widget),
              height = gtk_widget_get_height (widget);
    cairo_surface_t *frame = self->draw != NULL && width > 0 && height > 0
                                 ? spare_frame (self, scale * width, scale * height)
                                 : NULL;

    if (frame == NULL || cairo_surface_status (frame) != CAIRO_STATUS_SUCCESS)
        return;
    cairo_surface_set_device_scale (frame, scale, scale);
    cairo_t *cr = cairo_create (frame);
    self->draw (GTK_DRAWING_AREA (self), cr, width, height, self->data);
    cairo_destroy (cr);
    cairo_surface_flush (frame);

    const size_t stride = (size_t)cairo_image_surface_get_stride (frame);
    g_autoptr (GBytes) bytes = g_bytes_new_with_free_func (
        cairo_image_surface_get_data (frame), stride * (size_t)scale * (size_t)height,
        (GDestroyNotify)cairo_surface_destroy, cairo_surface_reference (frame));
    g_autoptr (GdkTexture) texture =
        gdk_memory_texture_new (scale * width, scale * height, GDK_MEMORY_DEFAULT, bytes, stride);
    gtk_snapshot_append_texture (snapshot, texture,
                                 &GRAPHENE_RECT_INIT (0, 0, (float)width, (float)height));
}

static void finalize (GObject *object)
{
    for (size_t i = 0; i < FRAMES; i++)
        g_clear_pointer (&BT_FRAME_AREA (object)->frames[i], cairo_surface_destroy);
    G_OBJECT_CLASS (bt_frame_area_parent_class)->finalize (object);
}

static void bt_frame_area_init (BtFrameArea *self G_GNUC_UNUSED)
{
}

static void bt_frame_area_class_init (BtFrameAreaClass *klass)
{
    G_OBJECT_CLASS (klass)->finalize = finalize;
    GTK_WIDGET_CLASS (klass)->snapshot = take_snapshot;
}

void bt_frame_area_set_draw_func (BtFrameArea *self, GtkDrawingAreaDrawFunc draw, gpointer data)
{
    self->draw = draw;
    self->data = data;
    gtk_widget_queue_draw (GTK_WIDGET (self));
}
