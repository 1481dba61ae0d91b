#include "fill/inspect.h"
#include "fill/solution.h"

/* Without a tangent plane to follow, a unit of fullness lifts the centre by this part of the size.
 */
#define FREE_LIFT 0.15

struct BtFillContext {
    BtFillLoop *loop;
    BtFillSolution *solution;
    BtFillOptions options; /* that it was found for */
    BtFillMemory memory;
};

BtFillContext *bt_fill_context_new (void)
{
    return g_new0 (BtFillContext, 1);
}

static void forget (BtFillContext *context)
{
    g_clear_pointer (&context->solution, bt_fill_solution_free);
    g_clear_pointer (&context->loop, bt_fill_loop_free);
}

void bt_fill_context_free (BtFillContext *context)
{
    if (!context)
        return;
    forget (context);
    bt_fill_memory_clear (&context->memory);
    g_free (context);
}

void bt_fill_clear (BtFill *fill)
{
    for (size_t i = 0; i < fill->count; i++)
        g_clear_pointer (&fill->patches[i], bt_surface_unref);
    fill->count = 0;
}

static bool check (size_t count, const BtFillOptions *options, GError **error)
{
    if (count < BT_FILL_MIN_SIDES || count > BT_FILL_MAX_SIDES)
        return bt_fail (error, BT_ERROR_INVALID, _ ("A fill takes %d to %d sides, not %zu"),
                        BT_FILL_MIN_SIDES, BT_FILL_MAX_SIDES, count);
    if (options->layout == BT_FILL_PAIRS && (count < 6 || count % 2 != 0))
        return bt_fail (
            error, BT_ERROR_INVALID,
            _ ("A patch for every two sides takes an even number of sides from 6, not %zu"), count);
    if (!(options->tolerance > 0))
        return bt_fail (error, BT_ERROR_INVALID, _ ("The tolerance must be above 0"));
    if (!(options->fullness >= BT_FILL_MIN_FULLNESS && options->fullness <= BT_FILL_MAX_FULLNESS))
        return bt_fail (error, BT_ERROR_INVALID, _ ("The fullness must lie between %g and %g"),
                        BT_FILL_MIN_FULLNESS, BT_FILL_MAX_FULLNESS);
    if (options->has_centre && !bt_vec3_in_range (options->centre))
        return bt_fail (error, BT_ERROR_INVALID, _ ("The centre is out of range"));
    if (options->has_normal &&
        (!bt_vec3_in_range (options->normal) || bt_vec3_is_zero (options->normal)))
        return bt_fail (error, BT_ERROR_INVALID, _ ("The normal at the centre has no direction"));
    return true;
}

static bool prepare (BtFillContext *context, const BtFillSide *sides, size_t count,
                     const BtFillOptions *options, GError **error)
{
    const BtFillOptions *known = &context->options;
    if (context->loop && known->continuity == options->continuity &&
        known->layout == options->layout && known->tolerance == options->tolerance &&
        (options->draft || !known->draft) &&
        (options->fullness == 1 || !bt_fill_is_natural_draft (known)) &&
        bt_fill_loop_matches (context->loop, sides, count))
        return true;
    forget (context);
    context->loop = bt_fill_loop_new (sides, count, options->layout, error);
    if (!context->loop)
        return false;
    context->options = *options;
    context->solution = bt_fill_solution_new (context->loop, options, &context->memory);
    return true;
}

/* The derivatives across the boundary are linear in the fullness, and the bending is quadratic. */
static BtVec3 *mix_nets (const BtFillSolution *solution, double fullness)
{
    const double x = fullness - 1;
    BtVec3 *const *nets = solution->nets;
    BtVec3 *net = g_new0 (BtVec3, solution->rim->space->points);
    for (size_t p = 0; p < solution->rim->space->points; p++)
        net[p] = bt_vec3_step (
            bt_vec3_step (nets[1][p], x * (x - 1) / 2, bt_vec3_sub (nets[0][p], nets[1][p])),
            x * (x + 1) / 2, bt_vec3_sub (nets[2][p], nets[1][p]));
    return net;
}

/* Adds the yield to one mixture of the three forces, which moves a point p by
 * `step` · (yields[p] · `mixture`). */
static void push (const BtFillSolution *solution, BtVec3 mixture, BtVec3 step, BtVec3 *net)
{
    for (size_t p = 0; p < solution->rim->space->points; p++)
        net[p] = bt_vec3_step (net[p], bt_vec3_dot (solution->yields[p], mixture), step);
}

static void move_centre (const BtFillSolution *solution, BtVec3 step, BtVec3 *net)
{
    push (solution, bt_vec3 (1 / solution->yields[0].x, 0, 0), step, net);
}

static BtVec3 centre_normal (const BtFillSpace *space, const BtVec3 *net)
{
    return bt_vec3_unit (bt_vec3_cross (bt_vec3_sub (net[space->basis.count], net[0]),
                                        bt_vec3_sub (net[1], net[0])));
}

/* Turns the tangent plane about the centre by the least angle. */
static void turn_centre (const BtFillSolution *solution, BtVec3 wanted, BtVec3 *net)
{
    const BtFillSpace *space = solution->rim->space;
    const BtVec3 from = centre_normal (space, net);
    const BtVec3 to =
        bt_vec3_scale (bt_vec3_unit (wanted), bt_vec3_dot (wanted, from) < 0 ? -1 : 1);
    const size_t legs[2] = { space->basis.count, 1 };
    for (size_t i = 0; i < 2; i++) {
        const double rise = bt_vec3_dot (bt_vec3_sub (net[legs[i]], net[0]), to);
        /* This mixture moves neither the centre nor the other leg. */
        const BtVec3 mixture = bt_vec3_cross (
            solution->yields[0], bt_vec3_sub (solution->yields[legs[1 - i]], solution->yields[0]));
        const double yield = bt_vec3_dot (solution->yields[legs[i]], mixture);
        push (solution, bt_vec3_scale (mixture, 1 / yield),
              bt_vec3_scale (bt_vec3_add (from, to), -rise / (1 + bt_vec3_dot (from, to))), net);
    }
}

static bool follows_neighbours (const BtFillContext *context)
{
    for (size_t i = 0; i < context->loop->count; i++)
        if (context->loop->sides[i].neighbour)
            return context->options.continuity != BT_FILL_G0;
    return false;
}

static BtVec3 *shape_net (const BtFillContext *context, const BtFillOptions *options)
{
    const BtFillSolution *solution = context->solution;
    const BtFillSpace *space = solution->rim->space;
    const BtFillLoop *loop = context->loop;
    BtVec3 *net = mix_nets (solution, options->fullness);
    if (options->has_centre) {
        move_centre (solution, bt_vec3_sub (bt_vec3_sub (options->centre, loop->origin), net[0]),
                     net);
    } else if (!follows_neighbours (context)) {
        const double lift = FREE_LIFT * (options->fullness - 1) * bt_box_size (loop->bounds);
        move_centre (solution, bt_vec3_scale (centre_normal (space, net), lift), net);
    }
    if (options->has_normal)
        turn_centre (solution, options->normal, net);
    return net;
}

bool bt_fill (BtFillContext *context, const BtFillSide *sides, size_t count,
              const BtFillOptions *options, BtFill *result, GError **error)
{
    g_autoptr (BtFillContext) own = context ? NULL : bt_fill_context_new ();
    if (!context)
        context = own;
    *result = (BtFill){ 0 };
    if (!check (count, options, error) || !prepare (context, sides, count, options, error))
        return false;

    const BtFillRim *rim = context->solution->rim;
    g_autofree BtVec3 *net = shape_net (context, options);
    result->normal = centre_normal (rim->space, net);
    for (size_t p = 0; p < rim->space->points; p++) {
        net[p] = bt_vec3_add (net[p], context->loop->origin);
        if (!bt_vec3_in_range (net[p]))
            return bt_fail (error, BT_ERROR_INVALID,
                            _ ("The fill leaves the range of coordinates"));
    }
    result->centre = net[0];
    result->gap = context->solution->gap;
    bt_fill_space_patches (rim->space, net, result);
    bt_fill_inspect_boundary (rim, options->draft, result);
    if (!options->draft)
        bt_fill_inspect_between (rim, sides, result);
    bt_fill_inspect_folds (rim->space, options->draft, result);
    return true;
}
