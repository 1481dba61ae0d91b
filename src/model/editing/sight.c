#include "editing/sight.h"

#define CELL 8.0 /* pixels */
/* The share of a surface's size by which its mesh may pass in front of a point on it. */
#define SLACK 0.006
#define MOST_LINES 420

bool bt_sight_may_cover (const BtShape *patch, const BtViewport *viewport, BtBox region)
{
    const BtBox box = patch->surface->bounds;
    const BtVec3 middle = bt_viewport_project (viewport, bt_box_centre (box)),
                 half = bt_vec3_scale (bt_vec3_sub (box.max, box.min), viewport->scale / 2),
                 r = viewport->right, u = viewport->up;
    const double x = 1 + fabs (half.x * r.x) + fabs (half.y * r.y) + fabs (half.z * r.z),
                 y = 1 + fabs (half.x * u.x) + fabs (half.y * u.y) + fabs (half.z * u.z);

    return middle.x + x >= region.min.x && middle.x - x <= region.max.x &&
           middle.y + y >= region.min.y && middle.y - y <= region.max.y;
}

BtScreenMesh bt_screen_mesh (const BtShape *patch, const BtViewport *viewport, BtBox region)
{
    return bt_screen_mesh_within (patch, viewport, region, MOST_LINES);
}

BtScreenMesh bt_screen_mesh_within (const BtShape *patch, const BtViewport *viewport, BtBox region,
                                    size_t lines)
{
    BtScreenMesh self = { 0 };
    size_t strides[2];

    if (!bt_sight_may_cover (patch, viewport, region))
        return self;

    const BtMesh *mesh = bt_shape_mesh (patch);
    const BtTransform to_screen = bt_viewport_transform (viewport);
    for (BtDirection d = BT_U; d <= BT_V; d++) {
        strides[d] = 1 + mesh->counts[d] / MIN (lines, MOST_LINES);
        self.counts[d] = (mesh->counts[d] + strides[d] - 2) / strides[d] + 1;
        self.parameters[d] = g_new (double, self.counts[d]);
        for (size_t i = 0; i < self.counts[d]; i++)
            self.parameters[d][i] = mesh->parameters[d][MIN (i * strides[d], mesh->counts[d] - 1)];
    }

    const size_t columns = mesh->counts[BT_V];
    BtVec3 *pixel = self.pixels = g_new (BtVec3, self.counts[BT_U] * self.counts[BT_V]);
    for (size_t i = 0; i < self.counts[BT_U]; i++) {
        const BtMeshVertex *row =
            mesh->vertices + MIN (i * strides[BT_U], mesh->counts[BT_U] - 1) * columns;
        for (size_t j = 0; j < self.counts[BT_V]; j++)
            *pixel++ =
                bt_transform_point (&to_screen, row[MIN (j * strides[BT_V], columns - 1)].position);
    }
    return self;
}

void bt_screen_mesh_clear (BtScreenMesh *mesh)
{
    g_free (mesh->parameters[BT_U]);
    g_free (mesh->parameters[BT_V]);
    g_free (mesh->pixels);
}

static inline bool is_beside (const BtVec3 *corner, size_t stride, BtBox region)
{
    const BtVec3 *a = corner, *b = corner + 1, *c = corner + stride, *d = c + 1;

    return MAX (MAX (a->x, b->x), MAX (c->x, d->x)) < region.min.x - 1e-6 ||
           MIN (MIN (a->x, b->x), MIN (c->x, d->x)) > region.max.x + 1e-6 ||
           MAX (MAX (a->y, b->y), MAX (c->y, d->y)) < region.min.y - 1e-6 ||
           MIN (MIN (a->y, b->y), MIN (c->y, d->y)) > region.max.y + 1e-6;
}

/* The depth of a cell of the mesh at a pixel, and how far across the cell that is in u and v. */
static double depth_in_quad (const BtVec3 *corner, size_t stride, BtVec3 pixel, double shares[2])
{
    for (size_t far = 0; far < 2; far++) {
        const BtVec3 origin = corner[far * (stride + 1)], offset = bt_vec3_sub (pixel, origin);
        const BtVec3 u = bt_vec3_sub (corner[far ? 1 : stride], origin),
                     v = bt_vec3_sub (corner[far ? stride : 1], origin);
        const double area = u.x * v.y - u.y * v.x;
        if (area == 0)
            continue;
        const double s = (offset.x * v.y - offset.y * v.x) / area,
                     t = (u.x * offset.y - u.y * offset.x) / area;
        if (s >= -1e-9 && t >= -1e-9 && s + t <= 1 + 1e-9) {
            shares[BT_U] = far ? 1 - s : s;
            shares[BT_V] = far ? 1 - t : t;
            return origin.z + s * u.z + t * v.z;
        }
    }
    return -INFINITY;
}

double bt_sight_surface (const BtShape *shape, const BtViewport *viewport, double x, double y,
                         double parameters[2])
{
    const BtBox spot = { { x, y, 0 }, { x, y, 0 } };
    g_auto (BtScreenMesh) mesh = bt_screen_mesh (shape, viewport, spot);
    const size_t stride = mesh.counts[BT_V];
    double best = -INFINITY, shares[2] = { 0 };

    for (size_t i = 0; i + 1 < mesh.counts[BT_U]; i++) {
        for (size_t j = 0; j + 1 < stride; j++) {
            if (is_beside (&mesh.pixels[i * stride + j], stride, spot))
                continue;
            const double depth =
                depth_in_quad (&mesh.pixels[i * stride + j], stride, spot.min, shares);
            const double *u = &mesh.parameters[BT_U][i], *v = &mesh.parameters[BT_V][j];
            if (!(depth > best))
                continue;
            best = depth;
            parameters[BT_U] = u[0] + shares[BT_U] * (u[1] - u[0]);
            parameters[BT_V] = v[0] + shares[BT_V] * (v[1] - v[0]);
        }
    }
    return best;
}

/* The positions that are in view, chained by the square of the screen they fall in. */
typedef struct {
    double width, height;  /* in squares */
    size_t *heads, *links; /* from 1; 0 ends a chain */
    BtVec3 *pixels;
    bool *hidden;
} Bins;

static void cover (const Bins *bins, const BtVec3 *corner, size_t stride, double slack)
{
    const BtVec3 a = corner[0], b = corner[1], c = corner[stride], d = corner[stride + 1];
    const double left = MIN (MIN (a.x, b.x), MIN (c.x, d.x)) / CELL,
                 right = MAX (MAX (a.x, b.x), MAX (c.x, d.x)) / CELL;
    const double top = MIN (MIN (a.y, b.y), MIN (c.y, d.y)) / CELL,
                 bottom = MAX (MAX (a.y, b.y), MAX (c.y, d.y)) / CELL;
    const double front = MAX (MAX (a.z, b.z), MAX (c.z, d.z));
    double shares[2];

    if (!(right >= 0 && bottom >= 0 && left < bins->width && top < bins->height))
        return;
    for (size_t y = (size_t)MAX (top, 0); y <= (size_t)MIN (bottom, bins->height - 1); y++)
        for (size_t x = (size_t)MAX (left, 0); x <= (size_t)MIN (right, bins->width - 1); x++)
            for (size_t k = bins->heads[y * (size_t)bins->width + x]; k != 0;
                 k = bins->links[k - 1])
                if (bins->pixels[k - 1].z + slack < front && !bins->hidden[k - 1] &&
                    depth_in_quad (corner, stride, bins->pixels[k - 1], shares) >
                        bins->pixels[k - 1].z + slack)
                    bins->hidden[k - 1] = true;
}

static void cover_patch (const Bins *bins, const BtShape *patch, const BtViewport *viewport,
                         BtBox region)
{
    const double slack = SLACK * bt_box_size (patch->surface->bounds) * viewport->scale;
    g_auto (BtScreenMesh) mesh = bt_screen_mesh (patch, viewport, region);
    const size_t stride = mesh.counts[BT_V];

    for (size_t i = 0; i + 1 < mesh.counts[BT_U]; i++)
        for (size_t j = 0; j + 1 < stride; j++)
            if (!is_beside (&mesh.pixels[i * stride + j], stride, region))
                cover (bins, &mesh.pixels[i * stride + j], stride, slack);
}

bool *bt_sight_hidden (const BtDocument *document, const BtViewport *viewport,
                       const BtVec3 *positions, size_t count)
{
    bool *hidden = g_new0 (bool, count + 1);
    if (!viewport->solid || count == 0)
        return hidden;

    const BtTransform to_screen = bt_viewport_transform (viewport);
    const double width = floor (viewport->width / CELL) + 1,
                 height = floor (viewport->height / CELL) + 1;
    g_autofree size_t *heads = g_new0 (size_t, (size_t)(width * height));
    g_autofree size_t *links = g_new0 (size_t, count);
    g_autofree BtVec3 *pixels = g_new0 (BtVec3, count);
    const Bins bins = { width, height, heads, links, pixels, hidden };
    BtBox region = bt_box_empty ();

    for (size_t i = 0; i < count; i++) {
        pixels[i] = bt_transform_point (&to_screen, positions[i]);
        const double x = floor (pixels[i].x / CELL), y = floor (pixels[i].y / CELL);
        if (x >= 0 && y >= 0 && x < width && y < height) {
            links[i] = heads[(size_t)(y * width + x)];
            heads[(size_t)(y * width + x)] = i + 1;
            region = bt_box_add (region, pixels[i]);
        }
    }
    for (size_t k = 0; k < bt_document_count (document); k++) {
        const BtObject *object = bt_document_get (document, k);
        for (size_t i = 0;
             bt_object_is_current (object) && i < bt_shape_patch_count (object->shape); i++)
            cover_patch (&bins, bt_shape_patch (object->shape, i), viewport, region);
    }
    return hidden;
}
