#include "star/star-smooth.h"

#define STAGES 14
/* From stage to stage, the jump weighs this much more against the movement. */
#define STIFFENING 6
/* Of the jump after G1: small enough to stop at, and small enough not to pay dearly for less. */
#define NEGLIGIBLE 1e-3
#define GOOD 0.05
#define LEAST_SAMPLES 24

/* The jump in normal curvature across a seam, and its change with the points along `normal`. */
typedef struct {
    double value;
    BtVec3 normal;
    BtStarTerm terms[6];
} Jump;

/* The direction w = a A + c C′ / 2 is -(b B + c C′ / 2) too. The second fundamental forms of the
 * two sides differ in it by n · D, where D is the sum of the first four terms. The other two terms
 * are for the turning of n. */
static Jump jump_at (const BtStarStation *station, const BtStarGlue *glue)
{
    BtStarTerm gluing[BT_GLUE_TERMS];
    bt_star_glue_terms (glue, station->along.parameter, gluing);
    const double a = gluing[0].factor, b = gluing[1].factor, c = gluing[2].factor;
    const BtVec3 along = bt_star_station_derivative (station, BT_U, 1, 0);
    const BtVec3 across = bt_star_station_derivative (station, BT_U, 0, 1);
    const BtVec3 cross = bt_vec3_cross (along, across);
    const double square = bt_vec3_dot (cross, cross);
    const double scale = bt_vec3_dot (along, along) / (a * a * square);
    Jump jump = { .normal = bt_vec3_unit (cross),
                  .terms = { { BT_U, 0, 2, scale * a * a },
                             { BT_U, 1, 1, scale * a * c },
                             { BT_V, 0, 2, -scale * b * b },
                             { BT_V, 1, 1, -scale * b * c } } };
    const BtVec3 difference = bt_star_station_sum (station, jump.terms, 4);

    jump.value = bt_vec3_dot (jump.normal, difference);
    jump.terms[4] =
        (BtStarTerm){ BT_U, 1, 0,
                      -bt_vec3_dot (bt_vec3_cross (difference, across), cross) / square };
    jump.terms[5] =
        (BtStarTerm){ BT_U, 0, 1,
                      -bt_vec3_dot (bt_vec3_cross (along, difference), cross) / square };
    return jump;
}

/* Closer together towards the ends of each span, which evens out the largest jump. */
static GArray *samples_new (const BtStarNet *net)
{
    GArray *samples = g_array_new (false, false, sizeof (BtStarStation));

    for (size_t seam = 0; seam < net->count; seam++) {
        const BtBasis *basis = &net->patches[seam]->bases[BT_U];
        g_autoptr (GArray) breaks = bt_basis_breaks (basis);
        const int count = MAX (basis->degree + 3, LEAST_SAMPLES / ((int)breaks->len - 1));
        for (size_t span = 0; span + 1 < breaks->len; span++) {
            const double *ends = &g_array_index (breaks, double, span);
            for (int i = 0; i < count; i++) {
                const double share = (1 - cos (G_PI * (i + 0.5) / count)) / 2;
                const BtStarStation station =
                    bt_star_station (net, seam, ends[0] + share * (ends[1] - ends[0]));
                g_array_append_val (samples, station);
            }
        }
    }
    return samples;
}

/* Infinite if a patch has lost its normal. */
static double largest_jump (const GArray *samples, const BtStarGlue *glues)
{
    double largest = 0;

    for (size_t i = 0; i < samples->len; i++) {
        const BtStarStation *station = &g_array_index (samples, BtStarStation, i);
        const double jump = fabs (jump_at (station, &glues[station->seam]).value);
        largest = isnan (jump) ? INFINITY : MAX (largest, jump);
    }
    return largest;
}

static double movement (const BtStarNet *net)
{
    double furthest = 0;
    for (size_t i = 0; i < net->point_count; i++)
        furthest = MAX (furthest, bt_vec3_distance (net->points[i], net->targets[i]));
    return furthest;
}

/* Minimises Σ move² + Σ jump² / slack under tangency, with the jump linearised where the points
 * are. */
static void relax (BtStarNet *net, const BtStarGlue *glues, const GArray *stations,
                   const GArray *samples, double slack)
{
    const size_t unknowns = 3 * net->point_count;
    g_autofree double *mobility = g_new (double, unknowns), *values = g_new0 (double, unknowns);
    g_autoptr (BtLeastMove) system = bt_least_move_new (mobility, unknowns);

    for (size_t i = 0; i < unknowns; i++) {
        mobility[i] = net->mobility[i / 3];
        values[i] = bt_vec3_get (net->targets[i / 3], (BtAxis)(i % 3));
    }
    for (size_t i = 0; i < 3 * (size_t)stations->len; i++) {
        const BtStarStation *station = &g_array_index (stations, BtStarStation, i / 3);
        const BtVec3 axis = bt_vec3_axis ((BtAxis)(i % 3));
        BtStarTerm terms[BT_GLUE_TERMS];
        bt_star_glue_terms (&glues[station->seam], station->along.parameter, terms);
        bt_least_move_begin (system, 0, 0, bt_star_station_rank (station));
        bt_star_station_add (station, terms, BT_GLUE_TERMS, &axis, system);
    }
    for (size_t i = 0; i < samples->len; i++) {
        const BtStarStation *station = &g_array_index (samples, BtStarStation, i);
        const Jump jump = jump_at (station, &glues[station->seam]);
        bt_least_move_begin (system, 0, slack, bt_star_station_rank (station));
        bt_star_station_add (station, jump.terms, G_N_ELEMENTS (jump.terms), &jump.normal, system);
    }
    bt_least_move_factor (system);
    bt_least_move_solve (system, values);
    for (size_t i = 0; i < net->point_count; i++)
        net->points[i] = bt_vec3 (values[3 * i], values[3 * i + 1], values[3 * i + 2]);
}

/* The square of the jump that moving a control point by 1 makes, on average. */
static double natural_slack (const GArray *samples, const BtStarGlue *glues)
{
    double logarithms = 0;

    for (size_t i = 0; i < samples->len; i++) {
        const BtStarStation *station = &g_array_index (samples, BtStarStation, i);
        logarithms += log (fabs (jump_at (station, &glues[station->seam]).terms[0].factor *
                                 station->across[BT_U].values[2][2]));
    }
    return exp (2 * logarithms / samples->len);
}

/* No jump at all is to be had only from a plane, in general. So the weight of the jump grows until
 * the jump is negligible, or until it is small and falls more slowly than the movement grows. */
double bt_star_even_curvature (BtStarNet *net, const BtStarGlue *glues, BtProgress *progress)
{
    g_autoptr (GArray) stations = bt_star_glue_stations (net, glues->degree);
    g_autoptr (GArray) samples = samples_new (net);
    const size_t bytes = net->point_count * sizeof (BtVec3);
    g_autofree BtVec3 *best = g_memdup2 (net->points, bytes);
    const double first = largest_jump (samples, glues);
    const double rounding = 1e-7 / bt_box_size (net->patches[0]->bounds);
    double slack = natural_slack (samples, glues), least = first, moved = movement (net);

    for (int stage = 0; stage < STAGES && least > MAX (NEGLIGIBLE * first, rounding); stage++) {
        if (bt_progress_is_cancelled (progress))
            break;
        relax (net, glues, stations, samples, slack);
        slack /= STIFFENING;
        bt_progress_report (progress, (stage + 1.0) / STAGES);

        const double jump = largest_jump (samples, glues), moves = movement (net);
        if (isinf (jump))
            break;
        if (jump < least &&
            (least > GOOD * first || jump * moves * moves < least * moved * moved)) {
            least = jump;
            moved = moves;
            memcpy (best, net->points, bytes);
        }
    }
    memcpy (net->points, best, bytes);
    return first > rounding ? least / first : 0;
}
