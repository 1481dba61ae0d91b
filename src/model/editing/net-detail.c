#include "editing/net-detail.h"

#include "objects/net/net-surface.h"

/* A net of up to so many points always shows whole. */
#define SMALL_NET 4096
/* So many lines in a direction are never thinned for being close. */
#define FEW_LINES 64
#define MOST_POINTS 30000
#define LEAST_SPACING 7.0 /* pixels */
#define TILE_LINES 16
#define MARGIN 10.0 /* pixels */

/* The mean distance from a point to the next one in each direction, from a sample. */
static void measure_gaps (const BtPoint *points, const size_t counts[2], double gaps[2])
{
    double samples = 0;

    for (size_t row = 0; row + 1 < counts[BT_U]; row += 1 + counts[BT_U] / 24) {
        for (size_t column = 0; column + 1 < counts[BT_V]; column += 1 + counts[BT_V] / 24) {
            const BtPoint *point = &points[row * counts[BT_V] + column];
            gaps[BT_U] += bt_vec3_distance (point->position, point[counts[BT_V]].position);
            gaps[BT_V] += bt_vec3_distance (point->position, point[1].position);
            samples++;
        }
    }
    for (BtDirection d = BT_U; d <= BT_V; d++)
        gaps[d] /= fmax (samples, 1);
}

/* Judged by its corners and the points halfway, with room for a bulge between them. */
static bool may_show (const BtPoint *points, const size_t counts[2], const BtNetTile *tile,
                      const BtTransform *to_screen, BtBox region)
{
    BtBox box = bt_box_empty ();

    for (size_t k = 0; k < 9; k++) {
        const size_t halves[] = { k / 3, k % 3 };
        size_t at[2];
        for (BtDirection d = BT_U; d <= BT_V; d++)
            at[d] = MIN (tile->first[d] + (tile->end[d] - tile->first[d]) * halves[d] / 2,
                         counts[d] - 1);
        box = bt_box_add (box, bt_transform_point (
                                   to_screen, points[at[BT_U] * counts[BT_V] + at[BT_V]].position));
    }
    const double bulge = MARGIN + MAX (box.max.x - box.min.x, box.max.y - box.min.y) / 4;
    return box.max.x + bulge >= region.min.x && box.min.x - bulge <= region.max.x &&
           box.max.y + bulge >= region.min.y && box.min.y - bulge <= region.max.y;
}

/* Returns the number of points that show on them. */
static size_t list_tiles (BtNetDetail *self, const BtPoint *points, const BtViewport *viewport)
{
    const BtTransform to_screen = bt_viewport_flat_transform (viewport);
    const BtBox region = { { 0, 0, 0 }, { viewport->width, viewport->height, 0 } };
    const size_t *counts = self->counts, rows = TILE_LINES * self->strides[BT_U],
                 columns = TILE_LINES * self->strides[BT_V];
    size_t shown = 0;

    g_array_set_size (self->tiles, 0);
    for (size_t row = 0; row < counts[BT_U]; row += rows) {
        for (size_t column = 0; column < counts[BT_V]; column += columns) {
            const BtNetTile tile = { { row, column },
                                     { MIN (row + rows, counts[BT_U]),
                                       MIN (column + columns, counts[BT_V]) } };
            if (!may_show (points, counts, &tile, &to_screen, region))
                continue;
            g_array_append_val (self->tiles, tile);
            shown += ((tile.end[BT_U] - row - 1) / self->strides[BT_U] + 1) *
                     ((tile.end[BT_V] - column - 1) / self->strides[BT_V] + 1);
        }
    }
    return shown;
}

static bool is_small (const BtNetDetail *self)
{
    return self->counts[BT_U] * self->counts[BT_V] <= SMALL_NET;
}

BtNetDetail bt_net_detail (const BtObject *net, const BtViewport *viewport)
{
    BtNetDetail self = { .strides = { 1, 1 },
                         .tiles = g_array_new (false, false, sizeof (BtNetTile)) };
    const BtPoint *points = bt_net_inputs_points (net->inputs, self.counts);
    double gaps[2] = { 0 };

    measure_gaps (points, self.counts, gaps);
    if (!is_small (&self)) {
        for (BtDirection d = BT_U; d <= BT_V; d++)
            while (self.counts[d] > FEW_LINES && 4 * self.strides[d] < self.counts[d] &&
                   gaps[d] * (double)self.strides[d] * viewport->scale < LEAST_SPACING)
                self.strides[d] *= 2;
        /* Seen edge on, the tiles pile up. */
        while (list_tiles (&self, points, viewport) > MOST_POINTS)
            for (BtDirection d = BT_U; d <= BT_V; d++)
                self.strides[d] *= 2;
    } else if (self.counts[BT_U] > 0) {
        const BtNetTile whole = { { 0, 0 }, { self.counts[BT_U], self.counts[BT_V] } };
        g_array_append_val (self.tiles, whole);
    }
    self.spacing = viewport->scale * sqrt (gaps[BT_U] * gaps[BT_V] *
                                           (double)(self.strides[BT_U] * self.strides[BT_V]));
    return self;
}

void bt_net_detail_clear (BtNetDetail *detail)
{
    g_clear_pointer (&detail->tiles, g_array_unref);
}

void bt_net_detail_narrow (BtNetDetail *detail, const BtObject *net, const BtViewport *viewport,
                           BtVec3 pixel)
{
    const BtTransform to_screen = bt_viewport_flat_transform (viewport);
    const BtPoint *points = bt_net_inputs_points (net->inputs, detail->counts);

    for (guint i = detail->tiles->len; !is_small (detail) && i-- > 0;)
        if (!may_show (points, detail->counts, &g_array_index (detail->tiles, BtNetTile, i),
                       &to_screen, (BtBox){ pixel, pixel }))
            g_array_remove_index_fast (detail->tiles, i);
}
