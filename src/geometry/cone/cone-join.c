/* A segment of a cone is its own mirror image in the plane through its axis and middle ruling, so
 * that mirror takes its first ruling and normal to its last. Two segments make two reflections,
 * which is a rotation. Hence the mirrors of a pair are any two that hold the axis of the rotation
 * between the given frames and enclose half its angle. No vertex or inscribed sphere is needed, and
 * cones, cylinders and surfaces of constant slope are not special. */

#include "cone/cone-join.h"

/* Below this sine of half the cone angle, vertices are too far away to guide the choice. */
#define NEARLY_CYLINDER 0.02
/* The least share of a pair's length that one cone takes. */
#define LEAST_SHARE 0.02

typedef struct {
    BtVec3 axis;
    double angle;
} Rotation;

/* The normals of the mirrors that hold the axis of a rotation. */
typedef struct {
    BtVec3 x, y;
} Mirrors;

static BtVec3 mirror_at (const Mirrors *mirrors, double angle)
{
    return bt_vec3_step (bt_vec3_scale (mirrors->x, cos (angle)), sin (angle), mirrors->y);
}

static BtVec3 reflect (BtVec3 vector, BtVec3 mirror)
{
    return bt_vec3_step (vector, -2 * bt_vec3_dot (vector, mirror), mirror);
}

/* The segment from the frame of `start` whose circle has the chord `chord` × `mirror`. */
static BtCone cone_of_chord (BtCone start, BtVec3 mirror, double chord)
{
    const double along = bt_vec3_dot (mirror, start.ruling),
                 up = bt_vec3_dot (mirror, start.normal), sine = sqrt (along * along + up * up);

    start.fan = -2 * along / chord;
    start.bend = 2 * up / chord;
    start.length =
        sine > 1e-9 ? chord * atan2 (sine, bt_vec3_dot (mirror, start.across)) / sine : chord;
    return start;
}

BtCone bt_cone_after (const BtCone *last, const BtCone *like)
{
    BtCone next = bt_cone_from (last, last->length, 0);

    next.origin = bt_vec3_step (next.origin,
                                bt_vec3_dot (bt_vec3_sub (like->origin, next.origin), next.ruling),
                                next.ruling);
    next.fan = like->fan;
    next.bend = like->bend;
    next.length = like->length;
    return next;
}

double bt_cone_miss (const BtCone *cone, const BtCone *to, double reach)
{
    const BtCone end = bt_cone_after (cone, to);
    return bt_vec3_distance (end.origin, to->origin) +
           reach * (bt_vec3_distance (end.ruling, to->ruling) +
                    bt_vec3_distance (end.normal, to->normal));
}

/* The mirror of the one cone from `from` to `to`, and its chord as far as the ruling of `to`. */
static double single_chord (const BtCone *from, const BtCone *to, BtVec3 *mirror)
{
    *mirror = bt_vec3_unit (bt_vec3_add (from->across, to->across));
    const double slant = bt_vec3_dot (*mirror, to->across);
    return slant > 1e-3 ? bt_vec3_dot (bt_vec3_sub (to->origin, from->origin), to->across) / slant
                        : 0;
}

bool bt_cone_join_single (const BtCone *from, const BtCone *to, BtCone *cone)
{
    BtVec3 mirror;
    const double chord = single_chord (from, to, &mirror);

    if (!(chord > 0))
        return false;
    *cone = cone_of_chord (*from, mirror, chord);
    return true;
}

static Rotation rotation_between (const BtCone *from, const BtCone *to)
{
    const BtVec3 before[3] = { from->ruling, from->across, from->normal },
                 after[3] = { to->ruling, to->across, to->normal };
    BtVec3 sine = { 0 }, widest = { 0 };
    double cosine = -0.5;

    for (int i = 0; i < 3; i++) {
        sine = bt_vec3_step (sine, 0.5, bt_vec3_cross (before[i], after[i]));
        cosine += bt_vec3_dot (before[i], after[i]) / 2;
        /* Near half a turn the sine vanishes, but the axis is square to every displacement. */
        const int j = (i + 1) % 3;
        const BtVec3 square =
            bt_vec3_cross (bt_vec3_sub (after[i], before[i]), bt_vec3_sub (after[j], before[j]));
        if (bt_vec3_dot (square, square) > bt_vec3_dot (widest, widest))
            widest = square;
    }

    const double angle = atan2 (bt_vec3_length (sine), cosine);
    if (cosine > 0)
        return (Rotation){ angle > 1e-14 ? bt_vec3_unit (sine) : from->ruling, angle };

    const BtVec3 axis = bt_vec3_unit (widest), way = bt_vec3_sub (to->origin, from->origin);
    const double side = bt_vec3_length (sine) > 1e-9
                            ? bt_vec3_dot (axis, sine)
                            : bt_vec3_dot (axis, bt_vec3_cross (from->across, way));
    return (Rotation){ bt_vec3_scale (axis, side < 0 ? -1 : 1), angle };
}

/* How far the mirrors turn from their symmetric place to give the two cones equal chords. */
static double turn_for_equal_chords (const BtCone *from, const BtCone *to, const Mirrors *mirrors,
                                     double angle)
{
    const BtVec3 square = bt_vec3_unit (bt_vec3_cross (bt_vec3_sub (to->origin, from->origin),
                                                       bt_vec3_add (from->ruling, to->ruling)));
    const double off = bt_vec3_dot (mirror_at (mirrors, angle / 2), square),
                 slope = bt_vec3_dot (mirror_at (mirrors, (angle + G_PI) / 2), square);
    return atan (-off * slope / (slope * slope + 1e-10));
}

/* Where the vertices are nearest, between -1 and 1 for no first and no second cone. The joint then
 * makes equal angles with the two rulings. Towards a cylinder it fades to equal chords. */
static double lean_of_nearest_vertices (const BtCone *from, const Mirrors *mirrors, double angle,
                                        double equal)
{
    const double x = bt_vec3_dot (mirrors->x, from->ruling),
                 y = bt_vec3_dot (mirrors->y, from->ruling), power = pow (y / NEARLY_CYLINDER, 4);
    if (power == 0 || angle < 1e-12)
        return 0;

    const double lean = (atan (-x / y) - equal) / (angle / 4);
    return CLAMP (lean, -0.5, 0.5) * power / (1 + power);
}

/* The chords along the two mirrors that lead along `way`, give or take a shift on the joint. In a
 * plane any would do, so they start from the first one's `share`. */
static bool solve_chords (const BtCone *from, BtVec3 way, const BtVec3 mirrors[2], double share,
                          double chords[2])
{
    const BtVec3 ahead = reflect (bt_vec3_scale (from->across, -1), mirrors[0]),
                 up = reflect (from->normal, mirrors[0]);
    const double run[2] = { bt_vec3_dot (mirrors[0], ahead), bt_vec3_dot (mirrors[1], ahead) },
                 rise[2] = { bt_vec3_dot (mirrors[0], up), bt_vec3_dot (mirrors[1], up) };
    const double whole = bt_vec3_dot (way, ahead) / (share * run[0] + (1 - share) * run[1]);
    if (!(run[0] > 1e-6 && run[1] > 1e-6 && whole > 0))
        return false;

    const double gap = bt_vec3_dot (way, up) - whole * (share * rise[0] + (1 - share) * rise[1]),
                 gain = run[1] * rise[0] - run[0] * rise[1];
    const double wanted = gap * gain / (gain * gain + 1e-24),
                 trade = CLAMP (wanted, whole * (LEAST_SHARE - share) / run[1],
                                whole * (1 - LEAST_SHARE - share) / run[0]);
    chords[0] = whole * share + trade * run[1];
    chords[1] = whole * (1 - share) - trade * run[0];
    return true;
}

bool bt_cone_join_pair (const BtCone *from, const BtCone *to, double bias, BtCone cones[2])
{
    const Rotation rotation = rotation_between (from, to);
    const BtVec3 x = bt_vec3_unit (bt_vec3_reject (from->across, rotation.axis));
    const Mirrors pencil = { x, bt_vec3_cross (rotation.axis, x) };
    const double equal = turn_for_equal_chords (from, to, &pencil, rotation.angle),
                 nearest = lean_of_nearest_vertices (from, &pencil, rotation.angle, equal),
                 lean = nearest + fabs (bias) * (copysign (0.9, bias) - nearest),
                 first = equal + (1 + lean) * rotation.angle / 4;
    const BtVec3 mirrors[2] = { mirror_at (&pencil, first),
                                mirror_at (&pencil, first + rotation.angle / 2) };
    double chords[2];

    if (!solve_chords (from, bt_vec3_sub (to->origin, from->origin), mirrors, (1 + lean) / 2,
                       chords))
        return false;
    cones[0] = cone_of_chord (*from, mirrors[0], chords[0]);
    const BtCone joint = { .origin = bt_vec3_step (to->origin, -chords[1], mirrors[1]) };
    cones[1] = cone_of_chord (bt_cone_after (&cones[0], &joint), mirrors[1], chords[1]);
    return true;
}

/* Two osculating cones, and the length of each as far as the other's ruling. */
typedef struct {
    BtCone from, to;
    double lengths[2];
} Gap;

/* What keeps one cone from joining the two after the shares x and y of their lengths: a twist and
 * a step, both as angles. */
static BtVec3 mismatch (const Gap *gap, double x, double y)
{
    const BtCone a = bt_cone_from (&gap->from, x * gap->lengths[0], 0),
                 b = bt_cone_from (&gap->to, -y * gap->lengths[1], 0);
    BtVec3 mirror;
    const double chord = single_chord (&a, &b, &mirror);
    const BtVec3 step = bt_vec3_sub (bt_vec3_step (a.origin, chord, mirror), b.origin);

    return bt_vec3 (bt_vec3_dot (reflect (a.normal, mirror), b.ruling),
                    bt_vec3_dot (step, b.normal) / gap->lengths[0], 0);
}

/* Newton's method from the limit for near rulings. Cones that touch one sphere have a family of
 * joining cones; the damping, which `give` sets, then picks the nearest. */
static bool solve_shares (const Gap *gap, double give, double shares[2])
{
    const double h = 1e-4;
    double x = 0.5 - 1 / sqrt (12), y = x;

    for (int i = 0; i < 12; i++) {
        const BtVec3 value = mismatch (gap, x, y);
        const BtVec3 by_x = bt_vec3_sub (mismatch (gap, x + h, y), mismatch (gap, x - h, y)),
                     by_y = bt_vec3_sub (mismatch (gap, x, y + h), mismatch (gap, x, y - h));
        const double damping = give * (bt_vec3_dot (by_x, by_x) + bt_vec3_dot (by_y, by_y)) + 1e-28;
        const double xx = bt_vec3_dot (by_x, by_x) + damping, xy = bt_vec3_dot (by_x, by_y),
                     yy = bt_vec3_dot (by_y, by_y) + damping, scale = 2 * h / (xx * yy - xy * xy);
        const double dx = scale * (xy * bt_vec3_dot (by_y, value) - yy * bt_vec3_dot (by_x, value)),
                     dy = scale * (xy * bt_vec3_dot (by_x, value) - xx * bt_vec3_dot (by_y, value));
        const double size = fabs (dx) + fabs (dy), part = size > 0.2 ? 0.2 / size : 1;

        x += part * dx;
        y += part * dy;
        if (!(x > -0.2 && y > -0.2 && x + y < 1.2))
            return false;
        if (size < 1e-7)
            break;
    }
    shares[0] = x;
    shares[1] = y;
    return x > LEAST_SHARE && y > LEAST_SHARE && x + y < 1 - LEAST_SHARE;
}

bool bt_cone_join_osculating (const BtCone *from, const BtCone *to, BtCone cones[3])
{
    Gap gap = { *from,
                *to,
                { bt_cone_foot (from, to->origin, 0).s, -bt_cone_foot (to, from->origin, 0).s } };
    double shares[2];

    /* Differences would drown in the rounding of coordinates far from the origin. */
    gap.to.origin = bt_vec3_sub (to->origin, from->origin);
    gap.from.origin = bt_vec3 (0, 0, 0);
    if (!(gap.lengths[0] > 0 && gap.lengths[1] > 0))
        return false;
    /* Near such a family, a trace of twist sends the exact answer far away, and a near miss is
     * better. */
    if (!solve_shares (&gap, 1e-12, shares) && !solve_shares (&gap, 0.03, shares))
        return false;

    BtCone last = *to;
    last.length = 0;
    last = bt_cone_from (&last, -shares[1] * gap.lengths[1], 0);
    cones[0] = *from;
    cones[0].length = shares[0] * gap.lengths[0];
    const BtCone joint = bt_cone_from (from, cones[0].length, 0);
    if (!bt_cone_join_single (&joint, &last, &cones[1]))
        return false;
    cones[2] = bt_cone_after (&cones[1], &last);
    return true;
}
