#include "depth.h"

#include "editing/sight.h"
#include "objects/cones/forming.h"
#include "spots.h"
#include "still-surfaces.h"
#include "study.h"

/* Pixels between the samples, in a view of the usual size. */
#define PITCH 3.0

struct BtStillDepth {
    BtStillSurfaces surfaces;
    double *screens;
};

struct BtDepth {
    const BtDocument *document;
    const BtViewport *viewport;
    const BtScene *scene;
    double pitch;
    int columns, rows;
    double *screens; /* the depth behind which a sample hides a line */
    BtSight *sights; /* only if they have been asked for */
};

/* A patch on its way into the lattice. Its x and y count samples. */
typedef struct {
    const BtObject *object;
    size_t patch;
    const BtScreenMesh *mesh;
    double slack;
} Sheet;

typedef struct {
    int left, right, top, bottom;
} Samples;

/* Half a cell: from its first corner (0) or its last (1) along u and along v. */
static inline void fill_triangle (BtDepth *self, const Sheet *sheet, size_t i, size_t j, size_t far,
                                  Samples samples)
{
    const size_t stride = sheet->mesh->counts[BT_V];
    const BtVec3 *corner = &sheet->mesh->pixels[i * stride + j], a = corner[far * (stride + 1)],
                 p = bt_vec3_sub (corner[far ? 1 : stride], a),
                 q = bt_vec3_sub (corner[far ? stride : 1], a);
    const double area = p.x * q.y - p.y * q.x, share = 1 / area;

    for (int y = samples.top; y <= samples.bottom && fabs (area) > 1e-12; y++) {
        for (int x = samples.left; x <= samples.right; x++) {
            const double dx = x - a.x, dy = y - a.y, s = (dx * q.y - dy * q.x) * share,
                         t = (dy * p.x - dx * p.y) * share, depth = a.z + s * p.z + t * q.z;
            const int k = y * self->columns + x;
            const double edge = MIN (MIN (s, t), 1 - s - t),
                         screen = edge >= -1e-9 ? depth - sheet->slack : -INFINITY;
            if (self->sights != NULL && edge >= -1e-9 &&
                (self->sights[k].object == NULL || depth > self->sights[k].depth)) {
                const double *u = &sheet->mesh->parameters[BT_U][i],
                             *v = &sheet->mesh->parameters[BT_V][j];
                self->sights[k] = (BtSight){ sheet->object, sheet->patch, depth,
                                             u[far] + s * (u[1 - far] - u[far]),
                                             v[far] + t * (v[1 - far] - v[far]) };
            }
            self->screens[k] = MAX (self->screens[k], screen);
        }
    }
}

static inline void fill_cell (BtDepth *self, const Sheet *sheet, size_t i, size_t j)
{
    const size_t stride = sheet->mesh->counts[BT_V];
    const BtVec3 *a = &sheet->mesh->pixels[i * stride + j], *b = a + 1, *c = a + stride, *d = c + 1;
    const double left = MIN (MIN (a->x, b->x), MIN (c->x, d->x)),
                 right = MAX (MAX (a->x, b->x), MAX (c->x, d->x)),
                 top = MIN (MIN (a->y, b->y), MIN (c->y, d->y)),
                 bottom = MAX (MAX (a->y, b->y), MAX (c->y, d->y));

    if (!(right >= 0 && bottom >= 0 && left < self->columns && top < self->rows))
        return;
    const Samples samples = { (int)MAX (left + 0.999999, 0), (int)MIN (right, self->columns - 1),
                              (int)MAX (top + 0.999999, 0), (int)MIN (bottom, self->rows - 1) };
    if (samples.left > samples.right || samples.top > samples.bottom)
        return;
    fill_triangle (self, sheet, i, j, 0, samples);
    fill_triangle (self, sheet, i, j, 1, samples);
}

static void fill_patch (BtDepth *self, const BtObject *object, size_t index)
{
    const BtShape *patch = bt_shape_patch (bt_object_shown_shape (object), index);
    const BtBox region = { { 0, 0, 0 },
                           { self->columns * self->pitch, self->rows * self->pitch, 0 } };
    const double size = bt_box_size (patch->surface->bounds) * self->viewport->scale;
    g_auto (BtScreenMesh) mesh =
        bt_screen_mesh_within (patch, self->viewport, region, 8 + (size_t)fmin (size / 2, 1e4));
    const Sheet sheet = { object, index, &mesh, 1 + 1e-3 * size };
    const double density = 1 / self->pitch;

    for (size_t k = 0; k < mesh.counts[BT_U] * mesh.counts[BT_V]; k++) {
        mesh.pixels[k].x *= density;
        mesh.pixels[k].y *= density;
    }
    for (size_t i = 0; i + 1 < mesh.counts[BT_U]; i++)
        for (size_t j = 0; j + 1 < mesh.counts[BT_V]; j++)
            fill_cell (self, &sheet, i, j);
}

static void fill_surfaces (BtDepth *self, bool still)
{
    for (size_t i = 0; i < bt_document_count (self->document); i++) {
        const BtObject *object = bt_document_get (self->document, i);
        if (bt_surface_is_still (self->scene, object) != still || !bt_study_shows (object))
            continue;
        for (size_t k = 0; k < bt_shape_patch_count (object->shape); k++)
            fill_patch (self, object, k);
    }
}

static void fill (BtDepth *self, bool with_sights)
{
    const size_t count = (size_t)self->columns * (size_t)self->rows;

    if (self->scene->cache->depth == NULL)
        self->scene->cache->depth = g_new0 (BtStillDepth, 1);
    BtStillDepth *still = self->scene->cache->depth;

    g_free (self->screens);
    if (bt_still_surfaces_update (&still->surfaces, self->scene) || with_sights) {
        self->screens = g_new (double, count);
        for (size_t k = 0; k < count; k++)
            self->screens[k] = -INFINITY;
        if (with_sights)
            self->sights = g_new0 (BtSight, count);
        fill_surfaces (self, true);
        g_free (still->screens);
        still->screens = g_memdup2 (self->screens, count * sizeof (double));
    } else {
        self->screens = g_memdup2 (still->screens, count * sizeof (double));
    }
    fill_surfaces (self, false);
}

void bt_still_depth_free (BtStillDepth *still)
{
    bt_still_surfaces_clear (&still->surfaces);
    g_free (still->screens);
    g_free (still);
}

BtSight bt_sight_at (const BtDocument *document, const BtViewport *viewport, double x, double y)
{
    BtSight best = { 0 };
    double place[2] = { 0 };

    for (size_t i = 0; i < bt_document_count (document); i++) {
        const BtObject *object = bt_document_get (document, i);
        for (size_t k = 0; bt_study_shows (object) && k < bt_shape_patch_count (object->shape);
             k++) {
            const double depth = bt_sight_surface (
                bt_shape_patch (bt_object_shown_shape (object), k), viewport, x, y, place);
            if (depth > (best.object != NULL ? best.depth : -INFINITY))
                best = (BtSight){ object, k, depth, place[BT_U], place[BT_V] };
        }
    }
    return best;
}

BtDepth *bt_depth_new (const BtScene *scene)
{
    const BtViewport *viewport = scene->viewport;
    const double pitch = fmax (PITCH, fmax (viewport->width, viewport->height) / 400);
    const BtDepth depth = { scene->document,
                            viewport,
                            scene,
                            pitch,
                            (int)(viewport->width / pitch) + 2,
                            (int)(viewport->height / pitch) + 2,
                            NULL,
                            NULL };

    return g_memdup2 (&depth, sizeof depth);
}

void bt_depth_free (BtDepth *depth)
{
    g_free (depth->screens);
    g_free (depth->sights);
    g_free (depth);
}

BtSight bt_depth_sight (BtDepth *depth, double x, double y)
{
    const double column = floor (x / depth->pitch), row = floor (y / depth->pitch);

    if (depth->sights == NULL)
        fill (depth, true);
    if (!(column >= 0 && row >= 0 && column < depth->columns && row < depth->rows))
        return (BtSight){ 0 };
    return depth->sights[(int)row * depth->columns + (int)column];
}

/* A line on a slope is behind some of the samples round it, but never behind all four. */
bool bt_depth_hides (BtDepth *depth, BtVec3 pixel)
{
    if (depth == NULL)
        return false;

    const double x = pixel.x / depth->pitch, y = pixel.y / depth->pitch;
    if (!(x >= 0 && y >= 0 && x < depth->columns - 1 && y < depth->rows - 1))
        return false;
    if (depth->screens == NULL)
        fill (depth, false);

    const double *above = &depth->screens[(int)y * depth->columns + (int)x],
                 *below = above + depth->columns;
    return pixel.z <= MIN (MIN (above[0], above[1]), MIN (below[0], below[1]));
}

static int count_steps (BtVec3 from, BtVec3 to)
{
    const double length = MAX (fabs (to.x - from.x), fabs (to.y - from.y));
    return length < 300 * PITCH ? 1 + (int)(length / PITCH) : 300;
}

void bt_depth_line (cairo_t *cr, const BtScene *scene, BtVec3 from, BtVec3 to)
{
    const int steps = scene->depth != NULL ? count_steps (from, to) : 1;
    BtVec3 start = from;
    bool shown = false;

    for (int i = 0; i <= steps; i++) {
        const bool next =
            i < steps && !bt_depth_hides (scene->depth, bt_vec3_lerp (from, to, (i + 0.5) / steps));
        const BtVec3 here = i == steps ? to : bt_vec3_lerp (from, to, (double)i / steps);
        if (shown && !next)
            bt_pen_line (cr, scene->viewport, bt_vec3 (start.x, start.y, 0),
                         bt_vec3 (here.x, here.y, 0));
        if (!shown)
            start = here;
        shown = next;
    }
}

void bt_depth_draw (cairo_t *cr, const BtScene *scene, const BtVec3 *pixels, size_t count,
                    BtColour colour, double width, double fade)
{
    if (scene->depth == NULL || count < 2) {
        bt_pen_polyline (cr, scene->viewport, pixels, count, colour, width);
        return;
    }

    const BtColour colours[] = { colour, bt_colour_fade (colour, fade) };
    g_autofree BtVec3 *run = g_new (BtVec3, count + 1);
    size_t length = 1;
    bool hidden = false;

    run[0] = pixels[0];
    for (size_t k = 1; k < count; k++) {
        const BtVec3 from = pixels[k - 1], to = pixels[k];
        const int steps = count_steps (from, to);
        for (int i = 0; i < steps; i++) {
            if (hidden == bt_depth_hides (scene->depth, bt_vec3_lerp (from, to, (i + 0.5) / steps)))
                continue;
            run[length] = bt_vec3_lerp (from, to, (double)i / steps);
            if (k > 1 || i > 0)
                bt_pen_polyline (cr, scene->viewport, run, length + 1, colours[hidden],
                                 hidden ? 1 : width);
            run[0] = run[length];
            length = 1;
            hidden = !hidden;
        }
        run[length++] = to;
    }
    bt_pen_polyline (cr, scene->viewport, run, length, colours[hidden], hidden ? 1 : width);
}
