#include "curve/points.h"

#include <string.h>

BtBox bt_points_bounds (const BtPoint *points, size_t count)
{
    BtBox box = bt_box_empty ();
    for (size_t i = 0; i < count; i++)
        box = bt_box_add (box, points[i].position);
    return box;
}

static inline bool tangent_is_usable (const BtTangent *tangent)
{
    return bt_vec3_in_range (tangent->vector) && tangent->magnitude >= 1e-3 &&
           tangent->magnitude <= 1e3;
}

/* One quick pass, which does not say what is wrong. No two points are further apart than the chords
 * are long together, and that gives a bound for the box. */
static bool are_clearly_usable (const BtPoint *points, size_t count, bool closed)
{
    const BtPoint plain = bt_point (bt_vec3 (0, 0, 0));
    BtVec3 last = points[closed ? count - 1 : 0].position;
    double least = INFINITY, sum = 0; /* of the squared chords */

    for (size_t i = 0; i < count; i++) {
        const BtTangent *tangents = points[i].tangents;
        const BtVec3 chord = bt_vec3_sub (points[i].position, last);
        const double square = bt_vec3_dot (chord, chord);
        if (i > 0 || closed)
            least = MIN (least, square);
        sum += square;
        last = points[i].position;
        /* Most points have the very bits of a plain one; any others are looked at. */
        /* NOLINTNEXTLINE(bugprone-suspicious-memory-comparison,cert-exp42-c,cert-flp37-c) */
        if (memcmp (tangents, plain.tangents, sizeof plain.tangents) != 0 &&
            !(tangent_is_usable (&tangents[0]) && tangent_is_usable (&tangents[1])))
            return false;
    }

    const double length = 1.001 * sqrt (sum * (double)count);
    const BtVec3 reach = bt_vec3 (length, length, length);
    const BtBox box = { bt_vec3_sub (last, reach), bt_vec3_add (last, reach) };
    return bt_vec3_in_range (box.min) && bt_vec3_in_range (box.max) &&
           sqrt (least) > bt_box_resolution (box);
}

bool bt_points_check (const BtPoint *points, size_t count, bool closed, GError **error)
{
    if (count < 2)
        return bt_fail (error, BT_ERROR_TOO_FEW_POINTS, _ ("a curve needs at least two points"));
    if (closed && count < 3)
        return bt_fail (error, BT_ERROR_TOO_FEW_POINTS,
                        _ ("a closed curve needs at least three points"));

    if (are_clearly_usable (points, count, closed))
        return true;

    for (size_t i = 0; i < count; i++) {
        if (!bt_vec3_in_range (points[i].position))
            return bt_fail (error, BT_ERROR_INVALID,
                            _ ("point %zu is not a number within ±1e15 mm"), i + 1);
        if (!tangent_is_usable (&points[i].tangents[BT_SIDE_OUT]) ||
            !tangent_is_usable (&points[i].tangents[BT_SIDE_IN]))
            return bt_fail (error, BT_ERROR_INVALID,
                            _ ("the tangent at point %zu needs a finite direction and a magnitude "
                               "from 0.001 to 1000"),
                            i + 1);
    }

    const double resolution = bt_box_resolution (bt_points_bounds (points, count));
    for (size_t i = 0; i < (closed ? count : count - 1); i++) {
        const size_t next = (i + 1) % count;
        if (bt_vec3_distance (points[i].position, points[next].position) <= resolution)
            return bt_fail (error, BT_ERROR_DEGENERATE,
                            _ ("points %zu and %zu lie on top of each other"), i + 1, next + 1);
    }
    return true;
}

BtRuns bt_runs_split (const BtPoint *points, size_t count, bool closed)
{
    size_t corners = 0;
    size_t first = 0;
    for (size_t i = count; i-- > 0;) {
        corners += points[i].corner;
        if (closed && points[i].corner)
            first = i;
    }

    BtRuns runs = { .runs = g_new (BtRun, corners + 1) };
    if (corners == 0) {
        runs.runs[runs.count++] = (BtRun){ points, count, closed, 0, count };
        return runs;
    }

    const size_t last = closed ? first + count : count - 1;
    BtPoint *next = runs.storage = g_new (BtPoint, count + corners + 1);
    for (size_t start = first, end = first + 1; end <= last; end++) {
        if (end < last && !points[end % count].corner)
            continue;
        runs.runs[runs.count++] = (BtRun){ next, end - start + 1, false, start, count };
        for (size_t i = start; i <= end; i++)
            *next++ = points[i % count];
        /* The last point of an open curve is an end, whatever its flag says. */
        if (closed || end < last)
            next[-1].tangents[BT_SIDE_OUT] = next[-1].tangents[BT_SIDE_IN];
        start = end;
    }
    return runs;
}

void bt_runs_clear (BtRuns *runs)
{
    g_clear_pointer (&runs->runs, g_free);
    g_clear_pointer (&runs->storage, g_free);
}
