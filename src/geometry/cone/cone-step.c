/* A change to one segment moves all that follow it rigidly, so every derivative is a screw motion.
 * The samples of each segment are summed into one small matrix against such motions, and the normal
 * equations follow from these sums, at a cost of samples + segments². */

#include "cone/cone-step.h"

enum {
    FAN,
    BEND,
    LENGTH,
    OWN,       /* unknowns of a segment */
    RIGID = 6, /* unknowns of the first frame, which come first */
    TERMS = RIGID + OWN
};

/* A motion (turn, then velocity at the first origin), or a line (moment, then direction). */
typedef struct {
    double at[RIGID];
} Screw;

typedef struct {
    double matrix[TERMS][TERMS], slope[TERMS];
} Sums;

typedef struct {
    const BtConeTrial *trial;
    BtVec3 centre;
    size_t size;
    Screw *motions; /* of what follows, for each unknown */
    double *matrix, *slope;
    double weight; /* of all samples */
} System;

static Screw screw (BtVec3 a, BtVec3 b)
{
    return (Screw){ { a.x, a.y, a.z, b.x, b.y, b.z } };
}

static double pair (const double *a, const double *b)
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3] + a[4] * b[4] + a[5] * b[5];
}

static size_t unknown (size_t segment, size_t which)
{
    return RIGID + OWN * segment + which;
}

/* How the ruling at s moves with the fan and with the bend: the sum of turns about the normals, or
 * the rulings, before it. Returns the normal at s. */
static BtVec3 own_motions (const BtCone *cone, BtVec3 centre, double s, Screw motions[2])
{
    const double angle = bt_cone_rate (cone) * s, square = angle * angle;
    const bool small = square < 1e-4;
    const double sine = small ? 1 - square / 6 * (1 - square / 20) : sin (angle) / angle,
                 versine =
                     small ? 0.5 - square / 24 * (1 - square / 30) : (1 - cos (angle)) / square,
                 rest = small ? (1 - square / 20) / 6 : (1 - sine) / square;
    const BtVec3 inward =
        bt_vec3_step (bt_vec3_scale (cone->normal, cone->bend), -cone->fan, cone->ruling);
    const BtVec3 chord =
                     bt_vec3_step (bt_vec3_scale (cone->across, s * sine), s * s * versine, inward),
                 swept = bt_vec3_step (bt_vec3_scale (cone->across, s * s * versine),
                                       s * s * s * rest, inward),
                 arm = bt_vec3_sub (cone->origin, centre);
    const BtVec3 normals = bt_vec3_step (bt_vec3_scale (cone->normal, s), -cone->bend, swept),
                 rulings = bt_vec3_step (bt_vec3_scale (cone->ruling, s), cone->fan, swept);

    motions[FAN] = screw (
        normals, bt_vec3_add (bt_vec3_cross (arm, normals), bt_vec3_cross (swept, cone->normal)));
    motions[BEND] = screw (
        rulings, bt_vec3_add (bt_vec3_cross (arm, rulings), bt_vec3_cross (swept, cone->ruling)));
    return bt_vec3_step (cone->normal, -cone->bend, chord);
}

static void find_motions (System *system)
{
    for (size_t i = 0; i < RIGID; i++)
        system->motions[i].at[i] = 1;
    for (size_t i = 0; i < system->trial->cones->len; i++) {
        const BtCone *cone = bt_cones_at (system->trial->cones, i);
        const BtCone end = bt_cone_from (cone, cone->length, 0);
        const BtVec3 turn =
            bt_vec3_step (bt_vec3_scale (end.ruling, end.bend), end.fan, end.normal);

        own_motions (cone, system->centre, cone->length, &system->motions[unknown (i, FAN)]);
        system->motions[unknown (i, LENGTH)] = screw (
            turn, bt_vec3_add (end.across,
                               bt_vec3_cross (bt_vec3_sub (end.origin, system->centre), turn)));
    }
}

static void sum_samples (System *system, const BtConeMerit *merit, const BtConeSamples *samples,
                         Sums *sums)
{
    const BtConeTrial *trial = system->trial;
    const double scale = bt_cone_merit_scale (merit, trial),
                 unit = 1 / (bt_cone_total_loss (merit, trial) * scale * scale);

    for (size_t i = 0; i < samples->count; i++) {
        const BtConeFoot foot = trial->feet[i];
        Sums *sum = &sums[trial->segments[i]];
        double weight;
        Screw own[2];

        bt_cone_loss_at (merit, foot.height / scale, &weight);
        if (weight == 0)
            continue;

        const BtVec3 normal = own_motions (bt_cones_at (trial->cones, trial->segments[i]),
                                           system->centre, foot.s, own);
        const Screw line = screw (
            bt_vec3_cross (bt_vec3_sub (samples->points[i], system->centre), normal), normal);
        const double terms[] = { line.at[0],
                                 line.at[1],
                                 line.at[2],
                                 line.at[3],
                                 line.at[4],
                                 line.at[5],
                                 pair (line.at, own[FAN].at),
                                 pair (line.at, own[BEND].at) };
        const double stiffness = weight * unit * (merit->power - 1);

        system->weight += stiffness;
        for (size_t a = 0; a < G_N_ELEMENTS (terms); a++) {
            sum->slope[a] += weight * unit * foot.height * terms[a];
            for (size_t b = 0; b < G_N_ELEMENTS (terms); b++)
                sum->matrix[a][b] += stiffness * terms[a] * terms[b];
        }
    }
}

/* Fills one column down to the diagonal. `after` sums the samples that the unknown moves rigidly,
 * and `own` those of its segment, whose first unknown is `first`. */
static void fill_column (System *system, size_t column, size_t first, const Sums *after,
                         const Sums *own)
{
    const double *motion = system->motions[column].at;
    const size_t term = RIGID + column - first;
    double *entries = &system->matrix[column * system->size], rigid[RIGID], whole[RIGID];

    for (size_t a = 0; a < RIGID; a++) {
        rigid[a] = pair (after->matrix[a], motion);
        whole[a] = rigid[a] + (own != NULL ? own->matrix[a][term] : 0);
    }
    for (size_t row = 0; row <= column; row++)
        entries[row] = pair (system->motions[row].at, row < first ? whole : rigid) +
                       (own != NULL && row >= first ? own->matrix[RIGID + row - first][term] : 0);
    system->slope[column] = pair (after->slope, motion) + (own != NULL ? own->slope[term] : 0);
}

static void add_samples (System *system, const BtConeMerit *merit, const BtConeSamples *samples)
{
    g_autofree Sums *sums = g_new0 (Sums, system->trial->cones->len);
    Sums after = { 0 };

    sum_samples (system, merit, samples, sums);
    for (size_t i = system->trial->cones->len; i-- > 0;) {
        for (size_t which = 0; which < OWN; which++)
            fill_column (system, unknown (i, which), unknown (i, 0), &after, &sums[i]);
        for (size_t a = 0; a < RIGID; a++) {
            after.slope[a] += sums[i].slope[a];
            for (size_t b = 0; b < RIGID; b++)
                after.matrix[a][b] += sums[i].matrix[a][b];
        }
    }
    for (size_t column = 0; column < RIGID; column++)
        fill_column (system, column, 0, &after, NULL);
}

static void add_vertex_barrier (System *system, size_t i, double weight, double *row)
{
    const BtConeReach *reach = bt_cone_narrow_end (system->trial, i);
    const double fan = bt_cones_at (system->trial->cones, i)->fan;
    double slope;
    const double value = bt_cone_barrier ((1 + fan * reach->v) / BT_CONE_NARROW, &slope);
    if (slope == 0)
        return;

    const Screw line = screw (
        bt_vec3_cross (bt_vec3_sub (reach->point, system->centre), reach->gauge), reach->gauge);
    const size_t first = unknown (reach->segment, 0), used = first + LENGTH;
    Screw own[2];

    own_motions (bt_cones_at (system->trial->cones, reach->segment), system->centre, reach->s, own);
    for (size_t a = 0; a < used; a++)
        row[a] = -fan * pair (line.at, a < first ? system->motions[a].at : own[a - first].at);
    row[unknown (i, FAN)] += reach->v;
    slope /= BT_CONE_NARROW;
    for (size_t b = 0; b < used; b++) {
        system->slope[b] -= weight * value * slope * row[b];
        for (size_t a = 0; a <= b; a++)
            system->matrix[b * system->size + a] += weight * slope * slope * row[a] * row[b];
    }
}

static void add_restraints (System *system, const BtConeMerit *merit, double damping)
{
    const GArray *cones = system->trial->cones;
    const double weight = 2 * bt_cone_barrier_weight (merit),
                 least = bt_cone_short_length (system->trial), drag = damping * system->weight;
    const size_t diagonal = system->size + 1;
    g_autofree double *row = g_new (double, system->size);

    for (size_t a = 0; a < RIGID; a++)
        system->matrix[a * diagonal] += drag * (a < 3 ? merit->size * merit->size : 1);
    for (size_t i = 0; i < cones->len; i++) {
        const BtCone *cone = bt_cones_at (cones, i);
        const double width = system->trial->spreads[i].high.v - system->trial->spreads[i].low.v,
                     lever = merit->size * MAX (cone->length, least),
                     swing = merit->size * width /
                             MAX (1 + cone->fan * bt_cone_narrow_end (system->trial, i)->v, 0.02),
                     slide = merit->size / MAX (cone->length, 1e-3 * least);
        double slope = 0;
        const double value =
            i > 0 && i + 1 < cones->len ? bt_cone_barrier (cone->length / least, &slope) : 0;

        system->matrix[unknown (i, FAN) * diagonal] +=
            drag * (lever * lever + 0.01 * swing * swing);
        system->matrix[unknown (i, BEND) * diagonal] += drag * lever * lever;
        system->matrix[unknown (i, LENGTH) * diagonal] +=
            drag * (1 + 0.01 * slide * slide) + weight * slope * slope / (least * least);
        system->slope[unknown (i, LENGTH)] -= weight * value * slope / least;
        add_vertex_barrier (system, i, weight, row);
    }
}

static BtVec3 turned (BtVec3 vector, BtVec3 turn)
{
    const BtVec3 side = bt_vec3_cross (turn, vector);
    return bt_vec3_step (vector, 1 / (1 + bt_vec3_dot (turn, turn) / 4),
                         bt_vec3_step (side, 0.5, bt_vec3_cross (turn, side)));
}

/* The share of a step that takes no length, and no gap to a vertex, below a quarter of itself. */
static double safe_share (const BtConeTrial *trial, const double *step)
{
    double share = 1;

    for (size_t i = 0; i < trial->cones->len; i++) {
        const BtCone *cone = bt_cones_at (trial->cones, i);
        const double fan = step[unknown (i, FAN)],
                     v = fan > 0 ? trial->spreads[i].low.v : trial->spreads[i].high.v,
                     gap = MAX (1 + cone->fan * v, 0.01);
        if (-fan * v * share > 0.75 * gap)
            share = 0.75 * gap / (-fan * v);
        if (-step[unknown (i, LENGTH)] * share > 0.75 * cone->length)
            share = 0.75 * cone->length / -step[unknown (i, LENGTH)];
    }
    return share;
}

static GArray *take_step (const BtConeTrial *trial, const double *step)
{
    const double share = safe_share (trial, step);
    const BtVec3 turn = bt_vec3_scale (bt_vec3 (step[0], step[1], step[2]), share);
    GArray *cones = g_array_sized_new (false, false, sizeof (BtCone), trial->cones->len);

    for (size_t i = 0; i < trial->cones->len; i++) {
        BtCone cone = *bt_cones_at (trial->cones, i);

        cone.fan += share * step[unknown (i, FAN)];
        cone.bend += share * step[unknown (i, BEND)];
        cone.length += share * step[unknown (i, LENGTH)];
        if (i > 0) {
            bt_cones_extend (cones, bt_cones_origin_shift (trial->cones, i), cone.fan, cone.bend,
                             cone.length);
            continue;
        }
        cone.origin = bt_vec3_step (cone.origin, share, bt_vec3 (step[3], step[4], step[5]));
        cone.ruling = bt_vec3_unit (turned (cone.ruling, turn));
        cone.across = bt_vec3_unit (bt_vec3_reject (turned (cone.across, turn), cone.ruling));
        cone.normal = bt_vec3_cross (cone.ruling, cone.across);
        g_array_append_val (cones, cone);
    }
    return cones;
}

/* Four sums, so that the additions need not wait for each other. */
static double dot (const double *a, const double *b, size_t count)
{
    double sums[4] = { 0 };
    size_t i = 0;

    for (; i + 4 <= count; i += 4)
        for (size_t k = 0; k < 4; k++)
            sums[k] += a[i + k] * b[i + k];
    for (; i < count; i++)
        sums[0] += a[i] * b[i];
    return sums[0] + sums[1] + sums[2] + sums[3];
}

/* Cholesky's method in place; at this size LAPACK's calls cost more than the arithmetic. The step
 * replaces the slope. False unless the matrix is positive definite. */
static bool solve (const System *system)
{
    const size_t size = system->size;
    double *step = system->slope;

    for (size_t i = 0; i < size; i++) {
        double *row = system->matrix + i * size;
        for (size_t j = 0; j < i; j++) {
            const double *other = system->matrix + j * size;
            row[j] = (row[j] - dot (row, other, j)) * other[j];
        }
        const double pivot = row[i] - dot (row, row, i);
        if (!(pivot > 0))
            return false;
        row[i] = 1 / sqrt (pivot);
        step[i] = (step[i] - dot (row, step, i)) * row[i];
    }
    for (size_t i = size; i-- > 0;) {
        const double *row = system->matrix + i * size;
        step[i] *= row[i];
        for (size_t j = 0; j < i; j++)
            step[j] -= row[j] * step[i];
    }
    return true;
}

GArray *bt_cone_step (const BtConeMerit *merit, const BtConeTrial *trial,
                      const BtConeSamples *samples, double damping)
{
    const size_t size = unknown (trial->cones->len, 0);
    g_autofree Screw *motions = g_new0 (Screw, size);
    g_autofree double *matrix = g_new0 (double, size *size), *step = g_new0 (double, size);
    System system = {
        trial, bt_cones_at (trial->cones, 0)->origin, size, motions, matrix, step, 0
    };

    find_motions (&system);
    add_samples (&system, merit, samples);
    add_restraints (&system, merit, damping);
    if (!solve (&system))
        return NULL;
    for (size_t i = 0; i < size; i++)
        if (!isfinite (step[i]))
            return NULL;
    return take_step (trial, step);
}
