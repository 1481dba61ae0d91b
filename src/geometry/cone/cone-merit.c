#include "cone/cone-merit.h"

/* The share of the mean length below which a segment is short. */
static const double SHORT = 0.1;

/* x to the power - 2. */
static double lesser_power (double x, int power)
{
    double result = 1, factor = x * x;

    for (int left = power / 2 - 1; left > 0; left /= 2) {
        if (factor < 1e-100)
            return 0;
        if (left % 2 == 1)
            result *= factor;
        factor *= factor;
    }
    return result;
}

double bt_cone_merit_scale (const BtConeMerit *merit, const BtConeTrial *trial)
{
    return isfinite (merit->cutoff) ? merit->cutoff
                                    : MAX (trial->misfit.largest, 1e-15 * merit->size);
}

double bt_cone_loss_at (const BtConeMerit *merit, double x, double *weight)
{
    if (isfinite (merit->cutoff)) {
        const double left = MAX (0, 1 - x * x);
        *weight = 3 * left * left;
        return x * x < 1 ? x * x * (1 + left + left * left) : 1;
    }
    *weight = lesser_power (x, merit->power);
    return *weight * x * x;
}

double bt_cone_total_loss (const BtConeMerit *merit, const BtConeTrial *trial)
{
    const double scale = bt_cone_merit_scale (merit, trial);
    double total = 1e-30, weight;

    for (size_t i = 0; i < trial->count; i++)
        total += bt_cone_loss_at (merit, trial->feet[i].height / scale, &weight);
    return total;
}

double bt_cone_barrier (double share, double *slope)
{
    const double held = CLAMP (share, 0.02, 1);

    *slope = share < 1 ? -1 / held : 0;
    return -log (held) + *slope * (share - held);
}

double bt_cone_barrier_weight (const BtConeMerit *merit)
{
    return isfinite (merit->cutoff) ? 0.001 : 0.01;
}

const BtConeReach *bt_cone_narrow_end (const BtConeTrial *trial, size_t i)
{
    return bt_cones_at (trial->cones, i)->fan > 0 ? &trial->spreads[i].low
                                                  : &trial->spreads[i].high;
}

double bt_cone_short_length (const BtConeTrial *trial)
{
    double total = 0;

    for (size_t i = 0; i < trial->cones->len; i++)
        total += bt_cones_at (trial->cones, i)->length;
    return SHORT * total / trial->cones->len;
}

double bt_cone_merit (const BtConeMerit *merit, const BtConeTrial *trial)
{
    const double least = bt_cone_short_length (trial);
    double barriers = 0, slope;

    for (size_t i = 0; i < trial->cones->len; i++) {
        const BtCone *cone = bt_cones_at (trial->cones, i);
        const double narrow = bt_cone_barrier ((1 + cone->fan * bt_cone_narrow_end (trial, i)->v) /
                                                   BT_CONE_NARROW,
                                               &slope),
                     brief = i > 0 && i + 1 < trial->cones->len
                                 ? bt_cone_barrier (cone->length / least, &slope)
                                 : 0;
        barriers += narrow * narrow + brief * brief;
    }
    return log (bt_cone_merit_scale (merit, trial)) +
           log (bt_cone_total_loss (merit, trial)) / merit->power +
           bt_cone_barrier_weight (merit) * barriers;
}
