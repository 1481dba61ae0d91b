#include "surface/surface-refine.h"

#include "curve/refine.h"

typedef struct {
    enum {
        INSERT,
        ELEVATE,
        TRIM
    } kind;
    double start, end;
    int amount;
} Change;

static BtCurve *change_line (const BtCurve *line, Change change)
{
    if (change.kind == INSERT)
        return bt_curve_insert_knot (line, change.start, change.amount);
    if (change.kind == ELEVATE)
        return bt_curve_elevate (line, change.amount);
    return bt_curve_trim (line, change.start, change.end);
}

static BtSurface *change_lines (const BtSurface *surface, BtDirection direction, Change change)
{
    const size_t count = surface->bases[bt_direction_other (direction)].count;
    g_autoptr (GPtrArray) lines = g_ptr_array_new_with_free_func ((GDestroyNotify)bt_curve_unref);

    for (size_t j = 0; j < count; j++) {
        g_autoptr (BtCurve) line = bt_surface_net_line (surface, direction, j);
        g_ptr_array_add (lines, change_line (line, change));
    }

    BtBasis bases[2] = { surface->bases[BT_U], surface->bases[BT_V] };
    bases[direction] = ((const BtCurve *)lines->pdata[0])->basis;
    g_autofree BtVec3 *points = g_new (BtVec3, count * bases[direction].count);
    g_autofree double *weights = g_new (double, count *bases[direction].count);
    for (size_t j = 0; j < count; j++) {
        const BtCurve *line = lines->pdata[j];
        for (size_t i = 0; i < line->basis.count; i++) {
            const size_t place = direction == BT_U ? i * count + j : j * line->basis.count + i;
            points[place] = line->points[i];
            weights[place] = line->weights[i];
        }
    }
    return bt_surface_new_unchecked (bases, points, weights);
}

BtSurface *bt_surface_insert_knot (const BtSurface *surface, BtDirection direction, double value,
                                   int times)
{
    return change_lines (surface, direction,
                         (Change){ .kind = INSERT, .start = value, .amount = times });
}

BtSurface *bt_surface_elevate (const BtSurface *surface, BtDirection direction, int degree)
{
    return change_lines (surface, direction, (Change){ .kind = ELEVATE, .amount = degree });
}

BtSurface *bt_surface_trim (const BtSurface *surface, BtDirection direction, double start,
                            double end)
{
    return change_lines (surface, direction, (Change){ .kind = TRIM, .start = start, .end = end });
}

bool bt_surface_split (const BtSurface *surface, BtDirection direction, double value,
                       BtSurface **before, BtSurface **after)
{
    const BtBasis *basis = &surface->bases[direction];
    if (!(value > bt_basis_start (basis) && value < bt_basis_end (basis)))
        return false;
    *before = bt_surface_trim (surface, direction, bt_basis_start (basis), value);
    *after = bt_surface_trim (surface, direction, value, bt_basis_end (basis));
    return true;
}
