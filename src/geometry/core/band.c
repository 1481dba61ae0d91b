#include "core/band.h"

#include <lapacke.h>

/* Up to this reach LAPACK spends more on its calls than on the arithmetic. */
#define NARROW_REACH 12

struct BtBand {
    size_t size, reach, stride;
    bool cyclic, factored, singular;
    double *entries; /* LAPACK's band storage, with room for pivoting */
    lapack_int *pivots;
};

/* Taking the unknowns of a ring in the order 0, n-1, 1, n-2 ... makes it a band twice as wide. */
static size_t place (const BtBand *band, size_t index)
{
    if (!band->cyclic)
        return index;
    return 2 * index < band->size ? 2 * index : 2 * (band->size - index) - 1;
}

BtBand *bt_band_new (size_t size, size_t reach, bool cyclic)
{
    BtBand *band = g_new0 (BtBand, 1);
    band->size = size;
    band->cyclic = cyclic;
    band->reach = MIN (cyclic ? 2 * reach : reach, size - 1);
    band->stride = 3 * band->reach + 1;
    band->entries = g_new0 (double, band->stride *size);
    band->pivots = g_new (lapack_int, size);
    return band;
}

void bt_band_free (BtBand *band)
{
    g_free (band->entries);
    g_free (band->pivots);
    g_free (band);
}

void bt_band_add (BtBand *band, size_t row, size_t column, double value)
{
    const size_t i = place (band, row);
    const size_t j = place (band, column);
    g_assert (i <= j + band->reach && j <= i + band->reach);
    band->entries[j * band->stride + 2 * band->reach + i - j] += value;
}

/* Entry (j + k, j) is at [k] from here. */
static double *diagonal (const BtBand *band, size_t j)
{
    return band->entries + j * band->stride + 2 * band->reach;
}

/* Gaussian elimination with row pivoting, which leaves what LAPACK's dgbtrf would. */
static bool factor_narrow (BtBand *band)
{
    size_t last = 0; /* the furthest column that a pivot row has reached */

    for (size_t j = 0; j < band->size; j++) {
        double *column = diagonal (band, j);
        size_t below = MIN (band->reach, band->size - 1 - j), pivot = 0;
        while (below > 0 && column[below] == 0)
            below--;
        for (size_t k = 1; k <= below; k++)
            if (fabs (column[k]) > fabs (column[pivot]))
                pivot = k;
        band->pivots[j] = (lapack_int)(j + pivot + 1);
        if (column[pivot] == 0)
            return false;

        const double head = column[pivot], inverse = 1 / head;
        column[pivot] = column[0];
        column[0] = head;
        for (size_t k = 1; k <= below; k++)
            column[k] *= inverse;
        last = MAX (last, MIN (j + pivot + band->reach, band->size - 1));
        for (size_t c = j + 1; c <= last; c++) {
            double *other = diagonal (band, c) - (c - j);
            const double top = other[pivot];
            other[pivot] = other[0];
            other[0] = top;
            for (size_t k = 1; top != 0 && k <= below; k++)
                other[k] -= top * column[k];
        }
    }
    return true;
}

static bool factor_wide (BtBand *band)
{
    const lapack_int size = (lapack_int)band->size, reach = (lapack_int)band->reach;
    return LAPACKE_dgbtrf_work (LAPACK_COL_MAJOR, size, size, reach, reach, band->entries,
                                (lapack_int)band->stride, band->pivots) == 0;
}

static void substitute (const BtBand *band, BtVec3 *values)
{
    for (size_t j = 0; j < band->size; j++) {
        const double *column = diagonal (band, j);
        const size_t pivot = (size_t)band->pivots[j] - 1;
        const size_t below = MIN (band->reach, band->size - 1 - j);
        const BtVec3 value = values[pivot];
        values[pivot] = values[j];
        values[j] = value;
        for (size_t k = 1; k <= below; k++)
            values[j + k] = bt_vec3_step (values[j + k], -column[k], value);
    }
    for (size_t j = band->size; j-- > 0;) {
        const double *column = diagonal (band, j);
        const size_t above = MIN (2 * band->reach, j);
        const BtVec3 value = values[j] =
            bt_vec3 (values[j].x / *column, values[j].y / *column, values[j].z / *column);
        for (size_t k = 1; k <= above; k++)
            values[j - k] = bt_vec3_step (values[j - k], -*(column - k), value);
    }
}

bool bt_band_solve (BtBand *band, BtVec3 *values)
{
    if (!band->factored) {
        band->singular = !(band->reach <= NARROW_REACH ? factor_narrow (band) : factor_wide (band));
        band->factored = true;
    }
    if (band->singular)
        return false;
    if (!band->cyclic) {
        substitute (band, values);
        return true;
    }

    g_autofree BtVec3 *placed = g_new0 (BtVec3, band->size);
    for (size_t i = 0; i < band->size; i++)
        placed[place (band, i)] = values[i];
    substitute (band, placed);
    for (size_t i = 0; i < band->size; i++)
        values[i] = placed[place (band, i)];
    return true;
}
