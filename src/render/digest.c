#include "digest.h"

#include "document.h"

#define DIGESTS_KEY "bt-digests"
#define FEWEST_POINTS 5000

typedef struct {
    BtCurve *curve;
    BtChords *chords;
    BtPeaks *peaks[2];
} Digest;

static void digest_free (Digest *digest)
{
    bt_curve_unref (digest->curve);
    g_clear_pointer (&digest->chords, bt_chords_free);
    g_clear_pointer (&digest->peaks[0], bt_peaks_free);
    g_clear_pointer (&digest->peaks[1], bt_peaks_free);
    g_free (digest);
}

static gboolean is_outdated (gpointer id, gpointer value, gpointer document)
{
    const BtObject *object = bt_document_find (document, GPOINTER_TO_UINT (id));
    return object == NULL || object->shape == NULL ||
           object->shape->curve != ((const Digest *)value)->curve;
}

static Digest *digest_of (const BtObject *object)
{
    if (object->shape->curve->basis.count < FEWEST_POINTS || object->document == NULL)
        return NULL;

    GObject *document = G_OBJECT ((BtDocument *)object->document);
    GHashTable *digests = g_object_get_data (document, DIGESTS_KEY);
    if (digests == NULL) {
        digests = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify)digest_free);
        g_object_set_data_full (document, DIGESTS_KEY, digests, (GDestroyNotify)g_hash_table_unref);
    }

    Digest *digest = g_hash_table_lookup (digests, GUINT_TO_POINTER (object->id));
    if (digest == NULL || digest->curve != object->shape->curve) {
        g_hash_table_foreach_remove (digests, is_outdated, document);
        digest = g_new0 (Digest, 1);
        digest->curve = bt_curve_ref (object->shape->curve);
        g_hash_table_insert (digests, GUINT_TO_POINTER (object->id), digest);
    }
    return digest;
}

const BtChords *bt_digest_chords (const BtObject *object)
{
    Digest *digest = digest_of (object);

    if (digest != NULL && digest->chords == NULL)
        digest->chords = bt_chords_new (digest->curve);
    return digest != NULL ? digest->chords : NULL;
}

const BtPeaks *bt_digest_peaks (const BtObject *object, bool torsion)
{
    Digest *digest = digest_of (object);

    if (digest != NULL && digest->peaks[torsion] == NULL)
        digest->peaks[torsion] = bt_peaks_new (bt_shape_survey (object->shape), torsion);
    return digest != NULL ? digest->peaks[torsion] : NULL;
}
