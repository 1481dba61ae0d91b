/* The outline is found in the strip whose x is the length along the cones' circles and whose y is
 * the distance along the rulings, outwards for each of the two edges. */

#include "cloud/cloud-outline.h"

#include "cone/cone-trial.h"

enum {
    MOST_SPANS = 48,
    SLOTS_PER_SPAN = 4,
    BRIDGE = 2 * SLOTS_PER_SPAN, /* an edge bridges gaps that reach this many slots each way */
};

typedef struct {
    double x, y;
} Place;

typedef struct {
    const GArray *cones;
    Place *origins; /* of each segment */
    GArray *places; /* of the inliers */
    double length;
    size_t spans;
} Strip;

static Place place_at (const Strip *strip, size_t i, int side)
{
    const Place place = g_array_index (strip->places, Place, i);
    return (Place){ place.x / strip->length * (double)strip->spans,
                    side == 0 ? -place.y : place.y };
}

static void lay_out (Strip *strip, const BtCloudFit *fit)
{
    const double band = bt_cloud_fit_band (fit);

    for (size_t i = 1; i < fit->cones->len; i++)
        strip->origins[i] =
            (Place){ strip->origins[i - 1].x + bt_cones_at (fit->cones, i - 1)->length,
                     strip->origins[i - 1].y + bt_cones_origin_shift (fit->cones, i) };
    strip->length = strip->origins[fit->cones->len - 1].x +
                    bt_cones_at (fit->cones, fit->cones->len - 1)->length;
    for (size_t i = 0; i < fit->count; i++) {
        const Place origin = strip->origins[fit->segments[i]];
        const Place place = { CLAMP (origin.x + fit->feet[i].s, 0, strip->length),
                              origin.y + fit->feet[i].v };
        if (fabs (fit->feet[i].height) <= band)
            g_array_append_val (strip->places, place);
    }
}

/* Spans are about four times as long as the points are apart. */
static size_t choose_spans (const Strip *strip, const BtCloudFit *fit)
{
    g_autofree double *radii = g_new (double, fit->sheet->count);

    for (size_t i = 0; i < fit->sheet->count; i++)
        radii[i] = fit->sheet->nodes[i].radius;

    const double spacing =
        bt_quantile (radii, fit->sheet->count, 0.5) *
        sqrt (G_PI / BT_SHEET_NEIGHBOURS * (double)fit->sheet->count / strip->places->len);
    return (size_t)CLAMP (strip->length / (4 * spacing), 4, MOST_SPANS);
}

/* The height at a knot of the convex hull of the peaks nearby. NAN if they lie all to one side. */
static double hull_at (const Place *peaks, size_t slots, size_t knot, size_t reach)
{
    const size_t middle = knot * SLOTS_PER_SPAN;
    double height = NAN;

    for (size_t a = middle > reach ? middle - reach : 0; a < middle; a++)
        for (size_t b = middle; b < MIN (middle + reach, slots); b++)
            if (isfinite (peaks[a].y) && isfinite (peaks[b].y))
                height = fmax (height, peaks[a].y + (peaks[b].y - peaks[a].y) *
                                                        ((double)knot - peaks[a].x) /
                                                        (peaks[b].x - peaks[a].x));
    return height;
}

/* A cubic B-spline with a control value at each knot, and no curvature at its ends. */
static double edge_at (const double *heights, size_t spans, double x)
{
    const size_t i = MIN ((size_t)x, spans - 1);
    const double t = x - (double)i, r = 1 - t,
                 before = i > 0 ? heights[i - 1] - 2 * heights[i] + heights[i + 1] : 0,
                 after = i + 1 < spans ? heights[i] - 2 * heights[i + 1] + heights[i + 2] : 0;

    return r * heights[i] + t * heights[i + 1] + (r * r * r * before + t * t * t * after) / 6;
}

/* Moves the edge outwards until no inlier lies beyond it. */
static void enclose (const Strip *strip, int side, double *heights)
{
    for (int round = 0; round < 12; round++) {
        double lifts[MOST_SPANS + 1] = { 0 };

        for (size_t i = 0; i < strip->places->len; i++) {
            const Place place = place_at (strip, i, side);
            const size_t knot = (size_t)(place.x + 0.5);
            lifts[knot] = MAX (lifts[knot], place.y - edge_at (heights, strip->spans, place.x));
        }
        for (size_t knot = 0; knot <= strip->spans; knot++)
            heights[knot] += lifts[knot];
    }
}

static void find_edge (const Strip *strip, int side, double *heights)
{
    const size_t spans = strip->spans, slots = spans * SLOTS_PER_SPAN;
    Place peaks[MOST_SPANS * SLOTS_PER_SPAN];

    for (size_t i = 0; i < G_N_ELEMENTS (peaks); i++)
        peaks[i] = (Place){ 0, -INFINITY };
    for (size_t i = 0; i < strip->places->len; i++) {
        const Place place = place_at (strip, i, side);
        Place *peak = &peaks[MIN ((size_t)(place.x * SLOTS_PER_SPAN), slots - 1)];
        if (place.y > peak->y)
            *peak = place;
    }
    for (size_t knot = 1; knot < spans; knot++) {
        heights[knot] = hull_at (peaks, slots, knot, BRIDGE);
        if (isnan (heights[knot]))
            heights[knot] = hull_at (peaks, slots, knot, slots);
    }
    heights[0] = 2 * heights[1] - heights[2];
    heights[spans] = 2 * heights[spans - 1] - heights[spans - 2];
    enclose (strip, side, heights);
}

/* The ends of the ruling at x, which stay apart and short of the vertex. */
static void ruling_at (const Strip *strip, double heights[2][MOST_SPANS + 1], double x,
                       BtVec3 ends[2])
{
    const double at = x / strip->length * (double)strip->spans,
                 least = 1e-3 * strip->length / (double)strip->spans;
    size_t i = 0;

    while (i + 1 < strip->cones->len && x > strip->origins[i + 1].x)
        i++;

    const BtCone *cone = bt_cones_at (strip->cones, i);
    const double low = -edge_at (heights[0], strip->spans, at),
                 high = edge_at (heights[1], strip->spans, at);
    for (int side = 0; side < 2; side++) {
        double v =
            (low + high + (2 * side - 1) * MAX (high - low, least)) / 2 - strip->origins[i].y;
        if (1 + cone->fan * v < 0.01)
            v = -0.99 / cone->fan;
        ends[side] = bt_cone_point (cone, x - strip->origins[i].x, v);
    }
}

/* Cubics through evenly spaced rulings, with the slope of the parabola through each three. */
static BtSurface *sweep (const Strip *strip, double heights[2][MOST_SPANS + 1], size_t steps)
{
    static const double across[] = { 0, 0, 1, 1 };
    const size_t count = 2 * steps + 2;
    g_autofree BtVec3 *ends = g_new (BtVec3, 2 * (steps + 1)), *net = g_new (BtVec3, 2 * count);
    g_autofree double *knots = g_new0 (double, count + 4);

    for (size_t i = 0; i <= steps; i++) {
        knots[2 * i + 2] = knots[2 * i + 3] = strip->length * ((double)i / (double)steps);
        ruling_at (strip, heights, knots[2 * i + 2], &ends[2 * i]);
    }
    knots[count + 2] = knots[count + 3] = strip->length;
    for (size_t i = 0; i <= steps; i++) {
        for (size_t side = 0; side < 2; side++) {
            const size_t middle = CLAMP (i, 1, steps - 1);
            const BtVec3 *at = &ends[2 * middle + side], point = ends[2 * i + side];
            const BtVec3 before = bt_vec3_sub (at[0], at[-2]), after = bt_vec3_sub (at[2], at[0]),
                         slope = bt_vec3_lerp (before, after, 0.5 + (double)i - (double)middle);

            net[4 * i + 1 - side] = bt_vec3_step (point, i > 0 ? -1.0 / 3 : 0, slope);
            net[4 * i + 3 - side] = bt_vec3_step (point, i < steps ? 1.0 / 3 : 0, slope);
        }
    }
    return bt_surface_new ((BtBasis[]){ { 3, count, knots }, { 1, 2, across } }, net, NULL, NULL);
}

static void settle (BtCloudFit *fit)
{
    const BtConeSamples samples = { fit->points, fit->count, 0, fit->segments };
    const double band = bt_cloud_fit_band (fit);
    g_autoptr (BtConeTrial) trial =
        bt_cone_trial_new (g_array_ref (fit->cones), &samples, fit->segments, band);

    bt_cone_trial_settle (trial, &samples, band);
    for (size_t i = 0; i < fit->count; i++) {
        fit->segments[i] = trial->segments[i];
        fit->feet[i] = trial->feet[i];
    }
}

BtSurface *bt_cloud_outline (BtCloudFit *fit)
{
    settle (fit);

    g_autofree Place *origins = g_new0 (Place, fit->cones->len);
    g_autoptr (GArray) places = g_array_new (false, false, sizeof (Place));
    Strip strip = { fit->cones, origins, places, 0, 0 };
    double heights[2][MOST_SPANS + 1] = { 0 }, turn = 0;

    lay_out (&strip, fit);
    if (places->len < 3 || !(strip.length > 0))
        return NULL;
    strip.spans = choose_spans (&strip, fit);
    for (int side = 0; side < 2; side++)
        find_edge (&strip, side, heights[side]);
    for (size_t i = 0; i < fit->cones->len; i++)
        turn += bt_cone_rate (bt_cones_at (fit->cones, i)) * bt_cones_at (fit->cones, i)->length;
    return sweep (&strip, heights, MAX (2 * strip.spans, (size_t)MIN (turn / 0.04, 400)));
}
