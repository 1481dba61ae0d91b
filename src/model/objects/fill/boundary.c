#include "objects/fill/boundary.h"

#include "objects/common.h"
#include "objects/fill/fill.h"
#include "objects/patch/chain.h"

/* Finding what many patches share takes a time that grows with the square of their number. */
#define MAX_BORDERS 2000

typedef struct {
    double source, patch, edge;
} Row;

static void add_border (BtBoundary *self, GArray *borders, const BtObject *object, size_t patch,
                        BtEdge edge, bool required)
{
    const bool is_curve = bt_object_is_curve (object);
    const BtEdgeRef ref = { object->id, is_curve ? BT_EDGE_WHOLE_CURVE : BT_EDGE_OF_SURFACE, patch,
                            edge };
    const BtBorder border = { object->shape->curve,
                              is_curve ? NULL : bt_shape_patch (object->shape, patch)->surface,
                              edge, required };

    g_array_append_val (self->edges, ref);
    g_array_append_val (borders, border);
}

static bool add_surface (BtBoundary *self, GArray *borders, const BtObject *object, size_t source,
                         const Row *rows, size_t row_count, GError **error)
{
    const size_t patches = bt_shape_patch_count (object->shape), before = borders->len;

    for (const Row *row = rows; row < rows + row_count; row++) {
        if (row->source != (double)source)
            continue;
        if (!bt_is_index (row->patch, patches) || !bt_is_index (row->edge, 4))
            return bt_fail (error, BT_ERROR_INVALID, _ ("“%s” does not have the chosen edge"),
                            object->inputs->name);
        add_border (self, borders, object, (size_t)row->patch, (BtEdge)row->edge, true);
    }
    const bool whole = borders->len == before;
    for (size_t i = 0; whole && i < 4 * patches; i++)
        add_border (self, borders, object, i / 4, (BtEdge)(i % 4), false);
    return true;
}

static bool list_borders (BtBoundary *self, const BtInputs *inputs, GArray *borders, GError **error)
{
    const GArray *table = inputs->values[BT_FILL_EDGES].array;
    const size_t row_count = table != NULL ? table->len / 3 : 0;
    const Row *rows = table != NULL ? (const Row *)table->data : &(Row){ 0 };
    size_t count;
    const BtId *ids = bt_value_links (&inputs->values[BT_FILL_BOUNDARY], &count);

    for (size_t i = 0; i < row_count; i++)
        if (!bt_is_index (rows[i].source, count))
            return bt_fail (error, BT_ERROR_INVALID, _ ("edge %zu belongs to no object"), i + 1);
    for (size_t i = 0; i < count; i++) {
        const BtObject *object = bt_document_find (self->document, ids[i]);
        if (!bt_object_is_sound (object))
            return bt_fail (error, BT_ERROR_INVALID, _ ("waiting for “%s” to be mended"),
                            object->inputs->name);
        if (bt_object_is_curve (object))
            add_border (self, borders, object, 0, BT_EDGE_START, true);
        else if (bt_shape_patch_count (object->shape) == 0)
            return bt_fail (error, BT_ERROR_INVALID, _ ("“%s” is neither a curve nor a surface"),
                            object->inputs->name);
        else if (!add_surface (self, borders, object, i, rows, row_count, error))
            return false;
    }
    return borders->len <= MAX_BORDERS ||
           bt_fail (error, BT_ERROR_INVALID,
                    _ ("there are too many patches to search; pick the edges of the hole"));
}

static const char *border_name (const BtBoundary *self, size_t border)
{
    return bt_document_find (self->document, g_array_index (self->edges, BtEdgeRef, border).object)
        ->inputs->name;
}

const char *bt_boundary_side_name (const BtBoundary *boundary, size_t side)
{
    return border_name (boundary, boundary->hole.borders[side]);
}

static bool fail_open (const BtBoundary *self, const BtHoleTrouble *trouble, GError **error)
{
    const BtFault gap = trouble->fault;
    g_autofree char *width = bt_length_format (bt_vec3_distance (gap.from, gap.to),
                                               bt_document_unit (self->document), 4);
    g_autofree char *place = bt_patch_describe_place (bt_vec3_lerp (gap.from, gap.to, 0.5));

    return bt_fail_at (
        error, BT_ERROR_INVALID, gap,
        _ ("the boundary does not close: there is a gap of %s between “%s” and “%s”, "
           "at %s"),
        width, border_name (self, trouble->borders[0]), border_name (self, trouble->borders[1]),
        place);
}

bool bt_boundary_find (const BtDocument *document, const BtInputs *inputs, BtBoundary *boundary,
                       GError **error)
{
    g_autoptr (GArray) borders = g_array_new (false, false, sizeof (BtBorder));
    BtHoleTrouble trouble = { 0 };

    *boundary = (BtBoundary){ .document = document,
                              .edges = g_array_new (false, false, sizeof (BtEdgeRef)),
                              .outcome = BT_HOLE_NONE };
    if (!list_borders (boundary, inputs, borders, error))
        return false;
    boundary->outcome =
        bt_hole_find ((const BtBorder *)borders->data, borders->len,
                      inputs->values[BT_FILL_TOLERANCE].number, &boundary->hole, &trouble);
    switch (boundary->outcome) {
    case BT_HOLE_FOUND:
        return true;
    case BT_HOLE_OPEN:
        return fail_open (boundary, &trouble, error);
    case BT_HOLE_STRAY:
        return bt_fail_at (error, BT_ERROR_INVALID, trouble.fault,
                           _ ("the boundary closes without “%s”; leave that out"),
                           border_name (boundary, trouble.borders[0]));
    case BT_HOLE_CROWDED:
        return bt_fail (error, BT_ERROR_INVALID, _ ("the hole has more than %d sides"),
                        BT_FILL_MAX_SIDES);
    default:
        return bt_fail (error, BT_ERROR_INVALID,
                        _ ("there is no hole here: no free edges or curves lie round one"));
    }
}

void bt_boundary_clear (BtBoundary *boundary)
{
    g_clear_pointer (&boundary->edges, g_array_unref);
    bt_hole_clear (&boundary->hole);
}

static size_t place_among (GArray *ids, BtId id)
{
    for (size_t i = 0; i < ids->len; i++)
        if (g_array_index (ids, BtId, i) == id)
            return i;
    return g_array_append_val (ids, id)->len - 1;
}

static BtInputs *new_inputs (const BtDocument *document, const GArray *ids)
{
    BtInputs *inputs = bt_chain_inputs (&bt_fill_type, document, ids);
    double *tolerance = &inputs->values[BT_FILL_TOLERANCE].number;
    const BtObject *first =
        ids->len > 0 ? bt_document_find (document, g_array_index (ids, BtId, 0)) : NULL;

    if (bt_object_is_sound (first))
        *tolerance = CLAMP (*tolerance, bt_object_round_length (first, 1e-6),
                            bt_object_round_length (first, 1e-4));
    return inputs;
}

/* With `loosely`, objects of several patches stay whole, since their patches may be renumbered. */
static BtInputs *inputs_from_edges (const BtDocument *document, const BtEdgeRef *edges,
                                    size_t count, bool loosely)
{
    g_autoptr (GArray) ids = g_array_new (false, false, sizeof (BtId));
    g_autoptr (GArray) rows = g_array_new (false, false, sizeof (double));

    for (const BtEdgeRef *ref = edges; ref < edges + count; ref++) {
        const double row[3] = { (double)place_among (ids, ref->object), (double)ref->patch,
                                ref->edge };
        const bool repeated = ref > edges && bt_edge_ref_equal (ref[-1], *ref);
        if (ref->kind == BT_EDGE_OF_SURFACE && !repeated &&
            !(loosely &&
              bt_shape_patch_count (bt_document_find (document, ref->object)->shape) > 1))
            g_array_append_vals (rows, row, 3);
    }
    BtInputs *inputs = new_inputs (document, ids);
    if (rows->len > 0)
        bt_inputs_set (inputs, BT_FILL_EDGES, (BtValue){ BT_VALUE_ROWS, .array = rows });
    return inputs;
}

BtInputs *bt_fill_inputs_from_edges (const BtDocument *document, const BtEdgeRef *edges,
                                     size_t count)
{
    return inputs_from_edges (document, edges, count, false);
}

BtInputs *bt_fill_inputs (const BtDocument *document, const GArray *ids)
{
    g_autoptr (BtInputs) whole = new_inputs (document, ids);
    g_auto (BtBoundary) boundary = { 0 };
    BtEdgeRef edges[BT_FILL_MAX_SIDES];

    if (!bt_boundary_find (document, whole, &boundary, NULL))
        return g_steal_pointer (&whole);
    for (size_t i = 0; i < boundary.hole.count; i++)
        edges[i] = g_array_index (boundary.edges, BtEdgeRef, boundary.hole.borders[i]);

    BtInputs *inputs =
        inputs_from_edges (document, edges, boundary.hole.count, !boundary.hole.rivalled);
    inputs->values[BT_FILL_TOLERANCE] = whole->values[BT_FILL_TOLERANCE];
    return inputs;
}
