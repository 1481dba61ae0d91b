#include "recompute.h"

#include "rulings.h"

#define MAX_DEPTH 1000
#define DRAFT_CONTROL_POINTS 600

typedef struct {
    const BtDocument *document;
    guint64 pass, clock;
} Recomputation;

static bool is_built_on_draft (const BtObject *object)
{
    g_autoptr (GArray) sources = bt_object_sources (object);

    for (size_t i = 0; i < sources->len; i++)
        if (bt_document_find (object->document, g_array_index (sources, BtId, i))->shape->draft)
            return true;
    return false;
}

static void mark_draft (const BtObject *object, BtShape *shape)
{
    if (!bt_document_is_editing (object->document) || bt_shape_patch_count (shape) == 0)
        return;
    shape->draft |=
        (shape->surface != NULL && bt_surface_count (shape->surface) > DRAFT_CONTROL_POINTS) ||
        is_built_on_draft (object);
    for (size_t i = 0; shape->patches != NULL && i < shape->patches->len; i++)
        ((BtShape *)shape->patches->pdata[i])->draft = shape->draft;
}

static void compute (BtObject *object)
{
    g_autoptr (GError) error = NULL;
    BtShape *shape = object->type->compute (object, &error);

    if (shape == NULL) {
        object->problem = g_strdup (error->message);
        object->fault = g_memdup2 (bt_error_fault (error), sizeof (BtFault));
        return;
    }
    g_clear_pointer (&object->shape, bt_shape_unref);
    object->shape = shape;
    mark_draft (object, shape);
    if (!shape->draft)
        bt_shape_warn_of_regression (shape);
}

static void refresh (Recomputation *self, BtObject *object, int depth)
{
    if (object->visited == self->pass)
        return;

    g_autoptr (GArray) sources = bt_object_sources (object);
    g_autofree char *obstacle = NULL;
    bool outdated = !bt_inputs_same_values (object->inputs, object->computed_from) ||
                    (bt_object_is_sound (object) && object->shape->draft &&
                     !bt_document_is_editing (self->document));

    /* A pattern is labelled with its name. */
    outdated = outdated || (object->type->yields == BT_YIELDS_PATTERN &&
                            !g_str_equal (object->inputs->name, object->computed_from->name));
    object->visited = self->pass;
    object->visiting = true;
    object->superseded = false;
    for (size_t i = 0; obstacle == NULL && i < sources->len; i++) {
        BtObject *source =
            (BtObject *)bt_document_find (self->document, g_array_index (sources, BtId, i));
        if (source == NULL) {
            obstacle = g_strdup (_ ("an object that it is built on is missing"));
        } else if (source->visiting || depth == MAX_DEPTH) {
            obstacle = g_strdup (_ ("it is built on itself, or on too long a chain of objects"));
        } else {
            refresh (self, source, depth + 1);
            outdated = outdated || source->revision > object->revision;
            if (source->problem != NULL)
                obstacle =
                    g_strdup_printf (_ ("waiting for “%s” to be mended"), source->inputs->name);
        }
    }
    object->visiting = false;

    g_clear_pointer (&object->computed_from, bt_inputs_unref);
    object->computed_from = obstacle == NULL ? bt_inputs_ref (object->inputs) : NULL;
    if (!outdated && obstacle == NULL)
        return;

    g_free (object->problem);
    g_clear_pointer (&object->fault, g_free);
    object->problem = g_steal_pointer (&obstacle);
    object->revision = ++self->clock;
    if (object->problem == NULL)
        compute (object);
    bt_refinement_renew (object);
}

static void mark_superseded (const BtObject *object)
{
    if (object->type->supersedes == NULL || object->inputs->hidden || object->shape == NULL)
        return;

    g_autoptr (GArray) sources = bt_object_sources (object);
    for (size_t i = 0; i < sources->len; i++) {
        const BtId id = g_array_index (sources, BtId, i);
        BtObject *source = (BtObject *)bt_document_find (object->document, id);
        if (source != NULL && object->type->supersedes (object, id))
            source->superseded = true;
    }
}

void bt_recompute (const BtDocument *document, guint64 *clock)
{
    Recomputation self = { document, *clock + 1, *clock + 1 };

    for (size_t i = 0; i < bt_document_count (document); i++)
        refresh (&self, (BtObject *)bt_document_get (document, i), 0);
    for (size_t i = 0; i < bt_document_count (document); i++)
        mark_superseded (bt_document_get (document, i));
    *clock = self.clock;
}
