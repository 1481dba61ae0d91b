#pragma once

#include <glib.h>

/* Arrays of double. */

/* Ascending, for qsort and g_array_sort. */
static inline int bt_doubles_compare (const void *first, const void *second)
{
    const double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

/* Appends `value` `times` times, as for a multiple knot. */
static inline void bt_doubles_append (GArray *array, double value, int times)
{
    for (int i = 0; i < times; i++)
        g_array_append_val (array, value);
}
