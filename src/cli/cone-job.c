#include "cone-job.h"

#include "cone/cone-rolling.h"
#include "members.h"
#include "objects/cones/cones.h"
#include "objects/panel/panel.h"
#include "objects/pattern/pattern-object.h"

static bool is_surface (const BtObject *object)
{
    return object->type->yields == BT_YIELDS_SURFACE;
}

static bool is_cloud (const BtObject *object)
{
    return object->type->yields == BT_YIELDS_POINTS;
}

static bool is_source (const BtObject *object)
{
    return is_surface (object) || bt_object_is_curve (object) || is_cloud (object) ||
           bt_object_is_pattern (object);
}

static const BtNeed need_source = { "surface or curve", is_source };

/* Loose points are the source only if there is nothing else. */
static void drop_clouds (const BtJob *job, GArray *ids)
{
    for (guint i = ids->len; i-- > 0 && ids->len > 1;)
        if (is_cloud (bt_document_find (job->document, g_array_index (ids, BtId, i))))
            g_array_remove_index (ids, i);
}

/* Beside a surface, loose curves are drawings on it rather than rails. */
static const BtObject *find_source (BtJob *job, GArray *ids, GError **error)
{
    const BtObject *surface = NULL;
    g_autoptr (GString) names = g_string_new (NULL);
    unsigned surfaces = 0;

    drop_clouds (job, ids);
    if (ids->len == 1 && is_cloud (bt_document_find (job->document, g_array_index (ids, BtId, 0))))
        return bt_document_find (job->document, g_array_index (ids, BtId, 0));

    for (size_t i = 0; i < ids->len; i++) {
        const BtObject *object = bt_document_find (job->document, g_array_index (ids, BtId, i));
        g_string_append_printf (names, "%s“%s”", i > 0 ? ", " : "", object->inputs->name);
        if (bt_object_is_pattern (object) && bt_object_linked (object, BT_PATTERN_CONES) != NULL)
            object = bt_object_linked (object, BT_PATTERN_CONES);
        surfaces += is_surface (object) && object != surface;
        surface = is_surface (object) ? object : surface;
    }
    if (surfaces == 1)
        return surface;
    if (surfaces == 0 && ids->len == 2) {
        const BtObject *panel =
            bt_job_add (job, bt_panel_inputs (job->document, g_array_index (ids, BtId, 0),
                                              g_array_index (ids, BtId, 1)));
        bt_document_update (job->document);
        return panel;
    }
    bt_fail (error, BT_ERROR_INVALID, "%s: a panel is one ruled surface or two rails, not %s%s",
             job->arguments->inputs[0], names->str,
             ids->len > 1 ? "; choose with --object NAME or --object RAIL,RAIL" : " alone");
    return NULL;
}

const BtObject *bt_job_make_cones (BtJob *job, GError **error)
{
    g_autoptr (GArray) ids = bt_job_load_members (job, &need_source, error);
    const BtObject *source = ids != NULL ? find_source (job, ids, error) : NULL;

    if (source == NULL || (source->type != &bt_cones_type && !bt_job_check (job, source, error)))
        return NULL;
    const BtObject *cones =
        source->type == &bt_cones_type ? source : bt_job_add (job, bt_cones_inputs (source));
    return bt_job_configure (job, cones, error) && bt_job_check (job, cones, error) ? cones : NULL;
}

static void report_roll (BtReport *row, BtRoll roll, bool from_behind)
{
    const bool flat = roll.kind == BT_ROLL_PLANE;

    bt_report_add_text (row, "kind", bt_roll_kinds[roll.kind].name);
    bt_report_add_number (row, "half_angle_degrees", BT_FIGURE_ANGLE,
                          flat ? NAN : roll.half_angle / G_PI * 180);
    bt_report_add_number (row, "radius_1", BT_FIGURE_LENGTH, flat ? NAN : roll.radii[0]);
    bt_report_add_number (row, "radius_2", BT_FIGURE_LENGTH, flat ? NAN : roll.radii[1]);
    bt_report_add_number (row, "sweep_degrees", BT_FIGURE_ANGLE, roll.sweep / G_PI * 180);
    bt_report_add_text (row, "direction",
                        flat ? "none" : bt_roll_directions[roll.up != from_behind].name);
}

void bt_job_report_panel (BtJob *job, const BtObject *object)
{
    bool from_behind;
    const BtConePanel *panel = bt_object_cone_panel (object, &from_behind);
    GPtrArray *edges = bt_report_add_list (job->report, "edges", BT_LIST_TABLE);

    for (size_t i = 0; i < panel->edges->len; i++) {
        const BtSizes sizes = g_array_index (panel->edges, BtSizes, i);
        BtReport *row = bt_report_add_row (edges);
        bt_report_add_number (row, "edge", BT_FIGURE_COUNT, (double)i + 1);
        bt_report_add_number (row, "designed_length", BT_FIGURE_LENGTH, sizes.designed);
        bt_report_add_number (row, "length", BT_FIGURE_LENGTH, sizes.formed);
        bt_report_add_number (row, "difference", BT_FIGURE_LENGTH, sizes.formed - sizes.designed);
    }

    GPtrArray *rolling = bt_report_add_list (job->report, "rolling", BT_LIST_TABLE);
    for (size_t i = 0; i < panel->cones->len; i++) {
        BtReport *row = bt_report_add_row (rolling);
        bt_report_add_number (row, "segment", BT_FIGURE_COUNT, (double)i + 1);
        report_roll (row, bt_cone_panel_roll (panel, i), from_behind);
    }
}
