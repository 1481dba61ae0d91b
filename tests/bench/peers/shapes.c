#include "shapes.h"

static double *even_knots (size_t count)
{
    double *knots = g_new (double, count + 4);

    for (size_t i = 0; i < count + 4; i++)
        knots[i] = CLAMP (((double)i - 3) / ((double)count - 3), 0, 1);
    return knots;
}

BtCurve *bench_curve (size_t count)
{
    g_autofree double *knots = even_knots (count);
    g_autofree BtVec3 *points = g_new (BtVec3, count);

    for (size_t i = 0; i < count; i++) {
        const double t = (double)i / (double)(count - 1), radius = 400 + 100 * sin (40 * t);
        points[i] = bt_vec3 (radius * cos (17 * t), radius * sin (17 * t), 600 * t);
    }
    return bt_curve_new_unchecked (&(BtBasis){ 3, count, knots }, points, NULL);
}

BtSurface *bench_surface (size_t side)
{
    g_autofree double *knots = even_knots (side);
    g_autofree BtVec3 *points = g_new (BtVec3, side * side);

    for (size_t i = 0; i < side; i++) {
        for (size_t j = 0; j < side; j++) {
            const double x = (double)i / (double)(side - 1), y = (double)j / (double)(side - 1);
            points[i * side + j] = bt_vec3 (1000 * x + 30 * sin (4 * y), 1000 * y + 20 * x * x,
                                            80 * sin (9 * x) * cos (7 * y) + 100 * x * y);
        }
    }
    return bt_surface_new_unchecked ((BtBasis[]){ { 3, side, knots }, { 3, side, knots } }, points,
                                     NULL);
}

enum {
    POLYNOMIAL = 1,
    COPY = 1
};

SISLCurve *bench_sisl_curve (const BtCurve *curve)
{
    return newCurve ((int)curve->basis.count, curve->basis.degree + 1, (double *)curve->basis.knots,
                     (double *)curve->points, POLYNOMIAL, 3, COPY);
}

SISLSurf *bench_sisl_surface (const BtSurface *surface)
{
    const BtBasis *u = &surface->bases[BT_U], *v = &surface->bases[BT_V];
    g_autofree BtVec3 *points = g_new (BtVec3, u->count * v->count);

    /* In SISL the first parameter varies fastest. */
    for (size_t i = 0; i < u->count; i++)
        for (size_t j = 0; j < v->count; j++)
            points[j * u->count + i] = surface->points[i * v->count + j];
    return newSurf ((int)u->count, (int)v->count, u->degree + 1, v->degree + 1, (double *)u->knots,
                    (double *)v->knots, (double *)points, POLYNOMIAL, 3, COPY);
}

static OcctBasis occt_basis (const BtBasis *basis)
{
    return (OcctBasis){ basis->degree, (int)basis->count, basis->knots };
}

OcctCurve *bench_occt_curve (const BtCurve *curve)
{
    return occt_curve_new (occt_basis (&curve->basis), (const double *)curve->points);
}

OcctSurface *bench_occt_surface (const BtSurface *surface)
{
    return occt_surface_new (occt_basis (&surface->bases[BT_U]), occt_basis (&surface->bases[BT_V]),
                             (const double *)surface->points);
}
