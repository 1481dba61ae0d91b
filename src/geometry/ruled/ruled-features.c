/* What a walk along a ruled surface finds. */
#include "core/bracket.h"
#include "core/plane.h"
#include "ruled/ruled.h"

#define LEAST_WAVE 1e-6 /* radians */

typedef double (*Measure) (const BtRuling *ruling);

static GArray *new_parameters (void)
{
    return g_array_new (false, false, sizeof (double));
}

GArray *bt_ruled_stations (const BtRuled *ruled, size_t count, size_t each)
{
    const double *breaks = (const double *)ruled->breaks->data;
    GArray *stations = new_parameters ();
    for (size_t i = 0; i + 1 < ruled->breaks->len; i++) {
        const double width = breaks[i + 1] - breaks[i];
        const size_t share = (size_t)ceil ((double)count * width / (ruled->end - ruled->start));
        const size_t steps = MAX (MAX (share, each), 1);
        for (size_t k = 0; k < steps; k++) {
            const double t = breaks[i] + width * (double)k / (double)steps;
            g_array_append_val (stations, t);
        }
    }
    g_array_append_val (stations, ruled->end);
    return stations;
}

/* `rail` is -1 for the sheet. */
static GArray *find_kinks (const BtRuled *ruled, int rail, double angle)
{
    GArray *kinks = new_parameters ();
    for (size_t i = 1; i + 1 < ruled->breaks->len; i++) {
        const double t = g_array_index (ruled->breaks, double, i);
        const BtRuling before = bt_ruled_before (ruled, t), after = bt_ruled_at (ruled, t);
        const double still = ruled->resolution / (ruled->end - ruled->start);
        if (rail >= 0 && MIN (bt_vec3_length (before.velocities[rail]),
                              bt_vec3_length (after.velocities[rail])) <= still)
            continue;
        const double turn = rail < 0
                                ? bt_vec3_angle (before.cone.normal, after.cone.normal)
                                : bt_vec3_angle (before.velocities[rail], after.velocities[rail]);
        if (turn > angle)
            g_array_append_val (kinks, t);
    }
    return kinks;
}

GArray *bt_ruled_creases (const BtRuled *ruled, double angle)
{
    return find_kinks (ruled, -1, angle);
}

GArray *bt_ruled_corners (const BtRuled *ruled, int rail, double angle)
{
    return find_kinks (ruled, rail, angle);
}

/* How fast the normal turns about the ruling, by t. */
static double rolling (const BtRuled *ruled, double t)
{
    const BtRuling ruling = bt_ruled_at (ruled, t);
    return ruling.cone.bend * ruling.speed;
}

/* Where `sign` × rolling, which is above `level` at `inside`, falls to it. */
static double find_level (const BtRuled *ruled, double inside, double outside, double sign,
                          double level)
{
    BtBracket bracket = bt_bracket (inside, sign * rolling (ruled, inside) - level, outside,
                                    sign * rolling (ruled, outside) - level);
    while (bt_bracket_next (&bracket))
        bt_bracket_update (&bracket, sign * rolling (ruled, bracket.x) - level);
    return bracket.x;
}

static double snap_to_knot (const BtRuled *ruled, double t)
{
    for (size_t i = 1; i + 1 < ruled->breaks->len; i++) {
        const double knot = g_array_index (ruled->breaks, double, i);
        if (fabs (knot - t) < 1e-9 * (ruled->end - ruled->start))
            return knot;
    }
    return t;
}

/* A run of stations that bend one way. */
typedef struct {
    size_t first, last;
    double sign, turn;
} Wave;

static double between_waves (const BtRuled *ruled, const double *t, const Wave *before,
                             const Wave *after, double level)
{
    if (after->first - before->last <= 2)
        return find_level (ruled, t[before->last], t[after->first], before->sign, 0);
    return (find_level (ruled, t[before->last], t[before->last + 1], before->sign, level) +
            find_level (ruled, t[after->first], t[after->first - 1], after->sign, level)) /
           2;
}

GArray *bt_ruled_inflections (const BtRuled *ruled)
{
    g_autoptr (GArray) stations = bt_ruled_stations (ruled, 128, 6);
    const double *t = (const double *)stations->data;
    const size_t count = stations->len;
    const double level = 0.1 * LEAST_WAVE / (ruled->end - ruled->start);
    GArray *found = new_parameters ();
    Wave kept = { 0 }, wave = { 0 };
    for (size_t i = 0; i <= count; i++) {
        const double rate = i < count ? rolling (ruled, t[i]) : 0;
        const double sign = fabs (rate) > level ? copysign (1, rate) : 0;
        if (sign != wave.sign) {
            if (wave.sign != 0 && wave.turn > LEAST_WAVE) {
                if (kept.sign == -wave.sign) {
                    const double place =
                        snap_to_knot (ruled, between_waves (ruled, t, &kept, &wave, level));
                    const double margin = 1e-4 * (ruled->end - ruled->start);
                    if (place > ruled->start + margin && place < ruled->end - margin)
                        g_array_append_val (found, place);
                }
                kept = wave;
            }
            wave = (Wave){ .first = i, .sign = sign };
        }
        wave.last = i;
        if (i < count)
            wave.turn += fabs (rate) * (t[MIN (i + 1, count - 1)] - t[i > 0 ? i - 1 : 0]) / 2;
    }
    return found;
}

bool bt_ruled_is_flat (const BtRuled *ruled)
{
    BtVec3 normal;
    return bt_plane_find (ruled->surface->points, bt_surface_count (ruled->surface), &normal);
}

/* The best station, improved by halving steps. */
static BtRuling find_peak (const BtRuled *ruled, Measure measure)
{
    g_autoptr (GArray) stations = bt_ruled_stations (ruled, 96, 5);
    const double *t = (const double *)stations->data;
    BtRuling best = bt_ruled_at (ruled, t[0]);
    double step = t[1] - t[0];
    for (size_t i = 1; i < stations->len; i++) {
        const BtRuling ruling = bt_ruled_at (ruled, t[i]);
        if (measure (&ruling) > measure (&best)) {
            best = ruling;
            step = MAX (t[i] - t[i - 1], t[MIN (i + 1, stations->len - 1)] - t[i]);
        }
    }
    for (int i = 0; i < 16; i++) {
        step /= 2;
        const BtRuling sides[] = { bt_ruled_at (ruled, best.t - step),
                                   bt_ruled_at (ruled, best.t + step) };
        for (int side = 0; side < 2; side++)
            if (measure (&sides[side]) > measure (&best))
                best = sides[side];
    }
    return best;
}

static double twist_of (const BtRuling *ruling)
{
    return ruling->twist;
}

BtRuling bt_ruled_most_twisted (const BtRuled *ruled)
{
    return find_peak (ruled, twist_of);
}

/* How far the point of regression lies inside the nearer end, as a share of the ruling. */
static double depth_of (const BtRuling *ruling)
{
    BtVec3 point;
    double share;
    if (ruling->length == 0 || !bt_ruling_regression (ruling, &point, &share))
        return -INFINITY;
    const double depth = MIN (share, 1 - share);
    /* On a ruling that merely twists, the sheet passes its waist unharmed. */
    return depth > 0 && !ruling->crossed ? -INFINITY : depth;
}

bool bt_ruled_regression_enters (const BtRuled *ruled, BtRuling *deepest)
{
    const BtRuling found = find_peak (ruled, depth_of);
    if (!(depth_of (&found) > 1e-5))
        return false;
    *deepest = found;
    return true;
}
