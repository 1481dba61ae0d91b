#include "objects/lighten/lighten.h"

#include "editing/selected.h"

static GPtrArray *selected_surfaces (const BtEditor *editor)
{
    return bt_editor_selected (editor, BT_YIELDS_SURFACE);
}

/* Two surfaces in one place flicker through each other, so a source surface is hidden. */
static bool build (BtEditor *editor, const char *label, GPtrArray *(*list) (const BtEditor *editor),
                   BtInputs *(*make) (const BtObject *source))
{
    BtDocument *document = bt_editor_begin (editor, label);
    g_autoptr (GPtrArray) sources = list (editor);

    if (sources->len > 0)
        bt_selection_empty (bt_editor_selection (editor));
    for (size_t i = 0; i < sources->len; i++) {
        const BtObject *source = sources->pdata[i];
        g_autoptr (BtInputs) inputs = make (source);
        bt_selection_set_object (bt_editor_selection (editor), bt_document_add (document, inputs),
                                 true);
        if (bt_object_is_curve (source))
            continue;
        g_autoptr (BtInputs) hidden = bt_inputs_copy (source->inputs);
        hidden->hidden = true;
        bt_document_replace (document, hidden);
    }
    return bt_document_commit (document);
}

bool bt_command_fit (BtEditor *editor, GError **error)
{
    return build (editor, _ ("Fit"), bt_editor_selected_curves, bt_fit_inputs) ||
           bt_fail (error, BT_ERROR_INVALID, _ ("select a curve to fit"));
}

bool bt_command_reduce (BtEditor *editor, GError **error)
{
    return build (editor, _ ("Reduce"), bt_editor_selected_curves, bt_reduce_inputs) ||
           bt_fail (error, BT_ERROR_INVALID, _ ("select a curve to reduce"));
}

bool bt_command_reduce_surface (BtEditor *editor, GError **error)
{
    return build (editor, _ ("Reduce"), selected_surfaces, bt_reduce_inputs) ||
           bt_fail (error, BT_ERROR_INVALID, _ ("select a surface to reduce"));
}

/* The reference stays, so the error against it can be watched while editing. */
static void copy_reference (const BtObject *object, BtInputs *inputs)
{
    size_t from, to;

    if (bt_object_type_find_property (object->type, "reference", &from) &&
        bt_object_type_find_property (inputs->type, "reference", &to))
        inputs->values[to].link = bt_object_value (object, from)->link;
}

bool bt_command_make_editable (BtEditor *editor, GError **error)
{
    bt_editor_finish (editor);
    bt_document_settle (bt_editor_document (editor));
    BtDocument *document = bt_editor_begin (editor, _ ("Make editable"));
    const GArray *ids = bt_editor_selection (editor)->objects;

    for (size_t i = 0; i < ids->len; i++) {
        const BtObject *object = bt_document_find (document, g_array_index (ids, BtId, i));
        if (!bt_object_is_sound (object) || object->shape->editable == NULL)
            continue;
        g_autoptr (BtInputs) inputs = bt_inputs_copy (object->shape->editable);
        inputs->id = object->id;
        inputs->hidden = object->inputs->hidden;
        bt_inputs_set_name (inputs, object->inputs->name);
        copy_reference (object, inputs);
        bt_document_replace (document, inputs);
    }
    return bt_document_commit (document) ||
           bt_fail (error, BT_ERROR_INVALID, _ ("select a fit, or a reduced curve or surface"));
}
