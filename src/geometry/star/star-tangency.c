#include "star/star-smooth.h"

#include <lapacke.h>

#define FREE 4
#define MOST_STEPS 8
/* a and b stay above this share of their values at the vertex, or the patches would pinch. */
#define LEAST_SHARE 0.05

/* The coefficients of a gluing that are free: which polynomial, and which of its coefficients. */
static const int free_coefficients[FREE][2] = { { 0, 1 }, { 1, 1 }, { 2, 1 }, { 2, 2 } };

static BtLeastMove *conditions_new (const BtStarNet *net, const GArray *stations,
                                    const BtStarGlue *glues)
{
    BtLeastMove *system = bt_least_move_new (net->mobility, net->point_count);

    for (size_t i = 0; i < stations->len; i++) {
        const BtStarStation *station = &g_array_index (stations, BtStarStation, i);
        BtStarTerm terms[BT_GLUE_TERMS];
        bt_star_glue_terms (&glues[station->seam], station->along.parameter, terms);
        bt_least_move_begin (system, 0, 0, bt_star_station_rank (station));
        bt_star_station_add (station, terms, BT_GLUE_TERMS, NULL, system);
    }
    bt_least_move_factor (system);
    return system;
}

static double *targets_along (const BtStarNet *net, BtAxis axis)
{
    double *values = g_new (double, net->point_count);
    for (size_t i = 0; i < net->point_count; i++)
        values[i] = bt_vec3_get (net->targets[i], axis);
    return values;
}

/* What the conditions miss at the targets, whitened, axis after axis. Returns its square: the sum
 * of the squared moves that would mend it. */
static double measure (const BtStarNet *net, const BtLeastMove *system, double *whitened)
{
    const size_t count = bt_least_move_count (system);
    g_autofree double *misses = g_new (double, count);
    double cost = 0;

    for (BtAxis axis = BT_AXIS_X; axis <= BT_AXIS_Z; axis++) {
        g_autofree double *values = targets_along (net, axis);
        bt_least_move_misses (system, values, misses);
        bt_least_move_whiten (system, misses, whitened + axis * count);
    }
    for (size_t i = 0; i < 3 * count; i++)
        cost += whitened[i] * whitened[i];
    return cost;
}

static void project (BtStarNet *net, const BtLeastMove *system)
{
    for (BtAxis axis = BT_AXIS_X; axis <= BT_AXIS_Z; axis++) {
        g_autofree double *values = targets_along (net, axis);
        bt_least_move_solve (system, values);
        for (size_t i = 0; i < net->point_count; i++)
            net->points[i] = bt_vec3_with (net->points[i], axis, values[i]);
    }
}

/* How the misses at the present points change with one free coefficient, laid out as by measure. */
static void differentiate (const BtLeastMove *system, const GArray *stations, int degree,
                           size_t coefficient, double *whitened)
{
    const size_t count = stations->len;
    const int *which = free_coefficients[coefficient % FREE];
    g_autofree double *slopes = g_new0 (double, 3 * count);
    BtStarGlue unit = { .degree = degree };

    unit.bezier[which[0]][which[1]] = 1;
    for (size_t i = 0; i < count; i++) {
        const BtStarStation *station = &g_array_index (stations, BtStarStation, i);
        BtStarTerm terms[BT_GLUE_TERMS];
        if (station->seam != coefficient / FREE)
            continue;
        bt_star_glue_terms (&unit, station->along.parameter, terms);
        const BtVec3 slope = bt_star_station_sum (station, &terms[which[0]], 1);
        for (BtAxis axis = BT_AXIS_X; axis <= BT_AXIS_Z; axis++)
            slopes[axis * count + i] = bt_vec3_get (slope, axis);
    }
    for (size_t axis = 0; axis < 3; axis++)
        bt_least_move_whiten (system, slopes + axis * count, whitened + axis * count);
}

/* A Gauss-Newton step for the free coefficients, with the points eliminated (variable projection).
 * `damping` is the cost of changing a coefficient by 1. */
static bool find_step (const BtLeastMove *system, const GArray *stations, const BtStarNet *net,
                       int degree, double damping, double *step)
{
    const size_t size = FREE * net->count, length = 3 * (size_t)stations->len;
    g_autofree double *columns = g_new0 (double, (size + 1) * length);
    g_autofree double *matrix = g_new0 (double, size *(size + 1));

    for (size_t k = 0; k < size; k++)
        differentiate (system, stations, degree, k, columns + k * length);
    measure (net, system, columns + size * length);
    for (size_t k = 0; k <= size; k++) {
        for (size_t j = 0; j <= k && j < size; j++) {
            double sum = j == k ? damping : 0;
            for (size_t i = 0; i < length; i++)
                sum += columns[j * length + i] * columns[k * length + i];
            matrix[k * size + j] = sum;
        }
    }
    for (size_t k = 0; k < size; k++)
        step[k] = -matrix[size * size + k];
    return LAPACKE_dposv_work (LAPACK_COL_MAJOR, 'U', (lapack_int)size, 1, matrix, (lapack_int)size,
                               step, (lapack_int)size) == 0;
}

static bool take_step (const BtStarGlue *glues, size_t count, const double *step, BtStarGlue *trial)
{
    memcpy (trial, glues, count * sizeof *glues);
    for (size_t k = 0; k < FREE * count; k++) {
        const int *which = free_coefficients[k % FREE];
        double *bezier = trial[k / FREE].bezier[which[0]];
        bezier[which[1]] += step[k];
        if (which[0] < 2 && step[k] < 0 && bezier[1] < LEAST_SHARE * bezier[0])
            return false;
    }
    return true;
}

void bt_star_make_tangent (BtStarNet *net, BtStarGlue *glues)
{
    g_autoptr (GArray) stations = bt_star_glue_stations (net, glues->degree);
    g_autoptr (BtLeastMove) system = conditions_new (net, stations, glues);
    g_autofree double *whitened = g_new0 (double, 3 * (size_t)stations->len);
    double cost = measure (net, system, whitened), caution = 0.1;

    project (net, system);
    for (int i = 0; i < MOST_STEPS && cost > 0; i++) {
        double step[FREE * BT_STAR_MOST] = { 0 };
        BtStarGlue trial[BT_STAR_MOST];
        g_autoptr (BtLeastMove) tried = NULL;

        if (find_step (system, stations, net, glues->degree, caution * cost, step) &&
            take_step (glues, net->count, step, trial))
            tried = conditions_new (net, stations, trial);

        const double before = cost, after = tried != NULL ? measure (net, tried, whitened) : cost;
        if (!(after < before)) {
            caution *= 10;
            continue;
        }
        bt_least_move_free (system);
        system = g_steal_pointer (&tried);
        memcpy (glues, trial, net->count * sizeof *glues);
        project (net, system);
        cost = after;
        if (after > 0.99 * before)
            break;
    }
}
