#include "cone/cone-trim.h"

/* As a share of the panel's size. Across less, rounding would show in the normals. */
#define NARROWEST 1e-6
#define MOST_HALVINGS 600 /* between two breaks */
#define DRAFT_HALVINGS 12

typedef struct {
    const BtConeOutline *outline;
    double accuracy, narrowest;
    double precision; /* of `along`, where a ruling meets the outline */
    const BtCone *cone;
    size_t segment;
    double offset; /* the `along` of its s = 0 */
    GArray *strips;
    bool draft;
    int halvings;
    double reached;
} Trimming;

/* `there` is the cone, described from the ruling on which v is wanted. */
static double v_of (const BtCone *there, BtVec3 point)
{
    const double v = bt_vec3_dot (bt_vec3_sub (point, there->origin), there->ruling);

    return 1 + there->fan * v < 1e-12 ? -1 / there->fan : v;
}

/* The v at which the ruling at `s`, or `along`, meets a side. `round` may be NULL. */
static double meet (const Trimming *self, int side, double s, double along, double *round)
{
    const BtCone there = bt_cone_from (self->cone, s, 0);
    const BtOutlineStation station =
        self->draft ? bt_cone_outline_cross (self->outline, side, along, &there, self->precision)
                    : bt_cone_outline_at (self->outline, side, along, self->precision);

    if (round != NULL)
        *round = station.round;
    return v_of (&there, station.point);
}

static size_t first_beyond (const BtConeOutline *outline, int side, double along)
{
    const GArray *chain = outline->chains[side];
    size_t low = 0, high = chain->len;

    while (low < high) {
        const size_t middle = (low + high) / 2;
        BtOutlineStation station = g_array_index (chain, BtOutlineStation, middle);
        station.along = station.furthest;
        if (bt_cone_outline_along (outline, side, &station) > along)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

/* Between the nodes and at the outline's own stations, which see every span of a rail. It is
 * measured square to the edge, since that may run almost along the rulings. */
static double edge_error (const Trimming *self, const BtConeStrip *strip, int side)
{
    const GArray *chain = self->outline->chains[side];
    const double *v = strip->v[side], rise = v[BT_STRIP_DEGREE] - v[0],
                 run = (strip->end - strip->start) *
                       fmax (1 + self->cone->fan * (v[0] + rise / 2), 1e-3);
    double error = 0;

    for (int i = 0; i < BT_STRIP_DEGREE; i += self->draft ? 4 : 2) {
        const double t = (bt_strip_nodes[i] + bt_strip_nodes[i + 1]) / 2,
                     s = bt_strip_s (strip, self->cone, t);
        error = fmax (error, fabs (meet (self, side, s, self->offset + s, NULL) -
                                   bt_strip_v (strip, side, t)));
    }
    const size_t last = first_beyond (self->outline, side, self->offset + strip->end);
    for (size_t i = first_beyond (self->outline, side, self->offset + strip->start); i < last;
         i++) {
        const BtOutlineStation *station = &g_array_index (chain, BtOutlineStation, i);
        const double s = bt_cone_outline_along (self->outline, side, station) - self->offset;
        const BtCone there = bt_cone_from (self->cone, s, 0);
        if (station->along == station->furthest)
            error =
                fmax (error, fabs (v_of (&there, station->point) -
                                   bt_strip_v (strip, side, bt_strip_t (strip, self->cone, s))));
    }
    return error * run / hypot (run, rise);
}

static void fit_edge (const Trimming *self, BtConeStrip *strip, int side, double from, double to)
{
    double values[BT_STRIP_ORDER];

    for (int i = 0; i < BT_STRIP_ORDER; i++) {
        const double s = bt_strip_s (strip, self->cone, bt_strip_nodes[i]);
        const double along = i == 0 ? from : i == BT_STRIP_DEGREE ? to : self->offset + s;
        double round;
        values[i] = meet (self, side, s, along, &round);
        if (i == BT_STRIP_ORDER / 2)
            strip->edges[side] = bt_cone_outline_edge (self->outline, round);
    }
    bt_strip_interpolate (strip, side, values);
}

static void straighten (double v[BT_STRIP_ORDER])
{
    for (int i = 1; i < BT_STRIP_DEGREE; i++)
        v[i] = v[0] + (v[BT_STRIP_DEGREE] - v[0]) * i / BT_STRIP_DEGREE;
}

/* On an edge that runs almost along the rulings, a polynomial may run to and fro without ever
 * leaving it, and so make it too long. */
static bool swings (const BtConeStrip *strip, int side, const BtCone *cone)
{
    const double *v = strip->v[side], rise = v[BT_STRIP_DEGREE] - v[0];

    if (fabs (rise) < 3 * (strip->end - strip->start) * (1 + cone->fan * (v[0] + rise / 2)))
        return false;
    for (int i = 0; i < BT_STRIP_DEGREE; i++)
        if ((v[i + 1] - v[i]) * rise < 0)
            return true;
    return false;
}

static void cover (Trimming *self, double from, double to)
{
    BtConeStrip strip = { .segment = self->segment,
                          .start = from - self->offset,
                          .end = to - self->offset };
    bool halve = bt_cone_rate (self->cone) * (to - from) > G_PI / 2 * (1 + 1e-9);
    const bool narrow = to - from < 2 * self->narrowest;
    double error = 0;

    for (int side = 0; side < 2 && !halve; side++) {
        fit_edge (self, &strip, side, from, to);
        double miss = edge_error (self, &strip, side);
        if ((miss > self->accuracy && narrow) || swings (&strip, side, self->cone)) {
            straighten (strip.v[side]);
            miss = edge_error (self, &strip, side);
        }
        error = fmax (error, miss);
        halve = error > self->accuracy && !narrow &&
                self->halvings++ < (self->draft ? DRAFT_HALVINGS : MOST_HALVINGS);
    }
    if (halve) {
        cover (self, from, (from + to) / 2);
        cover (self, (from + to) / 2, to);
    } else {
        self->reached = fmax (self->reached, error);
        g_array_append_val (self->strips, strip);
    }
}

static void cover_segment (Trimming *self, const GArray *breaks, double end)
{
    double from = self->offset;

    for (size_t i = 0; i <= breaks->len; i++) {
        const double to = i < breaks->len ? g_array_index (breaks, double, i) : end;
        if (i < breaks->len && (to < from + self->narrowest || to > end - self->narrowest))
            continue;
        self->halvings = 0;
        cover (self, from, to);
        from = to;
    }
}

double bt_cone_trim (const BtConeOutline *outline, double accuracy, bool draft, GArray *cones,
                     GArray *strips)
{
    const double *offsets = outline->offsets;
    g_autoptr (GArray) breaks = bt_cone_outline_breaks (outline);
    Trimming self = { .outline = outline,
                      .accuracy = accuracy,
                      .draft = draft,
                      .precision = (draft ? 0.03 : 1e-3) * accuracy,
                      .narrowest = fmin (NARROWEST * outline->ruled->size, outline->tolerance / 50),
                      .strips = strips };
    size_t first = 0, last = outline->fit->cones->len - 1;

    while (first < last && offsets[first + 1] < outline->start + self.narrowest)
        first++;
    while (last > first && offsets[last] > outline->end - self.narrowest)
        last--;
    for (size_t i = first; i <= last; i++) {
        const double from = i == first ? outline->start : offsets[i],
                     to = i == last ? outline->end : offsets[i + 1];
        if (to - from <= 1e-12 * (outline->end - outline->start))
            continue;
        BtCone cone = bt_cone_from (bt_cones_at (outline->fit->cones, i), from - offsets[i], 0);
        cone.length = to - from;
        self.segment = cones->len;
        self.offset = from;
        self.cone = bt_cones_at (g_array_append_val (cones, cone), self.segment);
        cover_segment (&self, breaks, to);
    }
    return self.reached;
}
