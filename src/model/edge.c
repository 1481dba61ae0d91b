#include "edge.h"

#include "curve/nearest.h"
#include "patch/family.h"

#define PROBES 7

const BtChoice bt_edge_choices[] = {
    { "u-start", N_ ("u start"), N_ ("The edge on which u has its first value") },
    { "u-end", N_ ("u end"), N_ ("The edge on which u has its last value") },
    { "v-start", N_ ("v start"), N_ ("The edge on which v has its first value") },
    { "v-end", N_ ("v end"), N_ ("The edge on which v has its last value") },
    { 0 },
};

const BtChoice bt_end_choices[] = {
    { "start", N_ ("Start"), N_ ("Where the curve starts") },
    { "end", N_ ("End"), N_ ("Where the curve ends") },
    { 0 },
};

const char *const bt_edge_columns[] = { "source", "patch", "edge", NULL };

static BtCurve *surface_edge (const BtSurface *surface, BtEdge edge)
{
    const BtDirection across = edge <= BT_EDGE_U_END ? BT_U : BT_V;
    const bool last = edge == BT_EDGE_U_END || edge == BT_EDGE_V_END;
    return bt_surface_net_line (surface, bt_direction_other (across),
                                last ? surface->bases[across].count - 1 : 0);
}

const BtSurface *bt_edge_ref_surface (const BtDocument *document, BtEdgeRef ref, GError **error)
{
    const BtObject *object = bt_document_find (document, ref.object);
    const size_t count = object != NULL ? bt_shape_patch_count (object->shape) : 0;

    if (ref.patch < count)
        return bt_shape_patch (object->shape, ref.patch)->surface;
    if (object == NULL)
        bt_fail (error, BT_ERROR_INVALID, _ ("a surface to join is missing"));
    else if (count == 0)
        bt_fail (error, BT_ERROR_INVALID, _ ("“%s” is not a surface"), object->inputs->name);
    else
        bt_fail (error, BT_ERROR_INVALID, _ ("“%s” has no patch %zu, only %zu"),
                 object->inputs->name, ref.patch + 1, count);
    return NULL;
}

BtCurve *bt_edge_ref_curve (const BtDocument *document, BtEdgeRef ref, GError **error)
{
    if (ref.kind == BT_EDGE_OF_SURFACE) {
        const BtSurface *surface = bt_edge_ref_surface (document, ref, error);
        return surface != NULL ? surface_edge (surface, ref.edge) : NULL;
    }

    const BtObject *object = bt_document_find (document, ref.object);
    if (object == NULL)
        bt_fail (error, BT_ERROR_INVALID, _ ("a curve to join is missing"));
    else if (object->shape == NULL || object->shape->curve == NULL)
        bt_fail (error, BT_ERROR_INVALID, _ ("“%s” is not a curve"), object->inputs->name);
    else
        return bt_curve_ref (object->shape->curve);
    return NULL;
}

BtVec3 bt_edge_ref_position (const BtDocument *document, BtEdgeRef ref)
{
    g_autoptr (BtCurve) curve = bt_edge_ref_curve (document, ref, NULL);
    return bt_curve_at_fraction (curve,
                                 ref.kind != BT_EDGE_CURVE_END ? 0.5 : ref.edge == BT_EDGE_END);
}

static bool is_open_edge (const BtSurface *surface, BtEdge edge)
{
    g_autoptr (BtCurve) curve = surface_edge (surface, edge);
    g_autoptr (BtCurve) opposite = surface_edge (surface, (BtEdge)(edge ^ 1U));
    const double least = 100 * bt_box_resolution (surface->bounds);

    return bt_box_size (curve->bounds) > least && bt_curves_mean_distance (curve, opposite) > least;
}

void bt_object_list_edges (const BtObject *object, BtEdgeKind kinds, GArray *edges)
{
    if (!bt_object_is_sound (object))
        return;

    const BtCurve *curve = object->shape->curve;
    if (curve != NULL && (kinds & BT_EDGE_WHOLE_CURVE) != 0)
        g_array_append_vals (edges, &(BtEdgeRef){ object->id, BT_EDGE_WHOLE_CURVE, 0, 0 }, 1);
    if (curve != NULL && (kinds & BT_EDGE_CURVE_END) != 0 && !bt_curve_is_closed (curve))
        for (BtEdge end = BT_EDGE_START; end <= BT_EDGE_END; end++)
            g_array_append_vals (edges, &(BtEdgeRef){ object->id, BT_EDGE_CURVE_END, 0, end }, 1);
    if ((kinds & BT_EDGE_OF_SURFACE) == 0)
        return;
    for (size_t i = 0; i < bt_shape_patch_count (object->shape); i++)
        for (BtEdge edge = BT_EDGE_U_START; edge <= BT_EDGE_V_END; edge++)
            if (is_open_edge (bt_shape_patch (object->shape, i)->surface, edge))
                g_array_append_vals (edges, &(BtEdgeRef){ object->id, BT_EDGE_OF_SURFACE, i, edge },
                                     1);
}

static double mean_reach (const BtCurve *from, const BtCurve *to)
{
    g_autoptr (BtLocator) locator = bt_locator_new (to);
    double sum = 0;

    for (int i = 0; i < PROBES; i++)
        sum +=
            bt_locator_nearest (locator, bt_curve_at_fraction (from, i / (PROBES - 1.0))).distance;
    return sum / PROBES;
}

/* Infinite if it is plainly above `limit`. */
static double separation (const BtDocument *document, BtEdgeRef a, BtEdgeRef b, double limit)
{
    if (a.kind == BT_EDGE_CURVE_END)
        return bt_vec3_distance (bt_edge_ref_position (document, a),
                                 bt_edge_ref_position (document, b));

    g_autoptr (BtCurve) first = bt_edge_ref_curve (document, a, NULL);
    g_autoptr (BtCurve) second = bt_edge_ref_curve (document, b, NULL);
    if (bt_box_distance (second->bounds, first->points[0]) > PROBES * limit)
        return INFINITY;
    return mean_reach (first, second) + mean_reach (second, first);
}

bool bt_edges_nearest (const BtObject *a, const BtObject *b, BtEdgeKind kinds, BtEdgeRef pair[2])
{
    g_autoptr (GArray) firsts = g_array_new (false, false, sizeof (BtEdgeRef));
    g_autoptr (GArray) seconds = g_array_new (false, false, sizeof (BtEdgeRef));
    double best = INFINITY;

    bt_object_list_edges (a, kinds, firsts);
    bt_object_list_edges (b, kinds, seconds);
    for (size_t i = 0; i < firsts->len; i++) {
        for (size_t j = 0; j < seconds->len; j++) {
            const BtEdgeRef first = g_array_index (firsts, BtEdgeRef, i),
                            second = g_array_index (seconds, BtEdgeRef, j);
            if (first.kind != second.kind || bt_edge_ref_equal (first, second))
                continue;
            const double distance = separation (a->document, first, second, best);
            if (distance < best) {
                best = distance;
                pair[0] = first;
                pair[1] = second;
            }
        }
    }
    return best < INFINITY;
}

static bool holds_end (const BtInputs *inputs, size_t link)
{
    return inputs->type->properties[link + 1].choices == bt_end_choices;
}

BtEdgeRef bt_inputs_edge (const BtInputs *inputs, size_t link)
{
    const BtValue *values = &inputs->values[link];
    const bool end = holds_end (inputs, link);

    return (BtEdgeRef){ values[0].link, end ? BT_EDGE_CURVE_END : BT_EDGE_OF_SURFACE,
                        end ? 0 : (size_t)values[2].integer - 1, (BtEdge)values[1].integer };
}

void bt_inputs_set_edge (BtInputs *inputs, size_t link, BtEdgeRef ref)
{
    bt_inputs_set (inputs, link, (BtValue){ BT_VALUE_LINK, .link = ref.object });
    bt_inputs_set (inputs, link + 1, (BtValue){ BT_VALUE_CHOICE, .integer = (int)ref.edge });
    if (!holds_end (inputs, link))
        bt_inputs_set (inputs, link + 2,
                       (BtValue){ BT_VALUE_INTEGER, .integer = (int)ref.patch + 1 });
}
