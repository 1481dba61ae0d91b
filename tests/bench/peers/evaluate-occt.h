#pragma once

#include "occt.h"

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Stores 18 numbers for each pair of the parameters, v fastest, in the order of BtJet. */
void occt_grid (const OcctSurface *surface, const double *parameters, size_t count, double *jets);

/* From the cached derivatives of GeomAdaptor_Curve, and from GeomLProp_CLProps. */
void occt_curvatures_cached (const OcctCurve *curve, const double *parameters, size_t count,
                             double *curvatures);
void occt_curvatures_props (const OcctCurve *curve, const double *parameters, size_t count,
                            double *curvatures);

#ifdef __cplusplus
}
#endif
