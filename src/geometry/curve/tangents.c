#include "curve/tangents.h"

#define DEGREES (G_PI / 180)

/* Where each measure starts to count and where it counts in full; docs/methods.md explains them. */
typedef struct {
    double low, high;
} Ramp;

static const Ramp UNEVEN_RATIO = { 3.5, 14 };
static const Ramp EXTREME_RATIO = { 21, 84 };
static const Ramp VISIBLE_TURN = { 3 * DEGREES, 15 * DEGREES };
static const Ramp SHARP_TURN = { 120 * DEGREES, 170 * DEGREES };
static const Ramp NOSE_TURN = { 25 * DEGREES, 45 * DEGREES };
static const Ramp NOSE_RATIO = { 4, 16 };
static const Ramp FLANK_GROWTH = { 0.8, 1.1 };
static const Ramp BEYOND_ROUNDING = { 1e-6, 1e-4 };
static const Ramp PLANE_EVIDENCE = { 0, 0.7 };

static double ramp (Ramp range, double value)
{
    const double x = CLAMP ((value - range.low) / (range.high - range.low), 0, 1);
    return x * x * (3 - 2 * x);
}

static double ratio_ramp (Ramp range, double ratio)
{
    return ratio <= range.low ? 0 : ramp ((Ramp){ log (range.low), log (range.high) }, log (ratio));
}

/* The point `offset` (at most 2) places from inner point `i`, stopping short of the ends. */
static size_t inner_neighbour (const BtRun *run, size_t i, int offset)
{
    if (run->closed)
        return (size_t)((ptrdiff_t)(i + run->count) + offset) % run->count;
    return (size_t)CLAMP ((ptrdiff_t)i + offset, 1, (ptrdiff_t)run->count - 2);
}

/* The longer chord at an inner point over the shorter. */
static double chord_ratio (const BtRun *run, size_t i)
{
    const double ratio =
        bt_vec3_length (bt_run_chord_into (run, i)) / bt_vec3_length (bt_run_chord_from (run, i));
    return MAX (ratio, 1 / ratio);
}

static double turn (const BtRun *run, size_t i)
{
    return bt_vec3_angle (bt_run_chord_into (run, i), bt_run_chord_from (run, i));
}

/* A given tangent can make the curve bend where the points do not. */
static double turn_through_tangent (const BtRun *run, size_t i)
{
    const BtTangent *tangent = &run->points[i].tangents[BT_SIDE_OUT];
    if (!bt_tangent_is_set (tangent))
        return turn (run, i);
    return bt_vec3_angle (bt_run_chord_into (run, i), tangent->vector) +
           bt_vec3_angle (tangent->vector, bt_run_chord_from (run, i));
}

static double turn_rate (const BtRun *run, size_t i)
{
    return turn (run, i) / (bt_vec3_length (bt_run_chord_into (run, i)) +
                            bt_vec3_length (bt_run_chord_from (run, i)));
}

/* Unequal chords do no harm where the points run nearly straight. The direction of an extremely
 * short chord is no evidence of that: it spins when the point is dragged. */
static double unevenness (const BtRun *run, size_t i)
{
    const double uneven = ratio_ramp (UNEVEN_RATIO, chord_ratio (run, i));
    double calm = 1;

    for (int offset = -1; uneven > 0 && offset <= 1; offset++) {
        const size_t k = inner_neighbour (run, i, offset);
        calm *= (1 - ramp (VISIBLE_TURN, turn_through_tangent (run, k))) *
                (1 - ratio_ramp (EXTREME_RATIO, chord_ratio (run, k)));
    }
    return uneven * (1 - calm);
}

/* Whether inner point `i` is below the ramps of wildness and of a nose. Most points are, and this
 * takes no root and no angle. */
static inline bool is_tame (const BtRun *run, size_t i)
{
    const BtVec3 in = bt_run_chord_into (run, i), out = bt_run_chord_from (run, i);
    const double a = bt_vec3_dot (in, in), b = bt_vec3_dot (out, out), dot = bt_vec3_dot (in, out);
    const double cosine = cos (NOSE_TURN.low), ratio = UNEVEN_RATIO.low;

    return dot > 0 && dot * dot > cosine * cosine * a * b && a < ratio * ratio * b &&
           b < ratio * ratio * a;
}

BtVec3 bt_circle_tangent (BtVec3 chord_in, BtVec3 chord_out)
{
    const BtVec3 tangent =
        bt_vec3_unit (bt_vec3_step (bt_vec3_scale (chord_in, bt_vec3_dot (chord_out, chord_out)),
                                    bt_vec3_dot (chord_in, chord_in), chord_out));
    return bt_vec3_is_zero (tangent) ? bt_vec3_perpendicular (bt_vec3_unit (chord_in)) : tangent;
}

double bt_run_wildness (const BtRun *run, size_t i)
{
    if (bt_run_is_end (run, i) || is_tame (run, i))
        return 0;

    const bool turns_back =
        bt_vec3_dot (bt_run_chord_into (run, i), bt_run_chord_from (run, i)) < 0;
    return 1 - (1 - unevenness (run, i)) * (turns_back ? 1 - ramp (SHARP_TURN, turn (run, i)) : 1);
}

double bt_run_end_freedom (const BtRun *run, size_t i)
{
    if (bt_tangent_is_set (&run->points[i].tangents[BT_SIDE_OUT]))
        return 0;

    /* The estimate rests on the next two points; a run of two has no others. */
    const size_t reach = MIN (2, run->count - 1);
    return fmax (bt_run_wildness (run, i == 0 ? 1 : i - 1),
                 bt_run_wildness (run, i == 0 ? reach : i - reach));
}

/* How far inner point `i` is a nose: a sharp turn with far gentler ones two points to either side.
 * Arcs and spirals have none. */
static double nose (const BtRun *run, size_t i)
{
    double value = ramp (NOSE_TURN, turn (run, i));
    if (value == 0)
        return 0;

    const double flanks = MAX (turn_rate (run, inner_neighbour (run, i, -2)),
                               turn_rate (run, inner_neighbour (run, i, 2)));
    value *= flanks > 0 ? ratio_ramp (NOSE_RATIO, turn_rate (run, i) / flanks) : 1;
    for (int offset = -2; value > 0 && offset <= 2; offset++)
        value *= 1 - ratio_ramp (UNEVEN_RATIO, chord_ratio (run, inner_neighbour (run, i, offset)));
    return value;
}

/* A nose's share runs on along its flanks for as long as the chords keep growing. Switching to w1
 * halfway down a flank would be worse than either method. */
static void spread_along_flanks (const BtRun *run, int offset, double *shares)
{
    const size_t steps = run->closed ? 2 * run->count : run->count;
    size_t i = offset > 0 ? 1 : run->count - 2;

    for (size_t step = 0; run->count > 2 && step < steps; step++) {
        const size_t next = inner_neighbour (run, i, offset);
        if (shares[i] > shares[next]) {
            const double ratio = bt_vec3_length (bt_run_chord_from (run, next)) /
                                 bt_vec3_length (bt_run_chord_into (run, next));
            shares[next] =
                MAX (shares[next],
                     shares[i] * ratio_ramp (FLANK_GROWTH, offset > 0 ? ratio : 1 / ratio));
        }
        i = next;
    }
}

void bt_run_centripetal_shares (const BtRun *run, double *wildness, double *shares)
{
    bool has_nose = false;

    for (size_t i = 0; i < run->count; i++)
        wildness[i] = shares[i] = 0;
    for (size_t i = 0; i < run->count; i++) {
        if (bt_run_is_end (run, i) || is_tame (run, i))
            continue;
        const double value = nose (run, i);
        wildness[i] = bt_run_wildness (run, i);
        has_nose = has_nose || value > 0;
        for (int offset = -2; value > 0 && offset <= 2; offset++) {
            double *share = &shares[inner_neighbour (run, i, offset)];
            *share = MAX (*share, value);
        }
    }
    if (has_nose) {
        spread_along_flanks (run, 1, shares);
        spread_along_flanks (run, -1, shares);
    }
    for (size_t i = 0; i < run->count; i++)
        shares[i] += (1 - shares[i]) * wildness[i];
}

/* A circular arc meets its chord at the same angle at both ends. */
static BtVec3 across_chord (BtVec3 tangent, BtVec3 chord)
{
    const BtVec3 direction = bt_vec3_unit (chord);
    return bt_vec3_sub (bt_vec3_scale (direction, 2 * bt_vec3_dot (tangent, direction)), tangent);
}

/* The circle through the three points at an end is flat, which would give the end span a torsion of
 * the wrong sign. This is the slope, at the end, of the cubic that leaves their plane to reach
 * the fourth point. It fades where that plane or that cubic is in doubt. */
static BtVec3 lift_at_end (const BtRun *run, bool at_start)
{
    if (run->count < 4)
        return bt_vec3 (0, 0, 0);

    const size_t last = run->count - 1, near = at_start ? 1 : last - 1,
                 far = at_start ? 2 : last - 2;
    const BtVec3 first = bt_run_chord_from (run, at_start ? 0 : last - 1),
                 second = bt_run_chord_from (run, at_start ? 1 : last - 2),
                 third = bt_run_chord_from (run, at_start ? 2 : last - 3);
    const BtVec3 normal = bt_vec3_unit (bt_vec3_cross (first, second));
    const double a = bt_vec3_length (first), b = bt_vec3_length (second),
                 c = bt_vec3_length (third);
    const double slope = bt_vec3_dot (bt_vec3_reject (third, bt_vec3_unit (second)), normal) / c *
                         a * (a + b) / ((a + b + c) * (b + c));
    if (slope == 0)
        return bt_vec3 (0, 0, 0);

    const double near_turn = turn (run, near), far_turn = turn (run, far);
    const double trust = ramp (BEYOND_ROUNDING, near_turn) * (1 - bt_run_wildness (run, near)) *
                         (1 - bt_run_wildness (run, far)) *
                         (far_turn > 0 ? ramp (PLANE_EVIDENCE, near_turn / far_turn) : 0);

    return bt_tangent_is_set (&run->points[near].tangents[BT_SIDE_OUT])
               ? bt_vec3 (0, 0, 0)
               : bt_vec3_scale (normal, trust * slope / sqrt (1 + slope * slope));
}

/* Zero at an end that has none given. */
static inline BtVec3 own_tangent (const BtRun *run, size_t i)
{
    const BtTangent *given = &run->points[i].tangents[BT_SIDE_OUT];
    if (bt_tangent_is_set (given) || bt_run_is_end (run, i))
        return bt_vec3_unit (given->vector);
    return bt_circle_tangent (bt_run_chord_into (run, i), bt_run_chord_from (run, i));
}

void bt_run_end_tangents (const BtRun *run, BtVec3 *tangents)
{
    const size_t last = run->count - 1;

    tangents[0] = own_tangent (run, 0);
    tangents[last] = own_tangent (run, last);
    if (run->closed)
        return;

    tangents[1] = own_tangent (run, 1);
    tangents[last - 1] = own_tangent (run, last - 1);
    if (bt_vec3_is_zero (tangents[0]))
        tangents[0] =
            bt_vec3_is_zero (tangents[1])
                ? bt_vec3_unit (bt_run_chord_from (run, 0))
                : bt_vec3_unit (bt_vec3_add (across_chord (tangents[1], bt_run_chord_from (run, 0)),
                                             lift_at_end (run, true)));
    if (bt_vec3_is_zero (tangents[last]))
        tangents[last] = bt_vec3_unit (
            bt_vec3_add (across_chord (tangents[last - 1], bt_run_chord_from (run, last - 1)),
                         lift_at_end (run, false)));
}

void bt_run_tangents (const BtRun *run, BtVec3 *tangents)
{
    for (size_t i = 1; i + 1 < run->count; i++)
        tangents[i] = own_tangent (run, i);
    bt_run_end_tangents (run, tangents);
}
