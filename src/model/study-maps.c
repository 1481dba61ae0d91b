/* The values and the range of the colour maps. */

#include "rulings.h"
#include "study-private.h"

/* The least range of the map of strain, so that a sheet that is all but developable stays pale. */
#define SLIGHT_STRAIN 1e-3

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
    const size_t count = mesh->counts[BT_U] * mesh->counts[BT_V],
                 stride = 1 + count / BT_MAX_WEIGHED;

    for (size_t k = 0; values != NULL && k < count; k += stride) {
        const BtWeighed sample = { fabs (values[k]),
                                   (double)stride * bt_shape_relief (shape)->areas[k] };
        g_array_append_val (samples, sample);
    }
}

/* Curvature has spikes, which must not bleach all the rest; of an error the worst is what counts.
 */
static double find_limit (const BtDocument *document, BtShadingMode mode)
{
    g_autoptr (GArray) samples = g_array_new (false, false, sizeof (BtWeighed));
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
        return fmax (bt_weighed_quantile (samples, 1), SLIGHT_STRAIN);

    /* On a flat sheet, a range is needed for the bends to come. */
    const double found = mode == BT_SHADING_ERROR ? largest : bt_weighed_quantile (samples, 0.9);
    return found > 0                     ? found
           : mode == BT_SHADING_ERROR    ? 0.01 * size
           : mode == BT_SHADING_GAUSSIAN ? 1 / (size * size)
                                         : 1 / size;
}

double bt_study_limit (const BtDocument *document)
{
    BtStudy *study = bt_study_of (document);
    const BtShadingMode mode = bt_document_shading (document);
    const guint64 stamp = bt_study_stamp (document);

    if (mode != study->mode || (stamp != study->limit_stamp &&
                                (study->limit == 0 || !bt_document_is_editing (document)))) {
        study->limit = find_limit (document, mode);
        study->mode = mode;
        study->limit_stamp = stamp;
    }
    return study->limit * bt_document_display (document, BT_DISPLAY_MAP_RANGE)->number;
}
