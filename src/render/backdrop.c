#include "backdrop.h"

#include "input-limits.h"
#include "objects/picture.h"

#include <string.h>

#define MAX_CACHED 16

typedef struct {
    const unsigned char *next;
    size_t left;
} Source;

static cairo_status_t read_png (void *closure, unsigned char *data, unsigned int length)
{
    Source *source = closure;

    if (length > source->left)
        return CAIRO_STATUS_READ_ERROR;
    memcpy (data, source->next, length);
    source->next += length;
    source->left -= length;
    return CAIRO_STATUS_SUCCESS;
}

/* The size in the PNG's header is checked before anything is allocated for it. */
cairo_surface_t *bt_png_decode (GBytes *png)
{
    Source source = { g_bytes_get_data (png, NULL), g_bytes_get_size (png) };
    if (bt_png_count_pixels (png) > BT_LIMIT_PICTURE_PIXELS)
        source.left = 0;
    return cairo_image_surface_create_from_png_stream (read_png, &source);
}

/* Each image keeps its half-size copy, so that a large scan seen from afar is quick and smooth. */
static cairo_surface_t *halve (cairo_surface_t *image)
{
    static const cairo_user_data_key_t key = { 0 };
    cairo_surface_t *half = cairo_surface_get_user_data (image, &key);
    const int width = cairo_image_surface_get_width (image),
              height = cairo_image_surface_get_height (image);

    if (half != NULL)
        return half;
    half = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, (width + 1) / 2, (height + 1) / 2);
    cairo_t *cr = cairo_create (half);
    cairo_scale (cr, cairo_image_surface_get_width (half) / (double)width,
                 cairo_image_surface_get_height (half) / (double)height);
    cairo_set_source_surface (cr, image, 0, 0);
    cairo_paint (cr);
    cairo_destroy (cr);
    cairo_surface_set_user_data (image, &key, half, (cairo_destroy_func_t)cairo_surface_destroy);
    return half;
}

static void paint (cairo_t *cr, cairo_surface_t *image, const BtVec3 pixels[4], double opacity)
{
    const BtVec3 across = bt_vec3_sub (pixels[1], pixels[0]),
                 down = bt_vec3_sub (pixels[3], pixels[0]);

    /* Seen edge on, or magnified beyond cairo's range, there is nothing to show. */
    if (fabs (bt_vec3_cross (across, down).z) < 4 ||
        bt_vec3_length (pixels[0]) + bt_vec3_length (across) + bt_vec3_length (down) > 1e6)
        return;
    while (cairo_image_surface_get_width (image) > MAX (2 * bt_vec3_length (across), 2))
        image = halve (image);

    const double width = cairo_image_surface_get_width (image),
                 height = cairo_image_surface_get_height (image);
    cairo_save (cr);
    cairo_transform (cr, &(cairo_matrix_t){ across.x / width, across.y / width, down.x / height,
                                            down.y / height, pixels[0].x, pixels[0].y });
    cairo_set_source_surface (cr, image, 0, 0);
    cairo_pattern_set_filter (cairo_get_source (cr), CAIRO_FILTER_BILINEAR);
    cairo_paint_with_alpha (cr, opacity);
    cairo_restore (cr);
}

static void draw_picture (cairo_t *cr, const BtScene *scene, const BtObject *object)
{
    GBytes *png = bt_picture_png (object);
    cairo_surface_t *image = g_hash_table_lookup (scene->cache->pictures, png);
    BtVec3 corners[4];

    if (image == NULL) {
        if (g_hash_table_size (scene->cache->pictures) >=
            MAX (MAX_CACHED, bt_document_count (scene->document)))
            g_hash_table_remove_all (scene->cache->pictures);
        image = bt_png_decode (png);
        g_hash_table_insert (scene->cache->pictures, g_bytes_ref (png), image);
    }
    bt_picture_corners (object, corners);
    for (size_t i = 0; i < 4; i++)
        corners[i] = bt_viewport_project (scene->viewport, corners[i]);

    const bool sound = cairo_surface_status (image) == CAIRO_STATUS_SUCCESS;
    if (sound)
        paint (cr, image, corners, bt_picture_opacity (object));
    for (size_t i = 0; i < 4; i++) {
        bt_pen_line (cr, scene->viewport, corners[i], corners[(i + 1) % 4]);
        if (!sound && i < 2)
            bt_pen_line (cr, scene->viewport, corners[i], corners[i + 2]);
    }
    bt_pen_stroke (cr,
                   !sound ? scene->theme->fault
                   : bt_selection_has_object (scene->selection, object->id)
                       ? scene->theme->accent
                       : scene->theme->grid_major,
                   1);
}

void bt_backdrop_draw (cairo_t *cr, const BtScene *scene)
{
    for (size_t i = 0; i < bt_document_count (scene->document); i++) {
        const BtObject *object = bt_document_get (scene->document, i);
        if (bt_scene_takes (scene, i) && bt_object_is_picture (object) &&
            bt_object_is_sound (object) && !object->inputs->hidden)
            draw_picture (cr, scene, object);
    }
}
