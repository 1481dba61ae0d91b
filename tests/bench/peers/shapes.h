#pragma once

/* The same curve or surface for each library. */

#include "occt.h"
#include "surface/surface.h"

#define SISLNEEDPROTOTYPES
#include <sisl.h>

/* A cubic space curve and a bicubic wavy sheet, about 1000 mm across, on [0, 1] with even knots. */
BtCurve *bench_curve (size_t count);
BtSurface *bench_surface (size_t side);

/* Of shapes that are not rational. Free them with freeCurve and freeSurf. */
SISLCurve *bench_sisl_curve (const BtCurve *curve);
SISLSurf *bench_sisl_surface (const BtSurface *surface);

OcctCurve *bench_occt_curve (const BtCurve *curve);
OcctSurface *bench_occt_surface (const BtSurface *surface);
