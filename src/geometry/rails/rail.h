#pragma once

#include "curve/arc-length.h"
#include "curve/span.h"

/* A place on a rail, with the derivatives by its length. */
typedef struct {
    BtVec3 point, tangent, curvature;
} BtRailPoint;

/* Where a rail starts, ends, has a corner, or changes between straight and curved. */
typedef struct {
    double at;                   /* mm along the rail */
    BtVec3 point, before, after; /* the last two are tangents */
    bool corner;
    bool straight; /* from here to the next joint */
} BtRailJoint;

/* A curve that is walked by its length. */
typedef struct {
    BtCurve *curve;
    BtArcLength *lengths;
    BtSpan *spans; /* by the index of the span */
    double length;
    bool closed;
    GArray *joints; /* of BtRailJoint, ascending from 0 to `length` */
} BtRail;

/* The curve is not a point. A rail that is `closed` repeats beyond its ends. */
BtRail *bt_rail_new (const BtCurve *curve, bool closed);
void bt_rail_free (BtRail *rail);

static inline const BtRailJoint *bt_rail_joint (const BtRail *rail, size_t i)
{
    return &g_array_index (rail->joints, BtRailJoint, i);
}

/* Whether a closed rail runs through its seam as it does between joints. */
bool bt_rail_is_seamless (const BtRail *rail);

/* An open rail carries on beyond its ends as a parabola. */
BtRailPoint bt_rail_at (const BtRail *rail, double at);

/* The same for the part from `from` to `to`, as if that were all of an open rail. */
BtRailPoint bt_rail_within (const BtRail *rail, double from, double to, double at);

/* That part as a curve: a point if it has no length. It goes round at most once. */
BtCurve *bt_rail_piece (const BtRail *rail, double from, double to);

/* The signed angle between the tangent planes at the two ends of the ruling from `a` to `b`. It is
 * 0 on a developable, and near ±π where the sheet would fold back. */
double bt_ruling_twist (const BtRailPoint *a, const BtRailPoint *b);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (BtRail, bt_rail_free)
