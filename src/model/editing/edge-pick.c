#include "editing/edge-pick.h"

#include "editing/pick.h"
#include "editing/sight.h"

#define INSET 0.02

GArray *bt_list_edges (const BtDocument *document, BtEdgeKind kinds)
{
    GArray *edges = g_array_new (false, false, sizeof (BtEdgeRef));

    for (size_t i = 0; i < bt_document_count (document); i++)
        if (bt_object_is_current (bt_document_get (document, i)))
            bt_object_list_edges (bt_document_get (document, i), kinds, edges);
    return edges;
}

BtCurve *bt_edge_inset (const BtSurface *surface, BtEdge edge, double inset)
{
    const BtDirection across = edge <= BT_EDGE_U_END ? BT_U : BT_V;
    const double start = bt_basis_start (&surface->bases[across]),
                 end = bt_basis_end (&surface->bases[across]);
    const double fraction = edge == BT_EDGE_U_END || edge == BT_EDGE_V_END ? 1 - inset : inset;

    return bt_surface_iso_curve (surface, bt_direction_other (across),
                                 start + fraction * (end - start));
}

/* From -1 to 1: how far the pointer is to the side of the edge that its surface is not on. */
static double outwardness (const BtSurface *surface, BtEdge edge, const BtNearest *place,
                           const BtViewport *viewport, BtVec3 pixel)
{
    g_autoptr (BtCurve) inside = bt_edge_inset (surface, edge, INSET);
    const BtVec3 foot = bt_viewport_project (viewport, place->position);
    const BtVec3 inner = bt_viewport_project (viewport, bt_curve_point (inside, place->parameter));

    return bt_vec3_dot (bt_vec3_unit (bt_vec3_sub (foot, inner)),
                        bt_vec3_unit (bt_vec3_sub (pixel, foot)));
}

/* Roughly in pixels; infinite out of reach. */
static double score (const BtDocument *document, BtEdgeRef ref, const BtViewport *viewport,
                     BtVec3 pixel)
{
    g_autoptr (BtCurve) curve = bt_edge_ref_curve (document, ref, NULL);
    const BtNearest place = bt_pick_on_curve (curve, viewport, pixel.x, pixel.y);
    if (!(place.distance <= BT_PICK_RADIUS))
        return INFINITY;

    g_autofree bool *hidden = bt_sight_hidden (document, viewport, &place.position, 1);
    const double base = place.distance + (*hidden ? 2 * BT_PICK_RADIUS : 0);
    if (ref.kind == BT_EDGE_OF_SURFACE)
        return base + 0.5 * outwardness (bt_edge_ref_surface (document, ref, NULL), ref.edge,
                                         &place, viewport, pixel);
    if (ref.kind == BT_EDGE_WHOLE_CURVE)
        return base + 0.75; /* an edge along it has a tangent plane to offer as well */

    const double reach = bt_vec3_distance (
        pixel, bt_viewport_project (viewport, bt_edge_ref_position (document, ref)));
    return base + 0.1 * reach / (reach + viewport->width);
}

BtEdgeRef bt_pick_edge (const BtDocument *document, const GArray *edges, const BtViewport *viewport,
                        double x, double y)
{
    BtEdgeRef found = { 0 };
    double best = INFINITY;

    for (size_t i = 0; i < edges->len; i++) {
        const BtEdgeRef ref = g_array_index (edges, BtEdgeRef, i);
        const double value = score (document, ref, viewport, bt_vec3 (x, y, 0));
        if (value < best) {
            best = value;
            found = ref;
        }
    }
    return found;
}
