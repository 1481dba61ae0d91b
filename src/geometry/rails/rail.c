#include "rails/rail.h"

#include "curve/refine.h"

#define CORNER_ANGLE 2e-3 /* radians */
#define INSIDE 1e-11      /* of the length: this far from a joint, the side of it is certain */

static BtRailPoint on_span (const BtSpan *span, double x)
{
    BtVec3 jet[3];

    bt_span_evaluate (span, x, 2, jet);
    const BtVec3 point = jet[0];
    /* Where control points coincide the curve halts, and has its direction just beside. */
    if (bt_vec3_length (jet[1]) <= 1e-7 * bt_vec3_length (span->terms[1])) {
        bt_span_evaluate (span, x + (x > 0 ? -1e-4 : 1e-4), 1, jet);
        return (BtRailPoint){ .point = point, .tangent = bt_vec3_unit (jet[1]) };
    }
    const double square = bt_vec3_dot (jet[1], jet[1]);
    const BtVec3 tangent = bt_vec3_scale (jet[1], 1 / sqrt (square));
    return (BtRailPoint){ point, tangent,
                          bt_vec3_scale (bt_vec3_reject (jet[2], tangent), 1 / square) };
}

static bool is_straight (const BtCurve *curve, size_t span)
{
    const BtVec3 *last = curve->points + span, *first = last - curve->basis.degree;
    const double slack =
        1e-9 * bt_vec3_distance (*first, *last) + 16 * bt_box_rounding (curve->bounds);

    for (const BtVec3 *point = first + 1; point < last; point++)
        if (bt_vec3_segment_distance (*point, *first, *last) > slack)
            return false;
    return true;
}

static void find_joints (BtRail *self)
{
    const BtBasis *basis = &self->curve->basis;
    BtRailPoint last = { 0 };
    double start = 0;

    for (size_t i = (size_t)basis->degree; i < basis->count; i++) {
        if (!bt_span_init (&self->spans[i], self->curve, i))
            continue;
        const double end = bt_arc_length_at (self->lengths, basis->knots[i + 1]);
        if (end - start <= 1e-9 * self->length)
            continue;
        const BtRailPoint first = on_span (&self->spans[i], -1);
        const bool opens = self->joints->len == 0;
        const BtRailJoint joint = { start,
                                    first.point,
                                    opens ? first.tangent : last.tangent,
                                    first.tangent,
                                    !opens &&
                                        bt_vec3_angle (last.tangent, first.tangent) > CORNER_ANGLE,
                                    is_straight (self->curve, i) };
        if (opens || joint.corner ||
            joint.straight != bt_rail_joint (self, self->joints->len - 1)->straight)
            g_array_append_val (self->joints, joint);
        last = on_span (&self->spans[i], 1);
        start = end;
    }

    BtRailJoint end = { self->length, last.point, last.tangent, last.tangent, false, false };
    if (self->closed) {
        BtRailJoint *seam = &g_array_index (self->joints, BtRailJoint, 0);
        seam->before = end.before;
        end.after = seam->after;
        end.corner = seam->corner = bt_vec3_angle (end.before, end.after) > CORNER_ANGLE;
    }
    g_array_append_val (self->joints, end);
}

BtRail *bt_rail_new (const BtCurve *curve, bool closed)
{
    BtRail *self = g_new (BtRail, 1);

    *self = (BtRail){ .curve = bt_curve_ref (curve),
                      .lengths = bt_arc_length_new (curve),
                      .spans = g_new (BtSpan, curve->basis.count),
                      .closed = closed,
                      .joints = g_array_new (false, false, sizeof (BtRailJoint)) };
    self->length = bt_arc_length_total (self->lengths);
    find_joints (self);
    return self;
}

void bt_rail_free (BtRail *rail)
{
    bt_curve_unref (rail->curve);
    bt_arc_length_free (rail->lengths);
    g_free (rail->spans);
    g_array_unref (rail->joints);
    g_free (rail);
}

bool bt_rail_is_seamless (const BtRail *rail)
{
    return rail->closed && !bt_rail_joint (rail, 0)->corner &&
           bt_rail_joint (rail, 0)->straight ==
               bt_rail_joint (rail, rail->joints->len - 2)->straight;
}

static BtRailPoint carry_on (BtRailPoint from, double step)
{
    if (step == 0)
        return from;
    const BtVec3 mean = bt_vec3_step (from.tangent, step / 2, from.curvature);
    return (BtRailPoint){ bt_vec3_step (from.point, step, mean),
                          bt_vec3_unit (bt_vec3_step (from.tangent, step, from.curvature)),
                          from.curvature };
}

BtRailPoint bt_rail_at (const BtRail *rail, double at)
{
    if (rail->closed)
        at -= rail->length * floor (at / rail->length);

    const double u = bt_arc_length_parameter (rail->lengths, at);
    const BtSpan *span = &rail->spans[bt_basis_find_span (&rail->curve->basis, u)];
    return carry_on (on_span (span, bt_span_local (span, u)), at - CLAMP (at, 0, rail->length));
}

BtRailPoint bt_rail_within (const BtRail *rail, double from, double to, double at)
{
    const double margin = fmin (INSIDE * rail->length, (to - from) / 2);
    const double inside = CLAMP (at, from + margin, to - margin);
    return carry_on (bt_rail_at (rail, inside), at - inside);
}

/* A cut that misses a knot by a hair would leave a span of no length. */
static double find_cut (const BtRail *rail, double at)
{
    const BtBasis *basis = &rail->curve->basis;
    const double u = bt_arc_length_parameter (rail->lengths, at);
    const double *knots = basis->knots + bt_basis_find_span (basis, u);
    const double nearer = u - knots[0] < knots[1] - u ? knots[0] : knots[1];

    return fabs (bt_arc_length_at (rail->lengths, nearer) - at) < 1e-8 * rail->length ? nearer : u;
}

static BtCurve *cut (const BtRail *rail, double from, double to)
{
    const double start = find_cut (rail, from), end = find_cut (rail, to);
    if (start < end)
        return bt_curve_trim (rail->curve, start, end);

    const BtVec3 point = bt_curve_point (rail->curve, start);
    return bt_curve_new_unchecked (&(BtBasis){ 1, 2, (const double[]){ 0, 0, 1, 1 } },
                                   (const BtVec3[]){ point, point }, NULL);
}

BtCurve *bt_rail_piece (const BtRail *rail, double from, double to)
{
    const double turns = rail->closed ? rail->length * floor (from / rail->length + 1e-8) : 0;

    from -= turns;
    to -= turns;
    if (!rail->closed || to <= (1 + 1e-8) * rail->length)
        return cut (rail, from, to);

    g_autoptr (BtCurve) before = cut (rail, from, rail->length);
    g_autoptr (BtCurve) after = cut (rail, 0, to - rail->length);
    return bt_curve_chain ((BtCurve *[]){ before, after }, 2,
                           (const double[]){ 0, (rail->length - from) / (to - from), 1 });
}

double bt_ruling_twist (const BtRailPoint *a, const BtRailPoint *b)
{
    const BtVec3 along = bt_vec3_unit (bt_vec3_sub (b->point, a->point));

    return atan2 (bt_vec3_dot (bt_vec3_cross (a->tangent, b->tangent), along),
                  bt_vec3_dot (bt_vec3_reject (a->tangent, along), b->tangent));
}
