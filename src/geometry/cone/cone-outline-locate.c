#include "cone/cone-outline.h"

#include "core/bracket.h"

static bool is_at_vertex (const BtConeOutline *self, size_t segment, BtVec3 point)
{
    const BtCone *cone = bt_cones_at (self->fit->cones, segment);
    const BtVec3 scaled = bt_vec3_step (cone->ruling, cone->fan, bt_vec3_sub (point, cone->origin));

    return bt_vec3_length (scaled) <
           fabs (cone->fan) * fmax (0.99 * self->tolerance, 1e-9 * self->ruled->size);
}

/* As bt_cones_foot, but it stops short of a segment whose vertex the point is at: there it would
 * lie on every ruling. The height is then the distance from the joint. */
static BtConeFoot walk (const BtConeOutline *self, BtVec3 point, double near, size_t *segment)
{
    const GArray *cones = self->fit->cones;

    for (int way = 0;;) {
        const BtCone *cone = bt_cones_at (cones, *segment);
        const BtConeFoot foot = bt_cone_foot (cone, point, near);
        const int step = foot.s < 0 && *segment > 0                           ? -1
                         : foot.s > cone->length && *segment + 1 < cones->len ? 1
                                                                              : 0;
        if (step == 0)
            return foot;

        const size_t next = step > 0 ? *segment + 1 : *segment - 1;
        if (step == -way || is_at_vertex (self, next, point)) {
            const double s = step > 0 ? cone->length : 0;
            const BtCone joint = bt_cone_from (cone, s, 0);
            const BtVec3 offset = bt_vec3_sub (point, joint.origin);
            return (BtConeFoot){ s, bt_vec3_dot (offset, joint.ruling),
                                 bt_vec3_length (bt_vec3_reject (offset, joint.ruling)) };
        }
        way = step;
        *segment = next;
        near = step > 0 ? 0 : bt_cones_at (cones, next)->length;
    }
}

/* All rulings pass near a vertex, so a point there is put on the one that the panel's middle is on.
 */
BtOutlineStation bt_cone_outline_locate (const BtConeOutline *outline, double round)
{
    const double at = bt_round_wrap (round), t = bt_round_to_t (outline->ruled, at),
                 share = CLAMP (at < 3 ? 2 - at : at - 3, 0, 1);
    BtVec3 ends[2];
    size_t segment = 0;

    bt_ruled_ends (outline->ruled, t, ends);
    const BtVec3 point = bt_vec3_lerp (ends[0], ends[1], share);
    BtConeFoot foot =
        bt_cone_fit_foot (outline->fit, t, bt_vec3_lerp (ends[0], ends[1], 0.5), &segment);
    const BtCone middle = bt_cone_from (bt_cones_at (outline->fit->cones, segment), foot.s, foot.v);
    const double v = bt_vec3_dot (bt_vec3_sub (point, middle.origin), middle.ruling),
                 narrowing = 1 + middle.fan * v;
    double miss = bt_vec3_distance (
        point, bt_vec3_step (middle.origin, narrowing < 0 ? -1 / middle.fan : v, middle.ruling));

    if (narrowing < 1e-6 || (narrowing < 0.05 && miss < 0.99 * outline->tolerance)) {
        foot.v += v;
    } else {
        foot = walk (outline, point, foot.s, &segment);
        miss = fabs (foot.height);
    }
    return (BtOutlineStation){ .round = round,
                               .along = outline->offsets[segment] + foot.s,
                               .point = point,
                               .spread = fmax (
                                   1 + bt_cones_at (outline->fit->cones, segment)->fan * foot.v, 0),
                               .miss = miss };
}

/* The two stations of a chain between which it reaches `along`, which is turned into the chain's
 * own measure. They are one and the same at its ends. */
static void enclose (const BtConeOutline *outline, int chain, double *along,
                     const BtOutlineStation *pair[2])
{
    const BtOutlineStation *stations = &g_array_index (outline->chains[chain], BtOutlineStation, 0);
    size_t low = 0, high = outline->chains[chain]->len - 1;
    const double share = (*along - outline->start) / (outline->end - outline->start);

    *along = stations[0].along + share * (stations[high].furthest - stations[0].along);
    if (share >= 1 || *along <= stations[0].along)
        low = high = share >= 1 ? high : 0;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        *(stations[middle].furthest < *along ? &low : &high) = middle;
    }
    pair[0] = &stations[low];
    pair[1] = &stations[high];
}

BtOutlineStation bt_cone_outline_at (const BtConeOutline *outline, int chain, double along,
                                     double precision)
{
    const BtOutlineStation *pair[2];

    enclose (outline, chain, &along, pair);
    BtOutlineStation found = *pair[1];
    BtBracket bracket =
        bt_bracket (pair[0]->round, pair[0]->along - along, found.round, found.along - along);
    while (pair[0] != pair[1] && fabs (found.along - along) > precision &&
           bt_bracket_next (&bracket)) {
        found = bt_cone_outline_locate (outline, bracket.x);
        bt_bracket_update (&bracket, found.along - along);
    }
    return found;
}

static BtVec3 point_at (const BtRuled *ruled, double round)
{
    const double at = bt_round_wrap (round);
    BtVec3 ends[2];

    bt_ruled_ends (ruled, bt_round_to_t (ruled, at), ends);
    return bt_vec3_lerp (ends[0], ends[1], CLAMP (at < 3 ? 2 - at : at - 3, 0, 1));
}

static double ahead_of (const BtCone *ruling, BtVec3 point)
{
    return bt_vec3_dot (bt_vec3_sub (point, ruling->origin), ruling->across);
}

/* The points whose feet are on a ruling lie in one plane, so no feet need be found. */
BtOutlineStation bt_cone_outline_cross (const BtConeOutline *outline, int chain, double along,
                                        const BtCone *ruling, double precision)
{
    const BtOutlineStation *pair[2];
    double own = along;

    enclose (outline, chain, &own, pair);
    BtOutlineStation found = *pair[1];
    const double before = ahead_of (ruling, pair[0]->point);
    double after = ahead_of (ruling, found.point);
    if (!(before < 0 && after > 0))
        return bt_cone_outline_at (outline, chain, along, precision);

    BtBracket bracket = bt_bracket (pair[0]->round, before, found.round, after);
    while (fabs (after) > precision && bt_bracket_next (&bracket)) {
        found.round = bracket.x;
        found.point = point_at (outline->ruled, found.round);
        after = ahead_of (ruling, found.point);
        bt_bracket_update (&bracket, after);
    }
    return found;
}
