#include "history.h"

static void change_clear (BtChange *change)
{
    g_clear_pointer (&change->before, bt_inputs_unref);
    g_clear_pointer (&change->after, bt_inputs_unref);
    g_clear_pointer (&change->other, bt_difference_free);
}

static void step_free (BtStep *step)
{
    g_free (step->label);
    g_array_unref (step->changes);
    g_free (step);
}

void bt_history_init (BtHistory *history)
{
    *history = (BtHistory){ .steps = g_ptr_array_new_with_free_func ((GDestroyNotify)step_free) };
}

void bt_history_clear (BtHistory *history)
{
    g_clear_pointer (&history->steps, g_ptr_array_unref);
    g_clear_pointer (&history->open, step_free);
}

void bt_history_open (BtHistory *history, const char *label)
{
    g_return_if_fail (history->open == NULL);
    history->open = g_new (BtStep, 1);
    history->open->label = g_strdup (label);
    history->open->changes = g_array_new (false, false, sizeof (BtChange));
    g_array_set_clear_func (history->open->changes, (GDestroyNotify)change_clear);
}

bool bt_history_reopen (BtHistory *history, const BtDocument *document)
{
    if (history->open != NULL || history->done == 0 || history->done != history->steps->len ||
        history->saved == (ptrdiff_t)history->done)
        return false;
    history->open = g_ptr_array_steal_index (history->steps, (guint)--history->done);

    g_autoptr (GHashTable) earlier = g_hash_table_new (NULL, NULL);
    for (size_t i = history->open->changes->len; i-- > 0;) {
        BtChange *change = &g_array_index (history->open->changes, BtChange, i);
        const BtObject *object = bt_document_find (document, change->id);
        gpointer after;
        if (!g_hash_table_lookup_extended (earlier, GUINT_TO_POINTER (change->id), NULL, &after))
            after = object != NULL ? object->inputs : NULL;
        change->after = after != NULL ? bt_inputs_ref (after) : NULL;
        change->before = change->other != NULL ? bt_difference_apply (change->other, after) : NULL;
        g_clear_pointer (&change->other, bt_difference_free);
        g_hash_table_insert (earlier, GUINT_TO_POINTER (change->id), change->before);
    }
    return true;
}

/* Makes the step's change to the object whole: its last if `done`, else its first. */
static bool cut_loose (const BtStep *step, const BtInputs *base, bool done)
{
    const size_t count = step->changes->len;

    for (size_t i = 0; i < count; i++) {
        BtChange *change = &g_array_index (step->changes, BtChange, done ? count - 1 - i : i);
        if (change->id != base->id)
            continue;
        g_autoptr (BtDifference) other = change->other;
        g_autoptr (BtInputs) whole = other != NULL ? bt_difference_apply (other, base) : NULL;
        change->other = whole != NULL ? bt_difference_new (whole, NULL) : NULL;
        return true;
    }
    return false;
}

static void forget_base (const BtHistory *history, const BtInputs *base)
{
    for (size_t i = history->done; i-- > 0;)
        if (cut_loose (history->steps->pdata[i], base, true))
            break;
    for (size_t i = history->done; i < history->steps->len; i++)
        if (cut_loose (history->steps->pdata[i], base, false))
            break;
}

void bt_history_record (BtHistory *history, size_t position, const BtInputs *before,
                        const BtInputs *after)
{
    if (history->open == NULL && before != NULL)
        forget_base (history, before);
    if (history->open == NULL)
        return;

    GArray *changes = history->open->changes;
    for (size_t i = changes->len; before != NULL && after != NULL && i-- > 0;) {
        BtChange *change = &g_array_index (changes, BtChange, i);
        if (change->after == before) {
            bt_inputs_unref (change->after);
            change->after = bt_inputs_ref (after);
            return;
        }
    }
    const BtChange change = { .id = (before != NULL ? before : after)->id,
                              .position = position,
                              .before = before != NULL ? bt_inputs_ref (before) : NULL,
                              .after = after != NULL ? bt_inputs_ref (after) : NULL };
    g_array_append_val (changes, change);
}

static bool changes_anything (const BtStep *step)
{
    for (size_t i = 0; i < step->changes->len; i++) {
        const BtChange *change = &g_array_index (step->changes, BtChange, i);
        if (!bt_inputs_equal (change->before, change->after))
            return true;
    }
    return false;
}

void bt_history_close (BtHistory *history, bool keep)
{
    BtStep *step = g_steal_pointer (&history->open);

    if (!keep || !changes_anything (step)) {
        step_free (step);
        return;
    }
    for (size_t i = 0; i < step->changes->len; i++) {
        BtChange *change = &g_array_index (step->changes, BtChange, i);
        BtDifference *other =
            change->before != NULL ? bt_difference_new (change->before, change->after) : NULL;
        change_clear (change);
        change->other = other;
    }
    if (history->saved > (ptrdiff_t)history->done)
        history->saved = -1;
    g_ptr_array_set_size (history->steps, (int)history->done);
    g_ptr_array_add (history->steps, step);
    history->done++;
}

BtInputs *bt_change_cross (BtChange *change, const BtInputs *present)
{
    g_autoptr (BtDifference) other = change->other;
    BtInputs *inputs = other != NULL ? bt_difference_apply (other, present) : NULL;

    change->other = present != NULL ? bt_difference_new (present, inputs) : NULL;
    return inputs;
}

size_t bt_history_size (const BtHistory *history)
{
    size_t size = 0;

    for (size_t i = 0; i < history->steps->len; i++) {
        const BtStep *step = history->steps->pdata[i];
        size += sizeof (BtStep) + step->changes->len * sizeof (BtChange);
        for (size_t k = 0; k < step->changes->len; k++)
            if (g_array_index (step->changes, BtChange, k).other != NULL)
                size += bt_difference_size (g_array_index (step->changes, BtChange, k).other);
    }
    return size;
}
