#include "fair/spiral-nurbs.h"

#include "core/doubles.h"

#define DEGREE 5
#define MAX_DEPTH 12
/* The error of a piece is t³(1 - t)³ times a line, whose peak is less than this above the samples.
 */
#define PEAK_FACTOR 1.2
/* The slope of the error in curvature is up to 25 times its sampled size. */
#define RIPPLE_SHARE 0.02
#define EVEN_CURVATURE 4e-8 /* a relative ripple that counts as none */

static const double samples[] = { 0.3, 0.5, 0.7 };

/* One polynomial piece, with its points relative to `origin`. */
typedef struct {
    BtVec3 origin;
    BtCurveJet start, end;
    double length;
} Piece;

typedef struct {
    const BtSpiralSpan *span;
    BtVec3 origin;
    double tolerance, reached;
    double rounding; /* of a coordinate */
    double length;   /* of the run */
    GArray *pieces;
} Converter;

static BtCurveJet quintic_at (const Piece *piece, double t)
{
    const double h = piece->length;
    const BtVec3 c1 = bt_vec3_scale (piece->start.first, h),
                 c2 = bt_vec3_scale (piece->start.second, h * h / 2);
    const BtVec3 gap =
        bt_vec3_sub (bt_vec3_sub (piece->end.point, piece->start.point), bt_vec3_add (c1, c2));
    const BtVec3 lean =
        bt_vec3_step (bt_vec3_sub (bt_vec3_scale (piece->end.first, h), c1), -2, c2);
    const BtVec3 bend = bt_vec3_sub (bt_vec3_scale (piece->end.second, h * h / 2), c2);
    const BtVec3 terms[] = { c1, c2, bt_vec3_step (bt_vec3_step (bend, -4, lean), 10, gap),
                             bt_vec3_step (bt_vec3_step (bt_vec3_scale (bend, -2), 7, lean), -15,
                                           gap),
                             bt_vec3_step (bt_vec3_step (bend, -3, lean), 6, gap) };
    BtCurveJet jet = { 0 };

    for (int k = DEGREE; k >= 0; k--) {
        jet.second = bt_vec3_step (jet.first, t, jet.second);
        jet.first = bt_vec3_step (jet.point, t, jet.first);
        jet.point = bt_vec3_step (k > 0 ? terms[k - 1] : piece->start.point, t, jet.point);
    }
    jet.second = bt_vec3_scale (jet.second, 2);
    return jet;
}

/* Curvature times binormal: in a plane, the signed curvature. */
static BtVec3 curl (const BtCurveJet *jet)
{
    const double speed = fmax (bt_vec3_length (jet->first), 1e-40);
    return bt_vec3_scale (bt_vec3_cross (jet->first, jet->second), 1 / (speed * speed * speed));
}

/* The error in curvature below which the comb of this piece is as monotone as the spiral's. */
static double allowed_ripple (const Converter *converter, const Piece *piece,
                              const BtSpiralPlace *places)
{
    const double change = fmin (bt_vec3_distance (curl (&piece->start), curl (&places[0].jet)),
                                bt_vec3_distance (curl (&piece->end), curl (&places[2].jet))) /
                          samples[0];
    const double noise = 20 *
                         (converter->rounding + 1e-13 * bt_vec3_length (converter->span->chord)) /
                         (piece->length * piece->length);

    return RIPPLE_SHARE * change +
           EVEN_CURVATURE * (bt_vec3_length (curl (&places[1].jet)) + 5 / converter->length) +
           noise;
}

static void convert (Converter *converter, const BtSpiralPlace *from, const BtSpiralPlace *to,
                     int depth)
{
    const Piece piece = { converter->origin, from->jet, to->jet, to->parameter - from->parameter };
    BtSpiralPlace places[G_N_ELEMENTS (samples)];
    double distance = 0, ripple = 0;

    for (size_t i = 0; i < G_N_ELEMENTS (samples); i++) {
        const BtCurveJet jet = quintic_at (&piece, samples[i]);
        places[i] = bt_spiral_span_place (converter->span, from,
                                          from->parameter + samples[i] * piece.length);
        distance = fmax (distance, PEAK_FACTOR * bt_vec3_distance (jet.point, places[i].jet.point) +
                                       converter->rounding);
        ripple = fmax (ripple, bt_vec3_distance (curl (&jet), curl (&places[i].jet)));
    }

    const bool near = distance <= fmax (converter->tolerance,
                                        2 * converter->rounding + 1e-13 * converter->length);
    const bool fair =
        converter->span->fallback > 0 || ripple <= allowed_ripple (converter, &piece, places);
    if ((near && fair) || depth == MAX_DEPTH || piece.length < 1e-12 * converter->length) {
        g_array_append_val (converter->pieces, piece);
        converter->reached = fmax (converter->reached, distance);
        return;
    }
    convert (converter, from, &places[1], depth + 1);
    convert (converter, &places[1], to, depth + 1);
}

/* How many derivatives carry on from one piece to the next. */
static int smoothness (const Piece *before, const Piece *after)
{
    const BtCurveJet *a = &before->end, *b = &after->start;

    if (bt_vec3_distance (a->first, b->first) > 1e-12)
        return 0;
    return bt_vec3_distance (a->second, b->second) * fmax (before->length, after->length) > 1e-10
               ? 1
               : 2;
}

/* The quintic blossom with three arguments at the jet and two at the offsets `u` and `v`. */
static void add_control (GArray *points, BtVec3 origin, const BtCurveJet *jet, double u, double v)
{
    const BtVec3 point =
        bt_vec3_add (origin, bt_vec3_step (bt_vec3_step (jet->point, (u + v) / 5, jet->first),
                                           u * v / 20, jet->second));
    g_array_append_val (points, point);
}

/* `breaks` holds the parameter of the start of each piece and of the end, and `scale` is the length
 * of the range. */
static BtCurve *assemble (const GArray *pieces, const double *breaks, double scale,
                          BtVec3 last_point)
{
    g_autoptr (GArray) points = g_array_new (false, false, sizeof (BtVec3));
    g_autoptr (GArray) knots = g_array_new (false, false, sizeof (double));

    bt_doubles_append (knots, 0, 1);
    for (size_t i = 0; i < pieces->len; i++) {
        const Piece *piece = &g_array_index (pieces, Piece, i);
        const int smooth = i > 0 ? smoothness (piece - 1, piece) : 0;
        const double after = scale * (breaks[i + 1] - breaks[i]),
                     before = i > 0 ? scale * (breaks[i] - breaks[i - 1]) : 0;

        if (smooth < 2 && i > 0)
            add_control (points, piece[-1].origin, &piece[-1].end, -before, 0);
        if (smooth == 0)
            add_control (points, piece->origin, &piece->start, 0, 0);
        add_control (points, piece->origin, &piece->start, smooth == 2 ? -before : 0, after);
        add_control (points, piece->origin, &piece->start, after, after);
        add_control (points, piece->origin, &piece->end, -after, -after);
        bt_doubles_append (knots, breaks[i], DEGREE - smooth);
        if (i + 1 == pieces->len)
            add_control (points, piece->origin, &piece->end, -after, 0);
    }
    g_array_append_val (points, last_point);
    bt_doubles_append (knots, 1, DEGREE + 1);
    return bt_curve_new_unchecked (&(BtBasis){ DEGREE, points->len, (const double *)knots->data },
                                   (const BtVec3 *)points->data, NULL);
}

double bt_spiral_to_nurbs (const BtRun *run, const BtSpiralSpan *spans, double tolerance,
                           BtPointCurve *result)
{
    const size_t count = bt_run_spans (run);
    g_autoptr (GArray) pieces = g_array_new (false, false, sizeof (Piece));
    g_autofree size_t *firsts = g_new0 (size_t, count + 1);
    Converter converter = { .tolerance = tolerance,
                            .rounding =
                                bt_box_rounding (bt_points_bounds (run->points, run->count)),
                            .pieces = pieces };

    for (size_t i = 0; i < count; i++)
        converter.length += bt_spiral_span_length (&spans[i]);
    for (size_t i = 0; i < count; i++) {
        const BtSpiralPlace start = bt_spiral_span_end (&spans[i], 0),
                            end = bt_spiral_span_end (&spans[i], 1);
        converter.span = &spans[i];
        converter.origin = run->points[i].position;
        convert (&converter, &start, &end, 0);
        firsts[i + 1] = pieces->len;
    }

    g_autofree double *breaks = g_new0 (double, pieces->len + 1);
    for (size_t i = 0; i < pieces->len; i++)
        breaks[i + 1] =
            breaks[i] + fmax (g_array_index (pieces, Piece, i).length, 1e-15 * converter.length);
    const double scale = breaks[pieces->len];
    for (size_t i = 0; i <= pieces->len; i++)
        breaks[i] /= scale;

    *result = (BtPointCurve){ .curve = assemble (pieces, breaks, scale,
                                                 run->points[run->closed ? 0 : count].position),
                              .stations = g_new (double, count + 1),
                              .station_count = count + 1 };
    for (size_t i = 0; i <= count; i++)
        result->stations[i] = breaks[firsts[i]];
    return converter.reached;
}
