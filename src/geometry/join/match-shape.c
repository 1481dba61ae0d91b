#include "join/match-shape.h"

#include "surface/jet.h"

#include <lapacke.h>

#define SAMPLES 49
#define EQUATIONS (3 * SAMPLES)
#define HELD_WEIGHT 1e6
#define LEAST_SPEED 0.5

typedef struct {
    BtJet own[SAMPLES], other[SAMPLES]; /* in both, u runs into the source */
    double weights[SAMPLES];
    /* Root mean squares: at right angles to the seam, and along it. */
    double own_speed, other_speed, seam_speed;
} Seam;

static double sample_place (size_t i)
{
    return (double)i / (SAMPLES - 1);
}

static double square_across (const BtJet *jet, bool is_curve)
{
    const BtVec3 across = is_curve ? jet->du : bt_vec3_reject (jet->du, bt_vec3_unit (jet->dv));
    return bt_vec3_dot (across, across);
}

static void sample (const BtSurface *source, const BtSurface *neighbour, const bool held[2],
                    Seam *seam)
{
    const bool is_curve =
        source->bases[BT_V].count == 2 && bt_vec3_equal (source->points[0], source->points[1]);
    double own = 0, other = 0, along = 0;

    for (size_t i = 0; i < SAMPLES; i++) {
        BtJet *jet = &seam->other[i];
        seam->own[i] = bt_surface_jet (source, 0, sample_place (i));
        *jet = bt_surface_jet (neighbour, 0, sample_place (i));
        jet->du = bt_vec3_scale (jet->du, -1);
        jet->duv = bt_vec3_scale (jet->duv, -1);
        seam->weights[i] = (i == 0 && held[0]) || (i == SAMPLES - 1 && held[1]) ? HELD_WEIGHT : 1;
        own += square_across (&seam->own[i], is_curve);
        other += square_across (jet, is_curve);
        along += bt_vec3_dot (jet->dv, jet->dv);
    }
    seam->own_speed = sqrt (own / SAMPLES);
    seam->other_speed = sqrt (other / SAMPLES);
    seam->seam_speed = sqrt (along / SAMPLES);
    if (seam->own_speed <= 100 * bt_box_resolution (source->bounds))
        seam->own_speed = bt_box_size (source->bounds);
}

/* Adds to `across` and `along` the least-squares solution of across Au + along(v) Av = wanted. What
 * is NULL or not `free` is left out. */
static void fit (const Seam *seam, const BtVec3 *wanted, const bool free[2], double *across,
                 double along[2])
{
    double matrix[3][EQUATIONS], values[EQUATIONS], singular[3];
    const double scale = seam->seam_speed > 0 ? seam->other_speed / seam->seam_speed : 0;
    lapack_int rank;

    for (size_t i = 0; i < SAMPLES; i++) {
        const double v = sample_place (i), weight = seam->weights[i];
        for (BtAxis axis = BT_AXIS_X; axis <= BT_AXIS_Z; axis++) {
            const size_t row = 3 * i + axis;
            const double dv = weight * scale * bt_vec3_get (seam->other[i].dv, axis);
            matrix[0][row] = across != NULL ? weight * bt_vec3_get (seam->other[i].du, axis) : 0;
            matrix[1][row] = free[0] ? (1 - v) * dv : 0;
            matrix[2][row] = free[1] ? v * dv : 0;
            values[row] = weight * bt_vec3_get (wanted[i], axis);
        }
    }
    if (LAPACKE_dgelss (LAPACK_COL_MAJOR, EQUATIONS, 3, 1, matrix[0], EQUATIONS, values, EQUATIONS,
                        singular, 1e-12, &rank) != 0)
        return;
    if (across != NULL)
        *across += values[0];
    for (size_t end = 0; end < 2; end++)
        along[end] += free[end] ? scale * values[1 + end] : 0;
}

static void fit_first (const Seam *seam, const bool free[2], BtKahmann *shape)
{
    const double least = LEAST_SPEED * seam->own_speed / seam->other_speed;
    BtVec3 wanted[SAMPLES];

    for (size_t i = 0; i < SAMPLES; i++)
        wanted[i] = seam->own[i].du;
    fit (seam, wanted, free, &shape->alpha, shape->q);
    if (shape->alpha >= least)
        return;

    *shape = (BtKahmann){ .alpha = least };
    for (size_t i = 0; i < SAMPLES; i++)
        wanted[i] = bt_vec3_step (wanted[i], -least, seam->other[i].du);
    fit (seam, wanted, free, NULL, shape->q);
}

static void fit_second (const Seam *seam, const bool free[2], BtKahmann *shape)
{
    BtVec3 wanted[SAMPLES];

    for (size_t i = 0; i < SAMPLES; i++) {
        const BtJet *jet = &seam->other[i];
        const double alpha = shape->alpha, q = bt_kahmann_at (shape->q, sample_place (i));
        wanted[i] = bt_vec3_step (seam->own[i].duu, -alpha * alpha, jet->duu);
        wanted[i] = bt_vec3_step (wanted[i], -2 * alpha * q, jet->duv);
        wanted[i] = bt_vec3_step (wanted[i], -q * q, jet->dvv);
    }
    fit (seam, wanted, free, &shape->r, shape->s);
}

BtKahmann bt_kahmann_choose (const BtSurface *source, const BtSurface *neighbour,
                             const BtMatchOptions *options, const bool free[2])
{
    const BtMatchTuning *tuning = &options->tuning;
    g_autofree Seam *seam = g_new (Seam, 1);
    BtKahmann shape = { 0 };

    sample (source, neighbour, options->held, seam);
    fit_first (seam, free, &shape);

    const double stretch = exp (tuning->stretch);
    shape.alpha *= stretch;
    const double diagonal =
        seam->seam_speed > 0 ? shape.alpha * seam->other_speed / seam->seam_speed : 0;
    for (size_t end = 0; end < 2; end++)
        shape.q[end] = free[end] ? stretch * shape.q[end] + diagonal * tuning->shear[end] : 0;
    if (options->order < 2)
        return shape;

    fit_second (seam, free, &shape);
    shape.r += tuning->bias * shape.alpha / options->reach;
    for (size_t end = 0; end < 2; end++)
        shape.s[end] += free[end] ? diagonal * tuning->drift[end] / options->reach : 0;
    return shape;
}

double bt_kahmann_slant (const BtSurface *source, const BtSurface *neighbour)
{
    g_autofree Seam *seam = g_new (Seam, 1);
    BtKahmann shape = { 0 };

    sample (source, neighbour, (const bool[]){ false, false }, seam);
    fit_first (seam, (const bool[]){ true, true }, &shape);
    return atan2 (MAX (fabs (shape.q[0]), fabs (shape.q[1])) * seam->seam_speed,
                  shape.alpha * seam->other_speed);
}
