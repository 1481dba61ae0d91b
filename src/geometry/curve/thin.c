#include "curve/thin.h"

#define STRETCHES 2000
#define KEPT_WHOLE 4

/* How much longer the control polygon is than its chord, from `first` to `last`. */
static double detour (const BtCurve *curve, size_t first, size_t last)
{
    double length = 0;

    for (size_t i = first; i < last; i++)
        length += bt_vec3_distance (curve->points[i], curve->points[i + 1]);
    return length - bt_vec3_distance (curve->points[first], curve->points[last]);
}

static void add_break (GArray *breaks, double parameter)
{
    if (breaks->len == 0 || parameter > g_array_index (breaks, double, breaks->len - 1))
        g_array_append_val (breaks, parameter);
}

static GArray *choose_breaks (const BtCurve *curve, const double *cuts, size_t cut_count)
{
    const size_t degree = (size_t)curve->basis.degree, spans = curve->basis.count - degree,
                 stride = 1 + spans / STRETCHES;
    double detours[STRETCHES] = { 0 };
    GArray *breaks = g_array_new (false, false, sizeof (double));

    for (size_t first = 0; first < spans; first += stride)
        detours[first / stride] =
            fmax (detour (curve, first, MIN (first + stride, spans) + degree - 1), 0);
    /* A negative detour marks a stretch that is kept whole. */
    for (int kept = 0; kept < KEPT_WHOLE; kept++) {
        size_t worst = 0;
        for (size_t i = 1; i < STRETCHES; i++)
            worst = detours[i] > detours[worst] ? i : worst;
        detours[worst] = -1;
    }
    for (size_t i = 0, cut = 0; i <= spans; i++) {
        const size_t stretch = MIN (i / stride, STRETCHES - 1);
        const double knot = curve->basis.knots[degree + i];
        const bool whole = detours[stretch] < 0 || detours[stretch - (stretch > 0)] < 0 ||
                           detours[MIN (stretch + 1, STRETCHES - 1)] < 0;
        for (; cut < cut_count && cuts[cut] <= knot; cut++)
            add_break (breaks, cuts[cut]);
        if (whole || i % stride == 0 || i == spans)
            add_break (breaks, knot);
    }
    return breaks;
}

BtCurve *bt_curve_thin (const BtCurve *curve)
{
    return bt_curve_thin_with (curve, NULL, 0);
}

BtCurve *bt_curve_thin_with (const BtCurve *curve, const double *cuts, size_t cut_count)
{
    g_autoptr (GArray) chosen = choose_breaks (curve, cuts, cut_count);
    const double *breaks = &g_array_index (chosen, double, 0);
    const size_t last = chosen->len - 1, count = 2 * last + 2;
    g_autofree double *knots = g_new (double, count + 4);
    g_autofree BtVec3 *points = g_new (BtVec3, count);

    for (size_t i = 0; i <= last; i++) {
        BtVec3 jet[2];
        bt_curve_derivatives (curve, breaks[i], 1, jet);
        points[2 * i] = bt_vec3_step (jet[0], (breaks[i - (i > 0)] - breaks[i]) / 3, jet[1]);
        points[2 * i + 1] = bt_vec3_step (jet[0], (breaks[i + (i < last)] - breaks[i]) / 3, jet[1]);
        knots[2 * i + 2] = knots[2 * i + 3] = breaks[i];
    }
    knots[0] = knots[1] = breaks[0];
    knots[count + 2] = knots[count + 3] = breaks[last];
    return bt_curve_new_unchecked (&(BtBasis){ .degree = 3, .count = count, .knots = knots },
                                   points, NULL);
}
