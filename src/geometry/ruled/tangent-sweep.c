#include "ruled/tangent-sweep.h"

#include "core/band.h"
#include "curve/span.h"

#define DEGREE 5
#define MAX_DEPTH 14
#define MAX_PIECES 20000
#define CHECKS 12
/* However loose the tolerance, a piece is right to this share of its own length, so that its error
 * does not show as twist. */
#define FIDELITY 1e-6
#define CORNER 1e-6 /* radians */

typedef struct {
    const BtTangentRule *rule;
    GArray *spans; /* of BtSpan */
    double tolerance, resolution, reached;
    GArray *points, *knots; /* of the result so far */
    GError **error;
} Sweep;

typedef struct {
    BtVec3 ends[2], velocities[2]; /* by the span's own parameter */
} Sample;

static const BtBasis *straight (void)
{
    static const double knots[] = { 0, 0, 1, 1 };
    static const BtBasis basis = { 1, 2, knots };
    return &basis;
}

static bool fail_at (const Sweep *sweep, BtVec3 place, const char *cause)
{
    return bt_fail_at (sweep->error, BT_ERROR_UNSOLVABLE, (BtFault){ place, place },
                       /* Translators: a cause, and where it is. */
                       _ ("%s at (%.4g, %.4g, %.4g)"), cause, place.x, place.y, place.z);
}

static bool sample (const Sweep *sweep, const BtSpan *span, double x, Sample *found)
{
    const BtTangentRule *rule = sweep->rule;
    BtVec3 jet[3], offsets[3][2];

    bt_span_evaluate (span, x, 2, jet);
    const double speed = bt_vec3_length (jet[1]);
    if (speed <= sweep->resolution)
        return fail_at (sweep, jet[0], _ ("the curve comes to a stop, and has no tangent"));

    /* The rule's derivative is a central difference. */
    const double step = 1e-5 * speed / fmax (bt_vec3_length (jet[2]), speed);
    for (int i = 0; i < 3; i++)
        if (!rule->offsets (rule->data,
                            bt_vec3_unit (bt_vec3_step (jet[1], (i - 1) * step, jet[2])),
                            offsets[i]))
            return fail_at (sweep, jet[0], rule->refusal);
    for (int rail = 0; rail < 2; rail++) {
        found->ends[rail] = bt_vec3_add (jet[0], offsets[1][rail]);
        found->velocities[rail] =
            bt_vec3_step (jet[1], 0.5 / step, bt_vec3_sub (offsets[2][rail], offsets[0][rail]));
    }
    return true;
}

static bool check_corners (const Sweep *sweep, bool closed)
{
    const BtSpan *spans = (const BtSpan *)sweep->spans->data;
    const size_t count = sweep->spans->len;

    for (size_t i = 1; i < count + closed; i++) {
        BtVec3 before[2], after[2];
        bt_span_evaluate (&spans[i - 1], 1, 1, before);
        bt_span_evaluate (&spans[i % count], -1, 1, after);
        if (bt_vec3_angle (before[1], after[1]) > CORNER)
            return fail_at (sweep, after[0], _ ("split the curve or round its corner"));
    }
    return true;
}

/* One rail through the true ends at the Greville abscissae, with the curve's knots and weights. */
static BtCurve *collocate (const Sweep *sweep, const BtCurve *curve, int rail)
{
    const BtBasis *basis = &curve->basis;
    const size_t degree = (size_t)basis->degree;
    const BtSpan *span = (const BtSpan *)sweep->spans->data, *last = span + sweep->spans->len - 1;
    g_autoptr (BtBand) band = bt_band_new (basis->count, degree, false);
    g_autofree BtVec3 *points = g_new0 (BtVec3, basis->count);

    for (size_t i = 0; i < basis->count; i++) {
        double t = basis->knots[i + 1], values[1][BT_MAX_ORDER], weight = 0;
        Sample found = { 0 };
        for (size_t k = 2; k <= degree; k++)
            t += (basis->knots[i + k] - basis->knots[i + 1]) / (double)degree;
        while (span < last && t > span->end)
            span++;
        if (!sample (sweep, span, bt_span_local (span, t), &found))
            return NULL;
        const size_t first = bt_basis_find_span (basis, t) - degree;
        bt_basis_evaluate (basis, first + degree, t, 0, values);
        for (size_t k = 0; k <= degree; k++)
            weight += values[0][k] * curve->weights[first + k];
        for (size_t k = 0; k <= degree; k++)
            if (first + k <= i + degree && i <= first + k + degree)
                bt_band_add (band, i, first + k, values[0][k] * curve->weights[first + k] / weight);
        points[i] = found.ends[rail];
    }
    return bt_band_solve (band, points) ? bt_curve_new (basis, points, curve->weights, NULL) : NULL;
}

/* NULL unless the curve's own knots and weights can hold the surface. */
static BtSurface *try_exact (Sweep sweep, const BtCurve *curve)
{
    const size_t count = curve->basis.count;
    g_autofree BtVec3 *points = g_new0 (BtVec3, 2 * count);
    g_autofree double *weights = g_new0 (double, 2 * count);

    sweep.error = NULL;
    for (int rail = 1; rail >= 0; rail--) {
        g_autoptr (BtCurve) edge = collocate (&sweep, curve, rail);
        if (edge == NULL)
            return NULL;
        for (size_t i = 0; i < (size_t)sweep.spans->len * CHECKS; i++) {
            const BtSpan *span = &g_array_index (sweep.spans, BtSpan, i / CHECKS);
            const double x = (2.0 * (double)(i % CHECKS) + 1) / CHECKS - 1;
            Sample found = { 0 };
            if (!sample (&sweep, span, x, &found) ||
                bt_vec3_distance (found.ends[rail],
                                  bt_curve_point (edge, bt_span_parameter (span, x))) >
                    bt_box_resolution (edge->bounds) + sweep.resolution)
                return NULL;
        }
        for (size_t i = 0; i < count; i++) {
            points[2 * i + (size_t)rail] = edge->points[i];
            weights[2 * i + (size_t)rail] = curve->weights[i];
        }
    }
    return bt_surface_new ((const BtBasis[]){ curve->basis, *straight () }, points, weights, NULL);
}

/* The quintic with the ends and velocities of at[0] and at[3], through at[1] and at[2] at its
 * thirds. */
static void fit_quintic (const Sample at[4], int rail, double width, BtVec3 b[DEGREE + 1])
{
    const BtVec3 origin = at[0].ends[rail], chord = bt_vec3_sub (at[3].ends[rail], origin);
    const BtVec3 first = bt_vec3_scale (at[0].velocities[rail], width / DEGREE),
                 last = bt_vec3_step (chord, -width / DEGREE, at[3].velocities[rail]);
    static const double shares[2][3] = { { 80, 10, 1 }, { 10, 80, 32 } };
    BtVec3 rests[2];

    for (int i = 0; i < 2; i++) {
        rests[i] = bt_vec3_scale (bt_vec3_sub (at[1 + i].ends[rail], origin), 243);
        rests[i] = bt_vec3_step (rests[i], -shares[i][0], first);
        rests[i] = bt_vec3_step (rests[i], -shares[i][1], last);
        rests[i] = bt_vec3_step (rests[i], -shares[i][2], chord);
    }
    b[0] = origin;
    b[1] = bt_vec3_add (origin, first);
    for (int i = 0; i < 2; i++)
        b[2 + i] = bt_vec3_step (origin, 1.0 / 60, bt_vec3_step (rests[i], -0.5, rests[1 - i]));
    b[4] = bt_vec3_add (origin, last);
    b[5] = at[3].ends[rail];
}

static BtVec3 quintic_point (const BtVec3 b[DEGREE + 1], double share)
{
    BtVec3 work[DEGREE + 1];

    for (int i = 0; i <= DEGREE; i++)
        work[i] = b[i];
    for (int level = DEGREE; level > 0; level--)
        for (int i = 0; i < level; i++)
            work[i] = bt_vec3_lerp (work[i], work[i + 1], share);
    return work[0];
}

static void append_piece (Sweep *sweep, BtVec3 rails[2][DEGREE + 1], double end)
{
    for (int i = sweep->points->len > 0; i <= DEGREE; i++)
        for (int rail = 0; rail < 2; rail++)
            g_array_append_val (sweep->points, rails[rail][i]);
    for (int i = 0; i < DEGREE; i++)
        g_array_append_val (sweep->knots, end);
}

static bool follow (Sweep *sweep, const BtSpan *span, double from, double to, int depth)
{
    Sample at[4] = { 0 }, check = { 0 };
    BtVec3 rails[2][DEGREE + 1];
    double worst = 0, length = 0;

    for (int i = 0; i < 4; i++)
        if (!sample (sweep, span, from + (to - from) * i / 3, &at[i]))
            return false;
    for (int rail = 0; rail < 2; rail++) {
        fit_quintic (at, rail, to - from, rails[rail]);
        length = fmax (length, bt_box_size (bt_box_of (rails[rail], DEGREE + 1)));
    }
    for (int i = 1; i < 2 * CHECKS; i++) {
        const double share = i / (2.0 * CHECKS);
        if (!sample (sweep, span, from + (to - from) * share, &check))
            return false;
        for (int rail = 0; rail < 2; rail++)
            worst = fmax (worst,
                          bt_vec3_distance (check.ends[rail], quintic_point (rails[rail], share)));
    }
    worst *= 1.03; /* for the peak between two checks */

    const bool can_split = depth < MAX_DEPTH && sweep->knots->len < DEGREE * MAX_PIECES;
    const bool wavy = depth < MAX_DEPTH - 3 && worst > FIDELITY * length + sweep->resolution;
    if (can_split && (worst > sweep->tolerance || wavy))
        return follow (sweep, span, from, (from + to) / 2, depth + 1) &&
               follow (sweep, span, (from + to) / 2, to, depth + 1);
    if (!(worst <= sweep->tolerance))
        return bt_fail_at (sweep->error, BT_ERROR_TOLERANCE, (BtFault){ rails[0][0], rails[0][0] },
                           _ ("the tolerance cannot be met: the rulings swing too fast at (%.4g, "
                              "%.4g, %.4g), where the edge is off by %.3g mm"),
                           rails[0][0].x, rails[0][0].y, rails[0][0].z, worst);
    sweep->reached = fmax (sweep->reached, worst);
    append_piece (sweep, rails, bt_span_parameter (span, to));
    return true;
}

BtSurface *bt_tangent_sweep (const BtCurve *curve, const BtTangentRule *rule, double tolerance,
                             double *reached, GError **error)
{
    g_autoptr (GArray) spans = g_array_new (false, false, sizeof (BtSpan));
    g_autoptr (GArray) points = g_array_new (false, false, sizeof (BtVec3));
    g_autoptr (GArray) knots = g_array_new (false, false, sizeof (double));
    Sweep sweep = { rule, spans,  tolerance, bt_box_resolution (curve->bounds),
                    0,    points, knots,     error };
    const double start = bt_curve_start (curve), end = bt_curve_end (curve);
    BtSpan span;

    for (size_t i = (size_t)curve->basis.degree; i < curve->basis.count; i++)
        if (bt_span_init (&span, curve, i))
            g_array_append_val (spans, span);
    if (!check_corners (&sweep, bt_curve_is_closed (curve)))
        return NULL;

    BtSurface *exact = try_exact (sweep, curve);
    *reached = 0;
    if (exact != NULL)
        return exact;
    for (int i = 0; i <= DEGREE; i++)
        g_array_append_val (knots, start);
    for (size_t i = 0; i < spans->len; i++)
        if (!follow (&sweep, &g_array_index (spans, BtSpan, i), -1, 1, 0))
            return NULL;
    g_array_append_val (knots, end);
    *reached = sweep.reached;

    const BtBasis bases[] = { { DEGREE, points->len / 2, (const double *)knots->data },
                              *straight () };
    return bt_surface_new (bases, (const BtVec3 *)points->data, NULL, error);
}
