#include "curve/extent.h"

#include "curve/refine.h"

#define MAX_DEPTH 60
#define SEEDS 1000

/* Halves a Bézier piece for as long as its control points stick out of the box. */
static void widen (BtBox *box, const BtControl *controls, int degree, double slack, int depth)
{
    BtControl left[BT_MAX_ORDER], right[BT_MAX_ORDER];
    bool inside = true;

    *box = bt_box_add (*box, controls[degree].point);
    for (int i = 0; i <= degree; i++) {
        right[i] = controls[i];
        inside = inside && bt_box_distance (*box, controls[i].point) <= slack;
    }
    if (inside || depth == MAX_DEPTH)
        return;
    for (int level = 0; level <= degree; level++) {
        left[level] = right[0];
        for (int i = 0; i < degree - level; i++) {
            const double sum = right[i].weight + right[i + 1].weight;
            right[i] = (BtControl){ bt_vec3_lerp (right[i].point, right[i + 1].point,
                                                  right[i + 1].weight / sum),
                                    sum / 2 };
        }
    }
    widen (box, left, degree, slack, depth + 1);
    widen (box, right, degree, slack, depth + 1);
}

static void add_span (BtBox *box, const BtCurve *curve, size_t span, double slack)
{
    const int degree = curve->basis.degree;
    const double start = curve->basis.knots[span], end = curve->basis.knots[span + 1];
    BtControl controls[BT_MAX_ORDER] = { 0 };
    double arguments[BT_MAX_ORDER] = { 0 };
    bool inside = true;

    for (size_t i = span - (size_t)degree; inside && i <= span; i++)
        inside = bt_box_distance (*box, curve->points[i]) == 0;
    if (inside || start == end)
        return;
    for (int k = 0; k <= degree; k++) {
        for (int i = 0; i < degree; i++)
            arguments[i] = i < k ? end : start;
        controls[k] = bt_curve_blossom (curve, span, arguments);
    }
    *box = bt_box_add (*box, controls[0].point);
    widen (box, controls, degree, slack, 0);
}

BtBox bt_curve_extent (const BtCurve *curve)
{
    const size_t degree = (size_t)curve->basis.degree, count = curve->basis.count;
    if (degree == 1)
        return curve->bounds;

    const double slack = 1e-9 * bt_box_size (curve->bounds) + 4 * bt_box_rounding (curve->bounds);
    BtBox box = bt_box_add (bt_box_of (curve->points, 1), curve->points[count - 1]);

    /* With a box that is nearly right from the start, most spans lie plainly inside it. */
    for (size_t span = degree; span < count; span += 1 + count / SEEDS)
        box = bt_box_add (box, bt_curve_point (curve, curve->basis.knots[span]));
    for (size_t span = degree; span < count; span++)
        add_span (&box, curve, span, slack);
    return box;
}
