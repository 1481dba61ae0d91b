#include "recompute.h"
#include "study-private.h"

static void study_free (gpointer data)
{
    BtStudy *study = data;

    for (BtLines i = 0; i < BT_LINES_COUNT; i++)
        g_clear_pointer (&study->families[i].trace, g_array_unref);
    g_clear_pointer (&study->references, g_hash_table_unref);
    g_free (study);
}

BtStudy *bt_study_of (const BtDocument *document)
{
    BtStudy *study = g_object_get_data ((GObject *)document, "study");

    if (study == NULL) {
        study = g_new0 (BtStudy, 1);
        study->bounds = bt_box_empty ();
        g_object_set_data_full ((GObject *)document, "study", study, study_free);
    }
    return study;
}

BtProbe *bt_study_probe (const BtDocument *document)
{
    return &bt_study_of (document)->probe;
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

BtProbe bt_study_probe_for (const BtObject *surface)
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

    *probe = bt_study_probe_for (surface);
    return probe;
}

static bool is_reference (const BtObject *surface)
{
    const BtDocument *document = surface->document;
    BtStudy *study = bt_study_of (document);

    if (study->references == NULL || study->references_version != bt_document_version (document)) {
        g_clear_pointer (&study->references, g_hash_table_unref);
        study->references = g_hash_table_new (NULL, NULL);
        study->references_version = bt_document_version (document);
        for (size_t i = 0; i < bt_document_count (document); i++) {
            const BtObject *object = bt_document_get (document, i),
                           *reference = bt_object_reference_surface (object);
            if (reference != NULL && !object->inputs->hidden)
                g_hash_table_add (study->references, GUINT_TO_POINTER (reference->id));
        }
    }
    return g_hash_table_contains (study->references, GUINT_TO_POINTER (surface->id));
}

bool bt_study_shows (const BtObject *object)
{
    if (object == NULL || !bt_object_is_current (object) ||
        bt_shape_patch_count (object->shape) == 0)
        return false;
    return bt_document_shading (object->document) != BT_SHADING_ERROR || !is_reference (object) ||
           bt_object_reference_surface (object) != NULL;
}

guint64 bt_study_stamp (const BtDocument *document)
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
    BtStudy *study = bt_study_of (document);
    const guint64 stamp = bt_study_stamp (document);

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
    const BtWeighed *a = first, *b = second;
    return (a->value > b->value) - (a->value < b->value);
}

double bt_weighed_quantile (GArray *samples, double share)
{
    double total = 0;

    g_array_sort (samples, smallest_first);
    for (size_t i = 0; i < samples->len; i++)
        total += share * g_array_index (samples, BtWeighed, i).weight;
    for (size_t i = 0; i < samples->len; i++) {
        const BtWeighed *sample = &g_array_index (samples, BtWeighed, i);
        total -= sample->weight;
        if ((total <= 0 && sample->value > 0) || i + 1 == samples->len)
            return sample->value;
    }
    return 0;
}
