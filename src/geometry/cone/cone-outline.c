#include "cone/cone-outline.h"

#include "core/doubles.h"
#include "curve/refine.h"

#define CORNER_ANGLE (2 * G_PI / 180)
#define KINK_ANGLE 1e-5
/* An end that strays from a ruling by less than these shares of the tolerance and of the panel's
 * size is cut along it. */
#define SQUARE_SHARE 0.05
#define SQUARE_SIZE 1e-4
#define END_STATIONS 8

typedef BtOutlineStation Station;

static Station *station_at (const GArray *stations, size_t i)
{
    return &g_array_index (stations, Station, i);
}

static double round_of (const BtRuled *ruled, int rail, double t)
{
    const double share = (t - ruled->start) / (ruled->end - ruled->start);
    return rail == 1 ? share : 3 - share;
}

/* To stop at an apex, or to leave one, counts as turning back. */
static double turn_at (const BtRuled *ruled, int rail, double t)
{
    const BtVec3 before = bt_ruled_before (ruled, t).velocities[rail],
                 after = bt_ruled_at (ruled, t).velocities[rail];
    const double still = 1e-9 * ruled->size / (ruled->end - ruled->start);
    const int moving = (bt_vec3_length (before) > still) + (bt_vec3_length (after) > still);

    return moving == 2 ? bt_vec3_angle (before, after) : moving * G_PI;
}

static void find_corners (BtConeOutline *self)
{
    static const double sides[] = { 0, 1, 2, 3, 4 };
    const BtRuled *ruled = self->ruled;

    self->corners = g_array_append_vals (g_array_new (false, false, sizeof (double)), sides, 5);
    self->kinks = g_array_copy (self->corners);
    for (int rail = 0; rail < 2; rail++) {
        const BtBasis *basis = &ruled->rails[rail]->basis;
        for (size_t i = 1; i + 1 < ruled->breaks->len; i++) {
            const double t = g_array_index (ruled->breaks, double, i),
                         round = round_of (ruled, rail, t),
                         turn = bt_basis_multiplicity (basis, t) >= basis->degree
                                    ? turn_at (ruled, rail, t)
                                    : 0;
            if (turn > KINK_ANGLE)
                g_array_append_val (self->kinks, round);
            if (turn > CORNER_ANGLE)
                g_array_append_val (self->corners, round);
        }
    }
    g_array_sort (self->corners, bt_doubles_compare);
    g_array_sort (self->kinks, bt_doubles_compare);
}

static GArray *walk_round (BtConeOutline *self)
{
    g_autoptr (GArray) ts =
        bt_ruled_stations (self->ruled, 24 + 2 * (size_t)self->fit->cones->len, 2);
    GArray *loop = g_array_new (false, false, sizeof (Station));

    for (int side = 0; side < 4; side++) {
        const size_t count = side % 2 == 0 ? ts->len - 1 : END_STATIONS;
        for (size_t i = 0; i < count; i++) {
            const double round =
                side % 2 == 1 || i == 0
                    ? side + (double)i / END_STATIONS
                    : round_of (self->ruled, side == 0,
                                g_array_index (ts, double, side == 0 ? i : count - i));
            const Station station = bt_cone_outline_locate (self, round);
            g_array_append_val (loop, station);
            if (loop->len == 1 || station.miss > self->worst.miss)
                self->worst = station;
        }
    }
    return loop;
}

/* Golden section between the neighbours of the station that lies furthest in `sense`. */
static Station find_extreme (const BtConeOutline *self, const GArray *loop, double sense, int steps)
{
    size_t best = 0;

    for (size_t i = 1; i < loop->len; i++)
        if (sense * station_at (loop, i)->along > sense * station_at (loop, best)->along)
            best = i;

    Station extreme = *station_at (loop, best);
    double low = best > 0 ? station_at (loop, best - 1)->round
                          : station_at (loop, loop->len - 1)->round - 4,
           high = best + 1 < loop->len ? station_at (loop, best + 1)->round : 4;
    for (int step = 0; step < steps; step++) {
        const bool upper = high - extreme.round > extreme.round - low;
        const Station trial = bt_cone_outline_locate (
            self, extreme.round + 0.382 * ((upper ? high : low) - extreme.round));
        if (sense * (trial.along - extreme.along) > 1e-13 * self->ruled->size) {
            *(upper ? &low : &high) = extreme.round;
            extreme = trial;
        } else {
            *(upper ? &high : &low) = trial.round;
        }
    }
    extreme.round = bt_round_wrap (extreme.round);
    return extreme;
}

/* Stores where each chain stops at the start (`end` 0) or the end, and returns its `along`. */
static double find_stops (BtConeOutline *self, const GArray *loop, int end, bool draft,
                          Station stops[2])
{
    const Station extreme = find_extreme (self, loop, end == 0 ? -1 : 1, draft ? 6 : 30);
    const double side = end == 0 ? 3 : 1;

    stops[0] = bt_cone_outline_locate (self, end);
    stops[1] = bt_cone_outline_locate (self, 3 - end);
    const double along = (stops[0].along + stops[1].along) / 2;
    double stray = fabs (extreme.along - along) * extreme.spread;
    for (size_t i = 0; i < loop->len; i++) {
        const Station *station = station_at (loop, i);
        if (bt_round_wrap (station->round - side) <= 1)
            stray = fmax (stray, fabs (station->along - along) * station->spread);
    }
    self->square[end] =
        stray <= fmin (SQUARE_SHARE * self->tolerance, SQUARE_SIZE * self->ruled->size);
    if (self->square[end]) {
        self->shift = fmax (self->shift, stray);
        return along;
    }
    stops[0] = stops[1] = extreme;
    return extreme.along;
}

static void extend_chain (BtConeOutline *self, GArray *chain, Station station, double round)
{
    station.round = round;
    station.furthest = chain->len == 0
                           ? station.along
                           : fmax (station.along, station_at (chain, chain->len - 1)->furthest);
    if ((station.furthest - station.along) * station.spread > self->overhang) {
        self->overhang = (station.furthest - station.along) * station.spread;
        self->overhang_at = station.point;
    }
    g_array_append_val (chain, station);
}

static GArray *make_chain (BtConeOutline *self, const GArray *loop, double sense, Station first,
                           Station last)
{
    GArray *chain = g_array_new (false, false, sizeof (Station));
    const double reach = bt_round_wrap (sense * (last.round - first.round));

    extend_chain (self, chain, first, first.round);
    for (int lap = 0; lap < 2; lap++) {
        for (size_t i = 0; i < loop->len; i++) {
            const Station *station = station_at (loop, sense > 0 ? i : loop->len - 1 - i);
            const double round = station->round + 4 * sense * lap,
                         gone = sense * (round - first.round);
            if (gone > 0 && gone < reach)
                extend_chain (self, chain, *station, round);
        }
    }
    extend_chain (self, chain, last, first.round + sense * reach);
    return chain;
}

BtConeOutline *bt_cone_outline_new (const BtConeFit *fit, const BtRuled *ruled, double tolerance,
                                    bool draft)
{
    BtConeOutline *self = g_new (BtConeOutline, 1);
    Station firsts[2], lasts[2];

    *self = (BtConeOutline){ .fit = fit,
                             .ruled = ruled,
                             .tolerance = tolerance,
                             .offsets = g_new0 (double, fit->cones->len + 1) };
    for (size_t i = 0; i < fit->cones->len; i++)
        self->offsets[i + 1] = self->offsets[i] + bt_cones_at (fit->cones, i)->length;
    find_corners (self);

    g_autoptr (GArray) loop = walk_round (self);
    self->start = find_stops (self, loop, 0, draft, firsts);
    self->end = find_stops (self, loop, 1, draft, lasts);
    for (int i = 0; i < 2; i++)
        self->chains[i] = make_chain (self, loop, i == 0 ? 1 : -1, firsts[i], lasts[i]);
    return self;
}

void bt_cone_outline_free (BtConeOutline *outline)
{
    g_free (outline->offsets);
    g_array_unref (outline->corners);
    g_array_unref (outline->kinks);
    g_array_unref (outline->chains[0]);
    g_array_unref (outline->chains[1]);
    g_free (outline);
}

double bt_cone_outline_along (const BtConeOutline *outline, int chain,
                              const BtOutlineStation *station)
{
    const GArray *stations = outline->chains[chain];
    const double first = station_at (stations, 0)->along,
                 range = station_at (stations, stations->len - 1)->furthest - first;

    return outline->start +
           (range > 0 ? (station->along - first) / range * (outline->end - outline->start) : 0);
}

GArray *bt_cone_outline_breaks (const BtConeOutline *outline)
{
    GArray *breaks = g_array_new (false, false, sizeof (double));

    for (int chain = 0; chain < 2; chain++) {
        const GArray *stations = outline->chains[chain];
        const double first = station_at (stations, 0)->round, sense = chain == 0 ? 1 : -1,
                     reach = fabs (station_at (stations, stations->len - 1)->round - first);
        for (size_t i = 0; i + 1 < outline->kinks->len; i++) {
            const double round = g_array_index (outline->kinks, double, i);
            if (bt_round_wrap (sense * (round - first)) >= reach)
                continue;
            const Station kink = bt_cone_outline_locate (outline, round);
            const double along = bt_cone_outline_along (outline, chain, &kink);
            g_array_append_val (breaks, along);
        }
    }
    g_array_sort (breaks, bt_doubles_compare);
    return breaks;
}

size_t bt_cone_outline_edge (const BtConeOutline *outline, double round)
{
    size_t edge = 0;

    while (edge + 2 < outline->corners->len &&
           g_array_index (outline->corners, double, edge + 1) <= bt_round_wrap (round))
        edge++;
    return edge;
}

/* A corner's `round` gives its knot back only to rounding. */
static double knot_of (const BtRuled *ruled, double round)
{
    const double t = bt_round_to_t (ruled, round);
    double nearest = ruled->start;

    for (size_t i = 1; i < ruled->breaks->len; i++)
        if (fabs (g_array_index (ruled->breaks, double, i) - t) < fabs (nearest - t))
            nearest = g_array_index (ruled->breaks, double, i);
    return nearest;
}

BtCurve *bt_cone_outline_edge_curve (const BtConeOutline *outline, size_t edge)
{
    static const double knots[] = { 0, 0, 1, 1 };
    const double *rounds = &g_array_index (outline->corners, double, edge),
                 from = knot_of (outline->ruled, rounds[0]),
                 to = knot_of (outline->ruled, rounds[1]);

    if (from == to) {
        const BtVec3 ends[] = { bt_cone_outline_locate (outline, rounds[0]).point,
                                bt_cone_outline_locate (outline, rounds[1]).point };
        return bt_curve_new_unchecked (&(BtBasis){ 1, 2, knots }, ends, NULL);
    }
    if (from < to)
        return bt_curve_trim (outline->ruled->rails[1], from, to);
    g_autoptr (BtCurve) part = bt_curve_trim (outline->ruled->rails[0], to, from);
    return bt_curve_reverse (part);
}
