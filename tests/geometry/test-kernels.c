/* The vector kernels, on every path that the processor has, against point-by-point evaluation and
 * closed forms. */

#include "analysis/relief.h"
#include "core/cpu.h"
#include "core/parallel.h"
#include "curve/frames.h"
#include "fixtures.h"
#include "surface/area.h"
#include "surface/grid.h"

#include <string.h>

static void assert_alike (BtVec3 found, BtVec3 truth, double tolerance)
{
    g_assert_cmpfloat (bt_vec3_distance (found, truth), <=,
                       tolerance * (1 + bt_vec3_length (truth)));
}

/* In no order, after both ends. */
static BtGridLine *random_lines (GRand *random, const BtBasis *basis, size_t count)
{
    BtGridLine *lines = g_new (BtGridLine, count);

    for (size_t i = 0; i < count; i++) {
        const double at = i == 0 ? 5 : i == 1 ? 2 : g_rand_double_range (random, 2, 5);
        bt_grid_line_init (&lines[i], basis, bt_basis_find_span (basis, at), at);
    }
    return lines;
}

static void check_row (const BtGrid *grid, size_t row, const BtJetBlock *blocks, size_t step)
{
    for (size_t j = 0; j < grid->counts[BT_V]; j += step) {
        const BtJet jet = bt_surface_jet (grid->surface, grid->lines[BT_U][row].parameter,
                                          grid->lines[BT_V][j].parameter);
        const BtVec3 parts[] = { jet.position, jet.du, jet.dv, jet.duu, jet.duv, jet.dvv };
        for (BtJetPart part = 0; part < (grid->order == 1 ? BT_JET_DUU : BT_JET_PARTS); part++)
            assert_alike (bt_row_part (blocks, j, part), parts[part], 1e-9);
    }
}

static void test_jets (void)
{
    g_autoptr (GRand) random = g_rand_new_with_seed (1);

    for (int trial = 0; trial < 30; trial++) {
        const size_t columns = 1 + (size_t)trial;
        g_autoptr (BtSurface) surface =
            random_surface (random, 1 + trial % 7, 1 + trial % BT_MAX_DEGREE, trial % 2);
        g_autofree BtGridLine *us = random_lines (random, &surface->bases[BT_U], 4);
        g_autofree BtGridLine *vs = random_lines (random, &surface->bases[BT_V], columns);
        g_autoptr (BtGrid) grid = bt_grid_new (surface, us, 4, vs, columns, 1 + (trial % 3 > 0));
        g_autoptr (BtGridReader) reader = bt_grid_reader_new (grid);
        for (size_t row = 0; row < 4; row++)
            check_row (grid, row, bt_grid_read (reader, row), 1);
    }
}

/* Large enough to be shared among threads, and stored past the caches. */
static void test_store (void)
{
    const size_t side = 345;
    g_autoptr (GRand) random = g_rand_new_with_seed (2);
    g_autoptr (BtSurface) surface = random_surface (random, 2, 1, false);
    g_autofree BtGridLine *us = random_lines (random, &surface->bases[BT_U], side);
    g_autofree BtGridLine *vs = random_lines (random, &surface->bases[BT_V], side);
    g_autoptr (BtGrid) grid = bt_grid_new (surface, us, side, vs, side, 2);
    BtJetBlock *blocks =
        g_aligned_alloc (side * grid->blocks, sizeof (BtJetBlock), _Alignof(BtJetBlock));

    bt_parallel_use_threads (2);
    bt_grid_store (grid, blocks);
    for (size_t row = 0; row < side; row++)
        check_row (grid, row, blocks + row * grid->blocks, 86);
    g_aligned_free (blocks);
}

static void test_frames (void)
{
    g_autoptr (GRand) random = g_rand_new_with_seed (3);
    double at[41], curvatures[41];

    for (int trial = 0; trial < 14; trial++) {
        g_autoptr (BtCurve) curve = random_curve (random, 1 + trial / 2, trial % 2);
        for (size_t i = 0; i < G_N_ELEMENTS (at); i++)
            at[i] = i < 30 ? 2 + 3 * pow ((double)i / 29, 4) : g_rand_double_range (random, 2, 5);
        bt_curve_curvatures (curve, at, G_N_ELEMENTS (at), curvatures);
        for (size_t i = 0; i < G_N_ELEMENTS (at); i++) {
            BtVec3 d[3];
            bt_curve_derivatives (curve, at[i], 2, d);
            const double truth =
                bt_vec3_length (bt_vec3_cross (d[1], d[2])) / pow (bt_vec3_length (d[1]), 3);
            g_assert_cmpfloat_with_epsilon (curvatures[i], truth, 1e-7 * (1 + truth));
        }

        BtSpan span;
        BtFrame frames[11];
        g_assert_true (bt_span_init (&span, curve, bt_basis_find_span (&curve->basis, 3)));
        for (size_t i = 0; i < G_N_ELEMENTS (frames); i++)
            at[i] = (double)i / 5 - 1;
        bt_span_frames (&span, at, G_N_ELEMENTS (frames), frames);
        for (size_t i = 0; i < G_N_ELEMENTS (frames); i++) {
            const BtFrame a = frames[i], b = bt_span_frame (&span, at[i]);
            assert_alike (a.position, b.position, 1e-12);
            assert_alike (a.tangent, b.tangent, 1e-9);
            assert_alike (a.normal, b.normal, 1e-7);
            assert_alike (a.binormal, b.binormal, 1e-7);
            assert_alike (bt_vec3 (a.curvature, a.curvature_slope, a.torsion),
                          bt_vec3 (b.curvature, b.curvature_slope, b.torsion), 1e-7);
        }
    }
}

static void test_cusp_and_line (void)
{
    const double at[] = { 0, 0.25, 0.5, 0.75, 1 };
    double curvatures[5];
    g_autoptr (BtCurve) cusp =
        bezier (3, (BtVec3[]){ { 0, 0, 0 }, { 1, 1, 0 }, { 0, 1, 0 }, { 1, 0, 0 } }, NULL);
    g_autoptr (BtCurve) line =
        bezier (2, (BtVec3[]){ { 0, 0, 0 }, { 0.1, 0.2, 0.3 }, { 1, 2, 3 } }, NULL);

    bt_curve_curvatures (cusp, at, 5, curvatures);
    g_assert_cmpfloat (curvatures[2], ==, bt_curve_frame (cusp, 0.5).curvature);
    bt_curve_curvatures (line, at, 5, curvatures);
    for (size_t i = 0; i < 5; i++)
        g_assert_cmpfloat (curvatures[i], ==, 0);
}

/* Sheared and rational, so that every term of the curvature counts. */
static void test_mesh_and_relief (void)
{
    g_autoptr (GRand) random = g_rand_new_with_seed (4);
    g_autoptr (BtSurface) surface = random_surface (random, 3, 2, true);
    g_autoptr (BtMesh) mesh = bt_mesh_new (surface, 1, 8);
    g_autoptr (BtRelief) relief = bt_relief_new (surface, mesh, -1);
    g_autofree BtGridLine *us = bt_mesh_lines (mesh, surface, BT_U);
    g_autofree BtGridLine *vs = bt_mesh_lines (mesh, surface, BT_V);

    for (size_t i = 0, k = 0; i < mesh->counts[BT_U]; i++) {
        for (size_t j = 0; j < mesh->counts[BT_V]; j++, k++) {
            const BtSurfacePoint point = bt_surface_grid_point (surface, &us[i], &vs[j]);
            assert_alike (mesh->vertices[k].position, point.position, 1e-12);
            assert_alike (bt_vec3 (relief->smallest[k], relief->largest[k], 0),
                          bt_vec3 (point.minimum, point.maximum, 0), 1e-6);
        }
    }
}

/* The unit square at even speed, with z = `fold` |x - 1/2| and one control point raised by `dent`.
 */
static BtSurface *sheet (int degree, size_t side, double fold, double dent)
{
    const size_t order = (size_t)degree + 1;
    g_autofree double *knots = g_new0 (double, side + order);
    g_autofree double *sites = g_new0 (double, side);
    g_autofree BtVec3 *points = g_new (BtVec3, side * side);

    for (size_t i = 0; i < side + order; i++)
        knots[i] = CLAMP (((double)i - degree) / ((double)side - degree), 0, 1);
    for (size_t i = 0; i < side; i++)
        for (size_t k = 1; k < order; k++)
            sites[i] += knots[i + k] / degree;
    for (size_t k = 0; k < side * side; k++)
        points[k] = bt_vec3 (sites[k / side], sites[k % side], fold * fabs (sites[k / side] - 0.5));
    points[side / 3 * (side + 1)].z += dent;
    const BtBasis basis = { degree, side, knots };
    return bt_surface_new_unchecked ((BtBasis[]){ basis, basis }, points, NULL);
}

static void test_area (void)
{
    g_autoptr (BtSurface) roof = sheet (1, 35, 0.75, 0);

    bt_parallel_use_threads (1);
    const double area = bt_surface_area (roof);
    g_assert_cmpfloat_with_epsilon (area, 1.25, 1e-13);
    bt_parallel_use_threads (3);
    g_assert_cmpfloat (bt_surface_area (roof), ==, area);
}

/* The coarse rule must leave the strips through the dent to the fine one. What the dent adds
 * depends only on its height in spans, so a small sheet, which the fine rule measures alone, tells.
 */
/* (u, g², 0) with g = v - 0.5 u - 0.2 folds askew, and covers the integral of 2 |g|. */
static void test_folded_area (void)
{
    static const double knots[] = { 0, 0, 0, 1, 1, 1 };
    BtVec3 points[9];

    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            points[3 * i + j] = bt_vec3 (
                0.5 * i, 0.25 * (i == 2) + (j == 2) - 0.25 * i * j + 0.1 * i - 0.2 * j + 0.04, 0);
    g_autoptr (BtSurface) folded =
        bt_surface_new ((BtBasis[]){ { 2, 3, knots }, { 2, 3, knots } }, points, NULL, NULL);
    g_assert_cmpfloat_with_epsilon (bt_surface_area (folded), 0.82 / 1.5, 1e-6);
}

static void test_dense_area (void)
{
    g_autoptr (BtSurface) small = sheet (3, 23, 0, 2.0 / 20);
    g_autoptr (BtSurface) dense = sheet (3, 83, 0, 2.0 / 80);

    g_assert_cmpfloat_with_epsilon (bt_surface_area (dense) - 1, (bt_surface_area (small) - 1) / 16,
                                    1e-12);
}

static void test_threads (void)
{
    g_autoptr (BtSurface) surface = sheet (2, 100, 0.5, 0.1);
    BtMesh *meshes[2];
    BtRelief *reliefs[2];

    for (unsigned i = 0; i < 2; i++) {
        bt_parallel_use_threads (1 + 2 * i);
        meshes[i] = bt_mesh_new (surface, 0.05, 500);
        reliefs[i] = bt_relief_new (surface, meshes[i], 0);
    }
    const size_t count = meshes[0]->counts[BT_U] * meshes[0]->counts[BT_V];
    g_assert_cmpuint (count, >, 70000);
    g_assert_true (
        memcmp (meshes[0]->vertices, meshes[1]->vertices, count * sizeof (BtMeshVertex)) == 0);
    g_assert_true (memcmp (reliefs[0]->largest, reliefs[1]->largest, count * sizeof (double)) == 0);
    for (size_t i = 0; i < 2; i++) {
        bt_mesh_free (meshes[i]);
        bt_relief_free (reliefs[i]);
    }
}

/* At the top of the dent, the second derivative is -2 dent / h² times the 2/3 of the other basis.
 */
static void test_dense_net (void)
{
    const double dent = 1e-6, spans = 507;
    g_autoptr (BtSurface) surface = sheet (3, 510, 0, dent);
    g_autoptr (BtMesh) mesh = bt_mesh_new (surface, 0.05, 64);
    g_autoptr (BtRelief) relief = bt_relief_new (surface, mesh, 0);

    for (BtDirection d = BT_U; d <= BT_V; d++) {
        g_assert_cmpuint (mesh->counts[d], <, 64);
        g_assert_cmpfloat (mesh->parameters[d][0], ==, 0);
        g_assert_cmpfloat (mesh->parameters[d][mesh->counts[d] - 1], ==, 1);
        for (size_t i = 1; i < mesh->counts[d]; i++)
            g_assert_cmpfloat (mesh->parameters[d][i], >, mesh->parameters[d][i - 1]);
    }
    g_assert_cmpfloat_with_epsilon (bt_relief_extremes (relief, surface, mesh).sharpest,
                                    4.0 / 3 * dent * spans * spans, 1e-6);
}

static const struct {
    const char *name;
    void (*run) (void);
} cases[] = {
    { "jets", test_jets },
    { "store", test_store },
    { "frames", test_frames },
    { "cusp-and-line", test_cusp_and_line },
    { "mesh-and-relief", test_mesh_and_relief },
    { "area", test_area },
};

static void run_case (gconstpointer data)
{
    const size_t index = GPOINTER_TO_SIZE (data);

    if (bt_cpu_use_path ((BtCpuPath)(index % BT_CPU_PATH_COUNT)))
        cases[index / BT_CPU_PATH_COUNT].run ();
    else
        g_test_skip ("the processor lacks this path");
}

int main (int argc, char **argv)
{
    g_test_init (&argc, &argv, NULL);
    g_test_add_func ("/kernels/threads", test_threads);
    g_test_add_func ("/kernels/dense-area", test_dense_area);
    g_test_add_func ("/kernels/folded-area", test_folded_area);
    g_test_add_func ("/kernels/dense-net", test_dense_net);
    for (size_t i = 0; i < G_N_ELEMENTS (cases) * BT_CPU_PATH_COUNT; i++) {
        g_autofree char *name =
            g_strdup_printf ("/kernels/%s/%s", cases[i / BT_CPU_PATH_COUNT].name,
                             bt_cpu_path_name ((BtCpuPath)(i % BT_CPU_PATH_COUNT)));
        g_test_add_data_func (name, GSIZE_TO_POINTER (i), run_case);
    }
    return g_test_run ();
}
