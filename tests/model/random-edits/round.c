#include "round.h"

#include "checks.h"
#include "history.h"

#define MOST_NEW_OBJECTS 5

/* Every update is checked, those in the middle of a drag too. */
static void on_changed (Monkey *self)
{
    const BtDocument *document = self->desk.document;
    const size_t done = bt_document_history (document)->done;

    self->edits += done > self->done && !self->redoing;
    self->done = done;
    for (size_t i = 0; i < bt_document_count (document); i++)
        if (bt_document_get (document, i)->revision > self->checked)
            check_numbers (bt_document_get (document, i));
}

/* The figures of surfaces take longer than most edits, so they may wait for the end of a round. */
static void check (Monkey *self, bool with_surfaces)
{
    const Desk *desk = &self->desk;
    const GArray *handles = bt_editor_handles (desk->editor);
    const guint64 checked = self->checked;

    for (size_t i = 0; i < bt_document_count (desk->document); i++) {
        const BtObject *object = bt_document_get (desk->document, i);
        if (object->revision <= checked)
            continue;
        check_numbers (object);
        if (with_surfaces || object->type->yields != BT_YIELDS_SURFACE)
            check_figures (object);
        self->checked = MAX (self->checked, object->revision);
    }
    for (size_t i = 0; i < handles->len; i++)
        g_assert_true (isfinite (bt_vec3_length (g_array_index (handles, BtHandle, i).position)));
    g_assert_true (isfinite (bt_vec3_length (desk->feedback->position)));
    g_assert_nonnull (bt_editor_hint (desk->editor));
    g_assert_true (bt_editor_is_busy (desk->editor) || !bt_document_is_editing (desk->document));
}

static void save_and_load (Monkey *self, bool refine)
{
    const BtDocument *document = self->desk.document;

    bt_editor_finish (self->desk.editor);
    check_save_and_load (document, refine);
    self->saved_edits = self->edits;
    self->checked = 0;
    check (self, refine);
    for (size_t i = 0; refine && i < bt_document_count (document); i++)
        if (bt_object_is_sound (bt_document_get (document, i)))
            goals_reach (self->goals, bt_document_get (document, i)->type->name, SAVED_WHILE_SOUND);
}

static size_t count_problems (const BtDocument *document)
{
    size_t count = 0;

    for (size_t i = 0; i < bt_document_count (document); i++)
        count += bt_document_get (document, i)->problem != NULL;
    return count;
}

static void remove_surplus (Monkey *self, size_t most_objects)
{
    while (bt_document_count (self->desk.document) > most_objects) {
        bt_editor_finish (self->desk.editor);
        const BtObject *object = some_object (self);
        bt_editor_select (self->desk.editor, object != NULL ? object->id : 0);
        run (&self->desk, bt_command_delete);
    }
}

static bool holds_slow_object (const BtDocument *document)
{
    for (size_t i = 0; i < bt_document_count (document); i++)
        if (bt_document_get (document, i)->type->refine != NULL)
            return true;
    return false;
}

static void play_freely (Monkey *self, RoundKind kind)
{
    static void (*const others[]) (Monkey *) = { gesture, gesture, use_key, use_view,
                                                 change_display };
    BtDocument *document = self->desk.document;
    const size_t most_objects = bt_document_count (document) + MOST_NEW_OBJECTS;

    for (size_t i = 0; kind == ROUND_BRIEF ? self->done < 2 : i < 60; i++) {
        const size_t problems = count_problems (document), choice = below (self, 10);
        if (choice < 6 || kind == ROUND_BRIEF)
            edit_an_object (self);
        else if (choice < 9)
            use_menu (self, kind == ROUND_CURVES);
        else
            others[below (self, G_N_ELEMENTS (others))](self);
        check (self, kind == ROUND_FREE);

        /* Like a designer, it mostly takes back what breaks something. */
        if ((count_problems (document) > problems && !one_in (self, 5)) ||
            (kind == ROUND_CURVES && holds_slow_object (document)))
            bt_document_undo (document);
        remove_surplus (self, most_objects);
        if (kind == ROUND_FREE && one_in (self, 20)) {
            bt_editor_finish (self->desk.editor);
            check_save_and_load (document, true);
        }
    }
}

/* That is slow where they lie far apart. */
static bool measures_surfaces (const BtDocument *document)
{
    for (size_t i = 0; i < bt_document_count (document); i++)
        if (bt_object_reference_surface (bt_document_get (document, i)) != NULL)
            return true;
    return false;
}

static void pursue_goals (Monkey *self)
{
    BtDocument *document = self->desk.document;

    for (size_t vain = 0; vain < 8;) {
        const size_t problems = count_problems (document), open = goals_count (self->goals);
        if (!pursue_a_goal (self, vain % 3 == 2))
            return;
        check (self, false);
        if (count_problems (document) > problems || measures_surfaces (document))
            bt_document_undo (document);
        vain += goals_count (self->goals) == open;
    }
}

static void play_for_goals (Monkey *self, size_t scene)
{
    use_wanted_menus (self, scene >= SCENE_PATCHES);
    check (self, false);
    pursue_goals (self);
    save_and_load (self, true);
    /* Refining may have brought up a dial, and some commands work only on what has been made. */
    pursue_goals (self);
    retry_refused_menus (self);
    pursue_goals (self);
    for (size_t i = 0; scene == SCENE_SHEETS && i < 10 && goals_want (self->goals, "keys", NULL);
         i++)
        use_key (self);
}

static void undo_and_redo (Monkey *self, const GPtrArray *start, RoundKind kind)
{
    BtDocument *document = self->desk.document;
    g_autoptr (GPtrArray) end = snapshot (document);
    const size_t done = self->done;

    self->redoing = true;
    while (bt_document_undo_label (document) != NULL)
        bt_document_undo (document);
    assert_holds (document, start);
    g_assert_false (bt_document_is_modified (document));
    if (kind != ROUND_BRIEF)
        check_save_and_load (document, true);
    if (kind == ROUND_CURVES || kind == ROUND_FREE) {
        for (size_t i = 0; i < done; i++)
            bt_document_redo (document);
        assert_holds (document, end);
    }
    self->redoing = false;
}

void play_round (Monkey *self, size_t scene, RoundKind kind)
{
    Desk *desk = &self->desk;

    if (g_test_verbose ())
        g_test_message ("round of kind %d on scene %zu, after %zu edits", kind, scene, self->edits);
    desk_init (desk);
    set_scene (desk, scene);
    self->size = bt_box_size (bt_document_bounds (desk->document));
    self->done = self->checked = 0;
    if (kind != ROUND_BRIEF && one_in (self, 8))
        bt_document_refine_in_background (desk->document);
    g_signal_connect_swapped (desk->document, "changed", G_CALLBACK (on_changed), self);

    g_autoptr (GPtrArray) start = snapshot (desk->document);
    if (kind == ROUND_GOALS)
        play_for_goals (self, scene);
    else
        play_freely (self, kind);
    bt_editor_finish (desk->editor);
    if (kind != ROUND_GOALS || self->edits > self->saved_edits)
        save_and_load (self, kind != ROUND_BRIEF);
    undo_and_redo (self, start, kind);
    desk_clear (desk);
    /* Lets go of the refinements that were overtaken. */
    while (g_main_context_iteration (NULL, false))
        continue;
}
