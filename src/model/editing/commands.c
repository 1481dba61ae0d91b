#include "editing/commands.h"

#include "editing/edits.h"
#include "editing/net-commands.h"
#include "editing/pull.h"
#include "editing/stepping.h"
#include "objects/handover.h"
#include "objects/net/net-surface.h"

#define MOST_NUDGES 32

static bool delete_handles (BtEditor *editor, GError **error)
{
    BtDocument *document = bt_editor_document (editor);
    BtSelection *selection = bt_editor_selection (editor);
    g_autoptr (GPtrArray) changed =
        g_ptr_array_new_with_free_func ((GDestroyNotify)bt_inputs_unref);
    g_autoptr (GArray) emptied = g_array_new (false, false, sizeof (BtId));

    for (size_t i = 0; i < bt_document_count (document); i++) {
        const BtObject *object = bt_document_get (document, i);
        size_t count;
        const BtHandleKey *keys = bt_selection_handles_of (selection, object->id, &count);
        if (count == 0)
            continue;
        if (object->type->remove == NULL)
            return bt_fail (error, BT_ERROR_UNSUPPORTED,
                            _ ("“%s” cannot do without these handles; press Esc, then Delete, to "
                               "remove all of it"),
                            object->inputs->name);
        if (bt_object_is_net (object) && !bt_net_check_removal (object, keys, count, error))
            return false;
        g_autoptr (BtInputs) edited = bt_inputs_copy (object->inputs);
        if (object->type->remove (object, keys, count, edited))
            g_ptr_array_add (changed, g_steal_pointer (&edited));
        else
            g_array_append_vals (emptied, &object->id, 1);
    }

    bt_editor_begin (editor, _ ("Delete"));
    for (size_t i = 0; i < changed->len; i++)
        bt_document_replace (document, changed->pdata[i]);
    for (size_t i = 0; i < emptied->len; i++)
        bt_document_remove (document, g_array_index (emptied, BtId, i));
    g_array_set_size (selection->handles, 0);
    bt_document_commit (document);
    return true;
}

bool bt_command_delete (BtEditor *editor, GError **error)
{
    const BtSelection *selection = bt_editor_selection (editor);

    if (bt_editor_step_back (editor))
        return true;
    bt_editor_finish (editor);
    if (selection->handles->len > 0)
        return delete_handles (editor, error);
    if (selection->objects->len == 0)
        return bt_fail (error, BT_ERROR_INVALID, _ ("select something to delete"));

    BtDocument *document = bt_editor_begin (editor, _ ("Delete"));
    for (size_t i = 0; i < selection->objects->len; i++) {
        const BtId id = g_array_index (selection->objects, BtId, i);
        bt_give_back_joins (document, id);
        bt_document_remove (document, id);
    }
    bt_document_commit (document);
    return true;
}

bool bt_command_select_all (BtEditor *editor, GError **error G_GNUC_UNUSED)
{
    bt_editor_finish (editor);
    const BtDocument *document = bt_editor_document (editor);
    BtSelection *selection = bt_editor_selection (editor);
    const GArray *handles = bt_editor_handles (editor);
    bool grew = false;

    /* First all the points on show, then all objects. */
    for (size_t i = 0; i < handles->len; i++) {
        const BtHandle *handle = &g_array_index (handles, BtHandle, i);
        grew = grew || (handle->key.part == 0 && !bt_selection_has_handle (selection, handle->key));
        bt_selection_set_handle (selection, handle->key, handle->key.part == 0);
    }
    if (!grew)
        bt_selection_empty (selection);
    for (size_t i = 0; !grew && i < bt_document_count (document); i++)
        if (bt_object_is_current (bt_document_get (document, i)))
            bt_selection_set_object (selection, bt_document_get (document, i)->id, true);
    bt_editor_selection_changed (editor);
    return true;
}

/* A dimension that snaps to round values would swallow a small step, so it gets larger ones. */
static void pull_until_moved (BtEditor *editor, const BtPull *pull, BtVec3 offset)
{
    BtHandle lead;
    const BtObject *object =
        bt_editor_lead_handle (editor, &lead) && lead.kind == BT_HANDLE_PARAMETER
            ? bt_document_find (bt_editor_document (editor), lead.key.object)
            : NULL;
    g_autoptr (BtInputs) before = object != NULL ? bt_inputs_ref (object->inputs) : NULL;

    for (int times = 1; times <= MOST_NUDGES; times *= 2) {
        bt_pull_apply (pull, bt_vec3_scale (offset, times), 0);
        if (object == NULL || !bt_inputs_equal (before, object->inputs))
            return;
    }
}

void bt_command_nudge (BtEditor *editor, BtVec3 offset)
{
    BtDocument *document = bt_editor_begin_run (editor, _ ("Nudge"));
    g_autoptr (BtPull) pull = bt_pull_new (editor, NULL);

    pull_until_moved (editor, pull, offset);
    if (bt_pull_objects (pull)->len == 0) {
        g_autoptr (GPtrArray) inputs = bt_editor_selected_inputs (editor);
        const BtTransform shift = bt_transform_translation (offset);
        bt_apply_transform (document, inputs, &shift);
    }
    bt_editor_commit_run (editor);
}

void bt_command_place_handle (BtEditor *editor, BtHandleKey key, BtVec3 position)
{
    BtDocument *document = bt_editor_begin (editor, _ ("Type position"));
    g_autoptr (GArray) moves = g_array_new (false, false, sizeof (BtMove));

    g_array_append_vals (moves, &(BtMove){ key, position }, 1);
    bt_apply_moves (document, moves);
    bt_document_commit (document);
}

void bt_command_replace (BtEditor *editor, const BtInputs *inputs, const char *label)
{
    BtDocument *document = bt_editor_begin (editor, label);
    if (bt_document_find (document, inputs->id) != NULL)
        bt_document_replace (document, inputs);
    bt_document_commit (document);
}

void bt_command_set (BtEditor *editor, BtId id, size_t property, BtValue value)
{
    bt_editor_finish (editor);
    const BtObject *object = bt_document_find (bt_editor_document (editor), id);
    if (object == NULL)
        return;

    const BtProperty *description = &object->type->properties[property];
    g_autofree char *label = g_strdup_printf (_ ("Change “%s”"), _ (description->label));
    g_autoptr (BtCurve) before = object->shape != NULL && object->shape->curve != NULL
                                     ? bt_curve_ref (object->shape->curve)
                                     : NULL;
    BtDocument *document = bt_editor_begin (editor, label);
    bt_document_set (document, id, property, value);
    if (bt_document_commit (document) && value.kind == BT_VALUE_CHOICE)
        bt_editor_set_ghost (editor, before);
}

bool bt_command_turn (BtEditor *editor, BtId id, const BtDial *dial, double value, GError **error)
{
    BtDocument *document = bt_editor_begin (editor, dial->label);
    const bool turned = bt_apply_turn (document, id, dial, value, error);

    bt_document_commit (document);
    return turned;
}
