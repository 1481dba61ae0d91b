#include "editing/commands.h"
#include "editing/transformation.h"
#include "merge.h"
#include "objects/arcs.h"
#include "objects/extrusion.h"
#include "objects/mirror.h"
#include "objects/offset.h"
#include "objects/revolution.h"

static void select_only (BtEditor *editor, const GArray *ids)
{
    bt_selection_empty (bt_editor_selection (editor));
    for (size_t i = 0; i < ids->len; i++)
        bt_selection_set_object (bt_editor_selection (editor), g_array_index (ids, BtId, i), true);
}

bool bt_command_build_on_curves (BtEditor *editor, const char *label,
                                 BtInputs *(*make) (const BtObject *curve))
{
    BtDocument *document = bt_editor_begin (editor, label);
    g_autoptr (GPtrArray) curves = bt_editor_selected_curves (editor);
    g_autoptr (GArray) made = g_array_new (false, false, sizeof (BtId));

    for (size_t i = 0; i < curves->len; i++) {
        g_autoptr (BtInputs) inputs = make (curves->pdata[i]);
        const BtId id = bt_document_add (document, inputs);
        g_array_append_val (made, id);
    }
    if (made->len > 0)
        select_only (editor, made);
    return bt_document_commit (document);
}

bool bt_command_revolve (BtEditor *editor, GError **error)
{
    return bt_command_build_on_curves (editor, _ ("Revolve"), bt_revolution_inputs) ||
           bt_fail (error, BT_ERROR_INVALID, _ ("select a curve to revolve"));
}

bool bt_command_extrude (BtEditor *editor, GError **error)
{
    return bt_command_build_on_curves (editor, _ ("Extrude"), bt_extrusion_inputs) ||
           bt_fail (error, BT_ERROR_INVALID, _ ("select a curve to extrude"));
}

bool bt_command_mirror (BtEditor *editor, GError **error)
{
    return bt_command_build_on_curves (editor, _ ("Mirror"), bt_mirror_inputs) ||
           bt_fail (error, BT_ERROR_INVALID, _ ("select a curve to mirror"));
}

bool bt_command_offset (BtEditor *editor, GError **error)
{
    return bt_command_build_on_curves (editor, _ ("Offset"), bt_offset_inputs) ||
           bt_fail (error, BT_ERROR_INVALID, _ ("select a curve to offset"));
}

bool bt_command_arcs (BtEditor *editor, GError **error)
{
    return bt_command_build_on_curves (editor, _ ("Fit arcs"), bt_arcs_inputs) ||
           bt_fail (error, BT_ERROR_INVALID, _ ("select a curve to follow with arcs"));
}

bool bt_command_duplicate (BtEditor *editor, GError **error)
{
    BtDocument *document = bt_editor_begin (editor, _ ("Duplicate"));
    g_autoptr (GArray) copies =
        bt_document_merge (document, document, bt_editor_selection (editor)->objects);

    select_only (editor, copies);
    return bt_document_commit (document) ||
           bt_fail (error, BT_ERROR_INVALID, _ ("select something to duplicate"));
}

bool bt_command_toggle_hidden (BtEditor *editor, GError **error)
{
    bt_editor_finish (editor);
    BtDocument *document = bt_editor_document (editor);
    const GArray *ids = bt_editor_selection (editor)->objects;
    bool hide = false;

    for (size_t i = 0; i < ids->len; i++)
        hide = hide || !bt_document_find (document, g_array_index (ids, BtId, i))->inputs->hidden;
    bt_editor_begin (editor, hide ? _ ("Hide") : _ ("Show"));
    for (size_t i = 0; i < ids->len; i++) {
        g_autoptr (BtInputs) edited =
            bt_inputs_copy (bt_document_find (document, g_array_index (ids, BtId, i))->inputs);
        edited->hidden = hide;
        bt_document_replace (document, edited);
    }
    return bt_document_commit (document) ||
           bt_fail (error, BT_ERROR_INVALID, _ ("select something to hide or show"));
}

BtDocument *bt_editor_copy (BtEditor *editor)
{
    bt_editor_finish (editor);
    const BtDocument *document = bt_editor_document (editor);
    if (bt_editor_selection (editor)->objects->len == 0)
        return NULL;

    BtDocument *copy = bt_document_new ();
    g_array_unref (bt_document_merge (copy, document, bt_editor_selection (editor)->objects));
    for (BtDisplay setting = 0; setting < BT_DISPLAY_COUNT; setting++)
        bt_document_set_display (copy, setting, *bt_document_display (document, setting));
    bt_document_update (copy);
    return copy;
}

void bt_command_import (BtEditor *editor, const BtDocument *from, const char *label)
{
    bt_editor_set_mode (editor, BT_MODE_SELECT);
    BtDocument *document = bt_editor_begin (editor, label);
    g_autoptr (GArray) ids = bt_document_merge (document, from, NULL);

    if (ids->len > 0) {
        select_only (editor, ids);
        bt_selection_set_object (bt_editor_selection (editor), g_array_index (ids, BtId, 0), true);
    }
    bt_document_commit (document);
}

static bool is_similarity (const BtTransform *transform)
{
    const double square = bt_vec3_dot (transform->rows[0], transform->rows[0]);

    for (int i = 0; i < 3; i++)
        for (int k = i; k < 3; k++)
            if (!(fabs (bt_vec3_dot (transform->rows[i], transform->rows[k]) / square - (i == k)) <
                  1e-9))
                return false;
    return true;
}

bool bt_command_transform (BtEditor *editor, const BtTransform *transform, const char *label,
                           GError **error)
{
    bt_editor_finish (editor);
    g_autoptr (BtTransformation) transformation = bt_transformation_new (editor);
    if (bt_transformation_objects (transformation)->len == 0)
        return bt_fail (error, BT_ERROR_INVALID, _ ("select points or objects first"));
    if (!is_similarity (transform))
        return bt_fail (error, BT_ERROR_INVALID,
                        _ ("the scale must be the same in all directions, and not zero"));

    BtDocument *document = bt_editor_begin (editor, label);
    const bool applied = bt_transformation_apply (transformation, transform, error);
    if (applied)
        bt_document_commit (document);
    else
        bt_document_revert (document);
    return applied;
}
