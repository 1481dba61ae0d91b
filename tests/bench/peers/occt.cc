#include "occt.h"

#include <BSplCLib.hxx>

namespace
{

struct Knots {
    TColStd_Array1OfReal sequence, values;
    TColStd_Array1OfInteger multiplicities;

    explicit Knots (OcctBasis basis)
        : sequence (*basis.knots, 1, basis.count + basis.degree + 1),
          values (1, BSplCLib::KnotsLength (sequence)), multiplicities (1, values.Length ())
    {
        BSplCLib::Knots (sequence, values, multiplicities);
    }
};

} // namespace

OcctCurve *occt_curve_new (OcctBasis basis, const double *points)
{
    const Knots knots (basis);
    TColgp_Array1OfPnt poles (1, basis.count);

    for (int i = 1; i <= basis.count; i++, points += 3)
        poles (i) = gp_Pnt (points[0], points[1], points[2]);
    return new OcctCurve{ new Geom_BSplineCurve (poles, knots.values, knots.multiplicities,
                                                 basis.degree) };
}

void occt_curve_free (OcctCurve *curve)
{
    delete curve;
}

OcctSurface *occt_surface_new (OcctBasis u, OcctBasis v, const double *points)
{
    const Knots in_u (u), in_v (v);
    TColgp_Array2OfPnt poles (1, u.count, 1, v.count);

    for (int i = 1; i <= u.count; i++)
        for (int j = 1; j <= v.count; j++, points += 3)
            poles (i, j) = gp_Pnt (points[0], points[1], points[2]);
    return new OcctSurface{ new Geom_BSplineSurface (poles, in_u.values, in_v.values,
                                                     in_u.multiplicities, in_v.multiplicities,
                                                     u.degree, v.degree) };
}

void occt_surface_free (OcctSurface *surface)
{
    delete surface;
}
