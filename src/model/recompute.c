#include "recompute.h"

#include "input-limits.h"
#include "rulings.h"
#include "shape-lineage.h"

#define DRAFT_CONTROL_POINTS 600

typedef struct {
    const BtDocument *document;
    guint64 pass, clock;
    size_t points; /* the control points of the shapes visited so far */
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
    if (!bt_document_is_editing (object->document))
        return;
    shape->draft |= shape->curve != NULL && shape->curve->basis.count > BT_DRAFT_CURVE_POINTS;
    if (bt_shape_patch_count (shape) == 0)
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

/* A copy with a few points altered is made in less time than it takes to compare them all. */
static bool has_new_inputs (const BtObject *object)
{
    return object->shape != NULL && bt_shape_lineage (object->shape)->base != NULL
               ? object->inputs != object->computed_from
               : !bt_inputs_same_values (object->inputs, object->computed_from);
}

static size_t count_points (const BtShape *shape)
{
    size_t count = shape != NULL && shape->curve != NULL ? shape->curve->basis.count : 0;

    for (size_t i = 0; i < bt_shape_patch_count (shape); i++)
        count += bt_surface_count (bt_shape_patch (shape, i)->surface);
    return count;
}

static void refresh (Recomputation *self, BtObject *object, int depth)
{
    if (object->visited == self->pass)
        return;

    g_autoptr (GArray) sources = bt_object_sources (object);
    g_autofree char *obstacle = NULL;
    bool outdated = has_new_inputs (object) || (bt_object_is_sound (object) &&
                                                (object->shape->draft || object->shape->coarse) &&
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
        } else if (source->visiting || depth == BT_LIMIT_CHAIN) {
            obstacle = g_strdup_printf (
                _ ("it is built on itself, or on a chain of more than %d objects"), BT_LIMIT_CHAIN);
        } else {
            refresh (self, source, depth + 1);
            outdated = outdated || source->revision > object->revision;
            if (source->problem != NULL) {
                g_autofree char *name = bt_limit_name (source->inputs->name);
                obstacle = g_strdup_printf (_ ("waiting for “%s” to be mended"), name);
            }
        }
    }
    object->visiting = false;
    /* A few lines of a document can derive any number of copies from a large shape. */
    if (obstacle == NULL && outdated && sources->len > 0 && self->points > BT_LIMIT_DESIGN_POINTS)
        obstacle =
            g_strdup_printf (_ ("the design already has more than %d million control points"),
                             BT_LIMIT_DESIGN_POINTS / 1000000);

    g_clear_pointer (&object->computed_from, bt_inputs_unref);
    object->computed_from = obstacle == NULL ? bt_inputs_ref (object->inputs) : NULL;
    if (outdated || obstacle != NULL) {
        g_free (object->problem);
        g_clear_pointer (&object->fault, g_free);
        object->problem = g_steal_pointer (&obstacle);
        object->revision = ++self->clock;
        if (object->problem == NULL)
            compute (object);
        bt_refinement_renew (object);
    }
    self->points += count_points (object->shape);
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

void bt_recomputer_init (BtRecomputer *self)
{
    *self = (BtRecomputer){ .touched = g_hash_table_new (NULL, NULL) };
}

void bt_recomputer_clear (BtRecomputer *self)
{
    g_clear_pointer (&self->families, g_hash_table_unref);
    g_clear_pointer (&self->touched, g_hash_table_unref);
}

static bool have_same_links (const BtInputs *a, const BtInputs *b)
{
    if (a == NULL || b == NULL || a->type != b->type)
        return false;
    for (size_t i = 0; i < a->type->property_count; i++)
        if ((a->values[i].kind == BT_VALUE_LINK || a->values[i].kind == BT_VALUE_LINKS) &&
            !bt_value_equal (&a->values[i], &b->values[i]))
            return false;
    return true;
}

void bt_recomputer_touch (BtRecomputer *self, const BtInputs *from, const BtInputs *to)
{
    self->touches++;
    if (have_same_links (from, to))
        g_hash_table_add (self->touched, GUINT_TO_POINTER (to->id));
    else
        self->rewired = true;
}

/* In a forest of ids, where a root has no parent. Halves the path on the way. */
static gpointer find_root (GHashTable *parents, BtId id)
{
    gpointer node = GUINT_TO_POINTER (id);

    for (gpointer parent; (parent = g_hash_table_lookup (parents, node)) != NULL;) {
        gpointer grandparent = g_hash_table_lookup (parents, parent);
        if (grandparent == NULL)
            return parent;
        g_hash_table_insert (parents, node, grandparent);
        node = grandparent;
    }
    return node;
}

static GHashTable *find_families (const BtDocument *document)
{
    GHashTable *families =
        g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
    g_autoptr (GHashTable) parents = g_hash_table_new (NULL, NULL);
    g_autoptr (GHashTable) by_root = g_hash_table_new (NULL, NULL);

    for (size_t i = 0; i < bt_document_count (document); i++) {
        const BtObject *object = bt_document_get (document, i);
        g_autoptr (GArray) sources = bt_object_sources (object);
        for (size_t k = 0; k < sources->len; k++) {
            gpointer own = find_root (parents, object->id),
                     other = find_root (parents, g_array_index (sources, BtId, k));
            if (own != other && other != NULL)
                g_hash_table_insert (parents, own, other);
        }
    }
    for (size_t i = 0; i < bt_document_count (document); i++) {
        const BtObject *object = bt_document_get (document, i);
        gpointer root = find_root (parents, object->id);
        GPtrArray *family = g_hash_table_lookup (by_root, root);
        family = family != NULL ? g_ptr_array_ref (family) : g_ptr_array_new ();
        g_ptr_array_add (family, (BtObject *)object);
        g_hash_table_insert (by_root, root, family);
        g_hash_table_insert (families, GUINT_TO_POINTER (object->id), family);
    }
    return families;
}

/* Outside an edit that is all of them, since any draft is then outdated. */
static GPtrArray *list_suspects (BtRecomputer *self, const BtDocument *document)
{
    GPtrArray *suspects = g_ptr_array_new ();

    if (self->rewired)
        g_clear_pointer (&self->families, g_hash_table_unref);
    if (self->rewired || !bt_document_is_editing (document)) {
        for (size_t i = 0; i < bt_document_count (document); i++)
            g_ptr_array_add (suspects, (BtObject *)bt_document_get (document, i));
        return suspects;
    }
    if (self->families == NULL)
        self->families = find_families (document);

    g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
    GHashTableIter touched;
    g_hash_table_iter_init (&touched, self->touched);
    for (gpointer id; g_hash_table_iter_next (&touched, &id, NULL);) {
        GPtrArray *family = g_hash_table_lookup (self->families, id);
        if (g_hash_table_add (seen, family))
            g_ptr_array_extend (suspects, family, NULL, NULL);
    }
    return suspects;
}

void bt_recompute (BtRecomputer *self, const BtDocument *document, bool refine)
{
    Recomputation pass = { document, self->clock + 1, self->clock + 1, 0 };
    g_autoptr (GPtrArray) suspects = list_suspects (self, document);

    self->rewired = false;
    g_hash_table_remove_all (self->touched);
    for (size_t i = 0; i < suspects->len; i++)
        refresh (&pass, suspects->pdata[i], 0);
    for (size_t i = 0; i < suspects->len; i++)
        mark_superseded (suspects->pdata[i]);
    self->clock = pass.clock;
    for (size_t i = 0; refine && i < suspects->len; i++)
        bt_refinement_start (suspects->pdata[i]);
}
