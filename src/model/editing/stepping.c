#include "editing/stepping.h"

#include "editing/commands.h"
#include "editing/dense.h"
#include "editing/edge-tool.h"
#include "objects/net/net-surface.h"

/* From `count`, which stands for nowhere, it leads to the first or the last. */
static size_t neighbour (size_t place, size_t count, bool forwards)
{
    return forwards ? (place + 1 < count ? place + 1 : 0) : (place > 0 ? place : count) - 1;
}

static void step_edges (BtEditor *editor, bool forwards)
{
    BtEdgePicking *picking = bt_editor_feedback (editor)->edges;
    const BtEdgeRef *offered = (const BtEdgeRef *)picking->offered->data;
    size_t place = 0;

    while (place < picking->offered->len && !bt_edge_ref_equal (offered[place], picking->hover))
        place++;
    if (picking->offered->len > 0)
        picking->hover = offered[neighbour (place, picking->offered->len, forwards)];
    bt_editor_selection_changed (editor);
}

static int by_point (gconstpointer first, gconstpointer second)
{
    const BtHandleKey a = ((const BtHandle *)first)->key, b = ((const BtHandle *)second)->key;
    return a.index != b.index ? (a.index > b.index) - (a.index < b.index) : a.part - b.part;
}

/* The arrows of a net show only while their point is selected, so they must follow it directly. */
static GArray *list_in_order (BtEditor *editor)
{
    GArray *order = g_array_copy ((GArray *)bt_editor_handles (editor));
    BtHandle *handles = (BtHandle *)order->data;

    for (size_t start = 0, end = 0; start < order->len; start = end) {
        const BtId id = handles[start].key.object;
        while (end < order->len && handles[end].key.object == id)
            end++;
        if (bt_object_is_net (bt_document_find (bt_editor_document (editor), id)))
            qsort (handles + start, end - start, sizeof *handles, by_point);
    }
    return order;
}

/* The place of the last selected one in the direction of travel, or their count. */
static size_t find_front (const GArray *handles, const BtSelection *selection, bool forwards)
{
    size_t front = handles->len;

    for (size_t i = 0; i < handles->len; i++)
        if (bt_selection_has_handle (selection, g_array_index (handles, BtHandle, i).key) &&
            (forwards || front == handles->len))
            front = i;
    return front;
}

static bool step_handles (BtEditor *editor, bool forwards, GError **error)
{
    BtSelection *selection = bt_editor_selection (editor);

    if (bt_editor_feedback (editor)->edges != NULL) {
        step_edges (editor, forwards);
        return true;
    }
    bt_editor_finish (editor);
    g_autoptr (GArray) handles = list_in_order (editor);
    if (handles->len == 0)
        return bt_fail (error, BT_ERROR_INVALID, _ ("select a curve first"));

    const size_t next =
        neighbour (find_front (handles, selection, forwards), handles->len, forwards);
    g_array_set_size (selection->handles, 0);
    bt_selection_set_handle (selection, g_array_index (handles, BtHandle, next).key, true);
    bt_editor_selection_changed (editor);
    return true;
}

bool bt_command_select_next (BtEditor *editor, GError **error)
{
    return step_handles (editor, true, error);
}

bool bt_command_select_previous (BtEditor *editor, GError **error)
{
    return step_handles (editor, false, error);
}

static bool step_objects (BtEditor *editor, bool forwards, bool adding, GError **error)
{
    bt_editor_set_mode (editor, BT_MODE_SELECT);

    const BtDocument *document = bt_editor_document (editor);
    BtSelection *selection = bt_editor_selection (editor);
    const size_t count = bt_document_count (document);
    size_t place = 0;

    while (place < count && bt_document_get (document, place) != bt_editor_active (editor))
        place++;
    for (size_t i = 0; i < count; i++) {
        place = neighbour (place, count, forwards);
        const BtObject *object = bt_document_get (document, place);
        if (object->inputs->hidden || (adding && bt_selection_has_object (selection, object->id)))
            continue;
        if (!adding)
            bt_selection_empty (selection);
        bt_selection_set_object (selection, object->id, true);
        bt_editor_selection_changed (editor);
        return true;
    }
    return bt_fail (error, BT_ERROR_INVALID, _ ("there is nothing more to select"));
}

bool bt_command_next_object (BtEditor *editor, GError **error)
{
    return step_objects (editor, true, false, error);
}

bool bt_command_previous_object (BtEditor *editor, GError **error)
{
    return step_objects (editor, false, false, error);
}

bool bt_command_select_more (BtEditor *editor, bool forwards, GError **error)
{
    BtSelection *selection = bt_editor_selection (editor);
    BtHandle lead;

    bt_editor_finish (editor);
    if (!bt_editor_lead_handle (editor, &lead) || lead.key.part != 0)
        return step_objects (editor, forwards, true, error);

    const GArray *handles = bt_editor_handles (editor);
    size_t place = find_front (handles, selection, forwards);
    for (size_t i = 0; i < handles->len; i++) {
        place = neighbour (place, handles->len, forwards);
        const BtHandleKey key = g_array_index (handles, BtHandle, place).key;
        if (key.part != 0 || bt_selection_has_handle (selection, key))
            continue;
        bt_selection_set_handle (selection, key, true);
        bt_editor_selection_changed (editor);
        return true;
    }
    return bt_fail (error, BT_ERROR_INVALID, _ ("there is nothing more to select"));
}

bool bt_editor_lead_handle (BtEditor *editor, BtHandle *handle)
{
    const BtSelection *selection = bt_editor_selection (editor);
    if (selection->handles->len == 0)
        return false;

    const GArray *handles = bt_editor_chief_handles (editor);
    const size_t place = find_front (handles, selection, false);
    if (place < handles->len)
        *handle = g_array_index (handles, BtHandle, place);
    return place < handles->len;
}
