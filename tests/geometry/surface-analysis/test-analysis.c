#include "analysis/gap.h"
#include "analysis/relief.h"
#include "analysis/trace.h"
#include "basic/rational.h"
#include "surface/revolve.h"
#include "surface/volume.h"

static const double scales[] = { 1, 1e-6, 1e9 };

#define assert_near(value, truth, share)                                                           \
    g_assert_cmpfloat_with_epsilon ((value) / (truth), 1, share)

/* An arc of an ellipse about the origin, turned about the line x = -distance. */
static BtSurface *turn (double a, double b, double start, double sweep, double distance,
                        double angle)
{
    g_autoptr (BtCurve) arc = bt_ellipse_arc (a, b, start, sweep);
    return bt_revolve (arc, bt_vec3 (-distance, 0, 0), bt_vec3 (0, 1, 0), angle, NULL);
}

static BtMesh *mesh_of (const BtSurface *surface)
{
    return bt_mesh_new (surface, 0.13, 400);
}

static void check_volume (BtSurface *taken, BtEnclosure enclosure, double truth)
{
    g_autoptr (BtSurface) surface = taken;
    const BtVolume found = bt_surface_volume (surface);

    g_assert_cmpint (found.enclosure, ==, enclosure);
    g_assert_cmpfloat (fabs (found.volume - truth), <=, 1e-10 * truth);
}

/* y = (1 - x²)(1 - z²) for x from -1 to 1 and z from -1 to 0, with z raised by `sheer` x². */
static BtSurface *wigley (double sheer)
{
    static const double knots[] = { 0, 0, 0, 1, 1, 1 };
    const BtBasis basis = { .degree = 2, .count = 3, .knots = knots };
    BtVec3 points[9];

    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            points[3 * i + j] =
                bt_vec3 (i - 1, i == 1 && j > 0 ? 2 : 0, j / 2.0 - 1 + (i == 1 ? -sheer : sheer));
    return bt_surface_new ((BtBasis[]){ basis, basis }, points, NULL, NULL);
}

static void test_volume (void)
{
    for (size_t i = 0; i < G_N_ELEMENTS (scales); i++) {
        const double r = scales[i], cube = r * r * r;
        check_volume (turn (r, 2 * r, -90, 180, 0, 2 * G_PI), BT_ENCLOSES_CLOSED,
                      8 * G_PI / 3 * cube);
        check_volume (turn (r, r, 10, 360, 3 * r, 2 * G_PI), BT_ENCLOSES_CLOSED,
                      6 * G_PI * G_PI * cube);
        check_volume (turn (r, r, -30, 60, 0, 2 * G_PI), BT_ENCLOSES_CAPPED, 11 * G_PI / 12 * cube);
        check_volume (turn (r, r, 0, 360, 3 * r, 1), BT_ENCLOSES_CAPPED, 3 * G_PI * cube);
        check_volume (turn (r, r, -90, 180, 0, 4), BT_ENCLOSES_CAPPED, 8.0 / 3 * cube);
    }
    check_volume (wigley (0), BT_ENCLOSES_TO_PLANE, 8.0 / 9);
    check_volume (wigley (0.1), BT_ENCLOSES_TO_PLANE, 8.0 / 9);
}

static void test_curvature (void)
{
    for (size_t i = 0; i < G_N_ELEMENTS (scales); i++) {
        const double r = scales[i];
        /* The extremes of this torus lie between the lines of its mesh. */
        g_autoptr (BtSurface) torus = turn (r, r, 17, 360, 3 * r, 2 * G_PI);
        g_autoptr (BtMesh) mesh = mesh_of (torus);
        g_autoptr (BtRelief) relief = bt_relief_new (torus, mesh, 0);
        const BtExtremes extremes = bt_relief_extremes (relief, torus, mesh);
        assert_near (extremes.gaussian[0], -1 / (2 * r * r), 1e-8);
        assert_near (extremes.gaussian[1], 1 / (4 * r * r), 1e-8);
        assert_near (extremes.sharpest, 1 / r, 1e-8);

        g_autoptr (BtSurface) sphere = turn (r, r, -90, 180, 0, 2 * G_PI);
        g_autoptr (BtMesh) grid = mesh_of (sphere);
        g_autoptr (BtRelief) round = bt_relief_new (sphere, grid, 0);
        for (size_t k = 0; k < grid->counts[BT_U] * grid->counts[BT_V]; k++) {
            assert_near (round->smallest[k], 1 / r, 1e-6);
            assert_near (round->largest[k], 1 / r, 1e-6);
        }
    }
}

static void test_gap (void)
{
    for (size_t i = 0; i < G_N_ELEMENTS (scales); i++) {
        const double r = scales[i];
        g_autoptr (BtSurface) sphere = turn (r, r, -90, 180, 0, 2 * G_PI);
        g_autoptr (BtSurface) oblate = turn (1.1 * r, 0.98 * r, -90, 143, 0, 2 * G_PI);
        g_autoptr (BtMesh) mesh = mesh_of (oblate);
        g_autoptr (BtGap) quick = bt_gap_new (oblate, mesh, sphere, false);
        for (size_t k = 0; k < mesh->counts[BT_U] * mesh->counts[BT_V]; k++)
            g_assert_cmpfloat_with_epsilon (fabs (quick->distances[k]),
                                            fabs (bt_vec3_length (mesh->vertices[k].position) - r),
                                            1e-6 * r);
        if (i > 0)
            continue;
        g_autoptr (BtGap) gap = bt_gap_new (oblate, mesh, sphere, true);
        assert_near (gap->largest, 0.1 * r, 1e-8);
        g_assert_cmpfloat (quick->largest, <, gap->largest);
    }
}

static void test_sections (void)
{
    g_autoptr (BtSurface) spheroid = turn (2, 3, -90, 180, 0, 2 * G_PI);
    g_autoptr (BtMesh) mesh = mesh_of (spheroid);
    g_autoptr (GArray) trace = bt_trace_new ();
    const double a = 1.6, b = 2.4;
    double length = 0;

    bt_trace_section (trace, spheroid, mesh, BT_AXIS_Z, 1.2);
    for (size_t i = 0; i < trace->len; i++) {
        const BtTracePoint *point = &g_array_index (trace, BtTracePoint, i);
        const BtVec3 p = point->position;
        g_assert_cmpint (point->starts, ==, i == 0);
        assert_near (p.z, 1.2, 1e-7);
        assert_near (bt_vec3_length (point->bend),
                     a * b / pow (hypot (p.x * b / a, p.y * a / b), 3), 1e-6);
        length += i > 0 ? bt_vec3_distance (p, point[-1].position) : 0;
    }
    assert_near (length, G_PI * (3 * (a + b) - sqrt ((3 * a + b) * (a + 3 * b))), 2e-3);

    g_array_set_size (trace, 0);
    bt_trace_iso_curve (trace, spheroid, mesh, BT_V, 0.3);
    for (size_t i = 0; i < trace->len; i++) {
        const BtTracePoint *point = &g_array_index (trace, BtTracePoint, i);
        assert_near (bt_vec3_length (point->bend), 1 / hypot (point->position.x, point->position.z),
                     1e-10);
    }
}

int main (int argc, char **argv)
{
    g_test_init (&argc, &argv, NULL);
    g_test_add_func ("/surface-analysis/volume", test_volume);
    g_test_add_func ("/surface-analysis/curvature", test_curvature);
    g_test_add_func ("/surface-analysis/gap", test_gap);
    g_test_add_func ("/surface-analysis/sections", test_sections);
    return g_test_run ();
}
