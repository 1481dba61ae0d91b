#include "fill/solution.h"

#include "fill/ribbon.h"

#define HELD_STIFFNESS 0.3 /* in the domain, whose radius is 1 */
#define FREE_STIFFNESS 0.03
#define ANGLE_GOAL (0.05 * G_PI / 180)
#define MARGIN 0.8 /* of the goals, for what lies between the samples */
#define SHORTEST_SPAN (1.0 / 512)

/* The outer rows of control points on one set of knots. */
typedef struct {
    BtFillRim *rim;
    BtFillRibbon *ribbon; /* NULL if no tangent plane is followed */
    BtVec3 *values;
} Border;

static Border border_fit (const BtFillLoop *loop, const BtFillBreaks *breaks, const BtFill *plate,
                          bool draft)
{
    Border border = { .rim = bt_fill_rim_new (loop, breaks, (BtFillSampling){ .draft = draft }) };
    border.values = g_new0 (BtVec3, border.rim->space->unknowns);
    bt_fill_rim_fit_edges (border.rim, true, border.values);
    if (plate->count > 0)
        border.ribbon = bt_fill_ribbon_new (border.rim, plate, border.values);
    return border;
}

static void border_clear (Border *border)
{
    g_clear_pointer (&border->rim, bt_fill_rim_free);
    g_clear_pointer (&border->ribbon, bt_fill_ribbon_free);
    g_clear_pointer (&border->values, g_free);
}

/* Raises each span's entry in `errors` to its largest error over what is allowed. */
static void judge (const Border *border, double tolerance, double fullness, double *errors)
{
    const BtFillRim *rim = border->rim;
    if (border->ribbon)
        bt_fill_ribbon_fit (border->ribbon, rim, fullness, border->values);
    g_autofree BtFillRimJet *jets = bt_fill_rim_jets (rim, border->values);
    for (size_t s = 0; s < rim->count; s++) {
        const BtFillSample *sample = &rim->samples[s];
        double error = bt_vec3_distance (jets[s].position, sample->point.position) / tolerance;
        if (border->ribbon && bt_fill_sample_has_neighbour (sample) &&
            !bt_fill_sample_is_corner (sample) && !bt_vec3_is_zero (jets[s].normal)) {
            const BtVec3 wanted =
                bt_vec3_cross (border->ribbon->targets[s], sample->point.velocity);
            error = fmax (error, bt_vec3_angle (wanted, jets[s].normal) / ANGLE_GOAL);
        }
        errors[sample->span] = fmax (errors[sample->span], error / MARGIN);
    }
}

/* Halves the spans that fail, the worst first. One that is far better than the worst waits, since
 * its error may only be an echo. False if there is nothing to halve. */
static bool refine (BtFillBreaks *breaks, double *errors)
{
    bool halve[BT_FILL_MAX_SPANS] = { 0 };
    size_t added = 0;
    double limit = 1;
    for (; breaks->spans + added < BT_FILL_MAX_SPANS; added++) {
        size_t worst = 0;
        for (size_t i = 0; i < breaks->spans; i++)
            if (errors[i] > errors[worst])
                worst = i;
        if (errors[worst] <= limit || breaks->at[worst + 1] - breaks->at[worst] <= SHORTEST_SPAN)
            break;
        limit = fmax (limit, errors[worst] / 3);
        halve[worst] = true;
        errors[worst] = 0;
    }
    BtFillBreaks finer = { 0 };
    for (size_t i = 0; i < breaks->spans; i++) {
        if (halve[i])
            finer.at[++finer.spans] = (breaks->at[i] + breaks->at[i + 1]) / 2;
        finer.at[++finer.spans] = breaks->at[i + 1];
    }
    *breaks = finer;
    return added > 0;
}

static Border find_border (const BtFillLoop *loop, const BtFillOptions *options, int order,
                           BtFillSheet *sheet)
{
    g_auto (BtFill) plate = { 0 };
    if (order > 0)
        bt_fill_plate (loop, options->draft, sheet, &plate);
    BtFillBreaks breaks = { 2, { 0, 0.5, 1 } };
    if ((order == 2 || options->layout == BT_FILL_PAIRS) && !options->draft)
        breaks = (BtFillBreaks){ 4, { 0, 0.25, 0.5, 0.75, 1 } };
    const double tolerance = MAX (options->tolerance, bt_box_resolution (loop->bounds));
    for (;;) {
        Border border = border_fit (loop, &breaks, &plate, options->draft);
        if (options->draft)
            return border;
        double errors[BT_FILL_MAX_SPANS] = { 0 };
        judge (&border, tolerance, BT_FILL_MIN_FULLNESS, errors);
        if (border.ribbon)
            judge (&border, tolerance, BT_FILL_MAX_FULLNESS, errors);
        if (!refine (&breaks, errors))
            return border;
        border_clear (&border);
    }
}

/* A draft measures to the place that each sample stands for, which is no nearer. */
static BtFillWorst measure_gap (const BtFillLoop *loop, const Border *border, bool draft)
{
    g_autofree BtFillRimJet *jets = bt_fill_rim_jets (border->rim, border->values);
    BtFillWorst worst = { .place = loop->sides[0].curve->points[0] };
    for (size_t s = 0; s < border->rim->count; s++) {
        const size_t side = border->rim->samples[s].side;
        const BtVec3 place = bt_vec3_add (jets[s].position, loop->origin);
        const double gap =
            draft ? bt_vec3_distance (jets[s].position, border->rim->samples[s].point.position)
                  : bt_locator_nearest (loop->sides[side].locator, place).distance;
        if (gap > worst.value)
            worst = (BtFillWorst){ gap, place, side };
    }
    return worst;
}

static BtVec3 *find_yields (const BtFillSpace *space, const BtFillSystem *system)
{
    g_autofree BtVec3 *loads = g_new0 (BtVec3, space->points);
    loads[bt_fill_space_point (space, 0, 0, 0)].x = 1;
    loads[bt_fill_space_point (space, 0, 1, 0)].y = 1;
    loads[bt_fill_space_point (space, 0, 0, 1)].z = 1;
    return bt_fill_system_yield (system, loads);
}

/* The highest derivative that is held across any side. */
static int held_order (const BtFillLoop *loop, BtFillContinuity continuity)
{
    for (size_t i = 0; i < loop->count; i++)
        if (loop->sides[i].neighbour)
            return (int)continuity;
    return 0;
}

/* The stiffer of the two sheets, after making them suit the rim. */
static const BtFillSheet *hold (BtFillMemory *memory, const BtFillRim *rim, int order)
{
    const double stiffness = order > 0 ? HELD_STIFFNESS : FREE_STIFFNESS;
    bool changed = bt_fill_sheet_hold (&memory->tangent, rim, stiffness, MIN (order, 1));

    if (order == 2)
        changed |= bt_fill_sheet_hold (&memory->curved, rim, stiffness, 2);
    if (changed || (order < 2 && memory->curved.space))
        bt_fill_polishing_clear (&memory->polishing);
    if (order < 2)
        bt_fill_sheet_clear (&memory->curved);
    return order == 2 ? &memory->curved : &memory->tangent;
}

static BtVec3 *solve_net (const Border *border, const BtFillMemory *memory, double fullness)
{
    if (border->ribbon)
        bt_fill_ribbon_fit (border->ribbon, border->rim, fullness, border->values);
    bt_fill_system_solve (memory->tangent.system, NULL, border->values);
    if (memory->curved.system) {
        bt_fill_ribbon_bend (border->ribbon, border->rim, border->values);
        bt_fill_system_solve (memory->curved.system, NULL, border->values);
    }
    return bt_fill_space_net (border->rim->space, border->values);
}

void bt_fill_memory_clear (BtFillMemory *memory)
{
    bt_fill_polishing_clear (&memory->polishing);
    bt_fill_sheet_clear (&memory->plate);
    bt_fill_sheet_clear (&memory->tangent);
    bt_fill_sheet_clear (&memory->curved);
}

BtFillSolution *bt_fill_solution_new (const BtFillLoop *loop, const BtFillOptions *options,
                                      BtFillMemory *memory)
{
    const int order = held_order (loop, options->continuity);
    Border border = find_border (loop, options, order, &memory->plate);
    const BtFillSheet *sheet = hold (memory, border.rim, order);
    const size_t count = sheet->space->points;
    BtFillSolution *solution = g_new0 (BtFillSolution, 1);
    BtVec3 **nets = solution->nets;

    for (size_t i = 0; i < BT_FILL_NETS; i++)
        nets[i] =
            i > 0 && bt_fill_is_natural_draft (options)
                ? g_memdup2 (nets[0], count * sizeof (BtVec3))
                : solve_net (&border, memory, bt_fill_is_natural_draft (options) ? 1 : (double)i);

    /* What fairs the natural fill is added at every fullness. */
    g_autofree BtVec3 *rough = g_memdup2 (nets[1], count * sizeof *rough);
    if (options->draft)
        bt_fill_polish_draft (&memory->polishing, loop, sheet->space, sheet->loose, order, nets[1]);
    else
        bt_fill_polish (loop, border.rim, order, nets[1]);
    for (size_t p = 0; p < count; p++) {
        const BtVec3 change = bt_vec3_sub (nets[1][p], rough[p]);
        nets[0][p] = bt_vec3_add (nets[0][p], change);
        nets[2][p] = bt_vec3_add (nets[2][p], change);
    }
    solution->yields = find_yields (sheet->space, sheet->system);
    solution->gap = measure_gap (loop, &border, options->draft);
    solution->rim = g_steal_pointer (&border.rim);
    border_clear (&border);
    if (!options->draft)
        bt_fill_memory_clear (memory);
    return solution;
}

void bt_fill_solution_free (BtFillSolution *solution)
{
    if (!solution)
        return;
    bt_fill_rim_free (solution->rim);
    for (size_t i = 0; i < BT_FILL_NETS; i++)
        g_free (solution->nets[i]);
    g_free (solution->yields);
    g_free (solution);
}
