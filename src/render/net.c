#include "net.h"

#include "depth.h"
#include "editing/net-pick.h"
#include "editing/pull.h"
#include "objects/net/net-handles.h"
#include "objects/net/net-symmetry.h"
#include "raster.h"
#include "spots.h"

#define HIDDEN_FADE 0.28
/* The share of a net's size by which its surface may pass in front of its points and lines. */
#define SLACK 0.005

typedef struct {
    cairo_t *cr;
    const BtScene *scene;
    const BtObject *net;
    const BtPoint *points;
    const BtNetDetail *detail;
    BtTransform to_screen; /* with the slack */
    BtDepth *depth;
    BtRaster *raster; /* may be NULL */
    double room;      /* from 0 to 1: how much of its full size a point has room for */
} Drawing;

static BtColour colour_of (const BtScene *scene, const BtObject *net)
{
    return net->problem != NULL ? scene->theme->fault : scene->theme->accent;
}

/* The selected lines, and the one under the pointer. */
static bool *find_stressed (const BtScene *scene, const BtObject *net, BtDirection direction)
{
    size_t count, counts[2];
    const BtHandleKey *keys = bt_selection_handles_of (scene->selection, net->id, &count);
    const BtHit hover = scene->feedback != NULL ? scene->feedback->hover : (BtHit){ 0 };
    bool *flags;

    bt_net_inputs_points (net->inputs, counts);
    bt_net_whole_lines (net->inputs, direction, keys,
                        count < counts[BT_U] * counts[BT_V] ? count : 0, &flags);
    if (hover.kind == BT_HIT_NET_LINE && hover.object == net->id && hover.directions[direction] &&
        hover.line < counts[direction])
        flags[hover.line] = true;
    return flags;
}

/* `run` has room for the ends of the strokes. */
static void draw_line (const Drawing *self, const GArray *list, BtVec3 *run, bool stressed)
{
    const BtScene *scene = self->scene;
    const BtNetStroke *strokes = (const BtNetStroke *)list->data;
    const double strength = stressed       ? 1
                            : scene->solid ? 0.95 * fmin (1.5 * self->room, 1)
                                           : 0.7 * fmin (0.25 + self->room, 1);
    size_t start = 0;
    bool hidden = false;

    for (size_t i = 0; i <= list->len && list->len > 0; i++) {
        bool next = !hidden;
        if (i == 0)
            run[0] = bt_transform_point (&self->to_screen, strokes[0].from);
        if (i < list->len) {
            run[i + 1] = bt_transform_point (&self->to_screen, strokes[i].to);
            next = bt_depth_hides (self->depth, bt_vec3_lerp (run[i], run[i + 1], 0.5));
        }
        if (next == hidden)
            continue;
        bt_pen_polyline (
            self->cr, scene->viewport, run + start, i - start + 1,
            bt_colour_fade (colour_of (scene, self->net), strength * (hidden ? HIDDEN_FADE : 1)),
            stressed ? 2.4 : 1);
        start = i;
        hidden = next;
    }
}

/* A stressed line shows even if it falls between those that the view has room for. */
static void draw_lines (const Drawing *self, BtDirection direction)
{
    const BtNetDetail *detail = self->detail;
    g_autofree bool *stressed = find_stressed (self->scene, self->net, direction);
    g_autoptr (GArray) strokes = g_array_new (false, false, sizeof (BtNetStroke));
    g_autoptr (GArray) run = g_array_new (false, false, sizeof (BtVec3));

    for (size_t i = 0; i < detail->tiles->len; i++) {
        const BtNetTile *tile = &g_array_index (detail->tiles, BtNetTile, i);
        for (size_t line = tile->first[direction], due = line; line < tile->end[direction];
             line++) {
            if (line == due)
                due = bt_net_detail_next (detail, direction, line);
            else if (!stressed[line] || stressed[line - 1])
                continue;
            g_array_set_size (strokes, 0);
            bt_net_add_strokes (self->net, detail, tile, direction, line, strokes);
            g_array_set_size (run, strokes->len + 1);
            draw_line (self, strokes, (BtVec3 *)run->data, stressed[line]);
        }
    }
}

static void fill_square (const Drawing *self, BtVec3 pixel, double side, BtColour colour)
{
    if (self->raster != NULL) {
        bt_raster_square (self->raster, pixel, side, colour);
        return;
    }
    cairo_rectangle (self->cr, pixel.x - side / 2, pixel.y - side / 2, side, side);
    bt_pen_colour (self->cr, colour);
    cairo_fill (self->cr);
}

static void draw_square (const Drawing *self, BtVec3 pixel, double half, BtColour fill,
                         BtColour outline, double width)
{
    BtVec3 corners[5];

    for (int i = 0; i < 5; i++)
        corners[i] = bt_vec3 (pixel.x + (i == 1 || i == 2 ? half : -half),
                              pixel.y + (i == 2 || i == 3 ? half : -half), 0);
    corners[0].x -= width / 2;
    fill_square (self, pixel, 2 * half, fill);
    bt_pen_polyline (self->cr, self->scene->viewport, corners, 5, outline, width);
}

/* `share` is how far it follows a drag of the selection. */
static void draw_point (const Drawing *self, size_t index, bool chosen, double share)
{
    const BtScene *scene = self->scene;
    const BtVec3 pixel = bt_transform_point (&self->to_screen, self->points[index].position);
    const double fade = !bt_depth_hides (self->depth, pixel) ? 1
                        : chosen                             ? 0.55
                                                             : HIDDEN_FADE,
                 radius = MAX (3.6 * self->room, chosen ? 2.4 : 1);
    const BtColour colour = bt_colour_fade (colour_of (scene, self->net), fade);

    if (!bt_pen_is_visible (scene->viewport, pixel, 10))
        return;
    if (!chosen && share > 0.005)
        bt_spot_draw (self->cr, pixel, fmax (self->room, 0.45) * (5.5 + 5 * share),
                      bt_colour_fade (scene->theme->notice, fade * (0.3 + 0.45 * share)),
                      (BtColour){ 0 }, 0);

    const BtColour fill = chosen ? colour : bt_colour_fade (scene->theme->paper, fade);
    const double width = radius < 3 ? 1 : 1.4;
    if (radius < 2) /* four whole pixels */
        fill_square (self, bt_vec3 ((int)(pixel.x + 16.5) - 16, (int)(pixel.y + 16.5) - 16, 0), 2,
                     bt_colour_fade (colour, scene->solid ? MIN (1.8 * self->room, 1) : 1));
    else if (bt_net_inputs_kind (self->net->inputs) == BT_NET_CONTROL)
        draw_square (self, pixel, 0.88 * radius, fill, colour, width);
    else
        bt_spot_draw (self->cr, pixel, radius, fill, colour, width);
}

/* They come last, so that no point that shows in the same place covers them. Of many, each small
 * square of the view shows one. */
static void draw_chosen (const Drawing *self, const BtHandleKey *keys, size_t count)
{
    const BtViewport *viewport = self->scene->viewport;
    const size_t columns = (size_t)viewport->width / 4 + 1, rows = (size_t)viewport->height / 4 + 1;
    g_autofree bool *taken = count > 4096 ? g_new0 (bool, columns *rows) : NULL;

    for (size_t i = 0; i < count; i++) {
        if (keys[i].part != BT_NET_PART_POINT ||
            keys[i].index >= self->detail->counts[BT_U] * self->detail->counts[BT_V])
            continue;
        if (taken != NULL) {
            const BtVec3 pixel =
                bt_transform_point (&self->to_screen, self->points[keys[i].index].position);
            if (!bt_pen_is_visible (viewport, pixel, 0))
                continue;
            bool *square = &taken[(size_t)pixel.y / 4 * columns + (size_t)pixel.x / 4];
            if (*square)
                continue;
            *square = true;
        }
        draw_point (self, keys[i].index, true, 1);
    }
}

static void draw_points (const Drawing *self)
{
    const BtNetDetail *detail = self->detail;
    const BtSelection *selection = self->scene->selection;
    size_t count;
    const BtHandleKey *keys = bt_selection_handles_of (selection, self->net->id, &count);
    g_autofree double *shares = count > 0 ? bt_pull_shares (self->net, selection) : NULL;

    for (size_t t = 0; t < detail->tiles->len; t++) {
        const BtNetTile *tile = &g_array_index (detail->tiles, BtNetTile, t);
        for (size_t row = tile->first[BT_U]; row < tile->end[BT_U];
             row = bt_net_detail_next (detail, BT_U, row)) {
            for (size_t column = tile->first[BT_V]; column < tile->end[BT_V];
                 column = bt_net_detail_next (detail, BT_V, column)) {
                const size_t i = row * detail->counts[BT_V] + column;
                const double share = shares != NULL ? shares[i] : 0;
                if (share != 1 ||
                    !bt_selection_has_handle (selection,
                                              (BtHandleKey){ self->net->id, BT_NET_PART_POINT, i }))
                    draw_point (self, i, false, share);
            }
        }
    }
    draw_chosen (self, keys, count);
}

/* The plane is shown where it is seen edge on. */
static void draw_mirror (cairo_t *cr, const BtScene *scene, const BtObject *net)
{
    BtNetMirror mirror;
    const BtVec3 towards = bt_viewport_towards (scene->viewport);
    if (!bt_net_mirror_find (net->inputs, &mirror) ||
        fabs (bt_vec3_get (towards, mirror.axis)) > 1e-9)
        return;

    const BtPoint *points = bt_net_inputs_points (net->inputs, mirror.counts);
    const BtBox box = bt_points_bounds (points, mirror.counts[BT_U] * mirror.counts[BT_V]);
    const BtVec3 along = bt_vec3_cross (towards, bt_vec3_axis (mirror.axis)),
                 size = bt_vec3_sub (box.max, box.min);
    const double reach =
        (size.x * fabs (along.x) + size.y * fabs (along.y) + size.z * fabs (along.z)) / 2 +
        24 / scene->viewport->scale;
    bt_pen_segment (cr, scene->viewport, bt_vec3_step (bt_box_centre (box), -reach, along),
                    bt_vec3_step (bt_box_centre (box), reach, along));
    bt_pen_stroke_dashed (cr, scene->theme->reference, 1, 7);
}

void bt_net_draw (cairo_t *cr, const BtScene *scene, const BtObject *net)
{
    const BtViewport *viewport = scene->viewport;
    g_auto (BtNetDetail) detail = bt_net_detail (net, viewport);
    g_autoptr (BtDepth) own = viewport->solid && scene->depth == NULL ? bt_depth_new (scene) : NULL;
    size_t counts[2];
    Drawing self = { cr,
                     scene,
                     net,
                     bt_net_inputs_points (net->inputs, counts),
                     &detail,
                     bt_viewport_transform (viewport),
                     own != NULL ? own : scene->depth,
                     bt_raster_open (cr),
                     detail.counts[BT_U] * detail.counts[BT_V] < 30
                         ? 1
                         : fmin (detail.spacing / 30, 1) };

    if (net->shape != NULL)
        self.to_screen.to.z += SLACK * bt_box_size (bt_shape_hull (net->shape)) * viewport->scale;
    draw_mirror (cr, scene, net);
    draw_lines (&self, BT_U);
    draw_lines (&self, BT_V);
    draw_points (&self);
}

void bt_net_draw_offer (cairo_t *cr, const BtScene *scene)
{
    const BtHit *hover = &scene->feedback->hover;
    const BtObject *net = bt_document_find (scene->document, hover->object);

    for (BtDirection d = BT_U;
         hover->kind == BT_HIT_NET_PLACE && bt_object_is_sound (net) && d <= BT_V; d++) {
        if (!hover->directions[d])
            continue;
        g_autoptr (BtCurve) line =
            bt_surface_iso_curve (net->shape->surface, bt_direction_other (d), hover->place[d]);
        bt_pen_curve (cr, scene->viewport, line);
        bt_pen_stroke_dashed (cr, scene->theme->notice, 1.8, 5);
    }
}
