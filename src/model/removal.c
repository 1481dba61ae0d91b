#include "removal.h"

static bool links_to (const BtValue *value, BtId id)
{
    size_t count;
    const BtId *links = bt_value_links (value, &count);
    for (size_t i = 0; i < count; i++)
        if (links[i] == id)
            return true;
    return false;
}

/* Takes `id` out of the object's links. False if it cannot do without. */
static bool let_go (BtDocument *self, const BtObject *object, BtId id)
{
    for (size_t i = 0; i < object->type->property_count; i++) {
        const BtValue *value = bt_object_value (object, i);
        if (!links_to (value, id))
            continue;
        g_autoptr (BtInputs) edited = bt_inputs_copy (object->inputs);
        if (value->kind == BT_VALUE_LINK && object->type->properties[i].is_reference)
            bt_inputs_change (edited, i, (BtValue){ .kind = BT_VALUE_LINK });
        else if (value->kind == BT_VALUE_LINK || object->type->detach == NULL ||
                 !object->type->detach (object, id, edited))
            return false;
        bt_document_replace (self, edited);
    }
    return true;
}

void bt_document_remove (BtDocument *self, BtId id)
{
    g_autoptr (GArray) doomed = g_array_new (false, false, sizeof (BtId));
    g_array_append_val (doomed, id);

    for (size_t k = 0; k < doomed->len; k++) {
        const BtId next = g_array_index (doomed, BtId, k);
        const BtObject *object = bt_document_find (self, next);
        if (object == NULL)
            continue;
        for (size_t i = 0; i < bt_document_count (self); i++)
            if (bt_document_get (self, i) != object &&
                !let_go (self, bt_document_get (self, i), next))
                g_array_append_vals (doomed, &bt_document_get (self, i)->id, 1);
        if (object->type->owner != NULL)
            g_array_append_vals (doomed, &(BtId){ object->type->owner (object) }, 1);
        bt_document_take_out (self, object);
    }
}
