#pragma once

#include "core/vec3.h"

/* A generalised Cornu spiral: the planar curve whose curvature is a ratio of linear functions of
 * the arc length s,  κ(s) = ((κ₁ - κ₀ + r κ₁) s + κ₀ S) / (r s + S),  and therefore monotone.
 * It starts at the origin along +x and lies in the xy plane; positive curvature turns left.
 * Every `s` below lies between 0 and S. */
typedef struct {
    double length;                         /* S > 0, mm */
    double shape;                          /* r > -1; 0 gives a clothoid */
    double start_curvature, end_curvature; /* 1/mm */
} BtCornu;

double bt_cornu_curvature (const BtCornu *spiral, double s);

/* The winding angle: the direction of the tangent, in radians. */
double bt_cornu_angle (const BtCornu *spiral, double s);

/* The vector from the point at `from` to that at `to`, to about 1e-13 of the arc between them. The
 * time grows with the angle turned, so walk along a spiral by adding chords. The accuracy holds for
 * up to 10 000 turns. */
BtVec3 bt_cornu_chord (const BtCornu *spiral, double from, double to);

static inline BtVec3 bt_cornu_point (const BtCornu *spiral, double s)
{
    return bt_cornu_chord (spiral, 0, s);
}
