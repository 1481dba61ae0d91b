#include "rails/strip.h"

#define CHECKS 16

/* The lines from each point x of a curve in the direction `ruling` + closing (foot - x). They meet
 * at foot + ruling / closing. */
typedef struct {
    BtVec3 foot, ruling;
    double closing;
} Pencil;

static BtVec3 direction_at (const Pencil *pencil, BtVec3 point)
{
    return bt_vec3_step (pencil->ruling, pencil->closing, bt_vec3_sub (pencil->foot, point));
}

static int long_side (const BtBay *bay)
{
    return bt_bay_length (bay, 1) > bt_bay_length (bay, 0);
}

BtStrip bt_strip_fan (const BtBay *bay)
{
    const int side = long_side (bay);
    BtCurve *base = bt_rail_piece (bay->rails[side], bay->start.at[side], bay->end.at[side]);
    const BtVec3 vertex = bt_rail_at (bay->rails[1 - side], bay->start.at[1 - side]).point;
    g_autofree BtVec3 *points = g_new (BtVec3, base->basis.count);
    BtStrip strip = { .size = bt_bay_length (bay, side) / 2 };

    for (size_t i = 0; i < base->basis.count; i++)
        points[i] = vertex;
    strip.edges[side] = base;
    strip.edges[1 - side] = bt_curve_new_unchecked (&base->basis, points, base->weights);
    return strip;
}

static BtVec3 normal_at (const BtCurve *base, const Pencil *pencil, double share)
{
    BtVec3 jet[2];

    bt_curve_derivatives (
        base, bt_curve_start (base) + share * (bt_curve_end (base) - bt_curve_start (base)), 1,
        jet);
    return bt_vec3_unit (bt_vec3_cross (jet[1], direction_at (pencil, jet[0])));
}

/* The image of `base` along the pencil on the plane through `tip` and the pencil's far corner that
 * stands upright on the cone. NULL if the cone folds, or misses that plane. */
static BtCurve *project (const BtCurve *base, const Pencil *pencil, BtVec3 tip)
{
    const BtVec3 up = normal_at (base, pencil, 0.5);
    const BtVec3 facing =
        bt_vec3_cross (bt_vec3_sub (bt_vec3_add (pencil->foot, pencil->ruling), tip), up);
    g_autofree BtVec3 *points = g_new (BtVec3, base->basis.count);
    g_autofree double *weights = g_new (double, base->basis.count);

    for (int i = 0; i < CHECKS; i++)
        if (bt_vec3_dot (normal_at (base, pencil, (i + 0.5) / CHECKS), up) < 0.3)
            return NULL;
    for (size_t i = 0; i < base->basis.count; i++) {
        const BtVec3 point = base->points[i], direction = direction_at (pencil, point);
        const double approach = bt_vec3_dot (facing, direction);
        const double weight = approach / bt_vec3_dot (facing, pencil->ruling);
        const double reach = bt_vec3_dot (facing, bt_vec3_sub (tip, point)) / approach;
        if (!(weight > 0.01 && weight < 100 && reach > -1e-6 && reach < 3 &&
              reach * pencil->closing < 1))
            return NULL;
        points[i] = bt_vec3_step (point, reach, direction);
        weights[i] = base->weights[i] * weight;
    }
    return bt_curve_new_unchecked (&base->basis, points, weights);
}

BtStrip bt_strip_cap (const BtBay *bay, int end, const BtRung *speeds)
{
    const int side = long_side (bay);
    BtStrip strip = bt_strip_fan (bay);
    const BtCurve *base = strip.edges[side];
    const size_t last = base->basis.count - 1;
    const BtVec3 foot = base->points[end ? 0 : last], tip = base->points[end ? last : 0];
    Pencil pencil = { foot, bt_vec3_sub (strip.edges[1 - side]->points[0], foot), 0 };
    BtCurve *edge = NULL;

    if (speeds != NULL) {
        double across[2];
        for (int k = 0; k < 2; k++) {
            const double at = end ? bay->start.at[k] : bay->end.at[k];
            across[k] = speeds->at[k] * bt_vec3_length (bt_vec3_cross (
                                            bt_rail_at (bay->rails[k], at).tangent, pencil.ruling));
        }
        pencil.closing = 1 - across[1 - side] / across[side];
        edge = project (base, &pencil, tip);
    }
    pencil.closing = 0;
    if (edge == NULL)
        edge = project (base, &pencil, tip);
    if (edge != NULL) {
        bt_curve_unref (strip.edges[1 - side]);
        strip.edges[1 - side] = edge;
        strip.size *= 2;
    }
    return strip;
}
