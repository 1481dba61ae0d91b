#include "holes.h"

#include "curve/nearest.h"
#include "curve/refine.h"
#include "surface/extrude.h"
#include "surface/jet.h"
#include "surface/revolve.h"

#define STEPS 23

static const double knots[] = { 0, 0, 0, 1, 1, 1 };
static const BtBasis quadratic = { 2, 3, knots };

void hole_drop_neighbour (Hole *hole, size_t side)
{
    if (hole->sides[side].neighbour)
        bt_surface_unref ((BtSurface *)hole->sides[side].neighbour);
    hole->sides[side].neighbour = NULL;
}

void hole_clear (Hole *hole)
{
    for (size_t i = 0; i < hole->count; i++) {
        bt_curve_unref ((BtCurve *)hole->sides[i].curve);
        hole_drop_neighbour (hole, i);
    }
}

void hole_extrude_side (Hole *hole, size_t side, BtVec3 out)
{
    hole_drop_neighbour (hole, side);
    hole->sides[side].neighbour = bt_extrude (hole->sides[side].curve, out, NULL);
    hole->sides[side].edge = BT_EDGE_V_START;
}

/* About the origin. */
static BtCurve *arc (BtVec3 from, BtVec3 to)
{
    const double weight = cos (bt_vec3_angle (from, to) / 2);
    const BtVec3 apex = bt_vec3_scale (bt_vec3_add (from, to), 0.5 / (weight * weight));
    return bt_curve_new (&quadratic, (BtVec3[]){ from, apex, to }, (double[]){ 1, weight, 1 },
                         NULL);
}

Hole sphere_hole (size_t count, double across, bool round)
{
    const double radius = SPHERE_RADIUS * across / 2, step = 2 * G_PI / (double)count;
    const double height = sqrt (SPHERE_RADIUS * SPHERE_RADIUS - radius * radius);
    Hole hole = { .count = count };
    for (size_t i = 0; i < count; i++) {
        const double angle = step * (double)i;
        const BtVec3 from = bt_vec3 (radius * cos (angle), radius * sin (angle), height);
        const BtVec3 to =
            bt_vec3 (radius * cos (angle + step), radius * sin (angle + step), height);
        const BtVec3 axis = round ? bt_vec3 (0, 0, 1) : bt_vec3_unit (bt_vec3_cross (from, to));
        const BtVec3 away = bt_vec3_unit (bt_vec3_step (from, -20, axis));
        g_autoptr (BtCurve) profile = arc (from, bt_vec3_scale (away, SPHERE_RADIUS));
        const BtSurface *strip = bt_revolve (profile, bt_vec3 (0, 0, 0), axis,
                                             round ? step : bt_vec3_angle (from, to), NULL);
        hole.sides[i] =
            (BtFillSide){ bt_surface_iso_curve (strip, BT_V, 0), strip, BT_EDGE_U_START };
    }
    return hole;
}

Hole box_corner_hole (void)
{
    Hole hole = { .count = 3 };
    for (size_t i = 0; i < 3; i++) {
        hole.sides[i].curve = arc (bt_vec3_scale (bt_vec3_axis (i), SPHERE_RADIUS),
                                   bt_vec3_scale (bt_vec3_axis ((i + 1) % 3), SPHERE_RADIUS));
        hole_extrude_side (&hole, i, bt_vec3_scale (bt_vec3_axis ((i + 2) % 3), -50));
    }
    return hole;
}

/* The quadric over the parallelogram at `start`: a biquadratic, from its polar form. */
static BtSurface *quadric_patch (BtVec3 start, BtVec3 u, BtVec3 v, double a, double b)
{
    BtVec3 points[9] = { 0 };
    for (int k = 0; k < 9; k++)
        for (int swap = 0; swap < 2; swap++) {
            const int i = k / 3, j = k % 3;
            const BtVec3 p = bt_vec3_step (bt_vec3_step (start, i > 0, u), j > swap, v);
            const BtVec3 q = bt_vec3_step (bt_vec3_step (start, i > 1, u), j > 1 - swap, v);
            const BtVec3 polar = bt_vec3_with (bt_vec3_lerp (p, q, 0.5), BT_AXIS_Z,
                                               (a * p.x * q.x + b * p.y * q.y) / 200);
            points[k] = bt_vec3_step (points[k], 0.5, polar);
        }
    return bt_surface_new ((BtBasis[]){ quadratic, quadratic }, points, NULL, NULL);
}

Hole quadric_hole (const BtVec3 *corners, size_t count, double a, double b)
{
    Hole hole = { .count = count };
    for (size_t i = 0; i < count; i++) {
        const BtVec3 along = bt_vec3_sub (corners[(i + 1) % count], corners[i]);
        BtVec3 out = bt_vec3_scale (bt_vec3_unit (bt_vec3 (along.y, -along.x, 0)), 20);
        g_autoptr (BtSurface) exact = quadric_patch (corners[i], along, out, a, b);
        const BtEdge edge = (BtEdge)(i % 4);
        const double sense = i % 3 == 0 ? -1 : 1;
        const BtVec3 longer = bt_vec3_scale (along, 1.2 * sense);
        BtVec3 start = bt_vec3_step (corners[i], 0.5 - 0.6 * sense, along);
        if (edge == BT_EDGE_U_END || edge == BT_EDGE_V_END) {
            start = bt_vec3_add (start, out);
            out = bt_vec3_scale (out, -1);
        }
        const bool along_v = edge == BT_EDGE_U_START || edge == BT_EDGE_U_END;
        hole.sides[i] = (BtFillSide){
            bt_surface_iso_curve (exact, BT_U, 0),
            quadric_patch (start, along_v ? out : longer, along_v ? longer : out, a, b), edge
        };
    }
    return hole;
}

Hole regular_hole (size_t count, double a, double b)
{
    BtVec3 corners[BT_FILL_MAX_SIDES];
    for (size_t i = 0; i < count; i++) {
        const double angle = 2 * G_PI * (double)i / (double)count + 0.2;
        corners[i] = bt_vec3 (50 * cos (angle), 50 * sin (angle), 0);
    }
    return quadric_hole (corners, count, a, b);
}

Hole wavy_hole (double height)
{
    static const double spline_knots[] = { 0, 0, 0, 0, 1, 2, 3, 4, 5, 6, 6, 6, 6 };
    Hole hole = { .count = 6 };
    for (size_t i = 0; i < hole.count; i++) {
        const double a = G_PI / 3 * (double)i, b = a + G_PI / 3;
        const BtVec3 from = bt_vec3 (50 * cos (a), 50 * sin (a), 0),
                     to = bt_vec3 (50 * cos (b), 50 * sin (b), 0);
        BtVec3 points[9];
        for (int j = 0; j < 9; j++) {
            points[j] = bt_vec3_lerp (from, to, j / 8.0);
            points[j].z = j > 1 && j < 7 ? height * sin (1.3 * j + (double)i) : 0;
        }
        hole.sides[i].curve = bt_curve_new (&(BtBasis){ 3, 9, spline_knots }, points, NULL, NULL);
        hole_extrude_side (&hole, i, bt_vec3_scale (bt_vec3_add (from, to), 0.25));
    }
    return hole;
}

static void meet (Meeting *meeting, double gap, double angle)
{
    g_assert_true (isfinite (gap) && isfinite (angle));
    meeting->gap = MAX (meeting->gap, gap);
    meeting->degrees = MAX (meeting->degrees, angle * 180 / G_PI);
}

static BtVec3 normal_of (const BtJet *jet)
{
    return bt_vec3_cross (jet->du, jet->dv);
}

/* Stops short of the ends, where sides that continue each other leave no normal. */
static double station (int index)
{
    return CLAMP ((double)index / STEPS, 0.003, 0.997);
}

Meeting measure_spokes (const BtFill *fill)
{
    Meeting meeting = { 0 };
    for (size_t k = 0; k < fill->count; k++)
        for (int i = 0; i <= STEPS; i++) {
            const BtJet one = bt_surface_jet (fill->patches[k], 0, station (i));
            const BtJet other =
                bt_surface_jet (fill->patches[(k + 1) % fill->count], station (i), 0);
            meet (&meeting, bt_vec3_distance (one.position, other.position),
                  bt_vec3_angle (normal_of (&one), normal_of (&other)));
        }
    return meeting;
}

static void measure_edge (const BtSurface *patch, bool along_v, const BtFillSide *side,
                          Meeting *meeting)
{
    const bool other_v = side->edge == BT_EDGE_U_START || side->edge == BT_EDGE_U_END;
    const double level = side->edge == BT_EDGE_U_END || side->edge == BT_EDGE_V_END;
    g_autoptr (BtCurve) edge =
        side->neighbour ? bt_surface_iso_curve (side->neighbour, other_v ? BT_V : BT_U, level)
                        : NULL;
    for (int i = 0; i <= STEPS; i++) {
        const BtJet jet =
            bt_surface_jet (patch, along_v ? 1 : station (i), along_v ? station (i) : 1);
        double angle = 0;
        if (edge) {
            const double t = bt_curve_nearest (edge, jet.position).parameter;
            angle = bt_vec3_angle (
                normal_of (&jet),
                bt_surface_normal (side->neighbour, other_v ? level : t, other_v ? t : level));
        }
        meet (meeting, bt_curve_nearest (side->curve, jet.position).distance,
              MIN (angle, G_PI - angle));
    }
}

Meeting measure_boundary (const BtFill *fill, const Hole *hole)
{
    Meeting meeting = { 0 };
    for (size_t k = 0; k < fill->count; k++) {
        const size_t last = fill->count == hole->count ? k : 2 * k + 1;
        measure_edge (fill->patches[k], true, &hole->sides[last > 0 ? last - 1 : hole->count - 1],
                      &meeting);
        measure_edge (fill->patches[k], false, &hole->sides[last], &meeting);
    }
    return meeting;
}

double measure_sphere (const BtFill *fill)
{
    double worst = 0;
    for (size_t k = 0; k < fill->count; k++)
        for (int i = 0; i <= 8; i++)
            for (int j = 0; j <= 8; j++) {
                const BtVec3 point = bt_surface_jet (fill->patches[k], i / 8.0, j / 8.0).position;
                worst = MAX (worst, fabs (bt_vec3_length (point) / SPHERE_RADIUS - 1));
            }
    return worst;
}
