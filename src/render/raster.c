#include "raster.h"

#include <glib.h>
#include <math.h>

#define HAIRLINE 1.25 /* pixels of the view */

static const cairo_user_data_key_t frame_key;

struct BtRaster {
    guint32 *pixels;
    int width, height;
    /* The stroke under way, so that where it overlaps itself it is no darker. */
    guint8 *cover;
    guint32 *touched;
    size_t touched_count;
    guint32 ink, strength; /* the latter runs to 65536 */
    float pen;             /* its width */
    /* For the operation under way. */
    double scale;
    int left, top, right, bottom; /* the last two are outside */
};

typedef struct {
    float x, y;
} Point;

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

/* Without a branch, which the edges of a line would always mispredict. */
static inline float unit_clamp (float value)
{
    return (fabsf (value) - fabsf (value - 1) + 1) / 2;
}

static inline guint32 to_byte (double share)
{
    return (guint32)(255 * unit_clamp ((float)share) + 0.5F);
}

static guint32 opaque (BtColour colour)
{
    return 0xff000000U | to_byte (colour.red) << 16 | to_byte (colour.green) << 8 |
           to_byte (colour.blue);
}

/* Each channel in 16 bits of its own, so that one product scales all four. `share` runs to 256. */
static inline guint32 mix (guint32 under, guint32 over, guint32 share)
{
    const guint64 mask = 0x00ff00ff00ff00ff, old = (under | (guint64)under << 24) & mask,
                  ink = (over | (guint64)over << 24) & mask,
                  mixed = ((old << 8) + (ink - old) * share + 0x0080008000800080) >> 8 & mask;
    return (guint32)(mixed | mixed >> 24);
}

/* The first pixel whose middle lies beyond `place`, but within the limits. */
static inline int pixel_after (float place, int low, int high)
{
    place += 0.5F;
    return place > (float)low ? (place < (float)high ? (int)place : high) : low;
}

/* An end is round, as a join is, unless it is `flat`. */
static void cover_segment (BtRaster *frame, Point a, Point b, float width, const bool flat[2])
{
    const float dx = b.x - a.x, dy = b.y - a.y, length = sqrtf (dx * dx + dy * dy);

    if (!(length > 0))
        return;
    const float ux = dx / length, uy = dy / length, reach = width / 2 + 0.5F;
    const float most = 255 * unit_clamp (width);
    const float left = MIN (a.x, b.x) - reach, right = MAX (a.x, b.x) + reach;
    const bool level = fabsf (uy) < 1e-3F;
    const float lean = level ? 0 : ux / uy, spread = level ? INFINITY : reach / fabsf (uy);
    const float limits[2] = { flat[0] ? 0.5F : reach + 1, length + (flat[1] ? 0.5F : reach + 1) };
    const int end_row = pixel_after (MAX (a.y, b.y) + reach, frame->top, frame->bottom);
    guint8 *restrict cover = frame->cover;
    guint32 *restrict touched = frame->touched;
    size_t count = frame->touched_count;

    for (int row = pixel_after (MIN (a.y, b.y) - reach, frame->top, frame->bottom); row < end_row;
         row++) {
        const float y = (float)row + 0.5F - a.y, middle = a.x + y * lean;
        const int end = pixel_after (MIN (middle + spread, right), frame->left, frame->right);
        const guint32 first = (guint32)row * (guint32)frame->width;
        for (int column = pixel_after (MAX (middle - spread, left), frame->left, frame->right);
             column < end; column++) {
            const float x = (float)column + 0.5F - a.x;
            const float along = x * ux + y * uy, across = x * uy - y * ux;
            const float overshoot = fabsf (along - length / 2) - length / 2;
            const float beyond = (overshoot + fabsf (overshoot)) / 2;
            const float distance = sqrtf (across * across + beyond * beyond);
            const guint8 value =
                (guint8)(0.5F + most * unit_clamp (reach - distance) *
                                    unit_clamp (MIN (limits[0] + along, limits[1] - along)));
            const guint32 index = first + (guint32)column;
            const guint8 old = cover[index];
            touched[count] = index;
            count += (old == 0) & (value != 0);
            cover[index] = MAX (old, value);
        }
    }
    frame->touched_count = count;
}

typedef struct {
    float width, dash, gap;
    float phase; /* how far into a dash and its gap the line has come */
} Line;

static void cover_dashes (BtRaster *frame, Point a, Point b, Line *line)
{
    const double dx = b.x - a.x, dy = b.y - a.y, length = hypot (dx, dy);
    const double period = line->dash + line->gap;

    for (int i = 0; i * period - line->phase < length; i++) {
        const double start = i * period - line->phase, end = start + line->dash;
        const double from = MAX (start, 0) / length, to = MIN (end, length) / length;
        if (from < to)
            cover_segment (frame, (Point){ (float)(a.x + from * dx), (float)(a.y + from * dy) },
                           (Point){ (float)(a.x + to * dx), (float)(a.y + to * dy) }, line->width,
                           (const bool[]){ start >= 0, end <= length });
    }
    line->phase = (float)fmod (line->phase + length, period);
}

static void cover_path (BtRaster *frame, const cairo_path_t *path, Line line)
{
    Point start = { 0 }, last = { 0 };
    bool first = true;

    for (int i = 0; i < path->num_data; i += path->data[i].header.length) {
        const cairo_path_data_t *item = &path->data[i];
        const bool closes = item->header.type == CAIRO_PATH_CLOSE_PATH;
        const Point next = closes ? start
                                  : (Point){ (float)(item[1].point.x * frame->scale),
                                             (float)(item[1].point.y * frame->scale) };
        const bool final = i + item->header.length >= path->num_data ||
                           item[item->header.length].header.type == CAIRO_PATH_MOVE_TO;
        if (item->header.type == CAIRO_PATH_MOVE_TO) {
            start = next;
            line.phase = 0;
        } else if (line.dash > 0) {
            cover_dashes (frame, last, next, &line);
        } else {
            cover_segment (frame, last, next, line.width,
                           (const bool[]){ first, final && !closes });
        }
        first = item->header.type == CAIRO_PATH_MOVE_TO;
        last = next;
    }
}

/* A line so thin that joins and ends cannot be seen. This walks the pixels whose middles lie
 * between the ends along the longer axis, so that the pieces of a line meet without overlap, and
 * gives each one across it the share that the line covers. */
static void walk_segment (const BtRaster *frame, Point from, Point to)
{
    const bool steep = fabsf (to.y - from.y) > fabsf (to.x - from.x);
    const Point p = steep ? (Point){ from.y, from.x } : from,
                q = steep ? (Point){ to.y, to.x } : to, a = p.x < q.x ? p : q,
                b = p.x < q.x ? q : p;
    const int least[] = { frame->left, frame->top }, most[] = { frame->right, frame->bottom };
    const int first = pixel_after (a.x, least[steep], most[steep]),
              end = pixel_after (b.x, least[steep], most[steep]);

    if (first >= end)
        return;
    const float slope = (b.y - a.y) / (b.x - a.x),
                thickness = frame->pen * sqrtf (1 + slope * slope);
    const ptrdiff_t along = steep ? frame->width : 1, across = steep ? 1 : frame->width;
    const guint32 ink = frame->ink, strength = frame->strength;
    /* In 65536ths of a pixel. */
    const gint64 step = (gint64)(65536 * slope), span = (gint64)(65536 * thickness),
                 floor = (gint64)least[!steep] * 65536, ceiling = (gint64)most[!steep] * 65536;
    gint64 edge = (gint64)(65536 * (a.y + slope * ((float)first + 0.5F - a.x) - thickness / 2));

    const gint64 last = edge + step * (end - 1 - first);
    guint32 *line = frame->pixels + first * along;

    /* Most lines are clear of the clip and touch two or three pixels across. */
    if (span >= 65536 && span <= 131072 && MIN (edge, last) >= floor &&
        MAX (edge, last) + 131072 < ceiling) {
        for (int i = first; i < end; i++, edge += step, line += along) {
            guint32 *pixel = line + (edge >> 16) * across;
            const guint32 near = 256 - (guint32)(edge >> 8 & 255),
                          rest = (guint32)(span >> 8) - near;
            pixel[0] = mix (pixel[0], ink, near * strength >> 16);
            pixel[across] = mix (pixel[across], ink, MIN (rest, 256) * strength >> 16);
            if (rest > 264)
                pixel[2 * across] = mix (pixel[2 * across], ink, (rest - 256) * strength >> 16);
        }
        return;
    }
    for (int i = first; i < end; i++, edge += step, line += along) {
        const gint64 high = MIN (edge + span, ceiling);
        for (gint64 low = MAX (edge, floor), next = (low | 65535) + 1; low < high;
             low = next, next += 65536) {
            guint32 *pixel = line + (low >> 16) * across;
            *pixel = mix (*pixel, ink, (guint32)(MIN (next, high) - low) / 256 * strength >> 16);
        }
    }
}

void bt_raster_begin (BtRaster *raster, BtColour colour, double width)
{
    raster->ink = opaque (colour);
    raster->strength = to_byte (colour.alpha) * 257 + 1;
    raster->pen = (float)(width * raster->scale);
}

void bt_raster_segment (BtRaster *raster, const BtVec3 ends[2], const bool flat[2])
{
    const double scale = raster->scale;
    const Point from = { (float)(scale * ends[0].x), (float)(scale * ends[0].y) },
                to = { (float)(scale * ends[1].x), (float)(scale * ends[1].y) };

    if (raster->pen <= HAIRLINE * scale)
        walk_segment (raster, from, to);
    else
        cover_segment (raster, from, to, raster->pen, flat);
}

void bt_raster_end (BtRaster *raster)
{
    const guint32 ink = raster->ink, strength = raster->strength;

    for (size_t i = 0; i < raster->touched_count; i++) {
        const guint32 index = raster->touched[i];
        raster->pixels[index] =
            mix (raster->pixels[index], ink, (raster->cover[index] + 1U) * strength >> 16);
        raster->cover[index] = 0;
    }
    raster->touched_count = 0;
}

bool bt_raster_stroke (cairo_t *cr, BtColour colour, double width, double dash, double gap)
{
    BtRaster *frame =
        cairo_get_line_cap (cr) == CAIRO_LINE_CAP_BUTT && cairo_get_dash_count (cr) == 0
            ? bt_raster_open (cr)
            : NULL;

    if (frame == NULL)
        return false;
    cairo_path_t *path = cairo_copy_path_flat (cr);
    cover_path (frame, path,
                (Line){ (float)(width * frame->scale), (float)(dash * frame->scale),
                        (float)(gap * frame->scale), 0 });
    cairo_path_destroy (path);
    cairo_new_path (cr);

    bt_raster_begin (frame, colour, width);
    bt_raster_end (frame);
    return true;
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
