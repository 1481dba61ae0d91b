#include "lighten/corners.h"

#include "core/doubles.h"

#include <stdlib.h>

#define DEGREES (G_PI / 180)

/* How the string turns at a point, as seen from the two points at the ends of its arms. */
typedef struct {
    size_t before, after;
    BtVec3 turn; /* the axis times the angle */
    double angle;
} Turn;

typedef struct {
    const BtPoint *points;
    size_t count;
    bool closed;
    Turn *turns;
} String;

static size_t arm_end (const String *string, size_t i, bool forwards, double reach)
{
    const size_t count = string->count;
    const size_t room = string->closed ? (count - 1) / 2 : forwards ? count - 1 - i : i;
    size_t end = i;

    for (size_t k = 0; k < MIN (room, 200); k++) {
        end = (end + (forwards ? 1 : count - 1)) % count;
        if (bt_vec3_distance (string->points[end].position, string->points[i].position) > reach)
            break;
    }
    return end;
}

static void measure_turns (String *string, double reach)
{
    for (size_t i = 0; i < string->count; i++) {
        Turn *turn = &string->turns[i];
        turn->before = arm_end (string, i, false, reach);
        turn->after = arm_end (string, i, true, reach);
        const BtVec3 in =
            bt_vec3_sub (string->points[i].position, string->points[turn->before].position);
        const BtVec3 out =
            bt_vec3_sub (string->points[turn->after].position, string->points[i].position);
        turn->angle = turn->before == i || turn->after == i ? 0 : bt_vec3_angle (in, out);
        turn->turn = bt_vec3_scale (bt_vec3_unit (bt_vec3_cross (in, out)), turn->angle);
    }
}

static BtVec3 surprise (const String *string, const Turn *turn)
{
    return bt_vec3_sub (turn->turn, bt_vec3_lerp (string->turns[turn->before].turn,
                                                  string->turns[turn->after].turn, 0.5));
}

/* About the standard deviation of the points from a smooth curve: the surprise times the spacing is
 * half a fourth difference. */
static double scatter (const String *string)
{
    g_autofree double *sizes = g_new (double, string->count);

    for (size_t i = 0; i < string->count; i++) {
        const Turn *turn = &string->turns[i];
        sizes[i] = bt_vec3_length (surprise (string, turn)) *
                   bt_vec3_distance (string->points[turn->before].position,
                                     string->points[turn->after].position) /
                   6;
    }
    qsort (sizes, string->count, sizeof *sizes, bt_doubles_compare);
    return sizes[string->count / 2];
}

static bool is_sharpest (const String *string, size_t i)
{
    const Turn *turn = &string->turns[i];

    for (size_t k = (turn->before + 1) % string->count; k != turn->after;
         k = (k + 1) % string->count)
        if (string->turns[k].angle > turn->angle ||
            (string->turns[k].angle == turn->angle && k < i))
            return false;
    return true;
}

/* The ratios leave the nose of a thin airfoil round even where only three points describe it. */
static bool is_corner (const String *string, size_t i)
{
    const Turn *turn = &string->turns[i];
    const Turn *before = &string->turns[turn->before], *after = &string->turns[turn->after];
    const Turn *earlier = &string->turns[before->before], *later = &string->turns[after->after];

    if (turn->angle < 5 * DEGREES || !is_sharpest (string, i))
        return false;
    if (turn->angle > 150 * DEGREES || turn->angle > 8 * MAX (before->angle, after->angle))
        return true;

    /* Between two coarsely sampled, evenly curved sides. */
    const double unrest = MAX (bt_vec3_distance (before->turn, earlier->turn),
                               bt_vec3_distance (after->turn, later->turn));
    if (MIN (bt_vec3_distance (turn->turn, before->turn),
             bt_vec3_distance (turn->turn, after->turn)) > MAX (15 * DEGREES, 12 * unrest) &&
        turn->angle > 2 * MAX (before->angle, after->angle))
        return true;

    /* One of two corners with a single chord between them, as at a blunt trailing edge. */
    return MIN (turn->angle, after->angle) >
               MAX (20 * DEGREES, 12 * MAX (before->angle, later->angle)) ||
           MIN (turn->angle, before->angle) >
               MAX (20 * DEGREES, 12 * MAX (after->angle, earlier->angle));
}

void bt_points_find_corners (BtPoint *points, size_t count, bool closed, double tolerance)
{
    if (count < 3)
        return;
    g_autofree Turn *turns = g_new0 (Turn, count);
    String string = { points, count, closed, turns };

    measure_turns (&string, 0);
    /* Over arms of this length, scatter turns the string by about a degree. */
    measure_turns (&string, MIN (100 * scatter (&string), 30 * tolerance));
    for (size_t i = 0; i < count; i++)
        points[i].corner = points[i].corner || is_corner (&string, i);
}
