#include "ruled/developable.h"

#include "ruled/ruled.h"
#include "ruled/tangent-sweep.h"

/* Takes over the surface and returns it, unless it has no area. */
static BtSurface *with_area (BtSurface *surface, const char *otherwise, GError **error)
{
    if (surface == NULL)
        return NULL;
    g_autoptr (BtRuled) ruled = bt_ruled_new (surface, NULL);
    if (ruled != NULL)
        return surface;
    bt_surface_unref (surface);
    bt_fail (error, BT_ERROR_DEGENERATE, "%s", otherwise);
    return NULL;
}

BtSurface *bt_general_cone (const BtCurve *curve, BtVec3 apex, const double shares[2],
                            GError **error)
{
    const size_t count = 2 * curve->basis.count;
    const BtBasis bases[] = { curve->basis, { 1, 2, (const double[]){ 0, 0, 1, 1 } } };
    g_autofree BtVec3 *points = g_new (BtVec3, count);
    g_autofree double *weights = g_new (double, count);

    for (size_t i = 0; i < count; i++) {
        const double share = shares[i % 2];
        points[i] = share == 1 ? apex : bt_vec3_lerp (curve->points[i / 2], apex, share);
        weights[i] = curve->weights[i / 2];
    }
    return with_area (bt_surface_new (bases, points, weights, error),
                      fabs (shares[1] - shares[0]) < 1e-9
                          ? _ ("the two edges are at the same share of the way to the apex")
                          : _ ("the curve is a line through the apex; move the apex"),
                      error);
}

static bool along_tangent (const void *data, BtVec3 tangent, BtVec3 offsets[2])
{
    const double *distances = data;
    for (int rail = 0; rail < 2; rail++)
        offsets[rail] = bt_vec3_scale (tangent, distances[rail]);
    return true;
}

BtSurface *bt_tangent_surface (const BtCurve *curve, const double distances[2], double tolerance,
                               double *reached, GError **error)
{
    const BtTangentRule rule = { along_tangent, distances, "" };
    return with_area (bt_tangent_sweep (curve, &rule, tolerance, reached, error),
                      fabs (distances[1] - distances[0]) <= 100 * bt_box_resolution (curve->bounds)
                          ? _ ("the two distances along the tangent are the same")
                          : _ ("the curve is straight, so its tangents sweep no surface"),
                      error);
}

/* The plane of that slope through the tangent falls towards `downhill`, which is level. Its line of
 * steepest ascent is the ruling. */
static bool up_the_slope (const void *data, BtVec3 tangent, BtVec3 offsets[2])
{
    const BtSlope *slope = data;
    const BtVec3 level = bt_vec3_reject (tangent, slope->axis), ahead = bt_vec3_unit (level);
    const double run = 1 / tan (slope->angle);
    const double cosine = -run * bt_vec3_dot (tangent, slope->axis) / bt_vec3_length (level);

    if (!(fabs (cosine) < 1) || bt_vec3_length (level) < 1e-9)
        return false;
    const BtVec3 downhill = bt_vec3_step (bt_vec3_scale (ahead, cosine), sqrt (1 - cosine * cosine),
                                          bt_vec3_cross (ahead, slope->axis));
    offsets[0] = bt_vec3 (0, 0, 0);
    offsets[1] = bt_vec3_scale (bt_vec3_step (slope->axis, -run, downhill), slope->height);
    return true;
}

BtSurface *bt_slope_surface (const BtCurve *curve, const BtSlope *slope, double tolerance,
                             double *reached, GError **error)
{
    const BtTangentRule rule = { up_the_slope, slope,
                                 _ ("choose an angle nearer to 90°, or another axis: the curve "
                                    "itself is steeper than the slope") };
    return with_area (bt_tangent_sweep (curve, &rule, tolerance, reached, error),
                      _ ("the height is zero, or too small to tell from it"), error);
}
