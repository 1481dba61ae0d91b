#include "monkey.h"

#include "core/similarity.h"

typedef struct {
    Desk desk;
    const Game *game;
    GRand *random;
    GHashTable *labels;
} Monkey;

static size_t below (const Monkey *self, size_t count)
{
    return (size_t)g_rand_int_range (self->random, 0, (int)count);
}

static double within (const Monkey *self, double reach)
{
    return g_rand_double_range (self->random, -reach, reach);
}

static BtVec3 some_vector (const Monkey *self, double reach)
{
    const double x = within (self, reach), y = within (self, reach);
    return bt_vec3 (x, y, below (self, 8) == 0 ? within (self, reach) : 0);
}

static const BtObject *some_object (const Monkey *self)
{
    const size_t count = bt_document_count (self->desk.document);
    return count > 0 ? bt_document_get (self->desk.document, below (self, count)) : NULL;
}

/* Goes to a handle, to a curve or anywhere, with or without a modifier. */
static void wander (Monkey *self)
{
    Desk *desk = &self->desk;
    const GArray *handles = bt_editor_handles (desk->editor);
    const BtObject *object = some_object (self);
    const size_t aim = below (self, 3), modifier = below (self, 12);
    BtVec3 pixel = bt_vec3_add (some_vector (self, 300), bt_vec3 (400, 300, 0));

    if (aim == 0 && handles->len > 0) {
        pixel = bt_viewport_project (
            &desk->view, g_array_index (handles, BtHandle, below (self, handles->len)).position);
    } else if (aim == 1 && bt_object_is_sound (object) && bt_object_is_curve (object)) {
        const GArray *samples = bt_shape_survey (object->shape)->samples;
        pixel = bt_viewport_project (
            &desk->view, bt_samples_get (samples, below (self, samples->len))->position);
    }
    desk->pointer = (BtPointer){ pixel.x,       pixel.y,       modifier == 0,
                                 modifier == 1, modifier == 2, modifier == 3 ? 2 : 1 };
    bt_editor_motion (desk->editor, &desk->view, &desk->pointer);
}

static void gesture (Monkey *self)
{
    Desk *desk = &self->desk;

    wander (self);
    bt_editor_press (desk->editor, &desk->view, &desk->pointer, below (self, 20) == 0);
    for (size_t i = below (self, 3); i > 0; i--)
        wander (self);
    /* Now and then the next thing happens with the button still down. */
    if (below (self, 10) > 0)
        bt_editor_release (desk->editor, &desk->view, &desk->pointer);
}

static void use_mode (Monkey *self)
{
    size_t recipes = 0;

    while (bt_recipes ()[recipes].name != NULL)
        recipes++;
    if (below (self, 4) == 0)
        bt_editor_place (self->desk.editor, &bt_recipes ()[below (self, recipes)]);
    else
        bt_editor_set_mode (self->desk.editor, (BtMode)below (self, BT_MODE_SPLIT + 1));
    for (size_t i = 1 + below (self, 5); i > 0; i--)
        gesture (self);
}

static void use_command (Monkey *self)
{
    g_autoptr (GError) error = NULL;
    const bool done =
        self->game->commands[below (self, self->game->command_count)](self->desk.editor, &error);

    g_assert_true (done == (error == NULL));
}

static void use_transform (Monkey *self)
{
    const BtVec3 centre = bt_editor_selection_centre (self->desk.editor),
                 direction = bt_vec3_unit (some_vector (self, 1));
    const BtTransform maps[] = { bt_transform_rotation (centre, direction, 1),
                                 bt_transform_reflection (centre, direction),
                                 bt_transform_scaling (centre, exp (within (self, 1))) };

    bt_command_transform (self->desk.editor, &maps[below (self, G_N_ELEMENTS (maps))], "Transform",
                          NULL);
}

static void use_property (Monkey *self)
{
    const BtDocument *document = self->desk.document;
    if (bt_document_count (document) == 0)
        return;
    const BtObject *object = bt_document_get (document, below (self, bt_document_count (document)));
    const BtObject *other = bt_document_get (document, below (self, bt_document_count (document)));
    const size_t index = below (self, object->type->property_count);
    const BtProperty *property = &object->type->properties[index];
    BtValue value = *bt_object_value (object, index);
    size_t choices = 0;

    while (property->choices != NULL && property->choices[choices].name != NULL)
        choices++;
    if (value.kind == BT_VALUE_FLAG)
        value.flag = !value.flag;
    else if (value.kind == BT_VALUE_INTEGER || value.kind == BT_VALUE_CHOICE)
        value.integer = (int)below (self, choices > 0 ? choices : 16);
    else if (value.kind == BT_VALUE_POSITION)
        value.vector = some_vector (self, 60 * (double)below (self, 2) + 1e-30);
    else if (value.kind == BT_VALUE_LINK)
        value.link = below (self, 4) == 0 ? 0 : other->id;
    else if (bt_property_is_scalar (property))
        value.number *= (double)below (self, 8) / 2 - 1;
    if (bt_property_is_scalar (property) && bt_property_check (property, &value, NULL))
        bt_command_set (self->desk.editor, object->id, index, value);
}

static void use_dial (Monkey *self)
{
    const BtObject *object = some_object (self);
    g_autoptr (GArray) dials = g_array_new (false, false, sizeof (BtDial));

    if (object != NULL && object->type->dials != NULL)
        object->type->dials (object, self->desk.selection, dials);
    if (object != NULL && dials->len > 0) {
        const BtDial *dial = &g_array_index (dials, BtDial, below (self, dials->len));
        const double value = dial->value * exp (within (self, 0.5));
        bt_command_turn (self->desk.editor, object->id, dial, CLAMP (value, dial->min, dial->max),
                         NULL);
    }
}

static void use_key (Monkey *self)
{
    Desk *desk = &self->desk;
    const size_t key = below (self, 8);

    if (key == 0)
        bt_editor_cancel (desk->editor);
    else if (key == 1 && !bt_editor_step_back (desk->editor))
        bt_document_undo (desk->document);
    else if (key == 2)
        bt_document_redo (desk->document);
    else if (key == 3)
        bt_editor_finish (desk->editor);
    for (size_t i = 4; i <= key; i++)
        bt_command_nudge (desk->editor, some_vector (self, 2));
}

static void use_clipboard (Monkey *self)
{
    g_autoptr (BtDocument) copy = bt_editor_copy (self->desk.editor);
    if (copy != NULL)
        bt_command_import (self->desk.editor, copy, "Paste");
}

static void use_view (Monkey *self)
{
    BtViewport *view = &self->desk.view;

    bt_viewport_look_at (view, below (self, 4) > 0 ? BT_PLANE_TOP : (BtPlane)below (self, 3));
    if (below (self, 6) == 0)
        bt_viewport_orbit (view, view->centre, view->up, within (self, 1), within (self, 1));
}

static void use_list (Monkey *self)
{
    const BtObject *object = some_object (self);
    bt_editor_select (self->desk.editor, object != NULL ? object->id : 0);
    while ((object = some_object (self)) != NULL && below (self, 3) == 0)
        bt_selection_set_object (self->desk.selection, object->id, true);
    bt_editor_selection_changed (self->desk.editor);
}

static void check_object (const BtObject *object)
{
    g_autoptr (GArray) figures = bt_object_figures (object);
    g_autoptr (GArray) sources = bt_object_sources (object);

    g_assert_true (object->shape != NULL || object->problem != NULL);
    g_assert_true (bt_inputs_are_in_range (object->inputs, NULL));
    for (size_t i = 0; i < sources->len; i++)
        g_assert_nonnull (bt_document_find (object->document, g_array_index (sources, BtId, i)));
    for (size_t i = 0; i < figures->len; i++)
        if (!isfinite (g_array_index (figures, BtFigure, i).value))
            g_error ("%s of a %s is not finite", g_array_index (figures, BtFigure, i).key,
                     object->type->name);
    if (bt_object_is_sound (object) && bt_object_is_curve (object)) {
        const BtCurve *curve = object->shape->curve;
        g_autoptr (GError) error = NULL;
        if (!bt_basis_check (&curve->basis, &error) ||
            !bt_control_points_check (curve->points, curve->weights, curve->basis.count, &error))
            g_error ("a %s is sound, but %s", object->type->name, error->message);
    }
}

static void check (Monkey *self)
{
    const Desk *desk = &self->desk;
    const GArray *handles = bt_editor_handles (desk->editor);

    for (size_t i = 0; i < bt_document_count (desk->document); i++)
        check_object (bt_document_get (desk->document, i));
    for (size_t i = 0; i < handles->len; i++)
        g_assert_true (isfinite (bt_vec3_length (g_array_index (handles, BtHandle, i).position)));
    g_assert_true (isfinite (bt_vec3_length (desk->feedback->position)));
    g_assert_nonnull (bt_editor_hint (desk->editor));
    g_assert_true (bt_editor_is_busy (desk->editor) || !bt_document_is_editing (desk->document));
    if (bt_document_undo_label (desk->document) != NULL)
        g_hash_table_add (self->labels, g_strdup (bt_document_undo_label (desk->document)));
}

static GPtrArray *snapshot (const BtDocument *document)
{
    GPtrArray *inputs = g_ptr_array_new_with_free_func ((GDestroyNotify)bt_inputs_unref);
    for (size_t i = 0; i < bt_document_count (document); i++)
        g_ptr_array_add (inputs, bt_inputs_copy (bt_document_get (document, i)->inputs));
    return inputs;
}

static void assert_holds (const BtDocument *document, const GPtrArray *inputs)
{
    g_assert_cmpuint (bt_document_count (document), ==, inputs->len);
    for (size_t i = 0; i < inputs->len; i++)
        g_assert_true (bt_inputs_equal (bt_document_get (document, i)->inputs, inputs->pdata[i]));
}

/* What the edits have kept up to date is what computing it all afresh gives. */
static void assert_up_to_date (const BtDocument *document)
{
    g_autoptr (BtDocument) fresh = bt_document_new ();

    for (size_t i = 0; i < bt_document_count (document); i++)
        bt_document_add (fresh, bt_document_get (document, i)->inputs);
    bt_document_update (fresh);
    for (size_t i = 0; i < bt_document_count (document); i++) {
        const BtObject *a = bt_document_get (document, i), *b = bt_document_get (fresh, i);
        g_assert_cmpint (bt_object_is_sound (a), ==, bt_object_is_sound (b));
        if (bt_object_is_sound (a))
            g_assert_true (bt_value_equal (&(BtValue){ BT_VALUE_CURVE, .curve = a->shape->curve },
                                           &(BtValue){ BT_VALUE_CURVE, .curve = b->shape->curve }));
    }
}

static void play_round (Monkey *self)
{
    static void (*const actions[]) (Monkey *) = {
        gesture,     gesture,     gesture,       use_mode,     use_mode,     use_command,
        use_command, use_command, use_transform, use_property, use_property, use_dial,
        use_key,     use_key,     use_clipboard, use_view,     use_list,     use_list
    };
    Desk *desk = &self->desk;

    g_autoptr (GPtrArray) start = snapshot (desk->document);
    for (int i = 0; i < self->game->edits; i++) {
        actions[below (self, G_N_ELEMENTS (actions))](self);
        while (bt_document_count (desk->document) > self->game->max_objects) {
            bt_editor_finish (desk->editor);
            use_list (self);
            run (desk, bt_command_delete);
        }
        check (self);
    }
    bt_command_import (desk->editor, desk->document, "Paste");
    assert_up_to_date (desk->document);

    g_autoptr (GPtrArray) end = snapshot (desk->document);
    while (bt_document_undo_label (desk->document) != NULL)
        bt_document_undo (desk->document);
    assert_holds (desk->document, start);
    assert_up_to_date (desk->document);
    g_assert_false (bt_document_is_modified (desk->document));
    while (bt_document_redo_label (desk->document) != NULL)
        bt_document_redo (desk->document);
    assert_holds (desk->document, end);
}

GHashTable *play (const Game *game)
{
    GHashTable *labels = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

    for (guint32 seed = 1; seed <= (g_test_thorough () ? 100 : game->rounds); seed++) {
        g_autoptr (GRand) random = g_rand_new_with_seed (seed);
        Monkey monkey = { .game = game, .random = random, .labels = labels };
        g_test_message ("seed %u", seed);
        desk_init (&monkey.desk);
        game->set_up (&monkey.desk, seed);
        play_round (&monkey);
        desk_clear (&monkey.desk);
    }
    return labels;
}
