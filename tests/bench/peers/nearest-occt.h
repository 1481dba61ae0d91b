#pragma once

#include "occt.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
    OCCT_EXTREMA,       /* Extrema_ExtPC or Extrema_ExtPS */
    OCCT_EXTREMA_TREE,  /* of surfaces only */
    OCCT_SHAPE_ANALYSIS /* ShapeAnalysis_Curve or ShapeAnalysis_Surface */
} OcctMethod;

/* Holds whatever the methods can prepare for one shape. Give a curve or a surface. */
typedef struct OcctProjector OcctProjector;

OcctProjector *occt_projector_new (const OcctCurve *curve, const OcctSurface *surface);
void occt_projector_free (OcctProjector *projector);

/* The distance to the nearest point found; infinite if there is none. */
double occt_projector_distance (OcctProjector *projector, OcctMethod method, const double *point);

#ifdef __cplusplus
}
#endif
