#include "analysis/seam-walk.h"

#include "core/doubles.h"

#define SAMPLES 96
#define CHORDS 32
#define REFINEMENTS 24
#define PEAKS 4

/* A sample that is no lower than its neighbours, in a piece where both edges are smooth. */
typedef struct {
    double value, parameter, step, low, high;
} Peak;

static void note (BtSeam *seam, const BtSeamHair *hair)
{
    for (BtSeamMeasure which = 0; which < BT_SEAM_MEASURES; which++) {
        if (hair->values[which] > seam->values[which]) {
            seam->values[which] = hair->values[which];
            seam->places[which] = hair->position;
        }
    }
}

/* At a knot the two edges might be taken on different sides of a corner, so samples keep this far
 * from it. */
static double clearance (const BtSeamWalk *walk)
{
    const BtCurve *curve = walk->side->curve;

    return (bt_curve_end (curve) - bt_curve_start (curve)) *
               (1e-11 + 100 * bt_box_rounding (curve->bounds) / walk->side->size) +
           4 * DBL_EPSILON * MAX (fabs (walk->start), fabs (walk->end));
}

static void space_evenly (const BtSeamWalk *walk, double parameters[BT_SEAM_HAIRS])
{
    const double margin = MIN (clearance (walk), (walk->end - walk->start) / 4),
                 start = walk->start + margin, step = (walk->end - margin - start) / CHORDS;
    double lengths[CHORDS + 1] = { 0 };
    BtVec3 last = bt_curve_point (walk->side->curve, start);

    for (int i = 1; i <= CHORDS; i++) {
        const BtVec3 point = bt_curve_point (walk->side->curve, start + i * step);
        lengths[i] = lengths[i - 1] + bt_vec3_distance (last, point);
        last = point;
    }
    for (int i = 0, k = 0; i < BT_SEAM_HAIRS; i++) {
        const double wanted = lengths[CHORDS] * i / (BT_SEAM_HAIRS - 1);
        while (k + 1 < CHORDS && lengths[k + 1] < wanted)
            k++;
        const double chord = lengths[k + 1] - lengths[k];
        parameters[i] = start + step * (k + (chord > 0 ? (wanted - lengths[k]) / chord : 0));
    }
}

static bool grow_hairs (const BtSeamWalk *walk, BtSeam *seam)
{
    double parameters[BT_SEAM_HAIRS];

    space_evenly (walk, parameters);
    for (size_t i = 0; i < BT_SEAM_HAIRS; i++) {
        double foot;
        seam->hairs[i] = bt_seam_side_compare (walk->side, walk->other, parameters[i], &foot);
        if (seam->hairs[i].values[BT_SEAM_GAP] > walk->reach)
            return false;
        note (seam, &seam->hairs[i]);
        seam->ranges[1][0] = MIN (seam->ranges[1][0], foot);
        seam->ranges[1][1] = MAX (seam->ranges[1][1], foot);
    }
    return true;
}

/* The ends of the stretch, and between them the knots of both edges. */
static GArray *list_cuts (const BtSeamWalk *walk)
{
    g_autoptr (GArray) knots = bt_basis_breaks (&walk->side->curve->basis);
    g_autoptr (GArray) others = bt_basis_breaks (&walk->other->curve->basis);
    GArray *cuts = g_array_new (false, false, sizeof (double));
    const double apart = 4 * clearance (walk);
    double last = walk->start;

    for (size_t i = 0; i < others->len; i++) {
        const BtNearest foot = bt_locator_nearest (
            walk->side->locator,
            bt_curve_point (walk->other->curve, g_array_index (others, double, i)));
        g_array_append_val (knots, foot.parameter);
    }
    g_array_sort (knots, bt_doubles_compare);
    g_array_append_val (cuts, last);
    for (size_t i = 0; i < knots->len; i++) {
        const double knot = g_array_index (knots, double, i);
        if (knot > last + apart && knot < walk->end - apart) {
            g_array_append_val (cuts, knot);
            last = knot;
        }
    }
    return g_array_append_val (cuts, walk->end);
}

/* Keeps the highest, in descending order. */
static void offer (Peak peaks[PEAKS], Peak peak)
{
    for (size_t i = 0; i < PEAKS; i++) {
        if (peak.value > peaks[i].value) {
            const Peak lower = peaks[i];
            peaks[i] = peak;
            peak = lower;
        }
    }
}

static void sample_piece (const BtSeamWalk *walk, double low, double high, size_t steps,
                          Peak peaks[BT_SEAM_MEASURES][PEAKS], BtSeam *seam)
{
    const double step = (high - low) / (double)steps;
    BtSeamHair before = { 0 }, here = bt_seam_side_compare (walk->side, walk->other, low, NULL);

    for (size_t i = 0; i <= steps; i++) {
        const double parameter = low + (double)i * step;
        const BtSeamHair after =
            i < steps ? bt_seam_side_compare (walk->side, walk->other, parameter + step, NULL)
                      : (BtSeamHair){ 0 };
        note (seam, &here);
        for (BtSeamMeasure which = 0; which < BT_SEAM_MEASURES; which++)
            if (here.values[which] >= MAX (before.values[which], after.values[which]))
                offer (peaks[which], (Peak){ here.values[which], parameter, step, low, high });
        before = here;
        here = after;
    }
}

/* Climbs from a sample to the top beside it by halving the step. */
static void climb (const BtSeamWalk *walk, BtSeamMeasure which, Peak peak, BtSeam *seam)
{
    for (int i = 0; i < REFINEMENTS; i++) {
        const double centre = peak.parameter;
        peak.step /= 2;
        for (int sign = -1; sign <= 1 && peak.parameter == centre; sign += 2) {
            const double trial = centre + sign * peak.step;
            if (trial < peak.low || trial > peak.high)
                continue;
            const BtSeamHair hair = bt_seam_side_compare (walk->side, walk->other, trial, NULL);
            note (seam, &hair);
            if (hair.values[which] > peak.value) {
                peak.value = hair.values[which];
                peak.parameter = trial;
            }
        }
    }
}

static void find_tops (const BtSeamWalk *walk, BtSeam *seam)
{
    g_autoptr (GArray) cuts = list_cuts (walk);
    const int degree = MAX (walk->side->curve->basis.degree, walk->other->curve->basis.degree);
    const size_t pieces = cuts->len - 1, steps = MAX (2 * (size_t)degree + 2, SAMPLES / pieces);
    const double rounding = 16 * bt_box_rounding (walk->side->surface->bounds),
                 size = walk->side->size;
    const double noise[] = { rounding, rounding / size, rounding / (size * size) };
    Peak peaks[BT_SEAM_MEASURES][PEAKS] = { 0 };

    for (size_t i = 0; i < pieces; i++) {
        const double *ends = &g_array_index (cuts, double, i);
        const double margin = MIN (clearance (walk), (ends[1] - ends[0]) / 4);
        sample_piece (walk, ends[0] + margin, ends[1] - margin, steps, peaks, seam);
    }
    for (BtSeamMeasure which = 0; which < BT_SEAM_MEASURES; which++)
        for (size_t i = 0; i < PEAKS; i++)
            if (peaks[which][i].value > MAX (noise[which], 0.7 * seam->values[which]))
                climb (walk, which, peaks[which][i], seam);
}

bool bt_seam_walk (const BtSeamWalk *walk, BtSeam *seam)
{
    /* Most pairs that are tried fail here. */
    for (int i = 0; i <= 2; i++) {
        const BtVec3 point =
            bt_curve_point (walk->side->curve, walk->start + (walk->end - walk->start) * i / 2);
        if (bt_box_distance (walk->other->curve->bounds, point) > walk->reach ||
            bt_locator_nearest (walk->other->locator, point).distance > walk->reach)
            return false;
    }
    *seam = (BtSeam){ .edges = { walk->side->edge, walk->other->edge },
                      .values = { -1, -1, -1 },
                      .ranges = { { walk->start, walk->end }, { INFINITY, -INFINITY } },
                      .hair_count = BT_SEAM_HAIRS };
    if (!grow_hairs (walk, seam))
        return false;
    if (!walk->quick)
        find_tops (walk, seam);
    return seam->gap <= walk->reach;
}
