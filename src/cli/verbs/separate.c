#include "members.h"
#include "objects/patch/patches.h"

static bool run (BtJob *job, GError **error)
{
    const BtObject *whole =
        bt_job_load (job, error) ? bt_job_pick (job, &bt_need_surface_member, error) : NULL;
    if (whole == NULL || !bt_job_check (job, whole, error))
        return false;

    const size_t count = bt_shape_patch_count (whole->shape);
    if (count < 2)
        return bt_fail (error, BT_ERROR_INVALID, "“%s” is a single patch already",
                        whole->inputs->name);

    GPtrArray *list = bt_report_add_list (job->report, "patches", BT_LIST_BLOCKS);
    for (size_t i = 0; i < count; i++) {
        const BtObject *patch = bt_job_add (job, bt_part_inputs (whole, i));
        if (!bt_job_configure (job, patch, error) || !bt_job_check (job, patch, error))
            return false;
        g_array_append_val (job->result, patch->id);

        BtReport *row = bt_report_add_row (list);
        bt_report_add_text (row, "name", patch->inputs->name);
        bt_report_add_figures (row, patch);
    }
    return true;
}

const BtVerb bt_verb_separate = {
    .name = "separate",
    .summary = "Make each patch of a fill, a star or cone segments an object of its own",
    .inputs = "SURFACE",
    .run = run,
};
