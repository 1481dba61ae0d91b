#include "objects/cones/cones.h"
#include "cone-job.h"

static bool run (BtJob *job, GError **error)
{
    const BtObject *cones = bt_job_make_cones (job, error);

    if (cones == NULL)
        return false;
    g_array_append_val (job->result, cones->id);
    bt_report_add_figures (job->report, cones);
    bt_job_report_panel (job, cones);
    return true;
}

const BtVerb bt_verb_cones = {
    .name = "cones",
    .summary = "Follow a ruled surface, or the panel between two rails, with segments of cones",
    .inputs = "SURFACE | CLOUD | RAILS...",
    .many_inputs = true,
    .takes_cloud = true,
    .type = &bt_cones_type,
    .run = run,
};
