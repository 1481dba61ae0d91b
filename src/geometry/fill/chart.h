#pragma once

#include "core/vec3.h"

/* The chain rule from a patch's parameters to square coordinates x, y in its tangent plane. */

/* Entry k of each order is differentiated k times by v, or y, and otherwise by u, or x. */
typedef struct {
    double first[2], second[3], third[4];
} BtFillDerivatives;

typedef struct {
    BtVec3 first[2], second[3], third[4];
} BtFillJet;

typedef struct {
    BtVec3 normal;
    double area;                      /* |du × dv|; where it is 0, so is all the rest */
    double p, q, r;                   /* the axes are p du and q du + r dv */
    double second[3][2], third[4][2]; /* the tangential parts of the jet, in du and dv */
} BtFillChart;

BtFillChart bt_fill_chart (const BtFillJet *jet);

/* The second and third derivatives by x and y of a function, from those by u and v. */
BtFillDerivatives bt_fill_chart_apply (const BtFillChart *chart, const BtFillDerivatives *f);

/* Those of the surface's own height over the plane: its curvatures and their rates of change. */
BtFillDerivatives bt_fill_chart_height (const BtFillChart *chart, const BtFillJet *jet);
