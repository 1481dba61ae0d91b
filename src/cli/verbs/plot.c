#include "edge-report.h"

/* An object that was asked for is drawn even if it is hidden. */
static void show (BtDocument *document, const BtObject *object)
{
    g_autoptr (BtInputs) shown = bt_inputs_copy (object->inputs);

    shown->hidden = false;
    bt_document_replace (document, shown);
    bt_document_update (document);
}

static bool focus_on_one (BtJob *job, GError **error)
{
    const BtObject *object = bt_job_pick (
        job, job->arguments->reference != NULL ? &bt_need_curve : &bt_need_anything, error);
    if (object == NULL)
        return false;

    bt_job_isolate (job, object);
    show (job->document, object);
    if (bt_object_is_curve (object) || object->type->yields == BT_YIELDS_SURFACE)
        g_array_append_val (job->result, object->id);
    return bt_job_configure (job, object, error) &&
           (bt_object_is_sound (object) || bt_job_check (job, object, error));
}

static bool run (BtJob *job, GError **error)
{
    const BtObject *broken = NULL;
    size_t drawn = 0;

    if (!bt_job_load (job, error) ||
        ((job->arguments->object != NULL || job->arguments->reference != NULL) &&
         !focus_on_one (job, error)))
        return false;
    for (size_t i = 0; i < bt_document_count (job->document); i++) {
        const BtObject *object = bt_document_get (job->document, i);
        if (!object->inputs->hidden && bt_object_is_sound (object))
            drawn++;
        else if (!object->inputs->hidden)
            broken = object;
    }
    if (drawn == 0)
        return broken != NULL ? bt_job_check (job, broken, error)
                              : bt_fail (error, BT_ERROR_INVALID, "%s: it shows nothing to plot",
                                         job->arguments->inputs[0]);

    for (size_t i = 0; i < bt_document_count (job->document); i++)
        if (!bt_document_get (job->document, i)->inputs->hidden)
            bt_job_warn_about (job, bt_document_get (job->document, i));
    bt_job_take_edge_options (job);
    bt_report_add_number (job->report, "objects", BT_FIGURE_COUNT, (double)drawn);
    return true;
}

const BtVerb bt_verb_plot = {
    .name = "plot",
    .summary = "Draw the shape with its comb and curvature plot, as PNG, SVG or PDF",
    .inputs = "INPUT...",
    .many_inputs = true,
    .takes_reference = true,
    .output = BT_OUTPUT_PICTURE,
    .own_options = bt_edge_options,
    .run = run,
};
