#include "pattern/chain.h"
#include "pattern/tracing.h"

/* The curve is looked at in steps of this share of the panel's size. */
#define STEP 0.01
#define MAX_STEPS 400
#define HALVINGS 36

typedef struct {
    BtTracer *tracer;
    const BtCurve *curve;
    const GArray *outline;
    GArray *tracks; /* of the part in hand */
    GPtrArray *chains;
} Projection;

typedef struct {
    double u;
    BtVec3 flat;
    bool inside;
} Probe;

static Probe probe (const Projection *self, double u)
{
    const BtDevelopment *development = self->tracer->development;
    size_t segment;
    BtConeFoot foot;
    const bool over =
        bt_development_find (development, bt_curve_point (self->curve, u), &segment, &foot);
    const BtVec3 flat = bt_development_place (development, segment, foot.s, foot.v).point;

    return (Probe){ u, flat,
                    over && (bt_chain_contains (self->outline, flat) ||
                             bt_chain_distance (self->outline, flat) < self->tracer->tolerance) };
}

/* The pattern is broken at its outline, at a seam, and where the nearest place leaps. */
static bool is_broken (const Projection *self, const Probe *a, const Probe *b)
{
    const double step =
        bt_vec3_distance (bt_curve_point (self->curve, a->u), bt_curve_point (self->curve, b->u));
    return a->inside != b->inside ||
           (a->inside && bt_vec3_distance (a->flat, b->flat) > 8 * step + self->tracer->tolerance);
}

static void add_track (Projection *self, double from, double to)
{
    const BtTrack track = { self->curve, from, to, .segment = G_MAXSIZE };
    if (to > from)
        g_array_append_val (self->tracks, track);
}

static void end_part (Projection *self)
{
    g_autoptr (GArray) chain = bt_chain_new ();

    bt_tracer_follow (self->tracer, (const BtTrack *)self->tracks->data, self->tracks->len, chain);
    if (bt_chain_length (chain) > 4 * self->tracer->tolerance)
        g_ptr_array_add (self->chains, g_steal_pointer (&chain));
    g_array_set_size (self->tracks, 0);
}

static void walk_span (Projection *self, double from, double to, int steps)
{
    Probe last = probe (self, from);
    double start = from;

    for (int i = 1; i <= steps; i++) {
        const Probe next = probe (self, i < steps ? from + (to - from) * i / steps : to);
        Probe low = last, high = next;
        for (int k = 0; k < HALVINGS && is_broken (self, &low, &high); k++) {
            const Probe middle = probe (self, (low.u + high.u) / 2);
            *(is_broken (self, &low, &middle) ? &high : &low) = middle;
        }
        if (is_broken (self, &low, &high)) {
            if (low.inside)
                add_track (self, start, low.u);
            end_part (self);
            start = high.u;
        }
        last = next;
    }
    if (last.inside)
        add_track (self, start, to);
}

GPtrArray *bt_tracer_project (BtTracer *self, const BtCurve *curve, const GArray *outline)
{
    g_autoptr (GArray) tracks = g_array_new (false, false, sizeof (BtTrack));
    Projection projection = { self, curve, outline, tracks,
                              g_ptr_array_new_with_free_func ((GDestroyNotify)g_array_unref) };
    const size_t degree = (size_t)curve->basis.degree;
    const double step = STEP * self->development->size * (self->draft ? 4 : 1);

    for (size_t k = degree; k < curve->basis.count; k++) {
        const double extent = bt_box_size (bt_box_of (curve->points + k - degree, degree + 1));
        if (curve->basis.knots[k + 1] > curve->basis.knots[k])
            walk_span (&projection, curve->basis.knots[k], curve->basis.knots[k + 1],
                       (int)fmin (2 + extent / step, MAX_STEPS));
    }
    end_part (&projection);
    return projection.chains;
}
