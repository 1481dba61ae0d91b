/* One ruling of a ruled surface. */
#include "ruled/ruled.h"

/* The limits at a tip are extrapolated from this far inside, in a span's own parameter. */
#define TIP_STEP 1e-4

/* End normals that differ by more than this have flipped rather than twisted. */
#define FLIPPED (5 * G_PI / 6)

/* An end that moves sideways at less than this share of the middle's speed is all but on the edge
 * of regression, where the least error in a rail swings the normal round. */
#define STILL 0.01

static const BtSpan *find_spans (const BtRuled *ruled, double t, bool before)
{
    const double *breaks = (const double *)ruled->breaks->data;
    size_t low = 0, high = ruled->breaks->len - 1;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        if (before ? breaks[middle] < t : breaks[middle] <= t)
            low = middle;
        else
            high = middle;
    }
    return &g_array_index (ruled->spans, BtSpan, 2 * low);
}

static void find_twist (BtRuling *ruling, double noise)
{
    BtVec3 sweeps[2];
    double least = INFINITY;
    for (int end = 0; end < 2; end++) {
        sweeps[end] = bt_vec3_cross (ruling->cone.ruling, ruling->velocities[end]);
        const double sweep = bt_vec3_length (sweeps[end]);
        ruling->normals[end] = sweep > STILL * ruling->speed + noise ? bt_vec3_unit (sweeps[end])
                                                                     : ruling->cone.normal;
        least = fmin (least, sweep);
    }
    const double angle = bt_vec3_angle (ruling->normals[0], ruling->normals[1]);
    ruling->crossed = least > STILL * STILL * ruling->speed + noise &&
                      bt_vec3_dot (sweeps[0], sweeps[1]) < 0 &&
                      bt_vec3_angle (sweeps[0], sweeps[1]) > FLIPPED;
    ruling->twist = angle > FLIPPED ? G_PI - angle : angle;
}

static BtRuling evaluate (const BtRuled *ruled, const BtSpan spans[2], double x)
{
    const double rate = 2 / (spans[0].end - spans[0].start);
    BtVec3 a[3], b[3];
    bt_span_evaluate (&spans[0], x, 2, a);
    bt_span_evaluate (&spans[1], x, 2, b);
    BtRuling ruling = { .ends = { a[0], b[0] },
                        .velocities = { bt_vec3_scale (a[1], rate), bt_vec3_scale (b[1], rate) },
                        .length = bt_vec3_distance (a[0], b[0]),
                        .cone.origin = bt_vec3_lerp (a[0], b[0], 0.5) };
    if (ruling.length <= ruled->resolution) {
        ruling.length = 0;
        return ruling;
    }
    BtCone *cone = &ruling.cone;
    cone->ruling = bt_vec3_unit (bt_vec3_sub (b[0], a[0]));
    const BtVec3 velocity = bt_vec3_lerp (a[1], b[1], 0.5);
    const BtVec3 sideways = bt_vec3_reject (velocity, cone->ruling);
    const BtVec3 turn =
        bt_vec3_scale (bt_vec3_reject (bt_vec3_sub (b[1], a[1]), cone->ruling), 1 / ruling.length);
    const double speed = bt_vec3_length (sideways), noise = 0.01 * ruled->resolution;
    if (speed > noise) {
        cone->across = bt_vec3_unit (sideways);
        cone->normal = bt_vec3_cross (cone->ruling, cone->across);
        const double lift = bt_vec3_dot (turn, cone->normal);
        const double second = bt_vec3_dot (bt_vec3_lerp (a[2], b[2], 0.5), cone->normal);
        cone->fan = bt_vec3_dot (turn, cone->across) / speed;
        cone->bend = (second - 2 * bt_vec3_dot (velocity, cone->ruling) * lift) / (speed * speed);
        ruling.warp = lift / speed;
        ruling.speed = speed * rate;
    }
    find_twist (&ruling, noise * rate);
    return ruling;
}

static BtVec3 extrapolate (BtVec3 near, BtVec3 far)
{
    return bt_vec3_unit (bt_vec3_lerp (near, far, -1));
}

/* For a ruling that has no length, or whose middle stands still. */
static BtRuling limit (const BtRuled *ruled, const BtSpan spans[2], double x, const BtRuling *exact)
{
    double step = x > 0 ? -TIP_STEP : TIP_STEP;
    BtRuling near = evaluate (ruled, spans, x + step);
    for (int i = 0; i < 3 && (near.speed == 0 || near.length < 100 * ruled->resolution); i++) {
        step *= 10;
        near = evaluate (ruled, spans, x + step);
    }
    const BtRuling far = evaluate (ruled, spans, x + 2 * step);
    BtCone *cone = &near.cone;
    if (near.speed > 0 && far.speed > 0) {
        cone->ruling =
            exact->length > 0 ? exact->cone.ruling : extrapolate (cone->ruling, far.cone.ruling);
        cone->across = bt_vec3_unit (
            bt_vec3_reject (extrapolate (cone->across, far.cone.across), cone->ruling));
    } else {
        cone->ruling = exact->length > 0 ? exact->cone.ruling : bt_vec3_axis (BT_AXIS_X);
        cone->across = bt_vec3_perpendicular (cone->ruling);
    }
    cone->normal = bt_vec3_cross (cone->ruling, cone->across);
    cone->origin = exact->cone.origin;
    near.length = exact->length;
    for (int end = 0; end < 2; end++) {
        near.ends[end] = exact->ends[end];
        near.velocities[end] = exact->velocities[end];
        if (exact->length == 0)
            near.normals[end] = cone->normal;
    }
    if (exact->length == 0) {
        near.twist = 0;
        near.crossed = false;
    }
    return near;
}

static BtRuling ruling_at (const BtRuled *ruled, double t, bool before)
{
    t = CLAMP (t, ruled->start, ruled->end);
    const BtSpan *spans = find_spans (ruled, t, before);
    const double x = bt_span_local (spans, t);
    BtRuling ruling = evaluate (ruled, spans, x);
    if (ruling.speed == 0)
        ruling = limit (ruled, spans, x, &ruling);
    ruling.t = t;
    return ruling;
}

BtRuling bt_ruled_at (const BtRuled *ruled, double t)
{
    return ruling_at (ruled, t, false);
}

BtRuling bt_ruled_before (const BtRuled *ruled, double t)
{
    return ruling_at (ruled, t, true);
}

void bt_ruled_ends (const BtRuled *ruled, double t, BtVec3 ends[2])
{
    t = CLAMP (t, ruled->start, ruled->end);
    const BtSpan *spans = find_spans (ruled, t, false);
    for (int end = 0; end < 2; end++)
        bt_span_evaluate (&spans[end], bt_span_local (spans, t), 0, &ends[end]);
}

bool bt_ruling_regression (const BtRuling *ruling, BtVec3 *point, double *share)
{
    const double fan = ruling->cone.fan, spread = hypot (fan, ruling->warp);
    if (!(spread * ruling->length > 1e-9 || (ruling->length == 0 && spread > 1e-12)))
        return false;
    const double distance = -fan / spread / spread;
    *point = bt_vec3_step (ruling->cone.origin, distance, ruling->cone.ruling);
    if (share)
        *share = ruling->length > 0 ? 0.5 + distance / ruling->length : INFINITY;
    return true;
}
