#include "refinement.h"

#include "document.h"
#include "surveying.h"

#include <gio/gio.h>

struct BtRefinement {
    BtRefineRequest request;
    BtProgress progress;
    BtObject *object; /* NULL once dropped. This and `started` belong to the main thread */
    bool started;

    GMutex mutex;
    GCond finished;
    bool done;
    BtShape *result;
    GError *error;
};

static BtSnapshot snapshot (const BtObject *object)
{
    return (BtSnapshot){ bt_inputs_ref (object->inputs),
                         bt_object_is_sound (object) ? bt_shape_ref (object->shape) : NULL };
}

static void snapshot_clear (BtSnapshot *self)
{
    bt_inputs_unref (self->inputs);
    g_clear_pointer (&self->shape, bt_shape_unref);
}

static void refinement_clear (BtRefinement *self)
{
    snapshot_clear (&self->request.own);
    for (size_t i = 0; i < self->request.source_count; i++)
        snapshot_clear (&self->request.sources[i]);
    g_free (self->request.sources);
    g_object_unref (self->progress.cancellable);
    g_clear_pointer (&self->result, bt_shape_unref);
    g_clear_error (&self->error);
    g_mutex_clear (&self->mutex);
    g_cond_clear (&self->finished);
}

static void refinement_unref (BtRefinement *self)
{
    g_atomic_rc_box_release_full (self, (GDestroyNotify)refinement_clear);
}

void bt_refinement_drop (BtObject *object)
{
    if (object->refinement == NULL)
        return;
    g_cancellable_cancel (object->refinement->progress.cancellable);
    object->refinement->object = NULL;
    g_clear_pointer (&object->refinement, refinement_unref);
}

static bool wants_refining (const BtObject *object)
{
    if (object->type->refine == NULL)
        return false;
    if (object->problem == NULL)
        return object->shape != NULL && object->shape->provisional;
    /* Without `computed_from` it waits for a source. */
    return object->type->retries && object->computed_from != NULL &&
           !bt_document_is_editing (object->document);
}

void bt_refinement_renew (BtObject *object)
{
    bt_refinement_drop (object);
    if (!wants_refining (object))
        return;

    g_autoptr (GArray) ids = bt_object_sources (object);
    BtRefinement *self = object->refinement = g_atomic_rc_box_new0 (BtRefinement);
    self->request = (BtRefineRequest){ snapshot (object), g_new (BtSnapshot, ids->len), ids->len,
                                       bt_document_unit (object->document) };
    for (size_t i = 0; i < ids->len; i++)
        self->request.sources[i] =
            snapshot (bt_document_find (object->document, g_array_index (ids, BtId, i)));
    self->progress.cancellable = g_cancellable_new ();
    self->object = object;
    g_mutex_init (&self->mutex);
    g_cond_init (&self->finished);
}

static void work (BtRefinement *self)
{
    BtShape *result = bt_progress_is_cancelled (&self->progress)
                          ? NULL
                          : self->request.own.inputs->type->refine (&self->request, &self->progress,
                                                                    &self->error);

    g_mutex_lock (&self->mutex);
    self->result = result;
    self->done = true;
    g_cond_signal (&self->finished);
    g_mutex_unlock (&self->mutex);
}

static void deliver (BtRefinement *self)
{
    BtObject *object = self->object;
    BtShape *result = g_steal_pointer (&self->result);

    if (result != NULL || self->error != NULL) {
        g_clear_pointer (&object->problem, g_free);
        g_clear_pointer (&object->fault, g_free);
    }
    if (result == NULL && self->error != NULL) {
        object->problem = g_strdup (self->error->message);
        object->fault = g_memdup2 (bt_error_fault (self->error), sizeof (BtFault));
        /* Its old shape comes anew, so that what is built on it takes notice. */
        result = object->shape != NULL ? bt_shape_ref (object->shape) : NULL;
    } else if (result != NULL && object->shape == NULL) {
        object->shape = bt_shape_ref (result);
    }
    bt_refinement_drop (object);
    bt_document_deliver (object->document, object, result);
}

static void work_in_thread (GTask *task, gpointer source G_GNUC_UNUSED, gpointer data,
                            GCancellable *cancellable G_GNUC_UNUSED)
{
    work (data);
    g_task_return_boolean (task, true);
}

static void on_done (GObject *source G_GNUC_UNUSED, GAsyncResult *task G_GNUC_UNUSED, gpointer data)
{
    BtRefinement *self = data;
    if (!bt_progress_is_cancelled (&self->progress))
        deliver (self);
}

/* Refining is wasted on an object whose source is about to change. */
static bool is_due (const BtObject *object)
{
    if (bt_object_refinement (object, NULL) != BT_REFINEMENT_AT_WORK)
        return false;

    g_autoptr (GArray) ids = bt_object_sources (object);
    for (size_t i = 0; i < ids->len; i++) {
        const BtObject *source = bt_document_find (object->document, g_array_index (ids, BtId, i));
        if (source != NULL && bt_object_refinement (source, NULL) == BT_REFINEMENT_AT_WORK)
            return false;
    }
    return true;
}

void bt_refinement_start (const BtObject *object)
{
    BtRefinement *self = object->refinement;
    if (!is_due (object) || self->started)
        return;

    g_autoptr (GTask) task = g_task_new (NULL, NULL, on_done, self);
    self->started = true;
    g_task_set_task_data (task, g_atomic_rc_box_acquire (self), (GDestroyNotify)refinement_unref);
    g_task_run_in_thread (task, work_in_thread);
}

BtRefinementState bt_object_refinement (const BtObject *object, double *share)
{
    const BtProgress *progress = object->refinement != NULL ? &object->refinement->progress : NULL;

    if (share != NULL)
        *share = bt_progress_share (progress);
    return progress == NULL                      ? BT_REFINEMENT_NONE
           : bt_progress_is_cancelled (progress) ? BT_REFINEMENT_STOPPED
                                                 : BT_REFINEMENT_AT_WORK;
}

void bt_object_stop_refining (const BtObject *object)
{
    if (object->refinement == NULL)
        return;
    g_cancellable_cancel (object->refinement->progress.cancellable);
    bt_document_deliver (object->document, (BtObject *)object, NULL);
}

void bt_object_resume_refining (const BtObject *object)
{
    if (bt_object_refinement (object, NULL) != BT_REFINEMENT_STOPPED)
        return;
    bt_refinement_renew ((BtObject *)object);
    bt_document_deliver (object->document, (BtObject *)object, NULL);
}

static BtRefinement *find_due (const BtDocument *document)
{
    for (size_t i = 0; i < bt_document_count (document); i++)
        if (is_due (bt_document_get (document, i)))
            return bt_document_get (document, i)->refinement;
    return NULL;
}

void bt_document_settle (const BtDocument *document)
{
    for (BtRefinement *self; (self = find_due (document)) != NULL;) {
        if (!self->started)
            work (self);
        g_mutex_lock (&self->mutex);
        while (!self->done)
            g_cond_wait (&self->finished, &self->mutex);
        g_mutex_unlock (&self->mutex);
        deliver (self);
    }
    for (size_t i = 0; i < bt_document_count (document); i++) {
        const BtShape *shape = bt_document_get (document, i)->shape;
        if (shape != NULL && *bt_shape_surveying (shape) != NULL)
            bt_shape_survey (shape);
    }
}
