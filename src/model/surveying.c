#include "surveying.h"

#include "analysis/survey-progress.h"
#include "curve/thin.h"
#include "recompute.h"

#include <gio/gio.h>

struct BtSurveying {
    BtCurve *curve;
    BtProgress progress;
    GWeakRef document;
    BtSurvey *rough; /* this and `delivered` belong to the main thread */
    bool delivered;

    GMutex mutex; /* held by whoever works on `result` */
    BtSurvey *result;
};

static void surveying_clear (BtSurveying *self)
{
    bt_curve_unref (self->curve);
    g_object_unref (self->progress.cancellable);
    g_weak_ref_clear (&self->document);
    bt_survey_unref (self->rough);
    g_clear_pointer (&self->result, bt_survey_unref);
    g_mutex_clear (&self->mutex);
}

static void surveying_unref (BtSurveying *self)
{
    g_atomic_rc_box_release_full (self, (GDestroyNotify)surveying_clear);
}

void bt_surveying_drop (BtSurveying *self)
{
    g_cancellable_cancel (self->progress.cancellable);
    surveying_unref (self);
}

static void work (BtSurveying *self)
{
    g_mutex_lock (&self->mutex);
    if (self->result == NULL && !bt_progress_is_cancelled (&self->progress))
        self->result = bt_survey_new_with_progress (self->curve, &self->progress);
    g_mutex_unlock (&self->mutex);
}

BtSurvey *bt_surveying_wait (BtSurveying *self)
{
    work (self);
    return bt_survey_ref (self->result);
}

static void work_in_thread (GTask *task, gpointer source G_GNUC_UNUSED, gpointer data,
                            GCancellable *cancellable G_GNUC_UNUSED)
{
    work (data);
    g_task_return_boolean (task, true);
}

static void on_done (GObject *source G_GNUC_UNUSED, GAsyncResult *task G_GNUC_UNUSED, gpointer data)
{
    BtSurveying *self = data;
    g_autoptr (GObject) document = g_weak_ref_get (&self->document);

    self->delivered = true;
    if (document != NULL && !bt_progress_is_cancelled (&self->progress))
        g_signal_emit_by_name (document, "refined");
}

static BtSurveying *start (const BtObject *object)
{
    BtSurveying *self = g_atomic_rc_box_new0 (BtSurveying);
    g_autoptr (BtCurve) thin = bt_curve_thin (object->shape->curve);
    g_autoptr (GTask) task = g_task_new (NULL, NULL, on_done, self);

    self->curve = bt_curve_ref (object->shape->curve);
    self->progress.cancellable = g_cancellable_new ();
    g_weak_ref_init (&self->document, object->document);
    self->rough = bt_survey_new (thin);
    g_mutex_init (&self->mutex);
    g_task_set_task_data (task, g_atomic_rc_box_acquire (self), (GDestroyNotify)surveying_unref);
    g_task_run_in_thread (task, work_in_thread);
    return self;
}

bool bt_object_awaits_survey (const BtObject *object)
{
    const BtShape *shape = object->shape;

    if (shape == NULL || shape->curve == NULL || shape->survey != NULL || shape->draft ||
        shape->curve->basis.count <= BT_DRAFT_CURVE_POINTS || object->document == NULL ||
        !bt_document_refines_in_background (object->document))
        return false;

    BtSurveying **surveying = bt_shape_surveying (shape);
    if (*surveying == NULL)
        *surveying = start (object);
    return !(*surveying)->delivered;
}

const BtSurvey *bt_object_shown_survey (const BtObject *object)
{
    return bt_object_awaits_survey (object) ? (*bt_shape_surveying (object->shape))->rough
                                            : bt_shape_survey (object->shape);
}
