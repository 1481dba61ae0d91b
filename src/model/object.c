#include "object.h"

#include "document.h"

const BtObjectType *bt_object_type_find (const char *name)
{
    for (const BtObjectType *const *type = bt_object_types (); *type != NULL; type++)
        if (g_str_equal ((*type)->name, name))
            return *type;
    return NULL;
}

bool bt_object_type_find_property (const BtObjectType *type, const char *name, size_t *index)
{
    for (*index = 0; *index < type->property_count; (*index)++)
        if (g_str_equal (type->properties[*index].name, name))
            return true;
    return false;
}

char *bt_object_patch_name (const BtObject *object, size_t patch)
{
    return bt_shape_patch_count (object->shape) > 1
               ? g_strdup_printf ("%s.%zu", object->inputs->name, patch + 1)
               : g_strdup (object->inputs->name);
}

const BtObject *bt_object_linked (const BtObject *object, size_t property)
{
    return bt_document_find (object->document, bt_object_value (object, property)->link);
}

GArray *bt_object_sources (const BtObject *object)
{
    GArray *sources = g_array_new (false, false, sizeof (BtId));

    for (size_t i = 0; i < object->type->property_count; i++) {
        size_t count;
        const BtId *links = bt_value_links (bt_object_value (object, i), &count);
        if (!object->type->properties[i].is_reference)
            g_array_append_vals (sources, links, (guint)count);
    }
    return sources;
}

/* Whether one of its sources is `id`, or may lead there after the `steps` that are left. */
static bool may_reach (const BtObject *object, BtId id, int *steps)
{
    for (size_t i = 0; i < object->type->property_count; i++) {
        size_t count;
        const BtId *links = bt_value_links (bt_object_value (object, i), &count);
        for (size_t k = 0; k < count && !object->type->properties[i].is_reference; k++) {
            const BtObject *source = bt_document_find (object->document, links[k]);
            if (links[k] == id || --*steps == 0 ||
                (source != NULL && may_reach (source, id, steps)))
                return true;
        }
    }
    return false;
}

bool bt_object_is_built_on (const BtObject *object, BtId id)
{
    /* Most chains are short, and are settled without allocating. */
    if (!may_reach (object, id, &(int){ 64 }))
        return false;
    g_autoptr (GArray) queue = bt_object_sources (object);
    g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

    for (size_t i = 0; i < queue->len; i++) {
        const BtId next = g_array_index (queue, BtId, i);
        const BtObject *source = bt_document_find (object->document, next);
        if (next == id)
            return true;
        if (source == NULL || !g_hash_table_add (seen, GUINT_TO_POINTER (next)))
            continue;
        g_autoptr (GArray) more = bt_object_sources (source);
        g_array_append_vals (queue, more->data, more->len);
    }
    return false;
}

const BtObject *bt_object_reference (const BtObject *object)
{
    for (size_t i = 0; i < object->type->property_count; i++) {
        const BtObject *reference =
            object->type->properties[i].is_reference ? bt_object_linked (object, i) : NULL;
        if (bt_object_is_sound (reference) && bt_object_is_curve (reference))
            return reference;
    }
    return NULL;
}

const BtObject *bt_object_reference_surface (const BtObject *object)
{
    for (size_t i = 0; i < object->type->property_count; i++) {
        const BtObject *reference =
            object->type->properties[i].is_reference ? bt_object_linked (object, i) : NULL;
        if (bt_object_is_sound (reference) && reference->shape->surface != NULL)
            return reference;
    }
    return NULL;
}

const BtGap *bt_object_gap (const BtObject *object)
{
    const BtObject *reference = bt_object_reference_surface (object);

    if (reference == NULL || !bt_object_is_sound (object) || object->shape->surface == NULL)
        return NULL;
    return bt_shape_gap (object->shape, reference->shape->surface,
                         !bt_document_is_editing (object->document));
}

/* Each span of a dense curve gets fewer pairs while it is being dragged. */
static int affordable_pairs (const BtObject *object, size_t stations)
{
    const size_t budget = bt_document_is_editing (object->document) ? 4000 : 1000000;
    return (int)CLAMP (budget / stations | 1, 5, BT_DEVIATION_PAIRS);
}

const BtDeviation *bt_object_deviation (const BtObject *object)
{
    const BtObject *reference = bt_object_reference (object);
    if (!bt_object_is_sound (object) || object->shape->curve == NULL)
        return NULL;
    if (reference == NULL)
        return object->shape->deviation;
    if (object->shape->draft)
        return NULL;

    /* A curve that is not made from points is compared from knot to knot. */
    const BtShape *shape = object->shape;
    g_autoptr (GArray) breaks =
        shape->through.stations == NULL ? bt_basis_breaks (&shape->curve->basis) : NULL;
    const double *stations =
        breaks != NULL ? (const double *)breaks->data : shape->through.stations;
    const size_t count = breaks != NULL ? breaks->len : shape->through.station_count;
    const int pairs = affordable_pairs (object, count);
    BtObject *cache = (BtObject *)object;

    if (cache->deviation.revision != object->revision ||
        cache->deviation.reference_revision != reference->revision ||
        cache->deviation.pairs < pairs) {
        g_clear_pointer (&cache->deviation.result, bt_deviation_free);
        cache->deviation.result = bt_deviation_new (bt_shape_survey (shape), stations, count,
                                                    bt_shape_survey (reference->shape), pairs);
        cache->deviation.revision = object->revision;
        cache->deviation.reference_revision = reference->revision;
        cache->deviation.pairs = pairs;
    }
    return cache->deviation.result;
}
