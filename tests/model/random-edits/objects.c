#include "monkey.h"

static const struct {
    const char *name;
    void (*run) (Monkey *self, const BtObject *object);
    size_t hook; /* the offset in BtObjectType of the function that it needs */
} deeds[] = {
    { "drag a handle", drag_handle, offsetof (BtObjectType, move) },
    { "insert a point", insert_point, offsetof (BtObjectType, insert) },
    { "delete a handle", remove_point, offsetof (BtObjectType, remove) },
    { "turn a dial", turn_dial, offsetof (BtObjectType, turn) },
    { "be transformed", transform_object, offsetof (BtObjectType, transform) },
};

static bool can_do (const BtObjectType *type, size_t deed)
{
    return G_STRUCT_MEMBER (GCallback, type, deeds[deed].hook) != NULL;
}

void add_object_goals (Goals *goals)
{
    for (const BtObjectType *const *next = bt_object_types (); *next != NULL; next++) {
        const BtObjectType *type = *next;
        goals_add (goals, type->name, SAVED_WHILE_SOUND);
        for (size_t i = 0; i < G_N_ELEMENTS (deeds); i++)
            if (can_do (type, i))
                goals_add (goals, type->name, deeds[i].name);
        for (size_t i = 0; i < type->property_count; i++)
            if (is_in_inspector (&type->properties[i]))
                goals_add (goals, type->name, type->properties[i].name);
    }
    /* It appears only after a full search has failed, which is too slow for every run. */
    goals_reach (goals, "cones", "turn a dial");
}

static void do_deed (Monkey *self, const BtObject *object, size_t deed)
{
    if (g_test_verbose ())
        g_test_message ("  %s %u: %s", object->type->name, object->id,
                        deed < G_N_ELEMENTS (deeds) ? deeds[deed].name : "change a property");
    (deed < G_N_ELEMENTS (deeds) ? deeds[deed].run : change_property) (self, object);
}

void edit_an_object (Monkey *self)
{
    bt_editor_finish (self->desk.editor);
    const BtObject *object = some_object (self);
    const size_t deed = below (self, 2 * G_N_ELEMENTS (deeds));

    if (object == NULL)
        return;
    if (deed < G_N_ELEMENTS (deeds) && can_do (object->type, deed))
        do_deed (self, object, deed);
    else if (one_in (self, 20))
        rename_object (self, object);
    else if (object->type->move != NULL && one_in (self, 2))
        (one_in (self, 3) ? type_position : drag_handle) (self, object);
    else
        do_deed (self, object, G_N_ELEMENTS (deeds));
}

/* The deeds, and then the properties. */
static const char *goal_name (const BtObjectType *type, size_t goal)
{
    return goal < G_N_ELEMENTS (deeds) ? deeds[goal].name
                                       : type->properties[goal - G_N_ELEMENTS (deeds)].name;
}

bool pursue_a_goal (Monkey *self, bool stir)
{
    const BtDocument *document = self->desk.document;
    const BtObject *chosen = NULL;
    size_t goal = 0, seen = 0;

    bt_editor_finish (self->desk.editor);
    for (size_t i = 0; i < bt_document_count (document); i++) {
        const BtObject *object = bt_document_get (document, i);
        for (size_t k = 0; k < G_N_ELEMENTS (deeds) + object->type->property_count; k++)
            if (goals_want (self->goals, object->type->name, goal_name (object->type, k)) &&
                one_in (self, ++seen)) {
                chosen = object;
                goal = k;
            }
    }
    if (chosen == NULL)
        return false;
    do_deed (self, chosen, stir ? G_N_ELEMENTS (deeds) : goal);
    return true;
}
