#include "film.h"

#define MAX_SIDE 8192
/* Device pixels round the view, so that the inner loops need not clip. */
#define BORDER 24
#define MAX_WIDTH 12.0

struct BtFilm {
    const cairo_t *cr;
    double ratio;           /* device pixels to a pixel of the view */
    int width, height;      /* without the border */
    cairo_surface_t *image; /* NULL while it is clear */
    guint32 *data;
    ptrdiff_t stride;
    double low[2], high[2]; /* the box round what has been drawn */
};

BtFilm *bt_film_new (cairo_t *cr, const BtScene *scene)
{
    cairo_surface_t *target = cairo_get_target (cr);
    cairo_matrix_t matrix;
    double ratio = 0, other = 0;

    if (cairo_surface_get_type (target) != CAIRO_SURFACE_TYPE_IMAGE)
        return NULL;
    cairo_get_matrix (cr, &matrix);
    cairo_surface_get_device_scale (target, &ratio, &other);
    ratio *= matrix.xx;
    if (!(ratio > 0 && ratio <= 4 &&
          ratio * fmax (scene->viewport->width, scene->viewport->height) < MAX_SIDE))
        return NULL;

    const BtFilm film = { .cr = cr,
                          .ratio = ratio,
                          .width = (int)ceil (ratio * scene->viewport->width),
                          .height = (int)ceil (ratio * scene->viewport->height) };
    return g_memdup2 (&film, sizeof film);
}

void bt_film_free (BtFilm *film)
{
    g_clear_pointer (&film->image, cairo_surface_destroy);
    g_free (film);
}

/* A scene may be drawn into another image on the way, which the film is not for. */
static BtFilm *film_for (const cairo_t *cr, const BtScene *scene)
{
    return scene->film != NULL && scene->film->cr == cr ? scene->film : NULL;
}

/* False if there is no memory for the pixels. */
static bool expose (BtFilm *self)
{
    if (self->image == NULL) {
        self->image = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, self->width + 2 * BORDER,
                                                  self->height + 2 * BORDER);
        self->data = (guint32 *)cairo_image_surface_get_data (self->image);
        self->stride = cairo_image_surface_get_stride (self->image) / 4;
        self->low[0] = self->low[1] = INFINITY;
        self->high[0] = self->high[1] = -INFINITY;
    }
    return self->data != NULL;
}

static inline void include (BtFilm *self, const double place[2])
{
    for (int i = 0; i < 2; i++) {
        self->low[i] = MIN (self->low[i], place[i]);
        self->high[i] = MAX (self->high[i], place[i]);
    }
}

void bt_film_flush (cairo_t *cr, const BtScene *scene)
{
    BtFilm *self = film_for (cr, scene);

    if (self == NULL || self->image == NULL)
        return;
    if (self->data != NULL && self->low[0] <= self->high[0]) {
        const double left = floor (self->low[0]) - 2 * BORDER,
                     top = floor (self->low[1]) - 2 * BORDER;
        cairo_surface_mark_dirty (self->image);
        cairo_save (cr);
        cairo_scale (cr, 1 / self->ratio, 1 / self->ratio);
        cairo_set_source_surface (cr, self->image, -BORDER, -BORDER);
        cairo_rectangle (cr, left, top, ceil (self->high[0]) - left, ceil (self->high[1]) - top);
        cairo_fill (cr);
        cairo_restore (cr);
    }
    g_clear_pointer (&self->image, cairo_surface_destroy);
}

/* An opaque colour with each channel in 16 bits of its own, so that one product scales all four. */
static guint64 spread (BtColour colour)
{
    return (guint64)255 << 48 | (guint64)(255 * CLAMP (colour.green, 0, 1) + 0.5) << 32 |
           (guint64)(255 * CLAMP (colour.red, 0, 1) + 0.5) << 16 |
           (guint64)(255 * CLAMP (colour.blue, 0, 1) + 0.5);
}

/* `share` runs from 0 to 256. */
static inline void blend (guint32 *pixel, guint64 ink, guint32 share)
{
    const guint64 mask = 0x00ff00ff00ff00ff, old = (*pixel | (guint64)*pixel << 24) & mask,
                  mixed = (old * (256 - share) + ink * share + 0x0080008000800080) >> 8 & mask;
    *pixel = (guint32)(mixed | mixed >> 24);
}

/* Cuts a line to the view (Liang and Barsky). False if nothing is left. */
static bool clip (const BtFilm *self, double a[2], double b[2])
{
    const double least = BORDER - MAX_WIDTH / 2, most[] = { self->width + BORDER + MAX_WIDTH / 2,
                                                            self->height + BORDER + MAX_WIDTH / 2 };
    double enters = 0, leaves = 1;

    if (a[0] >= least && a[1] >= least && b[0] >= least && b[1] >= least && a[0] <= most[0] &&
        b[0] <= most[0] && a[1] <= most[1] && b[1] <= most[1])
        return true;
    if (!isfinite (a[0] - b[0] + a[1] - b[1]))
        return false;
    for (int i = 0; i < 2; i++) {
        if ((a[i] < least && b[i] < least) || (a[i] > most[i] && b[i] > most[i]))
            return false;
        if (a[i] == b[i])
            continue;
        const double s = (least - a[i]) / (b[i] - a[i]), t = (most[i] - a[i]) / (b[i] - a[i]);
        enters = MAX (enters, MIN (s, t));
        leaves = MIN (leaves, MAX (s, t));
    }
    for (int i = 0; i < 2; i++) {
        const double start = a[i], step = b[i] - a[i];
        a[i] = fmin (fmax (start + enters * step, least), most[i]);
        b[i] = fmin (fmax (start + leaves * step, least), most[i]);
    }
    return enters < leaves;
}

/* Walks the pixels whose middles lie between the ends along the longer axis, so that the pieces of
 * a line meet without overlap, and gives each one across it the share that the line covers. */
static void add_segment (BtFilm *self, const double from[2], const double to[2], guint64 ink,
                         guint32 opacity, double width)
{
    const int major = fabs (to[1] - from[1]) > fabs (to[0] - from[0]), minor = 1 - major;
    const double *a = from[major] < to[major] ? from : to, *b = a == from ? to : from;
    const int first = (int)(a[major] + 0.5), end = (int)(b[major] + 0.5);

    if (first >= end)
        return;
    const double slope = (b[minor] - a[minor]) / (b[major] - a[major]),
                 thickness = width * sqrt (1 + slope * slope);
    const ptrdiff_t along = major ? self->stride : 1, across = major ? 1 : self->stride;
    /* In 65536ths of a pixel. */
    const int step = (int)(65536 * slope), span = (int)(65536 * thickness);
    int low = (int)(65536 * (a[minor] + slope * (first + 0.5 - a[major]) - thickness / 2));
    guint32 *line = self->data + first * along;

    for (int i = first; i < end; i++, low += step, line += along) {
        guint32 *pixel = line + (low >> 16) * across;
        int rest = span, room = 65536 - (low & 65535);
        for (; rest > room; rest -= room, room = 65536, pixel += across)
            blend (pixel, ink, (guint32)room * opacity >> 16);
        blend (pixel, ink, (guint32)rest * opacity >> 16);
    }
    include (self, a);
    include (self, b);
}

void bt_film_line (cairo_t *cr, const BtScene *scene, const BtVec3 *pixels, size_t count,
                   BtColour colour, double width)
{
    BtFilm *self = film_for (cr, scene);

    if (count < 2)
        return;
    if (self == NULL || !expose (self)) {
        for (size_t i = 1; i < count; i++)
            bt_pen_line (cr, scene->viewport, pixels[i - 1], pixels[i]);
        bt_pen_stroke (cr, colour, width);
        return;
    }

    const guint64 ink = spread (colour);
    const guint32 opacity = (guint32)(256 * CLAMP (colour.alpha, 0, 1));
    const double ratio = self->ratio;
    for (size_t i = 1; i < count; i++) {
        double a[] = { BORDER + ratio * pixels[i - 1].x, BORDER + ratio * pixels[i - 1].y },
               b[] = { BORDER + ratio * pixels[i].x, BORDER + ratio * pixels[i].y };
        if (clip (self, a, b))
            add_segment (self, a, b, ink, opacity, MIN (ratio * width, MAX_WIDTH));
    }
}

static void trace_dot (cairo_t *cr, BtVec3 pixel, const BtDot *dot)
{
    if (dot->square)
        cairo_rectangle (cr, pixel.x - dot->radius, pixel.y - dot->radius, 2 * dot->radius,
                         2 * dot->radius);
    else
        bt_pen_dot (cr, pixel, dot->radius);
    bt_pen_paint (cr, dot->fill, dot->outline, dot->width);
}

/* The share of a pixel that lies inside an edge, when its middle is `inside` that edge. */
static inline double coverage (double inside)
{
    return CLAMP (inside + 0.5, 0, 1);
}

void bt_film_dot (cairo_t *cr, const BtScene *scene, BtVec3 pixel, const BtDot *dot)
{
    BtFilm *self = film_for (cr, scene);

    if (!bt_pen_is_visible (scene->viewport, pixel, dot->radius + dot->width))
        return;
    if (self == NULL || !expose (self)) {
        trace_dot (cr, pixel, dot);
        return;
    }

    const double x = BORDER + self->ratio * pixel.x, y = BORDER + self->ratio * pixel.y,
                 radius = self->ratio * dot->radius, half = self->ratio * dot->width / 2,
                 reach = radius + half;
    const double low[] = { MAX (x - reach, 0), MAX (y - reach, 0) },
                 high[] = { MIN (x + reach, self->width + 2 * BORDER),
                            MIN (y + reach, self->height + 2 * BORDER) };
    const guint64 fill = spread (dot->fill), outline = half > 0 ? spread (dot->outline) : 0;
    for (int row = (int)low[1]; row < high[1]; row++) {
        for (int column = (int)low[0]; column < high[0]; column++) {
            const double dx = fabs (column + 0.5 - x), dy = fabs (row + 0.5 - y),
                         inside = radius - (dot->square ? MAX (dx, dy) : sqrt (dx * dx + dy * dy));
            guint32 *place = self->data + row * self->stride + column;
            blend (place, fill, (guint32)(256 * dot->fill.alpha * coverage (inside)));
            if (half > 0)
                blend (place, outline,
                       (guint32)(256 * dot->outline.alpha *
                                 (coverage (inside + half) - coverage (inside - half))));
        }
    }
    include (self, low);
    include (self, high);
}
