#include "views/description.h"

#include "editing/dense.h"
#include "editing/edge-tool.h"
#include "editing/stepping.h"
#include "inspector/measure.h"
#include "objects/net/net-surface.h"

static char *describe_position (const BtView *view, BtVec3 position)
{
    const BtDocument *document = bt_panel_document (&view->base);
    GString *text = g_string_new (NULL);

    for (BtAxis axis = BT_AXIS_X; axis <= BT_AXIS_Z; axis++) {
        g_autofree char *number = bt_coordinate_format (
            bt_vec3_get (position, axis), view->viewport.width / view->viewport.scale, document);
        g_string_append_printf (text, "%c %s ", "xyz"[axis], number);
    }
    return g_string_free (g_string_append (text, bt_unit_symbol (bt_document_unit (document))),
                          false);
}

static char *name_handle (BtEditor *editor, const BtObject *object, const BtHandle *handle)
{
    const GArray *handles = bt_editor_chief_handles (editor);
    size_t counts[2], number = 0, count = 0;

    if (bt_object_is_net (object)) {
        bt_net_inputs_points (object->inputs, counts);
        return g_strdup_printf (_ ("%s at row %zu, column %zu"), _ (handle->label),
                                handle->key.index / counts[BT_V] + 1,
                                handle->key.index % counts[BT_V] + 1);
    }
    if (handle->kind == BT_HANDLE_TANGENT && object->type->insert != NULL)
        return g_strdup_printf (_ ("%s at point %zu"), _ (handle->label), handle->key.index + 1);
    if (bt_dense_points (object, &count) != NULL)
        return g_strdup_printf (_ ("%s %zu of %zu"), _ (handle->label), handle->key.index + 1,
                                count);
    for (size_t i = 0; i < handles->len; i++) {
        const BtHandle *other = &g_array_index (handles, BtHandle, i);
        count += other->key.object == object->id &&
                 (g_str_equal (other->label, handle->label) ||
                  (handle->kind <= BT_HANDLE_CORNER && other->kind <= BT_HANDLE_CORNER &&
                   object->type->insert != NULL));
        if (bt_handle_key_equal (other->key, handle->key))
            number = count;
    }
    return count > 1 ? g_strdup_printf (_ ("%s %zu of %zu"), _ (handle->label), number, count)
                     : g_strdup (_ (handle->label));
}

static char *describe_handles (const BtView *view, const BtHandle *lead)
{
    BtEditor *editor = view->base.editor;
    const guint count = bt_editor_selection (editor)->handles->len;
    const BtObject *object = bt_document_find (bt_editor_document (editor), lead->key.object);
    g_autofree char *position = describe_position (view, lead->position);
    g_autofree char *name = name_handle (editor, object, lead);
    g_autofree char *text = g_strdup_printf ("%s, %s, %s", name, position, object->inputs->name);

    return count > 1 ? g_strdup_printf (ngettext ("%s, and %u more selected",
                                                  "%s, and %u more selected", count - 1),
                                        text, count - 1)
                     : g_steal_pointer (&text);
}

static char *describe_objects (BtEditor *editor)
{
    const BtObject *object = bt_editor_active (editor);
    const guint others = bt_editor_selection (editor)->objects->len - 1;

    if (object == NULL)
        return g_strdup (_ ("Nothing is selected. The keys < and > step through the objects."));

    g_autofree char *text =
        g_strjoin (", ", object->inputs->name, _ (object->type->label), object->problem, NULL);
    return others > 0 ? g_strdup_printf (ngettext ("%s, and %u more selected",
                                                   "%s, and %u more selected", others),
                                         text, others)
                      : g_steal_pointer (&text);
}

static char *describe_edge (const BtView *view, const BtEdgePicking *picking)
{
    const BtDocument *document = bt_panel_document (&view->base);
    const BtEdgeRef ref = picking->hover;
    const BtObject *object = bt_document_find (document, ref.object);
    bool picked = false;

    if (object == NULL)
        return g_strdup (picking->hint);
    for (size_t i = 0; i < picking->picked->len; i++)
        picked = picked || bt_edge_ref_equal (g_array_index (picking->picked, BtEdgeRef, i), ref);

    g_autofree char *position = describe_position (view, bt_edge_ref_position (document, ref));
    const char *part = ref.kind == BT_EDGE_OF_SURFACE  ? _ (bt_edge_choices[ref.edge].label)
                       : ref.kind == BT_EDGE_CURVE_END ? _ (bt_end_choices[ref.edge].label)
                                                       : _ (object->type->label);
    return g_strjoin (", ", object->inputs->name, part, position, picked ? _ ("picked") : NULL,
                      NULL);
}

static char *describe_crosshair (const BtView *view)
{
    const BtFeedback *feedback = bt_editor_feedback (view->base.editor);
    const BtObject *under =
        bt_document_find (bt_panel_document (&view->base), feedback->hover.object);
    g_autofree char *position = describe_position (view, feedback->position);

    return g_strjoin (", ", _ ("Crosshair"), position,
                      under != NULL ? under->inputs->name : feedback->snap.label, NULL);
}

char *bt_view_describe (const BtView *view)
{
    BtEditor *editor = view->base.editor;
    BtHandle lead;

    if (bt_editor_mode (editor) == BT_MODE_EDGES)
        return describe_edge (view, bt_editor_feedback (editor)->edges);
    if (view->has_crosshair)
        return describe_crosshair (view);
    if (bt_editor_mode (editor) != BT_MODE_SELECT)
        return g_strdup (bt_editor_hint (editor));
    return bt_editor_lead_handle (editor, &lead) ? describe_handles (view, &lead)
                                                 : describe_objects (editor);
}
