#pragma once

#include "occt.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Points in Open CASCADE's own arrays, so that converting them is not timed. */
typedef struct OcctPoints OcctPoints;

/* The column varies fastest; a curve has one row. */
OcctPoints *occt_points_new (const double *points, int rows, int columns);
void occt_points_free (OcctPoints *points);

/* GeomAPI_Interpolate with chord lengths, and these two unit tangents at the ends. */
OcctCurve *occt_interpolate_curve (const OcctPoints *points, const double *tangents);

/* GeomAPI_PointsToBSplineSurface::Interpolate with chord lengths. */
OcctSurface *occt_interpolate_grid (const OcctPoints *points);

/* The distance from `point` to control point `index`. */
double occt_pole_distance (const OcctCurve *curve, int index, const double *point);

/* The distance from `point` to the surface, searching from these shares of its domain. */
double occt_surface_distance (const OcctSurface *surface, double u, double v, const double *point);

#ifdef __cplusplus
}
#endif
