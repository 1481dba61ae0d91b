#include "editing/edge-tool.h"
#include "objects/bridge/shared.h"

BtInputs *bt_bridge_inputs (const BtDocument *document, const BtEdgeRef pair[2])
{
    const bool of_curves = pair[0].kind == BT_EDGE_CURVE_END;
    g_autofree char *name = bt_document_fresh_name (document, _ ("Bridge"));
    BtInputs *inputs =
        bt_inputs_new (of_curves ? &bt_bridge_curve_type : &bt_bridge_surface_type, name);

    if (of_curves)
        bt_bridge_curve_attach (inputs, pair);
    else
        bt_bridge_surface_attach (inputs, document, pair);
    return inputs;
}

static bool build (BtEditor *editor, const BtEdgeRef *pair, size_t count G_GNUC_UNUSED,
                   GError **error)
{
    BtDocument *document = bt_editor_begin (editor, _ ("Bridge"));
    g_autoptr (BtInputs) inputs = bt_bridge_inputs (document, pair);
    const BtId id = bt_document_add (document, inputs);

    bt_document_update (document);
    const char *problem = bt_document_find (document, id)->problem;
    if (problem != NULL) {
        bt_fail (error, BT_ERROR_INVALID, "%s", problem);
        bt_document_revert (document);
        return false;
    }
    bt_editor_select (editor, id);
    return bt_document_commit (document);
}

bool bt_command_bridge (BtEditor *editor, GError **error)
{
    static const BtEdgeRequest request = {
        .kinds = BT_EDGE_OF_SURFACE | BT_EDGE_CURVE_END,
        .alike = true,
        .least = 2,
        .most = 2,
        .hints = { N_ ("Click the edge or the curve end that the bridge starts from."),
                   N_ ("Click the edge or end on the other side of the gap.") },
        .done = build,
    };
    return bt_editor_ask_edges (editor, &request, error);
}
