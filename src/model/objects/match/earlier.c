#include "objects/match/shared.h"

/* What a match does to the other matches of the same surface. */

/* Less than this is not spoiling: of the size, in radians, and of the size's reciprocal. */
static const double slack[BT_SEAM_MEASURES] = { 1e-6, 1e-5, 1e-3 };

/* The object that this one stands in for by way of a match, or NULL. */
static const BtObject *predecessor (const BtObject *object)
{
    if (object->type == &bt_surface_companion_type)
        return bt_object_linked (object, BT_COMPANION_SOURCE);
    return object->type == &bt_surface_match_type
               ? bt_document_find (object->document, bt_match_edge (object, 0).object)
               : NULL;
}

void bt_match_find_held (const BtDocument *document, BtEdgeRef edge, bool held[2])
{
    for (const BtObject *object = bt_document_find (document, edge.object);
         predecessor (object) != NULL; object = predecessor (object)) {
        const BtEdgeRef earlier =
            bt_object_is_match (object)
                ? bt_match_edge (object, 0)
                : bt_match_edge (bt_object_linked (object, BT_COMPANION_MATCH), 1);
        if (earlier.patch == edge.patch &&
            (earlier.edge <= BT_EDGE_U_END) != (edge.edge <= BT_EDGE_U_END))
            held[earlier.edge == BT_EDGE_U_END || earlier.edge == BT_EDGE_V_END] = true;
    }
}

/* Whether the patch of `edge` is, or stands in for, that side of `match`. */
static bool descends (BtEdgeRef edge, const BtObject *match, size_t side)
{
    const BtObject *companion = bt_match_companion (match);
    const BtEdgeRef end = bt_match_edge (match, side);
    const BtId wanted = side == 0 ? match->id : companion != NULL ? companion->id : end.object;

    for (const BtObject *object = bt_document_find (match->document, edge.object); object != NULL;
         object = predecessor (object))
        if (object->id == wanted)
            return end.patch == edge.patch;
    return false;
}

static char *describe (const BtObject *match, BtSeamMeasure measure, double value)
{
    const BtUnit unit = bt_document_unit (match->document);
    const char *name = match->inputs->name;
    const BtFigure figure = { .kind =
                                  measure == BT_SEAM_GAP ? BT_FIGURE_LENGTH : BT_FIGURE_CURVATURE,
                              .value = value };
    g_autofree char *size = measure == BT_SEAM_ANGLE ? bt_number_format (value * 180 / G_PI, 3)
                                                     : bt_figure_format (&figure, unit);

    if (measure == BT_SEAM_GAP)
        return g_strdup_printf (_ ("it spoils the join of “%s” with a gap of %s"), name, size);
    if (measure == BT_SEAM_ANGLE)
        return g_strdup_printf (_ ("it spoils the join of “%s” with an angle of %s°"), name, size);
    return g_strdup_printf (_ ("it spoils the join of “%s” with a curvature jump of %s"), name,
                            size);
}

static void compare (const BtObject *match, size_t side, const BtSurface *before,
                     const BtSurface *after, BtShape *shape)
{
    const BtSurface *other = match->shape->match->surfaces[1 - side];
    const BtEdge own_edge = bt_match_edge (match, side).edge,
                 other_edge = bt_match_edge (match, 1 - side).edge;
    const int order =
        bt_match_continuity_order (bt_object_value (match, BT_MATCH_CONTINUITY)->integer);
    const double size = bt_box_size (before->bounds), units[] = { size, 1, 1 / size };
    BtSeam old, new;

    if (!bt_seam_measure (after, own_edge, other, other_edge, &new))
        return;
    for (int k = 0; k <= order; k++) {
        const double allowed = slack[k] * units[k];
        if (new.values[k] > allowed &&
            bt_seam_measure (before, own_edge, other, other_edge, &old) &&
            new.values[k] > old.values[k] + allowed) {
            bt_match_remark (shape, describe (match, (BtSeamMeasure)k, new.values[k]));
            bt_shape_add_fault (shape, (BtFault){ new.places[k], new.places[k] });
            return;
        }
    }
}

void bt_match_warn_of_spoiling (const BtObject *object, BtEdgeRef edge, BtShape *shape)
{
    const BtSurface *before = bt_edge_ref_surface (object->document, edge, NULL);

    for (size_t i = 0; bt_document_get (object->document, i) != object; i++) {
        const BtObject *match = bt_document_get (object->document, i);
        if (match->type != &bt_surface_match_type || !bt_object_is_sound (match))
            continue;
        for (size_t side = 0; side < 2; side++)
            if (descends (edge, match, side))
                compare (match, side, before, bt_shape_patch (shape, edge.patch)->surface, shape);
    }
}
