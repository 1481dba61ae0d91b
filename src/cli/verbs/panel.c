#include "objects/panel/panel.h"
#include "members.h"

static const BtObject *add_panel (BtJob *job, const GArray *ids, size_t i)
{
    return bt_job_add (job, bt_panel_inputs (job->document, g_array_index (ids, BtId, i),
                                             g_array_index (ids, BtId, i + 1)));
}

static bool run (BtJob *job, GError **error)
{
    g_autoptr (GArray) ids = bt_job_load_members (job, &bt_need_curve, error);

    if (ids == NULL)
        return false;
    if (ids->len < 2)
        return bt_fail (error, BT_ERROR_INVALID, "%s: a panel needs a second curve",
                        job->arguments->inputs[0]);
    if (ids->len == 2)
        return bt_job_deliver (job, add_panel (job, ids, 0), error);

    GPtrArray *list = bt_report_add_list (job->report, "panels", BT_LIST_BLOCKS);
    for (size_t i = 0; i + 1 < ids->len; i++) {
        const BtObject *panel = add_panel (job, ids, i);
        if (!bt_job_configure (job, panel, error) || !bt_job_check (job, panel, error))
            return false;

        BtReport *row = bt_report_add_row (list);
        g_array_append_val (job->result, panel->id);
        bt_report_add_text (row, "name", panel->inputs->name);
        bt_report_add_figures (row, panel);
    }
    return true;
}

const BtVerb bt_verb_panel = {
    .name = "panel",
    .summary = "Make the sheet that bends from each curve to the next, with the least twist",
    .inputs = "CURVES...",
    .wants = BT_WANT_CURVES,
    .many_inputs = true,
    .type = &bt_panel_type,
    .run = run,
};
