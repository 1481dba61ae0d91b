#include "depth.h"

#include "objects/cones/forming.h"
#include "study.h"

/* Pixels between the samples, in a view of the usual size. */
#define PITCH 3.0

struct BtDepth {
    const BtDocument *document;
    const BtViewport *viewport;
    double x, y, pitch; /* of the first sample */
    int columns, rows;
    BtSight *sights;
};

typedef struct {
    BtVec3 at; /* x and y count samples */
    double u, v;
} Corner;

static void fill_triangle (BtDepth *self, const BtSight *owner, const Corner *a, const Corner *b,
                           const Corner *c)
{
    const BtBox box = bt_box_add (bt_box_add ((BtBox){ a->at, a->at }, b->at), c->at);
    const BtVec3 p = bt_vec3_sub (b->at, a->at), q = bt_vec3_sub (c->at, a->at);
    const double area = p.x * q.y - p.y * q.x;

    if (box.max.x < 0 || box.max.y < 0 || box.min.x > self->columns || box.min.y > self->rows ||
        !(fabs (area) > 1e-12))
        return;
    const int left = (int)ceil (MAX (box.min.x, 0)),
              right = (int)MIN (box.max.x, self->columns - 1),
              bottom = (int)MIN (box.max.y, self->rows - 1);
    for (int y = (int)ceil (MAX (box.min.y, 0)); y <= bottom; y++) {
        for (int x = left; x <= right; x++) {
            const double dx = x - a->at.x, dy = y - a->at.y, s = (dx * q.y - dy * q.x) / area,
                         t = (dy * p.x - dx * p.y) / area;
            const double depth = a->at.z + s * p.z + t * q.z;
            BtSight *sight = &self->sights[y * self->columns + x];
            if (s >= -1e-9 && t >= -1e-9 && s + t <= 1 + 1e-9 &&
                (sight->object == NULL || depth > sight->depth))
                *sight = (BtSight){ owner->object, owner->patch, depth,
                                    a->u + s * (b->u - a->u) + t * (c->u - a->u),
                                    a->v + s * (b->v - a->v) + t * (c->v - a->v) };
        }
    }
}

static void fill_surface (BtDepth *self, const BtSight *owner)
{
    const BtMesh *mesh =
        bt_shape_mesh (bt_shape_patch (bt_object_shown_shape (owner->object), owner->patch));
    const BtTransform to_screen = bt_viewport_transform (self->viewport);
    const size_t columns = mesh->counts[BT_V];
    g_autofree Corner *corners = g_new0 (Corner, 2 * columns);

    for (size_t i = 0; i < mesh->counts[BT_U]; i++) {
        Corner *row = corners + i % 2 * columns, *last = corners + (i + 1) % 2 * columns;
        for (size_t j = 0; j < columns; j++) {
            const BtVec3 pixel =
                bt_transform_point (&to_screen, mesh->vertices[i * columns + j].position);
            row[j] = (Corner){ bt_vec3 ((pixel.x - self->x) / self->pitch,
                                        (pixel.y - self->y) / self->pitch, pixel.z),
                               mesh->parameters[BT_U][i], mesh->parameters[BT_V][j] };
            if (i > 0 && j > 0) {
                fill_triangle (self, owner, &last[j - 1], &row[j - 1], &row[j]);
                fill_triangle (self, owner, &last[j - 1], &row[j], &last[j]);
            }
        }
    }
}

static void fill (BtDepth *self)
{
    if (self->sights != NULL)
        return;
    self->sights = g_new0 (BtSight, (size_t)self->columns * (size_t)self->rows);
    for (size_t i = 0; i < bt_document_count (self->document); i++) {
        const BtObject *object = bt_document_get (self->document, i);
        for (size_t k = 0; bt_study_shows (object) && k < bt_shape_patch_count (object->shape); k++)
            fill_surface (self, &(BtSight){ .object = object, .patch = k });
    }
}

BtSight bt_sight_at (const BtDocument *document, const BtViewport *viewport, double x, double y)
{
    BtDepth one = { document, viewport, x, y, 1, 1, 1, NULL };

    fill (&one);
    g_autofree BtSight *sight = one.sights;
    return *sight;
}

BtDepth *bt_depth_new (const BtDocument *document, const BtViewport *viewport)
{
    const double pitch = fmax (PITCH, fmax (viewport->width, viewport->height) / 400);
    const BtDepth depth = { document,
                            viewport,
                            0,
                            0,
                            pitch,
                            (int)(viewport->width / pitch) + 2,
                            (int)(viewport->height / pitch) + 2,
                            NULL };

    return g_memdup2 (&depth, sizeof depth);
}

void bt_depth_free (BtDepth *depth)
{
    g_free (depth->sights);
    g_free (depth);
}

BtSight bt_depth_sight (BtDepth *depth, double x, double y)
{
    const double column = floor (x / depth->pitch), row = floor (y / depth->pitch);

    fill (depth);
    if (!(column >= 0 && row >= 0 && column < depth->columns && row < depth->rows))
        return (BtSight){ 0 };
    return depth->sights[(int)row * depth->columns + (int)column];
}

/* A line on a slope is behind some of the samples round it, but never behind all four. */
bool bt_depth_hides (BtDepth *depth, BtVec3 pixel)
{
    for (int i = 0; depth != NULL && i < 4; i++) {
        const BtSight sight = bt_depth_sight (depth, pixel.x + (i % 2) * depth->pitch,
                                              pixel.y + (i > 1) * depth->pitch);
        if (sight.object == NULL ||
            sight.depth <
                pixel.z + 1 +
                    1e-3 *
                        bt_box_size (
                            bt_shape_patch (sight.object->shape, sight.patch)->surface->bounds) *
                        depth->viewport->scale)
            return false;
    }
    return depth != NULL;
}

void bt_depth_line (cairo_t *cr, const BtScene *scene, BtVec3 from, BtVec3 to)
{
    const int steps = scene->depth != NULL
                          ? (int)fmin (ceil (hypot (to.x - from.x, to.y - from.y) / PITCH), 300)
                          : 1;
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
