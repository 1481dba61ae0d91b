#include "verbs/join.h"

#include "objects/match/match.h"

static const char *const edge_options[2][2] = { { "end", "neighbour-end" },
                                                { "edge", "neighbour-edge" } };
static const char *const patch_options[2] = { "patch", "neighbour-patch" };

/* The edges or ends of one side that the options leave. */
static GArray *list_allowed (const BtJob *job, const BtObject *object, size_t side, bool *narrowed)
{
    const bool is_surface = !bt_object_is_curve (object);
    const BtValue *edge = bt_join_option (job, edge_options[is_surface][side]);
    const BtValue *patch = is_surface ? bt_join_option (job, patch_options[side]) : NULL;
    GArray *edges = g_array_new (false, false, sizeof (BtEdgeRef));

    bt_object_list_edges (object, BT_EDGE_OF_SURFACE | BT_EDGE_CURVE_END, edges);
    for (guint i = edges->len; i-- > 0;) {
        const BtEdgeRef ref = g_array_index (edges, BtEdgeRef, i);
        if ((edge != NULL && (int)ref.edge != edge->integer) ||
            (patch != NULL && (int)ref.patch + 1 != patch->integer))
            g_array_remove_index (edges, i);
    }
    *narrowed = *narrowed || edge != NULL || patch != NULL;
    return edges;
}

static double separation (const BtDocument *document, BtEdgeRef a, BtEdgeRef b)
{
    return bt_vec3_distance (bt_edge_ref_position (document, a),
                             bt_edge_ref_position (document, b));
}

/* Objects that are further apart than they are large were hardly meant to be joined. */
static bool check_near (const BtJob *job, const BtObject *const objects[2], const BtEdgeRef pair[2],
                        GError **error)
{
    const double distance = separation (job->document, pair[0], pair[1]);
    g_autofree char *text = bt_length_format (distance, BT_UNIT_MM, 4);

    return distance <= MAX (bt_box_size (bt_shape_bounds (objects[0]->shape)),
                            bt_box_size (bt_shape_bounds (objects[1]->shape))) ||
           bt_fail (error, BT_ERROR_INVALID,
                    "%s: “%s” and “%s” are %s apart, more than their size; --%s joins them anyway",
                    job->arguments->inputs[0], objects[1]->inputs->name, objects[0]->inputs->name,
                    text, edge_options[pair[0].kind == BT_EDGE_OF_SURFACE][0]);
}

static bool choose_edges (const BtJob *job, const BtObject *const objects[2], BtEdgeRef pair[2],
                          GError **error)
{
    bool narrowed = false;
    g_autoptr (GArray) own = list_allowed (job, objects[0], 0, &narrowed);
    g_autoptr (GArray) other = list_allowed (job, objects[1], 1, &narrowed);
    double least = INFINITY;

    if (!narrowed &&
        bt_edges_nearest (objects[0], objects[1], BT_EDGE_OF_SURFACE | BT_EDGE_CURVE_END, pair))
        return check_near (job, objects, pair, error);
    for (size_t i = 0; i < (size_t)own->len * other->len; i++) {
        const BtEdgeRef a = g_array_index (own, BtEdgeRef, i / other->len),
                        b = g_array_index (other, BtEdgeRef, i % other->len);
        if (!bt_edge_ref_equal (a, b) && separation (job->document, a, b) < least) {
            least = separation (job->document, a, b);
            pair[0] = a;
            pair[1] = b;
        }
    }
    return least < INFINITY ||
           bt_fail (error, BT_ERROR_INVALID, "%s: “%s” has no %sopen edge or end to join",
                    job->arguments->inputs[0], objects[own->len > 0]->inputs->name,
                    narrowed ? "such " : "");
}

/* The options belong to the match of surfaces, so that of curves takes them by name. */
static void pass_options (const BtJob *job, BtInputs *inputs)
{
    const BtObjectType *const types[] = { &bt_surface_match_type, &bt_curve_match_type };
    const bool of_curves = inputs->type == &bt_curve_match_type;

    for (size_t i = 0; i < types[!of_curves]->property_count; i++) {
        const char *name = types[!of_curves]->properties[i].name;
        const BtValue *value = bt_join_option (job, name);
        size_t own;
        if (value != NULL && bt_object_type_find_property (inputs->type, name, &own))
            bt_inputs_set (inputs, own, *value);
        else if (value != NULL)
            bt_warn ("--%s has no effect on %s", name, of_curves ? "curves" : "surfaces");
    }
}

bool bt_join_pair (BtJob *job, const GArray *ids, GError **error)
{
    const BtValue *move = bt_join_option (job, "move");
    const size_t mover = move == NULL || move->integer != BT_JOIN_MOVE_FIRST;
    const BtObject *const objects[2] = {
        bt_document_find (job->document, g_array_index (ids, BtId, mover)),
        bt_document_find (job->document, g_array_index (ids, BtId, 1 - mover))
    };
    BtEdgeRef pair[2] = { 0 };

    if (!choose_edges (job, objects, pair, error))
        return false;

    BtInputs *inputs = bt_match_inputs (job->document, pair);
    if (move != NULL && move->integer == BT_JOIN_MOVE_BOTH)
        inputs->values[BT_MATCH_SHARE].number = 0.5;
    pass_options (job, inputs);
    const BtObject *match = bt_job_add (job, inputs);
    const bool both = bt_object_value (match, BT_MATCH_SHARE)->number > 0;
    const BtObject *other = both ? bt_job_add (job, bt_companion_inputs (match)) : objects[1];
    if (!bt_job_deliver (job, match, error) || (both && !bt_job_check (job, other, error)))
        return false;
    /* The result keeps the order of the inputs. */
    if (objects[0] != objects[1])
        g_array_insert_val (job->result, (guint)(1 - mover), other->id);
    return true;
}
