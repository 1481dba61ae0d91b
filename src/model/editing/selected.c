#include "editing/selected.h"

static const BtSelection *selection_of (const BtEditor *self)
{
    return bt_editor_selection ((BtEditor *)self);
}

const BtObject *bt_editor_active (const BtEditor *self)
{
    return bt_document_find (bt_editor_document (self), bt_selection_active (selection_of (self)));
}

const BtObject *bt_editor_focus_curve (const BtEditor *self)
{
    const BtObject *active = bt_editor_active (self);
    if (active == NULL || bt_object_is_curve (active))
        return active;

    g_autoptr (GArray) sources = bt_object_sources (active);
    const BtObject *source = sources->len > 0 ? bt_document_find (bt_editor_document (self),
                                                                  g_array_index (sources, BtId, 0))
                                              : NULL;
    return bt_object_is_curve (source) ? source : NULL;
}

GPtrArray *bt_editor_selected (const BtEditor *self, BtYield wanted)
{
    const GArray *ids = selection_of (self)->objects;
    GPtrArray *objects = g_ptr_array_new ();

    for (size_t i = 0; i < ids->len; i++) {
        const BtObject *object =
            bt_document_find (bt_editor_document (self), g_array_index (ids, BtId, i));
        if (object != NULL && object->type->yields == wanted)
            g_ptr_array_add (objects, (BtObject *)object);
    }
    return objects;
}

GArray *bt_editor_selected_ids (const BtEditor *self, BtYield wanted)
{
    g_autoptr (GPtrArray) objects = bt_editor_selected (self, wanted);
    GArray *ids = g_array_new (false, false, sizeof (BtId));

    for (size_t i = 0; i < objects->len; i++)
        g_array_append_val (ids, ((const BtObject *)objects->pdata[i])->id);
    return ids;
}

GPtrArray *bt_editor_selected_curves (const BtEditor *self)
{
    GPtrArray *curves = bt_editor_selected (self, BT_YIELDS_CURVE);

    if (curves->len == 0 && bt_editor_focus_curve (self) != NULL)
        g_ptr_array_add (curves, (BtObject *)bt_editor_focus_curve (self));
    return curves;
}
