#include "cone/cone-gauge.h"

#include "core/bracket.h"

#define MOST_ACROSS 17
/* A point whose circle is this much smaller than the panel's middle one counts as the vertex. */
#define AT_VERTEX 1e-6

typedef struct {
    double distance; /* mm; infinite if a vertex lies inside the panel */
    BtVec3 place;    /* on the panel */
    double t;
} Peak;

typedef struct {
    const BtRuled *ruled;
    const GArray *cones;
    const BtConeFit *fit; /* if not NULL, feet are found as its users find them */
    bool follows;         /* the cones' rulings are nearly the panel's */
    int across;           /* samples on a ruling: an odd number */
    int polish;           /* steps of the search round each peak */
    size_t segment;
    Peak worst;
} Gauge;

static BtVec3 middle_at (const BtRuled *ruled, double t)
{
    BtVec3 ends[2];
    bt_ruled_ends (ruled, t, ends);
    return bt_vec3_lerp (ends[0], ends[1], 0.5);
}

static double note (Gauge *gauge, double height, BtVec3 place, double t)
{
    const double distance = isnan (height) ? INFINITY : fabs (height);
    if (distance > gauge->worst.distance)
        gauge->worst = (Peak){ distance, place, t };
    return distance;
}

static double height_of (const Gauge *gauge, double t, BtVec3 point)
{
    size_t segment = gauge->segment;
    const BtConeFoot foot = gauge->fit != NULL ? bt_cone_fit_foot (gauge->fit, t, point, &segment)
                                               : bt_cones_foot (gauge->cones, point, &segment);
    return 1 + bt_cones_at (gauge->cones, segment)->fan * foot.v < -AT_VERTEX ? INFINITY
                                                                              : foot.height;
}

/* The same for the end of a ruling, which may be a vertex and have no foot, or lie beyond one. */
static double height_of_end (const Gauge *gauge, double t, const BtCone *middle, BtVec3 end)
{
    const BtVec3 way = bt_vec3_sub (end, middle->origin);
    const double spread = 1 + middle->fan * bt_vec3_dot (way, middle->ruling);

    if (!gauge->follows || spread > AT_VERTEX)
        return height_of (gauge, t, end);
    return spread < -AT_VERTEX ? INFINITY : bt_vec3_length (bt_vec3_reject (way, middle->ruling));
}

/* The largest distance on the ruling at `t`. */
static double gauge_ruling (Gauge *gauge, double t)
{
    const int last = gauge->across - 1;
    double heights[MOST_ACROSS] = { 0 }, largest = 0;
    BtVec3 ends[2];

    bt_ruled_ends (gauge->ruled, t, ends);
    const BtConeFoot foot =
        bt_cones_foot (gauge->cones, bt_vec3_lerp (ends[0], ends[1], 0.5), &gauge->segment);
    const BtCone middle = bt_cone_from (bt_cones_at (gauge->cones, gauge->segment), foot.s, foot.v);

    for (int i = 0; i <= last; i++) {
        const BtVec3 point = bt_vec3_lerp (ends[0], ends[1], (double)i / last);
        heights[i] = 2 * i == last && gauge->fit == NULL ? foot.height
                     : i == 0 || i == last               ? height_of_end (gauge, t, &middle, point)
                                                         : height_of (gauge, t, point);
        largest = fmax (largest, note (gauge, heights[i], point, t));
    }
    for (int i = 1; i < last; i++) {
        const double bow = heights[i - 1] - 2 * heights[i] + heights[i + 1],
                     slope = (heights[i + 1] - heights[i - 1]) / 2;
        if (bow * heights[i] < 0 && fabs (slope) < 0.99 * fabs (bow)) {
            const BtVec3 point = bt_vec3_lerp (ends[0], ends[1], (i - slope / bow) / last);
            largest = fmax (largest, note (gauge, height_of (gauge, t, point), point, t));
        }
    }
    return largest;
}

/* Golden section search for the peak between two rulings. */
static void polish_peak (Gauge *gauge, double low, double high)
{
    const double golden = (sqrt (5) - 1) / 2;
    double inner = low + golden * (high - low), value = gauge_ruling (gauge, inner);

    for (int i = 0; i < gauge->polish; i++) {
        const double other = low + golden * (inner - low), trial = gauge_ruling (gauge, other);
        if (trial > value) {
            high = inner;
            inner = other;
            value = trial;
        } else {
            low = high;
            high = other;
        }
    }
}

static void gauge_stations (Gauge *gauge, const GArray *stations)
{
    const double *t = &g_array_index (stations, double, 0);
    const size_t count = stations->len;
    g_autofree double *values = g_new (double, count);
    g_autofree size_t *segments = g_new (size_t, count);

    for (size_t i = 0; i < count; i++) {
        values[i] = gauge_ruling (gauge, t[i]);
        segments[i] = gauge->segment;
        if (isinf (values[i]))
            return;
    }
    for (size_t i = 0; i < count; i++) {
        const size_t before = i > 0 ? i - 1 : i, after = MIN (i + 1, count - 1);
        if (values[i] < 0.8 * gauge->worst.distance || values[i] < values[before] ||
            values[i] < values[after] || values[i] < gauge->ruled->resolution)
            continue;

        const double a = t[i] - t[before], b = t[after] - t[i], rise = values[i] - values[before],
                     fall = values[i] - values[after];
        gauge->segment = segments[i];
        if (a * fall + b * rise > 0)
            gauge_ruling (gauge, t[i] + (b * b * rise - a * a * fall) / (a * fall + b * rise) / 2);
        if (gauge->polish > 0)
            polish_peak (gauge, t[before], t[after]);
    }
}

static void add_evenly (GArray *stations, double start, double end, size_t count)
{
    for (size_t i = 0; i < count && end > start; i++) {
        const double t = start + (end - start) * (double)i / (double)count;
        g_array_append_val (stations, t);
    }
}

/* Fills from `start` up to `end` with at least `count` stations, and `each` to a knot span. */
static void add_stations (GArray *stations, const BtRuled *ruled, double start, double end,
                          size_t count, size_t each)
{
    const double whole = end - start;

    for (size_t i = 1; i < ruled->breaks->len && start < end; i++) {
        const double next = each > 0 ? MIN (g_array_index (ruled->breaks, double, i), end) : end;
        if (next > start) {
            const size_t share = (size_t)ceil ((double)count * (next - start) / whole - 1e-9);
            add_evenly (stations, start, next, MAX (share, each));
            start = next;
        }
    }
}

/* The s of the panel's middle at `end`, followed from `start`, where it is about 0. */
static double follow (const BtRuled *ruled, const BtCone *cone, double start, double end)
{
    g_autoptr (GArray) stations = g_array_new (false, false, sizeof (double));
    double s = 0;

    add_stations (stations, ruled, MIN (start, end), MAX (start, end), 8, 2);
    for (size_t i = 0; i < stations->len; i++) {
        const double t = g_array_index (stations, double, end > start ? i : stations->len - 1 - i);
        s = bt_cone_foot (cone, middle_at (ruled, t), s).s;
    }
    return bt_cone_foot (cone, middle_at (ruled, end), s).s;
}

BtCone bt_cone_stretch (const BtRuled *ruled, const BtCone *cone, double from, double start,
                        double end)
{
    BtCone whole = *cone;

    whole.length = follow (ruled, cone, from, end);
    return from == start ? whole : bt_cone_from (&whole, follow (ruled, cone, from, start), 0);
}

static double overshoot (const BtRuled *ruled, const BtCone *cone, double t, double near)
{
    return bt_cone_foot (cone, middle_at (ruled, t), near).s - cone->length;
}

/* The t at which the middle of the panel passes each joint, with `start` and `end`. */
static GArray *find_joints (const BtRuled *ruled, const GArray *cones, double start, double end)
{
    g_autoptr (GArray) stations = g_array_new (false, false, sizeof (double));
    GArray *joints = g_array_new (false, false, sizeof (double));
    double low = start, near = 0;

    add_stations (stations, ruled, start, end,
                  (size_t)ceil (16 * (end - start) / (ruled->end - ruled->start)) + cones->len, 2);
    g_array_append_val (stations, end);
    g_array_append_val (joints, low);
    for (size_t i = 1; i < stations->len && joints->len < cones->len;) {
        const BtCone *cone = bt_cones_at (cones, joints->len - 1);
        const double high = g_array_index (stations, double, i),
                     above = overshoot (ruled, cone, high, near);
        if (!(above > 0)) {
            near = above + cone->length;
            low = high;
            i++;
            continue;
        }
        const double below = overshoot (ruled, cone, low, near);
        if (below < 0) {
            BtBracket bracket = bt_bracket (low, below, high, above);
            while (bt_bracket_next (&bracket))
                bt_bracket_update (&bracket, overshoot (ruled, cone, bracket.x, near));
            low = CLAMP (bracket.x, low, high);
        }
        g_array_append_val (joints, low);
        near = 0;
    }
    while (joints->len <= cones->len)
        g_array_append_val (joints, end);
    return joints;
}

/* The least ratio between the radius at an end of the ruling at `t` and that at the origin, on the
 * cone's ruling at `s`. */
static double least_spread (const BtRuled *ruled, double t, const BtCone *cone, double s)
{
    const BtCone there = bt_cone_from (cone, s, 0);
    BtVec3 ends[2];

    bt_ruled_ends (ruled, t, ends);
    return 1 +
           cone->fan * bt_vec3_dot (bt_vec3_sub (ends[cone->fan < 0], there.origin), there.ruling);
}

/* The least spread on the first and last rulings of the cones, where a vertex enters first. */
static double spread_at_joints (const BtRuled *ruled, const GArray *cones, const double *joints)
{
    double least = INFINITY;

    for (size_t i = 0; i < cones->len; i++) {
        const BtCone *cone = bt_cones_at (cones, i);
        least = fmin (least, fmin (least_spread (ruled, joints[i], cone, 0),
                                   least_spread (ruled, joints[i + 1], cone, cone->length)));
    }
    return least;
}

double bt_cones_estimate (const BtRuled *ruled, const GArray *cones, double start, double end,
                          bool draft)
{
    g_autoptr (GArray) stations = g_array_sized_new (false, false, sizeof (double), 32);
    g_autofree double *guesses = g_new (double, cones->len + 1);
    Gauge gauge = { .ruled = ruled, .cones = cones, .follows = true, .across = 3 };
    double whole = 0;

    for (size_t i = 0; i < cones->len; i++)
        whole += bt_cones_at (cones, i)->length;
    guesses[0] = start;
    for (size_t i = 0; i < cones->len; i++) {
        guesses[i + 1] =
            MIN (guesses[i] + (end - start) * bt_cones_at (cones, i)->length / whole, end);
        add_stations (stations, ruled, guesses[i], guesses[i + 1], draft ? 4 : 6, draft ? 0 : 1);
    }
    if (cones->len > 1 && spread_at_joints (ruled, cones, guesses) < 0.3) {
        g_autoptr (GArray) joints = find_joints (ruled, cones, start, end);
        if (spread_at_joints (ruled, cones, &g_array_index (joints, double, 0)) < -AT_VERTEX / 2)
            return INFINITY;
    }
    g_array_append_val (stations, end);
    gauge_stations (&gauge, stations);
    return gauge.worst.distance;
}

BtConeFit *bt_cone_fit_measure (const BtRuled *ruled, const GArray *cones, bool relaxed, bool draft)
{
    g_autoptr (GArray) stations = g_array_new (false, false, sizeof (double));
    BtConeFit *fit = g_new (BtConeFit, 1);
    GArray *joints = find_joints (ruled, cones, ruled->start, ruled->end),
           *copy = g_array_new (false, false, sizeof (BtCone));
    const size_t count = draft ? 4 + 24 / cones->len : 10 + 120 / cones->len;
    Gauge gauge = { .ruled = ruled,
                    .cones = cones,
                    .fit = fit,
                    .follows = !relaxed,
                    .across = relaxed ? (draft ? 5 : MOST_ACROSS) : (draft ? 3 : 5),
                    .polish = draft ? 0 : 20,
                    .worst = { 0, middle_at (ruled, ruled->start), ruled->start } };

    for (size_t i = 0; i < cones->len; i++)
        add_stations (stations, ruled, g_array_index (joints, double, i),
                      g_array_index (joints, double, i + 1), count, draft ? 1 : 4);
    g_array_append_val (stations, ruled->end);
    g_array_append_vals (copy, cones->data, cones->len);
    *fit = (BtConeFit){ .cones = copy, .joints = joints, .relaxed = relaxed };
    gauge_stations (&gauge, stations);
    fit->reached = gauge.worst.distance;
    fit->worst = gauge.worst.place;
    fit->worst_t = gauge.worst.t;
    return fit;
}
