#include "core/pages.h"

#include "objects/common.h"
#include "objects/net/net-surface.h"
#include "point-array.h"

#define VECTOR_WIDTH 5 /* row, column, x, y, z */

BtInputs *bt_net_inputs (const char *name, const BtNet *net)
{
    BtInputs *inputs = bt_inputs_new (&bt_net_type, name);
    bt_net_inputs_set (inputs, net);
    return inputs;
}

void bt_net_inputs_set (BtInputs *edited, const BtNet *net)
{
    const size_t count = net->counts[BT_U] * net->counts[BT_V];
    g_autoptr (GArray) points = g_array_sized_new (false, false, sizeof (BtPoint), (guint)count);

    for (size_t i = 0; i < count; i++) {
        const BtPoint point = bt_point (net->points[i]);
        g_array_append_val (points, point);
    }
    bt_inputs_set (edited, BT_SURFACE_POINTS, (BtValue){ BT_VALUE_POINTS, .array = points });
    edited->values[BT_SURFACE_COLUMNS].integer = (int)MAX (net->counts[BT_V], 1);
    for (BtDirection direction = BT_U; direction <= BT_V; direction++) {
        edited->values[BT_SURFACE_CLOSED_U + direction].flag = net->closed[direction];
        bt_inputs_set (edited, BT_SURFACE_KNOTS_U + direction, (BtValue){ .kind = BT_VALUE_ROWS });
    }
    bt_net_inputs_set_vectors (edited, net->vectors, net->vector_count);
}

const BtPoint *bt_net_inputs_points (const BtInputs *inputs, size_t counts[2])
{
    static const BtPoint none = { 0 };
    const GArray *points = inputs->values[BT_SURFACE_POINTS].array;

    counts[BT_V] = (size_t)MAX (inputs->values[BT_SURFACE_COLUMNS].integer, 1);
    counts[BT_U] = points != NULL ? points->len / counts[BT_V] : 0;
    return counts[BT_U] > 0 ? (const BtPoint *)points->data : &none;
}

BtPoint *bt_net_inputs_edit_points (BtInputs *edited, size_t counts[2])
{
    g_autoptr (GArray) points = bt_point_array_copy (edited->values[BT_SURFACE_POINTS].array);

    bt_inputs_set (edited, BT_SURFACE_POINTS, (BtValue){ BT_VALUE_POINTS, .array = points });
    if (counts != NULL)
        bt_net_inputs_points (edited, counts);
    return (BtPoint *)points->data;
}

GArray *bt_net_inputs_vectors (const BtInputs *inputs)
{
    GArray *vectors = g_array_new (false, false, sizeof (BtNetVector));
    size_t counts[2];

    bt_net_inputs_points (inputs, counts);
    for (BtNetVectorKind kind = BT_NET_DU; kind <= BT_NET_TWIST; kind++) {
        const GArray *rows = inputs->values[BT_SURFACE_TANGENTS_U + kind].array;
        for (size_t i = 0; rows != NULL && i + VECTOR_WIDTH <= rows->len; i += VECTOR_WIDTH) {
            const double *row = &g_array_index (rows, double, i);
            if (!bt_is_index (row[0], counts[BT_U]) || !bt_is_index (row[1], counts[BT_V]))
                continue;
            const BtNetVector vector = { .row = (size_t)row[0],
                                         .column = (size_t)row[1],
                                         .kind = kind,
                                         .vector = { row[2], row[3], row[4] } };
            g_array_append_val (vectors, vector);
        }
    }
    return vectors;
}

void bt_net_inputs_set_vectors (BtInputs *edited, const BtNetVector *vectors, size_t count)
{
    for (BtNetVectorKind kind = BT_NET_DU; kind <= BT_NET_TWIST; kind++) {
        g_autoptr (GArray) rows = g_array_new (false, false, sizeof (double));
        for (size_t i = 0; i < count; i++) {
            const BtVec3 vector = vectors[i].vector;
            const double row[VECTOR_WIDTH] = { (double)vectors[i].row, (double)vectors[i].column,
                                               vector.x, vector.y, vector.z };
            if (vectors[i].kind == kind)
                g_array_append_vals (rows, row, VECTOR_WIDTH);
        }
        bt_inputs_set (edited, BT_SURFACE_TANGENTS_U + kind,
                       (BtValue){ BT_VALUE_ROWS, .array = rows->len > 0 ? rows : NULL });
    }
}

BtNetView bt_net_view_without_points (const BtInputs *inputs)
{
    const BtValue *values = inputs->values;
    BtNetView view = { .vectors = bt_net_inputs_vectors (inputs) };

    bt_net_inputs_points (inputs, view.net.counts);
    view.net.vectors = (const BtNetVector *)view.vectors->data;
    view.net.vector_count = view.vectors->len;
    view.options = (BtNetOptions){
        .kind = bt_net_inputs_kind (inputs),
        .parameters = (BtParameters)values[BT_SURFACE_PARAMETERS].integer,
        .averaging = (BtAveraging)values[BT_SURFACE_AVERAGING].integer,
        .magnitudes = (BtMagnitudes)values[BT_SURFACE_MAGNITUDES].integer,
        .twist = (BtTwist)values[BT_SURFACE_TWIST].integer,
        .tolerance = values[BT_SURFACE_TOLERANCE].number,
    };
    for (BtDirection direction = BT_U; direction <= BT_V; direction++) {
        const GArray *knots = values[BT_SURFACE_KNOTS_U + direction].array;
        view.net.closed[direction] = bt_net_inputs_closed (inputs, direction);
        view.options.degrees[direction] = values[BT_SURFACE_DEGREE_U + direction].integer;
        if (knots != NULL && knots->len > 0) {
            view.options.knots[direction] = (const double *)knots->data;
            view.options.knot_counts[direction] = knots->len;
        }
    }
    return view;
}

BtNetView bt_net_view (const BtInputs *inputs)
{
    BtNetView view = bt_net_view_without_points (inputs);
    const BtPoint *points = bt_net_inputs_points (inputs, view.net.counts);
    const size_t count = view.net.counts[BT_U] * view.net.counts[BT_V];

    view.positions = bt_pages_expect (g_new0 (BtVec3, count + 1), count * sizeof (BtVec3));
    view.weights = g_new0 (double, count + 1);
    for (size_t i = 0; i < count; i++) {
        view.positions[i] = points[i].position;
        view.weights[i] = points[i].weight;
    }
    view.net.points = view.positions;
    view.options.weights = view.weights;
    return view;
}

void bt_net_view_clear (BtNetView *view)
{
    g_clear_pointer (&view->positions, g_free);
    g_clear_pointer (&view->weights, g_free);
    g_clear_pointer (&view->vectors, g_array_unref);
}
