#include "pattern/development.h"

#include "core/error.h"
#include "core/legendre.h"

/* A place that has spread less than this is the vertex, where s has no meaning. */
#define AT_VERTEX 1e-7
#define STEPS_IN_SPAN 4
#define MAX_HALVINGS 8

static double neutral_height (const BtStock *stock, double bend)
{
    const double front = stock->side == BT_STOCK_FRONT ? 1 : stock->side == BT_STOCK_BACK ? 0 : 0.5;
    return stock->thickness * (front - (bend > 0 ? stock->k_factor : 1 - stock->k_factor));
}

static BtConeFoot foot_near (const BtCone *cone, BtVec3 point, double near)
{
    BtConeFoot foot = bt_cone_foot (cone, point, near);

    if (1 + cone->fan * foot.v < AT_VERTEX)
        foot.s = near;
    return foot;
}

/* Walks along the piece, so that s runs on through a full turn. */
static void add_tracks (BtDevelopment *self, const BtRimPiece *piece)
{
    const BtCone *cone = bt_cones_at (self->panel->cones, piece->segment);
    const BtBasis *basis = &piece->curve->basis;
    double *reach = self->reach[piece->segment], s = piece->start_s;

    for (size_t k = (size_t)basis->degree; k < basis->count; k++) {
        BtTrack track = { piece->curve, basis->knots[k], basis->knots[k + 1], piece->segment, s, s,
                          piece->edge };
        if (!(track.to > track.from))
            continue;
        for (int i = k > (size_t)basis->degree; i <= STEPS_IN_SPAN; i++) {
            const double u = track.from + (track.to - track.from) * i / STEPS_IN_SPAN;
            const BtConeFoot foot = foot_near (cone, bt_curve_point (piece->curve, u), s);
            s = foot.s;
            reach[0] = fmin (reach[0], foot.v);
            reach[1] = fmax (reach[1], foot.v);
        }
        track.end_s = s;
        g_array_append_val (self->tracks, track);
    }
}

/* Segments that fan out from one point have no piece of the rim there. */
static void reach_joint (BtDevelopment *self, const BtRimPiece *before, const BtRimPiece *after)
{
    for (size_t i = MIN (before->segment, after->segment);
         i <= MAX (before->segment, after->segment); i++) {
        const BtCone *cone = bt_cones_at (self->panel->cones, i);
        const double v = bt_cone_foot (cone, after->curve->points[0], cone->length / 2).v;
        self->reach[i][0] = fmin (self->reach[i][0], v);
        self->reach[i][1] = fmax (self->reach[i][1], v);
    }
}

static bool fail_too_thick (const BtDevelopment *self, size_t segment, GError **error)
{
    const BtCone *cone = bt_cones_at (self->panel->cones, segment);
    const BtVec3 place = bt_cone_point (cone, cone->length / 2, 0);

    return bt_fail_at (error, BT_ERROR_DEGENERATE, (BtFault){ place, place },
                       _ ("the sheet is too thick for the radius of %.4g mm in segment %zu"),
                       1 / fabs (cone->bend), segment + 1);
}

bool bt_development_init (BtDevelopment *self, const BtConePanel *panel, const BtStock *stock,
                          bool mirrored, GError **error)
{
    const size_t count = panel->cones->len;
    g_autoptr (GArray) neutral = g_array_new (false, false, sizeof (BtCone));
    BtBox box = bt_box_empty ();

    *self = (BtDevelopment){ .panel = panel,
                             .heights = g_new (double, count),
                             .reach = g_malloc_n (count, sizeof *self->reach),
                             .tracks = g_array_new (false, false, sizeof (BtTrack)),
                             .mirrored = mirrored };
    for (size_t i = 0; i < count; i++) {
        const BtCone *cone = bt_cones_at (panel->cones, i);
        self->heights[i] = neutral_height (stock, cone->bend);
        if (!(cone->bend * self->heights[i] < 0.99))
            return fail_too_thick (self, i, error);
        const BtCone layer = bt_cone_offset (cone, self->heights[i]);
        g_array_append_val (neutral, layer);
        self->reach[i][0] = INFINITY;
        self->reach[i][1] = -INFINITY;
    }
    self->flat = bt_cones_flatten (neutral);
    for (size_t i = 0; i < panel->rim->len; i++) {
        const BtRimPiece *piece = &g_array_index (panel->rim, BtRimPiece, i);
        add_tracks (self, piece);
        reach_joint (self, piece,
                     &g_array_index (panel->rim, BtRimPiece, (i + 1) % panel->rim->len));
        box = bt_box_union (box, piece->curve->bounds);
    }
    for (size_t i = 0; i < count; i++)
        if (self->reach[i][0] > self->reach[i][1])
            self->reach[i][0] = self->reach[i][1] = 0;
    self->size = bt_box_size (box);
    return (self->size > 0 && self->tracks->len > 0) ||
           bt_fail (error, BT_ERROR_DEGENERATE, _ ("the panel has no outline"));
}

void bt_development_clear (BtDevelopment *self)
{
    g_clear_pointer (&self->flat, g_array_unref);
    g_clear_pointer (&self->tracks, g_array_unref);
    g_clear_pointer (&self->heights, g_free);
    g_clear_pointer (&self->reach, g_free);
}

/* The flat frame at a place. Near a tip the neutral layer may end before the designed surface does.
 */
static BtCone flat_frame (const BtDevelopment *self, size_t segment, double s, double v)
{
    const BtCone *flat = bt_cones_at (self->flat, segment);
    const double bend = bt_cones_at (self->panel->cones, segment)->bend;
    BtCone frame = bt_cone_from (flat, s * (1 - bend * self->heights[segment]), 0);

    frame.origin =
        bt_vec3_step (frame.origin, 1 + flat->fan * v < 0 ? -1 / flat->fan : v, frame.ruling);
    return frame;
}

static BtFlatJet face_up (const BtDevelopment *self, BtVec3 point, BtVec3 velocity)
{
    const double sign = self->mirrored ? -1 : 1;
    return (BtFlatJet){ { point.x, sign * point.y, 0 }, { velocity.x, sign * velocity.y, 0 } };
}

BtFlatJet bt_development_place (const BtDevelopment *self, size_t segment, double s, double v)
{
    const BtCone frame = flat_frame (self, segment, s, v);
    return face_up (self, frame.origin, frame.ruling);
}

bool bt_development_find (const BtDevelopment *self, BtVec3 point, size_t *segment,
                          BtConeFoot *foot)
{
    double best = INFINITY;
    bool over = false;

    *segment = 0;
    *foot = (BtConeFoot){ 0 };
    for (size_t i = 0; i < self->panel->cones->len; i++) {
        const BtCone *cone = bt_cones_at (self->panel->cones, i);
        const BtConeFoot found = foot_near (cone, point, cone->length / 2);
        const double beside = fmax (0, fmax (-found.s, found.s - cone->length)),
                     beyond =
                         fmax (0, fmax (self->reach[i][0] - found.v, found.v - self->reach[i][1]));
        const BtVec3 nearest =
            bt_cone_point (cone, CLAMP (found.s, 0, cone->length),
                           CLAMP (found.v, self->reach[i][0], self->reach[i][1]));
        /* Beside a joint two segments are as near as rounding can tell. */
        const double distance = bt_vec3_distance (point, nearest) + 1e-3 * beside;
        if (distance < best) {
            best = distance;
            over = beside < 1e-6 * self->size && beyond < 0.05 * self->size;
            *segment = i;
            *foot = found;
        }
    }
    return over;
}

BtFlatJet bt_development_follow (const BtDevelopment *self, const BtTrack *track, double share)
{
    const double range = track->to - track->from;
    size_t segment = track->segment;
    BtVec3 jet[2];
    BtConeFoot foot;

    bt_curve_derivatives (track->curve,
                          fmin (track->from + share * range, nextafter (track->to, track->from)), 1,
                          jet);
    if (segment == G_MAXSIZE)
        bt_development_find (self, jet[0], &segment, &foot);
    else
        foot = foot_near (bt_cones_at (self->panel->cones, segment), jet[0],
                          track->start_s + share * (track->end_s - track->start_s));

    const BtCone *cone = bt_cones_at (self->panel->cones, segment);
    const BtCone formed = bt_cone_from (cone, foot.s, 0),
                 flat = flat_frame (self, segment, foot.s, foot.v);
    /* Motion along a ruling is kept. Across, it scales with the distance from the axis. */
    const double spread = 1 + cone->fan * foot.v, given = spread - cone->bend * foot.height,
                 neutral = spread - cone->bend * self->heights[segment];
    const double stretch = given > AT_VERTEX ? fmax (neutral, 0) / given : 1;
    const BtVec3 velocity =
        bt_vec3_step (bt_vec3_scale (flat.ruling, bt_vec3_dot (jet[1], formed.ruling)),
                      stretch * bt_vec3_dot (jet[1], formed.across), flat.across);
    return face_up (self, flat.origin, bt_vec3_scale (velocity, range));
}

typedef struct {
    double length, area;
} Measure;

static Measure measure_range (const BtDevelopment *self, const BtTrack *track, double from,
                              double to, int depth)
{
    double speeds[BT_GAUSS_POINTS];
    Measure sum = { 0 };
    BtLegendre series;

    for (int i = 0; i < BT_GAUSS_POINTS; i++) {
        const double weight = bt_gauss_weights[i] * (to - from) / 2;
        const BtFlatJet jet =
            bt_development_follow (self, track, from + (to - from) * (bt_gauss_nodes[i] + 1) / 2);
        speeds[i] = bt_vec3_length (jet.velocity);
        sum.length += weight * speeds[i];
        sum.area += weight * bt_vec3_cross (jet.point, jet.velocity).z / 2;
    }
    bt_legendre_fit (speeds, &series);
    if (depth == MAX_HALVINGS || !(bt_legendre_error (&series) * (to - from) > 1e-8 * self->size))
        return sum;

    const Measure first = measure_range (self, track, from, (from + to) / 2, depth + 1),
                  second = measure_range (self, track, (from + to) / 2, to, depth + 1);
    return (Measure){ first.length + second.length, first.area + second.area };
}

/* Green's theorem. A thick sheet leaves steps at a tip, which are closed by straight lines. */
double bt_development_measure (const BtDevelopment *self, double *lengths)
{
    const GArray *tracks = self->tracks;
    BtVec3 last = bt_development_follow (self, bt_tracks_at (tracks, tracks->len - 1), 1).point;
    double area = 0;

    for (size_t i = 0; i < tracks->len; i++) {
        const BtTrack *track = bt_tracks_at (tracks, i);
        const Measure measure = measure_range (self, track, 0, 1, 0);
        lengths[track->edge] += measure.length;
        area +=
            measure.area + bt_vec3_cross (last, bt_development_follow (self, track, 0).point).z / 2;
        last = bt_development_follow (self, track, 1).point;
    }
    return fabs (area);
}
