#include "study.h"

#include "rulings.h"

#define ISO_CURVES 6
#define MAX_WEIGHED 5000
/* The least range of the map of strain, so that a sheet that is all but developable stays pale. */
#define SLIGHT_STRAIN 1e-3

typedef struct {
    guint64 stamp;
    int count;
    double spacing, typical;
    GArray *trace;
} Family;

typedef struct {
    BtProbe probe;
    guint64 bounds_stamp, limit_stamp;
    BtBox bounds;
    BtShadingMode mode; /* of `limit` */
    double limit;
    Family families[BT_LINES_COUNT];
} Study;

typedef struct {
    double value, weight;
} Weighed;

static void study_free (gpointer data)
{
    Study *study = data;

    for (BtLines i = 0; i < BT_LINES_COUNT; i++)
        g_clear_pointer (&study->families[i].trace, g_array_unref);
    g_free (study);
}

static Study *study_of (const BtDocument *document)
{
    Study *study = g_object_get_data ((GObject *)document, "study");

    if (study == NULL) {
        study = g_new0 (Study, 1);
        study->bounds = bt_box_empty ();
        g_object_set_data_full ((GObject *)document, "study", study, study_free);
    }
    return study;
}

BtProbe *bt_study_probe (const BtDocument *document)
{
    return &study_of (document)->probe;
}

static bool is_probed (const BtObject *surface)
{
    const BtProbe *probe = bt_study_probe (surface->document);
    return probe->object == surface->id && probe->patch < bt_shape_patch_count (surface->shape);
}

const BtShape *bt_study_probed_patch (const BtObject *surface)
{
    return bt_shape_patch (surface->shape,
                           is_probed (surface) ? bt_study_probe (surface->document)->patch : 0);
}

static BtProbe probe_for (const BtObject *surface)
{
    const BtProbe *probe = bt_study_probe (surface->document);
    const BtBasis *bases = bt_study_probed_patch (surface)->surface->bases, *u = &bases[BT_U],
                  *v = &bases[BT_V];

    return is_probed (surface) ? *probe
                               : (BtProbe){ .object = surface->id,
                                            .u = (bt_basis_start (u) + bt_basis_end (u)) / 2,
                                            .v = (bt_basis_start (v) + bt_basis_end (v)) / 2 };
}

BtProbe *bt_study_probe_on (const BtObject *surface)
{
    BtProbe *probe = bt_study_probe (surface->document);

    *probe = probe_for (surface);
    return probe;
}

bool bt_study_shows (const BtObject *object)
{
    if (object == NULL || !bt_object_is_current (object) ||
        bt_shape_patch_count (object->shape) == 0)
        return false;
    for (size_t i = 0; bt_document_shading (object->document) == BT_SHADING_ERROR &&
                       i < bt_document_count (object->document);
         i++) {
        const BtObject *other = bt_document_get (object->document, i);
        if (!other->inputs->hidden && bt_object_reference_surface (other) == object &&
            bt_object_reference_surface (object) == NULL)
            return false;
    }
    return true;
}

/* Changes when a surface or its reference does, and when an edit starts or ends. */
static guint64 stamp_of (const BtDocument *document)
{
    guint64 stamp = 1 + bt_document_is_editing (document);

    for (size_t i = 0; i < bt_document_count (document); i++) {
        const BtObject *object = bt_document_get (document, i),
                       *reference = bt_object_reference_surface (object);
        const guint64 parts[] = { object->id, object->revision,
                                  reference != NULL ? reference->id : 0,
                                  reference != NULL ? reference->revision : 0 };
        for (size_t k = 0; k < G_N_ELEMENTS (parts) && bt_study_shows (object); k++)
            stamp = (stamp ^ parts[k]) * 0x100000001b3 + 1;
    }
    return stamp;
}

BtBox bt_study_bounds (const BtDocument *document)
{
    Study *study = study_of (document);
    const guint64 stamp = stamp_of (document);

    if (stamp == study->bounds_stamp ||
        (bt_document_is_editing (document) && !bt_box_is_empty (study->bounds)))
        return study->bounds;
    study->bounds_stamp = stamp;
    study->bounds = bt_box_empty ();
    for (size_t i = 0; i < bt_document_count (document); i++)
        if (bt_study_shows (bt_document_get (document, i)))
            study->bounds = bt_box_union (study->bounds,
                                          bt_shape_bounds (bt_document_get (document, i)->shape));
    return study->bounds;
}

static int smallest_first (gconstpointer first, gconstpointer second)
{
    const Weighed *a = first, *b = second;
    return (a->value > b->value) - (a->value < b->value);
}

/* The value that `share` of the weight does not exceed; or if that is 0, the first above it. */
static double quantile (GArray *samples, double share)
{
    double total = 0;

    g_array_sort (samples, smallest_first);
    for (size_t i = 0; i < samples->len; i++)
        total += share * g_array_index (samples, Weighed, i).weight;
    for (size_t i = 0; i < samples->len; i++) {
        const Weighed *sample = &g_array_index (samples, Weighed, i);
        total -= sample->weight;
        if ((total <= 0 && sample->value > 0) || i + 1 == samples->len)
            return sample->value;
    }
    return 0;
}

double bt_trace_typical_curvature (const GArray *trace)
{
    g_autoptr (GArray) samples = g_array_new (false, false, sizeof (Weighed));
    BtBox box = bt_box_empty ();

    for (size_t i = 1; i < trace->len; i += 1 + trace->len / MAX_WEIGHED) {
        const BtTracePoint *point = &g_array_index (trace, BtTracePoint, i);
        const Weighed sample = { bt_vec3_length (point->bend),
                                 point->starts
                                     ? 0
                                     : bt_vec3_distance (point->position, point[-1].position) };
        g_array_append_val (samples, sample);
        box = bt_box_add (box, point->position);
    }
    return fmax (quantile (samples, 0.85), 0.03 / fmax (bt_box_size (box), 1e-30));
}

/* A count shares out the extent evenly, and a spacing takes its multiples: if those are too many,
 * every so many of them. */
static void add_sections (const Family *family, const BtShape *shape, BtAxis axis, BtBox bounds)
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
    Family *family = &study_of (document)->families[lines];
    const bool cut = lines < BT_LINES_U;
    const Family wanted = {
        stamp_of (document),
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

GArray *bt_study_plotted_line (const BtObject *surface, BtVec3 *through)
{
    const BtProbe probe = probe_for (surface);
    const BtLines lines =
        (BtLines)bt_document_display (surface->document, BT_DISPLAY_PLOT_ALONG)->integer;
    const BtShape *shape = bt_study_probed_patch (surface);
    const double u = probe.u, v = probe.v;
    GArray *trace = bt_trace_new ();

    *through = bt_surface_point (shape->surface, u, v).position;
    if (lines < BT_LINES_U)
        cut_patches (trace, surface->shape, shape->outwards, (BtAxis)lines,
                     bt_vec3_get (*through, (BtAxis)lines));
    else
        bt_trace_iso_curve (trace, shape->surface, bt_shape_mesh (shape),
                            lines == BT_LINES_U ? BT_U : BT_V, lines == BT_LINES_U ? v : u);
    return trace;
}

static double *strain_values (const BtShape *patch)
{
    const BtMesh *mesh = bt_shape_mesh (patch);
    const size_t columns = mesh->counts[BT_V], count = mesh->counts[BT_U] * columns;
    double *values = g_new0 (double, count);

    for (size_t k = 0; k < count; k++)
        values[k] = bt_strain_at (bt_shape_strain (patch), mesh->parameters[BT_U][k / columns],
                                  mesh->parameters[BT_V][k % columns]);
    return values;
}

double *bt_study_values (const BtObject *surface, size_t patch)
{
    const BtShadingMode mode = bt_document_shading (surface->document);
    const BtGap *gap = mode == BT_SHADING_ERROR ? bt_object_gap (surface) : NULL;

    if (!bt_shading_is_map (mode) || !bt_object_is_sound (surface) ||
        (mode == BT_SHADING_ERROR && gap == NULL))
        return NULL;
    if (mode == BT_SHADING_STRAIN)
        return strain_values (bt_shape_patch (surface->shape, patch));

    const BtMesh *mesh = bt_shape_mesh (bt_shape_patch (surface->shape, patch));
    const BtRelief *relief = bt_shape_relief (bt_shape_patch (surface->shape, patch));
    const size_t count = mesh->counts[BT_U] * mesh->counts[BT_V];
    double *values = g_new0 (double, count);
    for (size_t k = 0; k < count; k++) {
        const double a = relief->smallest[k], b = relief->largest[k];
        values[k] = gap != NULL                   ? relief->outwards * gap->distances[k]
                    : mode == BT_SHADING_GAUSSIAN ? a * b
                    : mode == BT_SHADING_MEAN     ? (a + b) / 2
                    : mode == BT_SHADING_LARGEST  ? b
                                                  : a;
    }
    return values;
}

static void weigh_values (GArray *samples, const BtObject *surface, size_t patch)
{
    const BtShape *shape = bt_shape_patch (surface->shape, patch);
    g_autofree double *values = bt_study_values (surface, patch);
    const BtMesh *mesh = bt_shape_mesh (shape);
    const size_t count = mesh->counts[BT_U] * mesh->counts[BT_V], stride = 1 + count / MAX_WEIGHED;

    for (size_t k = 0; values != NULL && k < count; k += stride) {
        const Weighed sample = { fabs (values[k]),
                                 (double)stride * bt_shape_relief (shape)->areas[k] };
        g_array_append_val (samples, sample);
    }
}

/* Curvature has spikes, which must not bleach all the rest; of an error the worst is what counts.
 */
static double find_limit (const BtDocument *document, BtShadingMode mode)
{
    g_autoptr (GArray) samples = g_array_new (false, false, sizeof (Weighed));
    const double size = fmax (bt_box_size (bt_study_bounds (document)), 1e-30);
    double largest = 0;

    for (size_t i = 0; i < bt_document_count (document); i++) {
        const BtObject *object = bt_document_get (document, i);
        if (!bt_study_shows (object))
            continue;
        for (size_t k = 0; k < bt_shape_patch_count (object->shape); k++)
            weigh_values (samples, object, k);
        if (mode == BT_SHADING_ERROR && bt_object_gap (object) != NULL)
            largest = fmax (largest, bt_object_gap (object)->largest);
    }
    if (samples->len == 0)
        return 0;

    if (mode == BT_SHADING_STRAIN)
        return fmax (quantile (samples, 1), SLIGHT_STRAIN);

    /* On a flat sheet, a range is needed for the bends to come. */
    const double found = mode == BT_SHADING_ERROR ? largest : quantile (samples, 0.9);
    return found > 0                     ? found
           : mode == BT_SHADING_ERROR    ? 0.01 * size
           : mode == BT_SHADING_GAUSSIAN ? 1 / (size * size)
                                         : 1 / size;
}

double bt_study_limit (const BtDocument *document)
{
    Study *study = study_of (document);
    const BtShadingMode mode = bt_document_shading (document);
    const guint64 stamp = stamp_of (document);

    if (mode != study->mode || (stamp != study->limit_stamp &&
                                (study->limit == 0 || !bt_document_is_editing (document)))) {
        study->limit = find_limit (document, mode);
        study->mode = mode;
        study->limit_stamp = stamp;
    }
    return study->limit * bt_document_display (document, BT_DISPLAY_MAP_RANGE)->number;
}
