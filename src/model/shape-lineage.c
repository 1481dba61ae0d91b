#include "shape-lineage.h"

#include "document.h"
#include "point-array.h"

void bt_lineage_clear (BtLineage *lineage)
{
    g_clear_pointer (&lineage->inputs, bt_inputs_unref);
    g_clear_pointer (&lineage->base, bt_shape_unref);
    g_clear_pointer (&lineage->windows, g_array_unref);
    g_clear_pointer (&lineage->pinned, g_array_unref);
    g_clear_pointer (&lineage->thin, bt_curve_unref);
}

const BtShape *bt_object_draft_base (const BtObject *object, size_t property, size_t most,
                                     GArray **changes)
{
    if (object->shape == NULL || object->document == NULL ||
        !bt_document_is_editing (object->document))
        return NULL;

    const BtShape *earlier = bt_shape_lineage (object->shape)->base;
    const BtShape *base = earlier != NULL ? earlier : object->shape;
    const BtInputs *old = bt_shape_lineage (base)->inputs;
    if (old == NULL || old->type != object->type)
        return NULL;
    for (size_t i = 0; i < old->type->property_count; i++)
        if (i != property && !bt_value_equal (&old->values[i], bt_object_value (object, i)))
            return NULL;
    *changes = bt_point_array_changes (old->values[property].array,
                                       bt_object_value (object, property)->array, most);
    return *changes != NULL && (*changes)->len > 0 ? base : NULL;
}

static GArray *find_pinned (const BtPoint *points, size_t count)
{
    GArray *pinned = g_array_new (false, false, sizeof (size_t));

    for (size_t i = 0; i < count; i++)
        if (points[i].pinned)
            g_array_append_val (pinned, i);
    return pinned;
}

GArray *bt_object_pinned (const BtObject *object, const BtPoint *points, size_t count)
{
    BtLineage *lineage = bt_object_is_sound (object) && object->computed_from == object->inputs
                             ? bt_shape_lineage (object->shape)
                             : NULL;

    if (lineage != NULL && lineage->base != NULL)
        lineage = bt_shape_lineage (lineage->base);
    if (lineage == NULL || lineage->inputs == NULL)
        return find_pinned (points, count);
    if (lineage->pinned == NULL)
        lineage->pinned = find_pinned (points, count);
    return g_array_ref (lineage->pinned);
}
