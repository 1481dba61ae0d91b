#include "difference.h"

#include "core/pages.h"
#include "object.h"

#include <string.h>

/* A surface has two of knots, its points and its weights. */
#define MAX_COLUMNS 4

/* One of the arrays that a value consists of. */
typedef struct {
    const guint8 *data;
    size_t count, size;
    size_t used; /* the bytes of an element that are not padding */
} Column;

/* In a script, it is followed by the `put` elements that replace `cut` at `start` of the base. */
typedef struct {
    guint16 column, size;
    guint32 start, cut, put;
} Splice;

typedef struct {
    size_t property;
    GBytes *script; /* or NULL, if `value` is kept whole */
    BtValue value;
} Entry;

struct BtDifference {
    BtInputs *whole; /* or NULL, if the rest counts */
    char *name;
    bool hidden;
    size_t count;
    Entry entries[];
};

static Column column (const void *data, size_t count, size_t size)
{
    return (Column){ data, count, size, size };
}

static Column knots_of (const BtBasis *basis)
{
    return column (basis->knots, bt_basis_knot_count (basis), sizeof (double));
}

static size_t list_columns (const BtValue *value, Column columns[MAX_COLUMNS])
{
    if (value->kind == BT_VALUE_POINTS && value->array != NULL) {
        columns[0] = (Column){ (const guint8 *)value->array->data, value->array->len,
                               sizeof (BtPoint), offsetof (BtPoint, guide) + sizeof (bool) };
        return 1;
    }
    if ((value->kind == BT_VALUE_ROWS || value->kind == BT_VALUE_LINKS) && value->array != NULL) {
        columns[0] = column (value->array->data, value->array->len,
                             value->kind == BT_VALUE_ROWS ? sizeof (double) : sizeof (BtId));
        return 1;
    }
    if (value->kind == BT_VALUE_CURVE && value->curve != NULL) {
        columns[0] = column (value->curve->points, value->curve->basis.count, sizeof (BtVec3));
        columns[1] = column (value->curve->weights, value->curve->basis.count, sizeof (double));
        columns[2] = knots_of (&value->curve->basis);
        return 3;
    }
    if (value->kind == BT_VALUE_SURFACE && value->surface != NULL) {
        const size_t count = bt_surface_count (value->surface);
        columns[0] = column (value->surface->points, count, sizeof (BtVec3));
        columns[1] = column (value->surface->weights, count, sizeof (double));
        columns[2] = knots_of (&value->surface->bases[BT_U]);
        columns[3] = knots_of (&value->surface->bases[BT_V]);
        return 4;
    }
    return 0;
}

static size_t value_size (const BtValue *value)
{
    Column columns[MAX_COLUMNS];
    size_t size = 0;

    if (value->kind == BT_VALUE_BYTES && value->bytes != NULL)
        return g_bytes_get_size (value->bytes);
    for (size_t i = list_columns (value, columns); i-- > 0;)
        size += columns[i].count * columns[i].size;
    return size;
}

static bool agree (const Column *a, size_t i, const Column *b, size_t k)
{
    return memcmp (a->data + i * a->size, b->data + k * b->size, a->used) == 0;
}

/* False, adding nothing, if that would take the script past `limit` bytes. */
static bool add_splice (GByteArray *script, Splice splice, const Column *wanted, size_t limit)
{
    if (script->len + sizeof splice + splice.put * wanted->size > limit)
        return false;
    g_byte_array_append (script, (const guint8 *)&splice, sizeof splice);
    if (splice.put > 0)
        g_byte_array_append (script, wanted->data + splice.start * wanted->size,
                             (guint)(splice.put * wanted->size));
    return true;
}

static bool script_column (GByteArray *script, guint16 index, const Column *wanted,
                           const Column *base, size_t limit)
{
    const guint32 count = (guint32)MIN (wanted->count, base->count);
    const guint16 size = (guint16)base->size;

    if (wanted->count != base->count) {
        guint32 head = 0, tail = 0;
        while (head < count && agree (wanted, head, base, head))
            head++;
        while (head + tail < count &&
               agree (wanted, wanted->count - 1 - tail, base, base->count - 1 - tail))
            tail++;
        return add_splice (script,
                           (Splice){ index, size, head, (guint32)base->count - head - tail,
                                     (guint32)wanted->count - head - tail },
                           wanted, limit);
    }
    for (guint32 start = 0, end = 0; start < count; start = ++end) {
        while (end < count && !agree (wanted, end, base, end))
            end++;
        if (end > start &&
            !add_splice (script, (Splice){ index, size, start, end - start, end - start }, wanted,
                         limit))
            return false;
    }
    return true;
}

static bool have_same_degrees (const BtValue *a, const BtValue *b)
{
    if (a->kind == BT_VALUE_CURVE)
        return a->curve->basis.degree == b->curve->basis.degree;
    return a->kind != BT_VALUE_SURFACE ||
           (a->surface->bases[BT_U].degree == b->surface->bases[BT_U].degree &&
            a->surface->bases[BT_V].degree == b->surface->bases[BT_V].degree);
}

/* NULL unless it is much smaller than the value. */
static GBytes *make_script (const BtValue *wanted, const BtValue *base)
{
    Column ours[MAX_COLUMNS], theirs[MAX_COLUMNS];
    const size_t count = list_columns (wanted, ours);
    const size_t limit = MIN (value_size (wanted) / 2, G_MAXINT);

    if (count == 0 || list_columns (base, theirs) != count || !have_same_degrees (wanted, base))
        return NULL;
    g_autoptr (GByteArray) script = g_byte_array_new ();
    for (size_t i = 0; i < count; i++)
        if (!script_column (script, (guint16)i, &ours[i], &theirs[i], limit))
            return NULL;
    return g_bytes_new (script->data, script->len);
}

static GArray *play_column (GBytes *script, guint32 index, const Column *base)
{
    size_t length, next = 0;
    const guint8 *bytes = g_bytes_get_data (script, &length);
    GArray *array = g_array_sized_new (false, false, (guint)base->size, (guint)base->count + 1);
    bt_pages_expect (array->data, base->count * base->size);

    for (size_t at = 0; at < length;) {
        Splice splice;
        memcpy (&splice, bytes + at, sizeof splice);
        at += sizeof splice;
        if (splice.column == index) {
            g_array_append_vals (array, base->data + next * base->size,
                                 (guint)(splice.start - next));
            g_array_append_vals (array, bytes + at, splice.put);
            next = (size_t)splice.start + splice.cut;
        }
        at += (size_t)splice.put * splice.size;
    }
    return g_array_append_vals (array, base->data + next * base->size, (guint)(base->count - next));
}

static BtBasis basis_with (BtBasis basis, const GArray *knots)
{
    basis.count = knots->len - (size_t)basis.degree - 1;
    basis.knots = (const double *)knots->data;
    return basis;
}

static BtValue play_script (GBytes *script, const BtValue *base)
{
    Column columns[MAX_COLUMNS];
    g_autoptr (GPtrArray) owner = g_ptr_array_new_with_free_func ((GDestroyNotify)g_array_unref);
    const size_t count = list_columns (base, columns);
    BtValue value = { .kind = base->kind };

    for (guint32 i = 0; i < count; i++)
        g_ptr_array_add (owner, play_column (script, i, &columns[i]));

    GArray **arrays = (GArray **)owner->pdata;
    if (base->kind == BT_VALUE_CURVE) {
        const BtBasis basis = basis_with (base->curve->basis, arrays[2]);
        value.curve = bt_curve_new_unchecked (&basis, (const BtVec3 *)arrays[0]->data,
                                              (const double *)arrays[1]->data);
    } else if (base->kind == BT_VALUE_SURFACE) {
        const BtBasis bases[2] = { basis_with (base->surface->bases[BT_U], arrays[2]),
                                   basis_with (base->surface->bases[BT_V], arrays[3]) };
        value.surface = bt_surface_new_unchecked (bases, (const BtVec3 *)arrays[0]->data,
                                                  (const double *)arrays[1]->data);
    } else {
        value.array = g_array_ref (arrays[0]);
    }
    return value;
}

BtDifference *bt_difference_new (const BtInputs *wanted, const BtInputs *base)
{
    const size_t count =
        base != NULL && base->type == wanted->type ? base->type->property_count : 0;
    BtDifference *self = g_malloc0 (sizeof (BtDifference) + count * sizeof (Entry));

    if (count == 0) {
        self->whole = bt_inputs_ref (wanted);
        return self;
    }
    self->name = g_strdup (wanted->name);
    self->hidden = wanted->hidden;
    for (size_t i = 0; i < count; i++) {
        if (bt_value_equal (&wanted->values[i], &base->values[i]))
            continue;
        Entry *entry = &self->entries[self->count++];
        entry->property = i;
        entry->script = make_script (&wanted->values[i], &base->values[i]);
        if (entry->script == NULL)
            entry->value = bt_value_copy (&wanted->values[i]);
    }
    return g_realloc (self, sizeof (BtDifference) + self->count * sizeof (Entry));
}

void bt_difference_free (BtDifference *difference)
{
    for (size_t i = 0; i < difference->count; i++) {
        g_clear_pointer (&difference->entries[i].script, g_bytes_unref);
        bt_value_clear (&difference->entries[i].value);
    }
    g_clear_pointer (&difference->whole, bt_inputs_unref);
    g_free (difference->name);
    g_free (difference);
}

BtInputs *bt_difference_apply (const BtDifference *difference, const BtInputs *base)
{
    if (difference->whole != NULL)
        return bt_inputs_ref (difference->whole);

    BtInputs *inputs = bt_inputs_copy (base);
    bt_inputs_set_name (inputs, difference->name);
    inputs->hidden = difference->hidden;
    for (size_t i = 0; i < difference->count; i++) {
        const Entry *entry = &difference->entries[i];
        g_auto (BtValue) value = entry->script != NULL
                                     ? play_script (entry->script, &base->values[entry->property])
                                     : bt_value_copy (&entry->value);
        bt_inputs_set (inputs, entry->property, value);
    }
    return inputs;
}

size_t bt_difference_size (const BtDifference *difference)
{
    const BtInputs *whole = difference->whole;
    size_t size = sizeof (BtDifference) + strlen (whole != NULL ? whole->name : difference->name);

    for (size_t i = 0; whole != NULL && i < whole->type->property_count; i++)
        size += sizeof (BtValue) + value_size (&whole->values[i]);
    for (size_t i = 0; i < difference->count; i++) {
        const Entry *entry = &difference->entries[i];
        size += sizeof (Entry) + (entry->script != NULL ? g_bytes_get_size (entry->script)
                                                        : value_size (&entry->value));
    }
    return size;
}
