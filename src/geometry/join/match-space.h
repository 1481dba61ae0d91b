#pragma once

#include "surface/surface.h"

/* The spline space along a seam, in which both sides of match-side.h are written. Work is done in
 * homogeneous coordinates, where the conditions are linear for rational surfaces too. */

typedef struct {
    BtVec3 moment; /* the weight times the point, taken from some origin */
    double weight;
} BtMass;

/* a + factor b */
static inline BtMass bt_mass_step (BtMass a, double factor, BtMass b)
{
    return (BtMass){ bt_vec3_step (a.moment, factor, b.moment), a.weight + factor * b.weight };
}

static inline BtMass bt_mass_of (const BtSurface *side, size_t index, BtVec3 origin)
{
    return (
        BtMass){ bt_vec3_scale (bt_vec3_sub (side->points[index], origin), side->weights[index]),
                 side->weights[index] };
}

/* d[i][j] is derived i times by u and j times by v, for i + j ≤ 2. */
typedef struct {
    BtMass d[3][3];
} BtSeamJet;

BtSeamJet bt_side_seam_jet (const BtSurface *side, double v, BtVec3 origin);

/* The least number of continuous derivatives at an inner knot; BT_MAX_DEGREE if there is none. */
int bt_space_smoothness (const BtBasis *basis);

/* The knots, an array of double, of the space of `degree` that holds both bases, and `derivatives`
 * derivatives of the second as far as that takes no crease. */
GArray *bt_space_merge (const BtBasis *a, const BtBasis *b, int derivatives, int degree);

static inline BtBasis bt_space_basis (const GArray *knots, int degree)
{
    return (BtBasis){ degree, knots->len - (size_t)degree - 1, (const double *)knots->data };
}

/* The Greville abscissa of a function of the basis. */
double bt_space_site (const BtBasis *basis, size_t index);

/* Turns `rows` runs of values at the sites into coefficients, in place. A function of the space is
 * reproduced. False if the knots are too crowded for that. */
bool bt_space_interpolate (const BtBasis *basis, BtMass *values, size_t rows);

BtMass bt_space_evaluate (const BtBasis *basis, const BtMass *coefficients, double v);

/* The net of the same shape over `basis`, with all weights multiplied by the weight of `factor`
 * along the seam unless that is NULL. NULL if interpolation fails. */
BtMass *bt_side_resample (const BtSurface *side, const BtBasis *basis, const BtSurface *factor,
                          BtVec3 origin);

/* NULL if a weight is not positive or a point is out of range. */
BtSurface *bt_side_from_masses (const BtBasis bases[2], const BtMass *net, BtVec3 origin,
                                bool rational);

/* Replaces both sides by the same shapes with weights in proportion along the seam, which takes the
 * sum of their degrees. Past BT_MAX_DEGREE they stay: the match is still exact, but points slide.
 */
void bt_sides_share_weights (BtSurface *sides[2]);
