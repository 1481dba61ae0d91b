#include "nearest-occt.h"

#include <Extrema_ExtPC.hxx>
#include <Extrema_ExtPS.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <Precision.hxx>
#include <ShapeAnalysis_Curve.hxx>
#include <ShapeAnalysis_Surface.hxx>

#include <algorithm>
#include <cmath>

struct OcctProjector {
    GeomAdaptor_Curve curve;
    Extrema_ExtPC on_curve;
    GeomAdaptor_Surface surface;
    Extrema_ExtPS on_surface[2];
    opencascade::handle<ShapeAnalysis_Surface> analysis;
};

namespace
{

template <typename Extrema> double least_square (const Extrema &extrema)
{
    double least = INFINITY;

    for (int i = 1; extrema.IsDone () && i <= extrema.NbExt (); i++)
        least = std::min (least, extrema.SquareDistance (i));
    return least;
}

double to_curve (OcctProjector *self, OcctMethod method, const gp_Pnt &point)
{
    gp_Pnt foot, end;
    double parameter, to_start, to_end;

    if (method == OCCT_SHAPE_ANALYSIS)
        return ShapeAnalysis_Curve ().Project (self->curve, point, Precision::Confusion (), foot,
                                               parameter, false);
    self->on_curve.Perform (point);
    self->on_curve.TrimmedSquareDistances (to_start, to_end, foot, end);
    return std::sqrt (std::min ({ least_square (self->on_curve), to_start, to_end }));
}

double to_surface (OcctProjector *self, OcctMethod method, const gp_Pnt &point)
{
    if (method == OCCT_SHAPE_ANALYSIS) {
        self->analysis->ValueOfUV (point, Precision::Confusion ());
        return self->analysis->Gap ();
    }
    Extrema_ExtPS &extrema = self->on_surface[method == OCCT_EXTREMA_TREE];
    extrema.Perform (point);
    return std::sqrt (least_square (extrema));
}

} // namespace

OcctProjector *occt_projector_new (const OcctCurve *curve, const OcctSurface *surface)
{
    OcctProjector *self = new OcctProjector;

    if (curve != nullptr) {
        self->curve.Load (curve->spline);
        self->on_curve.Initialize (self->curve, self->curve.FirstParameter (),
                                   self->curve.LastParameter ());
        return self;
    }
    double u[2], v[2];
    surface->spline->Bounds (u[0], u[1], v[0], v[1]);
    self->surface.Load (surface->spline);
    self->analysis = new ShapeAnalysis_Surface (surface->spline);
    self->on_surface[1].SetAlgo (Extrema_ExtAlgo_Tree);
    for (Extrema_ExtPS &extrema : self->on_surface) {
        extrema.SetFlag (Extrema_ExtFlag_MIN);
        extrema.Initialize (self->surface, u[0], u[1], v[0], v[1], Precision::PConfusion (),
                            Precision::PConfusion ());
    }
    return self;
}

void occt_projector_free (OcctProjector *projector)
{
    delete projector;
}

double occt_projector_distance (OcctProjector *projector, OcctMethod method, const double *point)
{
    const gp_Pnt place (point[0], point[1], point[2]);

    return projector->analysis.IsNull () ? to_curve (projector, method, place)
                                         : to_surface (projector, method, place);
}
