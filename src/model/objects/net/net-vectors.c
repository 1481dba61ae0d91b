#include "objects/net/net-vectors.h"

#include "objects/net/net-lines.h"
#include "objects/net/net-symmetry.h"
#include "shape-lineage.h"

/* More arrows than this hide the net. */
#define MAX_ARROWED_POINTS 24
#define MAX_STANDING_ARROWS 16

static double station_of (const BtObject *object, BtDirection direction, size_t index)
{
    size_t counts[2];
    bt_net_inputs_points (object->inputs, counts);
    return object->shape->net_stations[direction][bt_net_line_of (counts, direction, index)];
}

BtJet bt_net_jet (const BtObject *object, size_t index)
{
    return bt_surface_jet (object->shape->surface, station_of (object, BT_U, index),
                           station_of (object, BT_V, index));
}

BtVec3 bt_net_normal (const BtObject *object, size_t index)
{
    return bt_surface_normal (object->shape->surface, station_of (object, BT_U, index),
                              station_of (object, BT_V, index));
}

static BtNetVectorKind kind_of (BtHandleKey key)
{
    return (BtNetVectorKind)(key.part - BT_NET_PART_DU);
}

static BtVec3 derivative (const BtJet *jet, BtNetVectorKind kind)
{
    return kind == BT_NET_DU ? jet->du : kind == BT_NET_DV ? jet->dv : jet->duv;
}

BtVec3 bt_net_vector (const BtObject *object, BtHandleKey key)
{
    const BtJet jet = bt_net_jet (object, key.index);
    return derivative (&jet, kind_of (key));
}

/* A third of the span that follows the point, or less a third of the one before the last. */
static double third (const BtObject *object, BtDirection direction, size_t index)
{
    size_t counts[2];
    bt_net_inputs_points (object->inputs, counts);
    const double *stations = object->shape->net_stations[direction];
    const size_t line = bt_net_line_of (counts, direction, index);
    const bool is_last =
        line + 1 == counts[direction] && !bt_net_inputs_closed (object->inputs, direction);

    return (stations[is_last ? line - 1 : line + 1] - stations[line]) / 3;
}

/* The tip of an arrow is `anchor` plus `factor` times its vector. */
typedef struct {
    BtVec3 anchor, vector;
    double factor;
} Arrow;

static Arrow arrow_of (const BtObject *object, BtHandleKey key)
{
    const BtJet jet = bt_net_jet (object, key.index);
    const double u = third (object, BT_U, key.index), v = third (object, BT_V, key.index);

    if (key.part == BT_NET_PART_TWIST)
        return (Arrow){ bt_vec3_step (bt_vec3_step (jet.position, u, jet.du), v, jet.dv), jet.duv,
                        u * v };
    return (Arrow){ jet.position, derivative (&jet, kind_of (key)),
                    key.part == BT_NET_PART_DU ? u : v };
}

static BtNetVector *find (const GArray *vectors, size_t row, size_t column, BtNetVectorKind kind)
{
    for (size_t i = 0; i < vectors->len; i++) {
        BtNetVector *vector = &g_array_index (vectors, BtNetVector, i);
        if (vector->row == row && vector->column == column && vector->kind == kind)
            return vector;
    }
    return NULL;
}

static void put (GArray *vectors, BtNetVector vector)
{
    BtNetVector *old = find (vectors, vector.row, vector.column, vector.kind);
    if (old != NULL)
        *old = vector;
    else
        g_array_append_val (vectors, vector);
}

static void give_lengths (const BtObject *object, GArray *vectors, size_t columns)
{
    for (size_t i = 0; i < vectors->len; i++) {
        BtNetVector *given = &g_array_index (vectors, BtNetVector, i);
        const BtJet jet = bt_net_jet (object, given->row * columns + given->column);
        if (given->kind != BT_NET_TWIST)
            given->vector = bt_vec3_scale (bt_vec3_unit (given->vector),
                                           bt_vec3_length (derivative (&jet, given->kind)));
    }
}

void bt_net_set_vector (const BtObject *object, BtHandleKey key, BtVec3 vector, BtInputs *edited)
{
    size_t counts[2];
    BtNetMirror mirror;
    bt_net_inputs_points (edited, counts);
    g_autoptr (GArray) vectors = bt_net_inputs_vectors (edited);
    BtNetVector given = { .row = key.index / counts[BT_V],
                          .column = key.index % counts[BT_V],
                          .kind = kind_of (key),
                          .vector = vector };
    int *magnitudes = &edited->values[BT_SURFACE_MAGNITUDES].integer;

    if (given.kind != BT_NET_TWIST && *magnitudes == BT_MAGNITUDES_AUTO &&
        bt_net_inputs_kind (edited) != BT_NET_SPIRAL) {
        give_lengths (object, vectors, counts[BT_V]);
        *magnitudes = BT_MAGNITUDES_GIVEN;
    }
    if (bt_net_mirror_find (edited, &mirror)) {
        const BtNetVector image = bt_net_mirror_vector (&mirror, given);
        if (bt_net_mirror_partner (&mirror, key.index) == key.index)
            given.vector = bt_vec3_lerp (given.vector, image.vector, 0.5);
        put (vectors, image);
    }
    put (vectors, given);
    bt_net_inputs_set_vectors (edited, (const BtNetVector *)vectors->data, vectors->len);
}

void bt_net_move_arrow (const BtObject *object, const BtMove *move, BtInputs *edited)
{
    if (!bt_object_is_sound (object))
        return;
    const Arrow arrow = arrow_of (object, move->key);
    const BtVec3 arm = bt_vec3_sub (move->target, arrow.anchor);

    if (arrow.factor != 0 &&
        (move->key.part == BT_NET_PART_TWIST ||
         bt_vec3_length (arm) > bt_box_resolution (object->shape->surface->bounds)))
        bt_net_set_vector (object, move->key, bt_vec3_scale (arm, 1 / arrow.factor), edited);
}

void bt_net_reset_vectors (BtInputs *edited, const BtHandleKey *keys, size_t count)
{
    size_t counts[2];
    BtNetMirror mirror;
    bt_net_inputs_points (edited, counts);
    const bool mirrored = bt_net_mirror_find (edited, &mirror);
    g_autoptr (GArray) vectors = bt_net_inputs_vectors (edited);
    g_autofree guint *kinds = g_new0 (guint, counts[BT_U] * counts[BT_V] + 1); /* a bit each */
    guint kept = 0;

    for (size_t i = 0; i < count; i++) {
        const guint bits = keys[i].part == BT_NET_PART_POINT ? G_MAXUINT : 1U << kind_of (keys[i]);
        kinds[keys[i].index] |= bits;
        if (mirrored)
            kinds[bt_net_mirror_partner (&mirror, keys[i].index)] |= bits;
    }
    for (size_t i = 0; i < vectors->len; i++) {
        const BtNetVector vector = g_array_index (vectors, BtNetVector, i);
        if ((kinds[vector.row * counts[BT_V] + vector.column] & 1U << vector.kind) == 0)
            g_array_index (vectors, BtNetVector, kept++) = vector;
    }
    if (kept == vectors->len)
        return;
    bt_net_inputs_set_vectors (edited, (const BtNetVector *)vectors->data, kept);
    if (edited->values[BT_SURFACE_MAGNITUDES].integer == BT_MAGNITUDES_GIVEN &&
        edited->values[BT_SURFACE_TANGENTS_U].array == NULL &&
        edited->values[BT_SURFACE_TANGENTS_V].array == NULL)
        edited->values[BT_SURFACE_MAGNITUDES].integer = BT_MAGNITUDES_AUTO;
}

/* It takes the whole surface to find, which the draft of a large net is there to avoid. */
static bool find_estimate (const BtObject *object, size_t row, size_t column, BtNetVectorKind kind,
                           BtVec3 *estimate)
{
    if (bt_shape_lineage (object->shape)->base != NULL)
        return false;

    g_auto (BtNetView) view = bt_net_view (object->inputs);
    return bt_net_estimate (&view.net, &view.options, row, column, kind, estimate, NULL);
}

static void add_arrow (const BtObject *object, const BtNetView *view, BtHandleKey key,
                       bool with_ghost, GArray *handles)
{
    static const char *const labels[] = { N_ ("Tangent in u"), N_ ("Tangent in v"), N_ ("Twist") };
    const size_t row = key.index / view->net.counts[BT_V],
                 column = key.index % view->net.counts[BT_V];
    const BtNetVectorKind kind = kind_of (key);
    if (!bt_net_heeds (&view->net, &view->options, row, column, kind))
        return;

    const Arrow arrow = arrow_of (object, key);
    BtVec3 estimate;
    BtHandle handle = {
        .key = key,
        .kind = kind == BT_NET_TWIST ? BT_HANDLE_TWIST : BT_HANDLE_TANGENT,
        .label = labels[kind],
        .position = bt_vec3_step (arrow.anchor, arrow.factor, arrow.vector),
        .anchored = true,
        .anchor = arrow.anchor,
        .implied = find (view->vectors, row, column, kind) == NULL,
    };
    /* Along a collapsed edge there is nothing to take hold of. */
    if (kind != BT_NET_TWIST && handle.implied &&
        bt_vec3_length (arrow.vector) <= 1e-6 * bt_box_size (object->shape->surface->bounds))
        return;
    if (with_ghost && !handle.implied && find_estimate (object, row, column, kind, &estimate)) {
        handle.has_ghost = true;
        handle.ghost = bt_vec3_step (arrow.anchor, arrow.factor, estimate);
    }
    g_array_append_val (handles, handle);
}

void bt_net_list_arrows (const BtObject *object, const BtSelection *selection, GArray *handles)
{
    if (selection == NULL || !bt_object_is_sound (object) ||
        bt_net_inputs_kind (object->inputs) == BT_NET_CONTROL)
        return;

    size_t count;
    const BtHandleKey *keys = bt_selection_handles_of (selection, object->id, &count);
    g_autoptr (GArray) vectors = bt_net_inputs_vectors (object->inputs);
    if (count == 0 && vectors->len == 0)
        return;

    g_auto (BtNetView) view = bt_net_view_without_points (object->inputs);
    const size_t total = view.net.counts[BT_U] * view.net.counts[BT_V];
    g_autofree bool *chosen = g_new0 (bool, total + 1);

    for (size_t i = 0; i < count && count <= MAX_ARROWED_POINTS; i++) {
        if (keys[i].index >= total || chosen[keys[i].index])
            continue;
        chosen[keys[i].index] = true;
        for (int part = BT_NET_PART_DU; part <= BT_NET_PART_TWIST; part++)
            add_arrow (object, &view, (BtHandleKey){ object->id, part, keys[i].index }, count == 1,
                       handles);
    }
    for (size_t i = 0; i < view.net.vector_count && view.net.vector_count <= MAX_STANDING_ARROWS;
         i++) {
        const BtNetVector *given = &view.net.vectors[i];
        const size_t index = given->row * view.net.counts[BT_V] + given->column;
        if (!chosen[index])
            add_arrow (object, &view,
                       (BtHandleKey){ object->id, BT_NET_PART_DU + (int)given->kind, index }, false,
                       handles);
    }
}
