#include "edge-report.h"

static bool run (BtJob *job, GError **error)
{
    const BtArguments *arguments = job->arguments;
    g_autoptr (GPtrArray) objects = g_ptr_array_new ();

    if (!bt_job_load (job, error))
        return false;
    if (arguments->object != NULL || arguments->reference != NULL) {
        const BtObject *object = bt_job_pick (
            job, arguments->reference != NULL ? &bt_need_curve : &bt_need_anything, error);
        if (object == NULL || !bt_job_configure (job, object, error))
            return false;
        g_ptr_array_add (objects, (void *)object);
        g_array_append_val (job->result, object->id);
    } else {
        for (size_t i = 0; i < bt_document_count (job->document); i++)
            g_ptr_array_add (objects, (void *)bt_document_get (job->document, i));
    }

    GPtrArray *rows = bt_report_add_list (job->report, "objects", BT_LIST_BLOCKS);
    for (size_t i = 0; i < objects->len; i++) {
        const BtObject *object = objects->pdata[i];
        if (!bt_job_check (job, object, error))
            return false;
        BtReport *row = bt_report_add_row (rows);
        bt_report_add_text (row, "name", object->inputs->name);
        bt_report_add_text (row, "type", object->type->name);
        bt_report_add_figures (row, object);
    }
    for (guint i = objects->len; i-- > 0 && job->result->len == 0;)
        if (((const BtObject *)objects->pdata[i])->superseded)
            g_ptr_array_remove_index (objects, i);
    bt_job_take_edge_options (job);
    bt_job_report_edges (job, objects);
    return true;
}

const BtVerb bt_verb_analyze = {
    .name = "analyze",
    .summary = "Print the figures of each object, and the continuity where surfaces or curves meet",
    .inputs = "INPUT...",
    .many_inputs = true,
    .takes_reference = true,
    .own_options = bt_edge_options + 1,
    .run = run,
};
