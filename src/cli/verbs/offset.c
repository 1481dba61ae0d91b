#include "objects/offset.h"
#include "job.h"
#include "objects/patch/patches.h"

/* The options are those of a curve's offset. That of a surface takes the ones it has too. */
static BtInputs *offset_surface (const BtJob *job, const BtObject *surface)
{
    BtInputs *inputs = bt_surface_offset_inputs (surface);

    for (size_t i = 0; i < bt_offset_type.property_count; i++) {
        const BtProperty *option = &bt_offset_type.properties[i];
        const BtValue *value = bt_arguments_value (job->arguments, option);
        size_t own;
        if (value != NULL && bt_object_type_find_property (inputs->type, option->name, &own))
            bt_inputs_set (inputs, own, *value);
        else if (value != NULL)
            bt_warn ("--%s has no effect on a surface", option->name);
    }
    return inputs;
}

static bool run (BtJob *job, GError **error)
{
    const BtObject *source =
        bt_job_load (job, error) ? bt_job_pick (job, &bt_need_curve_or_surface, error) : NULL;
    if (source == NULL || !bt_job_check (job, source, error))
        return false;

    BtInputs *inputs =
        bt_object_is_curve (source) ? bt_offset_inputs (source) : offset_surface (job, source);
    bt_job_imply_other_axis (job, inputs);
    return bt_job_deliver (job, bt_job_add (job, inputs), error);
}

const BtVerb bt_verb_offset = {
    .name = "offset",
    .summary = "Make the curve or surface that keeps a distance from another",
    .inputs = "CURVE|SURFACE --distance LENGTH",
    .type = &bt_offset_type,
    .required = "distance",
    .run = run,
};
