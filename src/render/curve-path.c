#include "curve-path.h"

#define MARGIN 40     /* pixels round the view, for wide strokes */
#define FLATNESS 0.06 /* pixels */
#define MAX_DEPTH 60
#define SPANS_PER_CHORD 8
/* A chord's sag is an upper bound, which on a smooth curve is far from reached. */
#define LARGEST_SAG 0.25

/* A pixel times its weight. */
typedef struct {
    double x, y, weight;
} Control;

typedef struct {
    cairo_t *cr;
    const BtViewport *viewport;
    int degree;
    bool rational;
    double tolerance;
    bool joined; /* the path ends where the next piece starts */
} Path;

static inline Control between (Control a, Control b, double share)
{
    return (Control){ a.x + share * (b.x - a.x), a.y + share * (b.y - a.y),
                      a.weight + share * (b.weight - a.weight) };
}

static inline BtVec3 pixel_of (const Path *path, Control control)
{
    return path->rational ? bt_vec3 (control.x / control.weight, control.y / control.weight, 0)
                          : bt_vec3 (control.x, control.y, 0);
}

/* One bit for each side of the view that the pixel lies beyond. */
static inline int sides_passed (const BtViewport *viewport, BtVec3 pixel, double margin)
{
    return (pixel.x < -margin) | (pixel.y < -margin) << 1 |
           (pixel.x > viewport->width + margin) << 2 | (pixel.y > viewport->height + margin) << 3;
}

static bool is_flat (const Path *path, const BtVec3 *pixels)
{
    const double dx = pixels[path->degree].x - pixels[0].x,
                 dy = pixels[path->degree].y - pixels[0].y;
    const double square = dx * dx + dy * dy, allowed = path->tolerance * path->tolerance;

    for (int j = 1; j < path->degree; j++) {
        const double x = pixels[j].x - pixels[0].x, y = pixels[j].y - pixels[0].y;
        const double along = x * dx + y * dy, across = x * dy - y * dx;
        if (along <= 0        ? x * x + y * y > allowed
            : along >= square ? (x - dx) * (x - dx) + (y - dy) * (y - dy) > allowed
                              : across * across > allowed * square)
            return false;
    }
    return true;
}

/* Halves a Bézier piece until it is flat or out of sight. Overwrites the controls. */
static void add_piece (Path *path, Control *controls, int depth)
{
    const int degree = path->degree;
    BtVec3 pixels[BT_MAX_ORDER];
    Control left[BT_MAX_ORDER];
    int all = ~0, any = 0;

    for (int j = 0; j <= degree; j++) {
        pixels[j] = pixel_of (path, controls[j]);
        const int sides = sides_passed (path->viewport, pixels[j], MARGIN);
        all &= sides;
        any |= sides;
    }
    if (all != 0) {
        path->joined = false;
    } else if (depth < MAX_DEPTH && !is_flat (path, pixels)) {
        for (int level = 0; level <= degree; level++) {
            left[level] = controls[0];
            for (int j = 0; j < degree - level; j++)
                controls[j] = between (controls[j], controls[j + 1], 0.5);
        }
        add_piece (path, left, depth + 1);
        add_piece (path, controls, depth + 1);
    } else if (path->joined && any == 0 && isfinite (pixels[degree].x + pixels[degree].y)) {
        cairo_line_to (path->cr, pixels[degree].x, pixels[degree].y);
    } else {
        bt_pen_line (path->cr, path->viewport, pixels[0], pixels[degree]);
        path->joined = any == 0;
    }
}

/* Inserts the two knots of a span until its controls are Bézier's. `knots[degree]` is its start. */
static void to_bezier (Control *controls, const double *knots, int degree)
{
    const double start = knots[degree], end = knots[degree + 1];

    for (int level = 1; level < degree; level++)
        for (int j = 0; j < degree - level; j++)
            controls[j] =
                between (controls[j], controls[j + 1],
                         (start - knots[j + level]) / (knots[j + degree + 1] - knots[j + level]));
    for (int level = 1; level < degree; level++)
        for (int j = degree; j > level; j--)
            controls[j] = between (controls[j - 1], controls[j],
                                   (end - start) / (knots[j + degree + 1 - level] - start));
}

void bt_curve_path_add (cairo_t *cr, const BtViewport *viewport, const BtCurve *curve, size_t first,
                        size_t end)
{
    const size_t degree = (size_t)curve->basis.degree;
    const BtVec3 right = bt_vec3_scale (viewport->right, viewport->scale),
                 down = bt_vec3_scale (viewport->up, -viewport->scale);
    const double rounding =
        viewport->scale *
        bt_box_rounding ((BtBox){ bt_vec3_sub (curve->bounds.min, viewport->centre),
                                  bt_vec3_sub (curve->bounds.max, viewport->centre) });
    Path path = {
        cr, viewport, (int)degree, curve->rational, MAX (FLATNESS, 1e3 * rounding), false
    };

    for (size_t span = first; span < end; span++) {
        Control controls[BT_MAX_ORDER];
        if (curve->basis.knots[span] == curve->basis.knots[span + 1])
            continue;
        for (size_t j = 0; j <= degree; j++) {
            const BtVec3 offset = bt_vec3_sub (curve->points[span - degree + j], viewport->centre);
            const double weight = curve->rational ? curve->weights[span - degree + j] : 1;
            controls[j] =
                (Control){ weight * (viewport->width / 2 + bt_vec3_dot (offset, right)),
                           weight * (viewport->height / 2 + bt_vec3_dot (offset, down)), weight };
        }
        to_bezier (controls, curve->basis.knots + span - degree, (int)degree);
        add_piece (&path, controls, 0);
    }
}

struct BtChords {
    BtCurve *curve;
    size_t count; /* of the shortest chords */
    BtVec3 *ends; /* one more */
    /* How far the curve may stray from a chord. A longer chord is at twice the number of the end at
     * which it is halved; the shortest ones lie between those. */
    double *sags;
};

static size_t span_at (const BtChords *chords, size_t end)
{
    return MIN ((size_t)chords->curve->basis.degree + end * SPANS_PER_CHORD,
                chords->curve->basis.count);
}

static size_t slot (size_t from, size_t to)
{
    return to - from == 1 ? from + to : (from + to) / 2 * 2;
}

static double find_sag (BtChords *chords, size_t from, size_t to)
{
    const BtVec3 a = chords->ends[from], b = chords->ends[to];
    const size_t middle = (from + to) / 2;
    double sag = 0;

    if (to - from > 1)
        sag = fmax (find_sag (chords, from, middle), find_sag (chords, middle, to)) +
              bt_vec3_segment_distance (chords->ends[middle], a, b);
    else
        for (size_t i = from * SPANS_PER_CHORD; i < span_at (chords, to); i++)
            sag = fmax (sag, bt_vec3_segment_distance (chords->curve->points[i], a, b));
    chords->sags[slot (from, to)] = sag;
    return sag;
}

BtChords *bt_chords_new (const BtCurve *curve)
{
    BtChords *chords = g_new (BtChords, 1);
    const size_t spans = curve->basis.count - (size_t)curve->basis.degree;
    const size_t count = (spans + SPANS_PER_CHORD - 1) / SPANS_PER_CHORD;

    *chords = (BtChords){ bt_curve_ref (curve), count, g_new (BtVec3, count + 1),
                          g_new (double, 2 * count) };
    for (size_t i = 0; i <= count; i++)
        chords->ends[i] = bt_curve_point (curve, curve->basis.knots[span_at (chords, i)]);
    find_sag (chords, 0, count);
    return chords;
}

void bt_chords_free (BtChords *chords)
{
    bt_curve_unref (chords->curve);
    g_free (chords->ends);
    g_free (chords->sags);
    g_free (chords);
}

static void add_chord (cairo_t *cr, const BtViewport *viewport, const BtChords *chords, size_t from,
                       size_t to)
{
    const BtVec3 a = bt_viewport_project (viewport, chords->ends[from]),
                 b = bt_viewport_project (viewport, chords->ends[to]);
    const double sag = chords->sags[slot (from, to)] * viewport->scale;

    if ((sides_passed (viewport, a, MARGIN + sag) & sides_passed (viewport, b, MARGIN + sag)) != 0)
        return;
    if (sag < LARGEST_SAG) {
        bt_pen_line (cr, viewport, a, b);
    } else if (to - from == 1) {
        bt_curve_path_add (cr, viewport, chords->curve, span_at (chords, from),
                           span_at (chords, to));
    } else {
        add_chord (cr, viewport, chords, from, (from + to) / 2);
        add_chord (cr, viewport, chords, (from + to) / 2, to);
    }
}

void bt_chords_add_path (cairo_t *cr, const BtViewport *viewport, const BtChords *chords)
{
    add_chord (cr, viewport, chords, 0, chords->count);
}

static void add_part (cairo_t *cr, const BtViewport *viewport, const BtChords *chords, size_t from,
                      size_t to, const size_t spans[2])
{
    const size_t first = MAX (spans[0], span_at (chords, from)),
                 end = MIN (spans[1], span_at (chords, to));

    if (first >= end)
        return;
    if (end - first == span_at (chords, to) - span_at (chords, from)) {
        add_chord (cr, viewport, chords, from, to);
    } else if (to - from == 1) {
        bt_curve_path_add (cr, viewport, chords->curve, first, end);
    } else {
        add_part (cr, viewport, chords, from, (from + to) / 2, spans);
        add_part (cr, viewport, chords, (from + to) / 2, to, spans);
    }
}

void bt_chords_add_spans (cairo_t *cr, const BtViewport *viewport, const BtChords *chords,
                          size_t first, size_t end)
{
    add_part (cr, viewport, chords, 0, chords->count, (const size_t[]){ first, end });
}
