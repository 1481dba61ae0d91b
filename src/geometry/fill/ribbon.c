#include "fill/ribbon.h"

#define PLATE_STIFFNESS 0.01
#define EASING 0.35         /* the part of a side over which a corner's disagreement fades */
#define FLAT_CORNER 0.02    /* the sine below which a corner has no tangent plane of its own */
#define MAX_TURN (G_PI / 2) /* beyond it, the derivative grows no longer */
#define SWELL 0.6 /* what a unit of fullness adds to the derivative at the middle of a side */

void bt_fill_plate (const BtFillLoop *loop, bool draft, BtFillSheet *sheet, BtFill *plate)
{
    g_autoptr (BtFillRim) rim = bt_fill_rim_new (loop, &(BtFillBreaks){ 1, { 0, 1 } },
                                                 (BtFillSampling){ .bare = true, .draft = draft });
    g_autofree BtVec3 *values = g_new0 (BtVec3, rim->space->unknowns);
    bt_fill_rim_fit_edges (rim, false, values);
    bt_fill_sheet_hold (sheet, rim, PLATE_STIFFNESS, 0);
    bt_fill_system_solve (sheet->system, NULL, values);
    g_autofree BtVec3 *net = bt_fill_space_net (rim->space, values);
    bt_fill_space_patches (rim->space, net, plate);
}

/* From 1 at the start (`end` 0) or the end of the sample's side to 0 at `reach`, level at both. */
static double fade (const BtFillSample *sample, size_t end, double reach)
{
    const double x = MIN ((end ? 1 - sample->fraction : sample->fraction) / reach, 1);
    return (1 - x) * (1 - x) * (1 - x) * (1 + 3 * x);
}

/* A patch of the plate is a Bézier patch, so its two outer rows give the derivative. */
static BtVec3 plate_derivative (const BtFill *plate, const BtFillSample *sample)
{
    const BtVec3 *net = plate->patches[sample->patch]->points;
    const size_t across = sample->across == BT_U ? BT_FILL_ORDER : 1,
                 along = BT_FILL_ORDER / across;
    BtVec3 steps[BT_FILL_ORDER];

    for (size_t i = 0; i < BT_FILL_ORDER; i++) {
        const size_t outer = BT_FILL_DEGREE * across + i * along;
        steps[i] = bt_vec3_sub (net[outer], net[outer - across]);
    }
    for (size_t count = BT_FILL_DEGREE; count > 0; count--)
        for (size_t i = 0; i < count; i++)
            steps[i] = bt_vec3_lerp (steps[i], steps[i + 1], sample->line.parameter);
    return bt_vec3_scale (steps[0], BT_FILL_DEGREE);
}

/* The angle about the side from the neighbour's tangent plane to `out`. */
static double tilt (const BtFillSample *sample, BtVec3 out)
{
    const BtVec3 normal = sample->point.surface.normal;
    const BtVec3 level = bt_vec3_cross (bt_vec3_unit (sample->point.velocity), normal);
    return atan2 (bt_vec3_dot (out, normal), bt_vec3_dot (out, level));
}

/* The sine between the derivatives along and across, and less if they differ in length. */
static double opening (const BtFillSample *sample, BtVec3 out)
{
    const BtVec3 along = bt_vec3_scale (sample->point.velocity, sample->pace);
    return bt_vec3_length (bt_vec3_cross (along, out)) /
           MAX (bt_vec3_dot (along, along), bt_vec3_dot (out, out));
}

/* The tilt that the next side forces on a corner. One that points into the hole shows the plane
 * from behind, which is no disagreement. */
static double disagreement (const BtFillSample *corner, const BtFillRimJet *jet)
{
    if (bt_vec3_is_zero (jet->normal) || sin (bt_vec3_angle (jet->along, jet->out)) < FLAT_CORNER)
        return 0;
    const double angle = tilt (corner, jet->out);
    return fabs (angle) > 0.75 * G_PI ? remainder (angle, G_PI) : angle;
}

/* Turns `out` about the side into the tangent plane, and lengthens it as the end tangent of a cubic
 * must grow to follow a circular arc that leaves its chord at that angle. */
static BtVec3 turn (const BtFillSample *sample, const double disagreements[2], BtVec3 out)
{
    double left = 0;
    for (size_t end = 0; end < 2; end++)
        left += fade (sample, end, EASING) * disagreements[end];
    const BtVec3 tangent = bt_vec3_unit (sample->point.velocity);
    const BtVec3 normal = sample->point.surface.normal, across = bt_vec3_reject (out, tangent);
    const double angle = MIN (fabs (tilt (sample, out) - left), MAX_TURN);
    const double length = bt_vec3_length (across) / pow (cos (angle / 2), 2);
    const BtVec3 direction = bt_vec3_step (
        bt_vec3_scale (bt_vec3_cross (tangent, normal), cos (left)), sin (left), normal);
    return bt_vec3_step (bt_vec3_sub (out, across), length, direction);
}

/* Fullness scales the derivative along the rays from the centre of the domain, the more the nearer
 * the middle of a side. That changes the twist at a corner alike for both of its sides. */
static BtVec3 swell (const BtFillRim *rim, const BtFillSample *sample, BtVec3 out)
{
    const BtFillQuad quad = bt_fill_domain_quad (&rim->space->domain, sample->patch);
    const double t = sample->line.parameter;
    const BtVec3 spoke = sample->across == BT_U ? quad.u : quad.v;
    const BtVec3 along = bt_vec3_add (sample->across == BT_U ? quad.v : quad.u, quad.twist);
    const BtVec3 across = bt_vec3_step (spoke, t, quad.twist), ray = bt_vec3_step (spoke, t, along);
    const double slant = bt_vec3_cross (across, ray).z / bt_vec3_cross (ray, along).z;
    return bt_vec3_scale (bt_vec3_step (out, slant * sample->pace, sample->point.velocity),
                          SWELL * 4 * sample->fraction * (1 - sample->fraction));
}

BtFillRibbon *bt_fill_ribbon_new (const BtFillRim *rim, const BtFill *plate, const BtVec3 *values)
{
    BtFillRibbon *ribbon = g_new (BtFillRibbon, 1);
    ribbon->targets = g_new0 (BtVec3, rim->count);
    ribbon->swell = g_new0 (BtVec3, rim->count);
    ribbon->weights = g_new0 (double, rim->count);
    g_autofree BtFillRimJet *jets = bt_fill_rim_jets (rim, values);
    g_autofree BtVec3 *natural = g_new0 (BtVec3, rim->count);
    double disagreements[BT_FILL_MAX_SIDES][2] = { 0 };
    for (size_t s = 0; s < rim->count; s++) {
        const BtFillSample *sample = &rim->samples[s];
        natural[s] = plate_derivative (plate, sample);
        if (bt_fill_sample_is_corner (sample))
            disagreements[sample->side][sample->fraction == 1] = disagreement (sample, &jets[s]);
    }

    for (size_t s = 0; s < rim->count; s++) {
        const BtFillSample *sample = &rim->samples[s];
        /* At a corner the derivative is that of the next side, which the plate only comes near. */
        BtVec3 out = natural[s];
        for (size_t end = 0; end < 2; end++)
            out = bt_vec3_step (
                out, fade (sample, end, 0.5),
                bt_vec3_sub (jets[sample->ends[end]].out, natural[sample->ends[end]]));
        if (bt_fill_sample_has_neighbour (sample))
            out = turn (sample, disagreements[sample->side], out);
        ribbon->targets[s] = out;
        ribbon->swell[s] = swell (rim, sample, out);
        ribbon->weights[s] = 1 / pow (opening (sample, out) + 1e-3, 2);
    }
    return ribbon;
}

void bt_fill_ribbon_free (BtFillRibbon *ribbon)
{
    if (!ribbon)
        return;
    g_free (ribbon->targets);
    g_free (ribbon->swell);
    g_free (ribbon->weights);
    g_free (ribbon);
}

void bt_fill_ribbon_fit (const BtFillRibbon *ribbon, const BtFillRim *rim, double fullness,
                         BtVec3 *values)
{
    g_autofree BtVec3 *targets = g_new (BtVec3, rim->count);
    for (size_t s = 0; s < rim->count; s++)
        targets[s] = bt_vec3_step (ribbon->targets[s], fullness - 1, ribbon->swell[s]);
    bt_fill_rim_fit_across (rim, 1, targets, ribbon->weights, values);
}

static double missing_bend (const BtFillSample *sample, const BtFillRimJet *jet)
{
    return bt_fill_bending (&sample->point.surface, jet->out) -
           bt_vec3_dot (jet->out_out, sample->point.surface.normal);
}

/* At a corner the next side dictates the bending. What it lacks there is let fade. */
void bt_fill_ribbon_bend (const BtFillRibbon *ribbon, const BtFillRim *rim, BtVec3 *values)
{
    g_autofree BtFillRimJet *jets = bt_fill_rim_jets (rim, values);
    g_autofree BtVec3 *targets = g_new (BtVec3, rim->count);
    for (size_t s = 0; s < rim->count; s++) {
        const BtFillSample *sample = &rim->samples[s];
        double missing = missing_bend (sample, &jets[s]);
        for (size_t end = 0; end < 2; end++)
            missing -= fade (sample, end, EASING) *
                       missing_bend (&rim->samples[sample->ends[end]], &jets[sample->ends[end]]);
        targets[s] = bt_vec3_step (jets[s].out_out, missing, sample->point.surface.normal);
    }
    bt_fill_rim_fit_across (rim, 2, targets, ribbon->weights, values);
}
