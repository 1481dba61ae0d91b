#include "pairs.h"

#include "basic/rational.h"
#include "curve/interpolate.h"

#define STATIONS 13

void pair_clear (Pair *pair)
{
    bt_curve_unref (pair->first);
    bt_curve_unref (pair->second);
}

static BtCurve *placed_arc (double a, double b, double start, double sweep, BtVec3 centre,
                            double tilt)
{
    g_autoptr (BtCurve) arc = bt_ellipse_arc (a, b, start, sweep);
    g_autofree BtVec3 *points = g_new (BtVec3, arc->basis.count);

    for (size_t i = 0; i < arc->basis.count; i++) {
        const BtVec3 p = arc->points[i];
        points[i] = bt_vec3_add (centre, bt_vec3 (p.x * cos (tilt), p.y, p.x * sin (tilt)));
    }
    return bt_curve_new (&arc->basis, points, arc->weights, NULL);
}

BtCurve *level_arc (double a, double b, double z, double start, double sweep)
{
    return placed_arc (a, b, start, sweep, bt_vec3 (0, 0, z), 0);
}

BtCurve *polygon (const BtVec3 *corners, size_t count)
{
    g_autofree double *knots = g_new (double, count + 2);

    for (size_t i = 0; i < count + 2; i++)
        knots[i] = (double)CLAMP (i, 1, count);
    return bt_curve_new (&(BtBasis){ 1, count, knots }, corners, NULL, NULL);
}

BtVec3 on_tangent_surface (double t, double v)
{
    return bt_vec3_scale (bt_vec3 (t + v, t * t / 2 + v * t, t * t * t / 6 + v * t * t / 2), 1000);
}

static BtCurve *through (const BtVec3 *places, int degree)
{
    BtCondition conditions[STATIONS];

    for (size_t i = 0; i < STATIONS; i++) {
        const double share = (double)i / (STATIONS - 1);
        conditions[i] = (BtCondition){ share, { 1, 0, 0 }, share, i + 1 };
    }
    g_autoptr (BtCollocation) system =
        bt_collocation_new (conditions, STATIONS, degree, BT_KNOTS_NATURAL, false, NULL);
    return bt_collocation_solve (system, places);
}

Pair tangent_surface_rails (double skew)
{
    BtVec3 inner[STATIONS], outer[STATIONS];

    /* Both are quartics, which the interpolation gives back exactly. */
    for (int i = 0; i < STATIONS; i++) {
        const double x = (double)i / (STATIONS - 1);
        inner[i] = on_tangent_surface (x, 0.6 + 0.1 * x);
        outer[i] = on_tangent_surface (skew + x, 1.2 - 0.2 * x * x);
    }
    return (Pair){ through (inner, 5), through (outer, 5) };
}

Pair boat_side (double flare, bool meeting)
{
    BtVec3 sheer[STATIONS], chine[STATIONS];

    for (int i = 0; i < STATIONS; i++) {
        const double x = (double)i / (STATIONS - 1), breadth = (1 - x) * (0.7 + 1.9 * x);
        sheer[i] = bt_vec3 (3000 * x, 700 * breadth * (1 + flare * x * x),
                            450 + 350 * (x - 0.35) * (x - 0.35));
        chine[i] = bt_vec3 ((meeting ? 3000 : 2800) * x, 560 * breadth,
                            (meeting ? sheer[i].z * x * x * x : 0) +
                                400 * (x - 0.4) * (x - 0.4) * (meeting ? 1 - x : 1));
    }
    return (Pair){ through (sheer, 3), through (chine, 3) };
}

Pair square_to_round (BtVec3 centre, double tilt)
{
    const BtVec3 corners[] = {
        { 200, -200, 0 }, { 200, 200, 0 }, { -200, 200, 0 }, { -200, -200, 0 }, { 200, -200, 0 }
    };
    return (Pair){ polygon (corners, 5), placed_arc (150, 150, 70, 360, centre, tilt) };
}
