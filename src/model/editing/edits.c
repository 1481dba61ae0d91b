#include "editing/edits.h"

#include "editing/dense.h"

GArray *bt_editor_selected_moves (BtEditor *editor)
{
    const GArray *handles = bt_editor_chief_handles (editor);
    GArray *moves = g_array_new (false, false, sizeof (BtMove));

    for (size_t i = 0; i < handles->len; i++) {
        const BtHandle *handle = &g_array_index (handles, BtHandle, i);
        const BtMove move = { handle->key, handle->position };
        if (bt_selection_has_handle (bt_editor_selection (editor), handle->key))
            g_array_append_val (moves, move);
    }
    return moves;
}

/* With `moved`, the edits put handles at places in range, and the points of a dense object go
 * nowhere else; they are too many to look at in each step of a drag. */
static bool replace_all (BtDocument *document, const GPtrArray *edits, bool moved)
{
    for (size_t i = 0; i < edits->len; i++) {
        const BtInputs *edited = edits->pdata[i];
        const BtObject *object = bt_document_find (document, edited->id);
        size_t count;
        if (!(moved && bt_dense_points (object, &count) != NULL) &&
            !bt_inputs_are_in_range (edited, object->inputs))
            return false;
    }
    for (size_t i = 0; i < edits->len; i++)
        bt_document_replace (document, edits->pdata[i]);
    return true;
}

bool bt_apply_moves (BtDocument *document, const GArray *moves)
{
    const BtMove *list = (const BtMove *)moves->data;
    g_autoptr (GPtrArray) edits = g_ptr_array_new_with_free_func ((GDestroyNotify)bt_inputs_unref);

    for (size_t i = 0; i < moves->len; i++)
        if (!bt_vec3_in_range (list[i].target))
            return false;
    for (size_t start = 0, end = 0; start < moves->len; start = end) {
        const BtObject *object = bt_document_find (document, list[start].key.object);
        while (end < moves->len && list[end].key.object == list[start].key.object)
            end++;
        if (object == NULL || object->type->move == NULL)
            continue;
        BtInputs *edited = bt_inputs_copy (object->inputs);
        object->type->move (object, list + start, end - start, edited);
        g_ptr_array_add (edits, edited);
    }
    return replace_all (document, edits, true);
}

BtVec3 bt_editor_selection_centre (BtEditor *self)
{
    g_autoptr (GArray) moves = bt_editor_selected_moves (self);
    const GArray *ids = bt_editor_selection (self)->objects;
    BtBox box = bt_box_empty ();

    for (size_t i = 0; i < moves->len; i++)
        box = bt_box_add (box, g_array_index (moves, BtMove, i).target);
    for (size_t i = 0; moves->len == 0 && i < ids->len; i++) {
        const BtObject *object =
            bt_document_find (bt_editor_document (self), g_array_index (ids, BtId, i));
        if (object->shape != NULL)
            box = bt_box_union (box, bt_shape_bounds (object->shape));
    }
    return bt_box_is_empty (box) ? bt_vec3 (0, 0, 0) : bt_box_centre (box);
}

GPtrArray *bt_editor_selected_inputs (BtEditor *editor)
{
    const BtDocument *document = bt_editor_document (editor);
    const GArray *selected = bt_editor_selection (editor)->objects;
    GPtrArray *inputs = g_ptr_array_new_with_free_func ((GDestroyNotify)bt_inputs_unref);

    for (size_t i = 0; i < bt_document_count (document); i++) {
        const BtObject *object = bt_document_get (document, i);
        bool wanted = false;
        for (size_t k = 0; !wanted && k < selected->len; k++) {
            const BtId id = g_array_index (selected, BtId, k);
            const BtObject *chosen = bt_document_find (document, id);
            wanted = id == object->id || (chosen->type->yields != BT_YIELDS_PATTERN &&
                                          bt_object_is_built_on (chosen, object->id));
        }
        if (wanted)
            g_ptr_array_add (inputs, bt_inputs_ref (object->inputs));
    }
    return inputs;
}

bool bt_apply_transform (BtDocument *document, const GPtrArray *start, const BtTransform *transform)
{
    g_autoptr (GPtrArray) edits = g_ptr_array_new_with_free_func ((GDestroyNotify)bt_inputs_unref);

    for (size_t i = 0; i < start->len; i++) {
        BtInputs *inputs = start->pdata[i];
        if (inputs->type->transform == NULL)
            continue;
        BtObject as_it_was = *bt_document_find (document, inputs->id);
        BtInputs *edited = bt_inputs_copy (inputs);
        as_it_was.inputs = inputs;
        inputs->type->transform (&as_it_was, transform, edited);
        g_ptr_array_add (edits, edited);
    }
    return replace_all (document, edits, false);
}

bool bt_apply_turn (BtDocument *document, BtId id, const BtDial *dial, double value, GError **error)
{
    const BtObject *object = bt_document_find (document, id);
    if (object == NULL || object->type->turn == NULL || dial->disabled)
        return bt_fail (error, BT_ERROR_INVALID, _ ("“%s” does not apply now"), dial->label);
    if (!isfinite (value))
        return bt_fail (error, BT_ERROR_INVALID, _ ("“%s” needs a number"), dial->label);

    g_autoptr (BtInputs) edited = bt_inputs_copy (object->inputs);
    if (!object->type->turn (object, dial, value, edited, error))
        return false;
    if (!bt_inputs_are_in_range (edited, object->inputs))
        return bt_fail (error, BT_ERROR_INVALID, _ ("that value is out of range for “%s”"),
                        dial->label);
    bt_document_replace (document, edited);
    return true;
}
