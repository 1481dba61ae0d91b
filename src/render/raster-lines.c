#include "raster-pixels.h"

#define HAIRLINE 1.25 /* pixels of the view */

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
