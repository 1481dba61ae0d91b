#include "objects/fill/fill.h"
#include "members.h"

enum {
    CENTRE,
    NORMAL
};

static const BtProperty own_options[] = {
    [CENTRE] = { .name = "centre",
                 .help = "The point where the patches meet, instead of the fairest",
                 .initial = { .kind = BT_VALUE_POSITION } },
    [NORMAL] = { .name = "normal",
                 .help = "The normal there, instead of the fairest",
                 .initial = { .kind = BT_VALUE_POSITION } },
    { 0 },
};

/* A surface counts even if another is built on it, as on one half of a mirrored pair. */
static GArray *load_boundary (BtJob *job, GError **error)
{
    g_autoptr (GArray) ends = bt_job_load_members (job, &bt_need_curve_or_surface, error);

    if (ends == NULL || job->arguments->object != NULL)
        return g_steal_pointer (&ends);

    GArray *ids = g_array_new (false, false, sizeof (BtId));
    for (size_t i = 0; i < bt_document_count (job->document); i++) {
        const BtObject *object = bt_document_get (job->document, i);
        bool counts = object->type->yields == BT_YIELDS_SURFACE && bt_object_is_current (object);
        for (size_t k = 0; k < ends->len; k++)
            counts = counts || g_array_index (ends, BtId, k) == object->id;
        if (counts)
            g_array_append_val (ids, object->id);
    }
    return ids;
}

/* Both are kept relative to the hole, so that has to be known first. */
static bool place_centre (BtJob *job, const BtObject *object, GError **error)
{
    const BtValue *centre = bt_arguments_value (job->arguments, &own_options[CENTRE]);
    const BtValue *normal = bt_arguments_value (job->arguments, &own_options[NORMAL]);

    if (centre == NULL && normal == NULL)
        return true;
    if (!bt_job_configure (job, object, error))
        return false;
    if (!bt_object_is_sound (object))
        return bt_job_check (job, object, error);

    g_autoptr (BtInputs) edited = bt_inputs_copy (object->inputs);
    if (centre != NULL)
        bt_fill_set_centre (object, centre->vector, edited);
    if (normal != NULL)
        bt_fill_set_normal (object, normal->vector, edited);
    bt_document_replace (job->document, edited);
    return true;
}

static bool run (BtJob *job, GError **error)
{
    g_autoptr (GArray) ids = load_boundary (job, error);
    if (ids == NULL)
        return false;

    bt_document_update (job->document);
    const BtObject *object = bt_job_add (job, bt_fill_inputs (job->document, ids));
    return place_centre (job, object, error) && bt_job_deliver (job, object, error);
}

const BtVerb bt_verb_fill = {
    .name = "fill",
    .summary = "Fill the hole inside curves or between surfaces, in any order and direction",
    .inputs = "BOUNDARY...",
    .wants = BT_WANT_CURVES,
    .many_inputs = true,
    .type = &bt_fill_type,
    .own_options = own_options,
    .run = run,
};
