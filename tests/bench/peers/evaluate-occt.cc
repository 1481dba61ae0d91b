#include "evaluate-occt.h"

#include <GeomAdaptor_Curve.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <GeomLProp_CLProps.hxx>
#include <vector>

/* The adaptor caches one cell of the knot grid, so the points are visited cell by cell. */
void occt_grid (const OcctSurface *surface, const double *parameters, size_t count, double *jets)
{
    const GeomAdaptor_Surface adaptor (surface->spline);
    std::vector<size_t> starts{ 0 };
    size_t end = 0;

    for (int knot = 2; knot < surface->spline->NbUKnots (); knot++) {
        while (end < count && parameters[end] < surface->spline->UKnot (knot))
            end++;
        starts.push_back (end);
    }
    starts.push_back (count);

    for (size_t a = 0; a + 1 < starts.size (); a++) {
        for (size_t b = 0; b + 1 < starts.size (); b++) {
            for (size_t i = starts[a]; i < starts[a + 1]; i++) {
                for (size_t j = starts[b]; j < starts[b + 1]; j++) {
                    gp_Vec *jet = reinterpret_cast<gp_Vec *> (jets + 18 * (i * count + j));
                    adaptor.D2 (parameters[i], parameters[j], *reinterpret_cast<gp_Pnt *> (jet),
                                jet[1], jet[2], jet[3], jet[5], jet[4]);
                }
            }
        }
    }
}

void occt_curvatures_cached (const OcctCurve *curve, const double *parameters, size_t count,
                             double *curvatures)
{
    const GeomAdaptor_Curve adaptor (curve->spline);
    gp_Pnt point;
    gp_Vec first, second;

    for (size_t i = 0; i < count; i++) {
        adaptor.D2 (parameters[i], point, first, second);
        const double square = first.SquareMagnitude ();
        curvatures[i] = sqrt (first.CrossSquareMagnitude (second) / (square * square * square));
    }
}

void occt_curvatures_props (const OcctCurve *curve, const double *parameters, size_t count,
                            double *curvatures)
{
    GeomLProp_CLProps properties (curve->spline, 2, 1e-12);

    for (size_t i = 0; i < count; i++) {
        properties.SetParameter (parameters[i]);
        curvatures[i] = properties.Curvature ();
    }
}
