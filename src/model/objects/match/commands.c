#include "editing/edge-tool.h"
#include "objects/handover.h"
#include "objects/match/match.h"

/* The least movement slows a curve by the cosine of the angle that its end turns through, down to a
 * half, which makes a hook. This gives it its speed back, in steps of 0.05. */
static double even_stretch (const BtDocument *document, const BtEdgeRef pair[2])
{
    BtVec3 inwards[2];

    for (size_t side = 0; side < 2; side++) {
        g_autoptr (BtCurve) curve = bt_edge_ref_curve (document, pair[side], NULL);
        const bool at_end = pair[side].edge == BT_EDGE_END;
        BtVec3 jet[2];
        if (curve == NULL)
            return 1;
        bt_curve_derivatives (
            curve, at_end ? bt_basis_end (&curve->basis) : bt_basis_start (&curve->basis), 1, jet);
        if (bt_vec3_is_zero (jet[1]))
            return 1;
        inwards[side] = bt_vec3_scale (bt_vec3_unit (jet[1]), at_end ? -1 : 1);
    }
    return round (20 / fmax (-bt_vec3_dot (inwards[0], inwards[1]), 0.5)) / 20;
}

static bool add_match (BtEditor *editor, const BtEdgeRef pair[2], bool both, GError **error)
{
    if (both && pair[0].object == pair[1].object)
        return bt_fail (error, BT_ERROR_INVALID,
                        _ ("both sides can move only if they are two objects"));

    BtDocument *document = bt_editor_begin (editor, both ? _ ("Match Both Sides") : _ ("Match"));
    g_autoptr (BtInputs) inputs = bt_match_inputs (document, pair);
    inputs->values[BT_MATCH_SHARE].number = both ? 0.5 : 0;
    if (pair[0].kind == BT_EDGE_CURVE_END && !both)
        inputs->values[BT_MATCH_STRETCH].number = even_stretch (document, pair);
    const BtId id = bt_document_add (document, inputs);
    if (both) {
        g_autoptr (BtInputs) companion = bt_companion_inputs (bt_document_find (document, id));
        bt_document_add (document, companion);
    }
    bt_take_over_joins (document, id);
    bt_selection_empty (bt_editor_selection (editor));
    bt_selection_set_object (bt_editor_selection (editor), id, true);
    return bt_document_commit (document);
}

static bool match_one (BtEditor *editor, const BtEdgeRef *edges, size_t count G_GNUC_UNUSED,
                       GError **error)
{
    return add_match (editor, edges, false, error);
}

static bool match_both (BtEditor *editor, const BtEdgeRef *edges, size_t count G_GNUC_UNUSED,
                        GError **error)
{
    return add_match (editor, edges, true, error);
}

bool bt_command_match (BtEditor *editor, GError **error)
{
    static const BtEdgeRequest request = {
        .kinds = BT_EDGE_OF_SURFACE | BT_EDGE_CURVE_END,
        .alike = true,
        .least = 2,
        .most = 2,
        .hints = { N_ ("Click the edge or curve end that is to move."),
                   N_ ("Click the one that it is to meet.") },
        .done = match_one,
    };
    return bt_editor_ask_edges (editor, &request, error);
}

bool bt_command_match_both (BtEditor *editor, GError **error)
{
    static const BtEdgeRequest request = {
        .kinds = BT_EDGE_OF_SURFACE | BT_EDGE_CURVE_END,
        .alike = true,
        .least = 2,
        .most = 2,
        .hints = { N_ ("Click one of the two edges or curve ends that are to meet halfway."),
                   N_ ("Click the other.") },
        .done = match_both,
    };
    return bt_editor_ask_edges (editor, &request, error);
}
