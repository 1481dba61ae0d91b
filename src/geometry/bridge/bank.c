#include "bridge/bank.h"

#include "curve/refine.h"
#include "patch/align.h"
#include "surface/jet.h"

#define SHEAR_PROBES 16
#define MAX_SHEAR 0.1     /* of the length of the edges */
#define CORNER_ANGLE 0.02 /* radians */
#define BESIDE 1e-9       /* in u: just before or after a break */

static BtDirection across (const BtBank *bank)
{
    return bank->edge <= BT_EDGE_U_END ? BT_U : BT_V;
}

static bool is_last (const BtBank *bank)
{
    return bank->edge == BT_EDGE_U_END || bank->edge == BT_EDGE_V_END;
}

void bt_bank_init (BtBank *bank, const BtSurface *surface, BtEdge edge)
{
    *bank = (BtBank){ .surface = surface, .edge = edge };
    bank->curve =
        bt_surface_net_line (surface, bt_direction_other (across (bank)),
                             is_last (bank) ? surface->bases[across (bank)].count - 1 : 0);
}

void bt_bank_clear (BtBank *bank)
{
    g_clear_pointer (&bank->curve, bt_curve_unref);
    g_clear_pointer (&bank->lengths, bt_arc_length_free);
}

static double parameter_at (const BtBank *bank, double u)
{
    const double start = bt_curve_start (bank->curve), end = bt_curve_end (bank->curve);
    const double turned = u + bank->seam > 1 ? u + bank->seam - 1 : u + bank->seam;
    const double fraction = bank->reversed ? 1 - turned : turned;

    if (fraction <= 0 || fraction >= 1)
        return fraction <= 0 ? start : end;
    return bank->lengths != NULL
               ? bt_arc_length_parameter (bank->lengths,
                                          fraction * bt_arc_length_total (bank->lengths))
               : start + fraction * (end - start);
}

static double u_at (const BtBank *bank, double parameter)
{
    const double start = bt_curve_start (bank->curve), end = bt_curve_end (bank->curve);
    const double fraction = bank->lengths != NULL ? bt_arc_length_at (bank->lengths, parameter) /
                                                        bt_arc_length_total (bank->lengths)
                                                  : (parameter - start) / (end - start);
    const double u = (bank->reversed ? 1 - fraction : fraction) - bank->seam;
    return u < 0 ? u + 1 : u;
}

BtBrink bt_bank_brink (const BtBank *bank, double u)
{
    const BtBasis *basis = &bank->surface->bases[across (bank)];
    const double fixed = is_last (bank) ? bt_basis_end (basis) : bt_basis_start (basis);
    const double along = parameter_at (bank, u), sign = is_last (bank) ? 1 : -1;

    if (across (bank) == BT_U) {
        const BtJet jet = bt_surface_jet (bank->surface, fixed, along);
        return (BtBrink){ jet.position, bt_vec3_scale (jet.du, sign), jet.duu };
    }
    const BtJet jet = bt_surface_jet (bank->surface, along, fixed);
    return (BtBrink){ jet.position, bt_vec3_scale (jet.dv, sign), jet.dvv };
}

double bt_bank_weight (const BtBank *bank, double u)
{
    const BtCurve *curve = bank->curve;
    const double parameter = parameter_at (bank, u);
    const size_t span = bt_basis_find_span (&curve->basis, parameter),
                 degree = (size_t)curve->basis.degree;
    double values[1][BT_MAX_ORDER], weight = 0;

    bt_basis_evaluate (&curve->basis, span, parameter, 0, values);
    for (size_t j = 0; j <= degree; j++)
        weight += values[0][j] * curve->weights[span - degree + j];
    return weight;
}

void bt_bank_list_breaks (const BtBank *bank, GArray *breaks)
{
    const BtBasis *basis = &bank->curve->basis;

    if (bank->seam > 0)
        g_array_append_vals (breaks, &(BtBankBreak){ 1 - bank->seam, 0 }, 1);
    for (size_t i = (size_t)basis->degree + 1, next; i < basis->count; i = next) {
        for (next = i + 1; next < basis->count && basis->knots[next] == basis->knots[i];)
            next++;
        const BtBankBreak place = { u_at (bank, basis->knots[i]), basis->degree - (int)(next - i) };
        g_array_append_val (breaks, place);
    }
}

static BtVec3 velocity (const BtBank *bank, double u)
{
    BtVec3 derivatives[2];
    bt_curve_derivatives (bank->curve, parameter_at (bank, u), 1, derivatives);
    return derivatives[1];
}

/* Whether the speed of one edge jumps where that of the other does not, which would crease the
 * bridge. `cornered` is set if either has a corner. */
static bool speeds_jump (const BtBank banks[2], bool *cornered)
{
    g_autoptr (GArray) breaks = g_array_new (false, false, sizeof (BtBankBreak));
    bool jumps = false;

    bt_bank_list_breaks (&banks[0], breaks);
    bt_bank_list_breaks (&banks[1], breaks);
    for (size_t k = 0; k < breaks->len; k++) {
        const BtBankBreak place = g_array_index (breaks, BtBankBreak, k);
        double before[2], after[2];
        if (place.smoothness > 0 || place.u < BESIDE || place.u > 1 - BESIDE)
            continue;
        for (int i = 0; i < 2; i++) {
            const BtVec3 in = velocity (&banks[i], place.u - BESIDE),
                         out = velocity (&banks[i], place.u + BESIDE);
            *cornered = *cornered || bt_vec3_angle (in, out) > CORNER_ANGLE;
            before[i] = bt_vec3_length (in);
            after[i] = bt_vec3_length (out);
        }
        jumps = jumps ||
                fabs (after[0] * before[1] - after[1] * before[0]) > 1e-4 * after[0] * before[1];
    }
    return jumps;
}

static bool is_better_by_length (const BtBank plain[2], const BtBank measured[2])
{
    bool cornered = false;
    const bool jumps = speeds_jump (plain, &cornered);
    double shear = 0;

    for (int k = 1; k < SHEAR_PROBES; k++) {
        const double u = (double)k / SHEAR_PROBES;
        shear = MAX (shear, fabs (u_at (&measured[0], parameter_at (&plain[0], u)) -
                                  u_at (&measured[1], parameter_at (&plain[1], u))));
    }
    return !cornered && (jumps || shear > MAX_SHEAR);
}

void bt_banks_pair (BtBank banks[2], BtPairing pairing, bool flipped)
{
    /* So that the bridge faces the way the first surface does. */
    banks[0].reversed = banks[0].edge == BT_EDGE_U_END || banks[0].edge == BT_EDGE_V_START;

    g_autoptr (BtCurve) leader =
        banks[0].reversed ? bt_curve_reverse (banks[0].curve) : bt_curve_ref (banks[0].curve);
    const BtAlignment alignment = bt_alignment_find (leader, banks[1].curve);
    banks[1].reversed = alignment.reversed != flipped;
    banks[1].seam = fmod (flipped ? 1 - alignment.seam : alignment.seam, 1);
    if (pairing == BT_PAIRING_PARAMETER)
        return;

    BtBank measured[2] = { banks[0], banks[1] };
    for (int i = 0; i < 2; i++) {
        measured[i].lengths = bt_arc_length_new (banks[i].curve);
        measured[i].seam = 0;
        if (banks[i].seam > 0)
            measured[i].seam = u_at (&measured[i], parameter_at (&banks[i], 0));
    }
    const bool by_length = pairing == BT_PAIRING_LENGTH || is_better_by_length (banks, measured);
    for (int i = 0; i < 2; i++) {
        if (by_length)
            banks[i] = measured[i];
        else
            bt_arc_length_free (measured[i].lengths);
    }
}
