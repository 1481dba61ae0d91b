#include "digest.h"

#include "document.h"
#include "shape-lineage.h"
#include "surveying.h"

#define DIGESTS_KEY "bt-digests"
#define FEWEST_POINTS 5000

typedef struct {
    BtCurve *curve;
    BtChords *chords;
    BtSurvey *survey; /* that the peaks are of, or NULL */
    BtPeaks *peaks[2];
} Digest;

static void forget_peaks (Digest *digest)
{
    g_clear_pointer (&digest->survey, bt_survey_unref);
    g_clear_pointer (&digest->peaks[0], bt_peaks_free);
    g_clear_pointer (&digest->peaks[1], bt_peaks_free);
}

/* A draft that has windows shares the digest of its base. */
static const BtCurve *whole_curve (const BtShape *shape)
{
    const BtShape *base = bt_shape_lineage (shape)->base;
    return (base != NULL ? base : shape)->curve;
}

static void digest_free (Digest *digest)
{
    bt_curve_unref (digest->curve);
    g_clear_pointer (&digest->chords, bt_chords_free);
    forget_peaks (digest);
    g_free (digest);
}

static gboolean is_outdated (gpointer id, gpointer value, gpointer document)
{
    const BtObject *object = bt_document_find (document, GPOINTER_TO_UINT (id));
    return object == NULL || object->shape == NULL ||
           whole_curve (object->shape) != ((const Digest *)value)->curve;
}

static Digest *digest_of (const BtObject *object)
{
    if (whole_curve (object->shape)->basis.count < FEWEST_POINTS || object->document == NULL)
        return NULL;

    GObject *document = G_OBJECT ((BtDocument *)object->document);
    GHashTable *digests = g_object_get_data (document, DIGESTS_KEY);
    if (digests == NULL) {
        digests = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify)digest_free);
        g_object_set_data_full (document, DIGESTS_KEY, digests, (GDestroyNotify)g_hash_table_unref);
    }

    Digest *digest = g_hash_table_lookup (digests, GUINT_TO_POINTER (object->id));
    if (digest == NULL || digest->curve != whole_curve (object->shape)) {
        g_hash_table_foreach_remove (digests, is_outdated, document);
        digest = g_new0 (Digest, 1);
        digest->curve = bt_curve_ref (whole_curve (object->shape));
        g_hash_table_insert (digests, GUINT_TO_POINTER (object->id), digest);
    }
    return digest;
}

static void add_draft (cairo_t *cr, const BtViewport *viewport, const BtShape *draft,
                       const BtChords *chords)
{
    const GArray *windows = bt_shape_lineage (draft)->windows;
    const BtBasis *whole = &whole_curve (draft)->basis, *own = &draft->curve->basis;
    size_t first = (size_t)whole->degree;

    for (size_t i = 0; i < windows->len; i += 2) {
        const double start = g_array_index (windows, double, i),
                     end = g_array_index (windows, double, i + 1);
        if (start > bt_basis_start (whole))
            bt_chords_add_spans (cr, viewport, chords, first,
                                 bt_basis_find_span (whole, start) + 1);
        bt_curve_path_add (cr, viewport, draft->curve, bt_basis_find_span (own, start),
                           bt_basis_find_span (own, nextafter (end, start)) + 1);
        first = end < bt_basis_end (whole) ? bt_basis_find_span (whole, end) : whole->count;
    }
    bt_chords_add_spans (cr, viewport, chords, first, whole->count);
}

void bt_digest_add_path (cairo_t *cr, const BtViewport *viewport, const BtObject *object)
{
    Digest *digest = digest_of (object);

    if (digest != NULL && digest->chords == NULL)
        digest->chords = bt_chords_new (digest->curve);
    if (digest == NULL)
        bt_pen_curve (cr, viewport, object->shape->curve);
    else if (bt_shape_lineage (object->shape)->windows != NULL)
        add_draft (cr, viewport, object->shape, digest->chords);
    else
        bt_chords_add_path (cr, viewport, digest->chords);
}

const BtPeaks *bt_digest_peaks (const BtObject *object, bool torsion)
{
    Digest *digest = digest_of (object);
    if (digest == NULL)
        return NULL;

    const BtSurvey *survey = bt_object_shown_survey (object);
    if (digest->survey != survey) {
        forget_peaks (digest);
        digest->survey = bt_survey_ref (survey);
    }
    if (digest->peaks[torsion] == NULL)
        digest->peaks[torsion] = bt_peaks_new (survey, torsion);
    return digest->peaks[torsion];
}
