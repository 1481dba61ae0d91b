#include "interpolate-occt.h"

#include <GeomAPI_Interpolate.hxx>
#include <GeomAPI_PointsToBSplineSurface.hxx>
#include <ShapeAnalysis_Surface.hxx>

struct OcctPoints {
    opencascade::handle<TColgp_HArray1OfPnt> string;
    TColgp_Array2OfPnt grid;
};

OcctPoints *occt_points_new (const double *points, int rows, int columns)
{
    auto *self = new OcctPoints{ new TColgp_HArray1OfPnt (1, columns),
                                 TColgp_Array2OfPnt (1, rows, 1, columns) };

    for (int i = 1; i <= rows; i++)
        for (int j = 1; j <= columns; j++, points += 3)
            self->grid (i, j) = gp_Pnt (points[0], points[1], points[2]);
    for (int j = 1; j <= columns; j++)
        self->string->SetValue (j, self->grid (1, j));
    return self;
}

void occt_points_free (OcctPoints *points)
{
    delete points;
}

OcctCurve *occt_interpolate_curve (const OcctPoints *points, const double *tangents)
{
    GeomAPI_Interpolate interpolate (points->string, false, 1e-9);

    interpolate.Load (gp_Vec (tangents[0], tangents[1], tangents[2]),
                      gp_Vec (tangents[3], tangents[4], tangents[5]), false);
    interpolate.Perform ();
    return new OcctCurve{ interpolate.Curve () };
}

OcctSurface *occt_interpolate_grid (const OcctPoints *points)
{
    GeomAPI_PointsToBSplineSurface interpolate;

    interpolate.Interpolate (points->grid, Approx_ChordLength);
    return new OcctSurface{ interpolate.Surface () };
}

double occt_pole_distance (const OcctCurve *curve, int index, const double *point)
{
    return curve->spline->Pole (index + 1).Distance (gp_Pnt (point[0], point[1], point[2]));
}

double occt_surface_distance (const OcctSurface *surface, double u, double v, const double *point)
{
    double u0, u1, v0, v1;

    surface->spline->Bounds (u0, u1, v0, v1);
    ShapeAnalysis_Surface analysis (surface->spline);
    analysis.NextValueOfUV (gp_Pnt2d (u0 + u * (u1 - u0), v0 + v * (v1 - v0)),
                            gp_Pnt (point[0], point[1], point[2]), 1e-7);
    return analysis.Gap ();
}
