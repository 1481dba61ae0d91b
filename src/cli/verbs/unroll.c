#include "cone-job.h"
#include "objects/cones/cones.h"
#include "objects/pattern/pattern-object.h"

static const char *const shaping[] = { "face",        "allowance",     "thickness", "sheet-side",
                                       "k-factor",    "marks",         "guides",    "labels",
                                       "text-height", "arc-tolerance", "turn",      NULL };

static const BtProperty own_options[] = {
    { .name = "draw",
      .help = "Draw the inputs’ other curves on the pattern, projected onto the panel",
      .initial = { .kind = BT_VALUE_FLAG } },
    { 0 },
};

static void draw_curves (BtJob *job, const BtObject *pattern)
{
    g_autoptr (BtInputs) edited = bt_inputs_copy (pattern->inputs);

    for (size_t i = 0; i < bt_document_count (job->document); i++) {
        const BtObject *curve = bt_document_get (job->document, i);
        if (bt_object_is_curve (curve) && bt_object_is_current (curve) &&
            !bt_object_is_built_on (pattern, curve->id))
            bt_pattern_set_curve (edited, curve->id, true);
    }
    if (bt_inputs_same_values (edited, pattern->inputs))
        bt_warn ("--draw has no effect: the inputs hold no other curve");
    bt_document_replace (job->document, edited);
}

static bool run (BtJob *job, GError **error)
{
    const BtObject *cones = bt_job_make_cones (job, error);
    if (cones == NULL)
        return false;

    const BtValue *draw = bt_arguments_value (job->arguments, &own_options[0]);
    const BtObject *pattern = bt_pattern_of (cones, job->arguments->object);
    if (pattern == NULL)
        pattern = bt_job_add (job, bt_pattern_inputs (cones));
    if (draw != NULL && draw->flag)
        draw_curves (job, pattern);
    if (!bt_job_deliver (job, pattern, error))
        return false;
    bt_job_report_panel (job, pattern);
    return true;
}

const BtVerb bt_verb_unroll = {
    .name = "unroll",
    .summary = "Lay a ruled surface, or the panel between two rails, flat as a pattern to cut",
    .inputs = "SURFACE | CLOUD | RAILS...",
    .many_inputs = true,
    .takes_cloud = true,
    .exports = true,
    .type = &bt_pattern_type,
    .only = shaping,
    .source_type = &bt_cones_type,
    .own_options = own_options,
    .run = run,
};
