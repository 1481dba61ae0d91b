#include "editing/net-pick.h"

#include "editing/sight.h"
#include "objects/net/net-lines.h"

#define STROKES_PER_LINE 64
#define LINE_PICK_RADIUS 5.0

void bt_net_add_strokes (const BtObject *net, const BtNetDetail *detail, const BtNetTile *tile,
                         BtDirection direction, size_t line, GArray *strokes)
{
    size_t counts[2];
    const BtPoint *points = bt_net_inputs_points (net->inputs, counts);
    const BtDirection along = bt_direction_other (direction);
    const size_t end =
        MIN (tile->end[along], counts[along] - !bt_net_inputs_closed (net->inputs, along));
    const double *stations = bt_object_is_sound (net) ? net->shape->net_stations[along] : NULL;
    const size_t steps = CLAMP (STROKES_PER_LINE / counts[along], 1, 16);
    g_autoptr (BtCurve) curve =
        stations != NULL && steps > 1 && bt_net_inputs_kind (net->inputs) != BT_NET_CONTROL
            ? bt_surface_iso_curve (net->shape->surface, along,
                                    net->shape->net_stations[direction][line])
            : NULL;
    const BtPoint *start = &points[bt_net_index (counts, direction, line, 0)];
    const size_t pitch = along == BT_U ? counts[BT_V] : 1;
    BtNetStroke stroke = { .to = start[tile->first[along] * pitch].position,
                           .direction = direction,
                           .line = line,
                           .end = stations != NULL ? stations[tile->first[along]] : 0 };
    size_t used = strokes->len;

    g_array_set_size (strokes, (guint)(used + steps * ((tile->end[along] - tile->first[along]) /
                                                           detail->strides[along] +
                                                       2)));
    for (size_t k = tile->first[along], next = 0; k < end; k = next) {
        next = bt_net_detail_next (detail, along, k);
        const BtVec3 first = stroke.to,
                     last = start[next < counts[along] ? next * pitch : 0].position;
        for (size_t step = 1; step <= steps; step++) {
            const double share = (double)step / (double)steps;
            stroke.from = stroke.to;
            stroke.start = stroke.end;
            stroke.end =
                stations != NULL ? stations[k] + share * (stations[next] - stations[k]) : 0;
            stroke.to = curve != NULL ? bt_curve_point (curve, stroke.end)
                                      : bt_vec3_lerp (first, last, share);
            g_array_index (strokes, BtNetStroke, used++) = stroke;
        }
    }
    g_array_set_size (strokes, (guint)used);
}

GArray *bt_net_strokes (const BtObject *net, const BtNetDetail *detail)
{
    GArray *strokes = g_array_new (false, false, sizeof (BtNetStroke));

    for (size_t i = 0; i < detail->tiles->len; i++) {
        const BtNetTile *tile = &g_array_index (detail->tiles, BtNetTile, i);
        for (BtDirection d = BT_U; d <= BT_V; d++)
            for (size_t line = tile->first[d]; line < tile->end[d];
                 line = bt_net_detail_next (detail, d, line))
                bt_net_add_strokes (net, detail, tile, d, line, strokes);
    }
    return strokes;
}

static bool *find_hidden (const BtObject *net, const GArray *strokes, const BtViewport *viewport)
{
    g_autofree BtVec3 *middles = g_new (BtVec3, strokes->len + 1);

    for (size_t i = 0; i < strokes->len; i++) {
        const BtNetStroke *stroke = &g_array_index (strokes, BtNetStroke, i);
        middles[i] = bt_vec3_lerp (stroke->from, stroke->to, 0.5);
    }
    return bt_sight_hidden (net->document, viewport, middles, strokes->len);
}

/* The distance on screen, and the share of the stroke at which that is. */
static double aim (const BtNetStroke *stroke, const BtViewport *viewport, BtVec3 pixel,
                   double *share)
{
    const BtVec3 from = bt_viewport_project (viewport, stroke->from),
                 to = bt_viewport_project (viewport, stroke->to);
    const BtVec3 step = bt_vec3_sub (to, from);
    const double square = bt_vec3_dot (step, step);

    *share =
        square > 0 ? fmin (fmax (bt_vec3_dot (bt_vec3_sub (pixel, from), step) / square, 0), 1) : 0;
    return square > 1e-6 ? bt_vec3_distance (pixel, bt_vec3_lerp (from, to, *share)) : INFINITY;
}

static void pick_line (const BtObject *net, const BtViewport *viewport, BtVec3 pixel, double *best,
                       BtHit *hit)
{
    g_auto (BtNetDetail) detail = bt_net_detail (net, viewport);
    bt_net_detail_narrow (&detail, net, viewport, pixel);
    g_autoptr (GArray) strokes = bt_net_strokes (net, &detail);
    double share, front = -INFINITY;
    guint kept = 0;

    for (size_t i = 0; i < strokes->len; i++)
        if (aim (&g_array_index (strokes, BtNetStroke, i), viewport, pixel, &share) <=
            LINE_PICK_RADIUS)
            g_array_index (strokes, BtNetStroke, kept++) = g_array_index (strokes, BtNetStroke, i);
    g_autofree bool *hidden = find_hidden (net, g_array_set_size (strokes, kept), viewport);
    for (size_t i = 0; i < kept; i++) {
        const BtNetStroke *stroke = &g_array_index (strokes, BtNetStroke, i);
        const double distance = aim (stroke, viewport, pixel, &share),
                     depth = bt_vec3_dot (stroke->from, bt_viewport_towards (viewport));
        if (hidden[i] || distance > *best + (depth > front ? 0.01 : -0.01))
            continue;
        *best = distance;
        front = depth;
        *hit = (BtHit){ .kind = BT_HIT_NET_LINE, .object = net->id, .line = stroke->line };
        hit->directions[stroke->direction] = true;
        hit->place[bt_direction_other (stroke->direction)] =
            stroke->start + share * (stroke->end - stroke->start);
    }
}

BtHit bt_pick_net_line (const BtDocument *document, const BtSelection *selection,
                        const BtViewport *viewport, double x, double y)
{
    BtHit hit = { 0 };
    double best = INFINITY;

    for (size_t i = 0; i < bt_document_count (document); i++) {
        const BtObject *object = bt_document_get (document, i);
        if (bt_object_is_net (object) && !object->inputs->hidden &&
            bt_object_is_in_play (object, selection))
            pick_line (object, viewport, bt_vec3 (x, y, 0), &best, &hit);
    }
    return hit;
}

BtHit bt_pick_net_place (const BtDocument *document, const BtSelection *selection,
                         const BtViewport *viewport, double x, double y)
{
    BtHit hit = bt_pick_net_line (document, selection, viewport, x, y);
    double best = -INFINITY, place[2] = { 0 };

    if (hit.kind == BT_HIT_NET_LINE && bt_object_is_sound (bt_document_find (document, hit.object)))
        return (BtHit){ .kind = BT_HIT_NET_PLACE,
                        .object = hit.object,
                        .directions = { hit.directions[BT_V], hit.directions[BT_U] },
                        .place = { hit.place[BT_U], hit.place[BT_V] } };
    hit = (BtHit){ 0 };
    for (size_t i = 0; i < bt_document_count (document); i++) {
        const BtObject *object = bt_document_get (document, i);
        const double depth =
            bt_object_is_net (object) && bt_object_is_sound (object) && !object->inputs->hidden
                ? bt_sight_surface (object->shape, viewport, x, y, place)
                : -INFINITY;
        if (depth > best) {
            best = depth;
            hit = (BtHit){ .kind = BT_HIT_NET_PLACE,
                           .object = object->id,
                           .directions = { true, true },
                           .place = { place[BT_U], place[BT_V] } };
        }
    }
    return hit;
}
