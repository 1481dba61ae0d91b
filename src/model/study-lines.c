/* Sections and iso-curves. */

#include "study-private.h"

#define ISO_CURVES 6

double bt_trace_typical_curvature (const GArray *trace)
{
    g_autoptr (GArray) samples = g_array_new (false, false, sizeof (BtWeighed));
    BtBox box = bt_box_empty ();

    for (size_t i = 1; i < trace->len; i += 1 + trace->len / BT_MAX_WEIGHED) {
        const BtTracePoint *point = &g_array_index (trace, BtTracePoint, i);
        const BtWeighed sample = { bt_vec3_length (point->bend),
                                   point->starts
                                       ? 0
                                       : bt_vec3_distance (point->position, point[-1].position) };
        g_array_append_val (samples, sample);
        box = bt_box_add (box, point->position);
    }
    return fmax (bt_weighed_quantile (samples, 0.85), 0.03 / fmax (bt_box_size (box), 1e-30));
}

/* A count shares out the extent evenly, and a spacing takes its multiples: if those are too many,
 * every so many of them. */
static void add_sections (const BtLineFamily *family, const BtShape *shape, BtAxis axis,
                          BtBox bounds)
{
    const double low = bt_vec3_get (bounds.min, axis), high = bt_vec3_get (bounds.max, axis),
                 margin = 1e-6 * bt_box_size (bounds);
    const bool spaced = family->spacing > margin;

    if (!(high - low > 2 * margin))
        return;
    const double step =
        spaced ? family->spacing * ceil ((high - low) / (family->spacing * BT_MAX_SECTIONS))
               : (high - low) / (family->count + 1);
    const double first = spaced ? step * ceil ((low + margin) / step) : low + step;
    for (int i = 0; i < BT_MAX_SECTIONS && first + i * step < high - margin; i++)
        bt_trace_section (family->trace, shape->surface, bt_shape_mesh (shape), axis,
                          first + i * step);
}

static void add_iso_curves (GArray *trace, const BtShape *shape, BtDirection direction)
{
    const BtBasis *across = &shape->surface->bases[bt_direction_other (direction)];

    for (int i = 0; i < ISO_CURVES; i++)
        bt_trace_iso_curve (trace, shape->surface, bt_shape_mesh (shape), direction,
                            bt_basis_start (across) +
                                (bt_basis_end (across) - bt_basis_start (across)) * (i + 0.5) /
                                    ISO_CURVES);
}

const GArray *bt_study_lines (const BtDocument *document, BtLines lines, double *typical)
{
    BtLineFamily *family = &bt_study_of (document)->families[lines];
    const bool cut = lines < BT_LINES_U;
    const BtLineFamily wanted = {
        bt_study_stamp (document),
        cut ? bt_document_display (document, BT_DISPLAY_STATION_COUNT + lines)->integer : 0,
        cut ? bt_document_display (document, BT_DISPLAY_STATION_SPACING + lines)->number : 0,
        family->typical, NULL
    };

    if (family->trace == NULL || family->stamp != wanted.stamp || family->count != wanted.count ||
        family->spacing != wanted.spacing) {
        g_clear_pointer (&family->trace, g_array_unref);
        *family = wanted;
        family->trace = bt_trace_new ();
        for (size_t i = 0; i < bt_document_count (document); i++) {
            const BtObject *object = bt_document_get (document, i);
            if (!bt_study_shows (object) || object->problem != NULL)
                continue;
            for (size_t k = 0; k < bt_shape_patch_count (object->shape); k++) {
                const BtShape *patch = bt_shape_patch (object->shape, k);
                if (cut)
                    add_sections (family, patch, (BtAxis)lines, bt_study_bounds (document));
                else
                    add_iso_curves (family->trace, patch, lines == BT_LINES_U ? BT_U : BT_V);
            }
        }
        if (family->typical == 0 || !bt_document_is_editing (document))
            family->typical = bt_trace_typical_curvature (family->trace);
    }
    *typical = family->typical;
    return family->trace;
}

bool bt_study_plots (const BtObject *object)
{
    if (!bt_object_is_sound (object) || bt_shape_patch_count (object->shape) == 0)
        return false;

    g_autoptr (GArray) sources = bt_object_sources (object);
    return sources->len != 1 || !bt_object_is_curve (bt_document_find (
                                    object->document, g_array_index (sources, BtId, 0)));
}

/* All normals end up on the side on which a patch with `outwards` has its own. */
static void cut_patches (GArray *trace, const BtShape *shape, double outwards, BtAxis axis,
                         double level)
{
    for (size_t i = 0; i < bt_shape_patch_count (shape); i++) {
        const BtShape *patch = bt_shape_patch (shape, i);
        const size_t before = trace->len;
        bt_trace_section (trace, patch->surface, bt_shape_mesh (patch), axis, level);
        for (size_t k = before; patch->outwards != outwards && k < trace->len; k++) {
            BtTracePoint *point = &g_array_index (trace, BtTracePoint, k);
            point->normal = bt_vec3_scale (point->normal, -1);
        }
    }
    if (shape->patches != NULL)
        bt_trace_link (trace);
}

/* A cut starts wherever the mesh is first crossed, which would turn its plot round from one
 * station to the next. */
static void run_along (GArray *trace, BtAxis axis)
{
    BtTracePoint *points = (BtTracePoint *)trace->data;
    const size_t count = trace->len;

    if (count < 2 ||
        bt_vec3_get (points[0].position, axis) <= bt_vec3_get (points[count - 1].position, axis))
        return;
    /* What ended a line starts it. */
    for (size_t i = 0; i < count; i++)
        points[i].starts = i + 1 == count || points[i + 1].starts;
    for (size_t i = 0; i < count / 2; i++) {
        const BtTracePoint first = points[i];
        points[i] = points[count - 1 - i];
        points[count - 1 - i] = first;
    }
}

GArray *bt_study_plotted_line (const BtObject *surface, BtVec3 *through)
{
    const BtProbe probe = bt_study_probe_for (surface);
    const BtLines lines =
        (BtLines)bt_document_display (surface->document, BT_DISPLAY_PLOT_ALONG)->integer;
    const BtShape *shape = bt_study_probed_patch (surface);
    const double u = probe.u, v = probe.v;
    GArray *trace = bt_trace_new ();

    *through = bt_surface_point (shape->surface, u, v).position;
    if (lines < BT_LINES_U) {
        cut_patches (trace, surface->shape, shape->outwards, (BtAxis)lines,
                     bt_vec3_get (*through, (BtAxis)lines));
        run_along (trace, lines == BT_LINES_STATIONS ? BT_AXIS_Z : BT_AXIS_X);
    } else {
        bt_trace_iso_curve (trace, shape->surface, bt_shape_mesh (shape),
                            lines == BT_LINES_U ? BT_U : BT_V, lines == BT_LINES_U ? v : u);
    }
    return trace;
}
