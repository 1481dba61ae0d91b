#include "blanks.h"

#include "surface/revolve.h"

static const double line_knots[] = { 0, 0, 1, 1 };

static BtConePanel *panel_of (const BtSurface *surface, double tolerance)
{
    g_autoptr (GError) error = NULL;
    g_autoptr (BtRuled) ruled = bt_ruled_new (surface, &error);
    g_assert_no_error (error);
    g_autoptr (BtConeFit) fit =
        bt_cone_spline_fit (ruled, &(BtConeFitOptions){ .tolerance = tolerance }, NULL, &error);
    g_assert_no_error (error);
    BtConePanel *panel = bt_cone_panel_new (fit, ruled, tolerance, false, &error);
    g_assert_no_error (error);
    return panel;
}

BtConePanel *blank_frustum (double lower, double upper, double height)
{
    const BtVec3 points[] = { { lower, 0, 0 }, { upper, 0, height } };
    g_autoptr (BtCurve) line = bt_curve_new (&(BtBasis){ 1, 2, line_knots }, points, NULL, NULL);
    g_autoptr (BtSurface) surface =
        bt_revolve (line, bt_vec3 (0, 0, 0), bt_vec3 (0, 0, 1), 2 * G_PI, NULL);
    return panel_of (surface, 0.01);
}

BtConePanel *blank_plank (double scale, BtVec3 place)
{
    static const double knots[] = { 0, 0, 0, 0, 1, 1, 1, 1 };
    static const BtVec3 rail[] = {
        { 0, 0, 0 }, { 700, 600, -80 }, { 1600, 500, -100 }, { 2300, 200, 60 }
    };
    const BtVec3 vertex = { 1200, -500, -3000 };
    BtVec3 points[8];

    for (size_t i = 0; i < 8; i++)
        points[i] =
            bt_vec3_step (place, scale, bt_vec3_lerp (rail[i / 2], vertex, i % 2 == 0 ? 0 : 0.1));
    g_autoptr (BtSurface) surface = bt_surface_new (
        (const BtBasis[]){ { 3, 4, knots }, { 1, 2, line_knots } }, points, NULL, NULL);
    return panel_of (surface, 0.1 * scale);
}
