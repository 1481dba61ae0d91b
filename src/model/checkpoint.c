#include "checkpoint.h"

#include "history.h"

static void take_back (GPtrArray *inputs, const BtChange *change)
{
    guint position;

    if (change->after == NULL)
        g_ptr_array_insert (inputs, (int)change->position, change->before);
    else if (change->before == NULL)
        g_ptr_array_remove_index (inputs, (guint)change->position);
    else if (g_ptr_array_find (inputs, change->after, &position))
        inputs->pdata[position] = change->before;
}

BtDocument *bt_checkpoint_new (const BtDocument *document)
{
    const BtStep *open = bt_document_history (document)->open;
    g_autoptr (GPtrArray) inputs = g_ptr_array_new ();
    BtDocument *checkpoint = bt_document_new ();

    for (size_t i = 0; i < bt_document_count (document); i++)
        g_ptr_array_add (inputs, bt_document_get (document, i)->inputs);
    for (size_t i = open != NULL ? open->changes->len : 0; i-- > 0;)
        take_back (inputs, &g_array_index (open->changes, BtChange, i));
    for (size_t i = 0; i < inputs->len; i++)
        bt_document_add (checkpoint, inputs->pdata[i]);
    for (BtDisplay setting = 0; setting < BT_DISPLAY_COUNT; setting++)
        bt_document_set_display (checkpoint, setting, *bt_document_display (document, setting));
    return checkpoint;
}

bool bt_checkpoint_same (const BtDocument *a, const BtDocument *b)
{
    if (bt_document_count (a) != bt_document_count (b))
        return false;
    for (size_t i = 0; i < bt_document_count (a); i++)
        if (bt_document_get (a, i)->inputs != bt_document_get (b, i)->inputs)
            return false;
    return true;
}

bool bt_document_has_unsaved_steps (const BtDocument *document)
{
    const BtHistory *history = bt_document_history (document);
    return history->saved != (ptrdiff_t)history->done;
}
