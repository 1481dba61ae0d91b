#include "verbs/join.h"

#include "objects/match/match.h"
#include "objects/star.h"

/* The options of `join` belong to the match of two surfaces, so the star takes its own by name. */
bool bt_join_star (BtJob *job, const GArray *ids, GError **error)
{
    const int continuity = bt_join_continuity (job);
    if (continuity == BT_CONTINUITY_C1 || continuity == BT_CONTINUITY_C2)
        return bt_fail (error, BT_ERROR_INVALID,
                        "%s: patches round a vertex are joined with g0, g1 or g2",
                        job->arguments->inputs[0]);

    BtInputs *inputs = bt_star_inputs (job->document, ids);
    const GArray *settings = job->arguments->settings;
    for (size_t i = 0; i < settings->len; i++) {
        const BtSetting *setting = &g_array_index (settings, BtSetting, i);
        const char *name = setting->property->name;
        size_t own;
        if (!bt_object_type_find_property (&bt_star_type, name, &own)) {
            if (g_str_equal (name, "move") ||
                bt_object_type_find_property (&bt_surface_match_type, name, &own))
                bt_warn ("--%s has no effect on patches round a vertex", name);
        } else if (g_str_equal (name, "continuity")) {
            inputs->values[own].integer = bt_match_continuity_order (continuity);
        } else {
            bt_inputs_set (inputs, own, setting->value);
        }
    }
    return bt_job_deliver (job, bt_job_add (job, inputs), error);
}
