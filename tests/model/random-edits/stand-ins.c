/* What the window does for the entries of its menus that have no BtCommand. Each is true if it did
 * something. */

#include "core/similarity.h"
#include "editing/net-commands.h"
#include "fairing/fairing.h"
#include "monkey.h"
#include "objects/developable/developable.h"
#include "objects/picture.h"

static bool undo (Monkey *self)
{
    if (!bt_editor_step_back (self->desk.editor))
        bt_document_undo (self->desk.document);
    return bt_document_redo_label (self->desk.document) != NULL;
}

static bool redo (Monkey *self)
{
    const bool undone = undo (self);

    self->redoing = true;
    if (!bt_editor_is_busy (self->desk.editor))
        bt_document_redo (self->desk.document);
    self->redoing = false;
    return undone;
}

static bool copy_and_paste (Monkey *self)
{
    g_autoptr (BtDocument) copy = bt_editor_copy (self->desk.editor);

    if (copy != NULL)
        bt_command_import (self->desk.editor, copy, "Paste");
    return copy != NULL;
}

static bool cut_and_paste (Monkey *self)
{
    g_autoptr (BtDocument) copy = bt_editor_copy (self->desk.editor);
    if (copy == NULL || !bt_command_delete (self->desk.editor, NULL))
        return false;
    bt_command_import (self->desk.editor, copy, "Paste");
    return true;
}

static bool transform (Monkey *self)
{
    const BtVec3 centre = bt_editor_selection_centre (self->desk.editor),
                 direction = bt_vec3_unit (some_vector (self, 1));
    const BtTransform maps[] = { bt_transform_rotation (centre, direction, 1),
                                 bt_transform_reflection (centre, direction),
                                 bt_transform_scaling (centre, exp (within (self, 0.5))) };

    return bt_command_transform (self->desk.editor, &maps[below (self, G_N_ELEMENTS (maps))],
                                 "Transform", NULL);
}

void transform_object (Monkey *self, const BtObject *object)
{
    const char *name = object->type->name;

    bt_editor_select (self->desk.editor, object->id);
    if (transform (self))
        goals_reach (self->goals, name, "be transformed");
}

static bool fair (Monkey *self)
{
    bt_editor_finish (self->desk.editor);
    const BtObject *object = bt_editor_active (self->desk.editor);
    g_autoptr (GArray) suspects =
        bt_object_can_fair (object) ? bt_object_suspects (object, 0, NULL) : NULL;
    if (suspects == NULL)
        return false;

    g_autoptr (BtInputs) before = bt_inputs_ref (object->inputs);
    bt_apply_mend (bt_editor_begin (self->desk.editor, "Mend"), before,
                   (const BtSuspect *)suspects->data, suspects->len, g_rand_double (self->random));
    return bt_document_commit (self->desk.document);
}

static bool finish (Monkey *self)
{
    gesture (self);
    bt_editor_confirm (self->desk.editor);
    return true;
}

static bool cancel (Monkey *self)
{
    gesture (self);
    bt_editor_cancel (self->desk.editor);
    return true;
}

static bool add_picture (Monkey *self)
{
    g_autoptr (GBytes) png = g_bytes_new_static ("\x89PNG\r\n\x1a\n....", 12);
    BtDocument *document = bt_editor_begin (self->desk.editor, "Picture");
    g_autoptr (BtInputs) inputs = bt_picture_inputs (NULL, png, 3, 2, &self->desk.view);

    bt_document_add (document, inputs);
    return bt_document_commit (document);
}

static bool add_net (Monkey *self)
{
    BtAxis axes[2];

    if (!bt_viewport_axes (&self->desk.view, axes))
        bt_viewport_look_at (&self->desk.view, BT_PLANE_TOP);
    bt_command_new_net (self->desk.editor, &self->desk.view);
    return true;
}

static bool add_envelope (Monkey *self)
{
    return bt_command_envelope (self->desk.editor, NULL);
}

static bool toggle (Monkey *self, BtDisplay setting)
{
    const bool on = bt_document_display (self->desk.document, setting)->flag;
    bt_document_set_display (self->desk.document, setting, (BtValue){ BT_VALUE_FLAG, .flag = !on });
    return true;
}

static bool toggle_along_normal (Monkey *self)
{
    return toggle (self, BT_DISPLAY_ALONG_NORMAL);
}

static bool toggle_soft (Monkey *self)
{
    return toggle (self, BT_DISPLAY_SOFT);
}

/* The page that compares methods sets the one that is clicked. */
static bool compare (Monkey *self)
{
    const BtObject *object = bt_editor_active (self->desk.editor);
    const size_t mark = mark_edits (self);

    if (bt_object_is_curve (object) && !bt_document_is_editing (self->desk.document))
        change_property (self, object);
    return has_edited (self, mark);
}

static bool type_a_position (Monkey *self)
{
    bt_editor_finish (self->desk.editor);
    const BtObject *object = bt_editor_active (self->desk.editor);
    const size_t mark = mark_edits (self);

    if (object != NULL)
        type_position (self, object);
    return has_edited (self, mark);
}

static const struct {
    const char *action;
    bool (*run) (Monkey *self);
    BtMode mode; /* without `run` */
} stand_ins[] = {
    { "undo", .run = undo },
    { "redo", .run = redo },
    { "cut", .run = cut_and_paste },
    { "copy", .run = copy_and_paste },
    { "paste", .run = copy_and_paste },
    { "transform", .run = transform },
    { "fair", .run = fair },
    { "finish", .run = finish },
    { "cancel", .run = cancel },
    { "type-position", .run = type_a_position },
    { "crosshair", .run = finish }, /* the editor takes it for the pointer */
    { "picture", .run = add_picture },
    { "compare", .run = compare },
    { "new-net", .run = add_net },
    { "envelope", .run = add_envelope },
    { "along-normal", .run = toggle_along_normal },
    { "soft", .run = toggle_soft },
    { "tool::select", .mode = BT_MODE_SELECT },
    { "tool::draw", .mode = BT_MODE_DRAW },
    { "tool::insert", .mode = BT_MODE_INSERT },
    { "tool::move", .mode = BT_MODE_MOVE },
    { "tool::rotate", .mode = BT_MODE_ROTATE },
    { "tool::scale", .mode = BT_MODE_SCALE },
    { "tool::split", .mode = BT_MODE_SPLIT },
};

bool run_stand_in (Monkey *self, const char *action)
{
    const size_t mark = mark_edits (self);

    for (size_t i = 0; i < G_N_ELEMENTS (stand_ins); i++) {
        if (!g_str_equal (stand_ins[i].action, action))
            continue;
        if (stand_ins[i].run != NULL)
            return stand_ins[i].run (self);
        use_mode (self, stand_ins[i].mode);
        return has_edited (self, mark);
    }
    g_error ("the menus have “%s”, which needs a stand-in", action);
}
