#include "editing/edits.h"
#include "objects/pattern/commands.h"
#include "objects/pattern/pattern-object.h"

/* Drags the selected patterns, and leaves what they are built on where it is. */
typedef struct {
    BtTool base;
    GPtrArray *start; /* of BtInputs */
    BtTravel travel;
} PatternTool;

static void motion (BtTool *tool, const BtViewport *viewport, const BtPointer *pointer)
{
    PatternTool *self = (PatternTool *)tool;
    BtVec3 place;
    if (!bt_travel_follow (&self->travel, viewport, pointer, viewport->centre, &place))
        return;

    const BtVec3 way = bt_vec3_sub (place, viewport->centre);
    for (size_t i = 0; i < self->start->len; i++) {
        g_autoptr (BtInputs) edited = bt_inputs_copy (self->start->pdata[i]);
        edited->values[BT_PATTERN_SHIFT_RIGHT].number += bt_vec3_dot (way, viewport->right);
        edited->values[BT_PATTERN_SHIFT_UP].number += bt_vec3_dot (way, viewport->up);
        if (bt_inputs_are_in_range (edited, self->start->pdata[i]))
            bt_document_replace (bt_editor_document (tool->editor), edited);
    }
    bt_document_update (bt_editor_document (tool->editor));
}

static BtToolState release (BtTool *tool G_GNUC_UNUSED, const BtViewport *viewport G_GNUC_UNUSED,
                            const BtPointer *pointer G_GNUC_UNUSED)
{
    return BT_TOOL_DONE;
}

static void clear (BtTool *tool)
{
    g_ptr_array_unref (((PatternTool *)tool)->start);
}

BtTool *bt_pattern_tool_new (BtEditor *editor, BtId pattern, const BtPointer *pointer)
{
    static const BtToolClass klass = { .motion = motion, .release = release, .clear = clear };
    BtSelection *selection = bt_editor_selection (editor);
    const bool chosen = bt_selection_has_object (selection, pattern),
               joins = pointer->shift || pointer->control;

    if (!chosen && !joins)
        bt_selection_empty (selection);
    bt_selection_set_object (selection, pattern, !(chosen && joins));
    g_array_set_size (selection->handles, 0);
    bt_editor_selection_changed (editor);
    if (joins)
        return NULL;

    PatternTool *self = g_new (PatternTool, 1);
    *self = (PatternTool){ { &klass, editor, _ ("Move pattern"),
                             _ ("Drag to move the pattern. Alt: fine. Esc: cancel.") },
                           g_ptr_array_new_with_free_func ((GDestroyNotify)bt_inputs_unref),
                           { .last_x = pointer->x, .last_y = pointer->y } };
    for (size_t i = 0; i < selection->objects->len; i++) {
        const BtObject *object = bt_document_find (bt_editor_document (editor),
                                                   g_array_index (selection->objects, BtId, i));
        if (bt_object_is_pattern (object))
            g_ptr_array_add (self->start, bt_inputs_ref (object->inputs));
    }
    return &self->base;
}
