#include "value.h"

#include "point-array.h"

#include <string.h>

static bool holds_array (const BtValue *value)
{
    return value->kind == BT_VALUE_POINTS || value->kind == BT_VALUE_LINKS ||
           value->kind == BT_VALUE_ROWS;
}

BtValue bt_value_copy (const BtValue *value)
{
    if (value->kind == BT_VALUE_BYTES && value->bytes != NULL)
        g_bytes_ref (value->bytes);
    if (holds_array (value) && value->array != NULL)
        g_array_ref (value->array);
    if (value->kind == BT_VALUE_CURVE && value->curve != NULL)
        bt_curve_ref (value->curve);
    if (value->kind == BT_VALUE_SURFACE && value->surface != NULL)
        bt_surface_ref (value->surface);
    return *value;
}

void bt_value_clear (BtValue *value)
{
    if (value->kind == BT_VALUE_BYTES)
        g_clear_pointer (&value->bytes, g_bytes_unref);
    if (holds_array (value))
        g_clear_pointer (&value->array, g_array_unref);
    if (value->kind == BT_VALUE_CURVE)
        g_clear_pointer (&value->curve, bt_curve_unref);
    if (value->kind == BT_VALUE_SURFACE)
        g_clear_pointer (&value->surface, bt_surface_unref);
}

static bool numbers_equal (const double *a, const double *b, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (a[i] != b[i])
            return false;
    return true;
}

static bool bases_equal (const BtBasis *a, const BtBasis *b)
{
    return a->degree == b->degree && a->count == b->count &&
           numbers_equal (a->knots, b->knots, bt_basis_knot_count (a));
}

static bool vectors_equal (const BtVec3 *a, const BtVec3 *b, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!bt_vec3_equal (a[i], b[i]))
            return false;
    return true;
}

static bool curves_equal (const BtCurve *a, const BtCurve *b)
{
    return a == b || (a != NULL && b != NULL && bases_equal (&a->basis, &b->basis) &&
                      vectors_equal (a->points, b->points, a->basis.count) &&
                      numbers_equal (a->weights, b->weights, a->basis.count));
}

static bool surfaces_equal (const BtSurface *a, const BtSurface *b)
{
    return a == b || (a != NULL && b != NULL && bases_equal (&a->bases[BT_U], &b->bases[BT_U]) &&
                      bases_equal (&a->bases[BT_V], &b->bases[BT_V]) &&
                      vectors_equal (a->points, b->points, bt_surface_count (a)) &&
                      numbers_equal (a->weights, b->weights, bt_surface_count (a)));
}

static bool arrays_equal (const GArray *a, const GArray *b, size_t element_size)
{
    const size_t count = a != NULL ? a->len : 0;
    return count == (b != NULL ? b->len : 0) &&
           (count == 0 || memcmp (a->data, b->data, count * element_size) == 0);
}

bool bt_value_equal (const BtValue *a, const BtValue *b)
{
    if (a->kind != b->kind)
        return false;
    switch (a->kind) {
    case BT_VALUE_FLAG:
        return a->flag == b->flag;
    case BT_VALUE_INTEGER:
    case BT_VALUE_CHOICE:
        return a->integer == b->integer;
    case BT_VALUE_NUMBER:
    case BT_VALUE_LENGTH:
    case BT_VALUE_ANGLE:
        return a->number == b->number;
    case BT_VALUE_POSITION:
        return bt_vec3_equal (a->vector, b->vector);
    case BT_VALUE_LINK:
        return a->link == b->link;
    case BT_VALUE_POINTS:
        return bt_point_arrays_equal (a->array, b->array);
    case BT_VALUE_LINKS:
        return arrays_equal (a->array, b->array, sizeof (BtId));
    case BT_VALUE_ROWS:
        return arrays_equal (a->array, b->array, sizeof (double));
    case BT_VALUE_BYTES:
        return a->bytes == b->bytes ||
               (a->bytes != NULL && b->bytes != NULL && g_bytes_equal (a->bytes, b->bytes));
    case BT_VALUE_CURVE:
        return curves_equal (a->curve, b->curve);
    case BT_VALUE_SURFACE:
        return surfaces_equal (a->surface, b->surface);
    }
    return false;
}

const BtId *bt_value_links (const BtValue *value, size_t *count)
{
    if (value->kind == BT_VALUE_LINKS && value->array != NULL) {
        *count = value->array->len;
        return (const BtId *)value->array->data;
    }
    *count = value->kind == BT_VALUE_LINK && value->link != 0;
    return &value->link;
}
