#include "document.h"

#include "checkpoint.h"
#include "history.h"
#include "recompute.h"
#include "removal.h"

struct _BtDocument {
    GObject parent;
    GPtrArray *objects;
    GHashTable *by_id;
    BtId last_id;
    BtRecomputer recomputer;
    guint64 edit_clock; /* when the open transaction began */
    bool refines_in_background;
    BtHistory history;
    BtValue display[BT_DISPLAY_COUNT];
};

G_DEFINE_FINAL_TYPE (BtDocument, bt_document, G_TYPE_OBJECT)

static guint changed_signal, display_changed_signal, refined_signal;

static void object_free (BtObject *object)
{
    bt_refinement_drop (object);
    bt_inputs_unref (object->inputs);
    g_clear_pointer (&object->computed_from, bt_inputs_unref);
    g_clear_pointer (&object->shape, bt_shape_unref);
    g_clear_pointer (&object->deviation.result, bt_deviation_free);
    g_free (object->problem);
    g_free (object->fault);
    g_free (object);
}

static void bt_document_finalize (GObject *object)
{
    BtDocument *self = BT_DOCUMENT (object);
    g_ptr_array_unref (self->objects);
    g_hash_table_unref (self->by_id);
    bt_history_clear (&self->history);
    bt_recomputer_clear (&self->recomputer);
    G_OBJECT_CLASS (bt_document_parent_class)->finalize (object);
}

static void bt_document_class_init (BtDocumentClass *klass)
{
    G_OBJECT_CLASS (klass)->finalize = bt_document_finalize;
    changed_signal = g_signal_new ("changed", BT_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 0);
    refined_signal = g_signal_new ("refined", BT_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 0);
    display_changed_signal = g_signal_new ("display-changed", BT_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST,
                                           0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void bt_document_init (BtDocument *self)
{
    self->objects = g_ptr_array_new_with_free_func ((GDestroyNotify)object_free);
    self->by_id = g_hash_table_new (NULL, NULL);
    bt_history_init (&self->history);
    bt_recomputer_init (&self->recomputer);
    for (size_t i = 0; i < BT_DISPLAY_COUNT; i++)
        self->display[i] = bt_display_properties[i].initial;
}

BtDocument *bt_document_new (void)
{
    return g_object_new (BT_TYPE_DOCUMENT, NULL);
}

size_t bt_document_count (const BtDocument *self)
{
    return self->objects->len;
}

const BtObject *bt_document_get (const BtDocument *self, size_t position)
{
    return self->objects->pdata[position];
}

const BtObject *bt_document_find (const BtDocument *self, BtId id)
{
    return g_hash_table_lookup (self->by_id, GUINT_TO_POINTER (id));
}

/* The one place where the list of objects changes. */
static void apply (BtDocument *self, size_t position, const BtInputs *from, const BtInputs *to)
{
    bt_recomputer_touch (&self->recomputer, from, to);
    if (to == NULL) {
        g_hash_table_remove (self->by_id, GUINT_TO_POINTER (from->id));
        g_ptr_array_remove_index (self->objects, (guint)position);
    } else if (from == NULL) {
        BtObject *object = g_new (BtObject, 1);
        *object = (BtObject){
            .document = self, .id = to->id, .type = to->type, .inputs = bt_inputs_ref (to)
        };
        g_ptr_array_insert (self->objects, (int)position, object);
        g_hash_table_insert (self->by_id, GUINT_TO_POINTER (to->id), object);
    } else {
        BtObject *object = g_hash_table_lookup (self->by_id, GUINT_TO_POINTER (to->id));
        BtInputs *old = object->inputs;
        object->inputs = bt_inputs_ref (to);
        bt_inputs_unref (old);
        object->type = to->type;
    }
}

static void edit (BtDocument *self, size_t position, const BtInputs *from, const BtInputs *to)
{
    bt_history_record (&self->history, position, from, to);
    apply (self, position, from, to);
}

/* A new object's lengths are chosen by the size of its sources, and a file that held one beyond its
 * range could not be opened again. */
static void keep_lengths_in_range (BtInputs *inputs)
{
    for (size_t i = 0; i < inputs->type->property_count; i++) {
        const BtProperty *property = &inputs->type->properties[i];
        BtValue *value = &inputs->values[i];
        if (value->kind == BT_VALUE_LENGTH && property->min < property->max &&
            value->number != property->initial.number)
            value->number = CLAMP (value->number, property->min, property->max);
    }
}

BtId bt_document_add (BtDocument *self, BtInputs *inputs)
{
    if (inputs->id == 0) {
        inputs->id = self->last_id + 1;
        keep_lengths_in_range (inputs);
    }
    g_return_val_if_fail (bt_document_find (self, inputs->id) == NULL, 0);
    self->last_id = MAX (self->last_id, inputs->id);
    edit (self, self->objects->len, NULL, inputs);
    return inputs->id;
}

void bt_document_replace (BtDocument *self, const BtInputs *inputs)
{
    const BtObject *object = bt_document_find (self, inputs->id);
    g_return_if_fail (object != NULL);
    edit (self, 0, object->inputs, inputs);
}

void bt_document_set (BtDocument *self, BtId id, size_t property, BtValue value)
{
    const BtObject *object = bt_document_find (self, id);
    g_return_if_fail (object != NULL);

    g_autoptr (BtInputs) edited = bt_inputs_copy (object->inputs);
    bt_inputs_change (edited, property, value);
    bt_document_replace (self, edited);
}

void bt_document_take_out (BtDocument *self, const BtObject *object)
{
    guint position;

    if (g_ptr_array_find (self->objects, object, &position))
        edit (self, position, object->inputs, NULL);
}

static void recompute (BtDocument *self)
{
    bt_recompute (&self->recomputer, self, self->refines_in_background);
}

guint64 bt_document_version (const BtDocument *document)
{
    return document->recomputer.clock + document->recomputer.touches;
}

bool bt_object_is_changing (const BtObject *object)
{
    return bt_document_is_editing (object->document) &&
           object->revision > object->document->edit_clock;
}

void bt_document_update (BtDocument *self)
{
    recompute (self);
    g_signal_emit (self, changed_signal, 0);
}

void bt_document_refine_in_background (BtDocument *document)
{
    document->refines_in_background = true;
    recompute (document);
}

bool bt_document_refines_in_background (const BtDocument *document)
{
    return document->refines_in_background;
}

void bt_document_deliver (BtDocument *document, BtObject *object, BtShape *shape)
{
    const guint64 revision = object->revision;

    /* If it or its sources have been edited since the last update, the edit wins. */
    bt_recompute (&document->recomputer, document, false);
    if (shape != NULL && object->revision == revision) {
        bt_shape_unref (object->shape);
        object->shape = shape;
        object->revision = ++document->recomputer.clock;
    } else if (shape != NULL) {
        bt_shape_unref (shape);
    }
    /* The pass above has started nothing, so this one looks at every object. */
    document->recomputer.rewired = true;
    recompute (document);
    g_signal_emit (document, refined_signal, 0);
}

static void play (BtDocument *self, const BtStep *step, bool forwards)
{
    const size_t count = step->changes->len;
    for (size_t i = 0; i < count; i++) {
        BtChange *change = &g_array_index (step->changes, BtChange, forwards ? i : count - 1 - i);
        const BtObject *object = bt_document_find (self, change->id);
        const BtInputs *from = object != NULL ? object->inputs : NULL;
        g_autoptr (BtInputs) to = bt_change_cross (change, from);
        if (from != NULL || to != NULL)
            apply (self, change->position, from, to);
    }
}

const BtHistory *bt_document_history (const BtDocument *document)
{
    return &document->history;
}

void bt_document_begin (BtDocument *self, const char *label)
{
    self->edit_clock = self->recomputer.clock;
    bt_history_open (&self->history, label);
}

void bt_document_resume (BtDocument *self, const char *label)
{
    self->edit_clock = self->recomputer.clock;
    if (!bt_history_reopen (&self->history, self))
        bt_history_open (&self->history, label);
}

bool bt_document_commit (BtDocument *self)
{
    g_return_val_if_fail (bt_document_is_editing (self), false);
    const size_t done = self->history.done;
    bt_history_close (&self->history, true);
    const bool changed = self->history.done > done;
    bt_document_update (self);
    return changed;
}

void bt_document_revert (BtDocument *self)
{
    g_return_if_fail (bt_document_is_editing (self));
    const GArray *changes = self->history.open->changes;
    for (size_t i = changes->len; i-- > 0;) {
        const BtChange *change = &g_array_index (changes, BtChange, i);
        apply (self, change->position, change->after, change->before);
    }
    bt_history_close (&self->history, false);
    bt_document_update (self);
}

bool bt_document_is_editing (const BtDocument *self)
{
    return self->history.open != NULL;
}

static const BtStep *step_at (const BtDocument *self, size_t index)
{
    return index < self->history.steps->len ? self->history.steps->pdata[index] : NULL;
}

const char *bt_document_undo_label (const BtDocument *self)
{
    const BtStep *step = self->history.done > 0 ? step_at (self, self->history.done - 1) : NULL;
    return step != NULL ? step->label : NULL;
}

const char *bt_document_redo_label (const BtDocument *self)
{
    const BtStep *step = step_at (self, self->history.done);
    return step != NULL ? step->label : NULL;
}

void bt_document_undo (BtDocument *self)
{
    if (bt_document_is_editing (self) || self->history.done == 0)
        return;
    play (self, self->history.steps->pdata[--self->history.done], false);
    bt_document_update (self);
}

void bt_document_redo (BtDocument *self)
{
    if (bt_document_is_editing (self) || self->history.done == self->history.steps->len)
        return;
    play (self, self->history.steps->pdata[self->history.done++], true);
    bt_document_update (self);
}

bool bt_document_is_modified (const BtDocument *self)
{
    return self->history.saved != (ptrdiff_t)self->history.done ||
           (self->history.open != NULL && self->history.open->changes->len > 0);
}

void bt_document_mark_saved (BtDocument *self)
{
    self->history.saved = (ptrdiff_t)self->history.done;
    g_signal_emit (self, changed_signal, 0);
}

void bt_document_mark_unsaved (BtDocument *self)
{
    self->history.saved = -1;
    g_signal_emit (self, changed_signal, 0);
}

const BtValue *bt_document_display (const BtDocument *self, BtDisplay setting)
{
    return &self->display[setting];
}

void bt_document_set_display (BtDocument *self, BtDisplay setting, BtValue value)
{
    g_return_if_fail (value.kind == self->display[setting].kind);
    if (bt_value_equal (&value, &self->display[setting]))
        return;
    self->display[setting] = value;
    g_signal_emit (self, display_changed_signal, 0);
}
