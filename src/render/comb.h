#pragma once

#include "peaks.h"
#include "pen.h"

/* Turns curvature into the length of a tooth. */
typedef struct {
    double knee;          /* see squeeze.h */
    double longest;       /* the squeezed curvature that gets the full length */
    double size;          /* of the curve, in mm */
    const BtPeaks *peaks; /* of the curvature, to speed bt_comb_draw; may be NULL */
} BtCombScale;

BtCombScale bt_comb_scale (const BtSurvey *survey);

/* The teeth point away from the centres of curvature. `length` and `density` are factors on the
 * automatic choice. */
void bt_comb_draw (cairo_t *cr, const BtViewport *viewport, const BtSurvey *survey,
                   const BtCombScale *scale, double length, double density, BtColour colour);
/* The line through the tips alone, faintly. */
void bt_comb_draw_envelope (cairo_t *cr, const BtViewport *viewport, const BtSurvey *survey,
                            const BtCombScale *scale, double length, BtColour colour);
