#include "window/snapshot.h"

#include "formats.h"
#include "views/shading.h"
#include "widgets/notice.h"
#include "window/file-chooser.h"

#define SCALE 2

static cairo_status_t collect (void *bytes, const unsigned char *data, unsigned int length)
{
    g_byte_array_append (bytes, data, length);
    return CAIRO_STATUS_SUCCESS;
}

static bool write_picture (BtView *view, const char *path, GError **error)
{
    BtShading *shading =
        view->shading != NULL ? g_object_get_data (G_OBJECT (view->shading), "shading") : NULL;
    const BtScene scene = { .document = bt_panel_document (&view->base),
                            .viewport = &view->viewport,
                            .theme = bt_widget_theme (view->base.widget),
                            .cache = &view->cache,
                            .solid = true };

    if (path == NULL)
        return bt_fail (error, BT_ERROR_UNSUPPORTED, _ ("Choose a folder on this computer."));
    if (shading == NULL)
        return bt_fail (error, BT_ERROR_UNSUPPORTED, _ ("Shading needs OpenGL."));
    gtk_gl_area_make_current (GTK_GL_AREA (view->shading));
    cairo_surface_t *image = bt_shading_capture (shading, &scene, SCALE * (int)view->viewport.width,
                                                 SCALE * (int)view->viewport.height);
    if (image == NULL)
        return bt_fail (error, BT_ERROR_UNSUPPORTED,
                        _ ("The graphics driver cannot draw a picture of this size."));

    g_autoptr (GByteArray) array = g_byte_array_new ();
    cairo_t *cr = cairo_create (image);
    cairo_scale (cr, SCALE, SCALE);
    bt_scene_draw (cr, &scene);
    cairo_destroy (cr);
    const cairo_status_t status = cairo_surface_write_to_png_stream (image, collect, array);
    cairo_surface_destroy (image);
    if (status != CAIRO_STATUS_SUCCESS)
        return bt_fail (error, BT_ERROR_INVALID, "%s", cairo_status_to_string (status));

    g_autoptr (GBytes) bytes = g_byte_array_free_to_bytes (g_steal_pointer (&array));
    return bt_save_bytes (path, bytes, error);
}

static void save_to (BtWindow *window, GFile *file)
{
    g_autoptr (GError) error = NULL;
    const bool done = write_picture (window->solid, g_file_peek_path (file), &error);
    g_autofree char *name = g_file_get_basename (file);
    g_autofree char *message = done ? g_strdup_printf (_ ("saved %s"), name)
                                    : g_strdup_printf (_ ("Not saved. %s"), error->message);

    bt_notify (GTK_WIDGET (window), done ? BT_NOTICE_HINT : BT_NOTICE_ERROR, message);
    if (!done)
        bt_notice_offer (GTK_WINDOW (window), _ ("Save Elsewhere…"), "win.snapshot");
}

void bt_window_ask_snapshot (BtWindow *window)
{
    if (!gtk_widget_get_mapped (window->solid->base.widget))
        bt_window_set_layout (window, "split");
    bt_window_choose_file (window, BT_CHOOSE_SNAPSHOT, _ ("Save the 3D View"), save_to);
}
