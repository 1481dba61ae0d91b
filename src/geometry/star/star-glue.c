#include "star/star-glue.h"

/* The sine of the narrowest corner that a patch may have, seen along the normal. */
#define LEAST_SINE 1e-4
/* Radians: the kink between kept edges that counts as rounding, and the furthest that a seam is
 * turned to end in the plane of two such edges. */
#define SLIGHT_KINK 1e-4
#define STEEPEST_END 0.35

/* A, B and C′. */
typedef struct {
    BtVec3 after, before, along;
} Tangents;

static Tangents tangents_at (const BtStarStation *station)
{
    return (Tangents){ bt_star_station_derivative (station, BT_U, 0, 1),
                       bt_star_station_derivative (station, BT_V, 0, 1),
                       bt_star_station_derivative (station, BT_U, 1, 0) };
}

static BtVec3 mean_normal (const Tangents *t)
{
    return bt_vec3_unit (bt_vec3_add (bt_vec3_unit (bt_vec3_cross (t->along, t->after)),
                                      bt_vec3_unit (bt_vec3_cross (t->before, t->along))));
}

static double area (BtVec3 a, BtVec3 b, BtVec3 normal)
{
    return bt_vec3_dot (bt_vec3_cross (a, b), normal);
}

/* The a, b and c that hold for the tangents as seen along `normal`. False if the patches then lie
 * on the same side of the seam. */
static bool relate (const Tangents *t, BtVec3 normal, double factors[BT_GLUE_TERMS])
{
    const double least = LEAST_SINE * bt_vec3_length (t->along);

    factors[0] = area (t->before, t->along, normal);
    factors[1] = area (t->along, t->after, normal);
    factors[2] = area (t->after, t->before, normal);
    return factors[0] > least * bt_vec3_length (t->before) &&
           factors[1] > least * bt_vec3_length (t->after);
}

void bt_star_glue_terms (const BtStarGlue *glue, double parameter, BtStarTerm terms[BT_GLUE_TERMS])
{
    for (int k = 0; k < BT_GLUE_TERMS; k++) {
        const bool along = k == 2;
        double values[4];
        memcpy (values, glue->bezier[k], sizeof values);
        for (int level = glue->degree + along; level > 0; level--)
            for (int i = 0; i < level; i++)
                values[i] += parameter * (values[i + 1] - values[i]);
        terms[k] = (BtStarTerm){ k == 1 ? BT_V : BT_U, along, !along, values[0] };
    }
}

static BtVec3 vertex_normal (const BtStarNet *net)
{
    BtVec3 sum = { 0 };

    for (size_t seam = 0; seam < net->count; seam++) {
        const BtStarStation station = bt_star_station (net, seam, 0);
        const Tangents t = tangents_at (&station);
        sum = bt_vec3_add (sum, bt_vec3_cross (bt_vec3_unit (t.along), bt_vec3_unit (t.after)));
    }
    return bt_vec3_unit (sum);
}

/* Two kept edges that meet at an angle fix the tangent plane at the end of their seam. */
static bool kept_normal (BtStarNet *net, const BtStarStation *end, BtVec3 *normal, GError **error)
{
    const Tangents t = tangents_at (end);
    const BtVec3 spanned = bt_vec3_unit (bt_vec3_cross (t.after, t.before));
    const double kink = bt_vec3_angle (t.after, bt_vec3_scale (t.before, -1));
    const size_t last = net->patches[end->seam]->bases[BT_U].count - 1;

    if (kink > SLIGHT_KINK) {
        *normal = bt_vec3_scale (spanned, bt_vec3_dot (spanned, *normal) < 0 ? -1 : 1);
        return fabs (bt_vec3_dot (spanned, bt_vec3_unit (t.along))) <= sin (STEEPEST_END) ||
               bt_fail_at (error, BT_ERROR_UNSOLVABLE, bt_star_station_fault (end),
                           _ ("the outer edges of patches %zu and %zu meet with a kink of %.3g°, "
                              "so they cannot be kept in a smooth surface"),
                           net->sources[bt_star_net_side (net, end->seam, BT_V)] + 1,
                           net->sources[end->seam] + 1, kink * 180 / G_PI);
    }
    const BtVec3 corner = net->points[bt_star_net_number (net, end->seam, BT_U, last, 0)];
    for (BtDirection side = BT_U; side <= BT_V; side++) {
        const size_t i = bt_star_net_number (net, end->seam, side, last, 1);
        net->points[i] = net->targets[i] =
            bt_vec3_add (corner, bt_vec3_reject (bt_vec3_sub (net->points[i], corner), *normal));
    }
    return true;
}

/* Where four seams cross in two straight lines, their curvature drops out of the conditions on the
 * twists, which then have a solution only if the slopes of the gluings agree. Slopes that suit the
 * given twists do. */
static void suit_twists (const BtStarStation *start, BtVec3 normal, BtStarGlue *glue)
{
    const Tangents t = tangents_at (start);
    double *a = glue->bezier[0], *b = glue->bezier[1], *c = glue->bezier[2];
    const double degree = glue->degree;
    const BtStarTerm slope[] = {
        { BT_U, 0, 1, degree * (a[1] - a[0]) },       { BT_U, 1, 1, a[0] },
        { BT_V, 0, 1, degree * (b[1] - b[0]) },       { BT_V, 1, 1, b[0] },
        { BT_U, 1, 0, (degree + 1) * (c[1] - c[0]) }, { BT_U, 2, 0, c[0] },
    };
    const BtVec3 miss = bt_star_station_sum (start, slope, G_N_ELEMENTS (slope));
    const BtVec3 across = bt_vec3_sub (t.after, t.before);
    const double shift = -area (miss, t.along, normal) / area (across, t.along, normal) / degree;

    c[1] -= area (miss, across, normal) / area (t.along, across, normal) / (degree + 1);
    a[1] += shift;
    b[1] -= shift;
    /* Adding a multiple of the condition at the vertex changes nothing there. */
    const double lift = MAX (0, MAX (0.25 - a[1] / a[0], 0.25 - b[1] / b[0]));
    a[1] += lift * a[0];
    b[1] += lift * b[0];
    c[1] += lift * c[0] * degree / (degree + 1);
}

/* Linear a and b between the ends, and c through the middle too, as a bilinear layout has them. */
static BtStarGlue glue_through (const double *start, const double *middle, const double *end,
                                int degree)
{
    const double scale = start[0] + start[1];
    const double halfway = middle[2] * (scale + end[0] + end[1]) / 2 / (middle[0] + middle[1]);
    const double bulge = halfway - (start[2] + end[2]) / 2;
    BtStarGlue glue = { .degree = degree };

    for (int k = 0; k < BT_GLUE_TERMS; k++) {
        const int last = degree + (k == 2);
        for (int i = 0; i <= last; i++) {
            const double lift = k == 2 ? 4 * bulge * i * (last - i) / (last * (last - 1)) : 0;
            glue.bezier[k][i] = (start[k] + (end[k] - start[k]) * i / last + lift) / scale;
        }
    }
    return glue;
}

bool bt_star_glue_guess (BtStarNet *net, bool keep_edges, BtStarGlue *glues, GError **error)
{
    const BtVec3 centre = vertex_normal (net);

    for (size_t seam = 0; seam < net->count; seam++) {
        double factors[3][BT_GLUE_TERMS];
        for (int i = 0; i < 3; i++) {
            const BtStarStation station = bt_star_station (net, seam, i / 2.0);
            const Tangents t = tangents_at (&station);
            BtVec3 normal = i == 0 ? centre : mean_normal (&t);
            if (i == 2 && keep_edges && !kept_normal (net, &station, &normal, error))
                return false;
            if (!relate (&t, normal, factors[i]))
                return bt_fail_at (
                    error, BT_ERROR_DEGENERATE, bt_star_station_fault (&station),
                    _ ("patches %zu and %zu cannot share a tangent plane: they overlap, or one has "
                       "a corner of 0° or of 180° or more on their seam"),
                    net->sources[bt_star_net_side (net, seam, BT_V)] + 1, net->sources[seam] + 1);
        }
        glues[seam] = glue_through (factors[0], factors[1], factors[2], keep_edges ? 2 : 1);
        if (net->count == 4) {
            const BtStarStation start = bt_star_station (net, seam, 0);
            suit_twists (&start, centre, &glues[seam]);
        }
    }
    return true;
}

/* The condition is a spline of a higher degree, and one order less smooth than the seam. These are
 * its Greville abscissae, drawn a little towards the middles of their functions so that none falls
 * on a knot at which it may jump. */
GArray *bt_star_glue_stations (const BtStarNet *net, int glue_degree)
{
    GArray *stations = g_array_new (false, false, sizeof (BtStarStation));

    for (size_t seam = 0; seam < net->count; seam++) {
        const BtBasis *basis = &net->patches[seam]->bases[BT_U];
        const int degree = basis->degree + glue_degree;
        g_autoptr (GArray) breaks = bt_basis_breaks (basis);
        g_autoptr (GArray) knots = g_array_new (false, false, sizeof (double));

        for (size_t i = 0; i < breaks->len; i++) {
            const double knot = g_array_index (breaks, double, i);
            const int repeats = bt_basis_multiplicity (basis, knot) + glue_degree + 1;
            for (int k = 0; k < MIN (repeats, degree + 1); k++)
                g_array_append_val (knots, knot);
        }
        for (size_t i = 0; i + (size_t)degree + 1 < knots->len; i++) {
            const double *own = &g_array_index (knots, double, i);
            double sum = 0;
            for (int k = 1; k <= degree; k++)
                sum += own[k];
            const BtStarStation station = bt_star_station (
                net, seam, 0.98 * sum / degree + 0.01 * (own[0] + own[degree + 1]));
            g_array_append_val (stations, station);
        }
    }
    return stations;
}
