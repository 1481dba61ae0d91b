#include "curve/nearest.h"

#include "curve/nearest-kernel.h"

/* A search without a tree passes over this many spans at once. */
#define BLOCK 32

/* `controls` are those of span `index`, which is not empty. */
BT_BEZIER_INLINE BtLocatorSpan extract (const BtCurve *curve, int degree, size_t index,
                                        const BtVec3 *controls, BtWeighted *points)
{
    const double *knots = curve->basis.knots + index - degree;
    const double *weights = curve->weights + index - degree;
    const BtLocatorSpan span = { controls[0], knots[degree], knots[degree + 1] };

    BT_BEZIER_UNROLL
    for (int i = 0; i <= degree; i++)
        bt_weighted_set (&points[i], bt_vec3_sub (controls[i], span.origin),
                         curve->rational ? weights[i] / weights[0] : 1);
    bt_bezier_extract (points, degree, 1, 1, 0, knots, span.start, span.end);
    return span;
}

static BtTurnedBox span_box (gconstpointer data, size_t span, G_GNUC_UNUSED size_t column)
{
    const BtLocator *locator = data;
    const size_t degree = (size_t)locator->degree;
    const BtWeighted *points = locator->points + span * (degree + 1);
    BtVec3 hull[BT_MAX_ORDER];

    g_assert (degree >= 1);
    for (size_t i = 0; i <= degree; i++)
        hull[i] = bt_vec3_add (locator->spans[span].origin, locator->rational
                                                                ? bt_weighted_point (&points[i])
                                                                : bt_weighted_xyz (&points[i]));
    const BtVec3 chord = bt_vec3_sub (hull[degree], hull[0]);
    const BtVec3 turn =
        bt_vec3_sub (bt_vec3_sub (hull[1], hull[0]), bt_vec3_sub (hull[degree], hull[degree - 1]));
    return bt_turned_box_of (hull, degree + 1, chord, bt_vec3_scale (turn, 0.1));
}

BtLocator *bt_locator_new (const BtCurve *curve)
{
    const size_t degree = (size_t)curve->basis.degree, most = curve->basis.count - degree;
    BtLocator *locator = g_new (BtLocator, 1);
    size_t count = 0;

    *locator = (BtLocator){ .degree = curve->basis.degree,
                            .rational = curve->rational,
                            .spans = g_new (BtLocatorSpan, most),
                            .points = g_new (BtWeighted, most * (degree + 1)),
                            .start = { bt_curve_start (curve), curve->points[0], 0 } };
    for (size_t k = degree; k < curve->basis.count; k++) {
        if (!(curve->basis.knots[k] < curve->basis.knots[k + 1]))
            continue;
        BtWeighted *points = locator->points + count * (degree + 1);
        const BtVec3 *controls = curve->points + k - degree;
        locator->spans[count++] = degree == 3
                                      ? extract (curve, 3, k, controls, points)
                                      : extract (curve, locator->degree, k, controls, points);
    }
    if (count > 0)
        bt_box_tree_init (&locator->tree, count, 1, span_box, locator);
    return locator;
}

void bt_locator_free (BtLocator *locator)
{
    bt_box_tree_clear (&locator->tree);
    g_free (locator->spans);
    g_free (locator->points);
    g_free (locator);
}

BtNearest bt_locator_nearest (const BtLocator *locator, BtVec3 point)
{
    if (locator->tree.nodes == NULL) {
        const BtNearestSearch search = bt_nearest_search_begin (locator->start, point);
        return bt_nearest_search_end (&search);
    }
    return BT_KERNEL_PICK (bt_nearest_in_tree) (locator, point);
}

static BtVec3 seen (const BtTransform *view, BtVec3 point)
{
    return view != NULL ? bt_transform_point (view, point) : point;
}

static BtBox seen_box (const BtTransform *view, BtBox box)
{
    BtBox image = bt_box_empty ();

    for (int k = 0; k < 8; k++)
        image = bt_box_add (image, seen (view, bt_vec3 (k & 1 ? box.max.x : box.min.x,
                                                        k & 2 ? box.max.y : box.min.y,
                                                        k & 4 ? box.max.z : box.min.z)));
    return image;
}

static bool is_within (BtBox box, const BtNearestSearch *search)
{
    const double distance = bt_box_distance (box, search->point);
    return distance * distance < search->bound;
}

static void search_block (const BtCurve *curve, const BtTransform *view, size_t block,
                          BtNearestSearch *search)
{
    const size_t degree = (size_t)curve->basis.degree, first = block * BLOCK;
    const size_t count = MIN (BLOCK + degree, curve->basis.count - first);
    BtVec3 controls[BLOCK + BT_MAX_DEGREE];

    if (!is_within (seen_box (view, bt_box_of (curve->points + first, count)), search))
        return;
    for (size_t i = 0; i < count; i++)
        controls[i] = seen (view, curve->points[first + i]);
    for (size_t i = 0; i + degree < count; i++) {
        const size_t k = first + i + degree;
        BtWeighted points[BT_MAX_ORDER];
        if (!(curve->basis.knots[k] < curve->basis.knots[k + 1]) ||
            !is_within (bt_box_of (controls + i, degree + 1), search))
            continue;
        const BtLocatorSpan span = extract (curve, (int)degree, k, controls + i, points);
        BT_KERNEL_PICK (bt_nearest_in_span) (&span, points, (int)degree, curve->rational, search);
    }
}

BtNearest bt_curve_nearest_seen (const BtCurve *curve, const BtTransform *view, BtVec3 point)
{
    const size_t blocks = (curve->basis.count - (size_t)curve->basis.degree + BLOCK - 1) / BLOCK;
    BtNearestSearch search = bt_nearest_search_begin (
        (BtNearest){ bt_curve_start (curve), seen (view, curve->points[0]), 0 }, point);
    size_t likely = 0;
    double least = INFINITY;

    /* A good answer early lets the other blocks be passed over. */
    for (size_t block = 0; block < blocks; block++) {
        const size_t middle = MIN (block * BLOCK + BLOCK / 2, curve->basis.count - 1);
        const double distance = bt_vec3_distance (seen (view, curve->points[middle]), point);
        likely = distance < least ? block : likely;
        least = MIN (least, distance);
    }
    search_block (curve, view, likely, &search);
    for (size_t block = 0; block < blocks; block++)
        if (block != likely)
            search_block (curve, view, block, &search);
    return bt_nearest_search_end (&search);
}

BtNearest bt_curve_nearest (const BtCurve *curve, BtVec3 point)
{
    return bt_curve_nearest_seen (curve, NULL, point);
}
