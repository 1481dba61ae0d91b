#include "verbs/join.h"

#include "members.h"
#include "objects/match/match.h"

static const BtChoice movers[] = {
    { "second", NULL, "The second meets the first, which stays as it is" },
    { "first", NULL, "The first meets the second" },
    { "both", NULL, "They meet halfway, or as --share says" },
    { 0 },
};

static const BtProperty own_options[] = {
    { .name = "move",
      .help = "Which of two curves or surfaces moves",
      .initial = { .kind = BT_VALUE_CHOICE },
      .choices = movers },
    { .name = "keep-edges",
      .help = "Hold the outer edges of patches round a vertex, and not only their outer corners",
      .initial = { .kind = BT_VALUE_FLAG } },
    { .name = "widest-gap",
      .help = "The widest gap that is closed between patches round a vertex; 0 is a twentieth of "
              "the shortest seam",
      .initial = { .kind = BT_VALUE_LENGTH },
      .max = BT_MAX_COORDINATE },
    BT_END_PROPERTY ("end", "End"),
    BT_END_PROPERTY ("neighbour-end", "Neighbour's end"),
    { 0 },
};

const BtValue *bt_join_option (const BtJob *job, const char *name)
{
    const GArray *settings = job->arguments->settings;

    for (size_t i = 0; i < settings->len; i++)
        if (g_str_equal (g_array_index (settings, BtSetting, i).property->name, name))
            return &g_array_index (settings, BtSetting, i).value;
    return NULL;
}

int bt_join_continuity (const BtJob *job)
{
    const BtValue *given = bt_join_option (job, "continuity");
    return given != NULL ? given->integer : BT_CONTINUITY_G1;
}

static bool is_surface (const BtObject *object)
{
    return object->type->yields == BT_YIELDS_SURFACE;
}

/* Surfaces come before curves, which are then what the surfaces are made of or drawn beside. */
static bool is_joinable (const BtObject *object)
{
    for (size_t i = 0; bt_object_is_curve (object) && i < bt_document_count (object->document); i++)
        if (is_surface (bt_document_get (object->document, i)))
            return false;
    return is_surface (object) || bt_object_is_curve (object);
}

static bool is_curve_or_surface (const BtObject *object)
{
    return is_surface (object) || bt_object_is_curve (object);
}

static bool run (BtJob *job, GError **error)
{
    const BtNeed need = { "curve or surface to go with the others",
                          job->arguments->object != NULL ? is_curve_or_surface : is_joinable };
    g_autoptr (GArray) ids = bt_job_load_members (job, &need, error);
    size_t surfaces = 0;

    if (ids == NULL)
        return false;
    for (size_t i = 0; i < ids->len; i++) {
        const BtObject *object = bt_document_find (job->document, g_array_index (ids, BtId, i));
        if (!bt_job_check (job, object, error))
            return false;
        surfaces += is_surface (object);
    }
    if (surfaces != 0 && surfaces != ids->len)
        return bt_fail (error, BT_ERROR_INVALID, "%s: a curve cannot be joined to a surface",
                        job->arguments->inputs[0]);
    if (surfaces > 2)
        return bt_join_star (job, ids, error);
    if (ids->len == 2)
        return bt_join_pair (job, ids, error);
    return bt_fail (error, BT_ERROR_INVALID,
                    "%s: it takes two %s to join, not %u; --object A,B chooses them",
                    job->arguments->inputs[0], surfaces > 0 ? "surfaces" : "curves", ids->len);
}

const BtVerb bt_verb_join = {
    .name = "join",
    .summary = "Make two curves or surfaces, or patches round a vertex, meet smoothly",
    .inputs = "INPUT...",
    .wants = BT_WANT_ANYTHING,
    .many_inputs = true,
    .type = &bt_surface_match_type,
    .own_options = own_options,
    .run = run,
};
