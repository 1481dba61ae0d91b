#include "fill/polish.h"

#include "fill/energy.h"
#include "fill/inspect.h"

/* Over the area of the hole. A stiff fill that may turn freely about a wavy side swings far out. */
#define HELD_STIFFNESS 1.0
#define FREE_STIFFNESS 0.01
#define MAX_HALVINGS 3
#define SETTLED 1e-3 /* a step this small, over the width of the hole, is the last */

static bool folds (const BtFillSpace *space, const BtVec3 *net)
{
    g_auto (BtFill) fill = { 0 };
    bt_fill_space_patches (space, net, &fill);
    bt_fill_inspect_folds (space, true, &fill);
    return fill.folded;
}

/* Returns how far a control point has moved at most. */
static double descend (const BtFillLoop *loop, const BtFillSpace *space, const bool *loose,
                       double stiffness, BtVec3 *net)
{
    g_autoptr (GArray) form = bt_fill_form_new ();
    g_autofree BtVec3 *loads = g_new0 (BtVec3, space->points);
    const BtFillStep step = { bt_vec3_unit (loop->area), form, loads };
    const double energy = bt_fill_energy_of_shape (space, stiffness, net, &step);

    g_autoptr (BtFillSystem) system = bt_fill_system_new (space, form, loose);
    g_autofree BtVec3 *values = g_new0 (BtVec3, space->unknowns);
    bt_fill_system_solve (system, loads, values);
    g_autofree BtVec3 *moves = bt_fill_space_net (space, values);
    g_autofree BtVec3 *trial = g_new0 (BtVec3, space->points);
    for (int halvings = 0; halvings <= MAX_HALVINGS; halvings++) {
        double moved = 0;
        for (size_t p = 0; p < space->points; p++) {
            trial[p] = bt_vec3_step (net[p], ldexp (1, -halvings), moves[p]);
            moved = MAX (moved, bt_vec3_distance (trial[p], net[p]));
        }
        if (bt_fill_energy_of_shape (space, stiffness, trial, NULL) < energy &&
            !folds (space, trial)) {
            memcpy (net, trial, space->points * sizeof *net);
            return moved;
        }
    }
    return 0;
}

static double choose_stiffness (const BtFillLoop *loop, int order)
{
    double held = 0;
    for (size_t i = 0; order > 0 && i < loop->count; i++)
        held += loop->sides[i].neighbour ? 1 / (double)loop->count : 0;
    return bt_vec3_length (loop->area) * FREE_STIFFNESS *
           pow (HELD_STIFFNESS / FREE_STIFFNESS, held);
}

void bt_fill_polish (const BtFillLoop *loop, const BtFillRim *rim, int order, bool draft,
                     BtVec3 *net)
{
    if (folds (rim->space, net))
        return;
    g_autofree bool *loose = bt_fill_rim_loose (rim, order);
    const double settled = SETTLED * sqrt (bt_vec3_length (loop->area));
    const double stiffness = choose_stiffness (loop, order);
    /* The first step does most of the good, and its cost grows as the fourth power of the spans. */
    const size_t steps = draft ? 1 : BT_FILL_MAX_SPANS / rim->space->breaks.spans;
    for (size_t i = 0; i < steps; i++)
        if (descend (loop, rim->space, loose, stiffness, net) <= settled)
            return;
}
