#include "objects/net/net-surface.h"

#include "document.h"
#include "objects/net/net-draft.h"
#include "objects/net/net-handles.h"
#include "objects/net/net-lines.h"
#include "objects/net/net-properties.h"
#include "objects/net/net-symmetry.h"
#include "shape-lineage.h"

static bool check_counts (const BtInputs *inputs, const BtNetView *view, GError **error)
{
    const GArray *points = inputs->values[BT_SURFACE_POINTS].array;
    const size_t *counts = view->net.counts;
    size_t listed = 0;

    if (points != NULL && points->len % counts[BT_V] != 0)
        return bt_fail (error, BT_ERROR_INVALID,
                        _ ("row %zu has %zu points where the others have %zu"), counts[BT_U] + 1,
                        points->len % counts[BT_V], counts[BT_V]);
    for (size_t i = BT_SURFACE_TANGENTS_U; i <= BT_SURFACE_TWISTS; i++)
        if (inputs->values[i].array != NULL)
            listed += inputs->values[i].array->len /
                      g_strv_length ((char **)bt_net_properties[i].columns);
    return listed == view->net.vector_count ||
           bt_fail (
               error, BT_ERROR_INVALID,
               _ ("a tangent or twist is given for a point outside its %zu rows and %zu columns"),
               counts[BT_U], counts[BT_V]);
}

static BtShape *compute_in_full (const BtObject *object, GError **error)
{
    g_auto (BtNetView) view = bt_net_view (object->inputs);
    g_auto (BtNetSurface) made = { 0 };

    if (!check_counts (object->inputs, &view, error) ||
        !bt_net_surface (&view.net, &view.options, &made, error))
        return NULL;
    BtShape *shape = bt_shape_from_surface (g_steal_pointer (&made.surface));
    shape->net_stations[BT_U] = g_steal_pointer (&made.stations[BT_U]);
    shape->net_stations[BT_V] = g_steal_pointer (&made.stations[BT_V]);
    shape->remark = g_steal_pointer (&made.remark);
    shape->reached = made.reached;
    if (view.net.counts[BT_U] * view.net.counts[BT_V] > BT_NET_DRAFT_POINTS)
        bt_shape_lineage (shape)->inputs = bt_inputs_ref (object->inputs);
    return shape;
}

static BtShape *compute (const BtObject *object, GError **error)
{
    BtShape *draft = bt_net_draft (object);
    BtShape *shape = draft != NULL ? draft : compute_in_full (object, error);

    if (shape != NULL)
        shape->coarse = bt_document_is_editing (object->document);
    return shape;
}

static void figures (const BtObject *object, GArray *list)
{
    size_t counts[2];

    bt_net_inputs_points (object->inputs, counts);
    bt_figures_add (list, "rows", NULL, BT_FIGURE_COUNT, (double)counts[BT_U]);
    bt_figures_add (list, "columns", NULL, BT_FIGURE_COUNT, (double)counts[BT_V]);
    if (bt_net_inputs_kind (object->inputs) == BT_NET_SPIRAL)
        bt_figures_add (list, "nurbs_error", N_ ("NURBS error"), BT_FIGURE_LENGTH,
                        object->shape->reached);
}

/* Closing a net that already returns to its first line merges the two. */
static void merge_ends (BtInputs *edited, BtDirection direction)
{
    size_t counts[2];
    const BtPoint *points = bt_net_inputs_points (edited, counts);
    const size_t count = counts[direction];
    const double resolution =
        bt_box_resolution (bt_points_bounds (points, counts[BT_U] * counts[BT_V]));

    if (!bt_net_inputs_closed (edited, direction) || count < 4 || counts[BT_U] == 0)
        return;
    for (size_t k = 0; k < counts[bt_direction_other (direction)]; k++)
        if (bt_vec3_distance (points[bt_net_index (counts, direction, 0, k)].position,
                              points[bt_net_index (counts, direction, count - 1, k)].position) >
            resolution)
            return;
    g_autofree BtNetLine *lines = g_new (BtNetLine, count);
    for (size_t i = 0; i < count; i++)
        lines[i] = (BtNetLine){ i, false };
    bt_net_rearrange (edited, direction, lines, count - 1);
}

static void adapt (BtInputs *edited, size_t property)
{
    for (BtDirection direction = BT_U; direction <= BT_V; direction++) {
        if (property == BT_SURFACE_CLOSED_U + direction)
            merge_ends (edited, direction);
        if (property == BT_SURFACE_CLOSED_U + direction ||
            property == BT_SURFACE_DEGREE_U + direction)
            bt_inputs_set (edited, BT_SURFACE_KNOTS_U + direction,
                           (BtValue){ .kind = BT_VALUE_ROWS });
    }
    if (property == BT_SURFACE_SYMMETRY) {
        bt_net_complete_half (edited);
        bt_net_symmetrise (edited);
    }
}

/* The symmetry property for a net that has been turned; none if its plane has become oblique. */
static int turn_symmetry (int symmetry, const BtTransform *map)
{
    for (BtAxis axis = BT_AXIS_X; symmetry != 0 && axis <= BT_AXIS_Z; axis++) {
        const BtVec3 normal =
            bt_vec3_unit (bt_transform_vector (map, bt_vec3_axis ((BtAxis)(symmetry - 1))));
        if (bt_vec3_length (bt_vec3_with (normal, axis, 0)) < 1e-12)
            return (int)axis + 1;
    }
    return 0;
}

static void transform (const BtObject *object, const BtTransform *map, BtInputs *edited)
{
    size_t counts[2];
    BtPoint *points = bt_net_inputs_edit_points (edited, counts);
    g_autoptr (GArray) vectors = bt_net_inputs_vectors (object->inputs);

    for (size_t i = 0; i < counts[BT_U] * counts[BT_V]; i++)
        points[i].position = bt_transform_point (map, points[i].position);
    for (size_t i = 0; i < vectors->len; i++) {
        BtNetVector *given = &g_array_index (vectors, BtNetVector, i);
        given->vector = bt_transform_vector (map, given->vector);
    }
    bt_net_inputs_set_vectors (edited, (const BtNetVector *)vectors->data, vectors->len);
    edited->values[BT_SURFACE_SYMMETRY].integer =
        turn_symmetry (edited->values[BT_SURFACE_SYMMETRY].integer, map);
}

const BtObjectType bt_net_type = {
    .name = "surface",
    .label = N_ ("Net surface"),
    .icon = "bt-surface-symbolic",
    .yields = BT_YIELDS_SURFACE,
    .properties = bt_net_properties,
    .property_count = BT_SURFACE_PROPERTY_COUNT,
    .compute = compute,
    .adapt = adapt,
    .figures = figures,
    .handles = bt_net_handles_list,
    .move = bt_net_handles_move,
    .remove = bt_net_handles_remove,
    .dials = bt_net_dials,
    .turn = bt_net_turn,
    .transform = transform,
};
