#pragma once

#include "../fixtures.h"
#include "cone/cone-fit.h"

/* Between two curves with the same knots. */
BtRuled *panel_between (const BtCurve *first, const BtCurve *second);

/* Part of the tangent surface of a twisted cubic, which is of constant slope at `height` 1/3. */
BtRuled *tangent_panel (double height, const Placement *placement);

/* The cubic through `points` as one rail, and the same scaled about the origin and lifted as the
 * other: a general cone, or a cylinder if `scale` is 1. */
BtRuled *cone_panel (const BtVec3 points[4], double scale, double lift);

/* From a 600 mm square to a circle of 400 mm: four flats and four oblique cones. */
BtRuled *duct_panel (void);

/* A plank 4 m long and 300 mm wide whose ends are turned against each other by `twist` mm. */
BtRuled *plank_panel (double twist);

/* Fits, and checks the joints, the vertices and the error by other means than the fit's own. */
BtConeFit *checked_fit (const BtRuled *ruled, BtConeFitOptions options);

void add_join_tests (void);
void add_trim_tests (void);
