#include "monkey.h"

size_t below (const Monkey *self, size_t count)
{
    return (size_t)g_rand_int_range (self->random, 0, (int)count);
}

bool one_in (const Monkey *self, size_t count)
{
    return below (self, count) == 0;
}

double within (const Monkey *self, double reach)
{
    return reach * g_rand_double_range (self->random, -1, 1);
}

BtVec3 some_vector (const Monkey *self, double reach)
{
    const double x = within (self, reach), y = within (self, reach);
    return bt_vec3 (x, y, one_in (self, 4) ? within (self, reach) : 0);
}

const BtObject *some_object (const Monkey *self)
{
    const size_t count = bt_document_count (self->desk.document);
    return count > 0 ? bt_document_get (self->desk.document, below (self, count)) : NULL;
}

void select_something (Monkey *self)
{
    static const size_t sizes[] = { 1, 1, 1, 2, 2, 3, 4 };
    const Desk *desk = &self->desk;
    const size_t count = bt_document_count (desk->document);
    const size_t wanted = sizes[below (self, G_N_ELEMENTS (sizes))];
    const bool mixed = one_in (self, 4);
    if (count == 0)
        return;

    const size_t first = one_in (self, 4) ? count - 1 : below (self, count);
    bt_selection_empty (desk->selection);
    for (size_t i = 0; i < count && desk->selection->objects->len < wanted; i++) {
        const BtObject *object = mixed && i > 0
                                     ? some_object (self)
                                     : bt_document_get (desk->document, (first + i) % count);
        if (mixed || object->type->yields == bt_document_get (desk->document, first)->type->yields)
            bt_selection_set_object (desk->selection, object->id, true);
    }
    bt_editor_selection_changed (desk->editor);
    if (one_in (self, 2))
        return;

    const GArray *handles = bt_editor_handles (desk->editor);
    for (size_t i = 1 + below (self, 2); i > 0 && handles->len > 0; i--) {
        const BtHandle *handle = &g_array_index (handles, BtHandle, below (self, handles->len));
        if (desk->selection->handles->len == 0 || bt_handle_is_point (handle))
            bt_selection_set_handle (desk->selection, handle->key, true);
        if (!bt_handle_is_point (handle))
            break;
    }
    bt_editor_selection_changed (desk->editor);
}

void maybe_wait (const Monkey *self)
{
    if (self->wild && one_in (self, 4))
        bt_document_settle (self->desk.document);
}

size_t mark_edits (const Monkey *self)
{
    return bt_document_is_editing (self->desk.document) ? G_MAXSIZE : self->edits;
}

bool has_edited (const Monkey *self, size_t mark)
{
    return self->edits > mark;
}
