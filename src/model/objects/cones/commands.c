#include "objects/cones/commands.h"

#include "objects/cones/cones.h"
#include "objects/panel/panel.h"

bool bt_command_cones (BtEditor *editor, GError **error)
{
    bt_editor_finish (editor);
    BtDocument *document = bt_editor_document (editor);
    BtSelection *selection = bt_editor_selection (editor);
    g_autoptr (GArray) surfaces = g_array_new (false, false, sizeof (BtId));
    g_autoptr (GArray) curves = g_array_new (false, false, sizeof (BtId));

    for (size_t i = 0; i < selection->objects->len; i++) {
        const BtObject *object =
            bt_document_find (document, g_array_index (selection->objects, BtId, i));
        if (bt_object_is_curve (object))
            g_array_append_val (curves, object->id);
        else if (object->type->yields == BT_YIELDS_POINTS ||
                 (object->type->yields == BT_YIELDS_SURFACE && object->type != &bt_cones_type))
            g_array_append_val (surfaces, object->id);
    }
    if (surfaces->len == 0 && curves->len != 2)
        return bt_fail (error, BT_ERROR_INVALID,
                        _ ("select a ruled surface, a point cloud, or two rails with Shift held"));

    bt_editor_begin (editor, _ ("Fit Cones"));
    if (surfaces->len == 0) {
        g_autoptr (BtInputs) panel = bt_panel_inputs (document, g_array_index (curves, BtId, 0),
                                                      g_array_index (curves, BtId, 1));
        const BtId id = bt_document_add (document, panel);
        g_array_append_val (surfaces, id);
        bt_document_update (document);
    }
    bt_selection_empty (selection);
    for (size_t i = 0; i < surfaces->len; i++) {
        g_autoptr (BtInputs) cones =
            bt_cones_inputs (bt_document_find (document, g_array_index (surfaces, BtId, i)));
        bt_selection_set_object (selection, bt_document_add (document, cones), true);
    }
    return bt_document_commit (document);
}
