#include "raster-pixels.h"

static const cairo_user_data_key_t frame_key;

static void frame_free (void *data)
{
    BtRaster *frame = data;
    g_free (frame->cover);
    g_free (frame->touched);
    g_free (frame);
}

cairo_surface_t *bt_raster_frame_new (int width, int height)
{
    cairo_surface_t *image = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width, height);
    const size_t count = (size_t)width * (size_t)height;

    if (cairo_surface_status (image) != CAIRO_STATUS_SUCCESS || count == 0)
        return image;
    BtRaster *frame = g_new (BtRaster, 1);
    *frame = (BtRaster){ .pixels = (guint32 *)cairo_image_surface_get_data (image),
                         .width = width,
                         .height = height,
                         .cover = g_new0 (guint8, count),
                         .touched = g_new (guint32, count + 1) };
    cairo_surface_set_user_data (image, &frame_key, frame, frame_free);
    return image;
}

BtRaster *bt_raster_open (cairo_t *cr)
{
    cairo_surface_t *target = cairo_get_group_target (cr);
    BtRaster *frame = cairo_surface_get_user_data (target, &frame_key);
    cairo_matrix_t matrix;

    cairo_get_matrix (cr, &matrix);
    if (frame == NULL || cairo_get_operator (cr) != CAIRO_OPERATOR_OVER || matrix.xx != 1 ||
        matrix.yy != 1 || matrix.xy != 0 || matrix.yx != 0 || matrix.x0 != 0 || matrix.y0 != 0)
        return NULL;

    cairo_rectangle_list_t *clip = cairo_copy_clip_rectangle_list (cr);
    const bool plain = clip->status == CAIRO_STATUS_SUCCESS && clip->num_rectangles == 1;
    cairo_surface_get_device_scale (target, &frame->scale, NULL);
    if (plain) {
        const cairo_rectangle_t box = clip->rectangles[0];
        frame->left = MAX ((int)(box.x * frame->scale), 0);
        frame->top = MAX ((int)(box.y * frame->scale), 0);
        frame->right = MIN ((int)((box.x + box.width) * frame->scale), frame->width);
        frame->bottom = MIN ((int)((box.y + box.height) * frame->scale), frame->height);
        cairo_surface_flush (target);
        cairo_surface_mark_dirty (target);
    }
    cairo_rectangle_list_destroy (clip);
    return plain ? frame : NULL;
}

static void shade_column (const BtRaster *frame, int column, float top, float bottom, guint32 ink,
                          float strength)
{
    const int end = pixel_after (bottom + 0.49F, frame->top, frame->bottom);

    const int first = pixel_after (top - 0.5F, frame->top, frame->bottom);
    const size_t width = (size_t)frame->width;
    guint32 *pixel = frame->pixels + (size_t)first * width + column;

    for (int row = first; row < end; row++, pixel += width) {
        const float share = row > first && row + 1 < end
                                ? 1
                                : unit_clamp (MIN (bottom, (float)row + 1) - MAX (top, (float)row));
        *pixel = mix (*pixel, ink, (guint32)(strength * share));
    }
}

void bt_raster_square (BtRaster *raster, BtVec3 centre, double side, BtColour colour)
{
    const float size = (float)(side * raster->scale),
                left = (float)(centre.x * raster->scale) - size / 2,
                top = (float)(centre.y * raster->scale) - size / 2,
                strength = 256 * unit_clamp ((float)colour.alpha);
    const int end = pixel_after (left + size + 0.49F, raster->left, raster->right);
    const guint32 ink = opaque (colour);

    for (int column = pixel_after (left - 0.5F, raster->left, raster->right); column < end;
         column++)
        shade_column (raster, column, top, top + size, ink,
                      strength *
                          (MIN (left + size, (float)column + 1) - MAX (left, (float)column)));
}

bool bt_raster_shade (cairo_t *cr, BtColour colour, double level)
{
    const BtRaster *frame = bt_raster_open (cr);

    if (frame == NULL)
        return false;
    /* The mean depth of the graph in each column, above and below the level. */
    g_autofree double *depths = g_new0 (double, 2 * (size_t)frame->width);
    cairo_path_t *path = cairo_copy_path_flat (cr);
    for (int i = 2; i + 1 < path->num_data; i += 2) {
        const cairo_path_data_t *a = &path->data[i - 1], *b = &path->data[i + 1];
        const double left = a->point.x * frame->scale, right = b->point.x * frame->scale;
        for (int column = MAX ((int)left, frame->left);
             left < right && column < MIN (right, frame->right); column++) {
            const double from = MAX (left, column), to = MIN (right, column + 1);
            const double depth =
                a->point.y - level +
                (b->point.y - a->point.y) * ((from + to) / 2 - left) / (right - left);
            depths[2 * column + (depth > 0)] += depth * frame->scale * (to - from);
        }
    }
    cairo_path_destroy (path);
    cairo_new_path (cr);

    const guint32 ink = opaque (colour);
    for (int column = frame->left; column < frame->right; column++)
        shade_column (frame, column, (float)(level * frame->scale + depths[2 * (size_t)column]),
                      (float)(level * frame->scale + depths[2 * (size_t)column + 1]), ink,
                      (float)to_byte (colour.alpha) + 0.5F);
    return true;
}

bool bt_raster_disc (cairo_t *cr, double x, double y, double radius, BtColour fill,
                     BtColour outline, double width)
{
    const BtRaster *frame = bt_raster_open (cr);

    if (frame == NULL)
        return false;
    const Point centre = { (float)(x * frame->scale), (float)(y * frame->scale) };
    const float size = (float)(radius * frame->scale);
    const float reach = (float)(width * frame->scale + 1) / 2, outer = size + reach;
    const guint32 inks[2] = { opaque (fill), opaque (outline) };
    const float strengths[2] = { 256 * unit_clamp ((float)fill.alpha),
                                 256 * unit_clamp ((float)outline.alpha) };
    const int end_row = pixel_after (centre.y + outer, frame->top, frame->bottom),
              end = pixel_after (centre.x + outer, frame->left, frame->right);

    for (int row = pixel_after (centre.y - outer, frame->top, frame->bottom); row < end_row;
         row++) {
        guint32 *pixels = frame->pixels + (size_t)row * (size_t)frame->width;
        for (int column = pixel_after (centre.x - outer, frame->left, frame->right); column < end;
             column++) {
            const float dx = (float)column + 0.5F - centre.x, dy = (float)row + 0.5F - centre.y;
            const float outside = sqrtf (dx * dx + dy * dy) - size;
            pixels[column] =
                mix (mix (pixels[column], inks[0],
                          (guint32)(strengths[0] * unit_clamp (0.5F - outside))),
                     inks[1], (guint32)(strengths[1] * unit_clamp (reach - fabsf (outside))));
        }
    }
    return true;
}
