/* On a span, the slope of the squared distance has the sign of a polynomial. Its Bernstein
 * coefficients change sign at least as often as it does, so halving until they change sign once
 * finds every minimum. */

#include "curve/nearest-kernel.h"

#include "core/box-walk.h"

#define MAX_TERMS (3 * BT_MAX_DEGREE)
#define MAX_HALVINGS 52

/* Beside a foot, the distance is level to within rounding. This much favours the foot itself over a
 * knot close by. */
#define KNOT_HANDICAP (1 + 16 * DBL_EPSILON)

typedef struct {
    const BtLocatorSpan *span;
    const BtWeighted *points;
    int degree;
    bool rational;
} Piece;

/* Stores the Bernstein coefficients of the slope, and returns their degree. Times their binomials,
 * Bézier points are the terms of a power series in x / (1 - x), and multiply as such. */
BT_INLINE int find_slope (Piece piece, BtVec3 target, double *slope)
{
    const int n = piece.degree, order = piece.rational ? 2 * n - 2 : n - 1;
    double binomials[MAX_TERMS];
    BtVec3 offsets[BT_MAX_ORDER], velocity[2 * BT_MAX_ORDER];

    bt_binomials (n, binomials);
    BT_UNROLL
    for (int i = 0; i <= n; i++)
        offsets[i] =
            bt_vec3_scale (bt_vec3_step (bt_weighted_xyz (&piece.points[i]),
                                         piece.rational ? -piece.points[i][3] : -1, target),
                           binomials[i]);
    if (piece.rational) {
        memset (velocity, 0, (size_t)(order + 1) * sizeof *velocity);
        for (int i = 1; i <= n; i++) {
            for (int j = 0; j < i; j++) {
                const BtWeighted chord =
                    piece.points[i] * piece.points[j][3] - piece.points[j] * piece.points[i][3];
                velocity[i + j - 1] =
                    bt_vec3_step (velocity[i + j - 1], (i - j) * binomials[i] * binomials[j],
                                  bt_weighted_xyz (&chord));
            }
        }
    } else {
        BT_UNROLL
        for (int i = 0; i < n; i++)
            velocity[i] = bt_vec3_scale (bt_vec3_sub (bt_weighted_xyz (&piece.points[i + 1]),
                                                      bt_weighted_xyz (&piece.points[i])),
                                         binomials[i] * (n - i));
    }
    bt_binomials (n + order, binomials);
    BT_UNROLL
    for (int k = 0; k <= n + order; k++) {
        double sum = 0;
        BT_UNROLL
        for (int i = 0; i <= n; i++)
            if (k - i >= 0 && k - i <= order)
                sum += bt_vec3_dot (offsets[i], velocity[k - i]);
        slope[k] = sum * (1 / binomials[k]);
    }
    return n + order;
}

/* The one place in [0, 1] where the slope turns from falling to rising, by Newton's method in a
 * bracket. */
BT_INLINE double find_root (const double *slope, int order)
{
    double low = 0, high = 1, x = slope[0] / (slope[0] - slope[order]);

    if (!(x >= 0 && x <= 1))
        x = 0.5;
    for (int round = 0; round < 100; round++) {
        double work[MAX_TERMS], rate = 0;
        work[0] = slope[0];
        BT_UNROLL
        for (int i = 1; i <= order; i++)
            work[i] = slope[i];
        BT_UNROLL
        for (int left = order; left > 0; left--) {
            rate = order * (work[1] - work[0]);
            BT_UNROLL
            for (int i = 0; i < left; i++)
                work[i] = (1 - x) * work[i] + x * work[i + 1];
        }
        const double step = work[0] / rate, next = x - step;
        if (rate > 0 && fabs (step) <= 1e-8 * x * (1 - x) + 2 * DBL_EPSILON)
            return CLAMP (next, 0, 1);
        low = work[0] < 0 ? x : low;
        high = work[0] < 0 ? high : x;
        if (high - low <= DBL_EPSILON * high)
            break;
        x = next > low && next < high && (round < 12 || round % 2 == 0) ? next : (low + high) / 2;
    }
    return x;
}

BT_INLINE BtVec3 place_at (Piece piece, double x, BtVec3 *velocity)
{
    BtWeighted value, first, second;

    bt_bezier_evaluate (piece.points, piece.degree, x, &value, &first, &second);
    *velocity = bt_weighted_xyz (&first);
    if (!piece.rational)
        return bt_weighted_xyz (&value);
    const BtVec3 place = bt_weighted_point (&value);
    *velocity = bt_vec3_scale (bt_vec3_step (*velocity, -first[3], place), 1 / value[3]);
    return place;
}

/* `place` is measured from the span's origin. */
BT_INLINE void offer (Piece piece, double x, BtVec3 place, double handicap, BtNearestSearch *search)
{
    const BtLocatorSpan *span = piece.span;
    const BtVec3 offset = bt_vec3_sub (place, bt_vec3_sub (search->point, span->origin));
    const double square = handicap * bt_vec3_dot (offset, offset);

    if (square < search->bound) {
        search->bound = square;
        search->best.parameter =
            x >= 1 ? span->end : MIN (span->start + x * (span->end - span->start), span->end);
        search->best.position = bt_vec3_add (span->origin, place);
    }
}

/* Where the curve all but stops, the slope's coefficients have lost digits that the points have. */
static void polish (Piece piece, double x, BtNearestSearch *search)
{
    const BtVec3 target = bt_vec3_sub (search->point, piece.span->origin);
    double before = INFINITY;

    for (int round = 0; round < 12; round++) {
        BtVec3 velocity;
        const BtVec3 place = place_at (piece, x, &velocity), offset = bt_vec3_sub (place, target);
        if (!(bt_vec3_dot (offset, offset) < 0.9 * before))
            return;
        before = bt_vec3_dot (offset, offset);
        offer (piece, x, place, 1, search);
        x -= bt_vec3_dot (offset, velocity) / (bt_vec3_dot (velocity, velocity) + DBL_MIN);
        x = CLAMP (x, 0, 1);
    }
}

BT_INLINE void offer_root (Piece piece, double x, BtNearestSearch *search)
{
    BtVec3 velocity;
    const BtVec3 place = place_at (piece, x, &velocity);

    offer (piece, x, place, 1, search);
    if (bt_vec3_dot (velocity, velocity) < 0.01 * bt_vec3_dot (place, place))
        polish (piece, x, search);
}

/* Zero counts as rising. */
BT_INLINE int count_turns (const double *slope, int order)
{
    int turns = 0;

    BT_UNROLL
    for (int k = 0; k < order; k++)
        turns += (slope[k] < 0) != (slope[k + 1] < 0);
    return turns;
}

/* `slope` is that of the part from `low` to `high`, and is used up. */
static void isolate (Piece piece, double *slope, int order, double low, double high, int halvings,
                     BtNearestSearch *search)
{
    const int turns = count_turns (slope, order);
    double left[MAX_TERMS];

    g_assert (order >= 1);
    if (turns == 0 || (turns == 1 && slope[0] >= 0))
        return;
    if (turns == 1 || halvings == MAX_HALVINGS) {
        offer_root (piece, low + (high - low) * find_root (slope, order), search);
        return;
    }
    for (int round = 0; round <= order; round++) {
        left[round] = slope[0];
        for (int i = 0; i < order - round; i++)
            slope[i] = (slope[i] + slope[i + 1]) / 2;
    }
    isolate (piece, left, order, low, (low + high) / 2, halvings + 1, search);
    isolate (piece, slope, order, (low + high) / 2, high, halvings + 1, search);
}

BT_INLINE void search_piece (Piece piece, BtNearestSearch *search)
{
    double slope[MAX_TERMS];
    const int order = find_slope (piece, bt_vec3_sub (search->point, piece.span->origin), slope);
    const int turns = count_turns (slope, order);

    if (turns == 1 && slope[0] < 0) {
        offer_root (piece, find_root (slope, order), search);
        return;
    }
    BT_UNROLL
    for (int end = 0; end < 2; end++) {
        const BtWeighted *point = &piece.points[end == 0 ? 0 : piece.degree];
        offer (piece, end, piece.rational ? bt_weighted_point (point) : bt_weighted_xyz (point),
               KNOT_HANDICAP, search);
    }
    if (turns > 1)
        isolate (piece, slope, order, 0, 1, 0, search);
}

void BT_KERNEL (bt_nearest_in_span) (const BtLocatorSpan *span, const BtWeighted *points,
                                     int degree, bool rational, BtNearestSearch *search)
{
    g_assert (degree >= 1 && degree <= BT_MAX_DEGREE);
    search_piece ((Piece){ span, points, degree, rational }, search);
}

BtNearest BT_KERNEL (bt_nearest_in_tree) (const BtLocator *locator, BtVec3 point)
{
    BtNearestSearch search = bt_nearest_search_begin (locator->start, point);
    BtBoxWalk walk;
    size_t leaf;

    bt_box_walk_start (&walk, &locator->tree, point);
    while (bt_box_walk_next (&walk, search.bound, &leaf)) {
        const BtLocatorSpan *span = &locator->spans[leaf];
        const BtWeighted *points = locator->points + leaf * (size_t)(locator->degree + 1);
        if (locator->degree == 3 && !locator->rational)
            search_piece ((Piece){ span, points, 3, false }, &search);
        else
            BT_KERNEL (bt_nearest_in_span)
        (span, points, locator->degree, locator->rational, &search);
    }
    return bt_nearest_search_end (&search);
}
