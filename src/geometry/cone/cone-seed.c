#include "cone/cone-seed.h"

#include "cone/cone-relax.h"

#include <lapacke.h>
#include <string.h>

enum {
    TERMS = 6,
    DIRECTIONS = 6
};

BtPrincipalAxes bt_principal_axes (const BtVec3 *points, size_t count)
{
    BtVec3 sum = { 0 };
    BtPrincipalAxes found;
    double moments[3][3] = { 0 }, work[32];

    for (size_t i = 0; i < count; i++)
        sum = bt_vec3_add (sum, bt_vec3_sub (points[i], points[0]));
    found.centre = bt_vec3_step (points[0], 1 / (double)count, sum);
    for (size_t i = 0; i < count; i++) {
        const BtVec3 way = bt_vec3_sub (points[i], found.centre);
        const double parts[] = { way.x, way.y, way.z };
        for (size_t a = 0; a < 3; a++)
            for (size_t b = 0; b < 3; b++)
                moments[a][b] += parts[a] * parts[b];
    }
    LAPACKE_dsyev_work (LAPACK_COL_MAJOR, 'V', 'U', 3, moments[0], 3, found.spreads, work,
                        G_N_ELEMENTS (work));
    for (size_t a = 0; a < 3; a++) {
        found.axes[a] = bt_vec3 (moments[a][0], moments[a][1], moments[a][2]);
        found.spreads[a] = sqrt (MAX (found.spreads[a], 0) / (double)count);
    }
    found.axes[2] = bt_vec3_cross (found.axes[0], found.axes[1]);
    return found;
}

/* Returns the point's height. */
static double find_terms (const BtPrincipalAxes *plane, BtVec3 point, double terms[TERMS])
{
    const BtVec3 way =
        bt_vec3_scale (bt_vec3_sub (point, plane->centre), 1 / MAX (plane->spreads[2], 1e-100));
    const double x = bt_vec3_dot (way, plane->axes[1]), y = bt_vec3_dot (way, plane->axes[2]);
    const double found[TERMS] = { 1, x, y, x * x, x * y, y * y };

    memcpy (terms, found, sizeof found);
    return bt_vec3_dot (way, plane->axes[0]);
}

void bt_quadratic_fit (BtQuadratic *quadratic, const BtVec3 *points, size_t count)
{
    double matrix[TERMS][TERMS] = { 0 }, factors[TERMS] = { 0 }, terms[TERMS];

    for (size_t i = 0; i < count; i++) {
        const double height = find_terms (&quadratic->plane, points[i], terms);

        for (size_t a = 0; a < TERMS; a++) {
            factors[a] += terms[a] * height;
            matrix[a][a] += 1e-10;
            for (size_t b = 0; b < TERMS; b++)
                matrix[a][b] += terms[a] * terms[b];
        }
    }
    if (LAPACKE_dposv_work (LAPACK_COL_MAJOR, 'U', TERMS, 1, matrix[0], TERMS, factors, TERMS) != 0)
        memset (factors, 0, sizeof factors);
    memcpy (quadratic->factors, factors, sizeof factors);
}

double bt_quadratic_miss (const BtQuadratic *quadratic, BtVec3 point)
{
    double terms[TERMS], height = find_terms (&quadratic->plane, point, terms);

    for (size_t a = 0; a < TERMS; a++)
        height -= quadratic->factors[a] * terms[a];
    return height * quadratic->plane.spreads[2];
}

/* The cylinder that bends as the quadratic does in the direction at `angle`. */
static GArray *cylinder (const BtPrincipalAxes *plane, const double factors[TERMS], double angle)
{
    const double x = cos (angle), y = sin (angle), unit = plane->spreads[2];
    BtCone cone = { .origin = bt_vec3_step (plane->centre, factors[0] * unit, plane->axes[0]),
                    .across = bt_vec3_step (bt_vec3_scale (plane->axes[1], x), y, plane->axes[2]),
                    .normal = plane->axes[0],
                    .bend =
                        2 * (factors[3] * x * x + factors[4] * x * y + factors[5] * y * y) / unit,
                    .length = 1e-3 * unit };

    cone.ruling = bt_vec3_cross (cone.across, cone.normal);
    return g_array_append_val (g_array_new (false, false, sizeof (BtCone)), cone);
}

GArray *bt_cones_seed (const BtConeSamples *samples, BtVec3 normal)
{
    if (samples->count < 3)
        return NULL;

    BtPrincipalAxes plane = bt_principal_axes (samples->points, samples->count);
    if (!(plane.spreads[1] > 1e-7 * plane.spreads[2]))
        return NULL;
    if (bt_vec3_dot (plane.axes[0], normal) < 0) {
        plane.axes[0] = bt_vec3_scale (plane.axes[0], -1);
        plane.axes[1] = bt_vec3_scale (plane.axes[1], -1);
    }

    const BtConeSamples loose = { samples->points, samples->count, samples->row, NULL };
    BtQuadratic quadratic = { .plane = plane };
    const double *factors = quadratic.factors;
    double least = INFINITY;
    GArray *best = NULL;

    bt_quadratic_fit (&quadratic, samples->points, samples->count);
    for (int i = 0; i < DIRECTIONS; i++) {
        g_autoptr (GArray) cones =
            cylinder (&plane, factors,
                      atan2 (factors[4], factors[3] - factors[5]) / 2 + G_PI * i / DIRECTIONS);
        const BtConeMisfit misfit =
            bt_cones_relax (cones, &loose, &(BtConeRelaxing){ .iterations = 20 });

        if (best == NULL || (misfit.clear && misfit.rms < 0.999 * least)) {
            least = misfit.rms;
            g_clear_pointer (&best, g_array_unref);
            best = g_steal_pointer (&cones);
        }
    }
    if (samples->segments != NULL)
        memset (samples->segments, 0, samples->count * sizeof (size_t));
    return best;
}
