#include "verbs.h"

const BtVerb *const *bt_verbs (void)
{
    /* clang-format off */
    static const BtVerb *const verbs[] = {
        &bt_verb_curve,
        &bt_verb_compare,
        &bt_verb_blend,
        &bt_verb_revolve,
        &bt_verb_extrude,
        &bt_verb_developable,
        &bt_verb_surface,
        &bt_verb_fair,
        &bt_verb_loft,
        &bt_verb_panel,
        &bt_verb_coons,
        &bt_verb_triangle,
        &bt_verb_blend_surfaces,
        &bt_verb_separate,
        &bt_verb_mirror,
        &bt_verb_offset,
        &bt_verb_reduce,
        &bt_verb_fit,
        &bt_verb_arcs,
        &bt_verb_cones, &bt_verb_unroll,
        &bt_verb_join,
        &bt_verb_bridge,
        &bt_verb_fill,
        &bt_verb_analyze,
        &bt_verb_plot,
        &bt_verb_convert,
        NULL,
    };
    /* clang-format on */
    return verbs;
}

const BtVerb *bt_verb_find (const char *name)
{
    for (const BtVerb *const *verb = bt_verbs (); *verb != NULL; verb++)
        if (g_str_equal ((*verb)->name, name))
            return *verb;
    return NULL;
}
