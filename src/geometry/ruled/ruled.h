#pragma once

#include "cone/cone.h"
#include "curve/span.h"
#include "surface/surface.h"

/* A ruled NURBS surface, read as a family of straight lines. The parameter t is the surface's own,
 * along the panel; the ruling at t runs from rails[0] (t) to rails[1] (t). The rails are so ordered
 * that (direction of a ruling) × (growing t) is the surface's normal, as in BtCone. Immutable, so
 * several threads may read it. */
typedef struct {
    BtSurface *surface;
    BtDirection along; /* the direction of t; the rulings run along the other */
    bool swapped;      /* rails[0] is the surface's last edge, not its first */
    BtCurve *rails[2]; /* either may be a single point: the apex of a cone */
    double start, end; /* of t */
    GArray *breaks;    /* of double: the distinct knots, ends included */
    GArray *spans;     /* of BtSpan: those of the two rails, for each stretch between breaks */
    double size;       /* mm: the diagonal of the bounds */
    double resolution; /* mm: a shorter ruling is a tip */
    bool closed;       /* the last ruling is the first */
} BtRuled;

typedef struct {
    double t;
    BtVec3 ends[2];
    BtVec3 velocities[2]; /* of the ends, by t */
    double length;        /* 0 at a tip, where the fields below are limits from inside the panel */
    BtVec3 normals[2];    /* at the ends; the middle's at an apex or on the edge of regression */
    double twist;         /* radians: between the tangent planes at the ends */
    bool crossed;         /* the edge of regression passes between the ends: the normal flips */
    /* The osculating cone, with no length. Its origin is the middle of the ruling, `ruling` points
     * to ends[1], `across` towards growing t, and `normal` is the normal there. */
    BtCone cone;
    double speed; /* mm of the cone's s for each unit of t */
    double warp;  /* 1/mm: how fast the normal turns along the ruling; K = -warp² at the middle */
} BtRuling;

/* Reads a surface whose lines of constant u or v are straight, whatever its degree. If both are,
 * it takes the less twisted family. Fails with BT_ERROR_UNSOLVABLE and the place where the lines
 * bow most, or with BT_ERROR_DEGENERATE if the surface has no area. */
BtRuled *bt_ruled_new (const BtSurface *surface, GError **error);
void bt_ruled_free (BtRuled *ruled);

/* t is clamped to the panel. On a knot, the first takes the span that follows, the second the span
 * that precedes. */
BtRuling bt_ruled_at (const BtRuled *ruled, double t);
BtRuling bt_ruled_before (const BtRuled *ruled, double t);

/* Only the two ends, which is several times quicker. */
void bt_ruled_ends (const BtRuled *ruled, double t, BtVec3 ends[2]);

/* The point of regression: the vertex of the osculating cone, or on a twisted ruling the place
 * nearest to its neighbour. False where the rulings are parallel. `share` is 0 at ends[0] and 1 at
 * ends[1], and infinite at a tip; it may be NULL. */
bool bt_ruling_regression (const BtRuling *ruling, BtVec3 *point, double *share);

/* The functions that follow sample the whole panel. Arrays are of double, in ascending order. */

/* At least `count` parameters, and `each` to a span, with every knot among them. */
GArray *bt_ruled_stations (const BtRuled *ruled, size_t count, size_t each);

/* The inner knots at which the sheet itself is folded by more than `angle` (radians). */
GArray *bt_ruled_creases (const BtRuled *ruled, double angle);

/* The inner knots at which a rail turns by more than `angle`: the corners of the outline. */
GArray *bt_ruled_corners (const BtRuled *ruled, int rail, double angle);

/* The rulings at which the bend changes its sign; across a flat stretch, its middle. A wave that
 * turns the normal by less than 1e-6 radians does not count. */
GArray *bt_ruled_inflections (const BtRuled *ruled);

bool bt_ruled_is_flat (const BtRuled *ruled);

BtRuling bt_ruled_most_twisted (const BtRuled *ruled);

/* Whether the edge of regression enters the panel. If so, stores the ruling on which it lies
 * deepest inside. To touch an edge, as the apex of a whole cone does, is not to enter. */
bool bt_ruled_regression_enters (const BtRuled *ruled, BtRuling *deepest);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtRuled, bt_ruled_free)
