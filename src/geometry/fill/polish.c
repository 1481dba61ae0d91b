#include "fill/polish.h"

#include "fill/energy.h"
#include "fill/inspect.h"

/* Over the area of the hole. A stiff fill that may turn freely about a wavy side swings far out. */
#define HELD_STIFFNESS 1.0
#define FREE_STIFFNESS 0.01
#define MAX_HALVINGS 3
#define STALE 0.2    /* a matrix is renewed once the area of the hole has changed by this share */
#define LEAP 0.15    /* or once a control point has moved by this share of its width in one step */
#define SETTLED 1e-3 /* a step this small, over the width of the hole, is the last */

static bool folds (const BtFillSpace *space, const BtVec3 *net)
{
    g_auto (BtFill) fill = { 0 };
    bt_fill_space_patches (space, net, &fill);
    bt_fill_inspect_folds (space, true, &fill);
    return fill.folded;
}

typedef struct {
    const BtFillSpace *space;
    double stiffness;
    bool draft;
    int halvings; /* at most */
} Descent;

/* Takes as much of the step as lowers `energy`. Returns how far a control point has moved at most.
 */
static double take_step (const Descent *descent, const BtFillSystem *system, const BtVec3 *loads,
                         double energy, BtVec3 *net)
{
    const BtFillSpace *space = descent->space;
    g_autofree BtVec3 *moves = bt_fill_system_yield (system, loads);
    g_autofree BtVec3 *trial = g_new0 (BtVec3, space->points);
    for (int halvings = 0; halvings <= descent->halvings; halvings++) {
        double moved = 0;
        for (size_t p = 0; p < space->points; p++) {
            trial[p] = bt_vec3_step (net[p], ldexp (1, -halvings), moves[p]);
            moved = MAX (moved, bt_vec3_distance (trial[p], net[p]));
        }
        if (bt_fill_energy_of_shape (space, descent->stiffness, trial, descent->draft, NULL) <
                energy &&
            !folds (space, trial)) {
            memcpy (net, trial, space->points * sizeof *net);
            return moved;
        }
    }
    return 0;
}

static double descend (const BtFillLoop *loop, const Descent *descent, const bool *loose,
                       BtVec3 *net)
{
    const BtFillSpace *space = descent->space;
    g_autoptr (GArray) form = bt_fill_form_new ();
    g_autofree BtVec3 *loads = g_new0 (BtVec3, space->points);
    const BtFillStep step = { bt_vec3_unit (loop->area), form, loads };
    const double energy = bt_fill_energy_of_shape (space, descent->stiffness, net, false, &step);
    g_autoptr (BtFillSystem) system = bt_fill_system_new (space, form, loose);

    return take_step (descent, system, loads, energy, net);
}

static double choose_stiffness (const BtFillLoop *loop, int order)
{
    double held = 0;
    for (size_t i = 0; order > 0 && i < loop->count; i++)
        held += loop->sides[i].neighbour ? 1 / (double)loop->count : 0;
    return bt_vec3_length (loop->area) * FREE_STIFFNESS *
           pow (HELD_STIFFNESS / FREE_STIFFNESS, held);
}

void bt_fill_polish (const BtFillLoop *loop, const BtFillRim *rim, int order, BtVec3 *net)
{
    if (folds (rim->space, net))
        return;
    g_autofree bool *loose = bt_fill_rim_loose (rim, order);
    const double settled = SETTLED * sqrt (bt_vec3_length (loop->area));
    const Descent descent = { rim->space, choose_stiffness (loop, order), false, MAX_HALVINGS };
    /* The first step does most of the good, and its cost grows as the fourth power of the spans. */
    for (size_t i = 0; i < BT_FILL_MAX_SPANS / rim->space->breaks.spans; i++)
        if (descend (loop, &descent, loose, net) <= settled)
            return;
}

void bt_fill_polishing_clear (BtFillPolishing *polishing)
{
    g_clear_pointer (&polishing->system, bt_fill_system_free);
    g_clear_pointer (&polishing->form, g_array_unref);
    g_clear_pointer (&polishing->lifts, g_free);
    g_clear_pointer (&polishing->rough, g_free);
}

/* Lifts `net` as the last draft was lifted. False if there is none, or it suits no longer. */
static bool resume (const BtFillPolishing *polishing, const BtFillLoop *loop,
                    const BtFillSpace *space, BtVec3 *net)
{
    const BtVec3 up = bt_vec3_unit (loop->area);
    const double leap = LEAP * sqrt (bt_vec3_length (loop->area));

    if (!polishing->system ||
        bt_vec3_distance (polishing->area, loop->area) > STALE * bt_vec3_length (loop->area))
        return false;
    for (size_t p = 0; p < space->points; p++) {
        if (bt_vec3_distance (net[p], polishing->rough[p]) > leap)
            return false;
        net[p] = bt_vec3_step (net[p], polishing->lifts[p], up);
    }
    return !folds (space, net);
}

void bt_fill_polish_draft (BtFillPolishing *polishing, const BtFillLoop *loop,
                           const BtFillSpace *space, const bool *loose, int order, BtVec3 *net)
{
    g_autofree BtVec3 *rough = g_memdup2 (net, space->points * sizeof *net);
    const bool fresh = !resume (polishing, loop, space, net);

    if (fresh) {
        bt_fill_polishing_clear (polishing);
        memcpy (net, rough, space->points * sizeof *net);
        if (folds (space, net))
            return;
        *polishing = (BtFillPolishing){ .form = bt_fill_form_new (),
                                        .area = loop->area,
                                        .lifts = g_new (double, space->points) };
    }

    const Descent descent = { space, choose_stiffness (loop, order), true,
                              fresh ? MAX_HALVINGS : 1 };
    g_autofree BtVec3 *loads = g_new0 (BtVec3, space->points);
    const BtFillStep step = { bt_vec3_unit (loop->area), fresh ? polishing->form : NULL, loads };
    const double energy = bt_fill_energy_of_shape (space, descent.stiffness, net, true, &step);
    if (fresh)
        polishing->system = bt_fill_system_new (space, polishing->form, loose);
    take_step (&descent, polishing->system, loads, energy, net);
    for (size_t p = 0; p < space->points; p++)
        polishing->lifts[p] = bt_vec3_dot (bt_vec3_sub (net[p], rough[p]), step.direction);
    g_free (polishing->rough);
    polishing->rough = g_steal_pointer (&rough);
}
