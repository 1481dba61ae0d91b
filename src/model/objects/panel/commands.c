#include "objects/panel/panel.h"

#include "editing/selected.h"

bool bt_command_panels (BtEditor *editor, GError **error)
{
    bt_editor_finish (editor);
    g_autoptr (GArray) curves = bt_editor_selected_ids (editor, BT_YIELDS_CURVE);
    if (curves->len < 2)
        return bt_fail (error, BT_ERROR_INVALID,
                        _ ("select the two or more edge curves, in order, with Shift held"));

    BtDocument *document = bt_editor_begin (editor, _ ("Panel Between Rails"));
    bt_selection_empty (bt_editor_selection (editor));
    for (size_t i = 1; i < curves->len; i++) {
        g_autoptr (BtInputs) inputs = bt_panel_inputs (
            document, g_array_index (curves, BtId, i - 1), g_array_index (curves, BtId, i));
        bt_selection_set_object (bt_editor_selection (editor), bt_document_add (document, inputs),
                                 true);
    }
    return bt_document_commit (document);
}
