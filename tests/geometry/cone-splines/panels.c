#include "panels.h"

BtRuled *panel_between (const BtCurve *first, const BtCurve *second)
{
    const BtBasis bases[2] = { first->basis, { 1, 2, (const double[]){ 0, 0, 1, 1 } } };
    g_autofree BtVec3 *points = g_new (BtVec3, 2 * first->basis.count);
    g_autofree double *weights = g_new (double, 2 * first->basis.count);

    for (size_t i = 0; i < 2 * first->basis.count; i++) {
        const BtCurve *rail = i % 2 == 0 ? first : second;
        points[i] = rail->points[i / 2];
        weights[i] = rail->rational ? rail->weights[i / 2] : 1;
    }
    g_autoptr (BtSurface) surface = bt_surface_new (bases, points, weights, NULL);
    BtRuled *ruled = bt_ruled_new (surface, NULL);
    g_assert (ruled != NULL);
    return ruled;
}

static BtRuled *between_cubics (const BtVec3 first[4], const BtVec3 second[4])
{
    g_autoptr (BtCurve) a = bezier (3, first, NULL);
    g_autoptr (BtCurve) b = bezier (3, second, NULL);
    return panel_between (a, b);
}

BtRuled *tangent_panel (double height, const Placement *placement)
{
    BtVec3 rails[2][4] = {
        { { 600, 55, 8 }, { 800, 175, 41 }, { 1000, 355, 182 }, { 1200, 595, 539 } },
        { { 1600, 155, 23 }, { 1800, 475, 116 }, { 2000, 855, 497 }, { 2200, 1295, 1274 } },
    };

    for (int i = 0; i < 8; i++) {
        BtVec3 *point = &rails[i / 4][i % 4];
        point->z *= height;
        if (placement != NULL)
            *point = place (placement, bt_vec3_scale (*point, 1e-3));
    }
    return between_cubics (rails[0], rails[1]);
}

BtRuled *cone_panel (const BtVec3 points[4], double scale, double lift)
{
    BtVec3 other[4];

    for (int i = 0; i < 4; i++)
        other[i] = bt_vec3_add (bt_vec3_scale (points[i], scale), bt_vec3 (0, 0, lift));
    return between_cubics (points, other);
}

BtRuled *duct_panel (void)
{
    BtVec3 square[17], round[17];
    double weights[17], knots[20];

    for (int i = 0; i < 17; i++) {
        const int quarter = i / 4, step = i % 4;
        const BtVec3 x = bt_vec3 (cos (quarter * G_PI / 2), sin (quarter * G_PI / 2), 0),
                     y = bt_vec3 (-x.y, x.x, 0);
        square[i] = bt_vec3_step (bt_vec3_scale (x, 300), 300 * (MIN (step, 2) - 1), y);
        round[i] = bt_vec3_step (bt_vec3_step (bt_vec3 (0, 0, 500), 200, x), 200 * (step == 3), y);
        weights[i] = step == 3 ? sqrt (0.5) : 1;
    }
    for (int i = 0; i < 20; i++) {
        const int knot = (i - 1) / 2;
        knots[i] = MIN (knot, 8);
    }
    const BtBasis basis = { 2, 17, knots };
    g_autoptr (BtCurve) a = bt_curve_new (&basis, square, weights, NULL);
    g_autoptr (BtCurve) b = bt_curve_new (&basis, round, weights, NULL);
    return panel_between (a, b);
}

BtRuled *plank_panel (double twist)
{
    return between_cubics (
        (BtVec3[]){ { 0, 0, 0 }, { 1200, 900, 0 }, { 2800, 700, 0 }, { 4000, 300, 0 } },
        (BtVec3[]){ { 0, twist, 300 },
                    { 1200, 900, 300 },
                    { 2800, 700, 300 },
                    { 4000, 300 - twist, 300 } });
}

/* By the textbook: in the plane through the point and the axis, or from a flat. */
static double distance_to (const BtCone *cone, BtVec3 point, double size)
{
    const BtVec3 way = bt_vec3_sub (point, cone->origin);
    const double rate = bt_cone_rate (cone);

    if (rate * size < 1e-4)
        return fabs (bt_cone_foot (cone, point, 0).height);
    const double sine = cone->fan / rate, cosine = cone->bend / rate;
    const BtVec3 axis = bt_vec3_step (bt_vec3_scale (cone->ruling, cosine), sine, cone->normal),
                 inward = bt_vec3_step (bt_vec3_scale (cone->normal, cosine), -sine, cone->ruling);
    const double radius =
        bt_vec3_length (bt_vec3_reject (bt_vec3_step (way, -1 / rate, inward), axis));
    return fabs ((1 / rate - radius) * cosine + bt_vec3_dot (way, axis) * sine);
}

static void check_joints (const BtRuled *ruled, const BtConeFit *fit)
{
    const double *joints = &g_array_index (fit->joints, double, 0);

    g_assert_cmpuint (fit->joints->len, ==, fit->cones->len + 1);
    g_assert_true (joints[0] == ruled->start && joints[fit->cones->len] == ruled->end);
    for (size_t i = 0; i < fit->cones->len; i++) {
        const BtCone *cone = bt_cones_at (fit->cones, i);
        g_assert_true (cone->length > 0 && joints[i] <= joints[i + 1]);
        if (i == 0)
            continue;
        const BtCone end = bt_cone_from (cone - 1, cone[-1].length, 0);
        const BtVec3 step = bt_vec3_reject (bt_vec3_sub (cone->origin, end.origin), end.ruling);
        g_assert_cmpfloat (bt_vec3_angle (end.normal, cone->normal) * 180 / G_PI, <, 1e-10);
        g_assert_cmpfloat (bt_vec3_angle (end.ruling, cone->ruling) * 180 / G_PI, <, 1e-10);
        g_assert_cmpfloat (bt_vec3_length (step), <, ruled->resolution);
    }
}

BtConeFit *checked_fit (const BtRuled *ruled, BtConeFitOptions options)
{
    g_autoptr (GError) error = NULL;
    BtConeFit *fit = bt_cone_spline_fit (ruled, &options, NULL, &error);
    double largest = 0, narrowest = INFINITY;

    if (fit == NULL)
        g_error ("%s", error->message);
    check_joints (ruled, fit);
    for (int i = 0; i <= 601; i++) {
        const double t = ruled->start + (ruled->end - ruled->start) * i / 601;
        BtVec3 ends[2];
        bt_ruled_ends (ruled, t, ends);
        for (int j = 0; j <= 5; j++) {
            const BtVec3 point = bt_vec3_lerp (ends[0], ends[1], CLAMP (j / 5.0, 1e-5, 1 - 1e-5));
            size_t segment;
            const BtConeFoot foot = bt_cone_fit_foot (fit, t, point, &segment);
            const BtCone *cone = bt_cones_at (fit->cones, segment);
            largest = fmax (largest, distance_to (cone, point, ruled->size));
            narrowest = fmin (narrowest, 1 + cone->fan * foot.v);
        }
    }
    g_assert_cmpfloat (narrowest, >, 0);
    g_assert_cmpfloat (largest, <=,
                       (options.draft ? 1.1 : 1.0001) * fit->reached + 10 * ruled->resolution);
    g_assert_cmpfloat (largest, >=, 0.9 * fit->reached - 10 * ruled->resolution);
    return fit;
}
