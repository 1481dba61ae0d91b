#include "hole/hole.h"

#include "curve/arc-length.h"
#include "curve/refine.h"
#include "hole/loop.h"
#include "surface/jet.h"

#define FRAME_SAMPLES 16
/* Surfaces that leave more of a loop open than this do not lie round a hole at all. */
#define MAX_GAP_SHARE 0.4

/* A side to be: the border's curve from one parameter to another, either way. */
typedef struct {
    size_t border;
    const BtCurve *whole;
    double from, to;
} Run;

/* Reaches that carry on along the same border become one run. */
static size_t list_runs (const BtLoop *loop, const BtReach *reaches, Run *runs)
{
    size_t count = 0;

    for (size_t i = 0; i < loop->count; i++) {
        const BtReach *reach = &reaches[loop->steps[i].reach];
        const bool reversed = loop->steps[i].reversed;
        const Run run = { reach->border, reach->whole, reach->range[reversed],
                          reach->range[!reversed] };
        if (count > 0 && runs[count - 1].border == run.border && runs[count - 1].to == run.from)
            runs[count - 1].to = run.to;
        else
            runs[count++] = run;
    }
    if (count > 1 && runs[count - 1].border == runs[0].border && runs[count - 1].to == runs[0].from)
        runs[0].from = runs[--count].from;
    return count;
}

/* Whether the runs go against the way that BtHole promises. */
static bool runs_backwards (const BtBorder *borders, const Run *runs, size_t count)
{
    const Run *leader = runs;

    for (const Run *run = runs; run < runs + count; run++) {
        const bool is_edge = borders[run->border].surface != NULL;
        const bool led_by_edge = borders[leader->border].surface != NULL;
        if (is_edge == led_by_edge ? run->border < leader->border : is_edge)
            leader = run;
    }
    /* Anticlockwise, a surface's own boundary follows two of its edges and opposes the others. */
    const BtBorder *border = &borders[leader->border];
    const bool opposed = border->surface != NULL &&
                         (border->edge == BT_EDGE_U_END || border->edge == BT_EDGE_V_START);
    return (leader->from > leader->to) != opposed;
}

static void put_in_order (const BtBorder *borders, const Run *runs, size_t count, Run *ordered)
{
    const bool backwards = runs_backwards (borders, runs, count);
    size_t first = 0;

    for (size_t i = 1; i < count; i++)
        if (runs[i].border < runs[first].border)
            first = i;
    for (size_t i = 0; i < count; i++) {
        const Run run = runs[(first + (backwards ? count - i : i)) % count];
        ordered[i] = backwards ? (Run){ run.border, run.whole, run.to, run.from } : run;
    }
}

/* Into `parts` of equal length. */
static void cut_run (Run run, size_t parts, Run *cut)
{
    g_autoptr (BtArcLength) table = bt_arc_length_new (run.whole);
    const double start = bt_arc_length_at (table, run.from), end = bt_arc_length_at (table, run.to);

    for (size_t i = 0; i < parts; i++)
        cut[i] = run;
    for (size_t i = 1; i < parts; i++)
        cut[i - 1].to = cut[i].from =
            bt_arc_length_parameter (table, start + (end - start) * (double)i / (double)parts);
}

static BtCurve *run_curve (const Run *run)
{
    g_autoptr (BtCurve) part =
        bt_curve_trim (run->whole, MIN (run->from, run->to), MAX (run->from, run->to));
    return run->from > run->to ? bt_curve_reverse (part) : g_steal_pointer (&part);
}

/* Zero for a plain curve. */
static BtVec3 normal_at (const BtBorder *border, double parameter)
{
    double place[2];

    if (border->surface == NULL)
        return bt_vec3 (0, 0, 0);
    bt_edge_place (border->surface, border->edge, parameter, place);
    return bt_surface_normal (border->surface, place[BT_U], place[BT_V]);
}

static double kink (const BtBorder *borders, const Run *before, const Run *after)
{
    const BtVec3 normals[2] = { normal_at (&borders[before->border], before->to),
                                normal_at (&borders[after->border], after->from) };
    const bool plain[2] = { bt_vec3_is_zero (normals[0]), bt_vec3_is_zero (normals[1]) };
    BtVec3 derivatives[2];

    if (plain[0] == plain[1]) {
        const double angle = plain[0] ? 0 : bt_vec3_angle (normals[0], normals[1]);
        return MIN (angle, G_PI - angle);
    }
    bt_curve_derivatives ((plain[0] ? before : after)->whole, plain[0] ? before->to : after->from,
                          1, derivatives);
    return asin (MIN (1, fabs (bt_vec3_dot (bt_vec3_unit (derivatives[1]), normals[plain[0]]))));
}

static BtHoleFrame make_frame (const BtHole *hole)
{
    const size_t count = hole->count * FRAME_SAMPLES;
    const BtVec3 corner = hole->sides[0].curve->points[0];
    BtVec3 points[BT_FILL_MAX_SIDES * FRAME_SAMPLES + 1] = { 0 }, middle = { 0 }, area = { 0 };
    double length = 0, moment = 0;

    for (size_t i = 0; i < count; i++) {
        const BtCurve *curve = hole->sides[i / FRAME_SAMPLES].curve;
        const double share = (double)(i % FRAME_SAMPLES) / FRAME_SAMPLES;
        points[i] = bt_vec3_sub (bt_curve_point (curve, (1 - share) * bt_curve_start (curve) +
                                                            share * bt_curve_end (curve)),
                                 corner);
    }
    for (size_t i = 0; i < count; i++) {
        const double step = bt_vec3_distance (points[i], points[i + 1]);
        middle = bt_vec3_step (middle, step, bt_vec3_lerp (points[i], points[i + 1], 0.5));
        area = bt_vec3_add (area, bt_vec3_cross (points[i], points[i + 1]));
        length += step;
    }
    middle = bt_vec3_scale (middle, 1 / length);
    for (size_t i = 0; i < count; i++)
        moment +=
            bt_vec3_distance (points[i], points[i + 1]) * bt_vec3_distance (points[i], middle);

    const BtVec3 z = bt_vec3_is_zero (area) ? bt_vec3_axis (BT_AXIS_Z) : bt_vec3_unit (area);
    const BtVec3 flat = bt_vec3_reject (bt_vec3_scale (middle, -1), z);
    const BtVec3 x =
        bt_vec3_length (flat) > 1e-9 * length ? bt_vec3_unit (flat) : bt_vec3_perpendicular (z);
    return (BtHoleFrame){ bt_vec3_add (corner, middle),
                          { x, bt_vec3_cross (z, x), z },
                          moment / length };
}

static void find_widest_gap (const Run *runs, size_t count, BtHoleTrouble *trouble)
{
    double widest = -1;

    for (size_t i = 0; i < count; i++) {
        const Run *next = &runs[(i + 1) % count];
        const BtFault gap = { bt_curve_point (runs[i].whole, runs[i].to),
                              bt_curve_point (next->whole, next->from) };
        if (bt_vec3_distance (gap.from, gap.to) > widest) {
            widest = bt_vec3_distance (gap.from, gap.to);
            *trouble = (BtHoleTrouble){ gap, { runs[i].border, next->border } };
        }
    }
}

static void find_stray (const GArray *reaches, const bool *needed, const Run *runs, size_t count,
                        BtHoleTrouble *trouble)
{
    for (size_t i = reaches->len; i-- > 0;) {
        const BtReach *reach = &g_array_index (reaches, BtReach, i);
        const BtVec3 place = reach->samples[BT_REACH_SAMPLES / 2];
        bool stray = needed[reach->border];
        for (size_t k = 0; k < count; k++)
            stray = stray && runs[k].border != reach->border;
        if (stray)
            *trouble = (BtHoleTrouble){ { place, place }, { reach->border, reach->border } };
    }
}

static void make_sides (const BtBorder *borders, const Run *found, size_t count, BtHole *hole)
{
    Run ordered[BT_FILL_MAX_SIDES], runs[BT_FILL_MAX_SIDES];
    const size_t parts = count < BT_FILL_MIN_SIDES ? 4 / count : 1;

    put_in_order (borders, found, count, ordered);
    for (size_t i = 0; i < count; i++) {
        runs[i * parts] = ordered[i];
        if (parts > 1)
            cut_run (ordered[i], parts, &runs[i * parts]);
    }
    hole->count = count * parts;
    for (size_t i = 0; i < hole->count; i++) {
        const BtBorder *border = &borders[runs[i].border];
        hole->sides[i] = (BtFillSide){ .curve = run_curve (&runs[i]),
                                       .neighbour = border->surface,
                                       .edge = border->edge };
        hole->borders[i] = runs[i].border;
        hole->kinks[i] = kink (borders, &runs[(i + hole->count - 1) % hole->count], &runs[i]);
    }
    hole->frame = make_frame (hole);
}

BtHoleOutcome bt_hole_find (const BtBorder *borders, size_t count, double tolerance, BtHole *hole,
                            BtHoleTrouble *trouble)
{
    g_autofree bool *needed = g_new (bool, count);
    g_autoptr (GArray) reaches = bt_reaches_find (borders, count, tolerance, needed);
    BtBox bounds = bt_box_empty ();
    bool told = false;
    Run runs[BT_LOOP_MAX_STEPS];

    for (size_t i = 0; i < reaches->len; i++)
        bounds = bt_box_union (bounds, g_array_index (reaches, BtReach, i).whole->bounds);
    for (size_t i = 0; i < count; i++)
        told = told || borders[i].required;

    const BtLoop loop =
        bt_loop_find (borders, needed, count, reaches, MAX (tolerance, bt_box_resolution (bounds)));
    const size_t sides = list_runs (&loop, (const BtReach *)reaches->data, runs);

    *hole = (BtHole){ .rivalled = loop.rivalled };
    if (sides == 0 ||
        (!told && (loop.facing < BT_LOOP_RIM_FACING || loop.gap_share > MAX_GAP_SHARE)))
        return BT_HOLE_NONE;
    if (sides > BT_FILL_MAX_SIDES)
        return BT_HOLE_CROWDED;
    if (loop.left_out > 0) {
        find_stray (reaches, needed, runs, sides, trouble);
        return BT_HOLE_STRAY;
    }
    if (!loop.closed) {
        find_widest_gap (runs, sides, trouble);
        return BT_HOLE_OPEN;
    }
    make_sides (borders, runs, sides, hole);
    return BT_HOLE_FOUND;
}

void bt_hole_clear (BtHole *hole)
{
    for (size_t i = 0; i < hole->count; i++)
        bt_curve_unref ((BtCurve *)hole->sides[i].curve);
    hole->count = 0;
}

BtVec3 bt_hole_frame_enter (const BtHoleFrame *frame, BtVec3 vector)
{
    return bt_vec3_scale (bt_vec3 (bt_vec3_dot (vector, frame->axes[0]),
                                   bt_vec3_dot (vector, frame->axes[1]),
                                   bt_vec3_dot (vector, frame->axes[2])),
                          1 / frame->radius);
}

BtVec3 bt_hole_frame_leave (const BtHoleFrame *frame, BtVec3 vector)
{
    BtVec3 sum = { 0 };

    for (BtAxis axis = BT_AXIS_X; axis <= BT_AXIS_Z; axis++)
        sum = bt_vec3_step (sum, frame->radius * bt_vec3_get (vector, axis), frame->axes[axis]);
    return sum;
}
