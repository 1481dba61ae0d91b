/* From points to a finished spline, parameters and allocation included. Batten is called as the
 * model calls it, so its time also covers its checks of the input and of the result. */

#include "harness.h"
#include "interpolate-occt.h"
#include "net/net-surface.h"
#include "rows.h"
#include "shapes.h"
#include "surface/jet.h"

#include <stdlib.h>

#define SISL_CHORD_LENGTH 1
#define SISL_POINT 1
#define SISL_DERIVATIVE_BEFORE_POINT 3
#define SISL_DERIVATIVE_AFTER_POINT 4

typedef struct {
    size_t count;
    BtPoint *points;
    BtInterpolation options;
    BtPointCurve made;
    BtVec3 tangents[2];
    BtVec3 *conditions; /* for SISL: the points, with the tangents second and last but one */
    int *types;
    SISLCurve *sisl;
    OcctPoints *occt_points;
    OcctCurve *occt;
} String;

static void string_init (String *self, size_t count)
{
    *self = (String){ .count = count,
                      .points = g_new (BtPoint, count),
                      .conditions = g_new (BtVec3, count + 2),
                      .types = g_new (int, count + 2) };

    /* A wavy helix, unevenly spaced. */
    for (size_t i = 0; i < count; i++) {
        const double t = ((double)i + 0.3 * sin ((double)i)) / 40;
        self->conditions[i + 1] = bt_vec3 (400 * cos (t), 300 * sin (t), 4 * t + 20 * sin (5 * t));
        self->points[i] = bt_point (self->conditions[i + 1]);
        self->types[i + 1] = SISL_POINT;
    }
    self->occt_points = occt_points_new (&self->conditions[1].x, 1, (int)count);
    self->tangents[0] = bt_vec3_unit (bt_vec3_sub (self->conditions[2], self->conditions[1]));
    self->tangents[1] =
        bt_vec3_unit (bt_vec3_sub (self->conditions[count], self->conditions[count - 1]));

    self->conditions[0] = self->conditions[1];
    self->conditions[1] = self->tangents[0];
    self->conditions[count + 1] = self->conditions[count];
    self->conditions[count] = self->tangents[1];
    self->types[0] = self->types[count + 1] = SISL_POINT;
    self->types[1] = SISL_DERIVATIVE_AFTER_POINT;
    self->types[count] = SISL_DERIVATIVE_BEFORE_POINT;
}

static void string_clear (String *self)
{
    g_free (self->points);
    g_free (self->conditions);
    g_free (self->types);
    bt_point_curve_clear (&self->made);
    g_clear_pointer (&self->sisl, freeCurve);
    occt_points_free (self->occt_points);
    occt_curve_free (self->occt);
}

static void batten_curve (void *data)
{
    String *self = data;
    g_autoptr (GError) error = NULL;

    bt_point_curve_clear (&self->made);
    if (!bt_interpolate (self->points, self->count, &self->options, &self->made, &error))
        g_error ("%s", error->message);
}

static void sisl_curve (void *data)
{
    String *self = data;
    double end, *parameters = NULL;
    int count, status;

    g_clear_pointer (&self->sisl, freeCurve);
    s1356 (&self->conditions->x, (int)self->count + 2, 3, self->types, 0, 0, SISL_CRV_OPEN, 4, 0,
           &end, &self->sisl, &parameters, &count, &status);
    g_assert (status >= 0);
    free (parameters);
}

static void occt_curve (void *data)
{
    String *self = data;

    occt_curve_free (self->occt);
    self->occt = occt_interpolate_curve (self->occt_points, &self->tangents->x);
}

void bench_interpolate_curve (void)
{
    const BenchRoute routes[] = { { .name = "bt_interpolate", .run = batten_curve },
                                  { .name = "SISL s1356", .run = sisl_curve },
                                  { .name = "GeomAPI_Interpolate", .run = occt_curve } };
    String string;
    double from_sisl = 0, from_occt = 0;

    string_init (&string, 10000);
    string.options = (BtInterpolation){ 3, .parameters = BT_PARAMETERS_CHORD };
    string.points[0].tangents[BT_SIDE_OUT].vector = string.tangents[0];
    string.points[string.count - 1].tangents[BT_SIDE_OUT].vector = string.tangents[1];
    bench_row ("Interpolate 10,000 points, chord length", 4, routes, G_N_ELEMENTS (routes),
               &string);

    const BtCurve *curve = string.made.curve;
    g_assert ((size_t)string.sisl->in == curve->basis.count);
    for (size_t i = 0; i < curve->basis.count; i++) {
        const double *other = string.sisl->ecoef + 3 * i;
        from_sisl = fmax (
            from_sisl, bt_vec3_distance (curve->points[i], bt_vec3 (other[0], other[1], other[2])));
        from_occt = fmax (from_occt, occt_pole_distance (string.occt, (int)i, &curve->points[i].x));
    }
    bench_agree ("control points, against SISL (mm)", from_sisl, 1e-8);
    bench_agree ("control points, against Open CASCADE (mm)", from_occt, 1e-8);
    string_clear (&string);

    string_init (&string, 1000);
    string.options = (BtInterpolation){ .degree = 3 };
    bench_row ("Interpolate 1,000 points, default methods", 0, routes, 1, &string);
    string.points[500].tangents[BT_SIDE_OUT].vector =
        bt_vec3_sub (string.points[501].position, string.points[499].position);
    bench_row ("The same with a tangent held at an inner point", 0, routes, 1, &string);
    string_clear (&string);
}

typedef struct {
    size_t side;
    BtVec3 *points;
    BtNet net;
    BtNetOptions options;
    BtNetSurface made;
    SISLSurf *sisl;
    OcctPoints *occt_points;
    OcctSurface *occt;
} Grid;

static void grid_init (Grid *self, size_t side)
{
    *self = (Grid){ .side = side, .points = g_new (BtVec3, side * side) };
    for (size_t i = 0; i < side; i++) {
        for (size_t j = 0; j < side; j++) {
            const double x = ((double)i + 0.2 * sin ((double)i)) / (double)side;
            const double y = ((double)j + 0.2 * cos ((double)j)) / (double)side;
            self->points[i * side + j] =
                bt_vec3 (1000 * x + 250 * y, 1000 * y, 100 * sin (7 * x) * cos (5 * y));
        }
    }
    self->net = (BtNet){ .counts = { side, side }, .points = self->points };
    self->occt_points = occt_points_new (&self->points->x, (int)side, (int)side);
}

static void grid_clear (Grid *self)
{
    g_free (self->points);
    bt_net_surface_clear (&self->made);
    g_clear_pointer (&self->sisl, freeSurf);
    occt_points_free (self->occt_points);
    occt_surface_free (self->occt);
}

static void batten_grid (void *data)
{
    Grid *self = data;
    g_autoptr (GError) error = NULL;

    bt_net_surface_clear (&self->made);
    if (!bt_net_surface (&self->net, &self->options, &self->made, &error))
        g_error ("%s", error->message);
}

static void sisl_grid (void *data)
{
    Grid *self = data;
    int status;

    g_clear_pointer (&self->sisl, freeSurf);
    s1536 (&self->points->x, (int)self->side, (int)self->side, 3, SISL_CHORD_LENGTH, 0, 0, 0, 0, 4,
           4, SISL_SURF_OPEN, SISL_SURF_OPEN, &self->sisl, &status);
    g_assert (status >= 0);
}

static void occt_grid (void *data)
{
    Grid *self = data;

    occt_surface_free (self->occt);
    self->occt = occt_interpolate_grid (self->occt_points);
}

/* The point, dv, du, dvv, duv and duu: SISL's first parameter is the one that varies fastest. */
static void sisl_jet (const Grid *self, double u, double v, BtVec3 jet[6])
{
    int left[2] = { 0, 0 }, status;
    double normal[3];

    s1421 (self->sisl, 2, (double[]){ v, u }, &left[0], &left[1], &jet->x, normal, &status);
    g_assert (status >= 0);
}

/* Each library averages the lines' parameters and estimates the rim in its own way. So SISL is
 * given Batten's parameters, and Batten the derivatives that SISL's surface has round its rim. */
static double distance_from_sisl (Grid *self)
{
    const size_t side = self->side;
    g_autoptr (GArray) vectors = g_array_new (false, false, sizeof (BtNetVector));
    double *const *stations = self->made.stations;
    double worst = 0;
    BtVec3 jet[6];
    int status;

    g_clear_pointer (&self->sisl, freeSurf);
    s1537 (&self->points->x, (int)side, (int)side, 3, stations[BT_V], stations[BT_U], 0, 0, 0, 0, 4,
           4, SISL_SURF_OPEN, SISL_SURF_OPEN, &self->sisl, &status);
    g_assert (status >= 0);
    for (size_t i = 0; i < side; i++) {
        for (size_t j = 0; j < side; j++) {
            sisl_jet (self, stations[BT_U][i], stations[BT_V][j], jet);
            const BtNetVector all[] = { { i, j, BT_NET_DU, jet[2] },
                                        { i, j, BT_NET_DV, jet[1] },
                                        { i, j, BT_NET_TWIST, jet[4] } };
            g_array_append_vals (vectors, all, G_N_ELEMENTS (all));
        }
    }
    self->net.vectors = &g_array_index (vectors, BtNetVector, 0);
    self->net.vector_count = vectors->len;
    self->options.magnitudes = BT_MAGNITUDES_GIVEN;
    batten_grid (self);
    self->net.vector_count = 0;

    for (int i = 0; i <= 307; i++) {
        for (int j = 0; j <= 307; j++) {
            sisl_jet (self, i / 307.0, j / 307.0, jet);
            const BtJet own = bt_surface_jet (self->made.surface, i / 307.0, j / 307.0);
            worst = fmax (worst, bt_vec3_distance (jet[0], own.position));
        }
    }
    return worst;
}

/* Open CASCADE has end conditions of its own, whose effect dies away within ten lines of the rim.
 */
static double distance_from_occt (const Grid *self)
{
    double worst = 0;

    for (int i = 6; i <= 55; i++) {
        for (int j = 6; j <= 55; j++) {
            const BtJet own = bt_surface_jet (self->made.surface, i / 61.0, j / 61.0);
            worst = fmax (worst,
                          occt_surface_distance (self->occt, i / 61.0, j / 61.0, &own.position.x));
        }
    }
    return worst;
}

void bench_interpolate_grid (void)
{
    const BenchRoute routes[] = { { .name = "bt_net_surface", .run = batten_grid },
                                  { .name = "SISL s1536", .run = sisl_grid },
                                  { .name = "GeomAPI_PointsToBSplineSurface", .run = occt_grid } };
    Grid grid;

    grid_init (&grid, 100);
    grid.options.parameters = BT_PARAMETERS_CHORD;
    bench_row ("Interpolate a 100 x 100 grid", 4, routes, G_N_ELEMENTS (routes), &grid);
    bench_agree ("shape away from the rim, against Open CASCADE (mm)", distance_from_occt (&grid),
                 1e-3);
    bench_agree ("points, against SISL with the same parameters and rim (mm)",
                 distance_from_sisl (&grid), 1e-8);
    grid_clear (&grid);

    grid_init (&grid, 50);
    bench_row ("Interpolate a 50 x 50 grid, default methods", 0, routes, 1, &grid);
    for (size_t j = 0; j < grid.side; j++)
        grid.points[j] = grid.points[grid.side / 2];
    bench_row ("The same with its first row drawn into a pole", 0, routes, 1, &grid);
    grid_clear (&grid);
}
