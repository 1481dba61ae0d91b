#pragma once

#include "core/vec3.h"

#include <glib.h>

/* A segment of a right circular cone, a cylinder or a plane, between two rulings. It is described
 * from within, by the circle that crosses its rulings squarely through `origin`, so that no number
 * grows without bound near a cylinder (fan = 0) or a plane (bend = 0).
 *
 * A place on it is (s, v): s is the length along that circle, from 0 to `length`, and v the
 * distance along the ruling. The vertex is at v = -1 / fan; only the side with 1 + fan v > 0 is
 * used. */
typedef struct {
    BtVec3 origin;
    BtVec3 ruling, across, normal; /* orthonormal, with normal = ruling × across */
    double fan;                    /* 1/mm: how fast the rulings spread towards +v */
    double bend;                   /* 1/mm: the curvature across them, towards the normal */
    double length;                 /* mm */
} BtCone;

typedef struct {
    double s, v;
    double height; /* along the normal */
} BtConeFoot;

static inline BtCone *bt_cones_at (const GArray *cones, size_t i)
{
    return &g_array_index (cones, BtCone, i);
}

/* The angle that it turns about its axis for each mm of s, in radians. */
static inline double bt_cone_rate (const BtCone *cone)
{
    return sqrt (cone->fan * cone->fan + cone->bend * cone->bend);
}

BtVec3 bt_cone_point (const BtCone *cone, double s, double v);

/* The same cone described from the place (s, v). Its `length` reaches to the same last ruling. */
BtCone bt_cone_from (const BtCone *cone, double s, double v);

/* The cone at a distance along the normal, which must be short of the axis. */
BtCone bt_cone_offset (const BtCone *cone, double height);

/* The nearest place on the whole cone, on the turn that is nearest to s = `near`. */
BtConeFoot bt_cone_foot (const BtCone *cone, BtVec3 point, double near);

/* A cone spline is an array of BtCone of which each starts on the last ruling of the one before,
 * with the same three directions there. Any fans, bends and lengths give a smooth, developable
 * sheet. */

/* Appends a segment whose origin lies at `shift` along the last ruling. */
void bt_cones_extend (GArray *cones, double shift, double fan, double bend, double length);

/* The sheet laid flat in z = 0 with its normals up: the first origin at 0, and `across` along x. */
GArray *bt_cones_flatten (const GArray *cones);

/* The foot of a point, found by walking from `*segment`, which then holds the segment reached. The
 * first and the last segment carry on beyond their ends. */
BtConeFoot bt_cones_foot (const GArray *cones, BtVec3 point, size_t *segment);
