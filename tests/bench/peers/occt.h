#pragma once

/* Open CASCADE's splines, as C sees them. Points are triples of doubles. */

#ifdef __cplusplus
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>

struct OcctCurve {
    opencascade::handle<Geom_BSplineCurve> spline;
};

struct OcctSurface {
    opencascade::handle<Geom_BSplineSurface> spline;
};

extern "C" {
#endif

typedef struct OcctCurve OcctCurve;
typedef struct OcctSurface OcctSurface;

typedef struct {
    int degree, count;
    const double *knots;
} OcctBasis;

OcctCurve *occt_curve_new (OcctBasis basis, const double *points);
void occt_curve_free (OcctCurve *curve);

/* In `points`, v varies fastest. */
OcctSurface *occt_surface_new (OcctBasis u, OcctBasis v, const double *points);
void occt_surface_free (OcctSurface *surface);

#ifdef __cplusplus
}
#endif
