#include "bridge/plan.h"

#include "patch/align.h"

#define STEADY 1e-3 /* of the gap: a swell that does less is left constant */
#define SAME_BREAK 1e-11
#define LENGTH_DEGREE 5 /* approximates edges that are paired by length */

static void fit_swells (BtBridgePlan *plan, BtBrink brinks[BT_SWELL_SAMPLES][2], double gap)
{
    const bool closed =
        bt_curve_is_closed (plan->banks[0].curve) && bt_curve_is_closed (plan->banks[1].curve);

    for (int i = 0; i < 2; i++) {
        double given[BT_SWELL_SAMPLES], wanted[BT_SWELL_SAMPLES], speeds[2];
        if (plan->ends[i].order == 0)
            continue;
        for (int k = 0; k < BT_SWELL_SAMPLES; k++) {
            bt_section_speeds (brinks[k], plan->ends, speeds);
            given[k] = bt_vec3_length (brinks[k][i].first);
            wanted[k] = speeds[i];
        }
        plan->speeds[i] = bt_swell_fit (given, wanted, closed, STEADY * gap);
        bt_swell_restrain (&plan->speeds[i]);
        if (plan->ends[i].order == 1)
            continue;
        for (int k = 0; k < BT_SWELL_SAMPLES; k++) {
            const double speed = bt_swell_value (&plan->speeds[i], bt_swell_sample (k));
            wanted[k] = -speed * speed *
                        bt_vec3_dot (brinks[k][i].second, bt_vec3_unit (brinks[k][i].first));
        }
        plan->brakes[i] = bt_swell_fit (given, wanted, closed, STEADY * gap);
    }
}

/* Where the edges touch at an end, the bridge runs out in a point. */
static void pinch_ends (BtBridgePlan *plan, double resolution)
{
    for (size_t end = 0; end < 2; end++) {
        if (bt_vec3_distance (bt_bank_brink (&plan->banks[0], (double)end).position,
                              bt_bank_brink (&plan->banks[1], (double)end).position) > resolution)
            continue;
        for (int i = 0; i < 2; i++) {
            if (plan->speeds[i].degree == 2)
                plan->speeds[i].controls[2 * end] = 0;
            if (plan->brakes[i].degree == 2)
                plan->brakes[i].controls[2 * end] = 0;
        }
    }
}

static void choose_denominator (BtBridgePlan *plan)
{
    const BtBank *banks = plan->banks;
    const double ratio = bt_bank_weight (&banks[0], 0) / bt_bank_weight (&banks[1], 0);
    bool shared = true;

    for (int k = 0; k < BT_SWELL_SAMPLES; k++) {
        const double first = bt_bank_weight (&banks[0], bt_swell_sample (k));
        shared = shared && fabs (first - ratio * bt_bank_weight (&banks[1], bt_swell_sample (k))) <=
                               1e-13 * first;
    }
    for (int i = 0; i < 2; i++)
        plan->weighted[i] = banks[i].curve->rational && banks[i].lengths == NULL;
    if (shared && plan->weighted[0])
        plan->weighted[1] = false;
}

static bool check_bank (const BtBridgePlan *plan, int side, BtBrink brinks[BT_SWELL_SAMPLES][2],
                        GError **error)
{
    const BtBank *bank = &plan->banks[side];
    const BtBasis *across = &bank->surface->bases[bank->edge <= BT_EDGE_U_END ? BT_U : BT_V];
    const BtVec3 middle = brinks[BT_SWELL_SAMPLES / 2][side].position;
    double speed = 0;

    for (int k = 0; k < BT_SWELL_SAMPLES; k++)
        speed = MAX (speed, bt_vec3_length (brinks[k][side].first));
    return plan->ends[side].order == 0 ||
           speed * (bt_basis_end (across) - bt_basis_start (across)) >
               100 * bt_box_resolution (bank->surface->bounds) ||
           bt_fail_at (error, BT_ERROR_DEGENERATE, (BtFault){ middle, middle },
                       _ ("surface %d has a doubled row of control points at its edge, and no "
                          "slope to continue there"),
                       side + 1);
}

bool bt_bridge_plan_init (BtBridgePlan *plan, const BtSurface *const surfaces[2],
                          const BtBridgeOptions *options, GError **error)
{
    const double resolution =
        100 * bt_box_resolution (bt_box_union (surfaces[0]->bounds, surfaces[1]->bounds));
    BtBrink brinks[BT_SWELL_SAMPLES][2];
    double gap = 0;

    *plan = (BtBridgePlan){ .ends = { options->ends[0], options->ends[1] } };
    for (int i = 0; i < 2; i++) {
        bt_bank_init (&plan->banks[i], surfaces[i], options->ends[i].edge);
        const BtCurve *edge = plan->banks[i].curve;
        if (bt_curve_is_point (edge))
            return bt_fail_at (
                error, BT_ERROR_DEGENERATE, (BtFault){ edge->points[0], edge->points[0] },
                _ ("that edge of surface %d is a single point; choose another"), i + 1);
    }
    bt_banks_pair (plan->banks, options->pairing, options->flipped);
    for (int k = 0; k < BT_SWELL_SAMPLES; k++) {
        for (int i = 0; i < 2; i++)
            brinks[k][i] = bt_bank_brink (&plan->banks[i], bt_swell_sample (k));
        gap = MAX (gap, bt_vec3_distance (brinks[k][0].position, brinks[k][1].position));
    }
    if (gap <= resolution) {
        const BtVec3 middle = brinks[BT_SWELL_SAMPLES / 2][0].position;
        return bt_fail_at (
            error, BT_ERROR_DEGENERATE, (BtFault){ middle, middle },
            _ ("the edges meet already, so there is no gap to bridge; match them instead"));
    }
    if (!check_bank (plan, 0, brinks, error) || !check_bank (plan, 1, brinks, error))
        return false;
    fit_swells (plan, brinks, gap);
    pinch_ends (plan, resolution);
    choose_denominator (plan);
    return true;
}

void bt_bridge_plan_clear (BtBridgePlan *plan)
{
    bt_bank_clear (&plan->banks[0]);
    bt_bank_clear (&plan->banks[1]);
}

double bt_bridge_plan_section (const BtBridgePlan *plan, double u, BtVec3 *points)
{
    BtBrink brinks[2];
    double weight = 1;

    for (int i = 0; i < 2; i++) {
        const BtBrink own = bt_bank_brink (&plan->banks[i], u);
        const double speed = bt_swell_value (&plan->speeds[i], u);
        brinks[i] = (BtBrink){ own.position, bt_vec3_scale (own.first, speed),
                               bt_vec3_step (bt_vec3_scale (own.second, speed * speed),
                                             bt_swell_value (&plan->brakes[i], u), own.first) };
        if (plan->weighted[i])
            weight *= bt_bank_weight (&plan->banks[i], u) / plan->banks[i].curve->weights[0];
    }
    bt_section_points (brinks, plan->ends, points);
    return weight;
}

int bt_bridge_plan_degree (const BtBridgePlan *plan)
{
    int degree = 1;

    for (int i = 0; i < 2; i++) {
        const BtCurve *own = plan->banks[i].curve, *other = plan->banks[1 - i].curve;
        const bool shared = own->rational && !plan->weighted[i];
        const bool crossed = plan->weighted[1 - i] && !shared;
        const int swell =
            MAX (plan->ends[i].order * plan->speeds[i].degree, plan->brakes[i].degree);
        degree = MAX (degree, own->basis.degree + (crossed ? other->basis.degree : 0) + swell);
    }
    return plan->banks[0].lengths != NULL ? LENGTH_DEGREE : MIN (degree, BT_MAX_DEGREE);
}

static int compare_breaks (const void *a, const void *b)
{
    const double first = ((const BtBankBreak *)a)->u, second = ((const BtBankBreak *)b)->u;
    return (first > second) - (first < second);
}

GArray *bt_bridge_plan_breaks (const BtBridgePlan *plan)
{
    g_autoptr (GArray) all = g_array_new (false, false, sizeof (BtBankBreak));
    GArray *merged = g_array_new (false, false, sizeof (BtBankBreak));

    for (int i = 0; i < 2; i++) {
        bt_bank_list_breaks (&plan->banks[i], all);
        if (plan->speeds[i].degree == 3 || plan->brakes[i].degree == 3)
            for (int k = 1; k < BT_SWELL_SPANS; k++)
                g_array_append_vals (all, &(BtBankBreak){ (double)k / BT_SWELL_SPANS, 2 }, 1);
    }
    g_array_sort (all, compare_breaks);
    for (size_t k = 0; k < all->len; k++) {
        const BtBankBreak place = g_array_index (all, BtBankBreak, k);
        BtBankBreak *last =
            merged->len > 0 ? &g_array_index (merged, BtBankBreak, merged->len - 1) : NULL;
        if (last != NULL && place.u - last->u <= SAME_BREAK)
            last->smoothness = MIN (last->smoothness, place.smoothness);
        else if (place.u > SAME_BREAK && place.u < 1 - SAME_BREAK)
            g_array_append_val (merged, place);
    }
    return merged;
}
